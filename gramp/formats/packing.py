"""From a path to bytes, through gzip, xz, bzip2 or zip."""

import io
import re
from importlib import import_module
from typing import IO

from gramp.base.storage import describe_os_error
from gramp.formats import limits
from gramp.formats.input import FileError, Input
from gramp.formats.values import counted, quote_all

ZIP = b"PK\x03\x04"

_BLOCK_BYTES = 2**20
_PACKING = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<xz>\xfd7zXZ)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P))"
    rb"|(?P<zip>PK\x03\x04|PK\x05\x06)"
)
_MODULES = {"gzip": "gzip", "xz": "lzma", "bzip2": "bz2"}  # a Python may lack one of them
_NO_CONTENT = re.compile(r"__MACOSX/.*|(?:.*/)?(?:\.DS_Store|Thumbs\.db)?")  # folders too


def most_unpacked(packed_bytes: int) -> int:
    allowed = max(limits.FREELY_UNPACKED_BYTES, packed_bytes * limits.MAX_PACKING_RATIO)
    return min(allowed, limits.MAX_FILE_BYTES)


def read_bytes(file: Input) -> bytes:
    """The file's content. Only a workbook stays a zip archive."""
    try:
        with open(file.path, "rb") as stream:
            data = _read_at_most(stream, limits.MAX_FILE_BYTES)
    except (OSError, ValueError) as error:
        raise FileError(f"cannot read {file.path}: {describe_os_error(error)}") from None
    if data is None:
        raise file.error(None, f"it is larger than the limit of {limits.MAX_FILE_BYTES:,} bytes")
    most = most_unpacked(len(data))
    for _ in range(limits.MAX_PACKINGS + 1):
        packing = _PACKING.match(data)
        unpacked = _unpack(file, packing.lastgroup or "", data, most) if packing else None
        if unpacked is None:
            break
        data = unpacked
    else:
        raise file.error(None, "it is packed over and over", "unpack it first")
    if data[257:262] == b"ustar" and b"\0" in data[:257]:
        raise file.error(None, "this is a tar archive, not a graph file", "unpack it first")
    return data


def _read_at_most(stream: IO[bytes], most: int) -> bytes | None:
    data = io.BytesIO()
    while block := stream.read(_BLOCK_BYTES):
        data.write(block)
        if data.tell() > most:
            return None
    return data.getvalue()


def _unpack(file: Input, kind: str, packed: bytes, most: int) -> bytes | None:
    """None for a workbook."""
    try:
        if kind in _MODULES:
            stream = import_module(_MODULES[kind]).open(io.BytesIO(packed))
        elif (stream := _only_member(file, io.BytesIO(packed), most)) is None:
            return None
        data = _read_at_most(stream, most)
    except (FileError, MemoryError):
        raise
    except ImportError:
        raise file.error(None, f"this Python cannot read {kind}", "unpack it first") from None
    except Exception:  # each of these libraries has errors of its own
        raise file.error(None, f"the {kind} data is damaged or cut short") from None
    if data is None:
        raise _too_large(file, most)
    file.name = re.sub(r"(?i)\.(?:gz|xz|bz2|zip)$", "", file.name)
    return data


def _too_large(file: Input, most: int) -> FileError:
    return file.error(
        None,
        f"it unpacks to more than {most:,} bytes, the limit for a packed file of its size",
        "if you trust it, unpack it first, or save a workbook's sheet as CSV",
    )


def _only_member(file: Input, packed: IO[bytes], most: int) -> IO[bytes] | None:
    import zipfile

    archive = zipfile.ZipFile(packed)
    members = [each for each in archive.infolist() if not _NO_CONTENT.fullmatch(each.filename)]
    names = [each.filename for each in members]
    if sum(each.file_size for each in members) > most:  # zipfile reads no more than is declared
        raise _too_large(file, most)
    # bzip2 and LZMA in a zip are unpacked a whole block at once, however large that turns out.
    usual = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if any(each.flag_bits & 1 or each.compress_type not in usual for each in members):
        raise file.error(None, "this zip has a password or an unusual method", "unpack it first")
    if "xl/workbook.xml" in names:
        return None
    if "mimetype" in names or "[Content_Types].xml" in names:
        cause = "this is an office document, but not an .xlsx workbook"
        raise file.error(None, cause, "save the sheet as .xlsx or CSV")
    if len(members) != 1:
        cause = f"this zip holds {counted(len(names), 'file')}, not one: {quote_all(names)}"
        raise file.error(None, cause.removesuffix(": "), "unpack it, and load the file you want")
    file.name = names[0]
    return archive.open(members[0])


def gzipped(data: bytes) -> bytes:
    import gzip

    packed = gzip.compress(data, 6, mtime=0)
    # What packs so well that `load` would take it for a bomb is stored as it is.
    return packed if len(data) <= most_unpacked(len(packed)) else gzip.compress(data, 0, mtime=0)

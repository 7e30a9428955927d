"""From a path to text: encodings and line ends."""

import codecs
import re

from gramp.base.storage import marked_encoding
from gramp.formats.input import Input
from gramp.formats.packing import ZIP, most_unpacked, read_bytes
from gramp.formats.values import quote

_ENCODING_HINT = (
    'name it, as in load(path, encoding := "cp1251") for Cyrillic; '
    'others are "cp1250", "gbk", "shift_jis" and "euc_kr"'
)
_CONTAINERS = {
    b"\xd0\xcf\x11\xe0": (
        "an old Excel workbook, or one with a password",
        "save the sheet as .xlsx or CSV",
    ),
    b"\x28\xb5\x2f\xfd": ("packed with zstd", "unpack it; .gz, .xz, .bz2 and .zip are read"),
    b"7z\xbc\xaf": ("a 7z archive", "unpack it; .gz, .xz, .bz2 and .zip are read"),
    b"\x93NUMPY": ("an array that NumPy saved", "write it as text with numpy.savetxt"),
    b"version https://git-lfs": ("a Git LFS pointer", "fetch the data with git lfs pull"),
}


def read_text(file: Input) -> str:
    data = read_bytes(file)
    if data.startswith(ZIP):
        from gramp.formats.workbook import sheet_text

        file.separator = "\t"
        return sheet_text(file, data, most_unpacked(len(data)))
    if file.sheet is not None:
        raise file.error(None, "this is not a workbook, so it has no sheets", "leave out sheet :=")
    for mark, (kind, hint) in _CONTAINERS.items():
        if data.startswith(mark):
            raise file.error(None, f"this is {kind}, not a graph file", hint)
    text = _decode(file, data).lstrip("\ufeff").rstrip("\x1a")  # DOS ends with Ctrl-Z
    if "\r" in text:
        # \r\r\n is what writing \r\n to a text file on Windows gives.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise file.error(line, "there is a zero byte, so this is not a text file")
    if text.startswith("```"):  # pasted from Markdown
        text = re.sub(r"(?m)^```.*", "", text)
    return text


def _decode(file: Input, data: bytes) -> str:
    stated = file.encoding or marked_encoding(data) or _declared_encoding(data)
    try:
        text = data.decode(stated or "utf-8")
        if file.encoding:
            text.encode()  # some codecs let half characters through
        return text
    except UnicodeDecodeError as error:
        line = len(data[: error.start + 1].splitlines())
    except (LookupError, ValueError):
        raise file.error(
            None, f"{quote(stated)} is not a known text encoding", _ENCODING_HINT
        ) from None
    if stated:
        raise file.error(line, f"the text is not in the encoding {quote(stated)}", _ENCODING_HINT)
    return _decode_legacy(file, data, line)


def _declared_encoding(data: bytes) -> str | None:
    match = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", data[:200])
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if match is None or match[1].lower().startswith(b"utf"):
        return None
    return match[1].decode()


def _decode_legacy(file: Input, data: bytes, line: int) -> str:
    """Western European text is guessed, with a warning. Its accents stand among ASCII letters."""
    if b"\0" in data:
        raise file.error(None, "this is not a text file")
    if re.search(rb'(?i)\bcharset ?= ?"?(?:latin-?1|iso.?8859-1)\b', data):  # as DOT declares it
        return data.decode("latin-1")
    text = data.decode("utf-8", "surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", text))
    sound = len(re.findall("[^\0-\x7f\udc80-\udcff]", text))
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", data)))
    crowded = 2 * in_runs > len(re.findall(rb"[\x80-\xff]", data))
    try:
        if sound >= strays and not crowded:  # UTF-8, but for a few letters
            text = re.sub(
                "[\udc80-\udcff]",
                lambda match: codecs.decode(bytes([ord(match[0]) - 0xDC00]), "cp1252"),
                text,
            )
        elif not crowded:
            text = data.decode("cp1252")
    except UnicodeDecodeError:
        crowded = True
    if crowded:
        raise file.error(line, "the text is not UTF-8, and its encoding is unclear", _ENCODING_HINT)
    file.warn(
        line,
        "the text is not UTF-8, so it was read as Western European (cp1252); "
        'if names look wrong, give the encoding, as in encoding := "cp1250"',
    )
    return text

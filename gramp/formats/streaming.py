"""The lines of a file, one at a time, for a file that is too long to hold."""

import gzip
import io
import zlib
from collections.abc import Iterator

from gramp.base.storage import describe_os_error, marked_encoding
from gramp.formats.input import FileError
from gramp.formats.limits import FREELY_UNPACKED_BYTES

_LONGEST_LINE = FREELY_UNPACKED_BYTES


def lines_of(path: str) -> Iterator[str]:
    """It may be packed with gzip."""
    try:
        with open(path, "rb") as file:
            data = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
            encoding = marked_encoding(data.peek(4)) or "utf-8"
            with io.TextIOWrapper(data, encoding, errors="replace") as text:
                while line := text.readline(_LONGEST_LINE):
                    if len(line) == _LONGEST_LINE:
                        message = f"{path}: a line is longer than {_LONGEST_LINE:,} characters"
                        raise FileError(message, "load and load_all read a file whole")
                    yield line
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise FileError(f"cannot read {path}: it is damaged or cut short") from None
    except (OSError, ValueError) as error:
        raise FileError(f"cannot read {path}: {describe_os_error(error)}") from None

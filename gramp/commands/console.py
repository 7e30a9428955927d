"""Standard output and standard error, as the command and the REPL use them."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from typing import Any, TextIO

from gramp.base.errors import GrampError
from gramp.values.faults import TimedOut


@contextmanager
def prepared_streams() -> Iterator[None]:
    """Makes the output UTF-8 for the time, so that a program prints the same bytes everywhere."""
    with ExitStack() as undo:
        for name in ("stdout", "stderr"):
            stream = getattr(sys, name)
            if stream is None:  # the command was started with it closed
                undo.callback(setattr, sys, name, None)
                setattr(sys, name, io.StringIO())
            elif isinstance(stream, io.TextIOWrapper):
                undo.callback(_put_back, stream, stream.encoding, stream.errors)
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        system: str = sys.platform
        if system == "win32" and (sys.stdout.isatty() or sys.stderr.isatty()):
            # The classic console shows escape codes as text until it is switched over.
            import_module("colorama").just_fix_windows_console()
        yield


def _put_back(stream: io.TextIOWrapper, encoding: str, errors: str | None) -> None:
    with suppress(OSError):  # this flushes, and the output may have failed
        stream.reconfigure(encoding=encoding, errors=errors)


def wants_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def print_error(error: GrampError) -> None:
    with suppress(OSError):
        sys.stdout.flush()
    print(error.report(wants_colour(sys.stderr)), file=sys.stderr)


def report_unraisable(event: Any) -> None:
    """A stop that lands in a finalizer is lost there, and comes again; it needs no traceback."""
    if not issubclass(event.exc_type, TimedOut | MemoryError | KeyboardInterrupt):
        sys.__unraisablehook__(event)


def print_code(code: str) -> None:
    if wants_colour(sys.stdout):
        from pygments import highlight
        from pygments.formatters import TerminalFormatter

        from gramp.highlight import GrampLexer

        code = highlight(code, GrampLexer(), TerminalFormatter()).rstrip("\n")
    print(code)


def discard_output() -> None:
    """Once the output has failed, Python would complain again when it flushes at exit."""
    with suppress(OSError):  # it may be no file
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

"""The files that a submission may touch.

Python announces each file that is opened and each process that is started to its audit hooks. So
the rule is kept here alone, and holds for any built-in, by whatever library it reads.
"""

from __future__ import annotations

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import FrameType
from typing import Any

from gramp.base.resources import STDLIB_FOLDER
from gramp.runtime.units import UNITS

_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
_REFUSED = {
    **dict.fromkeys(("os.mkdir", "os.remove", "os.rename", "os.truncate"), "write files"),
    **dict.fromkeys(
        ("os.exec", "os.fork", "os.posix_spawn", "os.spawn", "os.system", "subprocess.Popen"),
        "start programs",
    ),
}
_HOUSEKEEPING = ("importlib._bootstrap", "gramp.process.memory", "gramp.base.cache")
"""These open files for Python's or Gramp's own sake, by names that no program chooses."""

_in_force: list[Confinement | None] = [None]


def is_inside(path: str, place: str) -> bool:
    """For real paths. A place is inside itself."""
    return path == place or path.startswith(os.path.join(place, ""))


class Confinement:
    def __init__(self, file: str, folder: str | None) -> None:
        self._has_folder = folder is not None
        self._readable = os.path.realpath(folder or file)
        self._outside = os.getcwd()
        self._home = os.path.dirname(os.path.abspath(file))
        _listen()

    @contextmanager
    def holding(self, holds: bool = True) -> Iterator[None]:
        """While it holds, a relative path starts beside the submission's own file."""
        before = _in_force[0] is self
        try:
            self._switch(holds)
            yield
        finally:
            self._switch(before)

    def _switch(self, holds: bool) -> None:
        _in_force[0] = self if holds else None
        if self._has_folder:
            os.chdir(self._home if holds else self._outside)

    def objection(self, path: Any, flags: int) -> str | None:
        if flags & _WRITING:
            return "write files"
        real = "" if isinstance(path, int) else os.path.realpath(os.fsdecode(path))
        if is_inside(real, self._readable) or is_inside(real, STDLIB_FOLDER):
            return None
        return "read files outside its own folder" if self._has_folder else "read other files"


@cache
def _listen() -> None:
    sys.addaudithook(_audit)


def _audit(event: str, details: tuple[Any, ...]) -> None:
    if (event == "open" or event in _REFUSED) and (confinement := _in_force[0]):
        if _is_housekeeping(sys._getframe(1)):
            return
        if act := _REFUSED.get(event) or confinement.objection(details[0], details[2]):
            raise PermissionError(errno.EACCES, f"A submission may not {act}")


def _is_housekeeping(frame: FrameType | None) -> bool:
    while frame is not None and UNITS not in frame.f_builtins:
        module = frame.f_globals.get("__name__", "")
        if module in _HOUSEKEEPING or module.startswith("gramp.grading"):
            return module in _HOUSEKEEPING
        frame = frame.f_back
    return False

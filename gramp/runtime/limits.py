"""A run's limits of time and memory, and the watch that stops a run which has passed one."""

from __future__ import annotations

import ctypes
import math
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic, sleep
from typing import NamedTuple, Protocol, TypeVar

from gramp.values.faults import TimedOut

T = TypeVar("T")

MEGABYTE = 1 << 20

STOPS = (TimedOut, KeyboardInterrupt, MemoryError, RecursionError)
"""These can end a run anywhere. While one is being handled, the watch raises no other."""

_FRAMES_SEARCHED = 100


class MemoryLimit(Protocol):
    """A limit on the whole process's memory. `process/memory.py` implements it."""

    megabytes: int

    def is_passed(self) -> bool: ...

    def reset(self) -> None: ...


class Limits(NamedTuple):
    seconds: float | None = None
    memory: MemoryLimit | None = None


class Watch:
    """Checks one run's limits, by `check` on the run's thread or `check_from_outside`."""

    def __init__(self) -> None:
        self.thread: int | None = None  # the run's thread, while it may be stopped
        self.interrupted = False
        self.memory: MemoryLimit | None = None
        self._deadline = math.inf
        self._deciding = False  # whether another thread is in `check_from_outside`

    def within(self, limits: Limits, task: Callable[[], T]) -> T:
        """Runs a task under further limits. The earlier deadline holds, and the outer memory."""
        deadline, memory = self._deadline, self.memory
        try:
            if limits.seconds is not None:
                self._deadline = min(deadline, monotonic() + limits.seconds)
            if limits.memory and not memory:
                limits.memory.is_passed()  # the first check comes before the task can take any
                self.memory = limits.memory
            return task()
        finally:
            self._deadline, self.memory = deadline, memory
            try:
                self.settle()
            finally:
                if limits.memory and not memory:
                    limits.memory.reset()

    @property
    def seconds_left(self) -> float:
        return self._deadline - monotonic()

    @contextmanager
    def clock_stopped(self) -> Iterator[None]:
        """Leaves the time that passes meanwhile out of the limit."""
        left, self._deadline = self.seconds_left, math.inf
        try:
            self.settle()
            yield
        finally:
            self._deadline = monotonic() + left

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Holds stops back during a short step that must not be left half done."""
        thread, self.thread = self.thread, None
        try:
            self.settle()
            yield
        finally:
            self.thread = thread

    def settle(self) -> None:
        """Waits out a check that saw the limits before they were lifted, so its stop lands here."""
        while self._deciding:
            sleep(0)

    def check(self) -> None:
        """Raises the stop that is due, if this is the run's thread."""
        if self.thread == threading.get_ident() and (stop := self._due_stop()):
            raise stop

    def check_from_outside(self) -> type[BaseException] | None:
        """Has the run's thread raise the stop that is due, once its current operation ends."""
        try:
            self._deciding = True
            if (thread := self.thread) is None or (stop := self._due_stop()) is None:
                return None
            raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
            raise_in(ctypes.c_ulong(thread), ctypes.py_object(stop))
            return stop
        finally:
            self._deciding = False

    def _due_stop(self) -> type[BaseException] | None:
        stop: type[BaseException] | None = None
        if self.interrupted:
            stop = KeyboardInterrupt
        elif monotonic() > self._deadline and not self._is_importing():
            stop = TimedOut
        elif (memory := self.memory) and memory.is_passed():
            stop = MemoryError
        return None if stop is None or self._is_stopping() else stop

    def _is_stopping(self) -> bool:
        """Whether the thread is tidying up or reporting after a stop, which must not be cut off."""
        error = sys._current_exceptions().get(self.thread or 0)
        handled: object = error[1] if isinstance(error, tuple) else error  # a tuple before 3.12
        while isinstance(handled, BaseException) and not isinstance(handled, STOPS):
            handled = handled.__context__
        return handled is not None

    def _is_importing(self) -> bool:
        """Whether a library is loading. If that were cut off, it could not be loaded again."""
        frame = sys._current_frames().get(self.thread or 0)
        for _ in range(_FRAMES_SEARCHED):
            if frame is None or frame.f_code.co_filename.startswith("<frozen importlib"):
                return frame is not None
            frame = frame.f_back
        return False


def system_limit(name: str) -> float:
    """The bytes that `ulimit` allows for a resource such as `RLIMIT_AS`, or infinity."""
    with suppress(ImportError):  # Windows and a browser have no such limits
        import resource

        if (limit := resource.getrlimit(getattr(resource, name))[0]) > 0:
            return limit
    return math.inf

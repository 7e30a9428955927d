"""Running a task with room to recurse, within its limits.

It runs in a thread of its own, because only a new thread's stack can be sized. Python 3.11 has no
guard on the C stack, so the stack must outlast the recursion limit by any route. The memory is
only reserved; a page is used when recursion reaches it. Where no thread can start, as in a
browser, the task runs in place with a lower limit.
"""

from __future__ import annotations

import contextvars
import gc
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from math import inf
from time import monotonic
from typing import Any, Generic, TypeVar

from gramp.runtime.limits import MEGABYTE, Limits, Watch, system_limit
from gramp.values.faults import TimedOut

T = TypeVar("T")
U = TypeVar("U")

MAX_CALL_DEPTH = 2_100_000
"""This leaves room for a million calls that each pass through a comprehension or a quantifier."""

_STACK_BYTES_PER_CALL = 1536
"""This is about twice what the costliest route through C was measured to use."""

_SHARE_OF_ADDRESSES = 1 / 10
"""The stack takes this much of what `ulimit -v` allows. The program's values need the rest."""

_DEPTH_IN_PLACE = 100_000
"""The depth without a thread, from 3.12, where Python guards the C stack itself."""

_SMALLEST_DEPTH = 2000
_POLL_SECONDS = 0.02
_POLLS_OF_GRACE = 150
_LINES_BETWEEN_CHECKS = 100
_YOUNG_OBJECTS = 100_000
"""The collector's first threshold. Python's 700 has it walk a growing graph again and again."""

_NO_LIMITS = Limits()


class _ThreadState(threading.local):
    run: _Run[Any] | None = None
    set_alarm: Callable[[float], None] | None = None  # on a thread that does its own runs
    postpone: Callable[[float], None] | None = None  # moves a supervisor's deadline


_settings_lock = threading.RLock()
_state = _ThreadState()
_running = 0
_depth = MAX_CALL_DEPTH  # that the smallest stack in use has room for
_host_settings: tuple[int, int, tuple[int, ...]]


def run_deeply(task: Callable[[], T], limits: Limits = _NO_LIMITS) -> T:
    """Runs a task on a large stack, and raises whatever it raises, with its traceback.

    Passing a limit raises `TimedOut` or `MemoryError` in the task. A task may call this again, to
    give a part of itself tighter limits.
    """
    if _state.run:
        return _state.run.within(limits, task)
    run = _Run(task, limits)
    if set_alarm := _state.set_alarm:
        try:
            set_alarm(limits.seconds or 0)
            run.work()
        finally:
            set_alarm(0)
    else:
        with roomy_settings():
            run.work_on_new_thread()
    if run.results:
        return run.results[0]
    raise run.errors.pop() if run.errors else KeyboardInterrupt


def run_aside(task: Callable[[], T], seconds: float) -> T:
    """Runs a task of Gramp's own for at most this long, which the run's limit does not count."""
    postpone, started = _state.postpone or (lambda seconds: None), monotonic()
    try:
        postpone(seconds)
        with current_watch().clock_stopped():
            return run_deeply(task, Limits(seconds))
    finally:
        postpone(monotonic() - started - seconds)


def keep_runs_here(set_alarm: Callable[[float], None], postpone: Callable[[float], None]) -> None:
    """Makes this thread do its own runs from now on. The caller sees to checking their limits."""
    _state.set_alarm, _state.postpone = set_alarm, postpone


def is_in_run() -> bool:
    return _state.run is not None


def current_watch() -> Watch:
    """The watch over the run that this thread is in. Outside any run, it sets no limits."""
    return _state.run.watch if _state.run else Watch()


def when_run_ends(tidy: Callable[[], None]) -> None:
    """Has the current run call `tidy` at its end, when no limit can stop it."""
    assert _state.run
    _state.run.tidying.append(tidy)


@contextmanager
def roomy_settings() -> Iterator[None]:
    """Raises Python's limits. They are the whole process's, so the last run puts them back."""
    global _running, _depth, _host_settings
    with _settings_lock:
        if not _running:
            digits = sys.get_int_max_str_digits()
            _host_settings = sys.getrecursionlimit(), digits, gc.get_threshold()
            room = system_limit("RLIMIT_AS") * _SHARE_OF_ADDRESSES / _STACK_BYTES_PER_CALL
            _depth = int(min(MAX_CALL_DEPTH, room))
            sys.set_int_max_str_digits(0)
            gc.set_threshold(_YOUNG_OBJECTS)
        _running += 1
    try:
        yield
    finally:
        with _settings_lock:
            _running -= 1
            if not _running:
                sys.setrecursionlimit(_host_settings[0])
                sys.set_int_max_str_digits(_host_settings[1])
                gc.set_threshold(*_host_settings[2])


def start_with_large_stack(start_thread: Callable[[], object]) -> bool:
    """Starts a thread, inside `roomy_settings`, and gives whether the system allowed one.

    If a stack is refused, a smaller one is tried with a lower recursion limit. All threads share
    that limit, so it never rises while a run is under way.
    """
    global _depth
    with _settings_lock:
        while _depth >= _SMALLEST_DEPTH:
            with suppress(ValueError, OverflowError, RuntimeError):
                size = (_depth * _STACK_BYTES_PER_CALL // MEGABYTE + 1) * MEGABYTE
                usual = threading.stack_size(size)
                try:
                    sys.setrecursionlimit(_depth)
                    start_thread()
                    return True
                finally:
                    threading.stack_size(usual)
            _depth //= 2
        sys.setrecursionlimit(max(_depth_in_place(), _host_settings[0]))
    return False


def _depth_in_place() -> int:
    if sys.version_info >= (3, 12):
        return _DEPTH_IN_PLACE
    size = system_limit("RLIMIT_STACK")
    return int(min(size, 8 * MEGABYTE) / _STACK_BYTES_PER_CALL) if size < inf else _SMALLEST_DEPTH


class _Run(Generic[T]):
    """An outermost call of `run_deeply`."""

    def __init__(self, task: Callable[[], T], limits: Limits) -> None:
        self._task, self._limits = task, limits
        self.watch = Watch()
        self.tidying: list[Callable[[], None]] = []
        self.results: list[T] = []
        self.errors: list[BaseException] = []
        self._done = threading.Event()
        self._unwatched = False  # whether neither a timer nor a thread can check the limits

    def within(self, limits: Limits, task: Callable[[], U]) -> U:
        if not self._unwatched or limits.seconds is None:
            return self.watch.within(limits, task)

        events = count()

        def check_each_line(*_: object) -> Any:  # several times slower, so only as a last resort
            if not next(events) % _LINES_BETWEEN_CHECKS:
                self.watch.check()
            return check_each_line

        usual = sys.gettrace()
        try:
            sys.settrace(check_each_line)
            return self.watch.within(limits, task)
        finally:
            sys.settrace(usual)

    def work(self) -> None:
        """Runs the task on this thread, and keeps its result or its error."""
        _state.run = self
        # A stop that comes just as the task ends has nothing left to stop.
        with suppress(BaseException):
            try:
                self.watch.thread = threading.get_ident()
                self.watch.check()  # Ctrl-C may have come while the run was starting
                self.results.append(self.within(self._limits, self._task))
            except BaseException as error:
                self.errors.append(error)
            finally:
                self.watch.thread = None
                self.watch.settle()
        with suppress(Exception):
            for tidy in self.tidying:
                tidy()
        _state.run = None
        self._done.set()

    def work_on_new_thread(self) -> None:
        work = partial(contextvars.copy_context().run, self.work)
        try:
            if start_with_large_stack(lambda: threading.Thread(target=work, daemon=True).start()):
                self._wait()
            else:
                self._unwatched = True
                self.work()
        finally:
            if not self._done.is_set():
                self.watch.interrupted = True
                self.watch.check_from_outside()

    def _wait(self) -> None:
        """Checks the limits until the task ends.

        The host's signal handlers run here. Whatever one raises stops the task, as Ctrl-C does,
        and is then raised to the host.
        """
        unheeded, from_handler = 0, None
        while unheeded < _POLLS_OF_GRACE:
            try:
                if self._done.wait(_POLL_SECONDS):
                    break
                stop = self.watch.check_from_outside()
                unheeded = 0 if stop in (None, MemoryError) else unheeded + 1
            except MemoryError:  # the task has taken all that there is, and will fail too
                continue
            except BaseException as raised:
                from_handler, self.watch.interrupted = raised, True
        else:  # the task is stuck outside Python, say in a read, and is left behind
            raise from_handler or (KeyboardInterrupt if self.watch.interrupted else TimedOut)
        # After Ctrl-C, the task's own error is the better one, since it has the place.
        if from_handler and not (self.errors and isinstance(from_handler, KeyboardInterrupt)):
            raise from_handler

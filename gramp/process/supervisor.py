"""Running the command's work in a child process, where any operation can be stopped.

The thread that forks becomes the child's main thread. So forking from a thread with a large stack
gives the child both deep recursion and signals, which only a main thread can handle.

Some operations heed no signal, such as comparing vast nested lists. If the child outlasts its time
limit or Ctrl-C, the parent has it write where it is, which needs no Python, and kills it.
"""

from __future__ import annotations

import _thread
import faulthandler
import io
import mmap
import os
import pickle
import re
import select
import signal
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from time import monotonic
from typing import Any, NoReturn

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.process import timers
from gramp.runtime.session import Interrupted
from gramp.runtime.stack import roomy_settings, start_with_large_stack
from gramp.syntax.files import read_script
from gramp.values.faults import TimedOut

GRACE_SECONDS = 1.5
"""The run has this long to stop by itself, which gives the better report."""

Tell = Callable[[Any], None]


def supervised(
    task: Callable[[Tell], object],
    source: Source | None = None,
    seconds: float | None = None,
    hear: Tell = lambda news: None,
    stepwise: bool = False,
) -> None:
    """Runs `task`, which runs `source`, and raises what it raises.

    What the task tells is heard here in the end, even if the task had to be killed. If it goes
    `stepwise`, its time starts afresh whenever it tells, and holds outside Gramp code too. A task
    with no source is the prompt, which goes on after Ctrl-C and is never killed.
    """
    sys.stdout.flush()
    news, places, lifeline = os.pipe(), os.pipe(), os.pipe()
    clock = _Clock()

    def in_child() -> NoReturn:
        os.close(lifeline[1])
        if seconds is not None and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(line_buffering=True)  # a killed process flushes nothing
        _work(task, news[1], places[1], lifeline[0], clock)

    child = _fork(in_child) if hasattr(os, "fork") else None
    os.close(news[1])
    try:
        if child is None:
            task(hear)
        else:
            _Supervisor(child, source, seconds, places[0], stepwise, clock).follow(news[0], hear)
    finally:
        for end in (news[0], *places, *lifeline):
            os.close(end)


class _Clock:
    """The time by which the parent judges the child. The child can set it back; see `run_aside`."""

    def __init__(self) -> None:
        self._behind = memoryview(mmap.mmap(-1, 8)).cast("d")  # a fork shares this memory

    def postpone(self, seconds: float) -> None:
        self._behind[0] += seconds

    def now(self) -> float:
        return monotonic() - self._behind[0]


def _fork(in_child: Callable[[], NoReturn]) -> int | None:
    """Forks from a thread with a large stack. Gives the child's id, or None if that is refused."""
    ready, forked = threading.Event(), threading.Event()
    child = None

    def fork() -> None:
        nonlocal child
        ready.wait()  # until the main thread holds no lock that the child could need
        # Python warns of forking beside another thread, but that one only waits for this.
        with suppress(OSError), warnings.catch_warnings(action="ignore"):
            child = os.fork()
        if child == 0:
            in_child()
        forked.set()

    # Ctrl-C is held back until each process is ready for it.
    signal.pthread_sigmask(signal.SIG_BLOCK, _stop_signals())
    with roomy_settings():
        # prompt_toolkit would not take a `threading.Thread` for the main thread in the child.
        if start_with_large_stack(lambda: _thread.start_new_thread(fork, ())):
            ready.set()
            forked.wait()
    if child is None:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _stop_signals())
    return child


def _stop_signals() -> list[int]:
    return [signal.SIGINT, signal.SIGUSR1, signal.SIGUSR2]


def _work(
    task: Callable[[Tell], object], news: int, places: int, lifeline: int, clock: _Clock
) -> NoReturn:
    def tell(item: object) -> None:
        channel.write(pickle.dumps(item))
        channel.flush()

    status = 1
    try:
        channel = os.fdopen(news, "wb")
        try:
            timers.check_runs_by_timer(clock.postpone)
            _obey_parent(places, lifeline)
            try:
                task(tell)
            finally:
                signal.signal(signal.SIGUSR2, signal.SIG_IGN)
            sys.stdout.flush()
        except BaseException as error:
            with suppress(OSError):
                sys.stdout.flush()
            tell(error)
        status = 0
    finally:
        os._exit(status)


def _obey_parent(places: int, lifeline: int) -> None:
    import fcntl

    # A terminal sends Ctrl-C to both processes, so only the one that the parent passes on counts.
    # Workers inherit this, so Ctrl-C cannot end one as it starts.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGUSR2, timers.interrupt)
    faulthandler.register(signal.SIGUSR1, places, all_threads=False)
    # However the parent ends, its end of this pipe closes, and that sends SIGIO.
    is_fatal = sys.platform == "linux"
    signal.signal(signal.SIGIO, signal.SIG_DFL if is_fatal else lambda *_: os._exit(1))
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _stop_signals())


class _Supervisor:
    """The parent, which passes Ctrl-C on to the child and kills it if it does not stop."""

    def __init__(
        self,
        child: int,
        source: Source | None,
        seconds: float | None,
        places: int,
        stepwise: bool,
        clock: _Clock,
    ) -> None:
        self._now = clock.now
        self._child, self._source, self._places = child, source, places
        self._allowed, self._stepwise = (seconds or float("inf")) + GRACE_SECONDS, stepwise
        self._due = self._now() + self._allowed
        self._interrupted = False

    def follow(self, news: int, hear: Tell) -> None:
        usual = signal.getsignal(signal.SIGINT)
        if usual is not signal.SIG_IGN:
            signal.signal(signal.SIGINT, self._pass_on)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _stop_signals())
        told, stuck = io.BytesIO(), None
        try:
            while True:
                if select.select([news], [], [], 0.1 if self._source else None)[0]:
                    if not told.write(os.read(news, 1 << 16)):
                        break
                    if self._stepwise and not self._interrupted:
                        self._due = self._now() + self._allowed
                elif self._now() > self._due and not stuck and (stuck := self._where()):
                    os.kill(self._child, signal.SIGKILL)
        finally:
            signal.signal(signal.SIGINT, usual)
        status = os.waitstatus_to_exitcode(os.waitpid(self._child, 0)[1])
        for item in _items(told):
            if isinstance(item, BaseException):
                raise item
            hear(item)
        if stuck:
            raise Interrupted(stuck) if self._interrupted else stuck
        if self._interrupted:
            raise KeyboardInterrupt
        if status:
            from gramp.messages import failures

            fault = failures.ended_by_system(killed=status == -signal.SIGKILL)
            raise GrampError(fault.message, hint=fault.hint)

    def _pass_on(self, *_: object) -> None:
        if self._source is None:
            os.kill(self._child, signal.SIGUSR2)
        elif not self._interrupted:
            self._interrupted, self._due = True, min(self._due, self._now() + GRACE_SECONDS)
            os.kill(self._child, signal.SIGUSR2)
        elif self._now() > self._due:  # stuck outside Gramp code, and asked again
            os.kill(self._child, signal.SIGKILL)

    def _where(self) -> GrampError | None:
        """The error to report, or None if the child has left Gramp code, say to write a trace."""
        from gramp.messages import failures

        os.kill(self._child, signal.SIGUSR1)
        dump = b""
        while select.select([self._places], [], [], 0.2)[0]:
            dump += os.read(self._places, 1 << 16)
        message = failures.worded(KeyboardInterrupt() if self._interrupted else TimedOut()).message
        frames = re.findall(r'File "(.*)", line (\d+) in', dump.decode("unicode_escape", "replace"))
        for name, line in frames:
            if source := self._source_named(name):
                return GrampError(message, source, _span_of_line(source, int(line)))
        return GrampError(message.removesuffix(" here")) if self._stepwise else None

    def _source_named(self, name: str) -> Source | None:
        if self._source and name == self._source.name:
            return self._source
        with suppress(GrampError):  # the library's names are no paths, so its caller is found
            return None if name.endswith((".py", ">")) else read_script(name)
        return None


def _items(told: io.BytesIO) -> list[object]:
    told.seek(0)
    items = []
    with suppress(EOFError, pickle.UnpicklingError):  # the last may have been cut short
        while True:
            items.append(pickle.load(told))
    return items


def _span_of_line(source: Source, number: int) -> tuple[int, int]:
    *before, line = source.lines[: max(number, 1)]
    start = sum(len(each) + 1 for each in before)
    return start + len(line) - len(line.lstrip()), start + len(line.rstrip())

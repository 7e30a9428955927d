"""The life of a worker process on this machine, for `parallel_map` or for the marker."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from gramp.process.memory import ProcessMemoryLimit, default_megabytes, system_library

T = TypeVar("T")
U = TypeVar("U")

_SECONDS_TO_REPORT = 1.0
_PR_SET_PDEATHSIG = 1


def start_parallel_worker(lifeline: Any, megabytes: int | None, workers: int) -> None:
    """Sets up a process of loky's. However its caller ends, the other end of `lifeline` closes."""
    from gramp.parallel import worker

    def end_with_caller() -> None:
        with suppress(OSError, EOFError):
            lifeline.recv_bytes()
        worker.abandon(worker.EVERY_JOB)
        time.sleep(_SECONDS_TO_REPORT)
        os._exit(1)

    _leave_ctrl_c_to_the_parent()
    if sys.platform == "linux":  # this works even in an operation that lets no thread run
        system_library().prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    sys.unraisablehook = lambda event: None  # a stop that lands in a finalizer comes again
    if megabytes:
        free = default_megabytes()
        worker.limit_memory(
            ProcessMemoryLimit(min(megabytes, free // workers if free else megabytes))
        )
    threading.Thread(target=end_with_caller, daemon=True).start()


def map_in_processes(work: Callable[[T], U], items: list[T], workers: int) -> list[U]:
    """Maps work that calls `supervised`. Where that cannot fork, each item gets a new process."""
    can_fork = hasattr(os, "fork")
    if workers == 1 and can_fork:
        return [work(item) for item in items]
    sys.stdout.flush()
    lifetime = None if can_fork else 1
    with multiprocessing.Pool(workers, _leave_ctrl_c_to_the_parent, (), lifetime) as pool:
        return pool.map(work, items, chunksize=1)


def _leave_ctrl_c_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)

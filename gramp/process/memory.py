"""The memory limit, and the measures of this process and its machine that it needs, in bytes."""

import ctypes
import math
import mmap
import os
import sys
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

from gramp.runtime.limits import MEGABYTE, system_limit

_SPARE_ADDRESSES = 32 * MEGABYTE
"""These are kept free under `ulimit -v`: with nothing left, Python cannot note where it was."""

_OVERDRAFT = 8 * MEGABYTE
"""A run that starts over the limit, such as the input that frees a variable, may add this much."""

_LARGEST_OVERSHOOT = 64 * MEGABYTE
"""One operation may go this far past the limit. Loading numpy reserves over half of it."""


class ProcessMemoryLimit:
    """A limit on the resident memory of this process.

    If it is `capped`, Linux itself refuses the one huge request that no check would be in time
    for. That binds every thread, so it is only for a process that is Gramp's own.
    """

    def __init__(self, megabytes: int, capped: bool = True) -> None:
        self.megabytes, self._capped = megabytes, capped
        self._overdraft: float | None = None
        self._usual_cap: tuple[int, int] | None = None

    def is_passed(self) -> bool:
        used = usage()
        room = self.megabytes * MEGABYTE - used.resident
        excess = -min(room, system_limit("RLIMIT_AS") - _SPARE_ADDRESSES - used.mapped)
        overdraft = self._overdraft
        if overdraft is None:
            overdraft = self._overdraft = excess + _OVERDRAFT if excess > 0 else 0
        if used.writable and self._capped:
            self._cap(used.writable + max(room, 0) + _LARGEST_OVERSHOOT)
        if excess > overdraft:
            self._overdraft = None  # what is not freed now must not fail the next test too
        return excess > overdraft

    def reset(self) -> None:
        self._overdraft = None
        if self._usual_cap:
            self._cap(None)

    def _cap(self, writable: int | None) -> None:
        import resource

        soft, hard = self._usual_cap = self._usual_cap or resource.getrlimit(resource.RLIMIT_DATA)
        cap = soft if writable is None else min(writable, soft if soft > 0 else sys.maxsize)
        resource.setrlimit(resource.RLIMIT_DATA, (cap, hard))


class MemoryUse(NamedTuple):
    """The memory that a process uses. Each measure is 0 where the system does not tell."""

    resident: int = 0
    mapped: int = 0  # with what is only reserved, as `ulimit -v` counts
    writable: int = 0  # as `ulimit -d` counts


@cache
def system_library() -> Any:
    return ctypes.WinDLL("kernel32") if sys.platform == "win32" else ctypes.CDLL(None)  # type: ignore[attr-defined, unused-ignore]


def usage() -> MemoryUse:
    system: str = sys.platform
    if system == "win32":
        counters = (ctypes.c_size_t * 10)()  # PROCESS_MEMORY_COUNTERS: two DWORDs, then sizes
        this_process = ctypes.c_void_p(-1)
        system_library().K32GetProcessMemoryInfo(this_process, counters, ctypes.sizeof(counters))
        return MemoryUse(counters[8 // ctypes.sizeof(ctypes.c_size_t) + 1])  # WorkingSetSize
    if system == "darwin":
        record = (ctypes.c_uint64 * 12)()  # rusage_info_v0
        system_library().proc_pid_rusage(os.getpid(), 0, record)
        return MemoryUse(record[9])  # ri_phys_footprint
    pages = _words("/proc/self/statm")
    return (
        MemoryUse(*(int(pages[at]) * mmap.PAGESIZE for at in (1, 0, 5))) if pages else MemoryUse()
    )


def default_megabytes() -> int | None:
    """The limit that leaves the machine a quarter of what it has free, if that is known."""
    free = _available()
    return int(free * 0.75 / MEGABYTE) if free < math.inf else None


def _available() -> float:
    """What can be taken without swapping. Where only the total is known, two thirds of that."""
    system: str = sys.platform
    if system == "win32":
        status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX, which starts with its own size
        system_library().GlobalMemoryStatusEx(status)
        return status[1] * 2 // 3 or math.inf  # ullTotalPhys
    words = _words("/proc/meminfo") if system == "linux" else []
    if "MemAvailable:" in words:
        return min(int(words[words.index("MemAvailable:") + 1]) * 1024, _container_limit())
    with suppress(AttributeError, ValueError, OSError):
        return max(os.sysconf("SC_PHYS_PAGES"), 0) * mmap.PAGESIZE * 2 // 3 or math.inf
    return math.inf


def _container_limit() -> float:
    """The least limit of this process's control group and those round it, in either version."""
    limits = [math.inf]
    for entry in _words("/proc/self/cgroup"):
        controllers, _, group = entry.partition(":")[2].partition(":")
        if controllers in ("", "memory"):
            name = "memory.limit_in_bytes" if controllers else "memory.max"
            steps = group.split("/")
            for count in range(len(steps)):
                path = os.path.join("/sys/fs/cgroup", controllers, *steps[: count + 1], name)
                limits += [int(word) for word in _words(path) if word.isdigit()]
    return min(limits)


def _words(path: str) -> list[str]:
    try:
        with open(path, "rb", buffering=0) as file:
            return file.read(4096).decode(errors="replace").split()
    except OSError:
        return []

"""Stopping a run in the middle of one long operation.

CPython's arithmetic on long integers never lets another thread run, but it does run the handlers
of signals, on the main thread. So a run on the main thread is checked from timers' signals.
"""

import ctypes
import signal
import sys
import threading
from collections.abc import Callable

from gramp.runtime.stack import current_watch, is_in_run, keep_runs_here

_TICK_SECONDS = 0.01
_LONGEST_ALARM_SECONDS = 10**8
"""macOS refuses a longer one."""


def check_runs_by_timer(postpone: Callable[[float], None]) -> None:
    """Takes over the runs of the main thread, which must have a large stack."""
    for number in (signal.SIGVTALRM, signal.SIGALRM):
        signal.signal(number, lambda *_: current_watch().check())
    # This timer counts the time spent computing, so it never cuts a read or a write short.
    signal.setitimer(signal.ITIMER_VIRTUAL, _TICK_SECONDS, _TICK_SECONDS)
    keep_runs_here(_set_alarm, postpone)
    if sys.version_info >= (3, 13):
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPROF])
        signal.setitimer(signal.ITIMER_PROF, _TICK_SECONDS, _TICK_SECONDS)
        threading.Thread(target=_relay_signals, daemon=True).start()


def _relay_signals() -> None:
    """Asks the main thread, at each tick, to handle the signals that have come.

    After a fork from another thread, Python 3.13 still tells the old main thread of each signal,
    so a plain loop on the new one would never notice it.
    """
    while True:
        signal.sigwait([signal.SIGPROF])
        ctypes.pythonapi.Py_AddPendingCall(ctypes.pythonapi.PyErr_CheckSignals, None)


def interrupt(*_: object) -> None:
    """Handles Ctrl-C. In a run it goes through the watch, which knows when a stop must wait."""
    if not is_in_run():
        raise KeyboardInterrupt
    watch = current_watch()
    watch.interrupted = True
    _set_alarm(_TICK_SECONDS)
    watch.check()


def _set_alarm(seconds: float) -> None:
    """Checks by the clock after this time, which wakes a run that is waiting. 0 cancels that."""
    signal.setitimer(signal.ITIMER_REAL, min(seconds, _LONGEST_ALARM_SECONDS), _TICK_SECONDS)

"""Worker processes on this machine, from loky."""

from __future__ import annotations

import pkgutil
import sys
from concurrent.futures import Future

import loky

from gramp.parallel import worker
from gramp.parallel.engine import Engine
from gramp.runtime.stack import current_watch
from gramp.values.faults import Fault

_WORKER_START = "gramp.process.workers:start_parallel_worker"
"""Only the worker imports this, since the caller may be a Python program that hosts Gramp."""

_QUIET_TRACKER = "ignore:resource_tracker"
"""After a run that had to be killed, loky tidies up, and would say so."""

_ENVIRONMENT = {
    "PYTHONSAFEPATH": "1",  # or a random.py in the current folder would be imported
    "TERM": "dumb",  # the caller draws the progress bar
}


class Processes(Engine):
    least_batch_seconds = 0.04

    def __init__(self, workers: int) -> None:
        self.workers = workers
        memory = current_watch().memory
        sys.warnoptions.append(_QUIET_TRACKER)
        try:
            self._their_end, self._lifeline = loky.backend.get_context().Pipe(duplex=False)
            arguments = self._their_end, memory and memory.megabytes, workers
            self._executor = loky.ProcessPoolExecutor(
                workers, initializer=_start_worker, initargs=arguments, env=_ENVIRONMENT
            )
        finally:
            sys.warnoptions.remove(_QUIET_TRACKER)

    def submit(self, key: str, job: bytes, batch: bytes) -> Future[bytes]:
        with current_watch().paused():
            future: Future[bytes] = self._executor.submit(worker.run_sent, key, job, batch)
        return future

    def abandon(self, key: str) -> None:
        self._lifeline.close()

    def loss(self, error: BaseException) -> Fault:
        return Fault(
            "a worker process was killed, or could not start",
            "if memory was short, run fewer at once with --jobs; --jobs 1 starts none",
        )

    def close(self) -> None:
        self._executor.shutdown(kill_workers=True)
        self._lifeline.close()
        self._their_end.close()


def _start_worker(*arguments: object) -> None:
    pkgutil.resolve_name(_WORKER_START)(*arguments)

"""The workers of a Dask scheduler."""

from __future__ import annotations

import logging
import sys
import warnings
from concurrent.futures import Future
from contextlib import suppress
from time import monotonic, sleep
from typing import Any

from gramp.parallel import worker
from gramp.parallel.engine import Engine
from gramp.runtime.stack import current_watch
from gramp.values.faults import Fault
from gramp.version import __version__

CONNECT_SECONDS = 10
SECONDS_WITHOUT_WORKERS = 30
"""This is long enough for a worker that was killed to be started again."""


def versions() -> str:
    """Compiled code crosses as it is, so these must be the same on both sides."""
    return "Gramp {} on Python {}.{}".format(__version__, *sys.version_info[:2])


class OtherVersions(Exception):
    """A worker raises this, with its own versions, for a job that it cannot run."""


def _run_if_alike(wanted: str, key: str, job: bytes, batch: bytes) -> bytes:
    """Runs a batch in a worker. One may join at any time, so each batch brings the versions."""
    if versions() != wanted:
        raise OtherVersions(versions())
    return worker.run_sent(key, job, batch)


class Cluster(Engine):
    least_batch_seconds = 0.25

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            hint = 'install it with Gramp\'s extra `cluster`: pip install ".[cluster]" in the clone'
            raise Fault("--cluster needs Dask, which is not installed", hint) from None
        self._address, self._manned = address, monotonic()
        self._job: tuple[str, Any] = "", None
        self._log = logging.getLogger("distributed")
        self._level = self._log.level
        self._log.setLevel(logging.CRITICAL + 1)  # its failures are worded here instead
        try:
            with warnings.catch_warnings(action="ignore"):
                self._client: Any = distributed.Client(
                    address, timeout=CONNECT_SECONDS, set_as_default=False
                )
        except Exception:
            self._log.setLevel(self._level)
            hint = "the address is the one that `dask scheduler` prints, such as tcp://host:8786"
            raise Fault(f"no Dask scheduler answers at {address}", hint) from None
        self._executor = self._client.get_executor(pure=False)
        try:
            self._meet_workers()
        except BaseException:
            self.close()
            raise

    def _meet_workers(self) -> None:
        while not self.check():
            sleep(0.2)
        try:
            self._client.run(versions)  # a worker without Gramp would die of its first batch
        except Exception:
            raise self._unfit_worker("cannot import this Gramp") from None

    def _unfit_worker(self, fault: str) -> Fault:
        hint = f"install {versions()} beside each worker"
        return Fault(f"a worker of {self._address} {fault}", hint)

    def check(self) -> bool:
        try:
            count = len(self._client.nthreads())
        except Exception as error:
            raise self.loss(error) from None
        if count:
            self.workers, self._manned = count, monotonic()
        elif monotonic() > self._manned + SECONDS_WITHOUT_WORKERS:
            hint = f"start some with: dask worker {self._address} --nworkers auto --nthreads 1"
            raise Fault(f"the scheduler at {self._address} has no workers", hint)
        return count > 0

    def submit(self, key: str, job: bytes, batch: bytes) -> Future[bytes]:
        with current_watch().paused(), warnings.catch_warnings(action="ignore"):
            if self._job[0] != key:  # as a task, it goes once to each worker, and survives any
                self._job = key, self._client.submit(bytes, job, pure=False)
            future: Future[bytes] = self._executor.submit(
                _run_if_alike, versions(), key, self._job[1], batch
            )
        return future

    def abandon(self, key: str) -> None:
        with suppress(Exception):
            self._client.run(worker.abandon, key, on_error="ignore", callback_timeout=1)

    def loss(self, error: BaseException) -> Fault:
        if isinstance(error, OtherVersions):
            return self._unfit_worker(f"has {error}")
        if type(error).__name__ == "KilledWorker":
            hint = "see the workers' logs; Dask kills one that passes its --memory-limit"
            return Fault("each worker that was given this work died", hint)
        return Fault(f"the work on the cluster at {self._address} was lost", notes=[repr(error)])

    def close(self) -> None:
        with suppress(Exception):
            self._client.close(timeout=2)
        self._log.setLevel(self._level)

"""What runs batches in other processes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from concurrent.futures import Future

from gramp.values.faults import Fault


class Engine(ABC):
    """A set of workers. The first call that needs it starts it, and it ends with the run."""

    workers: int
    least_batch_seconds: float  # for what it costs to send one

    @abstractmethod
    def submit(self, key: str, job: bytes, batch: bytes) -> Future[bytes]:
        """Has some worker call `run_sent`."""

    @abstractmethod
    def abandon(self, key: str) -> None:
        """Asks the job's batches to stop, and to say where they were."""

    @abstractmethod
    def loss(self, error: BaseException) -> Fault:
        """The error to report for what a future raised."""

    def check(self) -> bool:
        """Whether it has workers now. Raises if it is past hoping for any."""
        return True

    @abstractmethod
    def close(self) -> None: ...

"""Running a batch of items, in whichever process this is."""

from __future__ import annotations

import pickle
import threading
from collections.abc import Callable
from time import perf_counter
from typing import Any, NamedTuple

from gramp.base.errors import GrampError
from gramp.parallel.identities import IdentityTable
from gramp.parallel.packing import pack
from gramp.parallel.unpacking import Parcel, Unpacker, unpack
from gramp.runtime.host import Host
from gramp.runtime.limits import Limits, MemoryLimit, Watch
from gramp.runtime.modules import Modules
from gramp.runtime.native import Builtins
from gramp.runtime.reports import report
from gramp.runtime.stack import current_watch, run_deeply
from gramp.values.display import describe
from gramp.values.faults import Fault
from gramp.values.snapshots import snapshots
from gramp.values.types import Boolean

_WORK_FOR_EACH_CHECK = 10
"""Large captured values are looked at again after this many times as long as a look takes."""

_OVERRUN = 4
"""A batch that takes this many times as long as planned hands back the items that it has left."""

Catalogue = Callable[[], Builtins]
"""Gives the built-ins. It crosses by its name, which has the worker import them."""

Output = list[tuple[str, str]]
"""What an item has printed: the name of a method of the host, and its text, for each call."""


class Job(NamedTuple):
    parcel: Parcel  # the procedure, and what makes an item from its code, if anything
    catalogue: Catalogue
    seed: int
    clock: float
    searching: bool  # whether it ends at the first result that is true
    makes_pictures: bool
    is_dry_run: bool
    order_seed: int


class Batch(NamedTuple):
    first: int  # the position of the first item
    items: list[Any]
    seconds: float  # the time that the batch should take


class BatchResult(NamedTuple):
    results: list[tuple[Any, Output]]  # for as many items as were finished
    used: float  # the fraction of the batch's time that those took
    error: GrampError | None = None  # the failure of the next item
    output: Output | None = None  # what that item printed; None if no item was begun


class WorkerHost(Host):
    """What an item prints is kept, for the caller to print in the order of the items."""

    def __init__(self) -> None:
        super().__init__()
        self.jobs = 1
        self.output: Output = []

    def write(self, text: str) -> None:
        self.output.append(("write", text))

    def tell(self, message: str) -> None:
        self.output.append(("tell", message))

    def warn(self, message: str) -> None:
        self.output.append(("warn", message))

    def submitted(self, name: str) -> Any:
        hint = "write [f(x) for x in S]; the submissions themselves are marked in parallel"
        raise Fault("the submission cannot be used in a procedure that runs in parallel", hint)

    def read_line(self) -> str | None:
        hint = "read it first, and give what was read as the items"
        raise Fault("a procedure that runs in parallel cannot read the input", hint)


class Worker:
    """One copy of a job's procedure, with all that it captures."""

    def __init__(self, job: Job, modules: Modules) -> None:
        assert isinstance(modules.host, WorkerHost)
        self._job, self._modules, self._host = job, modules, modules.host
        self._host.makes_pictures, self._host.is_dry_run = job.makes_pictures, job.is_dry_run
        self._host.order_seed = job.order_seed
        self._started = perf_counter() - job.clock
        self._table = IdentityTable()
        (self._procedure, self._decode), made = Unpacker(job.parcel, self._table, modules).unpack()
        self._quick, self._large = snapshots(made)
        self._checked = 0  # how many of a batch's results precede the last check of large values
        self._changes_large = False
        self._unchecked = 0.0  # the seconds for which the large values may go unchecked
        self.raised: BaseException | None = None

    def run(
        self, batch: Batch, is_trial: Callable[[BaseException], bool] | None = None
    ) -> BatchResult:
        """An item's failure ends the batch, and is reported unless it just ends a trial."""
        results: list[tuple[Any, Output]] = []
        self._host.started, self._host.output, self.raised = self._started, [], None
        try:
            return BatchResult(results, self._fill(results, batch))
        except BaseException as raised:
            self.raised = raised
            if not isinstance(raised, Exception):
                del results[self._checked if self._large.differs() else len(results) :]
            if not (is_trial and is_trial(raised)):
                error = report(raised, self._modules, current_watch().memory)
                return BatchResult(results, 1.0, error, self._host.output)
        return BatchResult(results, 1.0)

    def _fill(self, results: list[tuple[Any, Output]], batch: Batch) -> float:
        """If large values turn out to have changed, the items since the last look are run again.

        Gives the fraction of the batch's time that was used; a slow look makes that time longer.
        """
        self._checked, started, due, looks = 0, perf_counter(), 0.0, 0.0
        while True:
            at, failure = len(results), None
            try:
                result = self._result(batch.first + at, batch.items[at])
                results.append((result, self._host.output))
            except Exception as raised:
                result, failure = None, raised
            now = perf_counter()
            used = (now - started - looks) / max(batch.seconds, self._unchecked)
            found = self._job.searching and result is True
            is_last = found or failure or len(results) == len(batch.items) or used > _OVERRUN
            if failure and (at == self._checked or not self._large.differs()):
                raise failure
            self._quick.undo(self._host.changes)
            if not self._large or is_last or now >= due:
                changed = self._large and self._large.undo(self._host.changes)
                self._changes_large |= bool(changed)
                if changed and at > self._checked:
                    del results[self._checked :]
                    due = 0.0
                    continue
                self._checked = len(results)
                if not self._changes_large:
                    looks += (look := perf_counter() - now)
                    self._unchecked = _WORK_FOR_EACH_CHECK * look
                    due = now + self._unchecked
            if is_last:
                return used

    def _result(self, position: int, packed: Any) -> Any:
        self._host.output = []
        self._host.seed(position << 53 | self._job.seed)
        table = IdentityTable(self._table)
        item = self._decode(packed) if self._decode else unpack(packed, table, self._modules)
        result = self._procedure(item)
        if self._job.searching and type(result) is not Boolean:
            raise Fault(f"parallel_some needs true or false from `f`, but got {describe(result)}")
        return pack(result, table, self._host, returning=True)


class _Process:
    """What a worker process keeps between batches. Its threads take turns, as Python's do."""

    def __init__(self) -> None:
        self.turn = threading.Lock()
        self.key = ""
        self.worker: Worker | None = None
        self.watch = Watch()
        self.memory: MemoryLimit | None = None
        self.abandoned: set[str] = set()


_process = _Process()
EVERY_JOB = ""


def run_sent(key: str, job: bytes, batch: bytes) -> bytes:
    """For an engine's process. All that crosses is bytes, since only a deep stack can read it."""

    def task() -> bytes:
        _process.watch, earlier, _process.key = current_watch(), _process.key, key
        worker, _process.worker = _process.worker if key == earlier else None, None
        if {key, EVERY_JOB} & _process.abandoned:
            raise KeyboardInterrupt
        if worker is None:
            order: Job = pickle.loads(job)
            worker = Worker(order, Modules(order.catalogue(), WorkerHost()))
        outcome = worker.run(pickle.loads(batch))
        _process.worker, worker.raised = None if outcome.error else worker, None
        return pickle.dumps(outcome)

    with _process.turn:
        try:
            return run_deeply(task, Limits(None, _process.memory))
        except (Exception, KeyboardInterrupt) as raised:  # outside any item
            error = report(raised, Modules(Builtins(), WorkerHost()), _process.memory)
            return pickle.dumps(BatchResult([], 0.0, error))


def limit_memory(limit: MemoryLimit) -> None:
    """Sets the limit for every batch that this process runs."""
    _process.memory = limit


def abandon(key: str) -> None:
    """From another thread of an engine's process: stops the job's batches, as Ctrl-C would."""
    _process.abandoned.add(key)
    if key in (_process.key, EVERY_JOB):
        _process.watch.interrupted = True

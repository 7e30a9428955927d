"""One call of `parallel_map` or `parallel_some`."""

from __future__ import annotations

import os
import pickle
import sys
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from time import perf_counter
from typing import Any, NoReturn
from weakref import WeakKeyDictionary

from gramp.graph.random_models import below
from gramp.messages.evidence import COUNTEREXAMPLE_LENGTH
from gramp.parallel.batches import Batches, Chunk, PackedItem
from gramp.parallel.engine import Engine
from gramp.parallel.identities import IdentityTable
from gramp.parallel.packing import pack
from gramp.parallel.unpacking import unpack
from gramp.parallel.worker import BatchResult, Catalogue, Job, Output, Worker, WorkerHost
from gramp.runtime.host import Host
from gramp.runtime.limits import Limits
from gramp.runtime.modules import Modules
from gramp.runtime.reports import relayed
from gramp.runtime.stack import current_watch, run_deeply, when_run_ends
from gramp.values.display import show
from gramp.values.families import family_of
from gramp.values.faults import Fault, TimedOut

TRIAL_SECONDS = 0.05
"""Work starts in place, and moves to other processes only if it takes longer than this."""

_BATCH_SECONDS_IN_PLACE = 0.025
_BYTES_A_SECOND = 20_000_000
"""A batch is made long enough to pay for sending what its job captures."""

_RUNNING_FOR_EACH_WORKER = 2
_WAITING_FOR_EACH_WORKER = 200
_SECONDS_TO_REPORT = 0.5
_POLL_SECONDS = 1.0


class _Resources:
    """What the calls of one host share."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.modules = Modules(catalogue(), WorkerHost())  # for the work that is done in place
        self.engine: Engine | None = None
        self.busy = False

    def start(self, host: Host) -> Engine | None:
        """Gives the engine, or None if there is only one core or no process can start."""
        if self.engine is None:
            self.engine = _new_engine(host)
            when_run_ends(self.close)
        return self.engine

    def close(self) -> None:
        engine, self.engine = self.engine, None
        if engine:
            with current_watch().paused():
                engine.close()


_resources: WeakKeyDictionary[Host, _Resources] = WeakKeyDictionary()


def _new_engine(host: Host) -> Engine | None:
    if host.cluster:
        from gramp.parallel.cluster import Cluster

        return Cluster(host.cluster)
    try:
        import loky

        from gramp.parallel.local import Processes

        workers = host.jobs or loky.cpu_count()
        with current_watch().paused():
            return Processes(workers) if workers > 1 else None
    except (ImportError, NotImplementedError, OSError):
        return None


class ParallelCall:
    def __init__(
        self, host: Host, catalogue: Catalogue, procedure: Any, items: Any, searching: bool
    ) -> None:
        self._host, self._name = host, "parallel_some" if searching else "parallel_map"
        if host not in _resources:
            _resources[host] = _Resources(catalogue)
        self._shared = _resources[host]
        self._modules = Modules(catalogue(), host)
        family = family_of(items)
        self._items = family.codes if family else items
        self._decode = family.decode if family else None
        self._table = IdentityTable()
        parcel = pack((procedure, self._decode), self._table, host)
        seed, clock = below(2**53, host.chance), perf_counter() - host.started
        self._job = Job(
            parcel,
            catalogue,
            seed,
            clock,
            searching,
            host.makes_pictures,
            host.is_dry_run,
            host.order_seed,
        )
        self._overhead = len(parcel.data) / _BYTES_A_SECOND
        self._worker: Worker | None = None
        self._stop: BaseException | None = None  # Ctrl-C, or the end of the time

    def results(self, iterate: Callable[[Any], Iterator[Any]]) -> Generator[Any, None, None]:
        """Yields the results in order. A search yields None for a miss, and [item] for a hit."""
        host, shared = self._host, self._shared
        state, was_busy, shared.busy = host.chance.getstate(), shared.busy, True
        # How far a lazy sequence is read ahead must make no difference to later random numbers.
        host.seed(-1 - self._job.seed)
        batches = Batches(iterate(self._items), bool(self._decode), self._table, host)
        alone = host.is_dry_run or (host.jobs == 1 and not host.cluster)
        try:
            if alone or was_busy or not self._job.parcel.portable or not _has_processes():
                yield from self._in_place(batches)
            else:
                yield from self._spread(batches)
            if batches.failure:
                raise batches.failure
        finally:
            host.chance.setstate(state)
            shared.busy = was_busy

    def _spread(self, batches: Batches) -> Iterator[Any]:
        if not (self._shared.engine or self._host.cluster) and self._overhead < TRIAL_SECONDS:
            finished = yield from self._in_place(batches, perf_counter() + TRIAL_SECONDS)
            if finished:
                return
        if engine := self._shared.start(self._host):
            yield from self._on(engine, batches)
        else:
            yield from self._in_place(batches)

    def _in_place(self, batches: Batches, until: float | None = None) -> Generator[Any, None, bool]:
        """Yields results from this process, and returns whether all were done in time."""
        while chunk := batches.take():
            seconds = None if until is None else until - perf_counter()
            outcome = self._run_here(chunk, seconds)
            batches.finish(chunk, outcome)
            yield from self._deliver(batches)
            if until is not None and perf_counter() > until:
                return False
        return True

    def _run_here(self, chunk: Chunk, seconds: float | None = None) -> BatchResult:
        """An item that is cut off after `seconds` has changed nothing, and can start again."""
        outer_deadline = perf_counter() + current_watch().seconds_left

        def is_trial(raised: BaseException) -> bool:
            return isinstance(raised, TimedOut) and perf_counter() < outer_deadline

        if seconds is not None and seconds <= 0:
            return BatchResult([], 0.0)
        worker, self._worker = self._worker, None
        batch = chunk.batch(_BATCH_SECONDS_IN_PLACE)
        try:
            with_copy = worker or Worker(self._job, self._shared.modules)
            outcome = run_deeply(lambda: with_copy.run(batch, is_trial), Limits(seconds))
        except TimedOut as raised:
            if not is_trial(raised):
                raise
            return BatchResult([], 0.0)
        if with_copy.raised is None:
            self._worker = with_copy
        elif outcome.error and not isinstance(with_copy.raised, Exception):
            self._stop = type(with_copy.raised)()
        elif outcome.error and isinstance(with_copy.raised, Fault):
            outcome.error.__cause__ = with_copy.raised.__cause__  # a Python function's own error
        return outcome

    def _on(self, engine: Engine, batches: Batches) -> Iterator[Any]:
        key, job = os.urandom(8).hex(), pickle.dumps(self._job)
        seconds = engine.least_batch_seconds + self._overhead
        running: dict[Future[bytes], Chunk] = {}
        self._worker = None
        try:
            while True:
                full = batches.waiting > _WAITING_FOR_EACH_WORKER * engine.workers
                has_room = len(running) < _RUNNING_FOR_EACH_WORKER * engine.workers
                if has_room and (chunk := batches.take(only_left_over=full)):
                    if chunk.portable:
                        batch = pickle.dumps(chunk.batch(seconds))
                        running[self._ask(engine, engine.submit, key, job, batch)] = chunk
                    else:
                        batches.finish(chunk, self._run_here(chunk))
                elif not running:
                    return
                elif done := wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
                    for future in done:
                        outcome = pickle.loads(self._ask(engine, future.result))
                        batches.finish(running.pop(future), outcome)
                else:
                    engine.check()
                yield from self._deliver(batches)
        except (TimedOut, KeyboardInterrupt) as stop:
            self._stop = stop
            engine.abandon(key)
            self._tell_where(running, batches.awaited)
            raise
        finally:
            if self._stop or (running and wait(running, 2 * seconds).not_done):
                engine.abandon(key)
                self._shared.close()

    def _ask(self, engine: Engine, question: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return question(*arguments)
        except (Exception, CancelledError) as error:
            self._shared.close()
            raise engine.loss(error) from None

    def _tell_where(self, running: dict[Future[bytes], Chunk], awaited: int) -> None:
        """After a stop, the item that all were waiting for is the one to show."""
        for future, chunk in running.items():
            if chunk.first == awaited and wait([future], _SECONDS_TO_REPORT).done:
                if future.cancelled() or future.exception():
                    return
                outcome = pickle.loads(future.result())
                for _, output in outcome.results:
                    self._write(output)
                if outcome.error:
                    self._fail(chunk, outcome)

    def _deliver(self, batches: Batches) -> Iterator[Any]:
        for chunk, outcome in batches.in_order():
            for item, (result, output) in zip(chunk.items, outcome.results, strict=False):
                if output:
                    self._write(output)
                if not self._job.searching:
                    yield unpack(result, item.table, self._modules)
                else:
                    yield [self._value(item)] if result else None
            if outcome.error:
                self._fail(chunk, outcome)
        if self._stop:  # in a batch that ran here, out of its turn
            raise self._stop

    def _value(self, item: PackedItem) -> Any:
        return self._decode(item.value) if self._decode else item.value

    def _write(self, output: Output) -> None:
        for method, text in output:
            getattr(self._host, method)(text)

    def _fail(self, chunk: Chunk, outcome: BatchResult) -> NoReturn:
        error, at = outcome.error, len(outcome.results)
        assert error is not None
        failure = self._stop or Fault(error.message, error.hint)
        try:
            raise relayed(failure, self._name, error) from error.__cause__
        finally:  # here, no second stop can come
            if outcome.output is not None and at < len(chunk.items):
                self._write(outcome.output)
                shown = show(self._value(chunk.items[at]), COUNTEREXAMPLE_LENGTH)
                error.notes.append(f"with the item {shown}")


def _has_processes() -> bool:
    return sys.platform not in ("emscripten", "wasi")

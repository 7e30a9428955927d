"""`assert ∀` over a family of graphs.

A counterexample among samples is shrunk, and any is tried again alone. A claim that holds as the
graphs are listed gets a second look, in other orders.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic
from typing import TYPE_CHECKING, Any

from gramp.claims import second_look
from gramp.claims.leftovers import leftovers
from gramp.claims.trials import Claim, Facts, Shrinker, Trials
from gramp.graph.model import Graph
from gramp.graph.orders import sketch_of
from gramp.graph.samples import Sampling
from gramp.messages.evidence import Remark, add_notes
from gramp.runtime.host import DryRunEnded, Host, Where
from gramp.runtime.modules import Modules
from gramp.runtime.stack import current_watch
from gramp.values.families import Family, Reordered, family_of
from gramp.values.types import Lazy

if TYPE_CHECKING:
    from gramp.claims.dry_runs import Copy

MOST_BYTES = 4_000_000
"""A claim that reaches more than this, some 50,000 edges, is not copied to be tried again."""

_SEEDS = 1_000_000

_LOOKS_AT_A_PLACE = 12
"""A claim in a loop or a procedure gets this many whole looks in a run, or in each test."""

_PARTS_OF_A_LOOK = 10
"""A claim inside another one over a family gets a look this many times smaller, that often."""


class Refuter:
    def __init__(self, modules: Modules) -> None:
        self._modules = modules
        self._test: object = None  # the `order_warnings` of the test that the next two are about
        self._spent: Counter[Where] = Counter()  # in parts of a look
        self._warned: set[Where] = set()
        self._depth = 0  # how many claims over families are under way

    def refute(self, claim: Claim, domain: Any, where: Where, around: Callable[[], Any]) -> Facts:
        """The evidence against the claim, or None. `around` gives facts for a warning."""
        family, host = family_of(domain), self._modules.host
        if family is None or host.chooser or (family.listing is None and not host.is_dry_run):
            return claim(domain)
        if host.is_dry_run:
            return self._first_look(claim, _counted(family, host), None)
        if host.order_warnings is not self._test:
            self._test, self._spent, self._warned = host.order_warnings, Counter(), set()
        parts = 1 if self._depth else _PARTS_OF_A_LOOK
        self._spent[where] += parts
        is_due = self._spent[where] <= _LOOKS_AT_A_PLACE * _PARTS_OF_A_LOOK
        copy = self._copy(claim) if is_due else None
        started = monotonic()
        try:
            self._depth += 1
            facts = self._first_look(claim, family, None if host.submission else copy)
        finally:
            self._depth -= 1
        is_in_one_order = family.listing and family.listing.orders is None
        if copy and is_in_one_order and not facts and where not in self._warned:
            size = second_look.SIZE * parts // _PARTS_OF_A_LOOK
            look = second_look.Look(copy, family, size, monotonic() - started, where, around())
            if host.submission:
                host.submission.after_marking(look.warning)
                return None
            with _off_the_clock(host):
                warning = look.warning()
            if warning:
                self._warned.add(where)
                host.warn_of_order(warning)
        return facts

    def _copy(self, claim: Claim) -> Copy | None:
        """The marker's copy needs the run's submission, and is not run until the marks are in."""
        host = self._modules.host
        with _off_the_clock(host), current_watch().clock_stopped():
            from gramp.claims.dry_runs import dry_copy  # most runs never load this

            return dry_copy(claim, self._modules, MOST_BYTES, own_host=not host.submission)

    def _first_look(self, claim: Claim, family: Family, copy: Copy | None) -> Facts:
        if family.sampling:
            return self._on_samples(claim, family, family.sampling, copy)
        try:
            facts = claim(family.lazy())
        except (MemoryError, RecursionError, BrokenPipeError):
            raise
        except Exception as error:
            remarks = self._leftovers(claim, family.listing and family.at_hand(), copy)
            add_notes(error, (each.text for each in remarks))
            raise
        return facts and (*facts, *self._leftovers(claim, family.listing and facts[0][1], copy))

    def _leftovers(self, claim: Claim, graph: object, copy: Copy | None) -> list[Remark]:
        if not isinstance(graph, Graph):
            return []
        return leftovers(claim, self._modules, copy, sketch_of(graph), None)

    def _on_samples(
        self, claim: Claim, family: Family, sampling: Sampling, copy: Copy | None
    ) -> Facts:
        host = self._modules.host
        in_place = Trials(claim, host)
        first_seed, state = int(host.chance.random() * _SEEDS), host.chance.getstate()
        try:
            for code in family.codes:
                position, sketch = code if type(code) is Reordered else (code, None)
                started, seed = monotonic(), (first_seed + position) % _SEEDS
                if first := in_place.attempt(sketch or sampling.sketch(position), seed):
                    break
            else:
                return None
            seconds = monotonic() - started
            if copy:  # there each smaller graph is tried by itself
                alone = Trials(copy.procedure, copy.host, copy.reset)
                with suppress(DryRunEnded):
                    if (again := alone.attempt(first.sketch, seed)) and again.kind == first.kind:
                        (shrinker := Shrinker(alone, first, seconds)).shrink(sampling)
                        return shrinker.evidence()
            (shrinker := Shrinker(in_place, first, seconds)).shrink(sampling)
            best = shrinker.best
            shrinker.remarks += leftovers(claim, self._modules, copy, best.sketch, best.seed)
            return shrinker.evidence()
        finally:
            host.chance.setstate(state)

    def choices_behind(self, whole: Any, item: Any) -> tuple[Remark, ...]:
        """The choices that led to an item, if a failed claim had it from `outcomes`."""
        for outcomes, explain in self._modules.host.outcomes:
            if whole is outcomes:
                return tuple(map(Remark, explain(item)))
        return ()


@contextmanager
def _off_the_clock(host: Host) -> Iterator[None]:
    """Leaves the time out of the program's `clock()`."""
    started = monotonic()
    try:
        yield
    finally:
        host.started += monotonic() - started


def _counted(family: Family, host: Host) -> Family:
    """The family, with each of its graphs charged to the look that it is a part of."""

    def codes(_: None) -> Iterator[Any]:
        for code in family.codes:
            host.graphs_tried += 1
            yield code

    return Family(Lazy(codes, None), family.decode, family.sampling)

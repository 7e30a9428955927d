"""`assert ∀` over a family of graphs.

A counterexample among samples is shrunk, and any is tried again alone. A claim that holds as the
graphs are listed gets a second look, in other orders.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from time import monotonic
from typing import TYPE_CHECKING, Any

from gramp.claims import second_look
from gramp.claims.leftovers import leftovers
from gramp.claims.trials import Claim, Facts, Shrinker, Trials
from gramp.graph.model import Graph
from gramp.graph.orders import sketch_of
from gramp.graph.samples import Sampling
from gramp.messages.evidence import Remark
from gramp.runtime.host import DryRunEnded, Host, Where
from gramp.runtime.modules import Modules
from gramp.values.families import Family, Reordered, family_of
from gramp.values.types import Lazy

if TYPE_CHECKING:
    from gramp.claims.dry_runs import Copy

MOST_BYTES = 4_000_000
"""A claim that reaches more than this, some 50,000 edges, is not copied to be tried again."""

_SEEDS = 1_000_000

_LOOKS_AT_A_PLACE = 12
"""A claim in a loop or a procedure gets this many whole looks in a run."""

_PARTS_OF_A_LOOK = 10
"""A claim inside another one over a family gets a look this many times smaller, that often."""


class Refuter:
    def __init__(self, modules: Modules) -> None:
        self._modules = modules
        self._spent: Counter[Where] = Counter()  # in parts of a look
        self._warned: dict[tuple[Where, int], object] = {}  # each place warns once in each test
        self._depth = 0  # how many claims over families are under way

    def refute(self, claim: Claim, domain: Any, where: Where, around: Callable[[], Any]) -> Facts:
        """The evidence against the claim, or None. `around` gives facts for a warning."""
        family, host = family_of(domain), self._modules.host
        if family is None or host.chooser or (family.listing is None and not host.is_dry_run):
            return claim(domain)
        if host.is_dry_run:
            return self._first_look(claim, _counted(family, host), None)
        parts = 1 if self._depth else _PARTS_OF_A_LOOK
        self._spent[where] += parts
        is_due = self._spent[where] <= _LOOKS_AT_A_PLACE * _PARTS_OF_A_LOOK
        copy = self._copy(claim) if is_due else None
        started = monotonic()
        try:
            self._depth += 1
            facts = self._first_look(claim, family, copy)
        finally:
            self._depth -= 1
        is_new = (where, id(host.order_warnings)) not in self._warned
        if not facts and is_due and is_new and family.listing and family.listing.orders is None:
            size = second_look.SIZE * parts // _PARTS_OF_A_LOOK
            look = second_look.Look(family, size, monotonic() - started, where, around())
            if host.submission:
                host.submission.after_marking(partial(look.in_place, claim, self._modules))
            elif copy and (warning := look.on_copy(copy)):
                self._warned[where, id(host.order_warnings)] = host.order_warnings
                host.warn_of_order(warning)
        return facts

    def _copy(self, claim: Claim) -> Copy | None:
        from gramp.claims.dry_runs import dry_copy  # a run with no such claim never loads this

        return None if self._modules.host.submission else dry_copy(claim, self._modules, MOST_BYTES)

    def _first_look(self, claim: Claim, family: Family, copy: Copy | None) -> Facts:
        if family.sampling:
            return self._on_samples(claim, family, family.sampling, copy)
        facts = claim(family.lazy())
        if facts and family.listing and type(graph := facts[0][1]) is Graph:
            return (*facts, *leftovers(claim, self._modules, copy, sketch_of(graph), None))
        return facts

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

    def choices_behind(self, domain: Any, item: Any) -> tuple[Remark, ...]:
        """The choices that led to an item, if a failed claim had it from `outcomes`."""
        members = getattr(domain, "members", None) if not hasattr(domain, "items") else domain
        for outcomes, explain in reversed(self._modules.host.outcomes):
            if type(members) is dict and members.keys() == outcomes.keys():
                return tuple(map(Remark, explain(item)))
        return ()


def _counted(family: Family, host: Host) -> Family:
    """The family, with each of its graphs charged to the look that it is a part of."""

    def codes(_: None) -> Iterator[Any]:
        for code in family.codes:
            host.graphs_tried += 1
            yield code

    return Family(Lazy(codes, None), family.decode, family.sampling)

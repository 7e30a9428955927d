"""The warning for `(u, v) ∈ K` over undirected edges, where the other direction would matter.

The compiler gives such a quantifier or set-builder a twin, which is run dry with the edges turned.
"""

from __future__ import annotations

from collections.abc import Callable, Container
from dataclasses import dataclass
from math import inf
from time import monotonic
from typing import Any

from gramp.graph.edges import Edge
from gramp.runtime.host import DryRunEnded, Where
from gramp.runtime.modules import Modules
from gramp.runtime.stack import run_aside
from gramp.values.faults import TimedOut

MOST_BYTES = 1_500_000
"""What may be copied for one place in a run. A graph of 10,000 edges takes about half of this."""

MOST_SECONDS = 0.5
"""For one place in a run. A twin may take a path that the program never takes, and never ends."""

_ALWAYS_CHECKED = 20
"""After a place has run this often, the gaps between checks grow with the count."""

Twin = Callable[[Callable[[Any, int], Any]], Any]
"""Takes the function through which each item goes, with the number of its generator."""


@dataclass
class _Budget:
    visits: int = 0
    due: float = 0  # the visit at which the next check is made
    size: int = MOST_BYTES
    seconds: float = MOST_SECONDS


class DirectionCheck:
    def __init__(self, modules: Modules) -> None:
        self._modules = modules
        self._budgets: dict[Where, _Budget] = {}

    def __call__(self, where: Where, twin: Twin, generators: int) -> None:
        budget = self._budgets.get(where) or self._budgets.setdefault(where, _Budget())
        budget.visits += 1
        if budget.visits < budget.due or self._modules.host.is_dry_run:
            return
        from gramp.claims.dry_runs import dry_copy  # a run with no such place never loads this

        def run(turn: Callable[[Any, int], Any]) -> Any:
            assert copy
            copy.reset()
            copy.host.chance.setstate(self._modules.host.chance.getstate())
            return copy.procedure(turn)

        budget.due, started = inf, monotonic()
        try:
            copy = run_aside(lambda: dry_copy(twin, self._modules, budget.size), budget.seconds)
            if copy is None:
                return
            budget.size = max(budget.size - copy.size, 1)
            found = run_aside(lambda: _depends_on_direction(run, generators), budget.seconds)
        except (DryRunEnded, TimedOut, RecursionError, MemoryError):
            return
        budget.seconds -= monotonic() - started
        if not found:
            budget.due = budget.visits + budget.visits // (_ALWAYS_CHECKED // 2)
            return
        self._modules.warn(
            where,
            "this takes each undirected edge just as it is written, "
            "and the other direction would give another answer",
            "write {u, v} ∈ K for either way round, or (u, v) ∈ arcs(G) for both",
        )


def _depends_on_direction(run: Callable[..., Any], generators: int) -> bool:
    """Turns the edges of all the generators together, and those of each alone."""

    def answer(turned: Container[int]) -> list[Any]:
        def turn(item: Any, generator: int) -> Any:
            if generator not in turned or not isinstance(item, Edge) or item.directed:
                return item
            undirected.add(generator)
            return item.v, item.u

        try:
            return [run(turn)]
        except (MemoryError, RecursionError):
            raise
        except Exception:  # an error is no answer, and the program may never meet it
            return []

    undirected: set[int] = set()
    others = answer(range(generators))
    for generator in sorted(undirected) if len(undirected) > 1 else ():
        others += answer([generator])
    as_written = answer([]) if undirected and others else []
    return any(one != other for one in as_written for other in others)

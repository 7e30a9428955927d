"""The warning for `(u, v) ∈ K` over undirected edges, where the other direction would matter.

The compiler gives such a quantifier or set-builder a twin, which is run dry with the edges turned.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any

from gramp.graph.edges import Edge
from gramp.runtime.dry_runs import dry_run, reachable
from gramp.runtime.host import DryRunEnded, Host, Where
from gramp.runtime.limits import Limits
from gramp.runtime.stack import current_watch, run_deeply
from gramp.values.faults import TimedOut
from gramp.values.snapshots import Snapshot

BUDGET = 200_000
"""The most items that the twins of one place go through in a run, which takes about 0.1 s."""

_COST_OF_A_START = 100
_MOST_SECONDS = 1.0
"""A twin may take a path that the program never takes, and that does not end."""

Twin = Callable[[Callable[[Any, int], Any]], Any]
"""Takes the function through which each item goes, with the number of its generator."""


class DirectionCheck:
    def __init__(self, host: Host, warn: Callable[[Where, str, str], None]) -> None:
        self._host, self._warn = host, warn
        self._spent: Counter[Where] = Counter()

    def check(self, where: Where, twin: Twin, generators: int, has_effects: bool) -> None:
        if self._spent[where] > BUDGET or self._host.is_dry_run:
            return
        self._spent[where] += _COST_OF_A_START
        try:
            values = reachable(twin, BUDGET - self._spent[where]) if has_effects else []
            self._spent[where] += _COST_OF_A_START * len(values) // 10
            snapshot = Snapshot(values) if values else None
            limits = Limits(_MOST_SECONDS)
            differs = run_deeply(lambda: self._differs(where, twin, generators, snapshot), limits)
        except (DryRunEnded, TimedOut, RecursionError):
            if current_watch().seconds_left <= 0:
                raise
            self._spent[where] += BUDGET
            return
        if differs:
            self._spent[where] += BUDGET
            self._warn(
                where,
                "this takes each undirected edge just as it is written, "
                "and the other direction would give another answer",
                "write {u, v} ∈ K for either way round, or (u, v) ∈ arcs(G) for both",
            )

    def _differs(self, where: Where, twin: Twin, count: int, snapshot: Snapshot | None) -> bool:
        def answer(turned: int | None) -> Any:
            def turn(item: Any, generator: int) -> Any:
                self._spent[where] += 1
                if self._spent[where] > BUDGET:
                    raise DryRunEnded
                if generator != turned or not isinstance(item, Edge) or item.directed:
                    return item
                met.add(generator)
                return item.v, item.u

            with dry_run(self._host, snapshot):
                try:
                    return twin(turn)
                except (MemoryError, RecursionError):
                    raise DryRunEnded from None
                except Exception:  # an error is no answer, and the program may never meet it
                    return None

        met: set[int] = set()
        others = [each for each in map(answer, range(count)) if each is not None]
        as_written = answer(None) if met and others else None
        return as_written is not None and any(each != as_written for each in others)

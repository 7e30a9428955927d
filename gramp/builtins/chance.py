"""Chance and time. All chance comes from one generator, so a seed repeats a whole run."""

from __future__ import annotations

from time import perf_counter
from typing import Any

from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow
from gramp.compiler.shortcuts import Value
from gramp.graph.trees import shuffle
from gramp.runtime.host import Host
from gramp.runtime.parameters import Items, as_items
from gramp.values.display import brief
from gramp.values.faults import Fault
from gramp.values.types import Range


@builtin("chance")
def seed(host: Host, n: int) -> None:
    """Starts the random numbers afresh. A run begins with the seed 0, or that of --seed.

    gramp> seed(7); a := random(); seed(7); a = random()
    true
    """
    host.seed(n)


@builtin("chance", Value("random()"))
def random(host: Host) -> float:
    """A random real, at least 0 and below 1.

    gramp> 0 <= random() < 1
    true
    """
    return host.chance.random()


@builtin("chance")
def random_int(host: Host, a: int, b: int) -> int:
    """A random integer in a..b, both ends included.

    gramp> random_int(1, 6) in 1..6
    true
    """
    if a > b:
        raise Fault(f"random_int has nothing to choose from: {brief(a)}..{brief(b)} is empty")
    return host.chance.randint(a, b)


@builtin("chance", flow=Flow.PICKS)
def choose(host: Host, S: Any) -> Any:
    """A random item of a collection. It takes constant time for a list or a range.

    gramp> choose({"a", "b"}) in {"a", "b"}
    true
    """
    pool: Any = S.items if type(S) is Range else as_items(S, "choose", "S")
    if not isinstance(pool, list | tuple | str | dict | range):
        pool = list(pool)
    size = S.size() if type(S) is Range else len(pool)
    if size == 0:
        raise Fault("choose has nothing to choose from: the collection is empty")
    position = host.chance.randrange(size)
    return host.changes.key_at(pool, position) if type(pool) is dict else pool[position]


@builtin("chance", flow=Flow.GATHERS)
def shuffled(host: Host, S: Items) -> list[Any]:
    """A list of the items in random order.

    gramp> sorted(shuffled(1..4))
    [1, 2, 3, 4]
    """
    mixed = list(S)
    shuffle(mixed, host.chance)
    return mixed


@builtin("chance")
def clock(host: Host) -> float:
    """The seconds since the run began.

    gramp> start := clock()
    gramp> clock() - start >= 0
    true
    """
    return perf_counter() - host.started

"""Chance and time. All chance comes from one generator, so a seed repeats a whole run."""

from __future__ import annotations

from fractions import Fraction
from math import isclose
from time import perf_counter
from typing import Any

from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow
from gramp.compiler.shortcuts import Value
from gramp.graph.edges import Weight
from gramp.graph.trees import shuffle
from gramp.runtime.host import Host
from gramp.runtime.modules import Modules
from gramp.runtime.parameters import Items, Task, as_items
from gramp.values.display import brief
from gramp.values.faults import Fault
from gramp.values.types import FALSE, TRUE, Range

_SIMPLE_DENOMINATOR = 1_000_000


@builtin("chance")
def seed(host: Host, n: int) -> None:
    """Starts the random numbers afresh. A run begins with the seed 0, or that of --seed.

    gramp> seed(7); a := random(); seed(7); a = random()
    true
    """
    if host.chooser:
        hint = "after seed(n) its choices are fixed; call it before outcomes, or not at all"
        raise Fault("outcomes cannot follow a procedure that calls seed", hint)
    host.seed(n)
    host.order_seed = n


@builtin("chance", Value("random()"))
def random(host: Host) -> float:
    """A random real, at least 0 and below 1.

    gramp> 0 <= random() < 1
    true
    """
    return host.chance.random()


@builtin("chance")
def coin(host: Host, p: Weight = 0.5) -> bool:
    """True with probability p.

    For `outcomes`, a real within rounding of a simple fraction counts as that, so 1/3 is exact.

    gramp> print(coin(1), coin(0), coin() in {true, false})
    true false true
    """
    if not 0 <= p <= 1:
        raise Fault(f"coin needs a probability from 0 to 1, not {brief(p)}")
    if host.chooser:
        return host.chooser.toss(_simplest(p), (FALSE, TRUE)) is TRUE
    return host.chance.random() < p


def _simplest(p: Weight) -> Fraction:
    """The fraction that a real stands for: a simple one within rounding, or else its decimal."""
    if type(p) is not float:
        return Fraction(p)
    simple = Fraction(p).limit_denominator(_SIMPLE_DENOMINATOR)
    return simple if 0 < simple < 1 and isclose(simple, p, rel_tol=1e-13) else Fraction(repr(p))


@builtin("chance")
def outcomes(modules: Modules, f: Task) -> Any:
    """A map from each result that f() can give to its exact probability.

    It runs f once for each way in which `coin`, `choose`, `random_int`, `shuffled` and a shuffled
    `spanning_tree` can fall, up to 200,000 times, each from the values as they are now. Any other
    chance is refused. An edge that f itself makes is given as the pair of its ends. A failed claim
    about a result shows the choices that led to it.

    gramp> outcomes(fn() => |{v ∈ 1..2 : coin()}|)
    {0: fraction(1, 4), 1: fraction(1, 2), 2: fraction(1, 4)}
    """
    from gramp.claims import outcomes

    return outcomes.outcomes(f, modules)


@builtin("chance")
def random_int(host: Host, a: int, b: int) -> int:
    """A random integer in a..b, both ends included.

    gramp> random_int(1, 6) in 1..6
    true
    """
    if a > b:
        raise Fault(f"random_int has nothing to choose from: {brief(a)}..{brief(b)} is empty")
    if host.chooser:
        return host.chooser.pick("random_int", range(a, b + 1), b - a + 1)  # type: ignore[no-any-return]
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
    if host.chooser:
        return host.chooser.pick("choose", list(pool) if type(pool) is dict else pool, size)
    position = host.chance.randrange(size)
    return host.changes.key_at(pool, position) if type(pool) is dict else pool[position]


@builtin("chance", flow=Flow.GATHERS)
def shuffled(host: Host, S: Items) -> list[Any]:
    """A list of the items in random order.

    gramp> sorted(shuffled(1..4))
    [1, 2, 3, 4]
    """
    mixed = list(S)
    if host.chooser:
        for at in range(len(mixed)):
            item = host.chooser.pick("shuffled", mixed[at:])
            mixed.insert(at, mixed.pop(next(i for i in range(at, len(mixed)) if mixed[i] is item)))
        return mixed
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

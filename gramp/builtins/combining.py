"""Collections made from others: subsets, orders, products and unions."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.shortcuts import LISTED, Value
from gramp.graph.edges import NUMBERS
from gramp.graph.sets import Set, combined, wrap
from gramp.runtime.parameters import Count, Items, Members, as_items
from gramp.runtime.shapes import OF_A, OF_B, PAIRS
from gramp.values.display import describe
from gramp.values.faults import Fault
from gramp.values.types import MAX_SPELLED_OUT, Lazy, Range


@builtin("collections", flow=Flow.GROUPS)
def subsets(S: Members, k: Count | None = None) -> Lazy:
    """The subsets of S that have k items; without k, all of them, smallest first. Lazy.

    gramp> list(subsets({1, 2, 3}, 2))
    [{1, 2}, {1, 3}, {2, 3}]
    """

    def generate(pool: tuple[Any, ...]) -> Iterator[Set]:
        for size in range(len(pool) + 1) if k is None else [min(k, len(pool) + 1)]:
            yield from map(wrap, map(dict.fromkeys, combinations(pool, size)))

    return Lazy(generate, tuple(S))


@builtin("collections", takes=[OF_A], gives={"item": OF_A})
def permutations(S: Items, k: Count | None = None) -> Lazy:
    """Each order of the items of S, or of k of them, as a tuple. Lazy.

    gramp> list(permutations(1..3, 2))
    [(1, 2), (1, 3), (2, 1), (2, 3), (3, 1), (3, 2)]
    """
    pool = tuple(S)
    size = len(pool) if k is None else min(k, len(pool) + 1)
    return Lazy(lambda items: itertools.permutations(items, size), pool)


@builtin(
    "collections", LISTED, Value("A * B", Kind.NUMBER, Kind.NUMBER), takes=[OF_A, OF_B], gives=PAIRS
)
def product(A: Any, *more: Any) -> Any:
    """A × B × …: the tuples with one item from each collection, or the product of numbers.

    Sets give a set, and other collections a list. With one collection of numbers it multiplies
    them, as ∏ does.

    gramp> print(product({1, 2}, {"a"}), product(1..4))
    {(1, "a"), (2, "a")} 24
    """
    factors = [A, *more] if more else list(as_items(A, "product", "A"))
    others = [each for each in factors if type(each) not in NUMBERS]
    if not others:
        return math.prod(factors)
    if not more:
        hint = "for the product of sets, write A × B, or product(A, B)"
        raise Fault(f"product needs numbers, but one item is {describe(others[0])}", hint)
    if len(others) < len(factors):
        number = next(each for each in factors if type(each) in NUMBERS)
        raise Fault(f"cannot multiply {describe(number)} and {describe(others[0])}")
    pools = [tuple(as_items(each, "product", "A")) for each in factors]
    if math.prod(map(len, pools)) > MAX_SPELLED_OUT:
        hint = "a loop inside a loop goes over them without holding them"
        raise Fault(f"this product has more than {MAX_SPELLED_OUT:,} items", hint)
    tuples = itertools.product(*pools)
    return Set.of(tuples) if all(type(each) in (Set, Range) for each in factors) else list(tuples)


@builtin("collections", takes=[OF_A, OF_B], gives=PAIRS)
def zip_(A: Any, B: Any, *more: Any) -> list[Any]:
    """The list of tuples of the collections' first items, their second items, and so on.

    They must be equally long, so that nothing is left out unseen.

    gramp> zip(1..2, ["a", "b"])
    [(1, "a"), (2, "b")]
    """
    named = [("A", A), ("B", B), *(("more", each) for each in more)]
    columns = [list(as_items(each, "zip", name)) for name, each in named]
    sizes = sorted(set(map(len, columns)))
    if sizes[1:]:
        raise Fault(
            f"zip needs equally long collections, but one has {sizes[0]} items and one {sizes[-1]}",
            "for a list's neighbouring items, write zip(L[0..|L| - 2], L[1..|L| - 1])",
        )
    return list(zip(*columns, strict=True))


def each_set(sets: Items, user: str) -> Iterator[Set]:
    for each in sets:
        if type(each) not in (Set, Range):
            raise Fault(f"{user} needs a collection of sets, but it holds {describe(each)}")
        yield each if type(each) is Set else each.as_set()


@builtin("collections", takes=[OF_A], gives="A")
def union_all(sets: Items) -> Set:
    """The union of all the sets, as ⋃ gives it.

    gramp> union_all([{1, 2}, {2, 3}])
    {1, 2, 3}
    """
    return combined(each_set(sets, "union_all"), dict.update)


@builtin("collections", takes=[OF_A], gives="A")
def intersect_all(sets: Items) -> Set:
    """The items that are in all the sets, as ⋂ gives them. There must be at least one set.

    gramp> intersect_all([{1, 2}, {2, 3}])
    {2}
    """
    result = None
    for each in each_set(sets, "intersect_all"):
        result = Set(each.members.copy()) if result is None else result & each
    if result is None:
        hint = "the intersection of no sets would hold everything; test for that case first"
        raise Fault("intersect_all needs at least one set, but the collection is empty", hint)
    return result

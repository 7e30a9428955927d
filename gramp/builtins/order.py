"""The least, the greatest, and sorting."""

from __future__ import annotations

from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.shortcuts import LISTED, Fold, Shortcut, Value
from gramp.runtime.parameters import Items, Key, as_items
from gramp.runtime.shapes import PAIRS
from gramp.runtime.sorting import sorted_in_steps
from gramp.values.display import describe
from gramp.values.faults import Fault
from gramp.values.ordering import precedes, rank, require_ordered

_OPPOSITE = {"<": ">", ">": "<"}


def _extreme_shortcuts(sign: str) -> list[Shortcut]:
    """Two numbers that have no order include a nan, which the built-in refuses."""
    of_numbers = f"B if A {_OPPOSITE[sign]} B else A if A {sign}= B else F(A, B)"
    are_numbers = "type(A) is type(B) is int or type(A) in numbers and type(B) in numbers"
    first, second = ("A", "RESULT") if sign == "<" else ("RESULT", "A")
    better = f"A {sign} RESULT if type(A) is type(RESULT) is int else precedes({first}, {second})"
    return [
        Value(f"B if A {_OPPOSITE[sign]} B else A", Kind.INT, Kind.INT),
        Value(of_numbers, Kind.NUMBER, Kind.NUMBER),
        Value(f"({of_numbers}) if {are_numbers} else F(A, B)", Kind.ANY, Kind.ANY),
        Fold(
            "missing",
            f"if RESULT is missing or ({better}): RESULT = A",
            "RESULT if RESULT is not missing else F(())",
        ),
    ]


def _candidates(name: str, S: Any, more: tuple[Any, ...], key: Key | None) -> Iterator[Any]:
    if not more:
        return iter(as_items(S, name, "S"))
    for other in () if key else more:
        if type(other) is not type(S) and rank(other)[0] != rank(S)[0]:
            several = isinstance(S, list) or isinstance(other, list)
            hint = "give it one collection, or several things of one kind" if several else None
            raise Fault(f"{name} cannot compare {describe(S)} with {describe(other)}", hint)
    return iter((S, *more))


def _extreme(name: str, S: Any, more: tuple[Any, ...], key: Key | None) -> Any:
    """A Python loop, so that a key can recurse without using the C stack."""
    least = name == "min"
    candidates = _candidates(name, S, more, key)
    for best in candidates:
        best_score = key(best) if key else best
        for item in candidates:
            score = key(item) if key else item
            if type(score) is type(best_score) is int:
                better = score < best_score if least else score > best_score
            else:
                better = precedes(score, best_score) if least else precedes(best_score, score)
            if better:
                best, best_score = item, score
        return best
    raise Fault(f"{name} needs at least one item, but the collection is empty")


@builtin("collections", *_extreme_shortcuts("<"), flow=Flow.PICKS)
def min_(S: Any, *more: Any, key: Key | None = None) -> Any:
    """The least item of a collection, or of several arguments. Of equals, the first.

    With `key`, a procedure or a map, it is the item whose key is least.

    gramp> print(min(3, 2), min({"a", "b"}, key := {"a": 5, "b": 4}))
    2 b
    """
    return _extreme("min", S, more, key)


@builtin("collections", *_extreme_shortcuts(">"), flow=Flow.PICKS)
def max_(S: Any, *more: Any, key: Key | None = None) -> Any:
    """The greatest item of a collection, or of several arguments. Of equals, the first.

    With `key`, a procedure or a map, it is the item whose key is greatest.

    gramp> max([{1}, {2, 3}], key := fn(S) => |S|)
    {2, 3}
    """
    return _extreme("max", S, more, key)


def _best_argument(name: str, M: Any) -> Any:
    pairs = list(M.items() if type(M) is dict else as_items(M, f"arg{name}", "M"))
    for pair in pairs:
        if type(pair) is not tuple or len(pair) != 2:
            hint = f"write arg{name} x ∈ S : f(x)"
            wanted = "a map, or pairs (x, value)"
            raise Fault(f"arg{name} needs {wanted}, but one item is {describe(pair)}", hint)
    if not pairs:
        raise Fault(f"arg{name} needs at least one item, but the collection is empty")
    return _extreme(name, pairs, (), itemgetter(1))[0]


@builtin("collections", LISTED, takes=[PAIRS], gives="A")
def argmin(M: Any) -> Any:
    """The key of a map's least value; of equals, the first. M may also be pairs (x, value).

    `argmin x ∈ S : t` is the first x at which t is least.

    gramp> print(argmin({"a": 5, "b": 4}), argmin x ∈ -3..3 : abs(x - 1))
    b 1
    """
    return _best_argument("min", M)


@builtin("collections", LISTED, takes=[PAIRS], gives="A")
def argmax(M: Any) -> Any:
    """The key of a map's greatest value; of equals, the first. M may also be pairs (x, value).

    `argmax x ∈ S : t` is the first x at which t is greatest.

    gramp> print(argmax({"a": 5, "b": 4}), argmax x ∈ -3..3 : abs(x))
    a -3
    """
    return _best_argument("max", M)


@builtin("collections", LISTED, flow=Flow.GATHERS)
def sorted_(S: Items, key: Key | None = None, descending: bool = False) -> list[Any]:
    """A list of the items in rising order, by `key` if it is given. Equals keep their order.

    Mixed labels sort as numbers, then strings, then tuples. Edges sort by their ends.

    gramp> sorted({"b", 2, "a", 1})
    [1, 2, "a", "b"]
    gramp> sorted(graph {1 -- 2 : 9, 2 -- 3 : 4}.E, key := weight)
    [2 -- 3, 1 -- 2]
    """
    unsorted = list(S)
    scores = [key(item) for item in unsorted] if key else unsorted
    try:
        if key is None:
            return require_ordered(sorted_in_steps(unsorted, reverse=descending), descending)
        order = _order(scores, descending)
    except TypeError:
        order = _order([rank(each) for each in scores], descending)
    return [unsorted[position] for position in order]


def _order(scores: list[Any], descending: bool) -> list[int]:
    order = sorted_in_steps(range(len(scores)), key=scores.__getitem__, reverse=descending)
    if not set(map(type, scores)) <= {int, str}:
        require_ordered([scores[position] for position in order], descending)
    return order

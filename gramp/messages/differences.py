"""Where two values differ, for an assertion whose values are too large to compare by eye."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import Any

from gramp.base.errors import counted
from gramp.graph.equality import EndsIndex
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.values.display import brief, kind_of
from gramp.values.lookup import is_equal
from gramp.values.types import MISSING, Range, Record, fields_of
from gramp.values.worklists import WorkList

_MOST_SHOWN = 3
_MOST_DEPTH = 6
_LONGEST_RANGE = 1_000_000
_CONTEXT = 20
"""A string is shown for this many characters from where it differs."""


def differences(a: Any, b: Any, left: str, right: str, depth: int = 0) -> list[str]:
    """Lines on the first keys, members or positions at which a and b differ, given their texts."""
    a, b = _plain(a), _plain(b)
    if type(a) is type(b) and depth < _MOST_DEPTH:
        if type(a) is Set:
            return missing(a, b, left, right) + missing(b, a, right, left)
        if type(a) is Graph:
            return _of_graphs(a, b, left, right)
        if type(a) is str and max(len(a), len(b)) > _CONTEXT:
            at = next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), None)
            at = min(len(a), len(b)) if at is None else at
            one, other = (brief(each[at : at + _CONTEXT]) for each in (a, b))
            return [f"from position {at}, {left} has {one} and {right} has {other}"]
        if isinstance(a, dict | list | tuple | Record):
            return _of_parts(a, b, left, right, depth)
    if depth:
        return [f"{left} is {brief(a)}, but {right} is {brief(b)}"]
    kinds = kind_of(a), kind_of(b)
    return [f"{left} is a {kinds[0]}, but {right} is a {kinds[1]}"] * (kinds[0] != kinds[1])


def missing(part: Any, whole: Any, left: str, right: str) -> list[str]:
    """A line on the first members of one set that another lacks."""
    part = _plain(part)
    lacking = [x for x in part if x not in whole] if type(part) is Set else []
    if not lacking:
        return []
    first = lacking[0]
    is_alike = isinstance(first, Edge) and type(whole) is Set and tuple(first) in whole
    why = " (its edge with those ends is a parallel one, or another graph's)" * is_alike
    return [f"{left} has {_some(lacking, len(lacking))}, which {right} lacks{why}"]


def _plain(value: Any) -> Any:
    if type(value) is Range and value.size() <= _LONGEST_RANGE:
        return value.as_set()
    return value.in_order() if isinstance(value, WorkList) else value


def _some(items: Iterable[Any], count: int) -> str:
    more = f" and {count - _MOST_SHOWN:,} more" if count > _MOST_SHOWN else ""
    return ", ".join(map(brief, islice(items, _MOST_SHOWN))) + more


def _of_parts(a: Any, b: Any, left: str, right: str, depth: int) -> list[str]:
    """Compares two maps, records, lists or tuples part by part."""
    lines, step = [], "[{}]"
    if type(a) is Record:
        a, b, step = fields_of(a), fields_of(b), ".{}"
    if type(a) is dict:
        for one, other, texts in (a, b, (left, right)), (b, a, (right, left)):
            lines += missing(Set(one), Set(other), *(f"keys({each})" for each in texts))
        index = EndsIndex(b)
        twins = ((key, [key] if key in b else index.matches(key)) for key in a)
        parts = [(key, a[key], b[found[0]] if found else MISSING) for key, found in twins]
    else:
        parts = [(at, *both) for at, both in enumerate(zip(a, b, strict=False))]
        if len(a) != len(b):
            lines.append(f"{left} has {counted(len(a), 'item')}, and {right} has {len(b):,}")
    unlike = [(key, x, y) for key, x, y in parts if not (y is MISSING or x == y or is_equal(x, y))]
    for key, x, y in unlike[: 1 if depth else _MOST_SHOWN]:
        path = step.format(key if step == ".{}" else brief(key))
        lines += differences(x, y, left + path, right + path, depth + 1)
    if not depth and len(unlike) > _MOST_SHOWN:
        lines.append(f"they differ in {counted(len(unlike) - _MOST_SHOWN, 'more place')}")
    return lines


def _of_graphs(a: Graph, b: Graph, left: str, right: str) -> list[str]:
    if a.directed != b.directed:
        return [f"only {left if a.directed else right} is a digraph"]
    lines = differences(a.V, b.V, f"{left}.V", f"{right}.V")
    ends = tuple if a.directed else frozenset
    for one, other, texts in (a, b, (left, right)), (b, a, (right, left)):
        spare = Counter((ends(edge), edge.weight) for edge in other.edges)
        extra = []
        for edge in one.edges:
            spare[ends(edge), edge.weight] -= 1
            extra += [edge] if spare[ends(edge), edge.weight] < 0 else []
        if extra:
            first = f"the edge {brief(extra[0])} of weight {brief(extra[0].weight)}"
            more = f" and {len(extra) - 1:,} more" if extra[1:] else ""
            lines.append(f"{texts[0]} has {first}{more}, which {texts[1]} lacks")
    return lines

"""The order that `sorted`, `min` and `max` use.

It is that of `<`, extended so that labels of any kinds, and edges, can be sorted together:
numbers, then strings, then tuples, then lists, then edges by their ends.
"""

from itertools import islice
from operator import ge, le
from typing import Any

from gramp.graph.edges import NUMBERS
from gramp.graph.model import Edge
from gramp.values.display import describe
from gramp.values.faults import Fault

_LISTS = 3
"""Their rank, which follows those of all labels."""


def rank(value: object) -> tuple[Any, ...]:
    if type(value) in NUMBERS:
        if value != value:
            raise _unordered()
        return 0, value
    if isinstance(value, str):
        return 1, value
    if isinstance(value, tuple | list):
        return 2 if isinstance(value, tuple) else _LISTS, [rank(item) for item in value]
    if isinstance(value, Edge):
        return _LISTS + 1, rank(value.u), rank(value.v)
    raise Fault(
        f"{describe(value)} has no order to compare it by",
        "give a key whose values are numbers, as in max(S, key := fn(x) => |x|)",
    )


def precedes(a: Any, b: Any) -> bool:
    """Whether a < b, for `min` and `max`. A list or an edge among labels is refused as a slip."""
    try:
        if a < b:
            return True
        if a >= b:
            return False
    except TypeError:
        first, second = rank(a), rank(b)
        if first[0] != second[0] and max(first[0], second[0]) >= _LISTS:
            one, other = (a, b) if first[0] < second[0] else (b, a)
            raise Fault(f"{describe(one)} cannot be compared with {describe(other)}") from None
        return precedes(first, second)
    raise _unordered()


def require_ordered(items: list[Any], descending: bool) -> list[Any]:
    """Checks a sorted list, since Python sorts round a nan and leaves the rest in no order."""
    if not all(map(ge if descending else le, items, islice(items, 1, None))):
        raise _unordered()
    return items


def _unordered() -> Fault:
    return Fault(
        "nan is neither less nor greater than a number, so these have no order",
        "infinity - infinity and 0 * infinity are nan; leave the infinite values out with `where`",
    )

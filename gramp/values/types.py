"""The kinds of value that Python lacks."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from types import FunctionType
from typing import Any, Final

from gramp.graph.edges import NUMBERS, CopiedEdge, Edge
from gramp.graph.equality import Members
from gramp.graph.freezing import NotAKey
from gramp.graph.sets import FROZEN, Set
from gramp.values.faults import Fault
from gramp.values.spelling import python_attribute

MAX_SPELLED_OUT = 100_000_000
"""The most items of a range that become a set or list: more would take minutes and many GB."""


class Boolean:
    """A truth value that is no number, so `true + 1` fails and `true = 1` is false."""

    __slots__ = ()

    def __bool__(self) -> bool:
        return self is TRUE

    def __radd__(self, other: object) -> Set:
        return other.with_item(self) if type(other) is Set else NotImplemented

    def __rsub__(self, other: object) -> Set:
        return other - Set({self: None}) if type(other) is Set else NotImplemented


TRUE: Final[Boolean] = Boolean()
FALSE: Final[Boolean] = Boolean()

MISSING: Final[Any] = object()
"""Stands for an argument that was not given."""

PLAIN: Final = NUMBERS | frozenset({str, Boolean, type(None), Edge, CopiedEdge, FunctionType})
"""The types whose values go into a set as they are."""


class Range:
    """`low..high`: a set of integers that takes no room."""

    __slots__ = ("items",)

    def __init__(self, low: int, high: int) -> None:
        self.items = range(low, high + 1)

    def size(self) -> int:
        return max(self.items.stop - self.items.start, 0)

    def spelled_out(self) -> range:
        if self.size() > MAX_SPELLED_OUT:
            raise Fault(
                f"this range has more than {MAX_SPELLED_OUT:,} items, too many to hold at once",
                "a `for` loop, a quantifier and `in` work on a range of any size",
            )
        return self.items

    def as_set(self) -> Set:
        return Set.of(self.spelled_out())

    @property
    def members(self) -> Members:
        return dict.fromkeys(self.spelled_out())

    def frozen_copy(self) -> Set:
        return Set(self.members, FROZEN)

    def __len__(self) -> int:
        return self.size()

    def __iter__(self) -> Iterator[int]:
        return iter(self.items)

    def __getitem__(self, index: int) -> int:
        return self.items[index]

    def __contains__(self, item: Any) -> bool:
        if type(item) is not int and type(item) in NUMBERS and item % 1 == 0:
            item = int(item)
        return type(item) is int and item in self.items

    def __eq__(self, other: object) -> bool:
        if type(other) is Set:
            return len(other) == self.size() and all(item in self for item in other)
        if isinstance(other, Edge | tuple):
            return self.size() <= 2 and self.as_set() == other
        return type(other) is Range and self.items == other.items

    def __hash__(self) -> int:
        return hash(self.as_set())

    def __add__(self, item: object) -> Set:
        return self.as_set() + item

    def __sub__(self, other: object) -> Set:
        if not isinstance(other, Set | Range):
            return self.as_set() - other
        return Set.of(item for item in self.spelled_out() if item not in other)

    def __rsub__(self, other: object) -> Set:
        if type(other) is not Set:
            return NotImplemented
        return Set.of(item for item in other if item not in self)


class Record:
    """A record, whose fields are its attributes under the names that `python_attribute` gives."""

    def __init__(self, /, **fields: Any) -> None:
        for name, value in fields.items():
            setattr(self, python_attribute(name), value)

    def __eq__(self, other: object) -> bool:
        return type(other) is Record and vars(self) == vars(other)


def fields_of(record: Record) -> dict[str, Any]:
    return {name.removeprefix("."): value for name, value in vars(record).items()}


class Lazy:
    """Items that are made as they are needed. Each loop starts afresh, so none finds it used up."""

    __slots__ = ("_argument", "_generate")

    def __init__(self, generate: Callable[[Any], Iterator[Any]], argument: object) -> None:
        self._generate = generate
        self._argument = argument

    def __iter__(self) -> Iterator[Any]:
        return self._generate(self._argument)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __eq__(self, other: object) -> bool:
        if type(other) is Set and not other.members:
            return not any(True for _ in self)
        return self is other

    __hash__ = object.__hash__

    def frozen_copy(self) -> Lazy:
        raise NotAKey(self)


class Pairs(list[Any]):
    """A list made from a vertex's edges; a loop over it notices when those change."""

    __slots__ = ("source",)
    source: Members

"""Stacks, queues and heaps. A loop over one goes in the order of `pop`."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import Any

from gramp.graph.edges import is_number
from gramp.graph.freezing import freeze
from gramp.graph.sets import Set
from gramp.values.faults import CollectionChanged, Fault
from gramp.values.types import PLAIN

Entry = tuple[Any, int, Any]


class WorkList:
    __slots__ = ("items",)
    items: Any
    __hash__ = None  # type: ignore[assignment]

    def __len__(self) -> int:
        return len(self.items)

    def in_order(self) -> list[Any]:
        return list(self.items)

    def __contains__(self, item: object) -> bool:
        return item in self.items

    def __iter__(self) -> Iterator[Any]:
        items, size = self.items, len(self.items)
        first, last = (items[0], items[-1]) if size else (None, None)
        for item in self.in_order():
            yield item
            if len(items) != size or items[0] is not first or items[-1] is not last:
                raise CollectionChanged

    def __eq__(self, other: object) -> bool:
        """An empty one equals the empty set, so that `while Q ≠ ∅` works as the books write it."""
        if type(other) is Set:
            return not self.items and not other.members
        return isinstance(other, type(self)) and self.in_order() == other.in_order()

    def pop(self) -> Any:
        return self.items.pop()

    def copy(self) -> WorkList:
        twin = type(self)()
        twin.items = self.items.copy()
        return twin


class Stack(WorkList):
    __slots__ = ()

    def __init__(self) -> None:
        self.items = []

    def in_order(self) -> list[Any]:
        return list(reversed(self.items))


class Queue(WorkList):
    __slots__ = ()

    def __init__(self) -> None:
        self.items = deque()

    def pop(self) -> Any:
        return self.items.popleft()


class Heap(WorkList):
    """Each entry is (priority, serial number, item), so a tie never reaches the item.

    `decrease` leaves the old entry where it is, as a stale one. The top entry is never stale.
    """

    __slots__ = ("index", "is_plain", "serial", "shape", "stale")

    def __init__(self) -> None:
        self.items = []
        self.shape: object = None  # of the priorities in it, which must all be comparable
        self.index: dict[object, Entry] | None = None  # by item, once `decrease` is used
        self.stale: set[int] = set()
        self.serial = 0  # of the latest entry
        # Whether it has only had integers and reals for priorities, and no `decrease`. Compiled
        # code then uses `heapq` itself, in one step that no stop can come into.
        self.is_plain = False

    def __len__(self) -> int:
        return len(self.items) - len(self.stale)

    def __contains__(self, item: object) -> bool:
        # An item that was pushed twice has only its later entry in the index.
        if self.index is not None and len(self.index) == len(self) and type(item) in (int, str):
            return item in self.index
        return any(x == item and serial not in self.stale for _, serial, x in self.items)

    def _admit(self, priority: object) -> None:
        shape = float if is_number(priority) else _shape(priority)
        if shape != self.shape and self.items:
            raise Fault(
                "this priority cannot be compared with those that are in the heap",
                "use numbers throughout, or strings, or tuples that are all made alike",
            )
        is_plain = type(priority) in (int, float) and self.index is None
        self.shape, self.is_plain = shape, is_plain and (self.is_plain or not self.items)

    def push(self, item: object, priority: object) -> None:
        self._admit(priority)
        self._insert(priority, item if self.index is None else freeze(item))

    def decrease(self, item: object, priority: Any) -> None:
        if type(priority) is not int or self.shape is not float:
            self._admit(priority)
        index = self.index
        if index is None:
            self.is_plain = False
            self.items[:] = [(rank, serial, freeze(x)) for rank, serial, x in self.items]
            index = self.index = self._by_item()
        if type(item) not in PLAIN:
            item = freeze(item)
        old = index.get(item)
        if old is None or priority < old[0]:
            self._insert(priority, item, old)

    def _insert(self, priority: object, item: object, replaced: Entry | None = None) -> None:
        self.serial += 1
        entry = priority, self.serial, item
        try:
            heappush(self.items, entry)
            if replaced is not None:
                self.stale.add(replaced[1])
            if self.index is not None:
                self.index[item] = entry
        except BaseException:
            self._repair(entry[1], replaced)
            raise

    def pop(self) -> Any:
        items, stale, index = self.items, self.stale, self.index
        try:
            entry: Entry = heappop(items)
            if index is not None and index.get(entry[2]) is entry:
                del index[entry[2]]
            while stale and items[0][1] in stale:
                stale.remove(heappop(items)[1])
        except BaseException:
            self._repair()
            raise
        return entry[2]

    def _repair(self, new: int | None = None, replaced: Entry | None = None) -> None:
        """Makes the heap whole after a stop in the middle of a change, and undoes an insertion."""
        dead = (self.stale | {new}) - {replaced and replaced[1]}
        self.items[:] = sorted(entry for entry in self.items if entry[1] not in dead)
        self.stale.clear()
        self.index = None if self.index is None else self._by_item()

    def _by_item(self) -> dict[object, Entry]:
        return {entry[2]: entry for entry in sorted(self.items, key=lambda entry: entry[1])}

    def _live(self) -> list[Entry]:
        return sorted(entry for entry in self.items if entry[1] not in self.stale)

    def entries(self) -> list[tuple[Any, Any]]:
        return [(item, priority) for priority, _, item in self._live()]

    def in_order(self) -> list[Any]:
        return [item for item, _ in self.entries()]

    def copy(self) -> Heap:
        twin = Heap()
        twin.items, twin.shape = self._live(), self.shape
        twin.serial, twin.is_plain = self.serial, self.is_plain
        return twin


def _shape(priority: object) -> object:
    if type(priority) is tuple:
        return tuple([_shape(part) for part in priority])
    if is_number(priority):
        return float
    if type(priority) is str:
        return str
    raise Fault(
        "a priority must be a number, a string or a tuple of them",
        "the item comes first: push(H, item, priority)",
    )

"""A run's log of removals from collections, and the indexes that have to follow those.

Python notices when a dict's size changes under a loop, but not a removal that an insertion makes
up for. Whoever removes from a collection notes it in the log. A loop remembers `count`, which costs
almost nothing, and looks closer only when that has moved.
"""

from __future__ import annotations

import gc
from collections.abc import Callable
from itertools import islice
from typing import Any, Protocol, TypeVar
from weakref import WeakSet

from gramp.graph.equality import ATOMS, SMALL, EndsIndex, Members, matches_among
from gramp.graph.ranks import RankIndex
from gramp.graph.sets import Set

SEVERAL = object()
"""Stands for the key that was removed, after any other change."""

_VALUES: type = type({}.values())

_LARGE = 400
"""In a dict of fewer keys, a walk to a position or past the gaps of removals costs nothing."""

_SCAN_TO_COPY = 100
"""Moving a key costs about as much as passing this many gaps, counted twice."""

_LEAST_KEPT, _MOST_KEPT, _MOST_KEYS_KEPT = 16, 256, 500_000
"""An index keeps its dict alive, so those that were used longest ago are dropped."""


class Follower(Protocol):
    """An index of a dict, which must hear of each removal from it."""

    members: Members

    def removed(self, key: object) -> None: ...


I = TypeVar("I", bound=Follower)  # noqa: E741


class ChangeLog:
    """Maps and lists are Python's own and have no room for notes, so this goes by address."""

    def __init__(self) -> None:
        self.count = 0
        self.epoch = object()  # two results of `last_change` can be compared within one epoch
        # A reused address is harmless: a loop holds its collection, so every later entry at that
        # address is about it.
        self._latest: dict[int, int] = {}
        self._indexes: dict[int, dict[object, Follower]] = {}
        self._linked: WeakSet[ChangeLog] | None = None

    def link(self, other: ChangeLog) -> None:
        """Makes two logs one, once a run can call the procedures of another.

        Compiled code holds each log, so both objects stay, and they share their attributes.
        """
        if self.epoch is other.epoch:
            return
        logs = [*(self._linked or [self]), *(other._linked or [other])]
        merged = ChangeLog()
        merged.count, merged._linked = max(self.count, other.count), WeakSet(logs)
        for log in logs:
            log.__dict__ = merged.__dict__

    def note_addition(self, collection: object) -> None:
        """Tells the loops over a snapshot of the collection, which Python would not stop."""
        self._latest[id(collection)] = self.count = self.count + 1

    def note(self, collection: object, removed: object = SEVERAL) -> None:
        address = id(collection)
        self._latest[address] = self.count = self.count + 1
        if address in self._indexes:
            # The indexes are away meanwhile, so that a stop cannot leave one half told.
            indexes = self._indexes.pop(address, {})
            if removed is not SEVERAL:
                for index in indexes.values():
                    index.removed(removed)
                self._indexes[address] = indexes

    def remove(self, items: Set, key: object) -> None:
        """Takes a key out of a set's dict. The usual case is spelled out, for speed."""
        members, address = items.members, id(items.members)
        items.hashed = None
        if items.index is not None:
            items.index.removed(key)
        del members[key]
        if address in self._indexes:
            self.note(members, key)
        else:
            self._latest[address] = self.count = self.count + 1

    def last_change(self, collection: object) -> int:
        """The `count` just after the last removal from the collection."""
        return self._latest.get(id(collection), 0)

    def forget_indexes(self) -> None:
        """A stop may have come between a removal and its note, or in the middle of an update."""
        self._indexes.clear()

    def matches(self, item: object, collection: Set | Members) -> list[Any]:
        """The members or keys that equal an item which the dict does not have as it is."""
        if isinstance(collection, Set):
            return collection.matches(item)
        if type(item) is tuple and len(item) != 2 and ATOMS.issuperset(map(type, item)):
            return []  # it is no pair, and holds none
        if len(collection) <= SMALL:
            return matches_among(item, collection)
        return self._index(collection, EndsIndex).matches(item)

    def key_at(self, members: Members, position: int) -> Any:
        if len(members) > _LARGE:
            return self._index(members, RankIndex).key_at(position)
        return next(islice(members, position, None))

    def looked_at_an_end(self, collection: Any) -> None:
        """Keeps it quick to take one first or last key after another; see `_Gaps`."""
        members = collection.members if type(collection) is Set else collection
        if type(members) is _VALUES:  # a vertex's far ends; nothing else leads to their dict
            members = next(iter(gc.get_referents(members)), None)
        if type(members) is dict and len(members) > _LARGE:
            self._index(members, _Gaps)

    def _index(self, members: Members, make: Callable[[Members], I]) -> I:
        indexes: dict[object, Any] | None = self._indexes.pop(id(members), None)
        if indexes is None:
            indexes = {}
            self._make_room()
        if make not in indexes:
            indexes[make] = make(members)
        self._indexes[id(members)] = indexes
        return indexes[make]  # type: ignore[no-any-return]

    def _make_room(self) -> None:
        """Works on a copy of the table, which a linked run on another thread may be using."""
        sizes = {
            address: sum([len(index.members) for index in list(each.values())])
            for address, each in self._indexes.copy().items()
        }
        kept, keys = len(sizes), sum(sizes.values())
        for address, size in sizes.items():
            if kept <= _LEAST_KEPT or (kept <= _MOST_KEPT and keys <= _MOST_KEYS_KEPT):
                break
            self._indexes.pop(address, None)
            kept, keys = kept - 1, keys - size


class _Gaps:
    """Python finds a dict's first or last key by passing the gaps that removals have left.

    Taking one after another would be quadratic, so such a dict gets its gaps closed at times.
    That happens at a removal, after which no loop over it may go on anyway.
    """

    def __init__(self, members: Members) -> None:
        self.members = members
        self._count = 0

    def removed(self, key: object) -> None:
        members = self.members
        self._count += 1
        if self._count * self._count > _SCAN_TO_COPY * len(members):
            self._count, close = 0, dict(members.items())
            try:
                members.clear()
            finally:  # a stop may come just here
                members.update(close)

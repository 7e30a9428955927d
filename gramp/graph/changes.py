"""A log that tells whether a collection has changed since some moment.

Python notices when a dict's size changes under a loop, but not a removal that an insertion makes
up for. Whoever removes from a dict notes it here. A watcher remembers `count`, which costs almost
nothing, and looks closer only when that has moved.
"""

import gc
from collections.abc import Callable
from typing import Any

Follower = Callable[[Any, object], None]
"""Hears of a dict and the key that was removed from it, or else of SEVERAL."""

SEVERAL = object()

_VALUES: type = type({}.values())

_SMALL = 500
"""In a dict of fewer keys, the gaps that removals leave cost nothing to pass."""

_SCAN_TO_COPY = 100
"""Moving a key costs about as much as passing this many gaps, counted twice."""


class ChangeLog:
    __slots__ = ("_latest", "count", "followers")

    def __init__(self) -> None:
        self.count = 0
        # Keyed by address, so that the log keeps nothing alive. A reused address is harmless:
        # a watcher holds its collection, so every later entry at that address is about it.
        self._latest: dict[int, int] = {}
        self.followers: dict[int, Follower] = {}

    def note(self, collection: object, removed: object = SEVERAL) -> None:
        address = id(collection)
        self._latest[address] = self.count = self.count + 1
        if address in self.followers:
            self.followers[address](collection, removed)

    def latest(self, collection: object) -> int:
        return self._latest.get(id(collection), 0)

    def changed_since(self, collection: object, count: int) -> bool:
        return self._latest.get(id(collection), 0) > count

    def looked_at_an_end(self, collection: Any) -> None:
        """Python finds a dict's first or last key by passing the gaps that removals have left.

        Taking one after another would be quadratic, so such a dict gets its gaps closed at times.
        That happens at a removal, after which no loop over it may go on anyway.
        """
        members = getattr(collection, "members", collection)
        if type(members) is _VALUES:  # a vertex's far ends; nothing else leads to their dict
            members = next(iter(gc.get_referents(members)), None)
        if type(members) is not dict or len(members) < _SMALL or id(members) in self.followers:
            return
        gaps = 0

        def close_gaps(members: Any, removed: object) -> None:
            nonlocal gaps
            gaps += 1
            if gaps * gaps > _SCAN_TO_COPY * len(members):
                del self.followers[id(members)]
                if type(members) is dict:  # another object may have the address by now
                    close = dict(members.items())
                    members.clear()
                    members.update(close)

        self.followers[id(members)] = close_gaps


CHANGES = ChangeLog()

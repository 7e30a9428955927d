"""The key at a position of a dict, in logarithmic time while keys come and go."""

from __future__ import annotations

from itertools import islice
from typing import Any

from gramp.graph.equality import Members

_LOOKS_BEFORE_INDEXING = 20
"""Making an index costs about as much as this many walks to a position."""


class RankIndex:
    """A Fenwick tree that counts the keys still there, among all that have been."""

    def __init__(self, members: Members) -> None:
        self.members = members
        self._looks = 0
        self._keys: list[Any] = []
        self._place: dict[Any, int] = {}  # counted from 1
        self._counts = [0]

    def removed(self, key: object) -> None:
        place, counts = self._place.pop(key, 0), self._counts
        while 0 < place < len(counts):
            counts[place] -= 1
            place += place & -place

    def key_at(self, position: int) -> Any:
        members, counts = self.members, self._counts
        self._looks += 1
        if self._looks <= _LOOKS_BEFORE_INDEXING:
            return next(islice(members, position, None))
        if len(counts) > 4 * len(members):
            self._keys, self._place, counts[1:] = [], {}, []
        if new := len(members) - len(self._place):
            for key in reversed(list(islice(reversed(members), new))):
                self._append(key)
        place, step = 0, 1 << len(counts).bit_length()
        while step := step >> 1:
            if place + step < len(counts) and counts[place + step] <= position:
                place += step
                position -= counts[place]
        return self._keys[place]

    def _append(self, key: object) -> None:
        counts, place, total = self._counts, len(self._counts), 1
        below = place - 1
        while below > place - (place & -place):
            total += counts[below]
            below -= below & -below
        counts.append(total)
        self._keys.append(key)
        self._place[key] = place

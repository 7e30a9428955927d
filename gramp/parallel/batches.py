"""The items of one call: cut into batches as they are needed, and their results put in order."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import islice
from typing import Any, NamedTuple

from gramp.parallel.identities import IdentityTable
from gramp.parallel.packing import pack
from gramp.parallel.unpacking import Parcel
from gramp.parallel.worker import Batch, BatchResult
from gramp.runtime.host import Host

_LARGEST_BATCH = 10_000
_GROWTH = 8


class PackedItem(NamedTuple):
    value: Any  # the item, or its code in a family
    packed: Any
    table: IdentityTable


class Chunk(NamedTuple):
    """The caller's record of the items of one batch."""

    first: int
    items: list[PackedItem]

    @property
    def portable(self) -> bool:
        return all(type(x.packed) is not Parcel or x.packed.portable for x in self.items)

    def batch(self, seconds: float) -> Batch:
        return Batch(self.first, [item.packed for item in self.items], seconds)


class Batches:
    """With `coded`, the items are the codes of a family, which cross as they are."""

    def __init__(self, items: Iterator[Any], coded: bool, table: IdentityTable, host: Host) -> None:
        self._items, self._coded, self._table, self._host = items, coded, table, host
        self._taken = self._given = 0
        self._left_over: list[Chunk] = []
        self._done: dict[int, tuple[Chunk, BatchResult]] = {}
        self._size = 1
        self._ended = False
        self.failure: Exception | None = None  # the sequence's own error, raised in its turn

    @property
    def waiting(self) -> int:
        """How many batches are done, but must wait for an earlier one."""
        return len(self._done)

    @property
    def awaited(self) -> int:
        return self._given

    def take(self, only_left_over: bool = False) -> Chunk | None:
        if self._left_over:
            first, items = heappop(self._left_over)
            if items[self._size :]:
                heappush(self._left_over, Chunk(first + self._size, items[self._size :]))
            return Chunk(first, items[: self._size])
        if self._ended or only_left_over:
            return None
        chunk = Chunk(self._taken, [])
        try:
            for value in islice(self._items, self._size):
                table = self._table if self._coded else IdentityTable(self._table)
                packed = value if self._coded else pack(value, table, self._host)
                chunk.items.append(PackedItem(value, packed, table))
        except Exception as error:
            self.failure = error
        self._ended = len(chunk.items) < self._size
        self._taken += len(chunk.items)
        return chunk if chunk.items else None

    def finish(self, chunk: Chunk, outcome: BatchResult) -> None:
        """The next batches are sized by the time that this one took."""
        count = len(outcome.results)
        if count or outcome.error:
            self._done[chunk.first] = chunk, outcome
        if chunk.items[count:] and not outcome.error:
            heappush(self._left_over, Chunk(chunk.first + count, chunk.items[count:]))
        fitting = int(count / max(outcome.used, 1e-9))
        self._size = max(1, min(fitting, max(_GROWTH * count, self._size), _LARGEST_BATCH))

    def in_order(self) -> Iterator[tuple[Chunk, BatchResult]]:
        """Yields the finished batches whose turn has come."""
        while self._given in self._done:
            chunk, outcome = self._done.pop(self._given)
            self._given += len(outcome.results)
            yield chunk, outcome

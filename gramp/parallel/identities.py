"""The values that keep their identity on the way to a worker and back."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from gramp.values.schemas import state_of
from gramp.values.snapshots import are_identical


class IdentityTable:
    """The sender and the receiver each have one, in which a value and its copy have one number.

    An item's table extends that of its job, since the item may be an edge of a captured graph.
    """

    def __init__(self, outer: IdentityTable | None = None) -> None:
        self._outer = outer
        self._first: int = outer._first + len(outer._values) if outer else 0
        self._values: list[Any] = []
        self._entries: dict[int, tuple[int, list[Any]]] = {}  # the number and state, by address

    def extend(self, values: Iterable[Any]) -> None:
        for number, value in enumerate(values, self._first + len(self._values)):
            self._values.append(value)
            self._entries[id(value)] = number, state_of(value)

    def __getitem__(self, number: int) -> Any:
        at = number - self._first
        return self._outer[number] if self._outer and at < 0 else self._values[at]

    def find(self, value: object) -> tuple[int, bool] | None:
        """The value's number, and whether it is still as it was when it was sent."""
        if entry := self._entries.get(id(value)):
            return entry[0], are_identical(entry[1], state_of(value))
        return self._outer.find(value) if self._outer else None

"""What may go into a set, or be a map's key, and the copy that does."""

from collections.abc import Iterable
from typing import Any

from gramp.graph.edges import Edge
from gramp.graph.equality import Members, merged

_USUAL = frozenset({int, str, float, Edge})


class NotAKey(Exception):
    def __init__(self, value: object) -> None:
        self.value = value


def freeze(value: Any) -> Any:
    """A value equal to this one that can never change.

    A kind that can change says how, with a method `frozen_copy`, or else has no hash.
    """
    kind = type(value)
    if kind in _USUAL:
        return value
    if kind is tuple:
        for item in value:
            if type(item) not in _USUAL:
                return tuple([freeze(item) for item in value])
        return value
    if hasattr(kind, "frozen_copy"):
        return value.frozen_copy()
    if kind.__hash__ is None:
        raise NotAKey(value)
    return value


def members_from(items: Iterable[Any]) -> Members:
    return merged({item if type(item) in _USUAL else freeze(item): None for item in items})

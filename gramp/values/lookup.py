"""Look-ups and comparisons that go on after a hash table's miss, as a pair equals an edge."""

from __future__ import annotations

from typing import Any, Final

from gramp.graph.changes import ChangeLog
from gramp.graph.edges import CopiedEdge, Edge
from gramp.graph.equality import EDGE, EndsIndex, Members, mask_of, only_match
from gramp.graph.freezing import freeze
from gramp.graph.sets import Set
from gramp.values.types import MISSING, Range, Record
from gramp.values.worklists import Heap, Queue, Stack

HOLDS_MAPS: Final = frozenset({dict, list, tuple, Record, Stack, Queue, Heap})
"""The types that Python's `==` can be wrong about: it compares the keys of maps by their hashes."""

HAS_TWINS: Final = HOLDS_MAPS | {Edge, CopiedEdge, Set, Range}
"""The types that Python's `in` can be wrong about."""


def has_equal(changes: ChangeLog, item: Any, collection: Any) -> bool:
    """Whether a collection holds an item that Python's `in` did not find."""
    if type(collection) is Set:
        index = collection.index
        if (
            index
            and index.known == EDGE
            and type(item) is Edge
            and index.seen == len(index.members)
        ):
            return False  # the usual case, spelled out for speed
        return bool(collection.matches(item))
    if type(collection) is dict:
        return bool(changes.matches(item, collection))
    return _has_map(item) and any(is_equal(item, each) for each in collection)


def _has_map(value: Any) -> bool:
    """Whether the value is or holds a map with a key that may equal one that hashes otherwise."""
    if type(value) is dict:
        return bool(mask_of(value)) or any(map(_has_map, value.values()))
    return any(map(_has_map, _parts(value)))


def _parts(value: Any) -> Any:
    if type(value) is Record:
        return [part for _, part in sorted(vars(value).items())]
    return value if type(value) in HOLDS_MAPS else ()


def is_equal(a: Any, b: Any) -> bool:
    """Gramp's `=`, for values that Python's `==` found unequal."""
    kind = type(a)
    if kind is not type(b) or kind not in HOLDS_MAPS:
        return False
    if vars(a).keys() != vars(b).keys() if kind is Record else len(a) != len(b):
        return False
    if kind is dict:
        return _has_entries(a, b) and _has_entries(b, a)
    for x, y in zip(_parts(a), _parts(b), strict=True):
        if not (x is y or x == y or is_equal(x, y)):
            return False
    return True


def _has_entries(entries: Members, others: Members) -> bool:
    index = EndsIndex(entries)
    for key, value in others.items():
        keys = [key] if key in entries else index.matches(key)
        if not keys or not all(entries[k] == value or is_equal(entries[k], value) for k in keys):
            return False
    return True


def key_in(changes: ChangeLog, item: Any, collection: Set | Members) -> Any:
    """The member or key that is this item or equals it, or else MISSING."""
    if item in (collection.members if isinstance(collection, Set) else collection):
        return item
    matches = type(item) in HAS_TWINS and changes.matches(item, collection)
    return only_match(item, matches) if matches else MISSING


def key_for(changes: ChangeLog, item: Any, entries: Members) -> Any:
    """The key to read or store under. An edge and the pair of its ends are never two keys."""
    found = key_in(changes, item, entries)
    return freeze(item) if found is MISSING else found

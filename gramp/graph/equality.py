"""Finding the members that equal an item, where a hash table cannot.

An edge equals the pair of its ends, a tuple (u, v) or a set {u, v}, but hashes otherwise. So do
tuples and sets that hold such values. After a miss, the *type masks* of the item and of the members
nearly always prove that none is equal; otherwise an `EndsIndex` finds those that are.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import islice
from typing import Any

from gramp.graph.edges import CopiedEdge, Edge, Vertex
from gramp.graph.errors import GraphError

Members = dict[Any, Any]
"""The keys are the members and the values mean nothing, so any dict can serve without a copy."""

Ends = tuple[Vertex, Vertex]

TypeMask = int
"""Three bits for each depth of nesting: an edge is there, a tuple or a set is there, and a gap."""

EDGE: TypeMask = 1
COMPOUND: TypeMask = 2
DEEPER = 3

FROM_PAIRS = "edge(G, u, v) gives the edge of a pair, and G.E ∩ K those of a set of pairs"

SMALL = 8
"""So few members are gone through, rather than given an index."""

ATOMS = frozenset({int, str, float})


def mask_of(items: Iterable[Any]) -> TypeMask:
    mask = 0
    for item in items:
        kind = type(item)
        if kind in ATOMS:
            continue
        if kind is Edge or kind is CopiedEdge:
            mask |= EDGE
        elif kind is tuple or hasattr(kind, "members"):
            mask |= COMPOUND | mask_of(item) << DEEPER
    return mask


def may_match(one: TypeMask, other: TypeMask) -> bool:
    """Whether one mask has an edge at a depth where the other has a tuple or a set."""
    return bool(one << 1 & other or other << 1 & one)


def directions(item: Any) -> list[Ends]:
    """The ways from one end to the other that an edge or a pair allows; none for anything else."""
    if type(item) is tuple:
        return [item] if len(item) == 2 else []
    if isinstance(item, Edge):
        u, v = item.u, item.v
        return [(u, v)] if item.directed or u == v else [(u, v), (v, u)]
    if not hasattr(type(item), "members") or len(item) not in (1, 2):
        return []
    ends = list(item)
    u, v = ends[0], ends[-1]
    return [(u, v)] if u == v else [(u, v), (v, u)]


def only_match(item: Any, matches: list[Any]) -> Any:
    """The one member that an item stands for, where it must stand for just one."""
    if len(matches) > 1:
        raise GraphError(
            f"{{}} could be any of {{}} {'edges' if type(item) is not Edge else 'pairs'}",
            item,
            len(matches),
            hint="name one of them: edge(G, u, v) gives the first, and incident(G, u) has them all",
        )
    return matches[0]


def _signature(item: Any) -> Hashable:
    """A key that is the same for any two equal items, since it forgets the order of a pair."""
    kind = type(item)
    if kind in ATOMS:
        return item  # type: ignore[no-any-return]
    if kind is tuple and len(item) not in (0, 2):
        return tuple([_signature(part) for part in item])
    if kind is tuple or isinstance(item, Edge) or hasattr(kind, "members"):
        return frozenset([_signature(part) for part in item])
    return item  # type: ignore[no-any-return]


class EndsIndex:
    """The mask of a dict's keys and, once that is not enough, the keys by their signatures.

    It finds additions by itself, at the dict's end. It must be told of each removal.
    """

    __slots__ = ("_buckets", "known", "members", "seen")

    def __init__(self, members: Members, mask: TypeMask | None = None) -> None:
        self.members = members
        self.known = mask or 0  # the mask; it may go on showing keys that have been removed
        self.seen = 0 if mask is None else len(members)  # how many of the first keys
        self._buckets: dict[Hashable, list[Any]] | None = None

    def removed(self, key: object) -> None:
        if self.seen:
            self.seen -= 1

    def mask(self) -> TypeMask:
        members = self.members
        if new := len(members) - self.seen:
            self.known |= mask_of(islice(reversed(members), new))
            if self._buckets is not None:
                _file(islice(reversed(members), new), self._buckets)
            self.seen = len(members)
        return self.known

    def matches(self, item: Any) -> list[Any]:
        """The members that equal an item which is no key itself."""
        mask = self.known if self.seen == len(self.members) else self.mask()
        kind = type(item)
        is_alike = mask == EDGE if kind is Edge else mask == COMPOUND and kind is tuple
        if is_alike or not may_match(mask, mask_of((item,))):
            return []
        if self._buckets is None:
            self._buckets = _file(self.members, {})
        bucket = self._buckets.get(_signature(item), [])
        bucket[:] = [each for each in bucket if each in self.members]
        # A key that came back is there twice, and the later may be a copy with its own weight.
        return list({each: each for each in bucket if each == item}.values())


def _file(keys: Iterable[Any], buckets: dict[Hashable, list[Any]]) -> dict[Hashable, list[Any]]:
    for key in keys:
        buckets.setdefault(_signature(key), []).append(key)
    return buckets


def matches_among(item: Any, members: Members) -> list[Any]:
    """The members that equal an item, found without an index because they are few."""
    if not may_match(mask_of(members), mask_of((item,))):
        return []
    return [each for each in members if each == item]


def merged(members: Members) -> Members:
    """The members without any that equals an earlier one, which takes over its value."""
    mask = 0 if ATOMS.issuperset(map(type, members)) else mask_of(members)
    if not may_match(mask, mask):
        return members
    index = EndsIndex({})
    for item, value in members.items():
        for key in index.matches(item) or [item]:
            index.members[key] = value
    return index.members

"""A set that keeps its order of insertion."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from gramp.graph.edges import NUMBERS, CopiedEdge, Edge
from gramp.graph.equality import (
    SMALL,
    EndsIndex,
    Members,
    TypeMask,
    directions,
    mask_of,
    may_match,
    only_match,
)
from gramp.graph.errors import GraphError
from gramp.graph.freezing import freeze

FROZEN = "a member of a set or a key of a map"
NEIGHBOURS = "the neighbours of a vertex"
GRAPH_VERTICES = "the vertex set of a graph"
GRAPH_EDGES = "the edge set of a graph"
"""The values in this set's dict do mean something: each is the graph's own copy of the edge."""

_ITEMS = NUMBERS | {str, tuple, Edge, CopiedEdge}
"""After `+` or `−`, another collection, a graph or nil is far more likely a slip than an item."""


class Set:
    """Wraps a dict rather than extending one, since Python's fast paths need an exact dict.

    Anyone may add to the dict of a set that has no lock. A removal goes through `ChangeLog.remove`.
    """

    __slots__ = ("fixed", "hashed", "index", "lock", "members", "source")

    def __init__(
        self, members: Members, lock: str | None = None, source: Members | None = None
    ) -> None:
        self.members = members
        self.lock = lock  # for a read-only set, what it is
        self.source = source  # for a snapshot, the dict that it was taken from
        # The rest is worked out on first use.
        self.fixed: frozenset[Any] | None = None
        self.hashed: tuple[int, int] | None = None  # its size then, and its hash
        self.index: EndsIndex | None = None

    @staticmethod
    def of(items: Iterable[Any]) -> Set:
        return Set(dict.fromkeys(items))

    def fix(self) -> frozenset[Any]:
        """Python's own set of the members, which intersects faster. They must never change."""
        self.fixed = frozenset(self.members)
        return self.fixed

    def frozen_copy(self) -> Set:
        return self if self.lock is FROZEN else Set(dict.fromkeys(self.members), FROZEN)

    def forget_derived(self) -> None:
        """Drops all that was worked out from the members, after a change of any kind."""
        self.fixed = self.hashed = self.index = None

    def losing(self, item: object = None) -> None:
        """Keeps what was worked out from the members true, as this one is about to be removed."""
        self.hashed = None
        if self.index is not None:
            self.index.removed(item)

    def mask(self) -> TypeMask:
        if self.index is None:
            if len(self.members) <= SMALL:
                return mask_of(self.members)
            self.index = EndsIndex(self.members)
        return self.index.mask()

    def matches(self, item: object) -> list[Any]:
        """The members that equal an item which the dict does not have as it is."""
        if self.index is None:
            self.index = EndsIndex(self.members)
        return self.index.matches(item)

    def __len__(self) -> int:
        return len(self.members)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.members)

    def __contains__(self, item: object) -> bool:
        return item in self.members or bool(self.matches(item))

    def __eq__(self, other: Any) -> bool:
        if type(other) is Set:
            mine, theirs = self.members, other.members
            if mine == theirs or mine.keys() == theirs.keys():
                return True
            # The sizes settle nothing, as (u, v) and (v, u) may be one edge.
            return may_share(self, other) and self.is_within(other) and other.is_within(self)
        if isinstance(other, Edge):
            return (other.u, other.v) in directions(self)
        if isinstance(other, list | dict | tuple):  # so that `while L ≠ ∅` ends
            return not self.members and not other
        return NotImplemented

    def __hash__(self) -> int:
        # Any set can be looked up; whoever stores one as a key must store a frozen copy.
        known, members = self.hashed, self.members
        if known is None or known[0] != len(members):
            known = self.hashed = len(members), hash(frozenset(members) or ())  # ∅ equals ()
        return known[1]

    def __repr__(self) -> str:
        return f"Set.of({list(self.members)!r})"

    def is_within(self, other: Set) -> bool:
        if self.members.keys() <= other.members.keys():
            return True
        if not may_share(self, other):
            return False
        for item in self.members:  # noqa: SIM110  (`all` would use the C stack)
            if item not in other:
                return False
        return True

    def __or__(self, other: Set) -> Set:
        mine, theirs = aligned(self, other)
        return _made_of(mine | theirs, self, other)

    def __and__(self, other: Set) -> Set:
        if self.lock is other.lock is NEIGHBOURS:
            first, second = self.fixed or self.fix(), other.fixed or other.fix()
            if first.isdisjoint(second):
                return wrap({})
        small, large = (self, other) if len(self.members) <= len(other.members) else (other, self)
        few, many = aligned(small, large)
        common = {item: None for item in few if item in many}
        for item in common:
            is_copied = isinstance(item, Edge) and CopiedEdge in (
                type(item),
                type(next(iter(many))),
            )
            return wrap(self._own_copies(other, common) if is_copied else common)
        return wrap(common)

    def _own_copies(self, other: Set, common: Members) -> Members:
        """Equal edges may differ in weight. A graph's own are taken, or else the first set's."""
        graphs = (each.members for each in (self, other) if each.lock is GRAPH_EDGES)
        own = next(graphs, None) or {item: item for item in self.members}
        return {own.get(item, item): None for item in common}

    def __add__(self, item: object) -> Set:
        return self.with_item(item) if type(item) in _ITEMS else NotImplemented

    def with_item(self, item: object) -> Set:
        """As after `add`, a member that equals the item stays."""
        if type(item) in (int, str):
            return _made_of({**self.members, item: None}, self, self)
        added = wrap({} if item in self else {freeze(item): None})
        return _made_of(self.members | added.members, self, added)

    def __sub__(self, other: object) -> Set:
        if type(other) is not Set:
            return self - wrap({other: None}) if type(other) in _ITEMS else NotImplemented
        mine, unwanted = aligned(self, other)
        if len(unwanted) == 2 and mine.keys().isdisjoint(unwanted) and self._has_edge(other):
            hint = "the set of that one edge is {{u, v}}; or write K − (u, v)"
            raise GraphError("{} holds two vertices, where edges are needed", other, hint=hint)
        return _made_of(without(mine, unwanted), self, other)

    def _has_edge(self, pair: Set) -> bool:
        return any(isinstance(each, Edge) for each in self.matches(pair))

    def __xor__(self, other: Set) -> Set:
        mine, theirs = aligned(self, other)
        result = mine.copy()
        toggle(result, theirs)
        return _made_of(result, self, other)


def wrap(members: Members, new: Callable[..., Set] = object.__new__) -> Set:
    """Does what `Set(members)` does, in half the time."""
    made = new(Set)
    made.members = members
    made.lock = made.source = made.fixed = made.hashed = made.index = None
    return made


def _made_of(members: Members, first: Set, second: Set) -> Set:
    """A set of some of the two's members, which need not work out its mask again."""
    made = wrap(members)
    if (first.index is not None or second.index is not None) and len(members) > SMALL:
        made.index = EndsIndex(members, first.mask() | second.mask())
    return made


def may_share(first: Set, second: Set) -> bool:
    """Whether a member of one set may equal a member of the other that hashes otherwise."""
    if len(first.members) > len(second.members):
        first, second = second, first
    mask = first.mask()
    return bool(mask) and may_match(mask, second.mask())


def aligned(first: Set, second: Set) -> tuple[Members, Members]:
    """The two sets' members, with each pair replaced by the edge in the other set that equals it.

    Hash tables can then do the rest. It is an error if a pair equals several edges.
    """
    if not may_share(first, second):
        return first.members, second.members
    few, many = (first, second) if len(first.members) <= len(second.members) else (second, first)
    stands_for: dict[Any, list[Any]] = {}
    for item in few.members:
        for match in () if item in many.members else many.matches(item):
            pair, edge = sorted((item, match), key=_count_edges)
            stands_for.setdefault(pair, []).append(edge)
    edges = {pair: only_match(pair, found) for pair, found in stands_for.items()}
    for pair, edge in edges.items():
        if edge in edges:  # a value with both kinds inside it may be equal to two unequal ones
            only_match(edge, [pair, edges[edge]])
    return _replaced(first.members, edges), _replaced(second.members, edges)


def _count_edges(item: Any) -> int:
    return sum(map(_count_edges, item)) if type(item) in (tuple, Set) else isinstance(item, Edge)


def _replaced(members: Members, edges: dict[Any, Any]) -> Members:
    if members.keys().isdisjoint(edges.keys()):
        return members
    return {edges.get(item, item): None for item in members}


def combined(sets: Iterable[Set], take_in: Callable[[Members, Members], object]) -> Set:
    """Folds the sets into one dict, without a copy for each."""
    members: Members = {}
    mask = 0
    for each in sets:
        items = each.members
        if may_match(mask, own := each.mask()):
            members, items = aligned(Set(members), each)
        take_in(members, items)
        mask |= own
    return Set(members)


def shared(first: Members, second: Members) -> Members:
    """The keys that both have, in the order of the smaller."""
    if len(first) > len(second):
        first, second = second, first
    common: Members = {}
    for item in first:  # a comprehension takes longer to start than most of these take to finish
        if item in second:
            common[item] = None
    return common


def without(members: Members, unwanted: Members) -> Members:
    if len(members) > 8 and len(members) <= 2 * len(unwanted):
        return {item: None for item in members if item not in unwanted}
    rest = members.copy()
    for item in unwanted if len(unwanted) < len(members) else members:
        if item in rest and item in unwanted:
            del rest[item]
    return rest


def toggle(members: Members, items: Iterable[Any]) -> None:
    """Removes each item that is a member, and adds each that is not."""
    for item in items:
        if item in members:
            del members[item]
        else:
            members[item] = None

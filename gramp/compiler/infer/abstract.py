"""What a value may be, together with what it may hold."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from gramp.compiler.kinds import Kind
from gramp.graph.equality import COMPOUND, DEEPER, EDGE, TypeMask

ITEM, VALUE = "item", "value"
Part = str | int
"""One of those two, or a position in a tuple. A map's items are its keys."""


class Allocation:
    """All the collections that one place in the program makes."""

    def __init__(self, is_map: bool = False, fixed: dict[Part, Abstract] | None = None) -> None:
        """With `fixed` parts, they are a graph's read-only sets, which nobody can put more into."""
        self.is_map = is_map
        self.is_view = fixed is not None
        self.parts: dict[Part, Abstract] = fixed or {}
        self.escaped = False  # whether code that is out of sight can reach them


class Abstract(NamedTuple):
    """An abstract value: the kinds that it may have, and where any collection in it was made."""

    kind: Kind
    origins: frozenset[Allocation] = frozenset()

    def __or__(self, other: Abstract) -> Abstract:
        if other is self or other is NOTHING:
            return self
        if self is NOTHING:
            return other
        kind = self.kind if self.kind is other.kind else self.kind | other.kind
        if other.origins <= self.origins:
            return self if kind is self.kind else Abstract(kind, self.origins)
        return Abstract(kind, self.origins | other.origins)


ELSEWHERE = Allocation()
ELSEWHERE.escaped = True

NOTHING = Abstract(Kind.NOTHING)
UNKNOWN = Abstract(Kind.ANY, frozenset([ELSEWHERE]))
VERTEX = Abstract(Kind.VERTEX)

_FREEZES = Kind.NEW_SET | Kind.RANGE
_HOLDS_VERTICES = Kind.EDGE | Kind.VERTEX_TUPLE
_COMPOUND = Kind.TUPLE | Kind.SET | Kind.RANGE
_DEPTHS_FOLLOWED = 4


def joined(values: Iterable[Abstract]) -> Abstract:
    result = NOTHING
    for each in values:
        result |= each
    return result


def reachable(values: Iterable[Abstract]) -> frozenset[Allocation]:
    found: set[Allocation] = set()
    pending = list(values)
    while pending:
        for origin in pending.pop().origins - found:
            found.add(origin)
            pending += origin.parts.values()
    return frozenset(found)


def of_kind(kind: Kind) -> Abstract:
    """All that is known of a value of this kind that comes from code out of sight."""
    return Abstract(kind) if kind in Kind.PLAIN | Kind.GRAPH else Abstract(kind, UNKNOWN.origins)


class Contents:
    """What the collections of each site may hold. It only grows, and `changed` says it has."""

    def __init__(self) -> None:
        self.changed = False
        self._origins: dict[object, Allocation] = {}

    def made(
        self, place: object, kind: Kind, parts: dict[Part, Abstract], constant: bool = False
    ) -> Abstract:
        if place not in self._origins:
            self._origins[place] = Allocation(kind is Kind.MAP, parts if constant else None)
        abstract = Abstract(kind, frozenset([self._origins[place]]))
        for part, content in parts.items():
            self.store(abstract, part, content)
        return abstract

    def store(self, whole: Abstract, part: Part, content: Abstract) -> None:
        if content.kind & _FREEZES:  # as a member or a key, its copy is read-only
            content |= Abstract(Kind.READ_ONLY_SET)
        for origin in whole.origins:
            own = ITEM if part == VALUE and not origin.is_map else part
            if origin.escaped:
                self.escape(content)
            elif origin.is_view:
                continue
            elif (now := (before := origin.parts.get(own, NOTHING)) | content) is not before:
                origin.parts[own], self.changed = now, True

    def escape(self, abstract: Abstract) -> None:
        pending = list(abstract.origins)
        while pending:
            if not (origin := pending.pop()).escaped and not origin.is_view:
                origin.escaped = self.changed = True
                pending += [each for part in origin.parts.values() for each in part.origins]

    def read(self, whole: Abstract, part: Part) -> Abstract:
        """A list has its items for values, and any collection has them at each position."""
        found = VERTEX if whole.kind & _HOLDS_VERTICES else NOTHING
        found |= Abstract(Kind.STRING) if whole.kind & Kind.STRING else NOTHING
        found |= UNKNOWN if whole.kind & Kind.GRAPH else NOTHING
        for origin in whole.origins:
            if origin.escaped:
                found |= UNKNOWN
            elif origin.is_map:
                found |= origin.parts.get(ITEM if part == ITEM else VALUE, NOTHING)
            else:
                found |= origin.parts.get(part) or origin.parts.get(ITEM, NOTHING)
        return found

    def mask(self, value: Abstract) -> TypeMask:
        """Where the value may have edges, tuples and sets; the last depth stands for all below."""
        mask = 0
        for depth in range(_DEPTHS_FOLLOWED):
            is_last = depth == _DEPTHS_FOLLOWED - 1
            if value.kind & Kind.EDGE or (is_last and value.kind & _COMPOUND & ~Kind.VERTEX_TUPLE):
                mask |= EDGE << DEEPER * depth
            if not value.kind & _COMPOUND:
                break
            mask |= COMPOUND << DEEPER * depth
            value = self.read(value._replace(kind=value.kind & _COMPOUND), ITEM)
        return mask

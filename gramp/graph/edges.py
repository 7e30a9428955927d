"""Edges, and the labels and weights that they are made of."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from fractions import Fraction
from typing import Any, Final

from gramp.graph.errors import GraphError

Vertex = Hashable
Weight = int | float

NUMBERS: Final = frozenset({int, float, Fraction})


def is_label(value: object) -> bool:
    if type(value) is tuple:
        return all([is_label(item) for item in value])  # noqa: C419  (a generator uses the C stack)
    return type(value) is int or type(value) is str or (type(value) is float and value == value)


def is_number(value: object) -> bool:
    """`nan`, which only arithmetic on infinity gives, does not count."""
    return type(value) is int or (type(value) in NUMBERS and value == value)


def checked_vertex(value: Any) -> Vertex:
    if not is_label(value):
        raise GraphError(
            "a vertex must be an integer, a real, a string or a tuple, not {kind}",
            value,
            hint="for many vertices or edges, write graph(V, E), or graph {v for v in S}",
        )
    vertex: Vertex = value
    return vertex


def checked_weight(value: Any) -> Weight:
    if not is_number(value):
        raise GraphError("a weight must be a number, not {kind}", value)
    weight: Weight = value
    return weight


class Edge:
    """An edge equals no other edge, which is what makes parallel edges ordinary.

    It does equal the pair of its ends, but hashes otherwise; see `equality`.
    """

    __slots__ = ("directed", "origin", "u", "v", "weight")

    def __init__(
        self, u: Vertex, v: Vertex, weight: Weight, directed: bool, origin: Edge | None = None
    ) -> None:
        self.u = u
        self.v = v
        self.weight = weight
        self.directed = directed
        self.origin = origin  # in a derived graph, the edge that this one stands for

    def __iter__(self) -> Iterator[Vertex]:
        return iter((self.u, self.v))

    def __eq__(self, other: object) -> bool:
        if type(other) is tuple:
            return other == (self.u, self.v) or (not self.directed and other == (self.v, self.u))
        return self is other or NotImplemented

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        return f"{self.u!r} {'->' if self.directed else '--'} {self.v!r}"


class CopiedEdge(Edge):
    """An edge in a copy of a graph: equal to the original, but with a weight of its own."""

    __slots__ = ("_original", "frozen")

    def __init__(self, edge: Edge) -> None:
        super().__init__(edge.u, edge.v, edge.weight, edge.directed, edge.origin)
        self.frozen = False  # whether its graph is
        self._original: Edge = edge._original if isinstance(edge, CopiedEdge) else edge

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Edge):
            return self._original is (other._original if type(other) is CopiedEdge else other)
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._original)

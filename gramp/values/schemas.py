"""How each kind of value is taken apart and rebuilt. Whatever copies values learns it here."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, KeysView, Mapping, Sequence
from itertools import islice
from operator import attrgetter
from typing import Any, NamedTuple

from gramp.graph.model import CopiedEdge, Edge, Graph, Vertex
from gramp.graph.sets import FROZEN, GRAPH_EDGES, GRAPH_VERTICES, NEIGHBOURS, Set
from gramp.values.fields import FieldStore
from gramp.values.types import Lazy, Range, Record, fields_of
from gramp.values.worklists import Heap, Queue, Stack, WorkList

CONTAINERS = (dict, list, deque, set)
"""Python's own, in which the other kinds keep their contents."""

Attributes = Mapping[Any, dict[str, Any]]

_LOCKS = {lock: lock for lock in (FROZEN, GRAPH_EDGES, GRAPH_VERTICES, NEIGHBOURS)}


class Schema(NamedTuple):
    """The slots of one kind. A test checks that each is either a part or derived."""

    parts: tuple[str, ...]  # the slots that a copy carries
    changing: tuple[str, ...] = ()  # those of the parts that may be assigned again
    derived: tuple[str, ...] = ()  # the slots that a copy works out for itself
    make: Callable[..., Any] | None = None  # takes the parts; without it, a blank is refilled
    reset: Callable[[Any], None] = lambda value: None  # drops the caches after a change


def _make_copied_edge(original: Edge, *parts: Any) -> CopiedEdge:
    edge = CopiedEdge(original)
    edge.weight, edge.origin, edge.frozen = parts
    return edge


def _make_set(members: Any, lock: Any, source: Any) -> Set:
    return Set(members, _LOCKS.get(lock, lock), source)  # locks are compared by identity


def _make_graph(*parts: Any) -> Graph:
    graph = Graph()
    refill(graph, parts, reset=False)
    return graph


_GRAPH_TABLES = ("adjacency", "edges", "V", "E", "loops", "vertex_attributes", "edge_attributes")
_HEAP = ("items", "shape", "index", "stale", "serial", "is_plain")

SCHEMAS: dict[type, Schema] = {
    Edge: Schema(("u", "v", "weight", "directed", "origin"), ("weight",), make=Edge),
    CopiedEdge: Schema(
        ("_original", "weight", "origin", "frozen"),
        ("weight",),
        derived=("u", "v", "directed"),
        make=_make_copied_edge,
    ),
    Set: Schema(
        ("members", "lock", "source"),
        ("members",),
        ("fixed", "hashed", "index"),
        _make_set,
        Set.forget_derived,
    ),
    Graph: Schema(
        (*_GRAPH_TABLES, "directed", "frozen", "merged", "has_parallels"),
        derived=("_incoming", "_positions", "first_edges", "last_tree", "neighbor_sets", "version"),
        make=_make_graph,
        reset=Graph.forget_derived,
    ),
    Record: Schema(("__dict__",), ("__dict__",)),
    Stack: Schema(("items",), ("items",)),
    Queue: Schema(("items",), ("items",)),
    Heap: Schema(_HEAP, _HEAP),
    Range: Schema(("items",)),
    Lazy: Schema(("_generate", "_argument")),
    FieldStore: Schema(("name", "table", "joined", "unread")),
}
_GETTERS = {kind: attrgetter(*schema.parts) for kind, schema in SCHEMAS.items()}


def take_apart(value: Any, kind: type) -> tuple[Any, ...]:
    """The parts for a copy of the value, which is of this kind or of a subclass of it."""
    parts = _GETTERS[kind](value.copy() if kind is Heap else value)
    return parts if len(SCHEMAS[kind].parts) > 1 else (parts,)


def blank(kind: type) -> Any:
    """A value for `refill`. It exists before its parts do, so that they may hold it."""
    return object.__new__(kind)


def refill(value: Any, parts: Sequence[Any], reset: bool = True) -> None:
    schema = SCHEMAS[type(value)]
    for at, name in enumerate(schema.parts):
        setattr(value, name, parts[at])
    if reset:
        schema.reset(value)


def storage_of(value: Any) -> list[Any]:
    """The containers and values whose change makes this value's caches stale."""
    if type(value) is Graph:
        tables = [getattr(value, name) for name in _GRAPH_TABLES]
        return [*tables, *value.adjacency.values(), *value.edges]
    return [value.members] if type(value) is Set else []


def state_of(value: object) -> list[Any]:
    """All that a program can change in a graph or an edge. It is empty for any other value."""
    if isinstance(value, Edge):
        return [value.weight]
    if type(value) is Graph:
        return [*value.adjacency, *value.edges, *[edge.weight for edge in value.edges]]
    return []


def with_weight(edge: Edge, weight: Any) -> Edge:
    """A copy that equals the edge."""
    return _make_copied_edge(edge, weight, edge.origin, False)


def is_frozen(value: object) -> bool:
    return value.lock is FROZEN if type(value) is Set else type(value) is Graph and value.frozen


def contents(value: Any, most: int | None = None) -> Sequence[list[Any]]:
    """A collection's first items, then a map's or record's values or a heap's priorities."""
    if type(value) is Record:
        value = fields_of(value)
    if isinstance(value, dict):
        return list(islice(value, most)), list(islice(value.values(), most))
    if type(value) is Heap:
        entries = value.entries()[:most]
        return [item for item, _ in entries], [priority for _, priority in entries]
    if isinstance(value, WorkList):  # its own iterator would copy it whole
        value = reversed(value.items) if type(value) is Stack else value.items
    return (list(islice(value, most)),)


def vertices_of(graph: Graph) -> KeysView[Vertex]:
    return graph.adjacency.keys()


def edges_of(graph: Graph) -> KeysView[Edge]:
    return graph.edges.keys()


def attributes_of(graph: Graph) -> tuple[Attributes, Attributes]:
    """The attributes of those vertices, and of those edges, that have any."""
    return graph.vertex_attributes, graph.edge_attributes


def graph_from(directed: bool, vertices: Attributes, edges: Attributes, simple: bool) -> Graph:
    """Each vertex and edge comes with its attributes. `simple` promises no parallel edges."""
    graph = Graph(directed, vertices)
    for edge in edges:
        graph.attach(edge)
    graph.vertex_attributes = {vertex: data for vertex, data in vertices.items() if data}
    graph.edge_attributes = {edge: data for edge, data in edges.items() if data}
    graph.has_parallels = False if simple else None
    return graph


def version_of(graph: Graph) -> int:
    """A number that differs once a vertex or an edge has come or gone."""
    return graph.version

"""Graphs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import count
from typing import Any
from weakref import ref

from gramp.graph import derive, operators
from gramp.graph.changes import ChangeLog
from gramp.graph.edges import CopiedEdge, Edge, Vertex, Weight
from gramp.graph.equality import EDGE, FROM_PAIRS, EndsIndex, Members, TypeMask, directions
from gramp.graph.errors import GraphError
from gramp.graph.sets import GRAPH_EDGES, GRAPH_VERTICES, NEIGHBOURS, Set

__all__ = ["CopiedEdge", "Edge", "Graph", "Vertex", "Weight", "frozen_graph"]

_QUICK_SCAN = 4
"""The most edges at a vertex that are looked through, rather than looked up in a table."""

_LONGEST_SCAN = 64
"""The same when adding an edge, where a table would mostly cost memory."""

_FEW = 8
"""A part that is this many times smaller than the whole is sorted, rather than sieved out."""


def frozen_graph() -> GraphError:
    return GraphError(
        "this graph is a member of a set or a key of a map, so it cannot change",
        hint="change a copy: H := copy(G)",
    )


Adjacency = dict[Vertex, dict[Edge, Vertex]]


class Graph:
    """A multigraph.

    `adjacency[v]` maps each edge at v (each edge out of v, if directed) to its far end; a loop
    stands there once. `edges` maps each edge to itself, which finds this graph's own copy of it.
    """

    __slots__ = (
        "E",
        "V",
        "__weakref__",
        "_incoming",
        "_positions",
        "adjacency",
        "directed",
        "edge_attributes",
        "edges",
        "first_edges",
        "frozen",
        "has_parallels",
        "last_tree",
        "loops",
        "merged",
        "neighbor_sets",
        "version",
        "vertex_attributes",
    )

    # Python would otherwise go through a graph by way of `G[0]`, `G[1]` and so on.
    __iter__ = __contains__ = None

    def __init__(self, directed: bool = False, vertices: Iterable[Vertex] = ()) -> None:
        self.directed = directed
        self.adjacency: Adjacency = {vertex: {} for vertex in vertices}
        self.edges: dict[Edge, Edge] = {}
        self.V = Set(self.adjacency, GRAPH_VERTICES)
        self.E = Set(self.edges, GRAPH_EDGES)
        self.E.index = _EdgeIndex(self)
        self.vertex_attributes: dict[Vertex, dict[str, Any]] = {}
        self.edge_attributes: dict[Edge, dict[str, Any]] = {}
        # The members of each contracted vertex, for pictures. Never changed, so it may be shared.
        self.merged: dict[Vertex, tuple[Vertex, ...]] = {}
        self.frozen = False
        self.version = 0  # it rises whenever a vertex or an edge comes or goes
        self.loops: dict[Vertex, int] = {}  # how many each vertex has; not kept for a digraph
        # None until it is known. It may err towards True, which only costs time.
        self.has_parallels: bool | None = None
        # The rest is worked out on first use.
        self._incoming: Adjacency | None = None
        self.neighbor_sets: dict[Vertex, Set] = {}
        self.first_edges: dict[Vertex, dict[Vertex, Edge]] = {}  # by the two ends
        self._positions: dict[Any, int] = {}  # these rise in the order of the vertices and edges
        self.last_tree: Any = None

    # Building: for a graph that nobody has looked at yet.

    def join(self, u: Vertex, v: Vertex, weight: Weight = 1) -> Edge:
        """Add a new edge, and those of its ends that are missing."""
        edge = Edge(u, v, weight, self.directed)
        self.attach(edge)
        return edge

    def attach(self, edge: Edge) -> None:
        """Add an existing edge, and those of its ends that are missing."""
        adjacency, u, v = self.adjacency, edge.u, edge.v
        self.edges[edge] = edge
        at_u = adjacency.get(u)
        if at_u is None:
            at_u = adjacency[u] = {}
        at_v = adjacency.get(v)
        if at_v is None:
            at_v = adjacency[v] = {}
        at_u[edge] = v
        if not self.directed:
            at_v[edge] = u
            if at_u is at_v:
                self.loops[u] = self.loops.get(u, 0) + 1

    # Changing: keeps the caches, and the loops of the run whose `log` is given, informed.
    # A stop may come between any two steps, so each change leaves a whole graph even if it raises.

    def add_vertex(self, vertex: Vertex) -> None:
        self._refuse_if_frozen()
        if vertex not in self.adjacency:
            self.version += 1
            if self._incoming is not None:
                self._incoming[vertex] = {}
            self.adjacency[vertex] = {}

    def add_edge(
        self, u: Vertex, v: Vertex, weight: Weight = 1, log: ChangeLog | None = None
    ) -> Edge:
        self.add_vertex(u)
        self.add_vertex(v)
        if self.has_parallels is False:
            at_u = self.adjacency[u]
            is_known = u in self.first_edges or len(at_u) > _LONGEST_SCAN
            self.has_parallels = v in (self.first_edges_at(u) if is_known else at_u.values())
        edge = Edge(u, v, weight, self.directed)
        try:
            self.attach(edge)
            if self._incoming is not None:
                self._incoming[v][edge] = u
            for near, far in directions(edge) if self.first_edges else ():
                if near in self.first_edges:
                    self.first_edges[near].setdefault(far, edge)
            self._note_change_at_ends(edge, log)
        except BaseException:
            self._erase(edge)
            raise
        return edge

    def remove_edge(self, edge: Edge, log: ChangeLog | None = None) -> None:
        self._refuse_if_frozen()
        edge = self.own(edge)
        u, v = edge.u, edge.v
        try:
            self.E.losing(edge)
            del self.edges[edge]
            del self.adjacency[u][edge]
            if not self.directed:
                if u == v:
                    self.loops[u] -= 1
                else:
                    del self.adjacency[v][edge]
            if self._incoming is not None:
                del self._incoming[v][edge]
            self.edge_attributes.pop(edge, None)
            for near, far in directions(edge) if self.first_edges else ():
                self._drop_first_edge(near, far, edge, log)
            self._positions.pop(edge, None)
            self._note_change_at_ends(edge, log)
        except BaseException:
            self._erase(edge)
            raise
        if log:
            log.note(self.edges, edge)

    def _drop_first_edge(self, u: Vertex, v: Vertex, edge: Edge, log: ChangeLog | None) -> None:
        table = self.first_edges.get(u)
        if table is not None and table[v] is edge:
            del table[v]
            if log:
                log.note(table, v)
            if len(table) != len(self.adjacency[u]):  # another edge may take its place
                del self.first_edges[u]

    def _erase(self, edge: Edge) -> None:
        """Takes out whatever is there of an edge that was half added or half removed."""
        tables: list[Members] = [self.edges, self.edge_attributes]
        for table in tables + [self.adjacency[end] for end in edge]:
            table.pop(edge, None)
        if edge.u == edge.v and not self.directed:
            self.loops[edge.u] = list(self.adjacency[edge.u].values()).count(edge.u)
        self.forget_derived()

    def remove_vertex(self, vertex: Vertex, log: ChangeLog | None = None) -> None:
        self._refuse_if_frozen()
        for edge in self.edges_at(vertex) | self.edges_into(vertex):
            self.remove_edge(edge, log)
        self.version += 1
        self.V.losing(vertex)
        for table in self.loops, self.neighbor_sets, self.first_edges, self._positions:
            table.pop(vertex, None)
        del self.adjacency[vertex]
        if vertex in self.vertex_attributes:
            del self.vertex_attributes[vertex]
        if self._incoming is not None:
            del self._incoming[vertex]
        if log:
            log.note(self.adjacency, vertex)

    def forget_derived(self) -> None:
        """Drops all that was worked out from the tables, after a direct change of them."""
        self.version += 1
        self._incoming = self.has_parallels = None
        for table in self.neighbor_sets, self.first_edges, self._positions:
            table.clear()
        self.V.forget_derived()
        self.E.forget_derived()
        self.E.index = _EdgeIndex(self)

    def _note_change_at_ends(self, edge: Edge, log: ChangeLog | None) -> None:
        self.version += 1
        for end in (edge.u,) if self.directed else (edge.u, edge.v):
            self.neighbor_sets.pop(end, None)
        if log:
            into = self._incoming if self.directed else self.adjacency
            for table in self.adjacency[edge.u], *([into[edge.v]] if into else ()):
                log.note_addition(table) if edge in self.edges else log.note(table, edge)

    def _refuse_if_frozen(self) -> None:
        if self.frozen:
            raise frozen_graph()

    # Looking.

    def edges_at(self, vertex: Vertex) -> dict[Edge, Vertex]:
        try:
            return self.adjacency[vertex]
        except KeyError:
            raise self.unknown_vertex(vertex) from None

    def edges_into(self, vertex: Vertex) -> dict[Edge, Vertex]:
        edges = self.edges_at(vertex)
        if not self.directed:
            return edges
        if self._incoming is None:
            incoming: Adjacency = {each: {} for each in self.adjacency}
            for edge in self.edges:
                incoming[edge.v][edge] = edge.u
            self._incoming = incoming
        return self._incoming[vertex]

    def neighbors(self, vertex: Vertex) -> Set:
        """A snapshot, kept until an edge at the vertex changes."""
        found = self.neighbor_sets.get(vertex)
        if found is None:
            edges = self.edges_at(vertex)
            found = Set(dict.fromkeys(edges.values()), NEIGHBOURS, edges)
            self.neighbor_sets[vertex] = found
        return found

    def far_ends(self, vertex: Vertex) -> Iterable[Vertex]:
        """The neighbours for one loop. Without parallel edges, no set of them has to be built."""
        if self.has_parallels is None:
            tables = self.adjacency.values()
            distinct = sum(map(len, map(set, map(dict.values, tables))))
            self.has_parallels = distinct < sum(map(len, tables))
        if self.has_parallels:
            return self.neighbors(vertex).members
        return self.adjacency[vertex].values()

    def first_edges_at(self, vertex: Vertex) -> dict[Vertex, Edge]:
        """The first edge to each neighbour. Unlike `neighbors`, a change does not rebuild it."""
        table = self.first_edges.get(vertex)
        if table is None:
            edges = self.edges_at(vertex)
            table = self.first_edges[vertex] = dict(
                zip(reversed(edges.values()), reversed(edges), strict=True)
            )
        return table

    def edge_between(self, u: Vertex, v: Vertex) -> Edge | None:
        table = self.first_edges.get(u)
        if table is None or v not in self.adjacency:
            at_u, at_v = self.edges_at(u), self.edges_at(v)
            if not self.directed and len(at_v) < len(at_u):
                u, v, at_u = v, u, at_v
            if len(at_u) <= _QUICK_SCAN:
                for edge, far in at_u.items():
                    if far == v:
                        return edge
                return None
            table = self.first_edges_at(u)
        return table.get(v)

    def edges_between(self, u: Vertex, v: Vertex) -> list[Edge]:
        """All the edges from u to v, and none if either is no vertex."""
        first = self.edge_between(u, v) if u in self.adjacency and v in self.adjacency else None
        if first is None or self.has_parallels is False:
            return [first] if first else []
        if len(self.first_edges_at(u)) == len(self.adjacency[u]):
            return [first]
        return [edge for edge, far in self.adjacency[u].items() if far == v]

    def edges_for(self, pair: object) -> list[Edge]:
        """The edges that equal a pair, (u, v) or {u, v}."""
        ways = directions(pair) if self.directed else directions(pair)[:1]
        return [edge for u, v in ways for edge in self.edges_between(u, v)]

    def in_order(self, items: Members, whole: Members) -> list[Any]:
        """Some of the vertices or of the edges, in the order of the `whole` of them."""
        if len(items) * _FEW > len(whole):
            return [item for item in whole if item in items]
        if not items.keys() <= self._positions.keys():
            self._positions.update(zip(whole, count()))
        return sorted(items, key=self._positions.__getitem__)

    def degree(self, vertex: Vertex) -> int:
        """A loop counts twice in a graph. In a digraph this is the out-degree."""
        return len(self.edges_at(vertex)) + self.loops.get(vertex, 0)

    def own(self, edge: object) -> Edge:
        """This graph's edge that equals `edge`."""
        if isinstance(edge, Edge) and edge in self.edges:
            return self.edges[edge]
        raise self.unknown_edge(edge)

    def require_edges(self, edges: dict[Any, Any]) -> None:
        if not edges.keys() <= self.edges.keys():
            raise self.unknown_edge(next(edge for edge in edges if edge not in self.edges))

    def require_vertices(self, vertices: dict[Any, Any]) -> None:
        if not vertices.keys() <= self.adjacency.keys():
            raise self.unknown_vertex(next(v for v in vertices if v not in self.adjacency))

    def unknown_vertex(self, vertex: object) -> GraphError:
        if isinstance(vertex, Edge):
            return GraphError("{} is an edge, where a vertex is needed", vertex)
        for known in self.adjacency:
            if isinstance(known, str) != isinstance(vertex, str) and str(known) == str(vertex):
                return GraphError(
                    "the graph has no vertex {}, though it has {}",
                    vertex,
                    known,
                    hint="a number and a string are different labels; int and str convert them",
                )
        return GraphError("the graph has no vertex {}", vertex)

    def unknown_edge(self, edge: object) -> GraphError:
        if not isinstance(edge, Edge) and directions(edge):
            return GraphError("{} is a pair, and an edge itself is needed", edge, hint=FROM_PAIRS)
        if not isinstance(edge, Edge):
            return GraphError(
                "{} is not an edge", edge, hint="edge(G, u, v) gives the edge between two vertices"
            )
        return GraphError(
            "the edge {} is not in this graph: it belongs to another graph, or was removed",
            edge,
            hint="each edge has its own identity; edge(G, e.u, e.v) finds one with the same ends",
        )

    def frozen_copy(self) -> Graph:
        if self.frozen:
            return self
        twin = derive.copy(self)
        twin.frozen = True
        for edge in twin.edges:
            assert isinstance(edge, CopiedEdge)
            edge.frozen = True
        return twin

    # These are Python's own operators, so that arithmetic pays nothing for them.
    __add__ = operators.added
    __sub__ = operators.deleted
    __truediv__ = operators.contracted
    __getitem__ = operators.induced

    def _shape(self) -> Counter[tuple[Hashable, Weight]]:
        ends = tuple if self.directed else frozenset
        return Counter((ends(edge), edge.weight) for edge in self.edges)

    def __eq__(self, other: object) -> bool:
        """The same labels, joined alike by edges of the same weights, in any order."""
        if type(other) is not Graph:
            return NotImplemented
        return self is other or (
            self.directed == other.directed
            and len(self.edges) == len(other.edges)
            and self.V == other.V
            and self._shape() == other._shape()
        )

    def __hash__(self) -> int:
        return hash((self.V, frozenset(frozenset(edge) for edge in self.edges)))

    def __repr__(self) -> str:
        kind = "digraph" if self.directed else "graph"
        return f"<{kind} with {len(self.adjacency)} vertices and {len(self.edges)} edges>"


class _EdgeIndex(EndsIndex):
    """Finds a pair in `G.E` from the graph's own tables, for as long as the graph lives."""

    __slots__ = ("_graph",)

    def __init__(self, graph: Graph) -> None:
        self.members, self.known, self.seen, self._buckets = graph.edges, 0, 0, None
        self._graph = ref(graph)  # a strong one would leave every graph to the collector

    def mask(self) -> TypeMask:
        return EDGE if self._graph() else super().mask()

    def matches(self, item: Any) -> list[Any]:
        graph = self._graph()
        if graph is None:
            return super().matches(item)
        return [] if isinstance(item, Edge) else graph.edges_for(item)

"""The short names that books give to a graph's parts, and a graph from those parts."""

from __future__ import annotations

from math import inf
from typing import Any

from gramp.builtins.graphs import DEGREE, neighbour_shortcuts
from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.shortcuts import Domain, Value
from gramp.graph.edges import checked_vertex, is_label
from gramp.graph.equality import directions
from gramp.graph.model import Edge, Graph
from gramp.graph.operators import edge_from
from gramp.graph.sets import Set
from gramp.runtime.host import Host
from gramp.runtime.parameters import (
    ArcSet,
    Count,
    EdgeView,
    Items,
    Vertex,
    VertexSet,
    VertexView,
    as_members,
    wrong_argument,
)
from gramp.runtime.shapes import NUMBER, VERTEX
from gramp.values.display import brief
from gramp.values.faults import Fault
from gramp.values.types import MISSING, Lazy, Range

_NO_EDGES: dict[Any, Edge] = {}
_IF_A_NUMBER = "A.far_ends(B) if (type(A) is Graph) & (type(B) is int) else F(A, B).members"
_IF_KNOWN = (
    "X if (X := A.neighbor_sets.get(B if type(B) is int else None)) is not None else F(A, B)"
)


@builtin("look", Value("A.V if type(A) is Graph else F(A)", Kind.ANY))
def V(G: Graph) -> VertexView:
    """The vertices, G.V. `V, E := G` names both sets.

    gramp> V(path_graph(3))
    {1, 2, 3}
    """
    return G.V


@builtin("look", Value("A.E if type(A) is Graph else F(A)", Kind.ANY))
def E(G: Graph) -> EdgeView:
    """The edges, G.E.

    gramp> E(path_graph(3))
    {1 -- 2, 2 -- 3}
    """
    return G.E


@builtin("look")
def arcs(G: Graph) -> ArcSet:
    """The set of pairs (u, v) for which an edge leads from u to v: each undirected edge both ways.

    A loop over E(G) has each edge once, as it is written.

    gramp> arcs(path_graph(3))
    {(1, 2), (2, 1), (2, 3), (3, 2)}
    """
    return Set.of(ends for edge in G.edges for ends in directions(edge))


@builtin("look", DEGREE)
def deg(G: Graph, v: Vertex) -> Count:
    """The same as degree(G, v).

    gramp> deg(path_graph(3), 2)
    2
    """
    return G.degree(v)


@builtin(
    "look",
    *neighbour_shortcuts(Kind.VERTEX),
    Domain(_IF_A_NUMBER, Kind.ANY, Kind.ANY),
    Value(_IF_KNOWN, Kind.ANY, Kind.ANY),
    flow=Flow.LOOKS,
)
def N(G: Graph, v: Any) -> VertexSet:
    """The neighbours of the vertex v; or of a set of vertices, those outside it.

    In a digraph these are successors.

    gramp> G := path_graph(4); print(N(G, 2), N(G, {2, 3}))
    {1, 3} {1, 4}
    """
    if is_label(v):
        return G.neighbors(v)
    if not isinstance(v, Set | Range | list | Lazy):
        raise wrong_argument("N", "v", "a vertex or a set of vertices", v)
    inside = as_members(v, "N", "v")
    G.require_vertices(inside)
    return Set.of(far for each in inside for far in G.adjacency[each].values() if far not in inside)


@builtin("look", gives={"(1)": VERTEX, "()": NUMBER})
def weights(G: Graph) -> Any:
    """The procedure w for which w(e) is an edge's weight, and w(u, v) the least from u to v, or ∞.

    It follows the graph as that changes.

    gramp> w := weights(graph {1 -- 2 : 5, 1 -- 2 : 3, 3})
    gramp> print(w(2, 1), w(1, 3))
    3 infinity
    """
    own = G.edges

    def w(u: Any, v: Any = MISSING) -> Any:
        is_usual = type(u) is int is type(v) and G.has_parallels is False
        if is_usual and (first := G.first_edges.get(u, _NO_EDGES).get(v)):
            return first.weight
        if v is MISSING:
            if isinstance(u, Edge):
                return (own.get(u) or G.own(u)).weight
            if type(u) not in (tuple, Set) or len(u) != 2 or (type(u) is Set and G.directed):
                raise wrong_argument("w", "u", "an edge, or two vertices,", u)
            u, v = u
        for end in () if type(u) is int is type(v) else (u, v):
            if not is_label(end):
                raise wrong_argument("w", "u" if end is u else "v", "a vertex", end)
        first = G.edge_between(u, v)
        if first is None:
            return inf
        if G.has_parallels is False:
            return first.weight
        return min([edge.weight for edge in G.edges_between(u, v)])

    return w


def _loses_weights(vertices: Items, edges: Any, graph: Graph) -> bool:
    """Whether mere pairs were given on another graph's V, whose edges there have weights."""
    if type(vertices) is not dict or type(edges) is Lazy:
        return False
    pairs = (item for item in edges if not isinstance(item, Edge) and directions(item))
    tables = (table for table in vertices.values() if type(table) is dict)
    weighted = (e for table in tables for e in table if isinstance(e, Edge) and e.weight != 1)
    return next(pairs, None) is not None and any(graph.edges_between(*e) for e in weighted)


def _graph_of(host: Host, vertices: Items, edges: Any, directed: bool) -> Graph:
    word = "digraph" if directed else "graph"
    if not isinstance(edges, Set | list | Lazy):
        hint = "for a map of weights, write {(u, v, M[u, v]) : (u, v) ∈ M}"
        raise wrong_argument(
            word, "E", "a set or a list", edges, hint if type(edges) is dict else None
        )
    graph = Graph(directed, map(checked_vertex, vertices))
    # A set that is built from a symmetric condition holds each pair both ways round.
    unmatched: set[tuple[Any, ...]] = set()
    for item in edges:
        edge = edge_from(item, directed)
        if type(edges) is Set and not directed and not isinstance(item, Edge):
            if (edge.v, edge.u, edge.weight) in unmatched:
                continue
            unmatched.add((edge.u, edge.v, edge.weight))
        for end in edge:
            if end not in graph.adjacency:
                raise Fault(f"the edge {brief(item)} ends at {brief(end)}, which is not in V")
        if edge not in graph.edges:
            graph.attach(edge)
    if _loses_weights(vertices, edges, graph):
        host.warn(f"{word}(V, E) gives a pair the weight 1; subgraph(G, E) keeps G's weights")
    return graph


@builtin("make")
def graph(host: Host, V: Items, E: Any) -> Graph:
    """The graph with these vertices and edges. A literal is written graph {1 -- 2 : 5, 3}.

    An edge is (u, v), {u, v}, (u, v, weight), or an edge of another graph, which both then share.
    In a set, (u, v) and (v, u) are one edge.

    gramp> graph(1..4, {(1, 2), {2, 3}, (3, 1, 7)})
    graph {1 -- 2, 2 -- 3, 3 -- 1 : 7, 4}
    """
    return _graph_of(host, V, E, False)


@builtin("make")
def digraph(host: Host, V: Items, E: Any) -> Graph:
    """The digraph with these vertices and arcs. A literal is written digraph {1 -> 2 : 5, 3}.

    An arc is (u, v), (u, v, weight), or an arc of another digraph, which both then share.

    gramp> digraph(1..3, {(u, v) ∈ (1..3) × (1..3) : v = u + 1})
    digraph {1 -> 2, 2 -> 3}
    """
    return _graph_of(host, V, E, True)

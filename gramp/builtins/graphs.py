"""Looking at graphs, and changing them."""

from __future__ import annotations

from math import fsum, inf, isfinite, lcm
from typing import Any

from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.shortcuts import Domain, EdgeTable, Shortcut, Value, Within
from gramp.graph.changes import ChangeLog
from gramp.graph.edges import is_label
from gramp.graph.equality import FROM_PAIRS, directions
from gramp.graph.model import Edge, Graph, Weight
from gramp.graph.sets import Set
from gramp.runtime.parameters import Count, EdgeSet, Number, Vertex, VertexView, as_items
from gramp.values.display import brief, describe
from gramp.values.faults import Fault
from gramp.values.types import Pairs


def _pairs(edges: dict[Edge, Vertex]) -> Pairs:
    pairs = Pairs(zip(edges.values(), edges, strict=True))
    pairs.source = edges
    return pairs


@builtin("look", EdgeTable("A.adjacency[B]", Kind.ANY, Kind.ANY))
def adjacent(G: Graph, v: Vertex) -> Pairs:
    """A pair (far end, edge) for each edge at v; in a digraph, for each edge out of v.

    A loop appears once.

    gramp> adjacent(graph {1 -- 2, 3 -- 1}, 1)
    [(2, 1 -- 2), (3, 3 -- 1)]
    """
    return _pairs(G.edges_at(v))


@builtin("look", EdgeTable("A.edges_into(B)", Kind.ANY, Kind.ANY))
def incoming(G: Graph, v: Vertex) -> Pairs:
    """A pair (far end, edge) for each edge into v. In a graph this is adjacent(G, v).

    gramp> incoming(digraph {1 -> 2 -> 3}, 2)
    [(1, 1 -> 2)]
    """
    return _pairs(G.edges_into(v))


def neighbour_shortcuts(vertex: Kind) -> list[Shortcut]:
    """The shortcuts of `neighbors` and `N`, given the kind for which they are the same."""
    known = "X if (X := A.neighbor_sets.get(B)) is not None else A.neighbors(B)"
    ends = "X.values() if (X := A.adjacency[B]) and A.has_parallels is False else A.far_ends(B)"
    table = "X if (X := A.first_edges.get(B)) is not None else A.first_edges_at(B)"
    return [
        Value(known, Kind.ANY, vertex),
        Domain(ends, Kind.ANY, vertex),
        Within(table, Kind.ANY, vertex),
    ]


@builtin("look", *neighbour_shortcuts(Kind.ANY))
def neighbors(G: Graph, v: Vertex) -> VertexView:
    """The read-only set of vertices that an edge joins to v; in a digraph, v's successors.

    gramp> neighbors(graph {1 -- 2, 1 -- 2, 3 -- 1}, 1)
    {2, 3}
    """
    return G.neighbors(v)


@builtin(
    "look",
    EdgeTable("A.adjacency[B]", Kind.ANY, Kind.ANY),
    Within("A.adjacency[B]", Kind.ANY, Kind.ANY),
)
def incident(G: Graph, v: Vertex) -> EdgeSet:
    """The set of edges at v; in a digraph, the edges out of v.

    gramp> incident(path_graph(4), 2)
    {1 -- 2, 2 -- 3}
    """
    edges = G.edges_at(v)
    return Set(edges.copy(), None, edges)


DEGREE = Value("len(A.adjacency[B]) + (A.loops.get(B, 0) if A.loops else 0)", Kind.ANY, Kind.ANY)


@builtin("look", DEGREE)
def degree(G: Graph, v: Vertex) -> Count:
    """The number of edge ends at v, so a loop counts twice. In a digraph, the out-degree.

    gramp> degree(graph {1 -- 1, 1 -- 2}, 1)
    3
    """
    return G.degree(v)


@builtin("look")
def in_degree(G: Graph, v: Vertex) -> Count:
    """The number of edges into v. In a graph this is degree(G, v).

    gramp> in_degree(digraph {1 -> 3, 2 -> 3}, 3)
    2
    """
    return len(G.edges_into(v)) if G.directed else G.degree(v)


@builtin("look", Value("A.edge_between(B, C)", Kind.ANY, Kind.ANY, Kind.ANY))
def edge(G: Graph, u: Vertex, v: Vertex) -> Edge | None:
    """The first edge between u and v (from u to v, in a digraph), or nil if there is none.

    gramp> G := path_graph(3)
    gramp> print(edge(G, 2, 1), edge(G, 1, 3))
    1 -- 2 nil
    """
    return G.edge_between(u, v)


@builtin("look")
def opposite(e: Edge, v: Vertex) -> Vertex:
    """The end of e that is not v.

    gramp> opposite(edge(path_graph(2), 1, 2), 1)
    2
    """
    if v == e.u:
        return e.v
    if v == e.v:
        return e.u
    raise Fault(f"{brief(v)} is not an end of the edge {brief(e)}")


@builtin("look", Value("A.weight if type(A) is Edge else F(A)", Kind.ANY), flow=Flow.LOOKS)
def weight(K: Any) -> Number:
    """The total weight of a collection of edges, of one edge, or of a whole graph.

    A total of reals is rounded just once, so it does not depend on the edges' order.

    gramp> weight(graph {1 -- 2 : 2.5, 2 -- 3}.E)
    3.5
    """
    if isinstance(K, Edge):
        return K.weight
    weights = []
    for item in K.edges if isinstance(K, Graph) else as_items(K, "weight", "K"):
        if not isinstance(item, Edge):
            hint = FROM_PAIRS if directions(item) else None
            raise Fault(f"weight needs edges, but one item is {describe(item)}", hint)
        weights.append(item.weight)
    total = sum(weights)
    return fsum(weights) if type(total) is float and isfinite(total) else total


@builtin("look")
def integer_weights(G: Graph) -> tuple[dict[Edge, int], int]:
    """A map from each edge to its weight times `scale`, and that scale. For sums without rounding.

    The scale is the least that makes every product an integer, so it is 1 for integer weights.
    An edge whose weight is infinite is left out.

    gramp> integer_weights(graph {1 -- 2 : 0.25, 2 -- 3 : 3})
    ({1 -- 2: 1, 2 -- 3: 12}, 4)
    """
    weights: dict[Edge, Any] = {e: e.weight for e in G.edges}
    if set(map(type, weights.values())) <= {int}:
        return weights, 1
    ratios = {e: w.as_integer_ratio() for e, w in weights.items() if abs(w) != inf}
    scale = lcm(*{below for _, below in ratios.values()})
    return {e: above * (scale // below) for e, (above, below) in ratios.items()}, scale


@builtin("look")
def require_graph(G: Any, *vertices: Any, directed: bool | None = None) -> None:
    """Stops with an error unless G is a graph that has these vertices. For preconditions.

    With `directed`, G must also be a digraph (true) or an undirected graph (false).

    gramp> require_graph(digraph {1 -> 2}, directed := false)
    error: an undirected graph is needed, but this is a digraph
    """
    if not isinstance(G, Graph):
        raise Fault(f"a graph is needed, but this is {describe(G)}")
    if directed is False and G.directed:
        raise Fault(
            "an undirected graph is needed, but this is a digraph",
            "undirected(G) gives the graph without its directions",
        )
    if directed and not G.directed:
        raise Fault(
            "a digraph is needed, but this graph is undirected",
            "write digraph {1 -> 2}, or load(path, directed := true)",
        )
    for vertex in vertices:
        if not is_label(vertex):
            raise Fault(f"a vertex is needed, but this is {describe(vertex)}")
        G.edges_at(vertex)


@builtin("change")
def add_vertex(G: Graph, v: Vertex) -> None:
    """Adds the vertex v, unless G has it.

    gramp> G := graph {1 -- 2}; add_vertex(G, "a"); G
    graph {1 -- 2, "a"}
    """
    G.add_vertex(v)


@builtin("change", removes=True)
def add_edge(changes: ChangeLog, G: Graph, u: Vertex, v: Vertex, weight: Weight = 1) -> Edge:
    """Adds a new edge, and any end that G lacks. Returns the edge.

    If u and v are joined already, the new edge is parallel to the old.

    gramp> G := graph {}; add_edge(G, 1, 2, weight := 5); G
    graph {1 -- 2 : 5}
    """
    return G.add_edge(u, v, weight, changes)


@builtin("change", removes=True)
def remove_vertex(changes: ChangeLog, G: Graph, v: Vertex) -> None:
    """Removes v and its edges.

    gramp> G := path_graph(3); remove_vertex(G, 2); G
    graph {1, 3}
    """
    G.remove_vertex(v, changes)


@builtin("change", removes=True)
def remove_edge(changes: ChangeLog, G: Graph, e: Edge) -> None:
    """Removes the edge e. Its ends stay.

    gramp> G := path_graph(3); remove_edge(G, edge(G, 2, 3)); G
    graph {1 -- 2, 3}
    """
    G.remove_edge(e, changes)

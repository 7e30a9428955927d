"""Graphs from graphs."""

from __future__ import annotations

from typing import Any

from gramp.builtins.registry import builtin
from gramp.graph import derive, orders
from gramp.graph.edges import checked_vertex
from gramp.graph.model import Graph, Vertex
from gramp.graph.operators import as_edges
from gramp.runtime.host import Host
from gramp.runtime.parameters import Key, Members
from gramp.runtime.shapes import VERTICES
from gramp.values.display import brief
from gramp.values.faults import Fault


@builtin("derive")
def subgraph(G: Graph, K: Members) -> Graph:
    """The graph (G.V, K). It shares its edges with G, weights and all.

    gramp> G := cycle_graph(3); subgraph(G, {edge(G, 1, 2)})
    graph {1 -- 2, 3}
    """
    return derive.subgraph(G, as_edges(G, K))


@builtin("derive", takes=["G", VERTICES])
def induced(G: Graph, S: Members) -> Graph:
    """The vertices S with every edge of G between them. It shares its edges with G.

    gramp> induced(complete_graph(5), {2, 4, 5})
    graph {2 -- 4, 2 -- 5, 4 -- 5}
    """
    return derive.induced(G, S)


@builtin("derive")
def contract(G: Graph, K: Members) -> Graph:
    """A new graph in which the edges K are gone and their ends are merged.

    A merged vertex takes the label that comes first in G.V. Every other edge stays, even as a loop
    or a parallel edge; it is a new edge, whose `origin` is the one in G.

    gramp> G := cycle_graph(3); contract(G, {edge(G, 1, 2)})
    graph {1 -- 3, 3 -- 1}
    """
    return derive.contract(G, as_edges(G, K))


@builtin("derive")
def reordered(host: Host, G: Graph) -> Graph:
    """G in a random order: its labels dealt out afresh, its edges shuffled, and their ends swapped.

    The result is isomorphic to G, and has the same V. Weights and attributes follow their edges and
    vertices, an arc keeps its direction, and each edge's `origin` is the one in G. Fields such as
    `e.f` do not follow.

    gramp> H := reordered(graph {1 -- 2 : 5, 2 -- 3 : 7}); print(H.V, sorted(e.weight for e in H.E))
    {1, 2, 3} [5, 7]
    """
    return orders.reordered(G, host.chance)


@builtin("derive")
def complement(G: Graph) -> Graph:
    """The simple graph that joins two distinct vertices just when G does not.

    gramp> complement(path_graph(3))
    graph {1, 2, 1 -- 3}
    """
    return derive.complement(G)


@builtin("derive")
def reverse(G: Graph) -> Graph:
    """A new graph with every edge turned round. Each edge's `origin` is the one in G.

    gramp> reverse(digraph {1 -> 2 : 7})
    digraph {1, 2 -> 1 : 7}
    """
    return derive.reverse(G)


@builtin("derive")
def undirected(G: Graph) -> Graph:
    """A new graph with an edge for each arc of G, which is its `origin`. Of a graph, a copy.

    Two opposite arcs become two parallel edges.

    gramp> undirected(digraph {1 -> 2 -> 3})
    graph {1 -- 2, 2 -- 3}
    """
    return derive.undirected(G)


@builtin("derive")
def simple(G: Graph) -> Graph:
    """G without its loops, and with the lightest of each set of parallel edges. It shares them.

    gramp> simple(graph {1 -- 2 : 5, 2 -- 1 : 3, 2 -- 2})
    graph {1, 2 -- 1 : 3}
    """
    return derive.simple(G)


@builtin("derive")
def without_loops(G: Graph) -> Graph:
    """G without its loops. It shares its edges with G.

    gramp> without_loops(graph {1 -- 2, 1 -- 2, 2 -- 2})
    graph {1 -- 2, 1 -- 2}
    """
    return derive.without_loops(G)


@builtin("derive")
def relabel(G: Graph, f: Key) -> Graph:
    """A new graph in which each vertex v is f(v). Each edge's `origin` is the one in G.

    f is a procedure or a map, and gives no two vertices the same label.

    gramp> relabel(path_graph(3), fn(v) => 10 * v)
    graph {10 -- 20, 20 -- 30}
    """
    old: dict[Vertex, Any] = {}
    for vertex in list(G.adjacency):
        label = checked_vertex(f(vertex))
        if old.setdefault(label, vertex) is not vertex:
            both = f"{brief(old[label])} and {brief(vertex)}"
            raise Fault(f"relabel would make {both} both {brief(label)}", "G / e merges vertices")
    if G.adjacency.keys() != set(old.values()):
        raise Fault("the graph was changed while relabel was going over it")
    return derive.relabel(G, {vertex: label for label, vertex in old.items()})

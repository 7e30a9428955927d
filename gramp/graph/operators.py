"""What `G − x`, `G + x`, `G ∪ H`, `G / x` and `G[S]` do, where an edge may be given as a pair."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from gramp.graph import derive
from gramp.graph.edges import Edge, Vertex, checked_vertex, checked_weight, is_label
from gramp.graph.equality import Members, directions, only_match
from gramp.graph.errors import GraphError
from gramp.graph.sets import Set

if TYPE_CHECKING:
    from gramp.graph.model import Graph


def _is_collection(operand: object) -> bool:
    return isinstance(operand, Iterable) and not isinstance(operand, str | tuple | dict | Edge)


def _each(operand: Any) -> Iterable[Any]:
    return operand if _is_collection(operand) else [operand]


def own_edge(graph: Graph, item: Any) -> Edge:
    """The graph's edge that an edge or a pair stands for."""
    if isinstance(item, Edge) or not directions(item):
        return graph.own(item)
    if not (found := graph.edges_for(item)):
        raise GraphError("the graph has no edge {}", item)
    edge: Edge = only_match(item, found)
    return edge


def as_edges(graph: Graph, items: Members) -> Members:
    """The items, with each pair as the graph's edge that it stands for."""
    if items.keys() <= graph.edges.keys():
        return items
    return {own_edge(graph, item): None for item in items}


def _parts(graph: Graph, items: Iterable[Any]) -> tuple[dict[Vertex, None], dict[Edge, None]]:
    """The graph's vertices and edges that the items are, or stand for."""
    vertices: dict[Vertex, None] = {}
    edges: dict[Edge, None] = {}
    for item in items:
        if type(item) is int and item in graph.adjacency:
            vertices[item] = None
            continue
        if not isinstance(item, Edge | Set) and not is_label(item):
            raise GraphError("a vertex or an edge is needed, but this is {kind}", item)
        ends = [] if isinstance(item, Edge) else directions(item)
        if item in graph.adjacency:
            if ends and graph.edges_for(item):
                hint = "write edge(G, u, v) for the edge, and induced(G, S) for vertices"
                raise GraphError("{} is both a vertex and the ends of an edge", item, hint=hint)
            vertices[item] = None
        elif isinstance(item, Edge | Set) or (ends and ends[0][0] in graph.adjacency):
            edges[own_edge(graph, item)] = None
        else:
            raise graph.unknown_vertex(item)
    return vertices, edges


def deleted(graph: Graph, operand: Any) -> Graph:
    if type(operand) is type(graph):
        hint = "write G − V(H) to delete its vertices, or G − E(H) to delete its edges"
        raise GraphError("the difference of two graphs has two readings", hint=hint)
    vertices, edges = _parts(graph, _each(operand))
    for vertex in vertices:
        edges.update(dict.fromkeys(graph.edges_at(vertex) | graph.edges_into(vertex)))
    left = [v for v in graph.adjacency if v not in vertices]
    result = derive.derived(graph, left, [e for e in graph.edges if e not in edges], graph.directed)
    result.has_parallels = graph.has_parallels
    return result


def edge_from(item: Any, directed: bool) -> Edge:
    """An edge itself, or a new one for (u, v), {u, v} or (u, v, weight)."""
    if isinstance(item, Edge):
        shared = item.directed == directed
        return item if shared else Edge(item.u, item.v, item.weight, directed, item)
    if type(item) is Set and directed:
        raise GraphError("an arc has a direction, which {} lacks", item, hint="write (u, v)")
    if type(item) is tuple and len(item) == 3:
        u, v, weight = item
        return Edge(checked_vertex(u), checked_vertex(v), checked_weight(weight), directed)
    for u, v in directions(item)[:1]:
        return Edge(checked_vertex(u), checked_vertex(v), 1, directed)
    hint = "an edge is written (u, v), {u, v} or (u, v, weight); add_vertex(G, v) adds a vertex"
    raise GraphError("an edge is needed, but this is {kind}", item, hint=hint)


def is_one_edge(graph: Graph, operand: Any) -> bool:
    """Whether `G + {a, b}` joins a to b, rather than adding the two edges that a and b are.

    Only tuples can be either. They are vertices if G has one of them, and edges if G has an end
    of theirs or has no tuple among its vertices.
    """
    if type(operand) is not Set or not operand.members or not all(map(is_label, operand)):
        return False
    if not all(type(each) is tuple and len(each) in (2, 3) for each in operand):
        return True
    vertices = graph.adjacency
    as_vertices = len(operand) <= 2 and any(each in vertices for each in operand)
    as_edges = len(operand) > 2 or any(end in vertices for each in operand for end in each[:2])
    if as_vertices == as_edges and (as_vertices or tuple in map(type, vertices)):
        hint = "write G + {{u, v}} to join u to v, or G + [p, q] to add the edges p and q"
        raise GraphError("{} could be an edge's ends, or a set of edges", operand, hint=hint)
    return as_vertices


def added(graph: Graph, operand: Any) -> Graph:
    if type(operand) is type(graph):
        hint = "write G ∪ H for their union, or (G ∪ H) + V(G) × V(H) for their join"
        raise GraphError("the sum of two graphs has two readings", hint=hint)
    result = derive.derived(graph, graph.adjacency, graph.edges, graph.directed)
    for item in [operand] if is_one_edge(graph, operand) else _each(operand):
        edge = edge_from(item, graph.directed)
        if edge.directed != getattr(item, "directed", graph.directed):
            message = f"{{}} cannot be added to a {_sort(graph)}"
            raise GraphError(message, item, hint="write (e.u, e.v)")
        if edge is not item and graph.edges_between(edge.u, edge.v):
            hint = "test (u, v) ∉ G.E first; for a parallel edge, write add_edge(copy(G), u, v)"
            raise GraphError("the graph joins {} to {} already", edge.u, edge.v, hint=hint)
        if edge not in result.edges:
            result.attach(edge)
    return result


def _sort(graph: Graph) -> str:
    return "digraph" if graph.directed else "graph"


def graph_union(first: Graph, second: Graph) -> Graph:
    if first.directed != second.directed:
        hint = "undirected(G) gives a digraph without its directions"
        raise GraphError(f"a {_sort(first)} and a {_sort(second)} have no union", hint=hint)
    return derive.union(first, second)


def contracted(graph: Graph, operand: Any) -> Graph:
    return derive.contract(graph, {own_edge(graph, item): None for item in _each(operand)})


def induced(graph: Graph, operand: Any) -> Graph:
    if not _is_collection(operand):
        message = "G[S] needs a set of vertices or of edges, but this is {kind}"
        raise GraphError(message, operand, hint="the neighbours of v are G.Adj[v], or N(G, v)")
    vertices, edges = _parts(graph, operand)
    if vertices and edges:
        raise GraphError("G[S] needs a set of vertices or of edges, but this has both")
    if not edges:
        return derive.induced(graph, vertices)
    return derive.part_of(graph, {end: None for edge in edges for end in edge}, edges)

"""Graphs made from other graphs. Each keeps the order and the attributes of its parent."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from gramp.graph.edges import CopiedEdge, Edge, Vertex
from gramp.graph.equality import Members
from gramp.graph.search import components

if TYPE_CHECKING:
    from gramp.graph.model import Graph


def derived(
    parent: Graph, vertices: Iterable[Vertex], edges: Iterable[Edge], directed: bool
) -> Graph:
    graph = type(parent)(directed, vertices)
    adjacency, own = graph.adjacency, graph.edges
    for edge in edges:  # as `attach` does it, for ends that are there
        own[edge], u, v = edge, edge.u, edge.v
        adjacency[u][edge] = v
        if not directed:
            adjacency[v][edge] = u
            if u == v:
                graph.loops[u] = graph.loops.get(u, 0) + 1
    graph.merged = parent.merged
    if of_vertex := parent.vertex_attributes:
        graph.vertex_attributes = {v: dict(of_vertex[v]) for v in graph.adjacency if v in of_vertex}
    if of_edge := parent.edge_attributes:
        for edge in graph.edges:
            source = edge if edge in parent.edges else edge.origin
            if source is not None and source in of_edge:
                graph.edge_attributes[edge] = dict(of_edge[source])
    return graph


def subgraph(graph: Graph, edges: Members) -> Graph:
    graph.require_edges(edges)
    kept = (edge for edge in graph.edges if edge in edges)
    return derived(graph, graph.adjacency, kept, graph.directed)


def induced(graph: Graph, vertices: Members) -> Graph:
    graph.require_vertices(vertices)
    kept = {e: None for v in vertices for e, far in graph.adjacency[v].items() if far in vertices}
    return part_of(graph, vertices, kept)


def part_of(graph: Graph, vertices: Members, edges: Members) -> Graph:
    """The subgraph of these vertices and edges, in time that does not depend on the rest."""
    order = graph.in_order(vertices, graph.adjacency), graph.in_order(edges, graph.edges)
    return derived(graph, *order, graph.directed)


def copy(graph: Graph) -> Graph:
    return derived(graph, graph.adjacency, map(CopiedEdge, graph.edges), graph.directed)


def contract(graph: Graph, edges: Members) -> Graph:
    """Merge the ends of `edges`. A merged vertex has the label of its first member."""
    graph.require_edges(edges)
    merged = type(graph)(False, graph.adjacency)
    for edge in edges:
        merged.join(edge.u, edge.v)
    parts = components(merged)
    leader = {vertex: part[0] for part in parts for vertex in part}
    kept = (
        Edge(leader[edge.u], leader[edge.v], edge.weight, graph.directed, edge)
        for edge in graph.edges
        if edge not in edges
    )
    result = derived(graph, leader.values(), kept, graph.directed)
    result.merged = graph.merged | {
        part[0]: tuple([each for vertex in part for each in graph.merged.get(vertex, (vertex,))])
        for part in parts
        if len(part) > 1
    }
    for gone in result.merged.keys() - result.adjacency.keys():
        del result.merged[gone]
    return result


def reverse(graph: Graph) -> Graph:
    turned = (Edge(edge.v, edge.u, edge.weight, graph.directed, edge) for edge in graph.edges)
    return derived(graph, graph.adjacency, turned, graph.directed)


def undirected(graph: Graph) -> Graph:
    if not graph.directed:
        return copy(graph)
    edges = (Edge(edge.u, edge.v, edge.weight, False, edge) for edge in graph.edges)
    return derived(graph, graph.adjacency, edges, False)


def union(first: Graph, second: Graph) -> Graph:
    """An edge that both have is taken from the first."""
    result = derived(
        first, first.adjacency | second.adjacency, first.edges | second.edges, first.directed
    )
    for vertex, attributes in second.vertex_attributes.items():
        result.vertex_attributes[vertex] = attributes | result.vertex_attributes.get(vertex, {})
    for edge, attributes in second.edge_attributes.items():
        result.edge_attributes.setdefault(edge, dict(attributes))
    return result


def without_loops(graph: Graph) -> Graph:
    return derived(graph, graph.adjacency, (e for e in graph.edges if e.u != e.v), graph.directed)


def simple(graph: Graph) -> Graph:
    """The graph without loops, and with the lightest parallel edge in the place of the first."""
    lightest: dict[object, Edge] = {}
    for edge in graph.edges:
        ends = (edge.u, edge.v) if graph.directed else frozenset(edge)
        if edge.u != edge.v and lightest.setdefault(ends, edge).weight > edge.weight:
            lightest[ends] = edge
    return derived(graph, graph.adjacency, lightest.values(), graph.directed)


def relabel(graph: Graph, label: dict[Vertex, Vertex]) -> Graph:
    edges = (Edge(label[e.u], label[e.v], e.weight, graph.directed, e) for e in graph.edges)
    result = derived(graph, label.values(), edges, graph.directed)
    result.merged = {}
    result.vertex_attributes = {label[v]: dict(x) for v, x in graph.vertex_attributes.items()}
    return result


def complement(graph: Graph) -> Graph:
    result = derived(graph, graph.adjacency, (), graph.directed)
    vertices = list(graph.adjacency)
    for position, u in enumerate(vertices):
        taken = {u, *graph.adjacency[u].values()}
        for v in vertices if graph.directed else vertices[position:]:
            if v not in taken:
                result.join(u, v)
    return result

"""Cuts: from a side to its edges, and back."""

from gramp.graph.equality import Members
from gramp.graph.errors import GraphError
from gramp.graph.model import Edge, Graph, Vertex


def cut(graph: Graph, side: Members) -> Members:
    """The edges that leave `side`, in time proportional to the edges at its vertices."""
    graph.require_vertices(side)
    adjacency = graph.adjacency
    return {
        edge: None for vertex in side for edge, far in adjacency[vertex].items() if far not in side
    }


def _two_colouring(graph: Graph, edges: Members) -> dict[Vertex, bool] | Edge:
    """Colours that differ across exactly `edges`, or an edge that contradicts them."""
    graph.require_edges(edges)
    adjacency = graph.adjacency
    colour: dict[Vertex, bool] = {}
    for root in adjacency:
        if root in colour:
            continue
        colour[root] = False
        reached = [root]
        for vertex in reached:
            here = colour[vertex]
            for edge, far in adjacency[vertex].items():
                there = here != (edge in edges)
                if far not in colour:
                    colour[far] = there
                    reached.append(far)
                elif colour[far] is not there:
                    return edge
    return colour


def is_cut(graph: Graph, edges: Members) -> bool:
    return not isinstance(_two_colouring(graph, edges), Edge)


def sides(graph: Graph, edges: Members) -> tuple[list[Vertex], list[Vertex]]:
    """The first vertex of each component goes to the first side."""
    colour = _two_colouring(graph, edges)
    if isinstance(colour, Edge):
        raise GraphError(
            "these edges are not a cut: a cycle through {} holds an odd number of them",
            colour,
            hint="cut(G, S) gives the cut between a vertex set S and the rest",
        )
    vertices = graph.adjacency
    return [v for v in vertices if not colour[v]], [v for v in vertices if colour[v]]

"""How much a picture can show."""

from gramp.graph.model import Graph

MAX_VERTICES, MAX_EDGES = 1000, 5000
"""A larger graph is not drawn: its picture would be a blot, and its layout takes too long."""

MOST_SHOWN_UNASKED = 150, 600
"""A notebook or the playground draws a graph by itself up to so many vertices and edges."""

MAX_OF_A_KIND = 4
"""No more layers of one kind can be told apart without their colours."""


def is_drawable(graph: Graph) -> bool:
    return len(graph.adjacency) <= MAX_VERTICES and len(graph.edges) <= MAX_EDGES


def is_small(vertices: int, edges: int) -> bool:
    return vertices <= MOST_SHOWN_UNASKED[0] and edges <= MOST_SHOWN_UNASKED[1]


def is_backdrop(vertices: int, edges: int) -> bool:
    """Whether a graph with given places joins so many points that it would hide a tour."""
    return vertices > 6 and 2 * edges >= vertices * (vertices - 1)

"""Searches, and what they find."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import count
from typing import Any

from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Kind
from gramp.compiler.shortcuts import Partial
from gramp.graph import search
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.runtime.parameters import EdgeSet, Undirected, Vertex, VertexSet
from gramp.runtime.shapes import SEARCH
from gramp.values.types import Record


def _by_vertex(order: Iterable[Vertex], values: list[Any]) -> dict[Vertex, Any]:
    return dict(zip(order, values, strict=True))


_DEPTH_FIRST = "order number low parent parent_edge tree back"
Wanted = tuple[str, ...] | None


def _record(wanted: Wanted, **makers: Callable[[], Any]) -> Record:
    return Record(**{name: make() for name, make in makers.items() if not wanted or name in wanted})


@builtin(
    "search",
    Partial(_DEPTH_FIRST, Kind.ANY),
    Partial(_DEPTH_FIRST, Kind.ANY, Kind.ANY),
    gives=SEARCH,
)
def dfs(wanted: Wanted, G: Graph, root: Vertex | None = None) -> Record:
    """Depth-first search of all of G, or of what `root` reaches. Gives a record.

    `order` lists the vertices as they are reached, and `number` gives each one's position in it.
    `low[v]` is the least number that v's subtree reaches by at most one back edge; in a digraph it
    is Tarjan's low-link. `parent` and `parent_edge` are nil at a root. `tree` and `back` are edge
    sets: a back edge leads to an ancestor, or is a loop.

    gramp> search := dfs(graph {1 -- 2 -- 3 -- 1, 3 -- 4})
    gramp> print(search.order, search.low, search.back)
    [1, 2, 3, 4] {1: 0, 2: 0, 3: 0, 4: 3} {3 -- 1}
    """
    if root is not None:
        G.edges_at(root)
    roots = G.adjacency if root is None else [root]
    if wanted and {*wanted} <= {"order", "number", "parent"}:
        parent = search.depth_first_parents(G, roots)
        return _record(
            wanted,
            order=lambda: list(parent),
            number=lambda: dict(zip(parent, count())),
            parent=lambda: parent,
        )
    found = search.DepthFirst(G, roots)
    return _record(
        wanted,
        order=lambda: list(found.number),
        number=lambda: found.number,
        low=lambda: _by_vertex(found.number, found.low),
        parent=lambda: _by_vertex(found.number, found.parent),
        parent_edge=lambda: _by_vertex(found.number, found.parent_edge),
        tree=lambda: Set.of(filter(None, found.parent_edge)),
        back=lambda: Set(found.back_edges()),
    )


@builtin(
    "search", Partial("order distance parent parent_edge tree", Kind.ANY, Kind.ANY), gives=SEARCH
)
def bfs(wanted: Wanted, G: Graph, root: Vertex) -> Record:
    """Breadth-first search of what `root` reaches. Gives a record.

    `order` lists the vertices as they are reached. `distance` counts edges from the root. `parent`
    and `parent_edge` are nil at the root, and `tree` is an edge set. A vertex that is not reached
    is in none of them.

    gramp> bfs(cycle_graph(5), 1).distance
    {1: 0, 2: 1, 5: 1, 3: 2, 4: 2}
    """
    G.edges_at(root)
    if wanted and {*wanted} <= {"order", "distance"}:
        distance = search.distances(G, root)
        return _record(wanted, order=lambda: list(distance), distance=lambda: distance)
    found = search.BreadthFirst(G, [root])
    return _record(
        wanted,
        order=lambda: list(found.parent),
        distance=lambda: _by_vertex(found.parent, found.distance),
        parent=lambda: found.parent,
        parent_edge=lambda: _by_vertex(found.parent, found.parent_edge),
        tree=lambda: Set.of(filter(None, found.parent_edge)),
    )


@builtin("search")
def bridges(G: Undirected) -> EdgeSet:
    """The edges that lie on no cycle.

    gramp> bridges(graph {1 -- 2, 1 -- 2, 2 -- 3})
    {2 -- 3}
    """
    return Set.of(search.bridges(G))


@builtin("search")
def is_bridge(G: Undirected, e: Edge) -> bool:
    """Whether e lies on no cycle. It takes a search; for many edges, use bridges(G).

    gramp> G := path_graph(3); is_bridge(G, edge(G, 1, 2))
    true
    """
    return search.is_bridge(G, e)


@builtin("search")
def articulation_points(G: Undirected) -> VertexSet:
    """The vertices without which G has more components.

    gramp> articulation_points(graph {1 -- 2 -- 3 -- 1, 3 -- 4})
    {3}
    """
    return Set.of(search.articulation_points(G))


@builtin("search")
def components(G: Undirected) -> list[VertexSet]:
    """A list of the vertex sets of the connected components.

    gramp> components(graph {1 -- 2, 3})
    [{1, 2}, {3}]
    """
    return [Set.of(part) for part in search.components(G)]


@builtin("search")
def is_connected(G: Undirected) -> bool:
    """Whether a path joins every two vertices; so the graph with no vertices is connected.

    gramp> is_connected(graph {1 -- 2, 3})
    false
    """
    return len(search.components(G)) <= 1

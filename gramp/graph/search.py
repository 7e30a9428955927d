"""Depth-first and breadth-first search, and what follows directly from them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import filterfalse
from typing import TYPE_CHECKING

from gramp.graph.edges import Edge, Vertex
from gramp.graph.equality import Members

if TYPE_CHECKING:
    from gramp.graph.model import Graph

_SKIP_RATIO = 8
"""A search looks backwards once this many vertices wait in its queue for each unseen one."""

_MOST_SWEEPS = 4
"""Each goes over the whole graph, so there must be only a few."""


class DepthFirst:
    """A depth-first search from each of `roots` that an earlier one has not reached.

    The lists are indexed by `number`. In a graph, `low` is the least number that a subtree reaches
    by at most one back edge. In a digraph it is Tarjan's low-link, which is a vertex's own number
    at the root of a strong component.
    """

    def __init__(self, graph: Graph, roots: Iterable[Vertex]) -> None:
        self._graph = graph
        self.number: dict[Vertex, int] = {}
        self.low: list[int] = []
        self.parent: list[Vertex | None] = []
        self.parent_edge: list[Edge | None] = []
        self._back_arcs: Members = {}
        search = self._search_digraph if graph.directed else self._search_graph
        for root in roots:
            if root not in self.number:
                self.number[root] = len(self.low)
                self.low.append(len(self.low))
                self.parent.append(None)
                self.parent_edge.append(None)
                search(graph, root)

    def back_edges(self) -> Members:
        graph = self._graph
        if graph.directed:
            return self._back_arcs
        if 2 * len(self.number) < len(graph.adjacency):
            edges: Members = {edge: None for v in self.number for edge in graph.adjacency[v]}
        else:  # a copy of them all is much quicker than a walk over most
            edges = graph.edges.copy()
            for vertex in graph.adjacency.keys() - self.number.keys():
                for edge in graph.adjacency[vertex]:
                    edges.pop(edge, None)
        for tree_edge in self.parent_edge:
            edges.pop(tree_edge, None)
        return edges

    def _search_graph(self, graph: Graph, root: Vertex) -> None:
        adjacency, number, low = graph.adjacency, self.number, self.low
        parent, parent_edge, number_of = self.parent, self.parent_edge, self.number.get
        via: Edge | None = None
        vertex, edges = root, iter(adjacency[root].items())
        here = lowest = number[root]
        suspended = []
        while True:
            for edge, far in edges:
                there = number_of(far)
                if there is None:
                    suspended.append((vertex, via, edges, here, lowest))
                    here = lowest = number[far] = len(low)
                    low.append(here)
                    parent.append(vertex)
                    parent_edge.append(edge)
                    vertex, via, edges = far, edge, iter(adjacency[far].items())
                    break
                if there < lowest and edge is not via:
                    lowest = there
            else:
                low[here] = reached = lowest
                if not suspended:
                    return
                vertex, via, edges, here, lowest = suspended.pop()
                if reached < lowest:
                    lowest = reached

    def _search_digraph(self, graph: Graph, root: Vertex) -> None:
        adjacency, number, low = graph.adjacency, self.number, self.low
        path = [(root, number[root], iter(adjacency[root].items()))]
        on_path = {number[root]}
        unassigned = {number[root]: None}  # those whose strong component is still open
        while path:
            vertex, here, edges = path[-1]
            for edge, far in edges:
                there = number.get(far)
                if there is None:
                    there = number[far] = len(low)
                    low.append(there)
                    self.parent.append(vertex)
                    self.parent_edge.append(edge)
                    path.append((far, there, iter(adjacency[far].items())))
                    on_path.add(there)
                    unassigned[there] = None
                    break
                if there in unassigned:
                    if there < low[here]:
                        low[here] = there
                    if there in on_path:
                        self._back_arcs[edge] = None
            else:
                path.pop()
                on_path.remove(here)
                if low[here] == here:
                    while here in unassigned:
                        unassigned.popitem()
                elif low[here] < low[above := path[-1][1]]:
                    low[above] = low[here]


class BreadthFirst:
    """A breadth-first search from each of `roots` that an earlier one has not reached.

    `parent` has the vertices in the order of the search; `parent_edge` and `distance` follow it.
    """

    def __init__(self, graph: Graph, roots: Iterable[Vertex]) -> None:
        self.parent: dict[Vertex, Vertex | None] = {}
        self.parent_edge: list[Edge | None] = []
        self.distance: list[int] = []
        for root in roots:
            if root not in self.parent:
                self._search(graph, root)
                if len(self.parent) == len(graph.adjacency):
                    break

    def _search(self, graph: Graph, root: Vertex) -> None:
        adjacency, parent, parent_edge = graph.adjacency, self.parent, self.parent_edge
        distance, start = self.distance, len(self.distance)
        parent[root] = None
        parent_edge.append(None)
        distance.append(0)
        queue = [root]
        # Where the diameter is small, most of the queue finds nothing new. So once few vertices
        # are left, only their neighbours are looked at.
        useful: set[Vertex] | None = None
        look_back_at = 0 if graph.directed else len(adjacency) // _SKIP_RATIO
        for position, vertex in enumerate(queue, start):
            if useful is not None and vertex not in useful:
                continue
            further = distance[position] + 1
            for edge, far in adjacency[vertex].items():
                if far not in parent:
                    parent[far] = vertex
                    parent_edge.append(edge)
                    distance.append(further)
                    queue.append(far)
            left = len(adjacency) - len(parent)
            if left <= look_back_at and left * _SKIP_RATIO < len(parent) - position:
                if not left:
                    break
                unseen = filterfalse(parent.__contains__, adjacency)
                useful = {far for each in unseen for far in adjacency[each].values()}
                look_back_at = left // _SKIP_RATIO


def depth_first_parents(graph: Graph, roots: Iterable[Vertex]) -> dict[Vertex, Vertex | None]:
    """Each vertex's parent, in the order of `DepthFirst` and for a fraction of its work."""
    adjacency = graph.adjacency
    parent: dict[Vertex, Vertex | None] = {}
    vertex: Vertex | None = None
    ahead, suspended = iter(roots), []
    while len(parent) < len(adjacency):
        for far in ahead:
            if far not in parent:
                parent[far] = vertex
                suspended.append(ahead)
                vertex, ahead = far, iter(adjacency[far].values())
                break
        else:
            if not suspended:
                break
            vertex, ahead = parent[vertex], suspended.pop()
    return parent


def distances(graph: Graph, root: Vertex) -> dict[Vertex, int]:
    """Each vertex's distance, in the order of `BreadthFirst` but a level at a time."""
    adjacency, distance, level = graph.adjacency, {root: 0}, [root]
    while level and len(distance) < len(adjacency):
        further, current, level = distance[level[0]] + 1, level, []
        if not graph.directed and (len(adjacency) - len(distance)) * 2 < len(current):
            unseen = filterfalse(distance.__contains__, adjacency)
            useful = {far for each in unseen for far in adjacency[each].values()}
            current = list(filter(useful.__contains__, current))
        for vertex in current:
            for far in adjacency[vertex].values():
                if far not in distance:
                    distance[far] = further
                    level.append(far)
    return distance


def levels(neighbours: Sequence[Iterable[int]], start: int) -> dict[int, int]:
    """Does what `distances` does, for vertices that are positions in a list of their neighbours."""
    level, order = {start: 0}, [start]
    for v in order:
        for w in neighbours[v]:
            if w not in level:
                level[w] = level[v] + 1
                order.append(w)
    return level


def components(graph: Graph) -> list[list[Vertex]]:
    adjacency = graph.adjacency
    unseen = set(adjacency)
    parts, sweeps = [], 0
    for root in filter(unseen.__contains__, adjacency):
        unseen.remove(root)
        part, done = [root], 0
        while done < len(part):
            frontier, done = part[done:], len(part)
            if sweeps < _MOST_SWEEPS and len(frontier) * 2 * _SKIP_RATIO > len(unseen) + 100:
                # Each unseen vertex looks for one seen neighbour, and soon finds it.
                sweeps += 1
                for vertex in filter(unseen.__contains__, adjacency):
                    if not unseen.issuperset(adjacency[vertex].values()):
                        unseen.remove(vertex)
                        part.append(vertex)
                continue
            for vertex in frontier:
                for far in adjacency[vertex].values():
                    if far in unseen:
                        unseen.remove(far)
                        part.append(far)
        parts.append(part)
    return parts


def bridges(graph: Graph) -> list[Edge]:
    search = DepthFirst(graph, graph.adjacency)
    return [
        edge
        for number, edge in enumerate(search.parent_edge)
        if search.low[number] == number and edge is not None
    ]


def is_bridge(graph: Graph, edge: Edge) -> bool:
    edge = graph.own(edge)
    seen = {edge.u}
    reached = [edge.u]
    for vertex in reached:
        if edge.v in seen:
            return False
        for other, far in graph.adjacency[vertex].items():
            if far not in seen and other is not edge:
                seen.add(far)
                reached.append(far)
    return True


def articulation_points(graph: Graph) -> list[Vertex]:
    search = DepthFirst(graph, graph.adjacency)
    number = search.number
    stranded_subtrees = Counter(
        parent
        for parent, low in zip(search.parent, search.low, strict=True)
        if parent is not None and low >= number[parent]
    )
    # Without a root, its first subtree is all that remains, and is cut off from nothing.
    return [v for v in graph.adjacency if stranded_subtrees[v] > (search.parent[number[v]] is None)]

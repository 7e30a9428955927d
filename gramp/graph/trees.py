"""Spanning trees, and the fundamental cutsets and cycles that they define.

In a disconnected graph, "spanning tree" means a forest with one tree for each component.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from random import Random
from typing import Any

from gramp.graph.changes import ChangeLog
from gramp.graph.equality import Members
from gramp.graph.errors import GraphError
from gramp.graph.model import Edge, Graph, Vertex, Weight
from gramp.graph.search import BreadthFirst


def shuffle(items: list[Any], chance: Random) -> None:
    """Fisher and Yates's shuffle on `random()`, whose sequence Python promises not to change."""
    random = chance.random
    for last in range(len(items) - 1, 0, -1):
        other = int(random() * (last + 1))
        items[last], items[other] = items[other], items[last]


def spanning_tree(graph: Graph, prefer: Members, chance: Random | None) -> Members:
    """Kruskal's rule, with the preferred edges first; in random order if given `chance`."""
    graph.require_edges(prefer)
    if not prefer and chance is None:
        return dict.fromkeys(filter(None, BreadthFirst(graph, graph.adjacency).parent_edge))
    # Each vertex points to the list of its part, and the smaller part moves at a merge.
    part = {vertex: [vertex] for vertex in graph.adjacency}
    tree: Members = {}
    missing = len(part) - 1
    for preferred in (True, False):
        if not missing:
            break
        if preferred:
            edges = list(prefer)
        else:
            edges = [edge for edge in graph.edges if part[edge.u] is not part[edge.v]]
        if chance is not None:
            shuffle(edges, chance)
        for edge in edges:
            small, large = part[edge.u], part[edge.v]
            if small is not large:
                if len(small) > len(large):
                    small, large = large, small
                for vertex in small:
                    part[vertex] = large
                large += small
                tree[graph.edges[edge]] = None
                missing -= 1
                if not missing:
                    break
    return tree


def chosen_tree(graph: Graph, prefer: Members, pick: Callable[[list[Edge]], Edge]) -> Members:
    """A tree whose next edge is picked among those that join two pieces, the preferred ones first.

    Picked at random, it has each sequence of edges as often as a shuffled `spanning_tree` does.
    """
    graph.require_edges(prefer)
    piece = {vertex: vertex for vertex in graph.adjacency}
    tree: Members = {}
    for edges in list(prefer), list(graph.edges):
        while edges := [edge for edge in edges if piece[edge.u] != piece[edge.v]]:
            edge = pick(edges)
            tree[graph.edges[edge]] = None
            gone, kept = piece[edge.u], piece[edge.v]
            piece = {vertex: kept if own == gone else own for vertex, own in piece.items()}
    return tree


class RootedTree:
    """A checked spanning tree, with its vertices numbered in preorder.

    The lists are indexed by that number. The subtree under vertex number i is the interval from i
    up to, but not including, `stop[i]`; a root's `parent` is -1.
    """

    @staticmethod
    def of(graph: Graph, edges: Members, changes: ChangeLog) -> RootedTree:
        """Reuses the last tree, so that a loop over a tree's edges checks the tree once."""
        last: RootedTree | None = graph.last_tree
        state = graph.version, len(edges), changes.epoch, changes.last_change(edges)
        if last is None or last._edges is not edges or last._state != state:
            last = graph.last_tree = RootedTree(graph, edges)
            last._state = state
        return last

    def __init__(self, graph: Graph, edges: Members) -> None:
        graph.require_edges(edges)
        # The graph holds this tree; pointing back at it would leave both to the collector.
        self._adjacency, self._graph_edges = graph.adjacency, graph.edges
        self._edges = edges
        self._state: object = None
        self.number: dict[Vertex, int] = {}
        self.parent: list[int] = []
        self.parent_edge: list[Edge | None] = []
        self.depth: list[int] = []
        self.root: list[int] = []
        self._number_vertices()
        self.order = list(self.number)
        self.stop = stop = list(range(1, len(self.order) + 1))
        for child in reversed(range(len(stop))):
            parent = self.parent[child]
            if parent >= 0 and stop[child] > stop[parent]:
                stop[parent] = stop[child]
        if len(edges) < len(self.order) - 1:
            self._require_spanning()

    def _number_vertices(self) -> None:
        branches: dict[Vertex, list[tuple[Edge, Vertex]]] = {v: [] for v in self._adjacency}
        for edge in map(self._graph_edges.__getitem__, self._edges):
            branches[edge.u].append((edge, edge.v))
            branches[edge.v].append((edge, edge.u))
        number = self.number
        for root in branches:
            if root in number:
                continue
            first = len(number)
            pending: list[tuple[Vertex, Edge | None, int, int]] = [(root, None, -1, 0)]
            while pending:
                vertex, via, parent, depth = pending.pop()
                if vertex in number:
                    raise GraphError("T is not a spanning tree: it has a cycle through {}", via)
                here = number[vertex] = len(number)
                self.parent.append(parent)
                self.parent_edge.append(via)
                self.depth.append(depth)
                for edge, far in branches[vertex]:
                    if edge is not via:
                        pending.append((far, edge, here, depth + 1))
            self.root += [first] * (len(number) - first)

    def _require_spanning(self) -> None:
        root, number = self.root, self.number
        for edge in self._graph_edges:
            if root[number[edge.u]] != root[number[edge.v]]:
                raise GraphError(
                    "T is not a spanning tree: it does not connect {} to {}, as the graph does",
                    edge.u,
                    edge.v,
                )

    def cutset(self, edge: Edge) -> Members:
        """Looks at the edges of the side with fewer vertices."""
        if edge not in self._edges:
            raise GraphError(
                "the edge {} is not in the tree T, so it has no fundamental cutset",
                edge,
                hint="an edge outside the tree has a fundamental_cycle",
            )
        number, order, adjacency = self.number, self.order, self._adjacency
        start = max(number[edge.u], number[edge.v])
        stop, root = self.stop[start], self.root[start]
        below = 2 * (stop - start) <= self.stop[root] - root
        side = order[start:stop] if below else order[root:start] + order[stop : self.stop[root]]
        inside = set(side)
        return {e: None for v in side for e, far in adjacency[v].items() if far not in inside}

    def cycle(self, edge: Edge) -> Members:
        """The edges in order round the cycle, in time proportional to its length."""
        if edge in self._edges:
            raise GraphError(
                "the edge {} is in the tree T, so it has no fundamental cycle",
                edge,
                hint="an edge of the tree has a fundamental_cutset",
            )
        out, home = self.number[edge.v], self.number[edge.u]
        upward: list[Edge | None] = [edge]
        downward = []
        while out != home:
            if out > home:
                upward.append(self.parent_edge[out])
                out = self.parent[out]
            else:
                downward.append(self.parent_edge[home])
                home = self.parent[home]
        return dict.fromkeys(upward + downward[::-1])

    def cutset_totals(self, values: Sequence[Weight]) -> dict[Edge, Weight]:
        """The total over each fundamental cutset of `values`, given in the graph's edge order.

        An edge counts at both its ends and twice against their lowest common ancestor, so it
        remains in the sum over a subtree just when it leaves that subtree.
        """
        number, parent = self.number, self.parent
        ending_at: list[list[tuple[int, Weight]]] = [[] for _ in parent]
        for edge, value in zip(self._graph_edges, values, strict=True):
            u, v = number[edge.u], number[edge.v]
            if u < v:
                ending_at[v].append((u, value))
            elif v < u:
                ending_at[u].append((v, value))
        total: list[Weight] = [0] * len(parent)
        path: list[int] = []
        for later, depth in enumerate(self.depth):
            path[depth:] = (later,)
            here: Weight = 0
            for earlier, value in ending_at[later]:
                here += value
                total[earlier] += value
                total[path[bisect_right(path, earlier) - 1]] -= 2 * value
            total[later] = here
        for child in reversed(range(len(total))):
            if parent[child] >= 0:
                total[parent[child]] += total[child]
        below = dict(zip(self.parent_edge, total, strict=True))
        return {self._graph_edges[edge]: below[edge] for edge in self._edges}

"""The best cut that crosses a spanning tree twice, by Karger's method, in O(|V|² + |E|) time.

Let x and y mark the subtrees under two tree edges, and let L be the Laplacian of the values. The
edges in both cutsets total xLy if one subtree holds the other, and −xLy if not. In preorder a
subtree is an interval, so xLy is a rectangle of L, which two-dimensional prefix sums give at once.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from importlib.util import find_spec
from itertools import accumulate
from operator import sub
from typing import Any

from gramp.graph.equality import Members
from gramp.graph.model import Edge, Graph, Weight
from gramp.graph.trees import RootedTree

_CELLS = 100_000
"""The rows are taken in blocks of about this size, which bounds the memory."""

_LEAST_ROWS = 16
"""Each block costs a pass over the edges."""

_WORTH_NUMPY = 120
"""With fewer vertices, a whole run takes less time than loading numpy does."""

_EXACT_AS_REALS = 2**48

Candidate = tuple[Weight, int, int]
"""Minus the total, then the places of the two edges in the tree, so that the least is the best."""


def best_pair(
    graph: Graph, tree: RootedTree, edges: Members, values: Sequence[Weight]
) -> tuple[Edge, Edge]:
    """`values` are in the graph's edge order. Of equals, it gives the first pair in the tree's."""
    pairs = _Pairs(graph, tree, edges, values)
    count = len(graph.adjacency)
    fits = count >= _WORTH_NUMPY and set(map(type, values)) == {int}
    fits = fits and sum(map(abs, values)) < _EXACT_AS_REALS and find_spec("numpy") is not None
    height = max(_CELLS // count, _LEAST_ROWS)
    blocks = [pairs.tops[at : at + height] for at in range(0, len(pairs.tops) - 1, height)]
    _, first, second = min(pairs.with_numpy(blocks) if fits else pairs.with_lists(blocks))
    in_order = list(edges)
    return graph.edges[in_order[first]], graph.edges[in_order[second]]


class _Pairs:
    """A tree edge goes by the number of the vertex under it, which is the top of its subtree."""

    def __init__(
        self, graph: Graph, tree: RootedTree, edges: Members, values: Sequence[Weight]
    ) -> None:
        totals, places = tree.cutset_totals(values), {e: at for at, e in enumerate(edges)}
        self.tops = [top for top, edge in enumerate(tree.parent_edge) if edge is not None]
        self._stop = tree.stop
        self._alone = [totals[edge] if edge else 0 for edge in tree.parent_edge]
        self._place = [places[edge] if edge else -1 for edge in tree.parent_edge]
        self._us = [tree.number[edge.u] for edge in graph.edges]
        self._vs = [tree.number[edge.v] for edge in graph.edges]
        self._values = values

    def with_lists(self, blocks: list[list[int]]) -> Iterator[Candidate]:
        stop, alone, place = self._stop, self._alone, self._place
        rows: list[list[tuple[int, Weight]]] = [[] for _ in stop]
        for u, v, value in zip(self._us, self._vs, self._values, strict=True):
            rows[u].append((v, 2 * value))
            rows[v].append((u, 2 * value))
        roots = [vertex for vertex, at in enumerate(place) if at < 0]
        for block in blocks:
            sums = self._sums_above({*block, *(stop[e] for e in block)}, rows, block[0])
            for e in block:
                start, inside = e + 1 - block[0], stop[e] - e - 1
                both = list(map(sub, sums[stop[e]][start:], sums[e][start:]))
                both[inside:] = [-each for each in both[inside:]]
                totals = list(map(sub, alone[e + 1 :], both))
                places = place[e + 1 :]
                for root in reversed(roots):
                    if root > e:
                        del totals[root - e - 1], places[root - e - 1]
                if totals:
                    most = max(totals)
                    other = min(at for at, x in zip(places, totals, strict=True) if x == most)
                    yield -most - alone[e], min(place[e], other), max(place[e], other)

    def _sums_above(
        self, wanted: set[int], rows: list[list[tuple[int, Weight]]], first: int
    ) -> dict[int, list[Weight]]:
        """For a number i: twice the rows of L from `first` up to i, summed over each subtree."""
        columns: list[Weight] = [0] * len(rows)
        stops, sums = self._stop[first:], {}
        for vertex in range(first, max(wanted) + 1):
            if vertex in wanted:
                before = [0, *accumulate(columns)]
                sums[vertex] = list(map(sub, map(before.__getitem__, stops), before[first:]))
            for far, value in rows[vertex] if vertex < len(rows) else ():
                columns[vertex] += value
                columns[far] -= value
        return sums

    def with_numpy(self, blocks: list[list[int]]) -> Iterator[Candidate]:
        import numpy as np

        stop, alone, place = map(np.array, (self._stop, self._alone, self._place))
        us, vs, values = map(np.array, (self._us, self._vs, self._values))
        rows, columns = np.concatenate([us, vs, us, vs]), np.concatenate([us, vs, vs, us])
        entries = 2 * np.concatenate([values, values, -values, -values])
        for block in blocks:
            e, first = np.array(block), block[0]
            f, width = np.arange(first, len(stop)), len(stop) - first + 1
            bounds = np.union1d(e, stop[e])
            band = np.searchsorted(bounds, np.arange(len(stop)), "right")
            cells = band[rows] * width + np.maximum(columns - first + 1, 0)
            sums: Any = np.bincount(cells, entries, (len(bounds) + 1) * width).astype(np.int64)
            sums = sums.reshape(-1, width).cumsum(0)
            sums = sums[np.searchsorted(bounds, stop[e])] - sums[np.searchsorted(bounds, e)]
            sums = sums.cumsum(1)
            both = sums[:, stop[f] - first] - sums[:, :-1]
            totals = alone[e, None] + alone[f] + np.where(f < stop[e, None], -both, both)
            totals[(f <= e[:, None]) | (place[f] < 0)] = np.iinfo(np.int64).min
            most = totals.max()
            at_e, at_f = np.nonzero(totals == most)
            places = np.sort([place[e[at_e]], place[f[at_f]]], 0)
            earliest = np.argmin(places[0] * len(stop) + places[1])
            yield -int(most), int(places[0, earliest]), int(places[1, earliest])

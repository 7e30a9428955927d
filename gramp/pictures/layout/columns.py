"""Layouts in columns: two sides, a DAG's layers, and a network from its source to its sink.

Vertices and units are as in `layout`.
"""

from __future__ import annotations

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise

from gramp.graph.search import levels
from gramp.pictures.layout.places import Point

Pair = tuple[int, int]
Neighbours = list[dict[int, None]]

_MOST_IN_TWO_COLUMNS = 20
_MOST_IN_LAYERS = 200, 600, 30
"""More vertices, arcs or layers make a strip or a wall, where a free layout still shows shape."""

_SWEEPS = 8
_SOURCES, _SINKS = ("s", "source"), ("t", "sink")


def neighbours_of(size: int, edges: Sequence[Pair], directed: bool = False) -> Neighbours:
    found: Neighbours = [{} for _ in range(size)]
    for u, v in edges:
        if u != v:
            found[u][v] = None
            if not directed:
                found[v][u] = None
    return found


def place_apart(size: int, edges: Sequence[Pair], first_side: set[int]) -> list[Point]:
    """Places in two columns, of which the first has x = 0."""
    sides = [[v for v in range(size) if (v in first_side) == side] for side in (True, False)]
    neighbours = neighbours_of(size, edges)
    height = {v: at - (len(side) - 1) / 2 for side in sides for at, v in enumerate(side)}
    for side in sides * 6:  # each vertex moves level with its neighbours, which undoes crossings
        side.sort(key=lambda v: sum(height[w] for w in neighbours[v]) / (len(neighbours[v]) or 1))
        height |= {v: at - (len(side) - 1) / 2 for at, v in enumerate(side)}
    width = max(2.0, 0.45 * max(map(len, sides)))
    return [(0 if v in first_side else width, 0.7 * height[v]) for v in range(size)]


def first_side(labels: Sequence[object], edges: Sequence[Pair]) -> set[int] | None:
    """One side of a bipartite graph that is meant as one, unlike a tree, an even cycle or a cube.

    That is one which lists a side first, writes each edge from the same side, matches numbers with
    strings, is complete, or has too many edges to be drawn flat.
    """
    size, pairs = len(labels), len({frozenset(edge) for edge in edges})
    if not edges:
        return None
    level = levels(neighbours_of(size, edges), 0)
    even = {v for v in level if level[v] % 2 == 0}
    is_complete = size > 4 and pairs == len(even) * (size - len(even))
    options = [even] if is_complete or pairs > 2 * size - 4 else []
    if size <= _MOST_IN_TWO_COLUMNS:
        options.append({v for v in range(size) if type(labels[v]) is type(labels[0])})
        if pairs >= size:
            options.append(set(range(max(min(edge) for edge in edges) + 1)))
        if pairs > max(size / 2, 3):
            options.append({u for u, _ in edges})
    elif not is_complete:
        return None
    for side in options:
        if 1 < len(side) < size - 1 and all((u in side) != (v in side) for u, v in edges):
            return side
    return None


def layered(labels: Sequence[object], arcs: Sequence[Pair]) -> list[Point] | None:
    """Places from left to right, for a connected DAG or network."""
    pairs = list(dict.fromkeys((u, v) for u, v in arcs if u != v))
    after = neighbours_of(len(labels), pairs, True)
    before = neighbours_of(len(labels), [(v, u) for u, v in pairs], True)
    column = _dag_layers(before, after) or _network_layers(labels, before, after)
    if column is None:
        return None
    sizes = len(labels), len(pairs), max(column)
    if any(size > most for size, most in zip(sizes, _MOST_IN_LAYERS, strict=True)):
        return None
    # A long arc gets a stand-in in each column that it passes, which keeps its way free.
    links: list[Pair] = []
    for pair in pairs:
        u, v = sorted(pair, key=column.__getitem__)
        passed = range(column[u] + 1, column[v])
        if column[u] != column[v]:
            links += pairwise([u, *range(len(column), len(column) + len(passed)), v])
            column += passed
    height = _heights(column, links, len(labels))
    width = max(1.1, 0.6 * (max(height) - min(height)) / max(column))
    return [(width * column[v], height[v]) for v in range(len(labels))]


def _dag_layers(before: Neighbours, after: Neighbours) -> list[int] | None:
    try:
        order = list(TopologicalSorter(dict(enumerate(before))).static_order())
    except CycleError:
        return None
    column = [0] * len(order)
    for v in order:
        column[v] = max((column[u] + 1 for u in before[v]), default=0)
    for v in reversed(order):  # moving right shortens more arcs than it lengthens
        if len(after[v]) > len(before[v]):
            column[v] = min(column[w] for w in after[v]) - 1
    return column


def _network_layers(
    labels: Sequence[object], before: Neighbours, after: Neighbours
) -> list[int] | None:
    """The layers by distance from the source, with the sink alone in the last column."""

    def end(names: Sequence[str], arcs: Neighbours) -> int | None:
        found = [v for v, label in enumerate(labels) if label in names]
        found = found or [v for v, own in enumerate(arcs) if not own]
        return found[0] if len(found) == 1 else None

    source, sink = end(_SOURCES, before), end(_SINKS, after)
    if source is None or sink is None:
        return None
    level = levels([{} if v == sink else own for v, own in enumerate(after)], source)
    if len(level) < len(labels):
        return None
    level[sink] = 1 + max(level[v] for v in level if v != sink)
    return [level[v] for v in range(len(labels))]


def _heights(column: list[int], links: list[Pair], real: int) -> list[float]:
    """Each column is sorted by where its neighbours are, to and fro; the best round is kept."""
    columns: list[list[int]] = [[] for _ in range(max(column) + 1)]
    for v, at in enumerate(column):
        columns[at].append(v)
    left = neighbours_of(len(column), [(v, u) for u, v in links], True)
    right = neighbours_of(len(column), links, True)
    height = [0.0] * len(column)

    def stack(own: list[int]) -> None:
        rooms = [1.0 if v < real else 0.6 for v in own]
        top = -sum(rooms) / 2
        for v, room in zip(own, rooms, strict=True):
            height[v], top = top + room / 2, top + room

    def crossings(own: list[int]) -> int:
        spans = [(height[u], height[v]) for u in own for v in right[u]]
        return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(spans, 2))

    for own in columns:
        stack(own)
    rounds = [(sum(map(crossings, columns)), list(height))]
    for sweep in range(_SWEEPS):
        near, order = (right, columns[::-1]) if sweep % 2 else (left, columns)
        for own in order:
            wish = {v: [height[w] for w in near[v]] or [height[v]] for v in own}
            own.sort(key=lambda v: sum(wish[v]) / len(wish[v]))
            stack(own)
        rounds.append((sum(map(crossings, columns)), list(height)))
    return min(rounds, key=lambda each: each[0])[1]

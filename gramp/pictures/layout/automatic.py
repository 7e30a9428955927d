"""Where a graph's vertices go. The same graph always gets the same places.

Vertices are numbered from 0, y grows downwards, and a usual edge is about 1 long. A grid keeps its
rows and columns, and a tree hangs from its root. Bipartite graphs, DAGs and networks go in
`columns`. Anything else is left to `tidying`. Inside, a point is a complex number.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any

from gramp.graph.search import levels
from gramp.pictures.layout import columns
from gramp.pictures.layout.columns import Pair, neighbours_of
from gramp.pictures.layout.places import Point
from gramp.pictures.layout.tidying import Points, ring, tidy
from gramp.pictures.nearby import corners

_WIDEST_TREE = 4  # times its height; a wider one looks better spread round its middle


def place(
    labels: Sequence[object], edges: Sequence[Pair], directed: bool = False, quick: bool = False
) -> list[Point]:
    """A place for each vertex, by the layout that suits the graph. `quick` makes one try only."""
    if not labels:
        return []
    if (grid := _as_grid(labels, edges)) is not None:
        return _listed(grid)
    if not directed and (side := columns.first_side(labels, edges)):
        return columns.place_apart(len(labels), edges, side)
    neighbours = neighbours_of(len(labels), edges)
    parts: list[list[int]] = []
    home: dict[int, Pair] = {}  # each vertex's component, and its number in that
    for start in range(len(labels)):
        if start not in home:
            part = sorted(levels(neighbours, start))
            home |= {v: (len(parts), at) for at, v in enumerate(part)}
            parts.append(part)
    own: list[list[Pair]] = [[] for _ in parts]
    for u, v in edges:
        if u != v:
            own[home[u][0]].append((home[u][1], home[v][1]))
    shapes = _packed(
        [
            _connected([labels[v] for v in part], arcs, directed, quick)
            for part, arcs in zip(parts, own, strict=True)
        ]
    )
    return _listed([shapes[home[v][0]][home[v][1]] for v in range(len(labels))])


def on_a_ring(size: int) -> list[Point]:
    return _listed(ring(size))


def completed(size: int, edges: Sequence[Pair], given: Mapping[int, Point]) -> list[Point]:
    """Some vertices keep their places, in any units. Each other gets room near its neighbours."""
    points = {v: complex(*point) for v, point in given.items()}
    first, last = corners(list(points.values()))
    gap = max(0.6 * abs(last - first) / math.sqrt(len(points)) or 1, 1e-9 * abs(first))
    neighbours = neighbours_of(size, edges)
    for v in (v for v in range(size) if v not in given):
        near = [points[w] for w in neighbours[v] if w in points] or [(first + last) / 2]
        middle = sum(near) / len(near)
        spiral = (middle + cmath.rect(0.4 * gap * math.sqrt(at), 2.4 * at) for at in count())
        points[v] = next(p for p in spiral if all(abs(p - q) >= gap for q in points.values()))
    return _listed([points[v] for v in range(size)])


def _listed(points: Points) -> list[Point]:
    return [(point.real, point.imag) for point in points]


def _as_grid(labels: Sequence[Any], edges: Sequence[Pair]) -> Points | None:
    """A grid's places, if the labels are (row, column) and edges join cells that touch."""
    for label in labels:
        if type(label) is not tuple or [type(part) for part in label] != [int, int]:
            return None
    cells = [(column - labels[0][1], row - labels[0][0]) for row, column in labels]
    if any(abs(part) > len(labels) for cell in cells for part in cell):
        return None
    points = [complex(*cell) for cell in cells]
    if any(abs(points[u] - points[v]) > 1.5 for u, v in edges):
        return None
    corner = corners(points)[0]
    return [point - corner for point in points]


def _connected(labels: list[object], arcs: list[Pair], directed: bool, quick: bool) -> Points:
    size = len(labels)
    if size == 1:
        return [0j]
    neighbours = neighbours_of(size, arcs)
    pairs = [(u, v) for u in range(size) for v in neighbours[u] if u < v]
    if len(pairs) == size - 1:
        tree = _as_tree(neighbours, arcs if directed else [])
        if tree is not None:
            return tree
    if directed and (layers := columns.layered(labels, arcs)):
        return [complex(*point) for point in layers]
    return _turned(tidy(size, tuple(pairs), quick), arcs if directed else [])


def _as_tree(neighbours: list[dict[int, None]], arcs: list[Pair]) -> Points | None:
    size = len(neighbours)
    roots = [set(range(size)) - {arc[end] for arc in arcs} for end in (1, 0)]
    if arcs and min(map(len, roots)) > 1:  # it has no root, so it is better in layers
        return None
    if max(map(len, neighbours)) <= 2 and not (arcs and max(map(len, roots)) > 1):
        # A path, which winds to and fro if it is long.
        ends = [v for v in range(size) if len(neighbours[v]) == 1]
        end = next((v for v in ends if v in roots[0]), ends[0])
        per_row, points = max(8, math.ceil(1.3 * math.sqrt(size))), [0j] * size
        for v, at in levels(neighbours, end).items():
            row, column = divmod(at, per_row)
            points[v] = complex(per_row - 1 - column if row % 2 else column, row)
        return points
    root = next((min(each) for each in roots if len(each) == 1), 0)
    level = levels(neighbours, root)
    # Each subtree's outline: its least and its greatest x on every level, measured from its top.
    outlines: dict[int, list[tuple[float, float]]] = {}
    offset = {root: 0.0}
    for v in reversed(level):
        children = [w for w in neighbours[v] if level[w] > level[v]]
        outline: list[tuple[float, float]] = []
        for w in children:
            own = outlines.pop(w)
            gaps = [right - left + 0.8 for (_, right), (left, _) in zip(outline, own, strict=False)]
            offset[w] = shift = max(gaps, default=0.0)
            outline[: len(own)] = [
                (outline[at][0] if at < len(outline) else left + shift, right + shift)
                for at, (left, right) in enumerate(own)
            ]
        middle = offset[children[-1]] / 2 if children else 0.0
        for w in children:
            offset[w] -= middle
        outlines[v] = [(0.0, 0.0)] + [(left - middle, right - middle) for left, right in outline]
    points = [0j] * size
    for v in list(level)[1:]:
        parent = next(w for w in neighbours[v] if level[w] < level[v])
        points[v] = points[parent] + complex(offset[v], 1)
    extent = _extent(points)
    return points if extent.real <= _WIDEST_TREE * (extent.imag + 1) and extent.imag <= 16 else None


def _extent(points: Points) -> complex:
    first, last = corners(points)
    return last - first


def _turned(given: Sequence[complex], arcs: list[Pair]) -> Points:
    """The layout turned to lie flat, with arcs going right or the first vertex at the top left."""
    middle = sum(given) / len(given)
    points = [point - middle for point in given]
    long_way = sum(point**2 for point in points)  # at twice its angle
    is_round = abs(long_way) < 0.04 * sum(abs(point) ** 2 for point in points)
    if is_round:  # it has no long way, so the first vertex off its middle goes to the top
        angle = cmath.phase(next((p for p in points if abs(p) > 0.3), points[0])) + math.pi / 2
    else:
        angle = cmath.phase(long_way) / 2
    flow = sum(points[v] - points[u] for u, v in arcs)
    if abs(flow) > 0.3 * len(arcs):
        angle = cmath.phase(flow)
    turn = cmath.rect(1, -angle)
    points = [point * turn for point in points]
    leads = (
        [-(flow * turn).real, *(-point.real if is_round else point.real for point in points)],
        [point.imag for point in points],
    )
    x, y = (-1 if next((z for z in own if abs(z) > 0.05), 0) > 0 else 1 for own in leads)
    return [complex(x * point.real, y * point.imag) for point in points]


def _packed(parts: list[Points]) -> list[Points]:
    """The components in rows, largest first."""
    sizes = [_extent(part) + 1 + 1j for part in parts]
    area = sum(size.real * size.imag for size in sizes)
    width = max(math.sqrt(2.2 * area), *(size.real for size in sizes))
    x = y = row_height = 0.0
    moved = list(parts)
    for at in sorted(range(len(parts)), key=lambda at: -len(parts[at])):
        size = sizes[at]
        if x + size.real > width + 1e-6:
            x, y, row_height = 0.0, y + row_height, 0.0
        row_height = max(row_height, size.imag)
        shift = complex(x, y + (row_height - size.imag) / 2) - corners(parts[at])[0]
        moved[at] = [point + shift for point in parts[at]]
        x += size.real
    return moved

"""The free layout: the tidiest of several tries. Vertices and units are as in `layout`."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations

from gramp.graph.search import levels
from gramp.pictures.layout.columns import Pair, neighbours_of
from gramp.pictures.layout.stress import Stress, scattered
from gramp.pictures.nearby import close_pairs

Points = list[complex]

NEAREST = 0.62  # between two vertices
_CLEARANCE = 0.27  # between a vertex and an edge that passes it

_MOST_FOR_SEVERAL_TRIES = 40, 160
"""More vertices or edges get one try, since judging a try looks at every pair of edges."""

_TRIES = 13
_WORK_OF_TRIES = 16_000
"""All tries together look at so many pairs of parts, so a larger graph gets fewer tries."""


@lru_cache(32)  # a lesson draws one graph again and again
def tidy(size: int, pairs: tuple[Pair, ...], quick: bool) -> tuple[complex, ...]:
    """The places for a connected simple graph. `quick` makes one try only."""
    neighbours = neighbours_of(size, pairs)
    stress = Stress(neighbours)
    if quick or size > _MOST_FOR_SEVERAL_TRIES[0] or len(pairs) > _MOST_FOR_SEVERAL_TRIES[1]:
        is_complete = len(pairs) == size * (size - 1) // 2
        return tuple(ring(size) if is_complete else _spread(stress.relaxed(stress.start())))
    count = min(_TRIES, _WORK_OF_TRIES // (size * (size + len(pairs))))
    starts = [stress.start(), *(scattered(size, seed) for seed in range(2, count + 1))]
    tries = [(1.0, _cleared(stress.relaxed(start), pairs)) for start in starts]
    # People number a symmetric graph round a ring or two, and know it best in that form.
    allowance, half = 0.55 if len(set(map(len, neighbours))) == 1 else 1.0, size // 2
    tries.append((allowance, ring(size)))
    if size >= 8 and size % 2 == 0 and all(v + half in neighbours[v] for v in range(half)):
        inner = 0.42 / math.sin(math.pi / half)
        tries.append((allowance, ring(half, inner + 0.8) + ring(half, inner)))
    distance = [levels(neighbours, v) for v in range(size)]
    best = min(tries, key=lambda each: round(each[0] * _flaws(each[1], distance, pairs), 2))
    return tuple(_spread(best[1]))


def ring(size: int, radius: float | None = None) -> Points:
    """Places on a circle, clockwise from the top."""
    radius = radius or 0.5 / math.sin(math.pi / max(size, 2))
    return [cmath.rect(radius, 2 * math.pi * at / size - math.pi / 2) for at in range(size)]


def _grazes(points: Points, pairs: tuple[Pair, ...]) -> Iterator[tuple[int, complex]]:
    """Each vertex that is too near an edge, and the way from the edge to it."""
    for u, v in pairs:
        start, along = points[u], (points[v] - points[u]) or 1e-9
        most = _CLEARANCE / abs(along)
        for w, point in enumerate(points):
            at = (point - start) / along
            if -most < at.imag < most and 0 < at.real < 1 and w != u and w != v:
                yield w, 1j * (at.imag or 1e-9) * along


def _cleared(points: Points, pairs: tuple[Pair, ...]) -> Points:
    """The places, with each vertex nudged off the others and off edges that only pass it."""
    for _ in range(25):
        pushes = [(v, away * (_CLEARANCE / abs(away) - 1)) for v, away in _grazes(points, pairs)]
        if all(abs(push) < 0.02 * _CLEARANCE for _, push in pushes):
            break
        for v, push in pushes:
            points[v] += 0.5 * push
        _part(points)
    return _spread(points)


def _spread(points: Points) -> Points:
    """A crowd is first given the room that it needs, which pushing would take long to make."""
    middle = sum(points) / len(points)
    radius = math.sqrt(sum(abs(point - middle) ** 2 for point in points) / len(points))
    scale = max(1, 0.42 * NEAREST * math.sqrt(len(points)) / radius)
    points = [point * scale for point in points]
    for _ in range(40):
        if not _part(points):
            break
    return points


def _part(points: Points) -> bool:
    """Pushes apart the vertices that are too near, and tells whether there were any."""
    pairs = close_pairs(points, 0.97 * NEAREST)
    for u, v in pairs:
        gap = (points[v] - points[u]) or 1e-9
        push = 0.5 * gap * max(NEAREST / abs(gap) - 1, 0)
        points[u] -= push
        points[v] += push
    return bool(pairs)


def _flaws(points: Points, distance: list[dict[int, int]], pairs: tuple[Pair, ...]) -> float:
    sides = []  # of each edge, on which each vertex lies
    for u, v in pairs:
        start, turn = points[u], (points[v] - points[u]).conjugate()
        sides.append([((point - start) * turn).imag for point in points])
    crossings = sum(
        first[c] * first[d] < -1e-9 and second[a] * second[b] < -1e-9
        for ((a, b), first), ((c, d), second) in combinations(zip(pairs, sides, strict=True), 2)
    )
    grazes = sum((1 - abs(away) / _CLEARANCE) ** 2 for _, away in _grazes(points, pairs))
    everyone = combinations(range(len(points)), 2)
    ratios = [abs(points[u] - points[v]) / distance[u][v] for u, v in everyone]
    stress = 1 - sum(ratios) ** 2 / sum(ratio**2 for ratio in ratios) / len(ratios)
    return crossings + 8 * grazes + 3 * len(points) * stress

"""Places at which each two vertices are about as far apart as they are in a connected graph.

This is stress majorization, a vertex at a time, from a start by classical scaling. In a large graph
a vertex heeds only its nearest and some pivots, which stand for the rest. So a round takes linear
time, and plain Python is fast enough.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from operator import mul
from random import Random

from gramp.graph.search import levels
from gramp.pictures.layout.columns import Neighbours
from gramp.pictures.nearby import corners

Pull = tuple[int, float, float]
"""A pull is another vertex, its weight, and that weight times the distance wanted."""

_MOST_FOR_ALL_PAIRS = 80
_PIVOTS, _NEAREST = 30, 25
_ROUNDS = 100
_WORK = 1_200_000
"""All rounds together make so many pulls, which leaves the largest graph about twenty rounds."""

_OVERSHOOT = 1.7  # going past the best place for now takes far fewer rounds; 2 would not settle
_SETTLED = 1e-3


class Stress:
    def __init__(self, neighbours: Neighbours) -> None:
        self._size = size = len(neighbours)
        self._pivots = _pivots(neighbours, size if size <= _MOST_FOR_ALL_PAIRS else _PIVOTS)
        stands_for = _regions(self._pivots, size)
        self._pulls: list[list[Pull]] = []
        for v in range(size):
            wanted = {
                pivot: (far, bisect_right(stands_for[pivot], far / 2) / far**2)
                for pivot, level in self._pivots.items()
                if (far := level[v])
            }
            if len(self._pivots) < size:
                wanted |= _nearest(neighbours, v)
            total = sum(weight for _, weight in wanted.values())
            self._pulls.append([(w, k / total, k * far / total) for w, (far, k) in wanted.items()])

    def start(self) -> list[complex]:
        """Classical scaling on the pivots, shaken a little to part the vertices that coincide."""
        size, chosen = self._size, list(self._pivots.values())[:_PIVOTS]
        squares = [_centred([level[v] ** 2 for v in range(size)]) for level in chosen]
        rows = [_centred(list(row)) for row in zip(*squares, strict=True)]
        columns = list(zip(*rows, strict=True))
        products = [[sum(map(mul, a, b)) for b in columns] for a in columns]
        axes = scattered(len(columns), 0)  # the real parts are one axis, the imaginary the other
        for _ in range(30):
            axes = _orthonormal([sum(map(mul, row, axes)) for row in products], axes)
        points = [sum(map(mul, row, axes)) for row in rows]
        first, last = corners(points)
        scale = max(max(level.values()) for level in chosen) / ((last - first).real or 1)
        return [scale * a + 0.1 * b for a, b in zip(points, scattered(size, 1), strict=True)]

    def relaxed(self, start: list[complex]) -> list[complex]:
        points = list(start)
        for _ in range(min(_ROUNDS, _WORK // sum(map(len, self._pulls)))):
            largest = 0.0
            for v, pulls in enumerate(self._pulls):
                point, move = points[v], 0j
                for w, share, length in pulls:
                    gap = points[w] - point
                    move += gap * (share - length / (abs(gap) or 1))
                points[v] = point + _OVERSHOOT * move
                largest = max(largest, abs(move))
            if largest < _SETTLED:
                break
        return points


def scattered(size: int, seed: int) -> list[complex]:
    chance = Random(seed)
    return [complex(chance.random() - 0.5, chance.random() - 0.5) for _ in range(size)]


def _pivots(neighbours: Neighbours, count: int) -> dict[int, dict[int, int]]:
    """The pivots with their distances to all vertices, each as far as can be from those before."""
    found, nearest = {}, [math.inf] * len(neighbours)
    for _ in range(count):
        pivot = nearest.index(max(nearest))
        found[pivot] = level = levels(neighbours, pivot)
        nearest = [min(far, level[v]) for v, far in enumerate(nearest)]
    return found


def _regions(pivots: dict[int, dict[int, int]], size: int) -> dict[int, list[int]]:
    """For each pivot, the sorted distances of the vertices that have none nearer."""
    found: dict[int, list[int]] = {pivot: [] for pivot in pivots}
    for v in range(size):
        far, _, pivot = min((level[v], len(found[p]), p) for p, level in pivots.items())
        found[pivot].append(far)
    return {pivot: sorted(own) for pivot, own in found.items()}


def _nearest(neighbours: Neighbours, start: int) -> dict[int, tuple[int, float]]:
    """The near vertices, with distances and weights. Beyond the neighbours, one stands for many."""
    found = dict.fromkeys(neighbours[start], (1, 1.0))
    level, far, room = list(found), 1, _NEAREST
    while level and room > 0:
        reached = set().union(*(neighbours[v] for v in level))
        level, far = sorted(reached - found.keys() - {start}), far + 1
        sample = level if len(level) <= _NEAREST else Random(start).sample(level, _NEAREST)
        found |= {w: (far, len(level) / len(sample) / far**2) for w in sample}
        room -= len(level)
    return found


def _centred(values: list[float]) -> list[float]:
    mean = sum(values) / len(values)
    return [value - mean for value in values]


def _orthonormal(axes: list[complex], before: list[complex]) -> list[complex]:
    """A trace of the axes as they were keeps one from vanishing."""
    axes = [new + 1e-9 * old for new, old in zip(axes, before, strict=True)]
    xs, ys = [each.real for each in axes], [each.imag for each in axes]
    length = math.hypot(*xs) or 1
    xs = [x / length for x in xs]
    shared = sum(map(mul, xs, ys))
    ys = [y - shared * x for x, y in zip(xs, ys, strict=True)]
    length = math.hypot(*ys) or 1
    return [complex(x, y / length) for x, y in zip(xs, ys, strict=True)]

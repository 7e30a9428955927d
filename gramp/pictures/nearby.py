"""Finding what is near a point without looking at everything. A point is a complex number."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Generic, TypeVar

T = TypeVar("T")


class SpatialHash(Generic[T]):
    """A spatial hash of things by their boxes. A box is its middle and half its size."""

    def __init__(self, side: float) -> None:
        self._side = side
        self._cells: dict[tuple[int, int], list[T]] = {}

    def add(self, thing: T, middle: complex, half: complex) -> None:
        for cell in self._under(middle, half):
            self._cells.setdefault(cell, []).append(thing)

    def near(self, middle: complex, half: complex) -> list[T]:
        """The things that touch the box, some of them twice, and some that only come close."""
        return [thing for cell in self._under(middle, half) for thing in self._cells.get(cell, ())]

    def _under(self, middle: complex, half: complex) -> Iterator[tuple[int, int]]:
        first, last, side = middle - half, middle + half, self._side
        return product(
            range(int(first.real // side), int(last.real // side) + 1),
            range(int(first.imag // side), int(last.imag // side) + 1),
        )


def close_pairs(points: Sequence[complex], gap: float) -> list[tuple[int, int]]:
    """The positions of each two points that are less than `gap` apart."""
    order = sorted(range(len(points)), key=lambda v: points[v].real)
    found, start = [], 0
    for at, v in enumerate(order):
        point = points[v]
        while points[order[start]].real < point.real - gap:
            start += 1
        found += [(u, v) for u in order[start:at] if abs(points[u] - point) < gap]
    return found


def corners(points: Sequence[complex]) -> tuple[complex, complex]:
    """The top left and the bottom right of the box round them."""
    xs, ys = [point.real for point in points] or [0], [point.imag for point in points] or [0]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))

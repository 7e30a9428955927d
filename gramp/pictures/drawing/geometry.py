"""Where a drawing's vertices, edges and labels go, in pixels."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from gramp.graph.model import Edge, Graph, Vertex
from gramp.pictures.drawing.layers import name_of
from gramp.pictures.layout.places import Point
from gramp.pictures.nearby import SpatialHash
from gramp.pictures.shapes import Box, along, text_width, unit

Route = tuple[complex, complex, complex, complex]

RADIUS = 15.0
NAME_SIZE = 14.0
DIRECTIONS = [
    cmath.rect(1, (-1) ** i * ((i + 1) // 2) * -math.pi / 8 - math.pi / 2) for i in range(16)
]
"""A label tries these: upwards first, then further and further round on either side."""

_MOST_PLACED_WITH_CARE = 1000
"""Among more edges than this, a label would find no free room anyway."""

_MOST_DODGED = 150
"""Arcs bend round no more vertices than this, since each arc has to look at all of them."""

_CELL = 50  # about a label's size


def reach(half: complex, direction: complex) -> float:
    """The distance from a pill's middle to its outline."""
    cos, sin = abs(direction.real), abs(direction.imag)
    straight = max(half.real - half.imag, 0)
    if sin * straight >= half.imag * cos:
        return half.imag / sin
    return straight * cos + math.sqrt(half.imag**2 - (straight * sin) ** 2)


def _outline(spot: Box, direction: complex) -> complex:
    return spot.middle + direction * reach(spot.half, direction)


def route(start: Box, stop: Box, bend: float = 0) -> Route:
    pull = (start.middle + stop.middle) / 2 - 2j * bend * unit(stop.middle - start.middle)
    a, d = (_outline(spot, unit(pull - spot.middle)) for spot in (start, stop))
    return a, (a + 2 * pull) / 3, (d + 2 * pull) / 3, d


def _loop(spot: Box, direction: complex, size: float) -> Route:
    turn = cmath.rect(1, 0.5)
    a, d = _outline(spot, direction / turn), _outline(spot, direction * turn)
    return a, a + size * direction / turn, d + size * direction * turn, d


def _scale(points: Sequence[Point], widths: Sequence[float], least: float) -> float:
    """The scale at which no two vertices touch, from `least` up to four times that."""
    order, widest, scale = sorted(zip(points, widths, strict=True)), max(widths, default=0), least
    for at, ((x, y), width) in enumerate(order):
        for (other_x, other_y), other_width in order[at + 1 :]:
            dx, dy = other_x - x + 1e-3, abs(other_y - y) + 1e-3
            if dx * scale > width + widest + 14:
                break
            if dy * scale < 2 * RADIUS + 10:
                scale = max(scale, min((width + other_width + 14) / dx, (2 * RADIUS + 10) / dy))
    return min(scale, 4 * least)


class Geometry:
    def __init__(
        self, graph: Graph, points: Sequence[Point], edge_length: float, in_columns: bool
    ) -> None:
        """The scale is raised from `edge_length` until no two vertices touch."""
        names = [name_of(graph, vertex) for vertex in graph.adjacency]
        widths = [max(RADIUS, text_width(name, NAME_SIZE) / 2 + 6) for name in names]
        scale = _scale(points, widths, edge_length)
        self.names = dict(zip(graph.adjacency, names, strict=True))
        self.spots: dict[Vertex, Box] = {
            vertex: Box(complex(x, y) * scale, complex(width, RADIUS), RADIUS)
            for vertex, (x, y), width in zip(graph.adjacency, points, widths, strict=True)
        }
        self._careful = len(graph.edges) <= _MOST_PLACED_WITH_CARE
        self.routes = self._routes(graph, in_columns)
        self._boxes: SpatialHash[tuple[complex, complex]] = SpatialHash(_CELL)
        for spot in self.spots.values():
            self._boxes.add((spot.middle, spot.half), spot.middle, spot.half)

    @cached_property
    def _lines(self) -> SpatialHash[tuple[Edge, complex, complex]]:
        """The edges in short straight pieces, each as its middle and the way on to its end."""
        lines: SpatialHash[tuple[Edge, complex, complex]] = SpatialHash(_CELL)
        for edge, own in self.routes.items():
            pieces = max(4, int(abs(own[3] - own[0]) / _CELL))
            for start, stop in pairwise(along(own, at / pieces) for at in range(pieces + 1)):
                middle, run = (start + stop) / 2, (stop - start) / 2
                lines.add((edge, middle, run), middle, complex(abs(run.real), abs(run.imag)))
        return lines

    def _routes(self, graph: Graph, in_columns: bool) -> dict[Edge, Route]:
        bundles: dict[frozenset[Vertex], list[Edge]] = {}
        for edge in graph.edges:
            bundles.setdefault(frozenset(edge), []).append(edge)
        routes = {}
        for edges in bundles.values():
            for at, edge in enumerate(edges):
                start, stop = self.spots[edge.u], self.spots[edge.v]
                if start is stop:
                    far = [*graph.edges_at(edge.u).values(), *graph.edges_into(edge.u).values()]
                    used = [unit(self.spots[w].middle - start.middle) for w in far if w != edge.u]
                    free = min(DIRECTIONS, key=lambda d: max([-1, *((d / u).real for u in used)]))
                    routes[edge] = _loop(start, free, RADIUS * (2.6 + 1.8 * at))
                else:
                    gap = min(1.6 * RADIUS, abs(stop.middle - start.middle) / (len(edges) + 1))
                    bend = (at - (len(edges) - 1) / 2) * gap
                    bend *= 1 if edge.u == edges[0].u else -1
                    span = stop.middle - start.middle
                    if in_columns and not span.real:  # round the outside of its column
                        outward = math.copysign(1, span.imag) * (1 if start.middle.real else -1)
                        bend += outward * (0.25 * abs(span) + gap * (len(edges) - 1) / 2)
                    elif edge.directed and len(edges) == 1:
                        bend = self._way_round(start, stop)
                    routes[edge] = route(start, stop, bend)
        return {edge: routes[edge] for edge in graph.edges}

    def _way_round(self, start: Box, stop: Box) -> float:
        """The least bend that takes an arc clear of the vertices between its ends."""
        if len(self.spots) > _MOST_DODGED or not (span := stop.middle - start.middle):
            return 0
        between = [  # the share of the way, and the distance to its right
            (at.real, at.imag * abs(span))
            for spot in self.spots.values()
            if 0.01 < (at := (spot.middle - start.middle) / span).real < 0.99
        ]
        for bend in (RADIUS * times for times in (0, 1, -1, 2, -2, 3, -3, 4, -4)):
            if all(abs(off + 4 * t * (1 - t) * bend) > 1.5 * RADIUS for t, off in between):
                return bend
        return 0

    def on_edge(self, edge: Edge, half: complex) -> complex:
        shares = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
        return self._take([along(self.routes[edge], t) for t in shares], half, edge)

    def beside_edge(self, edge: Edge, half: complex) -> complex:
        own = self.routes[edge]
        across = 1j * unit(along(own, 0.6) - along(own, 0.4))
        offset = across * (reach(half, across) + 7)
        options = [along(own, t) + side * offset for t in (0.5, 0.3, 0.7) for side in (-1, 1)]
        return self._take(options, half)

    def beside_vertex(self, vertex: Vertex, half: complex) -> complex:
        spot = self.spots[vertex]
        options = [
            _outline(spot, direction) + direction * (reach(half, direction) + gap)
            for gap in (7, 14)
            for direction in DIRECTIONS
        ]
        return self._take(options, half)

    def _take(self, options: Sequence[complex], half: complex, on: Edge | None = None) -> complex:
        """Chooses the first of the middles at which a box covers least, and reserves its room."""
        if not self._careful:
            return options[0]
        best, least = options[0], math.inf
        for middle in options:
            covered = self._covered(middle, half)
            cost = 20 * (covered > 0) + covered / 20
            if cost < least and (cost := cost + len(self._crossed(middle, half) - {on})) < least:
                best, least = middle, cost
            if not least:
                break
        self._boxes.add((best, half), best, half)
        return best

    def _covered(self, middle: complex, half: complex) -> float:
        area = 0.0
        for other, other_half in dict.fromkeys(self._boxes.near(middle, half)):
            apart, room = other - middle, other_half + half
            area += max(room.real - abs(apart.real), 0) * max(room.imag - abs(apart.imag), 0)
        return area

    def _crossed(self, middle: complex, half: complex) -> set[Edge]:
        width, height = half.real, half.imag
        return {
            edge
            for edge, other, run in self._lines.near(middle, half)
            if abs((off := other - middle).real) <= width + (dx := abs(run.real))
            and abs(off.imag) <= height + (dy := abs(run.imag))
            and abs((off * run.conjugate()).imag) <= width * dy + height * dx
        }

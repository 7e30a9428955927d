"""The places that a traced program gives to vertices, in attributes or in variables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from gramp.graph.edges import is_label
from gramp.graph.model import Graph, Vertex
from gramp.graph.sets import Set
from gramp.pictures.layout.places import Point, fitted, in_attributes, point_of

_NAMES = re.compile(r"\.?(x|y|pos|(position|place|point|location|coord|coordinate)s?)", re.I)

_MOST_KEPT = 200
"""No more values of such variables are kept, since each is held and tried on every graph."""


def may_place(name: str) -> bool:
    return bool(_NAMES.fullmatch(name))


class _Given(NamedTuple):
    step: int
    names: tuple[str, ...]
    values: tuple[Any, ...]  # the points, or else the x and the y

    def points(self) -> dict[Vertex, Point]:
        """The places when the run has ended. A point that is a vertex stands for itself."""
        tables = [_entries(value) for value in self.values]
        entries = tables[0]
        if len(tables) == 2:
            entries = {key: (x, tables[1].get(key)) for key, x in entries.items()}
        elif not isinstance(self.values[0], dict):
            entries |= {each: each for each in entries.values() if is_label(each)}
        return {key: point for key, value in entries.items() if (point := point_of(value))}


def _entries(value: Any) -> dict[Any, Any]:
    return dict(value if isinstance(value, dict) else enumerate(value))


class Placing:
    def __init__(self) -> None:
        self.used: dict[str, None] = {}  # the variables that have placed a graph
        self._given: list[_Given] = []
        self._axes: dict[str, tuple[str, Any]] = {}
        self._graphs: dict[int, tuple[int, dict[Vertex, Point]]] = {}
        self._points: list[dict[Vertex, Point]] = []

    def note_graph(self, number: int, graph: Graph, step: int) -> None:
        self._graphs[number] = step, in_attributes(graph.vertex_attributes)

    def note_variable(self, name: str, value: object, step: int) -> None:
        if not isinstance(value, dict | list | Set) or len(self._given) == _MOST_KEPT:
            return
        named = [(name, value)]
        if (axis := name.lstrip(".").lower()) in ("x", "y"):
            if isinstance(value, Set):
                return
            self._axes[axis] = name, value
            named = [self._axes[each] for each in "xy"] if len(self._axes) == 2 else []
        known = {tuple(map(id, each.values)) for each in self._given}
        if named and tuple(id(each) for _, each in named) not in known:
            self._given.append(_Given(step, *zip(*named, strict=True)))

    def points(self, graph: int, vertices: Sequence[Vertex]) -> list[Point] | None:
        """The places from the variable that was set with the graph, or else from its attributes."""
        step, attributes = self._graphs[graph]
        self._points = self._points or [each.points() for each in self._given]
        fitting = [
            (given, points)
            for given, points in zip(self._given, self._points, strict=True)
            if all(v in points for v in vertices)
            and len({points[v] for v in vertices}) == len(vertices) > 1
        ]
        if not fitting:
            return fitted(vertices, attributes)
        # A program that makes several sets their places either before each graph or after it.
        if fitting[0][0].step <= next(iter(self._graphs.values()))[0]:
            given, points = [each for each in fitting if each[0].step <= step][-1]
        else:
            given, points = next((each for each in fitting if each[0].step >= step), fitting[-1])
        self.used |= dict.fromkeys(given.names)
        return fitted(vertices, points)

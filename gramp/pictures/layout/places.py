"""Places that a file or a program gives to vertices. There y grows upwards, as in mathematics."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

from gramp.graph.edges import is_number
from gramp.graph.model import Vertex
from gramp.values.types import Record, fields_of

Point = tuple[float, float]


def point_of(value: Any) -> Point | None:
    """The point in two or three numbers, a record or map with `x` and `y`, or Graphviz's "x,y!"."""
    if isinstance(value, Record):
        value = fields_of(value)
    if isinstance(value, dict):
        value = value.get("x"), value.get("y")
    elif isinstance(value, str):
        value = value.strip("()[]! ").replace(",", " ").split()
    elif hasattr(value, "tolist"):  # an array, from one of networkx's layouts
        value = value.tolist()
    if not isinstance(value, list | tuple) or len(value) not in (2, 3):
        return None
    if not all(is_number(part) or isinstance(part, str | float) for part in value):
        return None
    try:
        x, y = float(value[0]), float(value[1])
    except (ValueError, OverflowError):
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None


def in_attributes(attributes: Mapping[Vertex, dict[str, Any]]) -> dict[Vertex, Point]:
    """The places of the vertices that have `pos`, or `x` and `y`."""
    found = {}
    for vertex, own in attributes.items():
        named = {str(name).lower(): value for name, value in own.items()}
        if point := point_of(named.get("pos")) or point_of(named):
            found[vertex] = point
    return found


def fitted(vertices: Sequence[Vertex], given: Mapping[Vertex, Point]) -> list[Point] | None:
    """The places in a layout's units and directions, or None if one is missing or all coincide."""
    if not vertices or not all(vertex in given for vertex in vertices):
        return None
    # Halved, so that no difference overflows.
    xs, ys = ([given[vertex][axis] / 2 for vertex in vertices] for axis in (0, 1))
    left, top = min(xs), max(ys)
    extent, side = max(max(xs) - left, top - min(ys)), 1.3 * math.sqrt(len(vertices))
    if not extent:
        return None
    return [
        ((x - left) / extent * side, (top - y) / extent * side) for x, y in zip(xs, ys, strict=True)
    ]

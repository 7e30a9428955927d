"""A call of `draw`: its arguments checked, its vertices placed, and its picture written."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from gramp.base.errors import printable
from gramp.graph import cuts
from gramp.graph.derive import copy, undirected
from gramp.graph.equality import Members
from gramp.graph.model import Edge, Graph, Vertex
from gramp.pictures import shapes
from gramp.pictures.drawing.geometry import Geometry
from gramp.pictures.drawing.layers import Layer, layers_in
from gramp.pictures.drawing.painting import Drawing, edge_length, framed
from gramp.pictures.latex import tikz
from gramp.pictures.layout import automatic, columns, places
from gramp.pictures.layout.places import Point
from gramp.pictures.limits import MAX_EDGES, MAX_OF_A_KIND, MAX_VERTICES, is_backdrop, is_drawable
from gramp.pictures.style import styles_for
from gramp.runtime.parameters import Key
from gramp.values.display import brief, describe, summary
from gramp.values.faults import Fault

_FARTHEST = 1e300  # sums of such places are still reals


def prepare(
    graph: Graph,
    named: Sequence[tuple[str, Any]],
    title: str,
    apart: Members | None,
    at: Key | None,
    warn: Callable[[str], None],
) -> Callable[[str], bytes]:
    """Checks the arguments, and gives the function that writes the drawing in a format."""
    if not is_drawable(graph):
        raise Fault(
            f"a {summary(graph)} is too large to draw: "
            f"the limits are {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges",
            'draw a part, such as induced(G, S), or save(G, "g.gexf") for a tool such as Gephi',
        )
    if apart is not None and at is not None:
        raise Fault("`apart` and `at` both say where the vertices go", "give one of them")
    layers = layers_in(graph, named)
    _give_styles(layers)
    side = None if apart is None else _first_side(graph, apart)
    given = _given_points(graph, at, warn) if side is None else None

    def write(format: str) -> bytes:
        points = given or _chosen_points(graph, side)
        geometry = Geometry(graph, points, edge_length(graph, layers), side is not None)
        has_lines = any(layer.kind == "edges" or layer.along for layer in layers)
        backdrop = bool(given) and has_lines and is_backdrop(len(graph.adjacency), len(graph.edges))
        groups = Drawing(graph, layers, geometry, backdrop).groups()
        groups = framed(groups, layers, printable(title), shapes.bounds(groups))
        return tikz.figure(groups, warn) if format == "tex" else shapes.write(groups, format, warn)

    return write


def _give_styles(layers: list[Layer]) -> None:
    tints = any(layer.is_tinted and layer.kind == "vertex labels" for layer in layers)
    counts: Counter[str] = Counter()
    for layer in layers:
        if not layer.is_marker:
            if counts[layer.kind] == MAX_OF_A_KIND:
                raise Fault(
                    f"a drawing can tell at most {MAX_OF_A_KIND} layers of {layer.kind} apart",
                    "give many sets as one list, and they are numbered",
                )
            layer.style = styles_for(layer.kind, tints)[counts[layer.kind]]
            counts[layer.kind] += 1


def _first_side(graph: Graph, apart: Members) -> set[Any]:
    if not any(isinstance(item, Edge) for item in apart):
        graph.require_vertices(apart)
        return set(apart)
    graph.require_edges(apart)
    if graph.directed:
        graph = undirected(graph)
        apart = {edge: None for edge in graph.edges if edge.origin in apart}
    return set(cuts.sides(graph, apart)[0])


def _given_points(graph: Graph, at: Key | None, warn: Callable[[str], None]) -> list[Point] | None:
    vertices = list(graph.adjacency)
    if at is None:
        given = places.in_attributes(graph.vertex_attributes)
        if given and (missing := [v for v in vertices if v not in given]):
            warn(f"the vertex {brief(missing[0])} has no place, so the others lose theirs")
        return places.fitted(vertices, given)
    given = {vertex: _point(vertex, at(vertex), "`at`") for vertex in vertices}
    points = places.fitted(vertices, given)
    if points is None and len(vertices) > 1:
        raise Fault("`at` gives every vertex the same place")
    return points


def _point(vertex: Vertex, value: Any, giver: str) -> Point:
    if (point := places.point_of(value)) is None:
        raise Fault(
            f"{giver} gives the vertex {brief(vertex)} {describe(value)}, which is no place",
            "a place is a pair (x, y) of finite numbers",
        )
    return point


def _numbered(graph: Graph) -> tuple[dict[Vertex, int], list[columns.Pair]]:
    at = {vertex: position for position, vertex in enumerate(graph.adjacency)}
    return at, [(at[edge.u], at[edge.v]) for edge in graph.edges]


def _chosen_points(graph: Graph, side: set[Any] | None) -> list[Point]:
    at, edges = _numbered(graph)
    if side is None:
        return automatic.place(list(at), edges, graph.directed)
    return columns.place_apart(len(at), edges, {at[vertex] for vertex in side})


def with_places(graph: Graph, wanted: dict[Any, Any]) -> Graph:
    """A key that is no vertex is passed over, as its vertex may have been struck from a literal."""
    result, (at, edges) = copy(graph), _numbered(graph)
    given = {at[v]: _point(v, wanted[v], "the map") for v in at if v in wanted}
    if not given and not (wanted and at):
        return result
    if not given:
        raise Fault(f"no key of the map, such as {brief(next(iter(wanted)))}, is a vertex")
    if len(given) < len(at) and not is_drawable(graph):
        raise Fault(f"the map gives only {len(given):,} of the {len(at):,} vertices a place")
    if any(abs(part) > _FARTHEST for point in given.values() for part in point):
        raise Fault("a place in the map is too far out to draw")
    for v, point in zip(at, automatic.completed(len(at), edges, given), strict=True):
        is_plain = type(wanted.get(v)) is tuple
        result.vertex_attributes.setdefault(v, {})["pos"] = wanted[v] if is_plain else point
    return result

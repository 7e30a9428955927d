"""A graph and its layers as shapes, with a legend."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from gramp.base.errors import printable
from gramp.graph.model import Edge, Graph
from gramp.pictures.drawing.geometry import NAME_SIZE, RADIUS, Geometry, route
from gramp.pictures.drawing.layers import Layer, label_of
from gramp.pictures.shapes import Box, Curve, Group, Pen, Shape, Text, text_width
from gramp.pictures.style import COLOURS, FAINT, INK, NAMED_COLOURS, PAPER, ink_on
from gramp.values.display import show


class _Badge(NamedTuple):
    colour: str
    fill: str
    pen: Pen | None = None
    corner: float = 3


_Entry = tuple[str, _Badge, str]  # a label's text, its badge and its look

_BLUE, _VERMILION, _GREEN, _PURPLE = COLOURS[:4]
_GLOW, _PALE_BLUE = "#ffe873", "#b5dcf5"
_PLAIN, _OUTLINE = Pen(FAINT, 1.4), Pen("#3b4554", 1.4)
_BACKDROP = Pen("#d8dde4", 1)
_EDGE_PENS = (
    Pen(_BLUE, 4),
    Pen("#7fd1b0", 12),
    Pen(_VERMILION, 3.2, (8, 5)),
    Pen(_PURPLE, 6, (2.5, 4)),
)
_BAND = 1  # the style that goes under the others
_RINGS = (  # how far out, the pen, and whether it is round
    (0, Pen(_BLUE, 3), True),
    (3, Pen(_VERMILION, 3), True),
    (6.5, Pen(_GREEN, 3, (5, 3)), True),
    (5, Pen(_PURPLE, 2.5), False),
)
_BADGES = (
    _Badge("#93356c", "#f9e6f0"),
    _Badge("#00704f", PAPER, Pen("#00704f", 1.2), 8),
    _Badge("#8a5a00", PAPER, Pen("#8a5a00", 1.2, (3, 2))),
    _Badge("#0b4f8a", PAPER, Pen("#0b4f8a", 2), 0),
)
_WEIGHT, _MARKER = _Badge("#4a5462", PAPER), _Badge(PAPER, INK)
_CELL = _Badge(INK, PAPER, _OUTLINE, 0)
_LABEL_SIZE = 12.0
_ROW = 28  # of the legend
_CELLS_IN_STRIP = 16


def style_sheet() -> str:
    """The layers' colours and dashes as CSS, for the trace page."""

    def rule(selector: str, colour: str, pen: Pen | None, fill: str = "none") -> str:
        unit = "var(--width, 1px)"
        dashes = [f"calc({each / pen.width:.2f} * {unit})" for each in pen.dashes] if pen else []
        stroke = (
            f"stroke: {pen.colour if pen else 'none'}; stroke-dasharray: {' '.join(dashes) or 0}"
        )
        return f"{selector} {{ --hue: {colour}; --fill: {fill}; {stroke}; }}"

    rules = []
    for style, (pen, (_, ring, _), badge) in enumerate(
        zip(_EDGE_PENS, _RINGS, _BADGES, strict=True)
    ):
        arrow = _edge_pen(Layer("", "edges", "pointers", style=style))
        rules += [
            rule(f".edges.style-{style}", pen.colour, pen),
            rule(f".edges.pointers.style-{style}", arrow.colour, arrow),
            rule(f".vertices.style-{style}", ring.colour, ring, "none" if style else _PALE_BLUE),
            rule(f".badge.style-{style}", badge.colour, badge.pen, badge.fill),
        ]
    return "\n".join(rules)


def _look(layer: Layer) -> str:
    return f"layer {layer.name}"


def _edge_pen(layer: Layer) -> Pen:
    pen = _EDGE_PENS[layer.style]
    if layer.reads != "pointers":
        return pen
    return Pen(_GREEN if layer.style == _BAND else pen.colour, 2.6, pen.dashes)


def _grown(spot: Box, by: float, **changes: Any) -> Box:
    return spot._replace(half=spot.half + by * (1 + 1j), corner=spot.corner + by, **changes)


def _ring(spot: Box, layer: Layer) -> Box:
    by, pen, is_round = _RINGS[layer.style]
    ring = _grown(spot, by, pen=pen, fill=None if layer.style else _PALE_BLUE, look=_look(layer))
    return ring if is_round else ring._replace(corner=2)


def _half(text: str) -> complex:
    return complex(max(text_width(text, _LABEL_SIZE) / 2 + 3.5, 8), 8)


def _badge(middle: complex, text: str, badge: _Badge, look: str) -> Box:
    label = Text(middle, text, _LABEL_SIZE, badge.colour)
    return Box(middle, _half(text), badge.corner, badge.fill, badge.pen, label=label, look=look)


def edge_length(graph: Graph, layers: list[Layer]) -> float:
    """The usual length of an edge in pixels, with room for the labels."""
    labels = sum(layer.kind.endswith("labels") for layer in layers) + is_weighted(graph)
    crowding = min(len(graph.edges) / max(len(graph.adjacency), 1), 5) if labels else 0
    return 80 + 14 * labels + 14 * crowding


def is_weighted(graph: Graph) -> bool:
    return any(edge.weight != 1 for edge in graph.edges)


class Drawing:
    def __init__(
        self, graph: Graph, layers: list[Layer], geometry: Geometry, backdrop: bool = False
    ) -> None:
        """As a `backdrop` to the layers, the graph has faint edges and no weights."""
        self._graph = graph
        self._layers = layers
        self._geometry = geometry
        self._weighted = is_weighted(graph) and not backdrop
        self._plain = _BACKDROP if backdrop else _PLAIN

    def groups(self) -> list[Group]:
        """The drawing's groups of shapes, from the bottom up."""
        spots, names = self._geometry.spots, self._geometry.names
        edges = [(each, self._edges(each)) for each in self._of("edges")]
        vertices = [(each, self._vertices(each)) for each in self._of("vertices")]
        plain: list[Shape] = [
            self._edge(edge, self._plain, "edge", edge.directed) for edge in self._graph.edges
        ]
        discs: list[Shape] = [
            spot._replace(fill=PAPER, pen=_OUTLINE, title=printable(show(v, 200)), look="vertex")
            for v, spot in spots.items()
        ]
        tinted = [(layer.name, self._tinted(layer)) for layer in self._of("vertex labels")]
        fills = {box.middle: box.fill for _, own in tinted for box in own if isinstance(box, Box)}
        texts: list[Shape] = []
        for v, spot in spots.items():
            ink = ink_on(fills.get(spot.middle) or PAPER)
            look = "vertex name" if ink == INK else "vertex name on dark"
            texts.append(Text(spot.middle, names[v], NAME_SIZE, ink, look=look))
        return [
            *((layer.name, self._glow(layer)) for layer in self._of("vertex", "edge")),
            *((layer.name, self._tinted(layer)) for layer in self._of("edge labels")),
            *((each.name, own) for each, own in edges if each.style == _BAND and not each.pointers),
            *((layer.name, own) for layer, own in vertices if layer.style),
            ("edges", plain),
            *((layer.name, own) for layer, own in edges if layer.style != _BAND or layer.pointers),
            *((layer.name, self._walk(layer)) for layer in self._of("vertices") if layer.along),
            ("vertices", discs),
            *((layer.name, own) for layer, own in vertices if not layer.style),
            *tinted,
            ("names", texts),
            ("labels", self._edge_labels() + self._vertex_labels() + self._markers()),
        ]

    def _of(self, *kinds: str) -> list[Layer]:
        return [layer for layer in self._layers if layer.kind in kinds]

    def _ends(self, item: Any) -> tuple[complex, ...]:
        spots = self._geometry.spots
        return tuple(spots[v].middle for v in (item if isinstance(item, Edge) else [item]))

    def _edge(self, edge: Edge, pen: Pen, look: str, arrow: bool = False) -> Curve:
        points, title = self._geometry.routes[edge], printable(show(edge, 100))
        return Curve(points, pen, title, arrow, look, self._ends(edge))

    def _link(self, v: Any, w: Any, pen: Pen, layer: Layer, bend: float, arrow: bool) -> Curve:
        """A line that is no edge of the graph."""
        a, b = self._geometry.spots[v], self._geometry.spots[w]
        title, look = f"{label_of(v)} to {label_of(w)}", f"{_look(layer)} line"
        return Curve(route(a, b, bend), pen, title, arrow, look, (a.middle, b.middle))

    def _edges(self, layer: Layer) -> list[Shape]:
        graph, pen = self._graph, _edge_pen(layer)
        found: list[Shape] = [
            self._edge(edge, pen, _look(layer), edge.directed and layer.style != _BAND)
            for edge in layer.items
        ]
        for v, w in layer.pointers:
            # Beside an arc or a coloured edge, so that the two are not taken for each other.
            alone = len(self._of("edges")) == 1 and not graph.directed and graph.edge_between(v, w)
            found.append(self._link(v, w, pen, layer, 0 if alone else 0.9 * RADIUS, True))
        return found

    def _walk(self, layer: Layer) -> list[Shape]:
        pen = _RINGS[layer.style][1]._replace(width=4)
        return [
            self._edge(edge, pen, f"{_look(layer)} line", edge.directed)
            if (edge := self._graph.edge_between(v, w))
            else self._link(v, w, pen, layer, 0, False)
            for v, w in layer.along
            if self._graph.edge_between(v, w) or not self._graph.edges
        ]

    def _vertices(self, layer: Layer) -> list[Shape]:
        spots, names = self._geometry.spots, self._geometry.names
        return [_ring(spots[v], layer)._replace(title=names[v]) for v in layer.items]

    def _glow(self, layer: Layer) -> list[Shape]:
        if layer.kind == "edge":
            return [self._edge(edge, Pen(_GLOW, 17), "edge glow") for edge in layer.items]
        spots = self._geometry.spots
        return [_grown(spots[v], 9, fill=_GLOW, look="vertex glow") for v in layer.items]

    def _tinted(self, layer: Layer) -> list[Shape]:
        found: list[Shape] = []
        tints = layer.tints
        if layer.is_flow:
            tints = {text: _PALE_BLUE for text in layer.items.values() if text != "0"}
        for item, text in layer.items.items():
            look = f"{_look(layer)} {'band' if layer.is_flow else text}"
            if text in tints and isinstance(item, Edge):
                found.append(self._edge(item, Pen(tints[text], 9), look))
            elif text in tints:
                found.append(_grown(self._geometry.spots[item], -0.7, fill=tints[text], look=look))
        return found

    def _row(
        self, item: Any, entries: list[_Entry], place: Callable[[Any, complex], complex]
    ) -> list[Shape]:
        """The badges of a vertex or edge, side by side."""
        found: list[Shape] = []
        if entries:
            ends = self._ends(item)
            half = sum(_half(text).real + 1 for text, _, _ in entries) - 1
            left = place(item, complex(half, _half("").imag)) - half
            for text, badge, look in entries:
                found.append(_badge(left + _half(text).real, text, badge, look)._replace(ends=ends))
                left += 2 * _half(text).real + 2
        return found

    def _edge_labels(self) -> list[Shape]:
        found = []
        for edge in self._graph.edges:
            layers = [layer for layer in self._of("edge labels") if edge in layer.items]
            weight = label_of(edge.weight) if self._weighted else ""
            entries = [
                _entry(each, each.items[edge] + f"/{weight}" * bool(each.is_flow and weight))
                for each in layers
            ]
            if weight and not any(layer.is_flow for layer in layers):
                entries.insert(0, (weight, _WEIGHT, "weight"))
            found += self._row(edge, entries, self._geometry.on_edge)
        return found

    def _vertex_labels(self) -> list[Shape]:
        found, layers = [], [each for each in self._of("vertex labels") if not each.is_shades]
        for v in self._graph.adjacency:
            entries = [_entry(each, each.items[v]) for each in layers if v in each.items]
            found += self._row(v, entries, self._geometry.beside_vertex)
        return found

    def _markers(self) -> list[Shape]:
        names: dict[Any, list[str]] = {}
        for layer in self._of("vertex", "edge"):
            for item in layer.items:
                names.setdefault(item, []).append(printable(layer.name))
        found, geometry = [], self._geometry
        for item, own in names.items():
            place = geometry.beside_edge if isinstance(item, Edge) else geometry.beside_vertex
            found += self._row(item, [(", ".join(own), _MARKER, "marker")], place)
        return found


def _entry(layer: Layer, text: str) -> _Entry:
    return text, _BADGES[layer.style], _look(layer)


def _swatch(layer: Layer, middle: complex) -> list[Shape]:
    if layer.kind == "edges":
        a, b, c, d = (middle + x for x in (-16, -5, 5, 16))
        arcs = layer.style != _BAND and any(edge.directed for edge in layer.items)
        look = _look(layer) + " line" * bool(layer.pointers)
        return [
            Curve((a, b, c, d), _edge_pen(layer), arrow=arcs or bool(layer.pointers), look=look)
        ]
    disc = Box(middle, 6 + 6j, 6, PAPER, _OUTLINE, look="legend vertex")
    if layer.kind == "vertices":
        return [disc, _ring(disc, layer)._replace(look=f"legend {layer.name}")]
    if layer.is_shades:
        shades = enumerate(NAMED_COLOURS[name] for name in ("white", "gray", "black"))
        return [disc._replace(middle=middle + 10 * (at - 1), fill=fill) for at, fill in shades]
    return [_badge(middle, "n", _BADGES[layer.style], _look(layer))]


def framed(
    groups: list[Group], layers: list[Layer], title: str, box: tuple[complex, complex]
) -> list[Group]:
    """Adds the title above the box, and below it the legend of all layers but markers."""
    first, last = box
    legend: list[Shape] = []
    x, y = first.real, last.imag + 1.2 * _ROW
    for layer in sorted(layers, key=lambda layer: layer.strip is not None):
        if layer.is_marker:
            continue
        name = printable(layer.name)
        width = 40 + text_width(name, NAME_SIZE)
        is_full = layer.strip is not None or x + width > max(last.real, first.real + 300)
        if x > first.real and is_full:
            x, y = first.real, y + _ROW
        legend += _swatch(layer, complex(x + 16, y))
        legend.append(Text(complex(x + 40, y), name, NAME_SIZE, centred=False))
        x += width + 18
        cells = layer.strip or []
        if len(cells) > _CELLS_IN_STRIP:
            cells = [*cells[:_CELLS_IN_STRIP], f"… {len(cells) - _CELLS_IN_STRIP:,} more"]
        for cell in cells:
            legend.append(_badge(complex(x + _half(cell).real, y), cell, _CELL, "work list"))
            x += 2 * _half(cell).real + 3
    heading = Text(
        complex((first.real + last.real) / 2, first.imag - _ROW), title, 18.0, look="heading"
    )
    return [*groups, ("legend", legend), ("title", [heading] if title else [])]

"""The few shapes that a drawing or a chart is made of, and their writing as SVG, PNG or PDF.

A point is a complex number, in pixels, with y downwards. For `tikz`, a shape's `look` names its
style, and its `ends` are the middles of the vertices that it belongs to.
"""

from __future__ import annotations

import cmath
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple
from xml.etree import ElementTree

from gramp.pictures import figures
from gramp.pictures.nearby import corners
from gramp.pictures.style import INK, PAPER

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_PIXELS = 6000
"""A PNG's longer side is scaled down to this, or a large drawing would take gigabytes."""

_MARGIN = 14
_POINTS_PER_INCH = 72
_BASELINE = 0.35  # below the middle of a line of text, in its size


class Pen(NamedTuple):
    colour: str
    width: float
    dashes: tuple[float, ...] = ()


class Curve(NamedTuple):
    points: tuple[complex, complex, complex, complex]  # a cubic Bézier curve's
    pen: Pen
    title: str = ""
    arrow: bool = False
    look: str = "line"
    ends: tuple[complex, ...] = ()


class Line(NamedTuple):
    points: Sequence[complex]
    pen: Pen


class Polygon(NamedTuple):
    points: Sequence[complex]
    fill: str


class Text(NamedTuple):
    at: complex  # its middle, or the middle of its left end
    text: str
    size: float
    colour: str = INK
    centred: bool = True
    look: str = "legend text"
    upwards: bool = False  # turned to be read from below


class Box(NamedTuple):
    middle: complex
    half: complex  # of the width and the height
    corner: float = 0
    fill: str | None = None
    pen: Pen | None = None
    title: str = ""
    label: Text | None = None
    look: str = "box"
    ends: tuple[complex, ...] = ()


Shape = Curve | Line | Polygon | Box | Text
Group = tuple[str, list[Shape]]


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def text_width(text: str, size: float) -> float:
    """About the text's width in DejaVu Sans, which is as wide as any font a viewer may choose."""

    def width(c: str) -> float:
        if c in "mwMW@%∞…" or unicodedata.east_asian_width(c) in "WF":
            return 1.0
        return 0.38 if c in " .,:;'!|()[]-fijlrtI" else 0.74 if c.isupper() else 0.64

    return size * sum(map(width, text))


def bounds(groups: Sequence[Group]) -> tuple[complex, complex]:
    """The top left and bottom right corners of the box round the shapes."""
    return corners([point for _, own in groups for shape in own for point in _extremes(shape)])


def along(points: Sequence[complex], t: float) -> complex:
    a, b, c, d = points
    return (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t * t * (1 - t) * c + t**3 * d


def _extremes(shape: Shape) -> Sequence[complex]:
    match shape:
        case Curve():
            return [along(shape.points, t / 6) for t in range(7)]
        case Line() | Polygon():
            return shape.points
        case Box():
            return shape.middle - shape.half, shape.middle + shape.half
    half = complex(text_width(shape.text, shape.size) / 2, 0.6 * shape.size)
    half = complex(half.imag, half.real) if shape.upwards else half
    middle = shape.at if shape.centred else shape.at + half.real
    return middle - half, middle + half


def _baseline(text: Text) -> complex:
    return text.at + _BASELINE * text.size * (1 if text.upwards else 1j)


def _parts(shape: Shape) -> list[Shape]:
    """An arrow's head and a box's label are shapes of their own."""
    if isinstance(shape, Box) and shape.label:
        return [shape, shape.label]
    if not isinstance(shape, Curve) or not shape.arrow:
        return [shape]
    a, b, c, tip = shape.points
    back = unit(c - tip) * (9 + 1.5 * shape.pen.width)
    head = tip, tip + back * cmath.rect(1, 0.4), tip + back * cmath.rect(1, -0.4)
    return [shape._replace(points=(a, b, c, tip + 0.7 * back)), Polygon(head, shape.pen.colour)]


def write(groups: Sequence[Group], format: str, warn: Callable[[str], None]) -> bytes:
    groups = [(name, [part for shape in own for part in _parts(shape)]) for name, own in groups]
    first, last = bounds(groups)
    corner, size = first - _MARGIN * (1 + 1j), last - first + 2 * _MARGIN * (1 + 1j)
    if format == "svg":
        return _svg(groups, corner, size)
    shapes = [shape for _, own in groups for shape in own]
    text = "".join(shape.text for shape in shapes if isinstance(shape, Text))
    dots = min(figures.DOTS_PER_INCH, MAX_PIXELS * _POINTS_PER_INCH / max(size.real, size.imag))
    return figures.render(lambda f: _paint(f, shapes, corner, size), format, text, warn, dots)


def _svg(groups: Sequence[Group], corner: complex, size: complex) -> bytes:
    def add(parent: Any, tag: str, text: str = "", **attributes: object) -> Any:
        element = ElementTree.Element(tag)
        for name, value in attributes.items():
            if value not in (None, ""):
                written = f"{value:.1f}" if isinstance(value, float) else str(value)
                element.set(name.replace("_", "-"), written)
        element.text = text
        if parent is not None:
            parent.append(element)
        return element

    extent: dict[str, Any] = {"width": size.real, "height": size.imag}
    root = add(
        None,
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        viewBox=_pairs([corner, size]),
        font_family="DejaVu Sans, Helvetica, Arial, sans-serif",
        **extent,
    )
    add(root, "rect", x=corner.real, y=corner.imag, fill=PAPER, **extent)
    for name, shapes in groups:
        group = add(root, "g", "\n", data_layer=name)
        for shape in shapes:
            tag, attributes = _element(shape)
            element = add(group, tag, **attributes)
            element.tail = "\n"
            if isinstance(shape, Curve | Box) and shape.title:
                add(element, "title", shape.title)
    return ElementTree.tostring(root, encoding="unicode").encode() + b"\n"


def _pairs(points: Sequence[complex]) -> str:
    return " ".join(f"{point.real:.1f} {point.imag:.1f}" for point in points)


def _element(shape: Shape) -> tuple[str, dict[str, Any]]:
    if isinstance(shape, Text):
        at = _baseline(shape)
        return "text", {
            "text": shape.text,
            "x": at.real,
            "y": at.imag,
            "transform": f"rotate(-90 {_pairs([at])})" if shape.upwards else None,
            "font_size": shape.size,
            "fill": shape.colour,
            "text_anchor": "middle" if shape.centred else None,
        }
    if isinstance(shape, Polygon):
        return "polygon", {"points": _pairs(shape.points), "fill": shape.fill}
    stroke = {}
    if pen := shape.pen:
        dashes = " ".join(map(str, pen.dashes))
        stroke = {"stroke": pen.colour, "stroke_width": pen.width, "stroke_dasharray": dashes}
    if isinstance(shape, Line):
        points = _pairs(shape.points)
        return "polyline", {"points": points, "fill": "none", "stroke_linejoin": "round", **stroke}
    if isinstance(shape, Curve):
        path = f"M{_pairs(shape.points[:1])}C{_pairs(shape.points[1:])}"
        return "path", {"d": path, "fill": "none", **stroke}
    corner, size = shape.middle - shape.half, 2 * shape.half
    place = {"x": corner.real, "y": corner.imag, "width": size.real, "height": size.imag}
    return "rect", {**place, "rx": shape.corner, "fill": shape.fill or "none", **stroke}


def _paint(figure: Figure, shapes: list[Shape], corner: complex, size: complex) -> None:
    """A pixel becomes a point, so that widths and sizes carry over as they are."""
    figure.set_size_inches(size.real / _POINTS_PER_INCH, size.imag / _POINTS_PER_INCH)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_xlim(corner.real, corner.real + size.real)
    axes.set_ylim(corner.imag + size.imag, corner.imag)
    axes.set_axis_off()
    for order, artist in enumerate(_artists(shapes)):
        artist.set(zorder=order, transform=axes.transData)
        axes.add_artist(artist)


def _artists(shapes: list[Shape]) -> Iterator[Any]:
    from matplotlib import patches, path, text

    def xy(point: complex) -> tuple[float, float]:
        return point.real, point.imag

    for shape in shapes:
        if isinstance(shape, Text):
            yield text.Text(
                *xy(_baseline(shape)),
                shape.text,
                color=shape.colour,
                size=shape.size,
                ha="center" if shape.centred else "left",
                rotation=90 * shape.upwards,
                rotation_mode="anchor",
            )
        elif isinstance(shape, Polygon):
            yield patches.Polygon([*map(xy, shape.points)], facecolor=shape.fill, linewidth=0)
        else:
            colour, width, dashes = shape.pen or Pen("none", 0)
            pattern = (0, [length / width for length in dashes]) if dashes else "-"
            stroke: dict[str, Any] = {"edgecolor": colour, "linewidth": width, "linestyle": pattern}
            if isinstance(shape, Line):
                line = path.Path([*map(xy, shape.points)])
                yield patches.PathPatch(line, fill=False, joinstyle="round", **stroke)
            elif isinstance(shape, Curve):
                codes = [path.Path.MOVETO, *[path.Path.CURVE4] * 3]
                curve = path.Path([*map(xy, shape.points)], codes)
                yield patches.PathPatch(curve, fill=False, **stroke)
            else:
                yield patches.PathPatch(_rounded(shape), facecolor=shape.fill or "none", **stroke)


def _rounded(box: Box) -> Any:
    """Matplotlib's own rounded box has corners that are not circular."""
    from matplotlib.path import Path

    points = []
    for quarter, (x, y) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)]):
        inset = box.half - box.corner * (1 + 1j)
        centre = box.middle + complex(x * inset.real, y * inset.imag)
        arc = (1, 1 + 0.5523j, 0.5523 + 1j, 1j)
        points += [centre + box.corner * point * 1j**quarter for point in arc]
    codes = [Path.LINETO, Path.CURVE4, Path.CURVE4, Path.CURVE4] * 4
    codes = [Path.MOVETO, *codes[1:], Path.CLOSEPOLY]
    return Path([(point.real, point.imag) for point in [*points, points[0]]], codes)

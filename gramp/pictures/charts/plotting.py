"""A line chart as shapes."""

from __future__ import annotations

import cmath
import math
import textwrap
from itertools import groupby
from typing import NamedTuple

from gramp.base.errors import printable
from gramp.pictures.charts.scales import Scale
from gramp.pictures.shapes import Group, Line, Pen, Polygon, Shape, Text, text_width
from gramp.pictures.style import COLOURS, INK

_WIDTH, _HEIGHT = 460.0, 320.0  # between the axes' ends
_SIZE, _TITLE_SIZE, _TITLE_LETTERS = 13.0, 16.0, 60
_GRID, _AXIS = Pen("#e4e7eb", 1), Pen(INK, 1)
_DASHES = ((), (7, 3), (10, 3, 2, 3), (2, 3))
_MOST_MARKED_POINTS = 40
_LEGEND_ROWS, _ROW, _SWATCH = 20, 20, 40


def _outline(corners: int, turn: float, *radii: float) -> list[complex]:
    """A marker's corners, from the top less `turn` of a side. Two radii make a star."""
    angles = (2 * math.pi * (at - turn) / corners - math.pi / 2 for at in range(corners))
    return [cmath.rect(radii[at % len(radii)], angle) for at, angle in enumerate(angles)]


_MARKERS = (  # their number shares no factor with that of the colours or the dashes
    *(_outline(12, 0, 3.6), _outline(4, 0.5, 4.6), _outline(3, 0, 5), _outline(4, 0, 4.8)),
    *(_outline(3, 0.5, 5), _outline(3, 0.25, 5), _outline(3, 0.75, 5)),
    *(_outline(8, 0, 6, 2), _outline(8, 1, 6, 2), _outline(10, 0, 6, 2.4), _outline(5, 0, 4.4)),
)


class Series(NamedTuple):
    name: str
    points: list[tuple[float, float, float]]  # x, y and the error of y


class Chart(NamedTuple):
    series: list[Series]
    title: str
    x_label: str
    y_label: str
    log_x: bool
    log_y: bool


def groups_of(chart: Chart) -> list[Group]:
    """The chart's shapes, whose axes meet at the point 0."""
    points = [point for series in chart.series for point in series.points]
    ends = [y + side * error for _, y, error in points for side in (-1, 1)]
    across = Scale([x for x, _, _ in points], chart.log_x)
    up = Scale([y for y in ends if y > 0 or not chart.log_y], chart.log_y)
    lines = [
        (f"series {number + 1}", _series(series, number, across, up))
        for number, series in enumerate(chart.series)
        if series.points
    ]
    return [*_frame(chart, across, up), *lines, ("legend", _legend(chart.series))]


def _frame(chart: Chart, across: Scale, up: Scale) -> list[Group]:
    columns = [(complex(share * _WIDTH), text) for share, text in across.ticks]
    rows = [(-1j * share * _HEIGHT, text) for share, text in up.ticks]
    grid: list[Shape] = [Line((at + 4j, at - 1j * _HEIGHT), _GRID) for at, _ in columns]
    grid += [Line((at - 4, at + _WIDTH), _GRID) for at, _ in rows]
    widest = [max(text_width(text, _SIZE) for _, text in own) for own in (columns, rows)]
    stride = math.ceil((widest[0] + 10) * (len(columns) - 1) / (0.9 * _WIDTH)) or 1
    title = textwrap.wrap(printable(chart.title), _TITLE_LETTERS)
    labels = [
        Text(complex(_WIDTH / 2, 40), printable(chart.x_label), _SIZE),
        Text(complex(-widest[1] - 24, -_HEIGHT / 2), printable(chart.y_label), _SIZE, upwards=True),
        *(
            Text(complex(_WIDTH / 2, -_HEIGHT - 22 * (len(title) - at)), line, _TITLE_SIZE)
            for at, line in enumerate(title)
        ),
    ]
    return [
        ("axes", [*grid, Line((-1j * _HEIGHT, 0j, complex(_WIDTH)), _AXIS)]),
        ("x ticks", [Text(at + 16j, text, _SIZE) for at, text in columns[::stride]]),
        ("y ticks", [Text(at - 8 - text_width(text, _SIZE) / 2, text, _SIZE) for at, text in rows]),
        ("labels", [label for label in labels if label.text]),
    ]


def _pen(number: int) -> Pen:
    return Pen(COLOURS[number % len(COLOURS)], 1.8, _DASHES[number % len(_DASHES)])


def _marker(at: complex, number: int) -> Polygon:
    return Polygon([at + each for each in _MARKERS[number % len(_MARKERS)]], _pen(number).colour)


def _series(series: Series, number: int, across: Scale, up: Scale) -> list[Shape]:
    def spot(x: float, y: float) -> complex:
        return complex(round(across.share(x) * _WIDTH, 1), round(-up.share(y) * _HEIGHT, 1))

    spots, pen = [spot(x, y) for x, y, _ in series.points], _pen(number)
    bars = dict.fromkeys((spot(x, y - e), spot(x, y + e)) for x, y, e in series.points if e)
    return [
        Line(_thinned(spots), pen),
        *(Line((a - 3, a + 3, a, b, b - 3, b + 3), Pen(pen.colour, 1)) for a, b in bars),
        *(_marker(at, number) for at in spots[:: len(spots) // _MOST_MARKED_POINTS + 1]),
    ]


def _thinned(spots: list[complex]) -> list[complex]:
    """Of a run of points with one x, the first, the extremes and the last draw the same line."""
    kept: list[complex] = []
    for _, own in groupby(spots, key=lambda spot: spot.real):
        if len(run := list(own)) > 4:
            ordered = sorted(run, key=lambda spot: spot.imag)
            run = [run[0], ordered[0], ordered[-1], run[-1]]
        kept += run
    return kept


def _legend(series: list[Series]) -> list[Shape]:
    if not any(each.name for each in series):
        return []
    names = [printable(each.name) or f"series {at + 1}" for at, each in enumerate(series)]
    rows = math.ceil(len(names) / math.ceil(len(names) / _LEGEND_ROWS))
    width = _SWATCH + 24 + max(text_width(name, _SIZE) for name in names)
    found: list[Shape] = []
    for number, name in enumerate(names):
        column, row = divmod(number, rows)
        at = complex(_WIDTH + 20 + column * width, (row - (rows - 1) / 2) * _ROW - _HEIGHT / 2)
        found += [Line((at, at + _SWATCH), _pen(number)), _marker(at + _SWATCH / 2, number)]
        found.append(Text(at + _SWATCH + 8, name, _SIZE, centred=False))
    return found

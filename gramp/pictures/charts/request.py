"""A call of `plot`: its series checked, and its chart written."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from gramp.graph.edges import is_number
from gramp.graph.sets import Set
from gramp.pictures import shapes
from gramp.pictures.charts.plotting import Chart, Series, groups_of
from gramp.values.display import brief, describe, text_of
from gramp.values.faults import Fault
from gramp.values.types import Lazy, Range, Record, fields_of

MAX_SERIES = 40
"""With more series, the legend would not fit beside the chart."""

MAX_COORDINATE = 1e300
"""The margins of an axis must still be reals."""

_SEQUENCES = (list, tuple, Set, Range, Lazy)
_FORMS = "a series is a map from x to y, a list of pairs (x, y), or a list of numbers"


def series_in(arguments: Sequence[tuple[str, Any]]) -> list[Series]:
    """The series in the arguments, each under its caption unless it names several itself."""
    found = []
    for name, value in arguments:
        named = fields_of(value) if isinstance(value, Record) else value
        if isinstance(value, Record) or _names_series(value):
            found += [_series(text_of(key), each) for key, each in named.items()]
        else:
            found.append(_series(name, value))
    if len(found) > MAX_SERIES:
        raise Fault(f"plot draws at most {MAX_SERIES} series, not {len(found):,}")
    if not any(series.points for series in found):
        raise Fault("plot has no point to draw", _FORMS)
    return found


def _names_series(value: object) -> bool:
    return type(value) is dict and any(
        isinstance(each, dict | list | Set | Range | Lazy) for each in value.values()
    )


def _series(name: str, value: Any) -> Series:
    rows: list[Any]
    if type(value) is dict:
        rows = [(x, *y) if type(y) is tuple else (x, y) for x, y in value.items()]
    elif isinstance(value, _SEQUENCES):
        items = list(value.spelled_out() if type(value) is Range else value)
        only_numbers = type(value) is not Set and not any(
            isinstance(item, tuple | list) for item in items
        )
        rows = list(enumerate(items)) if only_numbers else items
    else:
        raise Fault(f"plot needs a series, but got {describe(value)}", _FORMS)
    points = [_point(row) for row in rows]
    return Series(name, sorted(points) if isinstance(value, dict | Set) else points)


def _point(row: Any) -> tuple[float, float, float]:
    if not isinstance(row, tuple | list) or len(row) not in (2, 3):
        raise Fault(f"a point is (x, y) or (x, y, error), not {describe(row)}", _FORMS)
    for part in row:
        if not is_number(part):
            raise Fault(f"the point {brief(row)} has {describe(part)}, not a number", _FORMS)
        if abs(part) > MAX_COORDINATE:
            raise Fault(f"the point {brief(row)} is too far out to draw")
    if len(row) == 3 and row[2] < 0:
        raise Fault(f"the point {brief(row)} has a negative error")
    return float(row[0]), float(row[1]), float(row[2]) if len(row) == 3 else 0.0


def render(chart: Chart, format: str, warn: Callable[[str], None]) -> bytes:
    for position, (axis, is_log) in enumerate([("x", chart.log_x), ("y", chart.log_y)]):
        least = min(point[position] for series in chart.series for point in series.points)
        if is_log and least <= 0:
            raise Fault(f"a logarithmic axis needs values above 0, but one {axis} is {least:g}")
    return shapes.write(groups_of(chart), format, warn)

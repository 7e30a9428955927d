"""Columns of numbers and other values, as spreadsheets write them in various countries."""

import re
from collections.abc import Sequence
from typing import Any

from gramp.formats.input import WEIGHT_HINT, Input
from gramp.formats.tables.names import MISSING
from gramp.formats.values import as_weight, number_or_text, quote
from gramp.graph.model import Weight

_SPACE_IN_NUMBER = re.compile(r"(?<=\d)[ \u202f\u2009'’](?=\d{3}(?!\d))")
_GROUPED_BY = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?").fullmatch,
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?").fullmatch,
}
_NUMERIC = re.compile(r"[+-]?[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?").fullmatch


def _tidied(cell: str) -> str:
    return cell if cell.isdigit() else _SPACE_IN_NUMBER.sub("", cell).replace("−", "-")


def is_numeric(cell: str) -> bool:
    return as_weight(cell) is not None or bool(_NUMERIC(_tidied(cell)))


def has_numbers(cells: Sequence[str]) -> bool:
    return any(is_numeric(cell) or cell.lower() == "nan" for cell in cells)


def _decimal_mark(cells: Sequence[str], separator: str | None) -> str | None:
    """None where "1,200" could be read both ways."""
    commas = [cell for cell in cells if "," in cell]
    if not commas:
        return "."
    if not all(map(_GROUPED_BY[","], commas)):
        return ","
    if any(cell.count(",") > 1 or ("." in cell and not _GROUPED_BY["."](cell)) for cell in cells):
        return "."
    return "," if separator == ";" else None


def _with_point(cell: str, mark: str) -> str:
    other = "," if mark == "." else "."
    return (cell.replace(other, "") if _GROUPED_BY[other](cell) else cell).replace(mark, ".")


def weights(
    file: Input, cells: Sequence[str], lines: Sequence[int], separator: str | None
) -> list[Weight | None]:
    """A weight for each cell, and None for an empty one or NA."""
    tidy = ["" if cell in MISSING else _tidied(cell) for cell in cells]
    mark = _decimal_mark(tidy, separator)
    found: list[Weight | None] = []
    for cell, original, line in zip(tidy, cells, lines, strict=True):
        if mark is None and "," in cell:
            raise file.error(
                line,
                f"the comma in {quote(original)} could mark decimals or thousands",
                "write the weights with a decimal point, and nothing between the thousands",
            )
        weight = as_weight(_with_point(cell, mark or ".") if mark == "," or "," in cell else cell)
        if weight is None and cell:
            raise file.error(line, f"the weight {quote(original)} is not a number", WEIGHT_HINT)
        found.append(weight)
    if separator == ";" and mark == ".":
        _warn_of_points(file, tidy, lines)
    return found


def _warn_of_points(file: Input, cells: Sequence[str], lines: Sequence[int]) -> None:
    """Where cells end in semicolons, 1.200 may well be twelve hundred."""
    dotted = [k for k, cell in enumerate(cells) if "." in cell]
    if dotted and all(_GROUPED_BY["."](cells[k]) for k in dotted):
        cell = quote(cells[dotted[0]])
        file.warn(lines[dotted[0]], f"the point in {cell} was read as marking decimals")


def attribute_values(
    file: Input, name: str, cells: Sequence[str], lines: Sequence[int], separator: str | None
) -> list[Any]:
    """A typed column, with a warning if it may have been meant as other numbers."""
    values = typed_column(cells, separator, file.is_own)
    if file.is_own:
        return values
    if any(value and type(value) is str for value in values):
        if (at := _styled_number(cells)) is not None:
            file.warn(
                lines[at],
                f"the column {quote(name)} was kept as text, because of {quote(cells[at])}; "
                "if it holds numbers, write them plainly, as in -1200.5",
            )
    elif separator == ";" and not any("," in cell for cell in cells):
        _warn_of_points(file, cells, lines)
    return values


def _styled_number(cells: Sequence[str]) -> int | None:
    """Where the first cell such as 1,200 stands, if all the others are numbers too.

    Unlike a weight, an attribute need not be a number: 1,200 may be a list, and 555 123 a code.
    """
    first = None
    for at, cell in enumerate(cells):
        if not cell or cell in MISSING or type(number_or_text(cell)) is not str:
            continue
        if all(type(number_or_text(_with_point(_tidied(cell), mark))) is str for mark in ".,"):
            return None
        first = at if first is None else first
    return first


def typed_column(cells: Sequence[str], separator: str | None, exact: bool = False) -> list[Any]:
    """Numbers or truth values if every filled cell is one, else text. An empty cell stays "".

    Among numbers, NA is an empty cell too, unless the text is `exact`.
    """
    if not MISSING.isdisjoint(cells) and not exact:
        typed = typed_column(["" if cell in MISSING else cell for cell in cells], separator)
        return typed if any(type(value) is not str for value in typed) else list(cells)
    if all(cell.lower() in ("", "true", "false") for cell in cells):
        return [cell and cell.lower() == "true" for cell in cells]
    mark = (separator != "," and _decimal_mark(cells, separator)) or "."
    values: list[Any] = []
    for cell in cells:
        values.append(number_or_text(_with_point(cell, mark) if mark == "," else cell))
        if cell and isinstance(values[-1], str):
            return list(cells)
    return values

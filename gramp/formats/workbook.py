"""Excel's .xlsx: a sheet becomes the text of a table, and is then read as any other."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime, time
from itertools import islice
from typing import Any

from gramp.formats.input import FileError, Input
from gramp.formats.tables.header import MAX_TITLE_ROWS, key, sure_ends
from gramp.formats.tables.rows import FORMULA
from gramp.formats.values import quote, quote_all

_EDGE_SHEETS = ("edges", "links", "arcs", "edgelist")
_VERTEX_SHEETS = ("nodes", "vertices", "nodelist")


def sheet_text(file: Input, data: bytes, most_characters: int) -> str:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # of styles, and other things not read here
            values, formulas = (
                openpyxl.load_workbook(
                    io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False
                )
                for data_only in (True, False)
            )
            file.sheets = [sheet.title for sheet in values.worksheets]
            name = _choose(file, values.worksheets)
            rows = list(_rows(file, values[name]))
            if any(None in row for row in rows):
                _require_results(file, rows, _rows(file, formulas[name]))
    except (FileError, MemoryError):
        raise
    except Exception:  # openpyxl passes on whatever its XML, zip and number parsers raise
        hint = "save it again from the spreadsheet, or save the sheet as CSV"
        raise file.error(None, "the workbook is damaged", hint) from None
    starts = (next((k for k, x in enumerate(row) if x is not None), None) for row in rows)
    margin = min((start for start in starts if start is not None), default=0)
    lines, size = [], 0
    for line, row in enumerate(rows, 1):
        lines.append("\t".join(map(_cell, row[margin:])))
        size += len(lines[-1])
        if size > most_characters:  # one long string may stand in any number of cells
            raise file.error(line, f"the cells hold over {most_characters:,} characters, the limit")
    return "\n".join(lines)


def _rows(file: Input, sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # many programs state them wrongly
    for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
        if not file.can_imply(row.count(None) + (not row)):
            raise file.too_much(line, "the sheet spans too many empty cells")
        yield tuple(row)


def _choose(file: Input, sheets: list[Any]) -> str:
    if file.sheet is not None:
        for position, name in enumerate(file.sheets, 1):
            if str(file.sheet).lower() == (
                name.lower() if type(file.sheet) is str else str(position)
            ):
                return name
        cause = f"there is no sheet {quote(file.sheet)}; the workbook has {quote_all(file.sheets)}"
        raise file.error(None, cause)
    tops = {
        sheet.title: [list(map(_cell, row)) for row in islice(_rows(file, sheet), MAX_TITLE_ROWS)]
        for sheet in sheets
        if sheet.sheet_state == "visible"
    }
    filled = [name for name, rows in tops.items() if any(map(any, rows))] or file.sheets[:1]
    of_vertices = [name for name in filled if key(name) in _VERTEX_SHEETS]
    if file.holds_vertices and len(of_vertices) == 1:
        return of_vertices[0]
    taken = [(file.vertices or "").lower(), *map(str.lower, of_vertices if file.vertices else ())]
    rivals = [name for name in filled if name.lower() not in taken] or filled
    chosen = max(
        rivals,
        key=lambda name: (
            key(name) in _EDGE_SHEETS,
            any(map(sure_ends, tops.get(name, ()))),
            name not in of_vertices,
        ),
    )
    if others := [name for name in rivals if name != chosen]:
        option = "vertices" if others[0] in of_vertices else "sheet"
        file.warn(
            None,
            f"the sheet {quote(chosen)} was read, and not {quote_all(others)}; "
            f"{option} := {quote(others[0])} reads that, "
            f"and sheet := {quote(chosen)} confirms this",
        )
    return chosen


def _require_results(
    file: Input, rows: list[tuple[Any, ...]], written: Iterator[tuple[Any, ...]]
) -> None:
    """A program that writes formulas leaves their results for the spreadsheet to work out."""
    results = [
        (line, value)
        for line, (row, formulas) in enumerate(zip(rows, written, strict=True), 1)
        for value, formula in zip(row, formulas, strict=True)
        if value != formula
    ]
    if results and all(value is None for _, value in results):
        hint = "open the workbook in a spreadsheet, and save it again"
        raise file.error(results[0][0], "a formula has no stored result", hint)


def _cell(value: object) -> str:
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = "'" + value if value.startswith("'") and FORMULA.match(value) else value
    return '"' + text.replace('"', '""') + '"' if re.search('["\t\n\r]', text) else text

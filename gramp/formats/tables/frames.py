"""What pandas and R put around a table of edges: numbers above the columns and beside the rows."""

import re
from dataclasses import replace
from itertools import pairwise

from gramp.formats.tables.adjacency import NO_ENTRY, has_empty_diagonal, is_symmetric
from gramp.formats.tables.cells import is_numeric
from gramp.formats.tables.header import Layout, key, layout_under, paired_ends
from gramp.formats.tables.names import whole
from gramp.formats.tables.rows import Rows, TextRow
from gramp.formats.values import counts_up, is_count

_NO_NAME = re.compile(r"|Unnamed: 0|\.\.\.1")
_MOST_COLUMNS = 3  # two ends and a weight; more, under no telling name, are a matrix


def frame_layout(rows: Rows) -> Layout | None:
    """The layout, if the first row is such a header."""
    top, *below = rows.head
    if not below or len(top.cells) < 2 or any(len(row.cells) > len(top.cells) for row in below):
        return None
    if _NO_NAME.fullmatch(top.cells[0]):
        return _beside_an_index(rows, top, below)
    return _under_numbers(rows, top, below) if counts_up(top.cells, [0]) else None


def _is_matrix(body: list[TextRow], width: int, skip: int = 0) -> bool:
    if len(body) != width:
        return False
    symmetric = width > 2 and is_symmetric(body, skip)
    return width > _MOST_COLUMNS or symmetric or has_empty_diagonal(body, skip)


def _under_numbers(rows: Rows, top: TextRow, below: list[TextRow]) -> Layout | None:
    file, width = rows.file, len(top.cells)
    ends = [cell for row in below for cell in row.cells[:2]]
    named = not any(map(is_numeric, ends))
    if file.format == "edgelist" or not (named or rows.separator or file.source == "0"):
        return None
    if not named and (_is_matrix(below, width) or _is_matrix([top, *below], width)):
        return None
    columns = ([row.cells[k] for row in below if k < len(row.cells)] for k in range(width))
    unlike = any(len(cells) > 1 and not any(map(is_count, cells)) for cells in columns)
    new, doubled = "0" not in ends, any(row.cells[:2] == ["0", "1"] for row in below)
    # A path may well start with 0,1, but hardly with the weight 2 as well.
    is_header = named or unlike or (width > 2 and (new or doubled)) or file.source == "0"
    odd = width > 2 or new or doubled or file.extension == ".csv" or bool(file.sheets)
    if (is_header or odd) and not (named and rows.separator) and file.source is None:
        file.warn(
            top.line,
            "this row could be an edge or the header that pandas writes, and was read as "
            f'{"a header" if is_header else "an edge"}; source := "0" takes it for a header, '
            'and format := "edgelist" for an edge',
        )
    if not is_header:
        return None
    return _with_third_column(rows, layout_under(rows, 1, top.cells, top.line, usual=(0, 1)), 2)


def _with_third_column(rows: Rows, layout: Layout, column: int) -> Layout:
    """Columns that have only numbers for names are read as if they had no header."""
    free = column not in (layout.u, layout.v) and column < len(layout.header or ())
    if rows.file.weight is None and free:
        return replace(layout, weight=column, weight_is_sure=False)
    return layout


def _beside_an_index(rows: Rows, top: TextRow, below: list[TextRow]) -> Layout | None:
    """A matrix has the same empty corner, so the columns must tell of edges."""
    names, index = top.cells[1:], [row.cells[0] for row in below]
    if len(names) < 2 or not all(map(is_count, index)):
        return None
    header, numbered = ["", *names], counts_up(names, [0])
    serial = all(name[-1:].isdigit() for name in names)  # as 0, 1, 2 and V1, V2, V3 are
    if top.cells[0] or "weight" in map(key, names) or (paired_ends(names) and not serial):
        return layout_under(rows, 1, header, top.line)
    ascending = all(int(a) < int(b) for a, b in pairwise(index))
    if len(names) > _MOST_COLUMNS or not ascending or (all(map(is_count, names)) and not numbered):
        return None
    us, vs = ({cell for row in below for cell in row.cells[k : k + 1]} for k in (1, 2))
    if all(map(is_numeric, us | vs)):
        ends = set(map(whole, us | vs))
        if None in ends or ends <= {0, 1} or _is_matrix(below, len(names), skip=1):
            return None
        if serial and len(below) == len(names) and not rows.file.has_column_options:
            doubt = "these rows were read as a matrix; if they are edges beside an index"
            rows.file.warn(top.line, f"{doubt}, give source := 2 and target := 3")
            return None
    elif all(is_numeric(cell) or cell in NO_ENTRY for cell in us | vs):
        return None
    if numbered:
        return _with_third_column(rows, layout_under(rows, 1, header, top.line, usual=(1, 2)), 3)
    return layout_under(rows, 1, header, top.line)

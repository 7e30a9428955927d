"""Which row of a table names the columns, and which columns hold the edges."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gramp.formats.input import FileError, Input
from gramp.formats.tables.cells import is_numeric
from gramp.formats.tables.rows import Rows, TextRow
from gramp.formats.values import is_integer, quote, quote_all

MAX_TITLE_ROWS = 20
"""Above a header. Further down, a row that looks like one is more likely to be data."""

ENDS_HINT = 'name the ends, as in load(path, source := "a", target := "b"), or number them from 1'

_SOURCES = ("source", "from", "src", "origin", "sender")
_TARGETS = ("target", "to", "dst", "dest", "tgt", "destination", "receiver", "recipient")
_SUFFIX = "(?:node|vertex)?(?:id|name|label)?"
_LIKELY_PAIRS = (("u", "v"), ("i", "j"), ("start", "end"), ("parent", "child"))
_ROW_NUMBERS = ("", "id", "index", "edge", "edgeid", "no", "row")
_ARROWS = {"->": True, "→": True, "--": False}


@dataclass
class Layout:
    first: int  # how many rows come before the edges
    header: list[str] | None = None
    u: int = 0
    v: int = 1
    weight: int | None = None
    weight_is_sure: bool = True  # or else the column is the weight only if it has numbers
    arrow: bool | None = None  # for rows such as "a -> b", whether they are arcs


def key(name: str) -> str:
    return re.sub(r"[\W_]+", "", name).lower()


def _find(keys: Sequence[str], stems: Sequence[str]) -> int | None:
    for suffix in ("", _SUFFIX):
        for stem in stems:
            for column, name in enumerate(keys):
                if name.startswith(stem) and re.fullmatch(suffix, name[len(stem) :]):
                    return column
    return None


def sure_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    keys = [key(cell) for cell in cells]
    u, v = _find(keys, _SOURCES), _find(keys, _TARGETS)
    return None if u is None or v is None else (u, v)


def paired_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """Columns such as u and v, or node1 and node2."""
    columns = {key(cell): column for column, cell in enumerate(cells)}
    pairs = [
        (name, name[:-1] + second)
        for name in columns
        for first, second in ("12", "ab")
        if name[1:].endswith(first)
    ]
    found = (pair for pair in (*_LIKELY_PAIRS, *pairs) if pair[0] in columns and pair[1] in columns)
    return next(((columns[u], columns[v]) for u, v in found), None)


def _column(cells: Sequence[str], name: str) -> int | None:
    for spelling in (str, str.lower, key):
        spelled = [spelling(cell) for cell in cells]
        if spelling(name) and spelling(name) in spelled:
            return spelled.index(spelling(name))
    return None


def _recurs(names: Sequence[str], below: Sequence[TextRow]) -> bool:
    return any(
        cell in names for row in below if row.cells[:2] != names[:2] for cell in row.cells[:2]
    )


def _is_header(rows: Rows, index: int) -> bool:
    file, above, row, below = rows.file, rows.head[:index], rows.head[index], rows.head[index + 1 :]
    cells = row.cells
    wanted = [name for name in (file.source, file.target) if isinstance(name, str)]
    if wanted:
        return all(_column(cells, name) is not None for name in wanted)
    if len(cells) < 2 or any(map(is_numeric, cells[:3])):
        return False
    sure, recurs = sure_ends(cells), _recurs(cells, [*above, *below])
    if any(len(each.cells) == len(cells) for each in above):  # these may be edges
        set_apart = above[-1].line + 1 < row.line
        if recurs or not (set_apart or (sure and rows.separator)):
            return False
    if sure or recurs:
        return bool(sure)
    if isinstance(file.weight, str) and _column(cells, file.weight) is not None:
        return True
    if len(cells) > 2 and any(key(cell) in ("weight", "value") for cell in cells[1:]):
        return True
    if not below or any(len(each.cells) > len(cells) for each in below[:3]):
        return False
    if ends := paired_ends(cells):
        # node1 and node2 name columns, unless the next row has more names of that kind.
        stem = key(cells[ends[0]]).rstrip("1")
        alike = rf"[a-z]\d*|{re.escape(stem)}\d+"
        if not re.fullmatch(alike, key(below[0].cells[0])):
            return True
    if all(each.width < len(cells) for each in below):
        return False
    # Words above numbers. Ends alone prove less, since labels may be mixed.
    for column in range(len(cells)):
        filled = [cell for each in below for cell in each.cells[column : column + 1] if cell]
        numeric = filled and all(map(is_numeric, filled))
        if numeric and (column > 1 or (len(filled) > 1 and file.format != "edgelist")):
            return True
    return False


def count_titles(rows: Rows) -> int:
    """How many rows of words stand above rows that have no header."""
    head = rows.head
    for count, row in enumerate(head[:MAX_TITLE_ROWS]):
        if rows.separator and (len(row.cells) > 1 or is_numeric(row.cells[0])):
            return count
        if not rows.separator and any(map(is_numeric, row.cells[:2])):
            body = head[count:]
            numbered = all(is_integer(cell) for each in body for cell in each.cells[:2])
            unlike = all(len(each.cells) != len(body[-1].cells) for each in head[:count])
            return count if numbered and unlike else 0
    return 0


def find_header(rows: Rows, sure_only: bool = False) -> Layout | None:
    file, head = rows.file, rows.head
    for index, row in enumerate(head[:MAX_TITLE_ROWS]):
        if sure_ends(row.cells) and _is_header(rows, index):
            return layout_under(rows, index + 1, row.cells, row.line)
    if sure_only:
        return None
    for index, row in enumerate(head[:MAX_TITLE_ROWS]):
        if _is_header(rows, index):
            if any(len(each.cells) > 1 and is_numeric(each.cells[-1]) for each in head[:index]):
                break  # what stands above is data
            return layout_under(rows, index + 1, row.cells, row.line)
    if rows.comments and head:  # such as "# source target weight"
        names = rows.split(rows.comments[-1].lstrip("#%/ "))
        asked = [name for name in (file.source, file.target, file.weight) if isinstance(name, str)]
        helps = any(_column(names, name) is not None for name in ("weight", "value", *asked))
        known = sure_ends(names) or paired_ends(names) or (asked and helps)
        if len(names) == head[0].width and known and (helps or rows.separator):
            return layout_under(rows, 0, names, head[0].line - 1)
    return None


def _unknown_column(file: Input, line: int, wanted: object, cells: Sequence[str]) -> FileError:
    return file.error(line, f"there is no column {quote(wanted)}; the row has {quote_all(cells)}")


def _chosen(file: Input, option: str | int | None, cells: Sequence[str], line: int) -> int | None:
    if option is None or option == "":
        return None
    column = option - 1 if isinstance(option, int) else _column(cells, option)
    if column is None or column >= len(cells):
        raise _unknown_column(file, line, option, cells)
    return column


def _ends(file: Input, cells: Sequence[str], line: int, usual: Sequence[int]) -> tuple[int, int]:
    """The columns that the options choose, with the usual ones for those left open."""
    u, v = _chosen(file, file.source, cells, line), _chosen(file, file.target, cells, line)
    if u is None:
        u = usual[0] if usual[0] != v else usual[1]
    if v is None:
        v = usual[1] if usual[1] != u else usual[0]
    if u == v:
        raise file.error(line, "source and target are the same column")
    return u, v


def layout_under(
    rows: Rows, first: int, names: list[str], line: int, usual: tuple[int, int] | None = None
) -> Layout:
    file, body = rows.file, rows.head[first:]
    for row in rows.head[: max(first - 1, 0)]:
        if len(row.cells) == len(names):
            file.warn(row.line, f"this row was passed over, since line {line} is the header")
    numbered = all(
        row.cells[0] == str(k) and row.width == len(names) + 1 for k, row in enumerate(body, 1)
    )
    if body and numbered and rows.separator != ",":  # R writes row numbers under no name
        names = ["", *names]
    layout = Layout(first, names, weight=_chosen(file, file.weight, names, line))
    if file.weight is None:
        layout.weight = _column(names, "weight")
        if layout.weight is None:
            layout.weight, layout.weight_is_sure = _column(names, "value"), False
    usual = usual or sure_ends(names) or paired_ends(names)
    if usual is None and (file.source is None or file.target is None):
        usual = _unnamed_ends(file, layout, body, line)
    layout.u, layout.v = _ends(file, names, line, usual or (0, 1))
    if file.weight is None and layout.weight in (layout.u, layout.v):
        layout.weight = None
    return layout


def _unnamed_ends(
    file: Input, layout: Layout, body: Sequence[TextRow], line: int
) -> tuple[int, int]:
    names = layout.header or []
    keys = [key(name) for name in names]
    indexes = [k for k, name in enumerate(keys) if name == "unnamed0" or not (k or name)]  # pandas
    free = [k for k in range(len(names)) if k != layout.weight and k not in indexes]
    wordy = [
        k for k in free if any(not is_numeric(c) for r in body for c in r.cells[k : k + 1] if c)
    ]
    lopsided = _find(keys, _SOURCES) not in (None, *free[:1]) or (
        _find(keys, _TARGETS) not in (None, *free[1:2])
    )
    crowded = len(free) > 2 and (keys[free[0]] in _ROW_NUMBERS or any(k > free[1] for k in wordy))
    apart = layout.weight is not None and len(free) > 1 and free[0] < layout.weight < free[1]
    if (
        len(free) < 2
        or lopsided
        or crowded
        or apart
        or keys[:2] in (["id", "label"], ["id", "name"])
    ):
        cause = f"it is unclear which columns hold the ends of the edges: {quote_all(names)}"
        raise file.error(line, cause, ENDS_HINT)
    if file.source is None and file.target is None and (len(free) > 2 or layout.weight is None):
        file.warn(
            line,
            f"this row was read as a header, with the ends under {quote(names[free[0]])} and "
            f"{quote(names[free[1]])}; source :=, target := and weight := choose the columns",
        )
    return free[0], free[1]


def headerless(rows: Rows, first: int) -> Layout:
    file, layout = rows.file, Layout(first)
    body = rows.head[first:]
    if not body:
        return layout
    line, cells = body[0].line, max((row.cells for row in body), key=len)
    if numbered := re.fullmatch("column([1-9][0-9]{0,5})", str(file.weight)):  # as messages name it
        file = replace(file, weight=int(numbered[1]))
    for option in (file.source, file.target, file.weight):
        named_in_rows = option is file.weight and cells[-1].endswith("}")
        if isinstance(option, str) and option not in ("", "weight") and not named_in_rows:
            raise _unknown_column(file, line, option, body[0].cells)
    usual = (0, 1)
    if len(body[0].cells) > 2 and body[0].cells[1] in _ARROWS:
        usual, layout.arrow = (0, 2), _ARROWS[body[0].cells[1]]
    layout.u, layout.v = _ends(file, cells, line, usual)
    if isinstance(file.weight, int):
        layout.weight = _chosen(file, file.weight, cells, line)
    elif file.weight != "" and max(layout.u, layout.v) <= usual[1]:
        layout.weight, layout.weight_is_sure = usual[1] + 1, False
    return layout

"""Adjacency matrices in rows of cells, with or without labels."""

from collections.abc import Sequence
from itertools import islice

from gramp.formats.draft import Draft, Link
from gramp.formats.input import HEADER_HINT, Input
from gramp.formats.tables import cells
from gramp.formats.tables.cells import is_numeric
from gramp.formats.tables.header import ENDS_HINT, MAX_TITLE_ROWS, key, sure_ends
from gramp.formats.tables.rows import Rows, TextRow
from gramp.formats.values import counted, counts_up, is_count, number, quote
from gramp.graph.model import Graph

NO_ENTRY = ("", "-", "--", "–", "—", ".", "NA")
_NO_LOOP = (*NO_ENTRY, "x", "X", "NaN", "nan", "n/a")
_WIDEST_EDGE_ROW = 4  # two ends, a weight and a time
_CHOICE = 'format := "matrix" or format := "edgelist" settles it'


def _are_entries(words: Sequence[str]) -> bool:
    """Mostly numbers: a stray word is better reported by the reader of matrices."""
    strays = sum(word not in _NO_LOOP and not is_numeric(word) for word in words)
    return 4 * strays < len(words) or not words


def _entries(rows: Sequence[TextRow], skip: int) -> list[str]:
    return [cell for row in rows[:10] for cell in row.cells[skip : skip + 100]]


def _starts_a_table(row: TextRow) -> bool:
    return bool(sure_ends(row.cells)) or (len(row.cells) > 2 and is_numeric(row.cells[2]))


def labelled_matrix(rows: Rows) -> Graph | None:
    """The matrix, if the first column has the labels of a row above it."""
    for index, top in enumerate(rows.head[:MAX_TITLE_ROWS]):
        below = rows.head[index + 1 :]
        if index and _starts_a_table(rows.head[index - 1]):
            break
        if not below or not _are_entries(_entries(below, 1)):
            continue
        if top.cells[0] and not _entries(below, 1):  # names alone, as in an adjacency list
            continue
        if _starts_a_diagonal(rows.file, top, below):
            return None
        names = {row.cells[0] for row in below}
        cornerless = top.cells[0] and (top.cells[0] in names and below[0].width == top.width + 1)
        if cornerless and (len(top.cells) > 2 or not is_numeric(top.cells[0])):
            columns = top.cells
        elif not is_numeric(top.cells[0]):
            columns = top.cells[1:]
        else:
            continue
        if len(columns) < 2 or 2 * len(names & set(columns)) <= len(below):
            continue
        # A near miss is a broken matrix, unless the rows could as well be edges.
        if top.cells[0] and names != set(columns) and (len(columns) < 3 or sure_ends(top.cells)):
            continue
        return _square(rows, top, columns, list(rows.after(index + 1)))
    return None


def _starts_a_diagonal(file: Input, top: TextRow, below: list[TextRow]) -> bool:
    """With dashes on its diagonal, a symmetric matrix seems to have its first row for labels."""
    corner, *others = top.cells
    if not corner or corner not in _NO_LOOP or not _are_entries(others):
        return False
    if any(row.cells[k : k + 1] != [corner] for k, row in enumerate(below, 1)):
        return False
    if not counts_up(others):
        return True
    if file.format is None:
        doubt = "this row and the first column were read as labels, and not as entries"
        file.warn(top.line, f"{doubt}; if they are entries, write 0 in the corner")
    return False


def _square(rows: Rows, top: TextRow, columns: list[str], body: list[TextRow]) -> Graph:
    file, names = rows.file, [row.cells[0] for row in body]
    known = _require_distinct(file, columns, [top.line] * len(columns))
    _require_distinct(file, names, [row.line for row in body])
    for row in body:
        if row.cells[0] not in known:
            cause = f"the matrix has a row {quote(row.cells[0])}, but no such column"
            raise file.error(row.line, cause, "correct the label, or remove the row")
    _require_square(file, top.line, len(body), len(columns))
    return _graph(rows, Draft(file, columns), names, columns, body, skip=1)


def _require_distinct(file: Input, names: list[str], lines: list[int]) -> set[str]:
    seen: set[str] = set()
    for name, line in zip(names, lines, strict=True):
        if name in seen:
            raise file.error(line, f"the matrix has the label {quote(name)} twice", ENDS_HINT)
        seen.add(name)
    return seen


def _require_square(file: Input, line: int, height: int, width: int) -> None:
    if height != width:
        cause = f"the matrix has {counted(width, 'column')}, but {counted(height, 'row')}"
        hint = 'it must be square; for an edge to a row, give format := "edgelist"'
        raise file.error(line, cause, hint)


def other_matrix(rows: Rows, first: int) -> Graph | None:
    """The matrix, if the rows from `first` on look like one whose labels are partial or absent."""
    file, head = rows.file, rows.head[first:]
    forced = file.format == "matrix"
    if len(head) < 2 and not forced:
        return None
    top, below = head[0], head[1:]
    if not top.cells[0] and len(top.cells) > 2 and _are_entries(_entries(below, 1)):
        return _two_label_sets(rows, top, list(rows.after(first + 1)))
    if not forced and not _are_entries(_entries(below, 0)):
        return None
    width = max(len(row.cells) for row in head)
    # Only a wide file can have more rows than the sample, and be a matrix.
    body = list(islice(rows.after(first), None if forced or width > 3 else width + 2))
    names: Sequence[object] = range(1, width + 1)
    if len(top.cells) == 1 and is_count(top.cells[0]) and len(below) > 0:
        count, body = int(top.cells[0]), body[1:]
        if not forced and (width < 3 or (width != count and width <= _WIDEST_EDGE_ROW)):
            return None
        if count != len(body) and (forced or width > 3 or _has_matrix_entries(body)):
            cause = f"the header says {counted(count, 'row')}, but the file has {len(body)}"
            raise file.error(top.line, cause, HEADER_HINT)
        forced = count == len(body) == width and (width > 3 or _has_matrix_entries(body))
    elif not any(map(is_numeric, top.cells)) and len(top.cells) == width == len(body) - 1:
        names, body = top.cells, body[1:]
        _require_distinct(file, top.cells, [top.line] * width)
        forced = forced or width > _WIDEST_EDGE_ROW or _has_matrix_entries(body)
    elif len(body) - 1 == width and _numbers_columns(top, body[1:], forced):
        names, body = range(int(top.cells[0]), int(top.cells[-1]) + 1), body[1:]
    elif not forced and not _are_entries(top.cells):
        return None
    if not forced and not _looks_like_matrix(file, body, width):
        return None
    _require_square(file, top.line, len(body), width)
    return _graph(rows, Draft(file, names), names, names, body, skip=0)


def _numbers_columns(top: TextRow, body: list[TextRow], forced: bool) -> bool:
    """From 0, as pandas does, or from 1. Three columns could be edges, unless symmetric."""
    width = len(body)
    if len(top.cells) != width or not counts_up(top.cells):
        return False
    return forced or width > 3 or (width == 3 and is_symmetric(body) and _has_matrix_entries(body))


def is_symmetric(body: list[TextRow], skip: int = 0) -> bool:
    grid = [row.cells[skip:] for row in body]
    return grid == [list(column) for column in zip(*grid, strict=False)]


def has_empty_diagonal(body: list[TextRow], skip: int = 0) -> bool:
    diagonal = (cell for k, row in enumerate(body, skip) for cell in row.cells[k : k + 1])
    return all(cell in _NO_LOOP or number(cell) == 0 for cell in diagonal)


def _has_matrix_entries(body: list[TextRow]) -> bool:
    """A diagonal of zeros, only zeros and ones, or reals where an edge has its ends."""
    values = [[0 if cell in _NO_LOOP else number(cell) for cell in row.cells] for row in body]
    reals = [value for row in values for value in row[:2] if isinstance(value, float)]
    # NumPy writes even the ends of edges as reals, so whole ones tell less.
    telling = len(body) > 3 or (len(body) == 3 and is_symmetric(body))
    return (
        has_empty_diagonal(body)
        or all(value in (0, 1) for row in values for value in row)
        or any(telling or not value.is_integer() for value in reals)
    )


def _looks_like_matrix(file: Input, body: list[TextRow], width: int) -> bool:
    if len({row.width for row in body}) > 1:
        return False
    if len(body) != width:  # if so, it is a broken one
        return width > 3 and all(cell in ("0", "1") for row in body for cell in row.cells)
    line, grid = body[0].line, [row.cells for row in body]
    if width > _WIDEST_EDGE_ROW:
        return True
    symmetric = is_symmetric(body)
    if width > 2 and (_has_matrix_entries(body) or (symmetric and width > 3)):
        if width == 3 and not symmetric:
            file.warn(line, f"these rows were read as a matrix, not as edges; {_CHOICE}")
        return True
    is_one_edge = grid == [["0", "1"], ["1", "0"]]
    if is_one_edge or any(number(cell) == 0 for row in grid for cell in row[2:]):
        file.warn(line, f"these rows were read as edges, not as a matrix; {_CHOICE}")
    return False


def _two_label_sets(rows: Rows, top: TextRow, body: list[TextRow]) -> Graph:
    file, columns, names = rows.file, top.cells[1:], [row.cells[0] for row in body]
    _require_distinct(file, names, [row.line for row in body])
    # R turns "Ann Lee" into Ann.Lee and 1 into X1 or V1 above a column, but not beside a row.
    if len(names) == len(columns) and all(
        key(column) in (key(name), "x" + key(name), "v" + key(name))
        for name, column in zip(names, columns, strict=True)
    ):
        return _graph(rows, Draft(file, names), names, names, body, skip=1)
    if not _require_distinct(file, columns, [top.line] * len(columns)).isdisjoint(names):
        return _square(rows, top, columns, body)
    file.warn(
        top.line,
        "the rows and columns have different labels, so the matrix was read as a bipartite "
        "graph; for an edge to a row, choose the columns with source := and target :=",
    )
    draft = Draft(file, names + columns)
    draft.mark_sides(len(names))
    draft.directed = False
    return _graph(rows, draft, names, columns, body, skip=1)


def _graph(
    rows: Rows,
    draft: Draft,
    names: Sequence[object],
    columns: Sequence[object],
    body: list[TextRow],
    skip: int,
) -> Graph:
    file = rows.file
    places, texts = [], []
    sides = set()  # of the diagonal, on which anything is written
    position = {name: index for index, name in enumerate(columns)}
    triangular = all(len(row.cells) - skip - k in (0, 1) for k, row in enumerate(body))
    for name, row in zip(names, body, strict=True):
        size = len(row.cells) - skip
        # A spreadsheet may leave out empty last cells, but then it has no zeros to write either.
        short = row.width - skip < len(columns) and (not rows.separator or "0" in row.cells[skip:])
        if size > len(columns) or (short and not triangular):
            cause = f"this row has {counted(size, 'entry', 'entries')}, not {len(columns)}"
            raise file.error(row.line, cause)
        for index, (column, cell) in enumerate(zip(columns, row.cells[skip:], strict=False)):
            if cell in (_NO_LOOP if column == name else NO_ENTRY):
                continue
            if column != name:
                sides.add(index < position.get(name, 0))
            if cell != "0":
                places.append((name, column, row.line))
                texts.append(cell)
    weights = cells.weights(file, texts, [line for _, _, line in places], rows.separator)
    draft.links = [Link(*at, weight) for at, weight in zip(places, weights, strict=True) if weight]
    if draft.directed is None:
        draft.settle_matrix()
        if len(sides) == 1 and file.directed is None:
            draft.directed = False
            file.warn(
                body[0].line,
                "half the matrix is blank, so it was read as undirected; directed := true "
                "reads the entries as arcs",
            )
    return draft.finish()

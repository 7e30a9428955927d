"""A second table, with a row for each vertex."""

from dataclasses import replace

from gramp.formats.draft import Draft
from gramp.formats.input import Input
from gramp.formats.output import distinct, label_text
from gramp.formats.tables.cells import attribute_values, is_numeric
from gramp.formats.tables.header import MAX_TITLE_ROWS, key
from gramp.formats.tables.names import respelled
from gramp.formats.tables.rows import Rows, TextRow, canonical
from gramp.formats.values import Attributes, counted, is_integer, labels_from, quote, quote_all
from gramp.graph.model import Graph, Vertex

_NAMING = ("id", "nodeid", "vertexid", "node", "vertex", "nodes", "vertices", "name", "label")


def with_vertices(file: Input, graph: Graph) -> Graph:
    """The graph with the table's vertices first, in their order, and its columns as attributes."""
    known = {canonical(label_text(label)): label for label in graph.adjacency}
    rows = Rows(file)
    whole_names = any(row.cells[1:] and " ".join(row.cells) in known for row in rows.head)
    if rows.separator is None and rows.head and (whole_names or len(rows.head[0].cells) == 1):
        rows = Rows(replace(file, separator="\t"))  # one column, in which names may have spaces
    header, body = _split(rows, known)
    columns = [
        [row.cells[k] if k < len(row.cells) else "" for row in body] for k in range(len(header))
    ]
    naming, names = _naming_column(file, header, columns, known)
    added = [name for name in names if name not in known]
    numbered = all(type(label) is int for label in known.values())
    if known and numbered and (words := [name for name in added if name and not is_integer(name)]):
        file.warn(None, f"{quote(words[0])} was read as a vertex, though the others are numbers")
    labels = [labels_from([name])[0] for name in added] if known else labels_from(added)
    known |= zip(added, labels if numbered else added, strict=True)
    described: dict[Vertex, Attributes] = {}
    for row, name in zip(body, names, strict=True):
        if not name:
            raise file.error(row.line, f"this row has no {quote(header[naming])}")
        if known[name] in described:
            raise file.error(row.line, f"the vertex {quote(name)} is declared twice")
        described[known[name]] = {}
    lines = [row.line for row in body]
    for k, cells in enumerate(columns):
        if k != naming and header[k]:
            values = attribute_values(file, header[k], cells, lines, rows.separator)
            for attributes, value in zip(described.values(), values, strict=True):
                attributes |= {} if value == "" else {header[k]: value}
    if absent := [label for label in graph.adjacency if label not in described]:
        count = counted(len(absent), "vertex", "vertices")
        file.warn(None, f"it has no row for {count} of the graph: {quote_all(absent, 5)}")
    draft = Draft.of(file, graph, [*described, *absent])
    for label, attributes in described.items():
        draft.describe(label, attributes)
    return draft.finish()


def _split(rows: Rows, known: dict[str, Vertex]) -> tuple[list[str], list[TextRow]]:
    """The names of the columns, and the rows under them."""
    file, head = rows.file, rows.head[:MAX_TITLE_ROWS]
    if not head:
        raise file.error(None, "the table of vertices is empty")
    start = next((k for k, row in enumerate(head) if not known.keys().isdisjoint(row.cells)), 1)
    above = range(min(max(start, 1), len(head)))
    tops = [k for k in above if _is_header(head[k], known)]
    widest_above = max(above, key=lambda k: len(head[k].cells))
    if not tops and start and not any(map(is_numeric, head[widest_above].cells)):
        tops = [widest_above]
        if len(head[widest_above].cells) == 1:
            file.warn(head[0].line, f"{quote(head[0].cells[0])} was read as a header, not a vertex")
    body = list(rows.after(tops[0] + 1 if tops else 0))
    widest = max((len(row.cells) for row in body), default=1)
    if not tops:
        return [f"column{k}" for k in range(1, widest + 1)], body
    header = head[tops[0]].cells
    for row in body:
        if len(row.cells) > len(header):
            cause = f"this row has {len(row.cells)} columns, but the header has {len(header)}"
            raise file.error(row.line, cause, "put a cell that contains the separator in quotes")
    return distinct(header), body


def _is_header(row: TextRow, known: dict[str, Vertex]) -> bool:
    return any(key(cell) in _NAMING and cell not in known for cell in row.cells)


def _naming_column(
    file: Input, header: list[str], columns: list[list[str]], known: dict[str, Vertex]
) -> tuple[int, list[str]]:
    """The column that names the most of the graph's vertices, and its names."""
    spelled = []
    for cells in columns:
        spellings = {} if known.keys() >= set(cells) else respelled(cells)
        spelled.append([spellings.get(cell, cell) for cell in cells])

    def merit(k: int) -> tuple[bool, int, int, bool]:
        name, found = key(header[k]), len(known.keys() & spelled[k])
        rank = _NAMING.index(name) if name in _NAMING else len(_NAMING)
        # Row numbers or ages may match more numbered vertices than a partial column of ids does.
        return found > 0 and name in _NAMING, found, -rank, bool(name)

    best = max(range(len(header)), key=merit)
    if known and known.keys().isdisjoint(spelled[best]):
        cause = f"no column holds the graph's vertices, such as {quote(next(iter(known)))}"
        raise file.error(None, cause, "the table needs a column with the names that the edges use")
    return best, spelled[best]

"""Formats too rare to read. Each would pass for rows of edges, and give another graph."""

import re
from typing import NamedTuple

from gramp.formats.input import Input
from gramp.formats.values import is_count, number

_LINES_JUDGED = 300


class _Unread(NamedTuple):
    title: str
    extension: str
    opening: str | None
    way_out: str


_LGL = _Unread(
    "LGL files",
    ".lgl",
    None,
    'convert it with igraph: Graph.Read_Lgl(path, directed=False).write_graphml("g.graphml"), '
    'and load that with labels := "name"',
)
_MULTILINE = _Unread(
    "multi-line adjacency lists",
    ".multiline_adjlist",
    None,
    'convert it with networkx: write_graphml(read_multiline_adjlist(path), "g.graphml")',
)
_UNREAD = (
    _LGL,
    _MULTILINE,
    _Unread(
        "LEDA files",
        ".leda",
        r"LEDA\.GRAPH",
        'convert it with networkx: write_graphml(read_leda(path), "g.graphml")',
    ),
    _Unread(
        "TNTP files",
        ".tntp",
        r"(?i)(?:~.*\s+)*+<(?:number of \w+|first thru node|total od flow)>",
        'keep only the rows of links, and load them with format := "edgelist", separator := " ", '
        "directed := true and weight := 4 for the length, or 3 for the capacity",
    ),
    _Unread(
        "QUBO files",
        ".qubo",
        r"(?:c.*\s+)*+p[ \t]+qubo[ \t]",
        'remove the lines that start with c or p, and load the rest with format := "edgelist"; '
        "the diagonal gives loops",
    ),
    _Unread(
        "SteinLib (STP) files",
        ".stp",
        r"(?i)33d32945\b|section[ \t]+(?:comments?|graph)[ \t]*\n",
        "keep only the lines that start with E, and load them with source := 2, target := 3 and "
        "weight := 4",
    ),
    _Unread(
        "UCINET DL files",
        ".dl",
        r"(?i)dl[\s,]+(?:(?:n[rcm]?|format)\s*=|n[rcm]?[\s,]+\d+\s)",
        'export it from UCINET as Pajek, or load only the rows after "data:", with '
        'directed := true and format := "edgelist", "matrix" or "adjlist"',
    ),
)


def refuse_by_opening(file: Input, head: str) -> None:
    """`head` is the start of the text, after its comments."""
    for each in _UNREAD:
        if each.opening and re.match(each.opening, head):
            _refuse(file, each)


def refuse_by_rows(file: Input, head: str) -> None:
    """For rows that no other format has claimed."""
    lines = head.split("\n", _LINES_JUDGED)
    whole = len(lines) <= _LINES_JUDGED and len(head) < 2**15
    rows = [line.split() for line in (lines if whole else lines[:-2]) if line.strip()]
    if _has_neighbours_in_lines([row for row in rows if row[0][0] != "#"], whole):
        _refuse(file, _MULTILINE)
    if first := re.match(r"\s*#[ \t]+(\S+)[ \t]*\n\s*[^\s#]", file.text):
        _refuse_lgl(file, [["#", first[1]], *rows])
    for each in _UNREAD:
        if file.extension == each.extension:
            _refuse(file, each, '; if each row is an edge, give format := "edgelist"')


def _refuse(file: Input, format: _Unread, doubt: str = "") -> None:
    raise file.error(None, f"Gramp does not read {format.title}", format.way_out + doubt)


def _has_neighbours_in_lines(rows: list[list[str]], whole: bool) -> bool:
    """A row with a vertex and its degree, then a row for each neighbour, and so on."""
    blocks: dict[str, list[list[str]]] = {}
    at = 0
    while at < len(rows):
        if len(rows[at]) != 2 or not is_count(rows[at][1]) or rows[at][0] in blocks:
            return False
        end = at + 1 + int(rows[at][1])
        blocks[rows[at][0]], at = rows[at + 1 : end], end
    entries = [row for block in blocks.values() for row in block]
    if not entries or (whole and at > len(rows)):
        return False
    if all(len(row) > 1 and row[1].startswith("{") for row in entries):
        return True
    if all(len(row) == 1 for row in entries):
        return len(blocks) > 1
    # With plain weights the rows look like edges, so every neighbour must have its block too.
    weighted = all(len(row) == 2 and number(row[1]) is not None for row in entries)
    closed = all(row[0] in blocks and row[0] != u for u in blocks for row in blocks[u])
    return weighted and closed and len(blocks) > 2


def _refuse_lgl(file: Input, rows: list[list[str]]) -> None:
    """Each vertex looks like a comment, above a row for each neighbour and perhaps its weight."""
    heads = [row[-1] for row in rows if row[0] == "#"]
    entries = [row for row in rows if row[0] != "#"]
    if any(len(row) > 2 for row in rows) or any(number(w) is None for r in entries for w in r[1:]):
        return
    names = {row[0] for row in entries}
    if any(re.search(r"[,;|]|:$|->", name) for name in names):  # a row of cells, and not a name
        return
    if all(len(row) == 1 for row in entries) or (len(heads) > 1 and not names.isdisjoint(heads)):
        _refuse(file, _LGL, '; if those are comments, give format := "edgelist"')
    if all((number(name) is None) == (number(heads[0]) is None) for name in (*names, *heads)):
        file.warn(
            1,
            "this was read as a comment above edges, but in an LGL file, which Gramp does not "
            'read, it names a vertex; format := "edgelist" confirms the reading',
        )

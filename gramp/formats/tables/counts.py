"""What comes before a list of edges: a line of counts (rudy), or comments (SNAP, KONECT)."""

import re
from collections.abc import Iterable
from itertools import islice

from gramp.formats.draft import Draft, halve_loops, pair_mirrors
from gramp.formats.input import HEADER_HINT, FileError, Input
from gramp.formats.tables.edge_rows import read_edges
from gramp.formats.tables.header import headerless
from gramp.formats.tables.rows import Rows, TextRow
from gramp.formats.values import counted, is_count, is_integer, labels_from, quote
from gramp.graph.model import Graph, Vertex

_KONECT = re.compile(r"%\s*(sym|asym|bip)\b")
_KONECT_COUNTS = re.compile(r"%\s*([0-9]{1,18})(?:\s+([0-9]{1,18})\s+([0-9]{1,18}))?")
_SNAP_COUNTS = re.compile(r"(?i)(?:nodes|vertices):\s*([0-9]{1,18})\W+edges:\s*([0-9]{1,18})\b")
_DIRECTION = re.compile(
    r"(?i)(?<![\w-])(not |non-?|un-?)?directed"
    r"(?:\s*[:=]\s*(\w+)|(?=\s*(?:$|[,.;:(])|(?:\s+\w+)?\s+(?:multi)?(?:graph|net|edge)))"
)
_ROW_START = re.compile(r"(?m)^[ \t]*[^\s#%]")
_MOST_COUNTS = 4
_NO_HEADER_HINT = HEADER_HINT + '; if that line is an edge, give format := "edgelist"'


def _reorder(graph: Graph, vertices: Iterable[Vertex]) -> None:
    """Give the graph these vertices, which include its own, in this order."""
    edges_at = dict(graph.adjacency)
    graph.adjacency.clear()
    graph.adjacency.update((vertex, edges_at.get(vertex) or {}) for vertex in vertices)


def _base(graph: Graph, count: int) -> int | None:
    """Whether the vertices fit among `count` numbers from 1, or else from 0."""
    numbers = [vertex for vertex in graph.adjacency if type(vertex) is int]
    if len(numbers) < len(graph.adjacency):
        return None
    low, high = min(numbers, default=1), max(numbers, default=0)
    return next((base for base in (1, 0) if base <= low and high < base + count), None)


def _fill(file: Input, graph: Graph, count: int, base: int, line: int) -> None:
    file.claim_vertices(count, line)
    _reorder(graph, range(base, base + count))


class Comments:
    """What the comments above the edges state."""

    def __init__(self, rows: Rows) -> None:
        self.file = rows.file
        self.directed: bool | None = None
        self.vertices: int | None = None
        self.edges: int | None = None
        self.first_side: int | None = None
        self.line = 1
        konect = _KONECT.match(rows.comments[0]) if rows.comments else None
        self.konect = konect[1] if konect else None
        if konect:
            self.directed = self.konect == "asym"
        for comment in rows.comments:
            self._read(comment)

    def _read(self, comment: str) -> None:
        if self.directed is None and (stated := _DIRECTION.search(comment)):
            denied = (stated[2] or "").lower() in ("false", "no", "0")
            self.directed = bool(stated[1]) == denied
        if self.edges is not None:
            return
        if counts := _SNAP_COUNTS.search(comment):
            self.vertices, self.edges = int(counts[1]), int(counts[2])
        elif self.konect and (counts := _KONECT_COUNTS.fullmatch(comment)):
            self.edges = int(counts[1])
            if counts[2]:
                self.first_side, second = int(counts[2]), int(counts[3])
                self.vertices = self.first_side + second if self.konect == "bip" else second
        if counts:
            self.line = self.file.line_at(self.file.text.find(comment))

    def apply(self, graph: Graph) -> Graph:
        file = self.file
        if noted := file.noted_vertices():
            graph = self._with_saved_labels(graph, *noted)
        elif self.konect == "bip":
            graph = self._bipartite(graph)
        elif self.vertices is not None and self.vertices > len(graph.adjacency):
            base = _base(graph, self.vertices)
            if base is not None:
                _fill(file, graph, self.vertices, base, self.line)
        if self.edges is not None and self.edges < len(graph.edges) and not graph.directed:
            draft = Draft.of(file, graph, graph.adjacency)
            kept, lonely = pair_mirrors(draft.links)
            for links in () if lonely else (kept, halve_loops(kept)):
                if len(links) == self.edges:  # each edge was listed from both ends
                    draft.links = links
                    graph = draft.finish()
        for claimed, found, one, many in (
            (self.vertices, len(graph.adjacency), "vertex", "vertices"),
            (self.edges, len(graph.edges), "edge", "edges"),
        ):
            if claimed not in (None, found):
                said = counted(claimed or 0, one, many)
                file.warn(self.line, f"the header says {said}, but the file has {found}")
        return graph

    def _bipartite(self, graph: Graph) -> Graph:
        """KONECT numbers each side from 1, so the second side is moved up past the first."""
        ends = [(e.u, e.v) for e in graph.edges if type(e.u) is int and type(e.v) is int]
        if len(ends) < len(graph.edges) or any(min(pair) < 1 for pair in ends):
            raise self.file.error(1, "the vertices of a bipartite KONECT file must be 1, 2, 3, …")
        stated = self.first_side or 0
        first = max([stated, *(u for u, _ in ends)])
        second = max([(self.vertices or 0) - stated, *(v for _, v in ends)])
        draft = Draft.of(self.file, graph, self.file.claim_vertices(first + second, self.line))
        draft.links = [link._replace(v=link.v + first) for link in draft.links]
        draft.mark_sides(first)
        return draft.finish()

    def _with_saved_labels(self, graph: Graph, line: int, noted: object) -> Graph:
        names = list(noted) if isinstance(noted, dict) else None
        labels = self.file.own_labels(
            list(noted.values()) if isinstance(noted, dict) else noted, line
        )
        label = dict(zip(names or map(str, labels), labels, strict=True))
        added = [str(vertex) for vertex in graph.adjacency if str(vertex) not in label]
        label.update(zip(added, labels_from(added), strict=True))
        if len(set(label.values())) < len(labels) + len(added):
            raise self.file.damaged_labels(line)
        if all(label[str(vertex)] == vertex for vertex in graph.adjacency):
            _reorder(graph, label.values())
            return graph
        draft = Draft.of(self.file, graph, label)
        draft.links = [link._replace(u=str(link.u), v=str(link.v)) for link in draft.links]
        draft.labels = list(label.values())
        return draft.finish()


def read_counted(rows: Rows, first: int, stated: bool | None) -> Graph | None:
    """The graph, if the row at `first` gives its size and the rest of the file agrees."""
    file, (top, *below) = rows.file, rows.head[first:]
    forced = file.format == "rudy"
    sizes = [int(cell) for cell in top.cells if is_count(cell)]
    second = below[0].cells if below else []
    if len(sizes) == len(top.cells) == 1 and len(second) == 1 and is_count(second[0]):
        sizes.append(int(below.pop(0).cells[0]))  # each count has a line to itself
        first += 1
    elif len(sizes) < len(top.cells) or len(sizes) > _MOST_COUNTS:
        if forced:
            raise file.error(
                top.line, "a rudy file must start with its numbers of vertices and edges"
            )
        return None
    count = sizes[0]
    numbered = all(len(row.cells) > 1 and all(map(is_integer, row.cells[:2])) for row in below)
    if not forced and not numbered:
        return None
    # A first row of another width than the rest is no edge, if they start within its range.
    unlike = bool(below) and all(len(row.cells) != len(top.cells) for row in below)
    evident = forced or (unlike and all(0 <= int(end) <= count for end in below[0].cells[:2]))
    found = _count_rows(rows, below)
    # After n and m may come a start and a goal; but `n n m` is the size of a matrix.
    of_matrix = sizes[:-1] == [count] * 2 and (sizes[2] == found or count != found)
    further = len(sizes) > 2 and not of_matrix
    if further:
        if not forced and sizes[1] != found:
            return None
        sizes = sizes[:2]
    if len(sizes) > 1 and sizes[-1] != found:
        claim = f"says {counted(sizes[-1], 'edge')}, but the file has {found}"
        if evident:
            raise file.error(top.line, f"the header {claim}", _NO_HEADER_HINT)
        highest = max((int(end) for row in below for end in row.cells[:2]), default=count + 1)
        if len(sizes) == 2 and found > 2 and highest <= count < sizes[1]:
            file.warn(top.line, f"this row was read as an edge, since as a header it {claim}")
        return None
    graph = read_edges(rows, headerless(rows, first + 1), stated)
    base = _base(graph, count)
    if base is None and evident:
        raise _out_of_range(rows, first + 1, count)
    if base is None:
        return None
    if not evident:
        is_header = base == 1 or len(sizes) == 2
        if further:  # as an edge, the row would have a new vertex, be a loop or double an edge
            new = base == 0 or found >= count
            is_header = new or any(set(edge) == set(sizes) for edge in graph.edges)
        read, other = ("a header", "edgelist") if is_header else ("an edge", "rudy")
        file.warn(
            top.line,
            f"this row could be an edge or the numbers of vertices and edges, and was read as "
            f'{read}; format := "{other}" reads it the other way',
        )
        if not is_header:
            return None
    if further and evident and not forced:
        file.warn(top.line, "what follows the numbers of vertices and edges was passed over")
    _fill(file, graph, count, base, top.line)
    return graph


def _count_rows(rows: Rows, below: list[TextRow]) -> int:
    if not below:
        return 0
    text, start = rows.file.text, below[0].offset
    if re.compile(r"\n[\s#%]").search(text, start):
        return sum(1 for _ in _ROW_START.finditer(text, start))
    return text.count("\n", start) + (not text.endswith("\n"))


def _out_of_range(rows: Rows, first: int, count: int) -> FileError:
    ends = ((row.line, end) for row in rows.after(first) for end in islice(row.cells, 2))
    line, end = next(
        ((line, end) for line, end in ends if not (is_integer(end) and 1 <= int(end) <= count)),
        (None, ""),
    )
    cause = f"vertex {quote(end)} is outside the header's range of 1 to {quote(count)}"
    return rows.file.error(line, cause, 'if the first line is an edge, give format := "edgelist"')

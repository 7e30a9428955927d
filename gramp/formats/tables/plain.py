"""Choosing how a file of plain rows is read, and written."""

import re
from collections.abc import Iterable

from gramp.formats import metis
from gramp.formats.catalog import by_extension
from gramp.formats.input import Input
from gramp.formats.output import Output
from gramp.formats.tables import writers
from gramp.formats.tables.adjacency import labelled_matrix, other_matrix
from gramp.formats.tables.counts import Comments, read_counted
from gramp.formats.tables.edge_rows import read_edges
from gramp.formats.tables.frames import frame_layout
from gramp.formats.tables.header import Layout, count_titles, find_header, headerless
from gramp.formats.tables.list_evidence import (
    recognised_lists,
    said_to_be_lists,
    warn_of_possible_lists,
)
from gramp.formats.tables.names import warn_of_look_alikes
from gramp.formats.tables.neighbours import Lists
from gramp.formats.tables.rows import Rows
from gramp.formats.values import counted, is_count, quote
from gramp.graph.model import Graph


def read(file: Input) -> list[Graph]:
    rows = Rows(file)
    comments = Comments(rows)
    if not rows.head and comments.edges is None:
        raise file.error(None, "the file has nothing but comments or empty cells")
    if said_to_be_lists(file):
        file.format = "adjlist"
    if file.format is None and comments.edges is None and _is_metis(rows):
        return metis.read(file)
    if file.format is None and by_extension(file.name) == "rudy":
        file.format = "rudy"
    graph = _graph(rows, comments)
    _warn_of_doubtful_comments(rows, graph)
    warn_of_look_alikes(file, graph)
    if comments.konect and file.weight is None:
        file.weight = ""  # KONECT's fourth column is a time, and never a length
    return [graph]


def _is_metis(rows: Rows) -> bool:
    file, (top, *below) = rows.file, rows.head
    spaced = file.separator is rows.separator is None
    if not (spaced and 2 <= len(top.cells) <= 4 and all(map(is_count, top.cells))):
        return False
    if metis.fits(file, int(top.cells[0]), top.line):
        return True
    if by_extension(file.name) != "metis":
        return False
    # Lists of edges go by this extension too. A broken METIS file is for its reader to explain.
    widths = {len(row.cells) for row in below}
    if widths not in ({2}, {3}) or len(below) == int(top.cells[0]) != int(top.cells[1]):
        return True
    file.warn(top.line, 'this is not METIS, so it was read as edges; format := "metis" tells why')
    return False


def _graph(rows: Rows, comments: Comments) -> Graph:
    file = rows.file
    if not rows.head or (comments.edges is not None and file.noted_vertices()):
        return _edges(rows, headerless(rows, 0), comments)
    if file.format == "adjlist":
        if file.has_column_options:
            raise file.error(None, "an adjacency list has no columns for source and target")
        return Lists(rows).draft(comments.directed).finish()
    only_edges = (
        file.format in ("edgelist", "rudy")
        or file.has_column_options
        or comments.konect is not None
        or comments.edges is not None
    ) and file.format != "matrix"
    headed = file.format not in ("matrix", "rudy")
    if headed and comments.edges is None and (layout := frame_layout(rows)):
        return _edges(rows, layout, comments)
    if not only_edges and (graph := labelled_matrix(rows)):
        return graph
    if headed and (layout := find_header(rows, sure_only=True)):
        return _edges(rows, layout, comments)
    may_be_lists = file.format is None and not only_edges and file.weight in (None, "")
    if may_be_lists and (lists := recognised_lists(rows)):
        return lists.draft(comments.directed).finish()
    titles = count_titles(rows)
    if not only_edges and (graph := other_matrix(rows, titles)):
        if may_be_lists:
            warn_of_possible_lists(rows, mirrored_only=True)
        return _after_titles(rows, titles, graph)
    if headed and (layout := find_header(rows)):
        return _edges(rows, layout, comments)
    may_have_counts = file.format == "rudy" or not (only_edges or rows.separator)
    if may_have_counts and (graph := read_counted(rows, titles, comments.directed)):
        if may_be_lists:
            warn_of_possible_lists(rows, mirrored_only=True)
        return _after_titles(rows, titles, graph)
    if may_be_lists:
        warn_of_possible_lists(rows)
    _warn_of_possible_header(rows, titles)
    return _after_titles(rows, titles, _edges(rows, headerless(rows, titles), comments))


def _edges(rows: Rows, layout: Layout, comments: Comments) -> Graph:
    return comments.apply(read_edges(rows, layout, comments.directed, bool(comments.konect)))


def _after_titles(rows: Rows, titles: int, graph: Graph) -> Graph:
    if titles:
        top = rows.head[0]
        shown = f"{counted(titles, 'row')}, starting with {quote(' '.join(top.cells))}"
        rows.file.warn(top.line, f"a title of {shown}, was passed over")
    return graph


def _warn_of_possible_header(rows: Rows, first: int) -> None:
    file, (top, *below) = rows.file, rows.head[first:]
    if not rows.separator or file.source is not None or file.format == "edgelist":
        return
    names = {cell for row in below for cell in row.cells[:2]}
    wordy = all(re.search(r"[^\W\d]", cell) for cell in top.cells)
    if below and wordy and names.isdisjoint(top.cells[:2]):
        file.warn(
            top.line,
            "this row was read as an edge; if it is a header, "
            f"give source := {quote(top.cells[0])}",
        )


def _warn_of_doubtful_comments(rows: Rows, graph: Graph) -> None:
    if not rows.head or not isinstance(next(iter(graph.adjacency), None), str):
        return
    for line, text in rows.doubtful.items():
        if len(text.split()) == len(rows.head[-1].cells):
            rows.file.warn(
                line, f"{quote(text)} was read as a comment; if it is an edge, quote the first name"
            )
            return


def write(output: Output) -> Iterable[str]:
    if output.format == "rudy":
        return writers.rudy(output)
    if output.format == "edgelist":
        return writers.edge_list(output)
    return writers.table(output, "," if output.format == "csv" else "\t")

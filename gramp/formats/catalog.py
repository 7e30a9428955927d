"""The formats, and how to tell which one a file is in."""

import os
import re
from importlib import import_module
from typing import Any, NamedTuple

from gramp.formats import unread
from gramp.formats.input import SAVED_EDGES, FileError, Input
from gramp.formats.values import number, quote


class Format(NamedTuple):
    title: str
    module: str
    extensions: str
    only_read: bool = False

    def code(self) -> Any:
        """A module with `read(Input) -> list[Graph]` and perhaps `write(Output) -> lines`."""
        return import_module(f"gramp.formats.{self.module}")


FORMATS = {
    "edgelist": Format("an edge list", "tables.plain", ".txt .edges .edgelist .el"),
    "rudy": Format("rudy", "tables.plain", ".rudy .gset"),
    "csv": Format("CSV", "tables.plain", ".csv"),
    "tsv": Format("TSV", "tables.plain", ".tsv .tab"),
    "matrix": Format("an adjacency matrix", "tables.plain", "", only_read=True),
    "adjlist": Format("an adjacency list", "tables.plain", ".adjlist", only_read=True),
    "xlsx": Format("an Excel workbook", "tables.plain", ".xlsx .xlsm", only_read=True),
    "dimacs": Format("DIMACS", "dimacs", ".dimacs .col .clq .gr"),
    "mtx": Format("Matrix Market", "matrix_market", ".mtx"),
    "metis": Format("METIS", "metis", ".graph .metis"),
    "gml": Format("GML", "gml", ".gml"),
    "graphml": Format("GraphML", "graphml", ".graphml"),
    "gexf": Format("GEXF", "gexf", ".gexf"),
    "pajek": Format("Pajek", "pajek", ".net .paj .pajek"),
    "dot": Format("DOT", "dot", ".dot .gv"),
    "graph6": Format("graph6", "graph6", ".g6 .graph6"),
    "sparse6": Format("sparse6", "graph6", ".s6 .sparse6"),
    "digraph6": Format("digraph6", "graph6", ".d6"),
    "json": Format("JSON", "node_link", ".json"),
    "tsplib": Format("TSPLIB", "tsplib", ".tsp .atsp .hcp .vrp", only_read=True),
    "sif": Format("SIF", "sif", ".sif", only_read=True),
    "tgf": Format("TGF", "tgf", ".tgf", only_read=True),
}
_BY_EXTENSION = {end: name for name, each in FORMATS.items() for end in each.extensions.split()}
_ALIASES = {"snap": "edgelist", "konect": "edgelist", "matrixmarket": "mtx"}

_HEAD_CHARACTERS = 2**16  # enough for any format's opening, once the comments are passed
_COMMENT = re.compile(r"\s*(?:(?:[#%]|//).*|/\*(?s:.*?)\*/)")
_DIMACS_COMMENT = re.compile(r"\s*[c#%].*")
_GAP = r"(?:\s+|//.*|/\*(?s:.*?)\*/)*+"
_OPENINGS = {
    "json": r'\{\s*["}]|\[\s*[\[{]',
    "pajek": r"(?i)\*[ \t]*(?:network|arcs|edges)\b|(?:.*\n){0,9}\*[ \t]*vertices[ \t]+\d",
    "dot": rf'(?i)(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:"[^"]*"|[\w.-]+)?{_GAP}\{{',
    "gml": r'(?:\w+[ \t]+(?:"[^"]*"|[\w.]+)\s++|#.*\n\s*+){0,30}graph\s*\[',
    "graph6": r">>(?:graph6|sparse6|digraph6)<<|[:&]?[?-~]+(?:\s+^(?:[:&;]?[?-~]+|;)$)*+\s*\Z",
    "tsplib": r"(?i)(?:NAME|TYPE|COMMENT|DIMENSION)[ \t]*:(?:.*\n){1,40}?[ \t]*[A-Z_]+_SECTION\b",
    "sif": r"(?:\S+[ \t]+(?:pp|pd|interacts[ _]with)[ \t].*+\s*+){2}",
}
_PRINTED_GRAPH = re.compile(r"(?:di)?graph \{(?=.*?(?:, | : ))[^;=\[{\n]*\s*")
_MARKERS = {"dimacs": r"(?m)^[pea][ \t]+\w", "pajek": r"(?m)^\*", "mtx": r"(?i)matrixmarket"}
"""Other formats borrow these extensions, so the name counts only if the text has the marker."""


def named(format: object) -> str:
    name = format.lower().lstrip(".") if isinstance(format, str) else ""
    name = name if name in FORMATS else _ALIASES.get(name) or _BY_EXTENSION.get("." + name, "")
    if not name:
        shown = quote(format) if isinstance(format, str) else "that"
        raise FileError(f"{shown} is not a known format", "the formats are " + ", ".join(FORMATS))
    return name


def by_extension(path: str) -> str | None:
    return _BY_EXTENSION.get(os.path.splitext(path.lower().removesuffix(".gz"))[1])


def _after(comment: re.Pattern[str], text: str) -> str:
    start = 0
    while match := comment.match(text, start):
        start = match.end()
    return text[start:].lstrip()[:_HEAD_CHARACTERS]


def _has_graph6_size(head: str) -> bool:
    """Any list of words is made of graph6's characters, but few have the right length."""
    code = head.split(maxsplit=1)[0]
    count = ord(code[0]) - ord("?")
    return code[0] in ">:&~" or len(code) == 1 + (count * (count - 1) // 2 + 5) // 6


def _refuse_look_alikes(file: Input, head: str) -> None:
    """Each of these would load without complaint, as another graph."""
    if not file.has_column_options:
        unread.refuse_by_opening(file, head)
    unquoted = re.sub(r'"[^"\n]*"', "x", head)
    if by_extension(file.name) != "dot" and _PRINTED_GRAPH.fullmatch(unquoted):
        hint = 'paste it into a script; save(G, path) writes a file; for DOT give format := "dot"'
        raise file.error(None, "this is a graph as `print` writes it, not a graph file", hint)


def detect(file: Input) -> str:
    """The content decides where it is distinctive, and the name otherwise."""
    if file.separator is not None or file.is_own:
        return "csv"  # the reader of all plain rows
    by_name = by_extension(file.name)
    head = _after(_COMMENT, file.text)
    _refuse_look_alikes(file, head)
    if re.match(r"(?i)source[,;\t]target\b", head):  # its cells may look like anything
        return "csv"
    if re.match(r"(?i)\s*%+\s*matrixmarket", file.text):
        return "mtx"
    if re.match(r"(?i)<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html)[\s>])", head):
        root = re.search(r"<(?:\w+:)?(graphml|gexf)[\s>/]", head)
        if root is None and re.search("(?i)<html", head):
            raise file.error(None, "this is a web page, not a graph file", "download the raw file")
        return root[1] if root else "graphml"
    if re.match(r"p[ \t]+[a-zA-Z]+[ \t]+\d+[ \t]+\d", _after(_DIMACS_COMMENT, file.text)):
        return "dimacs"
    for name, opening in _OPENINGS.items():
        if name == "sif" and (file.has_column_options or by_name in ("csv", "tsv")):
            continue
        if re.match(opening, head, re.MULTILINE) and (name != "graph6" or _has_graph6_size(head)):
            return name
    if by_name in (None, "edgelist", "metis", "adjlist", "xlsx", "tsplib", "sif", "tgf"):
        return _kind_of_rows(file, head, by_name)
    if by_name in _MARKERS:
        marked = re.search(_MARKERS[by_name], file.text)
        return by_name if marked else _kind_of_rows(file, head, None)
    words = head.partition("\n")[0].split()
    return "edgelist" if words and all(number(word) is not None for word in words) else by_name


def _kind_of_rows(file: Input, head: str, by_name: str | None) -> str:
    """The reader of edge lists goes on to tell METIS, matrices and adjacency lists from them."""
    if file.has_column_options or re.match(r"(?i)\W*(?:source|from)\W+(?:target|to)\b", head):
        return "edgelist"
    if re.match(SAVED_EDGES, file.text):
        return "edgelist"
    unread.refuse_by_rows(file, head)
    if by_name in ("sif", "tgf") or (by_name == "tsplib" and re.match(r"[A-Z_]+ *:", head)):
        return by_name
    if by_name == "tsplib":
        file.warn(
            None,
            'this has no TSPLIB header, so it was read as rows; format := "edgelist" '
            'or format := "matrix" confirms this',
        )
    start = file.text.find(head[:100])  # past the opening comments
    if file.text.find("#", start) > 0 and FORMATS["tgf"].code().fits(file.text):
        return "tgf"
    return "edgelist"

"""DOT, the language of Graphviz."""

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise, product
from typing import Any, NamedTuple

from gramp.formats.draft import Draft, Link
from gramp.formats.input import TOO_DEEP, FileError, Input
from gramp.formats.limits import MAX_DEPTH
from gramp.formats.output import Output, ends_of, is_plain
from gramp.formats.values import Attributes, is_integer, number_or_text, quote
from gramp.graph.model import Graph

_LETTER = "A-Za-z_\x80-\U0010ffff"
_TOKEN = re.compile(
    rf"""(?:\s+|//.*|\#.*|/\*(?s:.*?)\*/)*+
    (?: (?P<word>[{_LETTER}][0-9{_LETTER}]*)
      | (?P<number>-?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?[0-9{_LETTER}]*)
      | "(?P<text>[^"\\]*(?:\\(?s:.)[^"\\]*)*)"
      | (?P<mark>--|->|.|\Z) )""",
    re.VERBOSE,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_IDS = ("word", "number", "text")
_SAVED_ID = r'(?:-?[0-9]+|"(?:[^"\\]|\\.)*+")'
_SAVED_LIST = r'(?: \[(?:[^"\]]|"(?:[^"\\]|\\.)*+")*+\])?;\n'
_AS_SAVED = (
    rf"(?:di)?graph \{{\n(?:  {_SAVED_ID}{_SAVED_LIST})++"
    rf"(?:  {_SAVED_ID} -[->] {_SAVED_ID}{_SAVED_LIST})*+\}}\n"
)
"""In a file that `save` wrote, each statement is an edge of its own, whatever its key."""

Ends = dict[str, str | None]  # vertices, each with the port that an edge meets


class _Scope(NamedTuple):
    defaults: dict[str, Attributes]  # for "node" and for "edge"
    members: Ends
    subgraphs: dict[str, "_Scope"]


def read(file: Input) -> list[Graph]:
    parser, graphs = _Parser(file), []
    while parser.kind:
        graphs.append(parser.graph())
        parser.accept(";")
    return graphs


class _Parser:
    def __init__(self, file: Input) -> None:
        self.file = file
        self.kind = self.value = ""  # the kind of a keyword or mark is itself; at the end, ""
        self.start = self.end = 0
        self.draft = Draft(file)
        self.strict = False
        self.merged: dict[Any, Attributes] = {}  # the edges that a later statement may mean again
        self.keyed = "key" in file.text and not re.fullmatch(_AS_SAVED, file.text)
        self.advance()

    def error(self, cause: str) -> FileError:
        return self.file.error(self.file.line_at(self.start), cause)

    def unexpected(self, wanted: str) -> FileError:
        found = quote(self.value) if self.kind else "the end of the file"
        return self.error(f"DOT needs {wanted} here, not {found}")

    def advance(self) -> None:
        match = _TOKEN.match(self.file.text, self.end)
        assert match is not None and match.lastgroup is not None  # any character is a mark
        kind, value = match.lastgroup, match[match.lastgroup]
        self.start, self.end = match.start(kind), match.end()
        if kind == "text" and "\\" in value:
            value = re.sub(r'\\(?:(["\\])|\n)', r"\1", value)
        elif kind == "word" and value.lower() in _KEYWORDS:
            kind = value.lower()
        elif kind == "mark" and value == "<":
            kind, value = "text", self._html()
        elif kind == "mark":
            if value == '"':
                raise self.error("a quotation mark is never closed")
            kind = value
        self.kind, self.value = kind, value

    def _html(self) -> str:
        depth = 0
        for bracket in re.compile("[<>]").finditer(self.file.text, self.start):
            depth += 1 if bracket[0] == "<" else -1
            if depth == 0:
                self.end = bracket.end()
                return self.file.text[self.start + 1 : self.end - 1]
        raise self.error("a < is never closed")

    def accept(self, kind: str) -> bool:
        found = self.kind == kind
        if found:
            self.advance()
        return found

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            raise self.unexpected(quote(kind))

    def name(self) -> str:
        parts: list[str] = []
        while not parts or self.accept("+"):
            if self.kind not in _IDS:
                raise self.unexpected("a name")
            parts.append(self.value)
            self.advance()
        return "".join(parts)

    def graph(self) -> Graph:
        self.strict, self.merged = self.accept("strict"), {}
        self.draft = Draft(self.file, line_of=self.file.line_at)
        self.draft.directed = self.accept("digraph")
        if not self.draft.directed and not self.accept("graph"):
            raise self.unexpected('"graph" or "digraph"')
        if self.kind in _IDS:
            self.name()
        self.block(_Scope({"node": {}, "edge": {}}, {}, {}), 1)
        return self.draft.finish()

    def block(self, scope: _Scope, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise self.error(TOO_DEEP)
        self.expect("{")
        while not self.accept("}"):
            if self.kind in ("graph", "node", "edge"):
                defaults = scope.defaults.get(self.kind, {})
                self.advance()
                if self.kind != "[":
                    raise self.unexpected('"["')
                defaults.update(self.attributes())
            elif not self.kind:
                raise self.unexpected('"}"')
            elif not self.accept(";"):
                self.statement(scope, depth)

    def attributes(self) -> Attributes:
        attributes: Attributes = {}
        while self.accept("["):
            while not self.accept("]"):
                name = self.name()
                if not self.accept("="):
                    attributes[name] = "true"
                elif self.kind == "number":
                    attributes[name] = number_or_text(self.name())
                else:
                    attributes[name] = self.name()
                _ = self.accept(",") or self.accept(";")
        return attributes

    def statement(self, scope: _Scope, depth: int) -> None:
        start = self.start
        first = self.name() if self.kind in _IDS else None
        if first is not None and self.accept("="):  # an attribute of the graph
            self.name()
            return
        chain = [self.ends(scope, depth, first)]
        arrow = "->" if self.draft.directed else "--"
        while self.kind in ("--", "->"):
            if not self.accept(arrow):
                kind = "digraph" if self.draft.directed else "graph"
                raise self.error(f"the edges of a {kind} are written {arrow}, not {self.kind}")
            chain.append(self.ends(scope, depth, None))
        attributes = self.attributes()
        if len(chain) == 1 and first is not None:
            for vertex in chain[0]:
                self.draft.describe(vertex, self.draft.with_defaults(attributes, start))
        for tails, heads in pairwise(chain):
            self.join(tails, heads, scope.defaults["edge"], attributes, start)

    def ends(self, scope: _Scope, depth: int, name: str | None) -> Ends:
        if name is None and self.kind in ("subgraph", "{"):
            return self.subgraph(scope, depth)
        ends: Ends = {}
        while not ends or self.accept(","):
            vertex = self.name() if name is None else name
            name, port = None, []
            while self.accept(":"):
                port.append(self.name())
            ends[vertex] = ":".join(port) or None
            scope.members[vertex] = None
            if vertex not in self.draft.vertices:
                defaults = self.draft.with_defaults(scope.defaults["node"], self.start)
                self.draft.declare(vertex, defaults, self.start)
        return ends

    def subgraph(self, scope: _Scope, depth: int) -> Ends:
        name = self.name() if self.accept("subgraph") and self.kind in _IDS else None
        inner = None if name is None else scope.subgraphs.get(name)
        if inner is None:
            copy = self.draft.with_defaults
            inner = _Scope({k: copy(v, self.start) for k, v in scope.defaults.items()}, {}, {})
            if name is not None:
                scope.subgraphs[name] = inner
        if name is None or self.kind == "{":
            self.block(inner, depth + 1)
        if not self.file.can_imply(len(inner.members)):
            raise self.file.too_much(self.file.line_at(self.start), "subgraphs repeat too often")
        scope.members.update(inner.members)
        return dict(inner.members)

    def join(
        self, tails: Ends, heads: Ends, defaults: Attributes, given: Attributes, start: int
    ) -> None:
        count = len(tails) * len(heads)
        if not self.file.can_imply(count * (1 + len(defaults) + len(given))):
            raise self.file.too_much(self.file.line_at(start), f"this stands for {count:,} edges")
        for u, v in product(tails, heads):
            attributes = defaults | given
            if self.strict or (self.keyed and "key" in given):
                ends = (u, v) if self.draft.directed or u <= v else (v, u)
                pair = ends if self.strict else (ends, str(given["key"]))
                if self.merged.setdefault(pair, attributes) is not attributes:
                    self.merged[pair].update(given)
                    continue
            for key, port in (("tailport", tails[u]), ("headport", heads[v])):
                if port:
                    attributes[key] = port
            self.draft.links.append(Link(u, v, start, None, attributes))


def _id(value: object) -> str:
    if type(value) is int:
        return str(value)
    if type(value) is float and math.isfinite(value):
        digits = f"{Decimal(repr(value)):f}"  # DOT has no exponents
        return digits if "." in digits else digits + ".0"
    return '"' + str(value).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _holds(value: object) -> bool:
    return is_plain(value) and value not in (math.inf, -math.inf)


def _statement(head: str, attributes: Attributes) -> str:
    listed = ", ".join(
        f"{name if _is_word(name) else _id(name)}={_id(value)}"
        for name, value in attributes.items()
    )
    return f"  {head} [{listed}];" if listed else f"  {head};"


def _is_word(name: str) -> bool:
    return name.isascii() and name.isidentifier() and name.lower() not in _KEYWORDS


def _keys_repeat(graph: Graph) -> bool:
    """Graphviz would take parallel edges with the same key for one."""
    keys = [
        (ends_of(edge), str(attributes["key"]))
        for edge, attributes in graph.edge_attributes.items()
        if "key" in attributes
    ]
    return len(set(keys)) < len(keys)


def write(output: Output) -> Iterator[str]:
    names, vertices = output.described_vertices((), _holds)
    ids = {label: name if is_integer(name) else _id(name) for label, name in names.items()}
    arrow = "->" if output.graph.directed else "--"
    yield "digraph {" if output.graph.directed else "graph {"
    for label, attributes in vertices.items():
        yield _statement(ids[label], attributes)
    reserved = ["key"] if _keys_repeat(output.graph) else []
    for edge, attributes in output.described_edges(reserved, _holds).items():
        yield _statement(f"{ids[edge.u]} {arrow} {ids[edge.v]}", attributes)
    yield "}"

"""Pajek networks (.net) and projects (.paj)."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

from gramp.formats.draft import Draft, Link, pair_mirrors
from gramp.formats.input import HEADER_HINT, VERTEX_COMMENT, Input
from gramp.formats.output import Output, one_line
from gramp.formats.values import Attributes, as_weight, counted, number, number_or_text, quote
from gramp.graph.model import Graph

_WORD = re.compile(r'"((?:[^"\\]|\\"(?=[^"]*")|\\)*+)"|(\S+)')
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_PER_VERTEX = ("partition", "vector", "permutation")
_LINKS = ("arcs", "edges", "arcslist", "edgeslist")


class _Section(NamedTuple):
    line: int
    name: str
    words: list[str]
    rows: list[tuple[int, str]]


def _words(text: str) -> list[str]:
    if '"' not in text:
        return text.split()
    return [bare or quoted.replace('\\"', '"') for quoted, bare in _WORD.findall(text)]


def _sections(file: Input) -> list[_Section]:
    sections: list[_Section] = []
    preamble: list[tuple[int, str]] = []
    for line, text in file.lines():
        if header := re.match(r"\*\s*([a-zA-Z]*)(.*)", text):
            sections.append(_Section(line, header[1].lower(), _words(header[2]), []))
        elif text and not text.startswith(("%", "#", "/*")):
            (sections[-1].rows if sections else preamble).append((line, text))
    if preamble:
        file.warn(preamble[0][0], "the text before the first section was passed over")
    if sections and all(section.name in ("arcs", "edges") for section in sections):
        ends = (
            file.count(word, line)
            for section in sections
            for line, text in section.rows
            for word in text.split()[:2]
        )
        sections.insert(0, _Section(sections[0].line, "vertices", [str(max(ends, default=0))], []))
    return sections


def read(file: Input) -> list[Graph]:
    networks: list[_Network] = []
    before = _Section(0, "network", [], [])
    for section in _sections(file):
        name = section.name
        if name == "vertices" and before.name in _PER_VERTEX:
            _attach_values(file, networks, before, section)
        elif name == "vertices":
            if before.name == "network" or not networks or not networks[-1].repeats(section):
                networks.append(_Network(file, section))
            networks[-1].read_vertices(section)
        elif name in (*_LINKS, "matrix"):
            if not networks or before.name == "network":
                raise file.error(section.line, "a line such as *Vertices 5 must come before this")
            networks[-1].read_links(section)
        elif name in _PER_VERTEX and section.rows:
            _attach_values(file, networks, section, section)
        elif name in ("cluster", "hierarchy", "description"):
            file.warn(section.line, f"the {name} is no part of a graph, and was left out")
        elif section.rows or name not in ("network", "end", *_PER_VERTEX):
            raise file.error(section.line, f"Gramp cannot read a section {quote('*' + name)}")
        before = section
    return [network.finish() for network in networks]


def _attach_values(
    file: Input, networks: list["_Network"], title: _Section, section: _Section
) -> None:
    name = " ".join(title.words) or title.name
    values = [number_or_text(word) for _, text in section.rows for word in text.split()]
    if not networks or len(values) != networks[-1].count:
        file.warn(title.line, f"{quote(name)} does not fit the network before it, and was left out")
        return
    for vertex, value in enumerate(values, 1):
        networks[-1].draft.describe(vertex, {name: value})


def _parameters(words: list[str]) -> Attributes:
    """What follows the numbers on a line: a shape, times in brackets, and named values."""
    attributes: Attributes = {}
    rest = iter(words)
    for word in rest:
        if word.lower() in _SHAPES:
            attributes["shape"] = word
        elif word.startswith("["):
            attributes["time"] = word
        else:
            attributes[word] = number_or_text(next(rest, ""))
    return attributes


class _Network:
    def __init__(self, file: Input, header: _Section) -> None:
        self.file = file
        self.count = file.count(header.words[0] if header.words else "", header.line)
        self.draft = Draft(file, file.claim_vertices(self.count, header.line))
        # Some programs count from 0, against the rule.
        self.first = 0 if header.rows and header.rows[0][1].split()[0] == "0" else 1
        self.by_name: dict[str, int] = {}
        self.kinds: set[str] = set()
        self.first_side = 0
        if len(header.words) > 1 and header.words[1].isdigit() and header.words[1] != "0":
            self.first_side = file.vertex_number(header.words[1], self.count, header.line)
            self.draft.mark_sides(self.first_side)

    def repeats(self, header: _Section) -> bool:
        return not self.draft.links and header.words[:1] == [str(self.count)]

    def vertex(self, word: str, line: int) -> int:
        if not word.isdigit() and word in self.by_name:
            return self.by_name[word]
        return self.file.vertex_number(word, self.count, line, self.first)

    def read_vertices(self, section: _Section) -> None:
        seen = set()
        for line, text in section.rows:
            first, *words = _words(text)
            vertex = self.vertex(first, line)
            if vertex in seen:
                raise self.file.error(line, f"vertex {first} is declared twice")
            seen.add(vertex)
            if not words:
                continue
            attributes: Attributes = {"label": words.pop(0)}
            self.by_name[attributes["label"]] = vertex
            for axis in "xyz":
                if words and number(words[0]) is not None:
                    attributes[axis] = number(words.pop(0))
            self.draft.describe(vertex, _parameters(words) | attributes)

    def read_links(self, section: _Section) -> None:
        relation: Attributes = {}
        if section.words and section.words[0].startswith(":"):
            name = section.words[-1].lstrip(":") or section.words[0].lstrip(":")
            relation["relation"] = number_or_text(name)
        if section.name == "matrix":
            self._read_matrix(section, relation)
            return
        directed = section.name.startswith("arcs")
        self.kinds.add("arcs" if directed else "edges")
        for line, text in section.rows:
            words = _words(text)
            if section.name.endswith("list"):
                u, *others = (self.vertex(word.removeprefix("-"), line) for word in words)
                self.draft.links += [Link(u, v, line, 1, dict(relation), directed) for v in others]
            else:
                self.draft.links.append(self._link(words, line, dict(relation), directed))
        claimed, found = "".join(section.words), len(section.rows)
        if claimed.isdigit() and claimed != str(found) and not section.name.endswith("list"):
            self.file.warn(section.line, f"the header says {claimed} lines, but {found} follow")

    def _link(self, words: list[str], line: int, attributes: Attributes, directed: bool) -> Link:
        if words[0].endswith(":"):
            attributes["relation"] = number_or_text(words.pop(0)[:-1])
        if len(words) < 2:
            raise self.file.error(line, "an edge needs two vertices")
        u, v, rest = self.vertex(words[0], line), self.vertex(words[1], line), words[2:]
        weight = None
        if rest and not rest[0].startswith("["):
            named_value = len(rest) > 1 and rest[0].isalpha() and as_weight(rest[0]) is None
            if not named_value or rest[0].lower() == "nan":
                weight = self.file.weight_of(rest.pop(0), line)
        return Link(u, v, line, weight, attributes | _parameters(rest) or None, directed)

    def _read_matrix(self, section: _Section, relation: Attributes) -> None:
        cells = [(line, word) for line, text in section.rows for word in text.split()]
        offset = self.first_side if len(cells) != self.count**2 else 0
        rows, columns = offset or self.count, self.count - offset
        if len(cells) != rows * columns:
            raise self.file.error(
                section.line,
                f"the matrix needs {counted(rows * columns, 'entry', 'entries')}, "
                f"but has {len(cells)}",
                HEADER_HINT,
            )
        links = [
            Link(index // columns + 1, index % columns + 1 + offset, line, weight, dict(relation))
            for index, (line, word) in enumerate(cells)
            if (weight := self.file.weight_of(word, line))
        ]
        kept, lonely = pair_mirrors(links)
        directed = self.file.directed
        if directed is None:
            directed = bool(lonely) and not offset
        self.draft.links += [
            link._replace(directed=directed) for link in (links if directed else kept)
        ]

    def finish(self) -> Graph:
        draft = self.draft
        draft.directed = self.kinds == {"arcs"}
        if self.by_name:
            unnamed = [v for v, known in draft.vertices.items() if not (known or {}).get("label")]
            for vertex in unnamed:
                draft.describe(vertex, {"label": str(vertex - 1 + self.first)})
            draft.name_by("label")
        draft.use_noted_labels()
        return draft.finish()


def write(output: Output) -> Iterator[str]:
    graph = output.graph
    output.drop_attributes()
    # Pajek has no agreed way to escape a quotation mark.
    names, faithful = output.names(lambda text: one_line(text).replace('"', "'").replace("\\", "/"))
    numbers = {label: position for position, label in enumerate(names, 1)}
    if not faithful:
        yield f"% {VERTEX_COMMENT} {json.dumps(list(names))}"
    yield f"*Vertices {len(names)}"
    for label, name in names.items():
        yield f'{numbers[label]} "{name}"'
    yield "*Arcs" if graph.directed else "*Edges"
    for edge in graph.edges:
        yield f"{numbers[edge.u]} {numbers[edge.v]} {edge.weight}"

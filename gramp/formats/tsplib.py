"""TSPLIB: distances from coordinates or a matrix, on a complete graph or on listed edges."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, permutations

from gramp.formats.draft import Draft, Link, pair_mirrors
from gramp.formats.input import HEADER_HINT, Input
from gramp.formats.values import counted, number, quote
from gramp.graph.model import Graph, Weight

Point = Sequence[float]
Distance = Callable[[int, int], Weight]

_KEYWORD = re.compile(r"([A-Za-z_][\w-]*)\s*:?\s*(.*)")
_LAYOUT = re.compile(r"FULL_MATRIX|(UPPER|LOWER)_(DIAG_)?(ROW|COL)")
_PI, _EARTH_RADIUS = 3.141592, 6378.388  # as TSPLIB has them, and its optima depend on them


def _nearest(value: float) -> int:
    return int(value + 0.5)


def _gaps(p: Point, q: Point) -> list[float]:
    return [abs(a - b) for a, b in zip(p, q, strict=True)]


def _squared(p: Point, q: Point) -> float:
    dx, dy = p[0] - q[0], p[1] - q[1]
    return dx * dx + dy * dy + ((p[2] - q[2]) ** 2 if len(p) > 2 else 0)


def _radians(angle: float) -> float:
    """The digits after the point are minutes."""
    degrees = int(angle)
    return _PI * (degrees + 5 * (angle - degrees) / 3) / 180


def _on_earth(p: Point, q: Point) -> int:
    (north_p, east_p), (north_q, east_q) = map(_radians, p), map(_radians, q)
    apart = math.cos(east_p - east_q)
    cosine = (1 + apart) * math.cos(north_p - north_q) - (1 - apart) * math.cos(north_p + north_q)
    return int(_EARTH_RADIUS * math.acos(max(-1, min(cosine / 2, 1))) + 1)


_METRICS: dict[str, Callable[[Point, Point], int]] = {
    **dict.fromkeys(("EUC_2D", "EUC_3D"), lambda p, q: _nearest(math.sqrt(_squared(p, q)))),
    **dict.fromkeys(("MAN_2D", "MAN_3D"), lambda p, q: _nearest(sum(_gaps(p, q)))),
    **dict.fromkeys(("MAX_2D", "MAX_3D"), lambda p, q: _nearest(max(_gaps(p, q)))),
    "CEIL_2D": lambda p, q: math.ceil(math.sqrt(_squared(p, q))),
    "ATT": lambda p, q: math.ceil(math.sqrt(_squared(p, q) / 10)),
    "GEO": _on_earth,
}


def read(file: Input) -> list[Graph]:
    try:
        return [_Problem(file).graph()]
    except OverflowError:
        raise file.error(None, "the coordinates are too large to give distances") from None


class _Problem:
    def __init__(self, file: Input) -> None:
        self.file = file
        self.lines: dict[str, int] = {}  # where each keyword stands
        self.values: dict[str, str] = {}
        self.sections: dict[str, list[tuple[int, list[str]]]] = {}
        self.lopsided = False  # whether a matrix differs from its mirror image
        self._parse()
        self.kind = self.values.get("TYPE", "TSP")
        if self.kind in ("TOUR", "SOP"):
            what = "a tour" if self.kind == "TOUR" else "an ordering problem (SOP)"
            raise file.error(self.lines["TYPE"], f"this TSPLIB file holds {what}, not a graph")
        self.count = file.count(self._needed("DIMENSION", "5"), self.lines["DIMENSION"])
        self.draft = Draft(file, file.claim_vertices(self.count, self.lines["DIMENSION"]))
        # Some programs count from 0, against the rule.
        places = self.sections.get("NODE_COORD_SECTION")
        self.first = 0 if places and places[0][1][0] == "0" else 1

    def _parse(self) -> None:
        name = ""
        for line, text in self.file.lines():
            if not text or text[0] in "#%":
                continue
            keyword = _KEYWORD.fullmatch(text) if number(text.split()[0]) is None else None
            if keyword and keyword[1].upper() == "EOF":
                break
            if keyword:
                name = keyword[1].upper()
                if name in self.lines and name != "COMMENT":
                    raise self.file.error(line, f"{name} stands here for the second time")
                self.lines[name], self.values[name] = line, keyword[2].upper().partition(" ")[0]
            elif name.endswith("_SECTION") or name == "FIXED_EDGES":
                self.sections.setdefault(name, []).append((line, text.split()))
            elif name != "COMMENT":
                raise self.file.error(line, f"{quote(text)} is in no section of the TSPLIB file")

    def _needed(self, keyword: str, example: str) -> str:
        if not self.values.get(keyword):
            raise self.file.error(None, f"TSPLIB needs a line such as {keyword} : {example}")
        return self.values[keyword]

    def _vertex(self, word: str, line: int) -> int:
        return self.file.vertex_number(word, self.count, line, self.first)

    def graph(self) -> Graph:
        file, draft = self.file, self.draft
        listed = "EDGE_DATA_SECTION" in self.lines
        distance = self._distance(listed)
        self._describe_vertices()
        directed = self.kind == "ATSP" or self.lopsided
        if self.lopsided and self.kind != "ATSP" and file.directed is None:
            file.warn(None, "the matrix is not symmetric, so it was read as a digraph")
        draft.directed = directed if file.directed is None else file.directed
        if listed:
            draft.links = [
                Link(u, v, line, distance(u, v) if weight is None else weight)
                for u, v, line, weight, *_ in self._listed_edges()
            ]
            if draft.directed and not directed:
                draft.directed = False  # which lets the draft tell of arcs made from edges
        else:
            both_ways = draft.directed or self.lopsided
            size = math.comb(self.count, 2) * (1 + both_ways)
            if not file.can_imply(size):
                cause = f"the complete graph on {self.count:,} vertices has {size:,} edges"
                raise file.too_much(self.lines["DIMENSION"], cause)
            pairs = (permutations if both_ways else combinations)(draft.vertices, 2)
            draft.links = [Link(u, v, 0, distance(u, v)) for u, v in pairs]
            if both_ways and not draft.directed:
                draft.links = pair_mirrors(draft.links)[0]
        for name, rows in self.sections.items():
            file.warn(rows[0][0], f"the {name} is no part of a graph, and was left out")
        if self.first == 0:
            draft.labels = list(range(self.count))
        return draft.finish()

    def _distance(self, listed: bool) -> Distance:
        kind = self.values.get("EDGE_WEIGHT_TYPE", "")
        if "EDGE_WEIGHT_SECTION" in self.lines and kind in ("", "EXPLICIT"):
            matrix = self._matrix()
            self.lopsided = matrix != [list(column) for column in zip(*matrix, strict=True)]
            return lambda u, v: matrix[u - 1][v - 1]
        if listed and kind not in _METRICS:
            return lambda u, v: 1
        kind = self._needed("EDGE_WEIGHT_TYPE", "EUC_2D")
        if kind == "EXPLICIT":
            raise self.file.error(None, "the EDGE_WEIGHT_SECTION is missing", HEADER_HINT)
        if kind not in _METRICS:
            raise self.file.error(
                self.lines["EDGE_WEIGHT_TYPE"],
                f"Gramp does not know the TSPLIB distance {quote(kind)}",
                f"it knows EXPLICIT, {', '.join(_METRICS)}",
            )
        metric = _METRICS[kind]
        points = self._per_vertex("NODE_COORD_SECTION", "xyz" if kind.endswith("3D") else "xy")
        return lambda u, v: metric(points[u], points[v])

    def _per_vertex(self, section: str, names: Sequence[str]) -> dict[int, list[Weight]]:
        """The numbers that the section gives each vertex, which also become its attributes."""
        found: dict[int, list[Weight]] = {}
        for line, (first, *words) in self.sections.pop(section, ()):
            vertex = self._vertex(first, line)
            if vertex in found:
                raise self.file.error(line, f"vertex {first} is declared twice")
            values = [x for x in map(number, words) if x is not None and abs(x) != math.inf]
            if not len(values) == len(words) == len(names):
                cause = f"this row needs a vertex and then {counted(len(names), 'number')}"
                raise self.file.error(line, cause)
            found[vertex] = values
            self.draft.describe(vertex, dict(zip(names, values, strict=True)))
        if len(found) != self.count:
            cause = f"DIMENSION is {self.count}, but the {section} has {len(found)} vertices"
            raise self.file.error(self.lines["DIMENSION"], cause, HEADER_HINT)
        return found

    def _describe_vertices(self) -> None:
        for section in ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"):
            if rows := self.sections.get(section):
                self._per_vertex(section, "xyz" if len(rows[0][1]) > 3 else "xy")
        if "DEMAND_SECTION" in self.sections:
            self._per_vertex("DEMAND_SECTION", ["demand"])
        for line, word in self._words("DEPOT_SECTION"):
            if word != "-1":
                self.draft.describe(self._vertex(word, line), {"depot": True})

    def _words(self, section: str) -> list[tuple[int, str]]:
        return [(line, word) for line, words in self.sections.pop(section, ()) for word in words]

    def _matrix(self) -> list[list[Weight]]:
        count, words = self.count, self._words("EDGE_WEIGHT_SECTION")
        name = self.values.get("EDGE_WEIGHT_FORMAT", "FULL_MATRIX")
        layout = _LAYOUT.fullmatch(name)
        if layout is None:
            cause = f"{quote(name)} is not a layout of a TSPLIB matrix"
            raise self.file.error(self.lines["EDGE_WEIGHT_FORMAT"], cause)
        half, diagonal = layout[1], int(bool(layout[2]))
        size = math.comb(count, 2) + diagonal * count if half else count * count
        if len(words) != size:
            cause = f"{name} takes {size} entries for {count} vertices, but there are {len(words)}"
            raise self.file.error(self.lines["EDGE_WEIGHT_SECTION"], cause, HEADER_HINT)
        entries = (self.file.weight_of(word, line) for line, word in words)
        if not half:
            return [[next(entries) for _ in range(count)] for _ in range(count)]
        # By symmetry, the columns of one half are the rows of the other.
        upper = (half == "UPPER") == (layout[3] == "ROW")
        matrix: list[list[Weight]] = [[0] * count for _ in range(count)]
        for u in range(count):
            for v in range(u + 1 - diagonal, count) if upper else range(u + diagonal):
                matrix[u][v] = matrix[v][u] = next(entries)
        return matrix

    def _listed_edges(self) -> list[Link]:
        if self.values.get("EDGE_DATA_FORMAT") == "ADJ_LIST":
            links = list(self._neighbours())
            return links if self.draft.directed else pair_mirrors(links)[0]
        rows = self.sections.pop("EDGE_DATA_SECTION", [])
        if rows and rows[-1][1] == ["-1"]:
            rows.pop()
        else:
            self.file.warn(None, "no -1 ends the edges, so the file may be cut short")
        links = []
        for line, words in rows:
            if len(words) not in (2, 3):
                raise self.file.error(line, "an edge needs two vertices, and then at most a weight")
            u, v = (self._vertex(word, line) for word in words[:2])
            weight = self.file.weight_of(words[2], line) if words[2:] else None
            links.append(Link(u, v, line, weight))
        return links

    def _neighbours(self) -> Iterator[Link]:
        """A vertex, its neighbours and -1, for each vertex in turn."""
        u = None
        for line, word in self._words("EDGE_DATA_SECTION"):
            if word == "-1":
                u = None
            elif u is None:
                u = self._vertex(word, line)
            else:
                yield Link(u, self._vertex(word, line), line)

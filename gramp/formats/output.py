"""A graph being written: what the writers of all formats share."""

import json
import math
import re
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from numbers import Integral, Rational
from typing import Any, TypeVar

from gramp.formats.input import MORE_VERTICES, VERTEX_COMMENT, FileError
from gramp.formats.limits import MAX_DEPTH, MAX_DIGITS
from gramp.formats.values import EXACT_LABEL, Attributes, labels_from, quote, quote_all
from gramp.graph import derive
from gramp.graph.model import Edge, Graph, Vertex

Item = TypeVar("Item")
Holds = Callable[[Any], bool]

UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
"""XML forbids most of these, and line ends other than \\n do not survive reading."""

_TOO_LONG = 10**MAX_DIGITS
_DEEPEST_VALUE = MAX_DEPTH - 10  # the format's own nesting comes on top
_PART_OF_NOTE = re.compile(r".{1,100}$|.{0,99},|.{0,99}\S")
"""nauty stops at a line of some 250 characters. A space at the end of one would get trimmed."""


def label_text(label: Vertex) -> str:
    if isinstance(label, tuple):
        return "(" + ", ".join(map(label_text, label)) + ")"
    return str(label)


def ends_of(edge: Edge) -> Hashable:
    """What parallel edges have in common."""
    return (edge.u, edge.v) if edge.directed else frozenset(edge)


def one_line(text: str) -> str:
    return re.sub("[\t\n]", " ", UNPRINTABLE.sub(" ", text))


def is_plain(value: object) -> bool:
    """Whether this is a number or text that every format with attributes can hold."""
    if type(value) is str:
        return not UNPRINTABLE.search(value)
    return type(value) is int or (type(value) is float and not math.isnan(value))


def as_text(value: object) -> str:
    return UNPRINTABLE.sub(" ", value) if isinstance(value, str) else json.dumps(value)


def distinct(wishes: Iterable[str], taken: Collection[str] = ()) -> list[str]:
    """The wishes, with _2, _3 and so on added to those that are already in use."""
    wishes = list(wishes)
    avoided = {*wishes, *taken}
    last = dict.fromkeys(taken, 1)
    names = []
    for wish in wishes:
        name = wish
        if wish in last:
            while name in avoided:
                last[wish] += 1
                name = f"{wish}_{last[wish]}"
            avoided.add(name)
        last.setdefault(wish, 1)
        names.append(name)
    return names


def _is_rounded(value: Any) -> bool:
    """Whether it is, or holds, a fraction that no real equals."""
    if isinstance(value, Mapping | list | tuple):
        return any(map(_is_rounded, value.values() if isinstance(value, Mapping) else value))
    return isinstance(value, Rational) and not isinstance(value, Integral) and float(value) != value


class Output:
    def __init__(self, graph: Graph, path: str, format: str, title: str) -> None:
        self.graph = graph
        self.path = path
        self.format = format
        self.title = title
        self.warnings: list[str] = []
        self.weighted = any(edge.weight != 1 for edge in graph.edges)
        tables = [*graph.vertex_attributes.values(), *graph.edge_attributes.values()]
        if not self._check(graph.adjacency, 0):
            raise self.error("a label is not an integer, a real, text or a tuple of them")
        weights = [edge.weight for edge in graph.edges]
        usual = set(map(type, weights)) <= {int, float}  # a set would hide 1/2 behind 0.5
        if not (usual and self._check(set(weights), 0) and self._check(tables, 0)):
            self.graph = self._plain_copy(graph)

    def _check(self, values: Iterable[Any], depth: int) -> bool:
        """Whether the values are all of the types that files hold. It refuses any past a limit."""
        if depth > _DEEPEST_VALUE:
            raise self.error(f"a label or attribute is nested over {_DEEPEST_VALUE} levels deep")
        for value in values:
            if type(value) is int:
                if abs(value) >= _TOO_LONG:
                    raise self.error(f"a number has more than the limit of {MAX_DIGITS:,} digits")
            elif type(value) is str:
                if not value.isascii() and re.search("[\ud800-\udfff]", value):
                    raise self.error(f"{quote(value)} is not valid Unicode text")
            elif isinstance(value, tuple | list):
                if not self._check(value, depth + 1):
                    return False
            elif isinstance(value, dict) and all(isinstance(key, str) for key in value):
                if not self._check([*value, *value.values()], depth + 1):
                    return False
            elif value is not None and type(value) not in (float, bool):
                return False
        return True

    def _plain_copy(self, graph: Graph) -> Graph:
        """Without fractions, NumPy's values, and the attributes that no file can hold."""
        from gramp.formats.foreign import plain_throughout

        graph = derive.copy(graph)
        for edge in graph.edges:
            if not isinstance(edge.weight, int | float):
                edge.weight = self._exactly(edge.weight)
        self._check({edge.weight for edge in graph.edges}, 0)
        left_out: dict[str, None] = {}
        rounded: dict[str, None] = {}
        for table in (*graph.vertex_attributes.values(), *graph.edge_attributes.values()):
            entries = list(table.items())
            table.clear()
            for name, value in entries:
                try:
                    entry = plain_throughout({name: value})
                except (TypeError, OverflowError):
                    entry = None
                if entry and self._check([entry], 0):
                    table |= entry
                    if _is_rounded(value):
                        rounded[name] = None
                else:
                    left_out[str(name)] = None
        if rounded:
            self.warn(f"the fractions in {quote_all(rounded)}", "so they will load as reals")
        if left_out:
            self.warnings.append(
                f"{self.path}: {quote_all(left_out)} will be missing where the value is not a "
                "number, text, list or map, or the name is not text"
            )
        return graph

    def _exactly(self, weight: Any) -> int | float:
        """A fraction, as a number that a file holds."""
        if weight.denominator == 1:
            return int(weight)
        if abs(weight) < 2**53 and float(weight) == weight:
            return float(weight)
        shown = f", such as {weight}" if max(map(abs, weight.as_integer_ratio())) < 10**20 else ""
        raise self.error(
            f"a file cannot hold exactly a weight that is a fraction{shown}",
            "reweighted(G, fn(e) => real(e.weight)) gives the graph with the nearest reals",
        )

    def error(self, cause: str, hint: str | None = None) -> FileError:
        return FileError(f"cannot save {self.path}: {cause}", hint)

    def refuse(self, what: str) -> FileError:
        return self.error(
            f"{self.title} cannot hold {what}", "a .graphml or .json file holds any graph"
        )

    def warn(self, what: str, outcome: str) -> None:
        self.warnings.append(f"{self.path}: {self.title} cannot hold {what}, {outcome}")

    # Refusals.

    def require_undirected(self) -> None:
        if self.graph.directed:
            raise self.refuse("the direction of a digraph")

    def first_parallel_edge(self) -> Edge | None:
        first: dict[Hashable, Edge] = {}
        edges = self.graph.edges
        return next((e for e in edges if first.setdefault(ends_of(e), e) is not e), None)

    def forbid(self, what: str, edges: Iterable[Edge | None]) -> None:
        for edge in edges:
            if edge is not None:
                arrow = "->" if edge.directed else "--"
                raise self.refuse(f"{what}, such as {quote(edge.u)} {arrow} {quote(edge.v)}")

    def forbid_loops(self) -> None:
        self.forbid("loops", (edge for edge in self.graph.edges if edge.u == edge.v))

    def forbid_parallel_edges(self) -> None:
        self.forbid("parallel edges", [self.first_parallel_edge()])

    def note_edge_order(self, keys: list[Any]) -> None:
        """The format sorts the edges by these keys."""
        if keys != sorted(keys):
            self.warn("the order of the edges", "so they will load in another order")

    # Labels.

    def names(self, fit: Callable[[str], str] = one_line) -> tuple[dict[Vertex, str], bool]:
        """A distinct name for each vertex, and whether the names alone give the labels back."""
        labels = list(self.graph.adjacency)
        names = distinct(fit(label_text(label)) or "_" for label in labels)
        return dict(zip(labels, names, strict=True)), labels_from(names) == labels

    def numbers(self, comment: str) -> tuple[dict[Vertex, int], list[str]]:
        """The vertices numbered from 1, and the comment that lists the labels if they differ."""
        numbers = {label: number for number, label in enumerate(self.graph.adjacency, 1)}
        if all(type(label) is int and label == number for label, number in numbers.items()):
            return numbers, []
        first, *more = _PART_OF_NOTE.findall(json.dumps(list(numbers)).replace("  ", r" \u0020"))
        lines = [f"{VERTEX_COMMENT} {first}", *(MORE_VERTICES + part for part in more)]
        return numbers, [f"{comment} {line}" for line in lines]

    def own_numbers(self) -> dict[Vertex, int]:
        """For a format without comments, where the labels must be the numbers."""
        numbers: dict[Vertex, int] = {}
        count = len(self.graph.adjacency)
        for label in self.graph.adjacency:
            if type(label) is not int or not 1 <= label <= count:
                raise self.refuse(f"the label {quote(label)}: its vertices are 1 to {count}")
            numbers[label] = label
        if list(numbers) != list(range(1, count + 1)):
            self.warn("the order of the vertices", "so they will load in ascending order")
        return numbers

    # Attributes.

    def drop_attributes(self, of_edges: bool = True) -> None:
        tables = list(self.graph.vertex_attributes.values())
        if of_edges:
            tables += self.graph.edge_attributes.values()
        if names := dict.fromkeys(name for table in tables for name in table):
            self.warn(
                "attributes" if of_edges else "attributes of vertices",
                f"so {quote_all(names)} will be missing; a .json file keeps them all",
            )

    def fit_attributes(
        self,
        tables: Mapping[Item, Attributes],
        reserved: Collection[str],
        holds: Holds,
        fit_name: Callable[[str], str] = one_line,
    ) -> dict[Item, Attributes]:
        """Copies, with names and values changed where the format demands it."""
        old = list(dict.fromkeys(name for table in tables.values() for name in table))
        new = dict(zip(old, distinct((fit_name(n) or "_" for n in old), reserved), strict=True))
        for name in old:
            if new[name] != name:
                self.warn(f"an attribute named {quote(name)}", f"so it is now {quote(new[name])}")
        changed = {n: None for table in tables.values() for n in table if not holds(table[n])}
        self.note_changed_values(changed)
        return {
            item: {new[n]: value if holds(value) else as_text(value) for n, value in table.items()}
            for item, table in tables.items()
        }

    def note_changed_values(self, names: Collection[str]) -> None:
        if names:
            self.warn(
                f"some values of {quote_all(names)} exactly",
                "so they will load in another form; a .json file keeps them",
            )

    def described_vertices(
        self,
        reserved: Collection[str],
        holds: Holds,
        fit_name: Callable[[str], str] = one_line,
    ) -> tuple[dict[Vertex, str], dict[Vertex, Attributes]]:
        """The name of each vertex, and its attributes, among them its exact label if need be."""
        names, faithful = self.names()
        own = self.graph.vertex_attributes
        tables = self.fit_attributes(own, [*reserved, EXACT_LABEL], holds, fit_name)
        return names, {
            label: tables.get(label, {}) | ({} if faithful else {EXACT_LABEL: json.dumps(label)})
            for label in names
        }

    def described_edges(
        self,
        reserved: Collection[str],
        holds: Holds,
        fit_name: Callable[[str], str] = one_line,
    ) -> dict[Edge, Attributes]:
        """The attributes of each edge, among them its weight unless all may go unsaid."""
        own = self.graph.edge_attributes
        tables = self.fit_attributes(own, [*reserved, "weight"], holds, fit_name)
        rivals = any(n.lower() in ("weight", "value") for table in tables.values() for n in table)
        return {
            edge: ({"weight": edge.weight} if self.weighted or rivals else {})
            | tables.get(edge, {})
            for edge in self.graph.edges
        }

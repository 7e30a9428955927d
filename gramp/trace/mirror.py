"""A numbered copy of the values that a recording has seen, kept up to date by small edits.

`table[i]` describes the value i: ["integer", "3"], ["tuple", part…], ["edge", u, v, directed,
origin], or only a kind for a collection. A collection's content is a flat list of numbers: one an
item, or two for a map, a record, a heap (item, priority) or a graph (a vertex and -1, or an edge
and its weight). An edit is [SPLICE, collection, position, count removed, numbers added], or
[SIZE, collection, size] for one that is too large to keep whole.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from itertools import compress, count
from operator import is_not
from typing import Any

from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.pictures.limits import is_drawable
from gramp.values.display import kind_of, show
from gramp.values.schemas import contents, edges_of, version_of, vertices_of
from gramp.values.types import MISSING, Lazy, Range, Record
from gramp.values.worklists import Heap, WorkList

MAX_ITEMS = 5000
"""A collection's further items are only counted, since each change costs a look at all."""

SPLICE, SIZE = 3, 4
NOTHING = -1

_LONGEST_TEXT = 200
_COLLECTIONS = (Set, list, dict, Record, WorkList, Graph, Range)

Row = tuple[int, ...]


def as_json(data: object) -> str:
    """The text is ASCII without `<`, so it is safe inside a page's script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


class Full(Exception):
    """The recording has used its room."""


class Shadow:
    """One collection or graph as it was last read."""

    __slots__ = ("columns", "holders", "nested", "number", "rows", "size", "stamp", "value")

    def __init__(self, number: int, value: Any) -> None:
        self.number = number
        self.value = value  # held, so that its address stays its own
        self.columns: Sequence[list[Any]] = ([], [])  # the items themselves, to compare with
        self.rows: list[Row] = []
        self.size: object = None  # given only where the rows are not all of it
        self.stamp: object = None  # a graph's revision
        self.holders = 0  # the variables that have it
        self.nested = False  # whether it has ever been inside another value


class Mirror:
    def __init__(
        self,
        emit: Callable[[list[Any]], None],
        spend: Callable[[int], None],
        on_graph: Callable[[Shadow, list[Row]], None],
    ) -> None:
        """The callbacks get each edit, the bytes that the table takes, and a graph's new rows."""
        self.table: list[str] = []  # as JSON
        self.originals: dict[int, Any] = {}  # the values that cannot change, by number
        self.shadows: dict[int, Shadow] = {}  # by address
        self.edges: dict[Edge, int] = {}
        self.graphs: list[Shadow] = []
        self._on_graph = on_graph
        self._emit = emit
        self._spend = spend
        self._atoms: dict[object, int] = {}
        self._vertices: dict[object, int] = {}
        self._tuples: dict[int, tuple[object, int]] = {}
        self._unread: list[Shadow] = []

    def bind(self, old: object, new: object) -> int:
        """The number of a variable's new value.

        After `S := S ∪ {v}` nothing has the old set, so the new one takes its number and costs
        only the difference.
        """
        before = self.shadows.get(id(old))
        if before is not None:
            if (
                before.holders == 1
                and not before.nested
                and type(new) is type(old) is not Graph
                and id(new) not in self.shadows
            ):
                self.shadows[id(new)] = self.shadows.pop(id(old))
                before.value = new
                self._unread.append(before)
                return before.number
            self.release(old)
        if new is MISSING:
            return NOTHING
        if isinstance(new, _COLLECTIONS):
            shadow = self._shadow(new)
            shadow.holders += 1
            return shadow.number
        return self.number(new)

    def release(self, value: object) -> None:
        if shadow := self.shadows.get(id(value)):
            shadow.holders -= 1
            if shadow.size is not None and not shadow.holders and not shadow.nested:
                del self.shadows[id(value)]  # or a run that makes many would fill the memory

    def suspect(self, value: Any) -> None:
        """Have the next `update` look at a value that may have changed."""
        related = (value, value.V, value.E) if type(value) is Graph else (value,)
        self._unread += filter(None, [self.shadows.get(id(each)) for each in related])

    def reweighed(self, edge: Edge) -> None:
        """Records an edge's new weight. `update` must first have made the rows current."""
        for shadow in self.graphs:
            graph = shadow.value
            if edge in edges_of(graph) and graph.own(edge) is edge and edge in shadow.columns[0]:
                items, weights = shadow.columns
                at, weight = items.index(edge), self.number(edge.weight)
                weights[at], shadow.rows[at] = edge.weight, (self.edges[edge], weight)
                self._emit([SPLICE, shadow.number, 2 * at + 1, 1, [weight]])

    def update(self) -> None:
        while self._unread:
            self._read(self._unread.pop())

    def number(self, value: Any) -> int:
        kind = type(value)
        if kind is int and value.bit_length() < 64:
            known = self._atoms.get(value)
            if known is None:
                known = self._atom(value, ["integer", str(value)])
                self.originals[known] = value
            return known
        if isinstance(value, Edge):
            if value not in self.edges:
                origin = self.number(value.origin) if value.origin else NOTHING
                ends = self._vertex(value.u), self._vertex(value.v)
                self.edges[value] = self._add(["edge", *ends, int(value.directed), origin])
                self.originals[self.edges[value]] = value
            return self.edges[value]
        if kind is tuple and len(value) <= MAX_ITEMS:
            if id(value) not in self._tuples:
                entry = ["tuple", *[self.number(item) for item in value]]
                self._tuples[id(value)] = value, self._atom(tuple(entry), entry)
            return self._tuples[id(value)][1]
        if isinstance(value, _COLLECTIONS):
            shadow = self._shadow(value)
            shadow.nested = True
            return shadow.number
        text = show(value, _LONGEST_TEXT)
        # Two long strings may start alike.
        key = text, hash(value) if kind is str else 0
        number = self._atom(key, ["text" if kind is tuple else kind_of(value), text])
        # A lazy sequence would run the program's code again if it were read.
        is_kept = len(text) < _LONGEST_TEXT and kind is not Lazy
        self.originals.setdefault(number, value if is_kept else text)
        return number

    def _vertex(self, label: object) -> int:
        """2 and 2.0 are two values, but one vertex."""
        if label not in self._vertices:
            number = self._vertices[label] = self.number(label)
            self.originals[number] = label
        return self._vertices[label]

    def _atom(self, key: object, entry: list[Any]) -> int:
        if key not in self._atoms:
            self._atoms[key] = self._add(entry)
        return self._atoms[key]

    def _add(self, entry: list[Any]) -> int:
        text = as_json(entry)
        self._spend(len(text) + 1)
        self.table.append(text)
        return len(self.table) - 1

    def _shadow(self, value: Any) -> Shadow:
        shadow = self.shadows.get(id(value))
        if shadow is None:
            kind = "digraph" if type(value) is Graph and value.directed else kind_of(value)
            shadow = self.shadows[id(value)] = Shadow(self._add([kind]), value)
            self._unread.append(shadow)
            if type(value) is Graph and is_drawable(value):
                self.graphs.append(shadow)
        return shadow

    def _read(self, shadow: Shadow) -> None:
        value = shadow.value
        if type(value) is Graph:  # every call of a built-in suspects its graph
            before, shadow.stamp = shadow.stamp, version_of(value)
            if shadow.stamp == before:
                return
        columns, size = _content(value)
        if size != shadow.size:
            shadow.size = size
            self._emit([SIZE, shadow.number, size])
        start, old_stop, stop = _changed_part(shadow.columns, columns)
        shadow.columns = columns
        if start == old_stop == stop:
            return
        numbered = [
            [NOTHING if item is MISSING else self.number(item) for item in column[start:stop]]
            for column in columns
        ]
        if type(value) is Graph:
            vertices = columns[0][start : min(stop, len(value.V))]
            numbered[0][: len(vertices)] = map(self._vertex, vertices)
        old, new = shadow.rows[start:old_stop], list(zip(*numbered, strict=True))
        width = len(columns)
        for at, removed, added in edits(old, new):
            flat = [number for row in added for number in row]
            self._emit([SPLICE, shadow.number, (start + at) * width, removed * width, flat])
        shadow.rows[start:old_stop] = new
        if type(value) is Graph:
            self._on_graph(shadow, new)


def _content(value: Any) -> tuple[Sequence[list[Any]], object]:
    """Gives one or two columns, and the real size if they leave something out."""
    if type(value) is Graph:
        vertices, edges = vertices_of(value), edges_of(value)
        if not is_drawable(value):
            return ([], []), [len(vertices), len(edges)]
        weights = [MISSING] * len(vertices) + [edge.weight for edge in edges]
        return ([*vertices, *edges], weights), None
    if type(value) is Range:
        fits = value.size() <= MAX_ITEMS
        return (list(value) if fits else [],), None if fits else show(value, _LONGEST_TEXT)
    size = len(vars(value) if type(value) is Record else value)
    if size <= MAX_ITEMS:
        return contents(value), None
    return ([], []) if type(value) is Heap else contents(value, MAX_ITEMS), size


def _changed_part(old: Sequence[list[Any]], new: Sequence[list[Any]]) -> tuple[int, int, int]:
    """Where the rows start to differ, and where that stops in the old and in the new."""
    pairs = list(zip(old, new, strict=False))
    shorter = min(len(old[0]), len(new[0]))
    start = min(next(compress(count(), map(is_not, a, b)), shorter) for a, b in pairs)
    tail = shorter - start
    for a, b in pairs:
        tail = next(compress(range(tail), map(is_not, reversed(a), reversed(b))), tail)
    return start, len(old[0]) - tail, len(new[0]) - tail


def edits(old: list[Row], new: list[Row]) -> Iterator[tuple[int, int, list[Row]]]:
    """Splices (position, rows removed, rows added) that in turn make `new` of `old`."""
    was, stays = set(old), set(new)
    i = j = 0
    while i < len(old) or j < len(new):
        first_i, first_j = i, j
        while i < len(old) and j < len(new) and old[i] != new[j]:
            gone, fresh = old[i] not in stays, new[j] not in was
            i += gone or not fresh
            j += fresh or not gone
        if i == len(old) or j == len(new):
            i, j = len(old), len(new)
        if (i, j) != (first_i, first_j):
            yield first_j, i - first_i, new[first_j:j]
        i, j = i + 1, j + 1

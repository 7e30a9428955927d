"""Values as text. Wherever a value has a literal, this is it, so output can be pasted back."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from types import FunctionType
from typing import Any

from gramp.base.errors import counted
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.values.spelling import gramp_name
from gramp.values.types import Boolean, Lazy, Range, Record, fields_of
from gramp.values.worklists import Heap, Queue, Stack, WorkList

_IN_MESSAGES = 60
_AT_PROMPT = 600

Speller = Callable[[Edge], str | None]
"""Gives an expression for an edge, which has no literal of its own."""

_KINDS: dict[type, str] = {
    int: "integer",
    float: "real",
    Fraction: "fraction",
    str: "string",
    Boolean: "boolean",
    type(None): "nil",
    Set: "set",
    list: "list",
    tuple: "tuple",
    dict: "map",
    Range: "range",
    Record: "record",
    Edge: "edge",
    Graph: "graph",
    FunctionType: "procedure",
    Lazy: "lazy sequence",
    Stack: "stack",
    Queue: "queue",
    Heap: "heap",
}
_ESCAPES = {"\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\"}


def kind_of(value: object) -> str:
    return next((_KINDS[kind] for kind in type(value).__mro__ if kind in _KINDS), "value")


def show(value: object, limit: float = math.inf, spell: Speller | None = None) -> str:
    """The value's text. After about `limit` characters, a collection counts the items left."""
    writer = _Writer(limit, None if isinstance(value, Graph) else spell)
    writer.write(value)
    return "".join(writer.parts)


def text_of(value: object) -> str:
    """The text that `print` writes: a lone string has no quotes, and a fraction is 1/3."""
    return str(value) if type(value) is str or type(value) is Fraction else show(value)


def brief(value: object) -> str:
    return show(value, _IN_MESSAGES)


def at_prompt(value: object) -> str:
    text = show(value, _AT_PROMPT)
    if len(text) >= _AT_PROMPT and "…" in text:
        return f"{text}\n({summary(value)}; print shows it all)"
    return text


def describe(value: object) -> str:
    """The value with its kind, for the middle of a sentence: "the set {1, 2}"."""
    kind = kind_of(value)
    if kind in ("nil", "boolean"):
        return show(value)
    if kind in ("graph", "record", "stack", "queue", "heap"):
        return f"the {brief(value)}" if kind == "graph" else f"a {kind}"
    if isinstance(value, FunctionType):
        return f"the procedure {gramp_name(value.__name__)}"
    if isinstance(value, Lazy):
        return "a lazy sequence"
    return f"the {'number' if kind in ('integer', 'real', 'fraction') else kind} {brief(value)}"


def summary(value: object) -> str:
    """The kind and size, such as "set of 3 items"."""
    if isinstance(value, Graph):
        vertices = counted(len(value.V), "vertex", "vertices")
        kind = "digraph" if value.directed else "graph"
        return f"{kind} with {vertices} and {counted(len(value.E), 'edge')}"
    if isinstance(value, Set | list | tuple | dict | WorkList | str):
        unit = "character" if isinstance(value, str) else "item"
        return f"{kind_of(value)} of {counted(len(value), unit)}"
    return kind_of(value)


def quoted(text: str) -> str:
    if not text.isprintable() or '"' in text or "\\" in text:
        text = "".join(
            _ESCAPES.get(c) or (c if c.isprintable() else f"\\u{{{ord(c):x}}}") for c in text
        )
    return f'"{text}"'


class _Writer:
    def __init__(self, limit: float, spell: Speller | None) -> None:
        self._spell = spell
        self.parts: list[str] = []
        self._room = limit
        self._inside: set[int] = set()

    def put(self, text: str) -> None:
        self.parts.append(text)
        self._room -= len(text)

    def write(self, value: Any) -> None:
        match value:
            case int():
                digits = int(value.bit_length() * math.log10(2))
                too_long = digits > max(self._room, _IN_MESSAGES)
                self.put(f"<an integer of about {digits:,} digits>" if too_long else str(value))
            case float():
                self.put(repr(value).replace("inf", "infinity"))
            case Fraction():
                self._items("fraction(", value.as_integer_ratio(), 2, ")", self.write)
            case str():
                room = int(min(max(self._room, 20), len(value)))
                self.put(quoted(value if room == len(value) else value[:room] + "…"))
            case Edge() if self._spell and (spelling := self._spell(value)):
                self.put(spelling)
            case Edge():
                self.write(value.u)
                self.put(" -> " if value.directed else " -- ")
                self.write(value.v)
            case Boolean():
                self.put("true" if value else "false")
            case None:
                self.put("nil")
            case Range():
                self.write(value.items.start)
                self.put("..")
                self.write(value.items.stop - 1)
            case FunctionType():
                self.put(f"<procedure {gramp_name(value.__name__)}>")
            case Lazy():
                self.put("<lazy sequence>")
            case _ if id(value) in self._inside:
                self.put("…")
            case _:
                self._inside.add(id(value))
                self._collection(value)
                self._inside.remove(id(value))

    def _collection(self, value: Any) -> None:
        match value:
            case Set():
                self._items("{", value, len(value), "}", self.write)
            case list():
                self._items("[", value, len(value), "]", self.write)
            case tuple():
                self._items("(", value, len(value), ",)" if len(value) == 1 else ")", self.write)
            case dict():
                self._items("{" if value else "{:", value.items(), len(value), "}", self._entry)
            case Record():
                fields = fields_of(value)
                self._items("record(", fields.items(), len(fields), ")", self._field)
            case Graph():
                parts = list(_literal_parts(value))
                opening = "digraph {" if value.directed else "graph {"
                self._items(opening, parts, len(parts), "}", self._graph_part)
            case Heap():
                self._items("heap[", value.entries(), len(value), "]", self._entry)
            case WorkList():
                self._items(f"{kind_of(value)}[", value.items, len(value), "]", self.write)
            case _:
                self.put("<value>")

    def _items(
        self,
        opening: str,
        items: Iterable[Any],
        size: int,
        closing: str,
        write: Callable[[Any], None],
    ) -> None:
        self.put(opening)
        for position, item in enumerate(items):
            if position:
                self.put(", ")
            if self._room <= 0:
                self.put(f"… {size - position:,} more")
                break
            write(item)
        self.put(closing)

    def _entry(self, entry: tuple[object, object]) -> None:
        self.write(entry[0])
        self.put(": ")
        self.write(entry[1])

    def _field(self, field: tuple[str, object]) -> None:
        self.put(f"{field[0]} := ")
        self.write(field[1])

    def _graph_part(self, part: object) -> None:
        self.write(part)
        if isinstance(part, Edge) and (part.weight != 1 or type(part.weight) is not int):
            self.put(" : ")
            self.write(part.weight)


def _literal_parts(graph: Graph) -> Iterator[object]:
    """The edges, with just the lone vertices that make the literal rebuild the same order.

    An algorithm's run depends on that order, and a pasted counterexample must fail again.
    """
    vertices = list(graph.adjacency)
    position = {vertex: index for index, vertex in enumerate(vertices)}
    named = 0
    for edge in graph.edges:
        u, v = position[edge.u], position[edge.v]
        last = max(u, v)
        if last >= named:
            yield from vertices[named : u if u == v - 1 else last]
            named = last + 1
        yield edge
    yield from vertices[named:]

"""What a value that is given to `draw` shows on the graph."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from gramp.graph.edges import is_label, is_number
from gramp.graph.model import Edge, Graph, Vertex
from gramp.graph.sets import Set
from gramp.pictures.style import SHADES, printable
from gramp.runtime.parameters import as_items
from gramp.values.display import brief, describe, show
from gramp.values.faults import Fault
from gramp.values.types import Boolean, Lazy, Range, Record, fields_of
from gramp.values.worklists import Heap, WorkList

LONGEST_LABEL = 24

_COLLECTIONS = (Set, list, tuple, Range, Lazy, WorkList)
_KINDS = "a layer is a set of edges or vertices, a map from them, or one vertex or edge"

# Words in a name that say more than its value can.
_POINTS, _CATEGORIES, _FLOWS, _WALKS, _ROUNDS = (
    re.compile(rf"(?<![a-z])({words})s?(?![a-z])", re.IGNORECASE)
    for words in (
        "parent|π|pi|pred|predecessor|prev|previous|father|mate|successor",
        "colou?r|colou?ring|side|part|component|class|state|status",
        r"flow|^\.?f$",
        "path|cycle|tour|walk|route|trail",
        "cycle|tour",
    )
)

# A field of a record is left out if one of these, which says the same, is there too.
_SAID_BETTER = {
    "parent": ("tree", "parent_edge"),
    "parent_edge": ("tree",),
    "order": ("parent",),
    "size": ("parent",),
}


@dataclass
class Layer:
    name: str
    kind: str  # vertex, edge, vertices, edges, vertex labels or edge labels
    items: dict[Any, str]  # each vertex or edge, with its label if it has one
    pointers: list[tuple[Vertex, Vertex]] = field(default_factory=list)
    along: list[tuple[Vertex, Vertex]] = field(default_factory=list)  # the steps of a walk
    strip: list[str] | None = None  # a work list's items, the next one first
    tinted: bool = False
    is_flow: bool = False
    style: int = 0

    @property
    def is_shades(self) -> bool:
        """Whether its vertices' fills say all that labels would."""
        texts = {text.lower() for text in self.items.values()}
        return self.kind == "vertex labels" and bool(texts) and texts <= SHADES.keys()


def label_of(value: object) -> str:
    """A string has no quotes here, unless it would pass for a number."""
    text = show(value, 2 * LONGEST_LABEL)
    if type(value) is float:
        text = f"{value:.4g}" if abs(value) < 1000 else f"{value:.10g}"
        text = text.replace("inf", "∞")
    elif isinstance(value, Edge):
        text = ("→" if value.directed else "–").join(map(label_of, value))
    elif type(value) is str and not re.fullmatch(r"\s*(-?[\d.]+)?\s*", value):
        text = printable(value[: LONGEST_LABEL + 1])
    return text if len(text) <= LONGEST_LABEL else text[: LONGEST_LABEL - 1] + "…"


def name_of(graph: Graph, vertex: Vertex) -> str:
    """A contracted vertex is named by its members, or as many of them as fit."""
    if vertex not in graph.merged:
        return label_of(vertex)
    members: list[Any] = list(graph.merged[vertex])
    with suppress(TypeError):  # labels of mixed kinds have no order
        members = sorted(members)
    names = [label_of(member) for member in members[:LONGEST_LABEL]]
    while len(names) > 1 and len(",".join(names)) > LONGEST_LABEL:
        names.pop()
    return ",".join(names) + f" +{len(members) - len(names)}" * (len(names) < len(members))


def layers_in(graph: Graph, named: Sequence[tuple[str, Any]]) -> list[Layer]:
    found: list[Layer] = []
    for name, value in named:
        if isinstance(value, Record):
            found += [layer_of(graph, *each) for each in telling_fields(value).items()]
        elif value is not None:
            found.append(layer_of(graph, printable(name or show(value, 16)), value))
    return found


def telling_fields(record: Record) -> dict[str, Any]:
    """A number in a record is a size or a value far more often than a vertex."""
    fields = fields_of(record)
    return {
        name: value
        for name, value in fields.items()
        if not any(other in fields for other in _SAID_BETTER.get(name, ()))
        and not (value is None or is_number(value) or isinstance(value, Boolean))
    }


def layer_of(graph: Graph, name: str, value: Any, points: bool = False) -> Layer:
    """`points` says that the numbers which a map gives are vertices."""
    if isinstance(value, Edge):
        return Layer(name, "edge", {_own(graph, value): ""})
    if is_label(value) and (type(value) is not tuple or value in graph.adjacency):
        return Layer(name, "vertex", {_own(graph, value): ""})
    if isinstance(value, Graph):
        return Layer(name, "edges", {_own(graph, edge): "" for edge in value.edges})
    if type(value) is dict:
        return _map(graph, name, value, points or bool(_POINTS.search(name)))
    if not isinstance(value, _COLLECTIONS):
        raise Fault(f"draw cannot show {describe(value)} on a graph", _KINDS)
    items = list(as_items(value, "draw", "layers"))
    if items and all(isinstance(item, Set | list | Range) for item in items):
        return _groups(graph, name, items)
    strip = None
    if isinstance(value, WorkList):
        strip = [label_of(item) for item in items]
        if isinstance(value, Heap):
            strip = [f"{label_of(item)} : {label_of(rank)}" for item, rank in value.entries()]
        items = [_subject(graph, item) for item in items]
    members = {_own(graph, item): "" for item in items}
    layer = Layer(name, "edges" if _are_edges(members, name) else "vertices", members, strip=strip)
    if layer.kind == "vertices" and isinstance(value, list) and _WALKS.search(name):
        is_round = _ROUNDS.search(name) and len(items) == len(members) == len(graph.adjacency) > 2
        layer.along = [(u, v) for u, v in pairwise(items + items[:1] * bool(is_round)) if u != v]
    return layer


def _subject(graph: Graph, item: Any) -> Any:
    """The edge or the vertex in a work list's tuple, such as (distance, v)."""
    if type(item) is not tuple or (is_label(item) and item in graph.adjacency):
        return item
    edges = [part for part in item if isinstance(part, Edge)]
    vertices = [part for part in item if is_label(part) and part in graph.adjacency]
    if edges or len(vertices) == 1:
        return (edges or vertices)[0]
    raise Fault(f"draw cannot tell which vertex {brief(item)} stands for", _KINDS)


def _own(graph: Graph, item: Any) -> Any:
    """The graph's own vertex or edge; a derived graph's edge stands for its origin."""
    if isinstance(item, Edge):
        edge: Edge | None = item
        while edge is not None and edge not in graph.edges:
            edge = edge.origin
        return graph.own(edge or item)
    if not is_label(item):
        raise Fault(f"{describe(item)} is neither a vertex nor an edge", _KINDS)
    graph.edges_at(item)
    return item


def _are_edges(items: dict[Any, Any], name: str) -> bool:
    kinds = {isinstance(item, Edge) for item in items}
    if len(kinds) > 1:
        raise Fault(f"the layer {name} has both vertices and edges", "give them as two layers")
    return True in kinds


def _groups(graph: Graph, name: str, groups: list[Any]) -> Layer:
    items: dict[Any, str] = {}
    for number, group in enumerate(groups):
        for item in (_own(graph, each) for each in group):
            items[item] = f"{items[item]}, {number}" if item in items else str(number)
    kind = "edge labels" if _are_edges(items, name) else "vertex labels"
    return Layer(name, kind, items, tinted=True)


def _map(graph: Graph, name: str, value: dict[Any, Any], points: bool) -> Layer:
    entries = {_own(graph, key): each for key, each in value.items()}
    on_edges = _are_edges(entries, name)
    entries = {key: each for key, each in entries.items() if each is not None}
    values = list(entries.values())
    if values and all(isinstance(each, Boolean) for each in values):
        members = {key: "" for key, each in entries.items() if each}
        return Layer(name, "edges" if on_edges else "vertices", members)
    if values and not on_edges:
        if all(isinstance(each, Edge) for each in values):
            return Layer(name, "edges", {_own(graph, edge): "" for edge in values})
        # A number that could be a vertex stays a label, unless the map's name says otherwise.
        vertices = all(is_label(each) and each in graph.adjacency for each in values)
        if vertices and (points or not any(map(is_number, values))):
            return Layer(name, "edges", {}, [(v, w) for v, w in entries.items() if v != w])
    return Layer(
        name,
        "edge labels" if on_edges else "vertex labels",
        {key: label_of(each) for key, each in entries.items()},
        tinted=bool(_CATEGORIES.search(name)) or all(type(each) is str for each in values),
        is_flow=on_edges and bool(_FLOWS.search(name)),
    )

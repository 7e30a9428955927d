"""What a value shows on a graph.

A layer's form is chosen first, and then it is `filled` from the value. `draw` chooses from the
value itself, with `layers_in`; a trace also knows how the program uses it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from typing import Any

from gramp.base.errors import printable
from gramp.graph.edges import is_label, is_number
from gramp.graph.model import Edge, Graph, Vertex
from gramp.graph.sets import Set
from gramp.pictures.style import SHADES, tints_for
from gramp.runtime.parameters import as_items
from gramp.values.display import brief, describe, show
from gramp.values.faults import Fault
from gramp.values.types import Boolean, Lazy, Range, Record, fields_of
from gramp.values.worklists import Heap, WorkList

LONGEST_LABEL = 24

_COLLECTIONS = (Set, list, tuple, Range, Lazy, WorkList)
_KINDS = "a layer is a set of edges or vertices, a map from them, or one vertex or edge"

# Words in a name that say more than its value can.
_POINTS, CATEGORIES, _FLOWS, _WALKS, _ROUNDS = (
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
_SUPERSEDED_BY = {
    "parent": ("tree", "parent_edge"),
    "parent_edge": ("tree",),
    "order": ("parent",),
    "size": ("parent",),
}


@dataclass
class Layer:
    name: str
    kind: str  # vertex, edge, vertices, edges, vertex labels or edge labels
    reads: str = "items"  # how the items are taken from the value; see `filled`
    is_tinted: bool = False
    is_flow: bool = False
    is_shades: bool = False  # its vertices' fills say all that labels would
    style: int = 0
    items: dict[Any, str] = field(default_factory=dict)  # each vertex or edge, with its label
    pointers: list[tuple[Vertex, Vertex]] = field(default_factory=list)
    along: list[tuple[Vertex, Vertex]] = field(default_factory=list)  # the steps of a walk
    strip: list[str] | None = None  # a work list's items, the next one first
    tints: dict[str, str] = field(default_factory=dict)  # the colour for each label

    @property
    def is_marker(self) -> bool:
        return self.kind in ("vertex", "edge")


def label_of(value: object) -> str:
    """A value's short text, in which a string has no quotes unless it would pass for a number."""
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


def is_redundant(name: str, fields: Container[str | None]) -> bool:
    """Whether another of a record's fields says the same as this one."""
    return any(other in fields for other in _SUPERSEDED_BY.get(name, ()))


def list_layer(name: str, has_every_vertex_once: bool) -> Layer:
    """The form for a list of vertices."""
    if has_every_vertex_once and _ROUNDS.search(name):
        return Layer(name, "vertices", "tour")
    return Layer(name, "vertices", "walk" if _WALKS.search(name) else "items")


def groups_layer(name: str, on_edges: bool) -> Layer:
    """The form for a list of sets, which are numbered."""
    return Layer(name, "edge labels" if on_edges else "vertex labels", "groups", is_tinted=True)


def map_layer(name: str, on_edges: bool, common: Container[str]) -> Layer:
    """The form for a map from vertices or edges.

    `common` says what all its values but nil are: boolean, edge, vertex, string or shade.
    """
    if "boolean" in common:
        return Layer(name, "edges" if on_edges else "vertices", "true keys")
    if not on_edges and ("edge" in common or "vertex" in common):
        return Layer(name, "edges", "values" if "edge" in common else "pointers")
    return Layer(
        name,
        "edge labels" if on_edges else "vertex labels",
        "labels",
        is_tinted="string" in common or bool(CATEGORIES.search(name)),
        is_flow=on_edges and bool(_FLOWS.search(name)),
        is_shades="shade" in common and not on_edges,
    )


def filled(form: Layer, value: Any, subject: Callable[[Any], Any]) -> Layer:
    """The layer with its items. `subject` gives the vertex or edge that an item stands for."""
    layer = replace(form, items={})
    pairs = value.items() if type(value) is dict else ()
    entries = [(subject(key), each) for key, each in pairs if each is not None]
    match form.reads:
        case "self":
            layer.items = {subject(value): ""}
        case "labels":
            layer.items = {key: label_of(each) for key, each in entries}
        case "true keys":
            layer.items = {key: "" for key, each in entries if each}
        case "values":
            layer.items = {subject(edge): "" for _, edge in entries}
        case "pointers":
            layer.pointers = [(v, w) for v, w in entries if v != w]
        case "groups":
            for number, group in enumerate(value):
                for item in map(subject, group):
                    earlier = f"{layer.items[item]}, " if item in layer.items else ""
                    layer.items[item] = f"{earlier}{number}"
        case _:
            items = [subject(each) for each in (value.edges if type(value) is Graph else value)]
            layer.items = dict.fromkeys(items, "")
            stops = {"walk": items, "tour": items + items[:1]}.get(form.reads, [])
            layer.along = [(u, v) for u, v in pairwise(stops) if u != v]
    if isinstance(value, Heap):
        layer.strip = [f"{label_of(item)} : {label_of(rank)}" for item, rank in value.entries()]
    elif isinstance(value, WorkList):
        layer.strip = [label_of(item) for item in value]
    return layer


def layers_in(graph: Graph, named: Sequence[tuple[str, Any]]) -> list[Layer]:
    """The layers of `draw`'s arguments, which must all belong to the graph."""
    found: list[Layer] = []
    for name, value in named:
        if isinstance(value, Record):
            fields = fields_of(value)
            # A number in a record is a size or a value far more often than a vertex.
            found += [
                _layer_of(graph, key, each)
                for key, each in fields.items()
                if not is_redundant(key, fields)
                and not (each is None or is_number(each) or isinstance(each, Boolean))
            ]
        elif value is not None:
            found.append(_layer_of(graph, printable(name or show(value, 16)), value))
    for layer in found:
        layer.tints = tints_for(layer.items.values()) if layer.is_tinted else {}
    return found


def _layer_of(graph: Graph, name: str, value: Any) -> Layer:
    own = partial(_subject if isinstance(value, WorkList) else _own, graph)
    if isinstance(value, Edge | Graph):
        form = Layer(name, "edge", "self") if isinstance(value, Edge) else Layer(name, "edges")
        return filled(form, value, own)
    if is_label(value) and (type(value) is not tuple or value in graph.adjacency):
        return filled(Layer(name, "vertex", "self"), value, own)
    if type(value) is dict:
        on_edges = _are_edges(list(map(own, value)), name)
        return filled(map_layer(name, on_edges, _common(graph, name, value)), value, own)
    if not isinstance(value, _COLLECTIONS):
        raise Fault(f"draw cannot show {describe(value)} on a graph", _KINDS)
    items = list(as_items(value, "draw", "layers"))
    if items and all(isinstance(item, Set | list | Range) for item in items):
        members = [own(each) for group in items for each in group]
        return filled(groups_layer(name, _are_edges(members, name)), items, own)
    members = list(map(own, items))
    form = Layer(name, "edges" if _are_edges(members, name) else "vertices")
    if form.kind == "vertices" and isinstance(value, list):
        form = list_layer(name, len(items) == len(set(members)) == len(graph.adjacency) > 2)
    return filled(form, value if isinstance(value, WorkList) else items, own)


def _common(graph: Graph, name: str, value: dict[Any, Any]) -> set[str]:
    """What all the map's values are. A number is a vertex only if the map's name says so."""
    points = _POINTS.search(name)
    tests: dict[str, Callable[[Any], object]] = {
        "boolean": lambda each: isinstance(each, Boolean),
        "edge": lambda each: isinstance(each, Edge),
        "vertex": lambda x: is_label(x) and x in graph.adjacency and (points or not is_number(x)),
        "string": lambda each: type(each) is str,
        "shade": lambda each: type(each) is str and each.lower() in SHADES,
    }
    values = [each for each in value.values() if each is not None]
    return {trait for trait, test in tests.items() if values and all(map(test, values))}


def _subject(graph: Graph, item: Any) -> Any:
    """The edge or the vertex in a work list's tuple, such as (distance, v)."""
    if type(item) is not tuple or (is_label(item) and item in graph.adjacency):
        return _own(graph, item)
    edges = [part for part in item if isinstance(part, Edge)]
    vertices = [part for part in item if is_label(part) and part in graph.adjacency]
    if edges or len(vertices) == 1:
        return _own(graph, (edges or vertices)[0])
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


def _are_edges(items: list[Any], name: str) -> bool:
    kinds = {isinstance(item, Edge) for item in items}
    if len(kinds) > 1:
        raise Fault(f"the layer {name} has both vertices and edges", "give them as two layers")
    return True in kinds

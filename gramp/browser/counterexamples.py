"""Pictures of a failed claim, from the values that its report gives to be pasted back."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.builtins import BUILTINS
from gramp.graph.edges import is_number
from gramp.graph.errors import GraphError
from gramp.graph.model import Graph
from gramp.graph.sets import Set
from gramp.pictures.drawing.layers import layers_in
from gramp.pictures.drawing.request import prepare
from gramp.pictures.limits import is_small
from gramp.runtime.host import Host
from gramp.runtime.session import Session
from gramp.values.faults import Fault

_BINDING = re.compile(r"(?:  |with )([\w'′]+) := (.*)")
_MOST_PICTURES = 3


def pictures_of(error: GrampError, in_sight: dict[str, Graph]) -> list[dict[str, str]]:
    """Of each graph among the values, or else of those `in_sight` that the claim names."""
    texts = {found[1]: found[2] for note in error.notes if (found := _BINDING.fullmatch(note))}
    if not texts or error.source is None:
        return []
    session = Session(BUILTINS, Host())
    for name, text in texts.items():
        with suppress(GrampError):  # it has no literal, or was cut short
            session.execute(Source("", f"{name} := {text}"), False)
    values, before = session.variables, error.source.text[: error.span[1]]
    graphs = {name: value for name, value in values.items() if type(value) is Graph}
    claim = re.findall(r"[\w'′]+", before[error.span[0] :])
    pictures = []
    for name, graph in (graphs or {x: in_sight[x] for x in claim if x in in_sight}).items():
        if not is_small(len(graph.V), len(graph.E)):
            continue
        others = {
            other: values[other] if other in values else _edges(text, graph, session)
            for other, text in texts.items()
            if other not in graphs
        }
        layers = [each for each in others.items() if _is_layer(*each, graph, before)]
        if layers or name in graphs:
            with suppress(Fault):  # more layers than can be told apart
                render = prepare(graph, layers, name, None, None, lambda warning: None)
                pictures.append({"name": f"counterexample {name}", "svg": render("svg").decode()})
        if len(pictures) == _MOST_PICTURES:
            break
    return pictures


def _edges(text: str, graph: Graph, session: Session) -> Any:
    """An edge or a set of them, which is shown by its ends where its graph is not pasted too."""
    is_set, kind = text.startswith("{"), "digraph" if graph.directed else "graph"
    with suppress(GrampError, GraphError):
        ends = session.execute(Source("", f"{kind} {text if is_set else f'{{{text}}}'}"))
        edges = [graph.edge_between(edge.u, edge.v) for edge in ends.edges]
        if edges and all(edges):
            return Set(dict.fromkeys(edges)) if is_set else edges[0]
    return None


def _is_layer(name: str, value: Any, graph: Graph, code: str) -> bool:
    """A number is taken for a vertex only if it ranges over vertices, or ends an edge."""
    ranges = rf"(?<!\w){name}[\w'′, )}}]*(∈|\bin)\s*((V|E|N|neighbors|adjacent)\(|\w+\.[VE]\b)"
    if is_number(value) and not re.search(ranges, code):
        return False
    try:
        return bool(layers_in(graph, [(name, value)]))
    except (Fault, GraphError):
        return False

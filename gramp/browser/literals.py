"""Graphs for the graph editor, from a program's `graph {…}` or from a pasted list of edges.

A vertex's `name` and an edge's `weight` are Gramp text, which the editor writes back as it is.
An edge's `u` and `v` are positions in the list of vertices, and y grows upwards.
"""

from __future__ import annotations

import os
import re
from contextlib import suppress
from itertools import pairwise
from tempfile import TemporaryDirectory
from typing import Any

from gramp.analysis.scripts import Script
from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.browser.offsets import in_units
from gramp.graph.edges import is_label
from gramp.graph.errors import GraphError
from gramp.pictures.drawing.layers import label_of
from gramp.pictures.layout import automatic
from gramp.pictures.layout.places import Point, point_of
from gramp.pictures.limits import MOST_SHOWN_UNASKED, is_small
from gramp.syntax import nodes as n
from gramp.syntax.parser import parse
from gramp.syntax.tokens import tokenize
from gramp.values.display import show

_UNITS_IN_AN_EDGE = 10  # so that whole numbers are fine enough for places
_ITEM = r'(?:"(?:[^"\\]|\\.)*"|\([^()]*\)|[^,\n])+'  # up to a comma or the end of the line

_Arc = tuple[Any, Any, str | None]


class _Unfit(Exception):
    """Why the editor cannot take this graph."""


def graph_in(text: str, index: int) -> dict[str, Any]:
    """The `titles` of all the literals, and the one at `index`: a `graph`, or else a `problem`."""
    script = Script(text, None)
    nodes = list(script.program.walk())
    calls: dict[n.Node, n.Call] = {}
    for node in nodes:
        match node:
            case n.Call(callee=n.Name(name="with_places"), arguments=[n.GraphLiteral(), *_]):
                calls[node.arguments[0]] = node
    wholes = [calls.get(node, node) for node in nodes if isinstance(node, n.GraphLiteral)]
    wholes.sort(key=lambda node: node.span)
    targets = {
        node.value: f"{node.target.name}, "
        for node in nodes
        if isinstance(node, n.Assign) and isinstance(node.target, n.Name)
    }
    source = script.source
    titles = [f"{targets.get(node, '')}line {source.line_of(node.span[0])}" for node in wholes]
    found: dict[str, Any] = {"titles": titles, "index": min(index, max(len(wholes) - 1, 0))}
    if not wholes:
        return found
    span = wholes[found["index"]].span
    try:
        return found | in_units(source, span) | {"graph": _read(source.text[slice(*span)])}
    except _Unfit as unfit:
        return found | {"problem": str(unfit)}


def _read(text: str) -> dict[str, Any]:
    """The text is parsed again by itself, as the first parse has passed over any mistake."""
    try:
        statements = parse(Source("", text)).body
    except GrampError:
        statements = []
    match statements:
        case [n.Evaluate(value=n.GraphLiteral() as literal)]:
            entries: list[n.Entry] = []
        case [
            n.Evaluate(
                value=n.Call(arguments=[n.GraphLiteral() as literal, n.Map(entries=entries)])
            )
        ]:
            pass
        case [n.Evaluate(value=n.Call())]:
            raise _Unfit("This graph’s places are computed, so change it in the code.")
        case _:
            raise _Unfit("This graph has a mistake. Mend it in the code, and it will show here.")
    vertices: dict[Any, None] = {}
    arcs: list[_Arc] = []
    for chain in literal.parts:
        if not isinstance(chain, n.Chain) or _shares_a_call(chain):
            raise _Unfit("This graph is computed, so change it in the code; draw shows it.")
        labels = [_constant(each) for each in chain.vertices]
        vertices |= dict.fromkeys(labels)
        weight = text[slice(*chain.weight.span)] if chain.weight else None
        arcs += [(u, v, weight) for u, v in pairwise(labels)]
    places = {_constant(entry.key): point_of(_constant(entry.value)) for entry in entries}
    if None in places.values():
        raise _Unfit("The map gives a vertex something that is no place. Mend it in the code.")
    given = {label: point for label, point in places.items() if point and label in vertices}
    graph = _described(list(vertices), arcs, literal.directed, given)
    return graph | {"comments": _comments(text), "written": _as_written(text, literal)}


def _shares_a_call(chain: n.Chain) -> bool:
    """Written once for each edge, such a weight would be drawn afresh for each."""
    parts = chain.weight.walk() if chain.weight and len(chain.vertices) > 2 else ()
    return any(isinstance(part, n.Call) for part in parts)


def _constant(node: n.Expression) -> Any:
    match node:
        case n.Literal(value=value) if is_label(value):
            return value
        case n.Negate(operand=n.Literal(value=int() | float() as value)) if is_label(value):
            return -value
        case n.Collection(kind="tuple"):
            return tuple(map(_constant, node.items))
    raise _Unfit("A vertex or a place of this graph is computed, so change it in the code.")


def _comments(text: str) -> list[str]:
    spans = [token.span for token in tokenize(text)]
    gaps = (text[before[1] : after[0]].strip() for before, after in pairwise(spans))
    return [gap for gap in gaps if "#" in gap]


def _as_written(text: str, literal: n.GraphLiteral) -> str | None:
    """To stand as it is while vertices are only moved, unless that would lose a comment."""
    written = text[slice(*literal.span)]
    return written if _comments(written) == _comments(text) else None


def edge_list(text: str, directed: bool) -> dict[str, Any]:
    """Gramp's own edges, pairs in brackets, or what `load` reads.

    Gives a `graph` and `warnings`, or else a `problem`.
    """
    if literal := re.search(r"(?s)\b(di)?graph\s*\{.*\}", text):
        with suppress(_Unfit):  # it may be Graphviz's
            return _pasted(literal[0])
    elif link := re.search(r"\s(--|->)\s", text):
        items = [item for item in re.findall(_ITEM, text.strip().strip("{}")) if item.strip()]
        with suppress(_Unfit):  # its names may lack quotes
            return _pasted(f"{'di' * (link[1] == '->')}graph {{{','.join(items)}}}")
        text = "\n".join(item.strip() for item in items)
    elif re.fullmatch(r"\s*[\[{]?(\s*\([^()]*,[^()]*\)\s*,?)+\s*[\]}]?\s*", text):
        rows = re.findall(r"\((.*?)\)", text.replace("'", '"'), re.DOTALL)
        text = "\n".join(",".join(cell.strip() for cell in re.findall(_ITEM, row)) for row in rows)
    return _loaded(text, directed)


def _pasted(literal: str) -> dict[str, Any]:
    graph = _read(literal)
    return {"graph": {key: graph[key] for key in ("directed", "vertices", "edges")}, "warnings": []}


def _loaded(text: str, directed: bool) -> dict[str, Any]:
    from gramp import formats

    warnings: list[str] = []
    with TemporaryDirectory() as folder:
        with open(path := os.path.join(folder, "the list"), "w", encoding="utf-8") as file:
            file.write(text)
        try:
            graph = formats.load(path, warn=warnings.append, directed=directed or None)
            arcs = [(e.u, e.v, None if e.weight == 1 else show(e.weight)) for e in graph.edges]
            described = _described(list(graph.adjacency), arcs, graph.directed, {})
        except (GraphError, _Unfit) as error:
            return {"problem": str(error).replace(path, "The list")}
    return {"graph": described, "warnings": [each.replace(path, "The list") for each in warnings]}


def _described(
    labels: list[Any], arcs: list[_Arc], directed: bool, given: dict[Any, Point]
) -> dict[str, Any]:
    if not is_small(len(labels), len(arcs)):
        raise _Unfit(
            "The editor takes up to {} vertices and {} edges. ".format(*MOST_SHOWN_UNASKED)
            + "For more, drop a file on the page, and load it."
        )
    at = {label: position for position, label in enumerate(labels)}
    pairs = [(at[u], at[v]) for u, v, _ in arcs]
    if given:
        points = automatic.completed(len(at), pairs, {at[v]: point for v, point in given.items()})
    else:
        chosen = automatic.place(labels, pairs, directed)
        points = [(round(_UNITS_IN_AN_EDGE * x), -round(_UNITS_IN_AN_EDGE * y)) for x, y in chosen]
    return {
        "directed": directed,
        "vertices": [
            {"name": show(label), "label": label_of(label), "x": x, "y": y}
            for label, (x, y) in zip(labels, points, strict=True)
        ],
        "edges": [{"u": at[u], "v": at[v], "weight": weight} for u, v, weight in arcs],
    }

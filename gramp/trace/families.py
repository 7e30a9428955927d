"""One layout for each family of graphs in a recording, so that nothing moves as the run goes.

A graph is laid out with all the vertices and edges that it ever has. A subgraph, a copy, or a
residual or contracted graph takes the places of the graph that it comes from.
"""

from __future__ import annotations

from typing import Any

from gramp.pictures.layout import automatic
from gramp.pictures.layout.places import Point
from gramp.pictures.limits import MAX_VERTICES, is_backdrop
from gramp.trace.mirror import NOTHING
from gramp.trace.recording import Recorder

_CAREFUL_LAYOUTS = 25
"""A loop over many graphs would take minutes if each got several tries."""

_LAYOUT_WORK = 400_000
"""Pairs of vertices over all layouts, about ten seconds. Later graphs are put on a ring."""

_MOST_PAIRS = 20_000
"""That one graph counts for, as a large one's layout looks at a sample of them."""


class _Shape:
    def __init__(self, graph: int, items: dict[int, None], values: list[list[Any]]) -> None:
        self.graph = graph
        self.vertices = {item: None for item in items if values[item][0] != "edge"}
        self.edges = [item for item in items if values[item][0] == "edge"]
        self.arcs = [(values[edge][1], values[edge][2]) for edge in self.edges]
        self.pairs = {frozenset(arc) for arc in self.arcs}


def layouts(values: list[list[Any]], recorder: Recorder) -> dict[str, Any]:
    """Each layout is a flat list of vertex, x and y. Those that the program gave are `placed`."""
    founders: list[_Shape] = []
    family: dict[int, int] = {}
    family_of_edge: dict[int, int] = {}
    for graph, items in recorder.graph_items.items():
        shape = _Shape(graph, items, values)
        kin = [family_of_edge.get(oldest(edge, values)) for edge in shape.edges[:1]]
        kin += [
            family[other]
            for other in recorder.graphs_beside[graph]
            if shape.pairs <= founders[family[other]].pairs
        ]
        fitting = (
            number
            for number in kin
            if number is not None and shape.vertices.keys() <= founders[number].vertices.keys()
        )
        family[graph] = next(fitting, len(founders))
        if family[graph] == len(founders):
            founders.append(shape)
        for edge in shape.edges:
            family_of_edge.setdefault(oldest(edge, values), family[graph])
    found, given, backdrops, work = [], [], [], 0
    for number, shape in enumerate(founders):
        labels = [recorder.mirror.originals[vertex] for vertex in shape.vertices]
        if points := recorder.placing.points(shape.graph, labels):
            given.append(number)
            backdrops += [number] * is_backdrop(len(labels), len(shape.edges))
        else:
            work += min(len(labels) ** 2, _MOST_PAIRS) + 100
            if work <= _LAYOUT_WORK and len(labels) <= MAX_VERTICES:
                directed = recorder.graphs[shape.graph].directed
                points = _chosen(shape, labels, directed, number >= _CAREFUL_LAYOUTS)
            else:
                points = automatic.on_a_ring(len(labels))
        rows = zip(shape.vertices, points, strict=True)
        found.append([part for v, (x, y) in rows for part in (v, round(x, 3), round(y, 3))])
    return {
        "layouts": found,
        "families": family,
        "placed": given,
        "backdrops": backdrops,
        "placedBy": list(recorder.placing.used),
    }


def oldest(edge: int, values: list[list[Any]]) -> int:
    """The edge that this one derives from, through any number of derived graphs."""
    while values[edge][4] != NOTHING:
        edge = values[edge][4]
    return edge


def _chosen(shape: _Shape, labels: list[object], directed: bool, quick: bool) -> list[Point]:
    at = {vertex: position for position, vertex in enumerate(shape.vertices)}
    return automatic.place(labels, [(at[u], at[v]) for u, v in shape.arcs], directed, quick)

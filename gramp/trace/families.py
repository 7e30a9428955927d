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
"""After so many pairs of vertices, about ten seconds of layouts, graphs are put on a ring."""

_MOST_PAIRS = 20_000
"""One graph counts for no more pairs, as a large one's layout looks at a sample of them."""


class _WholeGraph:
    def __init__(self, graph: int, items: dict[int, None], values: list[list[Any]]) -> None:
        self.graph = graph
        self.vertices = {item: None for item in items if values[item][0] != "edge"}
        self.edges = [item for item in items if values[item][0] == "edge"]
        self.arcs = [(values[edge][1], values[edge][2]) for edge in self.edges]
        self.pairs = {frozenset(arc) for arc in self.arcs}


def layouts(values: list[list[Any]], recorder: Recorder) -> dict[str, Any]:
    """Each layout is a flat list of vertex, x and y. Those that the program gave are `placed`."""
    roots: list[_WholeGraph] = []
    family: dict[int, int] = {}
    family_of_edge: dict[int, int] = {}
    for graph, items in recorder.graph_items.items():
        whole = _WholeGraph(graph, items, values)
        related = [family_of_edge.get(oldest(edge, values)) for edge in whole.edges[:1]]
        related += [
            family[other]
            for other in recorder.graphs_beside[graph]
            if whole.pairs <= roots[family[other]].pairs
        ]
        fitting = (
            number
            for number in related
            if number is not None and whole.vertices.keys() <= roots[number].vertices.keys()
        )
        family[graph] = next(fitting, len(roots))
        if family[graph] == len(roots):
            roots.append(whole)
        for edge in whole.edges:
            family_of_edge.setdefault(oldest(edge, values), family[graph])
    found, given, backdrops, work = [], [], [], 0
    for number, whole in enumerate(roots):
        labels = [recorder.mirror.originals[vertex] for vertex in whole.vertices]
        if points := recorder.placing.points(whole.graph, labels):
            given.append(number)
            backdrops += [number] * is_backdrop(len(labels), len(whole.edges))
        else:
            work += min(len(labels) ** 2, _MOST_PAIRS) + 100
            if work <= _LAYOUT_WORK and len(labels) <= MAX_VERTICES:
                directed = recorder.graphs[whole.graph].directed
                points = _chosen(whole, labels, directed, number >= _CAREFUL_LAYOUTS)
            else:
                points = automatic.on_a_ring(len(labels))
        rows = zip(whole.vertices, points, strict=True)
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


def _chosen(whole: _WholeGraph, labels: list[object], directed: bool, quick: bool) -> list[Point]:
    at = {vertex: position for position, vertex in enumerate(whole.vertices)}
    return automatic.place(labels, [(at[u], at[v]) for u, v in whole.arcs], directed, quick)

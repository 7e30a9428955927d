"""A step's scene filled with that step's values, as far as a slide has room for it."""

from __future__ import annotations

from typing import Any, NamedTuple

from gramp.graph.model import Edge, Graph
from gramp.pictures.drawing.layers import Layer, filled, label_of
from gramp.trace.replay import Replay
from gramp.trace.scenes.selection import Candidate
from gramp.trace.scenes.storyboard import Storyboard
from gramp.trace.scenes.survey import Axes
from gramp.trace.scenes.views import View

_MOST_FIGURES = 2


class Panel(NamedTuple):
    name: str
    family: int
    graph: Graph
    layers: list[Layer]


class Table(NamedTuple):
    name: str
    axes: Axes
    cells: dict[tuple[Any, Any], str]


class Still(NamedTuple):
    panels: list[Panel]
    tables: list[Table]
    others: dict[str, Any]  # the values that are only listed


def still_of(replay: Replay, storyboard: Storyboard) -> Still:
    scene, survey = storyboard.steps[replay.position], storyboard.survey
    numbers = {each: replay.number_of(*each.address) for each in [*scene.views, *scene.others]}
    shown = {
        each: view
        for each, view in scene.views.items()
        if view.is_on and not view.is_idle and not replay.sizes.get(numbers[each])
    }

    def figures(kind: str, most: int) -> list[Candidate]:
        """The most important of the graphs or tables, in the order of their making."""
        return sorted(
            [x for x in shown if shown[x].layer.kind == kind][:most], key=numbers.__getitem__
        )

    has_graph = any(view.layer.kind == "graph" for view in shown.values())
    tables = [
        Table(each.name, axes, _cells(replay.value(numbers[each]), axes))
        for each in figures("table", _MOST_FIGURES - has_graph)
        if (axes := survey.axes(numbers[each]))
    ]
    panels = []
    for owner in figures("graph", _MOST_FIGURES - len(tables)):
        if (family := survey.run["families"].get(numbers[owner])) is not None:  # it is never empty
            graph = replay.value(numbers[owner])
            layers = [
                _layer(graph, view, _value(replay, each, view, numbers[each]))
                for each, view in sorted(shown.items(), key=lambda item: item[1].layer.style)
                if view.layer.kind not in ("graph", "table", "strip")
            ]
            layers = [
                each for each in layers if each.items or each.pointers or each.strip is not None
            ]
            panels.append(Panel(owner.name, family, graph, layers))
    drawn = {x.name for x in tables} | {x.name for panel in panels for x in panel.layers}
    others = {x.name: replay.value(numbers[x]) for x in scene.others if x.name not in drawn}
    return Still(panels, tables, others)


def _value(replay: Replay, each: Candidate, view: View, number: int) -> Any:
    if view.layer.reads == "calls":
        routine, slot, _ = each.address
        return [
            replay.value(x.slots[slot])
            for x in replay.frames
            if x.routine == routine and slot in x.slots
        ]
    value = replay.value(number)
    if view.layer.reads == "labels" and view.colours:
        names = {replay.value(constant): name for constant, name in view.colours.items()}
        return {key: names.get(x, x) if type(x) is int else x for key, x in value.items()}
    return value


def _layer(graph: Graph, view: View, value: Any) -> Layer:
    """The layer, with only what is on this graph."""

    def subject(item: Any) -> Any:
        if type(item) is not tuple or not view.picks:
            return item
        parts = [item[at] for at in view.picks]
        if len(parts) == 1:
            return parts[0]
        return graph.edge_between(*parts) if all(v in graph.adjacency for v in parts) else None

    derived: dict[Edge | None, list[Edge]] = {}
    for edge in graph.edges:
        derived.setdefault(edge.origin, []).append(edge)

    def own(item: Any) -> list[Any]:
        """A vertex, or this graph's edges that a related graph's edge stands for or comes from."""
        if not isinstance(item, Edge):
            return [item] if item in graph.adjacency else []
        edge: Edge | None = item
        while edge is not None and edge not in graph.edges:
            edge = edge.origin
        return derived.get(item, []) if edge is None else [graph.edges[edge]]

    layer = filled(view.layer, value, subject)
    layer.items = {each: text for item, text in layer.items.items() for each in own(item)}
    layer.pointers = [pair for pair in layer.pointers if all(map(own, pair))]
    layer.along = [pair for pair in layer.along if all(map(own, pair))]
    return layer


def _cells(value: Any, axes: Axes) -> dict[tuple[Any, Any], str]:
    def entries(of: Any) -> list[tuple[Any, Any]]:
        return list(of.items() if isinstance(of, dict) else enumerate(of or ()))

    if axes.form != "pairs":
        value = {(i, j): cell for i, row in entries(value) for j, cell in entries(row)}
    return {key: label_of(cell) for key, cell in value.items()}

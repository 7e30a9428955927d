"""What a slide shows of one step: graphs with their layers, tables, and the other values.

It keeps to the choices of `page/scene.js`, less those that a reader of the page can switch.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gramp.graph.edges import is_label, is_number
from gramp.graph.errors import GraphError
from gramp.graph.model import Graph
from gramp.graph.sets import Set
from gramp.pictures.drawing.layers import Layer, label_of, layer_of, telling_fields
from gramp.pictures.style import NAMED_COLOURS
from gramp.trace.recording import RESULT
from gramp.trace.replay import Frame, Replay
from gramp.values.faults import Fault
from gramp.values.types import Record
from gramp.values.worklists import WorkList

Role = dict[str, Any]
Cells = dict[tuple[Any, Any], str]

_MOST_FIGURES = 2
_MOST_LAYERS = {
    "vertex": 5,
    "edge": 3,
    "vertices": 2,
    "edges": 3,
    "vertex labels": 2,
    "edge labels": 1,
    "shades": 1,
}
_CALLERS_READ = 30


class Variable(NamedTuple):
    name: str
    number: int
    value: Any
    role: Role
    is_near: bool  # whether the running call can name it
    is_given: bool  # a parameter


class Panel(NamedTuple):
    name: str
    family: int
    graph: Graph
    layers: list[Layer]


@dataclass
class Scene:
    panels: list[Panel] = field(default_factory=list)
    tables: dict[str, Cells] = field(default_factory=dict)
    others: dict[str, Any] = field(default_factory=dict)


def scene_of(replay: Replay, run: dict[str, Any]) -> Scene:
    """`run` is the recording's description."""
    variables = list(_in_sight(replay, run))
    graphs = _graphs(variables, run["families"])
    colours = {
        each.value: each.name
        for each in variables
        if each.name.lower() in NAMED_COLOURS and type(each.value) is int
    }
    unsaid = {*run["placedBy"], *colours.values()}
    rest = [each for each in variables if each.name not in unsaid and each.number not in graphs]
    scene = Scene()
    for number, each in graphs.items():
        layers = _layers(each.value, rest, colours)
        scene.panels.append(Panel(each.name, run["families"][number], each.value, layers))
    drawn = {layer.name for panel in scene.panels for layer in panel.layers}
    tabled = set()
    for each in sorted(rest, key=lambda each: (not each.is_near, each.is_given, each.number)):
        if each.name in drawn or each.number in tabled:
            continue
        if (cells := _cells(each.value)) and len(scene.tables) < _MOST_FIGURES - bool(graphs):
            scene.tables[each.name] = cells
            tabled.add(each.number)
        elif each.is_near and not callable(each.value) and type(each.value) is not Graph:
            scene.others[each.name] = each.value
    del scene.panels[_MOST_FIGURES - len(scene.tables) :]
    return scene


def _graphs(variables: list[Variable], drawable: Container[int]) -> dict[int, Variable]:
    """The nearest, and another that the call can name, oldest first. A subgraph is a layer."""
    graphs = [it for it in variables if it.number in drawable and type(it.value) is Graph]
    found: dict[int, Variable] = {}
    for each in graphs:
        is_part = any(it.number < each.number and _holds(it.value, each.value) for it in graphs)
        if not is_part and len(found) < _MOST_FIGURES and (each.is_near or not found):
            found.setdefault(each.number, each)
    return dict(sorted(found.items()))


def _holds(graph: Graph, other: Graph) -> bool:
    edges = graph.edges
    return bool(other.edges) and all(
        e in edges and edges[e].weight == e.weight for e in other.edges
    )


def _in_sight(replay: Replay, run: dict[str, Any]) -> Iterator[Variable]:
    """Nearest first, each name once, and in a call those that were set latest first."""
    near: list[Frame] = []
    frame: Frame | None = replay.frames[-1]
    while frame:
        near.append(frame)
        frame = frame.around
    used = {each["name"] for each in run["routines"][near[0].routine]["variables"]}
    seen: set[str] = set()
    for frame in dict.fromkeys([*near, *reversed(replay.frames[-_CALLERS_READ:])]):
        routine = run["routines"][frame.routine]
        for slot, number in reversed(frame.slots.items()):
            if slot == RESULT:
                continue
            name, role, loops = (routine["variables"][slot][k] for k in ("name", "role", "loops"))
            is_left_over = loops and not any(
                start <= run["points"][frame.point][2] < stop for start, stop in loops
            )
            is_aside = routine["isFile"] and name not in used and number not in run["families"]
            if name not in seen and not is_left_over and not is_aside:
                seen.add(name)
                value, is_near = replay.value(number), frame in near and name in used
                whole = Variable(name, number, value, role, is_near, slot < routine["parameters"])
                yield from _with_fields(whole, replay)


def _with_fields(whole: Variable, replay: Replay) -> Iterator[Variable]:
    if not isinstance(whole.value, Record):
        yield whole
        return
    numbers = replay.fields(whole.number)
    for key, value in telling_fields(whole.value).items():
        name, role = f"{whole.name}.{key}", whole.role.get(f".{key}", {})
        yield whole._replace(name=name, number=numbers[key], value=value, role=role)


def _layers(graph: Graph, variables: list[Variable], colours: dict[int, str]) -> list[Layer]:
    found, counts = [], Counter[str]()
    for name, _, value, role, is_near, _ in variables:
        if not _is_sure(value, role) or (is_label(value) and not is_near):
            continue
        try:
            layer = layer_of(graph, name, value, role.get("value", {}).get("vertex", 0) > 0)
        except (Fault, GraphError):  # it has nothing to do with this graph
            continue
        if layer.tinted and type(value) is dict:
            layer.items = {
                key: colours.get(int(text), text) if text.isdecimal() else text
                for key, text in layer.items.items()
            }
        repeats_weights = (
            layer.kind == "edge labels"
            and not layer.is_flow
            and all(label_of(edge.weight) == text for edge, text in layer.items.items())
        )
        kind = "shades" if layer.is_shades else layer.kind
        is_empty = not (layer.items or layer.pointers or isinstance(value, WorkList))
        if not is_empty and not repeats_weights and counts[kind] < _MOST_LAYERS[kind]:
            counts[kind] += 1
            found.append(layer)
    return sorted((it for it in found if not _repeats_edges(it, found)), key=lambda it: it.name)


def _repeats_edges(layer: Layer, layers: list[Layer]) -> bool:
    """As the mates do beside a matching, and the parents beside a tree."""
    joined = {frozenset(edge) for each in layers if each.kind == "edges" for edge in each.items}
    return bool(layer.pointers) and all(frozenset(pair) in joined for pair in layer.pointers)


def _is_sure(value: Any, role: Role) -> bool:
    """A number is a vertex only if the program treats it as one, and a label must be small."""
    if is_number(value):
        return bool(role.get("vertex", 0) > 0)
    if type(value) is dict and any(isinstance(each, Set | list | dict) for each in value.values()):
        return False
    if isinstance(value, Set | list | dict | WorkList):
        return all(_is_sure(item, role.get("item", {})) for item in value)
    return True


def _cells(value: Any) -> Cells | None:
    """By row and column, of a list of lists, a map of maps or a map with pair keys."""

    def entries(of: Any) -> list[tuple[Any, Any]]:
        return list(of.items() if isinstance(of, dict) else enumerate(of))

    if not isinstance(value, list | dict):
        return None
    if all(isinstance(row, list | dict) for _, row in entries(value)):
        cells = {(i, j): cell for i, row in entries(value) for j, cell in entries(row)}
    elif type(value) is dict and all(type(key) is tuple and len(key) == 2 for key in value):
        cells = value
    else:
        return None
    if any(isinstance(cell, list | dict | Graph | Record) for cell in cells.values()):
        return None
    return {key: label_of(cell) for key, cell in cells.items()}

"""How one variable is drawn, by its value's outline and by the role that the program gives it."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gramp.pictures.drawing.layers import CATEGORIES, Layer, groups_layer, list_layer, map_layer
from gramp.pictures.style import SHADES
from gramp.trace.scenes.outlines import Outline

WORK_LISTS = ("stack", "queue", "heap")
_COLLECTIONS = ("set", "list", "map", "range", "record", "graph", "digraph", *WORK_LISTS)

Role = dict[str, Any]
"""What `roles` has found out about a variable: its verdict as "vertex", and its parts' roles."""


class Address(NamedTuple):
    """Where a value is: in a slot of the nearest call of a routine, or in a field of that."""

    routine: int
    slot: int
    field: str | None


@dataclass(eq=False)
class View:
    """An entry of the legend. Besides a layer's kinds, it may be a graph, a table or a strip."""

    layer: Layer  # without its items
    picks: tuple[int, ...] = ()  # a tuple stands for this part, or for the edge between these two
    colours: dict[int, str] = field(default_factory=dict)  # values that are labelled by a constant
    is_doubtful: bool = False  # it is better left off until someone asks for it
    is_idle: bool = False  # it has nothing to mark just now
    is_on: bool = False
    has_strip: bool = False


class _Subject(NamedTuple):
    is_edge: bool
    picks: tuple[int, ...] = ()
    is_sure: bool = True

    @property
    def is_inside(self) -> bool:
        """Whether it is a vertex within a tuple, such as (distance, v)."""
        return bool(self.picks) and not self.is_edge


def view_of(
    name: str, outline: Outline, role: Role, is_tour: bool, colours: dict[int, str]
) -> View | None:
    """The variable as a layer. `colours` has the names of constants such as GRAY, by value."""
    kind, item_role = outline.kind, role.get("item", {})
    if kind == "map":
        return _map(name, outline, role, colours)
    if kind in ("set", "list", "range", *WORK_LISTS):
        if kind not in WORK_LISTS and (groups := _groups(name, outline.items, item_role)):
            return groups
        parts = [item_role, item_role.get("0", {}), item_role.get("1", {})]
        if (subject := _subject_of_all(outline.items, item_role, parts)) is None:
            return None
        layer = Layer(name, "edges" if subject.is_edge else "vertices")
        if kind == "list" and not subject.is_edge and not subject.picks:
            layer = list_layer(name, is_tour)
        is_doubtful = not subject.is_sure or (subject.is_inside and kind == "set")
        return View(layer, subject.picks, is_doubtful=is_doubtful)
    if outline.parts:
        return _groups(name, outline.parts, item_role or role.get("0", {}))
    if subject := _subject_of_all([] if kind == "nil" else [outline], role, [role]):
        marker = Layer(name, "edge" if subject.is_edge else "vertex", "self")
        return View(marker, is_idle=kind == "nil") if subject.is_sure else None
    return None


def is_sure_vertex(outline: Outline, role: Role) -> bool:
    """A number is surely a vertex only if the program treats it as one."""
    is_number = outline.kind in ("integer", "real", "fraction")
    return outline.is_vertex and (not is_number or role.get("vertex", 0) > 0)


def _is_edge_role(role: Role) -> bool:
    return all(role.get(part, {}).get("vertex", 0) > 0 for part in ("0", "1", "item"))


def _subject(outline: Outline, role: Role) -> _Subject | None:
    """What an item stands for: itself, or the vertex or edge that it holds."""
    if outline.kind == "edge" or is_sure_vertex(outline, role):
        return _Subject(outline.kind == "edge")
    if outline.is_vertex:
        return None if role.get("vertex") else _Subject(False, is_sure=False)
    parts = list(enumerate(outline.parts))
    edges = tuple(at for at, part in parts if part.kind == "edge")
    vertices = tuple(at for at, part in parts if is_sure_vertex(part, role.get(str(at), {})))
    if edges or vertices in outline.joined:
        return _Subject(True, edges[:1] or vertices)
    return _Subject(False, vertices[:1]) if vertices else None


def _subject_of_all(items: Collection[Outline], role: Role, hints: list[Role]) -> _Subject | None:
    """What the items agree on. With no items, the `hints` tell what they will be."""
    if not items:
        is_edge = any(map(_is_edge_role, hints))
        return _Subject(is_edge) if is_edge or any(x.get("vertex", 0) > 0 for x in hints) else None
    subjects = [subject for each in items if (subject := _subject(each, role))]
    if len(subjects) < len(items) or len({(x.is_edge, x.picks) for x in subjects}) > 1:
        return None
    return subjects[0]._replace(is_sure=all(each.is_sure for each in subjects))


def _groups(name: str, groups: Collection[Outline], role: Role) -> View | None:
    members = {item for group in groups for item in group.items}
    subject = _subject_of_all(members, role.get("item", {}), [])
    if subject is None or any(group.kind not in ("set", "list") for group in groups):
        return None
    is_doubtful = not subject.is_sure or subject.is_inside
    return View(groups_layer(name, subject.is_edge), subject.picks, is_doubtful=is_doubtful)


def _map(name: str, outline: Outline, role: Role, colours: dict[int, str]) -> View | None:
    key_role, value_role = role.get("item", {}), role.get("value", {})
    subject = _subject_of_all(outline.items, key_role, [key_role])
    if subject is None or subject.is_inside:
        return None
    values, colours = outline.values, colours if CATEGORIES.search(name) else {}
    shades = [number for number, constant in colours.items() if constant.lower() in SHADES]
    tests: dict[str, Callable[[Outline], bool]] = {
        "boolean": lambda each: each.kind == "boolean",
        "edge": lambda each: each.kind == "edge",
        "vertex": lambda each: is_sure_vertex(each, value_role),
        "string": lambda each: each.kind == "string",
        "shade": lambda each: each.is_shade or each.colour in shades,
    }
    common = {trait for trait, test in tests.items() if values and all(map(test, values))}
    if not values and (future := _subject_of_all((), value_role, [value_role])):
        common.add("edge" if future.is_edge else "vertex")
    layer = map_layer(name, subject.is_edge, common)
    holds_many = any(x.kind in _COLLECTIONS for x in values) if values else "item" in value_role
    is_bulky = layer.reads == "labels" and holds_many
    layer.is_tinted &= not is_bulky
    return View(layer, subject.picks, colours, is_doubtful=is_bulky or not subject.is_sure)

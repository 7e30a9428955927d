"""Which variables a step shows, and which of their views are on at first."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from gramp.pictures.drawing.layers import Layer, is_redundant
from gramp.pictures.style import NAMED_COLOURS
from gramp.trace.recording import RESULT
from gramp.trace.scenes.outlines import Outline
from gramp.trace.scenes.survey import GRAPHS, Survey
from gramp.trace.scenes.views import WORK_LISTS, Address, Role, View, is_sure_vertex, view_of

MOST_SHOWN = {
    "graph": 2,
    "table": 2,
    "strip": 2,
    "vertex": 5,
    "edge": 3,
    "vertices": 2,
    "edges": 3,
    "pointers": 1,
    "vertex labels": 2,
    "shades": 1,
    "edge labels": 1,
}
"""No more views of a kind are on at first, since no one could read the picture."""

# How near a variable is: the call uses it; it belongs to a procedure round the call; to a caller;
# or to a file, whose other variables are mostly left over from earlier work.
USED, AROUND, CALLER, ASIDE = range(4)

_MATES = re.compile(r"(?<![a-z])(mate|match|partner)s?(?![a-z])", re.IGNORECASE)


class Situation(NamedTuple):
    """All that a scene depends on. It has no values' numbers, so that many steps share one."""

    # For the nearest call of each routine, nearest first: the routine, the one that it is written
    # in, and the slots that are left over from loops.
    calls: tuple[tuple[int, int | None, tuple[int, ...]], ...]
    # The first fields of a `Candidate` for each variable, the earliest set in a call first.
    bindings: tuple[tuple[tuple[int, int, str | None], Outline, int, int, str], ...]
    subgraphs: frozenset[tuple[int, int]]  # the ages of a graph and of a later one that it holds


@dataclass(eq=False)
class Candidate:
    """A variable in sight, or a field of one."""

    address: Address
    outline: Outline
    age: int  # its rank among the collections in sight, with the graphs first; -1 for an atom
    fits: int  # a bit for each graph in sight, by age, that it could be drawn on
    fills: str  # "V" if it has as many distinct items as a graph has vertices, "E" as edges
    position: int  # among the bindings
    name: str
    role: Role
    nearness: int
    is_enclosing: bool = False  # its call is the running or the working one, or is round those
    is_left_over: bool = False
    is_redundant: bool = False


@dataclass(eq=False)
class TraceScene:
    working: int  # the routine of the nearest call that works on a graph
    views: dict[Candidate, View] = field(default_factory=dict)  # the most important first
    others: list[Candidate] = field(default_factory=list)  # what the call uses, but is not drawn


class Selector:
    def __init__(self, survey: Survey) -> None:
        self._survey, self._routines = survey, survey.run["routines"]
        self._uses = {
            number: {each["name"] for each in routine["variables"]}
            for number, routine in self._routines.items()
        }
        lookups = [each for routine in self._routines.values() for each in routine["lookups"]]
        self._matrices = {name for _, name, *keys in lookups if len(keys) == 2}

    def scene(self, situation: Situation) -> TraceScene:
        top, scene = situation.calls[0][0], TraceScene(self._working(situation))
        ranked = sorted(self._in_sight(situation, scene.working), key=self._importance)
        colours = {
            each.outline.colour: each.name
            for each in reversed(ranked)
            if each.outline.colour is not None and each.name.lower() in NAMED_COLOURS
        }
        rest = [each for each in ranked if each.name not in self._survey.run["placedBy"]]
        views = _graphs(ranked, situation.subgraphs)
        views |= {each: view for each in rest if (view := self._view(each, colours))}
        views |= self._recursion(top, ranked)
        scene.views = {each: views[each] for each in sorted(views, key=self._importance)}
        self._switch_on(scene.views)
        scene.others = [
            each
            for each in rest
            if each.address.slot != RESULT
            and self._declared(each.address)[0] in self._uses[top]
            and each.is_enclosing
            and not (each.is_left_over or each.is_redundant or each.name in colours.values())
            and each.outline.kind not in ("procedure", *GRAPHS)
        ]
        return scene

    def _declared(self, address: tuple[int, int, str | None]) -> tuple[str, Role]:
        routine, slot = self._routines[address[0]], address[1]
        if slot == RESULT:
            return "result", routine["result"]
        return routine["variables"][slot]["name"], routine["variables"][slot]["role"]

    def _working(self, situation: Situation) -> int:
        """A helper, such as a step in a structure of disjoint sets, must not take the picture."""
        graphs = [at for at, x, *_ in situation.bindings if x.kind in GRAPHS and at[2] is None]
        for routine, _, _ in situation.calls:
            around = _enclosing(routine, situation)
            if not self._routines[routine]["isFile"] and any(
                not self._routines[at[0]]["isFile"] or self._declared(at)[0] in self._uses[routine]
                for at in graphs
                if at[0] in around
            ):
                return routine
        return situation.calls[0][0]

    def _in_sight(self, situation: Situation, working: int) -> Iterator[Candidate]:
        """Each name once: the innermost, unless that hides a collection of the working call."""
        left_over = {routine: slots for routine, _, slots in situation.calls}
        top, around = situation.calls[0][0], _enclosing(working, situation)
        near = [each for each in _enclosing(top, situation) if each not in around] + around
        order = {routine: at for at, routine in enumerate(dict.fromkeys([*near, *left_over]))}
        found: dict[str, list[Candidate]] = {}  # each variable, followed by its fields
        bindings = sorted(enumerate(situation.bindings), key=lambda each: order[each[1][0][0]])
        for position, (at, outline, age, fits, fills) in bindings:
            (name, role), (routine, slot, key) = self._declared(at), at
            nearness = AROUND if routine in near else CALLER
            is_named = routine in near and name in self._uses[top]
            if self._routines[routine]["isFile"] and not is_named:
                nearness = ASIDE
            if routine == working or (routine in around and name in self._uses[working]):
                nearness = USED
            if key is not None:
                role = role.get(f".{key}", {})
            label = name if key is None else f"{name}.{key}"
            new = Candidate(
                Address(*at), outline, age, fits, fills, position, label, role, nearness
            )
            new.is_enclosing, new.is_left_over = routine in near, slot in left_over[routine]
            old = found[name][0] if name in found else None
            if key is not None:
                if old and old.address.routine == routine:
                    found[name].append(new)
            elif not old or (new.age >= 0 and routine in around and old.address[0] not in around):
                found[name] = [new]
            else:
                for each in found[name]:
                    each.nearness = min(each.nearness, nearness)
        for whole, *fields in found.values():
            keys = [each.address.field for each in fields]
            for each in fields:
                each.is_redundant = is_redundant(each.address.field or "", keys)
            yield from fields or [whole]

    def _importance(self, each: Candidate) -> tuple[int, ...]:
        """In a file the latest assignments matter most; in a procedure, what it changes."""
        routine, slot, key = each.address
        is_dated = self._routines[routine]["isFile"] or slot == RESULT
        varies = (routine, slot) in self._survey.varying
        return each.nearness, -each.position if is_dated else 1, key is not None, not varies, slot

    def _view(self, each: Candidate, colours: dict[int, str]) -> View | None:
        name, outline = each.name, each.outline
        view = view_of(name, outline, each.role, "V" in each.fills, colours) if each.fits else None
        # What makes a good layer stays one, such as a list of paths or a flow on pairs, unless the
        # program looks into its rows as into a matrix's.
        is_matrix = name in self._matrices
        is_layer = view and not view.is_doubtful and (outline.items or not is_matrix)
        if outline.table and (not is_layer or (is_matrix and outline.table != "pairs")):
            layer = Layer(name, "table", "pairs" if outline.table == "pairs" else "rows")
            return View(layer, is_doubtful=outline.table == "ragged" and not is_matrix)
        if view is None and outline.kind in WORK_LISTS:
            view = View(Layer(name, "strip", "nothing"))
        if not view or (view.layer.is_marker and (not each.is_enclosing or each.nearness == ASIDE)):
            return None
        view.is_idle |= each.is_left_over
        return view

    def _recursion(self, top: int, ranked: list[Candidate]) -> dict[Candidate, View]:
        """The vertices at which the waiting calls of a recursive procedure stand."""
        routine = self._routines[top]
        given = [x for x in ranked if x.address.routine == top and self._is_given(x) and x.fits]
        given = [x for x in given if not x.address.field and is_sure_vertex(x.outline, x.role)]
        if top not in self._survey.recursive or not given:
            return {}
        first = min(given, key=lambda each: each.address)
        calls = replace(first, name=f"{routine['name']} calls", nearness=AROUND)
        return {calls: View(Layer(calls.name, "vertices", "calls"))}

    def _is_given(self, each: Candidate) -> bool:
        return bool(0 <= each.address.slot < self._routines[each.address.routine]["parameters"])

    def _switch_on(self, views: dict[Candidate, View]) -> None:
        shown = sum(1 << x.age for x, view in views.items() if view.is_on)
        counts: Counter[str] = Counter()
        for each, view in views.items():
            layer, kind = view.layer, each.outline.kind
            if layer.kind in ("graph", "too large"):
                continue
            budget = "pointers" if layer.reads == "pointers" else layer.kind
            budget = "shades" if layer.is_shades else budget
            view.is_on = bool(
                (each.fits & shown or layer.kind in ("table", "strip"))
                and each.nearness < ASIDE
                and counts[budget] < MOST_SHOWN[budget]
                and not (view.is_doubtful or self._is_needless(each, views))
            )
            counts[budget] += view.is_on and not view.is_idle
            # A work list has its strip even where there is no room for its items on the graph.
            is_work = kind in WORK_LISTS and each.nearness < ASIDE
            is_list = kind == "list" and layer.kind in ("vertices", "edges") and view.is_on
            view.has_strip = is_work or is_list

    def _is_needless(self, each: Candidate, views: dict[Candidate, View]) -> bool:
        """Whether the view would add nothing to the picture."""
        layer = views[each].layer
        if layer.is_marker or layer.reads == "calls":
            return False
        is_whole = {"vertices": "V", "edges": "E"}.get(layer.kind, "neither") in each.fills
        repeats_weights = each.outline.is_weights and not layer.is_flow
        is_plain = repeats_weights or (is_whole and self._is_given(each))
        if each.is_redundant or (is_plain and each.address[:2] not in self._survey.varying):
            return True
        # Of several names for one value, the nearest and earliest is shown.
        aliases = [x for x, view in views.items() if x.age == each.age and not view.is_idle]
        if any(_seniority(other) < _seniority(each) for other in aliases):
            return True
        # Arrows add nothing to the edges that they run along.
        return layer.reads == "pointers" and any(
            other.name == f"{each.name}_edge" or _MATES.search(each.name)
            for other, view in views.items()
            if view.layer.kind == "edges" and view.layer.reads != "pointers"
        )


def _seniority(each: Candidate) -> tuple[int, ...]:
    return each.nearness, each.address.field is not None, each.position


def _enclosing(routine: int, situation: Situation) -> list[int]:
    """The routine, and then the running ones that it is written in."""
    around = next(each for own, each, _ in situation.calls if own == routine)
    return [routine, *([] if around is None else _enclosing(around, situation))]


def _graphs(
    ranked: list[Candidate], subgraphs: frozenset[tuple[int, int]]
) -> dict[Candidate, View]:
    """The graphs of the nearest call that has any are on, with their relatives."""
    graphs: dict[int, Candidate] = {}
    for each in ranked:
        if each.outline.kind in GRAPHS:
            graphs.setdefault(each.age, each)
    first = next(iter(graphs.values()), None)
    nearest = [x for x in graphs.values() if first and x.address.routine == first.address.routine]
    wanted = [
        each
        for each in graphs.values()
        if each in nearest or (each.nearness < ASIDE and any(x.fits & each.fits for x in nearest))
    ]
    views, room = {}, MOST_SHOWN["graph"]
    for each in graphs.values():
        if each.outline.is_cut:
            views[each] = View(Layer(each.name, "too large", "nothing"), is_idle=each not in wanted)
        elif any((other.age, each.age) in subgraphs for other in wanted):
            views[each] = View(Layer(each.name, "edges"))
        else:
            views[each] = View(
                Layer(each.name, "graph", "nothing"), is_on=each in wanted and room > 0
            )
            room -= views[each].is_on
    return views

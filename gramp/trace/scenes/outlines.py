"""A replay that reduces each value to the little that decides how it is drawn."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache, reduce
from itertools import combinations
from operator import and_, or_
from typing import NamedTuple

from gramp.pictures.style import SHADES
from gramp.trace.families import oldest
from gramp.trace.mirror import NOTHING
from gramp.trace.recording import Recorder
from gramp.trace.replay import Activation, Replay
from gramp.trace.scenes.survey import GRAPHS, INDEXED, PAIRED, Survey

_DEPTH = 2
"""An outline goes this deep into an item, which is enough for a set of pairs."""

_LONGEST_TUPLE = 8
"""A longer tuple stands for none of its parts."""


@dataclass(frozen=True, eq=False)
class Outline:
    """Values that are drawn alike share one outline, so outlines compare by identity."""

    kind: str
    is_vertex: bool = False  # of any graph in the run
    is_shade: bool = False  # it is a string such as "gray"
    colour: int | None = None  # its own number, if a constant such as GRAY has this value
    parts: tuple[Outline, ...] = ()  # of a tuple
    joined: frozenset[tuple[int, int]] = frozenset()  # the positions of parts that an edge joins
    items: frozenset[Outline] = frozenset()  # of a collection; a map's are its keys
    values: frozenset[Outline] = frozenset()  # of a map, but for nil
    is_weights: bool = False  # it maps edges to their own weights
    table: str = ""  # the form of its axes, if it is a table
    is_cut: bool = False  # it is too large to have been recorded whole


class Outlined(NamedTuple):
    outline: Outline
    families: int  # a bit for each family of graphs that it could be drawn on


class Outliner(Replay):
    def __init__(self, recorder: Recorder, survey: Survey) -> None:
        super().__init__(recorder)
        self.has_changed = True  # in a way that may change the scene; the caller resets it
        self.graph_sizes: set[int] = set()  # a collection of such a size may cover a graph
        self._survey = survey
        self._shared = cache(Outline)
        self._item = cache(self._outline_item)
        self._tallies: defaultdict[tuple[int, int], Counter[Outlined]] = defaultdict(Counter)
        self._present: dict[int, Outlined] = {}
        self._graphs: dict[int, tuple[int, set[tuple[int, int]]]] = {}
        self._families: defaultdict[int, int] = defaultdict(int)
        self._weights: set[tuple[int, ...]] = set()
        self._ends: set[tuple[int, int]] = set()
        for graph, family in survey.run["families"].items():
            self._weights.update(survey.ever[graph])
            for item, weight in survey.ever[graph]:
                if weight != NOTHING:
                    _, u, v, is_arc, _ = self.table[item]
                    self._ends.update([(u, v)] if is_arc else [(u, v), (v, u)])
                    item = oldest(item, self.table)
                self._families[item] |= 1 << family
        # A loop may count through any number of these, and they all have one outline.
        integers = {number for number, entry in enumerate(self.table) if entry[0] == "integer"}
        self._plain = integers - self._families.keys() - survey.colour_values

    def assign(self, frame: Activation, slot: int, number: int) -> None:
        old = frame.slots.get(slot, NOTHING)
        super().assign(frame, slot, number)
        if not self.has_changed and not (old in self._plain and number in self._plain):
            are_atoms = NOTHING not in (old, number) and len(self.table[number]) > 1
            self.has_changed = not are_atoms or self.outlined(old) != self.outlined(number)

    def splice(self, number: int, at: int, removed: int, added: list[int]) -> None:
        kind, content = self.table[number][0], self.contents[number]
        gone, size = content[at : at + removed], len(content)
        super().splice(number, at, removed, added)
        self._graphs.pop(number, None)
        differs = kind in (*GRAPHS, "record") or not self.graph_sizes.isdisjoint(
            (size, len(content))
        )
        for column in range(0 if kind in GRAPHS else 2 if kind == "map" else 1):
            tally, width = self._tallies[number, column], 2 if kind in PAIRED else 1
            for by, items in (1, added), (-1, gone):
                for item in items[column::width]:
                    each = self._item(item, _DEPTH)
                    differs |= not tally[each] or not tally[each] + by
                    tally[each] += by
                    if not tally[each]:
                        del tally[each]
        if differs:
            self._present.pop(number, None)
            self.has_changed = True

    def outlined(self, number: int) -> Outlined:
        """The outline of a variable's value at this step."""
        if number not in self._present or self.sizes.get(number):
            is_collection = len(self.table[number]) == 1
            found = self._outline_whole(number) if is_collection else self._item(number, _DEPTH + 1)
            self._present[number] = found
        return self._present[number]

    def graph(self, number: int) -> tuple[int, set[tuple[int, int]]]:
        """A graph's count of vertices, and its edges with their weights."""
        if number not in self._graphs:
            content = self.contents[number]
            rows = zip(content[::2], content[1::2], strict=True)
            edges = {row for row in rows if row[1] != NOTHING}
            self._graphs[number] = len(content) // 2 - len(edges), edges
        return self._graphs[number]

    def _outline_whole(self, number: int) -> Outlined:
        kind, is_cut = self.table[number][0], bool(self.sizes.get(number))
        if kind in GRAPHS:
            family = self._survey.run["families"].get(number)
            return Outlined(self._shared(kind, is_cut=is_cut), 0 if family is None else 1 << family)
        keys = [each for each in self._tallies[number, 0] if each.outline.kind != "nil"]
        items = frozenset(each.outline for each in keys)
        values = frozenset(each.outline for each in self._tallies[number, 1])
        axes = self._survey.axes(number) if kind in INDEXED and not is_cut else None
        rows = {each.kind for each in (values if kind == "map" else items)}
        is_table = axes and (axes.form == "pairs" or (rows and rows.issubset(INDEXED)))
        outline = self._shared(
            kind,
            items=items,
            values=frozenset(each for each in values if each.kind != "nil"),
            is_weights=bool(values) and self._survey.ever[number].keys() <= self._weights,
            table=axes.form if axes and is_table else "",
            is_cut=is_cut,
        )
        return Outlined(outline, reduce(and_, [each.families for each in keys], -1))

    def _outline_item(self, number: int, depth: int) -> Outlined:
        """An item's outline holds for the whole run, so a collection's covers all it ever has."""
        kind, *parts = self.table[number]
        if kind == "edge":
            return Outlined(self._shared(kind), self._families.get(oldest(number, self.table), 0))
        families = self._families.get(number, 0)
        if kind in ("set", "list") and depth:
            inner = [self._item(row[0], depth - 1) for row in self._survey.ever[number]]
            outline = self._shared(kind, items=frozenset(each.outline for each in inner))
            return Outlined(outline, reduce(and_, [each.families for each in inner], -1))
        if kind == "tuple" and depth and not families and len(parts) <= _LONGEST_TUPLE:
            inner = [self._item(part, depth - 1) for part in parts]
            pairs = combinations(range(len(parts)), 2)
            joined = frozenset((i, j) for i, j in pairs if (parts[i], parts[j]) in self._ends)
            outline = self._shared(kind, parts=tuple(x.outline for x in inner), joined=joined)
            return Outlined(outline, reduce(or_, [each.families for each in inner], 0))
        is_shade = kind == "string" and parts[0][1:-1].lower() in SHADES
        colour = number if number in self._survey.colour_values else None
        outline = self._shared(kind, bool(families), is_shade, colour)
        return Outlined(outline, -1 if kind == "nil" else families)

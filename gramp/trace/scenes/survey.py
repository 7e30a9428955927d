"""The facts of a whole run, which keep its pictures steady from step to step."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

from gramp.graph.edges import is_number
from gramp.graph.sets import Set
from gramp.pictures.drawing.layers import label_of
from gramp.pictures.style import NAMED_COLOURS
from gramp.trace.recording import RESULT, Recorder
from gramp.trace.replay import Activation, Replay

MAX_CELLS = 20_000
"""A larger table is only listed, since the page reads all its cells at each step."""

GRAPHS = ("graph", "digraph")
PAIRED = ("map", "record", "heap", *GRAPHS)
INDEXED = ("list", "map")

Heads = dict[Any, int | str]
"""The keys of a table's rows or columns, each with its value's number or a list's index as text."""


class Axes(NamedTuple):
    rows: Heads
    columns: Heads
    form: str  # "pairs" for a map with pair keys, "ragged" for lists of unequal length, or "rows"
    widest: str  # the longest text of a cell, so that the columns stay put


class Survey(Replay):
    def __init__(self, recorder: Recorder, run: dict[str, Any]) -> None:
        """`run` is the recording's description."""
        super().__init__(recorder)
        self.run = run
        self.ever: defaultdict[int, dict[tuple[int, ...], None]] = defaultdict(dict)  # all rows
        self.longest: defaultdict[int, int] = defaultdict(int)
        self.varying: set[tuple[int, int]] = set()  # the routine and slot of each that changes
        self.colour_values: set[int] = set()  # the integers in variables named like GRAY
        self._holders: dict[int, tuple[int, set[tuple[int, int]]]] = {}
        self._colour_slots = {
            (number, slot)
            for number, routine in run["routines"].items()
            for slot, variable in enumerate(routine["variables"])
            if variable["name"].lower() in NAMED_COLOURS
        }
        self.axes = cache(self._find_axes)
        self.advance_to(len(recorder.steps) - 1)

    def assign(self, frame: Activation, slot: int, number: int) -> None:
        variable = frame.routine, slot
        if slot in frame.slots or slot == RESULT:
            self.varying.add(variable)
        super().assign(frame, slot, number)
        if slot != RESULT and slot in frame.slots:
            if len(self.table[number]) == 1:
                _, holders = self._holders.setdefault(number, (self.position, set()))
                holders.add(variable)
            elif variable in self._colour_slots and self.table[number][0] == "integer":
                self.colour_values.add(number)

    def splice(self, number: int, at: int, removed: int, added: list[int]) -> None:
        super().splice(number, at, removed, added)
        content = self.contents[number]
        if self.table[number][0] in PAIRED:
            part = content[at - at % 2 : at + len(added)]  # a new weight comes without its edge
            self.ever[number] |= dict.fromkeys(zip(part[::2], part[1::2], strict=True))
        else:
            self.ever[number] |= dict.fromkeys(zip(added))
        self.longest[number] = max(self.longest[number], len(content))
        if number in self._holders and self._holders[number][0] < self.position:
            self.varying |= self._holders[number][1]

    def _find_axes(self, number: int) -> Axes | None:
        """All the keys that a list or map ever has as a table, so that the table never grows."""
        table, ever = self.table, self.ever[number]
        inner = list(dict.fromkeys(row[-1] for row in ever if table[row[-1]][0] in INDEXED))
        keys = [table[row[0]] for row in ever] if table[number][0] == "map" else []
        if inner:
            cells = [row[-1] for each in inner for row in self.ever[each]]
            rows = self._heads(number)
            columns = {key: head for each in inner for key, head in self._heads(each).items()}
            lengths = {table[each][0] == "list" and self.longest[each] for each in inner}
            form = "ragged" if len(lengths) > 1 else "rows"
        elif keys and all(key[0] == "tuple" and len(key) == 3 for key in keys):
            cells, form = [row[-1] for row in ever], "pairs"
            rows, columns = ({self.value(key[at]): key[at] for key in keys} for at in (1, 2))
        else:
            return None
        is_bulky = any(table[cell][0] in (*INDEXED, *GRAPHS, "record") for cell in cells)
        if is_bulky or not 0 < len(rows) * len(columns) <= MAX_CELLS:
            return None
        row_keys = _in_order(rows)
        column_keys = row_keys if columns.keys() <= rows.keys() else _in_order(columns)
        columns = {key: columns[key] for key in column_keys if key in columns}
        widest = max(
            (label_of(self.value(cell)) for cell in dict.fromkeys(cells)), key=len, default=""
        )
        return Axes({key: rows[key] for key in row_keys}, columns, form, widest)

    def _heads(self, number: int) -> Heads:
        if self.table[number][0] == "list":
            return {at: str(at) for at in range(self.longest[number])}
        return {self.value(key): key for key, _ in self.ever[number]}


def _in_order(keys: Iterable[Any]) -> list[Any]:
    """Numbers go by value and sets by size. Other keys stay in the order of their coming."""
    if all(is_number(key) or isinstance(key, Set) for key in keys):
        return sorted(keys, key=lambda key: len(key) if isinstance(key, Set) else key)
    return list(keys)

"""Recording a run as the changes from each step to the next.

A step is [point, change…]. A change is [ENTER, routine, depth of the frame it is written in],
[LEAVE], [SET, depth, slot, value], [OUTPUT, text], or one of the mirror's edits.
"""

from __future__ import annotations

import json
import sys
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from types import FrameType, FunctionType
from typing import Any, TypeVar

from gramp.compiler.emit.tracing import Routine
from gramp.compiler.interface import External, Mode
from gramp.graph.model import Edge, Graph
from gramp.trace.mirror import NOTHING, Full, Mirror, Row, Shadow, as_json
from gramp.trace.placing import Placing
from gramp.trace.slots import Slots, is_library_setup
from gramp.trace.watching import Watcher
from gramp.values.spelling import python_name
from gramp.values.types import MISSING

T = TypeVar("T")

MAX_STEPS = 200_000
"""A page goes through all its steps when it opens, which should take under a second."""

MAX_BYTES = 9_000_000
"""A page of this size can still be mailed."""

MAX_OUTPUT = 200_000
"""Later characters of output are left out, as a browser is slow to lay out more."""

ENTER, LEAVE, SET, OUTPUT = 0, 1, 2, 5
RESULT = -1  # the slot of what a call returns

_GRAPHS_REMEMBERED = 20


@dataclass(slots=True)
class _Call:
    frame: FrameType
    home: object  # what the calls of its inner procedures find it by
    depth: int
    around: _Call | None  # the running call of the routine that it is written in
    point: int
    spellings: list[tuple[str, bool | None]]
    values: list[object]
    slots: Slots
    silent: bool  # a brief helper has no steps, unless it calls a procedure that has
    numbers: dict[int, int] = field(default_factory=dict)
    touched: dict[int, object] = field(default_factory=dict)
    pending: dict[int, object] = field(default_factory=dict)  # touched before a call that it made


class Recorder(Watcher):
    def __init__(self) -> None:
        super().__init__(touches=True)
        self.steps: list[str] = []  # as JSON
        self.slots: dict[int, Slots] = {}  # of the routines that have run
        self.stopped: str | None = None  # the limit that was reached
        self.mirror = Mirror(self._emit, self._spend, self._note_graph)
        self.placing = Placing()
        self.graphs: dict[int, Graph] = {}  # those that can be drawn, by number
        self.graph_items: dict[int, dict[int, None]] = {}  # all that each graph has ever had
        self.graphs_beside: dict[int, list[int]] = {}  # those in use when each one appeared
        self._in_use: list[Shadow] = []
        self._changes: list[str] = []
        self._calls: list[_Call] = []
        self._open: defaultdict[object, list[_Call]] = defaultdict(list)
        self._weights: dict[int, tuple[Edge, object]] = {}
        self._bytes = 0
        self._output = 0
        self._quiet = 0  # how deep the run is in the library's setup
        self._busy = False

    @cached_property
    def parsed(self) -> tuple[list[list[Any]], list[list[Any]]]:
        """The mirror's table and the steps as lists, once the run is over."""
        values, steps = (json.loads(f"[{','.join(x)}]") for x in (self.mirror.table, self.steps))
        return values, steps

    def enter(self, routine: int) -> None:
        if self.stopped:
            return
        described, frame = self.plan.routines[routine], sys._getframe(1)
        if self._quiet or is_library_setup(described):
            self._quiet += 1
            return
        if routine not in self.slots:
            self.slots[routine] = Slots(described, self._earlier_names(described, frame), frame)
        slots = self.slots[routine]
        if self._calls and self._calls[-1].silent and not slots.is_brief:
            self._record(self._calls[-1].point, None)
        around = None
        if described.parent is not None:
            candidates = self._open[self._home(described.parent, frame)]
            around = candidates[-1] if candidates else None
        spellings = slots.spellings[: slots.own] if around else slots.spellings
        home, values = self._home(routine, frame), [MISSING] * len(spellings)
        depth, point = len(self._calls), described.start
        call = _Call(frame, home, depth, around, point, spellings, values, slots, slots.is_brief)
        if self._calls:
            caller = self._calls[-1]
            call.touched, caller.touched = caller.touched, {}
            caller.pending |= call.touched
        self._calls.append(call)
        self._open[call.home].append(call)
        self._add_later(f"[{ENTER},{routine},{around.depth if around else NOTHING}]")

    def _home(self, routine: int, frame: FrameType) -> object:
        """A session's inputs share their top level."""
        return routine if self.plan.routines[routine].procedure else str(id(frame.f_globals))

    def _earlier_names(self, routine: Routine, frame: FrameType) -> list[str]:
        """The variables from the prompt's earlier inputs that the watched code mentions."""
        if routine.procedure or routine.names.mode is not Mode.INTERACTIVE:
            return []
        mentioned = {
            name.name: None
            for each in self.plan.routines
            if each.names.mode is Mode.INTERACTIVE and not each.procedure
            for name, meaning in each.names.meaning.items()
            if meaning is None or isinstance(meaning, External) or meaning.scope is each.names.top
        }
        values = {name: frame.f_globals.get(python_name(name), MISSING) for name in mentioned}
        return [n for n, v in values.items() if v is not MISSING and type(v) is not FunctionType]

    def touch(self, value: T) -> T:
        if self._calls and not self.stopped:
            if id(value) in self.mirror.shadows:
                self._calls[-1].touched[id(value)] = value
            elif isinstance(value, Edge) and value in self.mirror.edges:
                self._weights.setdefault(id(value), (value, value.weight))
        return value

    def step(self, point: int) -> None:
        if not self.stopped and not self._quiet:
            if self._calls[-1].silent:
                self._calls[-1].point = point
            else:
                self._record(point, None)

    def leave(self, point: int, value: T) -> T:
        if self._quiet:
            self._quiet -= 1
        elif not self.stopped:
            call = self._calls[-1]
            if not call.silent:
                self._record(point, value)
                for each in (*call.values, value):
                    self.mirror.release(each)
            self._open[self._calls.pop().home].pop()
            if call.silent and self._calls:
                self._calls[-1].touched |= call.touched | call.pending
            if call.silent and self._changes and self._changes[-1].startswith(f"[{ENTER},"):
                self._bytes -= len(self._changes.pop()) + 1
            else:
                self._add_later(f"[{LEAVE}]")
        return value

    def with_recording(self, write: Callable[[str], None]) -> Callable[[str], None]:
        """Wraps `write`, so that the output is recorded too."""

        def write_and_record(text: str) -> None:
            write(text)
            room = MAX_OUTPUT - self._output
            self._output += len(text)
            if room >= 0 and not self.stopped:
                rest = "\n… the rest of the output is left out\n" if len(text) > room else ""
                self._add_later(as_json([OUTPUT, text[:room] + rest]))

        return write_and_record

    def fail(self) -> None:
        """Records one more step, with what changed between the last one and the error."""
        # An interruption may have come in the middle of a step, and left the mirror half done.
        if self._calls and not self.stopped and not self._busy:
            self._record(self._calls[-1].point, None)

    def _record(self, point: int, result: object) -> None:
        self._busy = True
        self._calls[-1].point, self._calls[-1].silent = point, False
        try:
            if len(self.steps) >= MAX_STEPS:
                raise Full(f"{MAX_STEPS:,} steps")
            self._find_changes(result)
            self._spend(len(str(point)) + len("[],"))
            self.steps.append(f"[{','.join([str(point), *self._changes])}]")
        except Full as limit:
            self.stopped = str(limit)
        self._changes = []
        self._busy = False

    def _find_changes(self, result: object) -> None:
        mirror, top = self.mirror, self._calls[-1]
        for value in (*top.touched.values(), *top.pending.values()):
            mirror.suspect(value)
        top.touched, top.pending = {}, {}
        call: _Call | None = top
        while call is not None:
            local, shared, values = call.frame.f_locals, call.frame.f_globals, call.values
            for slot, (name, is_global) in enumerate(call.spellings):
                if slot in call.slots.witnesses:
                    offset = self.plan.points[call.point].span[0]
                    if witness := call.slots.witness_at(slot, offset):
                        name, is_global = witness, False
                if is_global is None:
                    value = call.frame.f_builtins[name] or MISSING
                else:
                    value = (shared if is_global else local).get(name, MISSING)
                if value is not values[slot]:
                    self._set(call, slot, mirror.bind(values[slot], value))
                    values[slot] = value
                    if slot in call.slots.placing:
                        self.placing.note_variable(call.slots.placing[slot], value, len(self.steps))
            call = call.around
        if result is not None:
            self._set(top, RESULT, mirror.bind(MISSING, result))
        mirror.update()
        for edge, weight in self._weights.values():
            if edge.weight is not weight:
                mirror.reweighed(edge)
        self._weights.clear()

    def _set(self, call: _Call, slot: int, number: int) -> None:
        if call.numbers.get(slot, NOTHING) != number:
            call.numbers[slot] = number
            self._add(f"[{SET},{call.depth},{slot},{number}]")

    def _emit(self, change: list[Any]) -> None:
        self._add(as_json(change))

    def _add(self, change: str) -> None:
        self._spend(len(change) + 1)
        self._changes.append(change)

    def _add_later(self, change: str) -> None:
        """Adds a change between steps, unchecked, since `Full` would reach the program there."""
        self._bytes += len(change) + 1
        self._changes.append(change)

    def _spend(self, size: int) -> None:
        self._bytes += size
        if self._bytes > MAX_BYTES:
            raise Full(f"{MAX_BYTES // 1_000_000} MB")

    def _note_graph(self, shadow: Shadow, rows: list[Row]) -> None:
        if shadow.number not in self.graph_items:
            self.graphs[shadow.number] = shadow.value
            self.placing.note_graph(shadow.number, shadow.value, len(self.steps))
            others = [each for each in self._in_use[-_GRAPHS_REMEMBERED:] if each.holders]
            self.graphs_beside[shadow.number] = [each.number for each in others]
            self._in_use = [*others, shadow]
        self.graph_items.setdefault(shadow.number, {}).update((row[0], None) for row in rows)

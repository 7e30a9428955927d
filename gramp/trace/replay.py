"""A recording played forwards, into Gramp's own values. `page/replay.js` does so for the page."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from gramp.graph.model import CopiedEdge, Graph
from gramp.graph.sets import Set
from gramp.trace.mirror import NOTHING, SIZE, SPLICE
from gramp.trace.recording import ENTER, LEAVE, SET, Recorder
from gramp.values.types import Record
from gramp.values.worklists import Heap, Queue, Stack


@dataclass(eq=False, slots=True)
class Activation:
    """A running call of a routine."""

    routine: int
    around: Activation | None  # the running call of the routine that it is written in
    callers: list[Activation]  # the nearest waiting call of each other routine, nearest first
    point: int = NOTHING
    slots: dict[int, int] = field(default_factory=dict)  # the latest to be set comes last


class Replay:
    """A subclass hears of the changes by overriding `assign` and `splice`."""

    def __init__(self, recorder: Recorder) -> None:
        self.frames: list[Activation] = []
        self.position = -1
        self.contents: defaultdict[int, list[int]] = defaultdict(list)
        self.recursive: set[int] = set()  # the routines that have been called within themselves
        self.sizes: dict[int, object] = {}  # of the collections that were too large to record
        self.table, self.steps = recorder.parsed
        self._recorder = recorder
        self._values: dict[int, Any] = {}  # of this step

    def advance_to(self, position: int) -> None:
        while self.position < position:
            self.position += 1
            step = self.steps[self.position]
            for change in step[1:]:
                kind = change[0]
                if kind == SET:
                    self.assign(self.frames[change[1]], change[2], change[3])
                elif kind == SPLICE:
                    self.splice(*change[1:])
                elif kind == ENTER:
                    self.enter(change[1], change[2])
                elif kind == LEAVE:
                    self.frames.pop()
                elif kind == SIZE:
                    self.sizes[change[1]] = change[2]
            self.frames[-1].point = step[0]
        self._values = {}

    def enter(self, routine: int, around: int) -> None:
        frames = self.frames
        waiting = [frames[-1], *frames[-1].callers] if frames else []
        callers = [each for each in waiting if each.routine != routine]
        if len(callers) < len(waiting):
            self.recursive.add(routine)
        frames.append(Activation(routine, None if around == NOTHING else frames[around], callers))

    def assign(self, frame: Activation, slot: int, number: int) -> None:
        frame.slots.pop(slot, None)
        if number != NOTHING:
            frame.slots[slot] = number

    def splice(self, number: int, at: int, removed: int, added: list[int]) -> None:
        self.contents[number][at : at + removed] = added

    def number_of(self, routine: int, slot: int, field: str | None) -> int:
        """The value of a variable in the nearest call of its routine, or of a field of that."""
        top = self.frames[-1]
        number = next(each for each in [top, *top.callers] if each.routine == routine).slots[slot]
        return number if field is None else self.fields(number)[field]

    def value(self, number: int) -> Any:
        """The value at this step, or "…" if it is too large to record or is inside itself."""
        originals = self._recorder.mirror.originals
        if number in originals:
            return originals[number]
        if number not in self._values:
            self._values[number] = "…"
            if not self.sizes.get(number):
                self._values[number] = self._rebuilt(number)
        return self._values[number]

    def fields(self, record: int) -> dict[str, int]:
        parts = self.contents[record]
        return dict(zip(map(self.value, parts[::2]), parts[1::2], strict=True))

    def _rebuilt(self, number: int) -> Any:
        kind, *parts = self.table[number]
        items = [
            None if part == NOTHING else self.value(part) for part in parts or self.contents[number]
        ]
        if kind in ("graph", "digraph"):
            return self._graph(number, kind == "digraph", items)
        return _collection(kind, items)

    def _graph(self, number: int, directed: bool, items: list[Any]) -> Graph:
        rows = list(zip(items[::2], items[1::2], strict=True))
        graph = Graph(directed, [item for item, weight in rows if weight is None])
        if rows:  # an empty graph is not noted
            graph.merged = self._recorder.graphs[number].merged
        for item, weight in rows:
            if weight is not None:
                edge = CopiedEdge(item)
                edge.weight = weight
                graph.attach(edge)
        return graph


def _collection(kind: str, items: list[Any]) -> Any:
    pairs = list(zip(items[::2], items[1::2], strict=False))
    match kind:
        case "tuple":
            return tuple(items)
        case "set" | "range":
            return Set.of(items)
        case "map":
            return dict(pairs)
        case "record":
            return Record(**dict(pairs))
        case "heap":
            heap = Heap()
            for item, priority in pairs:
                heap.push(item, priority)
            return heap
        case "stack" | "queue":
            work = Stack() if kind == "stack" else Queue()
            work.items.extend(reversed(items) if kind == "stack" else items)
            return work
    return items

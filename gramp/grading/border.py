"""Values between the tests and a submission.

Each crosses as a copy, so the submission never holds anything that the tests will look at. Two
things are carried back: an edge of the tests returns as their own edge, and a collection that the
submission made follows what later calls do to it, as a data structure must.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from types import FunctionType
from typing import Any

from gramp.graph.changes import ChangeLog
from gramp.graph.derive import derived
from gramp.graph.edges import NUMBERS
from gramp.graph.freezing import freeze
from gramp.graph.model import CopiedEdge, Edge, Graph
from gramp.graph.sets import Set
from gramp.runtime.limits import MEGABYTE, MemoryLimit
from gramp.values.faults import Fault
from gramp.values.procedures import signature_of
from gramp.values.schemas import CONTAINERS, is_frozen, refill, take_apart
from gramp.values.spelling import gramp_name
from gramp.values.types import Boolean, Lazy, Range, Record
from gramp.values.worklists import WorkList

_UNCHANGING = NUMBERS | {str, Boolean, type(None), Range, type, bool}
"""The last two are among the parts of a heap."""

_COLLECTIONS = (Set, list, dict, Record, WorkList)

_BYTES_AN_ITEM = 100
"""This is a rough mean. A collection itself counts as two items, and a vertex or edge as three."""

_GENERATIONS_IN_MEMORY = 8
"""A generation of results may take an eighth of a test's memory, and two are kept."""

Side = Callable[[bool], AbstractContextManager[None]]
"""Gives the surroundings in which the submission's code runs, or else those of the tests."""


class Border:
    """Carries the values of one test, which runs within this limit on memory."""

    def __init__(self, side: Side, memory: MemoryLimit | None, changes: ChangeLog) -> None:
        self._side = side
        self.changes = changes  # the tests' log
        self.lent: dict[Edge, Edge] = {}  # the tests' edges, which their copies find by equality
        # The tests' copies of the submission's collections are held by address, in two generations.
        self.recent: dict[int, Any] = {}
        self._older: dict[int, Any] = {}
        self.items = 0  # how many have come out during the recent generation
        self.has_dropped = False  # whether any collection has stopped following its calls
        self._most_bytes = (
            (memory.megabytes if memory else math.inf) * MEGABYTE / _GENERATIONS_IN_MEMORY
        )
        self.procedures: dict[Any, Any] = {}  # each to its stand-in on the other side, and back

    def fetch(self, read: Callable[[], Any]) -> Any:
        """A value of the submission's, for the tests."""
        with self._side(True):
            return _Outward(self).carry(read())

    def stand_in(self, procedure: FunctionType, is_students: bool) -> Any:
        if procedure not in self.procedures:
            signature = signature_of(procedure)
            call = self._call_submission if is_students else self._call_tests

            def stand_in(*arguments: Any, **named: Any) -> Any:
                if mismatch := signature.mismatch(len(arguments), [*map(gramp_name, named)]):
                    hint = f"the submission defines {signature}" if is_students else mismatch[1]
                    raise Fault(mismatch[0], hint)
                return call(procedure, arguments, named)

            stand_in.__name__ = procedure.__name__
            self.procedures |= {procedure: stand_in, stand_in: procedure}
        return self.procedures[procedure]

    def _call_submission(self, procedure: Any, arguments: Any, named: Any) -> Any:
        inward, outward = _Inward(self), _Outward(self)
        arguments, named = inward.carry((arguments, named))
        own = [(copy, x) for x, copy in inward.done.values() if self._is_followed(x)]
        self._renew([source for _, source in own])
        with self._side(True):
            result = procedure(*arguments, **named)
            outward.sources = {id(copy): source for source, copy in inward.done.values()}
            outward.done = {id(copy): (copy, source) for copy, source in own}
            outward.counts_graphs = False  # each takes the place of an earlier copy
            for copy, source in own:
                outward.fill(source, copy)
            outward.counts_graphs = True
            return outward.carry(result)

    def _call_tests(self, procedure: Any, arguments: Any, named: Any) -> Any:
        arguments, named = _Outward(self).carry((arguments, named))
        with self._side(False):
            return _Inward(self).carry(procedure(*arguments, **named))

    def _is_followed(self, value: object) -> bool:
        return id(value) in self.recent or id(value) in self._older

    def _renew(self, passed: list[Any]) -> None:
        """Drops what has long not been passed back, or all of a test's results would stay alive.

        A list or a map cannot be held weakly, so age must stand in for being out of use.
        """
        if self.items * _BYTES_AN_ITEM > self._most_bytes:
            self.has_dropped |= bool(self._older)
            self._older, self.recent, self.items = self.recent, {}, 0
        self.recent.update({id(value): value for value in passed})


class _Crossing:
    """One deep copy, which keeps what is shared shared."""

    is_outward: bool
    counts_graphs: bool  # whether a graph adds to the border's `items`

    def __init__(self, border: Border) -> None:
        self.border = border
        self.done: dict[int, tuple[Any, Any]] = {}  # each value and its copy, by its address

    def carry(self, value: Any) -> Any:
        kind = type(value)
        if kind in _UNCHANGING or (kind is tuple and _UNCHANGING.issuperset(map(type, value))):
            return value
        if known := self.done.get(id(value)):
            return known[1]
        copy = self._start(value)
        self.done[id(value)] = value, copy
        if kind is not Set and isinstance(value, _COLLECTIONS):
            self.fill(copy, value)
        if self.counts_graphs and kind is Graph:
            self.border.items += 3 * (len(copy.V) + len(copy.E))
        elif self.is_outward and isinstance(value, _COLLECTIONS) and not is_frozen(value):
            self.border.recent[id(copy)] = copy
            self.border.items += 2 + len(vars(copy) if kind is Record else copy)
        return copy

    def _all(self, items: Iterable[Any]) -> list[Any]:
        return [item if type(item) in _UNCHANGING else self.carry(item) for item in items]

    def _start(self, value: Any) -> Any:
        """Makes the copy, which starts empty if it may come to hold itself."""
        match value:
            case Edge():
                return self.edge(value)
            case tuple():
                return tuple(self._all(value))
            case Set():  # a view such as G.V becomes an ordinary set
                members = Set.of(self._all(value))
                return freeze(members) if is_frozen(value) else members
            case list():
                return []
            case dict() | Record() | WorkList():
                return type(value)()
            case Graph():
                graph = derived(value, value.V, map(self.edge_of_graph, value.E), value.directed)
                return freeze(graph) if is_frozen(value) else graph
            case FunctionType():
                return self.border.stand_in(value, self.is_outward)
            case Lazy():  # it is worked out now, or each pass over it could give other items
                return Lazy(iter, self._all(value))
        raise Fault("a value of this kind cannot pass between the tests and a submission")

    def _part(self, part: Any) -> Any:
        if isinstance(part, dict):
            return {self.carry(key): self.carry(item) for key, item in part.items()}
        return type(part)(self._all(part)) if isinstance(part, CONTAINERS) else self.carry(part)

    def fill(self, copy: Any, value: Any) -> None:
        """Gives the copy of a collection the contents that the collection has now."""
        if isinstance(value, list):
            copy[:] = self._all(value)
        elif isinstance(value, dict):
            entries = self._part(value)
            if copy and list(copy) != list(entries):  # else a loop over it may go on
                copy.clear()
                self.border.changes.note(copy)
            copy.update(entries)
        elif isinstance(value, Set):
            refill(copy, take_apart(self._start(value), Set))
        else:
            refill(copy, [self._part(part) for part in take_apart(value, type(value))])

    def edge(self, edge: Edge) -> Edge:
        copy = CopiedEdge(edge)
        copy.origin = self.carry(edge.origin)
        return copy

    def edge_of_graph(self, edge: Edge) -> Any:
        return self.carry(edge)


class _Inward(_Crossing):
    is_outward = counts_graphs = False

    def edge(self, edge: Edge) -> Edge:
        self.border.lent[edge] = edge
        return super().edge(edge)


class _Outward(_Crossing):
    is_outward = counts_graphs = True

    def __init__(self, border: Border) -> None:
        super().__init__(border)
        self.sources: dict[int, Any] = {}  # what this call's arguments were copied from

    def _source(self, edge: Edge) -> Edge | None:
        return self.sources.get(id(edge)) or self.border.lent.get(edge)

    def edge(self, edge: Edge) -> Edge:
        return self._source(edge) or super().edge(edge)

    def edge_of_graph(self, edge: Edge) -> Any:
        """A graph keeps the weights that the submission gave it, but not as the tests' edges."""
        source = self._source(edge)
        if source and source.weight != edge.weight:
            return Edge(edge.u, edge.v, edge.weight, edge.directed, source)
        return self.carry(edge)

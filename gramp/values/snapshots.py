"""Putting values back as they were, in place."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, islice
from operator import attrgetter, is_, itemgetter
from types import CellType, FunctionType
from typing import Any

from gramp.graph.changes import ChangeLog
from gramp.values.schemas import CONTAINERS, SCHEMAS, storage_of
from gramp.values.types import MISSING

_QUICK_ENTRIES = 1000
"""Checking this many takes some tens of microseconds."""


def are_identical(one: list[Any], other: list[Any]) -> bool:
    """Compares by identity, since equality would take 1 for 1.0, and an edge for its copy."""
    return len(one) == len(other) and all(map(is_, one, other))


def cell_value(cell: CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return MISSING


def reachable(roots: Iterable[Any]) -> list[Any]:
    """Every value that these hold, however deeply. A procedure holds the variables it captured."""
    found: dict[int, Any] = {}
    pending = list(roots)
    while pending:
        value = pending.pop()
        kind = type(value)
        if id(value) in found:
            continue
        found[id(value)] = value
        if kind is dict:
            pending += [*value, *(x for key, x in value.items() if key != "__builtins__")]
        elif isinstance(value, (*CONTAINERS, tuple)):
            pending += value
        elif kind in SCHEMAS:
            pending += [getattr(value, name) for name in SCHEMAS[kind].parts]
        elif kind is FunctionType:
            pending += value.__closure__ or ()
        elif kind is CellType:
            pending.append(cell_value(value))
    return list(found.values())


class Snapshot:
    """Records what some values hold directly. What those hold must be listed too."""

    def __init__(self, values: list[Any]) -> None:
        self._cells = [each for each in values if type(each) is CellType]
        self._maps = [each for each in values if type(each) is dict]
        self._containers: list[Any] = self._maps + [
            each for each in values if isinstance(each, CONTAINERS) and not isinstance(each, dict)
        ]
        self._objects = [each for each in values if type(each) in SCHEMAS]
        self._holders: dict[str, list[Any]] = {}  # by the name of a slot that may change
        for each in self._objects:
            for name in SCHEMAS[type(each)].changing:
                self._holders.setdefault(name, []).append(each)
        self._sizes, self._contents = list(map(len, self._containers)), self._now()

    def __bool__(self) -> bool:
        return bool(self._sizes or self._contents)

    def _now(self) -> list[Any]:
        now = list(map(cell_value, self._cells))
        for name, holders in self._holders.items():
            now += map(attrgetter(name), holders)
        now += chain.from_iterable(self._containers)
        now += chain.from_iterable(map(dict.values, self._maps))
        return now

    def differs(self) -> bool:
        sizes = list(map(len, self._containers))
        return sizes != self._sizes or not are_identical(self._now(), self._contents)

    def undo(self, changes: ChangeLog) -> bool:
        """Puts everything back, and tells whether anything had changed."""
        if not self.differs():
            return False
        saved = iter(self._contents)
        for cell, value in zip(self._cells, saved, strict=False):
            cell.cell_contents = value
            if value is MISSING:
                del cell.cell_contents
        for name, holders in self._holders.items():
            for holder, value in zip(holders, saved, strict=False):
                setattr(holder, name, value)
        members = [list(islice(saved, size)) for size in self._sizes]
        for container, items in zip(self._containers, members, strict=True):
            _restore(container, items, saved, changes)
        for each in self._objects:
            SCHEMAS[type(each)].reset(each)
        return True


def _restore(container: Any, items: list[Any], values: Iterable[Any], changes: ChangeLog) -> None:
    """A container that still has these items is not emptied, so a loop over it may go on."""
    is_changed = not are_identical(container, items)
    if is_changed:
        container.clear()
        changes.note(container)
    if type(container) is dict:
        container.update(zip(items, values, strict=False))
    elif is_changed:
        (container.update if type(container) is set else container.extend)(items)


def snapshots(values: Iterable[Any]) -> tuple[Snapshot, Snapshot]:
    """Divides the values between a snapshot that is quick to check and one of the large ones.

    Variables are always in the first, and a value is never parted from its storage.
    """
    kinds = (*CONTAINERS, *SCHEMAS, CellType)
    owners = {id(each): each for each in values if isinstance(each, kinds)}
    for each in list(chain.from_iterable(map(storage_of, owners.values()))):
        owners.pop(id(each), None)
    groups = [[each, *storage_of(each)] for each in owners.values()]
    quick, large, room = list[Any](), list[Any](), _QUICK_ENTRIES
    for size, group in sorted([(_size(group), group) for group in groups], key=itemgetter(0)):
        room -= size
        (quick if room >= 0 or not size else large).extend(group)
    return Snapshot(quick), Snapshot(large)


def _size(group: list[Any]) -> int:
    if type(group[0]) is CellType or (type(group[0]) is dict and "__builtins__" in group[0]):
        return 0
    return sum([len(each) if isinstance(each, CONTAINERS) else 1 for each in group])

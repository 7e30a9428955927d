"""Running a piece of the program once more, in a way that leaves no mark on it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import CellType, FunctionType
from typing import Any

from gramp.runtime.host import DryRunEnded, Host
from gramp.runtime.units import UNITS, names_used_by
from gramp.values.schemas import CONTAINERS, SCHEMAS
from gramp.values.snapshots import Snapshot, cell_value

_LEAVES = frozenset({int, float, str, type(None)})


@contextmanager
def dry_run(host: Host, snapshot: Snapshot | None) -> Iterator[None]:
    """Nothing is printed or drawn meanwhile. Then chance and the snapshot's values are put back.

    What cannot be put back, such as saving a file or reading the input, raises `DryRunEnded`.
    """
    before, chance = host.is_dry_run, host.chance.getstate()
    try:
        host.is_dry_run = True
        yield
    finally:
        host.is_dry_run = before
        host.chance.setstate(chance)
        if snapshot is not None:
            snapshot.undo(host.changes)


def reachable(root: Callable[..., Any], most: int) -> list[Any]:
    """All that compiled code could change, or `DryRunEnded` if that is more than `most` values."""
    found: dict[int, Any] = {}
    pending: list[Any] = [root]
    while pending:
        value = pending.pop()
        kind = type(value)
        if kind in _LEAVES or id(value) in found:
            continue
        found[id(value)] = value
        if kind is FunctionType:
            pending += value.__closure__ or ()
            pending += _variables_used_by(value, found)
        elif kind is CellType:
            pending.append(cell_value(value))
        elif isinstance(value, (*CONTAINERS, tuple)):
            most -= len(value)
            if most < 0:
                raise DryRunEnded
            pending += value
            pending += value.values() if isinstance(value, dict) else ()
        elif schema := next((SCHEMAS[each] for each in kind.__mro__ if each in SCHEMAS), None):
            pending += [getattr(value, name) for name in schema.parts]
    return list(found.values())


def _variables_used_by(function: Any, found: dict[int, Any]) -> list[Any]:
    """A file's variables are noted as a whole, but only those that the code names are followed."""
    variables, outer = function.__globals__, function.__builtins__
    if UNITS not in outer:
        return []
    found[id(variables)] = variables
    names = set(names_used_by(function.__code__)) - {UNITS}
    used = [table[name] for table in (variables, outer) for name in names if name in table]
    modules = [each for each in used if type(each) is dict and "__builtins__" in each]
    for module in modules:
        found[id(module)] = module
        used += [value for name, value in module.items() if name != "__builtins__"]
    return used

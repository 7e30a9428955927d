"""Telling when a graph fails a claim only because of what earlier graphs left behind."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from gramp.base.errors import listed
from gramp.claims.trials import Claim, Trials
from gramp.graph.edges import is_label
from gramp.graph.samples import Sketch
from gramp.messages.evidence import Remark
from gramp.runtime.host import DryRunEnded
from gramp.runtime.modules import Modules
from gramp.runtime.stack import run_aside
from gramp.values.display import show
from gramp.values.faults import TimedOut
from gramp.values.fields import FieldStore
from gramp.values.snapshots import cell_value
from gramp.values.spelling import gramp_name
from gramp.values.types import MISSING

if TYPE_CHECKING:
    from gramp.claims.dry_runs import Copy

_MOST_SECONDS = 5.0
_COMPARED_LENGTH = 10_000


def leftovers(
    claim: Claim, modules: Modules, copy: Copy | None, sketch: Sketch, seed: int | None
) -> list[Remark]:
    """A remark if the claim holds on the graph alone. `copy` is from before the first graph.

    Without the `seed` that it failed with, nothing can be said of a claim that uses chance.
    """
    submission = None if modules.host.is_dry_run else modules.host.submission

    def culprits() -> list[str] | None:
        if copy:
            trials = Trials(copy.procedure, copy.host, copy.reset)
        elif submission:
            fields = [f"the field `{x.name}`" for x in submission.fields.values() if x.table]
            trials = Trials(claim, modules.host, submission.restart)
        else:
            return None
        if trials.attempt(sketch, seed or 0) or (seed is None and trials.drew_since(0)):
            return None
        if copy:
            return _fields(modules, copy, sketch, seed or 0) or list(_changed(claim, modules, copy))
        return None if submission and submission.drew() else fields

    chance = modules.host.chance.getstate()
    try:
        found = run_aside(culprits, _MOST_SECONDS) if copy or submission else None
    except (DryRunEnded, TimedOut, RecursionError, MemoryError):
        return []
    finally:
        modules.host.chance.setstate(chance)
    if found is None:
        return []
    what = listed(found) if found else "something"
    return [
        Remark(f"it holds on this graph alone, and fails because an earlier one left {what} behind")
    ]


def _fields(modules: Modules, copy: Copy, sketch: Sketch, seed: int) -> list[str]:
    """The fields whose values, as they are now, each make the claim fail by themselves."""
    found = []
    for field in [each for each in copy.values if type(each) is FieldStore]:
        left = {x: value for x, value in modules.fields[field.name].table.items() if is_label(x)}

        def leave(field: FieldStore = field, left: dict[Any, Any] = left) -> None:
            copy.reset()
            field.table.update(left)

        if left and Trials(copy.procedure, copy.host, leave).attempt(sketch, seed):
            found.append(f"the field `{field.name}`")
    return found


def _changed(claim: Any, modules: Modules, copy: Copy) -> Iterator[str]:
    """The fields and the variables in the claim's sight that are not as they were."""
    copy.reset()
    for field in [each for each in copy.values if type(each) is FieldStore]:
        table = modules.fields[field.name].table
        if any(is_label(x) and table[x] != field.table.get(x, MISSING) for x in table):
            yield f"the field `{field.name}`"
    now, before = map(_in_sight, (claim, copy.procedure))
    for name, value in before.items():
        texts = (show(each, _COMPARED_LENGTH) for each in (value, now.get(name)))
        if gramp_name(name) and name != "__builtins__" and len(set(texts)) > 1:
            yield f"a value in `{gramp_name(name)}`"


def _in_sight(function: Any) -> dict[str, Any]:
    cells = map(cell_value, function.__closure__ or ())
    return {**function.__globals__, **dict(zip(function.__code__.co_freevars, cells, strict=True))}

"""From whatever a running program raised to a `GrampError` with its place and its calls."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from types import FrameType, TracebackType
from typing import TYPE_CHECKING, Any, NamedTuple

from gramp.base.errors import GrampError, counted
from gramp.compiler.interface import Site
from gramp.graph.errors import GraphError
from gramp.graph.freezing import NotAKey
from gramp.graph.model import Graph
from gramp.messages import failures
from gramp.messages.evidence import COUNTEREXAMPLE_LENGTH, NOTES
from gramp.messages.sites import SiteFailure, explain
from gramp.runtime.limits import MEGABYTE, MemoryLimit, system_limit
from gramp.runtime.units import UNITS, Unit, unit_of
from gramp.values.display import show
from gramp.values.families import family_of
from gramp.values.faults import CollectionChanged, FailedCheck, Fault
from gramp.values.spelling import gramp_name
from gramp.values.types import MISSING, Lazy

if TYPE_CHECKING:
    from gramp.runtime.modules import Modules

_INNER_CALLS, _OUTER_CALLS = 6, 3
_FRAMES_READ = 200
"""At each end of a long chain; those between are only counted."""

_FRAMES_WITH_CASES = 20
_CASE_LENGTH = 2000
_RELAY = "gramp_relay"

_ORDINARY_FAILURES = (
    *(FailedCheck, CollectionChanged, GraphError, TypeError, ValueError),
    *(LookupError, ArithmeticError, AttributeError, RuntimeError),
)


class Frame(NamedTuple):
    python: FrameType
    unit: Unit
    site: Site

    @property
    def procedure(self) -> str:
        """The procedure's name, which is empty for a file, a test or a comprehension."""
        return gramp_name(self.python.f_code.co_name)

    @property
    def place(self) -> str:
        source, offset = self.unit.source, self.site.span[0]
        return f"{source.name}:{source.line_of(offset)}:{source.column_of(offset)}"

    def read(self, variable: str) -> Any:
        for table in (self.python.f_locals, self.python.f_globals, self.python.f_builtins):
            if variable in table:
                return table[variable]
        return MISSING


def report(error: BaseException, modules: Modules, memory: MemoryLimit | None) -> GrampError:
    """The error as the user sees it. This uses up its traceback."""
    placed = _placed(error, modules, memory)
    _unlink(error.__traceback__)
    return placed


def relayed(error: BaseException, caller: str, inner: GrampError) -> BaseException:
    """Marks an error as one that was placed elsewhere, in code that the built-in `caller` ran."""
    setattr(error, _RELAY, (caller, inner))
    return error


def _placed(error: BaseException, modules: Modules, memory: MemoryLimit | None) -> GrampError:
    if os.environ.get("GRAMP_DEBUG"):
        import traceback

        traceback.print_exception(error, limit=-20)
    frames, unread_calls = _gramp_frames(error.__traceback__)
    if failures.is_lack_of_memory(error):
        megabytes = memory.megabytes if memory else None
        is_ours = megabytes is not None and megabytes * MEGABYTE < system_limit("RLIMIT_AS")
        fault = failures.out_of_memory(megabytes if is_ours else None, deep=unread_calls > 0)
    else:
        fault = _fault(error, frames[-1] if frames else None, modules, unread_calls)
    if not frames:
        return GrampError(fault.message, hint=fault.hint, notes=fault.notes)
    # A mistake that shows inside the library is nearly always in the user's call.
    own = [at for at, frame in enumerate(frames) if not frame.unit.source.library]
    at = own[-1] if own else len(frames) - 1
    message, calls = fault.message, _calls(frames, unread_calls)
    if at < len(frames) - 1:
        called = frames[at + 1].procedure or "the library"
        message = message if message.startswith(f"{called} ") else f"in {called}: {message}"
        calls.insert(0, f"found at {frames[-1].place}")
    source, span = frames[at].unit.source, frames[at].site.span
    notes = list(fault.notes)
    if relay := getattr(error, _RELAY, None):
        caller, inner = relay
        notes = list(inner.notes)
        if inner.source and inner.source.library:
            calls[:0] = [f"found at {inner.file}:{inner.line}:{inner.column}", *inner.calls]
        elif inner.source:
            source, span = inner.source, inner.span
            calls[:0] = [*inner.calls, f"in {caller}, called at {frames[-1].place}"]
    notes += _cases(frames, notes) + getattr(error, NOTES, [])
    placed = GrampError(message, source, span, hint=fault.hint, notes=notes, calls=calls)
    placed.__cause__ = error.__cause__ if isinstance(error, Fault) else None
    placed.reached = frames[0].site.span[0]
    return placed


def _gramp_frames(traceback: TracebackType | None) -> tuple[list[Frame], int]:
    """The frames, outermost first, and how many calls were left out of the middle."""
    entries = []
    while traceback is not None:
        if UNITS in traceback.tb_frame.f_builtins:
            entries.append(traceback)
        traceback = traceback.tb_next
    middle = slice(_FRAMES_READ, -_FRAMES_READ)
    unread = sum(entry.tb_frame.f_code.co_name[0] != "$" for entry in entries[middle])
    del entries[middle]
    frames = []
    for entry in entries:
        code = entry.tb_frame.f_code
        if unit := unit_of(code, entry.tb_frame.f_builtins):
            frames.append(Frame(entry.tb_frame, unit, unit.site_at(code, entry.tb_lasti)))
    return frames, unread


def _unlink(traceback: TracebackType | None) -> None:
    """Takes a traceback apart. Python frees it by recursion, which overflows in a browser."""
    entries = []
    while traceback is not None:
        entries.append(traceback)
        traceback = traceback.tb_next
    while entries:
        entries.pop().tb_next = None


def _calls(frames: list[Frame], unread: int) -> list[str]:
    """Innermost first, with repetitions folded."""
    lines: list[str] = []
    for caller, callee in zip(frames[-2::-1], frames[::-1], strict=False):
        if callee.procedure:
            lines.append(f"in {callee.procedure}, called at {caller.place}")
        elif callee.python.f_code.co_name == "$main":
            lines.append(f"imported at {caller.place}")
    runs: list[tuple[str, int]] = []
    for line in lines:
        repeats = runs.pop()[1] if runs and runs[-1][0] == line else 0
        runs.append((line, repeats + 1))
    if unread and runs:
        longest = max(range(len(runs)), key=lambda at: runs[at][1])
        if runs[longest][1] >= _FRAMES_READ // 2:
            runs[longest], unread = (runs[longest][0], runs[longest][1] + unread), 0
    texts = [line if count == 1 else f"{line} ({count:,} times)" for line, count in runs]
    middle = slice(_INNER_CALLS, -_OUTER_CALLS)
    if unread or len(runs[middle]) > 1:
        texts[middle] = [f"… {counted(unread + sum(n for _, n in runs[middle]), 'more call')} …"]
    return texts


def _cases(frames: list[Frame], told: Sequence[str]) -> list[str]:
    """Notes on the case that each claim or loop was at, where its own code has failed."""
    cases: dict[tuple[str, int], object] = {}
    own = [frame for frame in frames if not frame.unit.source.library]
    for caller, frame in zip([None, *own], own[:_FRAMES_WITH_CASES], strict=False):
        for slot in caller.site.slots if caller and caller.site.kind == "quantifier" else ():
            value = frame.read(slot.variable or "")
            cases.setdefault((gramp_name(slot.variable or ""), id(value)), value)
        for name, graph, domain in _graphs_of_loops(frame):
            as_given = family.as_given(graph) if (family := family_of(domain)) else graph
            if as_given is not graph or (name, id(graph)) not in cases:
                cases[name, id(graph)] = as_given
    notes = []
    for (name, _), value in cases.items():
        limit = COUNTEREXAMPLE_LENGTH if type(value) is Graph else _CASE_LENGTH
        if value is not MISSING and not any(note.startswith(f"  {name} := ") for note in told):
            notes.append(f"with {name} := {show(value, limit)}")
    return notes


def _graphs_of_loops(frame: Frame) -> Iterator[tuple[str, Graph, Lazy]]:
    """The variable and the domain of each loop over a lazy sequence that the frame is in."""
    start, stop = frame.site.span
    for site in frame.unit.compiled.sites:
        if site.kind == "loop" and isinstance(site.detail, tuple):
            variable, (first, last) = site.detail
            in_domain = site.span[0] <= start and stop <= site.span[1]
            if first <= start and stop <= last and not in_domain:
                domain = frame.python.f_locals.get(site.slots[0].variable or "")
                if isinstance(domain, Lazy) and type(graph := frame.read(variable)) is Graph:
                    yield gramp_name(variable), graph, domain


def _fault(error: BaseException, frame: Frame | None, modules: Modules, depth: int) -> Fault:
    if isinstance(error, RecursionError):
        return failures.too_deep(endless=depth > sys.getrecursionlimit() // 10)
    if frame and isinstance(error, NameError):
        return _unassigned(error, frame, modules)
    # A primitive words its own error, unless an inline form has skipped the built-in's checks.
    is_worded = isinstance(error, GraphError) and not (frame and frame.site.kind == "inlined")
    if frame and isinstance(error, _ORDINARY_FAILURES) and not is_worded:
        try:
            if fault := _explain_site(error, frame, modules.builtin_value):
                return fault
        except (Fault, GraphError, NotAKey, OverflowError) as found:
            return failures.worded(found)
    return failures.worded(error)


def _explain_site(
    error: BaseException, frame: Frame, builtin: Callable[[str], Any]
) -> Fault | None:
    slots, source = frame.site.slots, frame.unit.source
    values = [slot.value(frame.read) for slot in slots]
    # An inline form can fail on its first argument before it has evaluated the others.
    values = [None if value is MISSING else value for value in values]
    texts = [source.excerpt(slot.span) for slot in slots]
    fault = explain(frame.site.kind, SiteFailure(error, frame.site.detail, values, texts, builtin))
    if fault and source.library:  # its hint would be advice on the library's own code
        fault.hint = "check the arguments of this call"
    return fault


def _unassigned(error: NameError, frame: Frame, modules: Modules) -> Fault:
    quoted = re.search(r"'(.+)'", str(error))
    name = gramp_name(error.name or (quoted[1] if quoted else ""))
    is_global = type(error) is NameError and "free variable" not in str(error)
    if is_global and name not in frame.unit.compiled.definitions:
        known = [gramp_name(each) for each in (*frame.python.f_globals, *modules.builtins)]
        return failures.unknown_name(name, known, modules.module_with)
    return failures.no_value_yet(name)

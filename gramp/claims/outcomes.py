"""`outcomes`: running a procedure once for each way in which its chances can fall.

The runs are the leaves of a tree of choices, which is gone through depth first. Each run starts
afresh, repeats the choices of the last up to the latest that has another option, and takes that.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from contextlib import nullcontext, suppress
from fractions import Fraction
from itertools import groupby
from random import Random
from types import FrameType
from typing import Any, NoReturn

from gramp.claims.dry_runs import Copy
from gramp.graph.freezing import NotAKey, freeze
from gramp.graph.model import CopiedEdge, Edge
from gramp.graph.sets import FROZEN, Set
from gramp.messages.evidence import add_notes
from gramp.parallel.identities import IdentityTable
from gramp.parallel.packing import pack
from gramp.parallel.unpacking import unpack
from gramp.runtime.host import DryRunEnded, Host
from gramp.runtime.modules import Modules
from gramp.runtime.units import unit_of
from gramp.values.display import brief, describe
from gramp.values.faults import Fault
from gramp.values.lookup import key_for
from gramp.values.schemas import take_apart

MOST_RUNS = 200_000
"""This many take about a minute, where each is a small algorithm."""

MOST_CHOICES = 1000
"""A run with more than this many has too many others beside it, or never ends."""

_MOST_LINES_SHOWN = 12


def cannot_follow() -> Fault:
    return Fault(
        "outcomes cannot follow this use of chance",
        "write coin(p) for random() < p; it also follows choose, random_int, shuffled "
        "and spanning_tree",
    )


class _NoChance(Random):
    def random(self, *_: object) -> NoReturn:
        raise cannot_follow()

    getrandbits = random


class _BranchingHost(Host):
    """Has no random numbers, and passes all else on to the host of the run round it."""

    outer: Host

    def __init__(self) -> None:
        super().__init__()
        self.chance = _NoChance()

    def write(self, text: str) -> None:
        if not self.is_dry_run:
            self.outer.write(text)

    def tell(self, message: str) -> None:
        if not self.is_dry_run:
            self.outer.tell(message)

    def warn(self, message: str) -> None:
        if not self.is_dry_run:
            self.outer.warn(message)

    def read_line(self) -> NoReturn:
        raise Fault("outcomes cannot read the input once for each run", "read it first")

    def submitted(self, name: str) -> Any:
        return self.outer.submitted(name)


class _Path:
    """The choices of one run. Those beyond the ones that it was given take their first option."""

    def __init__(self, taken: list[int], tells: bool = False) -> None:
        self.taken = taken
        self.counts: list[int] = []  # of the options at each choice so far
        self.ways = self.out_of = 1  # its probability so far
        self.told: list[tuple[str, str, str]] | None = [] if tells else None

    def pick(self, name: str, options: Sequence[Any], count: int | None = None) -> Any:
        count = count or len(options)
        self.out_of *= count
        return self._choose(name, options, count) if count > 1 else options[0]

    def toss(self, probability: Fraction, faces: Sequence[Any]) -> Any:
        """Gives the second face with this probability, and otherwise the first."""
        if probability in (0, 1):
            return faces[int(probability)]
        face = self._choose("coin", faces, 2)
        share = probability if face is faces[1] else 1 - probability
        self.ways, self.out_of = self.ways * share.numerator, self.out_of * share.denominator
        return face

    def _choose(self, name: str, options: Sequence[Any], count: int) -> Any:
        at = len(self.counts)
        if at == MOST_CHOICES:
            hint = "it must end after a bounded number of them, whichever way they fall"
            raise Fault(f"outcomes stopped: one run made more than {at:,} choices", hint)
        if at == len(self.taken):
            self.taken.append(0)
        elif self.taken[at] >= count:
            raise _unrepeatable()
        self.counts.append(count)
        option = options[self.taken[at]]
        if self.told is not None:
            self.told.append((_line(), name, brief(option)))
        return option

    @property
    def untried(self) -> int:
        """A lower bound on the number of runs still to come."""
        return sum(self.counts) - sum(self.taken) - len(self.taken)

    def following(self) -> list[int] | None:
        """The choices with which the next run starts."""
        if len(self.counts) < len(self.taken):
            raise _unrepeatable()
        for at in reversed(range(len(self.taken))):
            if self.taken[at] + 1 < self.counts[at]:
                return [*self.taken[:at], self.taken[at] + 1]
        return None


def _unrepeatable() -> Fault:
    return Fault(
        "outcomes needs a procedure that does the same after the same choices",
        "it must not depend on clock(), or on a file that changes",
    )


def _line() -> str:
    """The innermost line of the user's that is running, as an error's report would find it."""
    frame: FrameType | None = sys._getframe()
    while frame:
        unit = unit_of(frame.f_code, frame.f_builtins)
        if unit and not unit.source.library:
            return f"{unit.source.name}:{frame.f_lineno}"
        frame = frame.f_back
    return "the library"


class _Runs:
    def __init__(self, procedure: Callable[[], Any], modules: Modules) -> None:
        self._modules = modules
        self._copy = Copy(procedure, modules, _BranchingHost)
        if any(hasattr(each, "python_function") for each in self._copy.shared):
            hint = "its chances and its state are out of sight; write it in Gramp, or call it first"
            raise Fault("outcomes cannot follow a Python function", hint)
        self._weights: dict[Any, dict[Edge, Any]] = {}  # those of the edges in each result

    def run(self, path: _Path) -> Any:
        """The frozen result of one run. A run that tells its choices prints nothing."""
        host, outer = self._copy.host, self._modules.host
        assert isinstance(host, _BranchingHost)
        host.outer, host.chooser, host.submission = outer, path, outer.submission
        host.makes_pictures = outer.makes_pictures
        host.is_dry_run = outer.is_dry_run or path.told is not None
        self._copy.reset()
        with outer.submission.choosing(path) if outer.submission else nullcontext():
            result = self._copy.procedure()
        weights: dict[Edge, Any] = {}
        try:
            result = self._comparable(freeze(result), weights)
        except NotAKey as refusal:
            hint = "give tuple(L) for a list, set(items(M)) for a map, or one field of a record"
            message = f"the results are keys of a map, which {describe(refusal.value)} cannot be"
            raise Fault(message, hint) from None
        if weights and self._weights.setdefault(result, weights) != weights:
            hint = "give what you need of the weights instead, such as weight(K)"
            raise Fault("two runs give the same edges with different weights", hint)
        return result

    def _comparable(self, value: Any, weights: dict[Edge, Any]) -> Any:
        """The value with each edge that its run made as a pair, which other runs can give too."""
        if isinstance(value, Edge):
            original = take_apart(value, CopiedEdge)[0] if type(value) is CopiedEdge else value
            if self._copy.copies.find(original):
                weights[value] = value.weight
                return value
            is_ordered = value.directed or value.u == value.v
            return tuple(value) if is_ordered else Set(dict.fromkeys(value), FROZEN)
        if type(value) is tuple:
            return tuple([self._comparable(each, weights) for each in value])
        if type(value) is not Set:
            return value
        members = dict.fromkeys([self._comparable(each, weights) for each in value])
        if len(members) < len(value):
            hint = "make the graph before the call of outcomes"
            raise Fault("a result has parallel edges that its run made, which look alike", hint)
        return Set(members, FROZEN)

    def for_caller(self, result: Any) -> Any:
        """The result, with the caller's own edges in place of their copies."""
        copy = self._copy
        packed = pack(result, IdentityTable(copy.copies), copy.host, returning=True)
        return unpack(packed, IdentityTable(copy.originals), self._modules)

    def choices(self, taken: list[int]) -> list[str]:
        """Repeats a run to put its choices into words."""
        path = _Path(list(taken), tells=True)
        with suppress(Exception, DryRunEnded):
            self.run(path)
        lines = [
            f"  {place}: {name} gave {', '.join(option for *_, option in group)}"
            for (place, name), group in groupby(path.told or (), lambda each: each[:2])
        ]
        lines = [each if len(each) <= 200 else each[:199] + "…" for each in lines]
        if len(lines) > _MOST_LINES_SHOWN:
            lines[_MOST_LINES_SHOWN - 2 : -1] = [f"  … {len(lines) - _MOST_LINES_SHOWN + 1} more …"]
        return ["after these choices:", *lines] if lines else []


def outcomes(procedure: Callable[[], Any], modules: Modules) -> dict[Any, Fraction]:
    runs, changes = _Runs(procedure, modules), modules.host.changes
    own: dict[Any, Any] = {}  # the caller's value for each result
    found: dict[Any, Fraction] = {}
    first_choices: dict[Any, list[int]] = {}
    taken: list[int] | None = []
    count = 0
    while taken is not None:
        path, count = _Path(taken), count + 1
        try:
            result = runs.run(path)
        except (MemoryError, RecursionError, BrokenPipeError):
            raise
        except Exception as error:
            add_notes(error, runs.choices(path.taken))
            raise
        if result not in own:
            own[result] = key_for(changes, runs.for_caller(result), found)
            first_choices.setdefault(own[result], path.taken)
        found[own[result]] = found.get(own[result], 0) + Fraction(path.ways, path.out_of)
        if count + path.untried > MOST_RUNS:
            hint = "try a smaller case, or call the procedure many times to estimate the chances"
            raise Fault(f"outcomes stopped: it would need more than {MOST_RUNS:,} runs", hint)
        taken = path.following()

    def explain(result: Any) -> list[str]:
        return runs.choices(first_choices[result]) if result in first_choices else []

    modules.host.outcomes.append((found, explain))
    return found

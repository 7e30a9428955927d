"""Trying a claim on one graph at a time, and shrinking a graph on which it fails."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from random import Random
from typing import Any, NamedTuple

from gramp.base.errors import counted
from gramp.graph.samples import Sampling, Sketch
from gramp.messages.evidence import NOTES, Remark
from gramp.runtime.host import MUTED, Host
from gramp.runtime.limits import Limits
from gramp.runtime.stack import current_watch, run_deeply
from gramp.runtime.units import UNITS
from gramp.values.families import Family
from gramp.values.faults import TimedOut

Facts = tuple[Any, ...] | None
Claim = Callable[[Any], Facts]
"""Goes over a domain, and gives the evidence against the first item that it does not hold for."""

_SEEDS_TRIED = 50
"""This many are tried on each smaller graph, for a claim that uses chance."""

_LEAST_PATIENCE_SECONDS = 0.5
_PATIENCE = 10
"""A smaller graph is given up once it has taken this many times as long as the first."""

_SECONDS_TO_REPORT = 0.2


class FailedTrial(NamedTuple):
    sketch: Sketch
    seed: int
    facts: Facts
    error: BaseException | None
    drew: bool  # whether the claim used chance

    @property
    def kind(self) -> object:
        """The way in which it failed: None for a false claim, or an error's type and place."""
        traceback, place = self.error and self.error.__traceback__, None
        while traceback:
            if UNITS in traceback.tb_frame.f_builtins:
                place = type(self.error), traceback.tb_frame.f_code, traceback.tb_lasti
            traceback = traceback.tb_next
        return place

    @property
    def seed_remarks(self) -> list[Remark]:
        return [Remark(f"seed({self.seed})", step=True)] * self.drew


class Trials(NamedTuple):
    """A claim, the host that it runs under, and what comes before each trial of it."""

    claim: Claim
    host: Host
    reset: Callable[[], None] = lambda: None

    def attempt(self, sketch: Sketch, seed: int) -> FailedTrial | None:
        """Tries the claim on one graph, with a seed of its own so that it can be repeated alone."""
        self.reset()
        self.host.chance.seed(seed)
        try:
            facts = self.claim(Family([sketch], Sketch.graph).lazy())
        except (MemoryError, RecursionError, BrokenPipeError):
            raise
        except Exception as error:
            return FailedTrial(sketch, seed, None, error, self.drew_since(seed))
        return FailedTrial(sketch, seed, facts, None, self.drew_since(seed)) if facts else None

    def drew_since(self, seed: int) -> bool:
        return self.host.chance.random() != Random(seed).random()


class Shrinker:
    """A smaller graph counts only if it fails in the same way as the first."""

    def __init__(self, trials: Trials, first: FailedTrial, seconds: float) -> None:
        self._trials, self._first = trials, first
        self.best = first
        self.remarks: list[Remark] = []
        self._patience = max(_PATIENCE * seconds, _LEAST_PATIENCE_SECONDS)

    def shrink(self, sampling: Sampling) -> None:
        from gramp.graph.shrinking import shrink

        self.remarks = [Remark("the time limit cut the shrinking short")]
        muted = copy_context()
        muted.run(MUTED.set, True)
        with suppress(TimeoutError):
            muted.run(shrink, self._first.sketch, sampling, self._fails)
            self.remarks.clear()
        best, first = self.best.sketch, self._first.sketch
        if (best.n, len(best.edges)) != (first.n, len(first.edges)):
            size = counted(first.n, "vertex", "vertices"), counted(len(first.edges), "edge")
            self.remarks.insert(0, Remark("shrunk from {} and {}".format(*size)))

    def evidence(self) -> Facts:
        """The facts against the best graph, or else its error."""
        best = self.best
        if best.error:
            if best.drew:
                setattr(best.error, NOTES, [f"after seed({best.seed})"])
            raise best.error
        return (*(best.facts or ()), *self.remarks, *best.seed_remarks)

    def _fails(self, sketch: Sketch) -> bool:
        for seed in self.best.seed, *range(_SEEDS_TRIED):
            left = current_watch().seconds_left - _SECONDS_TO_REPORT
            if left <= 0:
                raise TimeoutError
            try:
                failure = self._attempt(sketch, seed, min(self._patience, left))
            except (TimedOut, RecursionError, MemoryError):
                return False
            if failure and failure.kind == self._first.kind:
                self.best = failure
                return True
            if not (failure.drew if failure else self._trials.drew_since(seed)):
                break
        return False

    def _attempt(self, sketch: Sketch, seed: int, seconds: float) -> FailedTrial | None:
        return run_deeply(lambda: self._trials.attempt(sketch, seed), Limits(seconds))

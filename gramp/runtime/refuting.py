"""Trying an asserted claim on a domain. On `sample_graphs`, its counterexample is then shrunk."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from time import monotonic
from typing import TYPE_CHECKING, Any, NamedTuple

from gramp.base.errors import counted
from gramp.messages.evidence import NOTES, Remark
from gramp.runtime.host import MUTED
from gramp.runtime.limits import Limits
from gramp.runtime.stack import current_watch, run_deeply
from gramp.runtime.units import UNITS
from gramp.values.families import Family, family_of
from gramp.values.faults import TimedOut

if TYPE_CHECKING:
    from gramp.graph.samples import Sampling, Sketch

Facts = tuple[Any, ...] | None
Claim = Callable[[Any], Facts]
"""Goes over a domain, and gives the evidence against the first item that it does not hold for."""

_SEEDS = 1_000_000
_SEEDS_TRIED = 50
"""On each smaller graph, for a claim that uses chance."""

_LEAST_PATIENCE_SECONDS = 0.5
_PATIENCE = 10
"""A smaller graph is given up once it has taken this many times as long as the first."""

_SECONDS_TO_REPORT = 0.2


def refute(claim: Claim, domain: Any) -> Facts:
    family = family_of(domain)
    if family is None or family.sampling is None:
        return claim(domain)
    sampling, chance = family.sampling, family.sampling.chance
    first_seed, state = int(chance.random() * _SEEDS), chance.getstate()
    try:
        for position in family.codes:
            started, sketch = monotonic(), sampling.sketch(position)
            if failure := _attempt(claim, sampling, sketch, (first_seed + position) % _SEEDS):
                return _Shrinker(claim, sampling, failure, monotonic() - started).evidence()
        return None
    finally:
        chance.setstate(state)


class _Failure(NamedTuple):
    sketch: Sketch
    seed: int
    facts: Facts
    error: Exception | None


def _attempt(claim: Claim, sampling: Sampling, sketch: Sketch, seed: int) -> _Failure | None:
    """Tries the claim on one graph, with a seed of its own so that it can be repeated alone."""
    sampling.chance.seed(seed)
    try:
        facts = claim(Family([sketch], type(sketch).graph).lazy())
    except (MemoryError, RecursionError, BrokenPipeError):
        raise
    except Exception as error:
        return _Failure(sketch, seed, None, error)
    return _Failure(sketch, seed, facts, None) if facts else None


def _kind(failure: _Failure) -> object:
    """The way in which it failed: None for a false claim, or an error's type and place."""
    traceback, place = failure.error and failure.error.__traceback__, None
    while traceback:
        if UNITS in traceback.tb_frame.f_builtins:
            place = type(failure.error), traceback.tb_frame.f_code, traceback.tb_lasti
        traceback = traceback.tb_next
    return place


class _Shrinker:
    """A smaller graph counts only if it fails in the same way as the first."""

    def __init__(self, claim: Claim, sampling: Sampling, first: _Failure, seconds: float) -> None:
        self._claim, self._sampling = claim, sampling
        self._first = self._best = first
        self._uses_chance = self._drew_since(first.seed)
        self._patience = max(_PATIENCE * seconds, _LEAST_PATIENCE_SECONDS)

    def evidence(self) -> Facts:
        from gramp.graph.shrinking import shrink

        remarks = [Remark("the time limit cut the shrinking short")]
        muted = copy_context()
        muted.run(MUTED.set, True)
        with suppress(TimeoutError):
            muted.run(shrink, self._first.sketch, self._sampling, self._fails)
            remarks.clear()
        best, first = self._best, self._first.sketch
        if (best.sketch.n, len(best.sketch.edges)) != (first.n, len(first.edges)):
            size = counted(first.n, "vertex", "vertices"), counted(len(first.edges), "edge")
            remarks.insert(0, Remark("shrunk from {} and {}".format(*size)))
        if best.error:
            if self._uses_chance:
                setattr(best.error, NOTES, [f"after seed({best.seed})"])
            raise best.error
        remarks += [Remark(f"seed({best.seed})", step=True)] * self._uses_chance
        return (*(best.facts or ()), *remarks)

    def _fails(self, sketch: Sketch) -> bool:
        for seed in self._best.seed, *range(_SEEDS_TRIED):
            left = current_watch().seconds_left - _SECONDS_TO_REPORT
            if left <= 0:
                raise TimeoutError
            try:
                failure = self._attempt(sketch, seed, min(self._patience, left))
            except (TimedOut, RecursionError, MemoryError):
                return False
            drew = self._drew_since(seed)
            if failure and _kind(failure) == _kind(self._first):
                self._best, self._uses_chance = failure, drew
                return True
            if not drew:
                break
        return False

    def _attempt(self, sketch: Sketch, seed: int, seconds: float) -> _Failure | None:
        claim, sampling = self._claim, self._sampling
        return run_deeply(lambda: _attempt(claim, sampling, sketch, seed), Limits(seconds))

    def _drew_since(self, seed: int) -> bool:
        chance = self._sampling.chance
        return chance.random() != type(chance)(seed).random()

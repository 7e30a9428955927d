"""What a file of tests asks for. This is settled once, before any submission runs."""

from __future__ import annotations

import io
import math
from collections.abc import Iterable
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache
from types import FunctionType
from typing import Any, NamedTuple

from gramp.base.errors import GrampError, closest
from gramp.base.resources import standard_module_path, standard_modules
from gramp.base.source import Source
from gramp.builtins import BUILTINS
from gramp.compiler.check.orders import loops_in_one_order
from gramp.compiler.interface import Mode
from gramp.compiler.pipeline import names_of
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.submitted import SUBMISSION
from gramp.runtime.host import Host
from gramp.runtime.limits import Limits
from gramp.runtime.session import Session
from gramp.syntax import nodes as n
from gramp.values.faults import Fault


class GradedTest(NamedTuple):
    title: str  # no other column of the gradebook has it
    worth: float


@dataclass
class Assignment:
    source: Source
    tests: list[GradedTest]  # in the order in which they run
    forbidden: set[str]
    wanted: set[str]  # the names that follow `submission.`
    seed: int
    limits: Limits  # of each test

    @property
    def worth(self) -> float:
        return sum(test.worth for test in self.tests)


@cache
def _known_names() -> list[str]:
    """This compiles the library if it is not yet in the cache, which must be on nobody's time."""
    session = Session(BUILTINS, Host())
    paths = map(standard_module_path, standard_modules())
    library = session.guarded(lambda: [x for path in paths for x in session.modules.exports(path)])
    return [*BUILTINS, *standard_modules(), *library]


class _Rehearsal(Host):
    """For a run of all that stands outside the tests."""

    def __init__(self, seed: int, quiet: bool) -> None:
        super().__init__(seed=seed)
        self.quiet, self.jobs = quiet, 1
        self.forbidden: set[str] = set()
        self._known = _known_names()

    def submitted(self, name: str) -> Any:
        raise Fault(
            "the submission can be used only inside a test, so that a fault costs that test alone",
            f"move this into a test, or into a procedure: fn(G) => {SUBMISSION}.{name}(G)",
        )

    def forbid(self, name: str) -> None:
        if name not in self._known:
            hint = f"did you mean `{near}`?" if (near := closest(name, self._known)) else None
            raise Fault(f"`{name}` is no built-in, library procedure or module", hint)
        self.forbidden.add(name)


def read_assignment(source: Source, seed: int, limits: Limits, quiet: bool) -> Assignment:
    host = _Rehearsal(seed, quiet)
    session = Session(BUILTINS, host, *limits)
    found: list[tuple[str, int]] = []

    def note(title: str, body: FunctionType) -> None:
        found.append((title, body.__code__.co_firstlineno))

    def analyse(file: Source) -> Names:
        surroundings = session.modules.surroundings(file, Mode.SCRIPT, {})
        return session.guarded(lambda: names_of(file, surroundings))

    with redirect_stdout(io.StringIO()):
        session.run_script(source, note)
    if not found:
        hint = 'the tests come first, each a block: test "name" do assert … end'
        raise GrampError(f"there is no test in {source.name}", hint=hint)
    imported = {unit.source for each in session.modules.namespaces for unit in each.units.values()}
    files = [file for file in (source, *imported) if not file.library]
    own, *helpers = map(analyse, files)
    for file, names in zip(files, (own, *helpers), strict=True):
        for warning in loops_in_one_order(file, names):
            host.show_warning(warning)
    wanted = {
        name.removeprefix(f"{SUBMISSION}.")
        for names in (own, *helpers)
        for name, external in names.externals.items()
        if name.startswith(f"{SUBMISSION}.") and external.live
    }
    if not wanted:
        hint = f"write {SUBMISSION}.NAME for the student's NAME; it needs no import"
        raise GrampError(f"the tests in {source.name} never use the submission", hint=hint)
    worths = _worths(source, own)
    titles = distinct([title for title, _ in found], taken=(SUBMISSION, "total"))
    tests = [GradedTest(title, worths[key]) for title, key in zip(titles, found, strict=True)]
    return Assignment(source, tests, host.forbidden, wanted, seed, limits)


def _worths(source: Source, names: Names) -> dict[tuple[str, int], float]:
    """By title and line. They are read from the text, as a test may fail before it says its own."""
    worths: dict[tuple[str, int], float] = {}
    understood = set()
    for test in names.scopes:
        if isinstance(test, n.Test):
            for node in test.walk():
                if names.builtin_called(node) == "forbid":
                    hint = "it holds for all the tests, so write it at the top of the file"
                    raise GrampError("`forbid` is inside a test", source, node.span, hint=hint)
            values = [each.value for each in test.body if isinstance(each, n.Evaluate)]
            calls = [each for each in values if names.builtin_called(each) == "points"]
            if calls[1:]:
                hint = "a test passes or fails whole; for part marks, write several tests"
                raise GrampError("this test has `points` twice", source, calls[1].span, hint=hint)
            key = test.title, source.line_of(test.span[0])
            worths[key] = _written_number(source, calls[0]) if calls else 1
            understood.update(calls)
    for name, _ in names.reads:
        is_points = getattr(names.meaning[name], "builtin", None) == "points"
        if is_points and names.calls.get(name) not in understood:
            message = "`points` must stand directly in a test, outside any `if`, loop or procedure"
            raise GrampError(message, source, name.span)
    return worths


def _written_number(source: Source, call: n.Expression) -> float:
    match call:
        case n.Call(arguments=[n.Literal(value=int(worth) | float(worth))]):
            if type(worth) is not bool and worth < math.inf:
                return worth
    message = "`points` needs a number of at least 0 that is written out"
    raise GrampError(message, source, call.span, hint="write points(3) or points(0.5)")


def distinct(names: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """A name that comes again gets a number. Case does not count, as in many file systems."""
    seen, result = set(taken), []
    for name in names:
        candidate, count = name, 1
        while candidate.casefold() in seen:
            count += 1
            candidate = f"{name} ({count})"
        seen.add(candidate.casefold())
        result.append(candidate)
    return result

"""`gramp test`: runs `test` blocks, and reports in the manner of pytest."""

from __future__ import annotations

import io
import shutil
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from functools import partial
from time import perf_counter
from types import FunctionType
from typing import Any

from gramp.base.errors import GrampError, GrampWarning, counted
from gramp.base.source import Source
from gramp.commands.console import wants_colour
from gramp.runtime.session import Session
from gramp.syntax.files import read_script

_KEPT_OUTPUT = 10_000
"""A failed test shows this many characters of its output, since a loop may print without end."""

_RED, _GREEN, _YELLOW = "31", "32", "33"
_COLOURS = {".": _GREEN, "W": _YELLOW, "F": _RED, "E": _RED}

Supervise = Callable[[Callable[[Any], object], Source, float | None, Callable[[Any], None]], None]
"""The command passes `supervised`, to run each file in a child process."""


@dataclass
class Outcome:
    path: str
    title: str | None  # None for the part of a file outside its tests
    error: GrampError | None = None
    output: str = ""
    seconds: float = 0
    warnings: list[GrampWarning] = field(default_factory=list)  # from second looks

    @property
    def name(self) -> str:
        return self.path if self.title is None else f"{self.path}::{self.title}"

    @property
    def mark(self) -> str:
        if self.error is None:
            return "W" if self.warnings else "."
        return "E" if self.title is None else "F"


class Tail(io.TextIOBase):
    """Keeps the end of what is written to it."""

    def __init__(self) -> None:
        self.text = ""

    def write(self, text: str) -> int:
        self.text += text
        if len(self.text) > 2 * _KEPT_OUTPUT:
            self.text = "…" + self.text[-_KEPT_OUTPUT:]
        return len(text)

    def take(self) -> str:
        text, self.text = self.text, ""
        return text


def run_file(path: str, session: Session, supervise: Supervise | None = None) -> list[Outcome]:
    news: list[Outcome | str] = []
    try:
        source = read_script(path)
        task = partial(_run_source, path, source, session)
        supervise(task, source, session.timeout, news.append) if supervise else task(news.append)
    except GrampError as error:
        news.append(Outcome(path, news[-1] if news and isinstance(news[-1], str) else None, error))
    return [each for each in news if isinstance(each, Outcome)]


def _run_source(path: str, source: Source, session: Session, tell: Callable[[Any], None]) -> None:
    """Tells each test's title as it starts, and then its outcome.

    A test runs where it stands, and leaves the random numbers as it found them.
    """
    output = Tail()
    running: list[str] = []
    outside: list[GrampWarning] = []
    session.host.order_warnings = outside

    def run_test(title: str, body: FunctionType) -> None:
        chance, before = session.host.chance.getstate(), output.take()
        running.append(title)
        warnings: list[GrampWarning] = []
        session.host.order_warnings = warnings
        tell(title)
        started = perf_counter()
        try:
            body()
            outcome = Outcome(path, title)
        except Exception as raised:
            outcome = Outcome(path, title, session.report(raised), output.text)
        outcome.seconds, outcome.warnings = perf_counter() - started, warnings
        session.host.order_warnings = outside
        tell(outcome)
        running.pop()
        output.text = before
        session.host.chance.setstate(chance)

    try:
        with redirect_stdout(output):
            session.run_script(source, run_test)
    except GrampError as error:
        tell(Outcome(path, running[0] if running else None, error, output.text))
    if outside:
        tell(Outcome(path, None, warnings=outside))


def run_tests(
    paths: list[str], new_session: Callable[[], Session], supervise: Supervise | None = None
) -> list[Outcome]:
    started = perf_counter()
    outcomes: list[Outcome] = []
    for path in paths:
        found = run_file(path, new_session(), supervise)
        outcomes += found
        marks = (_paint(each.mark, _COLOURS[each.mark]) for each in found)
        print(path, "".join(marks) or "(no tests)", flush=True)
    _print_problems([outcome for outcome in outcomes if outcome.mark != "."])
    count = {mark: sum(outcome.mark == mark for outcome in outcomes) for mark in _COLOURS}
    parts = [f"{count['F']} failed", f"{passed(outcomes)} passed"]
    parts += [counted(count["W"], "warning"), counted(count["E"], "error")]
    summary = ", ".join(part for part in parts if part[0] != "0") or "no tests found"
    colour = _RED if not have_passed(outcomes) else _YELLOW if count["W"] else _GREEN
    print(_paint(_rule(f"{summary} in {perf_counter() - started:.2f}s"), colour))
    if all(each.title is None and not each.error for each in outcomes):
        print('a test is a block in a .gramp file: test "name" do assert … end')
    return outcomes


def passed(outcomes: list[Outcome]) -> int:
    return sum(outcome.title is not None and not outcome.error for outcome in outcomes)


def have_passed(outcomes: list[Outcome]) -> bool:
    return passed(outcomes) > 0 and not any(outcome.error for outcome in outcomes)


def _print_problems(problems: list[Outcome]) -> None:
    """Prints each failure, and each second look that failed in a test that passed."""
    if not problems:
        return
    print("\n" + _rule("FAILURES" if any(each.error for each in problems) else "WARNINGS"))
    lines = []
    for problem in problems:
        colour, errors = (
            _COLOURS[problem.mark],
            [problem.error] if problem.error else problem.warnings,
        )
        print(_paint(_rule(problem.name, "_"), colour))
        print(*(each.report(wants_colour(sys.stdout)) for each in errors), sep="\n")
        if problem.output:
            print(_rule("output", "-"), problem.output.removesuffix("\n"), sep="\n")
        word = {"E": "ERROR", "F": "FAILED", "W": "WARNING"}[problem.mark]
        message = errors[0].message.removeprefix("warning: ")
        lines.append(f"{_paint(word, colour)} {problem.name} - {message}")
    print(_rule("short test summary"), *lines, sep="\n")


def _rule(title: str, line: str = "=") -> str:
    return f" {title} ".center(min(shutil.get_terminal_size().columns, 100), line)


def _paint(text: str, code: str) -> str:
    return f"\x1b[{code}m{text}\x1b[0m" if wants_colour(sys.stdout) else text

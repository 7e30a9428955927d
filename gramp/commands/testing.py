"""`gramp test`: runs `test` blocks, and reports in the manner of pytest."""

from __future__ import annotations

import io
import shutil
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import partial
from time import perf_counter
from types import FunctionType
from typing import Any

from gramp.base.errors import GrampError, counted
from gramp.base.source import Source
from gramp.commands.console import wants_colour
from gramp.runtime.session import Session
from gramp.syntax.files import read_script

_KEPT_OUTPUT = 10_000
"""A failed test shows this many characters of its output, since a loop may print without end."""

_RED, _GREEN = "31", "32"

Supervise = Callable[[Callable[[Any], object], Source, float | None, Callable[[Any], None]], None]
"""The command passes `supervised`, to run each file in a child process."""


@dataclass
class Outcome:
    path: str
    title: str | None  # None for the part of a file outside its tests
    error: GrampError | None = None
    output: str = ""
    seconds: float = 0

    @property
    def name(self) -> str:
        return self.path if self.title is None else f"{self.path}::{self.title}"

    @property
    def mark(self) -> str:
        return "." if self.error is None else "E" if self.title is None else "F"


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

    def run_test(title: str, body: FunctionType) -> None:
        chance, before = session.host.chance.getstate(), output.take()
        running.append(title)
        tell(title)
        started = perf_counter()
        try:
            body()
            outcome = Outcome(path, title)
        except Exception as raised:
            outcome = Outcome(path, title, session.report(raised), output.text)
        outcome.seconds = perf_counter() - started
        tell(outcome)
        running.pop()
        output.text = before
        session.host.chance.setstate(chance)

    try:
        with redirect_stdout(output):
            session.run_script(source, run_test)
    except GrampError as error:
        tell(Outcome(path, running[0] if running else None, error, output.text))


def run_tests(
    paths: list[str], new_session: Callable[[], Session], supervise: Supervise | None = None
) -> list[Outcome]:
    started = perf_counter()
    outcomes: list[Outcome] = []
    for path in paths:
        found = run_file(path, new_session(), supervise)
        outcomes += found
        marks = (_paint(each.mark, _RED if each.error else _GREEN) for each in found)
        print(path, "".join(marks) or "(no tests)", flush=True)
    failures = [outcome for outcome in outcomes if outcome.error]
    _print_failures(failures)
    count = {mark: sum(outcome.mark == mark for outcome in outcomes) for mark in "F.E"}
    parts = [f"{count['F']} failed", f"{count['.']} passed", counted(count["E"], "error")]
    summary = ", ".join(part for part in parts if part[0] != "0") or "no tests found"
    passed = have_passed(outcomes)
    print(
        _paint(_rule(f"{summary} in {perf_counter() - started:.2f}s"), _GREEN if passed else _RED)
    )
    if not outcomes:
        print('a test is a block in a .gramp file: test "name" do assert … end')
    return outcomes


def have_passed(outcomes: list[Outcome]) -> bool:
    return bool(outcomes) and not any(outcome.error for outcome in outcomes)


def _print_failures(failures: list[Outcome]) -> None:
    if not failures:
        return
    print("\n" + _rule("FAILURES"))
    lines = []
    for failure in failures:
        assert failure.error
        print(_paint(_rule(failure.name, "_"), _RED))
        print(failure.error.report(wants_colour(sys.stdout)))
        if failure.output:
            print(_rule("output", "-"), failure.output.removesuffix("\n"), sep="\n")
        word = "ERROR" if failure.title is None else "FAILED"
        lines.append(f"{_paint(word, _RED)} {failure.name} - {failure.error.message}")
    print(_rule("short test summary"), *lines, sep="\n")


def _rule(title: str, line: str = "=") -> str:
    return f" {title} ".center(min(shutil.get_terminal_size().columns, 100), line)


def _paint(text: str, code: str) -> str:
    return f"\x1b[{code}m{text}\x1b[0m" if wants_colour(sys.stdout) else text

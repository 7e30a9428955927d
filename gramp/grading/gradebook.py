"""The marks, in each of the forms that they are handed out in."""

from __future__ import annotations

import csv
import io
import json
from textwrap import indent
from typing import NamedTuple

from gramp.base.errors import counted, listed
from gramp.commands.destinations import plain
from gramp.grading.assignment import Assignment
from gramp.grading.marking import Failure

_REASON_WIDTH = 70


class Marks(NamedTuple):
    name: str
    failures: list[Failure | None]  # for each test

    def scores(self, assignment: Assignment) -> list[float]:
        pairs = zip(assignment.tests, self.failures, strict=True)
        return [0 if _fails(failure) else test.worth for test, failure in pairs]


def _fails(failure: Failure | None) -> bool:
    return failure is not None and not failure.is_warning


def _number(value: float) -> str:
    """0.1 + 0.2 is 0.3 here."""
    return f"{value:.12g}"


def _with_total(scores: list[float]) -> list[str]:
    return [_number(score) for score in (*scores, sum(scores))]


def _line(text: str) -> str:
    return " ".join(plain(text).split())


def table(assignment: Assignment, rows: list[Marks]) -> str:
    """The tests are numbered, since their titles would make it too wide."""
    numbers = [str(at + 1) for at in range(len(assignment.tests))]
    cells = [["submission", *numbers, "total", "first failure"]]
    cells.append(["(out of)", *_with_total([test.worth for test in assignment.tests]), ""])
    for row in rows:
        failures = sorted(filter(None, row.failures), key=lambda each: each.is_warning)
        reason = _line(failures[0].message) if failures else ""
        reason = reason if len(reason) <= _REASON_WIDTH else reason[: _REASON_WIDTH - 1] + "…"
        cells.append([_line(row.name), *_with_total(row.scores(assignment)), reason])
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = [
        "  ".join([name.ljust(widths[0]), *map(str.rjust, scores, widths[1:]), reason]).rstrip()
        for name, *scores, reason in cells
    ]
    legend = [f"{at}: {_line(test.title)}" for at, test in enumerate(assignment.tests, 1)]
    mean = sum(sum(row.scores(assignment)) for row in rows) / len(rows)
    summary = f"{counted(len(rows), 'submission')}, with a mean of {_number(round(mean, 2))}"
    return "\n".join([*lines, "", *legend, summary, *_on_warnings(rows)])


def _on_warnings(rows: list[Marks]) -> list[str]:
    """Tells the teacher how to make the second looks count, if any has failed."""
    warned = [{at for at, x in enumerate(row.failures, 1) if x and x.is_warning} for row in rows]
    if not any(warned):
        return []
    orders = max(each.orders for row in rows for each in row.failures if each)
    tests = [str(each) for each in sorted(set().union(*warned))]
    return [
        f"warning: {counted(sum(map(bool, warned)), 'submission')} passed "
        f"test{'s' * (len(tests) > 1)} {listed(tests)} only in the listed order, and lost no marks",
        f"  hint: to make that count, give the families there orders := {orders}",
    ]


def as_csv(assignment: Assignment, rows: list[Marks]) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["submission", *(_as_text(test.title) for test in assignment.tests), "total"])
    writer.writerows([_as_text(row.name), *_with_total(row.scores(assignment))] for row in rows)
    return text.getvalue()


def _as_text(cell: str) -> str:
    """After an apostrophe, a spreadsheet sees no formula."""
    cell = plain(cell)
    return "'" * cell.lstrip().startswith(("=", "+", "-", "@")) + cell


def _details(failure: Failure) -> str:
    """What was printed is set off, so that it cannot pass for a mark."""
    printed = indent(failure.output.removesuffix("\n"), "  | ", lambda line: True)
    return plain(failure.report + (f"\nprinted:\n{printed}" if printed else ""))


def feedback(assignment: Assignment, row: Marks) -> str:
    scores = row.scores(assignment)
    parts = [f"{_line(row.name)}: {_number(sum(scores))} of {_number(assignment.worth)}"]
    general = next((each for each in row.failures if each and each.is_general), None)
    if general:
        parts.append(f"The submission could not be run:\n{indent(_details(general), '    ')}")
    for test, failure, score in zip(assignment.tests, row.failures, scores, strict=True):
        verdict = "FAILED" if _fails(failure) else "passed, with a WARNING" if failure else "passed"
        part = f"{verdict}  {_line(test.title)}: {_number(score)} of {_number(test.worth)}"
        if failure and not failure.is_general:
            part += "\n" + indent(_details(failure), "    ")
        parts.append(part)
    return "\n\n".join(parts) + "\n"


def as_gradescope(assignment: Assignment, row: Marks) -> str:
    scores = row.scores(assignment)
    tests = [
        {
            "name": plain(test.title),
            "score": score,
            "max_score": test.worth,
            "status": "failed" if _fails(failure) else "passed",
            "output": _details(failure) if failure else "",
        }
        for test, failure, score in zip(assignment.tests, row.failures, scores, strict=True)
    ]
    results = {
        "score": round(sum(scores), 9),
        "test_name_format": "text",
        "test_output_format": "text",
        "tests": tests,
    }
    return json.dumps(results, indent=2) + "\n"

"""One submission through all the tests, in a process of its own."""

from __future__ import annotations

import io
import sys
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout, suppress
from functools import partial
from types import FunctionType
from typing import Any, NamedTuple

from gramp.base.errors import GrampError, OrderWarning
from gramp.builtins import BUILTINS
from gramp.commands.testing import Tail
from gramp.grading.assignment import Assignment
from gramp.grading.border import Border
from gramp.grading.confinement import Confinement
from gramp.grading.student import Look, Student, StudentSide
from gramp.grading.submissions import Submission
from gramp.process import memory
from gramp.process.supervisor import Tell, supervised
from gramp.runtime.host import Host
from gramp.runtime.limits import MEGABYTE
from gramp.runtime.reports import report
from gramp.runtime.session import Session
from gramp.runtime.stack import run_deeply
from gramp.syntax.grammar import lark_parser
from gramp.values.faults import FailedCheck, TimedOut
from gramp.values.fields import Access, FieldStore

_LONGEST_REPORT = 30_000
"""This many characters have room for a counterexample, but not for whatever `error` is given."""

_MOST_LEFT_BEHIND = 32 * MEGABYTE
"""If the tests so far have left more in use, the next starts in a new process."""

_LOADING, _TESTING, _LOOKING = "loading", "testing", "looking"


class Failure(NamedTuple):
    message: str
    report: str
    output: str = ""
    is_general: bool = False  # the submission did not load, so every test fails in this way
    orders: int = 0  # if the test passed but failed a second look, how many would have failed it

    @property
    def is_warning(self) -> bool:
        return self.orders > 0


class _Warned(NamedTuple):
    test: int
    failure: Failure


_DROPPED = (
    "so many results came back that the oldest no longer follow the calls they are passed to; "
    "if this test kept one for later, mark it again with a greater --memory"
)


def _failure(error: GrampError, output: str = "", is_general: bool = False) -> Failure:
    text = error.report()
    text = text if len(text) <= _LONGEST_REPORT else text[:_LONGEST_REPORT] + "…"
    return Failure(error.message[:_LONGEST_REPORT], text, output, is_general)


def mark(assignment: Assignment, submission: Submission) -> list[Failure | None]:
    """The failure or the warning of each test, or None where it has neither."""
    results: list[Failure | None] = []
    if submission.problem:
        results.append(_failure(GrampError(submission.problem), is_general=True))
    while len(results) < len(assignment.tests):
        if results and (last := results[-1]) and last.is_general:
            results.append(last)
        else:
            results += _attempt(assignment, submission, len(results))
    return results


def _attempt(assignment: Assignment, submission: Submission, first: int) -> list[Failure | None]:
    """Gives at least one result. A process that is killed loses only the test that it was in."""
    news: list[Any] = []

    def task(tell: Tell) -> None:
        _Examiner(assignment, submission, first, tell).run()

    try:
        supervised(task, assignment.source, assignment.limits.seconds, news.append, stepwise=True)
    except GrampError as error:
        if not news or news[-1] in (_LOADING, _TESTING):
            news.append(_failure(error, is_general=news[-1:] == [_LOADING]))
    results = [each for each in news if not isinstance(each, str | _Warned)]
    for each in news:
        if isinstance(each, _Warned):
            results[each.test - first] = each.failure
    return results or [_failure(GrampError("the file of tests did not come to this test"))]


class _Examiner(Host):
    """The host of the tests. It tells each stage as that starts, and each result."""

    def __init__(
        self, assignment: Assignment, submission: Submission, first: int, tell: Tell
    ) -> None:
        super().__init__(seed=assignment.seed)
        self.quiet, self.jobs = True, 1
        self._assignment, self._send = assignment, tell
        self._due = range(first, len(assignment.tests))
        self._number = -1  # of the latest test
        self._resident = 0  # before the first that is due
        self._session = Session(BUILTINS, self)
        lark_parser()  # a process that was not forked has yet to read the grammar
        self._student = Student(submission, assignment.forbidden, assignment.seed)
        self._confinement = Confinement(submission.file, submission.folder)
        self._border = self._new_border()
        self._output = Tail()
        self._looks: dict[int, list[Look]] = {}  # by test, for those that have passed so far
        self.submission = StudentSide(
            self._student, self._confinement, self._put_off, lambda: self._border.procedures
        )

    def run(self) -> None:
        usual, sys.stdin = sys.stdin, io.StringIO()
        output: Any = self._output
        try:
            with redirect_stdout(output), redirect_stderr(output):
                self._session.run_script(self._assignment.source, self._run_test)
                self._look_again()
        finally:
            sys.stdin = usual

    def _put_off(self, look: Look) -> None:
        if self._number in self._due:
            self._looks.setdefault(self._number, []).append(look)

    def _look_again(self) -> None:
        """Gives the second looks, once the marks have been sent and nothing can change them."""
        self.is_dry_run = True
        for number, looks in self._looks.items():
            self._border = self._new_border()
            for look in looks:
                self._send(_LOOKING)
                if warning := self._look(look):
                    warning.hint = None  # it is for the teacher, who is told once
                    self._send(_Warned(number, _failure(warning)._replace(orders=warning.orders)))
                    break

    def _look(self, look: Look) -> OrderWarning | None:
        def task() -> OrderWarning | None:
            self._load()
            return look()

        with suppress(Exception, TimedOut):
            return run_deeply(task, self._assignment.limits)
        return None

    def _new_border(self) -> Border:
        return Border(self._confinement.holding, self._assignment.limits.memory, self.changes)

    def submitted(self, name: str) -> Any:
        return self._border.fetch(lambda: self._student.value(name))

    def new_field(self, name: str) -> FieldStore:
        return _TestsField(name, partial(self._submitted_field, name))

    def _submitted_field(self, name: str, owner: Any, access: Any = None) -> Any:
        field = self._student.fields.get(name) or FieldStore(name)
        if owner in field.table and (access is None or owner not in field.joined):
            return self._border.fetch(lambda: field.table[owner])
        if access is None:
            raise FailedCheck
        return self._border.fetch(lambda: field.read(owner, access))

    def _run_test(self, title: str, body: FunctionType) -> None:
        self._number += 1
        if self._number == self._due.start:
            self._resident = memory.usage().resident
        if self._number not in self._due:
            return
        chance = self.chance.getstate()
        self._border, self.order_warnings = self._new_border(), []
        failure = self._try(_LOADING, self._load) or self._try(_TESTING, body)
        self._send(failure)
        if failure:
            self._looks.pop(self._number, None)
        self.chance.setstate(chance)
        is_bloated = memory.usage().resident > self._resident + _MOST_LEFT_BEHIND
        if is_bloated or (failure and failure.is_general):
            self._due = range(0)

    def _load(self) -> None:
        with self._confinement.holding():
            self._student.start_afresh()

    def _try(self, stage: str, task: Callable[[], object]) -> Failure | None:
        limits = self._assignment.limits
        self._send(stage)
        self._output.take()
        try:
            run_deeply(task, limits)
        except GrampError as error:
            return _failure(error, self._output.text, stage == _LOADING)
        except (Exception, TimedOut) as raised:
            self._send(stage)  # the report has its own time
            with self._confinement.holding():  # a look at a lazy sequence runs its code
                placed = report(raised, self._session.modules, limits.memory)
            if self._border.has_dropped:
                placed.notes.append(_DROPPED)
            if isinstance(raised, TimedOut):
                placed.notes.append(f"the limit is {limits.seconds:g} s")
                self._due = range(0)  # it may have struck in the middle of a change of sides
            return _failure(placed, self._output.text, stage == _LOADING)
        return None


class _TestsField(FieldStore):
    """Until the tests assign it, it shows the submission's field, as `v.d` after a search."""

    def __init__(self, name: str, submitted: Callable[..., Any]) -> None:
        super().__init__(name)
        self.table = self._table = _SubmittedTable()
        self._table.submitted = submitted

    def read(self, owner: Any, access: Callable[[], Access]) -> Any:
        return (super().read if self.table else self._table.submitted)(owner, access)


class _SubmittedTable(dict[Any, Any]):
    submitted: Callable[..., Any]

    def __missing__(self, owner: Any) -> Any:
        if self:
            raise FailedCheck
        return self.submitted(owner)

"""Run, Test and Trace. Their news is what the page shows, each piece a map with its `kind`."""

from __future__ import annotations

import io
import os
import sys
from collections import deque
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from typing import Any, TypeVar

from gramp.base.errors import GrampError, GrampWarning, OrderWarning, counted
from gramp.base.source import Source
from gramp.browser.offsets import in_units
from gramp.builtins import BUILTINS
from gramp.graph.model import Graph
from gramp.pictures.delivery import Screen
from gramp.runtime.session import Session
from gramp.runtime.units import UNITS
from gramp.values.spelling import gramp_name

T = TypeVar("T")
News = dict[str, Any]

MAX_CALL_DEPTH = 20_000
"""Enough for any graph that a lesson uses, and an endless recursion is reported at once."""

MAX_WRITES, MAX_CHARACTERS, MAX_PICTURES = 10_000, 500_000, 100
"""Of one run. An endless loop must not send the page more than it can take and still heed Stop."""

_LAST_WRITES, _LAST_CHARACTERS = 50, 5000


class _Page(Screen):
    def __init__(self, send: Callable[[News], None], source: Source) -> None:
        super().__init__()
        self.send, self.source = send, source
        self.jobs = 1
        self.shows_pictures = True
        self.failed_looks = 0
        self._writes = self._characters = self._pictures = 0
        self._last: deque[str] = deque(maxlen=_LAST_WRITES)

    def say(self, kind: str, text: str) -> None:
        """Past the limits, only the end is kept, until the run is over."""
        room = 0 if self._writes >= MAX_WRITES else max(MAX_CHARACTERS - self._characters, 0)
        self._writes += 1
        self._characters += len(text)
        if text[:room]:
            self.send({"kind": kind, "text": text[:room]})
        if text[room:]:
            if not self._last:
                remark = "The output is long, so from here on only its end will be shown.\n"
                self.send({"kind": "remark", "text": remark})
            self._last.append(text[room:][-_LAST_CHARACTERS:])

    def flush(self) -> None:
        if self._last:
            self.send({"kind": "output", "text": "".join(self._last)[-_LAST_CHARACTERS:]})
            self._last.clear()

    def read_line(self) -> None:
        """The page has no input to give."""

    def show_warning(self, warning: GrampWarning) -> None:
        if isinstance(warning, OrderWarning):
            self.send({"kind": "warning", **self.failed_look(warning)})
        else:
            self.say("remark", f"{warning.report()}\n")

    def failed_look(self, warning: GrampWarning) -> News:
        """Counts a second look that failed, and gives it in the form of a failure."""
        self.failed_looks += 1
        return self.report_of(warning, {})

    def report_of(self, error: GrampError, in_sight: dict[str, Graph]) -> News:
        """Gives an error's text, its place in the editor, and pictures of its counterexample."""
        is_here = error.source is not None and error.source.text == self.source.text
        place = in_units(self.source, error.span) if is_here else None
        news: News = {"report": error.report(), "place": place}
        if error.notes:
            from gramp.browser.counterexamples import pictures_of

            news["pictures"] = pictures_of(error, in_sight)
        return news

    def show(self, render: Callable[[str], bytes], stem: str) -> None:
        if not self.shows_pictures:
            return
        self._pictures += 1
        if self._pictures <= MAX_PICTURES:
            self.send({"kind": "picture", "name": stem, "svg": render("svg").decode()})
        elif self._pictures == MAX_PICTURES + 1:
            self.send({"kind": "remark", "text": f"Only {MAX_PICTURES} pictures are shown.\n"})


class _PageStream(io.TextIOBase):
    def __init__(self, say: Callable[[str], None]) -> None:
        self._say = say

    def write(self, text: str) -> int:
        self._say(text)
        return len(text)


class _PageSession(Session):
    def __init__(self, page: _Page) -> None:
        super().__init__(BUILTINS, page)
        self.source, self.page = page.source, page
        self._graphs: dict[GrampError, dict[str, Graph]] = {}

    def guarded(self, task: Callable[[], T]) -> T:
        def shallow() -> T:
            sys.setrecursionlimit(MAX_CALL_DEPTH)
            return task()

        return super().guarded(shallow)

    def report(self, raised: BaseException) -> GrampError:
        """A counterexample may be a vertex of a graph that the report does not repeat."""
        graphs = _graphs_in_sight(raised)
        error = super().report(raised)
        self._graphs.setdefault(error, graphs)
        return error

    def failure(self, error: GrampError) -> News:
        self.page.flush()
        return self.page.report_of(error, self._graphs.get(error, {}))


def _graphs_in_sight(raised: BaseException) -> dict[str, Graph]:
    frame, traceback = None, raised.__traceback__
    while traceback:
        frame = traceback.tb_frame if UNITS in traceback.tb_frame.f_builtins else frame
        traceback = traceback.tb_next
    variables = {**frame.f_globals, **frame.f_locals} if frame else {}
    return {gramp_name(name): value for name, value in variables.items() if type(value) is Graph}


def _run(run: _PageSession) -> News:
    run.run_script(run.source)
    return {"ok": True, "summary": "Finished"}


def _test(run: _PageSession) -> News:
    from gramp.commands.testing import have_passed, passed, run_file

    run.page.shows_pictures = False  # as the output of a test that passes is not shown
    with open(run.source.name, "w", encoding="utf-8") as file:
        file.write(run.source.text)
    try:
        outcomes = run_file(run.source.name, run)
    finally:
        os.remove(run.source.name)
    for each in outcomes:
        failure = each.error and run.failure(each.error)
        news = {"title": each.title, "failure": failure, "output": each.output if failure else ""}
        warnings = [run.page.failed_look(warning) for warning in each.warnings]
        run.page.send({"kind": "test", **news, "warnings": warnings})
    if not outcomes:
        run.page.tell(
            'There is no test. One looks like this:\n\ntest "name" do\n  assert 1 < 2\nend'
        )
    failed = sum(each.error is not None for each in outcomes)
    summary = f"{counted(passed(outcomes), 'test')} passed"
    summary += f", {failed} failed" if failed else ""
    return {"ok": have_passed(outcomes), "summary": summary}


def _trace(run: _PageSession) -> News:
    from gramp.browser.tracing import trace_for_page

    trace_for_page(run, run.source, lambda html: run.page.send({"kind": "trace", "html": html}))
    return {"ok": True, "summary": "Traced"}


WAYS = {"run": _run, "test": _test, "trace": _trace}


def carry_out(way: str, send: Callable[[News], None], name: str, text: str) -> News:
    """Runs a program in the current folder, with variables of its own.

    The result has `ok` and a `summary`, and also `warned` if a second look has failed.
    """
    run = _PageSession(page := _Page(send, Source(name, text, name)))
    output, remarks = (_PageStream(partial(page.say, kind)) for kind in ("output", "remark"))
    try:
        with redirect_stdout(output), redirect_stderr(remarks):
            result = WAYS[way](run)
    except GrampError as error:
        send({"kind": "failure", **run.failure(error)})
        result = {"ok": False, "summary": "Failed"}
    finally:
        page.flush()
    if page.failed_looks:
        summary = f"{result['summary']}, {counted(page.failed_looks, 'warning')}"
        return {**result, "summary": summary, "warned": True}
    return result

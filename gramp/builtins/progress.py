"""A progress bar for long loops."""

from __future__ import annotations

import os
import sys
from collections.abc import Generator, Iterator
from contextlib import suppress
from time import monotonic
from typing import Any, TextIO

from gramp.builtins.registry import builtin
from gramp.graph.changes import ChangeLog
from gramp.graph.edges import Edge
from gramp.runtime.parameters import as_items
from gramp.runtime.support import check_unchanged
from gramp.values.families import Family, family_of
from gramp.values.types import Lazy, Range

REDRAW_SECONDS = 0.1
"""Drawing more often would slow a quick loop, and could not be read."""
BAR_WIDTH = 30
"""With the count and the time, the line then fits in 80 columns."""

_ERASE_LINE = "\x1b[K"


@builtin("text", takes=["A"], gives="A")
def progress(changes: ChangeLog, S: Any) -> Lazy:
    """The items of S, with a progress bar while a loop goes over them. Lazy.

    The bar is drawn on standard error, only if that is a terminal, and is gone when the loop ends.
    Of loops inside each other, the outermost has the bar. A lazy S shows its count alone.

    gramp> sum(n for n in progress(1..100))
    5050
    """
    if type(S) is not Range:
        as_items(S, "progress", "S")
    if family := family_of(S):  # it stays one, so that its counterexamples are still shrunk
        return Family(
            progress(changes, family.codes), family.decode, family.sampling, family.listing
        ).lazy()
    return Lazy(lambda collection: with_bar(watched(changes, collection), size_of(collection)), S)


def with_bar(items: Iterator[Any], total: int | None) -> Generator[Any, None, None]:
    if isinstance(sys.stdout, Bar) or not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield from items
        return
    bar = sys.stdout = Bar(sys.stdout)
    try:
        bar.update(0, total)
        for done, item in enumerate(items):
            bar.update(done, total)
            yield item
    finally:
        sys.stdout = bar.output
        bar.erase()


def watched(changes: ChangeLog, collection: Any) -> Iterator[Any]:
    """A change during the loop is the same error as without the bar."""
    stamp = changes.count
    for item in collection:
        yield item
        if changes.count != stamp:
            stamp = check_unchanged(changes, collection, stamp)


def size_of(collection: Any) -> int | None:
    """The number of items, or None for a lazy sequence, which counting would work out twice."""
    if family := family_of(collection):
        return size_of(family.codes)
    if type(collection) is Range:
        return collection.size()
    return None if isinstance(collection, Lazy | Edge) else len(collection)


class Bar:
    """Stands in for standard output, so that it can make way for what the loop prints."""

    def __init__(self, output: TextIO) -> None:
        self.output = output
        self._started = self._next_draw = monotonic()
        self._shown = False

    def update(self, done: int, total: int | None) -> None:
        now = monotonic()
        if now >= self._next_draw:
            self._next_draw, self._shown = now + REDRAW_SECONDS, True
            _draw(bar_text(done, total, now - self._started))

    def erase(self) -> None:
        if self._shown:
            self._shown = False
            _draw("")

    def write(self, text: str) -> int:
        self.erase()
        return self.output.write(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.output, name)


def bar_text(done: int, total: int | None, seconds: float) -> str:
    if not total or total > sys.maxsize:
        return f"{done} done in {_minutes(seconds)}"
    filled = BAR_WIDTH * done // total
    left = f", {_minutes(seconds * (total - done) / done)} left" if done else ""
    return f"{'█' * filled}{'░' * (BAR_WIDTH - filled)} {done}/{total}{left}"


def _minutes(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(round(seconds), 60))


def _draw(text: str) -> None:
    with suppress(OSError, ValueError):  # a bar that cannot be drawn must not stop the work
        columns = os.get_terminal_size(sys.stderr.fileno()).columns or len(text) + 1
        sys.stderr.write(f"{text[: columns - 1]}{_ERASE_LINE}\r")
        sys.stderr.flush()

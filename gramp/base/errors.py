"""The one error that reaches users, and how it is laid out."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence

from gramp.base.source import Source, Span

_LINE_WIDTH = 110
"""A longer source line, such as a large graph literal, is shown in part."""


class GrampError(Exception):
    """A mistake in a Gramp program or in its input.

    `file`, `line` and `column` give the place, or are None if the mistake has none.
    `str(error)` is the whole report.
    """

    def __init__(
        self,
        message: str,
        source: Source | None = None,
        span: Span = (0, 0),
        *,
        hint: str | None = None,
        notes: Sequence[str] = (),
        calls: Sequence[str] = (),
    ) -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint
        self.notes = list(notes)
        self.calls = list(calls)
        self.source = source
        self.span = span
        self.reached: int | None = None  # for an error in a run: the offset its top level was at
        self.file = source.name if source else None
        self.line = source.line_of(span[0]) if source else None
        self.column = source.column_of(span[0]) if source else None

    def report(self, colour: bool = False) -> str:
        def paint(code: str, text: str) -> str:
            return f"\x1b[{code}m{text}\x1b[0m" if colour else text

        place = f"{self.file}:{self.line}:{self.column}" if self.source else "gramp"
        lines = [f"{place}: {paint('1', self.message)}"]
        if self.source:
            text, underline = _underlined(self.source, self.span)
            lines += [f"    {text}", f"    {paint('1;31', underline)}"]
        lines += [f"  {note}" for note in self.notes]
        if self.hint:
            lines.append(f"  {paint('1;36', 'hint:')} {self.hint}")
        lines += [f"  {call}" for call in self.calls]
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.report()


class GrampWarning(GrampError):
    """What `gramp check` warns of, though the program may be right."""


class OrderWarning(GrampWarning):
    """A claim that has held failed its second look."""

    orders: int  # how many of each graph it takes to make that an error


class IncompleteInput(GrampError):
    """The text ends inside a block or bracket, or after an operator: more input could mend it."""


def _underlined(source: Source, span: Span) -> tuple[str, str]:
    line = source.lines[source.line_of(span[0]) - 1]
    start = source.column_of(span[0]) - 1
    stop = start + span[1] - span[0]
    before, marked, after = line[:start].lstrip(), line[start:stop], line[stop:].rstrip()
    if len(before + marked + after) > _LINE_WIDTH:
        third = _LINE_WIDTH // 3
        before = before if len(before) <= third else "…" + before[-third:]
        if len(marked) > 2 * third:
            marked, after = marked[: 2 * third], "…"
        after = after if len(after) <= third else after[:third] + "…"
    before, marked, after = map(printable, (before, marked, after))
    return before + marked + after, " " * _width(before) + "^" * max(_width(marked), 1)


def printable(text: str) -> str:
    """Most control characters have no shape in any font, and XML cannot hold them."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)


def _width(text: str) -> int:
    """In terminal cells: 木 takes two, and a combining accent none."""
    return sum(
        2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
        if unicodedata.category(c) not in ("Mn", "Me")
    )


def closest(word: str, candidates: Iterable[str]) -> str | None:
    """The candidate that `word` is most likely a slip for, if any is near."""
    from difflib import get_close_matches

    by_lower_case = {candidate.lower(): candidate for candidate in candidates if candidate != word}
    matches = get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.72)
    return by_lower_case[matches[0]] if matches else None


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(words: Sequence[str], conjunction: str = "and") -> str:
    return f" {conjunction} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))

"""Writes docs/reference.md to standard output; `make docs` runs it."""

from __future__ import annotations

import re
import sys

from gramp.builtins import BUILTINS
from gramp.help.entries import HelpEntry, is_verbatim
from gramp.help.topics import chapters
from gramp.runtime.host import Host
from gramp.runtime.session import Session

_INTRODUCTION = """\
# Reference

Every built-in and library procedure, as `gramp doc NAME` shows it. [language.md](language.md)
describes the language. `make docs` generates this page from the help texts in the code, so make
changes there.
"""


def reference() -> str:
    sections = list(chapters(Session(BUILTINS, Host())))
    parts = [_INTRODUCTION, _contents(sections)]
    for title, text, found in sections:
        parts.append(f"## {title}\n" + (f"\n{_markdown(text)}\n" if text else ""))
        parts += map(_section, found)
    return "\n".join(parts)


def _contents(sections: list[tuple[str, str, list[HelpEntry]]]) -> str:
    rows = [
        f"| {title} | {', '.join(f'[{e.name}](#{e.name.lower()})' for e in found)} |"
        for title, _, found in sections
    ]
    return "\n".join(["| group | names |", "| --- | --- |", *rows, ""])


def _section(entry: HelpEntry) -> str:
    prose = _markdown(entry.prose)
    return f"### {entry.name}\n\n`{entry.heading}`\n\n{prose}\n\n```text\n{entry.example}\n```\n"


def _markdown(prose: str) -> str:
    """Outside backquotes, `*` and `<` are mathematics."""
    return "\n\n".join(
        f"```text\n{paragraph}\n```"
        if is_verbatim(paragraph)
        else re.sub(r"(`[^`]*`)|([*<])", lambda m: m[1] or "\\" + m[2], paragraph)
        for paragraph in prose.split("\n\n")
    )


if __name__ == "__main__":
    sys.stdout.buffer.write(reference().encode())

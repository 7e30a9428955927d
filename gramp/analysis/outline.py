"""The procedures and tests of a text, and the variables that its top level assigns."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from gramp.analysis.scripts import Script
from gramp.base.source import Span
from gramp.compiler.resolve.scopes import names_in, own_statements
from gramp.syntax import nodes as n


class Heading(NamedTuple):
    name: str
    kind: str  # procedure, test or variable
    span: Span
    name_span: Span
    children: list[Heading]


def outline(script: Script) -> list[Heading]:
    return list(_headings(script.program.body, script))


def _headings(body: list[n.Statement], script: Script) -> Iterator[Heading]:
    seen = {""}
    for each in own_statements(body):
        if isinstance(each, n.Procedure) and each.name.name:
            inner = list(_headings(each.body, script))
            yield Heading(each.name.name, "procedure", each.span, each.name.span, inner)
        elif isinstance(each, n.Test):
            inner, start = list(_headings(each.body, script)), each.span[0]
            yield Heading(each.title.strip() or "test", "test", each.span, (start, start), inner)
        elif isinstance(each, n.Assign) and body is script.program.body:
            for name in names_in(each.target):
                if name.name not in seen:
                    seen.add(name.name)
                    yield Heading(name.name, "variable", each.span, script.first_name(name), [])

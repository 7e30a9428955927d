"""The mistakes and warnings that the checks of one file gather."""

from __future__ import annotations

from gramp.base.errors import GrampError, GrampWarning
from gramp.base.source import Source
from gramp.compiler.resolve.names import Names
from gramp.syntax import nodes as n


class Diagnostics:
    def __init__(self, source: Source, names: Names, excused: set[str]) -> None:
        self.source = source
        self.names = names
        self.excused = set(excused)  # unknown names whose trouble has been reported already
        self.found: list[GrampError] = []

    def error(self, message: str, node: n.Node, hint: str | None = None) -> None:
        self.found.append(GrampError(message, self.source, node.span, hint=hint))

    def warning(self, message: str, node: n.Node, hint: str) -> None:
        self.found.append(GrampWarning(f"warning: {message}", self.source, node.span, hint=hint))

    def text(self, node: n.Node) -> str:
        return self.source.excerpt(node.span)

    def line(self, node: n.Node) -> int:
        return self.source.line_of(node.span[0])

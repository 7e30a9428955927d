"""Parsed files, and the names that importing one brings in."""

from __future__ import annotations

import os
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

from gramp.analysis.recovery import recover
from gramp.base.errors import GrampError
from gramp.base.source import Source, Span
from gramp.compiler.check.checker import check_nesting
from gramp.compiler.interface import External, Mode
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import Variable, signature_of
from gramp.runtime.modules import library_name, locate
from gramp.syntax import nodes as n
from gramp.syntax.files import read_script
from gramp.syntax.tokens import Token


class Script:
    def __init__(self, text: str, path: str | None) -> None:
        self.home = os.path.realpath(path) if path else ""  # the same by whatever route it is found
        in_library = library_name(self.home)
        self.source = Source(in_library or path or "<code>", text, path, bool(in_library))
        self.program, tokens = recover(self.source)
        try:
            check_nesting(self.program, self.source)
        except GrampError:
            self.program.body = []
        self.tokens = [token for token in tokens if token.span[0] < token.span[1]]
        self._names = [token.span for token in self.tokens if token.type == "NAME"]
        found = [node for node in self.program.walk() if isinstance(node, n.Import)]
        self.imports = sorted(found, key=lambda node: node.span)

    def names_in(self, span: Span) -> list[Span]:
        """A node's span takes in the brackets round it, which these leave out."""
        first, stop = (bisect_left(self._names, (offset, 0)) for offset in span)
        return self._names[first:stop]

    def first_name(self, node: n.Node) -> Span:
        return (self.names_in(node.span) or [node.span])[0]

    def token_at(self, offset: int) -> Token | None:
        at = bisect_right(self.tokens, offset, key=lambda token: token.span[0])
        return self.tokens[at - 1] if at and offset <= self.tokens[at - 1].span[1] else None

    @cached_property
    def variables(self) -> dict[str, Variable]:
        """Those of its top level."""
        return Names(self.program, {}, Mode.MODULE).top.variables


class Definition(NamedTuple):
    script: Script
    variable: Variable

    @property
    def external(self) -> External:
        procedure, bindings = self.variable.procedure, self.variable.bindings
        assigned = any(isinstance(each.by, n.Assign) for each in bindings)
        return External(signature_of(procedure) if procedure else None, assigned=assigned)


_parsed = lru_cache(maxsize=128)(Script)


class Files:
    """The disk, beneath the texts that an editor has not saved. Those are given by real path."""

    def __init__(self, unsaved: Mapping[str, str] | None = None) -> None:
        self.unsaved = unsaved or {}

    def text(self, path: str) -> str | None:
        try:
            if (home := os.path.realpath(path)) in self.unsaved:
                return self.unsaved[home]
            return read_script(path).text if os.path.isfile(path) else None
        except (GrampError, ValueError):
            return None

    def imported(self, statement: n.Import, importer: Script) -> Script | None:
        try:
            path = locate(statement.module, statement.is_file, importer.source)
        except GrampError:
            return None
        return None if (text := self.text(path)) is None else _parsed(text, path)

    def exports(self, script: Script, importers: tuple[str, ...] = ()) -> dict[str, Definition]:
        """As `Modules.exports`, but of a file that may have mistakes."""
        exports: dict[str, Definition] = {}
        importers = (*importers, script.home)
        for statement in script.imports:
            if statement.is_file and not statement.alias:
                inner = self.imported(statement, script)
                if inner and inner.home not in importers:
                    exports |= self.exports(inner, importers)
        public = {name: x for name, x in script.variables.items() if name[:1] not in ("_", "")}
        return exports | {name: Definition(script, variable) for name, variable in public.items()}

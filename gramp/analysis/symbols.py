"""What each name in a text stands for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from gramp.analysis.scripts import Files, Script
from gramp.base.source import Span
from gramp.builtins import BUILTINS
from gramp.compiler.interface import BUILTIN_MODULE, External, Mode
from gramp.compiler.resolve.desugaring import resolve
from gramp.compiler.resolve.scopes import Variable
from gramp.syntax import nodes as n


@dataclass(frozen=True)
class Symbol:
    """Equal wherever the same thing is meant, from whichever file.

    One that a text defines is a variable, parameter, procedure, module or file. The rest are known
    by name alone: a built-in, a field, an argument of an unknown procedure, something of the
    session, or something unknown.
    """

    kind: str
    name: str
    home: str = ""
    span: Span = (0, 0)
    script: Script | None = field(default=None, compare=False)
    by: n.Node | None = field(default=None, compare=False)  # what first gives it a value


class Occurrence(NamedTuple):
    span: Span
    symbol: Symbol
    bare: Span | None = None  # the whole argument, where it names a field too: record(x)


def _defined(variable: Variable, script: Script) -> Symbol:
    if not variable.bindings:  # only `outer` names it, at the prompt
        return Symbol("session", variable.name)
    first = variable.bindings[0]
    kind = {n.Parameter: "parameter", n.Procedure: "procedure"}.get(type(first.by), "variable")
    span = script.first_name(first.target)
    return Symbol(kind, variable.name, script.home, span, script, first.by)


class Symbols:
    def __init__(self, script: Script, files: Files, given: Mapping[str, External] | None) -> None:
        """`given` has the names of a live session."""
        self.script, self._files = script, files
        self.outside: dict[str, Symbol] = {}  # what a name means unless the text defines it
        self.twofold: set[Symbol] = set()  # whose name means another at some time in a run
        self._externals: dict[str, External] = {}
        self._procedures: dict[Symbol, n.Procedure] = {}  # those that are never assigned again
        self._replaced: list[tuple[str, Symbol, int]] = []  # by the import at that offset
        self._add_builtins("")
        self._add_builtins(".")
        for name, external in (given or {}).items():
            self._add(name, Symbol("session", name), external)
        for statement in sorted(script.imports, key=lambda node: node.is_file):
            self._import(statement)
        mode = Mode.SCRIPT if given is None else Mode.INTERACTIVE
        self.names = resolve(script.program, self._externals, mode)
        self._witnesses = dict(pair for pairs in self.names.witnesses.values() for pair in pairs)
        self._bare = {
            argument.value: argument.span
            for call in self.names.calls.values()
            for argument in call.named
            if argument.span == argument.value.span
        }
        found = (each for node in script.program.walk() for each in self._occurrences(node))
        self.occurrences = sorted((x for x in found if x.span[0] < x.span[1]), key=lambda x: x.span)
        self._find_twofold()

    def at(self, offset: int) -> Occurrence | None:
        return next((x for x in self.occurrences if x.span[0] <= offset <= x.span[1]), None)

    def of_variable(self, variable: Variable) -> Symbol:
        symbol = _defined(self._witnesses.get(variable, variable), self.script)
        if variable.procedure and (variable.hoisted or not variable.hides):
            self._procedures[symbol] = variable.procedure
        return symbol

    def _add(self, name: str, symbol: Symbol, external: External, at: int = 0) -> None:
        if self.outside.get(name, symbol) != symbol:
            self._replaced.append((name, self.outside[name], at))
        self.outside[name], self._externals[name] = symbol, external

    def _add_builtins(self, prefix: str) -> None:
        for name, builtin in BUILTINS.items():
            self._add(prefix + name, Symbol("built-in", name), builtin.external)

    def _import(self, statement: n.Import) -> None:
        prefix, script = f"{statement.alias}." if statement.alias else "", self.script
        if statement.alias:
            span = script.names_in(statement.span)[-1]
            symbol = Symbol("module", statement.alias, script.home, span, script, statement)
            self._add(statement.alias, symbol, External(module=True), statement.span[0])
        if statement.module == BUILTIN_MODULE and not statement.is_file:
            self._add_builtins(prefix)
        elif imported := self._files.imported(statement, script):
            for name, export in self._files.exports(imported).items():
                symbol = _defined(export.variable, export.script)
                self._add(prefix + name, symbol, export.external, statement.span[0])
                if export.variable.procedure:
                    self._procedures[symbol] = export.variable.procedure

    def _find_twofold(self) -> None:
        for name, variable in self.names.top.variables.items():
            if variable.hides and not variable.hoisted:
                self.twofold |= {self.of_variable(variable), self.outside[name]}
        for name, earlier, at in self._replaced:
            if any(read.name == name and read.span[0] < at for read, _ in self.names.reads):
                self.twofold |= {earlier, self.outside[name]}

    def _meaning(self, name: n.Name) -> Symbol:
        meaning = self.names.meaning.get(name)
        if isinstance(meaning, Variable):
            return self.of_variable(meaning)
        return self.outside.get(name.name) or Symbol("unknown", name.name)

    def _occurrences(self, node: n.Node) -> Iterator[Occurrence]:
        script = self.script
        match node:
            case n.Name(name=name) if name[:1] not in (".", ""):
                spans = script.names_in(node.span)
                if "." in name:
                    yield Occurrence(spans[0], self.outside[name.partition(".")[0]])
                yield Occurrence(spans[-1], self._meaning(node), self._bare.get(node))
            case n.Procedure() | n.ShortProcedure():
                variables = self.names.scopes[node].variables
                for each in node.parameters:
                    yield Occurrence(
                        script.first_name(each), self.of_variable(variables[each.name])
                    )
            case n.Call():
                for argument in node.named:
                    if argument.value not in self._bare:
                        yield Occurrence(script.first_name(argument), self._named(node, argument))
            case n.Field(name=name) if name:
                yield Occurrence(script.names_in(node.span)[-1], Symbol("field", name))
            case n.Import():
                if node.alias:
                    yield Occurrence(script.names_in(node.span)[-1], self.outside[node.alias])
                file, token = self._files.imported(node, script), script.token_at(node.span[0])
                if file and token and node.module:
                    span = script.tokens[script.tokens.index(token) + 1].span
                    yield Occurrence(span, Symbol("file", node.module, file.home, (0, 0), file))

    def _named(self, call: n.Call, argument: n.NamedArgument) -> Symbol:
        callee = self._meaning(call.callee) if isinstance(call.callee, n.Name) else None
        if callee and callee.kind == "built-in":
            if callee.name == "record":
                return Symbol("field", argument.name)
            return Symbol("built-in", f"{callee.name} {argument.name}")
        if callee and callee.script and callee in self._procedures:
            for each in self._procedures[callee].parameters:
                if each.name == argument.name:
                    span = callee.script.first_name(each)
                    return Symbol("parameter", each.name, callee.home, span, callee.script, each)
        return Symbol("argument", argument.name)

"""What could be typed next."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gramp.analysis.symbols import Symbol, Symbols
from gramp.base.resources import standard_modules
from gramp.builtins import BUILTINS
from gramp.compiler.interface import BUILTIN_MODULE
from gramp.compiler.resolve.scopes import Scope
from gramp.graph.edges import is_label
from gramp.graph.model import Edge
from gramp.messages.fields import field_names
from gramp.runtime.session import Session
from gramp.syntax import nodes as n
from gramp.syntax.grammar import keywords
from gramp.syntax.signs import SIGNS
from gramp.syntax.words import CONTEXT_WORDS, REDUCERS
from gramp.values.spelling import RESERVED_FIELDS
from gramp.values.types import Record, fields_of

NAME = r"[^\W\d]\w*['′]*"
KEYWORDS = sorted({*keywords(), *CONTEXT_WORDS, *filter(str.isascii, REDUCERS)} - BUILTINS.keys())


class Completion(NamedTuple):
    """`text` replaces what stands from `start` up to the cursor."""

    text: str
    start: int
    detail: str  # what it is; for a sign, its name with the backslash


def matching(prefix: str, offset: int, details: Mapping[str, str]) -> list[Completion]:
    start = offset - len(prefix)
    return [Completion(x, start, detail) for x, detail in details.items() if x.startswith(prefix)]


def signs(typed: str, offset: int) -> list[Completion]:
    """A whole name comes alone, so that `\\in` is never taken for the start of `\\infty`."""
    names = [typed] if typed in SIGNS else [name for name in SIGNS if name.startswith(typed)]
    return [Completion(SIGNS[name], offset - len(typed) - 1, f"\\{name}") for name in names]


def modules() -> dict[str, str]:
    return dict.fromkeys([*standard_modules(), BUILTIN_MODULE], "module")


def _detail(symbol: Symbol) -> str:
    return "" if symbol.kind == "session" else symbol.kind


def visible_names(symbols: Symbols, offset: int) -> dict[str, str]:
    """The nearest first. A name starts at the offset, and is left out unless it occurs again."""
    found: dict[str, str] = {}
    scope: Scope | None = _scope_at(symbols, offset)
    while scope:
        for name, variable in scope.variables.items():
            if name and any(each.target.span[0] != offset for each in variable.bindings):
                found.setdefault(name, symbols.of_variable(variable).kind)
        scope = scope.parent
    for name, symbol in sorted(symbols.outside.items(), key=lambda x: x[1].kind == "built-in"):
        if "." not in name:
            found.setdefault(name, _detail(symbol))
    return found | {word: "keyword" for word in KEYWORDS if word not in found}


def _scope_at(symbols: Symbols, offset: int) -> Scope:
    names = symbols.names
    for name, scope in names.reads:
        if name.span[0] <= offset < name.span[1]:
            return scope
    around = [x for x in names.scopes.values() if x.node.span[0] <= offset < x.node.span[1]]
    return around[-1].home if around else names.top


def members(symbols: Symbols, owner: str, offset: int, session: Session | None) -> dict[str, str]:
    """What may follow `owner.`: a module's names, a live value's fields, or any known field."""
    name, *path = owner.split(".")
    is_defined = _scope_at(symbols, offset - len(owner) - 1).find(name)
    symbol = None if is_defined else symbols.outside.get(name)
    of_module = {
        member.removeprefix(f"{name}."): _detail(each)
        for member, each in symbols.outside.items()
        if symbol and not path and member.startswith(f"{name}.")
    }
    if of_module:
        return of_module
    given = [x.name for x in session.modules.fields.values() if x.table] if session else []
    if session and symbol and name in session.variables:
        return dict.fromkeys(_live_fields(session.variables[name], path, given), "field")
    fields = {*RESERVED_FIELDS, "weight", *given, *_written_fields(symbols, offset)}
    return dict.fromkeys(sorted(fields, key=lambda each: (each.lower(), each)), "field")


def _live_fields(value: object, path: list[str], given: list[str]) -> list[str]:
    for field in path:
        if isinstance(value, Record):
            value = fields_of(value).get(field)
        else:
            value = value.origin if isinstance(value, Edge) and field == "origin" else None
    return [*field_names(value), *(given if is_label(value) or isinstance(value, Edge) else ())]


def _written_fields(symbols: Symbols, offset: int) -> Iterable[str]:
    for span, symbol, bare in symbols.occurrences:
        if (symbol.kind == "field" or bare) and span[0] != offset:
            yield symbol.name


def optional_parameters(symbol: Symbol, heading: str) -> dict[str, str]:
    if isinstance(symbol.by, n.Procedure):
        names = [each.name for each in symbol.by.parameters if each.default]
    else:
        names = re.findall(rf"({NAME}) (?::=|←) ", heading) if symbol.name != "record" else []
    return {f"{name} := ": "argument" for name in names}

"""Calls of built-ins that take the shortcuts which those declare."""

from __future__ import annotations

import ast

from gramp.compiler.emit.comprehensions import RESULT, over
from gramp.compiler.emit.context import Context
from gramp.compiler.emit.templates import Place
from gramp.compiler.interface import Mode
from gramp.compiler.resolve.scopes import Variable
from gramp.compiler.shortcuts import Effect, Fold, Partial, Value
from gramp.syntax import nodes as n


def inline_call(c: Context, call: n.Call) -> ast.expr | None:
    match call.arguments:
        case [n.Comprehension(kind="lazy") as items] if fold := c.shortcut(call, Fold):
            return _fold(c, call, items, fold)
    partial = c.shortcut(call, Partial)
    if partial and (wanted := _fields_read(c, call)) and wanted < partial.fields:
        place, parts = c.inlined(call)
        return place.expression(partial.template, WANTED=tuple(sorted(wanted)), **parts)
    if (shortcut := c.shortcut(call, Value)) is None:
        return None
    place, parts = c.inlined(call)
    return place.expression(shortcut.template, **parts)


def _fields_read(c: Context, call: n.Call) -> set[str] | None:
    """The fields that are read of the call's result, or None if it may have any other use."""
    names, uses = c.names, list[n.Node]([call])
    match names.parents[call]:
        case n.Assign(target=n.Name() as target):
            variable = names.meaning[target]
            assert isinstance(variable, Variable)
            if variable.scope is names.top and names.mode is not Mode.SCRIPT:
                return None
            uses = [name for name, _ in names.reads if names.meaning[name] is variable]
    parents = [names.parents[each] for each in uses]
    fields = [each.name for each in parents if isinstance(each, n.Field)]
    return set(fields) if len(fields) == len(parents) else None


def inline_statement(c: Context, call: n.Call) -> list[ast.stmt] | None:
    """A call whose result is not used."""
    if (shortcut := c.shortcut(call, Effect)) is None:
        return None
    place, parts = c.inlined(call)
    first = [place.node(ast.Expr, each.use(place)) for each in parts.values() if not each.is_ready]
    return [*first, *place.statements(shortcut.template, **parts)]


def _fold(c: Context, call: n.Call, items: n.Comprehension, fold: Fold) -> ast.expr:
    element = items.element
    assert isinstance(element, n.Expression)

    def turn(_: Place) -> list[ast.stmt]:
        item = c.hold(element)
        place = c.at(call, "folded", item, detail=c.names.builtin_called(call))
        first = [] if item.is_ready else [place.node(ast.Expr, item.use(place))]
        return [*first, *place.statements(fold.template, RESULT=RESULT, A=item)]

    total = c.hold(items, over(c, items, turn, f"RESULT = {fold.start}", "return RESULT"))
    return c.at(call).expression(fold.finish, RESULT=total, F=c.value(call.callee))

"""The forms that become plainer ones once it is known what their names mean."""

from __future__ import annotations

from collections.abc import Mapping

from gramp.compiler.interface import External, Mode
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import targets
from gramp.syntax import nodes as n


def resolve(program: n.Program, externals: Mapping[str, External], mode: Mode) -> Names:
    names = Names(program, externals, mode)
    if members := _members_of_modules(program, names):
        program.replace(members)
        names = Names(program, externals, mode)
    for call in names.calls.values():
        if names.builtin_called(call) == "record":
            _name_bare_fields(call)
    for quantifier in names.witnesses:
        quantifier.kind = "exists"  # `some` is a condition here
    return names


def _members_of_modules(program: n.Program, names: Names) -> dict[n.Node, n.Node]:
    """`lib.kruskal` is one name, so that a call of it is checked and compiled as any other."""
    if not any(external.module for external in names.externals.values()):
        return {}
    nodes = list(program.walk())
    assigned = {x for node in nodes if isinstance(node, n.Assign) for x in targets(node.target)}
    return {
        node: n.Name(node.span, f"{node.owner.name}.{node.name}")
        for node in nodes
        if isinstance(node, n.Field) and isinstance(node.owner, n.Name) and node not in assigned
        if isinstance(meaning := names.meaning[node.owner], External) and meaning.module
    }


def _name_bare_fields(call: n.Call) -> None:
    """`record(distance)` is `record(distance := distance)`."""
    bare = [each for each in call.arguments if isinstance(each, n.Name) and "." not in each.name]
    call.arguments = [each for each in call.arguments if each not in bare]
    call.named += [n.NamedArgument(each.span, each.name, each) for each in bare]
    call.named.sort(key=lambda argument: argument.span)

"""Where a routine looks into a table, so that the page can point at the cells that a line uses.

A lookup is [offset, variable, key…], with one key or two. A key is ["name", name], ["value", text],
["set", key…], ["+" or "-" or "union", key, key], or None if only running it would tell.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from gramp.compiler.emit.tracing import Routine
from gramp.compiler.resolve.scopes import Variable
from gramp.syntax import nodes as n
from gramp.values.display import show


def lookups(routine: Routine, variables: Mapping[str, Variable | None]) -> Iterator[list[Any]]:
    def is_shown(node: n.Name) -> bool:
        """A comprehension's variable may have the name of one that is shown."""
        meaning = routine.names.meaning.get(node)
        return node.name in variables and variables[node.name] in (meaning, None)

    def key(node: n.Expression) -> list[Any] | None:
        match node:
            case n.Name() if is_shown(node):
                return ["name", node.name]
            case n.Literal() if type(node.value) in (int, str):
                return ["value", show(node.value)]
            case n.Collection(kind="set"):
                return ["set", *map(key, node.items)]
            case n.Binary(operator="+" | "-" | "union"):
                return [node.operator, key(node.left), key(node.right)]
        return None

    for node in routine.scope.node.walk():
        match node:
            case (
                n.Index(container=n.Index(container=n.Name() as name, key=row), key=column)
                | n.Index(
                    container=n.Name() as name, key=n.Collection(items=[row, column], kind="tuple")
                )
                | n.Call(callee=n.Name() as name, arguments=[row, column])
            ) if is_shown(name):
                yield [node.span[0], name.name, key(row), key(column)]
            case n.Index(container=n.Name() as name) if is_shown(name):
                yield [node.span[0], name.name, key(node.key)]

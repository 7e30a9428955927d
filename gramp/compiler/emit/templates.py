"""Python `ast` from templates, with the Gramp position on every node.

A template is Python text. A name in capitals is a hole; any other name is one of the runtime's,
and gets a `$` in front so that no Gramp name can hide it.
"""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

A = TypeVar("A", bound=ast.AST)
Parts = dict[str, Any]
Filler = Callable[["Place", Parts], Any]

LOAD, STORE = ast.Load(), ast.Store()


class Operand:
    """A value that is worked out at its first use in a template, and read again at later ones.

    Holes are filled in the order in which Python evaluates them, so the first use must be one that
    always runs.
    """

    def __init__(self, first: ast.expr | None, variable: str | None, constant: object = None):
        self._first = first
        self.variable = variable
        self.constant = constant

    @property
    def is_ready(self) -> bool:
        """Whether its uses may come in any order, or not at all."""
        return not isinstance(self._first, ast.NamedExpr)

    def use(self, place: Place, context: ast.expr_context = LOAD) -> ast.expr:
        first, self._first = self._first, None
        if first is not None:
            return first
        if self.variable is None:
            return place.node(ast.Constant, self.constant)
        return place.node(ast.Name, self.variable, context)


class Place:
    def __init__(self, line: int, site_number: int) -> None:
        self._position = {
            "lineno": line,
            "end_lineno": line,
            "col_offset": site_number,
            "end_col_offset": site_number,
        }

    def node(self, kind: Callable[..., A], /, *fields: Any, **named: Any) -> A:
        return kind(*fields, **named, **self._position)

    def expression(self, template: str, **parts: Any) -> ast.expr:
        result: ast.expr = _filler(template, "eval")(self, parts)
        return result

    def statements(self, template: str, **parts: Any) -> list[ast.stmt]:
        result: list[ast.stmt] = _filler(template, "exec")(self, parts)
        return result

    def function(
        self, name: str, parameters: list[str], body: list[ast.stmt], optional: int = 0
    ) -> ast.FunctionDef:
        """The last `optional` parameters are `missing` by default."""
        arguments = ast.arguments(
            posonlyargs=[],
            args=[self.node(ast.arg, parameter) for parameter in parameters],
            kwonlyargs=[],
            kw_defaults=[],
            defaults=[self.expression("missing") for _ in range(optional)],
        )
        function = self.node(ast.FunctionDef, name, arguments, body or self.statements("pass"), [])
        function.type_params = []  # type: ignore[attr-defined, unused-ignore]
        return function


@cache
def _filler(template: str, mode: str) -> Filler:
    tree: Any = ast.parse(template, mode=mode)
    return _prepare(tree.body)


def _is_hole(node: object) -> bool:
    return isinstance(node, ast.Name) and node.id.isupper()


def _prepare(pattern: Any) -> Filler:
    if isinstance(pattern, list):
        return _prepare_list(pattern)
    if isinstance(pattern, ast.Expr) and _is_hole(pattern.value):
        return _prepare(pattern.value)  # stands for statements
    if isinstance(pattern, ast.Name):
        return _prepare_name(pattern.id, pattern.ctx)
    if not isinstance(pattern, ast.AST) or not pattern._attributes:
        return lambda place, parts: pattern
    kind, names = type(pattern), list(pattern._fields)
    if isinstance(pattern, ast.Assign | ast.For):
        names.insert(0, names.pop(1))  # the value is evaluated before its target
    fillers = [(name, _prepare(getattr(pattern, name))) for name in names]
    return lambda place, parts: place.node(
        kind, **{name: fill(place, parts) for name, fill in fillers}
    )


def _prepare_name(name: str, context: ast.expr_context) -> Filler:
    if not name.isupper():
        runtime_name = f"${name}"
        return lambda place, parts: place.node(ast.Name, runtime_name, context)

    def fill(place: Place, parts: Parts) -> Any:
        part = parts[name]
        if isinstance(part, Operand):
            return part.use(place, context)
        return part if isinstance(part, ast.AST | list) else place.node(ast.Constant, part)

    return fill


def _prepare_list(patterns: list[Any]) -> Filler:
    fillers = [_prepare(pattern) for pattern in patterns]

    def fill(place: Place, parts: Parts) -> list[Any]:
        items = []
        for filler in fillers:
            item = filler(place, parts)
            items += item if isinstance(item, list) else [item]
        return items

    return fill

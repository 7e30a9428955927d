"""Scopes, their variables, and the places that give those a value."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from gramp.base.source import Span
from gramp.compiler.interface import External
from gramp.syntax import nodes as n
from gramp.values.procedures import Signature


@dataclass(eq=False)
class Scope:
    """A file, a procedure, a test, the variables of one generator, or a quantifier's witnesses."""

    node: n.Node
    parent: Scope | None
    variables: dict[str, Variable] = field(default_factory=dict)
    outer: dict[str, Variable | None] = field(default_factory=dict)
    block: Span = (0, 0)  # where witnesses are seen
    loops: list[n.For | n.While | n.Repeat] = field(default_factory=list)

    @property
    def home(self) -> Scope:
        """The file, procedure or test whose statements run this scope."""
        inline = isinstance(self.node, n.Generator | n.Quantifier)
        return self.parent.home if inline and self.parent else self

    def find(self, name: str) -> Variable | None:
        scope: Scope | None = self
        while scope is not None and name not in scope.variables:
            scope = scope.parent
        return scope.variables[name] if scope else None

    def visible_names(self) -> list[str]:
        return [*self.variables, *(self.parent.visible_names() if self.parent else ())]


@dataclass
class Binding:
    """`by` is the statement, parameter or generator; `value` is there if it is written out."""

    by: n.Node
    scope: Scope
    target: n.Node
    value: n.Expression | None = None


@dataclass(eq=False)
class Variable:
    name: str
    scope: Scope
    python_name: str
    bindings: list[Binding] = field(default_factory=list)
    read: bool = False
    shared: bool = False  # whether an inner procedure uses it
    hides: External | None = None  # at the top level, what the name means until it is assigned

    @property
    def is_witness(self) -> bool:
        return isinstance(self.scope.node, n.Quantifier)

    @property
    def assigned_elsewhere(self) -> bool:
        return any(binding.scope is not self.scope for binding in self.bindings)

    @property
    def procedure(self) -> n.Procedure | None:
        """The procedure that is this variable's only value."""
        only = self.bindings[0].by if len(self.bindings) == 1 else None
        return only if isinstance(only, n.Procedure) else None

    @property
    def hoisted(self) -> bool:
        """A procedure that is defined once, outside any block, may be called from above."""
        procedure, body = self.procedure, getattr(self.scope.node, "body", None)
        return procedure is not None and isinstance(body, list) and procedure in body


def is_within(offset: int, span: Span) -> bool:
    return span[0] <= offset < span[1]


def signature_of(procedure: n.Procedure) -> Signature:
    parameters = procedure.parameters
    required = sum(parameter.default is None for parameter in parameters)
    return Signature(procedure.name.name, tuple(each.name for each in parameters), required)


def targets(target: n.Expression) -> Iterator[n.Expression]:
    """The names, entries and fields in a pattern."""
    if isinstance(target, n.Collection):
        for item in target.items:
            yield from targets(item)
    else:
        yield target


def names_in(pattern: n.Expression) -> list[n.Name]:
    return [target for target in targets(pattern) if isinstance(target, n.Name)]


def own_statements(body: list[n.Statement]) -> Iterator[n.Statement]:
    """The statements in the order of the text, without those of inner procedures and tests."""
    for statement in body:
        yield statement
        match statement:
            case n.If():
                for branch in statement.branches:
                    yield from own_statements(branch.body)
                yield from own_statements(statement.otherwise)
            case n.While() | n.Repeat() | n.For():
                yield from own_statements(statement.body)


def paired_values(target: n.Collection, value: n.Expression | None) -> list[n.Expression] | None:
    """The values in `a, b := x, y`, where each target has its own."""
    if isinstance(value, n.Collection) and value.kind == "tuple":
        return value.items if len(value.items) == len(target.items) else None
    return None

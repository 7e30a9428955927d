"""The syntax tree. Signs such as ∈ have been replaced by their words."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import dataclass_transform

from gramp.base.source import Span


@dataclass_transform(eq_default=False)
class _Fields:
    def __init_subclass__(cls) -> None:
        dataclass(eq=False, repr=False)(cls)


class Node(_Fields):
    span: Span

    def children(self) -> Iterator[Node]:
        for value in vars(self).values():
            if isinstance(value, Node):
                yield value
            elif isinstance(value, list):
                yield from (item for item in value if isinstance(item, Node))

    def replace(self, replacements: Mapping[Node, Node]) -> None:
        """Anywhere below this node."""
        for node in list(self.walk()):
            for field, value in list(vars(node).items()):
                if isinstance(value, Node):
                    setattr(node, field, replacements.get(value, value))
                elif isinstance(value, list):
                    value[:] = [replacements.get(item, item) for item in value]

    def walk(self) -> Iterator[Node]:
        """This node and all below it, in no particular order."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += node.children()


class Expression(Node):
    pass


class Statement(Node):
    pass


# Parts


class Generator(Node):
    """`pattern in domain where condition`; a pattern is a name, or a tuple or a set of them."""

    pattern: Expression
    domain: Expression
    condition: Expression | None
    # Where a name that is in use could be meant as fixed: "printed" in a ∑ or as the first item of
    # a set-builder, and "later" as any other item of one.
    form: str = "for"
    each_way: bool = False  # whether {u, v} takes an item both ways round, rather than once


class Parameter(Node):
    name: str
    default: Expression | None


class NamedArgument(Node):
    name: str
    value: Expression


class Entry(Node):
    key: Expression
    value: Expression


class Chain(Node):
    """`a -- b -- c : weight` in a graph literal, or a lone vertex."""

    vertices: list[Expression]
    weight: Expression | None


class Branch(Node):
    condition: Expression
    body: list[Statement]


# Expressions


class Literal(Expression):
    value: int | float | str | bool | None


class Name(Expression):
    name: str


def builtin(span: Span, name: str) -> Name:
    """The built-in itself, whatever the program has given that name to."""
    return Name(span, f".{name}")


class Item(Expression):
    """The item that a comprehension is at, whole; with several generators, the tuple of them."""


class Steps(Expression):
    """The domain of `for i ← start downto stop by step`."""

    start: Expression
    stop: Expression
    step: Expression
    down: bool


class Collection(Expression):
    kind: str  # set, list or tuple
    items: list[Expression]


class Map(Expression):
    entries: list[Entry]


class Comprehension(Expression):
    kind: str  # set, list, map, lazy, or chains in a graph literal
    generators: list[Generator]
    element: Expression | Entry | Chain


class GraphLiteral(Expression):
    directed: bool
    parts: list[Chain | Comprehension]


class Quantifier(Expression):
    kind: str  # forall, exists or some
    generators: list[Generator]
    body: Expression


class Conditional(Expression):
    condition: Expression
    if_true: Expression
    if_false: Expression


class ShortProcedure(Expression):
    parameters: list[Parameter]
    body: Expression


class Call(Expression):
    callee: Expression
    arguments: list[Expression]
    named: list[NamedArgument]


class Index(Expression):
    container: Expression
    key: Expression
    called: bool = False  # whether it is written f(e)


class Field(Expression):
    owner: Expression
    name: str


class Size(Expression):
    operand: Expression


class Negate(Expression):
    operand: Expression


class Not(Expression):
    operand: Expression


class Binary(Expression):
    operator: str
    left: Expression
    right: Expression


class Logic(Expression):
    operator: str
    operands: list[Expression]


class Compare(Expression):
    operands: list[Expression]
    relations: list[str]


# Statements


class Assign(Statement):
    target: Expression
    value: Expression


class Evaluate(Statement):
    value: Expression


class If(Statement):
    branches: list[Branch]
    otherwise: list[Statement]


class While(Statement):
    condition: Expression
    body: list[Statement]


class Repeat(Statement):
    body: list[Statement]
    condition: Expression


class For(Statement):
    generator: Generator
    body: list[Statement]


class Break(Statement):
    pass


class Continue(Statement):
    pass


class Procedure(Statement):
    name: Name
    parameters: list[Parameter]
    body: list[Statement]


class Return(Statement):
    value: Expression | None


class Outer(Statement):
    names: list[Name]


class Assert(Statement):
    condition: Expression
    message: Expression | None


class Test(Statement):
    title: str
    body: list[Statement]


class Import(Statement):
    module: str
    is_file: bool
    alias: str | None = None


class Program(Node):
    body: list[Statement]

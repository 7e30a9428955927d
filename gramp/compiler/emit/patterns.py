"""Assignment to a name, an entry, a field, or a tuple of them."""

from __future__ import annotations

import ast

from gramp.compiler.emit.context import Context, Held
from gramp.compiler.emit.fields import assign_field
from gramp.compiler.emit.indexing import subscript
from gramp.compiler.emit.templates import STORE, Operand
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.scopes import Variable, paired_values
from gramp.syntax import nodes as n

_UNPACK = "(ITEMS,) = X if type(X) is tuple else unpack(X, COUNT)"
_UNPACK_PAIR = """
if type(X) is tuple:
    A, B = X
elif type(X) is Edge:
    A = X.u
    B = X.v
else:
    A, B = unpack(X, 2)
"""
_UNPACK_EDGE = """
if type(X) is Edge:
    A = X.u
    B = X.v
else:
    A, B = X if type(X) is tuple else unpack(X, 2)
"""


def variable_of(c: Context, name: n.Name) -> Operand:
    variable = c.names.meaning[name]
    assert isinstance(variable, Variable)
    return Operand(None, variable.python_name)


def assignment(c: Context, target: n.Expression, value: n.Expression) -> list[ast.stmt]:
    values = paired_values(target, value) if isinstance(target, n.Collection) else None
    if not isinstance(target, n.Collection) or values is None:
        return assign(c, target, c.value(value), value)
    receivers, rest = receive(c, target.items)
    place = c.at(target)
    stores = [receiver.use(place, STORE) for receiver in receivers]
    return (
        place.statements("(ITEMS,) = (VALUES,)", ITEMS=stores, VALUES=[*map(c.value, values)])
        + rest
    )


def assign(c: Context, target: n.Expression, value: ast.expr, origin: n.Node) -> list[ast.stmt]:
    """`origin` is the text that an error names as the source of the value."""
    place = c.at(target)
    match target:
        case n.Name():
            return place.statements("X = VALUE", X=variable_of(c, target), VALUE=value)
        case n.Index():
            return place.statements("X = VALUE", X=subscript(c, target, STORE), VALUE=value)
        case n.Field():
            return assign_field(c, target, value)
    assert isinstance(target, n.Collection)
    whole = c.hold_in(c.temporary(), origin)
    return place.statements("X = VALUE", X=whole, VALUE=value) + unpack(
        c, target, whole, c.kind(origin)
    )


def unpack(
    c: Context, pattern: n.Collection, whole: Held, kind: Kind, in_loop: bool = False
) -> list[ast.stmt]:
    count = len(pattern.items)
    receivers, rest = receive(c, pattern.items)
    place = c.at(pattern, "unpack", whole, detail=(count, in_loop))
    if kind in Kind.TUPLE or (count == 2 and kind in Kind.EDGE):
        template = "(ITEMS,) = X" if kind in Kind.TUPLE else "(ITEMS,) = X.u, X.v"
        stores = [receiver.use(place, STORE) for receiver in receivers]
        return place.statements(template, ITEMS=stores, X=whole) + rest
    if count == 2:
        likely_edge = c.source.text.endswith((".E", "E(G)"), 0, whole.span[1])
        template = _UNPACK_EDGE if likely_edge else _UNPACK_PAIR
        return place.statements(template, X=whole, A=receivers[0], B=receivers[1]) + rest
    stores = [receiver.use(place, STORE) for receiver in receivers]
    return place.statements(_UNPACK, ITEMS=stores, X=whole, COUNT=count) + rest


def receive(c: Context, items: list[n.Expression]) -> tuple[list[Operand], list[ast.stmt]]:
    """A variable to take each value, and the statements that pass them on, left to right."""
    if all(isinstance(item, n.Name) for item in items):
        return [variable_of(c, item) for item in items if isinstance(item, n.Name)], []
    receivers = [c.temporary() for _ in items]
    rest = []
    for item, receiver in zip(items, receivers, strict=True):
        rest += assign(c, item, receiver.use(c.at(item)), item)
    return receivers, rest

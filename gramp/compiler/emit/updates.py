"""`A := A ∪ {e}` in a loop, without a copy of A at each turn.

The first such assignment in a run of the loop makes a new value, as ever. If nothing else in the
loop can keep hold of that, the later ones change it in place, and nobody can tell.
"""

from __future__ import annotations

import ast
from collections.abc import Iterator
from contextlib import contextmanager

from gramp.compiler.emit.context import Context
from gramp.compiler.emit.operators import binary
from gramp.compiler.emit.templates import Operand
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.resolve.scopes import Variable, names_in, own_statements
from gramp.syntax import nodes as n

Loop = n.For | n.While | n.Repeat

_KEEP_NOTHING = (Flow.LOOKS, Flow.GATHERS, Flow.COPIES, Flow.LISTS_VALUES)
_IN_PLACE = {
    "list": "X.__iadd__(Y) if OWN and type(X) is list is type(Y) else NEW",
    "set": "update(changes, OPERATOR, X, Y) if OWN and type(X) is Set is type(Y) else NEW",
    "union": "(X.members.update(Y.members) or X) if OWN else NEW",
    "item": "update(changes, OPERATOR, X, wrap({Y: None})) if OWN and type(X) is Set else NEW",
}


@contextmanager
def owning(c: Context, loop: Loop, output: list[ast.stmt]) -> Iterator[None]:
    """Adds to `output` what must run before the loop."""
    found = [each for each in _updated_in(c, loop) if each not in c.owned]
    for variable in found:
        c.owned[variable] = c.temporary()
        output += c.at(loop).statements("OWN = False", OWN=c.owned[variable])
    yield
    for variable in found:
        del c.owned[variable]


def _updated_in(c: Context, loop: Loop) -> list[Variable]:
    statements = list(own_statements([loop])) if c.inlines else []
    updates = {x: updated for x in statements if (updated := _updated_by(c, x))}
    if not updates:
        return []
    spoilt: set[object] = set(c.names.read_lazily)
    for statement in statements:
        if isinstance(statement, n.Assign) and statement not in updates:
            spoilt.update(c.names.meaning[name] for name in names_in(statement.target))
        elif isinstance(statement, n.For):
            spoilt.update(c.names.meaning[name] for name in names_in(statement.generator.pattern))
    for node in loop.walk():
        if isinstance(node, n.Quantifier):
            spoilt.update(seen for _, seen in c.names.witnesses.get(node, ()))
        elif isinstance(node, n.Name) and isinstance(variable := c.names.meaning[node], Variable):
            spoilt.update([variable] if _may_be_kept(c, node, loop) else [])
    return [each for each in dict.fromkeys(updates.values()) if each not in spoilt]


def _updated_by(c: Context, statement: n.Statement) -> Variable | None:
    match statement:
        case n.Assign(target=n.Name() as target, value=n.Binary(left=n.Name() as left) as value):
            variable = c.names.meaning[target]
            if isinstance(variable, Variable) and c.names.meaning[left] is variable:
                is_alone = not variable.shared and not c.names.is_global(variable)
                return variable if is_alone and _sort_of_update(c, value) else None
    return None


def _sort_of_update(c: Context, value: n.Binary) -> str | None:
    left, right = c.kind(value.left), c.kind(value.right)
    if value.operator == "+" and left & Kind.LIST and right in Kind.LIST:
        return "list"
    of_sets = right in Kind.SET or (left in Kind.SET and right & Kind.SET)
    if value.operator == "union" and left | right in Kind.SET:
        return "set" if c.may_share(value.left, value.right) else "union"
    if value.operator in ("union", "xor") or (value.operator == "-" and of_sets):
        return "set"
    is_item = left in Kind.SET and right in Kind.VERTEX | Kind.EDGE
    return "item" if value.operator in ("+", "-") and is_item else None


def _may_be_kept(c: Context, name: n.Name, loop: Loop) -> bool:
    match parent := c.names.parents[name]:
        case n.Size() | n.Compare() | n.Binary() | n.Return():
            return False
        case n.Assign():
            return parent.target is not name
        case n.Index():
            return parent.container is not name
        case n.Generator():  # that of a comprehension has finished before the next statement
            return isinstance(c.names.parents[parent], n.For) and parent is not getattr(
                loop, "generator", None
            )
        case n.Call():
            called = c.names.external_called(parent)
            picks = called.flow is Flow.PICKS and len(parent.arguments) == 1
            return not (picks or called.flow in _KEEP_NOTHING or called.result in Kind.PLAIN)
    return True


def update(c: Context, statement: n.Assign) -> list[ast.stmt] | None:
    variable = _updated_by(c, statement)
    if variable is None or variable not in c.owned:
        return None
    value, place = statement.value, c.at(statement.value)
    assert isinstance(value, n.Binary)
    right = c.hold(value.right)
    first = [] if right.is_ready else [place.node(ast.Expr, right.use(place))]
    sort = _sort_of_update(c, value) or ""
    return first + place.statements(
        f"X = {_IN_PLACE[sort]}\nOWN = True",
        X=Operand(None, variable.python_name),
        Y=right,
        OWN=c.owned[variable],
        OPERATOR=value.operator,
        NEW=binary(c, value, right),
    )

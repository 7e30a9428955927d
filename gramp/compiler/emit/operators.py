"""Arithmetic and comparison.

Each becomes Python's own operation wherever Python either agrees with Gramp or fails. A check is
added only where Python would go on with another meaning.
"""

from __future__ import annotations

import ast
from itertools import pairwise

from gramp.compiler.emit.context import Context, Held
from gramp.compiler.emit.templates import Place
from gramp.compiler.kinds import Kind
from gramp.graph.equality import EDGE
from gramp.syntax import nodes as n

_OPERATIONS = {
    "+": "A + B",
    "-": "A - B",
    "*": "A * B",
    "/": "A / B",
    "div": "A // B",
    "mod": "A % B",
    "^": "power(A, B)",
    "..": "make_range(A, B)",
    "union": "union(A, B)",
    "intersect": "intersect(A, B)",
    "xor": "xor(A, B)",
    "\\": "difference(A, B)",
}
_ON_MEMBERS = {
    "union": "wrap(A | B)",
    "intersect": "wrap(shared(A, B))",
    "-": "wrap(without(A, B))",
    "\\": "wrap(without(A, B))",
}
_SEQUENCES = Kind.STRING | Kind.LIST | Kind.TUPLE
"""Python would repeat one with `*`, or format it with `%`."""

_RELATIONS = {
    "=": "A == B",
    "!=": "A != B",
    "<": "A < B",
    "<=": "A <= B",
    ">": "A > B",
    ">=": "A >= B",
    "subset": "subset(A, B)",
    "superset": "subset(*(A, B)[::-1])",
    "proper_subset": "proper_subset(A, B)",
}
_ORDERS = ("=", "!=", "<", "<=", ">", ">=")
_HAS_ITEMS = {Kind.SET: "A.members", Kind.WORK_LIST: "A.items", Kind.LIST | Kind.MAP: "A"}
_ANY_HAS_ITEMS = "A.members if type(A) is Set else A.items if type(A) in work_lists else A != empty"


def _number(c: Context, node: n.Expression, operator: str) -> ast.expr:
    if c.kind(node) in Kind.NUMBER:
        return c.value(node)
    held = c.hold(node)
    template = "X if type(X) is int or type(X) is float or type(X) in numbers else fail()"
    return c.at(node, "number", held, detail=f"`{operator}`").expression(template, X=held)


def _arithmetic(c: Context, node: n.Binary) -> ast.expr | None:
    """Code for `+`, `-` or `*` on numbers. It can only overflow, so no operand is kept."""
    if (
        node.operator not in ("+", "-", "*")
        or c.kind(node.left) | c.kind(node.right) not in Kind.NUMBER
    ):
        return None
    left, right = c.value(node.left), c.value(node.right)
    return c.at(node, "arithmetic").expression(_OPERATIONS[node.operator], A=left, B=right)


def _on_members(c: Context, node: n.Binary) -> ast.expr | None:
    """An operator on sets where no pair can meet an edge, so that nothing can fail."""
    sides, place = (node.left, node.right), c.at(node)
    if node.operator not in _ON_MEMBERS or not all(c.kind(x) in Kind.SET for x in sides):
        return None
    has_edges = c.item_kind(node.left) & Kind.EDGE  # see what `Set` does for `∩` and `−` then
    if c.may_share(*sides) or (has_edges and node.operator != "union"):
        return None
    left, right = (_members(place, c.value(x)) for x in sides)
    return place.expression(_ON_MEMBERS[node.operator], A=left, B=right)


def _members(place: Place, code: ast.expr) -> ast.expr:
    match code:
        case ast.Call(func=ast.Name(id="$wrap"), args=[members]):
            return members
    return place.expression("X.members", X=code)


def binary(c: Context, node: n.Binary, known_right: Held | None = None) -> ast.expr:
    operator = node.operator
    if (plain := _arithmetic(c, node)) is not None:
        return plain
    if known_right is None and (plain := _on_members(c, node)) is not None:
        return plain
    guarded = {"*": [node.left, node.right], "mod": [node.left]}.get(operator, [])
    if not any(c.kind(each) & _SEQUENCES for each in guarded):
        guarded = []

    def operand(each: n.Expression) -> Held:
        return c.hold(each, _number(c, each, operator) if each in guarded else None)

    left = operand(node.left) if guarded else c.hold_operand(node.left, operator, node)
    right = known_right or operand(node.right)
    place = c.at(node, "binary", left, right, detail=operator)
    is_small_power = operator == "^" and type(right.constant) is int and 0 <= right.constant <= 64
    if operator == "+" and c.kind(node.left) & Kind.GRAPH and _may_be_two_vertices(node.right):
        template = "plus_braces(A, B, warn, WHERE)"
        return place.expression(template, A=left, B=right, WHERE=c.where(node.right))
    result = place.expression(
        "A ** B" if is_small_power and c.optimise else _OPERATIONS[operator], A=left, B=right
    )
    if operator == "+" and c.kind(node.left) & Kind.TUPLE and c.kind(node.right) & Kind.TUPLE:
        # Python would join two tuples, where a reader may well expect a vector sum.
        return place.expression("X if type(X) is not tuple else fail()", X=c.hold(node, result))
    return result


def _may_be_two_vertices(node: n.Expression) -> bool:
    """Whether it is written {u, v}, with no sign of whether those are vertices or pairs."""
    if not (isinstance(node, n.Collection) and node.kind == "set" and len(node.items) == 2):
        return False
    return not any(isinstance(each, n.Collection | n.Literal) for each in node.items)


def negate(c: Context, node: n.Negate) -> ast.expr:
    operand = c.hold(node.operand)
    if isinstance(operand.constant, int | float):
        return c.at(node).expression("X", X=-operand.constant)
    return c.at(node, "number", operand, detail="`-`").expression("-X", X=operand)


def size(c: Context, node: n.Size) -> ast.expr:
    if isinstance(node.operand, n.Binary) and node.operand.operator == "intersect":
        left, right = c.hold(node.operand.left), c.hold(node.operand.right)
        place = c.at(node.operand, "binary", left, right, detail="intersect")
        sides = node.operand.left, node.operand.right
        is_plain = all(c.kind(x) in Kind.SET for x in sides) and not c.may_share(*sides)
        template = "count_shared(A, B)" if is_plain else "count_common(A, B)"
        return place.expression(template, A=left, B=right)
    operand = c.looked_into(node.operand)
    place = c.at(node, "size", operand)
    return place.expression("len(X)", X=c.unwrapped(node.operand, operand, place, sized=True))


def links(c: Context, node: n.Compare, shown: bool = True) -> list[tuple[ast.expr, Held, Held]]:
    """Each comparison in a chain, with its two operands, which may be `shown` in a message."""
    found = []
    left = c.hold(node.operands[0])
    for relation, (item, operand) in zip(node.relations, pairwise(node.operands), strict=True):
        only_looks = not shown and relation.endswith("in") and operand is node.operands[-1]
        right = c.looked_into(operand) if only_looks else c.hold(operand)
        place = c.at(node, "compare", left, right, detail=relation)
        if relation.endswith("in"):
            first, within = left.use(place), c.unwrapped(operand, right, place)
            template = _membership(c, item, operand)
            template = template if relation == "in" else f"not ({template})"
            test = place.expression(template, FIRST=first, WITHIN=within, A=left, B=right)
        else:
            test = place.expression(_relation(c, relation, item, operand), A=left, B=right)
        found.append((test, left, right))
        left = right
    return found


def _relation(c: Context, relation: str, left: n.Expression, right: n.Expression) -> str:
    """The template for a relation. It goes round an edge's `==`, which is slow, where it can."""
    if relation not in ("=", "!="):
        return _RELATIONS[relation]
    if isinstance(right, n.Literal) and right.value is None and c.optimise:
        same = "A is B"
    elif Kind.EDGE in (c.kind(left), c.kind(right)):
        same = "A is B or not type(A) is type(B) is Edge and A == B"
    elif c.may_hold_map(left) and c.may_hold_map(right):
        same = "A == B or type(A) in holds_maps and is_equal(A, B)"
    else:
        return _RELATIONS[relation]
    return same if relation == "=" else f"not ({same})"


_MAY_HOLD_MORE_THAN_EDGES = (
    "(type(B) is not Set or B.index is None"
    f" or B.index.known != {EDGE} or B.index.seen != len(B.members)) and "
)


def _membership(c: Context, item: n.Expression, collection: n.Expression) -> str:
    """The template for `in`. After Python's miss, a pair may yet equal an edge."""
    by_hash = c.kind(collection) & (Kind.SET | Kind.MAP) and c.may_meet(item, collection)
    by_search = c.kind(collection) & (Kind.LIST | Kind.TUPLE | Kind.WORK_LIST | Kind.OTHER)
    if not by_hash and not (by_search and c.may_hold_map(item) and c.may_hold_map(collection)):
        return "FIRST in WITHIN"
    test = "type(A) is not int and type(A) in has_twins and " * bool(c.kind(item) & Kind.VERTEX)
    if c.kind(item) in Kind.EDGE:  # nothing more can match in a set that is known to be all edges
        test = _MAY_HOLD_MORE_THAN_EDGES
    return f"FIRST in WITHIN or {test}has_equal(changes, A, B)"


def _plain_comparison(c: Context, node: n.Compare) -> ast.expr | None:
    """Code for a comparison that cannot fail, so that its operands need not be kept."""
    (left, right, *more), relation = node.operands, node.relations[0]
    if more or relation not in _ORDERS:
        return None
    is_empty_set = isinstance(right, n.Collection) and right.kind == "set" and not right.items
    if is_empty_set and relation in ("=", "!=") and c.optimise:
        kind, negation = c.kind(left), "not " * (relation == "=")
        test = next((test for sure, test in _HAS_ITEMS.items() if kind in sure), _ANY_HAS_ITEMS)
        operand = c.hold(left) if test is _ANY_HAS_ITEMS else c.value(left)
        return c.at(node).expression(f"{negation}({test})", A=operand)
    if c.kind(left) | c.kind(right) in Kind.NUMBER:
        return c.at(node).expression(_RELATIONS[relation], A=c.value(left), B=c.value(right))
    return None


def compare(c: Context, node: n.Compare) -> ast.expr:
    if (plain := _plain_comparison(c, node)) is not None:
        return plain
    tests = [test for test, _, _ in links(c, node, shown=False)]
    return tests[0] if len(tests) == 1 else c.at(node).node(ast.BoolOp, ast.And(), tests)

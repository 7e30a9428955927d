"""Comprehensions and quantifiers: each is a helper function with plain loops.

Calling such a helper uses no C stack, so a procedure can recurse through one to any depth. Only
the lazy form is a Python generator.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from contextlib import nullcontext

from gramp.compiler.emit.context import Context
from gramp.compiler.emit.loops import TURN, Loop, takes_first
from gramp.compiler.emit.patterns import variable_of
from gramp.compiler.emit.templates import Operand, Place
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.scopes import names_in
from gramp.syntax import nodes as n

Turn = Callable[[Place], list[ast.stmt]]

RESULT = Operand(None, "$result")
_FIRST_DOMAIN = "$domain"


def over(
    c: Context,
    node: n.Comprehension | n.Quantifier,
    turn: Turn,
    start: str = "",
    finish: str = "",
    lazy: bool = False,
    prologue: Sequence[ast.stmt] = (),
    only: int | None = None,
    call: str = "HELPER(DOMAIN)",
    **parts: object,
) -> ast.expr:
    """Call a helper that runs `start`, then `turn` inside all the loops, then `finish`.

    With `only`, it has just that one of the loops, and `turn` sees to those after it. The `parts`
    fill the further holes of `call`.
    """
    first, *later = node.generators[only:]
    generators = [first, *later] if only is None else [first]
    variables = []
    if isinstance(node, n.Quantifier):
        bound = [name for generator in generators for name in names_in(generator.pattern)]
        variables = [c.hold_in(variable_of(c, name), name) for name in bound]
    place = c.at(node, "quantifier" if variables else "", *variables)
    inner = node.body if isinstance(node, n.Quantifier) else node.element
    repeated = [inner, first.condition, *later]
    watched = lazy or any(c.may_remove(repeated, each.domain) for each in generators)
    keep_item = node.kind == "some" or any(type(x) is n.Item for x in (inner, *inner.children()))
    is_afresh = lazy and not isinstance(first.domain, n.Name)
    callees = c.names.unknown_callees(first.domain) if is_afresh else None
    given = None if callees is None else _given_to_domain(c, first.domain)
    domain_body: list[ast.stmt] = []
    with nullcontext() if given is None else c.statement(domain_body):
        loops = [Loop(c, first, watched, keep_item, lasting=lazy and callees != [])]

    def nested(variable: Operand) -> list[ast.stmt]:
        def inside() -> list[ast.stmt]:
            if len(loops) == len(generators):
                c.items = [loop.item for loop in loops if loop.item]
                return turn(place)
            loops.append(Loop(c, generators[len(loops)], watched, keep_item))
            following = c.temporary()
            evaluate = place.statements("X = DOMAIN", X=following, DOMAIN=loops[-1].domain)
            return evaluate + nested(following)

        return loops[-1].statements(variable, inside, node)

    body: list[ast.stmt] = []
    with c.statement(body):
        body += place.statements(start, RESULT=RESULT)
        body += nested(Operand(None, _FIRST_DOMAIN))
        body += place.statements(finish, RESULT=RESULT)
    helper = c.define(place.function(c.fresh_name(), [_FIRST_DOMAIN], [*prologue, *body]))
    if given is None:
        call = "Lazy(HELPER, DOMAIN)" if lazy else call
        return place.expression(call, HELPER=helper, DOMAIN=loops[0].domain, **parts)
    domain_body.append(place.node(ast.Return, loops[0].domain))
    domain = c.define(place.function(c.fresh_name(), list(given), domain_body))
    values = list(given.values())
    template = "afresh(HELPER, DOMAIN, (CALLED,), GIVEN)"
    called = [c.value(each) for each in callees or ()]
    return place.expression(template, HELPER=helper, DOMAIN=domain, CALLED=called, GIVEN=values)


def _given_to_domain(c: Context, domain: n.Expression) -> dict[str, ast.expr]:
    """The variables from which a lazy sequence works out its first domain at each pass."""
    codes = [c.value(name) for name in c.names.free_in(domain)]
    return {code.id: code for code in codes if isinstance(code, ast.Name)}


def with_direction_check(
    c: Context, node: n.Comprehension | n.Quantifier, code: ast.expr
) -> ast.expr:
    """Puts before the code a run of its twin, if it may take undirected edges apart as (u, v)."""
    if c.turned is not None or c.source.library:
        return code
    if not any(_may_have_a_direction(c, each) for each in node.generators):
        return code
    nested = sorted((x for x in node.walk() if isinstance(x, n.Generator)), key=lambda x: x.span)
    pairs = [each for each in nested if _may_have_a_direction(c, each)]
    place, body = c.at(node), list[ast.stmt]()
    c.turned = pairs
    with c.statement(body):
        twin = quantifier(c, node) if isinstance(node, n.Quantifier) else comprehension(c, node)
        body += place.statements("return X", X=twin)
    c.turned = None
    return place.expression(
        "check_directions(WHERE, TWIN, COUNT) or CODE",
        WHERE=c.where(pairs[0].pattern),
        TWIN=c.define(place.function(c.fresh_name(), [TURN], body)),
        COUNT=len(pairs),
        CODE=code,
    )


def _may_have_a_direction(c: Context, generator: n.Generator) -> bool:
    pattern = generator.pattern
    if not (generator.each_way and isinstance(pattern, n.Collection) and pattern.kind == "tuple"):
        return False
    is_read = not all(map(c.names.is_unread, names_in(pattern)))
    return len(pattern.items) == 2 and is_read and bool(c.item_kind(generator.domain) & Kind.EDGE)


def comprehension(c: Context, node: n.Comprehension) -> ast.expr:
    code = _collected(c, node, node.kind)
    return with_direction_check(c, node, code) if node.kind == "set" else code


def _collected(c: Context, node: n.Comprehension, kind: str) -> ast.expr:
    element = node.element

    def turn(place: Place) -> list[ast.stmt]:
        if isinstance(element, n.Entry):
            template = "KEY = K\nRESULT[KEY] = VALUE"
            parts = {"KEY": c.temporary(), "K": c.key(element.key), "VALUE": c.value(element.value)}
            return place.statements(template, RESULT=RESULT, **parts)
        if isinstance(element, n.Chain):
            return place.statements("RESULT.append(X)", RESULT=RESULT, X=chain(c, element))
        if kind == "set":
            return place.statements("RESULT[X] = None", RESULT=RESULT, X=c.key(element))
        template = "yield X" if kind == "lazy" else "RESULT.append(X)"
        return place.statements(template, RESULT=RESULT, X=c.value(element))

    if kind == "lazy":
        return over(c, node, turn, lazy=True)
    start = "RESULT = {}" if kind in ("set", "map") else "RESULT = []"
    may_repeat = kind in ("set", "map") and c.may_share(node, node)
    is_part = isinstance(element, n.Item) and c.kind(node.generators[0].domain) in Kind.SET
    result = (
        "merged(RESULT)" if may_repeat and not (is_part and not node.generators[1:]) else "RESULT"
    )
    return over(
        c, node, turn, start, f"return wrap({result})" if kind == "set" else f"return {result}"
    )


def chain(c: Context, node: n.Chain) -> ast.expr:
    vertices = [c.value(vertex) for vertex in node.vertices]
    weight = c.value(node.weight) if node.weight else 1
    return c.at(node).expression("(VERTICES, WEIGHT)", VERTICES=vertices, WEIGHT=weight)


def quantifier(c: Context, node: n.Quantifier) -> ast.expr:
    """A Python bool for `forall` and `exists`; the item or None for `some`."""
    pairs = [(own, seen) for own, seen in c.names.witnesses.get(node, ()) if c.is_wanted(seen)]

    def took() -> list[ast.stmt]:
        return takes_first(c, node.generators[0], Operand(None, _FIRST_DOMAIN))

    def turn(place: Place) -> list[ast.stmt]:
        if node.kind == "some":
            found = whole_item(c, node)
            return place.statements(
                "if TEST:\n TOOK\n return X", TEST=c.condition(node.body), X=found, TOOK=took()
            )
        test = c.condition(node.body)
        if node.kind == "forall":
            return place.statements("if not TEST: return False", TEST=test)
        kept = [
            place.statements(
                "X = Y", X=Operand(None, seen.python_name), Y=Operand(None, own.python_name)
            )[0]
            for own, seen in pairs
        ]
        kept += took() if kept else []
        return place.statements("if TEST:\n KEPT\n return True", TEST=test, KEPT=kept)

    finish = {"forall": "return True", "exists": "return False", "some": ""}[node.kind]
    prologue = c.declarations(node, [seen for _, seen in pairs])
    return with_direction_check(c, node, over(c, node, turn, finish=finish, prologue=prologue))


def whole_item(c: Context, node: n.Node) -> ast.expr:
    """The item that the comprehension's loop is at, or the tuple of them if it has several."""
    place = c.at(node)
    items = [item.use(place) for item in c.items]
    return items[0] if len(items) == 1 else place.expression("(ITEMS,)", ITEMS=items)

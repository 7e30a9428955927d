"""`assert`, compiled so that a failure brings its evidence, with nothing evaluated twice.

The code for a claim gives None if it holds. Otherwise it gives a tuple of facts, each either None
or (text, value, whether the text is a quantifier's variable).
"""

from __future__ import annotations

import ast

from gramp.compiler.emit.comprehensions import over, with_direction_check
from gramp.compiler.emit.context import Context, Held
from gramp.compiler.emit.operators import links
from gramp.compiler.emit.templates import Place
from gramp.compiler.resolve.scopes import Variable, names_in
from gramp.syntax import nodes as n

_KEEP = "KEPT = X if type(X) in plain else keepsake(X)"


def assert_statement(c: Context, node: n.Assert) -> list[ast.stmt]:
    place = c.at(node.condition)
    variables = [name for generator, *_ in c.running for name in names_in(generator.pattern)]
    return place.statements(
        "FACTS = EVIDENCE\nif FACTS: fail_assertion((TURN,) + FACTS, MESSAGE)",
        TURN=[_fact(c, place, c.hold(name), bound=True) for name in variables],
        FACTS=c.temporary(),
        EVIDENCE=_evidence(c, node.condition, True),
        MESSAGE=c.value(node.message) if node.message else None,
    )


def _evidence(c: Context, claim: n.Expression, wanted: bool) -> ast.expr:
    place = c.at(claim)
    match claim:
        case n.Not():
            return _evidence(c, claim.operand, not wanted)
        case n.Logic():
            parts = [_evidence(c, operand, wanted) for operand in claim.operands]
            return _combine(c, claim, parts, all_must_hold=(claim.operator == "and") == wanted)
        case n.Compare():
            parts = [
                _unless(
                    place,
                    test,
                    wanted,
                    [_fact(c, place, each) for each in operands if _varies(c, each)],
                )
                for test, *operands in links(c, claim)
            ]
            return _combine(c, claim, parts, all_must_hold=wanted)
        case n.Quantifier() if claim.kind == ("forall" if wanted else "exists"):
            return with_direction_check(c, claim, _counterexample(c, claim, wanted))
    arguments = claim.arguments if isinstance(claim, n.Call) else []
    variables = [
        c.hold(argument)
        for argument in arguments
        if isinstance(argument, n.Name) and isinstance(c.names.meaning[argument], Variable)
    ]
    return _unless(place, c.condition(claim), wanted, [_fact(c, place, each) for each in variables])


def _varies(c: Context, operand: Held) -> bool:
    return operand.variable is not None and operand.variable not in ("$true", "$false")


def _fact(c: Context, place: Place, operand: Held, bound: bool = False) -> ast.expr:
    text = c.source.excerpt(operand.span, 60)
    return place.expression("(TEXT, X, BOUND)", TEXT=text, X=operand, BOUND=bound)


def _unless(place: Place, test: ast.expr, wanted: bool, facts: list[ast.expr]) -> ast.expr:
    template = "None if TEST else (None, FACTS)" if wanted else "(None, FACTS) if TEST else None"
    return place.expression(template, TEST=test, FACTS=facts)


def _combine(
    c: Context, claim: n.Expression, parts: list[ast.expr], all_must_hold: bool
) -> ast.expr:
    place = c.at(claim)
    if len(parts) == 1:
        return parts[0]
    if all_must_hold:
        return place.node(ast.BoolOp, ast.Or(), parts)
    held = [c.hold(claim, part) for part in parts]
    tests = [each.use(place) for each in held]
    together = place.expression("sum((PARTS,), ())", PARTS=[each.use(place) for each in held])
    return place.node(ast.BoolOp, ast.And(), [*tests, together])


def _counterexample(c: Context, claim: n.Quantifier, wanted: bool, at: int = 0) -> ast.expr:
    """Each variable has a helper of its own, which can then be tried on smaller graphs."""

    def turn(place: Place) -> list[ast.stmt]:
        names = names_in(claim.generators[at].pattern)
        kept = {name: c.hold_in(c.temporary(), name) for name in names}
        keeping = [place.statements(_KEEP, KEPT=kept[name], X=c.hold(name))[0] for name in kept]
        bound = [_fact(c, place, each, bound=True) for each in kept.values()]
        return keeping + place.statements(
            "FACTS = EVIDENCE\nif FACTS: return (BOUND,) + FACTS",
            FACTS=c.temporary(),
            EVIDENCE=_counterexample(c, claim, wanted, at + 1)
            if claim.generators[at + 1 :]
            else _evidence(c, claim.body, wanted),
            BOUND=bound,
        )

    return over(c, claim, turn, only=at, call="refute(HELPER, DOMAIN)")

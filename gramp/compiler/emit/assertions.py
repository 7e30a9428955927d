"""`assert`, compiled so that a failure brings its evidence, with nothing evaluated twice.

The code for a claim gives None if it holds. Otherwise it gives a tuple of facts, each either None
or (text, value, whether the text is a quantifier's variable).
"""

from __future__ import annotations

import ast

from gramp.compiler.emit.comprehensions import over, with_direction_check
from gramp.compiler.emit.context import Context, Held
from gramp.compiler.emit.operators import links
from gramp.compiler.emit.templates import LOAD, Operand, Place
from gramp.compiler.resolve.scopes import Variable, names_in
from gramp.syntax import nodes as n

_KEEP = "KEPT = X if type(X) in plain else keepsake(X, DOMAIN)"
_SHOWN_WHERE_FALSE = {("=", True): "=", ("!=", False): "=", ("subset", True): "subset"}


def assert_statement(c: Context, node: n.Assert) -> list[ast.stmt]:
    place = c.at(node.condition)
    return place.statements(
        "FACTS = EVIDENCE\nif FACTS: fail_assertion((TURN,) + FACTS + (CHOICES,), MESSAGE)",
        TURN=_turns(c, place),
        FACTS=c.temporary(),
        EVIDENCE=_evidence(c, node.condition, True),
        CHOICES=[_choices(c, place, *each) for each in c.running if each[2]],
        MESSAGE=c.value(node.message) if node.message else None,
    )


def _turns(c: Context, place: Place) -> list[ast.expr]:
    """The facts of the variables of the loops that are running."""
    variables = [name for generator, *_ in c.running for name in names_in(generator.pattern)]
    return [_fact(c, place, c.hold(name), bound=True) for name in variables]


def _choices(
    c: Context, place: Place, generator: n.Generator, domain: Operand, item: Operand | None
) -> ast.expr:
    """The choices behind an item of a map from `outcomes`, or of its `keys(P)` or the like."""
    whole: Operand | ast.expr = domain
    listing = c.names.builtin_called(generator.domain)
    match generator.domain:
        case n.Call(arguments=[n.Name() as name]) if listing in ("keys", "items", "list", "sorted"):
            whole = c.value(name)
    template = f"choices_behind(WHOLE, ITEM{'[0]' * (listing == 'items')})"
    return place.node(ast.Starred, place.expression(template, WHOLE=whole, ITEM=item), LOAD)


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
                _unless(place, test, wanted, _compared(c, place, (relation, wanted), operands))
                for relation, (test, *operands) in zip(
                    claim.relations, links(c, claim), strict=True
                )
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


def _compared(c: Context, place: Place, case: tuple[str, bool], both: list[Held]) -> list[ast.expr]:
    facts = [_fact(c, place, each) for each in both if _varies(c, each)]
    if relation := _SHOWN_WHERE_FALSE.get(case):
        texts = [place.expression("X", X=c.source.excerpt(each.span, 60)) for each in both]
        template = "Comparison(RELATION, A, B, TEXTS)"
        facts.append(
            place.expression(template, RELATION=relation, A=both[0], B=both[1], TEXTS=texts)
        )
    return facts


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
        generator, domain, item = c.running[-1]
        kept = {name: c.hold_in(c.temporary(), name) for name in names_in(generator.pattern)}
        keeping = [
            place.statements(_KEEP, KEPT=kept[name], X=c.hold(name), DOMAIN=domain)[0]
            for name in kept
        ]
        given = [
            place.expression(
                "(TEXT, as_given(X, DOMAIN), True)", TEXT=name.name, X=kept[name], DOMAIN=domain
            )
            for name in kept
        ]
        return keeping + place.statements(
            "FACTS = EVIDENCE\nif FACTS: return (BOUND,) + FACTS + (CHOICES,)",
            FACTS=c.temporary(),
            EVIDENCE=_counterexample(c, claim, wanted, at + 1)
            if claim.generators[at + 1 :]
            else _evidence(c, claim.body, wanted),
            BOUND=given,
            CHOICES=[_choices(c, place, generator, domain, item)] if item else [],
        )

    place, name = c.at(claim), c.source.excerpt(claim.generators[at].pattern.span)
    around = place.expression("lambda: (NAME, TURN)", NAME=name, TURN=_turns(c, place))
    call = "refute(HELPER, DOMAIN, WHERE, AROUND)"
    return over(c, claim, turn, only=at, call=call, WHERE=c.where(claim), AROUND=around)

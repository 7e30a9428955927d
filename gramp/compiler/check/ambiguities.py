"""Where print has two readings, because a name may be fixed or may range."""

from __future__ import annotations

from gramp.base.source import Span
from gramp.compiler.check.diagnostics import Diagnostics
from gramp.compiler.interface import External
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.names import Guard
from gramp.compiler.resolve.scopes import Scope, Variable, is_within, names_in
from gramp.syntax import nodes as n

_GIVE_UNLIKE_PARTS = ("adjacent", "incoming", "items", "zip")
"""Nobody reads a part of their items as fixed."""


def check_ambiguities(diagnostics: Diagnostics) -> None:
    for generator, scope, governed in diagnostics.names.generators:
        _check_generator(diagnostics, generator, scope, governed)
        if diagnostics.names.depends_on_way(generator) and diagnostics.names.draws_each_way(
            generator
        ):
            diagnostics.warning(
                "chance is drawn here once for each edge, so this takes it only as it is written",
                generator.pattern,
                "write (u, v) to say so, or (u, v) ∈ arcs(G) for a draw in each direction",
            )
    for guard in diagnostics.names.guards:
        for node in guard.condition.walk():
            if isinstance(node, n.Quantifier) and node.kind == "exists":
                _check_witnesses(diagnostics, node, guard)


def _check_generator(
    diagnostics: Diagnostics, generator: n.Generator, scope: Scope, span: Span
) -> None:
    names, pattern = diagnostics.names, generator.pattern
    is_single = isinstance(pattern, n.Name)
    if is_single and generator.form != "later":
        return
    if not is_single and not _may_be_read_as_ends(diagnostics, generator):
        return
    for name in names_in(pattern):
        word = name.name
        if word != "_" and names.is_in_use(word, scope, name.span[0], span):
            item = diagnostics.source.excerpt((pattern.span[0], generator.domain.span[1]))
            if is_single:
                hint = f"for the fixed {word}, put brackets round {item}; "
            else:
                hint = f"for the fixed {word}, range over the rest, as in v ∈ N(G, u); "
            hint += f"for a ranging one, give it another name, such as {word}'"
            if generator.form == "for":
                message = f"`{word}` has a value already, but here it ranges afresh"
                diagnostics.warning(message, name, hint)
            else:
                message = f"`{word}` has a value already, so here it could be fixed, or could range"
                diagnostics.error(message, name, hint)
            return


def _may_be_read_as_ends(diagnostics: Diagnostics, generator: n.Generator) -> bool:
    """Print has brackets round a pair; `for v, e in path` is plain unpacking."""
    domain, start = generator.domain, generator.pattern.span[0]
    if diagnostics.names.builtin_called(domain) in _GIVE_UNLIKE_PARTS:
        return False
    assert isinstance(generator.pattern, n.Collection)
    is_bracketed = start != generator.pattern.items[0].span[0]
    is_named_e = isinstance(domain, n.Name | n.Field) and domain.name == "E"
    return (
        is_bracketed
        or is_named_e
        or diagnostics.names.external_called(domain).items == (Kind.EDGE,)
    )


def _check_witnesses(diagnostics: Diagnostics, quantifier: n.Quantifier, guard: Guard) -> None:
    names = diagnostics.names
    bound = {own.name: seen for own, seen in names.witnesses.get(quantifier, ())}
    reads = [x for node in guard.block for x in node.walk() if isinstance(x, n.Name)]
    for name in (x for generator in quantifier.generators for x in names_in(generator.pattern)):
        word = name.name
        read = min((x for x in reads if x.name == word), key=lambda x: x.span, default=None)
        if read is None:
            continue
        meaning, older = names.meaning[read], guard.scope.find(word)
        if meaning is bound.get(word) and meaning is not None:
            if older and _is_assigned_outside(older, guard.scope, name):
                diagnostics.warning(
                    f"this `{word}` is the witness of the ∃, not the one outside the procedure",
                    read,
                    "write `some` in place of ∃ to say so, or give the ∃'s variable another name",
                )
        elif _is_from_before(meaning, older, read, guard):
            hint = "give the ∃'s variable another name; a block sees a witness only if its "
            hint += "`if` or `while` cannot hold without one"
            if quantifier in names.witnesses:
                hint = "for the witness, write `some` in place of ∃; "
                hint += "for the older one, give the ∃'s variable another name"
            diagnostics.warning(
                f"this `{word}` is an older one, not the witness of the ∃", read, hint
            )


def _is_assigned_outside(variable: Variable, scope: Scope, name: n.Name) -> bool:
    return variable.scope.home is not scope.home and any(
        isinstance(each.by, n.Assign) and each.by.span < name.span for each in variable.bindings
    )


def _is_from_before(
    meaning: Variable | External | None, older: Variable | None, read: n.Name, guard: Guard
) -> bool:
    if isinstance(meaning, Variable):
        block = guard.block[0].span[0], read.span[1]
        given_anew = any(is_within(each.target.span[0], block) for each in meaning.bindings)
        return meaning is older and not given_anew
    return meaning is not None and meaning.signature is None

"""Set-builders and ∑, as the comprehensions that they stand for."""

from __future__ import annotations

from collections.abc import Sequence

from gramp.base.errors import GrampError
from gramp.base.source import Source, Span
from gramp.syntax import nodes as n
from gramp.syntax.tokens import Token
from gramp.syntax.words import REDUCERS


def reduction(span: Span, word: Token, generators: list[n.Generator], term: n.Expression) -> n.Call:
    for generator in generators:
        generator.form = "printed"
        generator.each_way = REDUCERS[word.word] not in ("sum", "product", "xor_all")
    if word.word.startswith("arg"):
        term = n.Collection(term.span, "tuple", [n.Item(term.span), term])
    items = n.Comprehension(span, "lazy", generators, term)
    return n.Call(span, n.builtin(word.span, REDUCERS[word.word]), [items], [])


def braces(source: Source, span: Span, items: list[n.Entry | n.Expression]) -> n.Expression:
    """Braces with a colon in them."""
    entries = [item for item in items if isinstance(item, n.Entry)]
    others = [item for item in items if isinstance(item, n.Expression)]
    if len(entries) == 1:
        head = entries[0].key
        parts = [part for item in (entries[0].value, *others) for part in _conjuncts(item)]
        if first := _generator(head, "printed"):
            for part in parts:
                _add_condition(first, part)
            return n.Comprehension(span, "set", [first], n.Item(head.span))
        first = _generator(parts[0], "printed")
        if first and (others or _names([first.pattern]) & _names([head])):
            return n.Comprehension(span, "set", _generators(head, first, parts[1:]), head)
    if not others:
        return n.Map(span, entries)
    if len(entries) > 1:
        hint = "a map is {k: x, l: y}, and a set is built as {f(x) : x ∈ S, c}"
        raise GrampError("this entry has no `:`", source, others[0].span, hint=hint)
    raise _no_range(source, entries[0].value, others[0])


def _generators(
    head: n.Expression, first: n.Generator, parts: list[n.Expression]
) -> list[n.Generator]:
    generators = [first]
    for at, part in enumerate(parts):
        later = _generator(part, "later")
        bound = _names([each.pattern for each in generators])
        if later and (_names([later.pattern]) - bound) & _names([head, *parts[at + 1 :]]):
            generators.append(later)
        else:
            _add_condition(generators[-1], part)
    return generators


def _no_range(source: Source, first: n.Expression, second: n.Expression) -> GrampError:
    hint = "write {f(x) : x ∈ S, c}, or {k: x, l: y} for a map"
    if isinstance(first, n.Name) and (following := _generator(second, "later")):
        u, v, S = (source.excerpt(x.span) for x in (first, following.pattern, following.domain))
        hint = f"write {u} ∈ {S}, {v} ∈ {S} for all pairs, or ({u}, {v}) ∈ {S} to take items apart"
    message = "the first item after the colon must say what ranges, as x ∈ S does"
    return GrampError(message, source, first.span, hint=hint)


def is_bracketed(node: n.Compare | n.Logic) -> bool:
    return node.span[0] != node.operands[0].span[0]


def _conjuncts(item: n.Expression) -> list[n.Expression]:
    if isinstance(item, n.Logic) and item.operator == "and" and not is_bracketed(item):
        return item.operands
    return [item]


def _generator(item: n.Expression, form: str) -> n.Generator | None:
    """For `x ∈ S`, `(u, v) ∈ E` or `{u, v} ∈ E` without brackets round it."""
    if not isinstance(item, n.Compare) or item.relations != ["in"] or is_bracketed(item):
        return None
    pattern = _pattern(item.operands[0])
    return n.Generator(item.span, pattern, item.operands[1], None, form, True) if pattern else None


def _pattern(node: n.Expression) -> n.Expression | None:
    if isinstance(node, n.Collection) and node.kind != "list":
        parts = [part for part in map(_pattern, node.items) if part]
        fits = len(parts) == len(node.items) and (len(parts) == 2 or node.kind == "tuple")
        return n.Collection(node.span, node.kind, parts) if fits and parts else None
    return node if isinstance(node, n.Name) else None


def _names(nodes: Sequence[n.Node]) -> set[str]:
    return {part.name for node in nodes for part in node.walk() if isinstance(part, n.Name)}


def _add_condition(generator: n.Generator, condition: n.Expression) -> None:
    if before := generator.condition:
        condition = n.Logic((before.span[0], condition.span[1]), "and", [before, condition])
    generator.condition = condition

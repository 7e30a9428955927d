"""Loops that assert something of a family's graphs, and so see each in just one order."""

from __future__ import annotations

from collections.abc import Iterator

from gramp.base.errors import GrampWarning
from gramp.base.source import Source
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import Variable
from gramp.syntax import nodes as n

_PASSES_ON = ("progress", "list")


def loops_in_one_order(source: Source, names: Names) -> Iterator[GrampWarning]:
    """Yields a warning for each. A run gives none, as such a loop gets no second look."""
    for loop in [x for scope in names.scopes.values() for x in scope.loops]:
        if isinstance(loop, n.For) and _asserts(loop, names):
            domain = loop.generator.domain
            if _is_in_one_order(domain, names):
                yield GrampWarning(
                    "warning: this loop asserts of each graph in just one order, and a kind one",
                    source,
                    domain.span,
                    hint="give the family orders := 10 for more, or orders := 1 if one is enough",
                )


def _asserts(loop: n.For, names: Names) -> bool:
    """Whether its body asserts, itself or through the procedures of this file."""
    pending: list[n.Node] = list(loop.body)
    seen: set[n.Node] = set()
    while pending:
        for node in pending.pop().walk():
            if isinstance(node, n.Assert):
                return True
            if (procedure := names.procedure_named(node)) and procedure not in seen:
                seen.add(procedure)
                pending += procedure.body
    return False


def _is_in_one_order(domain: n.Expression | None, names: Names, depth: int = 0) -> bool:
    if isinstance(domain, n.Name) and isinstance(variable := names.meaning[domain], Variable):
        is_only = len(variable.bindings) == 1 and depth < 5
        return is_only and _is_in_one_order(variable.bindings[0].value, names, depth + 1)
    if not isinstance(domain, n.Call):
        return False
    called = names.external_called(domain)
    if called.builtin in _PASSES_ON and domain.arguments:
        return _is_in_one_order(domain.arguments[0], names, depth + 1)
    parameters = called.signature.parameters if called.builtin and called.signature else ()
    given = [*parameters[: len(domain.arguments)], *(each.name for each in domain.named)]
    return "orders" in parameters and "orders" not in given

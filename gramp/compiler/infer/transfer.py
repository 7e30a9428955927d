"""What operators and built-ins give, as far as the kinds of their operands tell."""

from __future__ import annotations

from collections.abc import Sequence

from gramp.compiler.infer.abstract import (
    ITEM,
    NOTHING,
    VALUE,
    Abstract,
    Contents,
    Part,
    joined,
    of_kind,
)
from gramp.compiler.interface import External
from gramp.compiler.kinds import Flow, Kind
from gramp.syntax import nodes as n

_SETS = Kind.SET | Kind.RANGE


def kind_of_binary(operator: str, left: Kind, right: Kind) -> Kind:
    """The kinds that an operator may give, supposing that it succeeds."""
    if operator == "..":
        return Kind.RANGE
    if operator in ("union", "intersect", "xor"):
        return Kind.NEW_SET | (left & Kind.GRAPH if operator == "union" else Kind.NOTHING)
    kind = Kind.NOTHING
    if left & Kind.NUMBER and right & Kind.NUMBER:
        kind = _of_numbers(operator, left & Kind.NUMBER, right & Kind.NUMBER)
    if operator == "+":
        kind |= left & right & (Kind.STRING | Kind.LIST)
    if operator in ("+", "-", "\\") and left & _SETS:
        kind |= Kind.NEW_SET
    if operator in ("-", "\\") or (operator in ("+", "/") and right & ~Kind.NUMBER):
        kind |= left & Kind.GRAPH
    return kind


def _of_numbers(operator: str, left: Kind, right: Kind) -> Kind:
    if (
        operator == "/"
        or (left | right) not in Kind.INT
        or (operator == "^" and right & Kind.NEGATIVE)
    ):
        return Kind.NUMBER
    signs = right if operator == "mod" else left | right
    return Kind.INT if operator == "-" or signs & Kind.NEGATIVE else Kind.NATURAL


def view_of_graph(
    contents: Contents, kind: Kind, parts: Sequence[Kind], place: object = None
) -> Abstract:
    """A collection of vertices, of edges, or of tuples of them."""
    item = Abstract(parts[0])
    if parts[1:]:
        both: dict[Part, Abstract] = {at: Abstract(each) for at, each in enumerate(parts)}
        item = contents.made(tuple(parts), Kind.OTHER_TUPLE, both | {ITEM: joined(both.values())})
    if kind is Kind.READ_ONLY_SET:  # so it holds nothing else, whoever gets it
        return contents.made((parts[0], "view"), kind, {ITEM: item}, constant=True)
    return contents.made(place, kind, {ITEM: item})


def call_of_builtin(
    contents: Contents,
    call: n.Call,
    builtin: External,
    given: list[Abstract],
    named: dict[str, Abstract],
) -> Abstract:
    parameters = builtin.signature.parameters if builtin.signature else ()
    takes_key = builtin.flow in (Flow.GATHERS, Flow.PICKS) and given
    flow = builtin.flow if takes_key or not named else Flow.UNKNOWN
    first = given[0] if given else NOTHING
    items = contents.read(first, ITEM)
    if flow is Flow.UNKNOWN:
        by_name = [*zip(parameters, given, strict=False), *named.items()]
        for name, abstract in by_name:
            contents.escape(contents.read(abstract, ITEM) if name in builtin.reads else abstract)
        contents.escape(joined(given[len(parameters) :]))
    elif named or (flow is Flow.GATHERS and given[1:]):  # a key is called with the items
        several = given if flow is Flow.PICKS and given[1:] else given[1:]
        contents.escape(joined([items, *several, *named.values()]))
    match flow:
        case Flow.GATHERS:
            return contents.made(call, builtin.result & ~Kind.READ_ONLY_SET, {ITEM: items})
        case Flow.PICKS:
            return joined(given) if given[1:] else items
        case Flow.STORES:
            contents.store(first, ITEM, joined(given[1:2]))
        case Flow.COPIES:
            kind = first.kind & ~_SETS | Kind.NEW_SET if first.kind & _SETS else first.kind
            if any(origin.is_view for origin in first.origins):
                first |= contents.made(call, Kind.NOTHING, {ITEM: items})
            return Abstract(kind, first.origins)
        case Flow.LOOKS_UP:
            return contents.read(first, VALUE) | (given[2] if given[2:] else Abstract(Kind.OTHER))
        case Flow.LISTS_VALUES:
            return contents.made(call, Kind.LIST, {ITEM: contents.read(first, VALUE)})
        case Flow.LISTS_ENTRIES:
            value = contents.read(first, VALUE)
            entry = contents.made(
                call.callee, Kind.OTHER_TUPLE, {0: items, 1: value, ITEM: items | value}
            )
            return contents.made(call, Kind.LIST, {ITEM: entry})
        case Flow.GROUPS:
            group = contents.made(call.callee, Kind.NEW_SET, {ITEM: items})
            return contents.made(call, Kind.OTHER, {ITEM: group})
    if builtin.items:
        return view_of_graph(contents, builtin.result, builtin.items, call)
    return of_kind(builtin.result)

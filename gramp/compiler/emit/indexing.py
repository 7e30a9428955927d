"""Indexing.

It becomes Python's own operation wherever Python either agrees with Gramp or fails. A check is
added only where Python would go on with another meaning.
"""

from __future__ import annotations

import ast

from gramp.compiler.emit.context import Context, Held
from gramp.compiler.emit.fields import attribute
from gramp.compiler.emit.templates import LOAD
from gramp.compiler.kinds import Kind
from gramp.syntax import nodes as n


def subscript(c: Context, node: n.Index, context: ast.expr_context = LOAD) -> ast.expr:
    """Code for `M[k]`. Python would count a negative index from the end, and freeze no key."""
    match node.container:
        case n.Field(name="Adj") as adjacency if context is LOAD:
            return _adjacent(c, node, adjacency)
        case n.Field(name="Adj") as adjacency:  # a record may have it; a graph's is read-only
            owner = c.hold(adjacency.owner)
            place = c.at(adjacency, "assign field", owner, detail="Adj")
            return _entry(c, node, c.hold(adjacency, attribute(place, owner, "Adj")), context)
    return _entry(c, node, _row(c, node) or c.hold_operand(node.container, "[]", node), context)


def _row(c: Context, node: n.Index) -> Held | None:
    """The D[i] of D[i][j] is not kept, if it is used just once and can be looked up again."""
    row, kind = node.container, c.kind(node.container)
    if not isinstance(row, n.Index) or not (kind in Kind.LIST or kind in Kind.MAP):
        return None
    parts = [row.container, row.key]
    is_plain = c.is_frozen(node.key) and not c.may_meet(node.key, row)
    if not is_plain or not all(isinstance(x, n.Name) and c.hold(x).is_ready for x in parts):
        return None
    if any(isinstance(part, n.Call) for part in node.key.walk()) or c.kind(node.key) & Kind.RANGE:
        return None
    table, key = map(c.hold, parts)
    held = Held(c.value(row), table.variable)
    held.span, held.key = row.span, key.variable
    return held


def _adjacent(c: Context, node: n.Index, adjacency: n.Field) -> ast.expr:
    owner = c.hold(adjacency.owner)
    first, vertex = owner.use(c.at(adjacency)), c.hold(node.key)
    place = c.at(node, "inlined", owner, vertex, detail="neighbors")
    of_record = attribute(c.at(adjacency, "field", owner, detail="Adj"), owner, "Adj")
    entry = _entry(c, node, c.hold(adjacency, of_record), LOAD)
    template = "G.neighbors(V) if type(FIRST) is Graph else ENTRY"
    return place.expression(template, FIRST=first, G=owner, V=vertex, ENTRY=entry)


def _entry(c: Context, node: n.Index, container: Held, context: ast.expr_context) -> ast.expr:
    key, kinds = c.hold(node.key), (c.kind(node.container), c.kind(node.key))
    place = c.at(node, "index" if context is LOAD else "store", container, key, detail=node.called)
    if kinds[1] in Kind.NATURAL or (isinstance(key.constant, int) and key.constant >= 0):
        template = "K"
    elif context is not LOAD:
        template = _key_to_store(c, node, *kinds)
    elif isinstance(node.key, n.Binary) and node.key.operator == "..":
        template = "slice_key(changes, M, K)"
    elif kinds[0] & Kind.MAP and c.may_read_by_ends([node.key], node.container):
        template = _key_by_ends(kinds[0])
    else:
        template = _key_to_read(*kinds, key.is_ready)
    first = container.use(place)
    return place.node(ast.Subscript, first, place.expression(template, M=container, K=key), context)


def _key_to_read(container: Kind, kind: Kind, is_ready: bool) -> str:
    """The template for any other key. `K >= 0` itself fails for one that is no number."""
    if container in Kind.MAP | Kind.GRAPH:
        return "K"
    if not container & (Kind.MAP | Kind.GRAPH):
        return "K if K >= 0 else fail()"
    position = "K >= 0" if kind in Kind.NUMBER else "type(K) is int and K >= 0"
    if is_ready and kind not in Kind.NUMBER:
        return f"K if type(M) is dict or {position} else graph_key(M, K)"
    return f"K if {position} or type(M) is dict else graph_key(M, K)"


def _key_by_ends(container: Kind) -> str:
    """The template for a key that may be a pair in a map of edges, or the reverse."""
    if container in Kind.MAP:
        return "K if type(K) is int or K in M else read_key(changes, M, K)"
    is_found = "type(K) is int and K >= 0 or type(M) is dict and K in M"
    return f"K if {is_found} else read_key(changes, M, K)"


def _key_to_store(c: Context, node: n.Index, container: Kind, kind: Kind) -> str:
    if not container & Kind.MAP:
        return "K if K >= 0 else fail()"
    may_meet = c.may_meet(node.key, node.container)
    as_it_is = "type(K) is str or K in M" if may_meet else "type(K) in plain or K in M"
    is_plain = c.is_frozen(node.key) and not may_meet
    if container in Kind.MAP:
        return (
            "K" if is_plain else f"K if type(K) is int or {as_it_is} else store_key(changes, M, K)"
        )
    position = "K >= 0" if kind in Kind.NUMBER else "type(K) is int and K >= 0"
    in_map = "type(M) is dict" if is_plain else f"type(M) is dict and ({as_it_is})"
    return f"K if {position} or {in_map} else store_key(changes, M, K)"

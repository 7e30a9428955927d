"""Reading and assigning `x.name`.

A record, a graph and an edge have Python attributes. Any other field is in the run's `Field` of
that name, which is told what is at hand if x may be a pair.
"""

from __future__ import annotations

import ast

from gramp.compiler.emit.context import Context, Held
from gramp.compiler.emit.templates import LOAD, STORE, Operand, Place
from gramp.compiler.interface import External, Mode
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.scopes import Scope, Variable, is_within, targets
from gramp.syntax import nodes as n
from gramp.values.spelling import RESERVED_FIELDS, field_names, python_attribute, python_name

# Reading the field first fails if the record has none of that name.
_ASSIGN = """
X = VALUE
OWNER = WHOSE
if IS_VERTEX:
    TABLE[OWNER] = X
elif type(OWNER) is Record:
    READ
    OWN = X
else:
    set_field(OWNER, FIELD, X, ACCESS, IS_PAIR)
"""
_IS_NOT_JOINED = "not FIELD.joined or X not in FIELD.joined"
_TELLS_A_GRAPH = Kind.GRAPH | Kind.EDGE


def attribute(place: Place, owner: Held, name: str, context: ast.expr_context = LOAD) -> ast.expr:
    return place.node(ast.Attribute, owner.use(place), python_attribute(name), context)


def field_parts(c: Context, name: str) -> dict[str, Operand]:
    c.fields[name] = None
    field, table = field_names(name)
    return {"FIELD": Operand(None, field), "TABLE": Operand(None, table)}


def read_field(c: Context, node: n.Field) -> ast.expr:
    owner, kind, name = c.hold(node.owner), c.kind(node.owner), node.name
    place = c.at(node, "field", owner, detail=name)
    if name == "directed":  # a Python bool, which has to be converted
        return place.expression("directed(X)", X=owner)
    if name == "Adj":
        first = owner.use(place)
        template = "adjacency(X) if type(FIRST) is Graph else OWN"
        return place.expression(template, FIRST=first, X=owner, OWN=attribute(place, owner, "Adj"))
    has_attribute = Kind.RECORD | Kind.EDGE if name == "weight" else Kind.RECORD
    # The library reads no field of a vertex, and would get an error if it did.
    if kind in has_attribute or name in RESERVED_FIELDS or c.source.library:
        return attribute(place, owner, name)
    parts: dict[str, object] = {"X": owner, **field_parts(c, name)}
    if name == "weight" or not kind & (Kind.TUPLE | Kind.EDGE):
        template = "TABLE[X]"
    else:
        if kind in Kind.VERTEX:
            is_settled = _IS_NOT_JOINED if owner.is_ready else "X not in FIELD.joined"
        else:
            is_settled = "X in TABLE" + f" and ({_IS_NOT_JOINED})" * bool(kind & Kind.TUPLE)
        template = f"TABLE[X] if {is_settled} else FIELD.read(X, ACCESS)"
        parts["ACCESS"] = _access(c, node, place)
    if kind & has_attribute:
        test = "in weighed" if name == "weight" else "is Record"
        template = f"OWN if type(FIRST) {test} else {template}"
        parts |= {"FIRST": owner.use(place), "OWN": attribute(place, owner, name)}
    return place.expression(template, **parts)


def assign_field(c: Context, target: n.Field, value: ast.expr) -> list[ast.stmt]:
    owner, kind = c.hold_in(c.temporary(), target.owner), c.kind(target.owner)
    place = c.at(target, "assign field", owner, detail=target.name)
    parts, is_pair = field_parts(c, target.name), _is_written_as_pair(c, target.owner)
    if target.name in RESERVED_FIELDS or not kind & Kind.VERTEX:
        is_vertex = "False"
    elif kind in Kind.VERTEX and target.name != "weight" and not is_pair:
        is_vertex = _IS_NOT_JOINED
    else:
        is_vertex = "type(X) is int or type(X) is str"
    return place.statements(
        _ASSIGN,
        X=c.temporary(),
        VALUE=value,
        OWNER=owner,
        WHOSE=c.value(target.owner),
        IS_VERTEX=place.expression(is_vertex, X=owner, **parts),
        READ=place.node(ast.Expr, attribute(place, owner, target.name)),
        OWN=attribute(place, owner, target.name, STORE),
        ACCESS=_access(c, target, place, _was_read(c, target)) if kind & Kind.TUPLE else None,
        IS_PAIR=is_pair,
        **parts,
    )


def _is_written_as_pair(c: Context, owner: n.Expression) -> bool:
    """Whether it is `(u, v)`, or a variable that a running loop has given such a value."""
    values: list[n.Expression | None] = [owner]
    if isinstance(owner, n.Name) and isinstance(variable := c.names.meaning[owner], Variable):
        loops = [loop.span for loop in c.routine.loops if is_within(owner.span[0], loop.span)]
        values = [
            each.value
            for each in variable.bindings
            if any(is_within(each.by.span[0], span) for span in loops)
        ]
    return any(isinstance(each, n.Collection) and len(each.items) == 2 for each in values)


def _was_read(c: Context, target: n.Field) -> bool:
    """Whether the statement, or its loop before it, reads this field of the same two names."""
    statement = c.names.parents[target]
    while not isinstance(statement, n.Assign):
        statement = c.names.parents[statement]
    loops = [loop for loop in c.routine.loops if is_within(target.span[0], loop.span)]
    nodes = list((loops[-1] if loops else statement).walk())
    assigned = {x for node in nodes if isinstance(node, n.Assign) for x in targets(node.target)}
    return any(
        node.name == target.name and _words(c, node.owner) == _words(c, target.owner)
        for node in nodes
        if isinstance(node, n.Field) and node not in assigned and node.span[0] < statement.span[1]
    )


def _words(c: Context, owner: n.Expression) -> set[str]:
    parts = owner.items if isinstance(owner, n.Collection) else [owner]
    return {c.source.excerpt(part.span, 200) for part in parts}


def _access(c: Context, node: n.Field, place: Place, updates: bool = False) -> ast.expr:
    groups = _at_hand(c, node.owner, place) if c.kind(node.owner) & Kind.TUPLE else []
    readers = [
        place.expression("(READERS,)", READERS=[place.expression("lambda: X", X=x) for x in group])
        for group in filter(None, groups)
    ]
    template = "lambda: Access(warn, WHERE, (GROUPS,), IS_PAIR, UPDATES)"
    flags = {"IS_PAIR": _is_written_as_pair(c, node.owner), "UPDATES": updates}
    return place.expression(template, WHERE=c.where(node), GROUPS=readers, **flags)


def _at_hand(c: Context, owner: n.Expression, place: Place) -> list[list[ast.expr]]:
    """The variables that may tell which graph a pair is of, in groups from the nearest outwards."""
    groups = [_mentioned(c, owner, _TELLS_A_GRAPH)]
    for generator, domain, item in reversed(c.running):
        if c.kind(generator.domain) & Kind.READ_ONLY_SET:  # which G.V is
            groups.append([domain.use(place)])
        if item and c.item_kind(generator.domain) & _TELLS_A_GRAPH:
            groups.append([item.use(place)])
        groups.append(_mentioned(c, generator.domain, _TELLS_A_GRAPH))
    others = _mentioned(c, c.routine.node, Kind.GRAPH)
    if c.routine is c.names.top and c.names.mode is Mode.INTERACTIVE:
        earlier = [name for name, each in c.names.externals.items() if each.assigned]
        others += [place.node(ast.Name, python_name(name), LOAD) for name in earlier]
    # An edge among those says nothing: it may be what a finished loop has left.
    groups += [
        _parameters(c, c.routine, place),
        [place.expression("graph_only(X)", X=x) for x in others],
    ]
    scope = c.routine.parent
    while scope:
        groups.append(_parameters(c, scope, place))
        scope = scope.parent
    return groups


def _parameters(c: Context, scope: Scope, place: Place) -> list[ast.expr]:
    variables = [scope.variables[each.name] for each in getattr(scope.node, "parameters", ())]
    telling = [each for each in variables if c.kind_of(each) & _TELLS_A_GRAPH]
    return [place.node(ast.Name, each.python_name, LOAD) for each in telling]


def _mentioned(c: Context, code: n.Node, wanted: Kind) -> list[ast.expr]:
    """The variables that the code reads, apart from those of inner scopes, if of a wanted kind."""
    found: dict[str, n.Name] = {}
    for name in c.names.free_in(code):
        meaning = c.names.meaning[name]
        is_procedure = isinstance(meaning, External) and (meaning.signature or meaning.builtin)
        if not is_procedure and c.kind(name) & wanted:
            found.setdefault(name.name, name)
    return [c.value(name) for name in found.values()]

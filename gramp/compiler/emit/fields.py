"""Reading and assigning `x.name`.

A record, a graph and an edge have Python attributes. Any other field is in the run's `FieldStore`
of that name, which is told what is at hand if x may be a pair.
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
    parts = field_parts(c, target.name)
    is_pair = _is_written_as_pair(c, target.owner) and any(_at_hand(c, target.owner, place))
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
        ACCESS=_access(c, target, place, assigns=True) if kind & Kind.TUPLE else None,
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
    around = loops[-1] if loops else statement
    reads = [x for x in around.walk() if isinstance(x, n.Field) and x.span[0] < statement.span[1]]
    return any(
        each.name == target.name and set(_words(c, each)) == set(_words(c, target))
        for each in set(reads) - set(_assigned_in(around))
    )


def _is_assigned_both_ways(c: Context, target: n.Field) -> bool:
    words = _words(c, target)
    return words != words[::-1] and any(
        each.name == target.name and _words(c, each) == words[::-1]
        for each in _assigned_in(c.routine.node if c.routine.parent else _outermost(c, target))
    )


def _outermost(c: Context, node: n.Node) -> n.Node:
    """The top-level statement that holds the node, which is all that one input is sure to have."""
    while (parent := c.names.parents[node]) is not c.routine.node:
        node = parent
    return node


def _assigned_in(code: n.Node) -> list[n.Field]:
    found = (x for node in code.walk() if isinstance(node, n.Assign) for x in targets(node.target))
    return [each for each in found if isinstance(each, n.Field)]


def _words(c: Context, field: n.Field) -> list[str]:
    parts = field.owner.items if isinstance(field.owner, n.Collection) else [field.owner]
    return [c.source.excerpt(part.span, 200) for part in parts]


def _access(c: Context, node: n.Field, place: Place, assigns: bool = False) -> ast.expr:
    """Code that makes the `Access`, if the run comes to need it."""
    groups = _at_hand(c, node.owner, place) if c.kind(node.owner) & Kind.TUPLE else []
    readers = [
        place.expression("(READERS,)", READERS=[place.expression("lambda: X", X=x) for x in group])
        for group in filter(None, groups)
    ]
    return place.expression(
        "lambda: Access(warn, WHERE, (GROUPS,), IS_PAIR, UPDATES, BOTH_WAYS)",
        WHERE=c.where(node),
        GROUPS=readers,
        IS_PAIR=_is_written_as_pair(c, node.owner),
        UPDATES=assigns and _was_read(c, node),
        BOTH_WAYS=assigns and _is_assigned_both_ways(c, node),
    )


def _at_hand(c: Context, owner: n.Expression, place: Place) -> list[list[ast.expr]]:
    """The variables that may tell which graph a pair is of, in groups from the nearest outwards."""
    ends = [x for x in owner.walk() if isinstance(x, n.Field) and x.name in ("u", "v")]
    groups = [[code for each in ends[:1] for code in _mentioned(c, each, Kind.EDGE)]]
    for generator, domain, item in reversed(c.running):
        if item and c.item_kind(generator.domain) & _TELLS_A_GRAPH:
            groups.append([item.use(place)])
        groups.append(_mentioned(c, generator.domain, _TELLS_A_GRAPH) + _entries(c, generator))
        if c.kind(generator.domain) & Kind.READ_ONLY_SET:  # which G.V is
            groups.append([domain.use(place)])
    others = _mentioned(c, c.routine.node, Kind.GRAPH)
    if c.routine is c.names.top and c.names.mode is Mode.INTERACTIVE:
        earlier = [name for name, each in c.names.externals.items() if each.assigned]
        others += [place.node(ast.Name, python_name(name), LOAD) for name in earlier]
    # An edge among those says nothing: it may be what a finished loop has left.
    others = [place.expression("graph_only(X)", X=each) for each in others]
    groups += [_parameters(c, c.routine, place), others]
    scope = c.routine.parent
    while scope:
        groups.append(_parameters(c, scope, place))
        scope = scope.parent
    return groups


def _entries(c: Context, generator: n.Generator) -> list[ast.expr]:
    """The graphs that a loop names as `Gs[i]` or `r.G`, which can be read again with no effect."""
    found = [
        node
        for node in generator.domain.walk()
        if isinstance(node, n.Index | n.Field) and c.kind(node) & Kind.GRAPH
        if all(isinstance(part, n.Index | n.Field | n.Name | n.Literal) for part in node.walk())
        if getattr(node, "name", None) not in RESERVED_FIELDS
        if set(c.names.free_in(node)) <= set(c.names.free_in(generator.domain))
    ]
    running, c.running = c.running, []
    codes = [c.value(node) for node in found]
    c.running = running
    return codes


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

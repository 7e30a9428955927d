"""Type inference, only to leave out checks that cannot fail.

It goes through the program, in no order of time, until it learns nothing new. A variable may have
any value that it is ever given, and a collection any item that is ever put into one from the same
origin. A parameter is known when all the calls of its procedure are in sight. A collection that
reaches code out of sight has escaped, and may then hold anything.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from gramp.compiler.infer.abstract import (
    ITEM,
    NOTHING,
    UNKNOWN,
    VALUE,
    VERTEX,
    Abstract,
    Contents,
    Part,
    joined,
    of_kind,
    reachable,
)
from gramp.compiler.infer.transfer import call_of_builtin, kind_of_binary, view_of_graph
from gramp.compiler.interface import External, Mode
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import Variable, paired_values
from gramp.graph.equality import TypeMask
from gramp.syntax import nodes as n

_NIL, _BOOLEAN, _NATURAL = Abstract(Kind.OTHER), Abstract(Kind.BOOLEAN), Abstract(Kind.NATURAL)
_LITERALS = {bool: Kind.BOOLEAN, int: Kind.NATURAL, float: Kind.OTHER_NUMBER, str: Kind.STRING}
_MADE = {"set": Kind.NEW_SET, "list": Kind.LIST, "tuple": Kind.OTHER_TUPLE, "map": Kind.MAP}


class Inference:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._contents = Contents()
        self._known: dict[Variable | n.Node, Abstract] = {}  # a procedure stands for its result
        self._found: dict[n.Node, Abstract] = {}
        self._items: list[Abstract] = []  # those that the innermost comprehension is at
        self._as_values = {  # the procedures that may be called from anywhere
            procedure
            for name, _ in names.reads
            if name not in names.calls and (procedure := names.procedure_named(name))
        }
        self._out_of_sight: set[n.Node] = set()
        program = names.top.node
        assert isinstance(program, n.Program)
        self._contents.changed = True
        while self._contents.changed:
            self._contents.changed = False
            self._block(program.body, program)
            self._hand_out(program)

    def value_of(self, node: n.Node) -> Abstract:
        found = self._found.get(node, UNKNOWN)
        return found if found.kind else UNKNOWN  # it has none if it can only fail

    def kind(self, node: n.Node) -> Kind:
        return self.value_of(node).kind

    def item_kind(self, node: n.Node) -> Kind:
        return self._contents.read(self.value_of(node), ITEM).kind

    def kind_of(self, variable: Variable) -> Kind:
        return self._known.get(variable, UNKNOWN).kind or Kind.ANY

    def mask(self, node: n.Node, of_items: bool) -> TypeMask:
        """All that the mask of the value, or of its items, may show; see `graph.equality`."""
        value = self.value_of(node)
        return self._contents.mask(self._contents.read(value, ITEM) if of_items else value)

    def may_hold_map(self, node: n.Node) -> bool:
        """Whether the value may be a map, or have one inside it."""
        value = self.value_of(node)
        if value.kind in Kind.PLAIN | Kind.SET | Kind.RANGE | Kind.GRAPH:
            return False
        origins = reachable([value])
        parts = [value, *(part for origin in origins for part in origin.parts.values())]
        return any(x.escaped for x in origins) or bool(
            joined(parts).kind & (Kind.MAP | Kind.RECORD)
        )

    def _learn(self, subject: Variable | n.Node, abstract: Abstract) -> None:
        before = self._known.get(subject, NOTHING)
        if (now := before | abstract) is not before:
            self._known[subject], self._contents.changed = now, True

    def _is_public(self, variable: Variable) -> bool:
        names = self._names
        is_private = names.mode is Mode.MODULE and variable.name.startswith("_")
        return variable.scope is names.top and names.mode is not Mode.SCRIPT and not is_private

    def _hand_out(self, program: n.Program) -> None:
        """A result that goes out of sight has escaped only if code here can still reach it."""
        results = [self._known.get(each, NOTHING) for each in self._out_of_sight]
        if program.body and isinstance(last := program.body[-1], n.Evaluate):
            results.append(self._found[last.value])
        lasting = (self._known.get(each, NOTHING) for each in self._lasting_variables)
        self._contents.escape(Abstract(Kind.NOTHING, reachable(results) & reachable(lasting)))

    @cached_property
    def _lasting_variables(self) -> set[Variable]:
        """Those that code can read after their procedure has returned, or while another runs."""
        names, homes = self._names, set()
        lazily_called = {each.procedure for each in names.read_lazily if each.procedure}
        for procedure in self._out_of_sight | lazily_called:
            scope = names.scopes[procedure]
            while scope.parent:
                scope = scope.parent
                homes.add(scope)
        found = {
            variable
            for scope in names.scopes.values()
            for variable in scope.variables.values()
            if variable.shared and scope.home in homes
        }
        return found | names.read_lazily

    # Statements

    def _block(self, statements: Iterable[n.Statement], routine: n.Node) -> None:
        for node in statements:
            match node:
                case n.Assign():
                    self._assign(node.target, node.value)
                case n.For():
                    self._generator(node.generator)
                    self._block(node.body, routine)
                case n.If():
                    for branch in node.branches:
                        self._value(branch.condition)
                        self._block(branch.body, routine)
                    self._block(node.otherwise, routine)
                case n.While() | n.Repeat():
                    self._value(node.condition)
                    self._block(node.body, routine)
                case n.Procedure():
                    self._bind(node.name, Abstract(Kind.PROCEDURE))
                    self._procedure(node)
                case n.Test():
                    self._block(node.body, node)
                case n.Return():
                    self._learn(routine, self._value(node.value) if node.value else _NIL)
                case n.Evaluate() | n.Assert():
                    for child in node.children():
                        self._value(child)

    def _procedure(self, node: n.Procedure | n.ShortProcedure) -> None:
        names, is_in_sight = self._names, False
        if isinstance(node, n.Procedure) and names.procedure_named(node.name):
            variable = names.meaning[node.name]
            assert isinstance(variable, Variable)
            is_in_sight = node not in self._as_values and not self._is_public(variable)
        for parameter in node.parameters:
            variable = names.scopes[node].variables[parameter.name]
            self._learn(variable, self._value(parameter.default) if parameter.default else NOTHING)
            self._learn(variable, NOTHING if is_in_sight else UNKNOWN)
        if isinstance(node, n.Procedure):
            self._block(node.body, node)
            self._learn(node, NOTHING if _always_returns(node.body) else _NIL)
        else:
            self._learn(node, self._value(node.body))
        if not is_in_sight:
            self._out_of_sight.add(node)

    def _assign(self, target: n.Expression, value: n.Expression) -> None:
        if isinstance(target, n.Collection) and (values := paired_values(target, value)):
            for item, item_value in zip(target.items, values, strict=True):
                self._assign(item, item_value)
        else:
            self._bind(target, self._value(value))

    def _bind(self, target: n.Expression, abstract: Abstract) -> None:
        match target:
            case n.Name() if isinstance(variable := self._names.meaning[target], Variable):
                self._learn(variable, abstract)
                if self._is_public(variable):
                    self._contents.escape(abstract)
            case n.Collection():
                for position, item in enumerate(target.items):
                    part = ITEM if target.kind == "set" else position
                    self._bind(item, self._contents.read(abstract, part))
            case n.Index():
                whole, key = self._value(target.container), self._value(target.key)
                maps = whole._replace(
                    origins=frozenset(x for x in whole.origins if x.is_map or x.escaped)
                )
                self._contents.store(maps, ITEM, key)
                self._contents.store(whole, VALUE, abstract)
            case n.Field():
                self._value(target.owner)
                self._contents.escape(abstract)

    def _generator(self, node: n.Generator) -> Abstract:
        item = self._contents.read(self._value(node.domain), ITEM)
        self._bind(node.pattern, item)
        if node.condition:
            self._value(node.condition)
        return item

    # Expressions

    def _value(self, node: n.Node) -> Abstract:
        abstract = self._found[node] = self._evaluate(node)
        return abstract

    def _evaluate(self, node: n.Node) -> Abstract:
        contents = self._contents
        match node:
            case n.Name():
                return self._name(node)
            case n.Literal():
                return Abstract(_LITERALS.get(type(node.value), Kind.OTHER))
            case n.Call():
                return self._call(node)
            case n.Binary():
                return self._binary(node)
            case n.Index():
                return self._index(node)
            case n.Field():
                return self._field(node.name, self._value(node.owner))
            case n.Negate():
                kind = self._value(node.operand).kind & Kind.NUMBER
                return Abstract(kind | Kind.INT if kind & Kind.INT else kind)
            case n.Conditional():
                self._value(node.condition)
                return self._value(node.if_true) | self._value(node.if_false)
            case n.Collection():
                return self._collection(node, node.kind, [*map(self._value, node.items)])
            case n.Map():
                keys = joined(self._value(entry.key) for entry in node.entries)
                values = joined(self._value(entry.value) for entry in node.entries)
                return contents.made(node, Kind.MAP, {ITEM: keys, VALUE: values})
            case n.Comprehension() | n.Quantifier():
                return self._over(node)
            case n.Item():
                return self._whole(node, self._items)
            case n.Steps():
                start, stop, step = (
                    self._value(x).kind for x in (node.start, node.stop, node.step)
                )
                least = stop if node.down else start if step in Kind.NATURAL else Kind.INT
                return contents.made(node, Kind.RANGE, {ITEM: _counted_from(least)})
            case n.ShortProcedure():
                self._procedure(node)
                return Abstract(Kind.PROCEDURE)
        for child in node.children():
            self._value(child)
        if isinstance(node, n.Size):
            return _NATURAL
        return Abstract(Kind.GRAPH) if isinstance(node, n.GraphLiteral | n.Chain) else _BOOLEAN

    def _name(self, node: n.Name) -> Abstract:
        meaning = self._names.meaning[node]
        if not isinstance(meaning, Variable):
            return of_kind(meaning.kind) if isinstance(meaning, External) else UNKNOWN
        abstract = self._known.get(meaning, NOTHING)
        if self._names.mode is Mode.INTERACTIVE and meaning.scope is self._names.top:
            return abstract | UNKNOWN
        return abstract | of_kind(meaning.hides.kind) if meaning.hides else abstract

    def _collection(self, node: n.Node, kind: str, items: list[Abstract]) -> Abstract:
        parts: dict[Part, Abstract] = dict(enumerate(items)) if kind == "tuple" else {}
        return self._contents.made(node, _MADE.get(kind, Kind.OTHER), parts | {ITEM: joined(items)})

    def _whole(self, node: n.Node, items: list[Abstract]) -> Abstract:
        return items[0] if len(items) == 1 else self._collection(node, "tuple", items)

    def _over(self, node: n.Comprehension | n.Quantifier) -> Abstract:
        items = self._items = [self._generator(generator) for generator in node.generators]
        if isinstance(node, n.Quantifier):
            self._value(node.body)
            for own, seen in self._names.witnesses.get(node, ()):
                self._learn(seen, self._known.get(own, NOTHING))
                if self._is_public(seen):
                    self._contents.escape(self._known.get(own, NOTHING))
            return self._whole(node, items) | _NIL if node.kind == "some" else _BOOLEAN
        if isinstance(node.element, n.Entry):
            key, value = self._value(node.element.key), self._value(node.element.value)
            return self._contents.made(node, Kind.MAP, {ITEM: key, VALUE: value})
        return self._collection(node, node.kind, [self._value(node.element)])

    def _binary(self, node: n.Binary) -> Abstract:
        contents, left, right = self._contents, self._value(node.left), self._value(node.right)
        kind = kind_of_binary(node.operator, left.kind, right.kind)
        if kind is Kind.RANGE:
            return contents.made(node, kind, {ITEM: _counted_from(left.kind)})
        if not kind & (Kind.NEW_SET | Kind.LIST):
            return Abstract(kind)
        items = contents.read(left._replace(kind=Kind.NOTHING), ITEM)
        if node.operator not in ("-", "\\"):
            items |= contents.read(right._replace(kind=Kind.NOTHING), ITEM)
        if node.operator == "+" and kind & Kind.NEW_SET:
            items |= right
        return contents.made(node, kind, {ITEM: items})

    def _index(self, node: n.Index) -> Abstract:
        whole, key = self._value(node.container), self._value(node.key)
        if isinstance(node.container, n.Field) and node.container.name == "Adj":
            owner = self._found[node.container.owner].kind
            if owner in Kind.GRAPH:
                return (
                    view_of_graph(self._contents, Kind.READ_ONLY_SET, [Kind.VERTEX])
                    if owner
                    else NOTHING
                )
        if whole.kind in Kind.GRAPH:
            return whole
        position = node.key.value if isinstance(node.key, n.Literal) else None
        found = self._contents.read(whole, position if type(position) is int else VALUE)
        if key.kind & Kind.RANGE:  # a slice, in which a tuple's parts have moved
            items = self._contents.read(whole, ITEM)
            return found | self._contents.made(node, whole.kind & ~Kind.MAP, {ITEM: items})
        return found

    def _field(self, name: str, owner: Abstract) -> Abstract:
        if not owner.kind:
            return NOTHING
        if owner.kind in Kind.EDGE and name in ("u", "v", "weight"):
            return Abstract(Kind.NUMBER) if name == "weight" else VERTEX
        if owner.kind in Kind.GRAPH and name in ("V", "E"):
            item = Kind.VERTEX if name == "V" else Kind.EDGE
            return view_of_graph(self._contents, Kind.READ_ONLY_SET, [item])
        return UNKNOWN

    def _call(self, node: n.Call) -> Abstract:
        callee = self._value(node.callee)
        given = [self._value(argument) for argument in node.arguments]
        named = {argument.name: self._value(argument.value) for argument in node.named}
        if procedure := self._names.procedure_named(node.callee):
            variables = self._names.scopes[procedure].variables
            by_position = zip((each.name for each in procedure.parameters), given, strict=False)
            for name, abstract in (*by_position, *named.items()):
                if name in variables:
                    self._learn(variables[name], abstract)
            return self._known.get(procedure, NOTHING)
        if self._names.builtin_called(node):
            external = self._names.external_called(node)
            return call_of_builtin(self._contents, node, external, given, named)
        if callee.kind in Kind.MAP:
            return self._contents.read(callee, VALUE)
        self._contents.escape(joined([callee, *given, *named.values()]))
        return UNKNOWN


def _counted_from(least: Kind) -> Abstract:
    return Abstract(Kind.INT) if least & Kind.NEGATIVE else _NATURAL


def _always_returns(body: list[n.Statement]) -> bool:
    if body and isinstance(last := body[-1], n.If):
        return all(map(_always_returns, [last.otherwise, *(each.body for each in last.branches)]))
    return bool(body) and isinstance(body[-1], n.Return)

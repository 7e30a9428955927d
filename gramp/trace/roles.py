"""Which numbers in a program are vertices, and which merely equal one.

Values cannot tell, so this reads the code. Whatever is assigned, passed or stored into the same
place is unified into one `Term`, as in type inference. Its role is a vertex's if any of it comes
from a graph or goes into one.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from gramp.compiler.interface import Mode
from gramp.compiler.kinds import Flow
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import Variable
from gramp.runtime.native import Builtin
from gramp.runtime.shapes import EDGE, EDGES, NUMBER, VERTEX, VERTICES, Shape, map_of
from gramp.syntax import nodes as n

_DEPTH = 3
"""How deep a description goes into a value's parts: enough for a record of lists of tuples."""

_FIELDS: dict[str, Shape] = {  # of graphs and edges
    "V": VERTICES,
    "E": EDGES,
    "u": VERTEX,
    "v": VERTEX,
    "origin": EDGE,
    "Adj": map_of(VERTEX, VERTICES),
    "weight": NUMBER,
}


class Term:
    """A set of a union-find structure: values that the program uses in the same way."""

    def __init__(self, *flags: str) -> None:
        self.flags = set(flags)
        self.parts: dict[str, Term] = {}
        self._merged: Term | None = None

    @property
    def root(self) -> Term:
        role = self
        while role._merged:
            role._merged = role._merged._merged or role._merged
            role = role._merged
        return role

    def part(self, name: str) -> Term:
        return self.root.parts.setdefault(name, Term())

    def join(self, other: Term) -> Term:
        pending = [(self, other)]
        while pending:
            a, b = (each.root for each in pending.pop())
            if a is not b:
                b._merged = a
                a.flags |= b.flags
                pending += [(a.parts.setdefault(name, of), of) for name, of in b.parts.items()]
        return self.root

    @property
    def verdict(self) -> int:
        """The verdict is 1 for a vertex, -1 for a number, and 0 for no evidence or for both."""
        return (VERTEX in self.root.flags) - (NUMBER in self.root.flags)

    def described(self, depth: int = _DEPTH) -> dict[str, Any]:
        parts = self.root.parts.items() if depth else ()
        found: dict[str, Any] = {name: d for name, of in parts if (d := of.described(depth - 1))}
        return found | ({"vertex": self.verdict} if self.verdict else {})


def _role_of(shape: Shape, letters: dict[str, Term]) -> Term:
    if isinstance(shape, str):
        return letters.setdefault(shape, Term()) if shape.isupper() else Term(shape)
    role = Term(*([shape["is"]] if "is" in shape else []))
    role.parts = {name: _role_of(of, letters) for name, of in shape.items() if name != "is"}
    return role


class Roles:
    def __init__(
        self, programs: Iterable[Names], ran: set[n.Node], builtins: Mapping[str, Builtin]
    ) -> None:
        """Only the procedures that `ran` count, as each use of a shared helper blurs its roles."""
        self._ran = ran
        self._builtins = builtins
        self._roles: dict[object, Term] = {}
        self._certain: set[object] = set()  # variables that stand where only a vertex can
        self._indexings: list[tuple[Term, Term, Term]] = []
        self._fields: list[tuple[Term, str]] = []  # each with its owner
        self._called: list[Term] = []
        self._item = Term()  # of the latest generator
        self._unpacked: list[Term] = []
        self._compared: list[tuple[Term, Term]] = []
        for names in programs:
            self._names = names
            self._visit(names.top.node, Term())
        self._settle()

    def of(self, name: str, variable: Variable | None, names: Names) -> dict[str, Any]:
        key = _key(name, variable, names)
        certain = {"vertex": 1} if key in self._certain else {}
        return self._roles.get(key, Term()).described() | certain

    def result_of(self, routine: n.Node) -> dict[str, Any]:
        return self._roles.get(routine, Term()).described()

    def _settle(self) -> None:
        """What `x[k]` says depends on whether x is a list, which may come out only later."""
        for _ in range(_DEPTH):
            for container, key, result in self._indexings:
                if "list" in container.root.flags:
                    container.part("item").join(result)
                elif "map" in container.root.flags:
                    container.part("item").join(key)
            for owner, name in self._fields:
                if VERTEX in owner.root.flags or VERTEX in owner.part("0").root.flags:
                    self._named(name).part("item").join(owner)
                    self._named(name).part("value").join(owner.part(name))
            for callee in self._called:
                if "map" in callee.root.flags and "(1)" not in callee.root.parts:
                    callee.part("item").join(callee.part("(0)"))
                    callee.part("value").join(callee.part("()"))
            for whole in self._unpacked:
                if "list" in whole.root.flags:
                    for name in [name for name in whole.root.parts if name.isdigit()]:
                        whole.part("item").join(whole.part(name))
        for a, b in self._compared:
            if a.verdict > 0 and not b.root.flags:
                b.root.flags.add(VERTEX)

    def _variable(self, node: n.Name) -> object:
        meaning = self._names.meaning.get(node)
        return _key(node.name, meaning if isinstance(meaning, Variable) else None, self._names)

    def _named(self, key: object) -> Term:
        return self._roles.setdefault(key, Term())

    def _visit(self, node: n.Node, result: Term) -> None:
        match node:
            case n.Program(body=[*_, n.Evaluate() as last]):
                for statement in node.body[:-1]:
                    self._visit(statement, result)
                self._named(node).join(self._value(last.value))
            case n.Assign():
                self._bind(node.target, self._value(node.value))
            case n.Generator():
                domain = self._value(node.domain)
                if isinstance(node.domain, n.Collection):  # a tuple that serves as a list
                    domain.root.flags.add("list")
                    self._unpacked.append(domain)
                self._bind(node.pattern, domain.part("item"))
                if node.condition:
                    self._value(node.condition)
                self._item = domain.part("item")
            case n.Procedure():
                if node in self._ran:
                    self._value(node.name).join(self._procedure(node))
            case n.Return(value=n.Expression() as value):
                result.join(self._value(value))
            case n.Expression():
                self._value(node)
            case n.Test():
                pass
            case _:
                for child in node.children():
                    self._visit(child, result)

    def _procedure(self, node: n.Procedure | n.ShortProcedure) -> Term:
        role, variables = Term(), self._names.scopes[node].variables
        for position, parameter in enumerate(node.parameters):
            own = self._named(variables[parameter.name])
            role.part(f"({position})").join(own)
            role.part(f"({parameter.name})").join(own)
            if parameter.default:
                own.join(self._value(parameter.default))
        result = role.part("()").join(self._named(node))
        if isinstance(node, n.ShortProcedure):
            result.join(self._value(node.body))
        else:
            for statement in node.body:
                self._visit(statement, result)
        return role

    def _bind(self, target: n.Expression, role: Term) -> None:
        if isinstance(target, n.Collection):
            self._unpacked.append(role)
            if [getattr(item, "name", "") for item in target.items] == ["V", "E"]:
                role = _role_of({"0": VERTICES, "1": EDGES}, {})
            for position, item in enumerate(target.items):
                self._bind(item, role.part(str(position)))
        else:
            self._value(target).join(role)

    def _vertex(self, node: n.Expression, role: Term) -> None:
        role.root.flags.add(VERTEX)
        if isinstance(node, n.Name):
            self._certain.add(self._variable(node))

    def _value(self, node: n.Node) -> Term:
        match node:
            case n.Name():
                return self._named(self._variable(node))
            case n.Call():
                return self._call(node)
            case n.ShortProcedure():
                return self._procedure(node)
            case n.Field():
                owner = self._value(node.owner)
                if node.name in _FIELDS:
                    return _role_of(_FIELDS[node.name], {})
                self._fields.append((owner, f".{node.name}"))
                return owner.part(f".{node.name}")
            case n.Item():
                return self._item
            case n.Index():
                return self._index(node)
            case n.Conditional():
                self._value(node.condition)
                return self._value(node.if_true).join(self._value(node.if_false))
            case n.Binary():
                return self._binary(node)
            case n.Compare():
                self._compare(node)
                return Term()
            case n.Collection() | n.Map() | n.Comprehension():
                return self._collection(node)
            case n.Quantifier():
                for generator in node.generators:
                    self._visit(generator, Term())
                self._value(node.body)
                for own, seen in self._names.witnesses.get(node, ()):
                    self._named(_key(seen.name, seen, self._names)).join(self._named(own))
                if node.kind == "some" and len(node.generators) == 1:
                    return self._value(node.generators[0].pattern)
                return Term()
        for child in node.children():
            self._value(child)
        return Term(NUMBER) if isinstance(node, n.Size | n.Negate) else Term()

    def _index(self, node: n.Index) -> Term:
        container, key = self._value(node.container), self._value(node.key)
        if isinstance(node.key, n.Binary) and node.key.operator == "..":
            return container
        if isinstance(node.key, n.Literal) and str(node.key.value) in container.root.parts:
            return container.part(str(node.key.value))
        self._indexings.append((container, key, container.part("value")))
        return container.part("value")

    def _binary(self, node: n.Binary) -> Term:
        left, right = self._value(node.left), self._value(node.right)
        if node.operator == "..":
            return _role_of({"item": "counter"}, {})
        if node.operator not in ("union", "intersect", "xor", "\\", "+", "-"):
            return Term(NUMBER)
        # `+` and `-` may be arithmetic, which makes no vertex, or join and part collections.
        role = Term(NUMBER) if node.operator in ("+", "-") else Term()
        role.part("item").join(left.part("item")).join(right.part("item"))
        role.root.flags |= (left.root.flags | right.root.flags) & {"list"}
        return role

    def _compare(self, node: n.Compare) -> None:
        roles = [self._value(operand) for operand in node.operands]
        for relation, left, right in zip(node.relations, roles, roles[1:], strict=False):
            if relation in ("in", "not in"):
                right.part("item").join(left)
            elif relation in ("=", "!="):
                self._compared += [(left, right), (right, left)]

    def _collection(self, node: n.Collection | n.Map | n.Comprehension) -> Term:
        role = Term("map" if isinstance(node, n.Map) else node.kind)
        if isinstance(node, n.Comprehension):
            for generator in node.generators:
                self._visit(generator, Term())
        elements = [each for each in node.children() if not isinstance(each, n.Generator)]
        for position, element in enumerate(elements):
            if isinstance(element, n.Entry):
                role.part("item").join(self._value(element.key))
                role.part("value").join(self._value(element.value))
            else:
                name = str(position) if "tuple" in role.root.flags else "item"
                role.part(name).join(self._value(element))
        return role

    def _call(self, node: n.Call) -> Term:
        given = [self._value(argument) for argument in node.arguments]
        named = {argument.name: self._value(argument.value) for argument in node.named}
        name = self._names.builtin_called(node)
        if name is None:
            callee = self._value(node.callee)
            self._called.append(callee)
            for position, role in [*enumerate(given), *named.items()]:
                callee.part(f"({position})").join(role)
            return callee.part("()")
        builtin = self._builtins[name]
        pairs = [*zip(builtin.signature.parameters, node.arguments, given, strict=False)]
        pairs += [(each.name, each.value, named[each.name]) for each in node.named]
        for parameter, argument, role in pairs:
            if builtin.function.__annotations__.get(parameter, "").startswith("Vertex"):
                self._vertex(argument, role)
        if name == "require_graph":
            for argument, role in zip(node.arguments[1:], given[1:], strict=True):
                self._vertex(argument, role)
        if name == "N" and given[1:] and not given[1].root.parts:
            given[1].root.flags.add(VERTEX)
        if name == "record":
            record = Term()
            record.parts = {f".{field}": role for field, role in named.items()}
            return record
        letters: dict[str, Term] = {}
        picks_argument = builtin.external.flow is Flow.PICKS and len(given) > 1
        shapes = ["A"] * len(given) if picks_argument else builtin.takes
        for shape, role in zip(shapes, given, strict=False):
            role.join(_role_of(shape, letters))
        if "key" in named:
            named["key"].join(_role_of({"item": "A", "(0)": "A"}, letters))
        declared, annotated = (_role_of(shape, letters) for shape in builtin.gives)
        return declared.join(annotated)


def _key(name: str, variable: Variable | None, names: Names) -> object:
    """Files and inputs share their public top-level variables by name."""
    if variable is None:
        return name
    shared = variable.scope is names.top and names.mode is not Mode.SCRIPT
    private = names.mode is Mode.MODULE and name.startswith("_")
    return name if shared and not private else variable

"""Name resolution: which variable each name stands for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from gramp.base.source import Span
from gramp.compiler.interface import External, Mode
from gramp.compiler.resolve.scopes import (
    Binding,
    Scope,
    Variable,
    is_within,
    names_in,
    own_statements,
    paired_values,
)
from gramp.compiler.shortcuts import Fold
from gramp.syntax import nodes as n
from gramp.values.spelling import python_name

_UNKNOWN = External()


class Guard(NamedTuple):
    """A condition, and the code that runs when it holds."""

    condition: n.Expression
    block: Sequence[n.Node]
    scope: Scope


class Names:
    """What each name in a program means: a variable, an external, or None if it is unknown."""

    def __init__(self, program: n.Program, externals: Mapping[str, External], mode: Mode) -> None:
        self.externals = externals
        self.mode = mode
        self.meaning: dict[n.Name, Variable | External | None] = {}
        self.reads: list[tuple[n.Name, Scope]] = []
        self.calls: dict[n.Name, n.Call] = {}  # by the name that is called
        self.scopes: dict[n.Node, Scope] = {}
        self.guards: list[Guard] = []
        self.generators: list[tuple[n.Generator, Scope, Span]] = []  # with all that each governs
        # Each variable of an ∃ in a condition, with the one that its block sees.
        self.witnesses: dict[n.Quantifier, list[tuple[Variable, Variable]]] = {}
        self._free: dict[n.Node, list[n.Name]] = {}
        self.top = self._open(program, None)
        self._statements(program.body, self.top)
        for name, variable in self.top.variables.items():
            if name in externals and not self._is_assigned_first(variable, program):
                variable.hides = externals[name]

    def _is_assigned_first(self, variable: Variable, program: n.Program) -> bool:
        """Whether nothing can read it before a first assignment that always runs."""
        first = variable.bindings[0].by if variable.bindings else None
        if not isinstance(first, n.Assign) or first not in program.body:
            return False
        for name, scope in self.reads:
            meaning = self.meaning[name]
            if name.span[0] < first.span[1] and isinstance(meaning, Variable):
                calls = variable.shared and any(type(x.by) is n.Procedure for x in meaning.bindings)
                if (meaning is variable or calls) and not _is_in_procedure(scope):
                    return False
        return True

    def is_in_use(self, name: str, scope: Scope, at: int, apart_from: Span) -> bool:
        """Whether the name may have a value at this offset that a reader would take as fixed.

        That is a parameter's, a running loop's, or one from `:=` in the same procedure.
        """
        home, variable = scope.home, scope.find(name)
        if home is self.top and self.externals.get(name, _UNKNOWN).assigned:
            return True
        if variable is None or variable.scope.home is not variable.scope:
            return variable is not None
        around = [loop.span for loop in home.loops if is_within(at, loop.span)]
        for binding in variable.bindings:
            by, start = binding.by, binding.by.span[0]
            if isinstance(by, n.Parameter):
                return True
            if isinstance(by, n.Generator):
                running = [x for x in binding.scope.loops if getattr(x, "generator", None) is by]
                if any(by.domain.span[1] <= at < loop.span[1] for loop in running):
                    return True
            elif home in (variable.scope, binding.scope) and not is_within(start, apart_from):
                comes_first = by.span[1] <= at or any(is_within(start, each) for each in around)
                if comes_first or binding.scope is not variable.scope or variable.hoisted:
                    return True
        return False

    def external_called(self, node: n.Node) -> External:
        """What is known of the built-in or imported procedure that `node` is a call of."""
        if isinstance(node, n.Call) and isinstance(node.callee, n.Name):
            meaning = self.meaning[node.callee]
            if isinstance(meaning, External):
                return meaning
        return _UNKNOWN

    def builtin_called(self, node: n.Node) -> str | None:
        """The name of the built-in, if `node` is a call of one."""
        return self.external_called(node).builtin

    def unknown_callees(self, code: n.Node) -> list[n.Name] | None:
        """The names that the code calls, apart from built-ins without chance or an effect.

        It is None if the code calls another built-in, or anything that no such name holds.
        """
        found: list[n.Expression] = []
        for call in [node for node in code.walk() if isinstance(node, n.Call)]:
            found.append(call.callee)
            if (called := self.external_called(call)).callbacks and called.signature:
                given = dict(zip(called.signature.parameters, call.arguments, strict=False))
                given = {} if called.signature.rest else given
                given |= {each.name: each.value for each in call.named}
                found += [given[name] for name in called.callbacks if name in given]
        unknown = []
        for callee in found:
            meaning = self.meaning[callee] if isinstance(callee, n.Name) else None
            if isinstance(meaning, External) and meaning.builtin:
                if not meaning.repeatable:
                    return None
            elif isinstance(callee, n.Name) and callee in self.free_in(code):
                unknown.append(callee)
            elif not isinstance(callee, n.ShortProcedure):
                return None
        return unknown

    def depends_on_way(self, generator: n.Generator) -> bool:
        """Whether it may matter which way round a {u, v} in the pattern takes an item."""
        parts = generator.pattern.walk()
        braces = [x for x in parts if isinstance(x, n.Collection) and x.kind == "set"]
        ends = [self.meaning[name] for each in braces for name in names_in(each)]
        code = self._tried_each_way(generator) if ends else []
        return any(
            isinstance(x, n.Name) and self.meaning[x] in ends for each in code for x in each.walk()
        )

    def draws_each_way(self, generator: n.Generator) -> bool:
        """Whether a second way round would be a second draw, and so change the odds."""
        parts = (x for each in self._tried_each_way(generator) for x in each.walk())
        return any(self.external_called(each).draws for each in parts)

    def tries_both_ways(self, generator: n.Generator) -> bool:
        return self.depends_on_way(generator) and not self.draws_each_way(generator)

    def _tried_each_way(self, generator: n.Generator) -> list[n.Node]:
        """The code that runs for each way: just the condition, where an item is taken once."""
        governed = self.parents[generator].children() if generator.each_way else ()
        after = [x for x in governed if type(x) is not n.Generator or x.span > generator.span]
        return [generator.condition, *after] if generator.condition else after

    def procedure_named(self, name: n.Node) -> n.Procedure | None:
        """The procedure that a name is sure to mean, whenever it means anything."""
        meaning = self.meaning[name] if isinstance(name, n.Name) else None
        if not isinstance(meaning, Variable) or (meaning.hides and not meaning.hoisted):
            return None
        redefinable = self.mode is Mode.INTERACTIVE and meaning.scope is self.top
        return None if redefinable else meaning.procedure

    @cached_property
    def parents(self) -> dict[n.Node, n.Node]:
        return {child: node for node in self.top.node.walk() for child in node.children()}

    @cached_property
    def read_lazily(self) -> set[Variable]:
        """The variables in the lazy sequences that no built-in uses up at once."""
        found = []
        for node, parent in self.parents.items():
            if isinstance(node, n.Comprehension) and node.kind == "lazy":
                called = self.external_called(parent)
                if not any(isinstance(each, Fold) for each in called.shortcuts):
                    found += [self.meaning[x] for x in node.walk() if isinstance(x, n.Name)]
        return {each for each in found if isinstance(each, Variable)}

    def free_in(self, code: n.Node) -> list[n.Name]:
        """The names that the code reads, without the variables of any scope inside it."""
        if code not in self._free:
            inside = set(code.walk())
            self._free[code] = [
                name
                for name, _ in self.reads
                if name in inside
                if not isinstance(x := self.meaning[name], Variable)
                or x.scope.node not in inside
                or x.scope is x.scope.home is self.scopes.get(code)
            ]
        return self._free[code]

    def is_unread(self, name: n.Name) -> bool:
        """Whether nothing here, or in another file or input, can read this variable."""
        variable = self.meaning[name]
        if not isinstance(variable, Variable):
            return False
        return not (variable.read or variable.shared or self.is_global(variable))

    def is_global(self, variable: Variable) -> bool:
        """A script's top-level variable is a faster, local one, unless a procedure needs it."""
        return variable.scope is self.top and (
            self.mode is not Mode.SCRIPT or variable.shared or variable.hides is not None
        )

    def _open(self, node: n.Node, parent: Scope | None) -> Scope:
        scope = self.scopes[node] = Scope(node, parent)
        return scope

    def _declare(self, name: str, scope: Scope) -> Variable:
        if name not in scope.variables:
            spelling = python_name(name)
            if scope.home is not scope:  # several generators share one Python function
                spelling = f"{name}${len(self.scopes)}"
            scope.variables[name] = Variable(name, scope, spelling)
        return scope.variables[name]

    def _bind(
        self, target: n.Expression, value: n.Expression | None, by: n.Node, scope: Scope
    ) -> None:
        if isinstance(target, n.Name):
            variable = scope.outer.get(target.name) or self._declare(target.name, scope)
            variable.bindings.append(Binding(by, scope, target, value))
            self.meaning[target] = variable
        elif isinstance(target, n.Collection):
            for item, item_value in zip_longest(target.items, paired_values(target, value) or ()):
                self._bind(item, item_value, by, scope)

    def _statements(self, body: list[n.Statement], scope: Scope) -> None:
        statements = list(own_statements(body))
        for statement in statements:
            if isinstance(statement, n.Outer) and scope.parent:
                for name in statement.names:
                    self._declare_outer(name, scope, scope.parent)
        scope.loops = [x for x in statements if isinstance(x, n.For | n.While | n.Repeat)]
        for statement in statements:
            match statement:
                case n.Assign():
                    self._bind(statement.target, statement.value, statement, scope)
                case n.For():
                    self._bind(statement.generator.pattern, None, statement.generator, scope)
                case n.Procedure():
                    self._bind(statement.name, None, statement, scope)
        for statement in body:
            self._visit(statement, scope)

    def _declare_outer(self, name: n.Name, scope: Scope, parent: Scope) -> None:
        variable = parent.find(name.name)
        if variable is None and self.mode is Mode.INTERACTIVE:
            variable = self._declare(name.name, self.top)
        if variable is not None:
            variable.shared = True
        self.meaning[name] = scope.outer[name.name] = variable

    def _visit(self, node: n.Node, scope: Scope) -> None:
        match node:
            case n.Name():
                if node not in self.meaning:
                    self._read(node, scope)
            case n.Procedure() | n.ShortProcedure() | n.Test():
                self._procedure(node, self._open(node, scope))
            case n.Comprehension():
                self._visit(node.element, self._generators(node, scope))
            case n.Quantifier():
                self._visit(node.body, self._generators(node, scope))
            case n.Branch() | n.While():
                self._guarded(node.condition, node.body, scope)
            case n.Conditional():
                self._guarded(node.condition, [node.if_true], scope)
                self._visit(node.if_false, scope)
            case n.For():
                self.generators.append((node.generator, scope, node.span))
                if node.generator.condition:
                    self.guards.append(Guard(node.generator.condition, node.body, scope))
                for child in node.children():
                    self._visit(child, scope)
            case n.Outer() | n.Literal():
                pass
            case _:
                if isinstance(node, n.Call) and isinstance(node.callee, n.Name):
                    self.calls[node.callee] = node
                for child in node.children():
                    self._visit(child, scope)

    def _generators(self, node: n.Comprehension | n.Quantifier, scope: Scope) -> Scope:
        for generator in node.generators:
            self.generators.append((generator, scope, node.span))
            self._visit(generator.domain, scope)
            scope = self._open(generator, scope)
            self._bind(generator.pattern, None, generator, scope)
            if generator.condition:
                self._visit(generator.condition, scope)
        return scope

    def _guarded(self, condition: n.Expression, block: Sequence[n.Node], scope: Scope) -> None:
        self.guards.append(Guard(condition, block, scope))
        end = block[-1].span[1] if block else condition.span[1]
        inner = self._condition(condition, scope, scope, (condition.span[1], end))
        for node in block:
            self._visit(node, inner)

    def _condition(self, node: n.Expression, scope: Scope, outside: Scope, block: Span) -> Scope:
        """The scope of what runs only if `node` holds, which has the witnesses."""
        if isinstance(node, n.Logic) and node.operator == "and":
            for operand in node.operands:
                scope = self._condition(operand, scope, outside, block)
            return scope
        if not isinstance(node, n.Quantifier) or node.kind == "forall":
            self._visit(node, scope)
            return scope
        own = self._generators(node, scope)
        deepest = self._condition(node.body, own, outside, block)
        seen, pairs = self._open(node, scope), self.witnesses.setdefault(node, [])
        for generator in node.generators:
            for name in names_in(generator.pattern):
                inner = self.scopes[generator].variables[name.name]
                if node.kind == "some" or not self._keeps_meaning(name, outside, block):
                    witness = self._bound_in(block, name.name, outside.home)
                    witness = witness or self._declare(name.name, seen)
                    witness.bindings.append(Binding(generator, witness.scope, name))
                    pairs.append((inner, witness))
        seen.block = block
        nested: dict[str, Variable] = {}
        while deepest is not own and deepest.parent:
            nested, deepest = deepest.variables | nested, deepest.parent
        seen.variables |= nested
        return seen

    def _keeps_meaning(self, name: n.Name, scope: Scope, block: Span) -> bool:
        variable = scope.find(name.name)
        is_witness = variable is not None and variable.is_witness
        return not is_witness and self.is_in_use(name.name, scope, name.span[0], block)

    def _bound_in(self, block: Span, name: str, home: Scope) -> Variable | None:
        """The variable of this name that the block assigns, if any. A witness goes into that."""
        variable = home.outer.get(name) or home.variables.get(name)
        bindings = variable.bindings if variable else []
        inside = any(x.scope is home and is_within(x.by.span[0], block) for x in bindings)
        return variable if inside else None

    def _procedure(self, node: n.Procedure | n.ShortProcedure | n.Test, scope: Scope) -> None:
        parameters = [] if isinstance(node, n.Test) else node.parameters
        for parameter in parameters:
            variable = self._declare(parameter.name, scope)
            variable.bindings.append(Binding(parameter, scope, parameter))
        if isinstance(node, n.ShortProcedure):
            self._visit(node.body, scope)
        else:
            self._statements(node.body, scope)
        for parameter in parameters:
            self._visit(parameter, scope)

    def _read(self, name: n.Name, scope: Scope) -> None:
        variable = scope.find(name.name)
        if variable is not None:
            variable.read = True
            variable.shared |= variable.scope.home is not scope.home
        self.meaning[name] = variable or self.externals.get(name.name)
        self.reads.append((name, scope))


def _is_in_procedure(scope: Scope | None) -> bool:
    return scope is not None and (type(scope.node) is n.Procedure or _is_in_procedure(scope.parent))

"""The compiler's second mode: the same code, which also tells a watcher where it is.

The watcher hears `enter(routine)` when a file or a procedure starts, `step(point)` before each
statement, test and turn of a loop, and `leave(point, value)` at the end. `touch(x)` says that x may
change before the next step. Comprehensions, quantifiers and `fn` are expressions, with no steps.
"""

from __future__ import annotations

import ast
from dataclasses import dataclass, field
from typing import NamedTuple

from gramp.base.source import Source, Span
from gramp.compiler.emit.fields import field_parts
from gramp.compiler.emit.templates import Operand
from gramp.compiler.emit.translator import Translator
from gramp.compiler.interface import External
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import Scope, targets
from gramp.syntax import nodes as n


class Routine(NamedTuple):
    """A procedure, or the top level of a file."""

    source: Source
    names: Names
    scope: Scope
    parent: int | None  # the routine that it is written in
    start: int  # its first point, which is no step

    @property
    def procedure(self) -> n.Procedure | None:
        return self.scope.node if isinstance(self.scope.node, n.Procedure) else None

    @property
    def name(self) -> str:
        return self.procedure.name.name if self.procedure else self.source.name


class Point(NamedTuple):
    routine: int
    span: Span
    counts: bool  # false where a routine merely starts or ends


@dataclass
class Plan:
    """What the numbers stand for, in all the code that is compiled for one watcher."""

    watcher: str  # the name that the code knows it by
    touches: bool
    routines: list[Routine] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)


class TracingTranslator(Translator):
    inlines = False

    def __init__(self, plan: Plan, source: Source, names: Names) -> None:
        super().__init__(source, names)
        self._plan = plan
        self._routine: int | None = None  # None in code that has no steps
        self._tests: dict[n.Expression, Span] = {}  # the conditions that are steps
        self._turns: dict[n.Statement, n.Generator] = {}  # by the first statement of the loop
        self._touched: set[n.Expression] = set()
        if plan.touches:
            for node in names.top.node.walk():
                self._touched.update(self._changed_by(node))

    def _changed_by(self, node: n.Node) -> list[n.Expression]:
        """A Gramp procedure reports its own changes; anything else might change its arguments."""
        match node:
            case n.Assign():
                parts = list(targets(node.target))
                containers = [part.container for part in parts if isinstance(part, n.Index)]
                return containers + [part.owner for part in parts if isinstance(part, n.Field)]
            case n.Call() if not self._is_gramp_procedure(node.callee):
                given = [*node.arguments, *(each.value for each in node.named)]
                existing = n.Name | n.Index | n.Field | n.Call | n.Conditional | n.Quantifier
                return [each for each in given if isinstance(each, existing)]
        return []

    def _is_gramp_procedure(self, callee: n.Expression) -> bool:
        meaning = self.names.meaning[callee] if isinstance(callee, n.Name) else None
        if isinstance(meaning, External):
            return meaning.signature is not None and not meaning.builtin
        return self.names.procedure_named(callee) is not None

    def _point(self, span: Span, counts: bool = True) -> int:
        assert self._routine is not None
        self._plan.points.append(Point(self._routine, span, counts))
        return len(self._plan.points) - 1

    def _tell(self, node: n.Node, template: str, **parts: object) -> ast.expr:
        return self.at(node).expression(template, W=Operand(None, self._plan.watcher), **parts)

    def _step(self, node: n.Node) -> ast.stmt:
        told = self._tell(node, "W.step(POINT)", POINT=self._point(node.span))
        return self.at(node).node(ast.Expr, told)

    def _leave(self, node: n.Node, point: int, value: ast.expr | None = None) -> ast.stmt:
        told = self._tell(node, "W.leave(POINT, X)", POINT=point, X=value)
        return self.at(node).node(ast.Return, told)

    def scope_body(
        self, scope: Scope, body: list[n.Statement], prologue: list[ast.stmt] | None = None
    ) -> list[ast.stmt]:
        node, around, plan = scope.node, self._routine, self._plan
        in_test = around is None and scope.parent is not None
        if in_test or not isinstance(node, n.Program | n.Procedure):
            self._routine = None
            code = super().scope_body(scope, body, prologue)
        else:
            self._routine = len(plan.routines)
            start, stop = node.span
            first = self._point(node.name.span if isinstance(node, n.Procedure) else (0, 0), False)
            plan.routines.append(Routine(self.source, self.names, scope, around, first))
            told = self._tell(node, "W.enter(ROUTINE)", ROUTINE=self._routine)
            enter: ast.stmt = self.at(node).node(ast.Expr, told)
            code = super().scope_body(scope, body, [enter, *(prologue or [])])
            if isinstance(node, n.Procedure):
                start = self.source.text.rindex("end", start, stop)
            else:
                start = stop = len(self.source.text.rstrip())
            code.append(self._leave(node, self._point((start, stop), False)))
        self._routine = around
        return code

    def block(self, statements: list[n.Statement]) -> list[ast.stmt]:
        generator = self._turns.get(statements[0]) if statements else None
        return ([self._step(generator)] if generator else []) + super().block(statements)

    def translate(self, node: n.Statement) -> list[ast.stmt]:
        if self._routine is None:
            return super().translate(node)
        match node:
            case n.Procedure() | n.Outer() | n.Test() | n.Import(is_file=False):
                return super().translate(node)
            case n.If():
                self._tests |= {each.condition: each.condition.span for each in node.branches}
                return super().translate(node)
            case n.While() | n.Repeat():
                self._tests[node.condition] = node.condition.span
                return super().translate(node)
            case n.For():
                if node.generator.condition:  # a turn that `where` rejects is a step too
                    self._tests[node.generator.condition] = node.generator.span
                elif node.body:
                    self._turns[node.body[0]] = node.generator
                return [self._step(node.generator), *super().translate(node)]
            case n.Return():
                return self._return(node)
        return [self._step(node), *self._touch_fields(node), *super().translate(node)]

    def _touch_fields(self, node: n.Statement) -> list[ast.stmt]:
        assigned = targets(node.target) if isinstance(node, n.Assign) and self._plan.touches else ()
        tables = [field_parts(self, x.name)["TABLE"] for x in assigned if isinstance(x, n.Field)]
        told = [self._tell(node, "W.touch(X)", X=table) for table in tables]
        return [self.at(node).node(ast.Expr, each) for each in told]

    def _return(self, node: n.Return) -> list[ast.stmt]:
        """One step, with the value; and one before it if other steps or output may come between."""
        calls = any(isinstance(part, n.Call) for part in node.walk())
        before = [self._step(node)] if calls else []
        value = self.value(node.value) if node.value else None
        return [*before, self._leave(node, self._point(node.span, not calls), value)]

    def condition(self, node: n.Expression) -> ast.expr:
        span = self._tests.get(node)
        test = super().condition(node)
        if span is None:
            return test
        return self._tell(node, "W.step(POINT) or TEST", POINT=self._point(span), TEST=test)

    def value(self, node: n.Expression) -> ast.expr:
        code = super().value(node)
        is_told = node in self._touched and self.turned is None
        return self._tell(node, "W.touch(X)", X=code) if is_told else code

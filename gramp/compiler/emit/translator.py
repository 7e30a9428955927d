"""Statements, procedures, and the choice of translation for each kind of expression."""

from __future__ import annotations

import ast
import sys

from gramp.compiler.emit import comprehensions, fields, indexing, operators, updates
from gramp.compiler.emit.assertions import assert_statement
from gramp.compiler.emit.context import Context
from gramp.compiler.emit.inline import inline_call, inline_statement
from gramp.compiler.emit.loops import for_statement
from gramp.compiler.emit.patterns import assignment
from gramp.compiler.emit.templates import LOAD, STORE, Operand
from gramp.compiler.interface import External, Mode, live_name
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.scopes import Scope, Variable
from gramp.syntax import nodes as n
from gramp.values.spelling import python_name

_MOST_NESTED_BRANCHES = 8
"""Python nests each `elif` in the last; a longer chain becomes a flat `match` instead."""

# The first releases of Python 3.13 skip the recursion limit in a call that leaves out an argument,
# so runaway recursion would fill the memory. Any ordinary call applies the limit.
_SKIPS_LIMIT = (3, 13) <= sys.version_info < (3, 13, 4)
_DEFAULT = f"if X is missing: {'check_depth(); ' * _SKIPS_LIMIT}X = DEFAULT"

_REPEAT = """
FIRST = True
while FIRST or not DONE:
    FIRST = False
    BODY
"""


class Translator(Context):
    def program(self, program: n.Program) -> ast.Module:
        """A module that defines one function, which runs the program."""
        body = list(program.body)
        if body and isinstance(body[-1], n.Evaluate):
            body[-1] = n.Return(body[-1].span, body[-1].value)
        main = self.at(program).function("$main", [], self.scope_body(self.names.top, body))
        return ast.Module([main], [])

    # Procedures

    def scope_body(
        self, scope: Scope, body: list[n.Statement], prologue: list[ast.stmt] | None = None
    ) -> list[ast.stmt]:
        place = self.at(scope.node)
        shared = [*filter(None, scope.outer.values())]
        shared += filter(self.names.is_global, scope.variables.values())
        declarations = self.declarations(scope.node, shared)
        for pairs in self.names.witnesses.values():
            declarations += [
                # An annotation makes a variable local, and gives it no value.
                place.node(ast.AnnAssign, name, place.expression("None"), None, 1)
                for _, seen in pairs
                if seen.is_witness and seen.read and seen.scope.home is scope
                for name in [place.node(ast.Name, seen.python_name, STORE)]
            ]
        hoisted = {variable.procedure for variable in scope.variables.values() if variable.hoisted}
        ordered = sorted(body, key=lambda statement: statement not in hoisted)
        around = self.routine, self.running
        self.routine, self.running = scope, []
        code = declarations + (prologue or []) + self.block(ordered)
        self.routine, self.running = around
        return code

    def function(
        self, node: n.Node, name: str, parameters: list[n.Parameter], body: list[n.Statement]
    ) -> ast.FunctionDef:
        defaults: list[ast.stmt] = []
        for parameter in parameters:
            if parameter.default is not None:
                with self.statement(defaults):
                    defaults += self.at(parameter).statements(
                        _DEFAULT,
                        X=Operand(None, python_name(parameter.name)),
                        DEFAULT=self.value(parameter.default),
                    )
        return self.at(node).function(
            name,
            [python_name(parameter.name) for parameter in parameters],
            self.scope_body(self.names.scopes[node], body, defaults),
            optional=sum(parameter.default is not None for parameter in parameters),
        )

    # Statements

    def block(self, statements: list[n.Statement]) -> list[ast.stmt]:
        output: list[ast.stmt] = []
        for statement in statements:
            with self.statement(output):
                output += self.translate(statement)
        return output or [ast.Pass(lineno=0, col_offset=0, end_lineno=0, end_col_offset=0)]

    def translate(self, node: n.Statement) -> list[ast.stmt]:
        match node:
            case n.Assign():
                return updates.update(self, node) or assignment(self, node.target, node.value)
            case n.For() | n.While() | n.Repeat():
                before: list[ast.stmt] = []
                with updates.owning(self, node, before):
                    return before + self._loop(node)
            case n.If():
                return self._if(node)
            case n.Assert():
                return assert_statement(self, node)
            case n.Procedure():
                self.procedures.append((node.name.name, node.span))
                name = python_name(node.name.name)
                return [self.function(node, name, node.parameters, node.body)]
            case n.Outer():
                return []
            case n.Evaluate(value=n.Call() as call) if inlined := inline_statement(self, call):
                return inlined
        place = self.at(node)
        match node:
            case n.Evaluate():
                return [place.node(ast.Expr, self.value(node.value))]
            case n.Return():
                return [place.node(ast.Return, self.value(node.value) if node.value else None)]
            case n.Break():
                return [place.node(ast.Break)]
            case n.Continue():
                return [place.node(ast.Continue)]
            case n.Test():
                function = self.function(node, "$test", [], node.body)
                return [function, *place.statements("run_test(TITLE, test)", TITLE=node.title)]
        assert isinstance(node, n.Import)
        template = "import_module(NAME, FILE, ALIAS)"
        return place.statements(template, NAME=node.module, FILE=node.is_file, ALIAS=node.alias)

    def _loop(self, node: n.For | n.While | n.Repeat) -> list[ast.stmt]:
        if isinstance(node, n.For):
            return for_statement(self, node)
        place = self.at(node)
        if isinstance(node, n.While):
            return [
                place.node(ast.While, self.condition(node.condition), self.block(node.body), [])
            ]
        first, done = self.temporary(), self.condition(node.condition)
        return place.statements(_REPEAT, FIRST=first, DONE=done, BODY=self.block(node.body))

    def _if(self, node: n.If) -> list[ast.stmt]:
        place = self.at(node)
        branches = [
            (self.condition(each.condition), self.block(each.body)) for each in node.branches
        ]
        result = self.block(node.otherwise) if node.otherwise else []
        if len(branches) > _MOST_NESTED_BRANCHES:
            cases = [
                ast.match_case(place.node(ast.MatchAs), test, body)
                for test, body in [*branches, *([(None, result)] if result else [])]
            ]
            return [place.node(ast.Match, place.expression("None"), cases)]
        for test, body in reversed(branches):
            result = [place.node(ast.If, test, body, result)]
        return result

    # Expressions

    def condition(self, node: n.Expression) -> ast.expr:
        match node:
            case n.Compare():
                return operators.compare(self, node)
            case n.Logic():
                operator = ast.And() if node.operator == "and" else ast.Or()
                return self.at(node).node(
                    ast.BoolOp, operator, [*map(self.condition, node.operands)]
                )
            case n.Not():
                return self.at(node).expression("not X", X=self.condition(node.operand))
            case n.Quantifier() if node.kind != "some":
                return comprehensions.quantifier(self, node)
            case n.Literal(value=bool()):
                return self.at(node).expression("X", X=node.value)
        if self.kind(node) in Kind.BOOLEAN:
            return self.at(node).expression("X is true", X=self.value(node))
        held = self.hold(node)
        place = self.at(node, "condition", held)
        return place.expression("X is true or X is not false and fail()", X=held)

    def value(self, node: n.Expression) -> ast.expr:
        match node:
            case n.Name():
                return self._name(node)
            case n.Literal(value=bool()):
                return self.at(node).expression("true" if node.value else "false")
            case n.Literal():
                return self.at(node).node(ast.Constant, node.value)
            case n.Call():
                return inline_call(self, node) or self._call(node)
            case n.Binary():
                return operators.binary(self, node)
            case n.Index():
                return indexing.subscript(self, node)
            case n.Field():
                return fields.read_field(self, node)
            case n.Size():
                return operators.size(self, node)
            case n.Item():
                return comprehensions.whole_item(self, node)
            case n.Negate():
                return operators.negate(self, node)
            case n.Comprehension():
                return comprehensions.comprehension(self, node)
            case n.Quantifier(kind="some"):
                return comprehensions.quantifier(self, node)
            case n.Conditional():
                test = self.condition(node.condition)
                branches = self.value(node.if_true), self.value(node.if_false)
                return self.at(node).node(ast.IfExp, test, *branches)
            case n.ShortProcedure():
                body: list[n.Statement] = [n.Return(node.body.span, node.body)]
                name = self.fresh_name("fn")
                return self.define(self.function(node, name, node.parameters, body)).use(
                    self.at(node)
                )
            case n.Collection() | n.Map() | n.GraphLiteral():
                return self._display(node)
        return self.at(node).expression("true if X else false", X=self.condition(node))

    def _name(self, node: n.Name) -> ast.expr:
        meaning, place = self.names.meaning[node], self.at(node, "name", detail=node.name)
        if isinstance(meaning, External) and meaning.live:
            module = Operand(None, live_name(node.name))
            own_name = python_name(node.name.rpartition(".")[2])
            return place.expression("MODULE[NAME]", MODULE=module, NAME=own_name)
        spelling = meaning.python_name if isinstance(meaning, Variable) else python_name(node.name)
        return place.node(ast.Name, spelling, LOAD)

    def _call(self, node: n.Call) -> ast.expr:
        callee = self.hold(node.callee)
        shape = len(node.arguments), tuple(argument.name for argument in node.named)
        place = self.at(node, "call", callee, detail=shape)
        arguments = [self.value(argument) for argument in node.arguments]
        named = [
            place.node(ast.keyword, python_name(argument.name), self.value(argument.value))
            for argument in node.named
        ]
        if self._takes_captions(node.callee):
            captions = tuple(map(self._caption, node.arguments))
            captioned = place.expression("captioned(F, CAPTIONS)", F=callee, CAPTIONS=captions)
            return place.node(ast.Call, captioned, arguments, named)
        if named or not arguments or not self._may_be_a_map(node.callee):
            return place.node(ast.Call, callee.use(place), arguments, named)
        may_meet = self.may_read_by_ends(node.arguments, node.callee)
        if may_meet or not all(isinstance(each, ast.Name | ast.Constant) for each in arguments):
            template = "(F if type(F) is not dict else reader(changes, F))(ARGUMENTS)"
        else:
            key = "(ARGUMENTS,)" if len(arguments) > 1 else "KEY"
            template = f"F(ARGUMENTS) if type(F) is not dict else F[{key}]"
        return place.expression(template, F=callee, ARGUMENTS=arguments, KEY=arguments[0])

    def _takes_captions(self, callee: n.Expression | None, depth: int = 0) -> bool:
        """Whether this may be `draw` or the like, by its own name or as after `show := draw`."""
        meaning = self.names.meaning[callee] if isinstance(callee, n.Name) else None
        if not isinstance(meaning, Variable):
            return isinstance(meaning, External) and meaning.takes_captions
        return not depth and any(self._takes_captions(x.value, 1) for x in meaning.bindings)

    def _caption(self, argument: n.Expression) -> str:
        """The argument's name in a legend, which is empty for a value that is written out."""
        if isinstance(
            argument, n.Literal | n.Collection | n.Map | n.Comprehension | n.GraphLiteral
        ):
            return ""
        return self.source.excerpt(argument.span, 32)

    def _may_be_a_map(self, callee: n.Expression) -> bool:
        meaning = self.names.meaning[callee] if isinstance(callee, n.Name) else None
        if isinstance(meaning, External) and meaning.signature:
            return not meaning.builtin and self.names.mode is Mode.INTERACTIVE
        return not self.names.procedure_named(callee) and bool(self.kind(callee) & Kind.MAP)

    def _display(self, node: n.Collection | n.Map | n.GraphLiteral) -> ast.expr:
        place = self.at(node)
        if isinstance(node, n.Map):
            keys = [self.key(entry.key) for entry in node.entries]
            entries = place.node(ast.Dict, keys, [self.value(x.value) for x in node.entries])
            return self.merged(node, entries) if keys[1:] else entries
        if isinstance(node, n.GraphLiteral):
            chains = [
                comprehensions.chain(self, part)
                if isinstance(part, n.Chain)
                else place.node(ast.Starred, self.value(part), LOAD)
                for part in node.parts
            ]
            template = "make_graph(DIRECTED, (CHAINS,))"
            return place.expression(template, DIRECTED=node.directed, CHAINS=chains)
        if node.kind == "set":
            keys = [self.key(item) for item in node.items]
            members = place.node(ast.Dict, keys, [place.expression("None") for _ in keys])
            return place.expression(
                "wrap(X)", X=self.merged(node, members) if keys[1:] else members
            )
        items = [self.value(item) for item in node.items]
        return place.expression("[ITEMS]" if node.kind == "list" else "(ITEMS,)", ITEMS=items)

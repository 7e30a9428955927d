"""The mistakes that can be found without running."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from gramp.base.errors import GrampError, closest
from gramp.base.resources import standard_modules
from gramp.base.source import Source
from gramp.compiler.check.ambiguities import check_ambiguities
from gramp.compiler.check.diagnostics import Diagnostics
from gramp.compiler.check.lints import Lints
from gramp.compiler.check.misconceptions import Misconceptions
from gramp.compiler.check.unknown_names import advise, advise_on_call
from gramp.compiler.interface import External, Mode, Surroundings
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import Binding, Scope, Variable, is_within, signature_of
from gramp.syntax import nodes as n
from gramp.values.procedures import Signature

MAX_NESTING = 200
"""Of blocks, brackets and operators together. Python's compiler gives out at about twice this."""

MAX_LOOP_NESTING = 18
"""In one procedure or comprehension. Python allows 20 blocks, and uses some itself."""

_LOOPS = (n.For, n.While, n.Repeat)
_FUNCTIONS = (n.Procedure, n.ShortProcedure, n.Test)
_OF_A_GRAPH = {
    "V": "write V(G) or G.V, or first V, E := G",
    "E": "write E(G) or G.E, or first V, E := G",
    "N": "write N(G, v) for the neighbours of v, or first give N a value",
}
_VERTEX_PARAMETERS = ("u", "v", "s", "t", "root")


def check_nesting(program: n.Program, source: Source) -> None:
    """Comes first and does not recurse, so that the later passes may."""
    pending: list[tuple[n.Node, int, int]] = [(program, 0, 0)]
    while pending:
        node, depth, loops = pending.pop()
        if isinstance(node, n.Comprehension | n.Quantifier):
            loops = len(node.generators)
        elif isinstance(node, _FUNCTIONS):
            loops = 0
        loops += isinstance(node, _LOOPS)
        if loops > MAX_LOOP_NESTING:
            message = f"loops are nested more than {MAX_LOOP_NESTING} deep here"
            raise GrampError(message, source, node.span, hint="move the inner ones to a procedure")
        if depth > MAX_NESTING:
            message = f"blocks, brackets and operators are nested more than {MAX_NESTING} deep here"
            hint = "give a part of it a name, or use sum or a loop for a long chain of operators"
            raise GrampError(message, source, node.span, hint=hint)
        pending += [(child, depth + 1, loops) for child in node.children()]


class Checker:
    def __init__(
        self, source: Source, names: Names, surroundings: Surroundings, excused: set[str]
    ) -> None:
        self.source = source
        self.names = names
        self.surroundings = surroundings
        self.interactive = surroundings.mode is Mode.INTERACTIVE
        self._diagnostics = Diagnostics(source, names, excused)
        self.excused, self._report = self._diagnostics.excused, self._diagnostics.error
        self._maybe_labels: set[n.Node] = set()
        self._printed: set[n.Node] = set()
        self._lints, self._attempts = Lints(self._diagnostics), Misconceptions(self._diagnostics)
        self._final: n.Statement | None = None

    def check(self, program: n.Program, value_wanted: bool) -> list[GrampError]:
        self._final = program.body[-1] if value_wanted and program.body else None
        self._visit(program, self.names.top, in_loop=False)
        self._lints.in_variables()
        self._lints.in_hoisting()
        check_ambiguities(self._diagnostics)
        for name, scope in self.names.reads:
            if name.name not in self.excused:
                self._check_read(name, scope)
        return self._diagnostics.found

    def _visit(self, node: n.Node, scope: Scope, in_loop: bool) -> None:
        match node:
            case n.Name() | n.Literal():
                return
            case n.Procedure() | n.ShortProcedure():
                self._check_parameters(node.parameters)
            case n.Test() if scope is not self.names.top:
                self._report("a `test` cannot stand inside a procedure or another test", node)
            case n.For() | n.While() | n.Repeat():
                in_loop = True
            case n.Break() | n.Continue() if not in_loop:
                self._report(f"`{self.source.excerpt(node.span)}` is outside any loop", node)
            case n.Return() if scope is self.names.top:
                self._report("`return` is outside any procedure", node, "print(x) shows a value")
            case n.Outer():
                self._check_outer(node, scope)
            case n.Evaluate() if node is not self._final or self._compares_unknown(node.value):
                self._lints.in_unused_value(node.value, scope)
            case n.Call():
                self._check_call(node, scope)
            case n.Collection():
                self._lints.in_collection(node)
            case n.Compare():
                self._lints.in_comparison(node)
            case n.Chain():
                self._maybe_labels.update(node.vertices)
            case n.GraphLiteral():
                self._attempts.in_graph(node)
            case n.Binary(operator=".."):
                self._attempts.in_range(node)
            case n.Map():
                self._lints.in_map(node)
            case n.Index(called=True):
                self._check_called_target(node, scope)
            case n.Import(alias=str(alias)) if alias in self.names.top.variables:
                message = f"`{alias}` is a variable here, so it cannot also name a module"
                self._report(message, node, "give one of them another name")
        if isinstance(node, _FUNCTIONS):
            scope, in_loop = self.names.scopes[node], False
        for child in node.children():
            self._visit(child, scope, in_loop)

    def _check_distinct(self, parts: Sequence[n.Parameter | n.NamedArgument], what: str) -> None:
        seen = set()
        for part in parts:
            if part.name in seen:
                self._report(f"the {what} `{part.name}` appears twice", part)
            seen.add(part.name)

    def _check_parameters(self, parameters: list[n.Parameter]) -> None:
        self._check_distinct(parameters, "parameter")
        for earlier, parameter in pairwise(parameters):
            if earlier.default and not parameter.default:
                message = f"`{parameter.name}` has no default, but follows a parameter that has one"
                self._report(message, parameter, "put the parameters with defaults last")

    def _check_outer(self, statement: n.Outer, scope: Scope) -> None:
        if scope is self.names.top:
            hint = "write it inside the procedure that assigns the name"
            self._report("`outer` is outside any procedure", statement, hint)
            return
        for name in statement.names:
            if self.names.meaning[name] is None and name.name not in self.excused:
                hint = f"give it a first value outside the procedure: {name.name} := …"
                if name.name in self.names.externals:
                    hint = f"`{name.name}` is built in or imported, so only its own file assigns it"
                self._report(
                    f"there is no variable `{name.name}` outside this procedure", name, hint
                )
                self.excused.add(name.name)
            elif self.names.meaning[name] is not None and name.name in scope.variables:
                self._report(f"`{name.name}` is a parameter, so it cannot be `outer`", name)

    def _compares_unknown(self, value: n.Expression) -> bool:
        """`x = 3` is a fair question at the prompt, but not if there is no x."""
        first = value.operands[0] if isinstance(value, n.Compare) else None
        return isinstance(first, n.Name) and self.names.meaning[first] is None

    def _check_call(self, call: n.Call, scope: Scope) -> None:
        self._check_distinct(call.named, "argument")
        if call.arguments and call.named and call.arguments[-1].span > call.named[0].span:
            message = "an argument without a name cannot follow a named one"
            self._report(message, call.arguments[-1], "put the named arguments last")
            return
        if self.names.builtin_called(call) in ("print", "str", "join"):
            self._printed.update(call.arguments)
        self._attempts.in_ordering(
            call, call in self._printed or getattr(self._final, "value", None) is call
        )
        signature = self._signature(call.callee, scope)
        parameters = signature.parameters if signature else ()
        for argument, parameter in zip(call.arguments, parameters, strict=False):
            self._lints.in_argument(argument, parameters)
            if parameter in _VERTEX_PARAMETERS:
                self._maybe_labels.add(argument)
        named = [argument.name for argument in call.named]
        if signature and (mismatch := signature.mismatch(len(call.arguments), named)):
            if self._may_be_defined_later(scope) and self.names.builtin_called(call):
                self._diagnostics.warning(
                    mismatch[0], call, f"{mismatch[1]}, unless you define it anew"
                )
            else:
                self._report(mismatch[0], call, mismatch[1])

    def _may_be_defined_later(self, scope: Scope) -> bool:
        """Whether a procedure at the prompt uses the name, which may be defined before it runs."""
        return self.interactive and scope.home is not self.names.top

    def _check_called_target(self, target: n.Index, scope: Scope) -> None:
        callee = target.container
        if not isinstance(callee, n.Name) or self._may_be_defined_later(scope):
            return
        if callee.name in self.excused:
            return
        if self.names.meaning[callee] is None or self._signature(callee, scope):
            hint = f"for a map, first write {callee.name} := {{:}}; `procedure` defines a procedure"
            message = (
                f"cannot assign to `{self._diagnostics.text(target)}`: `{callee.name}` is no map"
            )
            self._report(message, target, hint)
            self.excused.update(x.name for x in target.walk() if isinstance(x, n.Name))

    def _signature(self, callee: n.Expression, scope: Scope) -> Signature | None:
        if not isinstance(callee, n.Name) or callee.name in self.excused:
            return None
        meaning = self.names.meaning[callee]
        if isinstance(meaning, Variable):
            if meaning.procedure is None or (meaning.hides and not meaning.hoisted):
                return None
            return signature_of(meaning.procedure)
        if meaning is None or (self._may_be_defined_later(scope) and not meaning.builtin):
            return None
        return meaning.signature

    def _check_read(self, name: n.Name, scope: Scope) -> None:
        meaning = self.names.meaning[name]
        if meaning is None:
            if "." in name.name or not self._may_be_defined_later(scope):
                self._report_unknown(name, scope)
        elif isinstance(meaning, External):
            self._check_external(name, meaning, scope)
        elif isinstance(meaning, Variable) and meaning.scope is scope.home:
            has_value_from_start = meaning.hides or meaning.hoisted
            if not has_value_from_start and not self._may_be_set(meaning, name):
                self._report_early_read(name, meaning)

    def _check_external(self, name: n.Name, meaning: External, scope: Scope) -> None:
        word = name.name
        if meaning.module:
            hint = f"write {word}.name for one of its names, which only its own file assigns"
            self._report(f"`{word}` is a module, which is no value", name, hint)
        elif meaning.builtin in _OF_A_GRAPH and name not in self.names.calls:
            if self._may_be_defined_later(scope):
                return
            self._report(
                f"`{word}` by itself does not say of which graph",
                name,
                _OF_A_GRAPH[meaning.builtin],
            )
            self.excused.add(word)

    def _report_unknown(self, name: n.Name, scope: Scope) -> None:
        module, dot, member = name.name.rpartition(".")
        known = [x for x in self.names.externals if x.rpartition(".")[:2] == (module, dot)]
        if module:
            near = closest(member, [each.removeprefix(f"{module}.") for each in known])
            advice = f"did you mean `{module}.{near}`?" if near else None
            self._report(f"the module `{module}` has no `{member}`", name, advice)
            return
        hint = advise(name.name, [*known, *scope.visible_names()], self.surroundings.module_with)
        if qualified := [x for x in self.names.externals if x.partition(".")[2] == name.name]:
            hint = f"write {qualified[-1]}"
        line = self.source.lines[self._diagnostics.line(name) - 1]
        for hyphenated in re.findall(r"(?<![\w.])[^\W\d]\w+(?:-[^\W\d]\w*)+(?=\()", line):
            if name.name in hyphenated.split("-"):
                hint = f"a hyphen is a minus: write {hyphenated.replace('-', '_')}"
                hint = advise_on_call(hyphenated.replace("-", "_")) or hint
        if name in self._maybe_labels and (hint is None or len(name.name) <= 2):
            hint = f'for a vertex named {name.name}, write "{name.name}"'
        if name.name in standard_modules():
            hint = f"after import {name.name}, its procedures are called without a prefix; "
            hint += f"for one, write import {name.name} as {name.name}"
        for other in self.names.scopes.values():
            if hint is None and name.name in other.variables:
                at = self._diagnostics.line(other.variables[name.name].bindings[0].target)
                owner = (
                    "procedure or test" if other.home is other else "comprehension or quantifier"
                )
                hint = f"the `{name.name}` on line {at} exists only inside its {owner}"
        self._report(f"unknown name `{name.name}`", name, hint)
        self.excused.add(name.name)

    def _may_be_set(self, variable: Variable, read: n.Name) -> bool:
        at = read.span[0]
        if not variable.bindings:  # only `outer` names it, at the prompt
            return True
        for binding in variable.bindings:
            if binding.scope is not variable.scope or _takes_effect(binding) <= at:
                return True
        # A later assignment can come first in time if a loop holds both.
        loops = [loop.span for loop in variable.scope.loops if is_within(at, loop.span)]
        return any(
            _takes_effect(binding) <= loops[0][1] and not self._always_reads(binding, variable)
            for binding in (variable.bindings if loops else ())
        )

    def _always_reads(self, binding: Binding, variable: Variable) -> bool:
        """Whether this is an assignment like `count := count + 1`, which cannot be the first."""
        parts = list(binding.value.walk()) if binding.value else []
        return not any(
            isinstance(part, n.Conditional | n.Logic | n.ShortProcedure) for part in parts
        ) and any(
            isinstance(part, n.Name) and self.names.meaning[part] is variable for part in parts
        )

    def _report_early_read(self, name: n.Name, variable: Variable) -> None:
        parent, word = variable.scope.parent, name.name
        hidden = (parent.find(word) if parent else None) or self.names.externals.get(word)
        line = self.source.line_of(variable.bindings[0].target.span[0])
        if isinstance(variable.bindings[0].by, n.Parameter):
            hint = "a default can use only the parameters before it"
        elif isinstance(hidden, External) and hidden.signature:
            hint = (
                f"line {line} assigns `{word}`, which hides the procedure of that name "
                "throughout this one; give the variable another name"
            )
        elif hidden is not None:
            hint = (
                f"line {line} assigns `{word}`, which makes it this procedure's own; "
                f"to use the one outside, write outer {word}"
            )
        else:
            hint = f"give it a value before this; line {line} is the first to assign it"
        self._report(f"`{word}` is read before it is assigned", name, hint)
        self.excused.add(word)


def _takes_effect(binding: Binding) -> int:
    """The offset from which the text sees the value."""
    if isinstance(binding.by, n.Generator):
        return binding.by.domain.span[1]
    return binding.by.span[1]

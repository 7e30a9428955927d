"""Code that has a meaning, but hardly the one that its writer had in mind.

Where it cannot be of any use it is an error. Otherwise it is a warning.
"""

from __future__ import annotations

from gramp.compiler.check.diagnostics import Diagnostics
from gramp.compiler.check.unknown_names import is_constant
from gramp.compiler.interface import External
from gramp.compiler.resolve.scopes import Scope, Variable
from gramp.syntax import nodes as n
from gramp.syntax.printed import is_bracketed

_ONLY_GIVE_VALUES = (
    *("sorted", "reversed", "shuffled", "copy", "reverse", "undirected", "contract"),
    *("simple", "without_loops", "relabel"),
)


class Lints:
    def __init__(self, diagnostics: Diagnostics) -> None:
        self._source, self._names, self._excused = (
            diagnostics.source,
            diagnostics.names,
            diagnostics.excused,
        )
        self._error, self._warning, self._text = (
            diagnostics.error,
            diagnostics.warning,
            diagnostics.text,
        )

    def in_unused_value(self, value: n.Expression, scope: Scope) -> None:
        leftmost = value
        while isinstance(leftmost, n.Binary):
            leftmost = leftmost.left
        is_claim = isinstance(value, n.Compare | n.Logic | n.Not | n.Quantifier)
        if isinstance(scope.node, n.Test) and is_claim:
            hint = f"write assert {self._text(value)}; `:=` assigns"
            self._error("this claim is not checked", value, hint)
        elif isinstance(value, n.Compare) and self._meant_to_assign(value):
            pass
        elif isinstance(leftmost, n.Negate) and self._starts_later_line(value):
            hint = "to go on over two lines, put the operator at the end of the first"
            self._error("this line starts with `-`, so its value is not used", value, hint)
        elif self._names.builtin_called(value) in _ONLY_GIVE_VALUES:
            hint = f"it leaves its argument as it is: write x := {self._text(value)}"
            self._warning("the result of this call is not used", value, hint)
        elif not isinstance(value, n.Call | n.Conditional | n.Comprehension):
            hint = f"write print({self._text(value)}) to see it"
            if isinstance(scope.node, n.Procedure) and value.span == scope.node.body[-1].span:
                hint = f"write return {self._text(value)}"
            elif leftmost is not value and isinstance(leftmost, n.Name):
                hint = f"an operator makes a new value: {leftmost.name} := {self._text(value)}"
            if not isinstance(value, n.Name) or self._names.meaning[value] is not None:
                self._warning("this value is not used", value, hint)

    def _meant_to_assign(self, value: n.Compare) -> bool:
        target, second = value.operands[:2]
        arrow = self._source.text[target.span[1] : second.span[0] + 1].strip() == "<-"
        if not isinstance(target, n.Name | n.Index | n.Field):
            return False
        if value.relations[0] != "=" and not arrow:
            return False
        message = f"`{'<-' if arrow else '='}` compares, and the result is not used"
        hint = f"to assign, write {self._text(target)} := …"
        if (
            isinstance(second, n.Name)
            and self._names.meaning[second] is None
            and is_constant(second.name)
        ):
            hint = f'to assign, write {self._text(target)} := "{second.name.lower()}"'
            self._excused.add(second.name)
        self._error(message, value, hint)
        if isinstance(target, n.Name):
            self._excused.add(target.name)
        return True

    def _starts_later_line(self, node: n.Node) -> bool:
        line, column = self._source.line_of(node.span[0]), self._source.column_of(node.span[0])
        return line > 1 and not self._source.lines[line - 1][: column - 1].strip()

    def in_argument(self, argument: n.Expression, parameters: tuple[str, ...]) -> None:
        """`f(x, weight = 5)` would pass false, since `weight` is a built-in."""
        match argument:
            case n.Compare(operands=[n.Name() as name, _], relations=["="]):
                meaning = self._names.meaning[name]
                is_data = meaning is not None and not (
                    isinstance(meaning, External) and meaning.builtin
                )
                if name.name in parameters and not is_data:
                    hint = f"to name an argument, write {name.name} := …"
                    self._error("`=` compares; it does not name an argument", argument, hint)
                    self._excused.add(name.name)

    def in_collection(self, node: n.Collection) -> None:
        match node.items:
            case [n.Binary(operator="..") as only] if node.kind != "tuple":
                if only.span[0] == only.left.span[0]:  # it has no brackets of its own
                    text = self._text(only)
                    self._error(
                        f"this {node.kind} has just one item, the range {text}",
                        node,
                        f"write {text} by itself, or {node.kind}({text}); "
                        "if one item is meant, put the range in round brackets",
                    )

    def in_comparison(self, node: n.Compare) -> None:
        for relation, item, within in zip(
            node.relations, node.operands, node.operands[1:], strict=False
        ):
            is_pairs = self._names.builtin_called(within) == "adjacent"
            if relation.endswith("in") and is_pairs and not isinstance(item, n.Collection):
                hint = "write w in neighbors(G, v), or e in incident(G, v)"
                self._error("adjacent gives pairs, so no vertex or edge is in it", node, hint)

    def in_map(self, node: n.Map) -> None:
        """`{x : 1 ≤ x ≤ n}` and `{S ⊆ V : c}` look like sets."""
        if len(node.entries) != 1:
            return
        key, value = node.entries[0].key, node.entries[0].value
        claims = [x for x in (key, value) if isinstance(x, n.Compare | n.Logic | n.Quantifier)]
        if not any(isinstance(x, n.Quantifier) or not is_bracketed(x) for x in claims):
            return
        in_value = {x.name for x in value.walk() if isinstance(x, n.Name)}
        for name in key.walk():
            if isinstance(name, n.Name) and name.name in in_value:
                meaning = self._names.meaning[name]
                if isinstance(meaning, External) and meaning.signature:
                    continue
                report = self._warning if meaning else self._error
                self._excused.update([] if meaning else [name.name])
                report(
                    f"this is a map with one entry, as nothing says what `{name.name}` ranges over",
                    node,
                    "a set is {x ∈ S : c} or {f(x) : x ∈ S, c}, where S may be 1..n or subsets(V); "
                    "for a map, put the condition in brackets",
                )
                return

    def in_hoisting(self) -> None:
        """Warns of a call above a procedure that hides another, which the prompt would call."""
        names, warned = self._names, set()
        for name, scope in names.reads:
            variable, hidden = names.meaning[name], names.externals.get(name.name)
            if not isinstance(variable, Variable) or scope.home is not names.top or not hidden:
                continue
            procedure = variable.procedure if variable.hoisted and hidden.signature else None
            if procedure and name.span < procedure.span and variable not in warned:
                warned.add(variable)
                module = "builtins" if hidden.builtin else "…"
                self._warning(
                    f"this is already your own `{name.name}`, "
                    f"from line {self._source.line_of(procedure.span[0])}",
                    name,
                    f"for the {'built-in' if hidden.builtin else 'imported'} one, write import "
                    f"{module} as lib, then lib.{name.name}; for your own, define it above",
                )

    def in_variables(self) -> None:
        for scope in self._names.scopes.values():
            for name, variable in scope.variables.items():
                if not variable.read and self._hides_a_variable(variable):
                    self._warning(
                        f"this `{name}` is the procedure's own, and is never read",
                        variable.bindings[0].target,
                        f"to assign the one outside, write outer {name}",
                    )

    def _hides_a_variable(self, variable: Variable) -> bool:
        parent = variable.scope.parent
        if parent is None or variable.name.startswith("_") or not parent.find(variable.name):
            return False
        return all(binding.value is not None for binding in variable.bindings)

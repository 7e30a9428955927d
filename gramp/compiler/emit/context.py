"""The state that the parts of the translation share: sites, temporaries and helper functions."""

from __future__ import annotations

import ast
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from gramp.base.source import Source, Span
from gramp.compiler.emit.templates import STORE, Operand, Place
from gramp.compiler.infer.effects import Effects
from gramp.compiler.infer.inference import Inference
from gramp.compiler.interface import External, Mode, Site, Slot
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import Scope, Variable
from gramp.compiler.shortcuts import Fold, Shortcut, Within
from gramp.graph.equality import COMPOUND, DEEPER, EDGE, TypeMask, may_match
from gramp.syntax import nodes as n

S = TypeVar("S", bound=Shortcut)


class Held(Operand):
    """An operand that comes from a Gramp expression."""

    span: Span
    is_table = False  # whether it is a dict that stands in for a set
    key: str | None = None  # if given, the value is the variable's entry under this one's value


class Context(ABC):
    inlines = True  # whether calls of built-ins take the shortcuts that they declare

    def __init__(self, source: Source, names: Names, optimise: bool = True) -> None:
        """Without `optimise`, nothing is inferred or inlined; the tests compare the two."""
        self.source = source
        self.names = names
        self.optimise = optimise
        self.inlines &= optimise
        self._inference = Inference(names) if optimise else None
        self._effects = self._inference and Effects(names, self._inference)
        # A failed assertion shows the variables of the loops and quantifiers round it.
        self.has_assertions = any(isinstance(node, n.Assert) for node in names.top.node.walk())
        self.barred: dict[str, str] = {}  # see `Surroundings`
        self.sites: list[Site] = []
        self.procedures: list[tuple[str, Span]] = []
        self.routine: Scope = names.top  # the file, procedure or test that is being translated
        # Its loops, each with the variables for its domain and its item.
        self.running: list[tuple[n.Generator, Operand, Operand | None]] = []
        self.fields: dict[str, None] = {}  # of vertices and edges, that the code uses
        self.items: list[Operand] = []  # what the innermost comprehension's loops are at
        self.turned: list[n.Generator] | None = None  # in a twin; see `claims.directions`
        self.owned: dict[Variable, Operand] = {}  # each with its flag; see `updates`
        self._temporaries = 0
        self._helper_count = 0
        self._helpers: list[ast.stmt] = []

    @abstractmethod
    def value(self, node: n.Expression) -> ast.expr:
        """Code that gives the expression's Gramp value."""

    @abstractmethod
    def condition(self, node: n.Expression) -> ast.expr:
        """Code whose Python truth is that of the expression, which must be true or false."""

    @abstractmethod
    def block(self, statements: list[n.Statement]) -> list[ast.stmt]:
        """Code for the statements, which is never empty."""

    def kind(self, node: n.Node) -> Kind:
        return self._inference.kind(node) if self._inference else Kind.ANY

    def item_kind(self, node: n.Node) -> Kind:
        return self._inference.item_kind(node) if self._inference else Kind.ANY

    def kind_of(self, variable: Variable) -> Kind:
        return self._inference.kind_of(variable) if self._inference else Kind.ANY

    def may_remove(self, nodes: Iterable[n.Node | None], domain: n.Expression) -> bool:
        return not self._effects or self._effects.may_remove(nodes, domain)

    def is_frozen(self, node: n.Expression) -> bool:
        """Whether the value can go into a set as it is."""
        kind = self.kind(node)
        is_flat = kind in Kind.PLAIN | Kind.TUPLE and self.item_kind(node) in Kind.PLAIN
        return kind in Kind.PLAIN or is_flat

    def may_meet(self, item: n.Expression, collection: n.Expression) -> bool:
        """Whether the item may equal a member or a key of the collection that hashes otherwise."""
        if self.source.library and self.kind(item) in Kind.VERTEX:
            return False  # its procedures refuse an edge in place of a vertex
        return may_match(self._mask(item), self._mask(collection, of_items=True))

    def may_read_by_ends(self, parts: list[n.Expression], entries: n.Expression) -> bool:
        """The same for `M[k]` or `M(a, b)`. There a miss is an error, which serves the library."""
        if self.source.library:
            return False
        if not parts[1:]:
            return self.may_meet(parts[0], entries)
        keys = self._mask(entries, of_items=True)
        return any(may_match(COMPOUND | self._mask(part) << DEEPER, keys) for part in parts)

    def may_share(self, first: n.Expression, second: n.Expression) -> bool:
        """The same for any item of the first collection."""
        return may_match(self._mask(first, of_items=True), self._mask(second, of_items=True))

    def _mask(self, node: n.Expression, of_items: bool = False) -> TypeMask:
        return self._inference.mask(node, of_items) if self._inference else EDGE | COMPOUND

    def may_hold_map(self, node: n.Expression) -> bool:
        return not self._inference or self._inference.may_hold_map(node)

    def at(self, node: n.Node, kind: str = "", *operands: Held, detail: object = None) -> Place:
        """A new site. `kind` chooses how the runtime explains a failure there."""
        slots = tuple(Slot(each.variable, each.constant, each.span, each.key) for each in operands)
        self.sites.append(Site(kind, node.span, detail, slots))
        return Place(self.source.line_of(node.span[0]), len(self.sites) - 1)

    def where(self, node: n.Node) -> tuple[str, str, Span]:
        """A constant that gives a warning at run time its place."""
        return self.source.name, self.source.text, node.span

    def temporary(self) -> Operand:
        """A variable that lasts until the end of the current statement."""
        self._temporaries += 1
        return Operand(None, f"${self._temporaries}")

    def hold(self, node: n.Expression, code: ast.expr | None = None) -> Held:
        """Keep the value of `node`, or of `code` in its place, where it can be read again."""
        if code is None:
            code = self.value(node)
        if isinstance(code, ast.Constant):
            held = Held(None, None, code.value)
        elif isinstance(code, ast.Name) and self._is_steady(node):
            held = Held(code, code.id)
        else:
            variable = self.temporary().variable
            place = Place(code.lineno, code.col_offset)
            held = Held(
                place.node(ast.NamedExpr, place.node(ast.Name, variable, STORE), code), variable
            )
        held.span = node.span
        return held

    def hold_operand(self, node: n.Expression, operator: str, whole: n.Node) -> Held:
        """Holds the left operand of `whole`, which a barred operator refuses if it is a graph."""
        if operator not in self.barred or not self.kind(node) & Kind.GRAPH:
            return self.hold(node)
        parts = {"X": self.value(node), "MESSAGE": self.barred[operator]}
        return self.hold(node, self.at(whole).expression("no_graph(X, MESSAGE)", **parts))

    def hold_in(self, variable: Operand, node: n.Node) -> Held:
        """A variable that will have the value of `node` by the time it is used."""
        held = Held(None, variable.variable)
        held.span = node.span
        return held

    def _is_steady(self, node: n.Expression) -> bool:
        """Whether no call in the middle of an expression can assign this name."""
        meaning = self.names.meaning.get(node) if isinstance(node, n.Name) else None
        if meaning is not None and not self.optimise:
            return False
        if isinstance(meaning, Variable):
            at_prompt = self.names.mode is Mode.INTERACTIVE and meaning.scope is self.names.top
            return not meaning.assigned_elsewhere and not at_prompt
        if isinstance(meaning, External):
            return bool(meaning.builtin) or self.names.mode is not Mode.INTERACTIVE
        return not isinstance(node, n.Name)

    @contextmanager
    def statement(self, output: list[ast.stmt]) -> Iterator[None]:
        """What is added to `output` meanwhile gets the helper functions it needs put before it."""
        saved = self._temporaries, self._helpers
        start, self._helpers = len(output), []
        yield
        output[start:start] = self._helpers
        self._temporaries, self._helpers = saved

    def fresh_name(self, stem: str = "") -> str:
        self._helper_count += 1
        return f"{stem}$helper{self._helper_count}"

    def define(self, function: ast.FunctionDef) -> Operand:
        """Puts a helper before the current statement, as an expression cannot hold statements."""
        self._helpers.append(function)
        return Operand(None, function.name)

    def declarations(self, node: n.Node, variables: Iterable[Variable]) -> list[ast.stmt]:
        """What a function needs in order to assign these, which are not its own."""
        place = self.at(node)
        return [
            place.node(ast.Global if self.names.is_global(x) else ast.Nonlocal, [x.python_name])
            for x in variables
        ]

    def is_wanted(self, witness: Variable) -> bool:
        return witness.read or not witness.is_witness

    def as_call(self, node: n.Expression) -> n.Expression:
        """`G.Adj[u]` as the call of `neighbors` that it is on a graph, for that one's shortcuts."""
        match node:
            case n.Index(container=n.Field(name="Adj", owner=owner)) if (
                self.kind(owner) in Kind.GRAPH
            ):
                callee = n.builtin(node.span, "neighbors")
                self.names.meaning[callee] = self.names.externals[callee.name]
                return n.Call(node.span, callee, [owner, node.key], [])
        return node

    def shortcut(self, call: n.Expression, wanted: type[S]) -> S | None:
        """The first of a type that the built-in declares for arguments like those of this call."""
        # A fold makes no difference to a watcher, and lets recursion go as deep as it does unseen.
        allowed = self.optimise if wanted is Fold else self.inlines
        if not allowed or not isinstance(call, n.Call) or call.named:
            return None
        for each in self.names.external_called(call).shortcuts:
            if each.ignores_pairs and call.arguments[1:] and self.may_meet(*call.arguments[1::-1]):
                continue
            if isinstance(each, wanted) and len(each.kinds) == len(call.arguments):
                pairs = zip(call.arguments, each.kinds, strict=True)
                if all(self.kind(argument) in kind for argument, kind in pairs):
                    return each
        return None

    def inlined(self, call: n.Call) -> tuple[Place, dict[str, Operand]]:
        """The site of a call that takes a shortcut, and what fills the template's holes."""
        arguments = [self.hold(argument) for argument in call.arguments]
        place = self.at(call, "inlined", *arguments, detail=self.names.builtin_called(call))
        callee = self.value(call.callee)
        assert isinstance(callee, ast.Name)
        parts = dict(zip("ABC", arguments, strict=False))
        return place, {**parts, "F": Operand(None, callee.id), "X": self.temporary()}

    def key(self, node: n.Expression) -> ast.expr:
        """The value as it goes into a set, or becomes a map's key."""
        if self.is_frozen(node):
            return self.value(node)
        return self.at(node).expression("X if type(X) in plain else freeze(X)", X=self.hold(node))

    def merged(self, node: n.Expression, members: ast.expr) -> ast.expr:
        """The new dict of a set or a map, in which an edge and its pair may be only one key."""
        if not self.may_share(node, node):
            return members
        return self.at(node).expression("merged(X)", X=members)

    def looked_into(self, node: n.Expression) -> Held:
        """The operand of `in` or |…|, or a table that answers for it and need not be made."""
        call = self.as_call(node)
        if (shortcut := self.shortcut(call, Within)) is None:
            return self.hold(node)
        assert isinstance(call, n.Call)
        place, parts = self.inlined(call)
        held = self.hold(node, place.expression(shortcut.template, **parts))
        held.is_table = True
        return held

    def unwrapped(
        self, node: n.Expression, held: Held, place: Place, sized: bool = False
    ) -> ast.expr:
        """A set's dict, which answers `in` and `len` much faster; any other value as it is."""
        kind = Kind.MAP if held.is_table else self.kind(node)
        if kind in Kind.SET:
            return place.expression("X.members", X=held)
        if kind in Kind.STACK | Kind.QUEUE and sized:
            return place.expression("X.items", X=held)
        if not kind & Kind.SET:
            return held.use(place)
        return place.expression("X.members if type(X) is Set else X", X=held)

"""One `pattern in domain where condition`, for loops, comprehensions and quantifiers alike."""

from __future__ import annotations

import ast
from collections.abc import Callable

from gramp.compiler.emit.context import Context, Held
from gramp.compiler.emit.patterns import receive, unpack, variable_of
from gramp.compiler.emit.templates import STORE, Operand
from gramp.compiler.kinds import Kind
from gramp.compiler.shortcuts import Domain, EdgeTable
from gramp.syntax import nodes as n

_CHECK_UNCHANGED = (
    "if changes.count != STAMP: STAMP = check_unchanged(changes, DOMAIN, STAMP, AT_VERTEX)"
)
_UNCHANGING = Kind.RANGE | Kind.TUPLE | Kind.STRING

TURN = "$turn"
"""The parameter of a twin, through which it passes each item; see `claims.directions`."""

_EACH_WAY = """
for WAY in WAYS:
    UNPACK
    if TEST: BODY
"""
_EITHER_WAY = """
for WAY in WAYS:
    UNPACK
    if TEST: break
else: continue
BODY
"""


class Loop:
    """One loop. Its domain is made first, since a comprehension's is outside its helper."""

    def __init__(
        self,
        c: Context,
        generator: n.Generator,
        watched: bool,
        keep_item: bool = False,
        lasting: bool = False,
    ) -> None:
        """A loop is `watched` if its body might remove from what it goes over.

        A `lasting` domain is kept for later, so it must be a value and no view of a graph.
        """
        self._lasting = lasting
        self.c = c
        self._watched = watched
        self._keep_item = keep_item
        self._pattern = generator.pattern
        self.generator = generator
        self._items = "DOMAIN.members" if c.kind(generator.domain) in Kind.SET else "DOMAIN"
        self._over_edges = False
        self._way: Held | None = None  # the item, with each {u, v} in it one way round
        self.domain = self._domain(generator.domain, generator.pattern)
        self.item: Operand | None = None  # the whole of each item, once `statements` has run

    def _domain(self, domain: n.Expression, pattern: n.Expression) -> ast.expr:
        c = self.c
        if isinstance(domain, n.Binary) and domain.operator == "..":
            low, high = c.hold(domain.left), c.hold(domain.right)
            whole = c.kind(domain.left) | c.kind(domain.right) in Kind.INT
            place = c.at(domain, "binary", low, high, detail="..")
            return place.expression("range(A, B + 1)" if whole else "integers(A, B)", A=low, B=high)
        if isinstance(domain, n.Steps):
            start, stop, step = map(c.hold, (domain.start, domain.stop, domain.step))
            place = c.at(domain, "steps", start, stop, step)
            return place.expression(
                "steps(A, B, C, DOWN)", A=start, B=stop, C=step, DOWN=domain.down
            )
        domain = c.as_call(domain)
        shortcut = c.shortcut(domain, EdgeTable if self._watched else Domain)
        gives_pairs = len(c.names.external_called(domain).items) == 2
        is_pair = isinstance(pattern, n.Collection) and len(pattern.items) == 2
        is_pair = is_pair and not c.names.tries_both_ways(self.generator)
        if shortcut is None or self._lasting or (gives_pairs and not is_pair):
            return c.value(self.generator.domain)
        self._over_edges = gives_pairs
        self._items = "DOMAIN.items()" if gives_pairs else "DOMAIN"
        if gives_pairs and isinstance(pattern, n.Collection) and self._may_skip(pattern):
            self._pattern, self._items = pattern.items[0], "DOMAIN.values()"
        assert isinstance(domain, n.Call)
        place, parts = c.inlined(domain)
        return place.expression(shortcut.template, **parts)

    def _may_be_at_vertex(self) -> bool:
        """Whether the loop itself may ask for a vertex's edges, and so must see them stay."""
        domain, names = self.generator.domain, self.c.names
        if isinstance(domain, n.Index):
            return isinstance(domain.container, n.Field) and domain.container.name == "Adj"
        if not isinstance(domain, n.Call) or names.procedure_named(domain.callee):
            return False
        called = names.external_called(domain)
        return called.signature is None or bool(called.items)

    def _may_skip(self, pair: n.Collection) -> bool:
        """An edge that nobody reads is not fetched, which spares a wait for memory."""
        far, edge = pair.items
        if self._keep_item or not isinstance(far, n.Name):
            return False
        return (
            isinstance(edge, n.Name) and not self.c.has_assertions and self.c.names.is_unread(edge)
        )

    def statements(
        self,
        variable: Operand,
        body: Callable[[], list[ast.stmt]],
        whole: n.Node,
    ) -> list[ast.stmt]:
        """The loop over the domain in `variable`, for the statement or expression `whole`."""
        c, generator = self.c, self.generator
        domain = c.hold_in(variable, generator.domain)
        # For a report, which shows the graph that a loop round the failure was at.
        pattern = generator.pattern
        name = variable_of(c, pattern).variable if isinstance(pattern, n.Name) else None
        place = c.at(generator.domain, "loop", domain, detail=name and (name, whole.span))
        target, turn = self._target()
        c.running.append((generator, variable, None if self._over_edges else self.item))
        condition = c.condition(generator.condition) if generator.condition else None
        before: list[ast.stmt] = []
        check: list[ast.stmt] = []
        after: list[ast.stmt] = []
        is_counter = isinstance(generator.domain, n.Steps)
        if self._watched and not is_counter and c.kind(generator.domain) not in _UNCHANGING:
            stamp = c.temporary()
            before = place.statements("STAMP = changes.count", STAMP=stamp)
            parts: dict[str, object] = {
                "STAMP": stamp,
                "DOMAIN": domain,
                "AT_VERTEX": self._may_be_at_vertex(),
            }
            check = place.statements(_CHECK_UNCHANGED, **parts)
            after = place.statements(_CHECK_UNCHANGED, **parts)
        inner = check + body()
        c.running.pop()
        if self._way is not None:
            template = _EACH_WAY if generator.each_way else _EITHER_WAY
            ways = place.expression(_ways(pattern), X=self.item, SHAPE=_shape_of(pattern))
            parts = {"WAY": self._way, "WAYS": ways, "TEST": condition or place.expression("True")}
            turn = place.statements(template, UNPACK=turn, BODY=inner, **parts)
        else:
            turn += [place.node(ast.If, condition, inner, [])] if condition else inner
        items = place.expression(self._items, DOMAIN=domain)
        return [*before, place.node(ast.For, target, items, turn, after)]

    def _target(self) -> tuple[ast.expr, list[ast.stmt]]:
        c, pattern = self.c, self._pattern
        place = c.at(pattern)
        if isinstance(pattern, n.Name):
            self.item = variable_of(c, pattern)
            return self.item.use(place, STORE), []
        assert isinstance(pattern, n.Collection)
        if not self._over_edges:
            self.item = whole = c.hold_in(c.temporary(), self.generator.domain)
            kind = c.item_kind(self.generator.domain)
            if c.turned and self.generator in c.turned:
                way = c.hold_in(c.temporary(), self.generator.domain)
                parts = {"TURN": Operand(None, TURN), "AT": c.turned.index(self.generator)}
                turn = place.statements("WAY = TURN(ITEM, AT)", WAY=way, ITEM=whole, **parts)
                return whole.use(place, STORE), turn + unpack(c, pattern, way, Kind.ANY, True)
            if not c.names.tries_both_ways(self.generator):
                return whole.use(place, STORE), unpack(c, pattern, whole, kind, True)
            self._way = c.hold_in(c.temporary(), self.generator.domain)
            return whole.use(place, STORE), unpack(c, pattern, self._way, Kind.ANY, True)
        (far, edge), rest = receive(c, pattern.items)
        if self._keep_item:
            self.item = c.temporary()
            rest += place.statements("ITEM = FAR, EDGE", ITEM=self.item, FAR=far, EDGE=edge)
        return place.node(ast.Tuple, [edge.use(place, STORE), far.use(place, STORE)], STORE), rest


def _ways(pattern: n.Expression) -> str:
    """The ways round of an item X. An edge for a plain {u, v} is spelled out, for speed."""
    if _shape_of(pattern) != (True, None, None):
        return "ways_round(X, SHAPE)"
    return "((X.u, X.v), (X.v, X.u)) if type(X) is Edge and X.u != X.v else ways_round(X, SHAPE)"


def _shape_of(pattern: n.Expression) -> tuple[object, ...] | None:
    """The pattern as a constant: None for a name, or whether it is {u, v} and then its parts."""
    if not isinstance(pattern, n.Collection):
        return None
    return pattern.kind == "set", *map(_shape_of, pattern.items)


def takes_first(c: Context, generator: n.Generator, domain: Operand) -> list[ast.stmt]:
    """Tells the log that a loop stops at what it finds, which is often removed next."""
    if not c.kind(generator.domain) & (Kind.SET | Kind.MAP):
        return []
    return c.at(generator).statements("changes.looked_at_an_end(X)", X=domain)


def for_statement(c: Context, node: n.For) -> list[ast.stmt]:
    watched = c.may_remove([node.generator.condition, *node.body], node.generator.domain)
    loop, variable = Loop(c, node.generator, watched), c.temporary()
    start = c.at(node.generator).statements("X = DOMAIN", X=variable, DOMAIN=loop.domain)
    if node.body and isinstance(node.body[-1], n.Break | n.Return):
        start += takes_first(c, node.generator, variable)
    return start + loop.statements(variable, lambda: c.block(node.body), node)

"""What newcomers write first for edges, a falling range or the lightest edge, which runs."""

from __future__ import annotations

from gramp.compiler.check.diagnostics import Diagnostics
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.scopes import Variable
from gramp.syntax import nodes as n


class Misconceptions:
    def __init__(self, diagnostics: Diagnostics) -> None:
        self._names, self._warning, self._text = (
            diagnostics.names,
            diagnostics.warning,
            diagnostics.text,
        )

    def in_graph(self, node: n.GraphLiteral) -> None:
        parts = [x.element if isinstance(x, n.Comprehension) else x for x in node.parts]
        lone = [x.vertices[0] for x in parts if isinstance(x, n.Chain) and not x.vertices[1:]]
        link, word = ("->", "digraph") if node.directed else ("--", "graph")
        for vertex in lone:
            # `n - 1` may well be a vertex; `1 - 2` and `u - v` hardly are.
            if isinstance(vertex, n.Binary) and vertex.operator == "-":
                ends = vertex.left, vertex.right
                if type(ends[0]) is type(ends[1]) and vertex.span[0] == ends[0].span[0]:
                    hint = f"an edge is written {f' {link} '.join(map(self._text, ends))}"
                    self._warning("this is a subtraction, which gives a lone vertex", vertex, hint)
                    return
        # A grid's vertices come from two ranges, and a list of edges from one collection.
        from_ranges = any(
            isinstance(each, n.Generator) and isinstance(each.pattern, n.Name)
            for each in node.walk()
        )
        are_tuples = all(isinstance(x, n.Collection) and len(x.items) in (2, 3) for x in lone)
        if lone and len(lone) == len(parts) and are_tuples and not from_ranges:
            hint = f"write {word} {{u {link} v}} for an edge, or {word}(V, E) from pairs; "
            hint += f"{word}(V, {{}}) has tuples for vertices"
            self._warning("each of these tuples is a lone vertex, not an edge", node, hint)

    def in_range(self, node: n.Binary) -> None:
        low, high = _number(node.left), _number(node.right)
        match node.left:
            case _ if low is not None and high is not None:
                falls = low > high
            case n.Name() | n.Size() | n.Binary(left=n.Name() | n.Size(), right=n.Literal()):
                falls = high in (0, 1)
            case _:
                falls = False
        if falls:
            start, stop = self._text(node.left), self._text(node.right)
            hint = (
                f"to count down, write for i := {start} downto {stop}, or reversed({stop}..{start})"
            )
            when = "" if low is not None else f" once {start} is above {stop}"
            self._warning(f"a range only counts up, so this one is empty{when}", node, hint)

    def in_ordering(self, call: n.Call, printed: bool) -> None:
        """Edges go by their ends, where a reader of Kruskal's or Prim's algorithm sees weights."""
        name = self._names.builtin_called(call)
        if name not in ("min", "max", "sorted") or len(call.arguments) != 1:
            return
        if any(each.name == "key" for each in call.named) or (name == "sorted" and printed):
            return
        if self._holds_edges(call.arguments[0], set(), whole=name == "sorted"):
            hint = f"for their weights, write {name}(…, key := weight); for ends, key := tuple"
            self._warning(f"{name} compares edges by their ends, not by weight", call, hint)

    def _holds_edges(self, node: n.Node, seen: set[Variable], whole: bool) -> bool:
        """Whether it holds edges. With `whole` only G.E counts, as results are often sorted."""
        match node:
            case n.Field():
                return node.name == "E"
            case n.Call() if self._names.builtin_called(node) in ("list", "set", "copy"):
                return any(self._holds_edges(each, seen, whole) for each in node.arguments)
            case n.Call():
                called = self._names.external_called(node)
                return called.items == (Kind.EDGE,) and (called.builtin == "E" or not whole)
            case n.Binary(operator="-" | "\\" | "union" | "intersect" | "xor"):
                return self._holds_edges(node.left, seen, whole)
            case n.Comprehension(generators=[first, *_], element=element):
                own = self._names.scopes[first].variables.values()
                is_item = isinstance(element, n.Name) and [*own] == [self._names.meaning[element]]
                keeps = is_item or isinstance(element, n.Item)
                return keeps and self._holds_edges(first.domain, seen, whole)
            case n.Name() if isinstance(variable := self._names.meaning[node], Variable):
                values = [] if variable in seen else [each.value for each in variable.bindings]
                seen.add(variable)
                return any(each and self._holds_edges(each, seen, whole) for each in values)
        return False


def _number(node: n.Expression) -> float | None:
    if isinstance(node, n.Negate):
        return None if (operand := _number(node.operand)) is None else -operand
    return node.value if isinstance(node, n.Literal) and isinstance(node.value, int) else None

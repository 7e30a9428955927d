"""A run owns its state, and a stop leaves every value whole."""

import ast
import sys
import threading
from fractions import Fraction
from itertools import count

import pytest

import gramp
from gramp.graph.changes import ChangeLog
from gramp.graph.sets import Set
from gramp.values.worklists import Heap
from tests.support import ROOT, graph_of


@pytest.mark.parametrize("part", ["graph", "values"])
def test_nothing_that_can_change_is_kept_in_a_module(part):
    """Whatever a module makes for itself is a constant, a type, or a table that is written out."""
    allowed = {"frozenset", "object", "type", "Boolean", "TypeVar", "attrgetter"}
    for path in (ROOT / "gramp" / part).glob("*.py"):
        tree = ast.parse(path.read_text("utf-8"))
        assert not any(isinstance(node, ast.Global) for node in ast.walk(tree)), path
        for value in [x.value for x in tree.body if isinstance(x, ast.Assign | ast.AnnAssign)]:
            assert ast.unparse(value) not in ("{}", "[]"), path
            while isinstance(value, ast.Attribute):
                value = value.value
            assert not isinstance(value, ast.Call) or ast.unparse(value.func) in allowed, path


BUSY = """G := grid_graph(12, 12); S, M, order := set(G.E), {e: 0 for e in G.E}, []
for v in 1..600 do add(S, v); M[v] := 0 end
for v in G.V do v.weight := 1 end
while S ≠ ∅ do
  x := choose(S); remove(S, x); remove(M, x)
  push(order, (x, ((1, 1), (1, 2)) ∈ S, ((2, 1), (1, 1)) ∈ M))
end
str(order)"""


def test_sessions_on_two_threads_give_what_each_gives_alone():
    def run(seed):
        together[seed] = gramp.Session(seed=seed).evaluate(BUSY)

    together, usual = {}, sys.getswitchinterval()
    alone = {seed: gramp.Session(seed=seed).evaluate(BUSY) for seed in range(2)}
    threads = [threading.Thread(target=run, args=[seed]) for seed in alone]
    sys.setswitchinterval(1e-5)
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    finally:
        sys.setswitchinterval(usual)
    assert together == alone


def test_a_graph_in_another_session_changes_nothing(capsys):
    def result():
        return gramp.evaluate("p := (2, 3); p.weight := 4; p.weight"), capsys.readouterr().err

    before, other = result(), gramp.Session()
    other.evaluate("G := grid_graph(4, 4)")
    assert result() == before


def test_a_session_sees_what_a_procedure_of_another_removes():
    swap = gramp.Session().evaluate("procedure swap(S) remove(S, 1); add(S, 9) end; swap")
    with pytest.raises(gramp.GrampError, match="was changed while this loop"):
        gramp.evaluate("S := {1, 2, 3}; for x in S where x = 1 do swap(S) end", swap=swap)


def test_procedures_of_two_sessions_that_meet_in_a_third_see_each_others_removals():
    swap = gramp.Session().evaluate("procedure swap(S) remove(S, 1); add(S, 9) end; swap")
    loop = "procedure loop(f) S := {1, 2, 3}; for x in S where x = 1 do f(S) end end; loop"
    with pytest.raises(gramp.GrampError, match="was changed while this loop"):
        gramp.evaluate("loop(swap)", swap=swap, loop=gramp.Session().evaluate(loop))


def stopped_at_each_line(make, change):
    """Yields a fresh value for each line of the change at which a stop can come."""

    def tracer(frame, event, argument):
        if event == "line" and next(lines) == stop_at:
            raise KeyboardInterrupt
        return tracer

    for stop_at in count():
        value, lines, usual = make(), count(), sys.gettrace()
        sys.settrace(tracer)
        try:
            change(value)
        except KeyboardInterrupt:
            pass
        finally:
            sys.settrace(usual)
        if next(lines) <= stop_at:
            assert stop_at > 2
            return
        yield value


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    "change",
    [
        lambda G: G.add_edge(1, 9, 1, ChangeLog()),
        lambda G: G.add_edge(2, 2, 1, ChangeLog()),
        lambda G: G.remove_edge(G.edge_between(1, 2), ChangeLog()),
        lambda G: G.remove_edge(G.edge_between(2, 2), ChangeLog()),
        lambda G: G.remove_vertex(2, ChangeLog()),
    ],
)
def test_a_graph_is_whole_after_a_stop_at_any_line(change, directed):
    def make():
        graph = graph_of([], [(1, 2), (2, 3), (2, 2), (3, 1), (1, 2)], directed)
        for v in graph.V:
            graph.neighbors(v), graph.first_edges_at(v), graph.edges_into(v), hash(graph.E)
        return graph

    for graph in stopped_at_each_line(make, change):
        peer = graph_of(graph.V, [], directed)
        for edge in graph.E:
            peer.attach(edge)
        assert graph.adjacency == peer.adjacency and hash(graph.E) == hash(Set.of(peer.E))
        for v in graph.V:
            assert graph.degree(v) == peer.degree(v) and graph.edges_into(v) == peer.edges_into(v)
            assert graph.neighbors(v) == peer.neighbors(v)
            assert graph.first_edges_at(v) == peer.first_edges_at(v)


@pytest.mark.parametrize(
    "change", [Heap.pop, lambda H: H.decrease(7, Fraction(1, 2)), lambda H: H.push(9, Fraction(0))]
)
def test_a_heap_is_whole_after_a_stop_at_any_line(change):
    def make():
        heap = Heap()
        for item in (3, 1, 7, 2, 5, 4):
            heap.push(item, Fraction(item))
        heap.decrease(2, Fraction(0))
        return heap

    before, after = make(), make()
    change(after)
    for heap in stopped_at_each_line(make, change):
        assert [x in heap for x in range(10)] == [x in heap.in_order() for x in range(10)]
        assert [heap.pop() for _ in range(len(heap))] in (before.in_order(), after.in_order())

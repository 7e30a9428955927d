"""Programs that must do the same wherever they run. Each asserts what a plain loop would give."""

import io
from contextlib import redirect_stdout

import pytest

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.builtins import BUILTINS
from gramp.runtime.host import Host
from gramp.runtime.session import Session

PROGRAMS = {
    "closures": """
        procedure scaled(k)
          procedure down(n, by := 1) return if n = 0 then 0 else k + down(n - by) end
          return down
        end
        assert parallel_map(scaled(3), 0..30) = [3 * n for n in 0..30]
        adders := parallel_map(fn(k) => fn(x) => x + k, 1..3)
        assert [f(10) for f in adders] = [11, 12, 13]
        assert parallel_map(abs, [-1, 2]) = [1, 2] and parallel_map({1: "a"}, [1]) = ["a"]
        assert parallel_map(fn(f) => f, [scaled, print]) = [scaled, print]
        assert parallel_map(abs, []) = [] and parallel_some(fn(x) => x > 9, 1..9) = nil
        assert parallel_map(fn(n) => sum(parallel_map(abs, 1..n)), 1..3) = [1, 3, 6]
    """,
    "library": """
        import trees as lib
        import builtins as b
        import paths
        G := named_graph("karate")
        far := fn(s) => dijkstra(G, s)
        assert parallel_map(far, G.V) = [far(s) for s in G.V]
        assert parallel_map(fn(f) => f(G), [lib.kruskal, b.bridges]) = [lib.kruskal(G), bridges(G)]
    """,
    "own edges": """
        G := graph {1 -- 2 : 5, 1 -- 2 : 3, 2 -- 3, 3 -- 3}
        w := weights(G)
        assert parallel_map(fn(e) => (w(e), w(e.u, e.v)), G.E) = [(5, 3), (3, 3), (1, 1), (1, 1)]
        for K in parallel_map(fn(v) => cut(G, {v}), G.V) do assert is_cut(G, K) end
        H := cycle_graph(4)
        same, part := parallel_map(fn(X) => (X, X - 1), [H])[0]
        assert part.E ⊆ H.E
        add_edge(same, 1, 3)
        assert |H.E| = 5
        C := parallel_map(fn(k) => G / edge(G, 2, 3), [1])[0]
        assert {e.origin for e in C.E} ⊆ G.E
        assert parallel_map(fn(X) => X.E, all_weightings(G, {7}))[0] = G.E
        assert parallel_map(fn(p) => p ∈ G.E, [(2, 1), (1, 3)]) = [true, false]
    """,
    "values": """
        G := path_graph(3)
        Q := heap(); push(Q, "old", 1)
        X := [true, nil, fraction(1, 3), ∞, "é", 10 ^ 30, (1, (2, false)), 2..5, {{1, 2}, G},
              {G: G.V, {1}: false}, record(a := [1], u := 2), queue([1, 2]), stack([3]), Q]
        assert parallel_map(fn(x) => x, X) = X and parallel_map(fn(i) => X[i], 0..|X| - 1) = X
        assert parallel_map(fn(S) => {1, 2} ∈ S and G ∈ S, [X[8]]) = [true]
        procedure first(x) push(Q, x, 1); return pop(Q) end
        assert parallel_map(first, ["a", "b"]) = ["old", "old"]
        ring := [1]; push(ring, ring)
        assert parallel_map(fn(i) => ring[1][1][0], [0]) = [1]
    """,
    "lazy": """
        k := 2
        squares := (x ^ k for x in 1..4)
        for L in [squares, subsets({1, 2}), permutations([1, 2]), all_trees(3), progress([1]),
                  sample_graphs(4, 5, weights := 1..9)] do
          assert parallel_map(fn(i) => list(L), [1]) = [list(L)]
          assert parallel_map(fn(x) => x, L) = list(L)
        end
        assert list(parallel_map(fn(n) => (x * k for x in 1..n), [3])[0]) = [2, 4, 6]
        assert parallel_some(fn(x) => x * x > 10 ^ 6, 1..10 ^ 30) = 1001
        assert parallel_some(fn(x) => x = 1, (1 div (3 - i) for i in 1..9)) = 1
        assert parallel_some(fn(x) => 1 / (3 - x) = 1, 1..9) = 2
    """,
    "fields": """
        G := path_graph(3)
        for v in G.V do v.d := v end
        for e in G.E do e.f := 10 end
        procedure step(v) v.d := v.d + 100; return sum(u.d for u in G.V) + (1, 2).f end
        assert parallel_map(step, G.V) = [116, 116, 116] and [v.d for v in G.V] = [1, 2, 3]
        assert parallel_map(fn(f) => f(1), [step, step]) = [116, 116]
    """,
    "changes": """
        count, flags, r, G := 0, [0], record(n := 0), path_graph(3)
        big, H := [0 for i in 1..3000], path_graph(900)
        procedure tick() outer count; count := count + 1 end
        procedure spoil(i)
          tick(); flags[0] := 1 - flags[0]; r.n := r.n + 1
          add_edge(G, 1, 3); edge(G, 1, 2).weight := edge(G, 1, 2).weight + 1
          if i mod 7 = 3 then big[5] := big[5] + 1; remove_vertex(H, 2) end
          return (count, flags[0], r.n, |N(G, 1)|, weight(G.E), big[5], |H.E|)
        end
        late := fn(i) => if i mod 7 = 3 then (1, 897) else (0, 899)
        assert parallel_map(spoil, 1..30) = [(1, 1, 1, 2, 4, late(i)[0], late(i)[1]) for i in 1..30]
        assert (count, flags, r.n, G, big[5]) = (0, [0], 0, path_graph(3), 0)
        procedure grown(X) add_edge(X, 3, 4); edge(X, 1, 2).weight := 9; return X end
        for X in parallel_map(grown, [G, G]) do
          assert X = graph {1 -- 2 : 9, 2 -- 3, 3 -- 4} and G.E ⊆ X.E and G = path_graph(3)
        end
        procedure counted(f) f(); return count end
        assert parallel_map(counted, [tick, tick]) = [1, 1]
    """,
    "edges looked up": """
        K := complete_graph(7)
        procedure take(v) e := edge(K, 1, v); if e ≠ nil then remove_edge(K, e) end; return e end
        assert parallel_map(take, [2, 2]) = [edge(K, 1, 2), edge(K, 1, 2)]
    """,
    "order of a part": """
        G := path_graph(40)
        procedure added(L) for v in L do add_vertex(G, v) end; return list(G[L].V) end
        assert parallel_map(added, [[50, 60], [60, 50]]) = [[50, 60], [60, 50]]
    """,
    "weights": """
        K := complete_graph(7); w := weights(K); assert w(1, 2) = 1
        procedure gap(v) remove_edge(K, edge(K, 1, v)); return w(1, v) end
        assert parallel_map(gap, [2, 3]) = [∞, ∞]
    """,
    "depth": """
        procedure depth(n) return if n = 0 then 0 else 1 + depth(n - 1) end
        assert parallel_map(depth, [100000]) = [100000]
    """,
}

CHANCE = """
procedure noisy(x) print("item", x); return (x, random(), random_int(1, 10 ^ 9)) end
print(parallel_map(noisy, (random_int(1, 99) for i in 1..40)))
print(parallel_some(fn(x) => x + random() > 1.9, (random() for i in 1..10 ^ 9)), random())
"""

FAILING = """procedure inverse(x) print(x); return 1 / (x - 3) end
procedure all() return parallel_map(fn(x) => inverse(x), 1..50) end
all()
"""
REPORT = """script:1:39: division by zero: `(x - 3)` is the number 0
    procedure inverse(x) print(x); return 1 / (x - 3) end
                                          ^^^^^^^^^^^
  with the item 3
  in inverse, called at script:2:46
  in parallel_map, called at script:2:24
  in all, called at script:3:1"""


def session_with(jobs=None, cluster=None, timeout=60, seed=0):
    host = Host(seed=seed)
    host.jobs, host.cluster = jobs, cluster
    return Session(BUILTINS, host, timeout)


def printed(session, code):
    with redirect_stdout(io.StringIO()) as output:
        session.run_script(Source("script", code))
    return output.getvalue()


def assert_all_as_in_place(session):
    """In one run, so that its workers start once."""

    def task():
        for code in PROGRAMS.values():
            printed(session, code)
        session.host.seed(0)
        found = printed(session, CHANCE)
        with redirect_stdout(io.StringIO()) as output, pytest.raises(GrampError) as caught:
            session.run_script(Source("script", FAILING))
        assert (str(caught.value), output.getvalue()) == (REPORT, "1\n2\n3\n")
        return found

    assert session.guarded(task) == printed(session_with(jobs=1), CHANCE)

from fractions import Fraction

import networkx as nx
import numpy as np

import gramp

run = gramp.evaluate


def show(G):
    print(type(G).__name__, list(G.nodes(data=True)), list(G.edges(data=True)))


def fails(call, *arguments, **variables):
    try:
        call(*arguments, **variables)
    except gramp.GrampError as error:
        print(error.file, error.line, error.column, error.message in str(error), error.__cause__)


given = [None, True, 2, 2.5, "a", (1, [2]), {"k": 1}, {3, 1, 2}, range(3), iter([1]), abs]
print(run("[kind(x) for x in L]", L=given), run("list(S)", S=frozenset("cab")))
print(run("L", L=[np.int64(1), np.float32(0.5), np.str_("a"), np.eye(2), np.bool_(True)]))
print(run("({{1}}, queue([1, 2]), (x * x for x in 1..3), 1..3, {(1, 2): nil})"))
third = run("fraction(1, 3)")
print(third == Fraction(1, 3), isinstance(third, Fraction), run("kind(x)", x=third))
print(run("[kind(x), kind(y)]", x=Fraction(1, 3), y=third + third))
found = run("record(distance := 1, values := 2)")
print(found.distance, found["values"], dict(found), run("kind(r)", r=found))
print(run("fn(x, y := 2) => x * y")(4), run("fn(x, y := 2) => x * y")(4, y=3))
mine = [1]
print(run("push(L, 2); L", L=mine), mine)

roads = nx.Graph([("a", "b", {"km": 4, "weight": 2}), ("b", (0, 1), {"km": 3, "weight": True})])
roads.nodes["a"]["size"] = 9
show(run('add_edge(G, "a", "b", 5); G', G=roads))
show(roads)
show(run('reweighted(G, "km") - "a"', G=roads))
show(run("reverse(G)", G=nx.DiGraph([(1, 2)])))
print(list(run("G", G=nx.MultiGraph([(1, 2, "x", {}), (1, 2, "y", {})])).edges))
print(sorted(run("G.E", G=nx.MultiDiGraph([(1, 2), (1, 2)]))), run("L", L=roads.edges(data="km")))
print(run('attribute(G, "a", "size")', G=roads))
print(run("for v in G.V do v.d := deg(G, v) end; {v: v.d for v in G.V}", G=roads))
for name in ("weight", "km", None):
    print(gramp.Session(weight=name).evaluate("weight(G.E)", G=roads))
    print(gramp.module("paths", weight=name).dijkstra(roads, "a").distance)
show(gramp.Session(weight="km").evaluate("graph {1 -- 2 : 6}"))

G = nx.lollipop_graph(3, 2)
tree = gramp.module("trees").kruskal(G)
print(sorted(tree), run("is_tree(subgraph(G, T))", G=G, T=tree), G.edge_subgraph(tree).size())
for K in (set(nx.bridges(G)), G.edges, [(0, 1)], {(0, 4)}):
    print(run("set(kind(x) for x in K)", G=G, K=K))
fails(run, "K", G=G, K={(0, 1), (0, 4)})

session = gramp.Session(seed=7, timeout=60, weight="weight")
session["G"] = G
K = session.evaluate("cut(G, {2})")
print(
    session.evaluate("(weight(K), is_cut(G, K), (2, 0) ∈ K)", K=K), "G" in session, "H" in session
)
session.evaluate("for v in G.V do v.d := 2 * v end; for e in G.E do e.f := e.u end")
print(session.evaluate("([v.d for v in G.V], [e.f for e in G.E])"))
print(session.evaluate("parallel_map(fn(v) => f(v) + random_int(1, 99), G.V)", f=lambda v: -v))
print(session.module("scripts/lib/marks.gramp").LIMIT, run("random()") == run("random()"))
fails(session.evaluate, "kept := 1\nf(0)", f=lambda x: [].pop(x))
print(session["kept"])
fails(gramp.Session(timeout=0.05).evaluate, "while true do end")

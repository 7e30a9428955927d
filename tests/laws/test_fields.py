"""A field belongs to a label or to one graph's edge, however the edge is named."""

import random

import pytest

from tests.laws import model
from tests.laws.model import LABELS, ROUNDS
from tests.optimiser.helpers import assert_all_ways_agree
from tests.support import failure, run

# Each way to go over the edges of X, with the name that the edge has inside.
LOOPS = [
    ("for e in X.E do BODY end", "e"),
    ("for (u, v) in E(X) do BODY end", "(u, v)"),
    ("for e in X.E do BODY end", "(e.u, e.v)"),
    ("for e in list(X.E) do u, v := e; BODY end", "(u, v)"),
    ("for (u, v) in X.E do p := (u, v); BODY end", "p"),
    ("for u in X.V do for v, e in adjacent(X, u) where e.u = u do BODY end end", "(u, v)"),
    ("for (u, v) in [(e.u, e.v) for e in X.E] do BODY end", "(u, v)"),
]


def over(chance, name, body):
    loop, owner = chance.choice(LOOPS)
    loop = loop.replace("BODY", body.replace("OWNER", owner))
    if chance.random() < 0.5:
        return loop.replace("X", name)
    return f"procedure p{(at := chance.getrandbits(40))}(X) {loop} end\np{at}({name})"


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_each_graph_keeps_its_own_fields(seed, capsys):
    chance = random.Random(seed)
    labels, lines, sizes = chance.sample(LABELS[:5], 3), ["Z := grid_graph(2, 2)"], {}
    for name in "GHK":
        statements, edges = model.graph(chance, name, labels, chance.random() < 0.5, simple=True)
        lines, sizes[name] = lines + statements, len(edges)
    now, expected = {}, []
    for step in range(10):
        name = chance.choice("GHKZ")
        if name not in now or chance.random() < 0.3:
            body, now[name] = f"OWNER.f := {step}", step
        else:
            body, now[name] = "OWNER.f := OWNER.f + 10", now[name] + 10
        grid = f"for v in Z.V do {body.replace('OWNER', 'v')} end"
        lines.append(grid if name == "Z" else over(chance, name, body))
        for each in now:
            shown = "for v in Z.V do print(v.f) end"
            lines.append(shown if each == "Z" else over(chance, each, "print(OWNER.f)"))
            expected += [str(now[each])] * sizes.get(each, 4)
    printed, error, _ = assert_all_ways_agree("\n".join(lines), seed)
    assert (printed.split(), error) == (expected, None), "\n".join(lines)
    assert "which graph" not in capsys.readouterr().err


FLOW = """procedure flow(G, s, t)
  for (u, v) in G.E do (u, v).f := 0; (v, u).f := 0 end
  w := weights(G)
  procedure room(u, v) return (if (u, v) ∈ G.E then w(u, v) else 0) − (u, v).f end
  while true do
    R := digraph {v for v in G.V, u -> v for u in G.V for v in G.V
                  where ((u, v) ∈ G.E or (v, u) ∈ G.E) and room(u, v) > 0}
    search := bfs(R, s)
    if t ∉ search.parent then return ∑ v ∈ N(G, s) : (s, v).f end
    P, x := [], t
    while x ≠ s do push(P, search.parent_edge[x]); x := search.parent[x] end
    for (u, v) in P do (u, v).f := (u, v).f + 1; (v, u).f := −(u, v).f end
  end
end
"""


def test_a_flow_through_residual_graphs_does_not_depend_on_earlier_ones(capsys):
    import networkx as nx

    chance, calls, expected = random.Random(1), [], []
    for _ in range(30):
        peer = nx.gnp_random_graph(5, 0.6, chance, directed=chance.random() < 0.5)
        nx.set_edge_attributes(peer, {e: chance.randint(1, 3) for e in peer.edges}, "capacity")
        word, link = ("digraph", "->") if peer.is_directed() else ("graph", "--")
        edges = "".join(f", {u} {link} {v} : {c}" for u, v, c in peer.edges(data="capacity"))
        calls.append(f"print(flow({word} {{0, 1, 2, 3, 4{edges}}}, 0, 4))")
        expected.append(str(nx.maximum_flow_value(peer, 0, 4)))
    assert run(FLOW.replace("v for v in G.V, u", "s, t, u") + "\n".join(calls)).split() == expected
    assert capsys.readouterr().err == ""


TWO = "G, H := path_graph(2), path_graph(2); for e in G.E do e.f := 1 end\n"
BOTH = TWO + "for e in H.E do e.f := 2 end\n"


@pytest.mark.parametrize(
    ("code", "printed", "warning"),
    [
        (BOTH + "print((1, 2).f)", "2", "which graph"),
        (BOTH + "procedure g(u, v) return (u, v).f end; print(g(1, 2))", "2", "which graph"),
        (TWO + "procedure g(X) return (1, 2).f end; print(g(H))", "1", "which graph"),
        (TWO + "procedure g(u, v) (u, v).f := 5 end; g(1, 2); print((1, 2).f)", "5", "which graph"),
        ("(1, 2).f := 3; print([e.f for e in path_graph(2).E])", "[3]", "given no `f`"),
        (TWO + "for (u, v) in arcs(G) do (u, v).f := u end", "", "are one field"),
        (
            TWO + "for (u, v) in G.E do (v, u).f := −(u, v).f; (u, v).f := 2 end; print((2, 1).f)",
            "-1",
            None,
        ),
        (TWO + "for (u, v) in H.E do (u, v).f := 5 end; print(top(G.E).f)", "1", "apart from that"),
        (TWO + "for (u, v) in H.E do (u, v).f := (u, v).f + 1 end", "", "that of another graph"),
        (TWO + "procedure g(v) v.f := 5 end; g((1, 2)); print(top(G.E).f)", "1", "a vertex or an"),
        (
            "L := [path_graph(2), path_graph(2)]\n"
            "for i in 0..1 do for v in N(L[i], 1) do (1, v).f := i end end; print(top(L[0].E).f)",
            "0",
            None,
        ),
        ("p := (1, 2); p.weight := 3; print(p.weight)", "3", "of no edge"),
        (TWO + "print((2, 1).f)", "1", None),
        (
            TWO + "procedure g(u, v) (u, v).f := (u, v).f + 1 end; g(2, 1); print((1, 2).f)",
            "2",
            None,
        ),
        (
            BOTH + "procedure g(X) (2, 1).f := 7 end; g(G); print(top(G.E).f, top(H.E).f)",
            "7 2",
            None,
        ),
        (TWO + "for (u, v) in copy(G).E do (u, v).f := 3 end; print(top(G.E).f)", "3", None),
        ("for v in grid_graph(1, 2).V do v.weight := 3; print(v.weight) end", "3\n3", None),
        (
            "G := cycle_graph(2); for (u, v) in G.E do (1, 2).n := 0 end\n"
            "for e in G.E do (1, 2).n := (1, 2).n + 1 end; print((1, 2).n)",
            "2",
            None,
        ),
    ],
)
def test_a_pair_whose_graph_is_in_doubt_gets_a_warning(code, printed, warning, capsys):
    assert run(code).strip() == printed
    said = capsys.readouterr().err
    assert warning in said if warning else said == ""


def test_a_pair_does_not_stand_for_a_weight():
    error = failure("G := path_graph(2); for (u, v) in G.E do (u, v).weight := 3 end")
    assert "edge(G, u, v).weight" in error.hint


def test_a_vertex_has_its_weight_in_every_file(folder):
    (folder / "total.gramp").write_text("procedure total(S) return ∑ v ∈ S : v.weight end", "utf-8")
    code = 'import "total.gramp"\nfor v in 1..3 do v.weight := v end; print(total([1, 3]))'
    assert run(code) == "4\n"

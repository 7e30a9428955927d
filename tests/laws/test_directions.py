"""{u, v} has no first end, and (u, v) over undirected edges says when its direction matters."""

import random

import pytest

from tests.laws import model
from tests.laws.model import LABELS, ROUNDS, Group, text
from tests.optimiser.helpers import assert_all_ways_agree
from tests.support import gramp, run


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_braces_take_an_edge_either_way_round(seed):
    chance = random.Random(seed)
    labels = chance.sample(LABELS[:5] if seed % 2 else LABELS[5:], 4)
    start, edges = model.graph(chance, "G", labels, seed % 3 == 0)
    S, rank = labels[:2], {label: at for at, label in enumerate(labels)}
    ways = [way for e in edges for way in dict.fromkeys([(e.u, e.v), (e.v, e.u)])]
    cut = [e for e in edges if (e.u in S) != (e.v in S)]
    arcs = [e[1:3] for e in edges] if edges[0].directed else ways
    start += [
        f"S, r := {text(Group(tuple(S)))}, {{{', '.join(f'{text(x)}: {rank[x]}' for x in rank)}}}"
    ]
    claims = [
        f"{{{{u, v}} ∈ E(G) : u ∈ S ∧ v ∉ S}} = {text(Group(tuple(cut)))}",
        f"(∃ {{u, v}} ∈ E(G) : u ∈ S ∧ v ∉ S) = {str(bool(cut)).lower()}",
        f"(∀ {{u, v}} ∈ E(G) : u ∈ S ⇒ v ∈ S) = {str(not cut).lower()}",
        f"{{(u, v) : {{u, v}} ∈ E(G)}} = {text(Group(tuple(ways)))}",
        f"(∑ {{u, v}} ∈ E(G) : 1) = |[u for {{u, v}} in E(G)]| = {len(edges)}",
        f"(∑ {{u, v}} ∈ E(G) where u ∈ S ∧ v ∉ S : r[u]) = "
        f"{sum(min(rank[e.u], rank[e.v]) for e in cut)}",
        f"(max {{u, v}} ∈ E(G) : (r[u] − r[v])) = {max(rank[u] - rank[v] for u, v in ways)}",
        f"(∃ ({{u, v}}, k) ∈ G.E × {{0}} : u ∈ S ∧ v ∉ S) = {str(bool(cut)).lower()}",
        f"arcs(G) = {text(Group(tuple(arcs)))}",
    ]
    start += [f"print({claim})" for claim in claims]
    start += ["for {u, v} in G.E where u ∈ S ∧ v ∉ S do print(u ∈ S) end"]
    start += ["if ∃ {a, b} ∈ G.E : a ∉ S ∧ b ∈ S then print(a ∉ S) else print(true) end"]
    printed = assert_all_ways_agree("\n".join(start), seed)[0]
    assert printed.split() == ["true"] * (len(claims) + len(cut) + 1), "\n".join(start)


START = """G := graph {1 -- 2, 3 -- 2, 3 -- 4}; D := digraph {1 -> 2, 3 -> 2}; S := {2}; calls := 0
procedure leaves(u, v) outer calls; calls := calls + 1; print("asked"); return u ∈ S ∧ v ∉ S end
"""


@pytest.mark.parametrize(
    ("code", "printed", "warns"),
    [
        ("print({(u, v) ∈ E(G) : u ∈ S ∧ v ∉ S})", "{}", True),
        ("for i in 1..3 do print(∃ (u, v) ∈ G.E : u = 2) end", "false false false", True),
        ("assert ∀ (u, v) ∈ G.E : u ∈ S ⇒ v ∈ S", "", True),
        ("assert ∀ H ∈ all_graphs(3), (u, v) ∈ H.E : u < v", "", True),
        ("print({v : u ∈ S, (a, v) ∈ G.E, a = u})", "{}", True),
        ("print(∃ (u, v) ∈ G.E : leaves(u, v), calls)", "asked asked asked false 3", True),
        ("print(∃ (u, v) ∈ G.E : ∃ (x, y) ∈ G.E : u = x = 2)", "false", True),
        ("print(some (u, v) ∈ G.E : u ∈ {2, 3})", "3 -- 2", True),
        (
            "Q := queue(1..9); L := (pop(Q) for i in 1..1)\n"
            "x := {sum(L) : (u, v) ∈ G.E, u ≠ v}; print(|Q|)",
            "6",
            False,
        ),
        (
            "remove(S, 2); for v in 0..3 do add(S, v) end\n"
            "procedure see(u) add(S, -u); remove(S, -u) end\n"
            "procedure f(u, v) if u = 2 then see(u) end; return true end\n"
            "for k in S do print(k, ∀ (u, v) ∈ G.E : f(u, v)) end",
            "0 true 1 true 2 true 3 true",
            False,
        ),
        ("print(∀ (u, v) ∈ G.E : u ≠ v, |{(u, v) ∈ G.E : (u ∈ S) ≠ (v ∈ S)}|)", "true 2", False),
        ("print({(u, v) ∈ D.E : u ∈ S}, {(u, v) ∈ arcs(G) : v = 1})", "{} {(2, 1)}", False),
        ("print({u for (u, v) in G.E}, ∑ (u, v) ∈ G.E : u)", "{1, 3} 7", False),
        ("M := {1: 0, 3: 0}; print(∀ (u, v) ∈ G.E : M[u] = 0)", "true", False),
    ],
)
def test_the_other_direction_is_warned_of_once_and_changes_nothing(code, printed, warns, capsys):
    assert run(START + code).split() == printed.split()
    assert capsys.readouterr().err.count("the other direction") == warns


def test_trying_the_other_direction_uses_no_chance_and_writes_no_file(folder):
    code = """procedure f(u, v) if u > v then save(G, "g.json") end; return random() < 2 end
        G := path_graph(3); x := ∀ (u, v) ∈ G.E : f(u, v) and random() < 2; print(random())"""
    assert run(code) == run("for i in 1..4 do x := random() end; print(random())")
    assert list(folder.iterdir()) == []


def test_a_direction_that_never_ends_is_given_up():
    code = """procedure climb(u, v) while u ≠ v do u := u + 1 end; return true end
        print(∀ i ∈ 1..9 : ∀ (u, v) ∈ path_graph(3).E : climb(u, v))"""
    assert gramp("--timeout", 0.4, "-e", code).stdout == "true\n"


def test_chance_is_drawn_once_for_an_edge(capsys):
    code = "G := complete_graph(6); print({PAIR ∈ G.E : random() < 1 / (u + v)})"
    assert run(code.replace("PAIR", "{u, v}")) == run(code.replace("PAIR", "(u, v)"))
    assert "chance is drawn here once" in capsys.readouterr().err

"""Wherever a pair of vertices meets edges, the result is right or an error."""

from itertools import product

import pytest

from tests.support import failure, run

ENDS = [(1, 2), (3, 2), (3, 3)]
COLLECTIONS = [
    *("G.E", "set(G.E)", "copy(G).E", "list(G.E)", "tuple(G.E)", "{e: 0 for e in G.E}"),
    *("queue(G.E)", "(e for e in G.E)", "top({set(G.E)})"),
]


def literal(directed):
    word, link = ("digraph", "->") if directed else ("graph", "--")
    return f"G := {word} {{{', '.join(f'{u} {link} {v}' for u, v in ENDS)}}}\n"


def truths(values):
    return str(values).lower() + "\n"


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("collection", COLLECTIONS)
def test_a_pair_is_in_a_collection_if_an_edge_joins_its_ends(collection, directed):
    pairs = list(product(range(1, 5), repeat=2))
    either_way = [(u, v) in ENDS or (v, u) in ENDS for u, v in pairs]
    one_way = [pair in ENDS for pair in pairs] if directed else either_way
    code = f"""{literal(directed)}K := {collection}; P := (1..4) × (1..4)
        procedure has(K, p) return not (p ∉ K) end
        print([(u, v) ∈ K for u, v in P]); print([has(K, p) for p in P])
        print([{{u, v}} ∈ K for u, v in P]); print([has(K, set(p)) for p in P])"""
    assert run(code) == 2 * truths(one_way) + 2 * truths(either_way)


@pytest.mark.parametrize("K", ["set(G.E)", "G.E"])
def test_it_follows_changes(K):
    more, less = ("add(K, e)", "remove(K, e)") if K != "G.E" else ("", "")
    code = f"""G := path_graph(3); K := {K}; print((1, 3) ∈ K)
        e := add_edge(G, 1, 3); {more}; print((1, 3) ∈ K)
        remove_edge(G, e); {less}; e := add_edge(G, 3, 4); {more}; print((1, 3) ∈ K, (4, 3) ∈ K)"""
    assert run(code).split() == ["false", "true", "false", "true"]


START = "G := path_graph(3); e := edge(G, 1, 2); K := set(G.E); M := {f: 5 for f in G.E}\n"


@pytest.mark.parametrize("pair", ["(1, 2)", "(2, 1)", "{1, 2}"])
@pytest.mark.parametrize(
    "claim",
    [
        "e = p and p = e and [p] = [e] and not (e ≠ p)",
        "e ∈ {p} and e ∈ [p] and e ∈ {p: 0} and get({p: 7}, e) = 7",
        "{p} = {e} and {e} = {p} and {p} ⊆ K and {p} ⊊ K and {e} ⊆ {p}",
        "K − {p} = K − {e} and {p} − K = ∅",
        "|K − {p}| = |K ⊕ {p}| = |K ∩ {p}| = |{p} ∩ K| = |({p} ∩ K)| = 1",
        "|K ∪ {p}| = |{p} ∪ K| = |union_all([K, {p}])| = 2 and |xor_all([K, {p}])| = 1",
        "get(M, p, 0) = M[p] = M(p) = {p: 5}[e] = 5",
        "M[p] := 7; assert M[e] = 7 and |M| = 2",
        "P := {p: 0}; P[e] := 7; assert P[p] = 7 and |P| = 1",
        "add(K, p); assert |K| = 2",
        "P := {p}; add(P, e); assert |P| = 1",
        "remove(K, p); remove(M, p); assert e ∉ K and e ∉ M",
    ],
)
def test_a_pair_stands_for_its_edge(claim, pair):
    statement = claim if "assert" in claim else f"assert {claim}"
    for given in (f"p := {pair}", f"p := [{pair}][0]"):
        assert run(f"{START}{given}\n{statement}\nprint(1)") == "1\n"


def test_braces_after_a_minus_are_not_taken_for_an_edge():
    assert run(START + "print(K − (2, 1))") == "{2 -- 3}\n"
    for code in ("x := K − {1, 2}", "for i in 1..2 do K := K − {i − 1, i} end"):
        assert "holds two vertices" in failure(START + code).message


@pytest.mark.parametrize("code", ["K ∪ {(1, 3)}", "{(1, 3)} ⊕ K", "K + (1, 3)"])
def test_a_pair_that_is_no_edge_may_stand_beside_edges(code):
    assert run(f"{START}X := {code}; print(|X|, (1, 3) ∈ X, (2, 1) ∈ X)") == "3 true true\n"


@pytest.mark.parametrize("code", ["G.E − {(1, 2)}", "G − (1, 2)", "G / (1, 2)", "(1, 2).f"])
def test_a_pair_does_not_choose_among_parallel_edges(code):
    start = "G := cycle_graph(2); for e in G.E do e.f := 0 end\n"
    assert "any of 2 edges" in failure(f"{start}x := {code}").message


def test_a_tuple_that_is_a_vertex_is_no_pair_of_ends():
    code = "G := grid_graph(2, 2); S := G.V ∪ G.E; add(S, (9, 9)); print(|S|, (1, 2) ∈ G.E)"
    assert run(code) == "9 false\n"


def test_a_map_may_hold_edges_and_the_pairs_of_their_reverses():
    code = "G := digraph {1 -> 2}; f := {e: 1 for e in G.E}; f[2, 1] := 0; print(f)"
    assert run(code) == "{1 -> 2: 1, (2, 1): 0}\n"


WEIGHTED = "G := graph {1 -- 2 : 5, 2 -- 3 : 7}; "


def test_built_ins_that_are_given_the_graph_take_pairs():
    code = "K := {(2, 1)}; print(subgraph(G, K), contract(G, K), is_cut(G, K))"
    assert run(WEIGHTED + code) == "graph {1 -- 2 : 5, 3} graph {1 -- 3 : 7} true\n"


def test_both_directions_of_an_edge_are_one_in_an_equality():
    code = "print({(1, 2), (2, 1), (2, 3)} = G.E, {(1, 2), (2, 1)} = G.E)"
    assert run(WEIGHTED + code) == "true false\n"


@pytest.mark.parametrize(
    ("edges", "warns"),
    [("{(2, 1)}", True), ("{(1, 3)}", False), ("G.E", False), ("{(1, 2, 4)}", False)],
)
def test_a_graph_from_pairs_says_when_it_drops_weights(edges, warns, capsys):
    run(f"{WEIGHTED}H := graph(G.V, {edges})")
    assert ("subgraph(G, E) keeps" in capsys.readouterr().err) == warns


@pytest.mark.parametrize(
    ("code", "hint"),
    [("weight({(1, 2)})", "G.E ∩ K"), ("(801, 802).f := 0; print((802, 801).f)", "one each")],
)
def test_the_hint_for_a_pair_is_about_pairs(code, hint):
    assert hint in failure(WEIGHTED + code).hint

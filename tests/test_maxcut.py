"""stdlib/maxcut.gramp against the definitions, with every cut enumerated in plain Python."""

import random
from itertools import pairwise, permutations

import networkx as nx
import pytest

from benchmarks.maxcut import side_of
from gramp.graph.sets import Set
from tests.support import ROOT, Library, failure, gramp, graph_of, run, shared_file

maxcut = Library("maxcut")


def all_cuts(graph):
    cuts = {frozenset()}
    for v in graph.V:
        star = frozenset(e for e in graph.E if (e.u == v) != (e.v == v))
        cuts |= {cut ^ star for cut in cuts}
    return cuts


def least_loss(cut, cuts):
    """The cut is k-maximal just when k is less than this."""
    return min((len(cut - other) for other in cuts if len(other) > len(cut)), default=99)


def as_set(graph, cut):
    return Set.of(e for e in graph.E if e in cut)


def random_multigraph(chance):
    labels = chance.sample([1, "1", 2, "2", (1, 2), 3, "a", 4, 5], chance.randint(1, 9))
    count = chance.randint(0, 2 * len(labels) + 3)
    return graph_of(labels, [(chance.choice(labels), chance.choice(labels)) for _ in range(count)])


def ringed(chance):
    """A sparse bipartite graph full of two-edge cutsets, as the cut, with a few chords."""
    side, edges = {0: 0}, []
    while len(side) < 10:
        start, inner = chance.choice(list(side)), chance.randint(1, 4)
        path = [start, *range(len(side), len(side) + inner)]
        side.update((v, (side[start] + at) % 2) for at, v in enumerate(path))
        ends = [v for v in side if side[v] != side[path[-1]] and v != path[-2]]
        edges += pairwise(path + ([chance.choice(ends)] if ends and chance.random() < 0.9 else []))
    vertices = chance.sample(list(side), len(side))
    chords = [(u, v) for u in side for v in side if u < v and side[u] == side[v]]
    edges += chance.choices(chords, k=chance.randint(2, 4))
    graph = graph_of(vertices, chance.sample(edges, len(edges)))
    return graph, frozenset(e for e in graph.E if side[e.u] != side[e.v])


ATLAS = [graph_of(peer, peer.edges) for peer in nx.graph_atlas_g()]
MULTIGRAPHS = [random_multigraph(random.Random(seed)) for seed in range(250)]


@pytest.mark.parametrize("graphs", [ATLAS, MULTIGRAPHS], ids=["atlas", "multigraphs"])
def test_each_algorithm_gives_a_k_maximal_cut(graphs):
    for graph in graphs:
        cuts = all_cuts(graph)
        for k, found in [
            (0, maxcut.maximal_cut(graph)),
            (1, maxcut.one_maximal(graph)),
            (2, maxcut.two_maximal(graph)),
            *((k, maxcut.apmaxcut(graph, k)) for k in (1, 2, 3)),
        ]:
            assert frozenset(found) in cuts
            assert least_loss(frozenset(found), cuts) > k, graph


def check_improvements(graph, cut, cuts):
    least = least_loss(cut, cuts)
    for k in range(4):
        better = maxcut.improvement(graph, as_set(graph, cut), k)
        assert (better is None) == (least > k)
        if better is not None:
            assert frozenset(better) in cuts
            assert len(better) > len(cut)
            assert len(cut - frozenset(better)) <= k
    return least


def test_improvement_from_every_cut_of_the_graphs_up_to_five_vertices():
    for graph in ATLAS[:53]:
        cuts = all_cuts(graph)
        for cut in cuts:
            least = check_improvements(graph, cut, cuts)
            assert bool(maxcut.is_k_maximal(graph, as_set(graph, cut), 1)) == (least > 1)


@pytest.mark.slow
def test_cuts_that_are_one_maximal_but_not_two_maximal():
    losses = []
    for seed in range(500):
        graph, cut = ringed(random.Random(seed))
        cuts = all_cuts(graph)
        losses.append(check_improvements(graph, cut, cuts))
        found = frozenset(maxcut.two_maximal(graph, start=as_set(graph, cut)))
        assert len(found) >= len(cut)
        assert least_loss(found, cuts) > 2
    assert losses.count(2) > 50
    assert losses.count(3) > 0


def test_a_start_is_never_made_worse():
    chance = random.Random(0)
    for graph in MULTIGRAPHS:
        side = {v for v in graph.V if chance.random() < 0.5}
        start = Set.of(e for e in graph.E if (e.u in side) != (e.v in side))
        before, cuts = list(start), all_cuts(graph)
        assert set(start) <= set(maxcut.maximal_cut(graph, start))
        for k, found in [
            (1, maxcut.one_maximal(graph, start)),
            (2, maxcut.two_maximal(graph, start)),
            (1, maxcut.apmaxcut(graph, 1, trees=3, start=start)),
        ]:
            assert len(found) >= len(start)
            assert least_loss(frozenset(found), cuts) > k
        assert list(start) == before


def test_tree_cut_is_the_one_cut_that_holds_the_tree():
    for graph in MULTIGRAPHS:
        tree = maxcut.spanning_tree(graph)
        holding = [cut for cut in all_cuts(graph) if cut >= set(tree)]
        assert holding == [frozenset(maxcut.tree_cut(graph, tree))]


def test_a_cutset_itself_is_a_candidate():
    """This tree has a cutset S that is larger than K = K(T), though no K ⊕ S is."""
    graph = graph_of(range(4), [(0, 1), (0, 2), (2, 3), (1, 3), (1, 2), (2, 0), (3, 0), (3, 0)])
    tree, cuts = Set.of(list(graph.E)[:3]), all_cuts(graph)
    (start,) = (cut for cut in cuts if cut >= set(tree))
    cutsets = [cut for cut in cuts if len(cut & set(tree)) == 1]
    assert max(len(start ^ each) for each in cutsets) <= len(start) < max(map(len, cutsets))
    trees = [tree]

    def this_tree_first(graph, cut):
        return trees.pop() if trees else maxcut.spanning_tree(graph, cut)

    assert len(maxcut.apmaxcut(graph, 1, choose_tree=this_tree_first)) > len(start)


def test_more_trees_find_more_maximum_cuts():
    hits = {1: 0, 20: 0}
    for seed in range(40):
        peer = nx.gnm_random_graph(11, 30, seed)
        graph = graph_of(peer, peer.edges)
        best = max(map(len, all_cuts(graph)))
        for trees in hits:
            hits[trees] += len(maxcut.apmaxcut(graph, 1, trees=trees)) == best
    assert hits[20] > hits[1]


def test_pair_exchange_gives_a_maximal_cut():
    for graph in ATLAS[:209] + MULTIGRAPHS:
        found, cuts = frozenset(maxcut.pair_exchange(graph)), all_cuts(graph)
        assert found in cuts
        assert least_loss(found, cuts) > 0


def test_pair_exchange_leaves_no_exchange_that_gains():
    """A dense graph's cut is maximal already, so the last step changes nothing."""
    for seed in range(30):
        peer = nx.gnm_random_graph(12, 45, seed)
        graph = graph_of(peer, peer.edges)
        found = maxcut.pair_exchange(graph, start=maxcut.cut(graph, Set.of(range(5))))
        one, other = map(set, nx.bipartite.sets(nx.Graph(map(tuple, found))))
        assert {len(one), len(other)} == {5, 7}
        assert all(nx.cut_size(peer, one ^ {a, b}) <= len(found) for a in one for b in other)


def test_apmaxcut_takes_its_trees_from_choose_tree():
    code = """
    import maxcut
    G := random_graph(12, 30, connected := true)
    sizes := []
    procedure in_order(H, K)
      push(sizes, |K|)
      return spanning_tree(H, prefer := sorted(K))
    end
    K := apmaxcut(G, 1, trees := 4, choose_tree := in_order)
    assert is_k_maximal(G, K, 1) and sizes = sorted(sizes) and K = apmaxcut(G, 1, 4, nil, in_order)
    print(sizes[0], sizes[|sizes| - 4..|sizes| - 1] = [|K| for i in 1..4])
    """
    assert run(code) == "0 true\n"


def test_spanning_tree_tries_preferred_edges_in_their_order():
    graph = graph_of([], [(1, 2), (2, 3), (3, 1)])
    for order in permutations(graph.E):
        assert list(maxcut.spanning_tree(graph, prefer=list(order))) == list(order[:2])


def test_weights_are_ignored():
    graph = graph_of([], [(1, 2, -5), (2, 3, 0), (3, 4, 0.5), (4, 1, -1)])
    assert len(maxcut.two_maximal(graph)) == len(maxcut.apmaxcut(graph, 1)) == 4


def test_a_long_odd_cycle():
    code = "import maxcut; G := cycle_graph(20_001); print(|two_maximal(G)|, |apmaxcut(G, 1)|)"
    assert run(code) == "20000 20000\n"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("apmaxcut(G, 0)", "in apmaxcut: `k` must be an integer, 1 or more, not 0"),
        ("apmaxcut(G, 1.5)", "`k` must be an integer"),
        ("apmaxcut(G, 1, trees := 0)", "`trees` must be an integer, 1 or more"),
        ("apmaxcut(G, 1, choose_tree := 3)", "`choose_tree` must be a procedure"),
        ("apmaxcut(G, 1, choose_tree := fn(G, K) => nil)", "must return a set of edges"),
        ("apmaxcut(G, 1, choose_tree := fn(G, K) => G.E)", "not a spanning tree"),
        ("apmaxcut(G, 1, choose_tree := fn(G) => G.E)", "argument"),
        (
            "apmaxcut(G, 1, 1, cut(G, {2}), fn(G, K) => cut(G, {1}))",
            "with as many edges of K as possible",
        ),
        ("pair_exchange(digraph {1 -> 2})", "undirected"),
        ("improvement(G, {}, -1)", "`k` must be an integer, 0 or more"),
        ("one_maximal(G, G.E)", "in one_maximal: these edges are not a cut"),
        ("is_k_maximal(G, G.E, 1)", "not a cut"),
        ("tree_cut(G, G.E)", "T is not a spanning tree: it has a cycle"),
        ("two_maximal(digraph {1 -> 2})", "defined for undirected graphs"),
        ("maximal_cut(G, path_graph(2).E)", "the edge 1 -- 2 is not in this graph"),
    ],
)
def test_a_bad_argument_is_reported_at_the_users_call(call, message):
    error = failure(f"import maxcut\nG := cycle_graph(3)\n{call}")
    assert message in error.message
    assert (error.file, error.line) == ("script", 3)


def table(*arguments):
    done = gramp(ROOT / "examples" / "maxcut.gramp", *arguments)
    assert done.returncode == 0
    return {line[:18].strip(): line[18:].split() for line in done.stdout.splitlines()}


def test_the_example_on_les_miserables():
    rows = table()
    sizes = [int(rows[name][0]) for name in ("1-MAXIMAL", "2-MAXIMAL", "1-APMAXCUT", "2-APMAXCUT")]
    assert all(254 / 2 <= size < 254 for size in sizes)
    assert int(rows["max_cut"][1]) >= max(
        int(rows[name][1]) for name in ("2-MAXIMAL", "2-APMAXCUT")
    )


@pytest.mark.slow
def test_the_example_on_g14():
    rows = table(shared_file("maxcut/G14"))
    assert all(2950 <= int(rows[name][0]) <= 3064 for name in ("1-APMAXCUT", "2-APMAXCUT"))


@pytest.mark.slow
def test_the_theorems_hold():
    done = gramp("test", ROOT / "examples" / "theorems.gramp")
    assert (done.returncode, " 12 passed in " in done.stdout, done.stderr) == (0, True, "")


def test_the_success_rates(folder):
    done = gramp(ROOT / "examples" / "success_rates.gramp", 3)
    rows = {line[:15].strip(): line[15:].split() for line in done.stdout.splitlines()}
    overall = {name: float(rows[name][8]) for name in ("1-MAXIMAL", "1-APMAXCUT(50)")}
    assert 0 <= overall["1-MAXIMAL"] < 50 < overall["1-APMAXCUT(50)"] <= 100
    assert "2-APMAXCUT" in (folder / "success_rates.svg").read_text("utf-8")


def test_the_rules_for_trees_are_what_they_say():
    """A depth-first tree of a complete bipartite cut is a path, and a breadth-first one is flat."""
    rules = (ROOT / "examples" / "tree_choice.gramp").read_text("utf-8").split("# ---- The comp")[0]
    code = """
    G := complete_graph(10); K := cut(G, 1..5)
    for name, rule in items(rules) do
      T := rule(G, K)
      assert T ⊆ K and |T| = 9 and is_k_maximal(G, apmaxcut(G, 1, choose_tree := rule), 1)
    end
    for name in ["depth-first", "breadth-first"] do
      H := subgraph(G, rules[name](G, K))
      print(max(degree(H, v) for v in H.V))
    end
    """
    assert run(rules + code) == "2\n5\n"


def test_the_benchmark_counts_cuts_and_refuses_other_sets():
    square = nx.cycle_graph(4)
    assert side_of(square, [(0, 1), (2, 1)]) == {1}
    with pytest.raises(ValueError, match="not a cut"):
        side_of(square, [(0, 1)])

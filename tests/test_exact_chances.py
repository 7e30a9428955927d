"""The exact chances in examples/theorems.gramp, worked out again with fractions and networkx."""

import re
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations
from math import comb, sqrt

import networkx as nx
import pytest

from tests.support import ROOT, run

THEOREMS = (ROOT / "examples" / "theorems.gramp").read_text("utf-8")
SAMPLES = 1000


@pytest.fixture(scope="module")
def printed():
    return run(THEOREMS)


@pytest.fixture(scope="module")
def graph(printed):
    return nx.Graph(map(tuple, edges_in(re.search(r"(?m)^On .*", printed)[0])))


def edges_in(text):
    return frozenset(frozenset(map(int, ends)) for ends in re.findall(r"(\d) -- (\d)", text))


def assert_chance(printed, event, chance):
    exact, rate = re.search(rf"{event} with chance (\S+) .* sampled: (\S+)", printed).groups()
    assert Fraction(exact) == chance < 1
    assert abs(float(rate) - chance) < 4 * sqrt(chance * (1 - chance) / SAMPLES)


def cut(graph, side):
    return frozenset(map(frozenset, nx.edge_boundary(graph, side)))


def cuts(graph):
    return {cut(graph, side) for size in range(1, len(graph)) for side in combinations(graph, size)}


def kruskal_trees(graph, preferred):
    """The chance of each tree, if the preferred edges and then the others come in random order."""
    trees = Counter()

    def grow(tree, chance):
        pieces = nx.utils.UnionFind()
        for edge in tree:
            pieces.union(*edge)
        joining = {frozenset((u, v)) for u, v in graph.edges if pieces[u] != pieces[v]}
        options = joining & preferred or joining
        for edge in options:
            grow(tree | {edge}, chance / len(options))
        if not options:
            trees[tree] += chance

    grow(frozenset(), Fraction(1))
    return trees


def test_the_chance_that_one_apmaxcut_finds_a_maximum_cut(printed, graph):
    most = max(map(len, cuts(graph)))

    @cache
    def success(start):
        if len(start) == most:
            return 1
        return sum(p * success_with(tree) for tree, p in kruskal_trees(graph, start).items())

    def success_with(edges):
        tree = nx.Graph(map(tuple, edges))
        held = cut(graph, nx.bipartite.sets(tree)[0])
        parts = (nx.restricted_view(tree, [], [edge]) for edge in tree.edges)
        cutsets = [cut(graph, next(nx.connected_components(each))) for each in parts]
        larger = [new for each in cutsets for new in (held ^ each, each) if len(new) > len(held)]
        if not larger:
            return int(len(held) == most)
        # The library takes the largest. Its rule for ties must make no difference on this graph.
        (chance,) = {success(each) for each in larger if len(each) == max(map(len, larger))}
        return chance

    assert_chance(printed, "1-APMAXCUT finds a maximum cut", success(frozenset()))


def contraction(graph):
    """The chance of each cut, by going through the edges in every order."""
    found = Counter()
    for order in permutations(graph.edges):
        piece = {v: frozenset([v]) for v in graph}
        for u, v in order:
            if len(set(piece.values())) > 2:
                merged = piece[u] | piece[v]
                piece.update(dict.fromkeys(merged, merged))
        found[min(piece.values(), key=min)] += 1
    return {cut(graph, side): Fraction(count, found.total()) for side, count in found.items()}


def test_the_chance_that_a_contraction_finds_a_minimum_cut(printed, graph):
    least = nx.edge_connectivity(graph)
    chances = [p for each, p in contraction(graph).items() if len(each) == least]
    assert min(chances) >= Fraction(1, comb(len(graph), 2))
    assert_chance(printed, "Karger's trial finds a minimum cut", sum(chances))


def test_the_chance_of_every_cut_that_a_contraction_gives():
    graphs = [g for g in nx.graph_atlas_g()[3:53] if nx.is_connected(g) and len(g.edges) <= 6]
    procedure = re.search(r"(?ms)^procedure contraction.*?^end$", THEOREMS)[0]
    for graph in graphs:
        literal = ", ".join(f"{u} -- {v}" for u, v in graph.edges)
        lines = run(f"""{procedure}
            G := graph {{{literal}}}
            for K, p in items(outcomes(fn() => contraction(G))) do print(p, K) end""").splitlines()
        found = {edges_in(line): Fraction(line.split()[0]) for line in lines}
        assert found == contraction(graph), literal

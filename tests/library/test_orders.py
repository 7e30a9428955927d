"""What a definition fixes, the library gives in every order of a graph's vertices and edges."""

import os

import pytest

from tests.library.helpers import MODULES
from tests.support import run

ROUNDS = int(os.environ.get("GRAMP_ROUNDS", "15"))
START = (
    "".join(f"import {module}\n" for module in [*MODULES, "maxcut"])
    + """
bag ← fn(M) => sorted(round(x, 6) for x ∈ values(M))
sizes ← fn(L) => sorted(|x| for x ∈ L)
pairs ← fn(G, f) => sorted(f(s, t) for s ∈ V(G) for t ∈ V(G) − {s})
distances ← fn(G, search) => sorted(d for s ∈ V(G) for d ∈ values(search(s).distance))
"""
)

# For the options of each family, what is the same in isomorphic graphs.
INVARIANTS = {
    "weights := 0..4, multi := true": [
        *(f"weight({name}(G))" for name in ("kruskal", "prim", "boruvka", "exact_max_cut")),
        *(f"pairs(G, fn(s, t) => {name}(G, s, t).value)" for name in ("dinic", "push_relabel")),
        *(f"bag({name}(G))" for name in ("pagerank", "closeness", "eccentricities")),
        *("count_spanning_trees(G)", "girth(G)", "sizes(blocks(G))", "|cycle_basis(G)|"),
        *("|maximum_matching(G)|", "weight(maximum_weight_matching(G))"),
        *("two_colouring(G).colour = nil", "hamiltonian_cycle(G) = nil", "find_cycle(G) = nil"),
        "distances(G, fn(s) => dijkstra(G, s))",
    ],
    "weights := 1..4, connected := true": [
        *("chromatic_number(G)", "chromatic_polynomial(G)", "chordality(G).order = nil"),
        *("sizes(maximal_cliques(G))", "|maximum_clique(G)|", "|maximum_independent_set(G)|"),
        *(f"bag({name}(G))" for name in ("betweenness", "core_numbers", "clustering")),
        *("vertex_connectivity(G)", "edge_connectivity(G)", "chinese_postman(G).weight"),
        *("if |V(G)| > 1 then weight(min_cut(G)) else 0", "weight(gomory_hu(G))"),
        "if is_bipartite(G) then |hopcroft_karp(G).matching| else nil",
    ],
    "weights := 0..4, directed := true, multi := true": [
        *("sizes(strong_components(G))", "|E(transitive_closure(G))|", "girth(G)"),
        "|E(transitive_reduction(condensation(G).dag))|",
        "pairs(G, fn(s, t) => edmonds_karp(G, s, t).value)",
        "pairs(G, fn(s, t) => min_cost_flow(G, s, t, {e: deg(G, e.u) for e ∈ E(G)}).cost)",
        "sorted(|set(values(dominators(G, s)))| for s ∈ V(G))",
        "sorted(weight(arborescence(G, s)) for s ∈ V(G) where |bfs(G, s).distance| = |V(G)|)",
        "distances(G, fn(s) => johnson(G)[s])",
        "distances(G, fn(s) => floyd_warshall(G)[s])",
    ],
    "weights := -2..5, directed := true": [
        "sorted(bag(search.distance) for s ∈ V(G) for search ∈ [bellman_ford(G, s)]"
        " where search.distance ≠ nil)",
        "if find_cycle(G) = nil then bag(dag_paths(G).distance) else minimum_mean_cycle(G).mean",
    ],
}


@pytest.mark.parametrize("options", INVARIANTS)
def test_another_order_gives_the_same(options):
    family = f"sample_graphs(6, {ROUNDS}, {options}, orders := 3)"
    claims = [
        f"f ← fn(G) => {each}\nassert ∀ G ∈ {family} : f(G) = f(reordered(G))"
        for each in INVARIANTS[options]
    ]
    run(START + "\n".join(claims))

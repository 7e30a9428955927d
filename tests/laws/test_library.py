"""Given pairs for edges, or edges for vertices, the library is right or refuses."""

import pytest

from tests.optimiser.helpers import outcome

START = """import maxcut; import trees; import flows; import colouring; import matching
import networks; import tours; import paths
G := cycle_graph(6); L := line_graph(G); T := spanning_tree(G); K := cut(G, {1, 4})
P := line_graph(path_graph(4)); D := digraph {1 -> 2 : 3, 2 -> 3 : 2, 1 -> 3}
edge_of := fn(p) => edge(G, p[0], p[1])
"""


def assert_right_or_refused(call, exact, loose):
    right, error, _ = outcome(f"{START}print({call.replace('§', exact)})")
    assert error is None
    printed, error, _ = outcome(f"{START}print({call.replace('§', loose)})")
    assert error or printed == right


@pytest.mark.parametrize(
    ("call", "edges"),
    [
        *((f"{name}(G, §)", "T") for name in ("cycle_basis", "cut_basis", "tree_cut")),
        *((f"|{name}(G, §)|", "K") for name in ("maximal_cut", "one_maximal", "two_maximal")),
        *((f"is_k_maximal(G, §, {k})", "K") for k in (1, 2, 3)),
        ("|apmaxcut(G, 1, start := §)|", "K"),
        ("min_cost_flow(D, 1, 3, {x: 2 for x in §}).cost", "D.E"),
    ],
)
def test_pairs_for_edges(call, edges):
    assert_right_or_refused(call, edges, f"{{(e.u, e.v) for e in {edges}}}")


@pytest.mark.parametrize(
    ("call", "vertices"),
    [
        ("list(values(greedy_colouring(L, §)))", "L.V"),
        ("|hungarian(L, set(§)).matching|", "[(1, 2), (3, 4), (5, 6)]"),
        ("|steiner_tree(L, §)|", "[(1, 2), (4, 5)]"),
        ("modularity(L, [{x} for x in §])", "L.V"),
        ("two_opt(L, §).weight", "L.V"),
        ("|path_to(dijkstra(L, (1, 2)), top(§))|", "[(4, 5)]"),
    ],
)
def test_edges_for_vertices(call, vertices):
    assert_right_or_refused(call, f"list({vertices})", f"[edge_of(p) for p in {vertices}]")

"""Wrong algorithms that are right as the graphs are listed are caught in other orders."""

import re
from pathlib import Path

import pytest

from gramp.base.errors import GrampError
from gramp.base.source import Source
from tests.support import new_session

ALGORITHMS = Path(__file__).with_name("wrong_algorithms.gramp").read_text("utf-8")

# In a family, § stands where `orders` goes.
GRAPHS_4, GRAPHS_5, TREES = "G ∈ all_graphs(4§)", "G ∈ all_graphs(5§)", "G ∈ all_trees(7§)"
DIGRAPHS_2, DIGRAPHS_3, DIGRAPHS_4 = (f"G ∈ all_digraphs({n}§)" for n in (2, 3, 4))
DIGRAPHS_5 = "G ∈ all_digraphs(5§) where |E(G)| ≤ 4"
WEIGHTED = "F ∈ all_graphs(4, connected := true§), G ∈ all_weightings(F, {1, 3})"
SAMPLES = "G ∈ sample_graphs(6, 60, connected := true, weights := 1..9§)"

# Each check has a right answer, and wrong ones under a family on which they pass as it is listed.
PROBLEMS = {
    ("reaches", "reach"): {
        GRAPHS_4: ["reach_as_written", "reach_with_break"],
        GRAPHS_5: ["reach_in_one_pass", "reach_in_two_passes"],
    },
    ("counts_components", "count_roots"): {
        GRAPHS_4: ["count_with_loose_unions", "count_parents", "count_first_vertices"],
    },
    ("tells_cycles", "has_cycle"): {
        GRAPHS_5: ["cycle_if_both_ends_met", "cycle_from_first_vertex"],
    },
    ("tells_cycles", "has_directed_cycle"): {DIGRAPHS_2: ["cycle_if_one_pass_leaves_any"]},
    ("finds_bridges", "bridges_by_times"): {GRAPHS_5: ["bridges_by_labels"]},
    ("sorts_topologically", "topological_order"): {
        DIGRAPHS_3: ["order_by_swaps", "order_by_first_arrival", "order_by_depth"],
    },
    ("closes", "warshall"): {
        DIGRAPHS_4: ["warshall_inside_out"],
        GRAPHS_5: ["warshall_as_it_reads"],
    },
    ("tells_bipartite", "bipartite_by_search"): {
        GRAPHS_5: ["bipartite_by_vertices", "bipartite_by_edges"],
    },
    ("colours_greedily", "greedy_colouring"): {
        GRAPHS_4: ["colour_in_one_scan", "colour_by_mending"],
        GRAPHS_5: ["colour_against_first_ends"],
    },
    ("colours_best", "optimal_colouring"): {GRAPHS_5: ["colour_first_fit"]},
    ("colours_edges", "colour_edges_outwards"): {TREES: ["colour_edges_as_listed"]},
    ("spans_lightly", "kruskal"): {
        "G ∈ all_graphs(5, connected := true§)": ["kruskal_by_new_ends"],
        "G ∈ all_graphs(4, connected := true§)": ["prim_as_written", "tree_of_earlier_neighbours"],
        WEIGHTED: ["prim_with_half_a_table"],
        SAMPLES: ["prim_with_half_a_table"],
    },
    ("measures", "relax_enough"): {
        GRAPHS_4: ["relax_as_written"],
        GRAPHS_5: ["relax_once", "relax_thrice", "relax_half_the_rounds"],
        DIGRAPHS_4: ["relax_twice", "relax_a_round_short", "relax_there_and_back"],
        DIGRAPHS_5: ["relax_thrice"],
        WEIGHTED: ["dijkstra_by_labels", "floyd_inside_out", "relax_until_the_last_edge_rests"],
    },
    ("matches", "kuhn"): {
        GRAPHS_5: ["match_backwards", "match_from_the_last_vertex", "match_by_second_ends"],
    },
}

# These fail on 5 vertices or fewer even as the graphs are listed.
CAUGHT_AS_LISTED = [
    ("tells_cycles", DIGRAPHS_4, "cycle_without_grey"),
    ("finds_strong_components", DIGRAPHS_4, "kosaraju_unreversed"),
    ("spans_lightly", WEIGHTED, "kruskal_losing_the_name"),
    ("spans_lightly", WEIGHTED, "boruvka_with_loose_ties"),
    ("spans_lightly", WEIGHTED, "delete_unless_pendant"),
    ("measures", GRAPHS_5, "levels_with_a_stack"),
    ("matches", GRAPHS_5, "kuhn_with_old_marks"),
]

WRONG = [
    pytest.param(check, family, name, id=name)
    for (check, _), families in PROBLEMS.items()
    for family, names in families.items()
    for name in names
]
RIGHT = [(check, family, right) for (check, right), each in PROBLEMS.items() for family in each]
RIGHT.append(("finds_strong_components", DIGRAPHS_4, "kosaraju"))


@pytest.fixture(scope="module")
def session():
    session = new_session()
    session.execute(Source("algorithms", ALGORITHMS), False)
    return session


def warnings_of(session, check, family, name, orders=None):
    """Runs the claim, and gives the warnings of its second look."""
    session.host.order_warnings = warnings = []
    domain = family.replace("§", f", orders := {orders}" if orders else "")
    session.execute(Source("claim", f"assert ∀ {domain} : {check}({name}, G)"), False)
    return warnings


def failure_of(*claim):
    with pytest.raises(GrampError, match="assertion failed") as raised:
        warnings_of(*claim)
    return raised.value


def assert_shows_a_small_counterexample(session, report, check, name):
    (pasted,) = re.findall(r"(?m)^ +G := .*", str(report))
    session.execute(Source("pasted", pasted), False)
    assert session.execute(Source("", "|V(G)|")) <= 5
    with pytest.raises(GrampError, match="assertion failed"):
        session.execute(Source("", f"assert {check}({name}, G)"))


@pytest.mark.parametrize(("check", "family", "name"), WRONG)
def test_other_orders_catch_what_passes_as_listed(session, check, family, name):
    assert warnings_of(session, check, family, name, 1) == []
    (warning,) = warnings_of(session, check, family, name)
    for report in warning, failure_of(session, check, family, name, 20):
        assert_shows_a_small_counterexample(session, report, check, name)


def test_a_fault_that_few_sequences_show_is_caught_under_many_seeds():
    """Of these graphs only the path on 4 vertices shows it, and only if vertex 1 is an end."""
    session = new_session()
    session.execute(Source("algorithms", ALGORITHMS), False)
    for seed in range(10):
        session.execute(Source("", f"seed({seed})"))
        failure_of(session, "measures", GRAPHS_4, "relax_there_and_back", 20)


@pytest.mark.parametrize(("check", "family", "name"), CAUGHT_AS_LISTED)
def test_what_fails_as_listed_still_fails(session, check, family, name):
    for orders in None, 20:
        report = failure_of(session, check, family, name, orders)
        assert_shows_a_small_counterexample(session, report, check, name)


@pytest.mark.parametrize(("check", "family", "name"), RIGHT)
def test_a_right_algorithm_gets_no_warning(session, check, family, name):
    assert warnings_of(session, check, family, name) == []

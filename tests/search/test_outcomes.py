"""`outcomes`, against probabilities that are worked out here in other ways."""

import random
from collections import Counter
from fractions import Fraction
from itertools import permutations
from math import comb, factorial

import networkx as nx
import pytest

import gramp
from tests.grading.marks import grade
from tests.support import failure, run


def shares(results):
    counts = Counter(results)
    return {result: Fraction(count, counts.total()) for result, count in counts.items()}


@pytest.mark.parametrize(
    ("written", "p"),
    [("1/3", "1/3"), ("1 - 1/3", "2/3"), ("0.3", "3/10"), ("fraction(2, 7)", "2/7")],
)
def test_coins_give_the_binomial_distribution(written, p):
    p = Fraction(p)
    found = gramp.evaluate(f"outcomes(fn() => |{{i ∈ 1..6 : coin({written})}}|)")
    assert found == {k: comb(6, k) * p**k * (1 - p) ** (6 - k) for k in range(7)}


def test_choices_that_depend_on_earlier_ones():
    found = gramp.evaluate("outcomes(fn() => choose({x for x in 1..random_int(1, 4)}))")
    assert found == {x: sum(Fraction(1, 4 * n) for n in range(x, 5)) for x in range(1, 5)}
    assert gramp.evaluate("outcomes(fn() => (coin(1), coin(0), choose([7, 7])))") == {
        (True, False, 7): 1
    }


def test_shuffled_gives_each_order():
    found = gramp.evaluate("outcomes(fn() => tuple(shuffled([1, 2, 2, 3])))")
    assert found == shares(permutations([1, 2, 2, 3]))


@pytest.mark.parametrize("preferred", [0, 3])
def test_a_shuffled_tree_is_kruskals_over_every_order_of_the_edges(preferred):
    edges = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 1), (4, 1), (2, 2)]

    def kruskal(order):
        parts = nx.utils.UnionFind()
        for at in order:
            if parts[edges[at][0]] != parts[edges[at][1]]:
                parts.union(*edges[at])
                yield at

    expected = shares(
        tuple(kruskal(first + rest))
        for first in permutations(range(preferred))
        for rest in permutations(range(preferred, len(edges)))
    )
    code = f"""G := graph {{{", ".join(f"{u} -- {v} : {at}" for at, (u, v) in enumerate(edges))}}}
        K := {{e ∈ G.E : e.weight < {preferred}}}
        outcomes(fn() => tuple(e.weight for e in spanning_tree(G, prefer := K, shuffle := true)))"""
    assert gramp.evaluate(code) == expected


def test_coin_has_its_probability_outside_too():
    assert 2800 < gramp.evaluate("|{i ∈ 1..10000 : coin(0.3)}|") < 3200
    assert "from 0 to 1" in failure("x := coin(2)").message


def test_each_run_starts_from_the_same_values_and_leaves_none():
    code = """n, S, G := 0, {0}, path_graph(2); (1).d := 0
        procedure f() outer n; n := n + 1; add(S, coin()); add_edge(G, 1, 2); (1).d := (1).d + 1
          return (n, |S|, |G.E|, (1).d) end
        print(outcomes(f), n, S, G, (1).d, random())"""
    start = "{(1, 2, 2, 1): fraction(1, 1)} 0 {0} graph {1 -- 2} 0 "
    assert run(code) == start + run("print(random())")


def test_results_hold_the_callers_edges_and_pairs_for_others():
    code = """import maxcut; G := complete_graph(3)
        P := outcomes(fn() => spanning_tree(copy(G), shuffle := true))
        Q := outcomes(fn() => apmaxcut(complete_graph(3), 1))
        print(|P|, ∀ T ∈ P : weight(T) = 2 and is_tree(subgraph(G, T)), keys(P) = keys(Q))
        print(∀ K ∈ Q : is_k_maximal(complete_graph(3), K, 1))
        print(is_k_maximal(path_graph(3), {(1, 2), (2, 1)}, 0))"""
    assert run(code).split() == ["3", "true", "true", "true", "false"]


def test_outcomes_may_be_nested_and_may_print():
    code = """procedure f() x := coin(); print(x); return |outcomes(fn() => x and coin())| end
        print(outcomes(f))"""
    assert run(code) == "false\ntrue\n{1: fraction(1, 2), 2: fraction(1, 2)}\n"


@pytest.mark.parametrize(
    ("body", "message", "hint"),
    [
        ("random()", "cannot follow", "coin(p)"),
        ("random_graph(3, 1)", "cannot follow", "coin(p)"),
        ("[coin()]", "keys of a map", "tuple(L)"),
        ("cycle_graph(2).E", "parallel edges", "before the call"),
        ("random_int(1, 10 ^ 30)", "more than 200,000 runs", "smaller case"),
        ("some i ∈ 1..10 ^ 9 : not coin()", "more than 1,000 choices", "bounded"),
    ],
)
def test_what_it_cannot_do_is_refused(body, message, hint):
    error = failure(f"x := outcomes(fn() => {body})")
    assert message in error.message and hint in error.hint


def test_a_procedure_that_does_not_repeat_is_refused(folder):
    code = """save(path_graph(3), "g.graphml")
        procedure f() n := |load("g.graphml").V|; save(path_graph(1), "g.graphml"); return n end
        P := outcomes(fn() => random_int(1, f()))"""
    assert "does the same after the same choices" in failure(code).message


ROLL = "procedure roll()\n  a := random_int(1, 3)\n  return a + choose([10, 20]) / (§)\nend\n"


@pytest.mark.parametrize(
    "code",
    [
        ROLL.replace("§", "1") + "assert ∀ x ∈ outcomes(roll) : x ≠ 22",
        ROLL.replace("§", "1") + "P := outcomes(roll); for x in keys(P) do assert x ≠ 22 end",
        ROLL.replace("choose([10, 20]) / (§)", "1 / (a + choose([10, 20]) − 22)")
        + "x := outcomes(roll)",
    ],
)
def test_a_failure_shows_its_choices_by_line(code):
    lines = ["after these choices:", "  script:2: random_int gave 2", "  script:3: choose gave 20"]
    assert failure(code).notes[-3:] == lines


def test_the_marker_follows_a_submissions_choices(folder):
    tests = f"""test "fair" do
        P := outcomes(fn() => tuple(submission.mix([1, 2, 3])))
        assert ∀ x ∈ P : P[x] = fraction(1, {factorial(3)}) end"""
    mix = """calls := 0; procedure mix(L) outer calls; calls := calls + 1
        for i in 0..3 − calls do j := §; L[i], L[j] := L[j], L[i] end; return L end"""
    ways = {"fair": "random_int(i, 2)", "naive": "random_int(0, 2)", "real": "⌊3 * random()⌋"}
    scores, pages = grade(tests, {f"{x}.gramp": mix.replace("§", ways[x]) for x in ways})
    assert scores == {"fair": "1", "naive": "0", "real": "0"}
    assert "naive.gramp:2: random_int gave" in pages["naive"] and "coin(p)" in pages["real"]


def test_a_submission_starts_each_run_as_it_is_and_is_left_so(folder):
    tests = """test "state" do
        next, own := submission.next, submission.counter()
        assert (next(), next(), own()) = (1, 2, 1)
        P := outcomes(fn() => (coin(), submission.next(), next(), own()))
        assert keys(P) = {(false, 3, 4, 2), (true, 3, 4, 2)} and (next(), own()) = (3, 2) end"""
    counters = """L := []; procedure next() push(L, 0); return |L| end
        procedure counter() n := 0; procedure f() outer n; n := n + 1; return n end; return f end"""
    assert grade(tests, {"ann.gramp": counters})[0] == {"ann": "1"}


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("seed(1); return coin()", "calls seed"),
        ("return reweighted(G, fn(e) => random_int(1, 2)).E", "different weights"),
        ("e := edge(G, 1, 2); e.weight := random_int(1, 2); return (1, e)", "different weights"),
    ],
)
def test_what_would_give_wrong_chances_is_refused(body, message):
    code = f"G := path_graph(2); procedure f() {body} end; P := outcomes(f)"
    assert message in failure(code).message


def test_a_python_function_is_refused():
    with pytest.raises(gramp.GrampError, match="cannot follow a Python function"):
        gramp.evaluate("outcomes(fn() => r())", r=random.random)


@pytest.mark.parametrize(
    ("claim", "chosen"),
    [
        ("∀ x ∈ P : x ≠ 2", ["  script:1: random_int gave 2"]),
        ("∀ x, p ∈ items(P) : x ≠ 2", ["  script:1: random_int gave 2"]),
        ("∀ x ∈ sorted(Q) : x ≠ 2", ["  script:2: choose gave 2"]),
        ("∀ x ∈ {1, 2, 3} : x ≠ 2", []),
        ("∀ x ∈ R : x ≠ 9", []),
    ],
)
def test_choices_are_shown_for_their_own_map_alone(claim, chosen):
    code = f"""P := outcomes(fn() => random_int(1, 3))
        Q := outcomes(fn() => choose(1..3)); R := outcomes(fn() => coin()); R[9] := 0
        assert {claim}"""
    error = failure(code)
    assert (error.message, [x for x in error.notes if "gave" in x]) == ("assertion failed", chosen)

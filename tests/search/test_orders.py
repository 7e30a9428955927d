"""The orders of a family's graphs, and the second look at a claim."""

import re
from collections import Counter
from itertools import permutations

import networkx as nx
import pytest

from gramp.base.source import Source
from gramp.cli import main
from tests.grading.marks import grade
from tests.support import Library, failure, gramp, graph_of, new_session, run, to_networkx

builtins = Library()


def written(graph):
    return tuple((e.u, e.v, e.weight) for e in graph.E)


def are_alike(one, other):
    weights = nx.isomorphism.categorical_multiedge_match("weight", None)
    return nx.is_isomorphic(to_networkx(one), to_networkx(other), edge_match=weights)


def test_reordered_gives_every_order_about_equally_often():
    graph = graph_of(["b", 1, (2, 3)], [("b", 1, 5), (1, (2, 3), 7)])
    found = Counter(written(builtins.reordered(graph)) for _ in range(4800))
    orders = {
        tuple(edges)
        for x, y, z in permutations(graph.V)
        for one in [(x, y, 5), (y, x, 5)]
        for other in [(y, z, 7), (z, y, 7)]
        for edges in permutations([one, other])
    }
    assert found.keys() == orders and min(found.values()) > 60
    assert list(builtins.reordered(graph).V) == list(graph.V)


def test_reordered_keeps_arcs_attributes_and_origins():
    code = """G := named_graph("karate"); H := reordered(G); D := digraph {1 -> 2, 1 -> 3, 1 -> 1}
        club := fn(X, e) => {attribute(X, v, "club") for v in e}
        print(∀ e ∈ H.E : e.origin ∈ G.E and club(H, e) = club(G, e.origin))
        print(∀ i ∈ 1..20 : max(deg(X, v) for X in [reordered(D)] for v in 1..3) = 3)"""
    assert run(code).split() == ["true", "true"]


@pytest.mark.parametrize(
    "family",
    [
        "all_graphs(4§)",
        "all_trees(6§)",
        "all_digraphs(3§)",
        "sample_graphs(6, 30, weights := 1..9§)",
    ],
)
def test_each_graph_comes_as_listed_and_then_in_other_orders(family):
    def graphs(options):
        session = new_session()
        found = session.execute(Source("", f"list({family.replace('§', options)})"))
        return found, session.execute(Source("", "random()"))

    (listed, chance), (more, same_chance) = graphs(""), graphs(", orders := 7")
    assert chance == same_chance and [*map(written, graphs(", orders := 1")[0])] == [
        *map(written, listed)
    ]
    for graph in listed:
        assert written(more.pop(0)) == written(graph)
        edges = [(e.u, e.v, e.weight) for e in graph.E]
        every = {
            tuple((label[u - 1], label[v - 1], w) for u, v, w in order)
            for label in permutations(graph.V)
            for order in permutations(edges[:4])
        }
        if not graph.directed:
            every |= {
                tuple((v, u, w) if flips >> at & 1 else (u, v, w) for at, (u, v, w) in enumerate(x))
                for x in list(every)[:50]
                for flips in range(16)
            }
        others = [more.pop(0) for _ in range(min(len(every), 7) - 1)]
        assert len({written(each) for each in [graph, *others]}) == len(others) + 1
        assert all(are_alike(graph, x) and list(x.V) == list(graph.V) for x in others)
    assert more == []


def test_the_orders_follow_the_seed_and_reach_other_processes():
    code = "seed(§); F := all_graphs(4, orders := 3); print(list(F), parallel_map(fn(G) => G, F))"
    one, again, other = (run(code.replace("§", seed)) for seed in "112")
    assert one == again != other and one[: len(one) // 2 - 1] == one[len(one) // 2 : -1]


def test_orders_must_be_one_or_more():
    assert "1 or more" in failure("x := all_trees(3, orders := 0)").message


UPWARDS = "∀ e ∈ G.E : e.u < e.v"


def warning_of(code, capsys):
    printed = run(code)
    return printed, capsys.readouterr().err


@pytest.mark.parametrize(
    "family", ["all_graphs(4§)", "all_trees(5§)", "sample_graphs(6§)", "progress(all_graphs(4§))"]
)
@pytest.mark.parametrize("claim", [f"∀ G ∈ F : {UPWARDS}", "¬∃ G ∈ F, e ∈ G.E : e.u > e.v"])
def test_a_second_look_warns_and_its_hints_hold(family, claim, capsys):
    def code(options=""):
        return f"F := {family.replace('§', options)}; assert {claim}; print(1)"

    printed, warning = warning_of(code(), capsys)
    assert printed == "1\n" and "G := graph {1, 2 -- 1}" in warning
    assert (
        "assertion failed" in failure(code(", " + re.search(r"orders := \d+", warning)[0])).message
    )
    assert warning_of(code(", orders := 1"), capsys) == ("1\n", "")


def test_a_rare_order_is_shown_with_enough_orders(capsys):
    def claim(options, rare):
        return f"assert ∀ G ∈ all_trees(4{options}) : str(G) ≠ {rare!r}".replace("'", '"')

    rare = run("print(list(all_trees(4, orders := 25))[-1 + |all_trees(4, orders := 25)|])").strip()
    assert "orders := 25 " in warning_of(claim("", rare), capsys)[1]
    assert rare in str(failure(claim(", orders := 25", rare)))


def test_a_second_look_leaves_no_mark(folder, capsys):
    code = """n, S, G0 := 0, {0}, path_graph(2)
        procedure holds(G)
          outer n; n := n + 1; add(S, n); add_vertex(G0, n); (1).d := n; print(n, random())
          return true
        end
        assert ∀ G ∈ all_graphs(3§) : holds(G)
        assert ∀ G ∈ all_graphs(3§) : parallel_map(fn(v) => v, G.V) = list(G.V)
        procedure saves(G) save(G, "g.json"); return true end
        assert ∀ G ∈ all_graphs(3§) : parallel_map(saves, [G]) = [true]
        print(n, S, G0, (1).d, random(), load("g.json"))"""
    assert warning_of(code.replace("§", ""), capsys) == (
        run(code.replace("§", ", orders := 1")),
        "",
    )


def test_a_second_look_starts_each_graph_from_the_values_before_the_claim(capsys):
    code = """seen := {}
        procedure first(G) x := (|G.V|, |G.E|); ok := x ∉ seen; add(seen, x); return ok end
        assert ∀ G ∈ all_graphs(3) : first(G)"""
    assert warning_of(code, capsys) == ("", "")


@pytest.mark.parametrize(
    ("claim", "note"),
    [
        ("∀ e ∈ G.E : [0, 0, 0][e.u] = 0", "3 is outside"),
        ("∀ e ∈ G.E : e.u < e.v or coin(0.1)", "seed(0)"),
        ("∀ e ∈ G.E : climb(e.u, e.v)", "does not seem to end"),
    ],
)
def test_a_second_look_tells_how_the_claim_failed(claim, note, capsys):
    start = "procedure climb(u, v) while u ≠ v do u := u + 1 end; return true end\n"
    code = f"{start}assert ∀ k ∈ 1..2, G ∈ all_graphs(3) : {claim}"
    warning = warning_of(code, capsys)[1]
    assert note in warning and "k := 1" in warning and warning.count("warning:") == 1


def test_a_second_look_costs_a_time_limit_nothing():
    code = """procedure climb(u, v) while u ≠ v do u := u + 1 end; return true end
        assert ∀ G ∈ all_graphs(3), e ∈ G.E : climb(e.u, e.v)
        for i in 1..10 ^ 5 do end; print(1)"""
    done = gramp("--timeout", 0.45, "-e", code)
    assert (done.returncode, done.stdout) == (0, "1\n")


def test_gramp_test_shows_a_second_look_as_it_does_a_failure(folder, capsys):
    check = f"procedure check() assert ∀ G ∈ all_graphs(3) : {UPWARDS} end\n"
    (folder / "a.gramp").write_text(check + 'test "one" do check() end; test "two" do check() end')
    assert main(["test", "a.gramp", "--junit", "a.xml"]) == 0
    printed = capsys.readouterr().out
    assert "a.gramp WW" in printed and "2 passed, 2 warnings" in printed
    assert printed.count("G := graph {1, 2 -- 1}") == 2 and "WARNING a.gramp::two" in printed
    assert "2 -- 1" in (folder / "a.xml").read_text("utf-8")


def test_the_marker_warns_and_takes_no_marks(folder, capsys):
    tests = """test "ends" do
        assert ∀ G ∈ all_graphs(3) : submission.low(G) = {min(e) for e in G.E} end
        test "calls" do assert submission.calls() = 0 end"""
    counted = "n := 0; calls := fn() => n\nprocedure low(G) outer n; n := n + 1; return § end"
    files = {
        "right.gramp": counted.replace("§", "{min(e.u, e.v) for e in G.E}"),
        "lucky.gramp": counted.replace("§", "{e.u for e in G.E}"),
        "luckier.gramp": counted.replace("§", "{e.u for e in G.E}"),
    }
    scores, pages = grade(tests, files)
    assert set(scores.values()) == {"1 1"} and "WARNING" not in pages["right"]
    assert "G := graph {1, 2 -- 1}" in pages["lucky"] and "orders" not in pages["lucky"]
    printed = capsys.readouterr().out
    assert printed.count("orders := 10") == 1 and printed.count("another order") == 2
    scores = grade(tests.replace("(3)", "(3, orders := 10)"), files)[0]
    assert scores == {"right": "1 1", "lucky": "0 1", "luckier": "0 1"}


@pytest.mark.parametrize(
    ("code", "warns"),
    [
        ("for G in all_graphs(3) do assert |G.V| > 0 end", True),
        (
            "procedure ok(G) assert true end\nF := all_trees(3); for G in progress(F) do ok(G) end",
            True,
        ),
        ("for G in all_graphs(3, orders := 1) do assert |G.V| > 0 end", False),
        ("for G in all_graphs(3, true, 2) do assert |G.V| > 0 end", False),
        ("for G in all_graphs(3) do x := G end", False),
    ],
)
def test_a_loop_in_one_order_is_warned_of_by_check_and_grade_alone(code, warns, folder, capsys):
    assert warning_of(code, capsys) == ("", "")
    found = new_session().check(Source("script", code))
    assert ["just one order" in each.message for each in found] == [True] * warns
    grade(
        f'{code}\ntest "t" do assert submission.x = 1 end',
        {"a.gramp": "x := 1", "b.gramp": "x := 2"},
    )
    assert capsys.readouterr().err.count("just one order") == warns


COUNT = "procedure f(G) for v in G.V do v.c := 0 end; (1).d := (1).d + 1; return (1).d end\n"


@pytest.mark.parametrize("family", ["all_graphs(3)", "sample_graphs(4)"])
@pytest.mark.parametrize(
    ("start", "claim", "left"),
    [
        (COUNT + "(1).d := 0", "f(G) = 1", "left the field `d` behind"),
        ("S := {}; procedure f() add(S, |S|); return |S| end", "f() = 1", "a value in `S`"),
        (COUNT + "(1).d := 0", "f(G) > 0 and |G.V| < 3", None),
        ("", "coin(0.6)", None),
    ],
)
def test_a_counterexample_that_holds_alone_says_what_was_left(family, start, claim, left):
    report = str(failure(f"{start}\nassert ∀ G ∈ {family} : {claim}"))
    assert left in report if left else "alone" not in report


def test_shrinking_keeps_to_graphs_that_fail_alone():
    code = """(1).d := 0; procedure f(G) ok := (1).d = 0 and |G.E| < 3
        if not ok then (1).d := 1 end
        return ok end; assert ∀ G ∈ sample_graphs(6) : f(G)"""
    assert failure(code).notes[1].count("--") == 3


def test_the_marker_names_a_field_that_the_submission_left(folder):
    tests = 'test "t" do assert ∀ G ∈ all_graphs(3) : submission.f(G) = 1 end'
    answer = "(1).d := 0; procedure f(G) (1).d := (1).d + 1; return (1).d end"
    assert "left the field `d` behind" in grade(tests, {"a.gramp": answer})[1]["a"]


def test_a_counterexample_is_shown_as_it_was_given():
    code = """procedure spoil(G, e) e.weight := 9; remove_vertex(G, 1); return false end
        assert ∀ G ∈ all_graphs(3), e ∈ list(G.E) : spoil(G, e)"""
    assert failure(code).notes[1:3] == ["  G := graph {1 -- 2}", "  e := edge(G, 1, 2)"]


@pytest.mark.parametrize(
    ("change", "notes"),
    [
        ("A := {i: i for i in 1..99}; B := copy(A); B[70] := 0", ["A[70] is 70, but B[70] is 0"]),
        ("A := {i: i for i in 1..99}; B := copy(A); remove(B, 80)", ["keys(A) has 80, which"]),
        ("A := set(1..99); B := A − (60..64)", ["A has 60, 61, 62 and 2 more, which B lacks"]),
        (
            "A := list(1..99); B := A + [0]; B[90] := 0",
            ["A has 99 items, and B has 100", "A[90] is 91"],
        ),
        ("A := record(d := [list(1..99)]); B := record(d := [list(2..100)])", ["A.d[0][0] is 1"]),
        (
            "A := path_graph(50); B := copy(A); edge(B, 40, 41).weight := 2",
            ["40 -- 41 of weight 2"],
        ),
        ('A := join(1..99, ""); B := A + "!"', ["from position 189"]),
        ("A := list(1..200); B := tuple(A)", ["A is a list, but B is a tuple"]),
        ("A := complete_graph(30).E; B := complete_graph(30).E", ["or another graph's"]),
        ("A := {1}; B := {2}", []),
    ],
)
def test_a_report_shows_where_large_values_differ(change, notes):
    shown = failure(f"{change}\nassert A = B").notes[2:]
    assert all(any(note in line for line in shown) for note in notes) and bool(shown) == bool(notes)


GREEDY = "import colouring; procedure colours(G) return max(values(greedy_colouring(G))) end\n"
"""It needs three colours on some orders of a tree on 4 or 5 vertices, and never more."""


@pytest.mark.parametrize(("cases", "warns"), [("(5, 3), (3, 2)", False), ("(5, 2), (5, 3)", True)])
def test_the_markers_look_has_the_values_from_before_its_claim(cases, warns, folder):
    tests = f"""test "bounds" do for n, k in [{cases}] do
        assert ∀ T ∈ all_trees(n) : submission.colours(T) ≤ k end end"""
    scores, pages = grade(tests, {"ann.gramp": GREEDY})
    assert (scores, "another order" in pages["ann"]) == ({"ann": "1"}, warns)


def test_each_test_has_its_own_looks(folder, capsys):
    (folder / "t.gramp").write_text(
        GREEDY
        + """procedure bound(k) assert ∀ T ∈ all_trees(4) : colours(T) ≤ k end
        test "true" do for k in 3..20 do bound(k) end end
        test "false" do bound(2) end""",
        "utf-8",
    )
    main(["test", "t.gramp"])
    assert "another order" in capsys.readouterr().out


def test_the_hint_says_when_orders_alone_would_not_show_it(capsys):
    reach = """procedure reach(G) §
          v := 1; v.seen := true
          for e in G.E where e.u.seen or e.v.seen do e.u.seen := true; e.v.seen := true end
          return ∀ v ∈ G.V : v.seen
        end
        for v in 1..9 do v.seen := false end
        assert ∀ G ∈ all_graphs(4, connected := true) : reach(G)"""
    run(reach.replace("§", ""))
    assert "first reset" in capsys.readouterr().err
    mended = reach.replace("§", "for v in G.V do v.seen := false end")
    run(mended)
    assert "first reset" not in capsys.readouterr().err
    assert failure(mended.replace("true) :", "true, orders := 10) :")).message == "assertion failed"


@pytest.mark.parametrize("claim", ["greedy(T) ≤ 2", "1 / max(3 − greedy(T), 0) > 0"])
def test_a_field_that_was_set_just_once_is_named(claim):
    code = f"""procedure greedy(G)
          for v in G.V do v.c := min({{1, 2, 3, 4, 5}} − {{w.c for w in N(G, v)}}) end
          return max(v.c for v in G.V)
        end
        for v in 1..9 do v.c := 0 end
        assert ∀ T ∈ all_trees(6) : {claim}"""
    assert "left the field `c` behind" in failure(code).notes[-1]


def test_any_number_of_orders_may_be_asked_for():
    assert run("print(|list(all_graphs(2, orders := 10 ^ 19))|)") == "4\n"


@pytest.mark.parametrize(
    ("tests", "status", "summary"),
    [('test "x" do end', 0, " 1 passed, 1 warning in"), ("", 1, "= 1 warning in")],
)
def test_a_look_outside_the_tests_is_counted_but_is_no_test(tests, status, summary, folder, capsys):
    code = f"assert ∀ G ∈ all_graphs(3), e ∈ E(G) : e.u < e.v\n{tests}"
    (folder / "t.gramp").write_text(code, "utf-8")
    assert main(["test", "t.gramp"]) == status and summary in capsys.readouterr().out


def test_the_check_of_directions_never_calls_a_submission(folder):
    tests = """test "calls" do
        G := path_graph(3)
        assert ∀ (u, v) ∈ G.E : submission.count(u, v) > 0
        assert submission.count(0, 0) = |G.E| + 1 end"""
    count = "n := 0; procedure count(u, v) outer n; n := n + 1; return n end"
    assert grade(tests, {"ann.gramp": count})[0] == {"ann": "1"}


def test_a_look_sets_the_programs_clock_back():
    session = new_session()
    started = session.host.started
    session.execute(Source("input", "assert ∀ G ∈ all_graphs(3) : |G.V| > 0"))
    assert session.host.started > started


def test_the_hint_says_when_chance_may_hide_the_failure(capsys):
    run("assert ∀ G ∈ all_graphs(3), e ∈ G.E : random() < 1 and e.u < e.v")
    assert "with other random numbers" in capsys.readouterr().err

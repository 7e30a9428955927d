"""What passes between the tests and a submission. Each claim is a test that must pass."""

import pytest

from tests.grading.marks import grade, gradebook, write
from tests.support import gramp

SUBMISSION = """
same := fn(x) => x
answer := 42
calls := 0
procedure count() outer calls; calls := calls + 1; return calls end
procedure reseed() seed(5); return random() end
procedure spoil(x)
  push(x.list, 0); add(x.set, 0); x.map[0] := 0; pop(x.queue); add_vertex(x.graphs[0], 0)
  x.list := nil
end
procedure lighten(G) for e in G.E do e.weight := 0 end; return G end
procedure light_edges(G) return lighten(copy(G)).E end
procedure light_origins(G) for e in G.E do e.origin.weight := 0 end end
procedure light_from_worker(G)
  for e in parallel_map(fn(f) => f.origin, G.E) do e.weight := 0 end
end
procedure without(S, x) remove(S, x); add(S, -x) end
procedure spoil_result(make) add(make(), 0) end
procedure spoil_items(S) for L in S do push(L, 0) end end
kept := {}
procedure grow(n) add(kept, n); return kept end
procedure fickle() return (count() for i in 1..2) end
procedure label(G) for v in G.V do v.d := 7; v.mine := [v] end; for e in G.E do e.f := e end end
procedure peek(v) return v.d end
procedure apply(f, x) return f(x) end
procedure adder(k) return fn(x, more := 0) => x + k + more end
procedure node() return record(parent := nil) end
procedure root(x) return if x.parent = nil then x else root(x.parent) end
procedure link(x, y) root(x).parent := root(y) end
procedure joined(x, y) root(x).parent := "mark"; r := root_mark(y); unmark(x); return r end
procedure root_mark(x) return x = "mark" or x.parent != nil and root_mark(x.parent) end
procedure unmark(x) if x.parent = "mark" then x.parent := nil else unmark(x.parent) end end
procedure pairs(G) return {(v, u) : (u, v) ∈ G.E} end
procedure read_through(f) f(); load("../../g.csv") end
"""
CLAIMS = {
    "values arrive whole": """
        G := named_graph("karate"); H := heap(); push(H, [1], 2); push(H, [2], 1)
        for x in [G, G.E, G.V, {G}, {{1}: (2, [3])}, 1..3, fraction(1, 3), nil, true, H, bfs,
                  stack([1, 2]), queue([1, 2]), record(a := {1}), adjacent(G, 1)] do
          assert submission.same(x) = x
        end
        assert attribute(submission.same(G), 1, "club") = "Mr. Hi"
        L := [1]; push(L, L); M := submission.same(L); push(M, 2); assert |M[1]| = 3""",
    "a constant": "assert submission.answer = 42",
    "state lasts within a test": "assert (submission.count(), submission.count()) = (1, 2)",
    "but not beyond it": "assert submission.count() = 1",
    "chance is the tests' own": """
        seed(1); a := random(); seed(1); submission.reseed(); assert random() = a""",
    "arguments stay as they are": """
        make := fn() => record(list := [1], set := {1}, map := {:}, queue := queue([1]),
                               graphs := [graph {1}])
        x := make(); submission.spoil(x); assert x = make()""",
    "edges return with the tests' weights": """
        G := graph {1 -- 2 : 5}; K := submission.light_edges(G); assert K = G.E ∧ weight(K) = 5""",
    "a graph with other weights is another graph": """
        G := graph {1 -- 2 : 5}; H := submission.lighten(G)
        assert (weight(G.E), weight(H.E)) = (5, 0) ∧ H.E ∩ G.E = ∅
        assert {e.origin : e ∈ H.E} = G.E""",
    "an origin is a copy too": """
        G := graph {1 -- 2 : 5}; submission.light_origins(reverse(G)); assert weight(G.E) = 5""",
    "even by way of a worker": """
        G := graph {1 -- 2 : 5}; submission.light_from_worker(reverse(G))
        assert weight(G.E) = 5""",
    "so is what a procedure of the tests gives": """
        S := {1}; submission.spoil_result(fn() => S); assert S = {1}""",
    "and the items of a lazy sequence": """
        L := [1]; submission.spoil_items(L for i in 1..2); assert L = [1]""",
    "a result does not change later": "A := submission.grow(1); submission.grow(2); assert A = {1}",
    "nor between passes": "S := submission.fickle(); assert list(S) = list(S)",
    "the submission's fields can be read": """
        G := path_graph(2); submission.label(G)
        assert ∀ v ∈ G.V : v.mine = [v]
        assert ∀ e ∈ G.E : e.f = e""",
    "but do not replace the tests' own": """
        for v in 1..2 do v.d := 0 end; submission.label(path_graph(2)); v := 1; assert v.d = 0""",
    "procedures pass both ways": """
        assert submission.apply(fn(x) => x + 1, 1) = 2
        assert submission.adder(1)(2, more := 3) = 6
        assert sorted([2, 1], key := submission.same) = [1, 2]""",
    "a data structure follows its operations": """
        N := [submission.node() for i in 0..3]
        submission.link(N[0], N[1]); submission.link(N[0], N[2])
        assert submission.joined(N[1], N[2]) ∧ ¬submission.joined(N[1], N[3])""",
    "a set that has followed is looked up by its new members": """
        S := submission.same({1}); assert S ∈ {{1}}; T := {{-1}}; assert S ∉ T
        submission.without(S, 1); assert S ∈ T""",
    "and a loop over one is not disturbed": """
        M := submission.same({1: 2, 3: 4}); S := submission.same({1, 2})
        for k in M do submission.same(M) end; for k in S do submission.same(S) end""",
    "the tests may work in parallel": """
        v := 1; v.p := 5; assert parallel_map(fn(u) => u.p, [1]) = [5]
        assert parallel_map(submission.same, 1..2) = [1, 2]""",
    "pairs stand for edges": "G := path_graph(3); assert ∀ e ∈ G.E : e ∈ submission.pairs(G)",
    "the tests keep their files": """
        submission.apply(fn(G) => save(G, "g.csv"), path_graph(2))
        assert load("g.csv") = path_graph(2)""",
}
FAILING = {
    "the tests' fields are hidden": ("v := 1; v.d := 3; submission.peek(1)", "has no field `d`"),
    "a field that nobody set": ("for v in {1} do x := v.unset end", "has no field `unset`"),
    "a field of an earlier test": ("v := 1; x := v.mine", "has no field `mine`"),
    "a counterexample is shrunk": (
        "assert ∀ G ∈ sample_graphs(20) : |submission.same(G).E| = 0",
        "G := graph {1 -- 2}",
    ),
    "in parallel": ("parallel_map(fn(x) => submission.same(x), 1..2)", "runs in parallel"),
    "the rule on files comes back": ("submission.read_through(fn() => 0)", "may not read"),
}


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    bodies = CLAIMS | {title: body for title, (body, _) in FAILING.items()}
    tests = "".join(f'test "{title}" do\n{body}\nend\n' for title, body in bodies.items())
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("course"))
        _, pages = grade(tests, {"ann/main.gramp": SUBMISSION})
    return dict(zip(bodies, pages["ann"].split("\n\n")[1:], strict=True))


@pytest.mark.parametrize("title", CLAIMS)
def test_what_holds(title, verdicts):
    assert verdicts[title].startswith("passed"), verdicts[title]


@pytest.mark.parametrize("title", FAILING)
def test_what_fails(title, verdicts):
    assert FAILING[title][1] in verdicts[title]


def test_old_results_are_released_but_a_structure_in_use_is_still_followed(folder):
    """The results come to over 200 MB, and the test may use 150."""
    submission = """
    big := 10 ^ 100
    procedure numbers(n) return [n * big + i for i in 1..20000] end
    procedure make() return [] end
    procedure grow(L) push(L, 0) end"""
    tests = """test "many results" do
      L := submission.make()
      for n in 1..150 do assert |submission.numbers(n)| = 20000; submission.grow(L) end
      assert |L| = 150
    end"""
    write({"tests.gramp": tests, "class/ann.gramp": submission})
    gramp("grade", "tests.gramp", "class", "--memory", 150, "--timeout", 100, "--csv", "book.csv")
    assert gradebook()[1][:2] == ["ann", "1"]


def test_a_busy_structure_that_holds_a_graph_does_not_age_another(folder):
    submission = """
    procedure make(n) return record(G := path_graph(n), log := []) end
    procedure note(D) push(D.log, 0) end"""
    tests = """test "two structures" do
      A, B := submission.make(500), submission.make(2)
      for i in 1..150 do submission.note(A) end
      submission.note(B)
      assert B.log = [0]
    end"""
    write({"tests.gramp": tests, "class/ann.gramp": submission})
    gramp("grade", "tests.gramp", "class", "--memory", 150, "--timeout", 100, "--csv", "book.csv")
    assert gradebook()[1][:2] == ["ann", "1"]


def test_a_failure_after_results_were_released_says_so(folder):
    submission = """
    procedure numbers() return [0 for i in 1..200000] end
    procedure make() return [] end
    procedure grow(L) push(L, 0) end"""
    tests = """test "kept for later" do
      L := submission.make()
      for n in 1..3 do submission.numbers() end
      submission.grow(L)
      assert L = [0]
    end"""
    write({"tests.gramp": tests, "class/ann.gramp": submission})
    gramp("grade", "tests.gramp", "class", "--memory", 150, "--timeout", 100, "--feedback", "out")
    assert "mark it again with a greater --memory" in (folder / "out/ann.txt").read_text("utf-8")


def test_a_pairs_field_is_read_inside_parallel_map(folder):
    submission = "procedure mark(G) for (u, v) in G.E do (u, v).g := u; (v, u).g := -u end end"
    tests = """test "fields" do
      G := path_graph(3); submission.mark(G)
      assert parallel_map(fn(e) => (e.u, e.v).g, G.E) = [1, 2]
    end"""
    write({"tests.gramp": tests, "class/ann.gramp": submission})
    gramp("grade", "tests.gramp", "class", "--csv", "book.csv")
    assert gradebook()[1][:2] == ["ann", "1"]

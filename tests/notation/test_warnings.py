"""What runs, but hardly as it was meant, is warned of once, wherever it runs."""

import pytest

from gramp.base.errors import GrampWarning
from gramp.base.source import Source
from gramp.repl.shell import Shell
from tests.support import ROOT, gramp, new_session, run

START = "G := path_graph(3); S := {1, 2}\n"

WARNED = [
    ("x := graph {«1-2», 2-3}", "subtraction"),
    ("x := digraph {«u - v» for u, v in G.E}", "subtraction"),
    ("x := «graph {(1, 2), (2, 3, 5)}»", "lone vertex"),
    ("x := «graph {(u, v) for u, v in G.E}»", "lone vertex"),
    ("for i in «4..1» do end", "only counts up"),
    ("for i ← «|S| - 1 to 0» do end", "only counts up"),
    ("x := «min(G.E)»", "by their ends"),
    ("K := cut(G, S) - S; x := «max(e for e in K where true)»", "by their ends"),
    ("x := «min {e ∈ E(G) : true}»", "by their ends"),
    ("for e in «sorted(G.E)» do end", "by their ends"),
    ("x := «bridges»(G)\nprocedure bridges(G) return {} end", "already your own"),
    ("import trees; x := «prim»(G)\nprocedure prim(G) return {} end", "already your own"),
    ("procedure f(u) for («u», v) ∈ G.E do end end", "ranges afresh"),
    ("u := 1; x := [v for «u», v in G.E]", "ranges afresh"),
    ("for u in S do x := ∃ («u», v) ∈ S × S : true end", "ranges afresh"),
    ("procedure f(v) if ∃ v ∈ S : true then print(«v») end end", "older one"),
    ("v := 1; while ∃ v ∈ {} : true do print(«v») end", "older one"),
    ("for v in S do end; if true or ∃ v ∈ S : true then x := «v» end", "older one"),
    ("for v in S do end; for u in S where ∃ v ∈ S : true do x := «v» end", "older one"),
    ("v := 1; procedure f() if ∃ v ∈ S : true then return «v» end end", "is the witness"),
    ("for n in S do end; x := «{n : 1 ≤ n ≤ 5}»", "a map with one entry"),
]
NOT_WARNED = [
    "n := 5; x := graph {n - 1, 1 -- 2, (1, 2)}; y := graph {(r, c) for r in S for c in S}",
    "n := 5; x := [-n..0, 1..n, n..9, 1..1]",
    "print(sorted(G.E)); x := min(G.E, key := weight); y := sorted(bridges(G)); z := min(G.V)",
    "procedure f() return bridges(G) end\nprocedure bridges(G) return {} end\nf()",
    "procedure f(e) for v, e in adjacent(G, 1) do end; for e, x in zip(S, S) do end end",
    "for u in S do end; for (u, v) in G.E do u, v := v, u end",
    "procedure f(v) if some v ∈ S : true then print(v) end; if ∃ v ∈ S : true then end end",
    "for v in S do end; procedure f() if ∃ v ∈ S : true then return v end end",
    "x := 1; y := {x: (x > 0)}; z := {x: x + 1}",
]


@pytest.mark.parametrize(("marked", "message"), WARNED)
def test_check_and_a_run_give_the_warning(marked, message, capsys):
    code = START + marked.replace("«", "").replace("»", "")
    (doubt,) = new_session().check(Source("script", code))
    assert isinstance(doubt, GrampWarning) and message in doubt.message
    assert doubt.span == (len(START) + marked.index("«"), len(START) + marked.index("»") - 1)
    for _ in ("compiled", "from the cache"):
        run(code)
        assert capsys.readouterr().err == f"{doubt}\n"


@pytest.mark.parametrize("code", NOT_WARNED)
def test_what_has_one_reading_gets_none(code):
    assert new_session().check(Source("script", START + code)) == []


@pytest.mark.slow
def test_the_library_and_the_examples_give_none():
    done = gramp("check", ROOT / "stdlib", ROOT / "examples")
    assert (done.returncode, done.stderr) == (0, "")


def test_an_imported_file_warns_once_and_quiet_turns_it_off(folder):
    (folder / "lib.gramp").write_text("x := 4..1")
    code = 'for i in 1..2 do import "lib.gramp" end; print(1)'
    assert gramp("-e", code).stderr.count("warning") == 1
    quiet = gramp("--quiet", "-e", code)
    assert (quiet.stdout, quiet.stderr) == ("1\n", "")


def test_the_prompt_warns_once_and_knows_what_earlier_inputs_assigned(capsys):
    shell = Shell(new_session())
    for text in ("procedure f() return 4..1 end", "x := f()", "for v in 1..2 do end", "u := 0"):
        shell.handle(text)
    assert capsys.readouterr().err.count("warning") == 1
    shell.handle("if ∃ u ∈ 5..6, v ∈ 7..8 : true then print(u, v) end")
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("warning")) == ("0 7\n", 1)


@pytest.mark.parametrize(
    "inputs",
    [
        [
            "G := path_graph(3)",
            "K := bridges(G)",
            "procedure bridges(G) return {} end",
            "bridges(G) = K",
        ],
        ["procedure f() return abs(-1) end", "f()", "procedure abs(x) return 7 end", "f()"],
        ["import trees", "prim(path_graph(2))", "procedure prim(G) return 0 end", "prim(1)"],
        ["abs(-1)", "print(abs(-1)); procedure abs(x) return 7 end; abs(-1)"],
        ["print(f()); procedure f() return 1 end", "procedure f() return 2 end", "f()"],
        ["for v in 1..3 do end", "if ∃ v ∈ 1..3 : true then print(v) end", "v := 9", "v"],
        ['import "lib.gramp" as lib', "lib.x", "(1).d := 4", "(1).d"],
    ],
)
def test_a_saved_session_repeats_its_results(inputs, folder, capsys):
    (folder / "lib.gramp").write_text("x := 5")
    shell = Shell(new_session())
    for text in inputs:
        shell.handle(text)
    shown = capsys.readouterr().out
    shell.handle(":save kept.gramp")
    assert shown and run((folder / "kept.gramp").read_text("utf-8")) == shown

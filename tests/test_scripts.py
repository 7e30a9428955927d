"""Scripts as people save them, large scripts, and the stated limits."""

import subprocess
import sys

import pytest

from gramp.base.errors import GrampError
from gramp.compiler.check.checker import MAX_LOOP_NESTING, MAX_NESTING
from gramp.syntax import files
from gramp.syntax.files import read_script
from tests.support import environment, failure, gramp, new_session, run

SCRIPT = 'if 1 ∈ {1} then # é\n  print("δ", 1 +\n    2)\nend\n'


def run_file(path):
    new_session().run_script(read_script(str(path)))


@pytest.mark.parametrize(
    "data",
    [
        *(SCRIPT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-32")),
        *(SCRIPT.encode(name) for name in ("utf-16-le", "utf-16-be")),
        b"\xfe\xff" + SCRIPT.replace("\n", "\r\n").encode("utf-16-be"),
        *(SCRIPT.replace("\n", end).encode() for end in ("\r\n", "\r", " \t\n")),
        *(SCRIPT.replace(" ", space).encode() for space in ("\t", "\xa0", "\u202f", "\u3000")),
        SCRIPT.rstrip().encode(),
        b"#!/usr/bin/env gramp\n" + SCRIPT.encode(),
    ],
)
def test_a_script_runs_however_it_was_saved(data, folder, capsys):
    (folder / "a.gramp").write_bytes(data)
    run_file("a.gramp")
    assert capsys.readouterr().out == "δ 3\n"


def test_a_legacy_code_page_is_refused_at_its_first_byte(folder):
    (folder / "a.gramp").write_bytes('x := 1\r\nprint("café")'.encode("cp1252"))
    with pytest.raises(GrampError, match=r"a.gramp:2:11: this file is not UTF-8 text"):
        run_file("a.gramp")


def test_an_accent_may_be_typed_in_either_form():
    assert run("caf\xe9 := 1; print(cafe\u0301)") == "1\n"


def test_the_limit_on_a_scripts_size(folder, monkeypatch):
    monkeypatch.setattr(files, "MAX_SCRIPT_BYTES", 2**20)
    (folder / "a.gramp").write_text("#" * (2**20 + 1))
    with pytest.raises(GrampError, match="larger than 1 MB"):
        run_file("a.gramp")


def test_imports_are_relative_to_the_importing_file(folder, capsys):
    (folder / "lib").mkdir()
    (folder / "lib" / "a.gramp").write_text('import "b.gramp"\nprint(half(1))')
    (folder / "lib" / "b.gramp").write_text("procedure half(x) return x / 2 end")
    run_file("lib/a.gramp")
    assert capsys.readouterr().out == "0.5\n"


@pytest.mark.parametrize(
    ("text", "report"),
    [
        ('import "a.gramp"', "import each other: b.gramp imports a.gramp imports b.gramp"),
        ("x == 1", "b.gramp:1:3: Gramp has no `==`.*imported at a.gramp:1"),
        ("x := 1 / 0", "b.gramp:1:6: division by zero.*imported at a.gramp:1"),
    ],
)
def test_a_failed_import(text, report, folder):
    (folder / "a.gramp").write_text('import "b.gramp"')
    (folder / "b.gramp").write_text(text)
    with pytest.raises(GrampError, match="(?s)" + report):
        run_file("a.gramp")


@pytest.mark.slow
def test_ten_thousand_lines():
    lines = ["x0 := 0", *(f"x{i} := x{i - 1} + |{{{i}}}|" for i in range(1, 10_000))]
    error = failure("\n".join([*lines, "assert x9999 = 0"]))
    assert (error.line, error.notes) == (10_001, ["x9999 is 9999"])


@pytest.mark.slow
def test_graph_literals_of_ten_thousand_edges():
    edges = ", ".join(f"{v} -- {v + 1} : 2" for v in range(10_000))
    chain = " -- ".join(map(str, range(10_001)))
    assert run(f"print(weight(graph {{{edges}}}), weight(graph {{{chain}}}))") == "20000 10000\n"


def test_long_flat_chains_are_not_nesting():
    branches = " elif ".join(f"n = {i} then print({i})" for i in range(2000))
    assert run(f"n := 1999; if {branches} end") == "1999\n"
    assert run(f"print({' and '.join(['1 < 2'] * 2000)})") == "true\n"


@pytest.mark.parametrize(
    "nest",
    [
        lambda n: "x := " + "[" * n + "]" * n,
        lambda n: "f := fn(x) => x; x := f(1)" + " + f(1)" * n,
        lambda n: "L := [[0]][0]; x := " + "L[" * n + "0" + "]" * n,
        lambda n: "x := " + "{" * n + "}" * n,
        lambda n: "f := " + "fn() => " * n + "1",
        lambda n: "x := " + "exists y in [1] : " * n + "true",
        lambda n: "if true then " * (n // 2) + "end " * (n // 2),
    ],
)
def test_the_limit_on_nesting(nest):
    assert run(nest(MAX_NESTING - 6) + "; print(1)") == "1\n"
    for depth in (MAX_NESTING + 6, 5000):
        assert f"nested more than {MAX_NESTING} deep" in failure(nest(depth)).message


def test_the_limit_on_nested_loops():
    for nest in (
        lambda n: "for i in [1] do " * n + "print(1) " + "end " * n,
        lambda n: "print(join(1 " + "for i in [1] " * n + "))",
    ):
        assert run(nest(MAX_LOOP_NESTING)) == "1\n"
        assert "loops are nested more than" in failure(nest(MAX_LOOP_NESTING + 1)).message


@pytest.mark.parametrize("step", ["1 + f(n - 1)", "1 + sum(f(m) for m in [n - 1])"])
def test_a_million_calls_deep(step):
    done = gramp("-e", f"procedure f(n) return if n = 0 then 0 else {step} end; print(f(10 ^ 6))")
    assert done.stdout == "1000000\n"


RUNAWAYS = [
    "procedure f(n := 1) return f() end; f()",
    "procedure f(n) return max([n], key := f) end; f(0)",
    "procedure f(n) return 1 in (f(m) for m in [n]) end; f(0)",
    "A := []; push(A, A); B := []; push(B, B); print(A = B)",
]


def test_runaway_recursion_is_an_error_by_any_route():
    """The stack is sized in proportion to the depth, so a lower depth shows an overflow too."""
    script = (
        "import sys; from gramp import cli; from gramp.runtime import stack\n"
        "stack.MAX_CALL_DEPTH = 60_000\n"
        "for code in sys.argv[1:]: print(cli.main(['-e', code]))"
    )
    call = [sys.executable, "-c", script, *RUNAWAYS]
    done = subprocess.run(call, capture_output=True, text=True, env=environment(), timeout=120)
    assert done.stdout.split() == ["1"] * len(RUNAWAYS)
    _, *reports = done.stderr.split("the recursion is too deep")
    assert len(reports) == len(RUNAWAYS)
    assert max(len(report.splitlines()) for report in reports) < 20

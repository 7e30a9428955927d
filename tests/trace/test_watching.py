"""Tracing and profiling: they change nothing, miss nothing, and count right."""

import re
from itertools import islice, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.cli import main
from gramp.repl.shell import Shell
from gramp.syntax.files import read_script
from gramp.trace import families, mirror, recording
from gramp.trace.profiling import Profiler
from gramp.trace.recording import Recorder
from gramp.trace.watching import watching
from tests.support import ROOT, gramp, new_session
from tests.test_language import CASES
from tests.trace.algorithms import SCRIPT


class Auditor(Recorder):
    """At each step, reads the variables and the newest values afresh, and notes any missed."""

    def __init__(self):
        super().__init__()
        self.stale = []

    def step(self, point):
        super().step(point)
        if self._quiet or not self._calls or self._calls[-1].silent:
            return
        shadows = self.mirror.shadows
        held = [shadows[id(each)] for each in self._calls[-1].values if id(each) in shadows]
        for shadow in [] if self.stopped else [*held, *islice(reversed(shadows.values()), 6)]:
            columns, _ = mirror._content(shadow.value)
            start, *stops = mirror._changed_part(shadow.columns, columns)
            if stops != [start, start] and list(shadow.columns) != list(columns):
                self.stale.append((self.plan.points[point], shadow.value))


def outcome(source, watcher, capsys):
    session, error = new_session(), None
    try:
        if watcher is None:
            session.run_script(source)
        else:
            with watching(session, watcher):
                session.run_script(source)
    except GrampError as raised:
        error = raised.report()
    return capsys.readouterr().out, error


@pytest.mark.slow
def test_a_watched_run_gives_the_same_and_no_change_is_missed(capsys, monkeypatch):
    monkeypatch.setattr(recording, "MAX_STEPS", 8000)
    sources = [read_script(str(path)) for path in CASES]
    sources.append(Source("library", SCRIPT))
    for number, source in enumerate(sources):
        plain, auditor = outcome(source, None, capsys), Auditor()
        assert outcome(source, auditor, capsys) == plain, source.name
        assert auditor.stale == [], source.name
        if number % 6 == 0:
            assert outcome(source, Profiler(), capsys) == plain, source.name


def test_a_check_that_the_librarys_files_share_has_no_steps(capsys):
    recorder = Recorder()
    outcome(Source("script", "import paths; dijkstra(path_graph(2), 1)"), recorder, capsys)
    assert [recorder.plan.routines[each].name for each in recorder.slots][1:] == ["dijkstra"]


@given(*[st.lists(st.tuples(st.integers(0, 5)), max_size=12)] * 2)
def test_edits_turn_the_old_rows_into_the_new(old, new):
    rows = list(old)
    for at, removed, added in mirror.edits(old, new):
        rows[at : at + removed] = added
    assert rows == new


@pytest.mark.slow
def test_deep_recursion_survives_tracing(folder):
    code = "procedure f(n) return if n = 0 then 0 else 1 + f(n - 1) end; print(f(110_000))"
    done = gramp("trace", "-o", "deep.html", "-e", code)
    assert (done.returncode, done.stdout) == (0, "110000\n")
    assert "recording stopped at its limit" in done.stderr
    assert (folder / "deep.html").stat().st_size < 10_000_000


def test_an_ordinary_run_loads_none_of_this():
    imported = gramp("-e", "import maxcut; print(1)", PYTHONPROFILEIMPORTTIME="1").stderr
    assert "gramp.builtins.pictures" in imported
    assert not re.search(r"gramp\.(pictures|trace)|tracing|watching|numpy|matplotlib", imported)


def test_the_command(folder):
    (folder / "a.gramp").write_text("print(args, random_int(1, 10 ^ 9))\nassert |args| < 3")
    done = gramp("trace", "--seed", 5, "a.gramp", "x", "-o", "run.html", "--", "-o")
    assert (done.returncode, done.stdout) == (0, gramp("--seed", 5, "a.gramp", "x", "-o").stdout)
    assert (folder / "run.html").read_text("utf-8").startswith("<!DOCTYPE html>")
    failed = gramp("trace", "a.gramp", 1, 2, 3)
    assert failed.returncode == 1
    assert failed.stderr.startswith("wrote a.html\na.gramp:2:8: assertion failed")
    endless = gramp("trace", "--timeout", 0.5, "-o", "loop.html", "-e", "while true do end")
    assert endless.returncode == 1
    assert "the time limit ran out" in (folder / "loop.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("trace", 2, "`trace` needs a file"),
        ("trace a.gramp -o", 2, "-o needs a value"),
        ("trace a.gramp -o a.gramp", 2, "-o needs a file name that ends in .html"),
        ("profile -o a.html a.gramp", 2, "-o does not go with `profile`"),
        ("trace a.gramp -o no/a.html", 1, "cannot write no/a.html: there is no such folder"),
    ],
)
def test_wrong_calls_run_nothing(folder, capsys, words, status, message):
    (folder / "a.gramp").write_text("print(1)")
    assert main(words.split()) == status
    printed, complaint = capsys.readouterr()
    assert (printed, message in complaint) == ("", True)


def test_at_the_prompt_earlier_procedures_are_traced_and_then_put_back(folder, capsys):
    shell = Shell(new_session())
    shell.handle("import maxcut; G := cycle_graph(5); unrelated := 1")
    shell.handle(
        "procedure counter()\n n := 0\n procedure up() outer n; n := n + 1; return n end\n"
        " return up\nend"
    )
    shell.handle("next := counter(); next()")
    ordinary = shell.session.variables["next"].__code__
    shell.handle(":trace (next(), |one_maximal(G)|)")
    shell.handle("next()")
    assert tuple(capsys.readouterr()) == ("1\n(2, 4)\n3\n", "wrote trace.html\n")
    page = (folder / "trace.html").read_text("utf-8")
    names = set(re.findall(r'"name":"(\w+)"', page))
    assert {"up", "n", "G", "one_maximal", "_augmenting_bridge"} <= names
    assert "unrelated" not in names
    assert shell.session.variables["next"].__code__ is ordinary
    shell.handle(":trace 1 +")
    assert not (folder / "trace-2.html").exists()


def test_many_graphs_get_cheaper_layouts(folder, monkeypatch, capsys):
    tries, place = [], families.automatic.place
    monkeypatch.setattr(families, "_CAREFUL_LAYOUTS", 2)
    monkeypatch.setattr(families, "_LAYOUT_WORK", 500)
    monkeypatch.setattr(families.automatic, "place", lambda *a: tries.append(a[-1]) or place(*a))
    Shell(new_session()).handle(":trace for n in 3..20 do G := cycle_graph(n) end")
    assert tries == [False, False, True, True]


def counts(listing):
    rows = re.findall(r"(?m)^ *([\d,]+) +(\d+)  \D", listing.partition("\ncalls")[0])
    return {int(line): int(count.replace(",", "")) for count, line in rows}


def table(listing):
    rows = re.findall(r"(?m)^ *([\d,]+) +([\d,]+) +([\d.]+) +([\d.]+)  (\S+)", listing)
    return {row[4]: [float(each.replace(",", "")) for each in row[:4]] for row in rows}


def test_profile_counts(folder):
    (folder / "a.gramp").write_text(
        "procedure fib(n)\n"
        "  if n < 2 then\n"
        "    return n\n"
        "  end\n"
        "  return fib(n - 1) + fib(n - 2)\n"
        "end\n"
        "for i in 1..10 where i mod 5 = 0 do\n"
        "  x := fib(i)\n"
        "end\n"
        "while x > 52 do\n"
        "  x := x - 1\n"
        "end\n"
        "error(x)\n"
        "print(0)\n"
    )
    done = gramp("profile", "a.gramp")
    leaves = 8 + 89  # fib(n) ends in F(n + 1) base cases
    calls = 2 * leaves - 2
    assert counts(done.stdout) == {
        1: calls,
        2: calls,
        3: leaves,
        5: calls - leaves,
        7: 10,
        8: 2,
        10: 4,
        11: 3,
        13: 1,
        14: 0,
    }
    assert table(done.stdout)["fib"][:2] == [calls, 2 * calls]
    assert (done.returncode, done.stderr.partition("\n")[0]) == (1, "a.gramp:13:1: 52")


def test_the_example_shows_a_linear_pass():
    rows = table(gramp("profile", ROOT / "examples" / "linear_pass.gramp").stdout)
    steps = [rows[f"pass_{edges}"][1] for edges in (200, 400, 800, 1600)]
    assert [large / small for small, large in pairwise(steps)] == pytest.approx([2] * 3, rel=0.1)
    _, _, seconds, own = rows["one_maximal"]
    assert own < seconds <= rows["instance"][2]

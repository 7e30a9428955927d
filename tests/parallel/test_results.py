"""parallel_map and parallel_some give the same in place and in other processes."""

import subprocess
import sys

import networkx as nx
import pytest

import gramp
from gramp.base.errors import GrampError
from gramp.cli import main
from gramp.parallel import spreading
from gramp.repl.shell import Shell
from gramp.runtime.limits import Limits
from gramp.runtime.stack import run_deeply
from gramp.values.faults import TimedOut
from gramp.values.snapshots import Snapshot
from tests.parallel.programs import (
    CHANCE,
    FAILING,
    PROGRAMS,
    REPORT,
    assert_all_as_in_place,
    printed,
    session_with,
)
from tests.support import environment


def failure(code, **options):
    with pytest.raises(GrampError) as caught:
        printed(session_with(jobs=1, **options), code)
    return caught.value


@pytest.fixture
def no_trial(monkeypatch):
    monkeypatch.setattr(spreading, "TRIAL_SECONDS", 0)


@pytest.mark.parametrize("name", PROGRAMS)
def test_in_place(name):
    assert printed(session_with(jobs=1), PROGRAMS[name] + "print(1)") == "1\n"


@pytest.mark.slow
def test_in_two_processes(no_trial, monkeypatch):
    in_place = spreading.ParallelCall._run_here

    def only_with_one_job(call, *arguments):
        assert call._host.jobs == 1
        return in_place(call, *arguments)

    monkeypatch.setattr(spreading.ParallelCall, "_run_here", only_with_one_job)
    assert_all_as_in_place(session_with(jobs=2))


def test_an_item_that_outlasts_the_trial_starts_again_unharmed(monkeypatch):
    monkeypatch.setattr(spreading, "_new_engine", lambda host: None)
    code = """
    L := []
    procedure slow(x)
      push(L, x); print(x); start := clock()
      while clock() < start + 0.08 do end
      return |L|
    end
    print(parallel_map(slow, 1..2))"""
    assert printed(session_with(jobs=2), code) == "1\n2\n[1, 1]\n"


def test_a_time_limit_lets_an_import_finish(folder, monkeypatch):
    """The trial must not leave networkx half loaded."""
    spin = "import time\nstart = time.monotonic()\nwhile time.monotonic() < start + 0.15: pass\n"
    (folder / "slow_to_load.py").write_text(spin)
    monkeypatch.syspath_prepend(folder)

    def load_and_spin():
        __import__("slow_to_load")
        while True:
            pass

    with pytest.raises(TimedOut):
        run_deeply(load_and_spin, Limits(0.05))
    assert sys.modules.pop("slow_to_load")


def test_a_large_captured_graph_is_not_checked_after_each_item(monkeypatch):
    looks, differs = [], Snapshot.differs
    monkeypatch.setattr(
        Snapshot, "differs", lambda s: looks.extend(s._holders.get("weight", [])[:1]) or differs(s)
    )
    monkeypatch.setattr(spreading, "_BATCH_SECONDS_IN_PLACE", 1e-4)  # less than one look takes
    code = "G := path_graph(2000); print(sum(parallel_map(fn(v) => deg(G, v), G.V)))"
    assert printed(session_with(jobs=1), code) == "3998\n" and 0 < len(looks) < 400


def test_each_item_has_chance_of_its_own_from_the_seed():
    code = "X := parallel_map(fn(i) => random(), 1..50) + parallel_map(fn(i) => random(), 1..50)"
    assert printed(session_with(jobs=1), code + "; print(|set(X)|)") == "100\n"
    assert printed(session_with(jobs=1), CHANCE) != printed(session_with(jobs=1, seed=1), CHANCE)


def test_an_error_is_the_usual_one_with_its_item():
    assert str(failure(FAILING)) == REPORT
    error = failure("import paths\nparallel_map(floyd_warshall, [7])")
    assert (error.line, error.notes) == (2, ["with the item 7"])
    assert error.calls[0].startswith("found at stdlib")


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("parallel_some(fn(x) => x, [1])", "needs true or false from `f`, but got the number 1"),
        ("parallel_map(fn(x) => read_line(), [1])", "cannot read the input"),
        ("parallel_map(abs, 3)", "needs a collection for `S`"),
        ("parallel_map(3, [3])", "needs a procedure or a map for `f`"),
        ("parallel_map(abs, (1 / (3 - i) for i in 1..9))", "division by zero"),
    ],
)
def test_mistakes(code, message):
    assert message in failure(code).message


def test_the_time_limit_shows_the_item():
    code = "procedure f(x) while x = 4 do end end\nparallel_map(f, 1..9)"
    error = failure(code, timeout=0.5)
    assert (error.message, error.line) == ("the time limit ran out here", 1)
    assert error.notes == ["with the item 4"]


def test_an_imported_files_variable_is_local_too(folder):
    (folder / "own.gramp").write_text("n := 5\nprocedure tick() outer n; n := n + 1 end\n")
    code = """import "own.gramp" as own
    procedure f(x) own.tick(); return own.n end
    print(parallel_map(f, 1..3), own.n)"""
    assert printed(session_with(jobs=1), code) == "[6, 6, 6] 5\n"


def test_at_the_prompt(capsys):
    shell = Shell(session_with(jobs=1))
    for line in "f := fn(x) => x + k", "k := 1", "parallel_map(f, 1..2)", "k := 5":
        shell.handle(line)
    shell.handle("parallel_map(f, 1..2)")
    assert capsys.readouterr().out == "[2, 3]\n[6, 7]\n"


def test_a_watched_run_counts_the_steps_of_each_item(no_trial, folder, capsys):
    code = "procedure twice(x)\n  return 2 * x\nend\nprint(parallel_map(twice, 1..7))\n"
    (folder / "s.gramp").write_text(code)
    assert main(["profile", "--jobs", "2", "s.gramp"]) == 0
    assert "7 2 return 2 * x" in " ".join("".join(capsys.readouterr()).split())
    assert main(["trace", "--jobs", "2", "s.gramp"]) == 0
    assert "[2, 4, 6, 8, 10, 12, 14]" in capsys.readouterr().out
    assert '"name":"twice"' in (folder / "s.html").read_text("utf-8")


def test_a_python_function_runs_in_place(no_trial):
    seen = []
    assert gramp.evaluate("parallel_map(f, 1..3)", f=lambda x: seen.append(x) or -x) == [-1, -2, -3]
    assert seen == [1, 2, 3]
    with pytest.raises(GrampError) as caught:
        gramp.evaluate("parallel_map(f, [0])", f=lambda x: 1 / x)
    assert type(caught.value.__cause__) is ZeroDivisionError
    cuts = gramp.evaluate(
        "parallel_map(fn(v) => cut(G, f(v)), [0])", G=nx.path_graph(2), f=lambda v: {v}
    )
    assert cuts == [{(0, 1)}]


def python(folder, code):
    (folder / "script.py").write_text(code)
    command = [sys.executable, "-P", "script.py"]
    done = subprocess.run(command, capture_output=True, text=True, env=environment(), timeout=120)
    return done.stdout + done.stderr


@pytest.mark.slow
def test_a_python_script_needs_no_guard(folder):
    (folder / "random.py").write_text("raise SystemExit('the wrong module')")
    code = """
import datetime, gramp, loky, networkx
from gramp.parallel import spreading
spreading.TRIAL_SECONDS, loky.cpu_count = 0, lambda: 2
spreading.ParallelCall._run_here = None
G = networkx.path_graph(3)
G.nodes[0]["born"] = datetime.date(2000, 1, 1)
print(gramp.evaluate("parallel_map(fn(v) => cut(G, {v}), [0, 2])", G=G))
"""
    assert python(folder, code).strip() == "[{(0, 1)}, {(1, 2)}]"


def test_a_browser_needs_no_process_or_thread(folder):
    code = """
import sys, threading
from gramp.cli import main
from gramp.parallel import spreading
def refuse(thread): raise RuntimeError("can't start new thread")
sys.platform, threading.Thread.start, spreading.TRIAL_SECONDS = "emscripten", refuse, 0
main(["-e", "print(parallel_map(fn(x) => x * x, 1..3))"])
print({"loky", "cloudpickle", "multiprocessing"} & sys.modules.keys())
"""
    assert python(folder, code) == "[1, 4, 9]\nset()\n"

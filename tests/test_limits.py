"""Stopping a run, by its time limit, its memory limit or Ctrl-C."""

import random
import re
import signal
import subprocess
import sys
import threading

import pytest

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.process import memory
from gramp.runtime import arithmetic, sorting
from gramp.runtime.limits import MEGABYTE, Limits, Watch
from gramp.runtime.stack import current_watch, run_deeply
from gramp.values.faults import TimedOut
from tests.support import COMMAND, environment, failure, gramp, new_session, run

resource = pytest.importorskip("resource")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")

DEAF = "A := [1]; B := [1]; for i in 1..99 do A := [A, A]; B := [B, B] end\n"
"""After this, `A = B` is one operation of 2 ^ 99 steps that heeds no signal."""

WALK = "procedure walk(path) return walk(path + [1]) end\nwalk([])"


def capped(*words, stdin="", megabytes=1500):
    """The command under `ulimit -v`, so that a broken limit cannot take the machine."""
    script = f'ulimit -v {megabytes * 1024}; exec "$@"'
    call = ["sh", "-c", script, "sh", *COMMAND, *map(str, words)]
    return subprocess.run(
        call, input=stdin, capture_output=True, text=True, env=environment(), timeout=120
    )


def test_the_time_limit_holds_inside_one_long_operation_and_the_prompt_goes_on():
    """The prompt has no last resort, and the first operations alone take many minutes."""
    works = ["x * x", "x div y", "x mod y", "7 ^ 10 ^ 9", "int(digits)"]
    works += ["list(subsets(1..40, 20))", "sum(i for i in 1..10 ^ 15)"]
    if sys.version_info < (3, 12):  # from 3.12 these take only seconds
        works += ["print(y)", "format(y, digits := 1)"]
    script = (
        "import random, sys; from gramp import cli\n"
        "def filled(options, arguments, real=cli._session):\n"
        "    session, bits = real(options, arguments), random.Random(0).getrandbits\n"
        "    values = {'x': bits(4 * 10**8), 'y': bits(10**8), 'digits': '7' * 10**7}\n"
        "    for name in values: session.assign(name, values[name])\n"
        "    return session\n"
        "cli._session = filled; cli.main()"
    )
    inputs = "".join(f"z := {work}\n" for work in works) + "print(x > y)"
    call = [sys.executable, "-c", script, "--timeout", "0.3", "--quiet", "-i"]
    done = subprocess.run(
        call, input=inputs, capture_output=True, text=True, env=environment(), timeout=120
    )
    stops = re.findall(r"(?m)^<input \d+>:1:\d+: the time limit ran out here$", done.stderr)
    assert (len(stops), done.stdout) == (len(works), "true\n")


def test_a_second_stop_does_not_take_the_place_of_the_first_report(monkeypatch):
    session, calls = new_session(), []

    def struck_the_second_time():
        calls.append(None)
        if len(calls) == 2:
            raise TimedOut

    monkeypatch.setattr(session.modules, "forget_unfinished", struck_the_second_time)
    with pytest.raises(GrampError, match="zero"):
        session.execute(Source("input", "1 / 0"))
    assert len(calls) == 3


def test_the_time_limit_ends_a_wait_for_input():
    """The mark is under the call, where the last resort would mark the whole line."""
    with started("print(1); x := read_line()", "--timeout", "0.5") as process:
        assert process.wait(60) == 1
        assert process.stderr.read().startswith("<code>:1:16: the time limit ran out here")


def test_no_second_stop_comes_while_one_is_being_handled():
    def repair_slowly():
        try:
            while True:
                threading.get_ident()
        except TimedOut:
            watch = current_watch()
            watch.interrupted = True
            watch.check()
            threading.Event().wait(0.1)  # the waiting thread checks several times
            repaired.append(True)
            raise

    repaired = []
    with pytest.raises(TimedOut):
        run_deeply(repair_slowly, Limits(seconds=0.02))
    assert repaired


def test_a_stop_for_an_inner_limit_never_lands_outside_it(monkeypatch):
    decided = threading.Event()

    def slow_to_act(watch, real=Watch._due_stop):
        if stop := real(watch):
            decided.set()
            threading.Event().wait(0.1)
        return stop

    def task():
        with pytest.raises(TimedOut):
            run_deeply(decided.wait, Limits(seconds=0.01))
        return "went on"

    monkeypatch.setattr(Watch, "_due_stop", slow_to_act)
    assert run_deeply(task) == "went on"


def test_limits_nest_so_that_each_part_of_a_run_can_have_its_own():
    def endless():
        while True:
            threading.get_ident()

    def parts():
        for _ in range(2):
            with pytest.raises(TimedOut):
                run_deeply(endless, Limits(seconds=0.02))
        return sum(abs(n) for n in range(10**6))

    assert run_deeply(parts, Limits(seconds=60)) == 10**6 * (10**6 - 1) // 2
    with pytest.raises(TimedOut):
        run_deeply(lambda: run_deeply(endless, Limits(seconds=10**6)), Limits(seconds=0.02))


@pytest.mark.parametrize("power", ["2 ^ 10 ^ 10", "(-3) ^ 10 ^ 400", "(10 ^ 5000) ^ 10 ^ 6"])
def test_a_power_that_cannot_fit_is_refused(power):
    assert "is too large: it has more than" in failure(f"x := {power}").message


def test_a_power_that_fits_is_not():
    assert run("n := 10 ^ 30; print(1 ^ n, (-1) ^ (n + 1), 0 ^ n, 2 ^ -2)") == "1 -1 0 0.25\n"


def test_work_in_steps_gives_what_python_gives(monkeypatch):
    monkeypatch.setattr(arithmetic, "_QUICK_DIGITS", 3)
    for text in ("1000000007", "  -000123456789 ", "+90000", "     5", "-00001"):
        assert arithmetic.read_integer(text) == int(text)
    monkeypatch.setattr(sorting, "_MOST_AT_ONCE", 3)
    items = random.Random(0).sample(range(-50, 50), 100)
    for options in ({}, {"key": abs}, {"key": abs, "reverse": True}):
        assert sorting.sorted_in_steps(items, **options) == sorted(items, **options)


def test_a_file_that_heeds_no_signal_fails_alone(folder):
    (folder / "a.gramp").write_text(
        f'{DEAF}test "first" do assert true end\ntest "stuck" do\n  x := A = B\nend'
    )
    (folder / "b.gramp").write_text('test "next" do assert true end')
    output = gramp("test", "--timeout", 1, ".").stdout
    assert output.startswith("a.gramp .F\nb.gramp .\n")
    assert "a.gramp:4:3: the time limit ran out here\n    x := A = B\n" in output
    assert "FAILED a.gramp::stuck" in output


def started(code, *options):
    """The command, once its program has printed a line."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | {"text": True}
    call = [*COMMAND, *options, "-e", code]
    process = subprocess.Popen(call, env=environment(PYTHONUNBUFFERED="1"), **pipes)
    process.stdout.readline()
    return process


@pytest.mark.parametrize("work", ["while true do end", "x := 7 ^ 10 ^ 9", "x := A = B"])
def test_ctrl_c_has_status_130_and_shows_the_place(work):
    with started(f"{DEAF}print(1); {work}") as process:
        threading.Event().wait(0.1)
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate(timeout=60)
    assert process.returncode == 130
    assert re.match(r"<code>:2:\d+: interrupted\n", errors)
    assert errors.startswith("<code>:2:1:") == (work == "x := A = B")  # only that is killed


def test_ctrl_c_stops_long_arithmetic_at_the_prompt_each_time():
    with started("kept := 7; print(1); x := 7 ^ 10 ^ 9", "-i") as process:
        for following in ("print(2); x := 7 ^ 10 ^ 9", "print(kept)"):
            threading.Event().wait(0.1)
            process.send_signal(signal.SIGINT)
            print(following, file=process.stdin, flush=True)
            printed = process.stdout.readline()
        errors = process.communicate(timeout=60)[1]
    assert (printed, errors.count(": interrupted\n"), process.returncode) == ("7\n", 2, 0)


def test_the_fork_gives_no_warning():
    done = gramp("-e", "print(1)", PYTHONWARNINGS="always")
    assert (done.stdout, done.stderr) == ("1\n", "")


@on_linux
@pytest.mark.parametrize("options", [[], ["-i"]])
def test_a_killed_command_leaves_nothing_running(options):
    with started(f"{DEAF}print(1); x := A = B", *options) as process:
        process.kill()
        assert process.communicate(timeout=60) == ("", "")  # the pipes end only with the child


@on_linux
def test_the_memory_limit_holds_by_any_route_and_the_prompt_goes_on():
    routes = [
        WALK,
        'procedure f()\n  s := "ab"; while true do s := s + s end\nend\nf()',
        "L := [0]; while true do L := L + L end",
        "L := list(1..10 ^ 8)",
        "L := []; while true do push(L, {|L|}) end",
    ]
    last = "L := nil\nprint(kept, sum(i for i in 1..10 ^ 6))"
    done = capped("--memory", 100, "-i", stdin="\n".join(["kept := 7", *routes, last]))
    stops = re.findall(r"(?m)^<input \d+>:\d+:\d+: the program ran out of memory$", done.stderr)
    assert len(stops) == done.stderr.count("the limit is 100 MB") == len(routes)
    assert done.stdout == "7 500000500000\n"


@on_linux
def test_one_huge_request_is_refused_before_it_is_met():
    before = resource.getrlimit(resource.RLIMIT_DATA)
    limits = Limits(memory=memory.ProcessMemoryLimit(memory.usage().resident // MEGABYTE + 20))
    with pytest.raises(MemoryError) as caught:
        run_deeply(lambda: bytearray(300 * MEGABYTE), limits)
    assert caught.traceback[-1].name == "<lambda>"  # and not a check afterwards
    assert resource.getrlimit(resource.RLIMIT_DATA) == before


@on_linux
def test_running_out_of_memory_costs_only_its_test(folder):
    (folder / "a.gramp").write_text(
        'test "greedy" do L := list(1..5 * 10 ^ 6); assert true end\n'
        'test "modest" do assert sum(i for i in 1..10 ^ 6) > 0 end'
    )
    done = capped("test", "--memory", 60, ".")
    assert done.stdout.startswith("a.gramp F.\n")
    assert "a.gramp:1:23: the program ran out of memory" in done.stdout


@on_linux
def test_under_ulimit_the_stack_leaves_room_and_running_out_is_plain():
    done = capped("-e", f"L := list(1..4 * 10 ^ 6); print(|L|)\n{WALK}", megabytes=500)
    assert done.stdout == "4000000\n"
    assert re.match(r"<code>:2:\d+: the program ran out of memory\n", done.stderr)

"""A Python program that calls Gramp keeps its signals, its streams and its settings."""

import asyncio
import gc
import io
import os
import random
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest

import gramp
from gramp.cli import main
from gramp.compiler import pipeline
from tests.support import environment

resource = pytest.importorskip("resource")

BUSY = "t := 0; for i in 1..3 * 10 ^ 6 do t := t + i end"
DEEP = "procedure f(n) return if n = 0 then bottom() else f(n - 1) end; f(50_000)"


@pytest.fixture
def handle():
    """Sets the host's handler of SIGUSR1, and gives a function that sends that signal."""

    def handle(handler):
        signal.signal(signal.SIGUSR1, lambda *_: handler())
        return lambda: os.kill(os.getpid(), signal.SIGUSR1)

    usual = signal.getsignal(signal.SIGUSR1)
    yield handle
    signal.signal(signal.SIGUSR1, usual)


def process_state():
    handlers = [*map(signal.getsignal, signal.valid_signals())]
    timers = [*map(signal.getitimer, (signal.ITIMER_VIRTUAL, signal.ITIMER_PROF))]
    return os.getpid(), handlers, timers, resource.getrlimit(resource.RLIMIT_DATA)


def test_an_event_loop_hears_only_its_own_signals():
    async def host():
        heard = asyncio.Event()
        asyncio.get_running_loop().add_signal_handler(signal.SIGUSR1, heard.set)
        gramp.evaluate(f"{BUSY}; send()", send=lambda: os.kill(os.getpid(), signal.SIGUSR1))
        await asyncio.wait_for(heard.wait(), 60)

    asyncio.run(host())
    reading, writing = os.pipe2(os.O_NONBLOCK)
    usual = signal.set_wakeup_fd(writing)
    gramp.Session(timeout=60).evaluate(BUSY)
    signal.set_wakeup_fd(usual)
    os.close(writing)
    with open(reading, "rb") as woken:
        assert woken.read() == b""


def test_a_handler_runs_on_the_main_thread(handle):
    threads = []
    send = handle(lambda: threads.append(threading.current_thread()))
    gramp.evaluate("send(); while not heard() do end", send=send, heard=lambda: bool(threads))
    assert threads == [threading.main_thread()]


@pytest.mark.parametrize("error", [SystemExit, TimeoutError, KeyboardInterrupt])
def test_what_a_handler_raises_stops_the_run_and_reaches_the_host(error, handle):
    def handler():
        raise error

    session = gramp.Session()
    with pytest.raises(error):
        session.evaluate("n := 0; send(); while true do n := n + 1 end", send=handle(handler))
    assert session.evaluate(f"m := n; {BUSY}; m = n") is True


def test_the_process_is_untouched_during_a_run(monkeypatch):
    class Output(io.StringIO):
        def write(self, text):
            seen.append(process_state())

    seen, before = [], process_state()
    monkeypatch.setattr(sys, "stdout", Output())
    gramp.Session(timeout=60).evaluate("print(1)")
    assert main(["--timeout", "60", "--memory", "100000", "-e", "print(1)"]) == 0
    assert seen == [before, before]


def test_the_settings_are_put_back():
    def settings():
        limits = sys.getrecursionlimit(), sys.get_int_max_str_digits(), threading.stack_size()
        return limits, random.getstate(), gc.get_threshold(), gc.isenabled()

    before = settings()
    code = f"bottom := random; seed(3); {DEEP}"
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(gramp.evaluate, [code] * 8))) == 1
    with pytest.raises(gramp.GrampError):
        gramp.evaluate("1 / 0")
    assert settings() == before


def test_main_prints_utf8_and_gives_the_stream_back(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="ascii", errors="replace")
    monkeypatch.setattr(sys, "stdout", stream)
    assert main(["-e", 'print("∈")']) == 0
    assert stream.buffer.getvalue() == "∈\n".encode()
    assert (stream.encoding, stream.errors) == ("ascii", "replace")


def test_main_leaves_a_failed_output_as_it_is(monkeypatch):
    reading, writing = os.pipe()
    os.close(reading)
    pipe = os.fstat(writing)
    with pytest.raises(BrokenPipeError), open(writing, "w") as stream:
        monkeypatch.setattr(sys, "stdout", stream)
        assert main(["-e", "print(1)"]) == 0
        assert os.path.samestat(os.fstat(writing), pipe)


def test_main_marks_from_any_thread_without_forking_the_host(folder, monkeypatch, capsys):
    (folder / "tests.gramp").write_text('test "one" do assert submission.f() = 1 end')
    (folder / "ann.gramp").write_text("f := fn() => 1")
    monkeypatch.setattr(os, "fork", None)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(main, ["grade", "tests.gramp", "ann.gramp"]).result() == 0
    assert "ann 1 1" in " ".join(capsys.readouterr().out.split())


def test_one_sessions_stop_and_end_leave_another_its_depth():
    def bottom():
        with ThreadPoolExecutor(1) as pool:
            other = pool.submit(gramp.Session(timeout=0.05).evaluate, "while true do end")
            return "time limit" in other.exception().message

    code = "procedure f(n) return if n = 0 then 7 else f(n - 1) end; (bottom(), f(50_000))"
    assert gramp.evaluate(code, bottom=bottom) == (True, 7)


def test_two_sessions_that_compile_at_once_leave_the_warnings_on(monkeypatch):
    """The second tries to start compiling before the first has ended, and ends after it."""

    def overlapping(*arguments, **options):
        if second:
            overlap.set()
            first_ended.wait(60)
        else:
            second.append(pool)
            pool.submit(gramp.evaluate, "2")
            overlap.wait(0.3)
        return compile(*arguments, **options)

    gramp.evaluate("0")
    second, overlap, first_ended = [], threading.Event(), threading.Event()
    before = list(warnings.filters)
    monkeypatch.setattr(pipeline, "compile", overlapping, raising=False)
    with ThreadPoolExecutor(1) as pool:
        gramp.evaluate("1")
        first_ended.set()
    assert overlap.is_set() and warnings.filters == before


def test_shrinking_silences_only_its_own_run(capsys):
    def holds(n):
        with ThreadPoolExecutor(1) as pool:
            calls.append(pool.submit(gramp.evaluate, 'print("other")').result())
        return n < 3

    calls = []
    claim = """procedure c(G) print("own"); return holds(|G.V|) end
    assert ∀ G ∈ sample_graphs(6) : c(G)"""
    with pytest.raises(gramp.GrampError, match="assertion failed"):
        gramp.evaluate(claim, holds=holds)
    lines = capsys.readouterr().out.split()
    assert lines.count("other") == len(calls) > lines.count("own") > 0


@pytest.mark.slow
def test_workers_start_without_the_host_loading_the_process_folder():
    code = """
import sys, gramp, loky
from gramp.parallel import spreading
spreading.TRIAL_SECONDS, loky.cpu_count, spreading.ParallelCall._run_here = 0, lambda: 2, None
print(gramp.evaluate("parallel_map(abs, [-1, -2])"), "gramp.process" in sys.modules)
"""
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment(), text=True)
    assert printed == "[1, 2] False\n"

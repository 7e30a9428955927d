"""A real Dask scheduler with two workers, which these tests start on the loopback address."""

import json
import socket
import subprocess
import sys
import threading

import pytest

from gramp.base.errors import GrampError
from gramp.parallel import cluster
from tests.parallel.programs import assert_all_as_in_place, printed, session_with
from tests.parallel.test_processes import until
from tests.support import environment, gramp

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture
def dask(folder):
    started = []

    def start(part, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{part}", *LOOPBACK, *options]
        with open(folder / "dask.log", "a") as log:
            started.append(subprocess.Popen(command, env=environment(), stderr=log))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()


def failure(session, code):
    with pytest.raises(GrampError) as caught:
        printed(session, code)
    return caught.value


@pytest.mark.slow
def test_a_scheduler_with_two_workers(dask, folder, monkeypatch):
    distributed = pytest.importorskip("distributed")
    file = folder / "scheduler.json"
    scheduler = dask("scheduler", "--port", "0", "--scheduler-file", file)
    until(lambda: file.exists() and file.read_text().endswith("}"))
    address = json.loads(file.read_text())["address"]
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "SECONDS_WITHOUT_WORKERS", 0)
        error = failure(session_with(cluster=address), "parallel_map(abs, [1])")
        assert error.message.endswith("has no workers")

    workers = [dask("worker", address, "--no-nanny", "--nthreads", "1") for _ in range(2)]
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=90)
    assert_all_as_in_place(session_with(cluster=address, timeout=120))

    endless = "procedure f(x) while true do end end; parallel_map(f, 1..9)"
    error = failure(session_with(cluster=address, timeout=3), endless)
    assert error.message == "the time limit ran out here"

    # One worker now differs, as one would that joined after the start.
    code = "procedure f(x) start := clock(); while clock() < start + 0.3 do end end"
    with distributed.Client(address, set_as_default=False) as client:
        other = list(client.nthreads())[:1]
        change = "import gramp.parallel.cluster as c; c.__version__ = {!r}".format
        client.run(exec, change("0.0.1"), {}, workers=other)
        error = failure(session_with(cluster=address), f"{code}; parallel_map(f, 1..20)")
        assert error.message.startswith(f"a worker of {address} has Gramp 0.0.1 on Python")
        client.run(exec, change(cluster.__version__), {}, workers=other)

    # Both are free again, and each holds an item when one of them is killed.
    code = """procedure f(x)
      save(path_graph(1), str(x) + ".json"); start := clock()
      while clock() < start + 0.5 do end
      return x * x
    end
    print(parallel_map(f, 1..8))"""

    def kill_one():
        until(lambda: len(list(folder.glob("[0-9].json"))) >= 3)
        workers[0].kill()

    killer = threading.Thread(target=kill_one)
    killer.start()
    done = gramp("--cluster", address, "-e", code)
    killer.join()
    assert workers[0].wait(5) != 0
    assert (done.stdout, done.stderr) == ("[1, 4, 9, 16, 25, 36, 49, 64]\n", "")

    threading.Thread(target=lambda: until((folder / "on.json").exists) or scheduler.kill()).start()
    endless = endless.replace("while", 'save(path_graph(1), "on.json"); while')
    assert "was lost" in failure(session_with(cluster=address), endless).message


@pytest.mark.slow
def test_a_socket_that_is_no_scheduler(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{own.getsockname()[1]}"
        error = failure(session_with(cluster=address), "parallel_map(abs, [1])")
    assert error.message == f"no Dask scheduler answers at {address}"


def test_without_dask(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    error = failure(session_with(cluster="unused"), "parallel_map(abs, [1])")
    assert "[cluster]" in error.hint

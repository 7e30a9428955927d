"""The conditions of Windows, macOS and a browser, simulated."""

import ctypes
import errno
import io
import os
import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest

from gramp import cli
from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.commands import console
from gramp.process import memory
from gramp.runtime.limits import MEGABYTE as MB
from gramp.runtime.session import Interrupted
from tests.support import ROOT, failure, new_session, run

ENDLESS = "procedure f(n) return f(n) end; f(1)"


def stopped(code, timeout=0.05, before=lambda: None):
    session = new_session(timeout=None)
    session.execute(Source("script", f"procedure work() {code} end"))
    session.timeout = timeout
    with pytest.raises((GrampError, Interrupted)) as caught:
        session.guarded(lambda: (before(), session.variables["work"]()))
    return str(getattr(caught.value, "error", caught.value))


def test_without_threads(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    usual = sys.getrecursionlimit(), sys.gettrace()
    assert run("procedure f(n) return if n = 0 then 7 else f(n - 1) end; print(f(1500))") == "7\n"
    assert "it does not seem to end" in failure(ENDLESS).message
    assert stopped("while true do end").startswith("script:1:")
    assert (sys.getrecursionlimit(), sys.gettrace()) == usual


def test_a_stack_of_under_256_mib_still_tells_endless_recursion(monkeypatch):
    def stack_size(size=0, real=threading.stack_size):
        if size >= 256 * MB:  # THREAD_MAX_STACKSIZE in CPython's thread_nt.h
            raise ValueError(f"size not valid: {size} bytes")
        return real(size)

    monkeypatch.setattr(threading, "stack_size", stack_size)
    error = failure(ENDLESS)
    assert "it does not seem to end" in error.message
    assert "(131," in error.calls[0]


def test_ctrl_c_is_heard_where_it_cannot_end_a_wait(monkeypatch):
    """There, the main thread sees it only when the wait is over."""
    pressed = []

    def wait(event, timeout=None, real=threading.Event.wait):
        result = real(event, 5 if timeout is None else timeout)
        if pressed and timeout is not None:
            raise pressed.pop()
        return result

    monkeypatch.setattr(threading.Event, "wait", wait)
    report = stopped("while true do end", 4, lambda: pressed.append(KeyboardInterrupt))
    assert report.startswith("script:1:") and "interrupted" in report


@pytest.fixture
def pretend(monkeypatch):
    def pretend(platform, **functions):
        monkeypatch.setattr(memory, "system_library", lambda: SimpleNamespace(**functions))
        monkeypatch.setattr(sys, "platform", platform)

    return pretend


def filling(position, offset, value):
    """A system call that writes a 64-bit number into one argument, at its header's offset."""

    def call(*arguments):
        assert ctypes.sizeof(arguments[position]) >= offset + 8
        ctypes.c_uint64.from_buffer(arguments[position], offset).value = value

    return call


def test_memory_on_windows(pretend):
    used, total = filling(1, 16, 77 * MB), filling(0, 8, 6000 * MB)
    pretend("win32", K32GetProcessMemoryInfo=used, GlobalMemoryStatusEx=total)
    assert (memory.usage().resident, memory.default_megabytes()) == (77 * MB, 3000)


def test_memory_on_macos(pretend):
    sizes = iter(range(0, 10**12, 60 * MB))
    session = new_session(timeout=20)
    session.execute(Source("script", "procedure work() while true do end end"))
    session.memory = memory.ProcessMemoryLimit(100)
    pretend("darwin", proc_pid_rusage=lambda *call: filling(2, 72, next(sizes))(*call))
    with pytest.raises(GrampError, match=r"script:1:\d+: the program ran out of memory"):
        session.guarded(session.variables["work"])
    total = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    assert memory.default_megabytes() == pytest.approx(total / 2 / MB, abs=1)


def test_the_default_limit_heeds_a_container(monkeypatch):
    files = {
        "/proc/meminfo": "MemTotal: 9000000 kB MemAvailable: 8192000 kB",
        "/proc/self/cgroup": "0::/course/student",
        "/sys/fs/cgroup/course/student/memory.max": "max",
    }
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(memory, "_words", lambda path: files.get(path, "").split())
    assert memory.default_megabytes() == 6000
    files["/sys/fs/cgroup/course/memory.max"] = str(400 * MB)
    assert memory.default_megabytes() == 300


def test_without_fork_the_command_runs_in_its_own_process(monkeypatch, capsys):
    monkeypatch.delattr(os, "fork")
    monkeypatch.setattr(sys, "unraisablehook", sys.unraisablehook)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.setattr(sys, "argv", ["gramp", "-e", "print(6 * 7)"])
    assert (cli.main(), capsys.readouterr().out) == (0, "42\n")


def test_the_classic_console_is_switched_to_escape_codes(monkeypatch):
    switched, terminal = [], SimpleNamespace(isatty=lambda: True)
    colorama = SimpleNamespace(just_fix_windows_console=lambda: switched.append(sys.platform))
    monkeypatch.setitem(sys.modules, "colorama", colorama)
    monkeypatch.setattr(sys, "stderr", terminal)
    for platform in ("darwin", "win32"):
        monkeypatch.setattr(sys, "platform", platform)
        with console.prepared_streams():
            pass
    assert switched == ["win32"]


@pytest.mark.parametrize("failing", ["write", "flush"])
def test_a_closed_pipe_may_be_an_invalid_argument(failing, monkeypatch, capsys):
    def fail(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", type("Pipe", (io.StringIO,), {failing: fail})())
    assert (cli.main(["-e", "print(1)"]), capsys.readouterr().err) == (0, "")


def test_save_leaves_a_read_only_file_alone(folder):
    kept = folder / "kept.txt"
    kept.write_text("1 2\n")
    kept.chmod(0o444)
    assert "it is read-only" in failure('save(path_graph(5), "kept.txt")').message
    assert (kept.read_text(), os.listdir()) == ("1 2\n", ["kept.txt"])


def test_make_refuses_an_old_python_and_mends_what_one_left(tmp_path):
    def make(python):
        call = ["make", "-C", ROOT, f"PYTHON={python}", f"VENV={venv}", f"{venv}/has-python"]
        return subprocess.run(call, capture_output=True, text=True)

    def python(path, version):
        """Claims that version, and only notes what `-m venv` was asked."""
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(
            f'#!/bin/sh\n[ "$1" = -m ] && exec echo asked "$@"\n'
            f'exec "{sys.executable}" -c "import sys; sys.version_info = {version}; $2"\n'
        )
        path.chmod(0o755)
        return path

    venv = tmp_path / "venv"
    refused = make(python(tmp_path / "old", (3, 9)))
    assert "Gramp needs Python 3.11 or later, not 3.9" in refused.stderr
    assert (refused.returncode, "asked" in refused.stdout, venv.exists()) == (2, False, False)
    python(venv / "bin" / "python", (3, 9))
    (venv / "pyvenv.cfg").touch()
    assert f"asked -m venv --clear {venv}" in make(python(tmp_path / "new", (3, 14))).stdout

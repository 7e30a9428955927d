"""The `gramp` command."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Sequence
from functools import partial

from gramp.base.errors import GrampError, GrampWarning, closest, counted
from gramp.base.source import Source
from gramp.base.storage import describe_os_error, is_closed_pipe
from gramp.builtins import BUILTINS
from gramp.commands import console
from gramp.commands.destinations import check_destination, write_report
from gramp.commands.options import COMMANDS, USAGE, Options, UsageError
from gramp.process.memory import ProcessMemoryLimit, default_megabytes
from gramp.process.supervisor import supervised
from gramp.runtime.host import Host
from gramp.runtime.session import Interrupted, Session
from gramp.syntax.files import MAX_SCRIPT_BYTES, decode_script, find_scripts, read_script
from gramp.version import __version__

SUCCESS, FAILURE, WRONG_CALL, INTERRUPTED = 0, 1, 2, 130


def main(words: Sequence[str] | None = None) -> int:
    """Runs the command, and gives its exit status.

    Without `words`, the process is the command's own. With them it is a host's, and is left alone.
    """
    hosted = words is not None
    if not hosted:
        sys.unraisablehook = console.report_unraisable
        # Otherwise numpy reserves tens of MB for each core, which counts against the limits.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with console.prepared_streams():
        try:
            status = _reporting_errors(sys.argv[1:] if words is None else words, hosted)
            sys.stdout.flush()
        except KeyboardInterrupt:
            return INTERRUPTED
        except OSError as error:
            if not hosted:
                console.discard_output()
            if is_closed_pipe(error):  # the reader has seen enough, as in `gramp x | head`
                return SUCCESS
            console.print_error(GrampError(f"cannot write the output: {describe_os_error(error)}"))
            return FAILURE
    return status


def _reporting_errors(words: Sequence[str], hosted: bool) -> int:
    try:
        options = Options(words, hosted)
        return _COMMANDS[options.command](options)
    except UsageError as error:
        console.print_error(GrampError(str(error), hint="gramp --help shows how it is called"))
        return WRONG_CALL
    except GrampError as error:
        console.print_error(error)
        return FAILURE
    except Interrupted as interruption:
        console.print_error(interruption.error)
        return INTERRUPTED


def _session(options: Options, arguments: Sequence[str] = ()) -> Session:
    megabytes = options.memory or (None if options.hosted else default_megabytes())
    memory = ProcessMemoryLimit(megabytes, capped=not options.hosted) if megabytes else None
    host = Host(arguments, options.seed)
    host.quiet, host.jobs, host.cluster = options.quiet, options.jobs, options.cluster
    return Session(BUILTINS, host, options.timeout, memory)


def _carry_out(options: Options, source: Source | None, task: Callable[[], object]) -> None:
    """Runs a script's task, or with no source the prompt's, which has no time limit as a whole."""
    if options.hosted:
        task()
    else:
        supervised(lambda tell: task(), source, options.timeout if source else None)


def _program(options: Options) -> tuple[Source | None, list[str]]:
    """The program that the call names, if any, and its arguments."""
    if options.code is not None:
        return Source("<code>", options.code), options.operands
    if not options.operands and (options.stay or (sys.stdin and sys.stdin.isatty())):
        return None, []
    path, *arguments = options.operands or ["-"]
    if path == "-":
        data = sys.stdin.buffer.read(MAX_SCRIPT_BYTES + 1) if sys.stdin else b""
        return Source("<stdin>", decode_script(data, "<stdin>")), arguments
    if not os.path.exists(path) and path.isalpha() and (near := closest(path, COMMANDS)):
        raise UsageError(f"there is no file or command `{path}`; did you mean `{near}`?")
    return read_script(path), arguments


def _run(options: Options) -> int:
    source, arguments = _program(options)
    session = _session(options, arguments)
    if source is None or options.stay:
        from gramp.repl.shell import Shell

        _carry_out(options, None, lambda: Shell(session).run(source))
    else:
        _carry_out(options, source, lambda: session.run_script(source))
    return SUCCESS


def _trace(options: Options) -> int:
    from gramp.trace.slides import Slides
    from gramp.trace.writing import trace

    given = options.of_trace.get
    slides = (
        None
        if (tex := given("--slides")) is None
        else Slides(tex, given("--lines"), given("--steps"))
    )
    source, arguments = _program(options)
    assert source is not None
    session = _session(options, arguments)
    run = partial(session.run_script, source)
    _carry_out(options, source, lambda: trace(session, source, run, given("-o"), slides))
    return SUCCESS


def _profile(options: Options) -> int:
    from gramp.trace.profile import profile

    source, arguments = _program(options)
    assert source is not None
    session = _session(options, arguments)
    _carry_out(options, source, lambda: profile(session, lambda: session.run_script(source)))
    return SUCCESS


def _test(options: Options) -> int:
    from gramp.commands.testing import have_passed, run_tests

    paths = find_scripts(options.operands or ["."])
    if (junit := options.reports.get("--junit")) is not None:
        check_destination(junit)
    outcomes = run_tests(paths, lambda: _session(options), None if options.hosted else supervised)
    if junit is not None:
        from gramp.commands.junit import as_junit

        write_report(junit, as_junit(outcomes))
    return SUCCESS if have_passed(outcomes) else FAILURE


def _grade(options: Options) -> int:
    if options.hosted:  # the marker must fork, and a fork of a host would share its signals
        return _in_new_process(options.words)
    from gramp.grading.command import grade

    grade(options)
    return SUCCESS


def _in_new_process(words: Sequence[str]) -> int:
    import subprocess

    call = [sys.executable, "-P", "-m", "gramp", *words]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))}
    done = subprocess.run(call, env=environment, capture_output=True, encoding="utf-8")
    sys.stderr.write(done.stderr)
    sys.stdout.write(done.stdout)
    return done.returncode


def _latex(options: Options) -> int:
    from gramp.pictures.latex.pseudocode import typeset

    path, *name = options.operands
    print(typeset(read_script(path), name[0] if name else None, Host().warn))
    return SUCCESS


def _check(options: Options) -> int:
    paths = find_scripts(options.operands)
    if not paths:
        raise GrampError(f"there is no .gramp file in {', '.join(options.operands)}")
    mistakes = warnings = 0
    for path in paths:
        try:
            errors = _session(options).check(read_script(path))
        except GrampError as error:
            errors = [error]
        for each in errors:
            if options.quiet and isinstance(each, GrampWarning):
                continue
            console.print_error(each)
            warnings += isinstance(each, GrampWarning)
            mistakes += not isinstance(each, GrampWarning)
    found = counted(mistakes, "mistake") if mistakes else "no mistakes"
    found += f" and {counted(warnings, 'warning')}" if warnings else ""
    print(f"{found} in {counted(len(paths), 'file')}")
    return FAILURE if mistakes else SUCCESS


def _format(options: Options) -> int:
    from gramp.formatter.command import format_paths

    given = options.switches
    done = format_paths(
        options.operands,
        "--check" in given,
        "signs" if "--signs" in given else "words" if "--words" in given else None,
        console.print_error,
    )
    return SUCCESS if done else FAILURE


def _lsp(options: Options) -> int:
    from gramp.lsp.server import serve

    return SUCCESS if serve() else FAILURE


def _doc(options: Options) -> int:
    from gramp.help.topics import help_on

    print(help_on(" ".join(options.operands) or None, _session(options)))
    return SUCCESS


def _printing(text: str) -> Callable[[Options], int]:
    def command(options: Options) -> int:
        print(text)
        return SUCCESS

    return command


_COMMANDS = {
    "run": _run,
    "test": _test,
    "grade": _grade,
    "latex": _latex,
    "check": _check,
    "format": _format,
    "lsp": _lsp,
    "doc": _doc,
    "trace": _trace,
    "profile": _profile,
    "help": _printing(USAGE),
    "version": _printing(f"gramp {__version__}"),
}

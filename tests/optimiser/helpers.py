"""Running a program with the optimiser and without it."""

import io
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.compiler.emit.translator import Translator
from gramp.compiler.interface import Mode
from gramp.compiler.pipeline import compile_source
from gramp.runtime.modules import Namespace
from gramp.runtime.units import Unit
from gramp.syntax.parser import parse
from gramp.trace.watching import Watcher, watching
from tests.support import new_session

SETUP = "G := graph {1 -- 2 -- 3 -- 1, 3 -- 3}; e := edge(G, 1, 2); H := heap(); push(H, 5, 1)\n"
VALUES = [
    *(
        "0",
        "1",
        "3",
        "-1",
        "2.5",
        "infinity",
        "infinity - infinity",
        "10 ^ 400",
        "fraction(1, 2)",
        '"1"',
        '""',
    ),
    *("true", "nil", "{}", "{1, 2}", "G.V", "G.E", "[]", "[2, 1]", "(1, 2)", "(1, [])", "{1: 2}"),
    *("1..2", "G", "digraph {1 -> 2 -> 2}", "e", "record(u := 1, weight := 2)", "fn(x) => x"),
    *("(x for x in 1..2)", "stack([1])", "queue()", "queue([1, 2])", "H", "heap()"),
]


def _outcome(session, task):
    """What it prints, and the message and line of its error."""
    with redirect_stdout(io.StringIO()) as output:
        try:
            session.guarded(task)
        except GrampError as error:
            assert "fault of its own" not in error.message
            assert "Python" not in error.message
            return output.getvalue(), error.message, error.line
    return output.getvalue(), None, None


def outcome(code, optimise=True, mode=Mode.SCRIPT):
    session, source = new_session(), Source("script", code)

    def task():
        surroundings = session.modules.surroundings(source, mode, {})
        translator = partial(Translator, optimise=optimise)
        compiled = compile_source(source, surroundings, False, translator)
        Namespace(session.modules).run(Unit(source, compiled, surroundings))

    return _outcome(session, task)


def procedure_of(code):
    """The outcome of the code's one procedure, as a function of its argument."""
    session = new_session()
    session.execute(Source("script", code))
    (procedure,) = session.variables.values()
    return lambda argument: _outcome(session, lambda: procedure(argument))


def _as_import(code):
    with TemporaryDirectory() as folder:
        Path(folder, "program.gramp").write_text(code, "utf-8")
        session, source = new_session(), Source("main", 'import "program.gramp"', f"{folder}/main")
        return _outcome(session, lambda: session.run_script(source))


def _traced(code):
    session = new_session()
    with watching(session, Watcher(touches=True)):
        return _outcome(session, lambda: session.run_script(Source("script", code)))


def _at_prompt(code):
    """Each statement is an input of its own, on the line that it has in the script."""
    session, source = new_session(), Source("script", code)

    def task():
        for statement in parse(source).body:
            start, stop = statement.span
            text = "\n" * (source.line_of(start) - 1) + code[start:stop]
            session.execute(Source("script", text), value_wanted=False)

    return _outcome(session, task)


def assert_all_ways_agree(code, turn):
    """Compares a plain run with a script, and with one other way to run it, by turns."""
    plain = assert_optimising_changes_nothing(code)
    is_slow_to_trace = code.startswith("import") and turn % 5  # the library is compiled again
    way = (_at_prompt, _as_import, _at_prompt if is_slow_to_trace else _traced)[turn % 3]
    assert way(code) == plain, code
    return plain


def assert_optimising_changes_nothing(code, mode=Mode.SCRIPT):
    plain = outcome(code, optimise=False)
    assert outcome(code, mode=mode) == plain, code
    return plain

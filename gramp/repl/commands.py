"""The REPL's own commands, which start with a colon."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Container
from time import perf_counter
from typing import NamedTuple

from gramp.base.errors import GrampError, GrampWarning, closest, counted
from gramp.base.source import Source
from gramp.base.storage import describe_os_error, write_atomically
from gramp.commands.console import print_code, print_error
from gramp.help.topics import help_on, require_entry
from gramp.repl.workspace import Workspace
from gramp.syntax.files import read_script
from gramp.values.display import show, summary

_KEYS = """\
Enter goes on while a block or bracket is open; Alt-Enter runs the input as it is.
Tab completes, also \\in and \\oplus to their signs. Ctrl-R searches the history.
Ctrl-C stops a computation and keeps your variables. _ is the last value shown."""

_BARE = re.compile(r'(help|exit|quit)(?:\s*\(\s*"?([^()"]*)"?\s*\)|\s+([^\s:=]+))?;?')


class Command(NamedTuple):
    operand: str  # in brackets if it may be left out
    summary: str
    action: Callable[[Workspace, str], None]


def as_command(text: str, variables: Container[str]) -> tuple[str, str] | None:
    """The command and its operand. A bare `help`, `exit` or `quit` counts, unless it is defined."""
    text = text.strip()
    if text.startswith(":") and not text.startswith(":="):
        name, *operand = text.split(None, 1)
        return name[1:], "".join(operand)
    if text.startswith("?"):
        return "help", text[1:].strip()
    if (bare := _BARE.fullmatch(text)) and bare[1] not in variables:
        return ("help", (bare[2] or bare[3] or "").strip()) if bare[1] == "help" else ("quit", "")
    return None


def carry_out(workspace: Workspace, name: str, operand: str) -> None:
    name = {"q": "quit", "exit": "quit", "h": "help", "?": "help", "doc": "help"}.get(name, name)
    if name not in COMMANDS:
        near = closest(name, COMMANDS)
        hint = f"did you mean :{near}?" if near else ":help lists the commands"
        raise GrampError(f"there is no command :{name}", hint=hint)
    command = COMMANDS[name]
    if not command.operand.startswith("[") and bool(operand) != bool(command.operand):
        raise GrampError(f"write :{name} {command.operand or 'with nothing after it'}")
    command.action(workspace, operand)


def file_name(operand: str) -> str:
    quoted = len(operand) > 1 and operand[0] == operand[-1] and operand[0] in "\"'"
    return os.path.expanduser(operand[1:-1] if quoted else operand)


def _help(workspace: Workspace, name: str) -> None:
    if name == "all":
        print(help_on(None, workspace.session))
    elif name and not (name.startswith(":") and name[1:] in COMMANDS):
        print(help_on(name.removesuffix("()"), workspace.session))
    else:
        for each, command in COMMANDS.items():
            print(f"  {f':{each} {command.operand}':16}{command.summary}")
        print(f"\n{_KEYS}\n\nTry :help all for every name, :help for, :help bfs or :help maxcut.")


def _source(workspace: Workspace, name: str) -> None:
    entry = require_entry(name, workspace.session)
    if entry.code is None:
        message = f"`{name}` is not a procedure written in Gramp ({entry.origin})"
        raise GrampError(message, hint=f":help {name} describes it")
    comment = "".join(f"# {line}".rstrip() + "\n" for line in entry.prose.splitlines())
    print_code(comment + entry.code)


def _vars(workspace: Workspace, _: str) -> None:
    variables = workspace.session.variables
    width = max(map(len, variables), default=0)
    for name, value in variables.items():
        text = workspace.session.guarded(lambda value=value: show(value, 40))  # type: ignore[misc]
        print(f"  {name:{width}}  {text}" + (f"  ({summary(value)})" if "…" in text else ""))
    if not variables:
        print("no variables yet")


def _load(workspace: Workspace, operand: str) -> None:
    workspace.evaluate(read_script(file_name(operand)), show_value=False)


def _save(workspace: Workspace, operand: str, replace: bool = False) -> None:
    path = file_name(operand)
    if not replace and os.path.isfile(path) and path not in workspace.saved_paths:
        raise GrampError(f"{path} exists already", hint=f":save! {operand} replaces it")
    seed = workspace.session.host.first_seed
    external = {*workspace.session.modules.builtins, *workspace.session.namespace.imported}
    script = f"seed({seed})\n" if seed else ""
    script += workspace.transcript.script(os.path.dirname(path), external)
    try:
        write_atomically(path, script.encode(errors="replace"))
    except (OSError, ValueError) as error:
        raise GrampError(f"cannot write {path}: {describe_os_error(error)}") from None
    workspace.saved_paths.add(path)
    print(f"saved {counted(len(workspace.transcript), 'input')} to {path}")
    if workspace.transcript.has_gaps:
        print("what an input changed before it failed is left out, so results may differ")
    found = workspace.session.check(Source(path, script, path))
    if mistakes := [each for each in found if not isinstance(each, GrampWarning)]:
        print("mend this before it can run as a script:")
        for mistake in mistakes:
            print_error(mistake)


def _time(workspace: Workspace, code: str) -> None:
    started = perf_counter()
    workspace.evaluate(workspace.next_source(code))
    seconds = perf_counter() - started
    print(f"time: {seconds:.2f} s" if seconds >= 1 else f"time: {1000 * seconds:.1f} ms")


def _trace(workspace: Workspace, code: str) -> None:
    from gramp.trace.writing import trace

    source = workspace.next_source(code)
    trace(workspace.session, source, lambda: workspace.evaluate(source), None)


def _reset(workspace: Workspace, _: str) -> None:
    workspace.reset()
    print("all variables and imports are forgotten")


def _quit(workspace: Workspace, _: str) -> None:
    raise EOFError


COMMANDS = {
    "help": Command("[NAME]", "help on a name or a sign, or a search for a word", _help),
    "source": Command("NAME", "show a procedure's Gramp", _source),
    "vars": Command("", "list your variables", _vars),
    "load": Command("FILE", "run a file here", _load),
    "save": Command("FILE", "write the inputs that succeeded as a script", _save),
    "save!": Command("FILE", "the same, over a file that exists", lambda s, f: _save(s, f, True)),
    "time": Command("EXPR", "run it, and say how long it took", _time),
    "trace": Command("EXPR", "run it, and write a page that steps through it", _trace),
    "reset": Command("", "forget all variables and imports", _reset),
    "quit": Command("", "leave", _quit),
}

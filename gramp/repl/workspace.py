"""What the inputs at a prompt share: their session, and the record of what has succeeded."""

from __future__ import annotations

import sys
from types import FunctionType

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.compiler.resolve.scopes import own_statements
from gramp.help.entries import function_entry
from gramp.repl.transcript import Transcript
from gramp.runtime.host import Host
from gramp.runtime.session import Interrupted, Session
from gramp.syntax import nodes as n
from gramp.syntax.parser import parse
from gramp.values.display import at_prompt
from gramp.values.types import FALSE


class Workspace:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.transcript = Transcript()
        self.saved_paths: set[str] = set()
        self._input_count = 0

    def next_source(self, text: str) -> Source:
        self._input_count += 1
        return Source(f"<input {self._input_count}>", text)

    def reset(self) -> None:
        old = self.session
        host = Host(old.host.arguments, old.host.first_seed)
        host.at_prompt, host.quiet = old.host.at_prompt, old.host.quiet
        host.jobs, host.cluster = old.host.jobs, old.host.cluster
        self.session = Session(old.modules.builtins, host, old.timeout, old.memory)
        self.transcript = Transcript()

    def evaluate(self, source: Source, show_value: bool = True) -> None:
        session = self.session
        program = session.guarded(lambda: parse(source, show_value))
        try:
            value = session.execute(source, show_value)
        except (GrampError, Interrupted) as failure:
            error = failure.error if isinstance(failure, Interrupted) else failure
            if error.reached is not None:
                self.transcript.add(source, program, False, error.reached)
            raise
        if show_value and any(isinstance(statement, n.Test) for statement in program.body):
            print("(a `test` runs only under `gramp test`; `assert` works here)", file=sys.stderr)
        shown = show_value and (value is not None or self._nil_is_an_answer(program))
        self.transcript.add(source, program, shown)
        if shown:
            session.assign("_", value)
            print(session.guarded(lambda: at_prompt(value)))
            match program.body[-1]:
                case n.Evaluate(value=n.Compare(operands=[n.Name(name=name), _], relations=["="])):
                    if value is FALSE and sys.stderr.isatty():
                        print(f"(`=` compares; to assign, write {name} := …)", file=sys.stderr)

    def _nil_is_an_answer(self, program: n.Program) -> bool:
        """`edge(G, 1, 9)` shows its nil; `print(1)` has nothing to show."""
        if not program.body or not isinstance(program.body[-1], n.Evaluate):
            return False
        last = program.body[-1].value
        if not isinstance(last, n.Call) or not isinstance(last.callee, n.Name):
            return not isinstance(last, n.Call | n.Conditional)
        name, session = last.callee.name, self.session
        callee = session.variables.get(name, session.namespace.builtins.get(name))
        builtin = name.removeprefix(".")
        if callee is not None and callee is session.modules.builtin_value(builtin):
            return session.modules.builtins[builtin].gives_value
        entry = function_entry(callee) if isinstance(callee, FunctionType) else None
        if entry is None or entry.code is None:
            return False
        source = Source("", entry.code)
        definition = session.guarded(lambda: parse(source)).body[0]
        assert isinstance(definition, n.Procedure)
        return any(isinstance(s, n.Return) and s.value for s in own_statements(definition.body))

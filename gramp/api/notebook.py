"""`%%gramp` cells.

A value is copied across only when one side has changed it. So a heap stays a heap, and a set keeps
its order, from one Gramp cell to the next.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from gramp.api.bridge import EdgeTuple, is_networkx_graph
from gramp.api.first_names import FIRST_NAMES
from gramp.api.session import Embedding
from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.graph.model import Graph
from gramp.graph.sets import Set
from gramp.runtime.session import Interrupted
from gramp.syntax.tokens import tokenize
from gramp.values.display import at_prompt
from gramp.values.types import Lazy, Record
from gramp.values.worklists import WorkList


class CellError(Exception):
    def _render_traceback_(self) -> list[str]:
        """IPython shows these lines in place of a traceback."""
        return str(self).split("\n")


@dataclass(repr=False)
class CellValue:
    text: str
    picture: str | None

    def _repr_svg_(self) -> str | None:
        return self.picture

    def __repr__(self) -> str:
        return self.text


class State:
    """All that is in a value at one moment, on either side, for comparison with a later one."""

    def __init__(self, value: object) -> None:
        self.has_graph = self.has_edge = self.is_lazy = False
        self._parts: list[object] = []
        seen: set[int] = set()
        pending = [value]
        while pending:
            part = pending.pop()
            contents = None if id(part) in seen else self._contents(part)
            if contents is None:
                self._parts.append(part)
            else:
                seen.add(id(part))
                self._parts += [part, len(contents)]
                pending += contents

    def _contents(self, value: Any) -> list[Any] | None:
        if type(value) in (int, float, str):
            return None
        self.has_edge |= isinstance(value, EdgeTuple)
        self.is_lazy |= isinstance(value, Lazy)
        if isinstance(value, Graph):
            return [*value.adjacency, *value.edges, *(edge.weight for edge in value.edges)]
        if is_networkx_graph(value):
            self.has_graph = True
            ends_and_data = [part for edge in value.edges(data=True) for part in edge]
            return [*value, *value.nodes.values(), *ends_and_data]
        if isinstance(value, Mapping | Record):
            entries = value if isinstance(value, Mapping) else vars(value)
            return [*entries, *entries.values()]
        if type(value).__module__ == "numpy" and hasattr(value, "tobytes"):
            return [value.tobytes()]
        if type(value).__name__ == "Series" and hasattr(value, "tolist"):
            return [repr(value.index.tolist()), repr(value.tolist())]
        return list(value) if isinstance(value, list | tuple | set | Set | WorkList) else None

    def same_as(self, other: State) -> bool:
        return len(self._parts) == len(other._parts) and all(
            a is b or (type(a) is type(b) and type(a) in (int, float, str, bytes) and a == b)
            for a, b in zip(self._parts, other._parts, strict=True)
        )


class Notebook:
    def __init__(self, ipython: Any) -> None:
        self._ipython = ipython
        self._border = Embedding()
        self._mentioned: dict[str, bool] = {}  # each name in any cell, and whether it was called
        self._refused: dict[str, GrampError] = {}
        self._python_states: dict[str, State] = {}
        self._gramp_states: dict[str, State] = {}

    def run_cell(self, line: str, cell: str) -> CellValue | None:
        """Runs the cell as Gramp. Its variables are shared with the notebook."""
        try:
            if line.strip():
                raise GrampError(f"%%gramp takes nothing on its own line, but has `{line}`")
            # The line of the magic is the cell's first.
            return self._run(Source("<cell>", "\n" + cell))
        except (GrampError, Interrupted) as failure:
            error = failure.error if isinstance(failure, Interrupted) else failure
            for name, refusal in self._refused.items():
                if error.message == f"unknown name `{name}`":
                    error.hint = f"the notebook has it, but {refusal.message}"
            raise CellError(error.report()) from None

    def _run(self, source: Source) -> CellValue | None:
        session = self._border.session
        for token, following in pairwise(tokenize(source.text + "\n")):
            if token.type == "NAME":
                self._mentioned[token.word] = (
                    self._mentioned.get(token.word) or following.word == "("
                )
        self._border.bridge.program = source.text
        self._bring_in()
        try:
            value = session.execute(source)
        finally:
            self._send_out()
        if value is None:
            return None
        return session.guarded(lambda: CellValue(at_prompt(value), _picture(value)))

    def _wanted(self, name: str) -> bool:
        """Python's `random` or `sum` must not hide Gramp's."""
        session, names = self._border.session, self._ipython.user_ns
        if name not in names or name in self._ipython.user_ns_hidden:
            return False
        if name in session.modules.builtins or name in session.namespace.imported:
            if name in session.variables:
                return True
            if not callable(names[name]):
                return not self._mentioned[name]
            is_standard = name in session.modules.builtins or session.modules.module_with(name)
            return bool(is_standard) and name not in FIRST_NAMES
        return not isinstance(names[name], Iterator)  # reading it would use it up

    def _bring_in(self) -> None:
        names = self._ipython.user_ns
        states = {name: State(names[name]) for name in self._mentioned if self._wanted(name)}
        known = self._python_states
        changed = [n for n in states if n not in known or not states[n].same_as(known[n])]
        if any(states[name].has_graph for name in changed):  # its edges have to follow it
            changed += [name for name in states if states[name].has_edge and name not in changed]
        try:
            self._assign({name: names[name] for name in changed}, states)
        except GrampError:
            for name in sorted(changed, key=lambda name: not states[name].has_graph):
                try:
                    self._assign({name: names[name]}, states)
                except GrampError as refusal:
                    self._refused[name] = refusal
                    self._border.session.namespace.variables.pop(name, None)

    def _assign(self, variables: dict[str, Any], states: dict[str, State]) -> None:
        for name, value in self._border.inward(variables).items():
            self._border.session.assign(name, value)
            self._python_states[name], self._gramp_states[name] = states[name], State(value)
            self._refused.pop(name, None)

    def _send_out(self) -> None:
        variables, known = self._border.session.variables, self._gramp_states
        states = {name: State(value) for name, value in variables.items() if name.isidentifier()}
        changed = [n for n in states if n not in known or not states[n].same_as(known[n])]
        for name in sorted(changed, key=lambda name: not isinstance(variables[name], Graph)):
            known[name] = states[name]
            # What cannot be copied stays in Gramp; a lazy sequence may have no end in sight.
            with suppress(GrampError):
                if not states[name].is_lazy:
                    self._ipython.user_ns[name] = self._border.outward([variables[name]])[0]
            if name in self._ipython.user_ns:
                self._python_states[name] = State(self._ipython.user_ns[name])


def _picture(value: object) -> str | None:
    if not isinstance(value, Graph):
        return None
    from gramp.pictures import graph_svg

    return graph_svg(value)

"""What has succeeded at the prompt, kept so that `:save` can write it as a script."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass

from gramp.base.source import Source, Span
from gramp.compiler.resolve.scopes import is_within, names_in, own_statements
from gramp.syntax import nodes as n
from gramp.values.display import quoted


@dataclass
class _Input:
    source: Source
    program: n.Program
    showed_value: bool
    failed_at: int | None


class Transcript:
    def __init__(self) -> None:
        self._inputs: list[_Input] = []
        self.has_gaps = False  # whether a statement that is left out may have had some effect

    def __len__(self) -> int:
        return len(self._inputs)

    def add(
        self, source: Source, program: n.Program, showed_value: bool, failed_at: int | None = None
    ) -> None:
        """Of an input that failed at some offset, what took effect is kept: later ones use it."""
        entry = _Input(source, program, showed_value, failed_at)
        failed = _failed_statements(entry)
        parts = failed[0].walk() if failed else ()
        self.has_gaps |= any(
            isinstance(part, n.Call | n.For | n.While | n.Repeat) for part in parts
        )
        if len(failed) < len(program.body):
            self._inputs.append(entry)

    def script(self, folder: str, external: Container[str]) -> str:
        """`folder` is where the script will be. `external` has the built-in and imported names."""
        uses_last_value = any(
            isinstance(node, n.Name) and node.name == "_"
            for entry in self._inputs
            for node in entry.program.walk()
        )
        statements = [x for entry in self._inputs for x in own_statements(entry.program.body)]
        bound = Counter(name.name for statement in statements for name in _bound_by(statement))
        lines: list[str] = []
        mentioned: set[str] = set()
        for entry in self._inputs:
            procedures = [x for x in entry.program.body if isinstance(x, n.Procedure)]
            # In a script, a procedure that is defined just once holds for the lines above it too.
            for name in (each.name.name for each in procedures):
                if name in mentioned and name in external and bound[name] == 1:
                    lines.append(f"{name} := {name}  # the lines above use the one that this hides")
                    bound[name] += 1
            here = Counter(name.name for x in entry.program.body for name in _bound_by(x))
            early = [x for x in procedures if here[x.name.name] == 1 < bound[x.name.name]]
            lines.append(_rewritten(entry, folder, uses_last_value, early).strip())
            mentioned |= {x.name for x in entry.program.walk() if isinstance(x, n.Name)}
        return "".join(f"{line}\n" for line in lines)


def _bound_by(statement: n.Statement) -> list[n.Name]:
    match statement:
        case n.Procedure():
            return [statement.name]
        case n.Assign():
            return names_in(statement.target)
        case n.For():
            return names_in(statement.generator.pattern)
    return []


def _failed_statements(entry: _Input) -> list[n.Statement]:
    if entry.failed_at is None:
        return []
    return [
        statement
        for statement in entry.program.body
        if statement.span[1] > entry.failed_at and not isinstance(statement, n.Procedure)
    ]


def _rewritten(entry: _Input, folder: str, keep_last_value: bool, early: list[n.Procedure]) -> str:
    """The `early` procedures go first, if other statements stand before them."""
    text, failed = entry.source.text, _failed_statements(entry)
    edits: dict[Span, str] = {statement.span: "" for statement in failed}
    for statement in entry.program.body:
        for node in () if statement in failed else statement.walk():
            if isinstance(node, n.Import) and node.is_file and not os.path.isabs(node.module):
                path = os.path.join(os.path.dirname(entry.source.path or ""), node.module)
                edits[node.span] = f"import {quoted(os.path.relpath(path, folder or '.'))}"
                edits[node.span] += f" as {node.alias}" if node.alias else ""
    if entry.showed_value:
        span = entry.program.body[-1].span
        value = text[span[0] : span[1]]
        edits[span] = f"_ := {value}; print(_)" if keep_last_value else f"print({value})"
    first = next((x for x in entry.program.body if not isinstance(x, n.Procedure)), None)
    moved = [each.span for each in early if first and first.span < each.span]
    ahead = [_edited(text, span, edits) + "\n" for span in moved]
    edits = {
        span: new for span, new in edits.items() if not any(is_within(span[0], x) for x in moved)
    }
    return "".join(ahead) + _edited(text, (0, len(text)), edits | dict.fromkeys(moved, ""))


def _edited(text: str, part: Span, edits: dict[Span, str]) -> str:
    pieces, at = [], part[0]
    for (start, stop), replacement in sorted(edits.items()):
        if is_within(start, part):
            pieces += [text[at:start], replacement]
            at = stop
    return "".join(pieces) + text[at : part[1]]

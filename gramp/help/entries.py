"""The help entry of a built-in, a procedure or a module."""

from __future__ import annotations

import os
import re
from inspect import cleandoc
from itertools import takewhile
from types import FunctionType
from typing import NamedTuple

from gramp.base.source import Source, Span
from gramp.runtime.modules import Modules
from gramp.runtime.native import Builtin
from gramp.runtime.units import unit_of
from gramp.values.display import show

PROMPT = "gramp> "


class HelpEntry(NamedTuple):
    name: str
    heading: str  # how it is called or written
    text: str
    origin: str
    code: str | None = None  # the Gramp that defines it

    @property
    def prose(self) -> str:
        return self.text.partition(PROMPT)[0].strip()

    @property
    def example(self) -> str:
        return "".join(self.text.partition(PROMPT)[1:]).strip()

    @property
    def summary(self) -> str:
        return " ".join(self.prose.partition("\n\n")[0].split())


def is_verbatim(paragraph: str) -> bool:
    """One whose lines are indented is a table or code, and stays as it is."""
    return paragraph.startswith(" ") or "\n " in paragraph


def builtin_entry(builtin: Builtin) -> HelpEntry:
    text = cleandoc(builtin.function.__doc__ or "")
    if builtin.constant:
        return HelpEntry(builtin.name, builtin.name, text, "built-in")
    heading = str(builtin.signature)
    for parameter, default in builtin.defaults.items():
        heading = heading.replace(f" {parameter} := …", f" {parameter} := {_default(default)}")
        heading = heading.replace(f"({parameter} := …", f"({parameter} := {_default(default)}")
    return HelpEntry(builtin.name, heading, text, "built-in")


def _default(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return "{}" if isinstance(value, dict | tuple) else show(value)


def procedure_entry(name: str, source: Source, span: Span, origin: str) -> HelpEntry:
    code = source.text[span[0] : span[1]]
    depth, heading = 0, ""
    for part in re.findall(r'"(?:[^"\\\n]|\\.)*"|#.*|[^"#()]+|.', code):
        heading += "" if part[0] == "#" else part
        depth += (part == "(") - (part == ")")
        if part == ")" and not depth:
            break
    heading = " ".join(heading.split()[1:])
    return HelpEntry(name, heading, source.comment_above(span[0]), origin, code)


def function_entry(function: FunctionType) -> HelpEntry | None:
    """For a procedure that was defined by a `procedure` statement."""
    unit = unit_of(function.__code__, function.__globals__["__builtins__"])
    span = unit.span_of(function.__code__) if unit else None
    if unit is None or span is None:
        return None
    origin = f"{unit.source.name}, line {unit.source.line_of(span[0])}"
    return procedure_entry(function.__name__, unit.source, span, origin)


def module_entries(path: str, modules: Modules, private: bool = False) -> list[HelpEntry]:
    """The procedures that importing a file brings in, in the order of their definitions."""
    name = os.path.basename(path).removesuffix(".gramp")
    origin = f"import {name}" if modules.unit(path).source.library else path
    exports = modules.exports(path)
    entries = []
    for owner in dict.fromkeys([os.path.realpath(path), *(e.owner for e in exports.values())]):
        unit = modules.unit(owner)
        for procedure, span in unit.compiled.procedures:
            at_top = unit.source.column_of(span[0]) == 1 and procedure in unit.compiled.definitions
            exported = procedure in exports and exports[procedure].owner == owner
            if exported or (private and at_top):
                entries.append(procedure_entry(procedure, unit.source, span, origin))
    return entries


def opening_comment(source: Source) -> str:
    comment = list(takewhile(lambda line: line.startswith("#"), source.lines))
    return source.comment_above(sum(len(line) + 1 for line in comment))

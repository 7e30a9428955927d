"""What the compiler is told, and what it gives back. Running cached code needs only this file."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping, Sequence
from enum import Enum
from types import CodeType
from typing import Any, NamedTuple

from gramp.base.source import Span
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.shortcuts import Shortcut
from gramp.values.procedures import Signature

BUILTIN_MODULE = "builtins"


def live_name(name: str) -> str:
    """Holds the variables of the module that `name` is imported from; see `External.live`."""
    return f"{name}$module"


class Mode(Enum):
    SCRIPT = "script"  # nothing else will see its variables
    MODULE = "module"  # others read its variables
    INTERACTIVE = "interactive"  # earlier and later inputs share its variables


class External(NamedTuple):
    """A name that the program does not define: a built-in, an import or an earlier input's."""

    signature: Signature | None = None
    builtin: str | None = None  # its name, if it is a built-in
    result: Kind = Kind.ANY  # of what a call returns
    items: tuple[Kind, ...] = ()  # of each item in that, or of the parts of each
    flow: Flow = Flow.UNKNOWN
    reads: Container[str] = ()  # the parameters whose collections it only goes through
    shortcuts: Sequence[Shortcut] = ()
    callbacks: Sequence[str] = ()  # the parameters that it calls
    repeatable: bool = False  # a call has no effect, and depends on its arguments alone
    draws: bool = False  # a call uses chance
    harmless: bool = False  # calling it removes nothing from any collection
    takes_captions: bool = False  # it is told the text of each argument
    kind: Kind = Kind.ANY  # of its own value, where that stays what it is
    live: bool = False  # its module goes on assigning it, so it is read from there each time
    assigned: bool = False  # by the host or with `:=`, and not just by a loop
    module: bool = False  # it is the name after `as`


class Surroundings(NamedTuple):
    mode: Mode
    names: Mapping[str, External]
    exports_of: Callable[[str, bool], Mapping[str, External]]  # given a module, and is it a file
    module_with: Callable[[str], str | None]  # the standard module that has a name
    barred: tuple[tuple[str, str], ...] = ()  # "/" or "[]", and the error if it meets a graph


class Slot(NamedTuple):
    """Where an operand is found after a failure."""

    variable: str | None
    constant: object
    span: Span
    key: str | None = None  # another variable, under whose value the first has the operand

    def value(self, read: Callable[[str], Any]) -> Any:
        if self.variable is None:
            return self.constant
        return read(self.variable)[read(self.key)] if self.key else read(self.variable)


class Site(NamedTuple):
    """Compiled code carries its Gramp line, and its site's number in place of a column."""

    kind: str
    span: Span
    detail: object = None
    slots: tuple[Slot, ...] = ()


class Compiled(NamedTuple):
    code: CodeType  # of a function without parameters, which returns the last expression's value
    sites: list[Site]
    definitions: dict[str, External]  # the names at the top level
    procedures: list[tuple[str, Span]]
    imports: list[tuple[str, bool]]
    builtins: dict[str, str]  # the names that the code takes for built-ins, with their own names
    passes_on: list[str]  # the imported files whose names are this one's too
    fields: list[str]  # of vertices and edges
    warnings: list[tuple[str, Span, str | None]]  # each warning's message, place and hint

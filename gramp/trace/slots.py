"""What a routine shows in a recording, and where its frame holds that."""

from __future__ import annotations

from types import FrameType

from gramp.base.source import Span
from gramp.compiler.emit.tracing import Routine
from gramp.compiler.resolve.scopes import Scope, Variable, is_within
from gramp.syntax import nodes as n
from gramp.trace.placing import may_place
from gramp.values.spelling import TABLE_PREFIX, python_name


class Slots:
    """The variables that a routine shows: its own, then those of others that it uses.

    A field of the vertices, such as `.d`, counts as a map that belongs to the file.
    """

    def __init__(self, routine: Routine, earlier: list[str], frame: FrameType) -> None:
        scope = routine.scope
        own = [each for each in scope.variables.values() if not each.procedure]
        used = [routine.names.meaning[name] for name, at in routine.names.reads if _in(at, scope)]
        borrowed = [
            each
            for each in dict.fromkeys([*used, *scope.outer.values()])
            if isinstance(each, Variable) and not each.procedure and not _in(each.scope, scope)
        ]
        self.variables: dict[str, Variable | None] = dict.fromkeys(earlier)
        self.variables |= {each.name: each for each in own}
        seen = dict.fromkeys(x for pairs in routine.names.witnesses.values() for _, x in pairs)
        witnesses = [x for x in seen if x.is_witness and x.read and x.scope.home is scope]
        self.variables |= {x.name: x for x in witnesses if x.name not in self.variables}
        fields = dict.fromkeys(_fields(routine, frame))
        self.variables |= {} if routine.procedure else fields
        self.own = len(self.variables)
        self.variables |= {each.name: each for each in borrowed} | fields
        self.spellings = [_spelling(name, x, routine) for name, x in self.variables.items()]
        self.witnesses: dict[int, list[tuple[Span, str]]] = {}  # by slot: where each stands in
        for each in witnesses:
            slot = list(self.variables).index(each.name)
            self.witnesses.setdefault(slot, []).append((each.scope.block, each.python_name))
        self.placing = {at: name for at, name in enumerate(self.variables) if may_place(name)}
        self.is_brief = _is_brief(routine)

    def witness_at(self, slot: int, offset: int) -> str | None:
        """The Python name of the innermost witness that has this slot's name there."""
        around = [each for each in self.witnesses[slot] if is_within(offset, each[0])]
        return max(around)[1] if around else None


def _fields(routine: Routine, frame: FrameType) -> list[str]:
    tables = [name for name in frame.f_builtins if name.startswith(TABLE_PREFIX)]
    mentioned = {node.name for node in routine.scope.node.walk() if isinstance(node, n.Field)}
    names = [] if routine.source.library else [x.removeprefix(TABLE_PREFIX) for x in tables]
    return [f".{name}" for name in names if name in mentioned or not routine.procedure]


def _spelling(name: str, variable: Variable | None, routine: Routine) -> tuple[str, bool | None]:
    """The Python name, and whether it is global; None for a field's table."""
    if name.startswith("."):
        return TABLE_PREFIX + name[1:], None
    return python_name(name), variable is None or routine.names.is_global(variable)


def is_library_setup(routine: Routine) -> bool:
    """The library's loading and its checks of arguments are no part of any algorithm."""
    is_check = routine.name.startswith(("_require_", "require_"))
    return routine.source.library and (is_check or routine.procedure is None)


def _is_brief(routine: Routine) -> bool:
    """Whether it is a helper of one line or one `return`, which neither loops nor calls itself."""
    procedure, line_of = routine.procedure, routine.source.line_of
    if procedure is None or not procedure.body:
        return False
    body = procedure.body
    parts = [part for statement in body for part in statement.walk()]
    repeats = any(
        isinstance(part, n.For | n.While | n.Repeat | n.Procedure)
        or (isinstance(part, n.Name) and part.name == routine.name)
        for part in parts
    )
    is_one_line = line_of(body[0].span[0]) == line_of(body[-1].span[1] - 1)
    return not repeats and (is_one_line or isinstance(body[0], n.Return))


def _in(inner: Scope | None, scope: Scope) -> bool:
    while inner is not None and inner is not scope:
        inner = inner.parent
    return inner is scope

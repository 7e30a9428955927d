"""Compiled code together with its source, and the way back from a Python frame to both."""

from __future__ import annotations

import gc
import marshal
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from types import CodeType, FunctionType
from typing import Any

from gramp.base.source import Source, Span
from gramp.compiler.interface import Compiled, Mode, Site, Surroundings
from gramp.values.spelling import gramp_name

UNITS = "$units"
"""Among a namespace's built-ins: its units, by the identity of each of their code objects."""

NO_SURROUNDINGS = Surroundings(Mode.SCRIPT, {}, lambda *_: {}, lambda _: None)

_GENERATOR = 0x20  # inspect.CO_GENERATOR


class Unit:
    def __init__(self, source: Source, compiled: Compiled, surroundings: Surroundings) -> None:
        self.source = source
        self.compiled = compiled
        self.surroundings = surroundings  # to compile it again, for a watched run

    def code_objects(self) -> Iterator[CodeType]:
        pending = [self.compiled.code]
        while pending:
            code = pending.pop()
            yield code
            pending += [each for each in code.co_consts if isinstance(each, CodeType)]

    @cached_property
    def codes(self) -> list[CodeType]:
        return list(self.code_objects())

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles it for a worker, which runs the code and reports on it, but compiles nothing."""
        return _unit, (self.source, marshal.dumps(self.compiled.code), self.compiled[1:])

    def paired_code(self, twin: Unit) -> list[tuple[CodeType, CodeType]]:
        """The code that a value can hold, each with its twin from another compilation."""
        twins = twin._lasting_code()
        return [(code, twins[key]) for key, code in self._lasting_code().items() if key in twins]

    def _lasting_code(self) -> dict[object, CodeType]:
        """The code of procedures and lazy sequences, by a key that any compilation keeps."""
        from dis import get_instructions

        seen: Counter[object] = Counter()
        found: dict[object, CodeType] = {}
        for outer in self.code_objects():
            for step in get_instructions(outer):
                code = step.argval
                if type(code) is CodeType and (
                    gramp_name(code.co_name) or code.co_flags & _GENERATOR
                ):
                    site = step.positions and step.positions.col_offset
                    place = code.co_firstlineno if site is None else self.compiled.sites[site].span
                    key = gramp_name(code.co_name), place, code.co_freevars
                    seen[key] += 1
                    found[key, seen[key]] = code
        return found

    def site_at(self, code: CodeType, instruction: int) -> Site:
        line, _, number, _ = next(islice(code.co_positions(), instruction // 2, None))
        line = line or code.co_firstlineno
        if number is not None and self.source.line_of(self.compiled.sites[number].span[0]) == line:
            return self.compiled.sites[number]
        # Python's own bookkeeping instructions have a line at most.
        on_line = (
            site for site in self.compiled.sites if self.source.line_of(site.span[0]) >= line
        )
        return Site("", next(on_line, self.compiled.sites[0]).span)

    def span_of(self, code: CodeType) -> Span | None:
        """The span of the `procedure` statement that this code came from."""
        for name, span in reversed(self.compiled.procedures):
            if (
                name == gramp_name(code.co_name)
                and self.source.line_of(span[0]) == code.co_firstlineno
            ):
                return span
        return None


def _unit(source: Source, code: bytes, rest: tuple[Any, ...]) -> Unit:
    return Unit(source, Compiled(marshal.loads(code), *rest), NO_SURROUNDINGS)


def functions_of(variables: list[dict[str, Any]]) -> list[FunctionType]:
    """Every living function whose global variables are among these, whatever holds it."""
    homes = set(map(id, variables))
    found = gc.get_referrers(*variables)
    return [each for each in found if type(each) is FunctionType and id(each.__globals__) in homes]


def names_used_by(code: CodeType) -> Iterator[str]:
    """The global names and attributes in this code, and in any that is written inside it."""
    yield from code.co_names
    for inner in code.co_consts:
        if type(inner) is CodeType:
            yield from names_used_by(inner)


def unit_of(code: CodeType, builtins: dict[str, Any]) -> Unit | None:
    unit: Unit | None = builtins[UNITS].get(id(code)) if UNITS in builtins else None
    return unit

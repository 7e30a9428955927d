"""What `forbid` bars, however a submission spells it."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import NoReturn

from gramp.base.errors import GrampError
from gramp.base.resources import STDLIB_FOLDER
from gramp.compiler.interface import External
from gramp.compiler.pipeline import names_of
from gramp.grading.confinement import is_inside
from gramp.runtime.modules import locate
from gramp.runtime.units import Unit
from gramp.syntax import nodes as n
from gramp.values.faults import Fault

_SYNONYMS = ({"degree", "deg"}, {"neighbors", "N"})
_OPERATORS = {"contract": ("/", "G / e"), "induced": ("[]", "G[S]")}
"""Whether one of these is applied to a graph shows only in the run."""


def with_synonyms(names: set[str]) -> set[str]:
    return names.union(*(group for group in _SYNONYMS if group & names))


def _refusal(name: str, written: str) -> str:
    what = f"`{name}`" if written == name else f"`{written}` is `{name}`, which"
    return f"{what} is forbidden in this exercise"


def check(unit: Unit, forbidden: set[str]) -> dict[str, Callable[..., NoReturn]]:
    """Raises the first use of what is forbidden.

    A variable such as `bfs` means the built-in until it is assigned, which may be never. So this
    gives the value that each such variable must start with.
    """
    source, usual = unit.source, unit.surroundings

    def exports_of(module: str, is_file: bool) -> Mapping[str, External]:
        """A library procedure is marked as a built-in is, which tells it from a student's own."""
        return {
            name: x._replace(builtin=name) if name in forbidden and not is_file else x
            for name, x in usual.exports_of(module, is_file).items()
        }

    names = names_of(source, usual._replace(exports_of=exports_of))
    uses: list[tuple[n.Node, str]] = []
    for node in names.top.node.walk():
        match node:
            case n.Import(is_file=True):
                if is_inside(os.path.realpath(locate(node.module, True, source)), STDLIB_FOLDER):
                    uses.append((node, "a submission may not import the library by its path"))
            case n.Import() if node.module in forbidden:
                uses.append((node, f"the module {_refusal(node.module, node.module)}"))
            case n.Field(name="Adj") if "neighbors" in forbidden:
                uses.append((node, _refusal("neighbors", ".Adj")))
            case n.Name() if isinstance(meaning := names.meaning.get(node), External):
                if meaning.builtin in forbidden:
                    uses.append((node, _refusal(meaning.builtin, source.excerpt(node.span))))
    if uses:
        first, message = min(uses, key=lambda use: use[0].span)
        raise GrampError(message, source, first.span)
    return {
        name: _refusing(name)
        for name, variable in names.top.variables.items()
        if variable.hides and variable.hides.builtin in forbidden
    }


def _refusing(name: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: object, **named: object) -> NoReturn:
        raise Fault(_refusal(name, name))

    refuse.__name__ = name
    return refuse


def barred_operators(forbidden: set[str]) -> tuple[tuple[str, str], ...]:
    """The operators that a submission's own code may not apply to a graph, and their refusals."""
    barred = forbidden & _OPERATORS.keys()
    return tuple((_OPERATORS[x][0], _refusal(x, _OPERATORS[x][1])) for x in sorted(barred))

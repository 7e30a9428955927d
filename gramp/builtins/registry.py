"""The table of built-ins."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from gramp.claims.directions import DirectionCheck
from gramp.claims.refuting import Refuter
from gramp.compiler.kinds import Flow
from gramp.compiler.shortcuts import Shortcut
from gramp.runtime.modules import Modules
from gramp.runtime.native import Builtin, Builtins
from gramp.runtime.shapes import Shape

F = TypeVar("F", bound=Callable[..., Any])


def _support(modules: Modules) -> dict[str, Any]:
    refuter = Refuter(modules)
    return {
        "$check_directions": DirectionCheck(modules),
        "$refute": refuter.refute,
        "$choices_behind": refuter.choices_behind,
    }


BUILTINS = Builtins(_support)

GROUPS = {
    "look": "Looking at a graph",
    "change": "Changing a graph",
    "derive": "Graphs from graphs",
    "trees": "Spanning trees",
    "cuts": "Cuts",
    "search": "Searching",
    "make": "Making graphs",
    "families": "Families of graphs",
    "files": "Files",
    "pictures": "Pictures",
    "collections": "Collections",
    "work lists": "Work lists",
    "numbers": "Numbers",
    "text": "Text and output",
    "chance": "Chance and time",
    "parallel": "Work in parallel",
    "grading": "Marking submissions",
}


def builtin(
    group: str,
    *shortcuts: Shortcut,
    flow: Flow = Flow.UNKNOWN,
    removes: bool = False,
    repeatable: bool = False,
    constant: bool = False,
    takes: Sequence[Shape] = (),
    gives: Shape | None = None,
) -> Callable[[F], F]:
    """Declares a built-in under the function's name, less a last `_`.

    The compiler puts the first of the `shortcuts` that fits in place of a call. `flow` lets it
    keep track of what collections hold.

    `removes` marks one that may remove from a set or map, or change a graph's edges: a loop that
    calls it watches its own collection. One that takes `host` is taken to have an effect or to use
    chance, unless it is `repeatable`.

    A trace learns from the annotations and the `flow` where the vertices are. Where those do not
    tell, `takes` and `gives` are the shapes of the first arguments and of the result.
    """

    def declare(function: F) -> F:
        declared = Builtin(function, group, removes, constant, shortcuts, flow, takes, gives)
        declared.uses_host &= not repeatable
        BUILTINS[declared.name] = declared
        return function

    return declare

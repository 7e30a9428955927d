"""The types that a built-in's parameters can be annotated with, and the check behind each."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from types import FunctionType
from typing import Any, NamedTuple

from gramp.graph.edges import is_label, is_number
from gramp.graph.equality import EndsIndex, Members, only_match
from gramp.graph.freezing import members_from
from gramp.graph.model import Edge, Graph, Vertex, Weight
from gramp.graph.sets import Set
from gramp.values.display import describe
from gramp.values.faults import Fault
from gramp.values.procedures import signature_of
from gramp.values.types import FALSE, TRUE, Lazy, Range
from gramp.values.worklists import WorkList

__all__ = [
    "CHECKS",
    "ArcSet",
    "Column",
    "Count",
    "EdgeSet",
    "EdgeView",
    "Items",
    "Key",
    "Members",
    "Number",
    "Task",
    "Undirected",
    "Vertex",
    "VertexSet",
    "VertexView",
]

Undirected = Graph
Count = int
VertexSet = Set
EdgeSet = Set
ArcSet = Set
VertexView = Set
EdgeView = Set
"""For results: these tell the compiler what a loop over one gets. A view is read-only."""
Column = str | int
Number = Weight
Items = Iterable[Any]
"""Any collection, to be gone through once."""
Key = Callable[[Any], Any]
"""A procedure of one argument, or a map."""
Task = Callable[[], Any]
"""A procedure of no arguments."""


class Check(NamedTuple):
    passes: str  # a Python test on {0}, under which the argument is used as it is
    convert: Callable[[Any, str, str], Any]  # for any other; gets the built-in and the parameter


def wrong_argument(
    builtin: str, parameter: str, wanted: str, value: object, hint: str | None = None
) -> Fault:
    return Fault(f"{builtin} needs {wanted} for `{parameter}`, but got {describe(value)}", hint)


def _only(
    wanted: str, accepts: Callable[[Any], bool] = lambda value: False
) -> Callable[[Any, str, str], Any]:
    def convert(value: Any, builtin: str, parameter: str) -> Any:
        if accepts(value):
            return value
        hint = None
        if "integer" in wanted and type(value) is float:
            hint = "`/` gives a real; use `div` or floor"
        elif wanted == "an edge" and type(value) is tuple:
            hint = "edge(G, u, v) gives the edge between two vertices"
        elif type(value) is str and ("integer" in wanted or "number" in wanted):
            hint = "int(x) and real(x) read a number from a string"
        raise wrong_argument(builtin, parameter, wanted, value, hint)

    return convert


def _undirected(value: Any, builtin: str, parameter: str) -> Any:
    if type(value) is Graph:
        raise Fault(
            f"{builtin} is defined for undirected graphs, but got a digraph",
            "undirected(G) gives the graph without its directions",
        )
    raise wrong_argument(builtin, parameter, "a graph", value)


def _truth(value: Any, builtin: str, parameter: str) -> bool:
    if value is not TRUE and value is not FALSE:
        raise wrong_argument(builtin, parameter, "true or false", value)
    return value is TRUE


def as_items(value: Any, builtin: str, parameter: str) -> Items:
    if type(value) is Set:
        return value.members
    if type(value) is Range:
        return value.spelled_out()
    if isinstance(value, Lazy | WorkList | Edge):
        return iter(value)
    if isinstance(value, list | tuple | dict | str):
        return value
    hint = "write G.V or G.E" if type(value) is Graph else None
    raise wrong_argument(builtin, parameter, "a collection", value, hint)


def as_members(value: Any, builtin: str, parameter: str) -> Members:
    """A tuple is refused, as it is more likely one vertex than a collection of them."""
    if type(value) is Set:
        return value.members
    if isinstance(value, list | dict | Range | Lazy | WorkList):
        return members_from(as_items(value, builtin, parameter))
    hint = "write G.V or G.E" if type(value) is Graph else "the set of one item is {x}"
    raise wrong_argument(builtin, parameter, "a set", value, None if value is None else hint)


def _key(value: Any, builtin: str, parameter: str) -> Key:
    if type(value) is dict:
        index = EndsIndex(value)

        def look_up(item: object) -> Any:
            try:
                return value[item if item in value else only_match(item, index.matches(item))]
            except (LookupError, TypeError):
                message = f"the map given to {builtin} has no entry for {describe(item)}"
                raise Fault(message) from None

        return look_up
    if type(value) is not FunctionType:
        raise wrong_argument(builtin, parameter, "a procedure or a map", value, "write fn(x) => …")
    if value.__code__.co_argcount != 1 and (signature := signature_of(value)).mismatch(1, ()):
        raise Fault(
            f"{builtin} calls `{parameter}` with one argument, but it is {signature}",
            "give a procedure of one argument, such as fn(v) => degree(G, v)",
        )
    return value


def _task(value: Any, builtin: str, parameter: str) -> Task:
    hint = f"write {builtin}(fn() => …)"
    if type(value) is not FunctionType:
        raise wrong_argument(builtin, parameter, "a procedure", value, hint)
    if (signature := signature_of(value)).mismatch(0, ()):
        raise Fault(f"{builtin} calls `{parameter}` with no argument, but it is {signature}", hint)
    return value


CHECKS = {
    "Graph": Check("type({0}) is Graph", _only("a graph")),
    "Undirected": Check("type({0}) is Graph and not {0}.directed", _undirected),
    "Edge": Check("type({0}) is Edge", _only("an edge", lambda value: isinstance(value, Edge))),
    "Vertex": Check(
        "type({0}) is int or type({0}) is str",
        _only("a vertex (a label: number, string or tuple)", is_label),
    ),
    "int": Check("type({0}) is int", _only("an integer")),
    "Count": Check("type({0}) is int and {0} >= 0", _only("an integer, 0 or more,")),
    "Number": Check("type({0}) is int or type({0}) is float", _only("a number", is_number)),
    "Weight": Check("type({0}) is int", _only("a number", is_number)),
    "str": Check("type({0}) is str", _only("a string")),
    "Column": Check("type({0}) is str or type({0}) is int", _only("a name or a column's number")),
    "bool": Check("False", _truth),
    "Items": Check("type({0}) is list", as_items),
    "Members": Check("False", as_members),
    "Key": Check("False", _key),
    "Task": Check("False", _task),
}

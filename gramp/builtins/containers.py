"""Sets, lists, maps and records."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.shortcuts import LISTED, Effect, Value, Within
from gramp.graph import derive
from gramp.graph.changes import ChangeLog
from gramp.graph.freezing import freeze, members_from
from gramp.graph.model import Graph
from gramp.graph.sets import Set
from gramp.runtime.parameters import Items, Members, wrong_argument
from gramp.runtime.shapes import OF_A
from gramp.values.display import brief, describe, kind_of
from gramp.values.faults import Fault
from gramp.values.lookup import key_in
from gramp.values.spelling import gramp_name
from gramp.values.types import MISSING, PLAIN, Range, Record, fields_of
from gramp.values.worklists import WorkList


def changeable(S: Set) -> Members:
    if S.lock is not None:
        hint = "change a copy: S := copy(S)"
        if S.lock.endswith("of a graph"):
            hint = f"use add_vertex, add_edge, remove_vertex or remove_edge, or {hint}"
        raise Fault(f"this set is {S.lock}, so it cannot be changed", hint)
    return S.members


def _set_shortcuts(action: str, *tests: str) -> Iterator[Effect]:
    """Each tests only what the kinds leave open."""
    containers = (Kind.NEW_SET, ()), (Kind.ANY, ("type(A) is Set and A.lock is None",))
    items = (
        (Kind.PLAIN, (), True),
        (Kind.ANY, ("(type(B) is int or type(B) in plain)",), True),
        (Kind.ANY, ("(type(B) is int or type(B) is str)",), False),
    )
    for container, unlocked in containers:
        for item, plain, ignores_pairs in items:
            test = " and ".join([*unlocked, *plain, *tests]) or "True"
            template = f"if {test}: {action}\nelse: F(A, B)"
            yield Effect(template, container, item, ignores_pairs=ignores_pairs)


def _get_shortcuts(default: str, *kinds: Kind) -> Iterator[Value]:
    """`default` is empty, or the last argument after a comma."""
    yield Value(f"A.get(B{default})", Kind.MAP, Kind.PLAIN, *kinds, ignores_pairs=True)
    yield Value(f"dict.get(A, B{default})", Kind.ANY, Kind.ANY, *kinds, ignores_pairs=True)
    yield Value(
        f"X if (X := dict.get(A, B{default})) is not {default[2:] or None} "
        f"or type(B) is int or type(B) is str else F(A, B{default})",
        *(Kind.ANY, Kind.ANY, *kinds),
    )


@builtin("collections", LISTED, flow=Flow.GATHERS)
def set_(S: Items = ()) -> Set:
    """A new set of the items of a collection.

    gramp> set([3, 1, 3])
    {3, 1}
    """
    return Set(dict.fromkeys(S) if type(S) is dict else members_from(S))


@builtin("collections", LISTED, flow=Flow.GATHERS)
def list_(S: Items = ()) -> list[Any]:
    """A new list of the items of a collection.

    gramp> list(1..3)
    [1, 2, 3]
    """
    return list(S)


@builtin("collections", LISTED, flow=Flow.GATHERS)
def tuple_(S: Items = ()) -> tuple[Any, ...]:
    """A tuple of the items of a collection. Unlike a list, it can go into a set.

    gramp> {tuple([1, 2])}
    {(1, 2)}
    """
    return tuple(S)


@builtin("collections", flow=Flow.COPIES)
def copy(x: Any) -> Any:
    """A copy that can be changed without changing x. The items in it are not copied.

    The edges of a graph's copy equal those of the original, but have weights of their own.

    gramp> A := {1}; B := copy(A); add(B, 2); print(A, B)
    {1} {1, 2}
    """
    if isinstance(x, Set):
        return Set(x.members.copy())
    if isinstance(x, Range):
        return x.as_set()
    if isinstance(x, Graph):
        return derive.copy(x)
    if isinstance(x, Record):
        return Record(**fields_of(x))
    return x.copy() if isinstance(x, list | dict | WorkList) else x


@builtin("collections")
def record(**fields: Any) -> Record:
    """A value with named fields. They can be assigned, but no more can be added.

    A bare name is its own field: record(size) is record(size := size).

    gramp> r := record(size := 3, best := nil); r.best := 7; r
    record(size := 3, best := 7)
    """
    return Record(**{gramp_name(name): value for name, value in fields.items()})


def _entries(M: Any, user: str) -> dict[Any, Any]:
    if isinstance(M, Record):
        return fields_of(M)
    if not isinstance(M, dict):
        raise wrong_argument(user, "M", "a map or a record", M)
    return M


@builtin(
    "collections", Within("A if type(A) is dict else F(A).members", Kind.ANY), flow=Flow.GATHERS
)
def keys(M: Any) -> Set:
    """The set of a map's keys, or of the names of a record's fields.

    gramp> keys({"a": 1, "b": 2})
    {"a", "b"}
    """
    return Set.of(_entries(M, "keys"))


@builtin("collections", flow=Flow.LISTS_VALUES)
def values(M: Any) -> list[Any]:
    """The list of a map's or a record's values.

    gramp> values({"a": 1, "b": 1})
    [1, 1]
    """
    return list(_entries(M, "values").values())


@builtin("collections", flow=Flow.LISTS_ENTRIES)
def items(M: Any) -> list[Any]:
    """The list of a map's or a record's (key, value) pairs.

    gramp> items({"a": 1})
    [("a", 1)]
    """
    return list(_entries(M, "items").items())


@builtin("collections", *_get_shortcuts(""), *_get_shortcuts(", C", Kind.ANY), flow=Flow.LOOKS_UP)
def get(changes: ChangeLog, M: Any, key: Any, default: Any = None) -> Any:
    """M[key], or `default` if the map has no such key.

    gramp> get({"a": 1}, "b", infinity)
    infinity
    """
    if type(M) is not dict:
        raise wrong_argument("get", "M", "a map", M)
    found = key_in(changes, key if type(key) in PLAIN else freeze(key), M)
    return default if found is MISSING else M[found]


@builtin("collections", *_set_shortcuts("A.members[B] = None"), flow=Flow.STORES)
def add(S: Any, x: Any) -> None:
    """Puts x into the set S. If x is a set or a graph, a frozen copy goes in.

    gramp> S := {1}; add(S, 2); add(S, 1); S
    {1, 2}
    """
    if type(S) is not Set:
        hint = {
            "map": "write M[k] := value",
            "graph": "write add_vertex(G, v) or add_edge(G, u, v)",
        }
        usual = "write push(L, x)" if isinstance(S, list | WorkList) else hint.get(kind_of(S))
        raise wrong_argument("add", "S", "a set", S, usual)
    members, item = changeable(S), freeze(x)
    if item not in members and not S.matches(item):
        members[item] = None


@builtin(
    "collections",
    *_set_shortcuts("changes.remove(A, B)", "B in A.members"),
    removes=True,
    flow=Flow.LOOKS,
    takes=[OF_A, "A"],
)
def remove(changes: ChangeLog, S: Any, x: Any) -> None:
    """Takes x out of a set, the key x out of a map, or the first x out of a list.

    It is an error if x is not there.

    gramp> S := {1, 2}; remove(S, 1); S
    {2}
    """
    if type(S) is Set:
        changeable(S)
        if (found := key_in(changes, freeze(x), S)) is not MISSING:
            changes.remove(S, found)
            return
    elif type(S) is dict:
        if (found := key_in(changes, freeze(x), S)) is not MISSING:
            del S[found]
            changes.note(S, found)
            return
    elif not isinstance(S, list):
        hint = "write remove_vertex(G, v) or remove_edge(G, e)" if isinstance(S, Graph) else None
        raise wrong_argument("remove", "S", "a set, a map or a list", S, hint)
    elif x in S:
        S.remove(x)
        changes.note(S)
        return
    raise Fault(f"cannot remove {brief(x)}: it is not in {describe(S)}", "test with `in` first")


@builtin("collections", flow=Flow.GATHERS)
def reversed_(S: Items) -> list[Any]:
    """A list of the items, last first.

    gramp> reversed(1..3)
    [3, 2, 1]
    """
    return list(S)[::-1]


@builtin("collections", flow=Flow.LOOKS)
def kind(x: Any) -> str:
    """What x is, as a string.

    One of "integer", "real", "fraction", "string", "boolean", "nil", "set", "list", "tuple", "map",
    "range", "record", "graph", "edge", "procedure", "lazy sequence", "stack", "queue" and "heap".

    gramp> print(kind(1), kind({}), kind({:}))
    integer set map
    """
    return kind_of(x)

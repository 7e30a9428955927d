"""Every kind of value is described once, and whatever copies values relies on that alone."""

import ast
import pickle
from fractions import Fraction
from types import FunctionType

import pytest

from gramp.graph.changes import ChangeLog
from gramp.graph.derive import contract
from gramp.graph.freezing import freeze
from gramp.graph.model import CopiedEdge, Edge, Graph
from gramp.graph.sets import FROZEN, Set
from gramp.values.display import _KINDS
from gramp.values.fields import FieldStore
from gramp.values.schemas import SCHEMAS, blank, refill, take_apart
from gramp.values.snapshots import snapshots
from gramp.values.types import Boolean, Lazy, Range, Record
from gramp.values.worklists import Heap, Queue, Stack
from tests.support import ROOT

NEED_NO_SCHEMA = {int, float, Fraction, str, Boolean, type(None), list, tuple, dict, FunctionType}
COPIERS = [
    *("parallel/packing", "parallel/unpacking", "parallel/identities", "values/snapshots"),
    *("grading/border", "trace/mirror", "api/inward", "api/outward"),
]
PUBLIC = {"u", "v", "weight", "origin", "directed", "V", "E"}
"""A Gramp program can ask for these too."""

ALSO_METHODS = {"items", "index", "edges"}
"""Python and networkx have methods of these names."""


def triangle():
    graph = Graph()
    for u, v in (1, 2), (2, 3), (3, 1), (3, 3):
        graph.join(u, v, u + v)
    graph.vertex_attributes[1] = {"colour": "red"}
    return graph


def heap_of(*priorities):
    heap = Heap()
    for item, priority in enumerate(priorities):
        heap.push(item, priority)
    return heap


def examples():
    graph = triangle()
    frozen = freeze(contract(graph, dict.fromkeys(list(graph.E)[:1])))
    edge = next(iter(frozen.E))
    return [
        *(frozen, edge, Edge(1, 2, 3, True, edge), Set({1: None}, FROZEN, {}), Record(a=1)),
        *(Stack(), Queue(), heap_of(), Range(1, 3), Lazy(iter, [1]), FieldStore("d")),
    ]


def slots_of(value):
    declared = {name for kind in type(value).__mro__ for name in vars(kind).get("__slots__", ())}
    own = {"__dict__"} if type(value) is Record else set(getattr(value, "__dict__", ()))
    return declared - {"__weakref__"} | own


def test_no_kind_is_left_out():
    kinds = _KINDS.keys() - NEED_NO_SCHEMA | {FieldStore}
    subclasses = {x for kind in kinds for x in kind.__subclasses__() if ".grading" not in repr(x)}
    assert kinds | subclasses == SCHEMAS.keys() == set(map(type, examples()))


@pytest.mark.parametrize("value", examples(), ids=lambda value: type(value).__name__)
def test_no_slot_is_left_out(value):
    kind, schema = type(value), SCHEMAS[type(value)]
    assert sorted(schema.parts + schema.derived) == sorted(slots_of(value))
    assert set(schema.changing) <= set(schema.parts)
    parts = take_apart(value, kind)
    copy = schema.make(*parts) if schema.make else blank(kind)
    if not schema.make:
        refill(copy, parts)
    assert all(getattr(copy, name) is part for name, part in zip(schema.parts, parts, strict=True))
    assert all(hasattr(copy, name) for name in schema.derived)


@pytest.mark.parametrize("module", COPIERS)
def test_a_copier_names_no_private_slot(module):
    tree = ast.parse((ROOT / "gramp" / f"{module}.py").read_text("utf-8"))
    called = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
    named = {
        node.attr
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute)
        and not (node in called and node.attr in ALSO_METHODS)
        and ast.unparse(node.value) not in ("self", "self.border")
    }
    assert named & {name for value in examples() for name in slots_of(value)} <= PUBLIC


def test_a_copied_heap_keeps_its_ties_and_precedes_any_later_push():
    heap = heap_of(5, 1, 5, 9)
    heap.decrease(3, 5)
    copy = blank(Heap)
    refill(copy, pickle.loads(pickle.dumps(take_apart(heap, Heap))))
    copy.push("new", 5)
    assert [copy.pop() for _ in range(len(copy))] == [1, 0, 2, 3, "new"]


def test_a_snapshot_puts_originals_back_in_place():
    graph, heap, record, members = triangle(), heap_of(5, 6, 7), Record(a=1), Set.of([2, 1])
    heap.decrease(2, 6)
    edges, view, twin = list(graph.E), graph.V, CopiedEdge(Edge(1, 2, 3, False))
    held = record, vars(record), heap, heap.items, heap.index, heap.stale
    quick, large = snapshots([graph, members, twin, *held])
    assert not large and not quick.undo(ChangeLog())

    graph.remove_vertex(1)
    assert list(graph.neighbors(2)) == [3]
    edges[1].weight = twin.weight = record.a = record.b = 0
    heap.decrease(1, 0)
    heap.pop()
    del members.members[2]
    members.members[3] = None
    hash(members)

    assert quick.undo(ChangeLog())
    assert list(view) == [1, 2, 3] and list(graph.E) == edges and graph == triangle()
    assert list(graph.neighbors(2)) == [1, 3] and graph.vertex_attributes[1] == {"colour": "red"}
    assert (twin.weight, record, list(members)) == (3, Record(a=1), [2, 1])
    assert hash(members) == hash(frozenset({1, 2}))
    assert [heap.pop() for _ in range(len(heap))] == [0, 1, 2]

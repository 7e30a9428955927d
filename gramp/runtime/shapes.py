"""Where the vertices are in what a built-in takes and gives, so that a trace can mark them.

A shape is VERTEX, NUMBER, a capital letter that stands for the same thing throughout one call, or a
map from the parts of a value to their shapes. The parts are "item" (a map's key), "value", a
position such as "0", a field such as ".tree", an argument such as "(0)", and the result "()".
"is" says whether the value is a list or a map.
"""

from typing import Any

from gramp.compiler.kinds import Flow

Shape = str | dict[str, Any]


def list_of(item: Shape) -> Shape:
    return {"is": "list", "item": item}


def map_of(key: Shape, value: Shape) -> Shape:
    return {"is": "map", "item": key, "value": value}


VERTEX, NUMBER = "vertex", "number"
EDGE: Shape = {"0": VERTEX, "1": VERTEX, "item": VERTEX}
VERTICES: Shape = {"item": VERTEX}
EDGES: Shape = {"item": EDGE}
OF_A: Shape = {"item": "A"}
OF_B: Shape = {"item": "B"}
PAIRS: Shape = {"item": {"0": "A", "1": "B"}}
SEARCH: Shape = {
    ".order": list_of(VERTEX),
    ".parent": map_of(VERTEX, VERTEX),
    ".parent_edge": map_of(VERTEX, EDGE),
    **dict.fromkeys((".tree", ".back"), EDGES),
    **dict.fromkeys((".number", ".low", ".distance", ".depth"), map_of(VERTEX, NUMBER)),
}

BY_ANNOTATION: dict[str, Shape] = {
    "Vertex": VERTEX,
    "ArcSet": EDGES,
    "Pairs": list_of({"0": VERTEX, "1": EDGE}),
    "dict[Edge, Number]": map_of(EDGE, NUMBER),
    **dict.fromkeys(("Count", "Number", "float"), NUMBER),
    **dict.fromkeys(("Edge", "Edge | None"), EDGE),
    **dict.fromkeys(("VertexSet", "VertexView"), VERTICES),
    **dict.fromkeys(("EdgeSet", "EdgeView"), EDGES),
    **dict.fromkeys(("list[Any]", "tuple[Any, ...]"), list_of({})),
    **dict.fromkeys(("list[VertexSet]", "tuple[VertexSet, VertexSet]"), list_of(VERTICES)),
}
"""The shape of a result. An `int` has none, since `int(text)` may well be a vertex."""

BY_FLOW: dict[Flow, tuple[tuple[Shape, ...], Shape]] = {
    Flow.GATHERS: ((OF_A,), OF_A),
    Flow.PICKS: ((OF_A,), "A"),
    Flow.STORES: ((OF_A, "A"), {}),
    Flow.COPIES: (("A",), "A"),
    Flow.LOOKS_UP: ((map_of("A", "B"), "A", "B"), "B"),
    Flow.LISTS_VALUES: ((map_of("A", "B"),), OF_B),
    Flow.LISTS_ENTRIES: ((map_of("A", "B"),), PAIRS),
    Flow.GROUPS: ((OF_A,), {"item": OF_A}),
}
"""The shapes of the first arguments, and of the result."""

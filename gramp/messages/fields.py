"""Why `x.name` failed, and what was probably meant."""

from gramp.base.errors import closest, listed
from gramp.graph.edges import is_label
from gramp.graph.model import Edge, Graph
from gramp.values.display import describe, quoted
from gramp.values.faults import Fault
from gramp.values.spelling import RESERVED_FIELDS
from gramp.values.types import Record, fields_of

_GRAPH_FIELDS = ("V", "E", "Adj", "directed")
_EDGE_FIELDS = ("u", "v", "weight", "directed", "origin")

_HABITS = {
    **dict.fromkeys(("nodes", "vertices"), "the vertices are {}.V"),
    "edges": "the edges are {}.E",
    **dict.fromkeys(("number_of_nodes", "order", "n"), "the number of vertices is |{}.V|"),
    **dict.fromkeys(("number_of_edges", "m"), "the number of edges is |{}.E|"),
    **dict.fromkeys(("length", "size", "len"), "the size is |{}|"),
    "add_node": "write add_vertex({}, v)",
    "has_edge": "write edge({}, u, v) != nil",
    "append": "write push({}, x)",
    "sort": "write sorted({})",
    "popleft": "write pop({})",
    **{name: f"write {name}({{}})" for name in ("keys", "values", "items", "pop", "copy")},
    **{
        name: f"write {name}({{}}, …)"
        for name in (
            *("add", "remove", "push", "get", "neighbors", "degree", "subgraph"),
            *("add_edge", "add_vertex", "remove_edge", "remove_vertex"),
        )
    },
}


def field_names(owner: object) -> tuple[str, ...]:
    if isinstance(owner, Record):
        return tuple(fields_of(owner))
    if isinstance(owner, Graph):
        return _GRAPH_FIELDS
    return _EDGE_FIELDS if isinstance(owner, Edge) else ()


def missing_field(owner: object, name: str, text: str, assigning: bool = False) -> Fault:
    """`text` is how the program wrote the owner."""
    if owner is None:
        hint = "check for nil first: edge, some and a root's parent can all give it"
        return Fault(f"`{text}` is nil, which has no field `{name}`", hint)
    fields = field_names(owner)
    if name in fields:
        hint = "change a graph with add_vertex, add_edge, remove_vertex and remove_edge"
        return Fault(f"the field `{name}` cannot be assigned", hint)
    if is_label(owner) or isinstance(owner, Edge):
        return _not_given(owner, name, text, assigning)
    subject = "a graph" if isinstance(owner, Graph) else describe(owner)
    return Fault(f"{subject} has no field `{name}`", _hint(owner, name, text, fields, assigning))


def _not_given(owner: object, name: str, text: str, assigning: bool) -> Fault:
    is_edge, is_pair = isinstance(owner, Edge), type(owner) is tuple and len(owner) == 2
    loop = "for e in G.E do e" if is_edge else "for v in G.V do v"
    hint = f"it has not been given one; first write {loop}.{name} := …"
    if is_pair:
        hint += f"; (u, v) and (v, u) have one each, unless their edge e was given e.{name} first"
    if is_pair and name in _EDGE_FIELDS:
        hint = f"that is a field of an edge itself: write edge(G, u, v).{name}"
    elif name in RESERVED_FIELDS:
        hint = "that name is kept for the fields of edges and graphs; choose another"
    elif is_edge and (near := closest(name, _EDGE_FIELDS)):
        hint = f"did you mean `{near}`?"
    elif name in _HABITS and not assigning and not is_edge:
        hint = _HABITS[name].format(text)
    verb = "cannot have a" if assigning else "has no"
    return Fault(f"{describe(owner)} {verb} field `{name}`", hint)


def _hint(owner: object, name: str, text: str, fields: tuple[str, ...], assigning: bool) -> str:
    if near := closest(name, fields):
        return f"did you mean `{near}`?"
    if name in _HABITS and not isinstance(owner, Record) and not assigning:
        return _HABITS[name].format(text)
    if isinstance(owner, dict):
        return f"a map's entry is written {text}[{quoted(name) if name in owner else 'key'}]"
    if isinstance(owner, Record) and assigning:
        return f"a record has only the fields that it was made with: record(…, {name} := nil)"
    if fields:
        return f"its fields are {listed(fields)}"
    return "only records, graphs, vertices and edges have fields; for other keys, keep a map"

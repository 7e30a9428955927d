"""Graph files, and the attributes that they carry."""

from __future__ import annotations

from types import FunctionType
from typing import Any

from gramp.base.errors import closest, counted, listed
from gramp.builtins.registry import builtin
from gramp.graph import derive
from gramp.graph.edges import is_label, is_number
from gramp.graph.equality import directions
from gramp.graph.model import Edge, Graph
from gramp.graph.operators import own_edge
from gramp.graph.sets import Set
from gramp.runtime.host import Host
from gramp.runtime.parameters import CHECKS, Column, wrong_argument
from gramp.values.display import brief, describe
from gramp.values.faults import Fault
from gramp.values.types import FALSE, TRUE


@builtin("files")
def load(
    host: Host,
    path: str,
    format: str | None = None,
    directed: bool | None = None,
    source: Column | None = None,
    target: Column | None = None,
    weight: Column | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    vertices: str | None = None,
    labels: str | None = None,
    sheet: Column | None = None,
) -> Graph:
    """The graph in a file. The format is told from the file's content and name.

    The options settle what a file leaves open: `source`, `target` and `weight` name a column or an
    attribute, and `separator` is what stands between cells. `vertices` is a second table, with a
    row for each vertex; `labels` is the attribute that names the vertices; `sheet` is a workbook's.
    docs/files.md describes each format.

    gramp> save(graph {"a" -- "b" : 2}, "pair.csv")
    gramp> load("pair.csv")
    graph {"a" -- "b" : 2}
    """
    options = locals().copy()
    from gramp import formats

    return formats.load(warn=options.pop("host").warn, **options)


@builtin("files")
def load_all(
    host: Host,
    path: str,
    format: str | None = None,
    directed: bool | None = None,
    source: Column | None = None,
    target: Column | None = None,
    weight: Column | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    vertices: str | None = None,
    labels: str | None = None,
    sheet: Column | None = None,
) -> list[Graph]:
    """A list of every graph in a file that holds several. The options are those of load.

    gramp> save(path_graph(3), "paths.graphml")
    gramp> load_all("paths.graphml")
    [graph {1 -- 2, 2 -- 3}]
    """
    options = locals().copy()
    from gramp import formats

    return formats.load_all(warn=options.pop("host").warn, **options)


@builtin("files")
def save(host: Host, G: Graph, path: str, format: str | None = None) -> None:
    """Writes G in the format that the file's extension names, so that load gives it back.

    The file is replaced whole or not at all. A format that cannot hold the graph is refused.

    gramp> save(grid_graph(2, 2), "grid.json")
    gramp> load("grid.json") = grid_graph(2, 2)
    true
    """
    from gramp import formats

    host.refuse_dry_run()
    formats.save(G, path, format=format, warn=host.warn)


@builtin("files")
def attribute(G: Graph, x: Any, name: str) -> Any:
    """What the graph's file says about the vertex or edge x under that name.

    It is nil where x lacks an attribute that others have; a name that none has is an error.

    gramp> attribute(named_graph("karate"), 1, "club")
    "Mr. Hi"
    """
    table: dict[Any, dict[str, Any]]
    ends = directions(x) if type(x) is Set or is_label(x) else ()
    if isinstance(x, Edge) or (ends and x not in G.adjacency and ends[0][0] in G.adjacency):
        table, kind = G.edge_attributes, "edge"
        x = own_edge(G, x)
        if name == "weight" and name not in table.get(x, ()):
            return x.weight
    elif is_label(x):
        table, kind = G.vertex_attributes, "vertex"
        G.edges_at(x)
    else:
        raise wrong_argument("attribute", "x", "a vertex or an edge", x)
    if name in table.get(x, ()):
        return _as_value(table[x][name])
    if any(name in attributes for attributes in table.values()):
        return None
    raise _unknown_attribute(table, kind, name)


def _unknown_attribute(table: dict[Any, dict[str, Any]], kind: str, name: str) -> Fault:
    known = list({each: None for attributes in table.values() for each in attributes})
    known = [each for each in known if isinstance(each, str)]
    hint = f"the names are {listed([brief(each) for each in known[:20]])}" if known else None
    if near := closest(name, known):
        hint = f"did you mean {brief(near)}?"
    return Fault(f"no {kind} of this graph has the attribute {brief(name)}", hint)


@builtin("derive", removes=True)  # the procedure may remove
def reweighted(host: Host, G: Graph, weight: Any) -> Graph:
    """A copy of G whose weights are an attribute, a procedure of the edge, or a map.

    The map's keys are edges, or pairs of their ends. An edge that lacks the attribute weighs 1,
    with a warning. G stays as it is, and each of its edges equals its copy.

    gramp> reweighted(graph {1 -- 2 : 3, 2 -- 3}, fn(e) => 10 * e.weight)
    graph {1 -- 2 : 30, 2 -- 3 : 10}
    """
    H = derive.copy(G)
    if type(weight) is str:
        values = _attribute_weights(host, H, weight)
    elif type(weight) is dict:
        values = [_entry_for(edge, weight) for edge in H.edges]
    elif type(weight) is FunctionType:
        weigh = CHECKS["Key"].convert(weight, "reweighted", "weight")
        values = [weigh(edge) for edge in list(G.edges)]
    else:
        wanted = "the name of an attribute, a procedure or a map"
        raise wrong_argument("reweighted", "weight", wanted, weight)
    for edge, value in zip(H.edges, values, strict=True):
        if not is_number(value):
            raise Fault(f"the weight of {brief(edge)} must be a number, but is {describe(value)}")
        edge.weight = value
    return H


def _attribute_weights(host: Host, G: Graph, name: str) -> list[Any]:
    from gramp.formats.values import as_weight

    values = [_as_value(G.edge_attributes.get(edge, {}).get(name)) for edge in G.edges]
    missing = sum(value is None or value == "" for value in values)
    if missing == len(values) and name == "weight":
        return [edge.weight for edge in G.edges]
    if missing == len(values) > 0:
        raise _unknown_attribute(G.edge_attributes, "edge", name)
    if missing:
        host.warn(f"{brief(name)} is missing from {counted(missing, 'edge')}; 1 was used")
    numbers = [1 if value is None or value == "" else as_weight(value) for value in values]
    return [x if number is None else number for x, number in zip(values, numbers, strict=True)]


def _entry_for(edge: Edge, weights: dict[Any, Any]) -> Any:
    for key in (edge, *directions(edge), Set.of(edge)):
        if key in weights:
            return weights[key]
    raise Fault(f"the map given to reweighted has no entry for the edge {brief(edge)}")


def _as_value(stored: Any) -> Any:
    if isinstance(stored, bool):
        return TRUE if stored else FALSE
    if isinstance(stored, list):
        return [_as_value(item) for item in stored]
    if isinstance(stored, dict):
        return {_as_value(key): _as_value(item) for key, item in stored.items()}
    if isinstance(stored, tuple):
        return tuple(_as_value(item) for item in stored)
    if stored is None or type(stored) in (int, float, str) or is_number(stored):
        return stored
    from gramp.formats.foreign import plain

    if (value := plain(stored)) is not stored:
        return _as_value(value)
    raise Fault("this attribute came from a host program, and Gramp has no value of its kind")

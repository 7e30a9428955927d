"""From Python's values to Gramp's."""

from __future__ import annotations

from collections import abc
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from types import FunctionType
from typing import Any

from gramp.api.bridge import Bridge, EdgeTuple, ExactFraction, Fields, is_networkx_graph
from gramp.formats import foreign
from gramp.formats.foreign import SCALARS
from gramp.formats.lengths import unused_lengths, unused_message
from gramp.formats.values import as_weight, counted, quote
from gramp.graph.edges import is_label, is_number
from gramp.graph.freezing import freeze, members_from
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.values.faults import Fault
from gramp.values.ordering import rank
from gramp.values.schemas import edges_of, graph_from, vertices_of, with_weight
from gramp.values.types import FALSE, TRUE, Range, Record

_WAYS_IN = {
    "Series": "its index repeats a label; pass s.tolist() for the values alone",
    "DataFrame": "pass a column, or networkx.from_pandas_edgelist(frame, edge_attr=True)",
}


def plain(value: Any) -> Any:
    if type(value) is ExactFraction:
        return Fraction(value)
    return tuple([plain(item) for item in value]) if type(value) is tuple else foreign.plain(value)


class Inward:
    """Converts the values of one call together, so that its edges find its graphs."""

    def __init__(
        self,
        bridge: Bridge,
        adopt: Callable[[Callable[..., Any]], FunctionType],
        replaced: Iterable[str] = (),
        at_hand: Iterable[Graph] = (),
    ) -> None:
        """`replaced` names the variables that get new values; edges may belong to `at_hand`."""
        self._bridge = bridge
        self._adopt = adopt
        self._made: dict[int, tuple[object, Any]] = {}  # holds each source, so its id stays its own
        self._new_graphs: list[Graph] = []
        kept = bridge.session_graphs()
        self._old_graphs = [*at_hand, *(kept[name] for name in kept if name not in replaced)]
        self._replaced_graphs = [kept[name] for name in kept if name in replaced]

    def convert_all(self, values: list[Any]) -> list[Any]:
        self._convert_graphs(values, set())
        return [self._convert(value) for value in values]

    def _convert_graphs(self, value: object, seen: set[int]) -> None:
        if is_networkx_graph(value):
            self._convert(value)
        elif isinstance(value, list | tuple | dict) and id(value) not in seen:
            seen.add(id(value))
            for item in value.values() if isinstance(value, dict) else value:
                if type(item) not in SCALARS:
                    self._convert_graphs(item, seen)

    def _convert(self, source: Any) -> Any:
        if type(source) in SCALARS:
            return source
        if id(source) in self._made:
            return self._made[id(source)][1]
        if isinstance(source, EdgeTuple):
            return self._edge(source)
        if isinstance(source, tuple):
            return tuple([self._convert(item) for item in source])
        value = plain(source)
        if isinstance(value, bool):
            return TRUE if value else FALSE
        if type(value) in SCALARS or type(value) is Fraction:
            return value
        made = self._container(source, value)
        self._made[id(source)] = source, made
        return made

    def _container(self, source: object, value: Any) -> Any:
        if is_networkx_graph(value):
            return self._graph(value)
        if isinstance(value, range) and value.step == 1:
            return Range(value.start, value.stop - 1)
        # Before maps: G.nodes and G.edges are both.
        if isinstance(value, abc.Set) and not _has_data(value):
            return self._set(value)
        if isinstance(value, Fields):
            return Record(**{name: self._convert(item) for name, item in value.items()})
        if isinstance(value, Mapping):
            entries: dict[Any, Any] = {}
            self._made[id(source)] = source, entries
            for key, item in value.items():
                entries[freeze(self._convert(key))] = self._convert(item)
            return entries
        if _is_series_of_items(value):
            items: list[Any] = []
            self._made[id(source)] = source, items
            items += [self._convert(item) for item in value]
            return items
        if callable(value):
            return self._adopt(value)
        kind = type(value).__name__
        usual = "pass numbers, strings, sets, lists, tuples, dicts, functions or networkx graphs"
        raise Fault(f"Gramp has no value for a {kind}", _WAYS_IN.get(kind, usual))

    def _set(self, value: abc.Set[Any]) -> Set:
        items = self._as_edges(value) or [self._convert(item) for item in value]
        if isinstance(value, set | frozenset):  # whose order changes from run to run
            items.sort(key=_settled_order)
        return Set(members_from(items))

    def _graph(self, twin: Any) -> Graph:
        label = {node: plain(node) for node in twin}
        for node, vertex in label.items():
            if not is_label(vertex):
                raise Fault(
                    "a vertex must be an integer, a real, a string or a tuple of them, "
                    f"not {node!r:.60}",
                    "networkx.convert_node_labels_to_integers relabels a graph",
                )
        earlier = next((g for g in self._replaced_graphs if self._twin_of(g) is twin), None)
        vertices = {label[node]: _attributes(data) for node, data in twin.nodes(data=True)}
        name, directed, is_multigraph = (
            self._bridge.weight,
            twin.is_directed(),
            twin.is_multigraph(),
        )
        edges, keys, weighted = dict[Edge, Any](), dict[Edge, Any](), set[Edge]()
        for u, v, *key, data in twin.edges(data=True, **{"keys": True} if is_multigraph else {}):
            weight = self._weight((u, v), data[name]) if name in data else 1
            # Sets in the session may hold the edges of this graph's earlier copy.
            edge = self._find(earlier, (u, v, *key), strict=False) if earlier else None
            if edge is None or edge in edges:
                edge = Edge(label[u], label[v], weight, directed)
            elif edge.weight == weight:
                edge.weight = weight  # 2.0 replaces 2
            else:
                edge = with_weight(edge, weight)
            if key:
                keys[edge] = key[0]
            if name in data:
                weighted.add(edge)
            has_more = len(data) > (name == "weight" and name in data)
            edges[edge] = _attributes(data) if has_more else None
            if has_more and name == "weight":
                edges[edge].pop(name, None)
        graph = graph_from(directed, vertices, edges, simple=not is_multigraph)
        link = self._bridge.remember(graph, twin)
        link.keys, link.weighted = keys, weighted
        self._new_graphs.append(graph)
        self._warn_of_lengths(graph, len(edges) - len(weighted))
        return graph

    def _weight(self, ends: tuple[Any, Any], given: object) -> Any:
        weight = plain(given)
        if type(weight) is list and len(weight) == 1 and type(given) is not list:  # an array
            weight = weight[0]
        if type(weight) is bool:
            return int(weight)
        if type(weight) is str and self._bridge.weight != "weight":  # as read_graphml leaves them
            weight = as_weight(weight)
        if not is_number(weight):
            shown = f"{self._bridge.weight} {plain(given)!r:.60}"
            raise Fault(f"the edge {ends!r} has the {shown}, which is no number")
        return weight

    def _warn_of_lengths(self, graph: Graph, unweighted: int) -> None:
        bridge = self._bridge
        if bridge.weight not in (None, "weight") and unweighted:
            edges = counted(unweighted, "edge")
            bridge.warn_once(f"{quote(bridge.weight)} is missing from {edges}; 1 was used")
        names = unused_lengths(graph) if bridge.weight == "weight" else []
        # A program that names the attribute is taken to use it.
        if names and not any(f'"{name}"' in bridge.program for name in names):
            name = quote(names[0])
            bridge.warn_once(
                f"in a graph from Python, {unused_message(names)}; reweighted(G, {name}) uses it, "
                f"as does weight={name} in gramp.Session or gramp.module; weight=None confirms this"
            )

    def _twin_of(self, graph: Graph) -> object:
        link = self._bridge.link_of(graph)
        return link.twin() if link else None

    def _edge(self, pair: EdgeTuple) -> Edge:
        twin = pair.twin() if pair.twin else None
        for graph in (*self._new_graphs, *self._old_graphs):
            if pair.edge is not None and pair.edge in edges_of(graph):
                return graph.own(pair.edge)
            if twin is not None and self._twin_of(graph) is twin:
                if edge := self._find(graph, pair):
                    return edge
                raise Fault(f"the edge {pair!r} is no longer in its graph")
        found: list[Edge] | None = self._in_one_graph([pair])
        if found:
            return found[0]
        if pair.edge is None:
            raise Fault(f"the edge {pair!r} is in none of the graphs that were passed with it")
        self._bridge.strays[pair.edge] = pair
        return pair.edge

    def _as_edges(self, items: abc.Set[Any]) -> list[Any] | None:
        """A set of plain tuples is a set of edges if it can be nothing else of a graph's."""
        if not items or not all(isinstance(x, tuple) and len(x) in (2, 3) for x in items):
            return None
        if all(isinstance(item, EdgeTuple) for item in items):
            return None
        graphs = (*self._new_graphs, *self._old_graphs)
        if any(item in vertices_of(graph) for graph in graphs for item in items):
            return None
        edges = self._in_one_graph(list(items))
        for graph in () if edges else graphs:
            others = [item for item in items if self._find(graph, item) is None]
            if len(others) < len(items):
                raise Fault(
                    f"this set holds edges of a graph, and also {others[0]!r}, which is none",
                    "pass a list to keep pairs as pairs",
                )
        return edges

    def _in_one_graph(self, pairs: list[Any]) -> list[Any] | None:
        for graphs in (self._new_graphs, self._old_graphs):
            tried = ([self._find(graph, pair) for pair in pairs] for graph in graphs)
            fitting = [edges for edges in tried if None not in edges]
            if any(edges != fitting[0] for edges in fitting):
                raise Fault(
                    f"{pairs[0]!r} is an edge of more than one of the graphs",
                    "pass a list of pairs, and write {edge(G, u, v) for u, v in pairs}",
                )
            if fitting:
                return fitting[0]
        return None

    def _find(self, graph: Graph, pair: tuple[Any, ...], strict: bool = True) -> Edge | None:
        u, v, *key = pair
        parallel = graph.edges_between(u, v)
        if key:
            link = self._bridge.link_of(graph)
            keys = link.keys if link else {}
            return next((e for at, e in enumerate(parallel) if keys.get(e, at) == key[0]), None)
        if strict and len(parallel) > 1:
            raise Fault(f"{pair!r} could be any of several parallel edges", "write (u, v, key)")
        return parallel[0] if parallel else None


def _has_data(items: abc.Set[Any]) -> bool:
    """`G.nodes(data=True)` calls itself a set, but no set can hold its maps."""
    first = next(iter(items), None) if _is_view(items) else None
    return type(first) is tuple and any(isinstance(part, dict) for part in first)


def _is_view(value: object) -> bool:
    return type(value).__module__ == "networkx.classes.reportviews"


def _is_series_of_items(value: object) -> bool:
    if isinstance(value, abc.Sequence | abc.Iterator | abc.ValuesView):
        return not isinstance(value, bytes | bytearray | memoryview)
    return _is_view(value)


def _attributes(data: Mapping[Any, Any]) -> dict[Any, Any]:
    """An array stays as it is, so that it comes back as one."""
    return {
        name: x if hasattr(x, "__len__") and not isinstance(x, str) else plain(x)
        for name, x in data.items()
    }


def _settled_order(value: object) -> tuple[Any, ...]:
    if isinstance(value, Set | tuple):
        return 1, isinstance(value, Set), [_settled_order(item) for item in value]
    if is_label(value) or isinstance(value, Edge):
        return 0, rank(value)
    return 2, value is None, value is TRUE

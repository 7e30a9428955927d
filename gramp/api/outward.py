"""From Gramp's values to Python's."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from types import FunctionType
from typing import Any

from gramp.api.bridge import Bridge, EdgeTuple, ExactFraction, Fields, TwinLink
from gramp.formats.foreign import SCALARS
from gramp.formats.output import ends_of
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.values.display import brief
from gramp.values.faults import Fault
from gramp.values.schemas import attributes_of, contents, edges_of, take_apart
from gramp.values.types import TRUE, Boolean, Lazy, Range, Record
from gramp.values.worklists import WorkList

_COLLECTIONS = (Set, list, tuple, dict, Record, Lazy, WorkList)


def _marked(value: Any) -> Any:
    return ExactFraction(value) if type(value) is Fraction else value


def _marked_attributes(attributes: dict[str, Any]) -> dict[str, Any]:
    return {name: _marked(value) for name, value in attributes.items()}


class Outward:
    """Converts the values of one result together, so that its edges fit its graphs."""

    def __init__(self, bridge: Bridge, export: Callable[[FunctionType], Callable[..., Any]]):
        self._bridge = bridge
        self._export = export
        self._made: dict[int, Any] = {}
        # Each value's contents are kept by its address, so that a lazy sequence runs just once.
        self._contents: dict[int, tuple[object, Sequence[list[Any]]]] = {}
        self._graphs: list[Graph] = []
        self._edges: dict[Edge, None] = {}
        self._pairs: dict[Edge, EdgeTuple] = {}

    def convert_all(self, values: list[Any]) -> list[Any]:
        for value in values:
            self._survey(value)
        for graph in self._graphs:
            self._made[id(graph)] = self._graph(graph)
        self._name_other_edges()
        return [self._convert(value) for value in values]

    def _survey(self, value: Any) -> None:
        if isinstance(value, Edge):
            self._edges[value] = None
        elif type(value) not in SCALARS and id(value) not in self._contents:
            columns = contents(value) if isinstance(value, _COLLECTIONS) else ()
            self._contents[id(value)] = value, columns
            if isinstance(value, Graph):
                self._graphs.append(value)
            for column in columns:
                for item in column:
                    self._survey(item)

    def _convert(self, value: Any, as_key: bool = False) -> Any:
        if type(value) in SCALARS or type(value) is Fraction:
            return _marked(value)
        if isinstance(value, Edge):
            return self._pairs[value]
        if isinstance(value, tuple):
            return tuple([self._convert(item, as_key) for item in value])
        if isinstance(value, Set):
            members = {self._convert(item, as_key=True) for item in value}
            _require_distinct(members, value)
            return frozenset(members) if as_key else members
        if id(value) in self._made:
            return self._made[id(value)]
        if isinstance(value, Boolean):
            return value is TRUE
        if isinstance(value, Range):
            return take_apart(value, Range)[0]
        if isinstance(value, FunctionType):
            return self._export(value)
        columns = self._contents[id(value)][1]
        if isinstance(value, dict | Record):
            entries = self._made[id(value)] = {} if isinstance(value, dict) else Fields()
            for key, item in zip(*columns, strict=True):
                entries[self._convert(key, as_key=True)] = self._convert(item)
            if isinstance(value, dict):
                _require_distinct(entries, value)
            return entries
        items = self._made[id(value)] = []
        items += [self._convert(item) for item in columns[0]]
        return items

    def _links_sharing(self, graph: Graph) -> list[tuple[Graph, TwinLink]]:
        """The graph's own link, or else those of the graphs that it has its edges from."""
        if link := self._bridge.link_of(graph):
            return [(graph, link)]
        kin = [*graph.E, *(edge.origin for edge in graph.E)]
        return [each for each in self._bridge.links() if not edges_of(each[0]).isdisjoint(kin)]

    def _graph(self, graph: Graph) -> Any:
        import networkx

        links = [link for _, link in self._links_sharing(graph)]
        keys = _keys(graph.E, links)
        kinds = (networkx.Graph, networkx.DiGraph)
        if keys is not None:
            kinds = (networkx.MultiGraph, networkx.MultiDiGraph)
        twin = kinds[graph.directed]()
        twin.graph.update(links[0].attributes if links else {})
        of_vertex, of_edge = attributes_of(graph)
        twin.add_nodes_from((v, _marked_attributes(of_vertex.get(v, {}))) for v in graph.V)
        name = self._bridge.weight or "weight"
        weighted = set().union(*(link.weighted for link in links))
        all_weighted = not links and any(edge.weight != 1 for edge in graph.E)
        link = self._bridge.remember(graph, twin)
        link.keys = keys or {}
        link.weighted = {
            e
            for e in graph.E
            if all_weighted or e.weight != 1 or e in weighted or e.origin in weighted
        }
        twin.add_edges_from(
            (
                *_networkx_edge(edge, keys),
                _marked_attributes(of_edge.get(edge, {}))
                | ({name: _marked(edge.weight)} if edge in link.weighted else {}),
            )
            for edge in graph.E
        )
        self._name(graph, keys, link)
        return twin

    def _name_other_edges(self) -> None:
        """Writes each remaining edge as its graph would, if that graph can be found."""
        linked = [graph for graph, _ in self._bridge.links()]
        for graph in (*linked, *self._bridge.session_graphs().values()):
            if not edges_of(graph).isdisjoint(self._edges):
                links = [link for _, link in self._links_sharing(graph)]
                self._name(graph, _keys(graph.E, links), self._bridge.link_of(graph))
        keys = _keys(self._edges, [])
        for edge in self._edges:
            came_as = self._bridge.strays.get(edge)
            self._pairs[edge] = came_as or _pair(edge, _networkx_edge(edge, keys), None)

    def _name(self, graph: Graph, keys: dict[Edge, Hashable] | None, link: TwinLink | None) -> None:
        edges = edges_of(graph)
        own = [edge for edge in self._edges if edge in edges]
        position = {v: at for at, v in enumerate(graph.V)} if own else {}
        for edge in own:
            u, v, *key = _networkx_edge(edge, keys)
            if not graph.directed and position[v] < position[u]:  # as G.edges lists it
                u, v = v, u
            self._pairs[edge] = _pair(edge, (u, v, *key), link)
            del self._edges[edge]


def _keys(edges: Iterable[Edge], links: list[TwinLink]) -> dict[Edge, Hashable] | None:
    """A networkx key for each edge; None if they need no multigraph, and come from none."""
    counts = Counter(map(ends_of, edges))
    if max(counts.values(), default=1) == 1 and not any(link.is_multigraph for link in links):
        return None
    known = {edge: key for link in links for edge, key in link.keys.items()}
    taken = {(ends_of(edge), key) for edge, key in known.items()}
    keys: dict[Edge, Hashable] = {}
    tried: Counter[Hashable] = Counter()
    for edge in edges:
        if edge in known:
            keys[edge] = known[edge]
            continue
        ends = ends_of(edge)
        while (ends, tried[ends]) in taken:
            tried[ends] += 1
        keys[edge] = tried[ends]
        tried[ends] += 1
    return keys


def _networkx_edge(edge: Edge, keys: dict[Edge, Hashable] | None) -> tuple[Any, ...]:
    return (edge.u, edge.v) if keys is None else (edge.u, edge.v, keys[edge])


def _pair(edge: Edge, parts: tuple[Any, ...], link: TwinLink | None) -> EdgeTuple:
    pair = EdgeTuple(parts)
    pair.edge, pair.twin = edge, link.twin if link else None
    return pair


def _require_distinct(converted: set[Any] | dict[Any, Any], original: Set | dict[Any, Any]) -> None:
    if len(converted) < len(original):
        raise Fault(
            f"{brief(original)} has members that would become one on the way out, "
            "such as true and 1, or like edges of two graphs",
            "return it as a list",
        )

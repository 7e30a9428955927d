"""A graph as a file describes it, and the rules, common to all formats, that make it a Graph."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from gramp.formats.input import WEIGHT_HINT, Input
from gramp.formats.values import (
    EXACT_LABEL,
    Attributes,
    as_weight,
    counted,
    counts_up,
    labels_from,
    quote,
    quote_all,
)
from gramp.graph.model import Graph, Vertex, Weight

DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}
TRUTHS = {"true": True, "false": False, "1": True, "0": False}


class Link(NamedTuple):
    u: Any
    v: Any
    place: int  # a line, or what the draft's `line_of` turns into one
    weight: Weight | None = None  # None leaves it to the attributes
    attributes: Attributes | None = None
    directed: bool | None = None  # None leaves it to the graph


def pair_mirrors(links: Iterable[Link]) -> tuple[list[Link], list[Link]]:
    """The links without those that mirror an earlier one, and the links that have no mirror."""
    kept: list[Link] = []
    waiting: dict[Hashable, list[Link]] = {}
    for link in links:
        if link.u == link.v:
            kept.append(link)
        elif partners := waiting.get((link.v, link.u, link.weight)):
            partners.pop()
        else:
            waiting.setdefault((link.u, link.v, link.weight), []).append(link)
            kept.append(link)
    return kept, [link for partners in waiting.values() for link in partners]


def halve_loops(links: list[Link]) -> list[Link]:
    """Where every edge is listed from both ends, a loop that is listed twice is one loop."""
    seen: Counter[Hashable] = Counter()
    kept = []
    for link in links:
        if link.u == link.v:
            seen[link.u, link.weight] += 1
            if seen[link.u, link.weight] % 2 == 0:
                continue
        kept.append(link)
    return kept


def settle_direction(file: Input, stated: bool | None) -> bool:
    if file.directed and stated is False:
        file.warn(None, "the file is undirected; directed := true made each edge a single arc")
    return bool(stated) if file.directed is None else file.directed


class Draft:
    def __init__(
        self, file: Input, ids: Iterable[Any] = (), line_of: Callable[[int], int | None] = int
    ) -> None:
        self.file = file
        self.line_of = line_of
        self.vertices: dict[Any, Attributes | None] = dict.fromkeys(ids)
        self.links: list[Link] = []
        self.directed: bool | None = None  # what the file states
        self.labels: list[Vertex] | None = None  # for each vertex in turn, if not its id

    @staticmethod
    def of(file: Input, graph: Graph, ids: Iterable[Any]) -> "Draft":
        """A graph that has been read, opened again so that its vertices can be changed."""
        draft = Draft(replace(file, directed=None, weight=None), ids)
        draft.labels = list(draft.vertices)
        for id in draft.vertices.keys() & graph.vertex_attributes.keys():
            draft.vertices[id] = graph.vertex_attributes[id]
        draft.directed = graph.directed
        described = graph.edge_attributes
        draft.links = [Link(e.u, e.v, 0, e.weight, described.get(e)) for e in graph.edges]
        return draft

    def declare(self, id: Any, attributes: Attributes, place: int) -> None:
        if id in self.vertices:
            raise self.file.error(self.line_of(place), f"the vertex {quote(id)} is declared twice")
        self.vertices[id] = attributes

    def describe(self, id: Any, attributes: Attributes) -> None:
        known = self.vertices.get(id)
        if known:
            known.update(attributes)
        else:
            self.vertices[id] = dict(attributes) or None

    def with_defaults(self, defaults: Attributes, place: int) -> Attributes:
        if not self.file.can_imply(len(defaults)):
            raise self.file.too_much(self.line_of(place), "default attributes apply too often")
        return dict(defaults)

    def mark_sides(self, first_side: int) -> None:
        for position, id in enumerate(self.vertices):
            self.describe(id, {"side": 1 if position < first_side else 2})

    def name_by(self, attribute: str, keep: bool = False) -> None:
        """Label the vertices by this attribute, if it tells them all apart."""
        described = [attributes or {} for attributes in self.vertices.values()]
        found = [attributes.get(attribute) for attributes in described]
        if not found or any(type(name) not in (str, int, float) or name == "" for name in found):
            return
        names = [str(name) for name in found]
        if len(set(names)) < len(names):
            return
        self.labels = labels_from(names)
        ids = [str(id) for id in self.vertices]
        ids_tell_more = ids != names and not counts_up(ids)
        for id, attributes in zip(labels_from(self.vertices), described, strict=True):
            if not keep:
                del attributes[attribute]
            if ids_tell_more:
                attributes.setdefault("id", id)

    def require_names_from(self, attribute: str) -> None:
        owners: dict[str, Any] = {}
        for id, attributes in self.vertices.items():
            name = (attributes or {}).get(attribute)
            if type(name) not in (str, int, float) or name == "":
                known = dict.fromkeys(key for each in self.vertices.values() for key in each or ())
                raise self.file.error(
                    None,
                    f"the vertex {quote(id)} has no {quote(attribute)} to use as its label",
                    f"the vertices have {quote_all(known)}" if known else "leave out labels :=",
                )
            if owners.setdefault(str(name), id) != id:
                both = f"the vertices {quote(owners[str(name)])} and {quote(id)}"
                raise self.file.error(None, f"{both} would both be labelled {quote(name)}")
        self.name_by(attribute, keep=True)

    def use_noted_labels(self) -> None:
        if noted := self.file.noted_vertices():
            line, values = noted
            self.labels = self.file.own_labels(values, line)
            if len(self.labels) != len(self.vertices):
                raise self.file.damaged_labels(line)

    def settle_matrix(self) -> None:
        """The links are the entries of a matrix, which is undirected if it is symmetric."""
        kept, lonely = pair_mirrors(self.links)
        self.directed = bool(lonely) if self.file.directed is None else self.file.directed
        if not self.directed:
            self.links = kept

    def finish(self) -> Graph:
        label = self._labels()
        graph, mixed = self._empty_graph(label.values())
        for id, attributes in self.vertices.items():
            if attributes:
                graph.vertex_attributes[label[id]] = attributes
        for link, weight in zip(self.links, self._weights(), strict=True):
            u, v = label[link.u], label[link.v]
            edge = graph.join(u, v, weight)
            if link.attributes:
                graph.edge_attributes[edge] = link.attributes
            if mixed and not self._is_arc(link) and u != v:
                edge = graph.join(v, u, weight)
                if link.attributes:
                    graph.edge_attributes[edge] = dict(link.attributes)
        return graph

    def _labels(self) -> dict[Any, Vertex]:
        if not self.vertices:
            self.vertices = dict.fromkeys(end for link in self.links for end in link[:2])
        for link in self.links:
            if link.u not in self.vertices or link.v not in self.vertices:
                end = link.v if link.u in self.vertices else link.u
                raise self.file.error(
                    self.line_of(link.place),
                    f"an edge ends at {quote(end)}, which is not among the file's vertices",
                )
        labels = labels_from(self.vertices) if self.labels is None else self.labels
        label = dict(zip(self.vertices, labels, strict=True))
        exact = {
            id: self.file.own_json(attributes.pop(EXACT_LABEL), None)
            for id, attributes in self.vertices.items()
            if attributes and EXACT_LABEL in attributes
        }
        if exact:
            labels = self.file.own_labels(list((label | exact).values()), None)
            return dict(zip(self.vertices, labels, strict=True))
        return label

    def _is_arc(self, link: Link) -> bool | None:
        return self.directed if link.directed is None else link.directed

    def _empty_graph(self, labels: Iterable[Vertex]) -> tuple[Graph, bool]:
        """The graph without its edges, and whether it is a digraph that has two-way edges."""
        kinds = {self._is_arc(link) for link in self.links} or {self.directed}
        if True not in kinds or len(kinds) == 1:
            return Graph(settle_direction(self.file, kinds.pop()), labels), False
        if self.file.directed is None:
            edges = [link for link in self.links if not self._is_arc(link)]
            self.file.warn(
                self.line_of(edges[0].place),
                f"the file has arcs and {counted(len(edges), 'undirected edge')}, so each such "
                "edge became an arc each way; directed := false makes them all undirected",
            )
        directed = self.file.directed is not False
        return Graph(directed, labels), directed

    def _weights(self) -> list[Weight]:
        wanted = self.file.weight
        if wanted == "":
            return [1] * len(self.links)
        keys = self._weight_keys()
        weights: list[Weight] = []
        missing = []
        for link in self.links:
            weight = None if keys and wanted else link.weight
            if weight is None and link.attributes:
                weight = self._weight_from(link, link.attributes, keys)
            if weight is None:
                missing.append(link)
            weights.append(1 if weight is None else weight)
        if wanted and missing:
            self.file.warn(
                self.line_of(missing[0].place),
                f"{quote(wanted)} is missing from {counted(len(missing), 'edge')}; 1 was used",
            )
        return weights

    def _weight_from(self, link: Link, attributes: Attributes, keys: list[str]) -> Weight | None:
        for key in keys:
            value = attributes.get(key)
            if value is None or value == "":
                continue
            weight = as_weight(value)
            if weight is None:
                raise self.file.error(
                    self.line_of(link.place),
                    f"the weight {quote(value)} (attribute {quote(key)}) is not a number",
                    WEIGHT_HINT,
                )
            if key.lower() == "weight" or not self.file.weight:
                del attributes[key]
            return weight
        return None

    def _weight_keys(self) -> list[str]:
        """The spellings of the attribute that holds the weight, the best first."""
        described = [link.attributes for link in self.links if link.attributes]
        names = dict.fromkeys(name for attributes in described for name in attributes)

        def spellings(wanted: str) -> list[str]:
            found = [name for name in names if name.lower() == wanted.lower()]
            return [wanted] if self.file.weight in found else sorted(found, key=wanted.__ne__)

        if self.file.weight is None:
            values = (each.get(key) for key in spellings("value") for each in described)
            numeric = any(as_weight(value) is not None for value in values)
            return spellings("weight") or (spellings("value") if numeric else [])
        keys = spellings(self.file.weight) if isinstance(self.file.weight, str) else []
        if keys or not self.links:
            return keys
        if self.file.weight == "weight" and any(link.weight is not None for link in self.links):
            return []
        raise self.file.error(
            None,
            f"no edge has an attribute {quote(self.file.weight)} to use as its weight",
            f"the edges have {quote_all(names)}" if names else "leave out weight :=",
        )

"""Node-link JSON, as networkx and D3 write it, and its close relatives."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from gramp.formats.draft import DIRECTIONS, Draft, Link
from gramp.formats.input import TOO_DEEP, Input
from gramp.formats.output import Output
from gramp.formats.values import (
    EXACT_LABEL,
    Attributes,
    label_from_json,
    labels_from,
    parse_json,
    quote,
    quote_all,
    too_deep_at,
)
from gramp.graph.model import Graph, Vertex

_NODE_LISTS = ("nodes", "vertices")
_LINK_LISTS = ("links", "edges")
_WRAPPERS = ("graph", "graphs", "elements")  # JSON Graph Format and Cytoscape
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))


def read(file: Input) -> list[Graph]:
    if line := too_deep_at(file.text):
        raise file.error(line, TOO_DEEP)
    try:
        document = parse_json(file.text)
    except json.JSONDecodeError as error:
        cause = error.msg[0].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")
        raise file.error(error.lineno, f"the JSON is broken: {cause}") from None
    except ValueError as error:
        raise file.error(None, str(error)) from None
    found = list(_graphs_in(file, document))
    return [_NodeLinkReader(file, each, alone=len(found) == 1).finish() for each in found]


def _graphs_in(file: Input, value: Any) -> Iterator[Attributes]:
    if type(value) is list and all(type(each) is dict for each in value):
        if value and any(u in value[0] and v in value[0] for u, v in _END_KEYS):
            yield {"links": value}
        else:
            for each in value:
                yield from _graphs_in(file, each)
    elif type(value) is dict and any(key in value for key in _LINK_LISTS):
        yield value
    elif type(value) is dict and (inner := [key for key in _WRAPPERS if value.get(key)]):
        outer = {"directed": value["directed"]} if "directed" in value else {}
        yield from (outer | each for each in _graphs_in(file, value[inner[0]]))
    else:
        cause = 'node-link JSON is an object with "nodes", and "links" or "edges"'
        keys = f"; this has {quote_all(value)}" if type(value) is dict and value else ""
        raise file.error(None, cause + keys)


def _flattened(item: Attributes, graphology: bool) -> Attributes:
    """Cytoscape wraps each item in "data", and graphology its values in "attributes"."""
    if type(item.get("data")) is dict and not item.keys() & {"id", "source", "from", "name"}:
        return dict(item.pop("data")) | item
    if type(item.get("attributes")) is dict and graphology:
        return dict(item.pop("attributes")) | item
    return item


class _NodeLinkReader:
    """A place is a position among the nodes and then the links."""

    def __init__(self, file: Input, data: Attributes, alone: bool) -> None:
        self.file = file
        self.alone = alone
        self.graphology = "options" in data and "attributes" in data
        self.draft = Draft(file, line_of=self._line_of)
        self.node_key = next((key for key in _NODE_LISTS if key in data), "nodes")
        filled = [key for key in _LINK_LISTS if data.get(key)]
        if len(filled) > 1:
            raise file.error(None, 'it has both "links" and "edges"', "remove one of them")
        self.link_key = filled[0] if filled else "links"
        nodes, links = data.get(self.node_key) or [], data.get(self.link_key) or []
        if type(nodes) is dict and all(type(each) is dict for each in nodes.values()):
            nodes = [each | {"id": id} for id, each in nodes.items()]
        if type(nodes) is not list or type(links) is not list:
            raise file.error(None, f'"{self.node_key}" and "{self.link_key}" must be lists')
        self.node_count = len(nodes)
        self.draft.directed = self._direction(data)
        self._read_nodes(nodes)
        for place, link in enumerate(links, len(nodes)):
            self._read_link(link, place)

    def _direction(self, data: Attributes) -> bool | None:
        directed, options = data.get("directed"), data.get("options")
        if directed is None:
            return DIRECTIONS.get(str(options.get("type"))) if type(options) is dict else None
        if directed not in (True, False):
            raise self.file.error(None, f'"directed" is {quote(directed)}, not true or false')
        return bool(directed)

    def _line_of(self, place: int) -> int | None:
        """Worked out only for a message, since the parser keeps no positions."""
        text, among_links = self.file.text, place >= self.node_count
        key = self.link_key if among_links else self.node_key
        starts = [match.end() for match in re.finditer(rf'"{key}"\s*:\s*\[\s*', text)]
        if len(starts) != 1 or not self.alone:
            return None
        offset, decoder, gap = starts[0], json.JSONDecoder(), re.compile(r"[^\s,]")
        try:
            for _ in range(place - self.node_count * among_links):
                following = gap.search(text, decoder.raw_decode(text, offset)[1])
                offset = following.start() if following else offset
        except ValueError:
            return None
        return self.file.line_at(offset)

    def _label(self, value: object, place: int) -> Vertex:
        label = label_from_json(value)
        if label is None:
            raise self.file.error(self._line_of(place), f"{quote(value)} cannot name a vertex")
        return label

    def _read_nodes(self, nodes: list[Any]) -> None:
        items = [
            _flattened(node, self.graphology) if type(node) is dict else {"id": node}
            for node in nodes
        ]
        key = next((key for key in ("id", "key") if any(key in item for item in items)), None)
        for place, item in enumerate(items):
            if key is not None and key not in item:
                raise self.file.error(self._line_of(place), f'this node has no "{key}"')
            id = place if key is None else self._label(item.pop(key), place)
            self.draft.declare(id, item, place)
        for name in ("name", "label") if key is None and items else ():
            if self.draft.labels is None:
                self.draft.name_by(name, keep=True)

    def _read_link(self, link: Any, place: int) -> None:
        if type(link) is list and len(link) in (2, 3):
            link = dict(zip(("source", "target", "weight"), link, strict=False))
        link = _flattened(link, self.graphology) if type(link) is dict else {}
        usual = next((pair for pair in _END_KEYS if pair[0] in link), _END_KEYS[0])
        ends = []
        for key in (self.file.source or usual[0], self.file.target or usual[1]):
            if key not in link:
                raise self.file.error(
                    self._line_of(place),
                    f"link {place - self.node_count + 1} has no {quote(key)}",
                    'name the keys of its ends, as in load(path, source := "a", target := "b")',
                )
            end = link.pop(key)
            if type(end) is dict:  # D3 puts the nodes themselves there once it has run
                end = end.get("id", end.get("index", end))
            ends.append(self._label(end, place))
        self.draft.links.append(Link(ends[0], ends[1], place, None, link))

    def finish(self) -> Graph:
        """The ends are ids; failing that, all are positions, names, or ids of another type."""
        draft = self.draft
        ends = {end for link in draft.links for end in link[:2]}
        if draft.vertices and not ends <= draft.vertices.keys():
            for meaning in self._other_meanings():
                if len(meaning) == len(draft.vertices) and ends <= meaning.keys():
                    draft.links = [
                        link._replace(u=meaning[link.u], v=meaning[link.v]) for link in draft.links
                    ]
                    break
        return draft.finish()

    def _other_meanings(self) -> Iterator[dict[Any, Any]]:
        vertices = self.draft.vertices
        yield dict(zip(labels_from(vertices), vertices, strict=True))
        yield {str(id): id for id in vertices}
        for key in ("name", "label"):
            yield {label_from_json((each or {}).get(key)): id for id, each in vertices.items()}
        yield dict(enumerate(vertices))


def _list(key: str, items: list[Attributes]) -> str:
    lines = ",\n".join("    " + json.dumps(item, ensure_ascii=False) for item in items)
    return f'  "{key}": [\n{lines}\n  ]' if items else f'  "{key}": []'


def write(output: Output) -> Iterator[str]:
    graph = output.graph
    labels = list(graph.adjacency)
    faithful = labels_from(labels) == labels
    own = output.fit_attributes(graph.vertex_attributes, ("id", EXACT_LABEL), _always, str)
    nodes = [
        {"id": label} | own.get(label, {}) | ({} if faithful else {EXACT_LABEL: json.dumps(label)})
        for label in labels
    ]
    links = []
    for edge, attributes in output.described_edges(("source", "target"), _always, str).items():
        if edge.weight in (math.inf, -math.inf):  # JSON has no such number
            attributes["weight"] = str(edge.weight)
        links.append({"source": edge.u, "target": edge.v} | attributes)
    yield "{"
    yield f'  "directed": {json.dumps(graph.directed)},'
    yield f'  "multigraph": {json.dumps(output.first_parallel_edge() is not None)},'
    yield '  "graph": {},'
    yield _list("nodes", nodes) + ","
    yield _list("edges", links)
    yield "}"


def _always(value: object) -> bool:
    return True

"""GraphML, with yEd's labels and groups."""

from collections.abc import Iterator

from gramp.formats import markup
from gramp.formats.draft import DIRECTIONS, TRUTHS, Draft, Link
from gramp.formats.input import Input
from gramp.formats.markup import Element, Keys, escape
from gramp.formats.output import Output
from gramp.formats.values import Attributes
from gramp.graph.model import Graph


def read(file: Input) -> list[Graph]:
    root = markup.parse(file, "graphml")
    reader = _GraphmlReader(file, root.all("key"))
    return [reader.graph(element) for element in root.all("graph")]


class _GraphmlReader:
    def __init__(self, file: Input, keys: list[Element]) -> None:
        self.file = file
        self.drawn = False  # whether yEd's drawing labels the vertices
        self.keys: dict[str, dict[str, tuple[str, str]]] = {"node": {}, "edge": {}}
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        for key in keys:
            id, given = key.take("id", file), key.attributes
            name = given.get("attr.name", id)
            type = given.get("attr.type", given.get("yfiles.type", "string")).lower()
            for kind in ("node", "edge"):
                self.keys[kind].setdefault(id, (name, type))
                if given.get("for", "all") in (kind, "all"):
                    self.keys[kind][id] = name, type
                    for default in key.all("default"):
                        if default.text.strip() and not default.children:
                            self.defaults[kind][name] = markup.typed(default.text, type)

    def graph(self, element: Element) -> Graph:
        draft = Draft(self.file)
        self.drawn = False
        draft.directed = self._read_into(draft, element, None)
        if self.drawn:
            draft.name_by("label", keep=True)
        return draft.finish()

    def _read_into(self, draft: Draft, graph: Element, outer: bool | None) -> bool | None:
        """Add a graph and those nested in it, and return its stated direction."""
        file = self.file
        directed = graph.choice("edgedefault", DIRECTIONS, file)
        if directed is None:
            directed = outer
        for child in graph.children:
            if child.tag == "node":
                id = child.take("id", file)
                draft.declare(id, self._data(draft, child), child.line)
            elif child.tag == "edge":
                u, v = child.take("source", file), child.take("target", file)
                own = child.choice("directed", TRUTHS, file)
                attributes = child.remaining(len(draft.links)) | self._data(draft, child)
                arc = directed if own is None else own
                draft.links.append(Link(u, v, child.line, None, attributes, arc))
            elif child.tag == "hyperedge":
                raise file.error(child.line, "a graph cannot hold a hyperedge")
            elif child.tag == "locator":
                raise file.error(child.line, "the graph is in another file, which is not fetched")
            for nested in child.all("graph"):
                self._read_into(draft, nested, directed)
        return directed

    def _data(self, draft: Draft, item: Element) -> Attributes:
        attributes = draft.with_defaults(self.defaults[item.tag], item.line)
        if item.tag == "node":
            attributes |= item.attributes
        for data in item.all("data"):
            key = data.take("key", self.file)
            name, type = self.keys[item.tag].get(key, (key, "string"))
            if data.children:
                self._read_drawing(data, attributes)
            elif data.text.strip() or type == "string":
                attributes[name] = markup.typed(data.text, type)
        return attributes

    def _read_drawing(self, data: Element, attributes: Attributes) -> None:
        for part in data.descendants():
            if part.tag in ("NodeLabel", "EdgeLabel", "Label.Text") and part.text.strip():
                attributes.setdefault("label", part.text.strip())
                self.drawn |= part.tag != "EdgeLabel"
            elif part.tag == "Geometry":
                for axis in "xy":
                    if axis in part.attributes:
                        attributes.setdefault(axis, markup.typed(part.attributes[axis], "double"))


def _element(tag: str, head: str, attributes: Attributes, keys: Keys) -> str:
    data = "".join(
        f'<data key="{keys.id(name, value)}">{escape(value)}</data>'
        for name, value in attributes.items()
    )
    return f"    <{tag} {head}>{data}</{tag}>" if data else f"    <{tag} {head}/>"


def write(output: Output) -> Iterator[str]:
    names, vertices = output.described_vertices((), markup.holds)
    edges = output.described_edges((), markup.holds)
    keys = {"node": Keys(vertices.values(), "v"), "edge": Keys(edges.values(), "e")}
    ids = {label: escape(name) for label, name in names.items()}
    yield markup.DECLARATION
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for kind, each in keys.items():
        for (name, type), id in each.ids.items():
            yield f'  <key id="{id}" for="{kind}" attr.name="{escape(name)}" attr.type="{type}"/>'
    yield f'  <graph edgedefault="{"directed" if output.graph.directed else "undirected"}">'
    for label, attributes in vertices.items():
        yield _element("node", f'id="{ids[label]}"', attributes, keys["node"])
    for edge, attributes in edges.items():
        ends = f'source="{ids[edge.u]}" target="{ids[edge.v]}"'
        yield _element("edge", ends, attributes, keys["edge"])
    yield "  </graph>"
    yield "</graphml>"

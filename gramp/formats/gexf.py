"""GEXF, the format of Gephi."""

from collections.abc import Iterator

from gramp.formats import markup
from gramp.formats.draft import DIRECTIONS, Draft, Link
from gramp.formats.input import Input
from gramp.formats.markup import Element, Keys, escape
from gramp.formats.output import Output
from gramp.formats.values import Attributes, number_or_text
from gramp.graph.model import Graph


def read(file: Input) -> list[Graph]:
    return [_GexfReader(file, graph).finish() for graph in markup.parse(file, "gexf").all("graph")]


class _GexfReader:
    def __init__(self, file: Input, graph: Element) -> None:
        self.file = file
        self.draft = Draft(file)
        self.draft.directed = graph.choice("defaultedgetype", DIRECTIONS, file)
        self.keys: dict[tuple[str, str], tuple[str, str]] = {}
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        for group in graph.all("attributes"):
            self._declare(group)
        self._read_items(graph, None)

    def finish(self) -> Graph:
        self.draft.name_by("label")
        return self.draft.finish()

    def _declare(self, group: Element) -> None:
        kind = "edge" if group.attributes.get("class") == "edge" else "node"
        for key in group.all("attribute"):
            id = key.take("id", self.file)
            name, type = key.attributes.get("title", id), key.attributes.get("type", "").lower()
            self.keys[kind, id] = name, type
            for default in key.all("default"):
                self.defaults[kind][name] = markup.typed(default.text, type)

    def _read_items(self, holder: Element, parent: str | None) -> None:
        file, draft = self.file, self.draft
        for group in holder.all("nodes") + holder.all("edges"):
            items = group.all(group.tag[:-1])
            claimed = group.attributes.get("count", str(len(items)))
            if claimed != str(len(items)) and claimed.isdigit():
                cause = f"the header says {claimed} {group.tag}, but the file has {len(items)}"
                file.warn(group.line, cause)
            for item in items:
                if item.tag == "node":
                    id = item.take("id", file)
                    if parent is not None:
                        item.attributes.setdefault("pid", parent)
                    draft.declare(id, self._attributes(item), item.line)
                    self._read_items(item, id)
                else:
                    u, v = item.take("source", file), item.take("target", file)
                    directed = item.choice("type", DIRECTIONS, file)
                    draft.links.append(
                        Link(u, v, item.line, None, self._attributes(item), directed)
                    )

    def _attributes(self, item: Element) -> Attributes:
        attributes = self.draft.with_defaults(self.defaults[item.tag], item.line)
        attributes |= item.remaining(len(self.draft.links))
        values: dict[str, list[object]] = {}
        for group in item.all("attvalues"):
            for entry in group.all("attvalue"):
                key = entry.take("id" if "id" in entry.attributes else "for", self.file)
                name, type = self.keys.get((item.tag, key), (key, ""))
                values.setdefault(name, []).append(
                    markup.typed(entry.take("value", self.file), type)
                )
        # An attribute that changes over time gives the list of its values.
        attributes |= {name: each[0] if len(each) == 1 else each for name, each in values.items()}
        for part in item.children:
            look = {name: number_or_text(value) for name, value in part.attributes.items()}
            if part.tag == "position":
                attributes = look | attributes
            elif part.tag in ("size", "thickness", "shape", "color") and look:
                attributes.setdefault(part.tag, look.get("value", look))
        return attributes


def _element(tag: str, head: str, attributes: Attributes, keys: Keys) -> str:
    if not attributes:
        return f"      <{tag} {head}/>"
    values = "".join(
        f'<attvalue for="{keys.id(name, value)}" value="{escape(value)}"/>'
        for name, value in attributes.items()
    )
    return f"      <{tag} {head}><attvalues>{values}</attvalues></{tag}>"


def write(output: Output) -> Iterator[str]:
    names, vertices = output.described_vertices(("label",), markup.holds)
    edges = output.described_edges((), markup.holds)
    weights = {edge: attributes.pop("weight", None) for edge, attributes in edges.items()}
    keys = {"node": Keys(vertices.values(), "v"), "edge": Keys(edges.values(), "e")}
    ids = {label: escape(name) for label, name in names.items()}
    yield markup.DECLARATION
    yield '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">'
    yield f'  <graph defaultedgetype="{"directed" if output.graph.directed else "undirected"}">'
    for kind, each in keys.items():
        if each.ids:
            yield f'    <attributes class="{kind}">'
            for (name, type), id in each.ids.items():
                yield f'      <attribute id="{id}" title="{escape(name)}" type="{type}"/>'
            yield "    </attributes>"
    yield "    <nodes>"
    for label, attributes in vertices.items():
        yield _element("node", f'id="{ids[label]}" label="{ids[label]}"', attributes, keys["node"])
    yield "    </nodes>"
    yield "    <edges>"
    for position, (edge, attributes) in enumerate(edges.items()):
        head = f'id="{position}" source="{ids[edge.u]}" target="{ids[edge.v]}"'
        if weights[edge] is not None:
            head += f' weight="{escape(edge.weight)}"'
        yield _element("edge", head, attributes, keys["edge"])
    yield "    </edges>"
    yield "  </graph>"
    yield "</gexf>"

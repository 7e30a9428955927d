"""Writing edge lists, rudy files and tables."""

import json
import re
from collections.abc import Iterator
from typing import Any

from gramp.formats.input import VERTEX_COMMENT
from gramp.formats.output import Output, as_text, one_line
from gramp.formats.tables.cells import typed_column
from gramp.formats.tables.edge_rows import OWN_COLUMNS
from gramp.formats.tables.header import key
from gramp.formats.tables.rows import FORMULA, canonical
from gramp.formats.values import number
from gramp.graph.model import Edge, Graph, Vertex

_RESERVED_KEYS = ("source", "target", "weight", *map(key, OWN_COLUMNS))


def _in_order_of_appearance(graph: Graph, lone: list[Vertex]) -> bool:
    appearing = dict.fromkeys(end for edge in graph.edges for end in (edge.u, edge.v))
    return [*appearing, *lone] == list(graph.adjacency)


def rudy(output: Output) -> Iterator[str]:
    output.require_undirected()
    output.drop_attributes()
    yield f"{len(output.own_numbers())} {len(output.graph.edges)}"
    for edge in output.graph.edges:
        yield f"{edge.u} {edge.v} {edge.weight}"


def _word(text: str) -> str:
    word = re.sub(r"[^\w.+-]+", "_", canonical(text)).strip("_")
    return canonical(word) if re.search(r"\w", word) else "_"


def edge_list(output: Output) -> Iterator[str]:
    graph = output.graph
    output.drop_attributes()
    names, faithful = output.names(_word)
    yield "# Directed graph" if graph.directed else "# Undirected graph"
    yield f"# Nodes: {len(names)} Edges: {len(graph.edges)}"
    if not faithful:
        yield f"# {VERTEX_COMMENT} {json.dumps({name: label for label, name in names.items()})}"
    elif any(type(label) is str for label in names) or not _in_order_of_appearance(graph, []):
        yield f"# {VERTEX_COMMENT} {json.dumps(list(names))}"
    for edge in graph.edges:
        ends = f"{names[edge.u]} {names[edge.v]}"
        yield f"{ends} {edge.weight}" if output.weighted else ends


def _trimmed(text: str) -> str:
    return canonical(one_line(text)).strip()


def _heading(name: str) -> str:
    name = _trimmed(name)
    return name + "_attribute" if key(name) in _RESERVED_KEYS else name


def _cell(text: str) -> str:
    """Text that a spreadsheet will neither split nor run."""
    if FORMULA.match(text) and (number(text) is None or text[0] == "+" or text[-1].isalpha()):
        text = "'" + text
    if re.search(r"""[",;|\t\n]|^[#%/`]""", text):
        return '"' + text.replace('"', '""') + '"'
    return text


def _attribute_columns(output: Output, separator: str) -> dict[str, dict[Edge, str]]:
    tables = output.fit_attributes(output.graph.edge_attributes, (), lambda _: True, _heading)
    values: dict[str, dict[Edge, Any]] = {}
    for edge, table in tables.items():
        for name, value in table.items():
            values.setdefault(name, {})[edge] = value
    columns, changed = {}, []
    for name, column in values.items():
        texts = [canonical(as_text(value)).strip() for value in column.values()]
        if "" in texts or typed_column(texts, separator, exact=True) != list(column.values()):
            changed.append(name)
        columns[name] = dict(zip(column, texts, strict=True))
    output.note_changed_values(changed)
    return columns


def table(output: Output, separator: str) -> Iterator[str]:
    graph = output.graph
    if graph.directed and not graph.adjacency:
        raise output.refuse("the direction of a digraph that has no vertices")
    output.drop_attributes(of_edges=False)
    names, faithful = output.names(_trimmed)
    joined = {end for edge in graph.edges for end in (edge.u, edge.v)}
    lone = [label for label in names if label not in joined]
    ordered = _in_order_of_appearance(graph, lone)
    position = {} if ordered else {label: str(k) for k, label in enumerate(names, 1)}
    columns = _attribute_columns(output, separator)
    direction = "Directed" if graph.directed else "Undirected"

    header = ["Source", "Target", "Weight"]
    header.append("gramp_type" if "type" in map(key, columns) else "Type")
    header += columns
    header += [] if faithful else ["gramp_source", "gramp_target"]
    header += [] if ordered else ["gramp_order"]
    yield separator.join(map(_cell, header))

    cells = {label: _cell(name) for label, name in names.items()}

    def row(ends: tuple[Vertex, ...], edge: Edge | None) -> str:
        missing = [""] * (2 - len(ends))
        line = [*(cells[end] for end in ends), *missing]
        line += [_cell(str(edge.weight)) if edge else "", direction]
        line += [_cell(column.get(edge, "")) if edge else "" for column in columns.values()]
        if not faithful:
            line += [*(_cell(json.dumps(end)) for end in ends), *missing]
        if not ordered:
            line.append(" ".join(position[end] for end in ends))
        return separator.join(line)

    for edge in graph.edges:
        yield row((edge.u, edge.v), edge)
    for label in lone:
        yield row((label,), None)

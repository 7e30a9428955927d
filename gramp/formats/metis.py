"""METIS: after the header, line k lists the neighbours of vertex k."""

import re
from collections.abc import Iterator
from dataclasses import replace

from gramp.formats.catalog import by_extension
from gramp.formats.draft import Draft, Link, halve_loops, pair_mirrors
from gramp.formats.input import HEADER_HINT, FileError, Input
from gramp.formats.output import Output
from gramp.formats.values import Attributes, counted
from gramp.graph.model import Graph

_OTHER_FORMAT_HINT = HEADER_HINT + '; if it is a list of edges, give format := "edgelist"'


def fits(file: Input, count: int, header: int) -> bool:
    """Whether a file whose first row claims `count` vertices is METIS in every detail."""
    text = file.text
    most = text.count("\n") + 1 - header
    fewest = text.rstrip().count("\n") + 1 - header - text.count("%")
    if not fewest <= count <= most:
        return False
    try:
        links = _draft(replace(file, directed=None, warnings=[])).links
    except FileError:
        return False
    if by_extension(file.name) == "metis" or file.noted_vertices():
        return True
    # Short lists of edges pass the other tests by chance, but not as a simple graph with edges.
    return 0 < len(links) == len({link[:2] for link in links if link.u != link.v})


def read(file: Input) -> list[Graph]:
    file.refuse_column_options()
    draft = _draft(file)
    draft.use_noted_labels()
    return [draft.finish()]


def _draft(file: Input) -> Draft:
    lines = ((line, text.split()) for line, text in file.lines() if not text.startswith("%"))
    header, words = next((each for each in lines if each[1]), (1, []))
    if not 2 <= len(words) <= 4 or not re.fullmatch("[01]{0,3}", "".join(words[2:3])):
        raise file.error(
            header,
            "a METIS file must start with its numbers of vertices and edges, and at most a code "
            "such as 011 and a number of vertex weights",
            _OTHER_FORMAT_HINT,
        )
    count, claimed, *extra = (file.count(word, header) for word in words)
    sized, heavy, weighted = (digit == "1" for digit in "".join(words[2:3]).zfill(3))
    leading = sized + (max(extra[1], 1) if len(extra) == 2 else 1) * heavy
    draft = Draft(file, file.claim_vertices(count, header))
    rows = list(lines)
    filled = max((vertex for vertex, (_, words) in enumerate(rows, 1) if words), default=0)
    shortfall = f"the header says {counted(count, 'vertex', 'vertices')}, but the file has "
    shortfall += counted(filled, "line") + " for them"
    if filled > count:
        raise file.error(header, shortfall, _OTHER_FORMAT_HINT)
    for vertex, (line, words) in enumerate(rows[:filled], 1):
        if len(words) < leading or (weighted and (len(words) - leading) % 2):
            raise file.error(line, "a weight that the header promises is missing")
        if leading:
            draft.describe(vertex, _vertex_attributes(file, words[:leading], sized, line))
        for index in range(leading, len(words), 1 + weighted):
            weight = file.weight_of(words[index + 1], line) if weighted else 1
            far = file.vertex_number(words[index], count, line)
            draft.links.append(Link(vertex, far, line, weight))
    kept, lonely = pair_mirrors(draft.links)
    if len(rows) < count:
        if lonely:
            raise file.error(header, shortfall, _OTHER_FORMAT_HINT)
        file.warn(header, shortfall + "; the rest were taken to be isolated")
    if lonely and not file.directed:
        u, v, line, *_ = lonely[0]
        raise file.error(
            line,
            f"vertex {u} lists {v}, but {v} does not list {u}" + " with that weight" * weighted,
            "METIS lists each edge at both ends; directed := true reads each entry as an arc",
        )
    if len(kept) != claimed:
        kept = halve_loops(kept)
    if claimed != len(kept) and not (file.directed and claimed == len(draft.links)):
        cause = f"the header says {counted(claimed, 'edge')}, but the file has {len(kept)}"
        raise file.error(header, cause, _OTHER_FORMAT_HINT)
    if not file.directed:
        draft.links = kept
    return draft


def _vertex_attributes(file: Input, words: list[str], sized: bool, line: int) -> Attributes:
    values = [file.weight_of(word, line) for word in words]
    attributes: Attributes = {"size": values.pop(0)} if sized else {}
    if values:
        attributes["weight"] = values[0] if len(values) == 1 else values
    return attributes


def write(output: Output) -> Iterator[str]:
    graph = output.graph
    output.require_undirected()
    output.forbid_loops()
    output.forbid_parallel_edges()
    output.forbid(
        "edges whose weight is not a positive integer",
        (edge for edge in graph.edges if edge.weight <= 0 or edge.weight % 1 != 0),
    )
    output.drop_attributes()
    numbers, comment = output.numbers("%")
    output.note_edge_order([min(numbers[edge.u], numbers[edge.v]) for edge in graph.edges])
    yield from comment
    yield f"{len(numbers)} {len(graph.edges)}" + " 1" * output.weighted
    for edges in graph.adjacency.values():
        yield " ".join(
            f"{numbers[far]} {int(edge.weight)}" if output.weighted else str(numbers[far])
            for edge, far in edges.items()
        )

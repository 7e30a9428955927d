"""Cytoscape's SIF: each row has a vertex, a kind of interaction, and the vertices that it meets."""

import re

from gramp.formats.draft import Draft, Link
from gramp.formats.input import Input
from gramp.formats.tables.names import warn_of_look_alikes
from gramp.formats.tables.rows import canonical
from gramp.formats.values import number, number_or_text, quote
from gramp.graph.model import Graph

_HEADER_WORDS = ("source", "from", "node1", "participant_a")
_SPACED_CELL = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_TABBED_CELL = re.compile(r'(?:\A|\t)(?: *+"([^"]*)" *+(?![^\t])|([^\t]*))')


def read(file: Input) -> list[Graph]:
    file.text = canonical(file.text)
    lines = [(line, text) for line, text in file.lines() if text and not text.startswith("# ")]
    tabbed = any("\t" in text for _, text in lines)  # then names have spaces
    draft, seen = Draft(file), set()
    for line, text in lines:
        cells = _cells(text, tabbed)
        if line == lines[0][0] and len(cells) > 2 and cells[0].lower() in _HEADER_WORDS:
            hint = 'for a table, give format := "tsv", and source := and target := if need be'
            raise file.error(line, "this looks like a header, and SIF has none", hint)
        if len(cells) == 2 or not cells[0]:
            raise file.error(
                line,
                "a row of SIF needs a vertex, an interaction and another vertex",
                'if each row is an edge, give format := "edgelist"',
            )
        if tabbed and cells == [text] and len(text.split()) > 2 and len(lines) > 2:
            file.warn(line, f"{quote(text)} was read as one name, since other rows have tabs")
        u, targets = cells[0], [cell for cell in cells[2:] if cell]
        draft.vertices.update(dict.fromkeys([u, *targets]))
        for v in targets:
            if (u, cells[1], v) not in seen:  # the format ignores what is said twice
                seen.add((u, cells[1], v))
                draft.links.append(Link(u, v, line, 1, {"interaction": number_or_text(cells[1])}))
    _warn_of_numbers(draft)
    if not draft.vertices:
        return []
    graph = draft.finish()
    warn_of_look_alikes(file, graph)
    return [graph]


def _cells(text: str, tabbed: bool) -> list[str]:
    """The format has no quotation marks, but R and spreadsheets write them."""
    pattern = _TABBED_CELL if tabbed else _SPACED_CELL
    return [(quoted or bare).strip() for quoted, bare in pattern.findall(text)]


def _warn_of_numbers(draft: Draft) -> None:
    if all(number(link.u) is None for link in draft.links):
        for link in draft.links:
            if number(link.v) is not None:
                draft.file.warn(
                    link.place,
                    f"{quote(link.v)} was read as a vertex, since SIF has no weights; "
                    "source :=, target := and weight := read the file as columns, by number",
                )
                return

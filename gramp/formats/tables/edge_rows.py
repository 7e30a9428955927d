"""From rows and their layout to a graph, one edge to a row."""

import ast
import json
import re
import warnings
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from gramp.formats.draft import DIRECTIONS, TRUTHS, Draft, Link
from gramp.formats.input import Input
from gramp.formats.output import distinct
from gramp.formats.tables import cells
from gramp.formats.tables.bulk import read_in_bulk
from gramp.formats.tables.header import Layout, key
from gramp.formats.tables.names import missing_marks, respelled
from gramp.formats.tables.rows import Rows, TextRow
from gramp.formats.values import (
    EXACT_LABEL,
    Attributes,
    counted,
    is_count,
    parse_json,
    quote,
    too_deep_at,
)
from gramp.graph.model import Graph, Weight

OWN_COLUMNS = ("gramp_source", "gramp_target", "gramp_order", "gramp_type")
"""What `save` adds to a table when it must: see docs/files.md."""

MAX_MAPPING_CHARACTERS = 2000
"""In networkx's {'weight': 3} after an edge. The parser for these is not safe on long text."""

_NUMPY = (
    r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\bnp\.(True|False)_"""
    r"|\b(?:np\.(?:float|u?int|str_)\d*|array)(?=\()"
)
"""Strings, which are passed over, and what NumPy prints around its values."""


def read_edges(rows: Rows, layout: Layout, stated: bool | None, konect: bool = False) -> Graph:
    graph = read_in_bulk(rows, layout, stated)
    return _EdgeReader(rows, layout, konect).graph(stated) if graph is None else graph


class _EdgeReader:
    def __init__(self, rows: Rows, layout: Layout, konect: bool) -> None:
        self.file = rows.file
        self.separator = rows.separator
        self.layout = layout
        self.body = [row for row in rows.after(layout.first) if row.cells != layout.header]
        self.mappings = not layout.header and any(_ends_in_mapping(row) for row in self.body)
        self.names = self._column_names(konect)
        self.unread = dict.fromkeys(range(len(self.names)))
        self.konect = konect

    def _column_names(self, konect: bool) -> list[str]:
        header = self.layout.header
        widest = max((len(row.cells) for row in self.body), default=0)
        # A missing weight is one thing, but rows of all widths are lists of neighbours.
        ragged = widest > 3 or len({row.width for row in self.body}) > 2
        uniform = ragged and not (header or konect or self.mappings)
        for row in self.body:
            if header and len(row.cells) > len(header):
                self._refuse_width(row, f"the header has {len(header)}")
            if uniform and row.width != self.body[0].width:
                self._refuse_width(row, f"line {self.body[0].line} has {self.body[0].width}")
        names = header or ["", "", "", *["time"] * konect][:widest]
        names = [*names, *[""] * (widest - len(names))]
        return distinct(name or f"column{column}" for column, name in enumerate(names, 1))

    def _refuse_width(self, row: TextRow, expected: str) -> None:
        raise self.file.error(
            row.line,
            f"this row has {counted(row.width, 'column')}, but {expected}",
            "each row must be one edge; put a cell that contains the separator in quotes, or, if "
            'this is an adjacency list, give format := "adjlist" or format := "metis"',
        )

    def take(self, column: int | None) -> list[str]:
        if column is None:
            return [""] * len(self.body)
        self.unread.pop(column, None)
        return [row.cells[column] if column < len(row.cells) else "" for row in self.body]

    def peek(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.body if "".join(row.cells[column : column + 1])]

    def take_own(self, name: str) -> list[str]:
        return self.take(self.names.index(name) if name in self.names else None)

    def graph(self, stated: bool | None) -> Graph:
        layout = self.layout
        # The layout has settled the weight, unless the rows bring attributes of their own.
        draft = Draft(self.file if self.mappings else replace(self.file, weight=None))
        draft.directed = stated if layout.arrow is None else layout.arrow
        us, vs = self.take(layout.u), self.take(layout.v)
        if us and (set(vs) in ({"-"}, {"=>"}, {"<->"}, {"–"}) or ":" in self.peek(3)[:1]):
            hint = "write each edge as two names and perhaps a weight, such as a b 5"
            raise self.file.error(self.body[0].line, "a sign stands where a cell should", hint)
        directions = self._directions()
        exact = self.take_own("gramp_source"), self.take_own("gramp_target")
        order = self.take_own("gramp_order")
        weights = self._weights(vs)
        described = self._attributes()
        names = _in_order(us, vs)
        gaps = set() if self.file.is_own else self._blank_missing_ends(names, us, vs, weights)
        spellings = {} if self.file.is_own else respelled({*us, *vs} if gaps else names)
        if spellings:
            us, vs = ([spellings.get(name, name) for name in ends] for ends in (us, vs))
        draft.vertices = _in_order(us, vs) if gaps or spellings else names
        lone = []
        for row, u, v, weight, attributes, directed in zip(
            self.body, us, vs, weights, described, directions, strict=True
        ):
            if u and v:
                weight = 1 if weight is None and not self.mappings else weight
                draft.links.append(Link(u, v, row.line, weight, attributes, directed))
            elif row.line in gaps:
                continue
            elif weight is not None or attributes or not (u or v):
                cause = f"this row has no {'target' if u else 'source'}"
                raise self.file.error(row.line, cause, "complete the row, or remove it")
            elif directed is None:
                lone.append(row)
            else:
                draft.directed = directed
        if lone and not draft.links:
            raise self.file.error(
                lone[0].line, "an edge needs two names, but no row has more than one"
            )
        if lone:
            found = f"{counted(len(lone), 'row')} with one name, such as {quote(lone[0].cells[-1])}"
            self.file.warn(lone[0].line, f"{found}, gave a vertex but no edge")
        self._restore_saved_vertices(draft, (us, vs), exact, order)
        return draft.finish()

    def _blank_missing_ends(
        self, names: Collection[str], us: list[str], vs: list[str], weights: Sequence[Weight | None]
    ) -> set[int]:
        """Empties the ends that are R's NA or the like, and gives the lines that had one."""
        marks, surely = missing_marks(self.file, names)
        if not marks:
            return set()
        marked = [k for k, ends in enumerate(zip(us, vs, strict=True)) if marks.intersection(ends)]
        first = marked[0]
        mark = us[first] if us[first] in marks else vs[first]
        if not surely and any(weights[k] is not None for k in marked):
            outcome = "a vertex, since its row has a weight; if it is missing, remove the row"
            self.file.warn(self.body[first].line, f"{mark} was read as {outcome}")
            return set()
        self.file.warn(
            self.body[first].line,
            f"{mark} was read as a missing value, so {counted(len(marked), 'row')} gave no edge; "
            f'if it is a name, write it as "{mark}", in quotes',
        )
        for k in marked:
            us[k], vs[k] = ("" if name in marks else name for name in (us[k], vs[k]))
        return {self.body[k].line for k in marked}

    def _directions(self) -> Sequence[bool | None]:
        if self.layout.arrow is not None:
            arrows = self.take(1)
            for row, arrow in zip(self.body, arrows, strict=True):
                if arrow not in ("->", "→", "--", ""):
                    raise self.file.error(row.line, f"{quote(arrow)} stands where -> or -- does")
            return [arrow != "--" for arrow in arrows]
        keys = {key(self.names[column]): column for column in reversed(self.unread)}
        for name in ("gramptype", "type", "direction", "edgetype", "directed"):
            meanings = DIRECTIONS | TRUTHS if name == "directed" else DIRECTIONS
            words = self.peek(keys[name]) if name in keys else []
            if 2 * sum(word.lower() in meanings for word in words) <= len(words):
                continue
            words = self.take(keys[name])
            for row, word in zip(self.body, words, strict=True):
                if word and word.lower() not in meanings:
                    cause = f"the direction {quote(word)} is neither Directed nor Undirected"
                    raise self.file.error(row.line, cause)
            return [meanings.get(word.lower()) for word in words]
        return [None] * len(self.body)

    def _weights(self, targets: list[str]) -> Sequence[Weight | None]:
        column = self.layout.weight
        if column is not None and not self.layout.weight_is_sure:
            column = column if cells.has_numbers(self.peek(column)) else None
        if column is None or self.mappings:
            return [None] * len(self.body)
        lines = [row.line for row in self.body]
        weights = cells.weights(self.file, self.take(column), lines, self.separator)
        empty = [n for n, w, v in zip(lines, weights, targets, strict=True) if w is None and v]
        if empty:
            self.file.warn(empty[0], f"{counted(len(empty), 'edge')} had no weight; 1 was used")
        return weights

    def _attributes(self) -> Sequence[Attributes | None]:
        if self.mappings:
            return [_mapping(self.file, row) for row in self.body]
        chosen = (self.file.source, self.file.target, self.file.weight) != (None, None, None)
        if self.unread and not (self.layout.header or self.konect or chosen):
            self.file.warn(
                self.body[0].line,
                "the first two columns were read as the ends, and "
                f"{quote(self.names[next(iter(self.unread))])} as an attribute; "
                "source :=, target := and weight := choose columns by number, and "
                'format := "adjlist" or format := "sif" reads such rows another way',
            )
        described: list[Attributes | None] = [None] * len(self.body)
        filled: dict[int, list[int]] = {column: [] for column in self.unread}
        for index, row in enumerate(self.body):  # by cells, since a wide header may have few
            for column, cell in enumerate(row.cells if filled else ()):
                if cell and column in filled:
                    filled[column].append(index)
        for column, indexes in filled.items():
            if column == 0 and self.layout.header and not self.layout.header[0]:
                continue  # row numbers, as pandas and R write them
            texts = [self.body[index].cells[column] for index in indexes]
            name, lines = self.names[column], [self.body[index].line for index in indexes]
            values = cells.attribute_values(self.file, name, texts, lines, self.separator)
            for index, value in zip(indexes, values, strict=True):
                if value != "":
                    attributes = described[index] = described[index] or {}
                    attributes[name] = value
        return described

    def _restore_saved_vertices(
        self,
        draft: Draft,
        ends: tuple[list[str], list[str]],
        exact: tuple[list[str], list[str]],
        order: list[str],
    ) -> None:
        for names, labels in zip(ends, exact, strict=True):
            for row, name, label in zip(self.body, names, labels, strict=True):
                if name and label:
                    if draft.vertices[name] not in (None, {EXACT_LABEL: label}):
                        raise self.file.damaged_labels(row.line)
                    draft.vertices[name] = {EXACT_LABEL: label}
        if any(order):
            position = {
                name: int(word)
                for u, v, words in zip(*ends, order, strict=True)
                for name, word in zip((u, v), words.split(), strict=False)
                if is_count(word)
            }
            names = sorted(draft.vertices, key=lambda name: position.get(name, len(position) + 1))
            draft.vertices = {name: draft.vertices[name] for name in names}


def _in_order(us: list[str], vs: list[str]) -> dict[str, Any]:
    names = dict.fromkeys(chain.from_iterable(zip(us, vs, strict=True)))
    names.pop("", None)
    return names


def _ends_in_mapping(row: TextRow) -> bool:
    return len(row.cells) > 2 and row.cells[2].startswith(("{'", '{"', "{}"))


def _without_numpy(text: str) -> str:
    if "np." not in text and "array(" not in text:
        return text
    return re.sub(_NUMPY, lambda match: match[0] if match[0][0] in "'\"" else match[1] or "", text)


def _mapping(file: Input, row: TextRow) -> Attributes | None:
    """The attributes that networkx writes after an edge."""
    text = ",".join(row.cells[2:])
    if text in ("", "{}"):
        return None
    value: Any = None
    if len(text) <= MAX_MAPPING_CHARACTERS:
        try:
            with warnings.catch_warnings(action="ignore"):
                text = json.dumps(ast.literal_eval(_without_numpy(text)))
            value = None if too_deep_at(text) else parse_json(text)
        except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError, OverflowError):
            pass
    if type(value) is not dict:
        cause = f"{quote(text)} is not a short, plain map of attributes such as {{'weight': 2}}"
        raise file.error(row.line, cause)
    return value

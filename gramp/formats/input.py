"""A file being read: its text, the caller's options, and messages that point into it."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from gramp.formats.limits import MAX_DEPTH, MAX_IMPLIED_ITEMS
from gramp.formats.values import (
    as_weight,
    is_count,
    label_from_json,
    parse_json,
    quote,
    too_deep_at,
)
from gramp.graph.errors import GraphError
from gramp.graph.model import Vertex, Weight

TOO_DEEP = f"the nesting is deeper than the limit of {MAX_DEPTH} levels"
WEIGHT_HINT = 'correct it, choose another with weight := "name", or read none with weight := ""'
HEADER_HINT = "the file may be cut short; if it is whole, correct its header"

VERTEX_COMMENT = "gramp vertices:"
"""Starts the comment that lists the labels, in formats that have no attributes to hold them."""
MORE_VERTICES = "gramp more:"
"""Starts each further line of that comment."""

SAVED_EDGES = r"# (?:Und|D)irected graph\n# Nodes: \d+ Edges: \d+\n"
_OWN_OPENING = re.compile(
    rf"Source([,\t])Target\1Weight\1(?:gramp_t|T)ype\b|{SAVED_EDGES}# {VERTEX_COMMENT}"
)


class FileError(GraphError):
    """A message that is already complete, so braces in it are text."""

    def __init__(self, message: str, hint: str | None = None) -> None:
        super().__init__(message.replace("{", "{{").replace("}", "}}"), hint=hint)


@dataclass
class Input:
    path: str
    text: str = ""  # every line ends in \n alone
    format: str | None = None
    directed: bool | None = None
    source: str | int | None = None
    target: str | int | None = None
    weight: str | int | None = None
    encoding: str | None = None
    separator: str | None = None
    vertices: str | None = None
    labels: str | None = None
    sheet: str | int | None = None
    name: str = ""  # what the file is called once it is unpacked
    holds_vertices: bool = False  # whether this is the second table
    sheets: list[str] = field(default_factory=list)  # of a workbook
    warnings: list[str] = field(default_factory=list)
    implied: int = 0

    def __post_init__(self) -> None:
        self.name = self.name or self.path

    @property
    def extension(self) -> str:
        return os.path.splitext(self.name.lower())[1]

    @property
    def is_own(self) -> bool:
        """Whether these are rows that `save` wrote, in which each name is meant as it stands."""
        return bool(_OWN_OPENING.match(self.text))

    @property
    def has_column_options(self) -> bool:
        return self.source is not None or self.target is not None

    def _at(self, line: int | None, message: str) -> str:
        return f"{self.path}, line {line}: {message}" if line else f"{self.path}: {message}"

    def error(self, line: int | None, cause: str, hint: str | None = None) -> FileError:
        return FileError(self._at(line, cause), hint)

    def warn(self, line: int | None, message: str) -> None:
        self.warnings.append(self._at(line, message))

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number, trimmed, without holding them all."""
        for line, match in enumerate(re.finditer(r"(?m)^.*", self.text), 1):
            yield line, match[0].strip()

    def can_imply(self, count: int) -> bool:
        self.implied += count
        return self.implied <= MAX_IMPLIED_ITEMS + len(self.text)

    def too_much(self, line: int | None, what: str) -> FileError:
        return self.error(
            line,
            f"{what}; the limit is {MAX_IMPLIED_ITEMS:,} more items than the file has characters",
        )

    def claim_vertices(self, count: int, line: int) -> range:
        if not self.can_imply(count):
            raise self.too_much(line, f"the header claims {quote(count)} vertices")
        return range(1, count + 1)

    def count(self, word: str, line: int) -> int:
        if not is_count(word):
            raise self.error(line, f"{quote(word)} stands where a whole number is needed")
        return int(word)

    def vertex_number(self, word: str, count: int, line: int, first: int = 1) -> int:
        """From 1 to `count`, in a file that counts from `first`."""
        vertex = self.count(word, line)
        if not first <= vertex < first + count:
            span = f"{first} to {first + count - 1}"
            raise self.error(
                line, f"vertex {quote(vertex)} is outside the header's range of {span}"
            )
        return vertex - first + 1

    def weight_of(self, word: str, line: int) -> Weight:
        weight = as_weight(word)
        if weight is None:
            raise self.error(line, f"the weight {quote(word)} is not a number")
        return weight

    def own_json(self, text: object, line: int | None) -> Any:
        """The value of a note that `save` left."""
        try:
            if isinstance(text, str) and not too_deep_at(text):
                return parse_json(text)
        except ValueError:
            pass
        raise self.damaged_labels(line)

    def own_labels(self, values: Any, line: int | None) -> list[Vertex]:
        labels = label_from_json(values)
        if not isinstance(labels, tuple) or len(set(labels)) < len(labels):
            raise self.damaged_labels(line)
        return list(labels)

    def damaged_labels(self, line: int | None) -> FileError:
        return self.error(
            line,
            "the labels that save noted here are damaged, or no longer fit the file",
            'remove the notes whose names start with "gramp" to read the names as they stand',
        )

    def noted_vertices(self) -> tuple[int, Any] | None:
        """The line and the value of the comment in which `save` listed the labels."""
        if VERTEX_COMMENT not in self.text:
            return None
        note = rf"(?m)^([#%c]) {VERTEX_COMMENT}(.*(?:\n\1 {MORE_VERTICES}.*)*+)"
        match = re.search(note, self.text)
        if match is None:
            return None
        line = self.line_at(match.start())
        return line, self.own_json(re.sub(rf"\n. {MORE_VERTICES}", "", match[2]), line)

    def refuse_column_options(self) -> None:
        if self.separator is not None:
            raise self.error(None, "this format has no cells to separate", "leave out separator :=")
        if self.has_column_options:
            raise self.error(
                None,
                "this format has no columns for source and target to choose from",
                "leave out source := and target :=",
            )

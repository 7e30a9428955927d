"""XML, as GraphML and GEXF need it: a small tree with line numbers, and typed attributes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any
from xml.parsers import expat

from gramp.formats.draft import TRUTHS
from gramp.formats.input import TOO_DEEP, Input
from gramp.formats.limits import MAX_DEPTH
from gramp.formats.output import is_plain
from gramp.formats.values import Attributes, number, quote

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'

_NUMERIC_TYPES = ("int", "integer", "long", "short", "byte", "biginteger", "bigdecimal")
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;", "\t": "&#9;"}
)


class Element:
    __slots__ = ("attributes", "children", "line", "pieces", "tag")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag = tag  # without its namespace
        self.attributes = attributes
        self.line = line
        self.children: list[Element] = []
        self.pieces: list[str] = []

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def descendants(self) -> Iterator[Element]:
        for child in self.children:
            yield child
            yield from child.descendants()

    def take(self, name: str, file: Input) -> str:
        if name not in self.attributes:
            raise file.error(self.line, f"this <{self.tag}> has no {name}")
        return self.attributes.pop(name)

    def choice(self, name: str, meanings: dict[str, bool], file: Input) -> bool | None:
        word = self.attributes.pop(name, "").strip().lower()
        if word not in (*meanings, "", "mixed"):  # Gephi writes "mixed" and then marks each edge
            cause = f"{name} is {quote(word)}, but must be one of: {', '.join(meanings)}"
            raise file.error(self.line, cause)
        return meanings.get(word)

    def remaining(self, position: int) -> Attributes:
        """The XML attributes that nobody took, but for an id that only counts the edges."""
        if self.attributes.get("id") in (str(position), f"e{position}"):
            del self.attributes["id"]
        return dict(self.attributes)


def parse(file: Input, root: str) -> Element:
    text = file.text.lstrip()
    skipped = file.text.count("\n", 0, len(file.text) - len(text))
    parser = expat.ParserCreate()
    parser.buffer_text = True
    stack = [Element("", {}, 0)]

    def start(name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped)
        if len(stack) > MAX_DEPTH:
            raise file.error(element.line, TOO_DEEP)
        stack[-1].children.append(element)
        stack.append(element)

    def refuse_entities(*_: object) -> None:
        raise file.error(
            parser.CurrentLineNumber + skipped,
            "XML entities and declarations are not read, since they can grow without limit or "
            "reach into other files",
            "remove the <!DOCTYPE …>, and write the text out",
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda name: stack.pop()
    parser.CharacterDataHandler = lambda piece: stack[-1].pieces.append(piece)
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse_entities
    parser.SkippedEntityHandler = refuse_entities
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if re.match("no element found|unclosed", cause):
            cause = "it ends too soon"
        raise file.error(error.lineno + skipped, f"the XML is broken: {cause}") from None
    top = stack[0].children[0]
    if top.tag != root:
        raise file.error(top.line, f"the XML starts with <{top.tag}>, where <{root}> is needed")
    return top


def typed(text: str, type: str) -> Any:
    """The value as its declared type. One that is not of that type stays text."""
    value: Any = None
    if type == "boolean":
        value = TRUTHS.get(text.strip().lower())
    elif type in _NUMERIC_TYPES:
        value = number(text.strip())
    elif type in ("float", "double"):
        value = number(text.strip())
        if isinstance(value, int) and abs(value) < 2**53:
            value = float(value)
    return text if value is None else value


def holds(value: object) -> bool:
    return type(value) is bool or is_plain(value)


def type_name(value: object) -> str:
    return {bool: "boolean", int: "long", float: "double"}.get(type(value), "string")


def escape(value: object) -> str:
    if type(value) is float and math.isinf(value):
        return "INF" if value > 0 else "-INF"
    return str(value).lower() if type(value) is bool else str(value).translate(_ESCAPES)


class Keys:
    """An id for each name and type of attribute. Integers among reals count as reals."""

    def __init__(self, tables: Iterable[Attributes], prefix: str) -> None:
        found = dict.fromkeys(
            (name, type_name(value)) for table in tables for name, value in table.items()
        )
        kept = [key for key in found if key[1] != "long" or (key[0], "double") not in found]
        self.ids = {key: f"{prefix}{index}" for index, key in enumerate(kept)}

    def id(self, name: str, value: object) -> str:
        return self.ids.get((name, type_name(value))) or self.ids[name, "double"]

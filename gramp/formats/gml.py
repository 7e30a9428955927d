"""GML: nested lists of keys and values."""

import math
import re
from collections.abc import Iterator
from html.entities import html5
from typing import Any

from gramp.formats.draft import TRUTHS, Draft, Link
from gramp.formats.input import TOO_DEEP, Input
from gramp.formats.limits import MAX_DEPTH
from gramp.formats.output import Output, is_plain
from gramp.formats.values import Attributes, number, quote
from gramp.graph.model import Graph

Entries = list[tuple[str, Any, int]]  # each key with its value and its offset in the text

_TOKEN = re.compile(r'#.*|("[^"]*"?|[][]|[^\s"\][]+)')
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{1,32}));")
_KEY = re.compile(r"[A-Za-z][A-Za-z0-9_]*")


def _character(entity: re.Match[str]) -> str:
    if entity[3]:
        return html5.get(entity[3] + ";", entity[0])
    code = int(entity[1]) if entity[1] else int(entity[2], 16)
    return chr(code) if code < 0xD800 or 0xDFFF < code <= 0x10FFFF else entity[0]


def _parse(file: Input) -> Entries:
    entries: Entries = []
    outer: list[Entries] = []
    key, offset = "", 0
    for match in _TOKEN.finditer(file.text):
        token = match[1]
        if token is None:
            continue
        if not key:
            offset = match.start()
            if token == "]" and outer:
                entries = outer.pop()
            elif token[0].isalpha() or token[0] == "_":
                key = token
            else:
                raise file.error(file.line_at(offset), f"GML needs a key here, not {quote(token)}")
            continue
        if token == "[":
            if len(outer) == MAX_DEPTH:
                raise file.error(file.line_at(offset), TOO_DEEP)
            outer.append(entries)
            entries = []
            outer[-1].append((key, entries, offset))
        elif token[0] == '"':
            if len(token) == 1 or token[-1] != '"':
                raise file.error(file.line_at(offset), "a quotation mark is never closed")
            entries.append((key, _ENTITY.sub(_character, token[1:-1]), offset))
        elif token == "]":
            break
        else:
            value = number(token)
            entries.append((key, token if value is None else value, offset))
        key = ""
    if key:
        raise file.error(file.line_at(offset), f"the key {quote(key)} has no value")
    if outer:
        key, _, offset = outer[-1][-1]
        cause = f"the [ after {quote(key)} is never closed"
        raise file.error(file.line_at(offset), cause, "the file may be cut short")
    return entries


def _attributes(entries: Entries) -> Attributes:
    """A key that repeats gives a list."""
    values: dict[str, list[Any]] = {}
    for key, value, _ in entries:
        values.setdefault(key, []).append(_attributes(value) if type(value) is list else value)
    return {key: found[0] if len(found) == 1 else found for key, found in values.items()}


def read(file: Input) -> list[Graph]:
    return [
        _graph(file, value)
        for key, value, _ in _parse(file)
        if key.lower() == "graph" and type(value) is list
    ]


def _graph(file: Input, entries: Entries) -> Graph:
    draft = Draft(file, line_of=file.line_at)

    def take(attributes: Attributes, name: str) -> str:
        value = attributes.pop(name, None)
        if type(value) not in (int, float, str):
            raise file.error(file.line_at(offset), f"this {key} needs one {name}")
        return str(value)

    for key, value, offset in entries:
        key = key.lower()
        if key == "directed":
            draft.directed = TRUTHS.get(str(value).lower())
            if draft.directed is None:
                raise file.error(file.line_at(offset), "directed must be 0 or 1")
        elif key in ("node", "edge"):
            attributes = _attributes(value) if type(value) is list else {}
            if key == "node":
                draft.declare(take(attributes, "id"), attributes, offset)
            else:
                u, v = take(attributes, "source"), take(attributes, "target")
                draft.links.append(Link(u, v, offset, None, attributes))
    draft.name_by("label")
    return draft.finish()


def _holds(value: object) -> bool:
    if type(value) is dict:
        return all(_KEY.fullmatch(key) and _holds(each) for key, each in value.items())
    if type(value) is list:
        return len(value) > 1 and all(type(each) is not list and _holds(each) for each in value)
    return type(value) is str or is_plain(value)


def _key(name: str) -> str:
    name = re.sub(r"[^A-Za-z0-9_]", "_", name)
    return name if _KEY.fullmatch(name) else "x" + name


def _entry(key: str, value: Any) -> str:
    if type(value) is list:
        return " ".join(_entry(key, each) for each in value)
    if type(value) is dict:
        return " ".join([key, "[", *(_entry(name, each) for name, each in value.items()), "]"])
    if type(value) is str:
        escaped = re.sub(r'[^ -~]|["&]', lambda match: f"&#{ord(match[0])};", value)
        return f'{key} "{escaped}"'
    if type(value) is float and math.isinf(value):
        return f"{key} {'+' if value > 0 else '-'}INF"
    return f"{key} " + re.sub(r"^(-?[0-9]+)e", r"\1.0e", str(value))  # a real must have a point


def write(output: Output) -> Iterator[str]:
    names, vertices = output.described_vertices(("id", "label"), _holds, _key)
    ids = {label: id for id, label in enumerate(names)}
    yield "graph ["
    yield f"  directed {int(output.graph.directed)}"
    if output.first_parallel_edge():
        yield "  multigraph 1"  # networkx refuses parallel edges without it
    for label, attributes in vertices.items():
        yield "  " + _entry("node", {"id": ids[label], "label": names[label]} | attributes)
    for edge, attributes in output.described_edges(("source", "target"), _holds, _key).items():
        yield "  " + _entry("edge", {"source": ids[edge.u], "target": ids[edge.v]} | attributes)
    yield "]"

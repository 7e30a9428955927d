"""The Trivial Graph Format: vertices, a line with #, and then arcs, each perhaps with a label."""

import re

from gramp.formats.draft import Draft, Link
from gramp.formats.input import Input
from gramp.formats.tables.rows import canonical
from gramp.formats.values import number_or_text
from gramp.graph.model import Graph

_DIVIDER = re.compile(r"\n[ \t]*#[ \t]*(?:\n|\Z)")
_ROWS_JUDGED = 100


def fits(text: str) -> bool:
    """Whether a lone # follows rows with distinct ids, and the rows after it join such ids."""
    divider = _DIVIDER.search(text)
    if divider is None:
        return False
    ids = re.findall(r"(?m)^[ \t]*([^\s#]\S*)", text[: divider.start()])
    rows = text[divider.end() :].split("\n", _ROWS_JUDGED)[:_ROWS_JUDGED]
    known, ends = set(ids), [row.split()[:2] for row in rows if row.strip()]
    joining = sum(len(pair) == 2 and known.issuperset(pair) for pair in ends)
    return len(known) == len(ids) and 2 * joining > len(ends)


def read(file: Input) -> list[Graph]:
    file.text = canonical(file.text)
    if not _DIVIDER.search("\n" + file.text):
        hint = 'if each row is an edge, give format := "edgelist"'
        raise file.error(None, "TGF needs a line with # between its vertices and its edges", hint)
    draft = Draft(file)
    draft.directed = True  # the format states no direction, and yEd reads arcs
    lines = ((line, text) for line, text in file.lines() if text and not text.startswith("# "))
    for line, text in lines:
        if text == "#":
            break
        id, *label = text.split(maxsplit=1)
        draft.declare(id, {"label": _unquoted(label[0])} if label else {}, line)
    for line, text in lines:
        words = text.split(maxsplit=2)
        if len(words) < 2:
            raise file.error(line, "an edge needs two vertices")
        attributes = {"label": number_or_text(_unquoted(words[2]))} if words[2:] else None
        draft.links.append(Link(words[0], words[1], line, None, attributes))
    draft.name_by("label")
    return [draft.finish()]


def _unquoted(label: str) -> str:
    return label[1:-1] if re.fullmatch(r'"[^"]*"', label) else label

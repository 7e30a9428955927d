"""Telling adjacency lists from rows of edges.

In lists no vertex heads two rows, and most neighbours head rows of their own. Rows that make sense
as edges stay edges, with a warning if they make sense as lists too.
"""

import re

from gramp.formats.catalog import by_extension
from gramp.formats.input import Input
from gramp.formats.tables.neighbours import ARROWS, Lists
from gramp.formats.tables.rows import SAMPLE_ROWS, Rows
from gramp.formats.values import is_count, is_integer, number

_CHOICE = 'format := "adjlist" or format := "edgelist" settles it'
_SIGN = re.compile(r"->|→|=>|:")
_BY_NETWORKX = re.compile(r"#.*\n# GMT ")
_WIDEST_EDGE = 3


def _sample(rows: Rows) -> Lists | None:
    """None for what is plainly not a list, as most files are."""
    head = rows.head
    if any("" in row.cells or _has_attributes(row.cells) for row in head):
        return None
    repeats = len(head) - len({row.cells[0] for row in head})
    signed = any(_SIGN.search(" ".join(row.cells[:2])) for row in head[:3])
    if repeats > 1 and not signed:
        return None
    sample = Lists(rows, SAMPLE_ROWS)
    if sample.signed or rows.separator or sample.title or sample.counts:
        return sample
    # A row that starts with "Paris,FR" and a space shows that names have commas.
    return sample if all(row.cells[0] in sample.heads for row in head if row.cells[1:]) else None


def _has_attributes(cells: list[str]) -> bool:
    return len(cells) == 3 and cells[2].startswith("{") and cells[1] not in (*ARROWS, ":")


def said_to_be_lists(file: Input) -> bool:
    if file.format is not None or file.has_column_options:
        return file.format == "adjlist"
    return by_extension(file.name) == "adjlist" or bool(_BY_NETWORKX.match(file.text))


def recognised_lists(rows: Rows) -> Lists | None:
    sample = _sample(rows)
    if sample is None:
        return None
    return _with_signs(rows, sample) if sample.signed else _without_signs(rows, sample)


def _of_one_kind(lists: Lists) -> bool:
    """Numbers among words are weights, and so are reals among integers."""
    names = lists.heads | lists.named
    return all(map(is_integer, names)) or all(number(name) is None for name in names)


def _with_signs(rows: Rows, sample: Lists) -> Lists | None:
    mixed = not _of_one_kind(sample)
    if mixed and any(" " in head for head in sample.heads):
        return None  # rows such as "a b: 5"
    doubtful = not sample.distinct or (mixed and not sample.closed)
    if any(row.sign in ARROWS for row in sample.lists):
        arcs = [row.cells for row in rows.head if len(row.cells) > 2]
        plain = all(cells[1] in ARROWS and not _holds_more(cells[2], sample) for cells in arcs)
        chained = any(cell in ARROWS for cells in arcs for cell in cells[2:])
        plain = plain and bool(arcs) and rows.separator in (None, "\t") and not chained
        if (mixed and not sample.closed) or (plain and (doubtful or len(set(map(len, arcs))) == 1)):
            return None  # rows such as "a -> b" and "a -> b 5"
        weighted = plain and max(map(len, arcs)) == 4 and all(map(is_integer, sample.heads))
        doubtful = doubtful or chained or (weighted and not sample.closed)
    elif any(name.endswith(":") for name in sample.named):
        return None
    # In a table, or with no space after a colon, the sign may be part of a name.
    in_names = by_extension(rows.file.name) in ("csv", "tsv") or sample.tight
    if in_names and not (sample.distinct and sample.mostly_closed):
        return None
    return _told(Lists(rows), doubtful)


def _holds_more(cell: str, sample: Lists) -> bool:
    """Whether the cell after an arrow is more than a name, as `2,3` and `b:5` are."""
    if cell in sample.heads:
        return False
    paired = sample.has_marked_pairs and not sample.heads.isdisjoint(sample.named)
    return paired or bool(re.search(r",|:$|^[(\[]", cell))


def _without_signs(rows: Rows, sample: Lists) -> Lists | None:
    if not (sample.distinct and sample.named and _of_one_kind(sample)) or _under_counts(rows):
        return None
    sizes = {1 + len(row.names) * (2 if row.lengths else 1) for row in sample.lists}
    if sample.headed or (sample.has_marked_pairs and max(sizes) > _WIDEST_EDGE):
        return Lists(rows)
    top = max(rows.head, key=lambda row: len(row.cells))
    if sample.has_marked_pairs or max(sizes) > len(top.cells):  # a cell holds a list
        if sample.mostly_closed and sample.simple:
            return _told(Lists(rows), doubtful=not sample.closed and not sample.mirrored)
        return None
    worded = not any(map(is_integer, sample.heads)) and not sample.lists[0].lengths
    if len(sizes) == 1 or max(sizes) < _WIDEST_EDGE:
        return None
    padded = len({row.width for row in rows.head}) == 1
    if padded or (max(sizes) == _WIDEST_EDGE and len(sizes) == 2):  # these could be edges
        as_in_gephi = rows.separator == ";" and not padded
        if worded and (as_in_gephi or _extras_are_vertices(sample)):
            return _told(Lists(rows), doubtful=True)
        if sample.mirrored and sample.simple and (sample.closed or len(sizes) > 2):
            return _told(Lists(rows), doubtful=len(sizes) == 2)
        return None
    if sample.named <= {"0", "1"}:  # a broken matrix
        return None
    lists = Lists(rows)
    if lists.distinct and (lists.mostly_closed or (worded and rows.separator)):
        return _told(lists, doubtful=not (lists.closed and (lists.simple or lists.mirrored)))
    return None


def _under_counts(rows: Rows) -> bool:
    """Whether the first row counts the others, which are all alike and narrow enough for edges."""
    top, *below = rows.head
    sizes = {len(row.cells) for row in below}
    counts = 2 <= len(top.cells) <= 4 and all(map(is_count, top.cells))
    return counts and int(top.cells[1]) == len(below) and sizes in ({2}, {3})


def _extras_are_vertices(lists: Lists) -> bool:
    ends = lists.heads | {v for row in lists.lists for v in row.names[:1]}
    return lists.named <= ends


def _told(lists: Lists, doubtful: bool) -> Lists:
    if doubtful:
        message = "each row was read as a vertex and its neighbours"
        lists.file.warn(None, f'{message}; format := "adjlist" confirms this')
    return lists


def warn_of_possible_lists(rows: Rows, mirrored_only: bool = False) -> None:
    """For rows that were read as something else."""
    sample = _sample(rows)
    if sample is None or not (sample.distinct and sample.simple and _of_one_kind(sample)):
        return
    sizes = {len(row.names) for row in sample.lists}
    if max(sizes, default=0) < 2:
        return
    fitting = sample.closed or (len(sizes) > 1 and _extras_are_vertices(sample))
    if (sample.mirrored and (sample.closed or not sample.whole)) or (fitting and not mirrored_only):
        doubt = "each row could also be a vertex and its neighbours, but was not read so"
        rows.file.warn(None, f"{doubt}; {_CHOICE}")

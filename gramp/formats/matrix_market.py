"""Matrix Market: each entry of the matrix is an edge."""

import re
from collections.abc import Iterator

from gramp.formats.draft import Draft, Link, pair_mirrors
from gramp.formats.input import HEADER_HINT, Input
from gramp.formats.output import Output
from gramp.formats.values import counted, quote
from gramp.graph.model import Graph

Lines = Iterator[tuple[int, list[str]]]

_BANNER = re.compile(
    r"\s*%+\s*matrixmarket\s+matrix\s+(coordinate|array)"
    r"\s+(?:unsigned-)?(real|double|integer|pattern|complex)\s+(general|symmetric|skew-symmetric|hermitian)"
)
_KIND = re.compile(r"(?m)^%[ \t]*kind:[^\n]*?\b(un)?directed")


def read(file: Input) -> list[Graph]:
    banner = _BANNER.match(file.text[:1000].lower())
    if banner is None:
        raise file.error(
            1,
            "a Matrix Market file must start with a line such as: "
            "%%MatrixMarket matrix coordinate real general",
        )
    layout, field, symmetry = banner.groups()
    if field == "complex":
        raise file.error(1, "the entries are complex numbers, which cannot be weights")
    lines = ((line, text.split()) for line, text in file.lines() if text and text[0] != "%")
    header, words = _size_in_a_comment(file) or next(lines, (1, []))
    if len(words) != (3 if layout == "coordinate" else 2):
        raise file.error(header, "the line that gives the size of the matrix is missing or wrong")
    rows, columns, *claimed = (file.count(word, header) for word in words)
    square = rows == columns
    if not square and symmetry != "general":
        raise file.error(header, f"a {symmetry} matrix must be square")
    draft = Draft(file, file.claim_vertices(rows if square else rows + columns, header))
    if claimed:
        draft.links = [_entry(file, words, line, rows, columns, field) for line, words in lines]
        _check_count(file, header, claimed[0], len(draft.links))
    else:
        draft.links = _array(file, lines, header, rows, columns, symmetry)
    if not square:
        draft.links = [link._replace(v=link.v + rows) for link in draft.links]
        draft.mark_sides(rows)
    elif symmetry == "general":
        _settle_general(draft)
    else:
        _settle_triangle(draft, skew=symmetry == "skew-symmetric")
    draft.use_noted_labels()
    return [draft.finish()]


def _size_in_a_comment(file: Input) -> tuple[int, list[str]] | None:
    """Some collections put a % before the size. It counts if it fits the rows and no other does."""
    comments = re.match(r"(?:[ \t]*+(?:%.*)?\n)*+", file.text)
    end = comments.end() if comments else 0
    size = re.search(r"(?m)^%+[ \t]*(\d+[ \t]+\d+[ \t]+\d+)\s*\Z", file.text[:end])
    if size is None or "coordinate" not in file.text[:100].lower():
        return None
    rows = [row for row in map(str.strip, file.text[end:].split("\n")) if row[:1] not in ("", "%")]
    if (
        rows
        and rows[0].split()[2:] == [str(len(rows) - 1)]
        and size[1].split()[2] != str(len(rows))
    ):
        return None
    return file.line_at(size.start()), size[1].split()


def _check_count(file: Input, header: int, claimed: int, found: int) -> None:
    if claimed != found:
        cause = f"the header says {counted(claimed, 'entry', 'entries')}, but the file has {found}"
        raise file.error(header, cause, HEADER_HINT)


def _entry(file: Input, words: list[str], line: int, rows: int, columns: int, field: str) -> Link:
    # Many files that call themselves patterns have weights all the same.
    if len(words) != 3 and (len(words) != 2 or field != "pattern"):
        raise file.error(line, f"{quote(' '.join(words))} is not a row, a column and a value")
    u, v = file.vertex_number(words[0], rows, line), file.vertex_number(words[1], columns, line)
    return Link(u, v, line, file.weight_of(words[2], line) if len(words) == 3 else 1)


def _array(
    file: Input, lines: Lines, header: int, rows: int, columns: int, symmetry: str
) -> list[Link]:
    """The entries come column by column, and only the lower triangle if that tells all."""
    values = [(line, file.weight_of(word, line)) for line, words in lines for word in words]
    full, skip = symmetry == "general", int(symmetry == "skew-symmetric")
    size = rows * columns if full else rows * (rows + 1) // 2 - skip * rows
    _check_count(file, header, size, len(values))
    cells = (
        (row, column)
        for column in range(1, columns + 1)
        for row in range(1 if full else column + skip, rows + 1)
    )
    entries = zip(cells, values, strict=True)
    return [Link(u, v, line, weight) for (u, v), (line, weight) in entries if weight]


def _settle_general(draft: Draft) -> None:
    file, kind = draft.file, _KIND.search(draft.file.text)
    if file.directed is not None or (kind and kind[1]):
        draft.settle_matrix()
        return
    draft.directed = True
    if kind is None:
        kept, lonely = pair_mirrors(draft.links)
        if not lonely and len(kept) < len(draft.links):
            file.warn(
                1,
                'the matrix is declared "general", so it was read as a digraph; '
                "it is symmetric, and directed := false counts each edge once",
            )


def _settle_triangle(draft: Draft, skew: bool) -> None:
    kept, lonely = pair_mirrors(draft.links)
    if not lonely:  # both triangles are stored, against the rule
        draft.links = kept
    draft.directed = skew if draft.file.directed is None else draft.file.directed
    if draft.directed:
        draft.links += [
            Link(link.v, link.u, link.place, (link.weight or 0) * (-1 if skew else 1))
            for link in draft.links
            if link.u != link.v
        ]


def write(output: Output) -> Iterator[str]:
    graph = output.graph
    output.forbid_parallel_edges()
    output.drop_attributes()
    numbers, comment = output.numbers("%")
    whole = all(isinstance(edge.weight, int) for edge in graph.edges)
    field = "pattern" if not output.weighted else "integer" if whole else "real"
    yield f"%%MatrixMarket matrix coordinate {field} {'general' if graph.directed else 'symmetric'}"
    yield f"% kind: {'directed' if graph.directed else 'undirected'} graph"
    yield from comment
    yield f"{len(numbers)} {len(numbers)} {len(graph.edges)}"
    for edge in graph.edges:
        u, v = numbers[edge.u], numbers[edge.v]
        if u < v and not graph.directed:
            u, v = v, u
        yield f"{u} {v} {edge.weight}" if output.weighted else f"{u} {v}"

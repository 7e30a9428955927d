"""DIMACS: colouring and clique (`e` lines), and paths, flows and assignments (`a` lines)."""

from collections.abc import Iterator

from gramp.formats.draft import Draft, Link, halve_loops, pair_mirrors
from gramp.formats.input import HEADER_HINT, Input
from gramp.formats.output import Output
from gramp.formats.values import counted, number_or_text, quote
from gramp.graph.model import Graph

_ARC_PROBLEMS = ("sp", "max", "min", "asn")
_TERMINALS = {"s": "source", "t": "sink"}


def read(file: Input) -> list[Graph]:
    lines = ((line, text.split()) for line, text in file.lines() if text and text[0] not in "c#%")
    header, words = next(lines, (1, [""]))
    if words[0] != "p" or len(words) < 4:
        raise file.error(header, "a DIMACS file must start with a line such as: p edge 5 7")
    problem = words[1].lower()
    if problem in ("cnf", "wcnf", "sat"):
        raise file.error(header, "this is a DIMACS formula, not a graph")
    count, claimed = file.count(words[2], header), file.count(words[3], header)
    draft = Draft(file, file.claim_vertices(count, header))
    draft.directed = problem in _ARC_PROBLEMS
    for line, words in lines:
        kind = words[0]
        if kind in ("e", "a"):
            draft.links.append(_link(file, words[1:], count, line, kind == "a"))
        elif kind.isdigit():  # the PACE challenges leave the letter out
            draft.links.append(_link(file, words, count, line, draft.directed))
        elif kind in ("n", "v") and len(words) > 1:
            _describe(draft, problem, words, file.vertex_number(words[1], count, line))
        elif kind not in ("d", "x"):  # parameters of the generator
            raise file.error(line, f"a DIMACS line cannot start with {quote(' '.join(words[:2]))}")
    listed = len(draft.links)
    if not any(link.directed for link in draft.links):
        _count_edges_once(draft)
    if claimed not in (listed, len(draft.links)):
        cause = f"the header says {counted(claimed, 'edge')}, but the file has {listed}"
        if claimed != 2 * listed or draft.directed:
            raise file.error(header, cause, HEADER_HINT)
        file.warn(header, cause + "; the header may count each edge twice")
    draft.use_noted_labels()
    return [draft.finish()]


def _link(file: Input, words: list[str], count: int, line: int, directed: bool) -> Link:
    if len(words) not in (2, 3, 5):
        raise file.error(line, "an edge needs two vertices, and then at most a weight")
    u, v = file.vertex_number(words[0], count, line), file.vertex_number(words[1], count, line)
    values = [file.weight_of(word, line) for word in words[2:]]
    if len(values) == 3:
        attributes = dict(zip(("lower", "capacity", "cost"), values, strict=True))
        return Link(u, v, line, values[2], attributes, directed)
    return Link(u, v, line, values[0] if values else 1, None, directed)


def _describe(draft: Draft, problem: str, words: list[str], vertex: int) -> None:
    values = [number_or_text(word) for word in words[2:]]
    if words[0] == "v":
        draft.describe(vertex, dict(zip("xyz", values, strict=False)))
    elif not values:
        draft.describe(vertex, {"terminal": "source"})
    elif words[2] in _TERMINALS:
        draft.describe(vertex, {"terminal": _TERMINALS[words[2]]})
    else:
        draft.describe(vertex, {"supply" if problem == "min" else "weight": values[0]})


def _count_edges_once(draft: Draft) -> None:
    kept, lonely = pair_mirrors(draft.links)
    mirrored = len(draft.links) - len(kept)
    if not mirrored:
        return
    if draft.file.directed:
        draft.links = [link._replace(directed=True) for link in draft.links]
    elif not lonely:
        draft.links = halve_loops(kept)
    else:
        draft.file.warn(
            lonely[0].place,
            f"this edge is listed in one direction, but {counted(mirrored, 'other')} in both; "
            "those were kept as parallel edges",
        )


def write(output: Output) -> Iterator[str]:
    graph = output.graph
    numbers, comment = output.numbers("c")
    output.drop_attributes()
    yield from comment
    yield f"p {'sp' if graph.directed else 'edge'} {len(numbers)} {len(graph.edges)}"
    written = set()
    for edge in graph.edges:
        u, v = numbers[edge.u], numbers[edge.v]
        if graph.directed:
            yield f"a {u} {v} {edge.weight}"
            continue
        if (v, u) in written:  # it would pass for the same edge, listed from its other end
            u, v = v, u
        written.add((u, v))
        yield f"e {u} {v} {edge.weight}" if output.weighted else f"e {u} {v}"

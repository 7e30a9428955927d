"""graph6, sparse6 and digraph6: a graph to a line, at six bits to a character."""

import re
from collections.abc import Iterable, Iterator
from math import isqrt

from gramp.formats.draft import settle_direction
from gramp.formats.input import Input
from gramp.formats.limits import MAX_FILE_BYTES
from gramp.formats.output import Output
from gramp.formats.values import counted, quote
from gramp.graph.model import Graph

Pair = tuple[int, int]  # vertices counted from 0
Code = tuple[int, str]  # a line's number and its text

_ZERO = ord("?")
_BITS = {_ZERO + value: f"{value:06b}" for value in range(64)}
_STRAY = re.compile("[^?-~]")
_HINT = 'if this is not graph6, give load its format, as in format := "edgelist"'


def read(file: Input) -> list[Graph]:
    if file.weight:
        raise file.error(None, "this format has no weights", "leave out weight :=")
    graphs: list[Graph] = []
    for line, code in _codes(file, file.lines()):
        if code.startswith(";"):
            graphs.append(_changed(file, graphs[-1] if graphs else None, code[1:], line))
        else:
            graphs.append(_graph(file, code, line))
    return graphs


def whole_codes(name: str, lines: Iterable[str]) -> Iterator[Code]:
    """Each graph's line, made to stand alone, without holding more than one."""
    before = None
    for line, code in _codes(Input(name), enumerate(map(str.strip, lines), 1)):
        if code.startswith(";"):
            graph = _changed(Input(name), before and decode(name, before), code[1:], line)
            position = {vertex: k for k, vertex in enumerate(graph.adjacency)}
            code = _sparse_code([(position[v], position[u]) for u, v in graph.edges], len(position))
        before = line, code
        yield before


def decode(name: str, code: Code) -> Graph:
    return _graph(Input(name, code[1]), code[1], code[0])


def _codes(file: Input, lines: Iterable[Code]) -> Iterator[Code]:
    for line, text in lines:
        code = re.sub(r"^>>\w+6<<", "", text) if text.startswith(">") else text
        if stray := _STRAY.search(code, code[:1] in ":&;"):
            raise file.error(line, f"{quote(stray[0])} is not a character of graph6", _HINT)
        if code:
            yield line, code


def _changed(file: Input, before: Graph | None, body: str, line: int) -> Graph:
    """Incremental sparse6 lists the edges in which a graph differs from the one before."""
    if before is None or (before.directed and not file.directed):
        raise file.error(line, "a line that starts with ; needs an undirected graph before it")
    vertices = list(before.adjacency)
    if not file.can_imply(len(vertices) + len(before.edges)):
        raise file.too_much(line, "the graphs repeat too much of each other")
    position = {vertex: k for k, vertex in enumerate(vertices)}
    pairs = {(position[edge.u], position[edge.v]) for edge in before.edges}
    pairs ^= set(_sparse_pairs(body.translate(_BITS), len(vertices)))
    graph = Graph(before.directed, vertices)
    for u, v in sorted(pairs, key=lambda pair: pair[::-1]):
        graph.join(vertices[u], vertices[v])
    return graph


def _graph(file: Input, code: str, line: int) -> Graph:
    kind = code[0] if code[0] in ":&" else ""
    code = code[len(kind) :]
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    if len(code) < end:
        raise file.error(line, "the line ends before its number of vertices does", _HINT)
    count, body = int(code[start:end].translate(_BITS), 2), code[end:]
    if kind == ":":
        pairs = _sparse_pairs(body.translate(_BITS), count)
    else:
        size = count * count if kind else count * (count - 1) // 2
        if len(body) != (needed := (size + 5) // 6):
            raise file.error(
                line,
                f"a graph on {count} vertices takes {counted(needed, 'character')} after its "
                f"size, but the line has {len(body)}",
                _HINT,
            )
        ones = (match.start() for match in re.finditer("1", body.translate(_BITS)[:size]))
        pairs = (divmod(index, count) if kind else _triangle_pair(index) for index in ones)
    vertices = list(file.claim_vertices(count, line))
    graph = Graph(settle_direction(file, kind == "&"), vertices)
    for u, v in pairs:
        graph.join(vertices[u], vertices[v])
    return graph


def _triangle_pair(index: int) -> Pair:
    v = (1 + isqrt(1 + 8 * index)) // 2
    return index - v * (v - 1) // 2, v


def _width(count: int) -> int:
    return max((count - 1).bit_length(), 1)


def _sparse_pairs(bits: str, count: int) -> Iterator[Pair]:
    width, v = _width(count), 0
    for start in range(0, len(bits) - width, width + 1):
        v += bits[start] == "1"
        u = int(bits[start + 1 : start + 1 + width], 2)
        if v >= count or u >= count:
            return
        if u > v:
            v = u
        else:
            yield u, v


def write(output: Output) -> Iterator[str]:
    graph, format = output.graph, output.format
    if format != "digraph6":
        output.require_undirected()
    elif not graph.directed:
        raise output.refuse("an undirected graph")
    output.forbid("weighted edges", (edge for edge in graph.edges if edge.weight != 1))
    if format != "sparse6":
        output.forbid_parallel_edges()
    if format == "graph6":
        output.forbid_loops()
    output.drop_attributes()
    numbers = output.own_numbers()
    count = len(numbers)
    pairs = [(numbers[edge.u] - 1, numbers[edge.v] - 1) for edge in graph.edges]
    if not graph.directed:
        pairs = [(max(pair), min(pair)) for pair in pairs]
    output.note_edge_order(pairs)
    if format == "sparse6":
        yield _sparse_code(pairs, count)
        return
    length = ((count * count if graph.directed else count * (count - 1) // 2) + 5) // 6
    if length > MAX_FILE_BYTES:
        raise output.refuse(f"{count} vertices within the limit of {MAX_FILE_BYTES:,} bytes")
    body = bytearray([_ZERO]) * length
    for row, column in pairs:
        index = (row * count if graph.directed else row * (row - 1) // 2) + column
        body[index // 6] += 32 >> index % 6
    yield "&" * graph.directed + _size(count) + body.decode()


def _characters(bits: str) -> str:
    return "".join(chr(_ZERO + int(bits[at : at + 6], 2)) for at in range(0, len(bits), 6))


def _size(count: int) -> str:
    if count < 63:
        return chr(_ZERO + count)
    if count < 63 << 12:
        return "~" + _characters(f"{count:018b}")
    return "~~" + _characters(f"{count:036b}")


def _sparse_code(pairs: list[Pair], count: int) -> str:
    return ":" + _size(count) + _characters(_sparse_bits(sorted(pairs), count))


def _sparse_bits(pairs: list[Pair], count: int) -> str:
    width, current, parts = _width(count), 0, []
    for v, u in pairs:
        if v > current + 1:
            parts.append(f"1{v:0{width}b}")
        parts.append(f"{int(v == current + 1)}{u:0{width}b}")
        current = v
    bits = "".join(parts)
    spare = -len(bits) % 6
    if count == 1 << width and current == count - 2 and spare > width:
        return bits + "0" + "1" * (spare - 1)  # all ones would read as a loop at the last vertex
    return bits + "1" * spare

"""A graph's orders: the numbering of its vertices, the sequence of its edges, and their ends."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import Any

from gramp.graph.derive import derived
from gramp.graph.model import Edge, Graph
from gramp.graph.samples import Sketch
from gramp.graph.search import levels
from gramp.graph.trees import shuffle

_TRIES_FOR_NEW = 4
"""Most faults depend on the numbering alone, or on the sequence and which vertex is 1. So each of
those is drawn up to this often, for one that has not come yet."""

_MOST_ROOTS = 6
"""A deepest search is sought from just the last few vertices, so a large graph costs no more."""

_MOST_REPEATS = 50
"""After this many orders in a row that were given already, a graph is taken to have no more."""


def reordered(graph: Graph, chance: Random) -> Graph:
    """The graph in a random order. Its labels stay in their sequence, and are dealt out afresh."""
    labels, edges = list(graph.adjacency), list(graph.edges)
    shuffle(labels, chance)
    shuffle(edges, chance)
    label = dict(zip(graph.adjacency, labels, strict=True))

    def moved(edge: Edge) -> Edge:
        u, v = edge if graph.directed or chance.random() < 0.5 else (edge.v, edge.u)
        return Edge(label[u], label[v], edge.weight, graph.directed, edge)

    result = derived(graph, graph.adjacency, map(moved, edges), graph.directed)
    result.merged = {}
    result.vertex_attributes = {label[v]: dict(x) for v, x in graph.vertex_attributes.items()}
    return result


def sketch_of(graph: Graph) -> Sketch:
    """The sketch of a graph on the vertices 1..n."""
    edges: list[Any] = [(edge.u, edge.v, edge.weight) for edge in graph.edges]
    return Sketch(len(graph.adjacency), tuple(edges), graph.directed)


def other_orders(sketch: Sketch, seed: int) -> Iterator[Sketch]:
    """Yields different orders, which come from the sketch and the seed alone.

    The second is the sketch backwards, which undoes at once all that is kind about a listed order.
    The third runs against a search. Chance seldom turns every step of a long path the wrong way.
    """
    if not sketch.edges:
        return
    chance, labels = Random(f"{seed} {sketch.n} {sketch.edges}"), list(range(1, sketch.n + 1))
    given, edge_sets, repeats = {sketch}, {_edge_set(sketch, labels)}, 0
    sequences: set[tuple[int, ...]] = set()
    while repeats < _MOST_REPEATS:
        edge_set = None
        if len(given) == 2 and not repeats:
            labels, edges = sorted(labels, reverse=True), list(reversed(sketch.edges))
        elif len(given) == 3 and not repeats:
            labels, edges = _against_a_search(sketch)
        else:
            for _ in range(_TRIES_FOR_NEW):
                shuffle(labels, chance)
                if (edge_set := _edge_set(sketch, labels)) not in edge_sets:
                    break
            edges = [
                (u, v, weight) if sketch.directed or chance.random() < 0.5 else (v, u, weight)
                for u, v, weight in sketch.edges
            ]
            sequence = list(range(len(edges)))
            for _ in range(_TRIES_FOR_NEW):
                shuffle(sequence, chance)
                if (seen_from_1 := (labels.index(1), *sequence)) not in sequences:
                    break
            sequences.add(seen_from_1)
            edges = [edges[at] for at in sequence]
        moved = tuple([(labels[u - 1], labels[v - 1], weight) for u, v, weight in edges])
        order = Sketch(sketch.n, moved, sketch.directed)
        repeats = repeats + 1 if order in given else 0
        if not repeats:
            given.add(order)
            edge_sets.add(edge_set or _edge_set(sketch, labels))
            yield order


def _against_a_search(sketch: Sketch) -> tuple[list[int], list[Any]]:
    """Gives labels and edges. Vertex 1 starts a deepest search, and the rest run back to it."""
    vertices = range(1, sketch.n + 1)
    successors: list[list[int]] = [[] for _ in range(sketch.n + 1)]
    for u, v, _ in sketch.edges:
        successors[u].append(v)
        if not sketch.directed:
            successors[v].append(u)
    searches = (levels(successors, root) for root in vertices[-_MOST_ROOTS:])
    depth = max(searches, key=lambda found: max(found.values()))
    root, *rest = dict.fromkeys([*depth, *vertices])
    label = {v: at for at, v in enumerate([root, *reversed(rest)], 1)}
    edges = [
        (u, v, weight) if sketch.directed or depth.get(u, 0) > depth.get(v, 0) else (v, u, weight)
        for u, v, weight in sketch.edges
    ]
    edges.sort(key=lambda edge: -depth.get(edge[0], 0) - depth.get(edge[1], 0))
    return [label[v] for v in vertices], edges


def _edge_set(sketch: Sketch, labels: list[int]) -> frozenset[tuple[int, int]]:
    ends = [(labels[u - 1], labels[v - 1]) for u, v, _ in sketch.edges]
    return frozenset(ends if sketch.directed else ends + [(v, u) for u, v in ends])

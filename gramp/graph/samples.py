"""Random graphs to try a claim on, of many shapes, and all the ways to weigh one graph."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from math import isqrt
from random import Random
from typing import NamedTuple

from gramp.graph.derive import copy
from gramp.graph.model import Graph, Weight
from gramp.graph.random_models import below, gnp_pairs
from gramp.graph.trees import shuffle

Pairs = list[tuple[int, int]]
Arc = tuple[int, int, Weight]


class Sketch(NamedTuple):
    """A graph on the vertices 1..n that cannot change."""

    n: int
    edges: tuple[Arc, ...]
    directed: bool

    def graph(self) -> Graph:
        graph = Graph(self.directed, range(1, self.n + 1))
        for edge in self.edges:
            graph.join(*edge)
        return graph

    def parts(self) -> list[list[int]]:
        """The components, whatever the directions."""
        part = {v: [v] for v in range(1, self.n + 1)}
        for u, v, _ in self.edges:
            if part[u] is not part[v]:
                small, large = sorted((part[u], part[v]), key=len)
                large += small
                part.update(dict.fromkeys(small, large))
        return [members for v, members in part.items() if members[0] == v]


class Sampling(NamedTuple):
    """Each sample comes from the seed and its position alone."""

    most_vertices: int
    samples: int
    directed: bool
    weights: Sequence[Weight]  # in ascending order
    connected: bool
    multi: bool
    seed: int

    def graph(self, position: int) -> Graph:
        return self.sketch(position).graph()

    def sketch(self, position: int) -> Sketch:
        chance = Random(position << 53 | self.seed)
        # The size grows as a square root, since there are few small graphs to try.
        n = 1 + isqrt((self.most_vertices**2 * (position + 1) - 1) // self.samples)
        pairs = _shape(n, chance)
        if self.connected:
            parts = Sketch(n, tuple([(u, v, 1) for u, v in pairs]), False).parts()
            ends = [part[below(len(part), chance)] for part in parts]
            pairs += [(min(pair), max(pair)) for pair in pairwise(ends)]
        if self.directed:
            pairs = _oriented(pairs, chance)
        if self.multi:
            pairs += _repeats_and_loops(n, pairs, chance)
        label = list(range(1, n + 1))
        if chance.random() < 0.75:  # otherwise vertex 1, the usual source, starts the shape
            shuffle(label, chance)
        pairs = [(label[u - 1], label[v - 1]) for u, v in pairs]
        if not self.directed:
            pairs = [(min(pair), max(pair)) for pair in pairs]
        shuffle(pairs, chance)
        weights = self._weights(len(pairs), chance)
        edges = [(u, v, weight) for (u, v), weight in zip(pairs, weights, strict=True)]
        return Sketch(n, tuple(edges), self.directed)

    def _weights(self, count: int, chance: Random) -> list[Weight]:
        """Spread evenly, or among a few, which makes ties, or with many at the two extremes."""
        pool, style = self.weights, chance.random()
        if style < 0.2:
            pool = [pool[below(len(pool), chance)] for _ in range(3)]
        extremes = 0.4 if style > 0.8 else 0
        pools = [(pool[0], pool[-1]) if chance.random() < extremes else pool for _ in range(count)]
        return [each[below(len(each), chance)] for each in pools]


def _shape(n: int, chance: Random) -> Pairs:
    """The edges of a simple graph, each with its smaller end first."""

    def scattered(p: float) -> Pairs:
        return list(gnp_pairs(n, p, chance))

    split, density = 1 + below(n, chance), chance.random()
    match below(9, chance):
        case 0:  # a tree
            pairs = [(1 + below(v - 1, chance), v) for v in range(2, n + 1)]
        case 1:  # a path, or a cycle
            pairs = [*pairwise(range(1, n + 1)), *[(1, n)] * (n > 2 and density < 0.5)]
        case 2:  # hubs
            pairs = [(1 + below(min(v - 1, 2), chance), v) for v in range(2, n + 1)]
        case 3:  # a grid
            width = isqrt(n)
            pairs = [(v, v + 1) for v in range(1, n) if v % width]
            pairs += [(v, v + width) for v in range(1, n + 1 - width)]
        case 4:  # bipartite
            pairs = [(u, v) for u, v in scattered(density**0.5) if u <= split < v]
        case 5:  # two clusters
            pairs = [(u, v) for u, v in scattered(density**0.5) if not u <= split < v]
        case 6:  # sparse
            return scattered(min(4 * density / n, 1))
        case _:  # of any density, and now and then complete
            return scattered(min(1.1 * density, 1))
    noise = scattered(min(3 * chance.random() / n, 1)) if chance.random() < 0.6 else []
    return list(dict.fromkeys(pairs + noise))


def _oriented(pairs: Pairs, chance: Random) -> Pairs:
    """Some digraphs are acyclic, some nearly so, and in some many arcs go both ways."""
    turned = (0, 0.15, 0.5, 0.5)[below(4, chance)]
    doubled = (0, 0.3, chance.random(), 1)[below(7, chance) // 2] if turned else 0
    arcs = [(v, u) if chance.random() < turned else (u, v) for u, v in pairs]
    return arcs + [(v, u) for u, v in arcs if chance.random() < doubled]


def _repeats_and_loops(n: int, pairs: Pairs, chance: Random) -> Pairs:
    repeated, looped = chance.random() / 2, max(chance.random() - 0.5, 0)
    repeats = [pair for pair in pairs * 2 if chance.random() < repeated]
    return repeats + [(v, v) for v in [*range(1, n + 1)] * 2 if chance.random() < looped / 2]


def simplicity(weight: Weight) -> tuple[Weight, bool]:
    """0, 1, -1, 2, -2 and so on."""
    return abs(weight), weight < 0


def weightings(edges: int, weights: Sequence[Weight]) -> Iterator[tuple[Weight, ...]]:
    """All that use only the simplest k weights come before any that uses the next."""
    if not edges:
        yield ()
        return
    pool = sorted(weights, key=simplicity)
    for rank, newest in enumerate(pool):
        for first in reversed(range(edges) if rank else range(1)):  # where the newest first stands
            before, after = [pool[:rank]] * first, [pool[: rank + 1]] * (edges - first - 1)
            yield from product(*before, [newest], *after)


def weighed(graph: Graph, weights: Sequence[Weight]) -> Graph:
    twin = copy(graph)
    for edge, weight in zip(twin.edges, weights, strict=True):
        edge.weight = weight
    return twin

"""Lazy sequences of graphs, each of which is made from a short code."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from sys import maxsize
from typing import Any, NamedTuple
from weakref import ref

from gramp.graph.derive import derived
from gramp.graph.model import Edge, Graph
from gramp.graph.orders import other_orders, sketch_of
from gramp.graph.samples import Sampling, Sketch
from gramp.values.schemas import with_weight
from gramp.values.types import Lazy, Range

Codes = Lazy | Range | list[Any]


class Reordered(NamedTuple):
    """The code of a graph in another order."""

    listed: Any  # the code of the graph as it is listed
    sketch: Sketch


class Listing(NamedTuple):
    """A family's graphs on 1..n as they are listed, and the seed of their other orders."""

    codes: Codes
    decode: Callable[[Any], Graph]
    seed: int
    orders: int | None  # how many of each the program asked for

    def orders_of(self, code: Any) -> Iterator[Sketch]:
        return other_orders(sketch_of(self.decode(code)), self.seed)

    def all_codes(self) -> Iterator[Any]:
        for code in self.codes:
            yield code
            for sketch in islice(self.orders_of(code), min(self.orders or 1, maxsize) - 1):
                yield Reordered(code, sketch)

    def family(self, sampling: Sampling | None = None) -> Family:
        if (self.orders or 1) == 1:
            return Family(self.codes, self.decode, sampling, self)
        return Family(Lazy(Listing.all_codes, self), partial(_decode, self.decode), sampling, self)


def _decode(usual: Callable[[Any], Graph], code: Any) -> Graph:
    return code.sketch.graph() if type(code) is Reordered else usual(code)


class Family:
    """A code is far cheaper to send to a worker than its graph, and no program can change it.

    With `sampling`, the codes are positions among its samples, and a counterexample is shrunk.
    """

    def __init__(
        self,
        codes: Codes,
        decode: Callable[[Any], Graph],
        sampling: Sampling | None = None,
        listing: Listing | None = None,
    ) -> None:
        self.codes = codes
        self.decode = decode
        self.sampling = sampling
        self.listing = listing
        # Each graph that a loop is at, by address, with its code and edges. A failed loop's stays.
        self._in_use: dict[int, tuple[ref[Graph], Any, list[Edge]]] = {}

    def lazy(self) -> Lazy:
        """The value that a program sees."""
        return Lazy(iter, self)

    def __iter__(self) -> Iterator[Graph]:
        decode, in_use = self.decode, self._in_use
        for code in self.codes:
            graph = decode(code)
            in_use[id(graph)] = ref(graph), code, list(graph.edges)
            yield graph
            del in_use[id(graph)]

    def __reduce__(self) -> tuple[Any, ...]:
        return Family, (self.codes, self.decode, self.sampling, self.listing)

    def at_hand(self) -> Graph | None:
        """The graph that a loop is at, as it was given, unless several loops are under way."""
        codes = [code for graph, code, _ in self._in_use.values() if graph() is not None]
        return self.decode(codes[0]) if len(codes) == 1 else None

    def as_given(self, graph: Graph) -> Graph:
        """The graph that a loop is at, without its body's changes. Its edges equal the loop's."""
        known = self._in_use.get(id(graph))
        if not known or known[0]() is not graph:
            return graph
        fresh = self.decode(known[1])
        edges = map(with_weight, known[2], [edge.weight for edge in fresh.edges])
        return derived(fresh, fresh.adjacency, edges, fresh.directed)


def family_of(value: object) -> Family | None:
    behind = value._argument if type(value) is Lazy else None
    return behind if type(behind) is Family else None

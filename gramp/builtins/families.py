"""Lazy families of graphs, to try a claim on."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from gramp.builtins.registry import builtin
from gramp.graph import census, derive, samples
from gramp.graph.edges import is_number
from gramp.graph.generators import require_feasible
from gramp.graph.model import Graph, Weight
from gramp.graph.random_models import below
from gramp.runtime.host import Host
from gramp.runtime.parameters import Count, as_members, wrong_argument
from gramp.values.display import brief
from gramp.values.families import Codes, Family, Listing
from gramp.values.faults import Fault
from gramp.values.types import Lazy, Range


@builtin("families", repeatable=True)
def all_graphs(host: Host, n: Count, connected: bool = False, orders: int | None = None) -> Lazy:
    """Every simple graph on 1 to n vertices, once up to isomorphism. Lazy.

    They come by number of vertices, then of edges, so the first counterexample to a claim is a
    smallest one. n is at most 9: there are 1,252 graphs up to 7 vertices, 13,598 up to 8 and
    288,266 up to 9. Those on 9 take a minute the first time, and are then kept in the cache.

    Each is listed in one order, and a kind one: hubs first, and each vertex after a neighbour. With
    `orders`, up to that many orders of it come in all; see `reordered`. They come from the graph
    and the seed, and use no random numbers. Without `orders`, a claim that holds gets a second look
    in other orders, which only warns.

    gramp> some G in all_graphs(6) : not is_cut(G, G.E)
    graph {1 -- 2, 1 -- 3, 2 -- 3}
    """
    if n > census.MAX_CENSUS_VERTICES:
        raise Fault(
            f"all_graphs goes up to {census.MAX_CENSUS_VERTICES} vertices, not {brief(n)}: "
            "there are 12 million graphs on 10 vertices",
            "try larger graphs at random, with sample_graphs(n) or random_graph(n, m), "
            'or read those of nauty\'s geng with stream("-")',
        )
    return _census(host, n, False, connected, orders)


@builtin("families", repeatable=True)
def all_digraphs(host: Host, n: Count, connected: bool = False, orders: int | None = None) -> Lazy:
    """Every digraph on 1 to n vertices without loops or parallel arcs, up to isomorphism. Lazy.

    They come by number of vertices, then of arcs. n is at most 5, which gives 9,846. `connected`
    pays no heed to the directions. `orders` is as for `all_graphs`.

    gramp> list(all_digraphs(2))
    [digraph {1}, digraph {1, 2}, digraph {1 -> 2}, digraph {1 -> 2, 2 -> 1}]
    """
    if n > census.MAX_DIGRAPH_VERTICES:
        raise Fault(
            f"all_digraphs goes up to {census.MAX_DIGRAPH_VERTICES} vertices, not {brief(n)}: "
            "there are 1.5 million digraphs on 6 vertices",
            "try larger ones at random, with sample_graphs(n, directed := true)",
        )
    return _census(host, n, True, connected, orders)


def _census(host: Host, n: int, directed: bool, connected: bool, orders: int | None) -> Lazy:
    codes = Lazy(lambda most: census.all_graphs(most, directed, connected), n)
    return _listed(host, codes, partial(census.graph_of, directed=directed), orders).family().lazy()


def _listed(host: Host, codes: Codes, decode: Callable[..., Graph], orders: int | None) -> Listing:
    if orders is not None and orders < 1:
        raise Fault(f"`orders` must be 1 or more, not {brief(orders)}")
    return Listing(codes, decode, host.order_seed, orders)


@builtin("families", repeatable=True)
def all_trees(host: Host, n: Count, orders: int | None = None) -> Lazy:
    """Every tree on 1 to n vertices, once up to isomorphism, by number of vertices. Lazy.

    There are 32,508 up to 16 vertices, and each further vertex brings about 2.5 times as many.
    `orders` is as for `all_graphs`.

    gramp> [|T.V| for T in all_trees(5)]
    [1, 2, 3, 4, 4, 5, 5, 5]
    """
    return _listed(host, Lazy(census.all_trees, n), census.graph_of, orders).family().lazy()


@builtin("families")
def all_weightings(G: Graph, W: Any) -> Lazy:
    """Each copy of G whose weights are from the range or set W: |W| ^ |G.E| of them. Lazy.

    Those with the weights nearest to 0 come first. Each edge of G equals its copies.

    gramp> [[e.weight for e in H.E] for H in all_weightings(path_graph(3), {1, 5})]
    [[1, 1], [1, 5], [5, 1], [5, 5]]
    """
    pool = _weights(W, "all_weightings", "W")
    if type(W) is Range:
        W.spelled_out()
    codes = Lazy(partial(samples.weightings, len(G.edges)), pool)
    return Family(codes, partial(samples.weighed, derive.copy(G))).lazy()


@builtin("families")
def sample_graphs(
    host: Host,
    n: Count,
    count: Count = 1000,
    directed: bool = False,
    weights: Any = None,
    connected: bool = False,
    multi: bool = False,
    orders: int | None = None,
) -> Lazy:
    """`count` random graphs on 1..k, for k growing to n, of many shapes and densities. Lazy.

    `weights` is a range or a set to draw them from. `connected` pays no heed to directions, and
    `multi` allows parallel edges and loops. Each loop over the result gets the same graphs.
    `orders` is as for `all_graphs`.

    When `assert ∀ G ∈ sample_graphs(…) : …` fails, the graph that it shows has been shrunk: no
    removal of a vertex or an edge, and no weight nearer to 0, still fails.

    gramp> assert ∀ G ∈ sample_graphs(8, connected := true) : |G.E| ≥ |G.V| - 1
    gramp> max(|G.V| for G in sample_graphs(8, 20))
    8
    """
    if n == 0:
        raise Fault("sample_graphs needs 1 vertex or more, not 0")
    require_feasible(n, n * (n - 1) // (1 if directed else 2))
    pool = [1] if weights is None else _weights(weights, "sample_graphs", "weights")
    seed = below(2**53, host.chance)
    sampling = samples.Sampling(n, count, directed, pool, connected, multi, seed)
    return _listed(host, Range(0, count - 1), sampling.graph, orders).family(sampling).lazy()


def _weights(given: Any, name: str, parameter: str) -> Sequence[Weight]:
    """The weights that an argument offers, in ascending order."""
    if type(given) is Range and given.size() > sys.maxsize:
        raise Fault(f"{name} cannot choose among more than {sys.maxsize:,} weights")
    if type(given) is Range and given.size():
        return given.items
    if is_number(given) or isinstance(given, tuple | dict):
        raise wrong_argument(name, parameter, "a range or a set", given, "write 1..9 or {1, 2.5}")
    members = as_members(given, name, parameter)
    if not members or not all(map(is_number, members)):
        raise wrong_argument(name, parameter, "one or more numbers", given)
    return sorted(members)


@builtin("families")
def stream(host: Host, path: str) -> Lazy:
    """The graphs of a graph6, sparse6 or digraph6 file, one at a time. Lazy.

    The path "-" is standard input, so `nauty-geng 10 | gramp check.gramp` runs in constant memory.
    That, or any other pipe, can be gone over only once. A file may be packed with gzip.

    gramp> save(path_graph(3), "paths.g6")
    gramp> list(stream("paths.g6"))
    [graph {1 -- 2, 2 -- 3}]
    """
    from gramp.formats import graph6

    name = "standard input" if path == "-" else path
    return Family(Lazy(_Stream(host, name).codes, path), partial(graph6.decode, name)).lazy()


class _Stream:
    def __init__(self, host: Host, name: str) -> None:
        self._host, self._name = host, name
        self._used_up = False

    def codes(self, path: str) -> Iterator[Any]:
        from gramp.formats import graph6, streaming

        if self._used_up:
            hint = 'keep the graphs in a list, as in list(stream("-")), or read them from a file'
            raise Fault(f"{self._name} can be gone over only once", hint)
        if path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            self._host.refuse_dry_run()
            self._used_up = True
        lines = iter(self._host.read_line, None) if path == "-" else streaming.lines_of(path)
        return graph6.whole_codes(self._name, lines)

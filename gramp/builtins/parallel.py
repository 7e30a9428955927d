"""Work on every core, or on a cluster."""

from __future__ import annotations

from collections.abc import Generator
from contextlib import closing
from functools import partial
from typing import Any

from gramp.builtins.progress import size_of, watched, with_bar
from gramp.builtins.registry import BUILTINS, builtin
from gramp.runtime.host import Host
from gramp.runtime.native import Builtins
from gramp.runtime.parameters import Key, as_items
from gramp.runtime.shapes import OF_A, OF_B
from gramp.values.types import Range


@builtin("parallel", takes=[{"(0)": "A", "()": "B"}, OF_A], gives=OF_B)
def parallel_map(host: Host, f: Key, S: Any) -> list[Any]:
    """The list of f(x) for each x in S, worked out on every core, or as --jobs or --cluster say.

    Each item starts from the values as they are at this call, and has random numbers of its own,
    so the list is the same for any number of workers. Whatever f changes is its own copy, and is
    lost unless f returns it. A graph or edge that comes back unchanged is the caller's own. What
    f prints comes in the order of the items. docs/parallel.md has the details.

    gramp> G := path_graph(3)
    gramp> K := parallel_map(fn(v) => cut(G, {v}), G.V); print(K[0], K[0] ⊆ G.E)
    {1 -- 2} true
    """
    with closing(_results(host, f, S, searching=False)) as results:
        return list(results)


@builtin("parallel", takes=["F", OF_A], gives="A")
def parallel_some(host: Host, f: Key, S: Any) -> Any:
    """The first x in the order of S for which f(x) is true, or nil. It works as parallel_map does.

    It stops once that item is known, so S may be lazy and long.

    gramp> parallel_some(fn(G) => not is_bipartite(G), all_graphs(8))
    graph {1 -- 2, 1 -- 3, 2 -- 3}
    """
    with closing(_results(host, f, S, searching=True)) as results:
        return next(filter(None, results), [None])[0]


def _results(host: Host, f: Key, S: Any, searching: bool) -> Generator[Any, None, None]:
    from gramp.parallel.spreading import ParallelCall

    if type(S) is not Range:
        as_items(S, "parallel_some" if searching else "parallel_map", "S")
    with closing(
        ParallelCall(host, catalogue, f, S, searching).results(partial(watched, host.changes))
    ) as results:
        yield from with_bar(results, size_of(S))


def catalogue() -> Builtins:
    return BUILTINS

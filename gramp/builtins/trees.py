"""Spanning trees and cuts."""

from __future__ import annotations

from functools import partial
from math import isfinite
from typing import Any

from gramp.builtins.combining import each_set
from gramp.builtins.registry import builtin
from gramp.graph import cuts, trees
from gramp.graph.changes import ChangeLog
from gramp.graph.cutset_pairs import best_pair
from gramp.graph.edges import NUMBERS
from gramp.graph.model import Edge, Graph
from gramp.graph.operators import as_edges
from gramp.graph.sets import Set, combined, toggle
from gramp.graph.trees import RootedTree
from gramp.runtime.host import Host
from gramp.runtime.parameters import EdgeSet, Items, Key, Members, Number, Undirected, VertexSet
from gramp.runtime.shapes import OF_A, SEARCH, VERTICES
from gramp.values.display import brief, describe
from gramp.values.faults import Fault
from gramp.values.types import Record

_NOTHING: Members = {}


@builtin("trees")
def spanning_tree(
    host: Host, G: Undirected, prefer: Members = _NOTHING, shuffle: bool = False
) -> EdgeSet:
    """The edges of a spanning tree; of a spanning forest if G is disconnected.

    It has as many edges of `prefer` as any has. They are tried in the order given, or with
    `shuffle` in random order. Weights play no part.

    gramp> G := cycle_graph(4)
    gramp> spanning_tree(G, prefer := {edge(G, 3, 4)})
    {3 -- 4, 1 -- 2, 2 -- 3}
    """
    prefer = as_edges(G, prefer)
    if shuffle and host.chooser:
        return Set(trees.chosen_tree(G, prefer, partial(host.chooser.pick, "spanning_tree")))
    return Set(trees.spanning_tree(G, prefer, host.chance if shuffle else None))


@builtin("trees", gives=SEARCH)
def rooted_tree(changes: ChangeLog, G: Undirected, T: Members) -> Record:
    """The spanning tree T, hung from the first vertex of each component.

    A record of `order` (a list in which each subtree is a run that starts with its top), and the
    maps `parent`, `parent_edge` (both nil at a root) and `depth`.

    gramp> G := graph {1 -- 2 -- 3, 2 -- 4}
    gramp> rooted_tree(G, G.E).depth[4]
    2
    """
    tree = RootedTree.of(G, T, changes)
    order = tree.order
    return Record(
        order=list(order),
        parent={
            v: order[up] if up >= 0 else None for v, up in zip(order, tree.parent, strict=True)
        },
        parent_edge=dict(zip(order, tree.parent_edge, strict=True)),
        depth=dict(zip(order, tree.depth, strict=True)),
    )


@builtin("trees")
def fundamental_cutset(changes: ChangeLog, G: Undirected, T: Members, e: Edge) -> EdgeSet:
    """The edges of G between the two parts into which the spanning tree T falls without e.

    gramp> G := cycle_graph(4); T := G.E - {edge(G, 4, 1)}
    gramp> fundamental_cutset(G, T, edge(G, 1, 2))
    {1 -- 2, 4 -- 1}
    """
    return Set(RootedTree.of(G, T, changes).cutset(G.own(e)))


@builtin("trees")
def fundamental_cycle(changes: ChangeLog, G: Undirected, T: Members, e: Edge) -> EdgeSet:
    """The cycle that e closes in the spanning tree T: e, then the path from e.v back to e.u.

    gramp> G := graph {1 -- 2 -- 3 -- 1, 3 -- 4}; e := edge(G, 1, 2)
    gramp> fundamental_cycle(G, G.E - {e}, e)
    {1 -- 2, 2 -- 3, 3 -- 1}
    """
    return Set(RootedTree.of(G, T, changes).cycle(G.own(e)))


@builtin("trees")
def cutset_totals(
    changes: ChangeLog, G: Undirected, T: Members, value: Key | None = None
) -> dict[Edge, Number]:
    """For each edge of the spanning tree T, the total of `value` over its fundamental cutset.

    `value` is a procedure or a map that gives each edge a number; without it the weights are
    added. All the totals together take about the time of one search. They are exact for integers
    and fractions.

    gramp> G := complete_graph(3); T := G.E - {edge(G, 2, 3)}
    gramp> cutset_totals(G, T, fn(e) => 1)
    {1 -- 2: 2, 1 -- 3: 2}
    """
    RootedTree.of(G, T, changes)
    values = _values_of_edges("cutset_totals", G, value)
    return RootedTree.of(G, T, changes).cutset_totals(values)


@builtin("trees")
def best_cutset_pair(
    changes: ChangeLog, G: Undirected, T: Members, value: Key | None = None
) -> tuple[Edge, Edge]:
    """The edges e and f of the spanning tree T for which S(e, T) ⊕ S(f, T) has the greatest total.

    S is the fundamental cutset, and `value` is as for `cutset_totals`. Of equal pairs, it gives
    the first in `subsets(T, 2)`. Time O(|V|² + |E|).

    gramp> G := cycle_graph(4); T := G.E - {edge(G, 4, 1)}
    gramp> best_cutset_pair(G, T, fn(e) => e.u)
    (2 -- 3, 3 -- 4)
    """
    RootedTree.of(G, T, changes)
    values = _values_of_edges("best_cutset_pair", G, value)
    if len(T) < 2:
        raise Fault(f"best_cutset_pair needs a tree of two edges or more, but T has {len(T)}")
    return best_pair(G, RootedTree.of(G, T, changes), T, values)


def _values_of_edges(name: str, G: Graph, value: Key | None) -> list[Any]:
    edges, version = list(G.edges), G.version
    values: list[Any] = [value(e) for e in edges] if value else [e.weight for e in edges]
    if G.version != version:
        raise Fault(f"the graph was changed while {name} was going over it")
    if set(map(type, values)) != {int}:
        for e, found in zip(edges, values, strict=True):
            if type(found) not in NUMBERS or (type(found) is float and not isfinite(found)):
                raise Fault(f"{name} needs finite numbers, but {brief(e)} has {describe(found)}")
    return values


@builtin("cuts", takes=[OF_A], gives="A")
def xor_all(sets: Items) -> Set:
    """The ⊕ of all the sets: the items that are in an odd number of them.

    gramp> xor_all([{1, 2}, {2, 3}, {3, 4}])
    {1, 4}
    """
    return combined(each_set(sets, "xor_all"), toggle)


@builtin("cuts", takes=["G", VERTICES])
def cut(G: Graph, S: Members) -> EdgeSet:
    """The edges between the vertex set S and the rest; in a digraph, those that leave S.

    gramp> cut(path_graph(4), {2, 3})
    {1 -- 2, 3 -- 4}
    """
    return Set(cuts.cut(G, S))


@builtin("cuts")
def sides(G: Undirected, K: Members) -> tuple[VertexSet, VertexSet]:
    """The two vertex sets that the cut K separates.

    The first vertex of each component is on the first side.

    gramp> G := path_graph(4); sides(G, G.E)
    ({1, 3}, {2, 4})
    """
    first, second = cuts.sides(G, as_edges(G, K))
    return Set.of(first), Set.of(second)


@builtin("cuts")
def is_cut(G: Undirected, K: Members) -> bool:
    """Whether the edges K are all those between some vertex set and the rest.

    gramp> G := cycle_graph(3); print(is_cut(G, G.E), is_cut(G, {}))
    false true
    """
    return cuts.is_cut(G, as_edges(G, K))

"""The fields of labels and edges, such as `v.d` and `e.f`, and whose field `(u, v).f` is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from gramp.graph.edges import CopiedEdge, Edge, is_label
from gramp.graph.equality import Ends, directions, only_match
from gramp.graph.model import Graph
from gramp.graph.sets import GRAPH_VERTICES, Set
from gramp.values.display import brief
from gramp.values.faults import FailedCheck, Fault

Owner = Edge | None
"""Whose field a pair's may be: an edge's, or with None that of the pair itself, as a label."""

_TELLING = frozenset({Graph, Edge, CopiedEdge})

_DOUBTS = {  # each warning's message and hint, for a pair p and a field f
    "graph": (
        "nothing here says which graph {p}.{f} is of, so the one that was given it last is taken",
        "write edge(G, u, v).{f}, or pass the graph to this procedure",
    ),
    "label": (
        "nothing here says whether {p} is a vertex or an edge, so it is taken for a vertex",
        "pass the graph to this procedure, or write edge(G, u, v).{f} for the edge",
    ),
    "apart": (
        "this gives the edge {p} its own `{f}`, apart from that of another graph here",
        "for one value in both graphs keep a map, {f}[u, v]; for one in each, write e.{f}",
    ),
    "other": (
        "this graph's edge {p} has no `{f}`, so this changes that of another graph",
        "give this graph's edges theirs first, or write edge(G, u, v).{f} for the other's",
    ),
    "pair": (
        "the edge {p} was given no `{f}`, so it takes that of its pair, which all graphs share",
        "give each edge its own: for e ∈ E(G) do e.{f} ← … end",
    ),
    "one": (
        "{p}.{f} and its reverse are one field, since their edge was given e.{f}",
        "for one in each direction, choose another name",
    ),
    "weight": (
        "this is the `weight` of a vertex named {p}, and of no edge",
        "an edge's is edge(G, u, v).weight",
    ),
}


@dataclass(slots=True)
class Access:
    """What the code round one `x.f` knows. It is made only if x is a pair or an edge."""

    warn: Callable[[Any, str, str, object], None]  # given the place, a message, a hint and a topic
    place: Any
    at_hand: Sequence[Sequence[Callable[[], Any]]]  # these read the variables, nearest group first
    is_pair: bool  # whether x is written as (u, v)
    updates: bool  # whether it assigns a value that its loop or statement has read
    both_ways: bool  # whether its procedure assigns (v, u).f as well

    def groups(self) -> Iterator[list[Graph | Edge | Set]]:
        """Yields the graphs, edges and vertex sets of each group that has any."""
        for group in self.at_hand:
            values = []
            for read in group:
                try:
                    value = read()
                except Exception:  # it has no value yet, or has lost it
                    continue
                if type(value) in _TELLING or getattr(value, "lock", None) is GRAPH_VERTICES:
                    values.append(value)
            if values:
                yield values

    def graphs(self) -> list[Graph]:
        return [each for group in self.groups() for each in group if isinstance(each, Graph)]

    def doubt(self, kind: str, pair: Ends, field: str) -> None:
        message, hint = (text.format(p=brief(pair), f=field) for text in _DOUBTS[kind])
        self.warn(self.place, message, hint, (kind, field))


class FieldStore:
    """One name's values. Compiled code uses `table` itself for any label that is not in `joined`.

    An edge that was given `e.f` has one value, in `table`. One that was given only `(u, v).f` has a
    value for each direction, in `joined`, as a flow needs.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self.table: dict[Any, Any] = {}  # for a joined pair, just the last value given through it
        self.joined: dict[Ends, dict[Owner, Any]] = {}  # each pair's owners, the latest last
        self.unread: dict[Edge, Ends] = {}  # the pair through which an edge's one value was set

    def read(self, owner: Any, access: Callable[[], Access]) -> Any:
        """The value of an edge or a pair that `table` does not settle."""
        if isinstance(owner, Edge):
            return self._of_edge(owner, access)
        if type(owner) is not tuple or owner not in self.joined:
            return self.table[owner]
        found = self._owner(owner, access(), reading=True)
        if found is not None and found in self.table:
            self.unread.pop(found, None)
            return self.table[found]
        return self.joined[owner][found]

    def store(self, owner: Any, value: object, access: Callable[[], Access], is_pair: bool) -> None:
        """`is_pair` says that the owner is written (u, v), so it may give an edge its field."""
        if isinstance(owner, Edge):
            for ends in directions(owner):
                if None not in self._give(ends, owner, None) and ends in self.table:
                    del self.table[ends]
        elif not is_label(owner):
            raise FailedCheck
        elif type(owner) is tuple and len(owner) == 2:
            if self.name == "weight":
                _check_weight(owner, access())
            elif is_pair or owner in self.joined:
                owner = self._store_for_pair(owner, value, access())
        self.table[owner] = value

    def _store_for_pair(self, pair: Ends, value: object, access: Access) -> Edge | Ends:
        """Gives the key under which `table` keeps the value."""
        owners = self.joined.get(pair, {})
        found = self._owner(pair, access, reading=access.updates and bool(owners))
        if found is None:
            if pair in self.joined:
                self._give(pair, None, value)
            return pair
        if owners and found not in owners:
            others = (x for graph in access.graphs() for x in graph.edges_between(*pair))
            if any(each in owners for each in others):
                access.doubt("apart", pair, self.name)
        if found in self.table and access.both_ways and not found.directed:
            for ends in directions(found):
                self._give(ends, found, self.table[found])
            del self.table[found]
        self._give(pair, found, value)
        if found not in self.table:
            return pair
        if not access.updates and self.unread.setdefault(found, pair) != pair:
            access.doubt("one", pair, self.name)
        return found

    def _give(self, pair: Ends, owner: Owner, value: object) -> dict[Owner, Any]:
        owners = self.joined.get(pair)
        if owners is None:
            owners = self.joined[pair] = {None: self.table[pair]} if pair in self.table else {}
        elif len(owners) > 1:
            owners.pop(owner, None)
        owners[owner] = value
        return owners

    def _of_edge(self, edge: Edge, access: Callable[[], Access]) -> Any:
        ways = directions(edge)
        values = [self.joined[ends][edge] for ends in ways if edge in self.joined.get(ends, ())]
        if not values:
            values = [self.table[ends] for ends in ways if ends in self.table]
            if not values:
                raise FailedCheck
            access().doubt("pair", ways[0], self.name)
        if values[0] != values[-1]:
            one, other = (f"{brief(ends)}.{self.name}" for ends in ways)
            raise Fault(
                f"the edge {brief(edge)} has no one `{self.name}`: {one} and {other} differ",
                f"write {one} or {other}",
            )
        return values[0]

    def _owner(self, pair: Ends, access: Access, reading: bool) -> Owner:
        """The pair's owner in the nearest group at hand. A read passes those without a value."""
        owners = self.joined.get(pair, {})
        passed: list[Graph | Edge | Set] = []
        for group in access.groups():
            claims = self._claims(group[0], pair, access)
            for each in group[1:]:
                claims += [x for x in self._claims(each, pair, access) if x not in claims]
            if not claims:
                continue
            if len(claims) == 1 and not passed and (not reading or claims[0] in owners):
                return claims[0]
            valued = [each for each in claims if each in owners]
            if None in (valued if reading else claims) and not access.is_pair:
                return None
            if not valued and reading:
                passed += group
                continue
            if not valued:  # it could be any of several graphs', so it is the pair's own
                self._give(pair, None, self.table.get(pair))
                return None
            if len(valued if reading else claims) > 1:
                access.doubt("graph", pair, self.name)
            elif access.updates and any(type(each) is Graph for each in passed):
                access.doubt("other", pair, self.name)
            return _latest(valued, owners)
        return self._out_of_reach(pair, access, reading, bool(passed))

    def _out_of_reach(self, pair: Ends, access: Access, reading: bool, is_claimed: bool) -> Owner:
        """The owner where no edge or vertex at hand has the field, or can be given it."""
        owners = self.joined.get(pair, {})
        if not owners:
            return None
        if None in owners or not reading:
            if graphs := [x for x in access.graphs() if set(pair) <= x.adjacency.keys()]:
                if all(graph.edges_between(*pair) for graph in graphs):
                    access.doubt("pair", pair, self.name)
                return None
            if not access.is_pair and list(owners) != [None]:
                access.doubt("label", pair, self.name)
                return None
        if len(owners) > 1 or (None not in owners and (is_claimed or not reading)):
            access.doubt("graph", pair, self.name)
        return next(reversed(owners))

    def _claims(self, whole: Graph | Edge | Set, pair: Ends, access: Access) -> list[Owner]:
        """What the pair is in a graph or to an edge. The first of parallel edges stands for all."""
        if isinstance(whole, Graph):
            edges = whole.edges_between(*pair)
            if len(edges) > 1:
                edges = [only_match(pair, [x for x in edges if x in self.table] or edges[:1])]
            return [None, *edges] if pair in whole.adjacency else [*edges]
        if isinstance(whole, Set):
            return [None] if pair in whole.members else []
        if whole in self.joined.get(pair, ()):
            return [whole]
        if whole != pair:
            return []
        graphs = [graph for graph in access.graphs() if whole in graph.edges]
        first = graphs[0].edge_between(*pair) if graphs else None
        return [whole if first is None or first in self.table else first]


def _latest(some: list[Owner], owners: dict[Owner, Any]) -> Owner:
    return next(each for each in reversed(owners) if each in some) if some[1:] else some[0]


def _check_weight(label: Any, access: Access) -> None:
    """Keeps `(u, v).weight := x` from being taken for a new weight of the edge."""
    at_hand = [each for group in access.groups() for each in group]
    vertices = [x.V if isinstance(x, Graph) else x for x in at_hand if not isinstance(x, Edge)]
    if any(label in each for each in vertices):
        return
    if any(label in x.E if isinstance(x, Graph) else x == label for x in at_hand):
        raise FailedCheck
    access.doubt("weight", label, "weight")

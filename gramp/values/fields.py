"""The fields of labels and edges, such as `v.d` and `e.f`, and whose field `(u, v).f` is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from gramp.graph.edges import Edge, is_label
from gramp.graph.equality import Ends, directions, only_match
from gramp.graph.model import Graph
from gramp.graph.sets import GRAPH_VERTICES, Set
from gramp.values.display import brief
from gramp.values.faults import FailedCheck, Fault

Owner = Edge | None
"""Whose field a pair's may be: an edge's, or with None that of the pair itself, as a label."""


class Access(NamedTuple):
    """What the code round one `x.f` knows. It is made only if x is a pair or an edge."""

    warn: Callable[[Any, str, str], None]  # given the place, a message and a hint
    place: Any
    at_hand: Sequence[Sequence[Callable[[], Any]]]  # these read the variables, nearest group first
    is_pair: bool  # whether x is written as (u, v)
    updates: bool  # whether it assigns a value that its loop or statement has read

    def groups(self) -> Iterator[list[Graph | Edge | Set]]:
        for group in self.at_hand:
            values = []
            for read in group:
                try:
                    value = read()
                except NameError:  # it has no value yet
                    continue
                if (
                    isinstance(value, Graph | Edge)
                    or getattr(value, "lock", None) is GRAPH_VERTICES
                ):
                    values.append(value)
            yield values

    def graphs(self) -> list[Graph]:
        return [each for group in self.groups() for each in group if isinstance(each, Graph)]


class Field:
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
            raise FailedCheck
        found = self._owner(owner, access(), reading=True)
        if found in self.table and found is not None:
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
        elif type(owner) is tuple and len(owner) == 2 and (is_pair or owner in self.joined):
            owner = self._store_for_pair(owner, value, access())
        self.table[owner] = value

    def _store_for_pair(self, pair: Ends, value: object, access: Access) -> Edge | Ends:
        """Gives the key under which `table` keeps the value."""
        found = self._owner(pair, access, access.updates and pair in self.joined)
        if found is None or found not in self.table:
            if found is not None or pair in self.joined:
                self._give(pair, found, value)
            return pair
        self._give(pair, found, None)
        if not access.updates and self.unread.setdefault(found, pair) != pair:
            one, other = self._both_ways(found)
            message = f"{one} and {other} are one field, since the edge was given `e.{self.name}`"
            access.warn(access.place, message, "for one in each direction, choose another name")
        return found

    def _give(self, pair: Ends, owner: Owner, value: object) -> dict[Owner, Any]:
        owners = self.joined.get(pair)
        if owners is None:
            owners = self.joined[pair] = {None: self.table[pair]} if pair in self.table else {}
        elif owner in owners and len(owners) > 1:
            del owners[owner]
        owners[owner] = value
        return owners

    def _of_edge(self, edge: Edge, access: Callable[[], Access]) -> Any:
        ways = directions(edge)
        values = [self.joined[ends][edge] for ends in ways if edge in self.joined.get(ends, ())]
        if not values:
            values = [self.table[ends] for ends in ways if ends in self.table]
            if not values:
                raise FailedCheck
            message = (
                f"this edge was given no `{self.name}`, so it takes that of a pair of its ends"
            )
            hint = f"give each edge its own: for e ∈ E(G) do e.{self.name} ← … end"
            (made := access()).warn(made.place, message, hint)
        if values[0] != values[-1]:
            one, other = self._both_ways(edge)
            raise Fault(
                f"the edge {brief(edge)} has no one `{self.name}`: {one} and {other} differ",
                f"write {one} or {other}",
            )
        return values[0]

    def _both_ways(self, edge: Edge) -> list[str]:
        return [f"{brief(ends)}.{self.name}" for ends in directions(edge)]

    def _owner(self, pair: Ends, access: Access, reading: bool) -> Owner:
        """The pair's owner in the nearest group at hand. A read passes those without a value."""
        owners = self.joined.get(pair, {})
        is_claimed = False
        for group in access.groups():
            claims = {owner: None for each in group for owner in self._claims(each, pair, access)}
            valued = [each for each in claims if each in owners]
            if None in (valued if reading else claims) and not access.is_pair:
                return None
            if len(valued if reading else claims) == 1:
                return next(iter(valued if reading else claims))
            if valued:
                return self._latest(pair, [each for each in owners if each in claims], access)
            if claims and not reading:
                return None
            is_claimed = is_claimed or bool(claims)
        is_known = any(set(pair) <= graph.adjacency.keys() for graph in access.graphs())
        if not owners or (is_known and (None in owners or not reading)):
            return None
        if len(owners) == 1 and (None in owners or (reading and not is_claimed)):
            return next(iter(owners))
        return self._latest(pair, [next(reversed(owners))], access)

    def _claims(self, whole: Graph | Edge | Set, pair: Ends, access: Access) -> list[Owner]:
        """What the pair is in a graph or to an edge. The first of parallel edges stands for all."""
        if isinstance(whole, Set):
            return [None] if pair in whole else []
        if isinstance(whole, Edge):
            if whole != pair:
                return []
            if whole in self.joined.get(pair, ()):
                return [whole]
            graphs = [graph for graph in access.graphs() if whole in graph.edges]
            first = graphs[0].edge_between(*pair) if graphs else None
            return [whole if first is None or first in self.table else first]
        edges = whole.edges_between(*pair)
        if len(edges) > 1:
            edges = [only_match(pair, [each for each in edges if each in self.table] or edges[:1])]
        return [None, *edges] if pair in whole.adjacency else [*edges]

    def _latest(self, pair: Ends, owners: list[Owner], access: Access) -> Owner:
        access.warn(
            access.place,
            f"nothing here says which graph {brief(pair)}.{self.name} is of, "
            "so it is that of the one that was given it last",
            f"write edge(G, u, v).{self.name}, or pass the graph to this procedure",
        )
        return owners[-1]


def weigh_label(label: Any, access: Access) -> None:
    """Keeps `(u, v).weight := x` from being taken for a new weight of the edge."""
    at_hand = [each for group in access.groups() for each in group]
    if any(
        label in (x.V if isinstance(x, Graph) else x) for x in at_hand if not isinstance(x, Edge)
    ):
        return
    if any(label in x.E if isinstance(x, Graph) else x == label for x in at_hand):
        raise FailedCheck
    message = f"this is the `weight` of a vertex named {brief(label)}, and of no edge"
    access.warn(access.place, message, "an edge's is edge(G, u, v).weight")

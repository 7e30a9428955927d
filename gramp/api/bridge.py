"""What the two directions of conversion share."""

from __future__ import annotations

import sys
import weakref
from collections.abc import Callable, Hashable, Iterator
from fractions import Fraction
from typing import Any

from gramp.graph.model import Edge, Graph


class ExactFraction(Fraction):
    """A fraction from Gramp, which goes back in as one. Python's own go in as reals."""

    __slots__ = ()

    def __repr__(self) -> str:
        return repr(Fraction(self))


class EdgeTuple(tuple[Any, ...]):
    """An edge as networkx writes it, `(u, v)` or `(u, v, key)`, which knows that it is an edge."""

    edge: Edge | None = None
    twin: weakref.ref[Any] | None = None  # the networkx graph that it belongs to

    def __reduce__(self) -> tuple[Any, ...]:
        return EdgeTuple, (tuple(self),)


class Fields(dict[str, Any]):
    """A record: a dict whose entries can also be read as attributes."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"this record has no field {name!r}") from None


class TwinLink:
    """A Gramp graph and its networkx twin. It keeps neither alive."""

    def __init__(self, graph: Graph, twin: Any) -> None:
        self.graph = weakref.ref(graph)
        self.twin = weakref.ref(twin)
        self.is_multigraph: bool = twin.is_multigraph()
        self.attributes: dict[Any, Any] = dict(twin.graph)
        self.keys: dict[Edge, Hashable] = {}
        self.weighted: set[Edge] = set()  # the edges that have a weight in the twin


class Bridge:
    """Remembers which networkx graph each of a session's graphs came from or went to.

    `session_values` gives the values of the session's variables. `weight` names the attribute
    of networkx's edges that is their weight, if any is.
    """

    def __init__(
        self,
        session_values: Callable[[], dict[str, Any]],
        warn: Callable[[str], None],
        weight: str | None,
    ) -> None:
        self.session_values = session_values
        self.weight = weight
        self.program = ""  # the text that is about to run
        self._warn = warn
        self._warned: set[str] = set()
        self._links: dict[int, TwinLink] = {}
        self.strays: dict[Edge, EdgeTuple] = {}  # edges that came in without their graph

    def warn_once(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            self._warn(message)

    def remember(self, graph: Graph, twin: Any) -> TwinLink:
        self._links = {at: link for at, link in self._links.items() if link.graph() is not None}
        link = self._links[id(graph)] = TwinLink(graph, twin)
        return link

    def link_of(self, graph: Graph) -> TwinLink | None:
        link = self._links.get(id(graph))
        return link if link and link.graph() is graph else None

    def links(self) -> Iterator[tuple[Graph, TwinLink]]:
        for link in self._links.values():
            if (graph := link.graph()) is not None:
                yield graph, link

    def session_graphs(self) -> dict[str, Graph]:
        return {name: x for name, x in self.session_values().items() if isinstance(x, Graph)}


def is_networkx_graph(value: object) -> bool:
    """This does not import networkx, since whoever has such a graph has done so already."""
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(value, networkx.Graph)

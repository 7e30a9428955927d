"""The operations that compiled code calls, under the names that its templates use."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import islice, pairwise
from operator import or_, sub
from typing import Any, NoReturn

from gramp.graph.changes import ChangeLog
from gramp.graph.edges import NUMBERS, checked_vertex, checked_weight
from gramp.graph.equality import merged
from gramp.graph.freezing import freeze
from gramp.graph.model import CopiedEdge, Edge, Graph, frozen_graph
from gramp.graph.operators import graph_union, is_one_edge
from gramp.graph.sets import NEIGHBOURS, Set, aligned, may_share, shared, without, wrap
from gramp.messages.evidence import Comparison, as_given, fail_assertion, keepsake
from gramp.runtime.arithmetic import power
from gramp.runtime.host import Where
from gramp.values.faults import CollectionChanged, FailedCheck, Fault
from gramp.values.fields import Access, FieldStore
from gramp.values.lookup import HAS_TWINS, HOLDS_MAPS, has_equal, is_equal, key_for
from gramp.values.ordering import precedes
from gramp.values.spelling import RESERVED_FIELDS, python_attribute
from gramp.values.types import FALSE, MISSING, PLAIN, TRUE, Lazy, Pairs, Range, Record
from gramp.values.worklists import Heap, Queue, Stack


def fail() -> NoReturn:
    raise FailedCheck


def check_depth() -> None:
    """The call itself is the check."""


def integers(low: object, high: object) -> range:
    if type(low) is not int or type(high) is not int:
        raise FailedCheck
    return range(low, high + 1)


def make_range(low: object, high: object) -> Range:
    items = integers(low, high)
    return Range(items.start, items.stop - 1)


def _set(value: object) -> Set:
    if type(value) is Set:
        return value
    if type(value) is Range:
        return value.as_set()
    raise FailedCheck


def steps(start: Any, stop: Any, step: Any, down: bool) -> Iterable[int]:
    is_endless = stop == math.inf and not down and type(step) is int and step > 0
    if not type(start) is type(step) is int or not (type(stop) is int or is_endless):
        raise FailedCheck
    if step == 0 or (down and step < 0):
        hint = "`downto` counts down by itself: write by 2" if step else None
        raise Fault(f"a loop cannot count {'down ' * down}by {step}", hint)
    step = -step if down else step
    if is_endless:
        return itertools.count(start, step)
    return range(start, stop + (1 if step > 0 else -1), step)


def union(a: object, b: object) -> Set | Graph:
    if type(a) is Set:
        return a.__or__(b if type(b) is Set else _set(b))
    if type(a) is Graph and type(b) is Graph:
        return graph_union(a, b)
    return _set(a) | _set(b)


def intersect(a: object, b: object) -> Set:
    if type(a) is Set and type(b) is Set:
        return a.__and__(b)
    if not isinstance(a, Set | Range) or not isinstance(b, Set | Range):
        raise FailedCheck
    small, large = (a, b) if _size(a) <= _size(b) else (b, a)
    return Set.of(filter(large.__contains__, _set(small)))


def _size(value: Set | Range) -> int:
    return value.size() if isinstance(value, Range) else len(value)


def xor(a: object, b: object) -> Set:
    return (a if type(a) is Set else _set(a)).__xor__(b if type(b) is Set else _set(b))


def difference(a: Any, b: object) -> object:
    if type(a) not in (Set, Range, Graph):
        raise FailedCheck
    return a - b


def plus_braces(a: Any, b: Set, warn: Callable[[Where, str, str], None], where: Where) -> object:
    """`G + {u, v}`, whose u and v may be tuples that were meant as vertices."""
    if type(a) is Graph and all(type(each) is tuple for each in b) and not is_one_edge(a, b):
        hint = "write G + [p, q] to say so, or G + {{u, v}} to join u to v"
        warn(where, "this adds each of the two tuples as an edge", hint)
    return a + b


def update(changes: ChangeLog, operator: str, own: Set, other: Set) -> Set:
    """`own ∪ other` or the like, made in a set that nothing else can see."""
    members, items = own.members, other.members
    may_be_an_edge = operator == "-" and len(items) == 2 and members.keys().isdisjoint(items)
    if may_share(own, other) or (may_be_an_edge and own.matches(other)):
        mine, theirs = aligned(own, other)
        if may_be_an_edge or mine is not members:
            operation = {"-": sub, "union": or_, "xor": xor}.get(operator)
            return operation(own, other) if operation else own  # `+` keeps an equal member
        items = theirs
    if operator in ("union", "+"):
        members.update(items)
        return own
    for item in list(items) if items is members else items:
        if item in members:
            changes.remove(own, item)
        elif operator == "xor":
            members[item] = None
    return own


def count_common(a: object, b: object) -> int:
    if type(a) is not Set or type(b) is not Set:
        return len(intersect(a, b))
    if a.lock is b.lock is NEIGHBOURS:
        return len((a.fixed or a.fix()) & (b.fixed or b.fix()))
    return len(a & b) if may_share(a, b) else count_shared(a, b)


def count_shared(a: Set, b: Set) -> int:
    """|a ∩ b|, where no pair can meet an edge."""
    if b.lock is NEIGHBOURS:
        if a.lock is NEIGHBOURS:
            return len((a.fixed or a.fix()) & (b.fixed or b.fix()))
        if len(a.members) < 4 * len(b.members):
            return len((b.fixed or b.fix()).intersection(a.members))
    return len(a.members.keys() & b.members.keys())


def subset(a: object, b: object) -> bool:
    if type(b) is Range:
        ends = [*a.items[:1], *a.items[-1:]] if type(a) is Range else _set(a)
        return all(item in b for item in ends)
    if type(a) is Range and type(b) is Set and a.size() > len(b):
        return False
    return _set(a).is_within(_set(b))


def proper_subset(a: Any, b: Any) -> bool:
    return subset(a, b) and (b.size() > len(a) if type(b) is Range else not subset(b, a))


def ways_round(item: Any, shape: tuple[Any, ...] | None) -> Sequence[Any]:
    """The item with each part that the pattern writes as {u, v} both ways round; see `loops`."""
    if shape is None or not isinstance(item, tuple | list | Set | Edge | Range):
        return [item]
    is_unordered, *inner = shape
    parts = tuple(islice(item, len(inner) + 1))
    if len(parts) != len(inner):
        return [item]  # taking it apart gives the error
    orders = [parts, parts[::-1]] if is_unordered and parts[0] != parts[1] else [parts]
    if not any(inner):
        return orders
    return [way for each in orders for way in itertools.product(*map(ways_round, each, inner))]


def unpack(value: Any, count: int) -> Any:
    """A string or a map is refused: taking one apart is nearly always a slip."""
    if type(value) is Graph:
        return value.V, value.E
    if not isinstance(value, list | Set | Edge | Range):
        raise FailedCheck
    return tuple(islice(value, count + 1))


def slice_key(changes: ChangeLog, container: object, key: Range) -> object:
    """What Python indexes with for `x[i..j]`."""
    if type(container) is dict or type(container) is Graph:
        return read_key(changes, container, key)
    if isinstance(container, list | tuple | str):
        start, stop = key.items.start, key.items.stop
        if stop <= start:
            return slice(0, 0)
        if start >= 0 and stop <= len(container):
            return slice(start, stop)
    raise FailedCheck


def graph_key(container: object, key: object) -> object:
    """A key that is no position, in what is no map. Only a graph takes one."""
    if type(container) is not Graph:
        raise FailedCheck
    return key


def read_key(changes: ChangeLog, container: object, key: object) -> object:
    return (
        key_for(changes, key, container) if type(container) is dict else graph_key(container, key)
    )


def store_key(changes: ChangeLog, container: object, key: object) -> object:
    if type(container) is not dict:
        raise FailedCheck
    return key_for(changes, key, container)


def captioned(callee: Any, captions: tuple[str, ...]) -> Any:
    """`draw` or the like, told its arguments' text. The name may since have had another value."""
    return callee.given(captions) if hasattr(callee, "takes_captions") else callee


def reader(changes: ChangeLog, entries: dict[Any, Any]) -> Callable[..., Any]:
    """What is called in place of a map."""

    def read(*parts: Any) -> Any:
        key = parts if parts[1:] else parts[0]
        return entries[key if key in entries else key_for(changes, key, entries)]

    return read


def adjacency(graph: Graph) -> dict[Any, Set]:
    return {vertex: graph.neighbors(vertex) for vertex in graph.adjacency}


def directed(owner: object) -> object:
    if isinstance(owner, Graph | Edge):
        return TRUE if owner.directed else FALSE
    return getattr(owner, python_attribute("directed"))


def no_graph(value: object, refusal: str) -> object:
    if type(value) is Graph:
        raise Fault(refusal)
    return value


def graph_only(value: object) -> Graph | None:
    return value if type(value) is Graph else None


def set_field(
    owner: object, field: FieldStore, value: object, access: Callable[[], Access], is_pair: bool
) -> None:
    """Assigns a field of anything but a record. Of an edge's own, only the weight can change."""
    if isinstance(owner, Edge) and field.name == "weight":
        if type(owner) is CopiedEdge and owner.frozen:
            raise frozen_graph()
        owner.weight = checked_weight(value)
    elif field.name in RESERVED_FIELDS:
        raise FailedCheck
    else:
        field.store(owner, value, access, is_pair)


def make_graph(is_directed: bool, chains: tuple[tuple[Any, ...], ...]) -> Graph:
    graph = Graph(is_directed)
    for *vertices, weight in chains:
        for vertex in vertices:
            graph.add_vertex(checked_vertex(vertex))
        for u, v in pairwise(vertices):
            graph.join(u, v, checked_weight(weight))
    return graph


def check_unchanged(changes: ChangeLog, domain: Any, count: int, at_vertex: bool = False) -> int:
    """Returns the count to compare with from now on.

    With `at_vertex`, the edges that the domain was made from must not have changed either.
    """
    watched = domain.members if type(domain) is Set else domain
    if isinstance(watched, dict | list) and changes.last_change(watched) > count:
        raise CollectionChanged
    source = domain.source if at_vertex and type(domain) in (Set, Pairs) else None
    if source is not None and changes.last_change(source) > count:
        raise CollectionChanged
    return changes.count


def afresh(
    generate: Callable[[Any], Iterator[Any]],
    domain: Callable[..., Any],
    called: tuple[Any, ...],
    *given: Any,
) -> Lazy:
    """A sequence that works out its domain at each pass, if all that this calls is repeatable."""
    if not all([type(each) is dict or hasattr(each, "is_repeatable") for each in called]):  # noqa: C419
        return Lazy(generate, domain(*given))
    return Lazy(lambda values: generate(domain(*values)), given)


_CALLABLES: tuple[Any, ...] = (
    *(abs, dict, float, int, len, list, range, str, sum, tuple, type),
    *(math.ceil, math.exp, math.floor, math.log, math.sqrt, heappop, heappush),
    *(Access, Comparison, Edge, Graph, Heap, Lazy, Queue, Record, Set, Stack),
    *(adjacency, afresh, as_given, captioned, check_depth, check_unchanged, count_common),
    *(count_shared, difference, directed, fail, fail_assertion, freeze, graph_key, graph_only),
    *(has_equal, integers, intersect, is_equal, keepsake, make_graph, make_range, merged),
    *(no_graph, plus_braces, power, precedes, proper_subset, read_key, reader, set_field, shared),
    *(slice_key, steps, store_key, subset, union, unpack, update, ways_round, without, wrap, xor),
)
_VALUES = {
    "true": TRUE,
    "false": FALSE,
    "missing": MISSING,
    "plain": PLAIN,
    "numbers": NUMBERS,
    "empty": Set({}),
    "has_twins": HAS_TWINS,
    "holds_maps": HOLDS_MAPS,
    "weighed": frozenset({Edge, CopiedEdge, Record}),
    "work_lists": frozenset({Stack, Queue, Heap}),
}
SUPPORT: dict[str, Any] = {
    f"${name}": value for name, value in ({f.__name__: f for f in _CALLABLES} | _VALUES).items()
}

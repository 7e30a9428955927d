"""Stacks, queues and heaps."""

from __future__ import annotations

from typing import Any

from gramp.builtins.containers import changeable
from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.shortcuts import Effect, Value
from gramp.graph.changes import ChangeLog
from gramp.graph.sets import Set
from gramp.runtime.parameters import Items, wrong_argument
from gramp.values.display import kind_of
from gramp.values.faults import Fault
from gramp.values.worklists import Heap, Queue, Stack, WorkList

_PUSH = """
if type(A) is list: A.append(B)
elif type(A) is Queue or type(A) is Stack: A.items.append(B)
else: F(A, B)
"""
_PUSH_ON_HEAP = """
if {}A.is_plain{}: A.serial += 1; heappush(A.items, (C, A.serial, B))
else: F(A, B, C)
"""
_ORDINARY = " and (type(C) is int or type(C) is float and C == C)"


@builtin("work lists", flow=Flow.GATHERS)
def stack(S: Items = ()) -> Stack:
    """A last-in, first-out work list, with the items of S pushed.

    gramp> W := stack(); push(W, 1); push(W, 2); pop(W)
    2
    """
    made = Stack()
    made.items.extend(S)
    return made


@builtin("work lists", flow=Flow.GATHERS)
def queue(S: Items = ()) -> Queue:
    """A first-in, first-out work list, with the items of S pushed.

    gramp> Q := queue([1]); push(Q, 2); pop(Q)
    1
    """
    made = Queue()
    made.items.extend(S)
    return made


@builtin("work lists", flow=Flow.GATHERS)
def heap() -> Heap:
    """A work list that gives the item of least priority first; of equals, the first pushed.

    gramp> H := heap(); push(H, "far", 9); push(H, "near", 2); pop(H)
    "near"
    """
    return Heap()


@builtin(
    "work lists",
    Effect("A.append(B)", Kind.LIST, Kind.ANY),
    Effect("A.items.append(B)", Kind.STACK | Kind.QUEUE, Kind.ANY),
    Effect(_PUSH, Kind.ANY, Kind.ANY),
    Effect(_PUSH_ON_HEAP.format("", ""), Kind.HEAP, Kind.ANY, Kind.INT),
    Effect(_PUSH_ON_HEAP.format("", _ORDINARY), Kind.HEAP, Kind.ANY, Kind.ANY),
    Effect(_PUSH_ON_HEAP.format("type(A) is Heap and ", _ORDINARY), Kind.ANY, Kind.ANY, Kind.ANY),
    flow=Flow.STORES,
)
def push(Q: Any, x: Any, priority: Any = None) -> None:
    """Puts x into a stack, queue or heap, or at the end of a list. Only a heap takes a priority.

    A priority is a number, a string or a tuple of them. The items are never compared.

    gramp> L := [1]; push(L, 2); L
    [1, 2]
    """
    if type(Q) is Heap:
        if priority is None:
            raise Fault("an item of a heap needs a priority", "write push(H, x, priority)")
        Q.push(x, priority)
    elif not isinstance(Q, list | WorkList):
        hint = "write add(S, x)" if type(Q) is Set else None
        raise wrong_argument("push", "Q", "a stack, queue, heap or list", Q, hint)
    elif priority is not None:
        raise Fault(f"a {kind_of(Q)} has no priorities", "use heap() for that")
    else:
        (Q if isinstance(Q, list) else Q.items).append(x)


@builtin("work lists", Effect("A.decrease(B, C)", Kind.HEAP, Kind.ANY, Kind.ANY), flow=Flow.STORES)
def decrease_key(H: Any, x: Any, priority: Any) -> None:
    """Lowers the priority of x in the heap H, or pushes x if it is not there.

    A priority that is no lower changes nothing. It is meant for a heap that holds each item once.
    From then on, the items must be values that can be in a set, and are frozen as a set's are.

    gramp> H := heap(); push(H, "a", 5); push(H, "b", 7); decrease_key(H, "b", 2); H
    heap["b": 2, "a": 5]
    """
    if type(H) is not Heap:
        raise wrong_argument("decrease_key", "H", "a heap", H)
    H.decrease(x, priority)


def _require_item(name: str, Q: Any) -> None:
    if not isinstance(Q, WorkList | list | Set):
        raise wrong_argument(name, "Q", "a stack, queue, heap, list or set", Q)
    if len(Q) == 0:
        raise Fault(f"{name} needs an item, but the {kind_of(Q)} is empty", "test |Q| > 0 first")


@builtin(
    "work lists",
    Value("A.pop()", Kind.LIST),
    Value("A.items.pop()", Kind.STACK),
    Value("A.items.popleft()", Kind.QUEUE),
    Value("heappop(A.items)[2] if A.is_plain else A.pop()", Kind.HEAP),
    Value("A.pop() if type(A) is list or type(A) in work_lists else F(A)", Kind.ANY),
    removes=True,
    flow=Flow.PICKS,
)
def pop(changes: ChangeLog, Q: Any) -> Any:
    """Takes the next item out of a stack, queue or heap, or the last out of a list or set.

    gramp> L := [1, 2]; print(pop(L), L)
    2 [1]
    """
    _require_item("pop", Q)
    if type(Q) is Set:
        members = changeable(Q)
        Q.losing()
        item = members.popitem()[0]
        changes.note(Q.members, item)
        return item
    return Q.pop()


@builtin("work lists", flow=Flow.PICKS)
def top(changes: ChangeLog, Q: Any) -> Any:
    """The item that pop would take, left where it is.

    gramp> top(queue([1, 2]))
    1
    """
    _require_item("top", Q)
    if type(Q) is Heap:
        return Q.items[0][2]
    if type(Q) is Queue:
        return Q.items[0]
    if type(Q) is Set:
        changes.looked_at_an_end(Q.members)
    return next(reversed(Q.members if type(Q) is Set else Q.items if type(Q) is Stack else Q))

"""What went wrong at a site, worked out from its operands after the fact."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import isfinite
from types import FunctionType
from typing import Any

from gramp.base.errors import closest, counted
from gramp.graph.edges import NUMBERS
from gramp.graph.freezing import NotAKey, freeze
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.messages.fields import missing_field
from gramp.values.display import brief, describe, kind_of
from gramp.values.faults import CollectionChanged, Fault
from gramp.values.procedures import signature_of
from gramp.values.types import Boolean, Lazy, Range, Record
from gramp.values.worklists import WorkList

_SET_OPERATORS = ("union", "intersect", "xor", "subset", "\\")


@dataclass
class SiteFailure:
    error: BaseException
    detail: Any
    values: list[Any]
    texts: list[str]  # the operands as the program wrote them
    builtin: Callable[[str], Any]  # the built-in of a name, or None

    def tell(self, position: int) -> str:
        """An operand in words, such as "`x` is the number 3"."""
        value, text = self.values[position], self.texts[position]
        return f"{'this' if text == brief(value) else f'`{text}`'} is {describe(value)}"


def explain(kind: str, failure: SiteFailure) -> Fault | None:
    explainer = _EXPLAINERS.get(kind)
    return explainer(failure) if explainer else None


def not_a_key(value: object) -> Fault:
    hint = "use a tuple: (1, 2), or tuple(L)" if isinstance(value, list) else None
    return Fault(f"{describe(value)} cannot be a member of a set or a key of a map", hint)


def _is_number(value: object) -> bool:
    return type(value) in NUMBERS


def _number_hint(value: object) -> str | None:
    if isinstance(value, str):
        return "int(x) and real(x) read a number from a string"
    if isinstance(value, Boolean):
        return "write if c then 1 else 0"
    if isinstance(value, Edge):
        return "an edge's weight is e.weight"
    if isinstance(value, Set | list | dict):
        return "the size of S is |S|"
    if isinstance(value, FunctionType):
        return "a procedure gives a value when it is called: f(…)"
    if value is None:
        return "a procedure that reaches its end without `return` gives nil"
    return None


def _arithmetic(failure: SiteFailure) -> Fault:
    return Fault("the result is too large for a real", "integers have no limit; `div` keeps them")


def _binary(failure: SiteFailure) -> Fault | None:
    (left, right), operator = failure.values, failure.detail
    if isinstance(failure.error, ZeroDivisionError):
        if operator == "^":
            return Fault("division by zero: 0 has no negative powers")
        return Fault(
            "division by zero" + ("" if failure.texts[1] == "0" else f": {failure.tell(1)}")
        )
    if isinstance(failure.error, OverflowError):
        return _arithmetic(failure)
    if operator in _SET_OPERATORS or (operator == "-" and isinstance(left, Set | Range)):
        return _needs_sets(failure)
    if operator == "..":
        wrong = 0 if type(left) is not int else 1
        is_real = type(failure.values[wrong]) is float and isfinite(failure.values[wrong])
        hint = (
            "`/` gives a real; use `div` or floor"
            if is_real
            else _number_hint(failure.values[wrong])
        )
        return Fault(f"the ends of a range must be integers, but {failure.tell(wrong)}", hint)
    if operator == "*" or (operator == "mod" and not _is_number(left)):
        at = int(_is_number(left))
        operand = replace(failure, values=failure.values[at:], texts=failure.texts[at:])
        return _number(replace(operand, detail=f"`{operator}`"))
    hint = _number_hint(right if _is_number(left) else left)
    if operator == "^" and isinstance(left, Set):
        hint = "write `xor` or `⊕`"
    if operator != "+":
        wrong = 1 if _is_number(left) else 0
        return Fault(f"`{operator}` needs numbers, but {failure.tell(wrong)}", hint)
    if isinstance(left, Set | Range):
        hint = "write A union B for two sets; S + x adds one label or edge, and add(S, x) any item"
    elif isinstance(left, list):
        hint = "`+` joins two lists; push(L, x) adds one item"
    elif isinstance(left, str) or isinstance(right, str):
        hint = "str(x) makes a string of any value; int(x) and real(x) read a number from one"
    elif isinstance(left, tuple):
        hint = "add the parts one by one: (a[0] + b[0], a[1] + b[1])"
    return Fault(f"cannot add {describe(left)} and {describe(right)}", hint)


def _needs_sets(failure: SiteFailure) -> Fault:
    wrong = 1 if isinstance(failure.values[0], Set | Range) else 0
    value, text = failure.values[wrong], failure.texts[wrong]
    hint = f"the set of just this item is {{{text}}}"
    if isinstance(value, list | dict | Lazy):
        hint = f"set({text}) makes a set of it"
    elif isinstance(value, Graph):
        hint = f"its sets are {text}.V and {text}.E"
    elif _is_number(value) and failure.detail == "\\":
        hint = "write `-` to subtract, or `div` to divide and round down"
    elif isinstance(value, Boolean):
        hint = "conditions are combined with `and`, `or` and `!=`"
    return Fault(f"`{failure.detail}` needs two sets, but {failure.tell(wrong)}", hint)


def _number(failure: SiteFailure) -> Fault:
    value = failure.values[0]
    hint = "write [x for i in 1..n] to repeat" if isinstance(value, list) else _number_hint(value)
    if isinstance(value, str) and failure.detail == "`*`" and not value.strip("+-. ")[:1].isdigit():
        hint = f'to repeat it, write join(({failure.texts[0]} for i in 1..n), "")'
    if isinstance(value, Set | Range) and failure.detail == "`*`":
        hint = "the size of S is |S|, and the product of sets is A × B"
    return Fault(f"{failure.detail} needs a number, but {failure.tell(0)}", hint)


def _compare(failure: SiteFailure) -> Fault | None:
    (left, right), relation = failure.values, failure.detail
    if relation.endswith("set"):
        return _needs_sets(failure)
    if relation.endswith("in"):
        if isinstance(right, Set | dict):
            return _unusable_key(left)
        if isinstance(right, str):
            return Fault(f"only a string can be in a string, but {failure.tell(0)}")
        text = failure.texts[1]
        hint = f"write {text}.V or {text}.E" if isinstance(right, Graph) else None
        return Fault(f"`{relation}` needs a collection on its right, but {failure.tell(1)}", hint)
    hint = _number_hint(right if _is_number(left) else left)
    if isinstance(left, Set) and isinstance(right, Set):
        hint = "write A subset B, or compare the sizes |A| and |B|"
    return Fault(f"`{relation}` cannot compare {describe(left)} with {describe(right)}", hint)


def _steps(failure: SiteFailure) -> Fault:
    wrong = next(at for at, value in enumerate(failure.values) if type(value) is not int)
    hint = "`/` gives a real; use `div` or floor" if _is_number(failure.values[wrong]) else None
    return Fault(f"a loop counts in integers, but {failure.tell(wrong)}", hint)


def _unusable_key(key: object) -> Fault | None:
    try:
        freeze(key)
    except NotAKey as refusal:
        return not_a_key(refusal.value)
    return None


def _index(failure: SiteFailure) -> Fault | None:
    (container, key), text = failure.values, failure.texts[0]
    if isinstance(container, dict):
        return _unusable_key(key) or _missing_key(container, key, text)
    if not isinstance(container, list | tuple | str | Range):
        hint = None
        if isinstance(container, Set | Lazy | WorkList):
            hint = f"list({text}) gives its items positions; an empty map is written {{:}}"
        elif isinstance(container, Graph):
            return Fault("a graph has no entries to assign", "write add_edge(G, u, v)")
        elif isinstance(container, Edge):
            hint = f"its ends are {text}.u and {text}.v"
        elif isinstance(container, Record | FunctionType):
            hint = f"write {text}.name" if isinstance(container, Record) else f"write {text}(…)"
        return Fault(f"only a map, list, tuple or string has [ ], but {failure.tell(0)}", hint)
    kind = kind_of(container)
    is_slice = type(key) is Range and ".." in failure.texts[1] and not isinstance(container, Range)
    if type(key) is not int and not is_slice:
        hint = (
            "`/` gives a real; use `div`" if type(key) is float else "for other keys use a map, {:}"
        )
        hint = "a slice is written out: L[i..j]" if type(key) is Range else hint
        return Fault(f"a position in a {kind} must be an integer, but {failure.tell(1)}", hint)
    size = len(container)
    hint = f"its positions are 0..{size - 1}" if size else None
    if type(key) is int and key < 0 and size:
        hint = f"{hint}; the last item is {text}[|{text}| - 1]"
    elif key == size and isinstance(container, list):
        hint = (f"{hint}; " if hint else "") + f"push({text}, x) adds an item"
    return Fault(f"{brief(key)} is outside `{text}`, a {kind} of {counted(size, 'item')}", hint)


def _missing_key(container: dict[Any, Any], key: object, text: str) -> Fault:
    hint = f"test with `in` first, or write get({text}, key, default)"
    if isinstance(key, str | int):
        twins = (
            each for each in container if isinstance(each, str | int) and str(each) == str(key)
        )
        near = next(twins, None)
        if near is None and isinstance(key, str) and len(container) < 1000:
            near = closest(key, (each for each in container if isinstance(each, str)))
        hint = hint if near is None else f"did you mean {brief(near)}?"
    return Fault(f"the map `{text}` has no key {brief(key)}", hint)


def _store(failure: SiteFailure) -> Fault | None:
    container = failure.values[0]
    if isinstance(container, tuple | str | Range):
        hint = f"list({failure.texts[0]}) makes a list of it, which can"
        return Fault(f"a {kind_of(container)} cannot be changed", hint)
    if isinstance(container, FunctionType):
        hint = "only a map has entries; a weight is assigned with e.weight := …"
        return Fault(f"a result cannot be assigned, and {failure.tell(0)}", hint)
    if isinstance(container, Set):
        hint = "{} is an empty set; an empty map is written {:}"
        return Fault(f"only a map or list has entries to assign, but {failure.tell(0)}", hint)
    return _index(failure)


def _field(failure: SiteFailure) -> Fault:
    return missing_field(failure.values[0], failure.detail, failure.texts[0])


def _assign_field(failure: SiteFailure) -> Fault:
    return missing_field(failure.values[0], failure.detail, failure.texts[0], assigning=True)


def _size(failure: SiteFailure) -> Fault:
    value, text = failure.values[0], failure.texts[0]
    if isinstance(value, Range):
        return Fault("this range is too long to measure", "for a..b, write b - a + 1")
    hint = f"the absolute value is abs({text})" if _is_number(value) else None
    if isinstance(value, Graph):
        hint = f"write |{text}.V| or |{text}.E|"
    return Fault(f"|…| is the size of a collection, but {failure.tell(0)}", hint)


def _condition(failure: SiteFailure) -> Fault:
    value, text = failure.values[0], failure.texts[0]
    hint: str | None = f"write {text} != nil"
    if isinstance(value, tuple) and text.startswith("("):
        hint = 'an `assert` takes no brackets: assert c, "message"'
    elif text == brief(value):
        hint = None
    elif _is_number(value):
        hint = f"write {text} != 0"
    elif isinstance(value, Set | list | dict | str | WorkList):
        hint = f"write |{text}| > 0"
    elif isinstance(value, FunctionType):
        hint = f"call it: {text}(…)"
    elif value is None and text.endswith(")"):
        hint = "a procedure that reaches its end without `return` gives nil"
    return Fault(f"a condition must be true or false, but {failure.tell(0)}", hint)


def _call(failure: SiteFailure) -> Fault | None:
    callee, text = failure.values[0], failure.texts[0]
    if isinstance(callee, FunctionType):
        mismatch = signature_of(callee).mismatch(*failure.detail)
        return Fault(*mismatch) if mismatch and isinstance(failure.error, TypeError) else None
    if isinstance(callee, dict):
        if isinstance(failure.error, KeyError):
            return _missing_key(callee, failure.error.args[0], text)
        if failure.detail[0] and not failure.detail[1]:
            return Fault(f"this cannot be a key of the map `{text}`", "use a tuple: tuple(L)")
    hint = None
    if failure.builtin(text) is not None:
        hint = f"your variable `{text}` hides the built-in of that name; give it another"
    elif isinstance(callee, dict | list):
        hint = f"write {text}[…] for an entry"
    elif isinstance(callee, Set | Graph):
        hint = "leave out the brackets"
    elif _is_number(callee):
        hint = "write `*` to multiply"
    return Fault(f"only a procedure can be called, but {failure.tell(0)}", hint)


def _loop(failure: SiteFailure) -> Fault | None:
    value, text = failure.values[0], failure.texts[0]
    if isinstance(failure.error, CollectionChanged | RuntimeError):
        return Fault(
            f"`{text}` was changed while this loop was going over it",
            f"loop over a copy: for … in list({text}) do",
        )
    hint = None
    if isinstance(value, Graph):
        hint = f"write {text}.V or {text}.E"
    elif type(value) is int:
        hint = f"write 1..{text if text.isalnum() else 'n'}"
    elif isinstance(value, Record):
        hint = f"name one of its fields, or write items({text})"
    return Fault(f"`for` needs a collection or a range, but {failure.tell(0)}", hint)


def _unpack(failure: SiteFailure) -> Fault:
    (count, in_loop), value = failure.detail, failure.values[0]
    message = f"cannot unpack {describe(value)} into {counted(count, 'name')}"
    if isinstance(value, tuple | list | Set | Edge):
        size = 2 if isinstance(value, Edge) else len(value)
        advice = "its weight is e.weight" if isinstance(value, Edge) else None
        return Fault(f"{message}: it has {counted(size, 'part')}", advice)
    hint = (
        "each item is unpacked: write for k, x in items(M) for a map's entries, "
        "and two loops for all pairs"
    )
    return Fault(message, hint if in_loop else None)


def _inlined(failure: SiteFailure) -> None:
    """The real built-in raises the error that its inline form could not word."""
    failure.builtin(failure.detail)(*failure.values)


def _folded(failure: SiteFailure) -> None:
    failure.builtin(failure.detail)(failure.values)


_EXPLAINERS: dict[str, Callable[[SiteFailure], Fault | None]] = {
    "arithmetic": _arithmetic,
    "binary": _binary,
    "number": _number,
    "compare": _compare,
    "index": _index,
    "store": _store,
    "field": _field,
    "assign field": _assign_field,
    "size": _size,
    "condition": _condition,
    "call": _call,
    "loop": _loop,
    "unpack": _unpack,
    "steps": _steps,
    "inlined": _inlined,
    "folded": _folded,
}

"""Numbers, labels and attribute values, and their spelling as text."""

import json
import math
import re
from collections.abc import Collection
from itertools import accumulate, islice
from typing import Any

from gramp.formats.limits import MAX_DEPTH, MAX_DIGITS
from gramp.graph.model import Vertex, Weight

Attributes = dict[str, Any]

EXACT_LABEL = "gramp_label"
"""The attribute that holds, as JSON, a label which its text alone would not give back."""

is_integer = re.compile(rf"0|-?[1-9][0-9]{{0,{MAX_DIGITS - 1}}}").fullmatch
is_count = re.compile(rf"[0-9]{{1,{MAX_DIGITS}}}").fullmatch

_NUMBER = re.compile(r"[+-]?(?:([0-9]+)|(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)")
_INFINITY = re.compile(r"[+-]?(?:inf|infinity|∞)", re.IGNORECASE)
_CODE = re.compile(r"\+|-?0[0-9]")  # 007 and +4412 are names, though they parse as numbers
_JSON_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?', re.DOTALL)
_NUMPY = re.compile(r"(?i)(?:np|numpy)\.(?:float|u?int)[0-9]*\((.*)\)")
_LARGEST_EXACT_FLOAT = 2**53
_LONGEST_QUOTE = 60


def number(text: str) -> Weight | None:
    """The number that the text spells, if it spells one."""
    match = _NUMBER.fullmatch(text)
    if match is None:
        if _INFINITY.fullmatch(text):
            return -math.inf if text[0] == "-" else math.inf
        return None
    if len(text.lstrip("+-")) > MAX_DIGITS:
        return None
    if match[1]:
        return int(text)
    value = float(text)
    return value if math.isfinite(value) else None


def unwrapped(text: str) -> str:
    """NumPy 2 prints its numbers as np.float64(2.5), and networkx writes them so."""
    match = _NUMPY.fullmatch(text) if text.endswith(")") else None
    return match[1] if match else text


def as_weight(value: object) -> Weight | None:
    """A number or its text as a weight. Whole numbers become integers, so that sums are exact."""
    if type(value) is str:
        text = value.strip()
        if (value := number(text)) is None:
            value = number(unwrapped(text))
    if type(value) is float and not math.isnan(value):
        return int(value) if value.is_integer() and abs(value) < _LARGEST_EXACT_FLOAT else value
    return value if type(value) is int else None


def number_or_text(text: str) -> Weight | str:
    value = None if _CODE.match(text) else number(text)
    return text if value is None else value


def labels_from(names: Collection[Any]) -> list[Vertex]:
    """Integers if all the names are plain integers, and otherwise the names themselves."""
    if all(type(name) is str and is_integer(name) for name in names):
        return [int(name) for name in names]
    return list(names)


def counts_up(names: list[str], firsts: Collection[int] = (0, 1)) -> bool:
    """Whether the names only number their positions, from one of `firsts`."""
    return any(names == [str(first + k) for k in range(len(names))] for first in firsts)


def label_from_json(value: object) -> Vertex | None:
    if type(value) is list:
        parts = tuple(map(label_from_json, value))
        return None if None in parts else parts
    if type(value) in (int, str) or (type(value) is float and not math.isnan(value)):
        return value
    return None


def too_deep_at(text: str) -> int | None:
    """The line at which JSON nests too deeply, found before a recursive parser meets it."""
    if text.count("[") + text.count("{") <= MAX_DEPTH:
        return None
    marks = re.sub(r"[^][{}\n]+", "", _JSON_STRING.sub("", text))
    steps = {"[": 1, "{": 1, "]": -1, "}": -1, "\n": 0}
    for index, depth in enumerate(accumulate(map(steps.__getitem__, marks))):
        if depth > MAX_DEPTH:
            return marks.count("\n", 0, index) + 1
    return None


def parse_json(text: str) -> Any:
    """Raises ValueError. The caller has checked the depth."""

    def integer(digits: str) -> int:
        if not is_integer(digits) and digits != "-0":
            raise ValueError(f"a number has more than {MAX_DIGITS:,} digits")
        return int(digits)

    def real(digits: str) -> float:
        if math.isinf(value := float(digits)):
            raise ValueError(f"the number {quote(digits)} is too large")
        return value

    value = json.loads(text, parse_int=integer, parse_float=real)
    if re.search(r"\\u[dD][89a-fA-F]", text):
        try:
            json.dumps(value, ensure_ascii=False).encode()
        except UnicodeError:
            raise ValueError("a \\u escape stands for half a character") from None
    return value


def quote(value: object) -> str:
    """A value from a file or a graph, short and safe to print in a message."""
    if isinstance(value, tuple):
        text = "(" + ", ".join(map(quote, value)) + ")"
    elif isinstance(value, str):
        cut = value if len(value) <= _LONGEST_QUOTE else value[:_LONGEST_QUOTE] + "…"
        return json.dumps(cut, ensure_ascii=not cut.isprintable())
    else:
        text = "nil" if value is None else json.dumps(value)
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


def quote_all(values: Collection[Any], most: int = 12) -> str:
    return ", ".join(map(quote, islice(values, most))) + (", …" if len(values) > most else "")


def counted(count: int, one: str, many: str | None = None) -> str:
    """With the count as a file would spell it, and cut short, since a header may claim any."""
    return f"{quote(count)} {one if count == 1 else many or one + 's'}"

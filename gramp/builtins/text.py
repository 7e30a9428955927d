"""Text, output and errors."""

from __future__ import annotations

import math
from typing import Any, NoReturn

from gramp.builtins.numbers import decimal_text
from gramp.builtins.registry import builtin
from gramp.compiler.kinds import Flow
from gramp.graph.edges import is_number
from gramp.runtime.host import Host
from gramp.runtime.parameters import Count, Items, wrong_argument
from gramp.values.display import brief, show, text_of
from gramp.values.faults import Fault

MAX_WIDTH = 10_000
"""Of a column: anything wider is a slip, and could fill the memory."""

_VALUE_IN_ERROR = 400


@builtin("text", flow=Flow.LOOKS)
def print_(host: Host, *values: Any) -> None:
    """Writes the values on one line, with a space between them.

    gramp> print("size", 3, {"a"})
    size 3 {"a"}
    """
    host.write(" ".join([text_of(value) for value in values]) + "\n")


@builtin("text")
def read_line(host: Host) -> str | None:
    """The next line of standard input, without its line end; nil when there is no more.

    gramp> procedure ask(question) print(question); return read_line() end
    """
    return host.read_line()


@builtin("text", flow=Flow.LOOKS)
def str_(x: Any) -> str:
    """The text that print writes for x.

    gramp> "v" + str(7)
    "v7"
    """
    return text_of(x)


@builtin("text", flow=Flow.LOOKS)
def literal(x: Any) -> str:
    """The text of x as a program would write it. Unlike str, it keeps a string's quotes.

    gramp> print(literal(1), literal("1"))
    1 "1"
    """
    return show(x)


@builtin("text", flow=Flow.LOOKS)
def format_(x: Any, width: Count = 0, digits: Count | None = None, align: str | None = None) -> str:
    """The text of x for a table, padded to `width`, with `digits` after the point.

    A number stands to the right and anything else to the left, unless `align` is "left" or "right".

    gramp> format("time", 6) + format(2 / 3, 6, digits := 2)
    "time    0.67"
    """
    if width > MAX_WIDTH:
        raise Fault(f"`width` can be at most {MAX_WIDTH:,}, not {brief(width)}")
    if align not in (None, "left", "right"):
        raise wrong_argument("format", "align", '"left" or "right"', align)
    if digits is not None and not is_number(x):
        raise wrong_argument("format", "x", "a number, since `digits` is given,", x)
    plain = digits is None or x in (math.inf, -math.inf)
    text = text_of(x) if plain else decimal_text(x, digits or 0)
    to_right = align == "right" if align else is_number(x)
    return text.rjust(width) if to_right else text.ljust(width)


@builtin("text")
def join(S: Items, separator: str = " ") -> str:
    """The items' texts in one string.

    gramp> join(1..3, " -> ")
    "1 -> 2 -> 3"
    """
    return separator.join([text_of(item) for item in S])


@builtin("text")
def split(text: str, separator: str | None = None) -> list[str]:
    """The list of a string's words, or of its parts between separators.

    gramp> split("a,b,,c", ",")
    ["a", "b", "", "c"]
    """
    if separator == "":
        raise Fault("split needs a separator that is not empty", "list(text) gives the characters")
    return text.split(separator)


@builtin("text")
def error(message: Any, *more: Any, hint: str | None = None) -> NoReturn:
    """Stops the program with a message, which is put together as print does it.

    gramp> error("a negative weight on", edge(path_graph(2), 1, 2))
    error: a negative weight on 1 -- 2
    """
    parts = [
        part if type(part) is str else show(part, _VALUE_IN_ERROR) for part in (message, *more)
    ]
    raise Fault(" ".join(parts), hint)


@builtin("text", constant=True)
def args(host: Host) -> list[str]:
    """The list of the script's arguments, as strings.

    gramp> n := if |args| > 0 then int(args[0]) else 10
    gramp> n
    10
    """
    return list(host.arguments)

"""The names of vertices, as pandas, R and NumPy spell them, and names that may be one."""

import re
from collections.abc import Collection, Iterable

from gramp.formats.input import Input
from gramp.formats.values import as_weight, is_integer, quote, unwrapped
from gramp.graph.model import Graph

MISSING = frozenset(("NA", "<NA>", "N/A", "#N/A", "n/a"))
NO_NUMBER = MISSING | {"nan", "NaN"}

# Excel's 1.23457E+11 is left out, since it has lost digits.
_WHOLE_REAL = re.compile(
    r"-?(?:0|[1-9][0-9]{0,15})\.0+|-?[0-9](?:\.[0-9]{1,30})?(?:e\+1|[eE]\+0)[0-9]"
)

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200e\u200f\u2060\ufeff"))
_PLAINER = _FULL_WIDTH | _INVISIBLE
_SLIP = re.compile(r"(?:[.,]0|\.)(?:\0|\Z)|[^\S ]|  ")
"""In names joined by zero bytes: what `_folded` changes in ASCII, apart from letter case."""


def whole(name: str) -> int | None:
    """The integer that is spelled 2, 2.0, 2e+00 or np.int64(2)."""
    if _WHOLE_REAL.fullmatch(name):
        value = as_weight(float(name))
        return value if type(value) is int else None
    return int(name) if is_integer(name := unwrapped(name)) else None


def respelled(names: Iterable[str]) -> dict[str, str]:
    """Plain spellings for the names that need them, if all the names are whole numbers."""
    spellings = {}
    for name in names:
        if name and not is_integer(name):
            if (value := whole(name)) is None:
                return {}
            spellings[name] = str(value)
    return spellings


def missing_marks(file: Input, names: Collection[str]) -> tuple[set[str], bool]:
    """The names that could stand for a missing value, and whether all the others are numbers."""
    # R quotes all its strings, and so tells "NA" from NA.
    marks = {mark for mark in NO_NUMBER if mark in names and f'"{mark}"' not in file.text}
    others = [name for name in names if name and name not in marks] if marks else []
    if others and all(whole(name) is not None for name in others):
        return marks, True
    codes = others and all(re.fullmatch("[A-Z]{2}", name) for name in others)  # NA is Namibia
    return set() if codes else marks & MISSING, False


def _folded(name: str) -> str:
    words = (name if name.isascii() else name.translate(_PLAINER)).casefold().split()
    # pandas writes a column of integers as 2.0 once it has a gap.
    return " ".join(words).removesuffix(".0").removesuffix(",0").removesuffix(".")


def warn_of_look_alikes(file: Input, graph: Graph) -> None:
    if not isinstance(next(iter(graph.adjacency), None), str) or file.is_own:
        return
    joined = "\0".join(map(str, graph.adjacency))
    if joined.isascii() and (joined.islower() or joined.isupper()) and not _SLIP.search(joined):
        return
    first: dict[str, object] = {}
    for label in graph.adjacency:
        if (other := first.setdefault(_folded(str(label)), label)) != label:
            names = f"{quote(other)} and {quote(label)}"
            file.warn(None, f"{names} were read as two vertices; if they are one, spell them alike")
            return

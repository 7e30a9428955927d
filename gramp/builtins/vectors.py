"""Maps of numbers as sparse vectors."""

from __future__ import annotations

from typing import Any

from gramp.builtins.registry import builtin
from gramp.graph.edges import NUMBERS, is_number
from gramp.runtime.parameters import wrong_argument
from gramp.values.display import brief, describe
from gramp.values.faults import Fault


@builtin("numbers")
def add_scaled(totals: Any, amounts: Any, factor: Any) -> None:
    """Adds factor * amounts[k] to totals[k], for each key k of the map `amounts`.

    A key that the map `totals` lacks starts at 0. This is the step that passes a value on to a
    vertex's neighbours, as in PageRank or local search, and it is faster than the loop.

    gramp> score := {"a": 1}; add_scaled(score, {"a": 2, "b": 3}, 10); score
    {"a": 21, "b": 30}
    """
    # Checked here, in one test, since callers are inner loops.
    if not (type(totals) is dict is type(amounts) and (type(factor) is float or is_number(factor))):
        for name, value in ("totals", totals), ("amounts", amounts):
            if type(value) is not dict:
                raise wrong_argument("add_scaled", name, "a map", value)
        raise wrong_argument("add_scaled", "factor", "a number", factor)
    opposite = -factor  # subtraction fails on strings and lists, which addition would join
    for key, amount in amounts.items():
        try:
            totals[key] -= opposite * amount
        except (KeyError, TypeError, OverflowError, MemoryError):
            totals[key] = _checked_sum(key, totals.get(key, 0), amount, factor)


def _checked_sum(key: object, total: Any, amount: Any, factor: float) -> Any:
    for name, value in ("totals", total), ("amounts", amount):
        if type(value) not in NUMBERS:
            raise Fault(f"add_scaled needs numbers, but {name}[{brief(key)}] is {describe(value)}")
    try:
        return total + factor * amount
    except OverflowError:
        raise Fault(f"the total for {brief(key)} is too large for a real") from None

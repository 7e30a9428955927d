"""A chart's axis: where a value lies along it, and its round ticks."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal

_MOST_STEPS = 7
_MARGIN = 0.05  # of the range, at each end
_FINEST = 1e-12
"""An axis spans at least this share of its values, or reals could not place its ticks."""


class Scale:
    def __init__(self, values: Sequence[float], is_log: bool) -> None:
        self._is_log = is_log
        least, most = min(values), max(values)
        low, high = (math.log10(least), math.log10(most)) if is_log else (least, most)
        size = max(abs(low), abs(high))
        margin = _MARGIN * (high - low)
        if high - low <= max(_FINEST * size, 1e-300):
            margin = 0.5 if is_log or size < 1e-290 else _MARGIN * size
        self._low, self._high = low - margin, high + margin
        ticks = self._powers() if is_log else []
        if len(ticks) < 2:
            ends = (least, most) if is_log else (self._low, self._high)
            ticks = _steps(*ends, all(value.is_integer() for value in values))
        self.ticks = [(self.share(float(tick)), _written(tick)) for tick in ticks]
        """A tick is its share of the way along the axis, and its text."""

    def share(self, value: float) -> float:
        """Where the value lies, from 0 to 1. An error bar below a logarithmic axis is cut off."""
        if self._is_log:
            value = math.log10(value) if value > 0 else self._low
        return min(max((value - self._low) / (self._high - self._low), 0), 1)

    def _powers(self) -> list[Decimal]:
        decades = self._high - self._low
        stride = math.ceil(decades / (_MOST_STEPS + 1))
        return [
            Decimal(digit).scaleb(power)
            for power in range(math.floor(self._low), math.ceil(self._high) + 1)
            for digit in ((1, 2, 5) if decades < 2.2 else (1,))
            if power % stride == 0
            and self._low <= power + math.log10(digit) <= self._high
            and abs(power) <= 307  # a real can hold it
        ]


def _steps(low: float, high: float, whole: bool) -> list[Decimal]:
    first, last = Decimal(low), Decimal(high)
    least = max((last - first) / _MOST_STEPS, Decimal(whole))
    steps = (Decimal(digit).scaleb(least.adjusted()) for digit in (1, 2, 5, 10))
    step = next(step for step in steps if step >= least)
    found = [step * at for at in range(math.ceil(first / step), math.floor(last / step) + 1)]
    return found or [Decimal(repr(low))]


def _written(tick: Decimal) -> str:
    tick = tick.normalize()
    text = f"{tick:,f}" if -5 <= tick.adjusted() < 9 else f"{tick:e}".replace("+", "")
    return text.replace("-", "−")

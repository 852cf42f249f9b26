"""What a miscopied number was likely meant to be."""

from __future__ import annotations

import math
from collections.abc import Iterator

from waterlift.field.sheet import Series

_ALIKE = {frozenset(pair) for pair in ("08", "06", "09", "17", "27", "35", "38", "39", "49", "56")}
_ALIKE |= {frozenset(pair) for pair in ("58", "68", "89")}
NO_MATCH = 12.0
"""The cost at which no slip of the pen explains a reading."""


def _slips(digits: str) -> Iterator[tuple[str, float]]:
    """The numbers that one slip turns into `digits`, each with a cost that grows with rarity."""
    for at, digit in enumerate(digits):
        before, after = digits[:at], digits[at + 1 :]
        for other in "0123456789":
            yield before + other + after, 0.0 if frozenset(digit + other) in _ALIKE else 2.0
            yield before + other + digit + after, 3.0
        yield before + after, 3.0
        if after:
            yield before + after[0] + digit + after[1:], 1.0
    for shift in (1, 2, 3):
        yield digits + "0" * shift, 2.0
        yield digits[:-shift], 2.0


def likely_reading(
    series: Series, written: float, expected: float, spread: float
) -> tuple[str, float]:
    """The reading nearest to `expected` ± `spread` that one slip explains, and its cost.

    The slips are a wrong, lost or extra digit, two digits swapped, a misplaced decimal mark and
    a wrong sign. If none fits, the reading is `expected` itself, at the cost `NO_MATCH`.
    """
    step = series.resolution
    digits, sign = str(round(abs(written) / step)), math.copysign(step, written)
    candidates = [(int(text or 0) * sign, cost) for text, cost in _slips(digits) if text != digits]
    spread = max(spread, step / 2)
    cost, value = min(
        (cost + ((value - expected) / spread) ** 2, value)
        for value, cost in [*candidates, (-written, 0.0)]
    )
    return (series.show(value), cost) if cost < NO_MATCH else (series.show(expected), NO_MATCH)

"""The round sizes that a search tries."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from functools import cache

# The preferred numbers R40, about 6 % apart.
_R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265),
    *(280, 300, 315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750),
    *(800, 850, 900, 950),
)
FINE, MEDIUM, COARSE = _R40, _R40[::2], _R40[::4]
TANKS = (100, 120, 150, 200, 250, 300, 400, 500, 600, 800)


@cache
def _decade(exponent: int, series: tuple[int, ...]) -> list[float]:
    return [round(step * 10.0 ** (exponent - 2), 9) for step in series]


def between(low: float, high: float, series: tuple[int, ...]) -> list[float]:
    """The members of a series from `low` to `high`; at least the first one above `low`."""
    decades = range(math.floor(math.log10(low)), math.floor(math.log10(max(low, high))) + 2)
    sizes = [size for decade in decades for size in _decade(decade, series)]
    first = bisect_left(sizes, low * (1 - 1e-9))
    return sizes[first : max(bisect_right(sizes, high * (1 + 1e-9)), first + 1)]


def nearest(values: list[float], wanted: float) -> int:
    """The position of the value that is nearest by ratio."""
    return min(range(len(values)), key=lambda index: abs(math.log(values[index] / wanted)))

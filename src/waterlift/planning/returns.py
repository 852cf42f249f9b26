"""Internal rates of return."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import pairwise

LOWEST, HIGHEST = -0.9, 100.0
"""The rates that are searched."""
_STEPS = 700


def rates_of_return(flows: Mapping[float, float]) -> tuple[float, ...]:
    """Every rate at which sums of money, by their time in years, have no present value.

    Renewals make the sums change sign again and again, so there may be several, or none.
    """
    noise = 1e-12 * max(map(abs, flows.values()), default=0.0)
    sums = sorted((time, amount) for time, amount in flows.items() if abs(amount) > noise)
    changes = sum((a > 0) != (b > 0) for (_, a), (_, b) in pairwise(sums))

    def gains(force: float) -> bool:
        return sum(amount * math.exp(-force * time) for time, amount in sums) > 0

    # By Descartes' rule there are no more rates than changes of sign.
    steps = _STEPS if changes > 1 else changes
    first, last = math.log1p(LOWEST), math.log1p(HIGHEST)
    grid = [first + (last - first) * step / max(steps, 1) for step in range(steps + 1)]
    rates = []
    for (low, below), (high, above) in pairwise(zip(grid, map(gains, grid), strict=True)):
        if below != above:
            while high - low > 1e-13:
                middle = (low + high) / 2
                low, high = (middle, high) if gains(middle) == below else (low, middle)
            rates.append(math.expm1(high))
    return tuple(rates)

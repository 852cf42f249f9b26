"""Statistics that a few wrong readings cannot lead astray."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from waterlift.arrays import Array

FAR = 4.5
"""Standard deviations from the expected, beyond which a period is an outlier."""
# Costs for `wrong_readings`, in squared standard deviations. Dropping a reading costs more than
# one odd period and less than two, so only a pair of odd periods that cancel condemns it.
ODD = FAR**2
DROP = 23.0
BACKWARDS = 40.0
"""Less than a dropped reading and an odd period: a meter that stays down was changed."""
_LONGEST_RUN = 4


def spread(residuals: Array) -> float:
    """A standard deviation from the median size of residuals, widened if they are few."""
    known = np.abs(residuals[np.isfinite(residuals)])
    return float(1.4826 * np.median(known) * (1 + 4 / known.size)) if known.size else 0.0


def running_median(values: Array, reach: int = 4) -> Array:
    """The median of each value and its neighbours. It keeps steps and removes spikes."""
    width = 2 * reach + 1
    if values.size <= width:
        return np.full(values.size, np.median(values))
    medians: Array = np.median(sliding_window_view(values, width), axis=1)
    return np.pad(medians, reach, mode="edge")


def median_line(x: Array, y: Array) -> tuple[float, float]:
    """Intercept and slope by Siegel's repeated medians."""
    step = x.size // 400 + 1
    run, rise = x[::step, None] - x[::step], y[::step, None] - y[::step]
    slopes = [np.median(b[a != 0] / a[a != 0]) for a, b in zip(run, rise, strict=True) if a.any()]
    slope = float(np.median(slopes)) if slopes else 0.0
    return float(np.median(y - slope * x)), slope


def wrong_readings(rows: list[int], cost: Callable[[int, int], float]) -> list[int]:
    """The rows to drop so that the rest agree best, by dynamic programming.

    `cost(a, b)` is the misfit of the span between two rows that are kept.
    """
    if len(rows) < 3:
        return []
    best: list[tuple[float, int]] = []
    for end, row in enumerate(rows):
        options = [
            (best[start][0] + cost(rows[start], row) + DROP * (end - start - 1), start)
            for start in range(max(0, end - _LONGEST_RUN - 1), end)
        ]
        best.append(min([*options, (DROP * end, -1)] if end <= 2 else options))
    count = len(rows)
    at = min(range(count - 3, count), key=lambda end: best[end][0] + DROP * (count - 1 - end))
    kept = set()
    while at >= 0:
        kept.add(at)
        at = best[at][1]
    return [row for position, row in enumerate(rows) if position not in kept]


def divide(top: Array | float, bottom: Array | float) -> Array:
    """A ratio that is NaN where the divisor is not positive."""
    ratio: Array = np.asarray(top, float) / np.where(np.greater(bottom, 0), bottom, np.nan)
    return ratio

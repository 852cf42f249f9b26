"""Reads every hour's value from its month's curve."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from waterlift.arrays import MONTH_OF_DAY, Array
from waterlift.simulation.kernel import compiled

_BUCKETS = 256


def stacked(rows: Sequence[Array]) -> Array:
    """Curves as the rows of one table, the short ones filled with their last value or zero."""
    table = np.zeros((len(rows), max(max(map(len, rows)), 1)))
    for padded, row in zip(table, rows, strict=True):
        padded[: len(row)], padded[len(row) :] = row, row[-1] if len(row) else 0.0
    return table


@compiled
def read_curves(inputs: Array, scale: float, xs: Array, ys: Array) -> Array:
    """Linear interpolation at `scale` × `inputs`: zero below a curve, and level beyond it.

    `xs` and `ys` have a row for each month, or one row for all.
    """
    rows, last = xs.shape[0], xs.shape[1] - 1
    # Even buckets give each input its segment at once, or nearly.
    first, slopes = np.zeros((rows, _BUCKETS + 1), np.uint32), np.zeros(xs.shape)
    for row in range(rows):
        at = 0
        for bucket in range(_BUCKETS + 1):
            while at < last and xs[row, at + 1] < xs[row, last] * bucket / _BUCKETS * (1 - 1e-9):
                at += 1
            first[row, bucket] = at
        for at in range(last):
            if xs[row, at + 1] > xs[row, at]:
                slopes[row, at] = (ys[row, at + 1] - ys[row, at]) / (xs[row, at + 1] - xs[row, at])
    found = np.zeros(inputs.size)
    for day in range(inputs.size // 24):
        row = MONTH_OF_DAY[day % MONTH_OF_DAY.size] if rows > 1 else 0
        low, high = max(xs[row, 0], 1e-300), xs[row, last]
        per_unit = _BUCKETS / max(high, 1e-300)
        for now in range(day * 24, day * 24 + 24):
            x = min(inputs[now] * scale, high)
            if x >= low:
                at = first[row, np.uint32(x * per_unit)]
                while at < last and x > xs[row, at + 1]:
                    at += 1
                found[now] = ys[row, at] + slopes[row, at] * (x - xs[row, at])
    return found

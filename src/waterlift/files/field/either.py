"""Columns whose heading could mean a running total or the amount since the row before."""

from __future__ import annotations

import numpy as np

from waterlift.arrays import Array
from waterlift.field.sheet import Form, Series

_FEWEST_STEPS = 3


def form_of(column: Series, other: Series) -> Form | None:
    """What the column's numbers show it to be, beside the test's other count; None if unclear.

    A running total moves one way, and its steps follow the other count. Amounts go up and down,
    and follow the other count themselves.
    """
    rows = np.flatnonzero(np.isfinite(column.values))
    values = column.values[rows]
    count = other.values if other.form == "meter" else np.cumsum(np.nan_to_num(other.values))
    steps, gains = np.diff(values), np.abs(np.diff(count[rows]))
    moving = (gains != 0) | (steps != 0)
    if moving.sum() < _FEWEST_STEPS:
        return "amount" if rows[0] > 0 else None
    one_way = max((steps > 0).sum(), (steps < 0).sum()) / moving.sum()
    as_amounts, as_total = _misfit(values[1:], gains), _misfit(np.abs(steps), gains)
    if one_way <= 0.7:
        return None if as_total < as_amounts / 2 else "amount"
    if as_total <= as_amounts or (one_way >= 0.9 and as_total <= max(2 * as_amounts, 0.05)):
        return "meter"
    return "amount" if one_way < 0.9 and rows[0] > 0 else None


def _misfit(amounts: Array, gains: Array) -> float:
    """How far the ratio of two counts typically strays, as a share."""
    known = (amounts > 0) & (gains > 0)
    if 2 * known.sum() <= (gains > 0).sum():
        return np.inf
    ratios = np.log(amounts[known] / gains[known])
    return float(np.median(np.abs(ratios - np.median(ratios))))

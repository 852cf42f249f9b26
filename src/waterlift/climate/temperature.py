"""Hours of air temperature from monthly or daily means."""

from __future__ import annotations

import numpy as np

from waterlift.arrays import DAYS, Array
from waterlift.climate.record import by_month, spread, step_of

_ANGLE = 2 * np.pi * (np.arange(24) + 0.5 - 1) / 24
_CYCLE = (
    0.4632 * np.cos(_ANGLE - 3.805)
    + 0.0984 * np.cos(2 * _ANGLE - 0.360)
    + 0.0168 * np.cos(3 * _ANGLE - 0.822)
    + 0.0138 * np.cos(4 * _ANGLE - 3.513)
)
_MID_MONTHS = np.cumsum(DAYS) - DAYS / 2


def daily_range(clearness: Array) -> Array:
    """A day's range of temperature (K) from its month's clearness index.

    Erbs, Klein and Beckman (1983), kept within the clearness of real months.
    """
    return 25.8 * np.clip(clearness, 0.3, 0.8) - 5.21


def temperature_hours(means: Array, ranges: Array) -> Array:
    """A year of hourly temperatures (°C) that keeps each of its monthly or daily means.

    `ranges` holds each day's range (K). The day's shape is Erbs, Klein and Beckman's (1983).
    """
    if step_of(means) == "month":
        days = np.interp(np.arange(365) + 0.5, _MID_MONTHS, means, period=365)
        means = days + spread(means - by_month(days), "day")
    hours: Array = (means[:, None] + ranges[:, None] * _CYCLE).ravel()
    return hours

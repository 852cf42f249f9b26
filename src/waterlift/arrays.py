"""The array type of the calculations, and the calendar as arrays."""

import numpy as np
from numpy.typing import NDArray

from waterlift.constants import DAYS_IN_MONTH

Array = NDArray[np.float64]

DAYS = np.array(DAYS_IN_MONTH)
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS)
HOURS_IN_MONTH = 24 * DAYS
MONTH_OF_HOUR = np.repeat(np.arange(12), HOURS_IN_MONTH)
MONTH_STARTS = np.concatenate(([0], np.cumsum(HOURS_IN_MONTH)[:-1]))


def monthly_sums(hourly: Array) -> Array:
    """The twelve monthly totals of one or more years of hourly values, averaged over the years."""
    years = hourly.reshape(-1, MONTH_OF_HOUR.size)
    sums: Array = np.add.reduceat(years, MONTH_STARTS, axis=1).mean(axis=0)
    return sums

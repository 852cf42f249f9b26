"""Hours of wind from monthly or daily means."""

from __future__ import annotations

import numpy as np

from waterlift.arrays import Array
from waterlift.climate.record import by_month, spread, step_of
from waterlift.climate.series import (
    autoregressive,
    monthly_shares,
    ordered_days,
    with_daily_means,
)
from waterlift.constants import HOURS_PER_YEAR
from waterlift.defaults import Book

_HOURS = np.arange(HOURS_PER_YEAR) + 0.5
_NOONS = np.arange(12, HOURS_PER_YEAR, 24)


def wind_hours(means: Array, book: Book, random: np.random.Generator) -> Array:
    """A year of hourly wind speeds (m/s) that keeps each of its monthly or daily means.

    Each month's speeds are the quantiles of a Weibull distribution, put in the order of a signal
    that sums spells of days, a daily cycle and gusts of hours.
    """
    shares = monthly_shares(_signal(book, random))
    speeds: Array = (-np.log1p(-shares)) ** (1 / book["climate.weibull_shape"])
    if step_of(means) == "day":
        return with_daily_means(speeds, means)
    return speeds * spread(means / by_month(speeds), "hour")


def _signal(book: Book, random: np.random.Generator) -> Array:
    days = ordered_days(book["climate.wind_day_memory"], random)
    spells = np.interp(_HOURS, _NOONS, np.log(days / (1 - days)))
    cycle = np.tile(np.cos((_HOURS[:24] - book["climate.wind_peak_hour"]) * np.pi / 12), 365)
    gusts = autoregressive(random.standard_normal(HOURS_PER_YEAR), book["climate.wind_hour_memory"])
    of_spells, of_cycle = book["climate.wind_spell_share"], book["climate.wind_cycle_share"]
    signal: Array = (
        np.sqrt(of_spells) * spells / spells.std()
        + np.sqrt(2 * of_cycle) * cycle
        + np.sqrt(max(1 - of_spells - of_cycle, 0)) * gusts
    )
    return signal

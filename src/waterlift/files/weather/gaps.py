"""Which years are whole, and the filling of their short gaps."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from waterlift.arrays import DAYS, Array
from waterlift.climate.record import by_month, step_of
from waterlift.constants import MONTHS

Flags = NDArray[np.bool_]

SHORT_GAP_DAYS = 5
"""A month may lack this many days, or as many hours."""
BORROWED_MONTHS = 2
"""A year of monthly values may take this many from the other years."""


def lacking(grid: Array) -> Flags:
    """For each year (row) and month, whether it lacks more than a short gap."""
    lacks: Flags = by_month(np.isnan(grid).astype(float)) * DAYS > SHORT_GAP_DAYS + 1e-6
    return lacks


def whole_years(grid: Array) -> Flags:
    """Whether each year can be made whole."""
    lacks = lacking(grid)
    lent = step_of(grid) == "month" and not lacks.all(axis=0).any()
    whole: Flags = lacks.sum(axis=1) <= (BORROWED_MONTHS if lent else 0)
    return whole


def overlay(grid: Array) -> Array:
    """One year, with each value from the first year that has it."""
    return np.take_along_axis(grid, np.isnan(grid).argmin(axis=0)[None, :], axis=0)


def usual(grid: Array) -> Array:
    """The mean year: NaN only where no year has a value."""
    count = (~np.isnan(grid)).sum(axis=0)
    mean: Array = np.nansum(grid, axis=0) / np.where(count, count, np.nan)
    return mean


def fill(year: Array) -> Array:
    """A year with each gap interpolated; hours from the same hour of the days on either side."""
    if not np.isnan(year).any():
        return year
    if step_of(year) == "hour":
        year = np.column_stack([_interpolate(hour) for hour in year.reshape(-1, 24).T]).ravel()
    return _interpolate(year)


def _interpolate(values: Array) -> Array:
    known = np.flatnonzero(~np.isnan(values))
    if known.size in (0, values.size):
        return values
    return np.interp(np.arange(values.size), known, values[known], period=values.size)


def month_names(chosen: Flags) -> str:
    """Months in words, such as "March and June to December"."""
    return _listed([[MONTHS[index] for index in run] for run in _runs(np.flatnonzero(chosen))])


def year_names(years: Sequence[int] | NDArray[np.int64]) -> str:
    """Years in words, such as "2001 to 2005 and 2010"."""
    return _listed([[str(year) for year in run] for run in _runs(years)])


def _runs(numbers: Sequence[int] | NDArray[np.int64]) -> list[list[int]]:
    groups = groupby(enumerate(map(int, numbers)), lambda pair: pair[1] - pair[0])
    return [[number for _, number in group] for _, group in groups]


def _listed(runs: list[list[str]]) -> str:
    *most, last = (
        name for run in runs for name in ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else run)
    )
    return f"{', '.join(most)} and {last}" if most else last

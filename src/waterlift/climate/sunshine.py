"""Hours of sunshine from monthly or daily means."""

from __future__ import annotations

from functools import cache

import numpy as np

from waterlift.arrays import DAYS, MONTH_OF_DAY, Array
from waterlift.climate.record import annual_mean, by_month, spread, step_of
from waterlift.climate.series import ordered_days, ratio, with_daily_means
from waterlift.climate.sun import SunPath
from waterlift.defaults import Book

_DULLEST_DAY = 0.05  # clearness index; Bendt, Collares-Pereira and Rabl (1981)
_CLEAREST_HOUR = 0.88  # Aguiar and Collares-Pereira (1992)
_TROPICS = (23.45, 35.0)  # degrees of latitude between which the tropical share fades to nothing
_EDGES = np.linspace(0, 1, 201)
_POSITIONS = (_EDGES[1:] + _EDGES[:-1]) / 2


def sunshine_hours(means: Array, sun: SunPath, book: Book, random: np.random.Generator) -> Array:
    """A year of hourly irradiance (W/m²) that keeps each of its monthly or daily means."""
    top = sun.top.reshape(-1, 24).mean(axis=1)
    if step_of(means) == "month":
        shares = ordered_days(book["climate.sun_memory"], random)
        tropical = np.interp(abs(sun.latitude), _TROPICS, (book["climate.tropical_share"], 0))
        days = top * daily_clearness(means / by_month(top), shares, float(tropical))
        means = days * spread(ratio(means, by_month(days)), "day")
    return _hours(means, means / top, sun, random)


def seasons(mean: float, sun: SunPath) -> Array:
    """Twelve monthly means with a given annual mean, in step with a cloudless sky's.

    The cloudless sky is Haurwitz's (1945): irradiance goes as sin h · exp(−0.059 / sin h).
    """
    clear = by_month(sun.top * np.exp(-0.059 / np.maximum(sun.height, 1e-3)))
    return clear * mean / annual_mean(clear)


def daily_clearness(monthly: Array, shares: Array, tropical: float) -> Array:
    """Each day's clearness index, from its month's and its rank in that month.

    It is a weighted mean of two distributions: the temperate one of Bendt, Collares-Pereira and
    Rabl (1981), with the upper bound of Hollands and Huget (1983), and by the share `tropical`,
    the narrower one of Saunier, Reddy and Kumar (1987).
    """
    highest = 0.6313 + 0.267 * monthly - 11.9 * (np.minimum(monthly, 1) - 0.75) ** 8
    temperate = _quantiles(0, monthly, highest, shares)
    if not tropical:
        return temperate
    narrow = _quantiles(1, monthly, 0.362 + 0.597 * monthly, shares)
    return temperate + tropical * (narrow - temperate)


def _density(order: int, steepness: Array) -> Array:
    """For each γ (row), the weights of (x(1 − x))ⁿ·exp(γx) over `_POSITIONS`."""
    weights = (_POSITIONS * (1 - _POSITIONS)) ** order * np.exp(np.outer(steepness, _POSITIONS))
    density: Array = weights / weights.sum(axis=1, keepdims=True)
    return density


@cache
def _steepness_by_mean(order: int) -> tuple[Array, Array]:
    steepness = np.sinh(np.linspace(-5, 5, 400))
    return _density(order, steepness) @ _POSITIONS, steepness


def _quantiles(order: int, monthly: Array, highest: Array, shares: Array) -> Array:
    """The days' clearness, from a `_density` that has each month's mean and upper bound."""
    lowest = np.minimum(_DULLEST_DAY, monthly / 2)
    span = np.maximum(highest, monthly + 0.02) - lowest
    steepness = np.interp((monthly - lowest) / span, *_steepness_by_mean(order))
    below = np.pad(_density(order, steepness).cumsum(axis=1), ((0, 0), (1, 0)))
    months = zip(np.split(shares, np.cumsum(DAYS)[:-1]), below, strict=True)
    position = np.concatenate([np.interp(days, cumulative, _EDGES) for days, cumulative in months])
    clearness: Array = lowest[MONTH_OF_DAY] + span[MONTH_OF_DAY] * position
    return clearness


def _hours(daily: Array, clearness: Array, sun: SunPath, random: np.random.Generator) -> Array:
    """Hourly irradiance by the TAG model of Aguiar and Collares-Pereira (1992)."""
    k = np.clip(clearness, _DULLEST_DAY, 0.85)[:, None]
    height = np.maximum(sun.height, 1e-3).reshape(-1, 24)
    base = -0.19 + 1.12 * k + 0.24 * np.exp(-8 * k)
    gain = 0.32 - 1.60 * (k - 0.5) ** 2
    extinction = 0.19 + 2.27 * k**2 - 2.51 * k**3
    scatter = 0.14 * np.exp(
        -20 * (k - 0.35) ** 2 + (3 * (k - 0.45) ** 2 + 16 * k**5) * (1 - height)
    )
    memory = 0.38 + 0.06 * np.cos(7.4 * k[:, 0] - 2.5)
    noise = random.standard_normal((24, k.size))
    noise[1:] *= np.sqrt(1 - memory**2)
    for hour in range(1, 24):
        noise[hour] += memory * noise[hour - 1]
    hourly = base + gain * np.exp(-extinction / height) + scatter * noise.T
    hours = sun.top * np.clip(hourly, 0.01, _CLEAREST_HOUR).ravel()
    ceiling = _CLEAREST_HOUR * sun.top
    hours = np.minimum(with_daily_means(hours, daily), ceiling)
    # What the ceiling cut off goes to the hours that have room for it.
    cut = np.maximum(daily - hours.reshape(-1, 24).mean(axis=1), 0)
    hours = np.minimum(hours + with_daily_means(ceiling - hours, cut), ceiling)
    return with_daily_means(hours, daily)

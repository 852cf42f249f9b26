"""Random series with memory, and the rescaling that makes them keep a stated mean."""

from __future__ import annotations

import numpy as np

from waterlift.arrays import Array
from waterlift.climate.record import STEPS_IN_MONTH, step_of

_CANDIDATES = 16


def autoregressive(noise: Array, memory: float) -> Array:
    """A first-order autoregressive series of unit variance along the last axis, as a ring.

    The year wraps round, so the filter is applied as a circular convolution.
    """
    size = noise.shape[-1]
    kernel = memory ** np.arange(size)
    kernel /= np.sqrt(kernel @ kernel)
    return np.fft.irfft(np.fft.rfft(noise) * np.fft.rfft(kernel), size)


def monthly_shares(signal: Array) -> Array:
    """Each hour's or day's rank within its month, as an evenly spaced probability in (0, 1).

    Feeding these to a quantile function gives every month its whole distribution, with the order
    of `signal`: chance decides when the dull or calm days come, and not how many there are.
    """
    counts = STEPS_IN_MONTH[step_of(signal)]
    shares = np.empty_like(signal)
    for end, count in zip(np.cumsum(counts), counts, strict=True):
        month = np.s_[..., end - count : end]
        ranks = (np.arange(count) + 0.5) / count
        np.put_along_axis(shares[month], signal[month].argsort(), ranks, axis=-1)
    return shares


def ordered_days(memory: float, random: np.random.Generator) -> Array:
    """`monthly_shares` for a year's days: of several draws, the one nearest to `memory`."""
    draws = monthly_shares(autoregressive(random.standard_normal((_CANDIDATES, 365)), memory))
    anomaly = draws - 0.5
    found = (anomaly * np.roll(anomaly, 1, axis=1)).sum(axis=1) / (anomaly**2).sum(axis=1)
    best: Array = draws[np.abs(found - memory).argmin()]
    return best


def ratio(wanted: Array, found: Array) -> Array:
    """The factor from `found` to `wanted`, or 0 where there is nothing to scale."""
    factor: Array = np.divide(
        wanted, found, out=np.zeros(np.broadcast(wanted, found).shape), where=found > 0
    )
    return factor


def with_daily_means(hours: Array, daily: Array) -> Array:
    """A year of hours, scaled day by day to the given daily means."""
    days = hours.reshape(-1, 24)
    return (days * ratio(daily, days.mean(axis=1))[:, None]).ravel()

"""What a weather file holds, as whole years in local time."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from waterlift.arrays import DAYS, Array

Step = Literal["hour", "day", "month"]

KWH_PER_DAY = 24 / 1000
"""The daily irradiation, in kWh/m², of a steady 1 W/m²."""

STEPS_IN_MONTH = {"hour": 24 * DAYS, "day": DAYS, "month": np.ones(12, dtype=np.int64)}


def step_of(values: Array) -> Step:
    """Whether the last axis holds a year's hours, days or months."""
    steps: dict[int, Step] = {8760: "hour", 365: "day", 12: "month"}
    return steps[values.shape[-1]]


def by_month(values: Array) -> Array:
    """The monthly means along the last axis, which holds a year's hours, days or months."""
    counts = STEPS_IN_MONTH[step_of(values)]
    means: Array = np.add.reduceat(values, np.cumsum(counts) - counts, axis=-1) / counts
    return means


def spread(monthly: Array, step: Step) -> Array:
    """Each month's value repeated for each of its hours or days."""
    return np.repeat(monthly, STEPS_IN_MONTH[step], axis=-1)


def annual_mean(monthly: Array) -> float:
    """The mean of twelve monthly means, each weighted by its days."""
    return float(monthly @ DAYS / DAYS.sum())


@dataclass(frozen=True, eq=False)
class WeatherRecord:
    """Whole years of hourly, daily or monthly values, with no gap and no leap day.

    Each array of `values` has a row for each year, of 8,760, 365 or 12 means that start at local
    midnight on 1 January. The keys are any of `ghi`, `dni`, `dhi` (W/m², over day and night),
    `temperature`, `temperature_min`, `temperature_max` (°C) and `wind_speed` (m/s).
    """

    step: Step
    years: tuple[str, ...]
    values: Mapping[str, Array]
    source: str
    latitude: float | None = None
    longitude: float | None = None
    altitude: float | None = None
    wind_height: float | None = None
    solar_time: float | None = None
    """Hourly values: the mean solar time (h) that a day's first value stands for, if known."""
    filled: int = 0
    """How many hours, days or months had a value filled in."""
    warnings: tuple[str, ...] = ()
    file: str | None = None

    def monthly(self, quantity: str) -> Array | None:
        """A quantity's twelve monthly means over all the years."""
        if quantity not in self.values:
            return None
        return by_month(self.values[quantity].mean(axis=0))

    @property
    def irradiation(self) -> Array | None:
        """The twelve monthly means of global horizontal irradiation, kWh/m² a day."""
        means = self.monthly("ghi")
        return None if means is None else means * KWH_PER_DAY

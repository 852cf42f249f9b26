"""What a pumping system offers each hour, and the water balance that follows."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from waterlift.arrays import Array, monthly_sums
from waterlift.constants import DAYS_IN_MONTH, HOURS_PER_YEAR
from waterlift.simulation import kernel

NOTHING = np.empty(0)
ALL_DAY, NEVER = np.ones(24), np.zeros(24)
_NO_TRACE = np.empty((0, 0))


@dataclass(frozen=True, eq=False)
class Storage:
    """A battery, in m³ of water that its usable energy can pump."""

    capacity: float
    efficiency: float
    top_flow: Array
    """The pump's m³ an hour in each month."""


@dataclass(frozen=True, eq=False)
class Supply:
    """The m³ that can be pumped in each hour of one or more years."""

    free: Array
    """Used whenever the tank has room. With a battery, the array's energy as water."""
    firm: Array = field(default_factory=lambda: NOTHING)
    """Takes the pump over when the tank falls below `keep`; empty if there is no such source."""
    keep: Array = field(default_factory=lambda: ALL_DAY)
    """The share of the tank that `firm` or the battery holds, by hour of the day."""
    price: Array = field(default_factory=lambda: ALL_DAY)
    """A weight on `firm`'s water, by hour of the day."""
    battery: Storage | None = None
    hold: Array = field(default_factory=lambda: NEVER)
    """The m³ that are held on top of `keep`, by hour of the day."""


@dataclass(frozen=True, eq=False)
class Balance:
    """The outcome of one run."""

    totals: Array
    """By weather year, month and the kernel's columns."""
    worst_month: float
    """The share of demand met in the worst calendar month, all weather years together."""
    trace: Array
    """The kernel's hourly rows, if they were asked for."""

    @cached_property
    def monthly(self) -> Array:
        """By month and column, averaged over the weather years."""
        months: Array = self.totals[0] if len(self.totals) == 1 else self.totals.mean(axis=0)
        return months

    @cached_property
    def yearly(self) -> list[float]:
        """By column."""
        columns: list[float] = self.monthly.sum(axis=0).tolist()
        return columns

    @property
    def demand_met(self) -> float:
        """The share of the volume asked for that is delivered."""
        return share(self.yearly[kernel.DELIVERED], self.yearly[kernel.DEMAND])


def share(delivered: float, asked: float) -> float:
    """The share of a demand that is met; all of no demand is."""
    return min(delivered / asked, 1.0) if asked > 0 else 1.0


def run(supply: Supply, demand: Array, tank: float, trace: bool = False) -> Balance:
    """Balance a supply against `demand` (m³ by month and hour of the day) through a tank."""
    totals = np.empty((supply.free.size // HOURS_PER_YEAR, 12, kernel.TOTALS))
    rows = np.empty((kernel.TRACES, supply.free.size)) if trace else _NO_TRACE
    battery = supply.battery
    worst = kernel.balance(
        (
            supply.free,
            supply.firm,
            battery.top_flow if battery else NOTHING,
            supply.keep,
            supply.hold,
            supply.price,
        ),
        demand,
        (float(tank), *((float(battery.capacity), battery.efficiency) if battery else (0.0, 1.0))),
        totals,
        rows,
    )
    return Balance(totals, worst, rows)


def pumpable(supply: Supply) -> Array:
    """The m³ that could be pumped in each month, had the tank no limit."""
    if supply.battery is None:
        return monthly_sums(
            np.maximum(supply.free, supply.firm) if supply.firm.size else supply.free
        )
    most = max(supply.battery.top_flow.max(), supply.firm.max(initial=0.0))
    months = run(supply, np.full((12, 24), 2 * most + 1), 0.0).monthly
    return months[:, kernel.FREE] + months[:, kernel.FIRM]


def by_hour(monthly: Array, daily: Array, hours: int) -> Array:
    """A value for each month times a pattern for each day, over a run of hours."""
    year = np.repeat(monthly[:, None] * daily, DAYS_IN_MONTH, axis=0).ravel()
    series: Array = year if hours == HOURS_PER_YEAR else np.tile(year, hours // HOURS_PER_YEAR)
    return series


def window(start: float, length: float) -> Array:
    """The share of each hour of the day that lies in a span, which may pass midnight."""
    shares: Array = np.clip(length - (np.arange(24.0) - start) % 24, 0.0, 1.0)
    return shares


def uptime(availability: float, down_time: float, hours: int, first: int = 0) -> Array:
    """The share of each hour in working order, with stops of `down_time` hours evenly spread.

    The first stop of each year starts in hour `first`, and the last is as long as is left.
    """
    lost = (1 - availability) * HOURS_PER_YEAR
    stops = max(math.ceil(lost / down_time - 1e-9), 1)
    period = HOURS_PER_YEAR / stops
    length = down_time if down_time <= period else lost / stops
    cycles, phase = np.divmod(np.arange(HOURS_PER_YEAR + 1.0), period)
    down = np.minimum(cycles * length + np.minimum(phase, length), lost)
    year = np.roll(np.clip(1 - np.diff(down), 0.0, 1.0), first)
    return np.tile(year, hours // HOURS_PER_YEAR)

"""A simulated option as the report shows it: its hardest year, its worst week and its heads."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from waterlift.arrays import MONTH_OF_HOUR, Array
from waterlift.constants import DAYS_IN_MONTH, DAYS_PER_YEAR, MONTHS, SECONDS_PER_HOUR
from waterlift.planning.results import OptionResult
from waterlift.planning.year import Simulation, year_of
from waterlift.simulation import kernel

_TRACE = 1e-6  # m³: less than this is a rounding error


@dataclass(frozen=True, eq=False)
class Week:
    """Seven days, hour by hour, for all the boreholes together. Volumes in m³."""

    days: tuple[tuple[int, str], ...]
    """The day and the month of each."""
    weather_year: str
    """Named only if there are several."""
    level: Array
    """At the start, and at the end of each hour."""
    unmet: Array

    @property
    def dates(self) -> str:
        (first, month), (last, next_month) = self.days[0], self.days[-1]
        start = f"{first}" if month == next_month else f"{first} {month}"
        return f"{start} to {last} {next_month} {self.weather_year}".strip()

    @property
    def short_hours(self) -> int:
        return int(np.count_nonzero(self.unmet))


class Design:
    """An option that was simulated, in the project's last year, to which the target applies."""

    def __init__(self, option: OptionResult) -> None:
        assert option.built, "only a simulated option has a design"
        self.option = option
        self.scheme, self.sizes = option.built
        self.flow, self.system = self.scheme.technology.duty(self.sizes)
        self.flow_m3_h = self.flow * SECONDS_PER_HOUR
        self.tank: float = self.sizes["tank"]
        self.piped = self.scheme.technology.piped

    @cached_property
    def year(self) -> Simulation:
        return year_of(self.scheme, self.sizes, 1 if self.scheme.steady else self.scheme.last + 1)

    @property
    def worst_month(self) -> str:
        met = [month["demand_met"] for month in self.year.monthly]
        return MONTHS[met.index(min(met))]

    @cached_property
    def heads(self) -> dict[str, float]:
        """The parts of the total head (m) at full flow, when the water is lowest."""
        system, flow = self.system, self.flow
        pressure = min(self.scheme.situation.delivery.pressure, system.lift) if self.piped else 0.0
        return {
            "Static level": system.static_level,
            "Drawdown": system.drawdown(flow),
            "Delivery height": system.lift - pressure,
            "Outlet pressure": pressure,
            "Pipe friction": system.friction(flow),
        }

    @cached_property
    def week(self) -> Week:
        """The week that lacks most water; if none lacks any, that of the lowest tank."""
        situation, trace = self.scheme.situation, self.year.balance.trace * self.scheme.units
        level = trace[kernel.LEVEL]
        asked = situation.demand[MONTH_OF_HOUR, np.arange(MONTH_OF_HOUR.size) % 24]
        asked = np.resize(asked, level.size) * situation.growth[self.year.year - 1]
        unmet = asked - trace[kernel.TRACE_DELIVERED]
        unmet[unmet < _TRACE] = 0.0
        days = level.size // 24
        if unmet.any():
            daily = unmet.reshape(days, 24).sum(axis=1)
            weekly = sum(np.roll(daily, -offset) for offset in range(7))
            # Of weeks that lack as much, the one with its worst day in the middle.
            first = int(np.argmax(weekly + 1e-9 * np.roll(daily, -3)))
        else:
            first = int(level.argmin()) // 24 - 3
        hours = np.arange(first * 24 - 1, (first + 7) * 24) % level.size
        years = situation.weather.years
        return Week(
            tuple(_date(day % DAYS_PER_YEAR) for day in range(first, first + 7)),
            str(years[(first + 3) % days // DAYS_PER_YEAR]) if len(years) > 1 else "",
            level[hours],
            unmet[hours[1:]],
        )


def _date(day: int) -> tuple[int, str]:
    month = int(MONTH_OF_HOUR[day * 24])
    return day - sum(DAYS_IN_MONTH[:month]) + 1, MONTHS[month]

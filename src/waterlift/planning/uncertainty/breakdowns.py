"""Random breakdowns, and the water that an option gives in a year with them."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from waterlift.arrays import Array, monthly_sums
from waterlift.constants import DAYS_IN_MONTH, HOURS_PER_YEAR
from waterlift.defaults import Book, Origin
from waterlift.planning.results import OptionResult
from waterlift.planning.uncertainty.results import Breakdowns
from waterlift.project.demand import daily_volumes
from waterlift.project.measured import Measured
from waterlift.project.option import Option
from waterlift.project.study import Study

if TYPE_CHECKING:
    from waterlift.simulation.balance import Supply

Stops = list[tuple[float, float]]
"""The hours of the year at which each stop begins and ends."""
_DAYS = np.array(DAYS_IN_MONTH)


def breakdowns_of(option: Option, result: OptionResult, book: Book) -> Breakdowns | None:
    """From stated times, or else the stated availability, the logbook or the defaults."""
    measured = result.built[0].technology.measured if result.built else Measured()
    repair = option.repair_time or measured.mean_down_time or book["upkeep.down_time"]
    if option.time_between_failures:
        return Breakdowns(option.time_between_failures, repair, "given")
    origin: Origin = "measured" if option.availability is None else "given"
    share = measured.availability if option.availability is None else option.availability
    if share is None:
        return Breakdowns(book["uncertainty.time_between_failures"], repair, "default")
    return Breakdowns(repair * share / (1 - share), repair, origin) if share < 1 else None


class Luck:
    """The random numbers behind each draw's breakdowns, which are the same for every option."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._stops: dict[tuple[float, float, int], Stops] = {}
        self._draw = 0

    def stops(self, draw: int, breakdowns: Breakdowns, units: int) -> Stops:
        """Those of some pumps that fail on their own, with exponential times up and down."""
        if draw != self._draw:
            self._draw, self._stops = draw, {}
        up, down = breakdowns.time_between_failures_h, breakdowns.repair_time_h
        if (up, down, units) not in self._stops:
            self._stops[up, down, units] = [
                stop for unit in range(units) for stop in self._year(draw, unit, up, down)
            ]
        return self._stops[up, down, units]

    def _year(self, draw: int, unit: int, up: float, down: float) -> Stops:
        random = np.random.default_rng([self._seed, draw, unit, 1])
        # The year may begin in the middle of a repair.
        stops, working = [], random.random() >= down / (up + down)
        time = up * random.standard_exponential() * working
        while time < HOURS_PER_YEAR:
            end = time + down * random.standard_exponential()
            stops.append((time, min(end, HOURS_PER_YEAR)))
            time = end + up * random.standard_exponential()
        return stops


def working_hours(stops: Stops, units: int) -> Array:
    """The share of the pumps that work in each hour."""
    working = np.ones(HOURS_PER_YEAR)
    for start, end in stops:
        first, last = int(start), math.ceil(end)
        working[first:last] -= 1 / units
        working[first] += (start - first) / units
        working[last - 1] += (last - end) / units
    return np.maximum(working, 0.0, out=working)


class LastYear:
    """An option's last year, when demand is highest and equipment oldest."""

    def __init__(
        self, study: Study, option: Option, result: OptionResult, usual_stops: bool
    ) -> None:
        """With `usual_stops`, the evenly spread ones that it was sized with stay in."""
        self._study, self._result, self._usual_stops = study, result, usual_stops
        self._output = option.output
        self.units = int(result.design.get("boreholes", 1))
        self._unbroken: dict[int | None, tuple[float, float]] = {}

    def met(self, weather: float | None, stops: Stops) -> tuple[float, float]:
        """The share of demand met in the year and in its worst month.

        `weather`, from 0 to 1, picks one of the weather's years; None takes them all together.
        """
        built = self._result.built
        year = None
        if built and weather is not None:
            year = int(weather * built[0].situation.hours / HOURS_PER_YEAR)
        if stops:
            return self._run(year, working_hours(stops, self.units))
        if year not in self._unbroken:
            self._unbroken[year] = self._run(year, None)
        return self._unbroken[year]

    @cached_property
    def _supply(self) -> Supply:
        assert self._result.built
        scheme, sizes = self._result.built
        return (scheme if self._usual_stops else scheme.technology).supply(sizes, scheme.last)

    def _run(self, year: int | None, working: Array | None) -> tuple[float, float]:
        if self._result.built is None:
            return self._as_stated(working)
        (scheme, sizes), supply = self._result.built, self._supply

        def hours(offered: Array) -> Array:
            years = offered.reshape(-1, HOURS_PER_YEAR)
            years = years if year is None else years[year : year + 1]
            return (years if working is None else years * working).ravel()

        supply = replace(supply, free=hours(supply.free), firm=hours(supply.firm))
        balance = scheme.balance(sizes, scheme.last, supply)
        return balance.demand_met, balance.worst_month

    @cached_property
    def _stated(self) -> tuple[float, Array]:
        """The output, and the demand in each month, in m³ a day."""
        study, ledger = self._study, self._result.ledger
        demand, book, output = study.project.demand, study.book(), self._output
        assert ledger and output is not None
        if demand is None:
            return output, np.full(12, output)
        growth = (1 + book.pick("demand.growth", demand.growth)) ** (ledger.terms.years - 1)
        return output, np.array(daily_volumes(demand, book)) * growth

    def _as_stated(self, working: Array | None) -> tuple[float, float]:
        """No tank is known, so an hour's stop loses an hour's water."""
        output, daily = self._stated
        days = _DAYS if working is None else monthly_sums(working) / 24
        given, asked = np.minimum(output, daily) * days, daily * _DAYS
        if not asked.any():
            return float(output > 0), float(output > 0)
        return float(given.sum() / asked.sum()), float((given[asked > 0] / asked[asked > 0]).min())

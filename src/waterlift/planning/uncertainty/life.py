"""One option's simulated life, under other prices, rates, weather years and breakdowns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from waterlift.arrays import DAYS, Array, monthly_sums
from waterlift.constants import HOURS_PER_YEAR
from waterlift.planning.inputs import Input
from waterlift.planning.results import OptionResult
from waterlift.planning.trials import Trial
from waterlift.planning.uncertainty.breakdowns import Luck, breakdowns_of, working_hours
from waterlift.project.demand import daily_volumes

Weights = dict[Input, dict[object, float]]
"""The share of each line's cost that each price makes up, by the line's name and `capital`."""


class Life:
    """Its water is that of the last year, when demand is highest and equipment oldest."""

    def __init__(self, trial: Trial, planned: OptionResult) -> None:
        study, option = trial.study, trial.options[planned.name]
        self._study, self._output = study, option.output
        self._ledger, self._scheme, self._supply = trial.as_built(planned)
        self._sizes = planned.built[1] if planned.built else {}
        random_stops = study.project.uncertainty.breakdowns
        self._times = breakdowns_of(option, planned, study.book()) if random_stops else None
        self._units = int(planned.design.get("boreholes", 1))
        self._years = self._scheme.situation.hours // HOURS_PER_YEAR if self._scheme else 1
        if self._scheme and random_stops and self._scheme.working is not None:
            # They take the place of the evenly spread stops that it was sized with.
            self._supply = self._scheme.technology.supply(self._sizes, self._scheme.last)
        self._unbroken: dict[int | None, tuple[float, float]] = {}

    @cached_property
    def _payments(self) -> tuple[Array, Array]:
        """The times of payment, and the amounts by line and time."""
        ledger = self._ledger
        due = [(row, p.time, p.amount) for row, paid in enumerate(ledger.payments) for p in paid]
        rows, times, amounts = np.array(due).reshape(-1, 3).T
        times, columns = np.unique(times, return_inverse=True)
        table = np.zeros((len(ledger.lines), len(times)))
        np.add.at(table, (rows.astype(int), columns), amounts)
        return times, table

    def present_values(
        self, weights: Weights, prices: Mapping[Input, Array], rates: Array
    ) -> tuple[Array, Array]:
        """The cost and the water in some draws, whose `prices` are multiples of the planned."""
        ledger, (times, table) = self._ledger, self._payments
        lines = [(line.name, line.capital) for line in ledger.lines]
        by_line = table @ (1 + rates) ** -times[:, None]
        cost = by_line.sum(axis=0)
        for item, shares in weights.items():
            cost += (prices[item] - 1) * ([shares.get(line, 0.0) for line in lines] @ by_line)
        growth = 1 + rates * ledger.terms.discount_water
        years = np.arange(1.0, len(ledger.water) + 1)
        return cost, np.array(ledger.water) @ growth ** -years[:, None]

    def met(self, weather: float | None, luck: Luck, draw: int) -> tuple[float, float]:
        """The share of demand met in the year and in its worst month.

        `weather`, from 0 to 1, picks one of the weather's years; None takes them all together.
        """
        year = None if weather is None else int(weather * self._years)
        if stops := self._times and luck.stops(draw, self._times, self._units):
            return self._run(year, working_hours(stops, self._units))
        if year not in self._unbroken:
            self._unbroken[year] = self._run(year, None)
        return self._unbroken[year]

    def _run(self, year: int | None, working: Array | None) -> tuple[float, float]:
        scheme, supply = self._scheme, self._supply
        if scheme is None or supply is None:
            return self._as_stated(working)

        def hours(offered: Array) -> Array:
            years = offered.reshape(-1, HOURS_PER_YEAR)
            years = years if year is None else years[year : year + 1]
            return (years if working is None else years * working).ravel()

        supply = replace(supply, free=hours(supply.free), firm=hours(supply.firm))
        balance = scheme.balance(self._sizes, scheme.last, supply)
        return balance.demand_met, balance.worst_month

    @cached_property
    def _stated(self) -> tuple[float, Array]:
        """The output, and the demand in each month, in m³ a day."""
        study, ledger = self._study, self._ledger
        demand, book, output = study.project.demand, study.book(), self._output
        assert output is not None
        if demand is None:
            return output, np.full(12, output)
        growth = (1 + book.pick("demand.growth", demand.growth)) ** (ledger.terms.years - 1)
        return output, np.array(daily_volumes(demand, book)) * growth

    def _as_stated(self, working: Array | None) -> tuple[float, float]:
        """No tank is known, so an hour's stop loses an hour's water."""
        output, daily = self._stated
        days = DAYS if working is None else monthly_sums(working) / 24
        given, asked = np.minimum(output, daily) * days, daily * DAYS
        if not asked.any():
            return float(output > 0), float(output > 0)
        return float(given.sum() / asked.sum()), float((given[asked > 0] / asked[asked > 0]).min())

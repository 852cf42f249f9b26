"""A technology with its tank, pipes and boreholes, run over the project's life."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from waterlift.arrays import MONTH_STARTS, Array
from waterlift.constants import SECONDS_PER_HOUR
from waterlift.defaults import Origin
from waterlift.economics.appraisal import Ledger
from waterlift.economics.lines import INSTALLATION, Line
from waterlift.economics.quotes import with_quotes
from waterlift.planning.logged import with_logbook
from waterlift.project.option import Option
from waterlift.simulation import kernel
from waterlift.simulation.balance import Balance, Supply, run, uptime
from waterlift.technologies import steps
from waterlift.technologies.base import Ladder, Sizes, Use
from waterlift.technologies.mains import pipe_lines
from waterlift.technologies.registry import technology_for
from waterlift.technologies.situation import Situation
from waterlift.wording import figure, listed

_PER_HOUR = "running_h"


class Outlook(NamedTuple):
    """A design's whole life. Use is that of one borehole; water is that of all."""

    use: Use
    water: Sequence[float]
    """m³ delivered in each project year."""


class Scheme:
    """One option in one situation. Several boreholes share the demand and the tank equally."""

    def __init__(self, situation: Situation, option: Option) -> None:
        self.situation, self.option = situation, option
        self.book = situation.study.book()
        self.technology = technology_for(situation, option, self.book)
        self.units = self.technology.boreholes
        self.last = situation.terms.years - 1
        self.steady = not self.technology.ages and situation.growth[-1] == 1
        """Whether every year is like the first."""
        self._demand = situation.demand / self.units

    @cached_property
    def tanks(self) -> Ladder:
        """The tank's volumes (m³) worth trying."""
        situation, book = self.situation, self.book
        if not self.technology.piped:
            # What is drawn at the spout is kept at home for a day.
            return Ladder("tank", [situation.design_volume])
        stated = situation.delivery.tank if self.option.tank is None else self.option.tank
        if stated is not None:
            return Ladder("tank", [stated])
        least, most = book["tank.least_days"], book["tank.most_days"]
        day = situation.design_volume
        return Ladder(
            "tank",
            steps.between(day * least, day * most, steps.TANKS),
            f"The tank is the smallest that is tried, for {figure(least)} of a day's water "
            "(`tank.least_days`)."
            if least < 1
            else "",
            f"The tank is the largest that is tried, for {figure(most)} days (`tank.most_days`).",
        )

    @cached_property
    def availability(self) -> float:
        measured = self.technology.measured.availability
        if self.option.availability is None and measured is not None:
            return self.book.pick("upkeep.availability", measured, "measured")
        return self.book.pick("upkeep.availability", self.option.availability)

    @cached_property
    def working(self) -> Array | None:
        """The share of each hour without a breakdown; None if there are none."""
        if self.availability >= 1:
            return None
        stated, measured = self.option.repair_time, self.technology.measured.mean_down_time
        origin: Origin = "given" if stated else "measured"
        down_time = self.book.pick("upkeep.down_time", stated or measured or None, origin)
        # The target is for every month, so one breakdown is put where the demand is highest.
        peak = int(MONTH_STARTS[np.argmax(self.situation.daily)])
        return uptime(self.availability, down_time, self.situation.hours, peak + 24)

    def supply(self, sizes: Sizes, age: int) -> Supply:
        """One borehole's supply, less its breakdowns."""
        supply, working = self.technology.supply(sizes, age), self.working
        if working is None:
            return supply
        firm = supply.firm * working if supply.firm.size else supply.firm
        return replace(supply, free=supply.free * working, firm=firm)

    def balance(
        self, sizes: Sizes, age: int, supply: Supply | None = None, trace: bool = False
    ) -> Balance:
        """One borehole's year, `age` years after the first."""
        demand = self._demand * self.situation.growth[age]
        return run(supply or self.supply(sizes, age), demand, sizes["tank"] / self.units, trace)

    def outlook(
        self,
        sizes: Sizes,
        ages: Iterable[int],
        balance: Callable[[int], Balance],
        full: bool = False,
    ) -> Outlook:
        """Every year, from the balances of some: use for each m³ of demand is interpolated.

        With `full`, use is charged as if the water that went unmet had been pumped too, so that
        a search gains nothing by failing.
        """
        ages = [0] if self.steady else sorted(set(ages))
        growth = self.situation.growth
        years = []
        for age in ages:
            year = balance(age)
            totals, used = year.yearly, self.technology.consumption(sizes, year)
            scale = 1 / growth[age]
            if full and (paid := totals[kernel.FIRM] or totals[kernel.FREE]):
                scale *= 1 + (totals[kernel.DEMAND] - totals[kernel.DELIVERED]) / paid
            water = totals[kernel.DELIVERED] * self.units / growth[age]
            years.append([water, *(amount * scale for amount in used.values())])
        if len(years) == 1:
            series = [[amount * factor for factor in growth] for amount in years[0]]
        else:
            every = np.arange(len(growth))
            series = [
                (np.interp(every, ages, column) * growth).tolist()
                for column in zip(*years, strict=True)
            ]
        return Outlook(dict(zip(used, series[1:], strict=True)), series[0])

    def base_lines(self, sizes: Sizes) -> list[Line]:
        """The lines that depend on neither a ladder nor use."""
        technology = self.technology
        own = technology.equipment(sizes) + pipe_lines(sizes["main"], technology.pricing)
        return self._for_all(own) + technology.common()

    def rung_lines(self, sizes: Sizes, name: str, value: float) -> list[Line]:
        """The lines of one rung of one ladder."""
        technology = self.technology
        if name != "tank":
            return self._for_all(technology.sized(sizes, name, value)) + self._drilling(
                technology.wells(name, value)
            )
        if not (technology.piped and value):
            return self._drilling(self.units)
        cost = technology.pricing.scaled("tank_1m3", value)
        tank = technology.pricing.buy("Tank", cost, "tank", "works", quantity=value, unit="m³")
        return [tank, *self._drilling(self.units)]

    def running_lines(self, sizes: Sizes, use: Use) -> list[Line]:
        return self._for_all(self.technology.running(sizes, use))

    def _drilling(self, wells: int) -> list[Line]:
        situation, pricing = self.situation, self.technology.pricing
        new = wells - situation.source.boreholes
        if new <= 0:
            return []
        depth = situation.source.depth or situation.lowest + self.book["source.depth_below_level"]
        cost = new * (pricing.price("borehole") + depth * pricing.price("drilling"))
        detail = f"New, {figure(depth)} m deep"
        return [pricing.buy("Borehole", cost, None, "works", "other", quantity=new, detail=detail)]

    def _for_all(self, lines: list[Line]) -> list[Line]:
        n = self.units
        if n == 1:
            return lines
        return [
            o._replace(cost=o.cost * n, scrap=o.scrap * n, quantity=o.quantity * n) for o in lines
        ]

    def installation(self, lines: Iterable[Line]) -> Line:
        bought = sum(line.cost for line in lines if line.capital and line.category == "equipment")
        cost = bought * self.book["installation.share"]
        return self.technology.pricing.buy(INSTALLATION, cost, None, "service", "other")

    def ledger(self, sizes: Sizes, outlook: Outlook) -> tuple[Ledger, list[str]]:
        """All of a design's costs, measured and quoted ones included, and warnings about them."""
        lines = self.base_lines(sizes)
        for name in (*sizes["ladders"], "tank"):
            lines += self.rung_lines(sizes, name, sizes[name])
        lines = list(
            {o.name: o for o in (*lines, *self.running_lines(sizes, outlook.use))}.values()
        )
        lines.append(self.installation(lines))
        lines, warnings = with_logbook(
            sorted(lines, key=lambda line: not line.capital), self.technology, sizes
        )
        terms = self.situation.terms
        lines, more = with_quotes(lines, self.option, terms.years)
        lines = [
            self.installation(lines) if line.name == INSTALLATION and not line.stated else line
            for line in lines
        ]
        by_hours = [o.name for o in lines if o.stated and (o.life or o.every).running]
        if by_hours and self.technology.clock:
            warnings.append(f"{listed(by_hours)}: the hours are those of {self.technology.clock}.")
        return Ledger.of(terms, lines, outlook.water, outlook.use[_PER_HOUR]), warnings + more

    def use_of_all(self, use: Use, age: int = 0) -> dict[str, float]:
        """One year's use by all the boreholes; running hours stay those of each."""
        return {k: years[age] * (1 if k == _PER_HOUR else self.units) for k, years in use.items()}

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        """A design, named with units as in the JSON. All but the tank are for one borehole."""
        technology = self.technology
        flow, system = technology.duty(sizes)
        wells = max((technology.wells(name, sizes[name]) for name in sizes["ladders"]), default=0)
        found = technology.figures(sizes) | {
            "flow_m3_h": flow * SECONDS_PER_HOUR,
            "head_m": system.head(flow),
            "boreholes": max(wells, self.units),
        }
        if technology.piped:
            found["tank_m3"] = sizes["tank"]
        if sizes["main"]:
            found["pipe"] = "; ".join(dict.fromkeys(map(str, sizes["main"])))
        return found

    def summary(self, sizes: Sizes) -> str:
        """A design in a few words."""
        words = self.technology.summary(sizes)
        words = words if self.units == 1 else f"{self.units} boreholes, each with {words}"
        if not self.technology.piped:
            return words
        return f"{words}, {figure(sizes['tank'])} m³ tank" if sizes["tank"] else f"{words}, no tank"

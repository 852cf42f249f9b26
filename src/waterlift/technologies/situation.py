"""What all the options of a study share: demand, source, delivery and weather."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from waterlift.arrays import Array
from waterlift.climate.weather import Weather
from waterlift.defaults import Assumption, Book
from waterlift.economics.terms import Terms
from waterlift.errors import InputError
from waterlift.hydraulics.pipes import Pipe, water_viscosity
from waterlift.hydraulics.system import System, suction_limit
from waterlift.project.demand import daily_volumes, demand_warnings, hourly_shares, twelve
from waterlift.project.measured import Measured
from waterlift.project.option import Option
from waterlift.project.study import Study
from waterlift.technologies.sky import Sky, sky_of

_LEAST_VOLUME = 0.1  # m³ a day: equipment is sized for this where the demand is less


class Situation:
    """One site, ready for technologies to be tried on it. `seed` picks the synthetic weather."""

    def __init__(self, study: Study, terms: Terms, book: Book, seed: int = 0) -> None:
        project = study.project
        assert project.demand and project.source, "a simulated option has both"
        self.study, self.terms, self.book = study, terms, book
        self.site, self.source, self.delivery = project.site, project.source, project.delivery
        self._demand, self._seed = project.demand, seed
        self.target = book.pick("demand.reliability", project.demand.reliability)
        self.daily = daily_volumes(project.demand, book)
        """m³ a day in each month of the first year."""
        self.demand: Array = np.outer(self.daily, hourly_shares(project.demand, book))
        """m³ by month and hour of the day, in the first year."""
        rate = book.pick("demand.growth", project.demand.growth)
        self.growth = [(1 + rate) ** age for age in range(terms.years)]
        self.design_volume = max(max(self.daily) * self.growth[-1], _LEAST_VOLUME)
        self.levels = twelve(project.source.static_level)
        self.lowest = max(self.levels)
        self.shared: dict[Any, Any] = {}
        """Pumps, pipes and curves that one option works out and others use again."""

    @cached_property
    def sky(self) -> Sky:
        return sky_of(self.study, self._seed)

    @property
    def weather(self) -> Weather:
        return self.sky.weather

    @property
    def hours(self) -> int:
        """In all the weather years together."""
        return self.weather.temperature.size

    @cached_property
    def height(self) -> float:
        """Of the tank's inlet above the ground, m."""
        return self.book.pick("delivery.height", self.delivery.height)

    @cached_property
    def water_temperature(self) -> float:
        return self.book.pick("source.water_temperature", self.source.water_temperature)

    @cached_property
    def suction(self) -> float:
        """The greatest depth (m) from which a surface pump draws water here."""
        return suction_limit(self.weather.altitude, self.water_temperature, self.book)

    def system(
        self,
        pipes: tuple[Pipe, ...] = (),
        level: float | None = None,
        surface: bool = False,
        lift: float | None = None,
    ) -> System:
        """One borehole's system curve: at the lowest level and up to the tank, unless stated."""
        key = ("system", pipes, level, surface, lift)
        system: System | None = self.shared.get(key)
        if system is None:
            system = self.shared[key] = self._system(pipes, level, surface, lift)
        return system

    def _system(
        self, pipes: tuple[Pipe, ...], level: float | None, surface: bool, lift: float | None
    ) -> System:
        source = self.source
        b, c = (source.drawdown.b, source.drawdown.c) if source.drawdown else (0.0, 0.0)
        intake = source.pump_depth or source.depth
        return System(
            static_level=self.lowest if level is None else level,
            lift=self.height + self.delivery.pressure if lift is None else lift,
            drawdown_linear=1 / source.specific_capacity if source.specific_capacity else b,
            drawdown_quadratic=c,
            pipes=pipes,
            viscosity=water_viscosity(self.water_temperature),
            safe_yield=source.safe_yield,
            intake_depth=min(self.suction, intake or self.suction) if surface else intake,
        )

    def cylinder_depth(self, flow: float) -> float:
        """How deep (m) a piston pump's cylinder hangs for a flow (m³/s)."""
        return self.source.pump_depth or self.lowest + self.system().drawdown(flow)

    def measured(self, option: Option) -> Measured:
        """What field tests say about an option."""
        if option.field is None:
            return Measured()
        found: Measured = self.study.content(
            "field", option.field.logbook or "", *option.field.sheets
        )
        if found.technology not in (None, *option.drivers):
            raise InputError(
                f"The field records are of a {found.technology} pump, and this option is "
                f"{option.technology}",
                "Name this system's own sheets",
                place="field",
            )
        costs = found.upkeep or found.energy_cost
        if costs and found.currency and not self.terms.is_in(found.currency):
            raise InputError(
                f"The logbook's costs are in {found.currency}, and the project is in "
                f"{self.terms.currency}",
                "Set `currency` and `exchange_rate` in [economics] to the logbook's",
                place="field.logbook",
            )
        return found

    def assumptions(self) -> tuple[Assumption, ...]:
        """The defaults used for the site as a whole."""
        return self.book.used() + self.sky.book.used()

    def warnings(self) -> Iterator[str]:
        """Caveats about the site as a whole."""
        yield from demand_warnings(self._demand, self.daily, self.book)
        yield from self.weather.warnings
        source = self.source
        if source.boreholes > 1 and any(o.boreholes is None for o in self.study.options):
            yield (
                f"All {source.boreholes} boreholes are equipped. Fewer may be cheaper: try "
                "`boreholes = 1` in an option."
            )
        if source.safe_yield is None:
            yield "No safe yield is stated, so nothing checks that the borehole can give the flow."
        if source.specific_capacity is None and source.drawdown is None:
            yield (
                "No drawdown is stated, so the water is taken to stay at its static level. "
                "Where it falls, the real head is higher: give `specific_capacity`."
            )

"""Pumping from the power line."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np

from waterlift.arrays import Array
from waterlift.economics.lines import Line
from waterlift.errors import InputError
from waterlift.simulation import kernel
from waterlift.simulation.balance import Balance, Supply, uptime, window
from waterlift.technologies.base import Choice, Sizes, Unsuitable, Use
from waterlift.technologies.firm import WH_PER_KWH, Firm
from waterlift.wording import figure


class Grid(Firm):
    """It fills the tank in the cheapest hours, and keeps a reserve in the others."""

    keys = frozenset({"pump", "pumping_time", "grid", "reserve"})
    usual_hours = 16.0

    @cached_property
    def _tariff(self) -> Array:
        """The price of a kWh in each hour of the day."""
        prices = np.full(24, np.nan)
        for number, period in enumerate(self.option.grid.tariff, 1):
            hours = window(period.start, (period.end - period.start) % 24 or 24) > 0
            if not np.isnan(prices[hours]).all():
                raise InputError(
                    "This period overlaps an earlier one",
                    "Give each hour one price",
                    place=f"grid.tariff[{number}]",
                )
            prices[hours] = period.price
        if np.isnan(prices).any():
            prices[np.isnan(prices)] = self.pricing.price("electricity")
        return prices

    @cached_property
    def _live(self) -> Array:
        outages = self.book.pick("grid.outages", self.situation.site.grid_outages)
        if not outages:
            return np.ones(self.situation.hours)
        # Cuts a whole number of days apart would always fall in the same hours of the day.
        length = self.book["grid.outage_length"]
        days_apart = length / outages
        length *= 1.1 if abs(days_apart * 4 - round(days_apart * 4)) < 0.05 else 1.0
        return uptime(1 - outages / 24, length, self.situation.hours)

    def choices(self) -> list[Choice]:
        if self.situation.site.grid_distance is None:
            raise Unsuitable(
                "The distance to the power line is not stated. "
                'Add grid_distance = "2 km" to [site], or "0 m" if it is there.'
            )
        return self.pump_choices()

    def fit(self, chosen: Sizes) -> Sizes | None:
        return self.fit_pump(chosen)

    def on_call(self, sizes: Sizes) -> Array:
        return self._live

    @cached_property
    def _schedule(self) -> tuple[Array, Array]:
        """The share of the tank to keep in each hour, and the m³ to hold for dearer ones."""
        tariff, situation = self._tariff, self.situation
        dear, hold = tariff > tariff.min(), np.zeros(24)
        if not dear.any():
            return np.ones(24), hold
        demand = situation.demand.max(axis=0) * situation.growth[-1] / self.boreholes
        for hour in np.flatnonzero(dear):
            prices, drawn = np.roll(tariff, -hour), np.roll(demand, -hour)
            cheaper = (prices < prices[0]).argmax()
            hold[hour] = drawn[:cheaper] @ (prices[:cheaper] > prices[0])
        return np.where(dear, self.book.pick("grid.reserve", self.option.reserve), 1.0), hold

    def supply(self, sizes: Sizes, age: int) -> Supply:
        keep, hold = self._schedule
        return replace(super().supply(sizes, age), keep=keep, hold=hold, price=self._tariff)

    def equipment(self, sizes: Sizes) -> list[Line]:
        pricing = self.pricing
        fixed = pricing.price("grid_charge") * 12
        return [
            *self.motor_lines(sizes),
            pricing.buy("Connection", pricing.price("connection"), None, "works", "other"),
            pricing.line("Fixed charges", fixed, "electricity", "other"),
            pricing.upkeep("Electrical upkeep", pricing.price("grid_upkeep")),
        ]

    def common(self) -> list[Line]:
        km = (self.situation.site.grid_distance or 0.0) / 1000
        if not km:
            return []
        cost = km * self.pricing.price("power_line")
        return [
            self.pricing.buy("Power line", cost, "line", "works", "other", quantity=km, unit="km")
        ]

    def _input(self, sizes: Sizes) -> Array:
        if self.measured.efficiency is None:
            return self.drawn(sizes)
        efficiency = self.book.pick("measured.efficiency", self.measured.efficiency, "measured")
        return self.rig(sizes).hydraulic / efficiency

    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        hours, months = self.hours(sizes, balance), balance.monthly
        energy = hours * self._input(sizes) / WH_PER_KWH
        price = months[:, kernel.PRICED] / np.maximum(months[:, kernel.FIRM], 1e-12)
        return {
            "running_h": float(hours.sum()),
            "electricity_kwh": float(energy.sum()),
            "electricity_cost": float(energy @ price),
        }

    def running(self, sizes: Sizes, use: Use) -> list[Line]:
        bill = self.pricing.metered(
            "Electricity", use["electricity_cost"], "kWh", 1.0, "electricity", "energy"
        )
        return [bill._replace(quantity=use["electricity_kwh"][0])]

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        return self.pump_figures(sizes)

    def summary(self, sizes: Sizes) -> str:
        km = (self.situation.site.grid_distance or 0.0) / 1000
        return (
            f"{f'{figure(km)} km of line' if km else 'grid connection'}, {self.pump_summary(sizes)}"
        )

    def efficiency(self, sizes: Sizes) -> float | None:
        return float(self.rig(sizes).hydraulic.sum() / self._input(sizes).sum())

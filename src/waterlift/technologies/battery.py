"""Solar pumping from a battery: the pump runs at full speed or not at all."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from waterlift.arrays import Array
from waterlift.economics.lines import Line
from waterlift.project.equipment import Battery
from waterlift.project.span import Span
from waterlift.simulation import kernel
from waterlift.simulation.balance import ALL_DAY, Balance, Storage, Supply, by_hour
from waterlift.technologies import steps
from waterlift.technologies.base import Ladder, Sizes, Use
from waterlift.technologies.solar import Solar
from waterlift.wording import figure


class BatterySolar(Solar):
    """Its sizes add "battery", the rated capacity in Wh."""

    keys = Solar.keys | {"battery", "reserve"}
    usual_hours = 9.0
    remedy = ""

    @cached_property
    def _spec(self) -> Battery:
        assert self.option.battery is not None
        return self.option.battery

    @cached_property
    def _depth(self) -> float:
        return self.book.pick("battery.depth_of_discharge", self._spec.depth_of_discharge)

    @cached_property
    def _round_trip(self) -> float:
        return self.book.pick("battery.efficiency", self._spec.efficiency)

    def _energy_per_m3(self, sizes: Sizes) -> float:
        """Wh from the array or battery for each m³, in the month that needs most."""
        rig, measured = self.rig(sizes), self.measured.efficiency
        drawn = rig.power / self.controller_efficiency
        if measured is not None:
            drawn = rig.hydraulic / self.book.pick("measured.efficiency", measured, "measured")
        return float((drawn / np.maximum(rig.flow, 1e-12)).max()) or 1.0

    def array_range(self, sizes: Sizes) -> tuple[float, float]:
        daily = self.daily * self._energy_per_m3(sizes)
        return daily * self.situation.target / 12, daily * 2

    def ladders(self, sizes: Sizes) -> list[Ladder]:
        spec = self._spec
        day = self.daily * self._energy_per_m3(sizes) / (self._depth * self._round_trip)
        if spec.capacity:
            volts = spec.voltage or 1.0 if spec.capacity.in_ampere_hours else 1.0
            values = [spec.capacity.amount * volts]
        elif spec.autonomy:
            values = [day * spec.autonomy]
        else:
            least = (
                float(self.rig(sizes).power.max()) * self.book["battery.least_hours"] / self._depth
            )
            values = steps.between(least, day * self.book["battery.most_days"], steps.COARSE)
        bottom = "The battery is the smallest that can run the pump; a tank alone may be cheaper."
        top = "The battery is the largest that is tried (`battery.most_days`)."
        array = super().ladders(sizes)[0]._replace(at_top="The array is the largest that is tried.")
        return [array, Ladder("battery", values, bottom, top)]

    def supply(self, sizes: Sizes, age: int) -> Supply:
        per_m3 = self._energy_per_m3(sizes)
        store = Storage(
            sizes["battery"] * self._depth / per_m3, self._round_trip, self.rig(sizes).flow
        )
        keep = ALL_DAY * self.book.pick("battery.reserve", self.option.reserve)
        return Supply(self.available(sizes, age) / per_m3, keep=keep, battery=store)

    def sized(self, sizes: Sizes, name: str, value: float) -> list[Line]:
        if name == "battery":
            return [self._battery(value, Span(self.book["life.battery"]))]
        cost = value * self.pricing.price("charge_controller")
        charger = self.pricing.buy(
            "Charge controller", cost, "controller", quantity=value, unit="Wp"
        )
        return [*super().sized(sizes, name, value), charger]

    def controller_rating(self, sizes: Sizes, array: float) -> float:
        """The pump's inverter; the array has a charge controller of its own."""
        return super().controller_rating(sizes, 0.0)

    def _battery(self, capacity: float, life: Span) -> Line:
        volts = self._spec.voltage
        detail = f"{figure(capacity / volts)} Ah at {volts:g} V" if volts else ""
        cost = capacity / 1000 * self.pricing.price("battery")
        return self.pricing.buy(
            "Battery", cost, life, quantity=capacity / 1000, unit="kWh", detail=detail
        )

    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        drawn = balance.yearly[kernel.STORED] * self._energy_per_m3(sizes)
        return super().consumption(sizes, balance) | {"battery_output_kwh": drawn / 1000}

    def running(self, sizes: Sizes, use: Use) -> list[Line]:
        yearly = 1000 * sum(use["battery_output_kwh"]) / len(use["battery_output_kwh"])
        lifetime = sizes["battery"] * self.book["battery.cycles"]
        years = min(self.book["life.battery"], lifetime / max(yearly, 1e-9))
        return [self._battery(sizes["battery"], Span(years))]

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        return super().figures(sizes) | {"battery_kwh": sizes["battery"] / 1000}

    def summary(self, sizes: Sizes) -> str:
        return f"{super().summary(sizes)}, {figure(sizes['battery'] / 1000)} kWh battery"

    def flow_against(self, sizes: Sizes, head: float, resource: float | None) -> float:
        return super().flow_against(sizes, head, None)

    def used(self, sizes: Sizes, age: int, balance: Balance) -> Array:
        """What the pump takes, and what the battery loses."""
        trace, per_m3 = balance.trace, self._energy_per_m3(sizes)
        pumped, offered = trace[kernel.TRACE_FREE], self.available(sizes, age) / per_m3
        top = by_hour(np.maximum(self.rig(sizes).flow, 1e-12), ALL_DAY, pumped.size)
        direct = pumped * np.minimum(offered / top, 1.0)
        gained = trace[kernel.CHARGE] - np.roll(trace[kernel.CHARGE], 1)
        taken: Array = (direct + (pumped - direct + gained) / self._round_trip) * per_m3
        return taken

    def warnings(self, sizes: Sizes, use: Use) -> list[str]:
        notes = super().warnings(sizes, use)
        if sizes["battery"] * self._depth < self.rig(sizes).power.max():
            notes.append(
                "The battery holds less than an hour's pumping, so the pump would start and stop "
                "all day and the battery would soon fail."
            )
        return notes

"""Solar pumping through a controller that tracks the array's best point."""

from __future__ import annotations

import math
from collections.abc import Hashable
from functools import cached_property

import numpy as np

from waterlift.arrays import Array, monthly_sums
from waterlift.constants import GRAVITY, JOULES_PER_KWH, SECONDS_PER_HOUR, WATER_DENSITY
from waterlift.economics.lines import Line
from waterlift.hydraulics.pump import flow_at
from waterlift.project.module import RATED_IRRADIANCE, RATED_TEMPERATURE, Module
from waterlift.simulation import kernel
from waterlift.simulation.balance import ALL_DAY, Balance, Supply, by_hour
from waterlift.technologies import steps
from waterlift.technologies.base import Choice, Ladder, Sizes, Unsuitable, Use
from waterlift.technologies.photovoltaic import generic_module
from waterlift.technologies.pumping import Pumped
from waterlift.technologies.sky import Orientation, Sunlight
from waterlift.technologies.strings import stated_power, string_length
from waterlift.wording import counted, power

_TILT_STEP = 5
_ABSURD_RATIO = 10
_MOST_CALIBRATION = 2.0
_KWH_PER_M3_M = WATER_DENSITY * GRAVITY / JOULES_PER_KWH


class Solar(Pumped):
    """Its sizes add "tilt" and "array" (Wp)."""

    keys = frozenset({"pump", "pumping_time", "array", "controller"})
    ages = True
    usual_hours = 6.0
    assisted = False
    """Whether a back-up stands beside it, so that a smaller array is worth trying."""

    @cached_property
    def module(self) -> Module | None:
        """The module of which the array is a whole number, if one is stated."""
        spec = self.option.array
        if spec.module:
            named: Module = self.situation.study.content("module", spec.module)
            return named
        return generic_module(spec.module_power, self.book) if spec.module_power else None

    @cached_property
    def _mounting(self) -> tuple[Orientation, float]:
        spec, book = self.option.array, self.book
        north = (self.situation.weather.latitude or 0) >= 0
        azimuth = (180.0 if north else 0.0) if spec.azimuth is None else spec.azimuth
        sky, albedo = book.pick("solar.sky", spec.sky), book.pick("solar.albedo", spec.albedo)
        coefficient = spec.temperature_coefficient
        if coefficient is None:
            module = self.module
            coefficient = module.power_coefficient if module else book["module.power_coefficient"]
        return Orientation(0.0, azimuth, spec.tracking, sky, albedo), coefficient

    def sunlight(self, sizes: Sizes) -> Sunlight:
        facing, coefficient = self._mounting
        return self.situation.sky.sunlight(Orientation(sizes["tilt"], *facing[1:]), coefficient)

    @cached_property
    def controller_efficiency(self) -> float:
        return self.book.pick("solar.controller_efficiency", self.option.controller.efficiency)

    def kept(self, sizes: Sizes, age: int) -> float:
        """The share of the modules' output that is left after losses and ageing."""
        spec, book, measured = self.option.array, self.book, self.measured.array_performance
        if measured is None:
            losses = book.pick("solar.losses", spec.losses)
        else:
            light = self.sunlight(sizes)
            ideal = light.output.sum() / max(light.total.sum() / RATED_IRRADIANCE, 1e-9)
            losses = book.pick("solar.losses", 1 - measured / max(ideal, 1e-9), "measured")
        return (1 - losses) * (1 - book.pick("solar.ageing", spec.ageing)) ** age

    def choices(self) -> list[Choice]:
        weather, spec = self.situation.weather, self.option.array
        if weather.no_sun:
            raise Unsuitable(weather.no_sun)
        if spec.tilt is not None or spec.tracking != "fixed":
            return [*self.pump_choices(), Choice("tilt", [spec.tilt or 0.0])]
        least = self.book["solar.least_tilt"]
        tilts = [least, *(float(t) for t in range(0, 91, _TILT_STEP) if t > least)]
        start = min(range(len(tilts)), key=lambda i: abs(tilts[i] - abs(weather.latitude or 0)))
        return [*self.pump_choices(), Choice("tilt", tilts, start, reach=(1,))]

    def fit(self, chosen: Sizes) -> Sizes | None:
        sizes = self.fit_pump(chosen)
        return sizes and {**sizes, "tilt": chosen["tilt"]}

    def ladders(self, sizes: Sizes) -> list[Ladder]:
        string = self.string_power(sizes)
        if stated := stated_power(self.option.array, self.module):
            return [Ladder("array", [stated])]
        low, high = self.array_range(sizes)
        values = steps.between(low, high, steps.MEDIUM if self.assisted else steps.FINE)
        if string:
            values = sorted({math.ceil(value / string - 1e-9) * string for value in values})
            values = [value for value in values if value <= high] or values[:1]
        bottom = "The array is the smallest that is tried; the back-up alone may be cheaper."
        top = "The array is the largest that is tried for this pump (`solar.array_ratio`)."
        if high < self.rig(sizes).power.max() * self.book["solar.array_ratio"]:
            top = "The array is the largest that is tried for so long a day (`solar.longest_day`)."
        return [Ladder("array", values, bottom if self.assisted else "", top)]

    @cached_property
    def _series(self) -> int:
        """Modules in each string, within the controller's voltage window."""
        if self.module is None:
            return 1
        return string_length(self.option, self.module, self.situation.weather, self.book)

    def string_power(self, sizes: Sizes) -> float | None:
        """The step (Wp) in which the array is bought, if it has one."""
        return self.module.power * self._series if self.module else None

    def array_range(self, sizes: Sizes) -> tuple[float, float]:
        """The smallest and largest array (Wp) worth trying."""
        rig, book, situation = self.rig(sizes), self.book, self.situation
        most, flow = float(rig.power.max()), rig.curve.max_flow
        high = most * book["solar.array_ratio"]
        wanted = self.daily * situation.target
        if wanted > flow * SECONDS_PER_HOUR * book["solar.longest_day"]:
            # Extra modules make up for dull days, not for short ones. Friction earns none.
            useful = 1 - rig.system.friction(flow) / max(rig.system.head(flow), 1e-9)
            high = min(high, most * book["solar.controller_ratio"] * min(useful + 0.2, 1.0))
        if self.assisted:
            return min(most * book["solar.hybrid_array_ratio"], high), high
        # No array gives more than its rating for twelve hours a day.
        needed = wanted * (rig.system.lift + min(situation.levels)) * _KWH_PER_M3_M * 1000 / 12
        return min(max(needed, most / 50), high), high

    def supply(self, sizes: Sizes, age: int) -> Supply:
        scale = sizes["array"] * self.kept(sizes, age) * self.to_motor(sizes)
        return Supply(self.rig(sizes).along(self.sunlight(sizes).output, scale=scale))

    def to_motor(self, sizes: Sizes) -> float:
        """The share of the array's output that drives the pump, set to match any field test."""
        measured = self.measured
        if measured.efficiency is None and measured.solar_performance is None:
            return self.controller_efficiency
        key = ("calibration", self.option.name, id(self.rig(sizes)), sizes["tilt"], sizes["array"])
        if key not in self.situation.shared:
            self.situation.shared[key] = self._calibrate(sizes)
        share: float = self.situation.shared[key]
        return share

    def _calibrate(self, sizes: Sizes) -> float:
        rig, light, measured = self.rig(sizes), self.sunlight(sizes), self.measured
        array = light.output * sizes["array"] * self.kept(sizes, 0)
        if measured.efficiency is not None:
            # A short test sees the pump at work, so hours without flow do not count against it.
            usable = np.minimum(array, rig.power.max() / self.controller_efficiency)
            at_work = rig.along(array, scale=self.controller_efficiency) > 0
            efficiency = self.book.pick("measured.efficiency", measured.efficiency, "measured")
            wanted = efficiency * usable[at_work].sum()
        else:
            ratio = self.book.pick("measured.solar_ratio", measured.solar_performance, "measured")
            wanted = ratio * sizes["array"] * light.total.sum() / RATED_IRRADIANCE
        low, high = 0.0, _MOST_CALIBRATION
        for _ in range(20):
            share = (low + high) / 2
            lifted = rig.along(array, scale=share) @ rig.along(array, "head", share)
            low, high = (share, high) if lifted * _KWH_PER_M3_M * 1000 < wanted else (low, share)
        return high

    def equipment(self, sizes: Sizes) -> list[Line]:
        upkeep = self.pricing.upkeep("Solar upkeep", self.pricing.price("solar_upkeep"))
        return [*self.pump_lines(sizes), upkeep]

    def controller_rating(self, sizes: Sizes, array: float) -> float:
        """The power (W) of a controller that suits both the pump and the array."""
        rated: float = sizes["pump"].rated_power
        return max(rated, array / self.book["solar.controller_ratio"])

    def controller_lines(self, sizes: Sizes, array: float) -> list[Line]:
        rating = self.controller_rating(sizes, array)
        cost = self.by_power("controller_1kw", rating)
        return [self.pricing.buy("Controller", cost, "controller", detail=power(rating))]

    def basis(self, sizes: Sizes, name: str, value: float) -> Hashable:
        return self.controller_rating(sizes, value) if name == "array" else None

    def sized(self, sizes: Sizes, name: str, value: float) -> list[Line]:
        pricing, tracking = self.pricing, self.option.array.tracking
        count = self.module and counted(value / self.module.power, "module")
        detail = f"{count} of {self.module.name}" if self.module else "Modules, frames and wiring"
        cost = value * pricing.price("array")
        lines = [pricing.buy("Array", cost, "array", quantity=value, unit="Wp", detail=detail)]
        if tracking != "fixed":
            cost = value * pricing.price(f"{tracking}_tracker")
            lines.append(pricing.buy("Tracker", cost, "tracker", quantity=value, unit="Wp"))
        return lines + self.controller_lines(sizes, value)

    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        return {"running_h": balance.yearly[kernel.FREE_HOURS]}

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        found = self.pump_figures(sizes) | {"array_wp": sizes["array"], "tilt_deg": sizes["tilt"]}
        found["azimuth_deg"] = self._mounting[0].azimuth
        return found | (
            {"modules": round(sizes["array"] / self.module.power)} if self.module else {}
        )

    def summary(self, sizes: Sizes) -> str:
        tracking = self.option.array.tracking
        mount = f"at {sizes['tilt']:g}°" if tracking == "fixed" else "on a tracker"
        return f"{power(sizes['array'], 'Wp')} array {mount}, {self.pump_summary(sizes)}"

    def limit(self, sizes: Sizes) -> str:
        spec = self.option.array
        days = self.sunlight(sizes).total.reshape(-1, 365, 24).sum(axis=2).mean(axis=0)
        if np.count_nonzero(days < 200) >= 30:
            return "The sun is away for weeks, so a back-up is needed."
        if spec.power or spec.modules:
            return (
                f"The array of {power(sizes['array'], 'Wp')} with this pump gives too little; "
                "leave sizes out to have them chosen."
            )
        return f"{super().limit(sizes)} The array is already the largest that is tried for it."

    def flow_against(self, sizes: Sizes, head: float, resource: float | None) -> float:
        if resource is None:
            return super().flow_against(sizes, head, None)
        light = self.sunlight(sizes)
        # Cells warm in step with the light: take this site's line through its sunny hours.
        sunny = light.total > 0.2 * light.total.max()
        cells = np.polyval(np.polyfit(light.total[sunny], light.cells[sunny], 1), resource)
        output = resource / RATED_IRRADIANCE * (1 + self._mounting[1] * (cells - RATED_TEMPERATURE))
        motor = output * sizes["array"] * self.kept(sizes, 0) * self.to_motor(sizes)
        return min(flow_at(sizes["pump"], motor, head), super().flow_against(sizes, head, None))

    def efficiency(self, sizes: Sizes) -> float | None:
        rig = self.rig(sizes)
        return float(rig.hydraulic.sum() / rig.power.sum() * self.controller_efficiency)

    def warnings(self, sizes: Sizes, use: Use) -> list[str]:
        notes, controller = super().warnings(sizes, use), self.option.controller
        if self.to_motor(sizes) > _MOST_CALIBRATION * 0.99:
            notes.append(
                "The field test shows more water than this pump could give from this array. "
                "State the pump and the array that are installed."
            )
        if sizes["array"] > _ABSURD_RATIO * sizes["pump"].rated_power and not self.option.battery:
            notes.append(
                f"The array of {power(sizes['array'], 'Wp')} is far more than a pump of "
                f"{power(sizes['pump'].rated_power)} can use. Check its unit."
            )
        if self.module is None and (controller.min_voltage or controller.max_voltage):
            notes.append("No module is named, so the controller's voltages are not checked.")
        return notes

    def available(self, sizes: Sizes, age: int) -> Array:
        """The array's hourly output (W) at its best point."""
        output: Array = self.sunlight(sizes).output * sizes["array"] * self.kept(sizes, age)
        return output

    def drawn(self, sizes: Sizes, age: int) -> Array:
        """What the pump takes of that (W) while it runs."""
        available = self.available(sizes, age)
        top = by_hour(self.rig(sizes).power, ALL_DAY, available.size) / self.to_motor(sizes)
        taken: Array = np.minimum(available, top)
        return taken

    def used(self, sizes: Sizes, age: int, balance: Balance) -> Array:
        """The same over the whole hour, since a full tank stops the pump."""
        free, pumped = self.supply(sizes, age).free, balance.trace[kernel.TRACE_FREE]
        share = np.divide(pumped, free, np.zeros(free.size), where=free > 0)
        taken: Array = share * self.drawn(sizes, age)
        return taken

    def energy(self, sizes: Sizes, age: int, balance: Balance) -> dict[str, Array]:
        return {
            "plane_irradiation_kwh_m2": monthly_sums(self.sunlight(sizes).total) / 1000,
            "array_energy_kwh": monthly_sums(self.available(sizes, age)) / 1000,
            "array_used_kwh": monthly_sums(self.used(sizes, age, balance)) / 1000,
        }

"""An array wired straight to a DC pump."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from waterlift.arrays import MONTH_OF_HOUR, Array
from waterlift.constants import SECONDS_PER_HOUR
from waterlift.economics.lines import Line
from waterlift.errors import InputError
from waterlift.hydraulics.pump import hydraulic_power
from waterlift.project.module import Module
from waterlift.simulation.balance import Supply
from waterlift.technologies.base import Choice, Sizes, Unsuitable
from waterlift.technologies.photovoltaic import direct_power, generic_module
from waterlift.technologies.solar import Solar
from waterlift.technologies.strings import stated_power

_LONGEST = 30  # modules in a string


class DirectSolar(Solar):
    """Its sizes add "series", the modules in each string."""

    @cached_property
    def module(self) -> Module:
        return super().module or generic_module(self.book["solar.direct_module"], self.book)

    @property
    def controller_efficiency(self) -> float:
        return 1.0

    def choices(self) -> list[Choice]:
        spec, choices = self.option.array, super().choices()
        if self.option.pump.curves:
            pumps = [
                p for p in choices[0].values if p.voltage(np.zeros(1), np.zeros(1)) is not None
            ]
            if not pumps:
                raise Unsuitable(
                    "Direct coupling needs a DC pump whose curves are given by voltage."
                )
            choices[0] = Choice("pump", pumps)
        if spec.power and not (spec.module or spec.module_power):
            raise InputError(
                "Direct coupling depends on the modules' voltage",
                'Add module_power = "100 W", or name the module',
                place="array",
            )
        if spec.series or not (self.option.pump.curves or self.option.pump.voltage):
            return [*choices, Choice("series", [spec.series or self._usual_series()])]
        # Modules more or fewer than those whose voltage matches the motor's.
        return [*choices, Choice("extra", range(-3, 6), 3, reach=(1, 2))]

    def _usual_series(self) -> int:
        """The string for which a generic motor is wound, so that its current stays moderate."""
        flow = self.option.pump.flow or self.daily / self.usual_hours / SECONDS_PER_HOUR
        watts = 2 * hydraulic_power(flow, self.situation.system().head(0.0))
        series = math.ceil(watts / (self.book["solar.direct_current"] * self.module.vmp))
        count = round((stated_power(self.option.array, self.module) or 0) / self.module.power)
        return next(n for n in range(min(max(series, 1), _LONGEST), 0, -1) if count % n == 0)

    def fit(self, chosen: Sizes) -> Sizes | None:
        volts = self.module.vmp * self.book["solar.direct_voltage"]
        sizes = self.fit_pump(
            chosen, voltage=self.option.pump.voltage or volts * chosen.get("series", 1)
        )
        if sizes is None:
            return None
        series = chosen.get("series")
        if series is None:
            motor = self.rig(sizes).curve.voltage
            assert motor is not None
            series = max(round(motor[-1] / volts), 1) + chosen["extra"]
        spec = self.option.array
        modules = spec.modules or round((spec.power or 0) / self.module.power)
        if series < 1 or modules % series:
            return None
        return {**sizes, "tilt": chosen["tilt"], "series": series}

    def nothing_fits(self) -> str:
        return f"{super().nothing_fits()} Or the modules make no strings that suit its voltage."

    def string_power(self, sizes: Sizes) -> float:
        series: int = sizes["series"]
        return self.module.power * series

    def drawn(self, sizes: Sizes, age: int) -> Array:
        """The motor's hourly input, W."""
        rig, light = self.rig(sizes), self.sunlight(sizes)
        strings, losses = sizes["array"] / self.string_power(sizes), 1 - self.kept(sizes, age)
        power = np.zeros(light.total.size)
        for curve in {id(curve): curve for curve in rig.curves}.values():
            hours = np.resize(np.array([c is curve for c in rig.curves])[MONTH_OF_HOUR], power.size)
            power[hours] = direct_power(
                curve,
                self.module,
                sizes["series"],
                strings,
                light.effective[hours],
                light.cells[hours],
                losses,
            )
        return power

    def supply(self, sizes: Sizes, age: int) -> Supply:
        if self.measured.efficiency is not None or self.measured.solar_performance is not None:
            return super().supply(sizes, age)
        return Supply(self.rig(sizes).along(self.drawn(sizes, age)))

    def flow_against(self, sizes: Sizes, head: float, resource: float | None) -> float:
        if resource is not None:
            # The light that would give, at the array's best point, what the motor really draws.
            light, best = self.sunlight(sizes).total, self.available(sizes, 0)
            near = np.argsort(abs(light - resource))[:100]
            resource *= self.drawn(sizes, 0)[near].sum() / max(best[near].sum(), 1e-9)
        return super().flow_against(sizes, head, resource)

    def controller_lines(self, sizes: Sizes, array: float) -> list[Line]:
        return []

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        return super().figures(sizes) | {"modules_in_series": sizes["series"]}

    def summary(self, sizes: Sizes) -> str:
        return f"{super().summary(sizes)}, wired directly"

"""The motor-driven pump that solar, fuel and grid have in common."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import GRAVITY, SECONDS_PER_HOUR, WATER_DENSITY
from waterlift.economics.lines import Line
from waterlift.hydraulics.generic_pump import generic_pump
from waterlift.hydraulics.operating import OperatingCurve, operating_curve
from waterlift.hydraulics.pump import Pump, flow_at
from waterlift.hydraulics.system import System
from waterlift.simulation.lookup import read_curves, stacked
from waterlift.technologies import steps
from waterlift.technologies.base import Choice, Sizes, Technology, Unsuitable, Use
from waterlift.technologies.mains import Main, main_for, pipe_choice, pipes_of
from waterlift.wording import figure, power

_LEAST_HEAD = 0.5  # m: a generic pump is fitted to this where the system asks for less


@dataclass(frozen=True, eq=False)
class Rig:
    """A pump in its borehole: the operating curve of each month."""

    pump: Pump
    curves: tuple[OperatingCurve, ...]
    system: System
    """At the lowest level, as is `curve`."""
    curve: OperatingCurve

    @cached_property
    def flow(self) -> Array:
        """m³ an hour at full work, by month."""
        return np.array([curve.max_flow * SECONDS_PER_HOUR for curve in self.curves])

    @cached_property
    def power(self) -> Array:
        """The input (W) at full work, by month, with the speed held to the source's limit."""
        return np.array([curve.max_power for curve in self.curves])

    @cached_property
    def throttled_power(self) -> Array:
        """The same at full speed, with a valve holding the flow to that limit."""
        if all(curve.limited_by == "pump" for curve in self.curves):
            return self.power
        flow = self.flow / SECONDS_PER_HOUR
        return np.where(flow > 0, self.pump.power(flow, self.pump.top_head(flow)), 0.0)

    @cached_property
    def hydraulic(self) -> Array:
        """The power (W) given to the water at full work, by month."""
        head = np.array([curve.head[-1] if curve else 0.0 for curve in self.curves])
        watts: Array = WATER_DENSITY * GRAVITY * self.flow / SECONDS_PER_HOUR * head
        return watts

    @cached_property
    def _tables(self) -> dict[str, Array]:
        curves = self.curves[:1] if all(c is self.curve for c in self.curves) else self.curves
        return {
            "power": stacked([curve.power for curve in curves]),
            "flow": stacked([curve.flow for curve in curves]) * SECONDS_PER_HOUR,
            "head": stacked([curve.head for curve in curves]),
        }

    def along(self, power: Array, values: str = "flow", scale: float = 1.0) -> Array:
        """The flow (m³ an hour) or the head (m) in each hour, at an input of `scale` × `power`."""
        return read_curves(power, float(scale), self._tables["power"], self._tables[values])


class Pumped(Technology):
    """A technology with a motor pump. Its sizes hold "pump", "main" and "surface"."""

    usual_hours: float
    """The pumping hours a day from which the search for a generic pump starts."""

    def pump_choices(self) -> list[Choice]:
        """A maker's table, or a generic pump's kind and flow; and the pipe."""
        spec, pipe = self.option.pump, pipe_choice(self.situation)
        if spec.surface and self.situation.lowest >= self.situation.suction:
            raise Unsuitable(
                f"A surface pump draws water from {self.situation.suction:.1f} m at most here, "
                f"and the water is {self.situation.lowest:g} m down. Use a submersible pump."
            )
        if spec.curves:
            tables = [self.situation.study.content("pumps", name)[0] for name in spec.curves]
            return [Choice("pump", [pump for table in tables for pump in table]), pipe]
        flows = self._flows()
        kinds = [spec.kind or "centrifugal"]
        largest = self.book["pump.largest_displacement"]
        if not (spec.kind or spec.efficiency) and flows[0] <= largest:
            kinds.append("displacement")
        start = steps.nearest(flows, self.daily / self.usual_hours)
        most = self.situation.system().max_flow * SECONDS_PER_HOUR
        top = "" if flows[-1] == most else "The pump is the largest that is tried."
        return [
            Choice("kind", kinds, together=True),
            Choice("pump", flows, start, (1, 2, 4), top, True),
            pipe,
        ]

    def _flows(self) -> list[float]:
        """Duty flows worth trying, m³ an hour."""
        most = self.situation.system().max_flow * SECONDS_PER_HOUR
        if self.option.pump.flow:
            return [self.option.pump.flow * SECONDS_PER_HOUR]
        if self.option.pumping_time:
            return [min(self.daily / self.option.pumping_time, most)]
        flows = steps.between(self.daily * self.situation.target / 26, self.daily * 2, steps.MEDIUM)
        return [flow for flow in flows if flow < most * 0.97] + (
            [most] if flows[-1] >= most * 0.97 else []
        )

    def fit_pump(
        self, chosen: Sizes, surface: bool = False, voltage: float | None = None
    ) -> Sizes | None:
        """The pump and pipes for the choices; None if they give no water."""
        situation, spec, pump = self.situation, self.option.pump, chosen["pump"]
        surface = surface or spec.surface
        bare = situation.system(surface=surface)
        if isinstance(pump, float):
            if chosen["kind"] == "displacement" and not spec.kind:
                largest = self.book["pump.largest_displacement"]
                if pump > largest and (spec.flow or self.option.pumping_time):
                    return None
                pump = min(pump, largest)
            flow = pump / SECONDS_PER_HOUR
            flow = flow if spec.flow else min(flow, bare.max_flow)
        else:
            flow = self.rig({"pump": pump, "main": (), "surface": surface}).curve.max_flow
        main = main_for(situation, flow, chosen["pipe"], surface) if flow > 0 else None
        if main is None:
            return None
        if isinstance(pump, float):
            pump = self._generic(flow, main, chosen["kind"], voltage)
        sizes = {"pump": pump, "main": main, "surface": surface}
        return sizes if self.rig(sizes).curve else None

    def _generic(self, flow: float, main: Main, kind: str, voltage: float | None) -> Pump:
        situation, spec = self.situation, self.option.pump
        key = ("pump", flow, main, kind, voltage, spec.head, spec.efficiency)
        if key not in situation.shared:
            head = spec.head or max(situation.system(pipes_of(main)).head(flow), _LEAST_HEAD)
            situation.shared[key] = generic_pump(
                flow, head, situation.book, kind=kind, efficiency=spec.efficiency, voltage=voltage
            )
        pump: Pump = situation.shared[key]
        return pump

    def rig(self, sizes: Sizes) -> Rig:
        """A design's pump, working in this situation."""
        situation, pump = self.situation, sizes["pump"]
        # The rig keeps its pump alive, so the identity is never given to another.
        key = ("rig", id(pump), sizes["main"], sizes["surface"])
        rig: Rig | None = situation.shared.get(key)
        if rig is None:
            system = situation.system(pipes_of(sizes["main"]), surface=sizes["surface"])
            curves = {
                level: operating_curve(pump, replace(system, static_level=level))
                for level in set(situation.levels)
            }
            monthly = tuple(curves[level] for level in situation.levels)
            rig = situation.shared[key] = Rig(pump, monthly, system, curves[situation.lowest])
        return rig

    def duty(self, sizes: Sizes) -> tuple[float, System]:
        rig = self.rig(sizes)
        return rig.curve.max_flow, rig.system

    def flow_against(self, sizes: Sizes, head: float, resource: float | None) -> float:
        flow = flow_at(sizes["pump"], sizes["pump"].rated_power * 2, head)
        return min(flow, self.situation.source.safe_yield or math.inf)

    def by_power(self, price: str, watts: float) -> float:
        """The cost of an electrical part whose price is given for 1 kW."""
        return self.pricing.scaled(price, max(watts, self.book["pump.least_priced"]) / 1000)

    def pump_lines(self, sizes: Sizes) -> list[Line]:
        """The pump with its motor and cable."""
        pump, pricing = sizes["pump"], self.pricing
        detail = f"{pump.name}, {power(pump.rated_power)}"
        if pump.price is not None:
            cost = pump.price * self.situation.terms.dollar("the price in a pump's table")
        else:
            kind = "displacement_pump" if pump.kind == "displacement" else "pump"
            kind = "surface_pump" if sizes["surface"] and kind == "pump" else kind
            cost = self.by_power(f"{kind}_1kw", pump.rated_power)
        line = pricing.buy("Pump", cost, "pump", detail=detail)
        return [line if pump.price is None else line._replace(origin="given")]

    def pump_figures(self, sizes: Sizes) -> dict[str, float | str]:
        return {"pump": sizes["pump"].name, "pump_power_w": sizes["pump"].rated_power}

    def pump_summary(self, sizes: Sizes) -> str:
        pump = sizes["pump"]
        name: str = pump.name if self.option.pump.curves else power(pump.rated_power)
        return name if "pump" in name.lower() else f"{name} pump"

    def limit(self, sizes: Sizes) -> str:
        most, system = self.duty(sizes)
        flow = figure(most * SECONDS_PER_HOUR)
        if most >= system.max_flow * 0.95:
            return f"The pump already gives the {flow} m³/h that the source allows."
        return f"The pump gives only {flow} m³/h at this head; choose a larger one."

    def nothing_fits(self) -> str:
        spec, head = self.option.pump, self.situation.system().head(0.0)
        if not (spec.curves or spec.head):
            return super().nothing_fits()
        return f"No pump that is named lifts water {figure(head)} m; name one for a higher head."

    def warnings(self, sizes: Sizes, use: Use) -> list[str]:
        notes = list(getattr(sizes["pump"], "warnings", ()))
        rig = self.rig(sizes)
        duty = getattr(rig.pump, "duty_flow", math.inf)
        if rig.curve and rig.curve.limited_by != "pump" and duty > rig.curve.max_flow * 1.01:
            notes.append(
                f"The pump must be held to {figure(rig.curve.max_flow * SECONDS_PER_HOUR)} m³/h, "
                + (
                    "the safe yield."
                    if rig.curve.limited_by == "safe yield"
                    else "or it would draw the water down to its intake."
                )
            )
        return notes

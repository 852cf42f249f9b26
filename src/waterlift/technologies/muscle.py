"""What hand and animal pumping share: a steady power, in working hours."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import replace

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import GRAVITY, SECONDS_PER_HOUR, WATER_DENSITY
from waterlift.hydraulics.pump import crossing
from waterlift.hydraulics.system import System
from waterlift.simulation import kernel
from waterlift.simulation.balance import Balance
from waterlift.technologies.base import Sizes, Technology, Unsuitable
from waterlift.technologies.mains import pipes_of

LEAST_HEAD = 1.0  # m: against less, the lifting device itself sets the pace


class Muscle(Technology):
    """A pump worked by people or animals."""

    remedy = ""
    depth_limit: str
    """The key of the default that bounds its lift."""

    @abstractmethod
    def effort(self, sizes: Sizes, head: Array) -> Array:
        """The power (W) given to the water against each head (m)."""

    def unbounded(self, sizes: Sizes) -> System:
        """The system, whatever its lift."""
        return self.situation.system(pipes_of(sizes["main"]))

    def system(self, sizes: Sizes) -> System:
        """The system, with the cylinder no deeper than this pump can lift from."""
        system = self.unbounded(sizes)
        deepest = self.book[self.depth_limit] - system.lift + 1e-6
        if deepest <= system.static_level:
            return system
        return replace(system, intake_depth=min(system.intake_depth or deepest, deepest))

    def refuse_too_deep(self, what: str) -> None:
        lift, limit = self.unbounded({"main": ()}).head(0.0), self.book[self.depth_limit]
        if lift > limit:
            raise Unsuitable(f"The lift is {lift:.0f} m, and {what} manages {limit:g} m at most.")

    def rods(self, sizes: Sizes) -> float:
        """The length (m) of one pump's rods."""
        return self.situation.cylinder_depth(self.duty(sizes)[0])

    def flow_in(self, sizes: Sizes, system: System) -> float:
        """One pump's flow, m³/s."""

        def excess(flow: Array) -> Array:
            head = np.maximum(system.head(flow), LEAST_HEAD)
            return WATER_DENSITY * GRAVITY * flow * head - self.effort(sizes, head)

        unhindered = self.flow_against(sizes, system.head(0.0), None)
        return crossing(excess, min(unhindered, system.max_flow), passes=2)

    def flows(self, sizes: Sizes) -> Array:
        """One pump's m³ an hour, by month."""
        key = ("muscle", self.option.name, sizes["main"], sizes.get("team"))
        if key not in self.situation.shared:
            system, levels = self.system(sizes), self.situation.levels
            flow = {at: self.flow_in(sizes, replace(system, static_level=at)) for at in set(levels)}
            self.situation.shared[key] = np.array([flow[at] for at in levels]) * SECONDS_PER_HOUR
        flows: Array = self.situation.shared[key]
        return flows

    def pumping_hours(self, sizes: Sizes, balance: Balance) -> Array:
        """The hours of all pumps together, by month."""
        hours: Array = balance.monthly[:, kernel.FREE] / np.maximum(self.flows(sizes), 1e-12)
        return hours

    def duty(self, sizes: Sizes) -> tuple[float, System]:
        return float(self.flows(sizes).min()) / SECONDS_PER_HOUR, self.system(sizes)

    def flow_against(self, sizes: Sizes, head: float, resource: float | None) -> float:
        head = max(head, LEAST_HEAD)
        return float(self.effort(sizes, np.array([head]))[0]) / (WATER_DENSITY * GRAVITY * head)

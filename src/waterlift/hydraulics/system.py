"""The system curve: the head that one borehole and its pipes ask of a pump at each flow."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from waterlift.hydraulics.pipes import Flow, Pipe
from waterlift.hydraulics.water import suction_limit, water_viscosity

__all__ = ["System", "suction_limit"]

_VISCOSITY_AT_20_C = water_viscosity(20.0)


@dataclass(frozen=True)
class System:
    """One borehole at one static level, with its pipes in series. Heads in m, flows in m³/s."""

    static_level: float
    """Depth of the water at rest, below the ground."""
    lift: float
    """Height of delivery above the ground, plus the pressure wanted at the outlet."""
    drawdown_linear: float = 0.0
    drawdown_quadratic: float = 0.0
    pipes: tuple[Pipe, ...] = ()
    viscosity: float = _VISCOSITY_AT_20_C
    safe_yield: float | None = None
    intake_depth: float | None = None

    def drawdown(self, flow: Flow) -> Flow:
        """Fall of the level in the borehole, by Jacob's equation s = BQ + CQ²."""
        return (self.drawdown_linear + self.drawdown_quadratic * flow) * flow

    def friction(self, flow: Flow) -> Flow:
        """Head lost in all the pipes and fittings."""
        total = 0.0 * flow
        for pipe in self.pipes:
            total = total + pipe.loss(flow, self.viscosity)
        return total

    def head(self, flow: Flow) -> Flow:
        """Total head on the pump."""
        return self.static_level + self.lift + self.drawdown(flow) + self.friction(flow)

    @property
    def max_flow(self) -> float:
        """The most that the source gives; infinite if nothing limits it."""
        return min(math.inf if self.safe_yield is None else self.safe_yield, self._intake_flow)

    @property
    def limit(self) -> Literal["safe yield", "intake"] | None:
        """What sets `max_flow`."""
        most = self.max_flow
        if math.isinf(most):
            return None
        return "safe yield" if most == self.safe_yield else "intake"

    @property
    def _intake_flow(self) -> float:
        """The flow that draws the level down to the pump's intake."""
        if self.intake_depth is None:
            return math.inf
        cover = self.intake_depth - self.static_level
        if cover <= 0:
            return 0.0
        b, c = self.drawdown_linear, self.drawdown_quadratic
        return 2 * cover / (b + math.sqrt(b * b + 4 * c * cover)) if b or c else math.inf

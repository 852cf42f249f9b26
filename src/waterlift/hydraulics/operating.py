"""Where a pump meets its system, for every power that it may be given."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from waterlift.arrays import Array
from waterlift.hydraulics.pump import STEPS, Pump, crossing, top_curve
from waterlift.hydraulics.system import System

__all__ = ["OperatingCurve", "operating_curve", "top_curve"]


@dataclass(frozen=True, eq=False)
class OperatingCurve:
    """Points along the system curve. Power (W) and flow (m³/s) both rise strictly.

    It is empty, and false, when the pump gives no water.
    """

    power: Array
    flow: Array
    head: Array
    voltage: Array | None
    limited_by: Literal["pump", "safe yield", "intake"]

    def __bool__(self) -> bool:
        return self.flow.size > 0

    @property
    def max_flow(self) -> float:
        return float(self.flow[-1]) if self else 0.0

    @property
    def max_power(self) -> float:
        """The input at `max_flow`; more is of no use."""
        return float(self.power[-1]) if self else 0.0

    def flow_at(self, power: Array) -> Array:
        """The flow at each electrical input."""
        if not self:
            return np.zeros(np.shape(power))
        flow: Array = np.interp(power, self.power, self.flow, left=0.0)
        return flow


def operating_curve(pump: Pump, system: System) -> OperatingCurve:
    """From the least power that gives water up to full speed or the source's limit."""
    source = system.max_flow
    highest = min(pump.max_flow, source)
    most = crossing(lambda flow: system.head(flow) - pump.top_head(flow), highest, passes=2)
    limited_by = (system.limit if most >= source else None) or "pump"
    if most <= 0:
        nothing = np.empty(0)
        return OperatingCurve(nothing, nothing, nothing, None, limited_by)
    flow = most * STEPS
    # The last point may lie a rounding error above the pump's curve.
    head = np.minimum(system.head(flow), pump.top_head(flow))
    power = np.maximum.accumulate(pump.power(flow, head))
    rising = power[1:] > power[:-1]
    if not rising.all():
        keep = np.append(rising, True)
        power, flow, head = power[keep], flow[keep], head[keep]
    return OperatingCurve(power, flow, head, pump.voltage(flow, head), limited_by)

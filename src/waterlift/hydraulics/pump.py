"""What every pump can say about itself. Flows in m³/s, heads in m, powers in W."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, Protocol

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import GRAVITY, WATER_DENSITY

Kind = Literal["centrifugal", "displacement"]

STEPS = np.linspace(0.0, 1.0, 32)
"""Shares of a range of flow at which curves are tabulated and searched."""


class Pump(Protocol):
    """A pump with its motor, run at any speed up to its highest."""

    @property
    def name(self) -> str: ...

    @property
    def kind(self) -> Kind: ...

    @property
    def price(self) -> float | None: ...

    @property
    def rated_power(self) -> float:
        """The largest electrical input."""

    @property
    def max_flow(self) -> float:
        """The flow at full speed against no head."""

    def top_head(self, flow: Array) -> Array:
        """The highest head at each flow up to `max_flow`. It never rises with flow."""

    def power(self, flow: Array, head: Array) -> Array:
        """Electrical input; infinite out of reach. It never falls as flow or head rises."""

    def voltage(self, flow: Array, head: Array) -> Array | None:
        """Volts at a DC motor's terminals, if known."""


def hydraulic_power(flow: float, head: float) -> float:
    """The power given to the water, ρgQH."""
    return WATER_DENSITY * GRAVITY * flow * head


def within_reach(pump: Pump, flow: Array, head: Array, power: Array) -> Array:
    """`power`, made infinite at the points beyond the pump's top curve."""
    slack = 1 + 1e-9
    reached = (flow <= pump.max_flow * slack) & (head <= pump.top_head(flow) * slack + 1e-9)
    return np.where(reached, power, np.inf)


def top_curve(pump: Pump) -> tuple[Array, Array]:
    """Flow and head at full speed, for charts."""
    flow = np.linspace(0.0, pump.max_flow, 100)
    return flow, pump.top_head(flow)


def flow_at(pump: Pump, power: float, head: float) -> float:
    """The flow at an electrical input and a fixed head. Power to spare gives the top curve."""

    def excess(flow: Array) -> Array:
        return np.where(pump.power(flow, np.full_like(flow, head)) <= power, -1.0, 1.0)

    return crossing(excess, pump.max_flow, passes=7) if power > 0 else 0.0


def crossing(excess: Callable[[Array], Array], highest: float, passes: int) -> float:
    """The flow up to `highest` at which a rising function passes zero.

    Each pass narrows the range 31 times in one call, which beats a scalar solver in numpy.
    """
    low, high, share = 0.0, highest, 0.0
    for _ in range(passes):
        flow = low + (high - low) * STEPS
        values = excess(flow)
        above = int((values > 0).argmax())
        if values[above] <= 0:
            return high
        if above == 0:
            return low
        low, high = flow[above - 1 : above + 1].tolist()
        under, over = values[above - 1 : above + 1].tolist()
        share = under / (under - over)
    return low + share * (high - low)

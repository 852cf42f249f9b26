"""A typical pump fitted to a duty point, for users who have no maker's table.

Inside, flow, head, speed, torque and power are shares of their values at the duty point.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import SECONDS_PER_HOUR
from waterlift.defaults import Book
from waterlift.errors import InputError, excerpt, suggest
from waterlift.hydraulics.pump import Kind, hydraulic_power, top_curve, within_reach

_RPM = 2900.0
_BEST_SPECIFIC_SPEED = 45.0  # the top of the EU formula; a designer would not go beyond it
_LEAST_SPECIFIC_SPEED = 6.0
_LARGEST_FLOW = 1000.0  # m³/h, beyond which the formula turns down


def pump_efficiency(flow: float, head: float, book: Book) -> float:
    """Hydraulic over shaft power of a centrifugal pump chosen for a flow (m³/s) and head (m).

    The least efficiency at the best point that Regulation (EU) 547/2012, annex III, allows.
    """
    stage = max(min(head, book["pump.stage_head"]), 1e-3)
    specific_speed = _RPM * math.sqrt(flow) / stage**0.75
    x = math.log(min(max(specific_speed, _LEAST_SPECIFIC_SPEED), _BEST_SPECIFIC_SPEED))
    y = math.log(min(max(flow * SECONDS_PER_HOUR, 1e-3), _LARGEST_FLOW))
    percent = 88.59 * x + 13.46 * y - 11.48 * x * x - 0.85 * y * y - 0.38 * x * y
    return max((percent - book["pump.efficiency_constant"]) / 100, book["pump.least_efficiency"])


def motor_efficiency(shaft_power: float, book: Book) -> float:
    """Full-load efficiency of a pump's motor, by its shaft power (W)."""
    powers, efficiencies = zip(*book.get("pump.motor_efficiency"), strict=True)
    return float(np.interp(math.log(max(shaft_power, 1.0)), np.log(powers), efficiencies))


@dataclass(frozen=True, kw_only=True)
class GenericPump(ABC):
    """A pump and motor that meet a duty point at full speed."""

    kind: Kind
    duty_flow: float
    duty_head: float
    efficiency: float
    """From wire to water, at the duty point."""
    motor_efficiency: float
    fixed_loss: float
    """The share of the motor's full-load loss that does not depend on its torque."""
    least_speed: float
    duty_voltage: float | None = None
    price: float | None = None

    @property
    def name(self) -> str:
        return f"Generic {self.kind} pump"

    @property
    def duty_power(self) -> float:
        """Electrical input at the duty point, W."""
        return hydraulic_power(self.duty_flow, self.duty_head) / self.efficiency

    @cached_property
    def rated_power(self) -> float:
        """The largest electrical input, W."""
        return float(self.power(*self._full_load()).max())

    @property
    @abstractmethod
    def max_flow(self) -> float:
        """The flow at full speed against no head, m³/s."""

    @abstractmethod
    def top_head(self, flow: Array) -> Array:
        """The highest head (m) at each flow (m³/s)."""

    @abstractmethod
    def _speed_and_torque(self, flow: Array, head: Array) -> tuple[Array, Array]: ...

    def _full_load(self) -> tuple[Array, Array]:
        """Points among which the input is largest."""
        return top_curve(self)

    def power(self, flow: Array, head: Array) -> Array:
        """Electrical input (W): shaft power, a fixed loss, and a loss with torque squared."""
        speed, torque = self._speed_and_torque(flow / self.duty_flow, head / self.duty_head)
        loss = self.fixed_loss + (1 - self.fixed_loss) * torque * torque
        share = self.motor_efficiency * speed * torque + (1 - self.motor_efficiency) * loss
        return within_reach(self, flow, head, self.duty_power * share)

    def voltage(self, flow: Array, head: Array) -> Array | None:
        """Volts of a permanent-magnet motor: its back EMF plus the drop in its windings."""
        if self.duty_voltage is None:
            return None
        speed, torque = self._speed_and_torque(flow / self.duty_flow, head / self.duty_head)
        drop = (1 - self.motor_efficiency) * (1 - self.fixed_loss)
        return self.duty_voltage * ((1 - drop) * speed + drop * torque)


@dataclass(frozen=True, kw_only=True)
class _Centrifugal(GenericPump):
    """Head and torque are parabolas in flow, scaled by the affinity laws; best at the duty."""

    shutoff_head: float
    shutoff_power: float

    @property
    def max_flow(self) -> float:
        return self.duty_flow * math.sqrt(self.shutoff_head / (self.shutoff_head - 1))

    def top_head(self, flow: Array) -> Array:
        return self.duty_head * self.shutoff_head * (1 - (flow / self.max_flow) ** 2)

    def _speed_and_torque(self, flow: Array, head: Array) -> tuple[Array, Array]:
        droop = self.shutoff_head - 1
        squared = (head + droop * flow * flow) / self.shutoff_head
        speed = np.sqrt(np.maximum(squared, self.least_speed**2))
        # These two make the torque 1, and the pump's efficiency level, at the duty point.
        bend = self.shutoff_power - 2 * droop
        rise = 1 - self.shutoff_power - bend
        return speed, (self.shutoff_power * speed + rise * flow) * speed + bend * flow * flow


@dataclass(frozen=True, kw_only=True)
class _Displacement(GenericPump):
    """Flow goes with speed, less a slip that grows with head; torque goes with head."""

    slip: float
    friction: float
    head_margin: float

    @property
    def max_flow(self) -> float:
        return self.duty_flow * (1 + self.slip)

    def top_head(self, flow: Array) -> Array:
        share = (self.max_flow - flow) / (self.slip * self.duty_flow)
        return self.duty_head * np.minimum(share, self.head_margin)

    def _speed_and_torque(self, flow: Array, head: Array) -> tuple[Array, Array]:
        head = np.maximum(head, 0.0)
        speed = np.maximum((flow + self.slip * head) / (1 + self.slip), self.least_speed)
        return speed, self.friction + (1 - self.friction) * head

    def _full_load(self) -> tuple[Array, Array]:
        flow = np.array([self.max_flow - self.slip * self.head_margin * self.duty_flow])
        return flow, self.top_head(flow)


def generic_pump(
    flow: float,
    head: float,
    book: Book,
    *,
    kind: str = "centrifugal",
    efficiency: float | None = None,
    voltage: float | None = None,
) -> GenericPump:
    """The pump that gives `flow` (m³/s) against `head` (m) at full speed.

    `efficiency` is from wire to water at that point; without it, one typical of the size is used.
    `voltage` gives the pump a DC motor wound for that voltage there, for direct coupling.
    """
    if not (0 < flow < math.inf and 0 < head < math.inf):
        raise InputError(
            "A pump cannot be chosen for no flow or no head", "Check the demand and the levels"
        )
    if efficiency is not None and not 0 < efficiency <= 1:
        raise InputError(f"A pump's efficiency cannot be {efficiency:g}", "Write it like 0.45")
    duty: dict[str, Any] = {"duty_flow": flow, "duty_head": head, "duty_voltage": voltage}
    if kind == "centrifugal":
        bare = None if efficiency else pump_efficiency(flow, head, book)
        return _Centrifugal(
            kind="centrifugal",
            shutoff_head=book["pump.shutoff_head"],
            shutoff_power=book["pump.shutoff_power"],
            **(duty | _motor(hydraulic_power(flow, head), bare, efficiency, book)),
        )
    if kind == "displacement":
        friction = book["pump.displacement_friction_head"] / (
            book["pump.displacement_friction_head"] + head
        )
        bare = None if efficiency else book["pump.displacement_best_efficiency"] * (1 - friction)
        return _Displacement(
            kind="displacement",
            slip=book["pump.displacement_slip"],
            friction=friction,
            head_margin=book["pump.displacement_head_margin"],
            **(duty | _motor(hydraulic_power(flow, head), bare, efficiency, book)),
        )
    raise InputError(
        f"{excerpt(kind)} is not a kind of pump", suggest(kind, ("centrifugal", "displacement"))
    )


def _motor(water: float, bare: float | None, overall: float | None, book: Book) -> dict[str, Any]:
    """The motor's figures, from the efficiency of either the bare pump or the whole set."""
    if bare is not None:
        motor = motor_efficiency(water / bare, book)
        overall = bare * motor
    else:
        assert overall is not None
        # The pump keeps at least half of the losses that a stated efficiency allows.
        motor = max(motor_efficiency(water / math.sqrt(overall), book), math.sqrt(overall))
    return {
        "efficiency": overall,
        "motor_efficiency": motor,
        "fixed_loss": book["pump.motor_fixed_loss"],
        "least_speed": book["pump.least_speed"],
    }

"""A pump known by its maker's curves."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from waterlift.arrays import Array
from waterlift.defaults import Book
from waterlift.hydraulics.curves import (
    Curve,
    centrifugal_surface,
    displacement_surface,
    whole_centrifugal,
    whole_displacement,
)
from waterlift.hydraulics.pump import Kind, hydraulic_power, within_reach

Drive = Literal["dc", "ac"]
Setting = Literal["voltage", "frequency", "speed", "power"]

_CELLS = 96


@dataclass(frozen=True, eq=False)
class TablePump:
    """A pump read between and below its maker's curves. Build one with `table_pump`.

    Power is tabulated once over flow and the root of head, and made to rise with both, so that
    rounding in the maker's figures never lets more head or less power give more water.
    """

    name: str
    kind: Kind
    drive: Drive
    curves: tuple[Curve, ...]
    """The maker's own points, lowest curve first."""
    setting: Setting | None
    """What differs from curve to curve; None for a lone curve with no label."""
    least_speed: float
    part_load: float
    """Below the curves: a centrifugal's power exponent, or a displacement pump's stall share."""
    price: float | None = None
    warnings: tuple[str, ...] = ()

    @cached_property
    def rated_power(self) -> float:
        """The largest electrical input in the table, W."""
        return max(float(curve.power.max()) for curve in self.curves)

    @cached_property
    def best_efficiency(self) -> float:
        """The highest efficiency from wire to water among the table's points."""
        most = max(float((c.flow * c.head / c.power).max()) for c in self.curves)
        return hydraulic_power(most, 1.0)

    @cached_property
    def max_flow(self) -> float:
        """The flow at full speed against no head, m³/s."""
        return float(self._top[0][-1])

    @cached_property
    def max_head(self) -> float:
        """The highest head, m."""
        return float(self._top[1][0])

    def top_head(self, flow: Array) -> Array:
        """The highest head (m) at each flow (m³/s)."""
        head: Array = np.interp(flow, *self._top)
        return head

    def power(self, flow: Array, head: Array) -> Array:
        """Electrical input (W); infinite out of reach."""
        power = np.minimum(self._look_up(self._grids[0], flow, head) ** 3, self.rated_power)
        return within_reach(self, flow, head, power)

    def voltage(self, flow: Array, head: Array) -> Array | None:
        """Volts at the motor, if the curves are those of a DC pump by voltage."""
        if self.setting != "voltage" or self.drive != "dc":
            return None
        return np.minimum(self._look_up(self._grids[1], flow, head), self.curves[-1].setting)

    def covers(self, flow: float, head: float) -> bool:
        """Whether a point lies among the maker's own, give or take 2 %, and not beyond them."""
        lowest, top = self.curves[0], self.curves[-1]
        order = np.argsort(lowest.head)
        least = np.interp(head, lowest.head[order], lowest.flow[order])
        return bool(
            flow >= 0.98 * least
            and 0.98 * min(c.head.min() for c in self.curves) <= head <= 1.02 * top.head.max()
        )

    @cached_property
    def _whole(self) -> list[Curve]:
        whole = whole_centrifugal if self.kind == "centrifugal" else whole_displacement
        return [whole(curve) for curve in self.curves]

    @cached_property
    def _top(self) -> tuple[Array, Array]:
        top = self._whole[-1]
        order = np.argsort(top.flow, kind="stable")
        return top.flow[order], top.head[order]

    @cached_property
    def _grids(self) -> tuple[Array, Array]:
        """The cube root of power, which is nearly straight in these axes, and the setting."""
        steps = np.linspace(0.0, 1.0, _CELLS + 1)
        flow, head = np.meshgrid(self.max_flow * steps, self.max_head * steps**2, indexing="ij")
        least = self.least_speed
        # A point below the least speed costs what it would at that speed.
        if self.kind == "centrifugal":
            head = np.maximum(head, least**2 * self.top_head(flow / least))
            power, setting = centrifugal_surface(self._whole, flow, head, self.part_load)
        else:
            top = self._whole[-1]
            flow = np.maximum(flow, least * np.interp(head, top.head, top.flow))
            power, setting = displacement_surface(self._whole, flow, head, self.part_load)
        rising = np.maximum.accumulate(np.maximum.accumulate(power, axis=0), axis=1)
        return np.cbrt(rising).ravel(), setting.ravel()

    def _look_up(self, grid: Array, flow: Array, head: Array) -> Array:
        last = _CELLS - 1e-9
        x = np.minimum(np.maximum(flow, 0.0) * (_CELLS / self.max_flow), last)
        y = np.minimum(np.sqrt(np.maximum(head, 0.0) * (_CELLS**2 / self.max_head)), last)
        row, column = x.astype(np.intp), y.astype(np.intp)
        x, y = x - row, y - column
        corner = row * (_CELLS + 1) + column
        a, b, c, d = (grid[corner + step] for step in (0, 1, _CELLS + 1, _CELLS + 2))
        near, far = a + (b - a) * y, c + (d - c) * y
        value: Array = near + (far - near) * x
        return value


def detect_kind(curve: Curve) -> Kind:
    """A displacement pump keeps most of its flow, and draws much more power, as the head rises."""
    low, high = curve.head.argmin(), curve.head.argmax()
    flow_lost = 1 - curve.flow[high] / curve.flow.max()
    head_span = 1 - curve.head[low] / curve.head[high]
    stiff = flow_lost < 0.75 * head_span and curve.power[high] > 1.15 * curve.power[low]
    return "displacement" if stiff else "centrifugal"


def table_pump(
    name: str,
    curves: tuple[Curve, ...],
    book: Book,
    *,
    setting: Setting | None = "voltage",
    kind: Kind | None = None,
    drive: Drive = "dc",
    price: float | None = None,
    warnings: tuple[str, ...] = (),
) -> TablePump:
    """The pump of some curves, each with two points or more. The kind is detected if not given.

    A curve that the maker gives below the usual least speed shows that the pump runs there.
    """
    curves = tuple(sorted(curves, key=lambda curve: curve.setting))
    kind = kind or detect_kind(curves[-1])
    least = book["pump.least_speed_ac" if drive == "ac" else "pump.least_speed"]
    ratio = curves[0].setting / curves[-1].setting
    least = min(least, ratio ** (1 / 3) if setting == "power" else ratio)
    part_load = book[
        "pump.power_exponent" if kind == "centrifugal" else "pump.displacement_stall_power"
    ]
    return TablePump(name, kind, drive, curves, setting, least, part_load, price, warnings)

"""How one meter follows another, learnt from the sheet itself."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from waterlift.arrays import Array
from waterlift.field import robust
from waterlift.field.sheet import Indices


@dataclass(frozen=True)
class Relation:
    """Each period's expected output: gain × (base × seconds + slope × input) / weight."""

    base: float
    slope: float
    gain: Array
    weight: Array
    scatter: float
    """Of one period's output, as a share."""
    least: float
    """The rate of weighted output below which the scatter no longer shrinks."""
    grain: tuple[float, float]
    """The resolution of the input and of the output."""
    idle: float
    """The rate of input below which a pump may well stand still."""

    def expect(self, a: int, b: int, amount: float, seconds: float) -> tuple[float, float]:
        """The output between rows a and b for an input, and its standard deviation."""
        gain, weight = float(self.gain[a:b].mean()), float(self.weight[a:b].mean())
        output = max(gain * (self.base * seconds + self.slope * amount), 0.0)
        noise = self.scatter * max(output, self.least * seconds) / (b - a) ** 0.5
        rounding = self.slope * self.grain[0] + weight * self.grain[1]
        return output / weight, float(np.hypot(noise, rounding / 2)) / weight + 1e-300

    def input_for(self, a: int, b: int, output: float, seconds: float) -> float:
        """The reverse of `expect`."""
        weighted = output * float(self.weight[a:b].mean() / self.gain[a:b].mean())
        return max((weighted - self.base * seconds) / self.slope, 0.0)


def learn(
    inputs: Array,
    outputs: Array,
    seconds: Array,
    weight: Array,
    blocks: Indices,
    grain: tuple[float, float],
    floor: float,
    curved: bool,
    by_input: bool = False,
) -> Relation | None:
    """The relation of most periods; None if too few are sound.

    `weight` is the head, for water. A `curved` relation, as with sun or wind, need not pass
    through zero. What the line leaves is followed in order of time, or else `by_input`.
    """
    x, y = robust.divide(inputs, seconds), robust.divide(outputs * weight, seconds)
    rows = np.flatnonzero((x > 0) & (y > 0))
    if rows.size < 3:
        return None
    x, y = x[rows], y[rows]
    base, slope = 0.0, float(np.median(y / x))
    if curved and rows.size >= 6:
        line = robust.median_line(x, y)
        if line[1] > 0 and robust.spread(y - line[0] - line[1] * x) < robust.spread(y - slope * x):
            base, slope = line
    least = float(np.median(y)) * (1.0 if curved else 0.3)
    fitted = base + slope * x
    scale = np.maximum(fitted, least)
    ratio = np.where(fitted > 0.3 * least, robust.divide(y, fitted), 1.0)
    groups = [np.argsort(x)] if by_input else _groups(blocks[rows])
    local = np.ones(rows.size)
    for group in groups:
        if group.size >= 3:
            local[group] = robust.running_median(ratio[group])
    residuals = (y - local * fitted) / np.maximum(scale * local, least)
    # A median is one of its own values, whose residual of zero says nothing of the scatter.
    scatter = max(robust.spread(residuals[np.abs(residuals) > 1e-12]), floor)
    if rows.size < 8:
        scatter = max(min(scatter, 1.5 * robust.spread(residuals)), floor * (1 + 4 / rows.size))
    gain = np.interp(np.arange(inputs.size), rows, local)
    idle = float(np.median(x)) if by_input else 0.0
    return Relation(base, slope, gain, np.maximum(weight, 1e-6), scatter, least, grain, idle)


def _groups(blocks: Indices) -> list[Indices]:
    return np.split(np.arange(blocks.size), np.flatnonzero(np.diff(blocks)) + 1)

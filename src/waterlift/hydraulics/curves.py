"""A maker's curves, and the power and voltage at points between and below them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from waterlift.arrays import Array

_SAMPLES = 120
_TINY = 1e-12


@dataclass(frozen=True, eq=False)
class Curve:
    """A pump's flow (m³/s), head (m) and electrical input (W) at one setting.

    The setting is a voltage, a frequency, a speed or a power, as the table has it.
    """

    setting: float
    flow: Array
    head: Array
    power: Array


def _falling(curve: Curve) -> Curve:
    """The points in order of flow, each flow once, with a hump in the head cut off."""
    order = np.lexsort((curve.head, curve.flow))
    flow, first = np.unique(curve.flow[order], return_index=True)
    head = np.minimum.accumulate(curve.head[order][first])
    return Curve(curve.setting, flow, head, curve.power[order][first])


def _smooth(x: Array, y: Array, at: Array) -> Array:
    """Cubic interpolation that never overshoots its points (Fritsch and Butland, 1984).

    scipy has it too, but takes longer to load than a whole search takes to run.
    """
    width = np.diff(x)
    secant = np.diff(y) / width
    slope = np.gradient(y, x, edge_order=2 if x.size > 2 else 1)
    before, after = np.append(secant[0], secant), np.append(secant, secant[-1])
    bound = 3 * np.minimum(np.abs(before), np.abs(after))
    slope = np.where((before * after > 0) & (slope * after > 0), slope.clip(-bound, bound), 0.0)
    i = (np.searchsorted(x, at) - 1).clip(0, x.size - 2)
    t = (at - x[i]) / width[i]
    bow = (1 - t) * (slope[i] - secant[i]) - t * (slope[i + 1] - secant[i])
    values: Array = y[i] + width[i] * t * (secant[i] + (1 - t) * bow)
    return values


def whole_centrifugal(curve: Curve) -> Curve:
    """The curve from no flow to no head, finely sampled.

    Missing ends follow the parabola H = a − bQ², at the power of the last point given.
    """
    curve = _falling(curve)
    flow, head, power = curve.flow, curve.head, curve.power
    overall = (head[0] - head[-1]) / (flow[-1] ** 2 - flow[0] ** 2)
    droop = -np.diff(head) / np.diff(flow**2)
    if flow[0] > 0:
        # The steeper droop near shut-off would promise more head, so take the flatter.
        shutoff = head[0] + min(droop[0], overall) * flow[0] ** 2
        flow, head, power = (
            np.append(0.0, flow),
            np.append(shutoff, head),
            np.append(power[0], power),
        )
    if head[-1] > 1e-6 * head[0]:
        runout = np.sqrt(flow[-1] ** 2 + head[-1] / max(droop[-1], overall, _TINY))
        flow, head, power = (
            np.append(flow, runout),
            np.append(head, 0.0),
            np.append(power, power[-1]),
        )
    fine = np.union1d(flow, flow[-1] * np.sin(np.linspace(0, np.pi / 2, _SAMPLES)))
    heads = np.minimum.accumulate(_smooth(flow, head, fine).clip(0.0))
    return Curve(curve.setting, fine, heads, _smooth(flow, power, fine))


def whole_displacement(curve: Curve) -> Curve:
    """The curve in order of head, from no head to the highest given, with its flow falling."""
    order = np.lexsort((curve.flow, curve.head))
    head, first = np.unique(curve.head[order], return_index=True)
    flow, power = np.minimum.accumulate(curve.flow[order][first]), curve.power[order][first]
    if head[0] > 0:
        flow, head, power = (
            np.append(flow[0], flow),
            np.append(0.0, head),
            np.append(power[0], power),
        )
    # A flow that does not change with head still has to name one head on the top curve.
    return Curve(curve.setting, flow * (1 - 1e-7 * head / head[-1]), head, power)


def _across(at: Array, knots: Array, values: Array) -> Array:
    """Interpolate between curves (the first axis) at every point, going straight on at the ends."""
    index = (at > knots[1:-1]).sum(axis=0)[None]
    x0, x1, y0, y1 = (
        np.take_along_axis(array, index + step, axis=0)[0]
        for array in (knots, values)
        for step in (0, 1)
    )
    result: Array = y0 + (y1 - y0) * (at - x0) / np.maximum(x1 - x0, _TINY)
    return result


def centrifugal_surface(
    curves: Sequence[Curve], flow: Array, head: Array, exponent: float
) -> tuple[Array, Array]:
    """Power and setting at each point, from whole curves in ascending order.

    By the affinity laws a change of speed moves a point along a line of constant √H/Q. Each curve
    is read where that line cuts it, and the distance along the line stands for speed. Between two
    curves power is a fixed loss plus a cube of speed. Below the lowest it goes as speed to the
    power that the two lowest curves show, or to `exponent` if there is one curve.
    """
    top = curves[-1]

    def polar(flow: Array, head: Array) -> tuple[Array, Array]:
        x, y = flow / top.flow[-1], np.sqrt(head / top.head[0])
        return np.arctan2(x, y), np.log(np.maximum(np.hypot(x, y), _TINY))

    angle, radius = polar(flow, head)
    radii, powers = [], []
    for curve in curves:
        angles, distances = polar(curve.flow, curve.head)
        radii.append(np.interp(angle, angles, distances))
        powers.append(np.interp(angle, angles, np.log(curve.power)))
    settings = [np.full_like(radius, np.log(curve.setting)) for curve in curves]
    if len(curves) > 1:
        gap = np.maximum(radii[1] - radii[0], _TINY)
        exponent = float(np.median((powers[1] - powers[0]) / gap).clip(2.0, 3.0))
    # One curve more at each end, a factor e away in speed, carries the extrapolation.
    knots = np.stack([radii[0] - 1, *radii, radii[-1] + 1])
    knots = np.minimum.accumulate(knots[::-1], axis=0)[::-1]
    logs = np.stack([powers[0] - exponent, *powers, powers[-1] + exponent])
    power = np.where(
        (knots[1] < radius) & (radius < knots[-2]),
        _across(np.exp(3 * radius), np.exp(3 * knots), np.exp(logs)),
        np.exp(_across(radius, knots, logs)),
    )
    setting = _across(radius, knots, np.stack([settings[0] - 1, *settings, settings[-1] + 1]))
    return power, np.exp(setting)


def displacement_surface(
    curves: Sequence[Curve], flow: Array, head: Array, stall: float
) -> tuple[Array, Array]:
    """Power and setting at each point, from whole curves in ascending order.

    At one head the torque is fixed, so power and voltage are straight lines in flow between the
    curves. Below the lowest they fall to the share `stall` of its values at no flow.
    """
    top = curves[-1]
    flows = [np.interp(head, top.head, top.flow)]
    powers = [np.interp(head, top.head, top.power)]
    for curve, above in zip(curves[-2::-1], curves[:0:-1], strict=True):
        # Beyond its last head, a curve keeps its distance from the one above.
        end = np.minimum(head, curve.head[-1])
        lost = np.interp(end, above.head, above.flow) - flows[0]
        gained = powers[0] / np.interp(end, above.head, above.power)
        flows.insert(0, np.minimum(np.interp(head, curve.head, curve.flow) - lost, flows[0]))
        powers.insert(0, np.interp(head, curve.head, curve.power) * gained)
    settings = [np.full_like(flow, curve.setting) for curve in curves]
    knots = np.stack([np.minimum(flows[0], 0.0), *flows, flows[-1] + top.flow[0]])

    def across(values: list[Array]) -> Array:
        return _across(flow, knots, np.stack([stall * values[0], *values, 2 * values[-1]]))

    return across(powers), across(settings)

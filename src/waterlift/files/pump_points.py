"""From the points of a pump table to its curves, with the checks that catch a slip of the pen."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from waterlift.errors import InputError
from waterlift.hydraulics.curves import Curve
from waterlift.hydraulics.table_pump import Setting

_UNITS: dict[Setting, str] = {"frequency": " Hz", "voltage": " V", "speed": "", "power": " W"}
# A curve may have a hump, and its figures are rounded: only more than this share is a conflict.
_SLACK = 0.08
_SPIKE = 1.15
_FEW_POINTS = 5  # so far apart that the true peak of power looks like a spike


@dataclass(frozen=True)
class Point:
    """One row, in SI."""

    line: int
    flow: float
    head: float
    power: float
    settings: dict[Setting, float]


def gather_curves(points: list[Point], warnings: list[str]) -> tuple[list[Curve], Setting | None]:
    """The curves in ascending order, and what differs between them."""
    setting = _setting(points)
    groups = _groups(points, setting)
    curves = []
    for value, group in groups.items():
        name = "The curve" if setting is None else f"The curve for {value:g}{_UNITS[setting]}"
        group = _one_curve(group, name, warnings)
        if len({p.head for p in group}) < 2 or not any(p.flow > 0 for p in group):
            raise InputError(
                f"{name} has fewer than two different heads, or no flow",
                "Check this row, or give more points of the curve",
                place=f"line {group[0].line}",
            )
        warnings += _spikes(group) if len(group) > _FEW_POINTS else ()
        curves.append(Curve(value, *np.array([(p.flow, p.head, p.power) for p in group]).T))
    for (lower, upper), group in zip(pairwise(curves), groups.values(), strict=False):
        if _mean_gain(lower, upper) <= 0:
            raise InputError(
                f"The curve for {lower.setting:g} gives no less water than the one for "
                f"{upper.setting:g}",
                f"Check the {setting} of both",
                place=f"line {group[0].line}",
            )
    return curves, setting


def _groups(points: list[Point], setting: Setting | None) -> dict[float, list[Point]]:
    def value(point: Point) -> float:
        return 1.0 if setting is None else point.settings[setting]

    return {key: list(group) for key, group in groupby(sorted(points, key=value), value)}


def _setting(points: list[Point]) -> Setting | None:
    """The column that holds steady along each curve, if there is one."""
    sizes = {key: len(_groups(points, key)) for key in _UNITS if key in points[0].settings}
    steady = [key for key, size in sizes.items() if 2 * size <= len(points)]
    several = [key for key in steady if sizes[key] > 1]
    # Along one curve, rounded powers and speeds repeat too.
    if not _conflict(points):
        several = [key for key in several if key in ("frequency", "voltage")]
    lone = [key for key in steady if sizes[key] == 1]
    if lone:
        several = [key for key in several if key != "power" or _all_curves(points)]
    return next(iter(several + lone), None)


def _all_curves(points: list[Point]) -> bool:
    return all(len(group) > 2 for group in _groups(points, "power").values())


def _conflict(points: list[Point]) -> tuple[Point, Point] | None:
    """Two points that cannot lie on one curve: the second has more flow and no less head."""
    flow, head = np.array([(p.flow, p.head) for p in points]).T
    more_flow = (flow - flow[:, None]) / (flow.max() or 1)
    more_head = (head - head[:, None]) / (head.max() or 1)
    # Only near shut-off is a curve level, so that one head has two flows.
    level = (more_head == 0) & (flow[:, None] > 0.5 * flow.max())
    clash = np.where(level, more_flow, np.minimum(more_flow, more_head))
    first, second = np.unravel_index(clash.argmax(), clash.shape)
    return (points[first], points[second]) if clash.max() > _SLACK else None


def _one_curve(points: list[Point], name: str, warnings: list[str]) -> list[Point]:
    """The points, if they make one curve; of several blocks under one label, the weakest."""
    clash = _conflict(points)
    if clash is None:
        return points
    blocks = _blocks(points)
    if len(blocks) > 1 and all(len(block) > 2 and not _conflict(block) for block in blocks):
        kept = min(
            blocks, key=lambda block: max(p.flow for p in block) * max(p.head for p in block)
        )
        starts = " and ".join(str(block[0].line) for block in blocks)
        warnings.append(
            f"{name} is given {len(blocks)} times with different flows, from lines {starts}. "
            f"Only the one with the least water, from line {kept[0].line}, is used: "
            "check how the others should be labelled."
        )
        return kept
    raise InputError(
        f"{name} has more flow here than on line {clash[0].line}, with no less head",
        "Check both rows. Several curves need a column of voltage, frequency, speed or power",
        place=f"line {clash[1].line}",
    )


def _blocks(points: list[Point]) -> list[list[Point]]:
    """Runs of rows in which the head goes one way; or else each head's first, second… row."""
    blocks = [[points[0]]]
    for point in points[1:]:
        run = blocks[-1]
        if (point.head - run[-1].head) * (run[-1].head - run[0].head) < 0:
            blocks.append([point])
        else:
            run.append(point)
    if len(blocks) > 1:
        return blocks
    rows = [list(group) for _, group in groupby(points, lambda point: point.head)]
    if len({len(group) for group in rows}) > 1:
        return blocks
    return [list(block) for block in zip(*rows, strict=True)]


def _spikes(points: list[Point]) -> list[str]:
    """A warning for each power that stands far out from those on both sides of it."""
    along = sorted(points, key=lambda point: (point.head, -point.flow))
    return [
        f"The power on line {point.line} ({point.power:,.0f} W) is far from its neighbours' "
        f"({before.power:,.0f} and {after.power:,.0f} W). It is used as written: check it."
        for before, point, after in zip(along, along[1:], along[2:], strict=False)
        if point.power > _SPIKE * max(before.power, after.power)
        or point.power < min(before.power, after.power) / _SPIKE
    ]


def _mean_gain(lower: Curve, upper: Curve) -> float:
    """How much more flow the upper curve gives, over the heads of the lower."""
    order = np.argsort(upper.head)
    above = np.interp(lower.head, upper.head[order], upper.flow[order], left=np.inf)
    return float(np.mean(above - lower.flow))

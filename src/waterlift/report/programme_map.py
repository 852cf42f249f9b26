"""A map of a programme's points, which needs no tiles and no network."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.ticker import FuncFormatter

from waterlift.report.charts.canvas import WIDTH, chart
from waterlift.report.charts.looks import INK, Look
from waterlift.wording import figure

_HEIGHT = 270
_ASPECT = (WIDTH - 57) / _HEIGHT
_KM_PER_DEGREE = 111.2
_LEAST_DEGREES = 0.02
_CELLS = 70
_CROWD = 1500


class Layer(NamedTuple):
    """Points that are drawn alike, as longitude, latitude, longitude, latitude and so on."""

    label: str
    look: Look
    points: Sequence[float]
    hollow: bool = False


def points_map(title: str, layers: Sequence[Layer]) -> str:
    """The layers on a grid of degrees, each above the one before; "" if there are no points."""
    layers = [layer for layer in layers if layer.points]
    if not layers:
        return ""
    places = [np.array(layer.points).reshape(-1, 2) for layer in layers]
    east = np.concatenate(places)[:, 0]
    if np.ptp(east % 360) < np.ptp(east) - 1:  # islands on both sides of 180°
        for points in places:
            points[:, 0] %= 360
    everything = np.concatenate(places)
    middle = (everything.min(axis=0) + everything.max(axis=0)) / 2
    squeeze = max(math.cos(math.radians(middle[1])), 0.05)
    wide, high = np.ptp(everything, axis=0)
    high = 1.25 * max(high, wide * squeeze / _ASPECT, _LEAST_DEGREES)
    span = np.array([high * _ASPECT / squeeze, high])
    corner = middle - span / 2
    crowded = len(everything) > _CROWD
    with chart(title, "Longitude, ° east", "Latitude, ° north", _HEIGHT) as drawn:
        axes = drawn.axes
        for layer, points in zip(layers, places, strict=True):
            shown = points
            if crowded:  # of points that would hide each other, one is enough
                cells = np.floor((points - corner) / span * _CELLS)
                shown = points[np.unique(cells, axis=0, return_index=True)[1]]
            (marks,) = axes.plot(
                *shown.T,
                linestyle="none",
                marker=layer.look.marker,
                markersize=3.5 if len(everything) > 200 else 7,
                markerfacecolor="none" if layer.hollow else layer.look.colour,
                markeredgecolor=layer.look.colour,
            )
            drawn.key(marks, f"{layer.label} ({len(points):,})")
        axes.set(xlim=(corner[0], corner[0] + span[0]), ylim=(corner[1], corner[1] + span[1]))
        axes.xaxis.set_major_formatter(FuncFormatter(_longitude))
        axes.grid(True, axis="both")
        _scale_bar(axes, span[0] * squeeze * _KM_PER_DEGREE)
        return drawn.svg()


def _longitude(degrees: float, _: object) -> str:
    return figure(round(degrees - 360 * (degrees > 180), 6), 6).replace("-", "−")


def _scale_bar(axes: Any, width_km: float) -> None:
    power = 10 ** math.floor(math.log10(width_km / 4))
    length = max(step * power for step in (1, 2, 5) if step * power <= width_km / 4 * 1.001)
    end = 0.03 + length / width_km
    axes.plot([0.03, end], [0.035] * 2, color=INK, solid_capstyle="butt", transform=axes.transAxes)
    axes.text(end + 0.015, 0.02, f"{figure(length)} km", transform=axes.transAxes)

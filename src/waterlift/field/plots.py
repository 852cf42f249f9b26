"""Charts of one figure against another, with curves fitted to the sound periods."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from numpy.polynomial import Polynomial

from waterlift.arrays import Array
from waterlift.field.figures import NAMES, label
from waterlift.field.kind import Figures
from waterlift.field.periods import Periods
from waterlift.field.result import Curve, Plot, Point

_SHAPES = {1: "Fitted line", 2: "Fitted parabola"}


def points(x: Array, y: Array) -> tuple[Point, ...]:
    """The pairs in which both numbers are known."""
    known = np.isfinite(x) & np.isfinite(y)
    return tuple(zip(x[known].tolist(), y[known].tolist(), strict=True))


def varies(values: Array) -> bool:
    """Whether a figure covers enough ground for a curve against it to mean something."""
    known = values[np.isfinite(values)]
    return bool(known.size > 2 and np.ptp(known) > 0.15 * np.abs(known).max())


def fit(x: Array, y: Array, degree: int) -> Polynomial | None:
    """A least-squares polynomial, of lower degree if the points are few; None if too few."""
    known = np.isfinite(x) & np.isfinite(y)
    x, y = x[known], y[known]
    if not degree or not varies(x):
        return None
    levels = np.unique(np.round(8 * (x - x.min()) / np.ptp(x))).size
    return Polynomial.fit(x, y, min(degree, levels - 1, x.size - 2)).convert()


def scatter(periods: Periods, figures: Figures, x: str, y: str, degree: int = 0) -> Plot | None:
    """One figure against another; None if either was not measured."""
    if x not in figures or y not in figures:
        return None
    across, up, sound = figures[x], figures[y], periods.sound
    good = points(across[sound], up[sound])
    if not good:
        return None
    curves = []
    if (line := fit(across[sound], up[sound], degree)) is not None:
        grid = np.linspace(min(good)[0], max(good)[0], 25)
        curves.append(Curve(_SHAPES.get(line.degree(), "Mean"), points(grid, line(grid))))
    title = f"{NAMES[y][0]} against {NAMES[x][0].lower()}"
    doubtful = points(across[~sound], up[~sound])
    return Plot(title, label(x), label(y), good, doubtful, tuple(curves))


def scatters(
    periods: Periods, figures: Figures, wanted: Iterable[tuple[str, str, int]]
) -> tuple[Plot, ...]:
    """The charts, each given as x, y and the degree of its curve, that the figures allow."""
    return tuple(filter(None, (scatter(periods, figures, *chart) for chart in wanted)))


def histogram(title: str, key: str, values: Array, edges: Array, counting: str) -> Plot:
    """How many values fall between each pair of edges."""
    counts, _ = np.histogram(values[np.isfinite(values)], edges)
    bars = tuple(
        (f"{low:.3g}–{high:.3g}", float(count))
        for low, high, count in zip(edges, edges[1:], counts, strict=False)
    )
    return Plot(title, label(key), counting, bars=bars)

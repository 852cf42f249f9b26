"""The plots of a field test."""

from __future__ import annotations

from waterlift.field.result import Plot
from waterlift.report.charts.canvas import chart
from waterlift.report.charts.looks import ALARM, INK, look_of

_CROWD = 200
_MOST_POINTS = 1500


def field_chart(plot: Plot, technology: str = "") -> str:
    """One plot: its points, doubtful ones apart, with curves and the normal range; or its bars."""
    look = look_of(technology)
    with chart(plot.title, plot.x_label, plot.y_label) as drawn:
        axes = drawn.axes
        if plot.bars:
            names, heights = zip(*plot.bars, strict=True)
            axes.bar(range(len(names)), heights, 0.8, color=look.colour)
            whole = all(height == round(height) for height in heights)
            axes.locator_params(axis="y", integer=whole)
            step = -(-len(names) * (max(map(len, names)) + 2) // 48)
            axes.set_xticks(range(0, len(names), step), names[::step])
        for points, label, style in (
            (
                plot.points,
                "Sound periods",
                {"marker": look.marker, "color": look.colour, "mec": INK, "mew": 0.4},
            ),
            (plot.doubtful, "Doubtful", {"marker": "x", "color": ALARM, "mew": 1.5}),
        ):
            if points:
                step = -(-len(points) // _MOST_POINTS)
                size = 2.5 if len(points) > _CROWD else 5.5
                across, up = zip(*points[::step], strict=True)
                (dots,) = axes.plot(across, up, linestyle="", markersize=size)
                dots.update(style)
                drawn.key(dots, label if step == 1 else f"{label}, one in {step}")
        for index, curve in enumerate(c for c in plot.curves if c.points):
            across, up = zip(*curve.points, strict=True)
            dashes = ("-", "--", ":")[index % 3]
            drawn.key(axes.plot(across, up, dashes, color=INK, linewidth=1.2)[0], curve.label)
        if plot.band:
            drawn.key(axes.axhspan(*plot.band, color="#dfeee4", zorder=0), "Normal range")
        low, high = axes.get_ylim()
        if axes.dataLim.y0 >= 0:
            axes.set_ylim(0, high + 0.05 * max(low, 0))
        return drawn.svg()

"""Charts of how sure the recommendation is."""

from __future__ import annotations

import math

from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

from waterlift.planning.inputs import shown
from waterlift.planning.sensitivity import Sensitivity, TechnologyMap
from waterlift.planning.uncertainty import Uncertainty
from waterlift.report.charts.canvas import BAR, MOST_BARS, ROW, chart
from waterlift.report.charts.looks import ALARM, INK, MUTED, look_of, tint
from waterlift.wording import figure


def tornado_chart(result: Sensitivity, technology: str = "") -> str:
    """The recommended option's cost at both ends of each input's range."""
    best, swings = result.recommended, result.swings[:MOST_BARS]
    middle = result.costs.get(best or "")
    if best is None or middle is None or not swings:
        return ""
    colour = look_of(technology).colour
    measure = "Cost of a m³" if result.measure == "unit_cost" else "Life-cycle cost"
    label, height = f"{measure}, {result.currency}", ROW * len(swings)
    with chart(f"Tornado chart for {best}", label, height=height) as drawn:
        axes, marks = drawn.axes, {}
        for row, swing in enumerate(swings):
            ends = [(swing.low, tint(colour)), (swing.high, colour)]
            # The shorter bar is drawn last, in case both lie on one side.
            ends.sort(key=lambda end: -abs((end[0].costs.get(best) or middle) - middle))
            for end, fill in ends:
                cost = end.costs.get(best)
                if cost is None:
                    (mark,) = axes.plot(middle, row, ">", color=ALARM, markersize=6, zorder=4)
                    marks["Falls short at one end"] = mark
                    continue
                axes.barh(row, cost - middle, BAR, middle, color=fill)
                if end.cheapest != best:
                    (mark,) = axes.plot(cost, row, "X", color=ALARM, mec="white", ms=9, zorder=4)
                    marks["Another is cheaper"] = mark
        rows = range(len(swings))
        axes.vlines([middle for _ in rows], [r - 0.22 for r in rows], [r + 0.22 for r in rows], INK)
        axes.use_sticky_edges = False
        drawn.rows(
            [s.label for s in swings], [span(s.low.value, s.high.value, s.unit) for s in swings]
        )
        drawn.key(Patch(color=tint(colour)), "Input low")
        drawn.key(Patch(color=colour), "Input high")
        for words, mark in marks.items():
            drawn.key(mark, words)
        return drawn.svg()


def span(low: float, high: float, unit: str) -> str:
    """A range of an input, with its unit once."""
    return f"{shown(round(low, 6), unit).partition(' ')[0]} to {shown(high, unit)}"


def map_chart(result: TechnologyMap) -> str:
    """The cheapest technology, and what a m³ costs with it, over head and daily demand."""
    if not result.cells:
        return ""
    heads, demands = result.heads_m, result.daily_m3
    title = "The cheapest technology by head and demand"
    with chart(title, "Demand, m³ a day", "Head, m", height=33 * len(heads)) as drawn:
        axes = drawn.axes
        for row, cells in enumerate(result.cells):
            for column, cell in enumerate(cells):
                colour = look_of(cell.technology).colour if cell.technology else "#ffffff"
                left, low = column - 0.47, row - 0.46
                axes.add_patch(Rectangle((left, low), 0.94, 0.92, color=tint(colour, 0.25), lw=0))
                axes.add_patch(Rectangle((left, low), 0.94, 0.1, color=colour, lw=0))
                name = (cell.technology or "none").capitalize()
                cost = "" if cell.unit_cost is None else figure(cell.unit_cost, 2)
                axes.text(column, row + 0.12, name, ha="center", size=10, weight="bold")
                axes.text(column, row - 0.25, cost, ha="center", size=10)
        if result.project_head_m and result.project_daily_m3:
            column = _nearest(demands, result.project_daily_m3)
            corner = (column - 0.5, _nearest(heads, result.project_head_m) - 0.5)
            frame = Rectangle(corner, 1, 1, fill=False, color=INK, lw=1.6, clip_on=False)
            drawn.key(axes.add_patch(frame), "Nearest to this site")
        axes.set_xticks(range(len(demands)), list(map(figure, demands)))
        axes.set_yticks(range(len(heads)), list(map(figure, heads)))
        axes.set(xlim=(-0.5, len(demands) - 0.5), ylim=(-0.5, len(heads) - 0.5))
        axes.tick_params(length=0)
        axes.spines["bottom"].set_visible(False)
        axes.grid(False)
        return drawn.svg()


def _nearest(steps: tuple[float, ...], value: float) -> int:
    return min(range(len(steps)), key=lambda step: abs(math.log(steps[step] / value)))


def spread_chart(result: Uncertainty) -> str:
    """P10, P50 and P90 of the life-cycle cost of each option that meets the demand."""
    options = [option for option in result.options if option.feasible][:MOST_BARS]
    if not options:
        return ""
    label = f"Life-cycle cost, {result.currency}"
    with chart("The range of each option's cost", label, height=ROW * len(options)) as drawn:
        spreads = [option.life_cycle_cost for option in options]
        for row, (option, spread) in enumerate(zip(options, spreads, strict=True)):
            colour = look_of(option.technology).colour
            drawn.axes.barh(row, spread.p90 - spread.p10, BAR, spread.p10, color=colour)
            drawn.axes.plot(spread.p50, row, "o", color="white", mec=INK, markersize=5)
        drawn.rows(
            [o.name for o in options], [f"{figure(s.p10)} to {figure(s.p90)}" for s in spreads]
        )
        drawn.axes.set_xlim(0, max(spread.p90 for spread in spreads) * 1.02 or 1)
        drawn.key(Patch(color=MUTED), "P10 to P90")
        drawn.key(Line2D([], [], linestyle="", marker="o", color="white", mec=INK), "P50")
        return drawn.svg()

"""Charts of a design's water: by month, in the tank, and through the pump."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from matplotlib.patches import Patch

from waterlift.constants import DAYS_IN_MONTH, MONTHS, SECONDS_PER_HOUR
from waterlift.hydraulics.pump import top_curve
from waterlift.report.charts.canvas import chart
from waterlift.report.charts.looks import ALARM, INK, MUTED, WATER, look_of, tint
from waterlift.report.design import Design
from waterlift.wording import figure


def monthly_chart(design: Design) -> str:
    """Supply against demand in each month."""
    year, months = design.year, np.arange(12)
    daily = {
        key: np.array([month[key] for month in year.monthly]) / DAYS_IN_MONTH
        for key in ("demand_m3", "delivered_m3", "surplus_m3", "unmet_m3")
    }
    delivered, colour = daily["delivered_m3"], look_of(year.technology).colour
    with chart("Monthly supply against demand", "Month", "Water, m³ a day") as drawn:
        axes = drawn.axes
        drawn.key(axes.bar(months, delivered, 0.7, color=colour)[0], "Delivered")
        spare = axes.bar(months, daily["surplus_m3"], 0.7, delivered, color=tint(colour, 0.28))
        drawn.key(spare[0], "To spare")
        edges = np.arange(13) - 0.5
        asked = axes.stairs(daily["demand_m3"], edges, baseline=None, color=INK, linewidth=1.6)
        drawn.key(asked, "Demand")
        axes.set_xticks(months, [name[0] for name in MONTHS])
        highest = max((delivered + daily["surplus_m3"]).max(), daily["demand_m3"].max())
        axes.set(xlim=(-0.6, 11.6), ylim=(0, highest * 1.06 or 1))
        return drawn.svg()


def tank_chart(design: Design) -> str:
    """The tank in the worst week; "" if there is no tank."""
    if not (design.piped and design.tank):
        return ""
    week, colour = design.week, look_of(design.option.technology).colour
    hours = np.arange(week.level.size)
    with chart("The tank in the worst week", week.dates, "Water in the tank, m³") as drawn:
        axes = drawn.axes
        axes.fill_between(hours, week.level, color=tint(colour, 0.28), linewidth=0)
        drawn.key(axes.plot(hours, week.level, color=colour)[0], "Level")
        drawn.key(axes.axhline(design.tank, color=MUTED, linestyle="--", linewidth=1), "Full")
        if week.short_hours:
            short = np.flatnonzero(week.unmet).tolist()
            strip = (-0.05 * design.tank, 0.04 * design.tank)
            axes.broken_barh([(hour, 1) for hour in short], strip, color=ALARM, linewidth=0.3)
            drawn.key(Patch(color=ALARM), "Taps short")
        axes.set_xticks(np.arange(7) * 24 + 12, [str(day) for day, _ in week.days])
        axes.tick_params(axis="x", length=0)
        axes.vlines(np.arange(8) * 24, 0, design.tank, color=tint(MUTED, 0.25), linewidth=0.6)
        axes.set(xlim=(0, hours[-1]), ylim=(-0.06 * design.tank, 1.06 * design.tank))
        return drawn.svg()


def pump_chart(design: Design) -> str:
    """The system's curve, with the pump's if it has one, and the point where it works."""
    system, pump = design.system, design.sizes.get("pump")
    duty, head = design.flow_m3_h, system.head(design.flow)
    most = design.flow * 1.7 or (pump.max_flow if pump else 1e-3)
    flows = np.linspace(0, most, 40)
    top = head * 1.5
    with chart("Pump and system curves", "Flow, m³/h", "Head, m") as drawn:
        axes, across = drawn.axes, flows * SECONDS_PER_HOUR
        if pump:
            flow, heads = top_curve(pump)
            colour = look_of(design.option.technology).colour
            drawn.key(
                axes.plot(flow * SECONDS_PER_HOUR, heads, color=colour)[0], "Pump, full speed"
            )
            top = max(top, min(float(heads[0]) * 1.08, head * 3))
        highest = min(design.scheme.situation.levels)
        varies = highest < system.static_level
        (line,) = axes.plot(across, system.head(flows), color=WATER, linestyle=(0, (5, 1.5)))
        drawn.key(line, "System, lowest water" if varies else "System")
        if varies:
            wet = replace(system, static_level=highest).head(flows)
            drawn.key(axes.plot(across, wet, ":", color=WATER)[0], "System, highest water")
        if math.isfinite(system.max_flow) and system.max_flow < most:
            limit = axes.axvline(system.max_flow * SECONDS_PER_HOUR, color=ALARM, linewidth=1)
            drawn.key(limit, f"Limit: {system.limit}")
        (point,) = axes.plot(duty, head, "o", color=INK, markersize=7, zorder=4)
        drawn.key(point, f"{figure(duty)} m³/h at {figure(head)} m")
        axes.set(xlim=(0, across[-1]), ylim=(0, top or 1))
        return drawn.svg()

"""Tests of an electric pump on the grid."""

from __future__ import annotations

from waterlift.constants import JOULES_PER_KWH
from waterlift.field import plots
from waterlift.field.kind import Extras, Figures, Kind, Test, Yardstick
from waterlift.field.periods import Periods

SHORT_COLUMNS = ("flow_l_s", "head_m", "speed_rpm", "input_w", "hydraulic_w", "efficiency")
LONG_COLUMNS = ("water_m3", "head_m", "input_kwh", "hydraulic_kwh", "efficiency")


def pump_curves(test: Test, periods: Periods, figures: Figures) -> Extras:
    """The curves of a motor or engine pump, fitted if its head or speed was varied."""
    charts = [("days", "water_m3_day", 0)]
    if test.short:
        charts = [("head_m", "flow_l_s", 2), ("hydraulic_w", "efficiency", 2)]
        charts.append(("speed_rpm", "flow_l_s", 1))
    return Extras(plots.scatters(periods, figures, charts))


def _energy(test: Test, periods: Periods) -> Periods:
    energy = periods.amounts["energy"]
    return periods.add(input=energy, ceiling=energy * test.book.get("field.ceiling")["grid"])


KIND = Kind(
    name="grid",
    title="a grid pump",
    driver="energy",
    energy=_energy,
    figures=lambda sums: {"energy_kwh_m3": sums.ratio("input", "water") / JOULES_PER_KWH},
    yardstick=lambda test: Yardstick("efficiency", "field.normal_grid"),
    causes=(
        "The pump does not suit this head",
        "A narrow, blocked or leaking pipe, or a valve partly shut",
        "A worn pump or motor",
    ),
    extras=pump_curves,
    measured=lambda test: {"efficiency": "efficiency"},
    columns={"short": SHORT_COLUMNS, "long": ("hours", *LONG_COLUMNS)},
)

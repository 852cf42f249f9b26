"""Tests of a solar pump."""

from __future__ import annotations

import math

from waterlift.constants import JOULES_PER_KWH
from waterlift.errors import InputError
from waterlift.field import plots
from waterlift.field.kind import Extras, Figures, Kind, Test, Yardstick
from waterlift.field.periods import Periods, Sums
from waterlift.field.sheet import DAY

_RATED_IRRADIANCE = 1000.0


def _energy(test: Test, periods: Periods) -> Periods:
    facts, sun = test.sheet.facts, periods.amounts["sun"]
    area, rating = facts.get("array_area"), facts.get("array_rating")
    if not area and not rating:
        raise InputError(
            "The sheet does not state the size of the array",
            'Add a row above the table with "Array rating [W]" or "Array area [m2]", or both',
        )
    if area and rating and not 40 <= rating / area <= 260:
        message = (
            f"The array is rated at {rating / area:,.0f} W for each m²: check its area and rating."
        )
        test.remarks.doubt(None, None, message)
    if rating:
        rated = sun * rating / _RATED_IRRADIANCE
        periods = periods.add(rated=rated, input=sun * (area or math.nan), ceiling=rated)
    elif area:
        test.remarks.warn(
            'State "Array rating [W]" to judge the pump against its own array, and to use the '
            "test in a project."
        )
        ceiling = sun * area * test.book.get("field.ceiling")["solar"]
        periods = periods.add(input=sun * area, ceiling=ceiling)
    return periods


def _figures(sums: Sums) -> Figures:
    irradiance = sums.ratio("sun", "seconds")
    figures = {
        "irradiance_w_m2": irradiance,
        "irradiation_kwh_m2_day": irradiance * DAY / JOULES_PER_KWH,
    }
    if "rated" in sums:
        figures["solar_performance"] = sums.ratio("hydraulic", "rated")
    if "array" in sums:
        figures |= {
            "array_kwh": sums["array"] / JOULES_PER_KWH,
            "array_w": sums.ratio("array", "seconds"),
            "array_efficiency": sums.ratio("array", "input"),
            "subsystem_efficiency": sums.ratio("hydraulic", "array"),
        }
        if "rated" in sums:
            figures["array_performance"] = sums.ratio("array", "rated")
    return figures


def _yardstick(test: Test) -> Yardstick:
    if test.sheet.facts.get("array_rating"):
        return Yardstick("solar_performance", "field.normal_solar_performance")
    remark = "That range is for the modules of 1990; today's are about twice as efficient."
    return Yardstick("efficiency", "field.normal_solar", remark)


def _extras(test: Test, periods: Periods, figures: Figures) -> Extras:
    total = periods.total()
    if total.ratio("hydraulic", "array")[0] > 1 or total.ratio("array", "rated")[0] > 1.2:
        message = "The array's energy does not fit its rating or the water lifted. Check its unit."
        test.remarks.doubt(None, test.sheet.series["array"].title, message)
        test.unbelievable = True
    sentences = []
    overall = float(total.ratio("hydraulic", "input")[0])
    if "rated" in total and math.isfinite(overall):
        low, high = test.book.get("field.normal_solar")
        sentences.append(
            f"From sun to water the efficiency is {overall:.3f}; with the modules of 1990, "
            f"{low:g} to {high:g} was normal and 0.05 the best."
        )
    charts = [("irradiation_kwh_m2_day", "water_m3_day", 1), ("days", "exploitation_factor", 0)]
    if test.short:
        sun = "irradiance_w_m2"
        charts = [(sun, "flow_l_s", 2), ("time_of_day", "flow_l_s", 2), (sun, "efficiency", 2)]
        charts += [(sun, "array_w", 1), ("array_w", "subsystem_efficiency", 2)]
    return Extras(plots.scatters(periods, figures, charts), sentences=tuple(sentences))


def _conditions(test: Test, irradiance: float) -> list[tuple[float, dict[str, float]]]:
    """A long period is taken as days of twelve hours' sun that follows a sine."""
    if test.short:
        return [(1.0, {"irradiance": irradiance})]
    shape = [math.sin(math.pi * (hour + 0.5) / 12) for hour in range(6)]
    return [(1 / 12, {"irradiance": 12 * irradiance * part / sum(shape)}) for part in shape]


KIND = Kind(
    name="solar",
    title="a solar pump",
    driver="sun",
    energy=_energy,
    figures=_figures,
    yardstick=_yardstick,
    causes=(
        "A dirty or shaded array",
        "A worn pump",
        "A faulty controller",
        "A borehole that is pumped dry",
        "A pump too large or too small for the array and the head",
        "A pump that is switched off when the tank is full",
    ),
    extras=_extras,
    # Over weeks, hours with a full tank would pass for poor performance of the array.
    measured=lambda test: {
        "efficiency": "subsystem_efficiency",
        "solar_performance": "solar_performance",
        **({"array_performance": "array_performance"} if test.short else {}),
    },
    columns={
        "short": (
            *("irradiance_w_m2", "flow_l_s", "head_m", "hydraulic_w"),
            *("array_efficiency", "subsystem_efficiency", "efficiency"),
        ),
        "long": (
            *("hours", "irradiation_kwh_m2_day", "water_m3", "used_m3"),
            *("head_m", "exploitation_factor", "efficiency"),
        ),
    },
    scatter=0.04,
    curved=True,
    conditions=_conditions,
)

"""The figures that a test gives: their keys, names and units, and how they are shown."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import JOULES_PER_KWH
from waterlift.field.periods import Sums

NAMES = {
    "hours": ("Time", "h"),
    "seconds": ("Time", "s"),
    "water_m3": ("Water pumped", "m³"),
    "water_l": ("Water", "L"),
    "used_m3": ("Water used", "m³"),
    "flow_l_s": ("Flow", "L/s"),
    "water_m3_day": ("Water a day", "m³/day"),
    "head_m": ("Total head", "m"),
    "input_kwh": ("Energy in", "kWh"),
    "hydraulic_kwh": ("Hydraulic energy", "kWh"),
    "input_w": ("Power of the source", "W"),
    "hydraulic_w": ("Hydraulic power", "W"),
    "efficiency": ("Efficiency", ""),
    "exploitation_factor": ("Exploitation factor", ""),
    "energy_kwh_m3": ("Energy for each m³", "kWh/m³"),
    "fuel_l": ("Fuel", "L"),
    "fuel_l_h": ("Fuel use", "L/h"),
    "fuel_l_m3": ("Fuel for each m³", "L/m³"),
    "irradiance_w_m2": ("Irradiance", "W/m²"),
    "irradiation_kwh_m2_day": ("Irradiation", "kWh/m²/day"),
    "array_kwh": ("Array energy", "kWh"),
    "array_w": ("Array power", "W"),
    "array_efficiency": ("Array efficiency", ""),
    "subsystem_efficiency": ("Subsystem efficiency", ""),
    "array_performance": ("Array output over rating", ""),
    "solar_performance": ("Hydraulic output over rating", ""),
    "wind_speed_m_s": ("Wind speed", "m/s"),
    "air_density_kg_m3": ("Air density", "kg/m³"),
    "performance_factor": ("Performance factor", ""),
    "peak_performance_factor": ("Peak performance factor", ""),
    "quality_factor": ("Quality factor", ""),
    "design_wind_speed_m_s": ("Wind speed at the peak", "m/s"),
    "start_wind_speed_m_s": ("Start wind speed", "m/s"),
    "stop_wind_speed_m_s": ("Stop wind speed", "m/s"),
    "rotor_rev_s": ("Rotor speed", "rev/s"),
    "strokes_per_s": ("Stroke rate", "1/s"),
    "stroke_volume_l": ("Water a stroke", "L"),
    "revolution_volume_l": ("Water a revolution", "L"),
    "volumetric_efficiency": ("Volumetric efficiency", ""),
    "continuous_flow_l_s": ("Flow in continuous use", "L/s"),
    "metered_m3": ("Water by the meter", "m³"),
    "users": ("Users", ""),
    "speed_rpm": ("Pump speed", "rpm"),
    "temperature_c": ("Temperature", "°C"),
    "time_of_day": ("Time of day", "h"),
    "days": ("Time since the first reading", "days"),
}


def common_figures(sums: Sums) -> dict[str, Array]:
    """The figures of every technology."""
    head = sums.ratio("lift", "water")
    figures = {
        "hours": sums["seconds"] / 3600,
        "water_m3": sums["water"],
        "flow_l_s": 1000 * sums.ratio("water", "seconds"),
        "head_m": np.where(np.isnan(head), sums.ratio("head_time", "seconds"), head),
        "input_kwh": sums["input"] / JOULES_PER_KWH,
        "hydraulic_kwh": sums["hydraulic"] / JOULES_PER_KWH,
        "input_w": sums.ratio("input", "seconds"),
        "hydraulic_w": sums.ratio("hydraulic", "seconds"),
        "efficiency": sums.ratio("hydraulic", "input"),
    }
    if "used" in sums:
        figures |= {"used_m3": sums["used"], "exploitation_factor": sums.ratio("used", "water")}
    if "strokes" in sums:
        figures["strokes_per_s"] = sums.ratio("strokes", "seconds")
        figures["stroke_volume_l"] = 1000 * sums.ratio("water", "strokes")
    if "turns" in sums:
        figures["revolution_volume_l"] = 1000 * sums.ratio("water", "turns")
    return figures


def label(key: str) -> str:
    """A figure's name with its unit."""
    name, unit = NAMES[key]
    return f"{name} [{unit}]" if unit else name


def plain(value: float | Array) -> float | None:
    """A number for JSON: None in place of NaN."""
    number = float(np.ravel(value)[0])
    return number if math.isfinite(number) else None


def show(values: Iterable[float | None], digits: int = 3) -> list[str]:
    """A column of numbers with the same decimals, enough for `digits` figures in a usual one."""
    numbers = [np.nan if value is None else value for value in values]
    sizes = [abs(number) for number in numbers if math.isfinite(number) and number]
    usual = float(np.median(sizes)) if sizes else 100.0
    decimals = min(max(digits - 1 - math.floor(math.log10(usual)), 0), 4)
    return [f"{number:,.{decimals}f}" if math.isfinite(number) else "–" for number in numbers]

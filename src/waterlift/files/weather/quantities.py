"""From values as written to W/m², °C and m/s: units, missing-value codes and possible ranges."""

from __future__ import annotations

import re

import numpy as np

from waterlift import units
from waterlift.arrays import Array
from waterlift.climate.record import KWH_PER_DAY, Step
from waterlift.errors import InputError, excerpt
from waterlift.files.tables.cells import unaccented
from waterlift.files.weather.series import NO_YEAR, Series, Values, in_words, line_of

SUN = ("ghi", "dni", "dhi")

_CODES = (-99, -99.9, -99.99, -999, -999.9, -999.99, -9900, -9999, -9999.9, -99999, 9999, 99999)
_CODES_IF_IMPOSSIBLE = (99, 99.9, 99.99, 999, 999.9, 9999.9)
_BRIGHTEST_DAY = 13.5 / KWH_PER_DAY  # W/m²: the top of the atmosphere at the pole in summer
_BRIGHTEST_MOMENT = 2000.0  # W/m², with light reflected from clouds
_NIGHT_OFFSET = -30.0  # W/m² that a pyranometer may read in the dark
_TEMPERATURES = (-90.0, 60.0)
_WINDS = (0.0, 75.0)
_PER_MONTH = re.compile(r"[/ .·]+(?:(?:per|par|por|a|al) )?(?:mo|month|mois|mes)(?:-1)?\)?$")
_SPELLINGS = (
    (r"(?<=w)[- ]?hr?s?\b", "h"),
    (r"^mj/hr$", "mj/m2/h"),  # NASA POWER leaves out the area
    (r" (?:a|al|ao) (?=d)", "/"),
    (r"^j(?=[/ ])", "joule"),
    (r"^(?:ly|langleys?)\b", "cal/cm2"),
)
_HEAT_UNITS = {"cal": 4.184, "btu": 1055.056}  # J


def usual_unit(key: str, sun: str = "W/m2") -> str:
    """A quantity's unit in the formats that fix it."""
    return sun if key in SUN else "m/s" if key.startswith("wind") else "°C"


def in_si(series: Series, key: str, step: Step, interval: float) -> Array:
    """A quantity's values, with NaN where one is missing. Rows are `interval` hours apart."""
    values = series.values[key]
    numbers = np.where(np.isin(values.numbers, _CODES), np.nan, values.numbers)
    if np.isnan(numbers).all():
        return numbers
    with np.errstate(over="ignore"):
        if key in SUN:
            converted = numbers * _to_watts(series, values, numbers, step, interval)
            limits = (_NIGHT_OFFSET, _BRIGHTEST_MOMENT) if step == "hour" else (0, _BRIGHTEST_DAY)
        elif key == "wind_speed":
            converted, limits = _convert(numbers, values, "m/s", "[m/s] or [km/h]"), _WINDS
        else:
            converted, limits = _convert(numbers, values, "degC", "[°C] or [°F]"), _TEMPERATURES
    impossible = (converted < limits[0]) | (converted > limits[1])
    wrong = impossible & ~np.isin(numbers, _CODES_IF_IMPOSSIBLE)
    if wrong.any():
        position = int(wrong.argmax())
        raise InputError(
            f"{excerpt(values.title)} cannot be {numbers[position]:g} {values.unit} "
            f"({in_words(series.stamps[position], step == 'month')})",
            "Check the unit, and that a spreadsheet has not taken a decimal point for a thousands "
            "mark. Leave the cell empty if the value is not known",
            place=line_of(values.lines, position),
        )
    converted[impossible] = np.nan
    return np.maximum(converted, 0) if key in SUN else converted


def _convert(numbers: Array, values: Values, to: str, examples: str) -> Array:
    unit = re.sub(r"^(?:deg(?:ree|re)?s?|gra[du]o?s)\.? ?|º", "", unaccented(values.unit or ""))
    unit = re.sub(r"^(?:noeuds?|nœuds?|nudos?|nos|kts)$", "knot", unit)
    found = units.scale(unit, to) if unit else None
    if found is None:
        raise _bad_unit(values, examples)
    return numbers * found[0] + found[1]


def _to_watts(
    series: Series, values: Values, numbers: Array, step: Step, interval: float
) -> Array | float:
    """The factor from a unit of irradiance or irradiation to mean W/m²."""
    unit = unaccented(values.unit or "")
    for pattern, spelling in _SPELLINGS:
        unit = re.sub(pattern, spelling, unit)
    size = 1.0
    if heat := re.match(r"(cal|btu)\b", unit):
        unit, size = "joule" + unit[heat.end() :], _HEAT_UNITS[heat[1]]
    unit, per_month = _PER_MONTH.subn("", unit)
    if not per_month and (power := units.scale(unit, "W/m2")):
        return size * power[0]
    if not (energy := units.scale(unit, "Wh/m2")) or (per_month and step != "month"):
        examples = "[W/m2]" if step == "hour" else "[kWh/m2/day] or [MJ/m2/day] (1 kWh is 3.6 MJ)"
        raise _bad_unit(values, examples)
    size *= energy[0]
    if step != "month":
        return size / interval
    # No day reaches the limit, and every place has months whose total passes it several times.
    if not per_month and np.nanmedian(numbers) * size / 24 <= _BRIGHTEST_DAY:
        return size / 24
    months = series.stamps.astype("datetime64[M]")
    days = (
        (months + np.timedelta64(1, "M")).astype("datetime64[D]") - months.astype("datetime64[D]")
    ).astype(float)
    days[months == np.datetime64(f"{NO_YEAR}-02")] = 28
    factor: Array = size / (24 * days)
    return factor


def _bad_unit(values: Values, examples: str) -> InputError:
    if values.unit is None:
        problem = f"{excerpt(values.title)} has no unit"
    else:
        problem = f"{excerpt(values.unit)} is not a unit that fits {excerpt(values.title)}"
    return InputError(problem, f"Put its unit after its name, in brackets, like {examples}")

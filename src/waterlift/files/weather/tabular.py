"""Weather in a table: NASA POWER, PVGIS and NSRDB files, and people's own."""

from __future__ import annotations

import math
import re

import numpy as np

from waterlift.errors import InputError, excerpt
from waterlift.files.tables import Table, fold, heading
from waterlift.files.tables.cells import as_text
from waterlift.files.weather import power, pvgis
from waterlift.files.weather.labels import Labels
from waterlift.files.weather.layout import Layout, read_layout
from waterlift.files.weather.quantities import usual_unit
from waterlift.files.weather.series import Series
from waterlift.files.weather.vocabulary import IN_PLANE, PEAK_HOURS

_NSRDB_WIND_HEIGHT = 2.0  # m
_HUB = 10.0  # m, about that of a windpump
_WEATHER_WORDS = re.compile(r"radia|rayonn|insola|\bghi\b|\btemp(?:erat|\b)|\b(?:wind|vi?ento?)\b")
_NOT_NEEDED = re.compile(r"direc|gust|rafal|dew|rosee|rocio|orvalho|modul|cell|soil|water")


def read_tabular(table: Table) -> Series:
    """The weather in a table, with its place, clock and units."""
    layout = read_layout(table)
    series, labels = layout.series, Labels(table, layout)
    lines = [" ".join(map(as_text, row.cells)) for row in layout.above]
    above = "\n".join(line[:500] for line in lines)
    if "NASA/POWER" in above.upper() and (header := power.parse_header(above)):
        power.describe(series, header)
        return settle_wind(series)
    series.latitude = labels.coordinate("latitude")
    series.longitude = labels.coordinate("longitude")
    series.altitude, series.wind_height = labels.length("altitude"), labels.length("wind_height")
    if series.zone is None:
        series.zone = labels.number("zone")
    titles = {values.title.lower() for values in series.values.values()}
    if titles & pvgis.TITLES or "(decimal degrees)" in above.lower():
        pvgis.describe(series, labels.number("offset"), labels.number("slope"))
    elif re.search(r"^source location id", above, re.I | re.M):
        _describe_nsrdb(series, bool(re.search(r"^NSRDB", above, re.I | re.M)))
    else:
        _describe_own(layout)
    return settle_wind(series)


def settle_wind(series: Series) -> Series:
    """Of several winds, keep the one whose height is nearest to a windpump's."""
    winds = {
        float(key.split()[1]): series.values.pop(key) for key in list(series.values) if " " in key
    }

    def unfitness(height: float) -> tuple[bool, float, float]:
        empty = not (winds[height].numbers >= 0).any()
        return empty, round(abs(math.log(height / _HUB)), 6), -height

    if winds:
        series.wind_height = min(winds, key=unfitness)
        series.values["wind_speed"] = winds[series.wind_height]
    return series


def _describe_nsrdb(series: Series, from_nsrdb: bool) -> None:
    """The layout of the System Advisor Model. The NSRDB's values are for the stamp itself."""
    series.name = "NSRDB" if from_nsrdb else "SAM"
    for key, values in series.values.items():
        values.unit = values.unit or usual_unit(key)
    if from_nsrdb:
        series.lag, series.wind_height = 0.0, _NSRDB_WIND_HEIGHT


def _describe_own(layout: Layout) -> None:
    series = layout.series
    series.name = "tabulated"
    for key in IN_PLANE:
        series.values.pop(key, None)
    for key, values in series.values.items():
        name = heading(values.title)[0]
        if key == "ghi" and any(fold(values.title).startswith(words) for words in PEAK_HOURS):
            values.unit = re.sub(r"^(?:h|hrs?|hours|horas)\b", "kWh/m2", values.unit or "h")
        elif values.unit is None and re.fullmatch(r"t2m.*|ws\d+m", name):
            values.unit = "°C" if name.startswith("t") else "m/s"  # as NASA POWER names them
        elif values.unit is None and key.startswith("temperature"):
            values.unit = "°C"
            if not np.isnan(values.numbers).all():
                series.warnings.append(f"{excerpt(values.title)} has no unit, and is taken as °C.")
    if series.wind_height is not None and not 0.5 <= series.wind_height <= 300:
        problem = f"The wind's height, {series.wind_height:g} m, is not between 0.5 and 300 m"
        raise InputError(problem, "Give the anemometer's height above the ground")
    unread = [
        excerpt(column.title)
        for column in layout.others
        if _WEATHER_WORDS.search(name := fold(column.title)) and not _NOT_NEEDED.search(name)
    ]
    if unread:
        series.warnings.append(
            f"The weather file's {', '.join(unread[:6])} {'is' if len(unread) == 1 else 'are'} not "
            'read. To use one, head it "Irradiation", "Temperature" or "Wind speed", with its unit '
            "in brackets."
        )

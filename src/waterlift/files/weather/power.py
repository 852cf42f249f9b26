"""NASA POWER: what the header of its CSV says, and its JSON."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from waterlift.climate.sun import MID_HOUR
from waterlift.errors import InputError
from waterlift.files.tables import Cell, fold, month_number
from waterlift.files.weather.series import Series

_NUMBER = r"\s+(-?\d+(?:[.,]\d+)?)"
_UNIT = re.compile(r"^[\s'\"]*(\w+)\s.*\(([^()\n]*)\)[\s'\"]*$", re.M)
_PARTS = {"YEAR": slice(4), "MO": slice(4, 6), "DY": slice(6, 8), "HR": slice(8, 10)}


@dataclass(frozen=True)
class Header:
    """What a POWER file says about its values."""

    latitude: float
    longitude: float
    altitude: float | None
    time_standard: str | None
    units: Mapping[str, str]


def parse_header(text: str) -> Header | None:
    """The header of a CSV file, if the text is one."""
    if re.search(r"location:\s*regional", text, re.I):
        raise InputError("This file is for a region", "Download it for a single point")
    place = re.search(rf"latitude{_NUMBER}\s+longitude{_NUMBER}", text, re.I)
    if not place:
        return None
    altitude = re.search(rf"={_NUMBER}\s*meters", text, re.I)
    standard = re.search(r"\bin\s+(UTC|LST)\b", text, re.I)
    return Header(
        float(place[1].replace(",", ".")),
        float(place[2].replace(",", ".")),
        float(altitude[1].replace(",", ".")) if altitude else None,
        standard[1].upper() if standard else None,
        {fold(name): unit for name, unit in _UNIT.findall(text)},
    )


def describe(series: Series, header: Header) -> None:
    """Give a series its place, units and clock. Rows are stamped with the hour's start."""
    series.name = "NASA POWER"
    series.latitude, series.longitude = header.latitude, header.longitude
    series.altitude = header.altitude
    # Local solar time is that of the middle of the 15° band that the place lies in.
    band = math.floor(header.longitude / 15 + 0.5) if abs(header.longitude) <= 180 else 0
    series.zone = 0.0 if header.time_standard == "UTC" else band
    series.lag = MID_HOUR if header.time_standard else None
    for values in series.values.values():
        values.unit = values.unit or header.units.get(fold(values.title))


def from_json(document: Any) -> tuple[list[tuple[Cell, ...]], Header]:
    """The rows of a JSON file, headings first, and its header."""
    parameters = document["properties"]["parameter"]
    longitude, latitude, *altitude = map(float, document["geometry"]["coordinates"])
    about = document.get("parameters", {})
    header = Header(
        latitude,
        longitude,
        altitude[0] if altitude else None,
        str(document.get("header", {}).get("time_standard", "")).upper() or None,
        {fold(name): str(entry["units"]) for name, entry in about.items()},
    )
    keys = list(dict.fromkeys(key for values in parameters.values() for key in values))
    if keys[0].isdigit():
        names = list(_PARTS)[: len(keys[0]) // 2 - 1]
        # Month 13 is the year's mean.
        times = {k: tuple(float(k[_PARTS[n]]) for n in names) for k in keys if k[4:] != "13"}
    else:
        names = ["MO"]
        times = {key: (float(month),) for key in keys if (month := month_number(key))}
    columns = parameters.values()
    rows = [
        (*time, *(number(column.get(key)) for column in columns)) for key, time in times.items()
    ]
    return [(*names, *parameters), *rows], header


def number(value: Any) -> float | None:
    """A JSON value as a cell."""
    return None if value is None or math.isnan(value := float(value)) else value

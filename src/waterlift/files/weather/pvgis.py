"""PVGIS: typical years, hourly series and monthly totals. Its stamps are in UTC."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from waterlift.errors import InputError
from waterlift.files.tables import Cell
from waterlift.files.weather.power import number
from waterlift.files.weather.quantities import usual_unit
from waterlift.files.weather.series import Series
from waterlift.files.weather.vocabulary import IN_PLANE

TITLES = {"g(h)", "g(i)", "gb(i)", "h(h)_m"}
"""Headings that only PVGIS uses."""

_OUTPUTS = ("tmy_hourly", "hourly", "monthly")


def describe(series: Series, offset: float | None, slope: float | None) -> None:
    """Give a series its units and clock.

    A typical year's sunshine is for `offset` hours after its stamp; a series's, for the stamp.
    """
    in_plane = bool(series.values.keys() & IN_PLANE.keys())
    series.name, series.zone = "PVGIS", 0.0
    series.lag = 0.0 if in_plane and offset is None else offset
    if in_plane:
        _level_ground(series, slope)
    for key, values in series.values.items():
        sun = "kWh/m2/month" if series.monthly else "W/m2"
        values.unit = usual_unit(key, sun)


def _level_ground(series: Series, slope: float | None) -> None:
    parts = {key: series.values.pop(key) for key in IN_PLANE if key in series.values}
    reflected = "ground" in parts and (parts["ground"].numbers > 1).any()
    if slope != 0 or reflected:
        raise InputError(
            "This PVGIS series has the sunshine on a tilted or tracking array, or does not say "
            "that it is for level ground",
            "Download it again for a fixed plane with a slope of 0, or use the typical year",
        )
    if "plane" in parts:
        series.values["ghi"] = parts["plane"]
    elif {"beam", "sky"} <= parts.keys():
        beam, sky = parts["beam"], parts["sky"]
        total = np.where(
            np.minimum(beam.numbers, sky.numbers) < 0, np.nan, beam.numbers + sky.numbers
        )
        series.values |= {"ghi": replace(beam, numbers=total), "dhi": sky}


def rows_of(document: Any) -> list[tuple[Cell, ...]]:
    """The rows of a JSON file, headings first."""
    outputs = document["outputs"]
    records = next(
        (outputs[name] for name in _OUTPUTS if isinstance(outputs.get(name), list)), None
    )
    if not records:
        raise InputError(
            "This PVGIS file holds no weather",
            "Download a typical year, an hourly series or monthly irradiation",
        )
    names = tuple(records[0])
    cells = (
        tuple(str(record[n]) if n.startswith("time") else number(record.get(n)) for n in names)
        for record in records
    )
    return [names, *cells]


def describe_json(series: Series, document: Any) -> None:
    """Give a series what its JSON file says about it."""
    inputs = document["inputs"]
    place = inputs["location"]
    series.latitude, series.longitude = float(place["latitude"]), float(place["longitude"])
    series.altitude = number(place.get("elevation"))
    slope = inputs.get("mounting_system", {}).get("fixed", {}).get("slope", {}).get("value")
    describe(series, number(place.get("irradiance_time_offset")), number(slope))

"""Tells the formats apart."""

from __future__ import annotations

from os import PathLike

from pvlib.iotools import read_epw

from waterlift.climate.record import WeatherRecord


def read(path: str | PathLike[str]) -> WeatherRecord:
    rows, head = read_epw(path)
    names = {"ghi": "ghi", "dni": "dni", "dhi": "dhi", "temperature": "temp_air"}
    names["wind_speed"] = "wind_speed"
    values = {key: rows[name].to_numpy(float)[None, :] for key, name in names.items()}
    place = head["latitude"], head["longitude"], head["altitude"]
    solar_time = 0.5 + head["longitude"] / 15 - head["TZ"]
    return WeatherRecord("hour", ("typical",), values, "EPW", *place, 10.0, solar_time)

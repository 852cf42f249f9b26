"""Hourly years from a weather record, from stated means, or from both."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from waterlift.arrays import Array
from waterlift.climate import plausible
from waterlift.climate.builder import Builder
from waterlift.climate.record import (
    WeatherRecord,
)
from waterlift.climate.weather import Weather
from waterlift.defaults import Book
from waterlift.errors import InputError

Means = Sequence[float] | Array | None

_NO_RECORD = WeatherRecord("month", ("typical",), {}, "")


def build_weather(
    book: Book,
    record: WeatherRecord | None = None,
    *,
    latitude: float | None = None,
    longitude: float | None = None,
    altitude: float | None = None,
    irradiation: Means = None,
    temperature: Means = None,
    wind_speed: Means = None,
    wind_height: float | None = None,
    seed: int = 0,
) -> Weather:
    """The hours of every year in `record`, or of one typical year.

    `irradiation` (kWh/m² a day), `temperature` (°C) and `wind_speed` (m/s) are each one annual or
    twelve monthly means. They stand in for what the record lacks, and rescale what it has.
    Hours that the record does not hold are synthesised, differently for each `seed`.
    """
    record = record or _NO_RECORD
    work = Builder(book, record, seed, list(record.warnings))
    work.warnings += plausible.place_warnings(record, latitude, longitude, book)
    if record.latitude is not None and (latitude is None or "ghi" in record.values):
        latitude, longitude = record.latitude, record.longitude
    sun_means = _means(irradiation, "irradiation")
    no_sun = _why_no_sun(record, latitude, sun_means)
    sky = None if no_sun or latitude is None else work.sky(latitude, sun_means)
    air, coldest, hottest = work.air(_means(temperature, "temperature"), sky)
    wind, height = work.wind(_means(wind_speed, "wind_speed"), wind_height)
    altitude = record.altitude if altitude is None else altitude
    weather = Weather(
        latitude=latitude,
        longitude=longitude,
        altitude=book["climate.altitude"] if altitude is None else altitude,
        years=record.years,
        temperature=air.ravel(),
        coldest=coldest,
        hottest=hottest,
        source=_source(record, sun=irradiation, temperature=temperature, wind=wind_speed),
        wind_speed=None if wind is None else wind.ravel(),
        wind_height=height,
        warnings=tuple(work.warnings),
        no_sun=no_sun,
    )
    if sky is None:
        return weather
    return replace(
        weather,
        ghi=sky.ghi.ravel(),
        dni=sky.dni.ravel(),
        dhi=sky.dhi.ravel(),
        sun_zenith=np.tile(sky.sun.zenith, len(record.years)),
        sun_azimuth=np.tile(sky.sun.azimuth, len(record.years)),
    )


def _means(stated: Means, key: str) -> Array | None:
    if stated is None:
        return None
    means = np.atleast_1d(np.asarray(stated, dtype=np.float64))
    if means.shape not in ((1,), (12,)):
        problem = f"There are {means.size} values"
    elif not np.isfinite(means).all() or (key != "temperature" and (means < 0).any()):
        problem = "A mean is negative or not a number"
    else:
        return means
    raise InputError(problem, "Give one mean, or twelve from January on", place=f"site.{key}")


def _why_no_sun(record: WeatherRecord, latitude: float | None, stated: Array | None) -> str:
    if stated is None and "ghi" not in record.values:
        if record is _NO_RECORD:
            return "The sunshine is not known: give site.irradiation or a weather file."
        return (
            "The weather file has no irradiation: give site.irradiation, or use a file with "
            "global horizontal irradiation (ALLSKY_SFC_SW_DWN in NASA POWER)."
        )
    if latitude is None:
        return "The sun's path is not known: give site.latitude."
    return ""


def _source(record: WeatherRecord, **means: Means) -> str:
    stated = ", ".join(name for name, value in means.items() if value is not None)
    if record is _NO_RECORD:
        return f"hours synthesised from the stated means ({stated})" if stated else "defaults"
    words = record.source if record.step == "hour" else f"hours synthesised from {record.source}"
    return f"{words}, with the stated means ({stated})" if stated else words

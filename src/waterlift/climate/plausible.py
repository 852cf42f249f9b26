"""Checks that sunshine is possible where and when it is said to fall."""

from __future__ import annotations

import math

import numpy as np

from waterlift.arrays import MONTH_OF_DAY, Array
from waterlift.climate.record import (
    KWH_PER_DAY,
    WeatherRecord,
    annual_mean,
    by_month,
    spread,
    step_of,
)
from waterlift.climate.sun import MID_HOUR, SunPath, sun_path
from waterlift.constants import MONTHS
from waterlift.defaults import Book
from waterlift.errors import InputError

_EARTH_RADIUS = 6371.0  # km
_TWILIGHT = 0.05 / KWH_PER_DAY  # W/m² that a month may hold beyond the geometric limit
_DAYLIGHT = 50.0  # W/m² that even a dull sky gives once the sun is up
_NIGHT = 99.0  # degrees from the zenith: the sun is down for the whole hour


def apparent_solar_time(ghi: Array) -> float:
    """The mean solar time (h) that a day's first value stands for, judged from the sunshine.

    Noon is midway between dawn and dusk. Capping the irradiance keeps cloudy mornings or
    afternoons from moving it.
    """
    daylight = np.minimum(ghi, _DAYLIGHT).reshape(-1, 24).sum(axis=0)
    noon = np.angle(daylight @ np.exp(2j * np.pi * np.arange(24) / 24)) * 12 / np.pi % 24
    return float(12 - noon)


def distance(latitude: float, longitude: float, to_latitude: float, to_longitude: float) -> float:
    """The great-circle distance (km) between two places, by the haversine formula."""
    here, there = math.radians(latitude), math.radians(to_latitude)
    across = math.sin(math.radians(to_longitude - longitude) / 2) ** 2
    haversine = math.sin((there - here) / 2) ** 2 + math.cos(here) * math.cos(there) * across
    return 2 * _EARTH_RADIUS * math.asin(math.sqrt(min(haversine, 1)))


def place_warnings(
    record: WeatherRecord, latitude: float | None, longitude: float | None, book: Book
) -> list[str]:
    """A warning if the record's place is far from the site."""
    if latitude is None or record.latitude is None:
        return []
    if longitude is None or record.longitude is None:
        away = distance(latitude, 0, record.latitude, 0)
    else:
        away = distance(latitude, longitude, record.latitude, record.longitude)
    if away <= book["climate.far_distance"]:
        return []
    return [
        f"The weather file is for a place {away:,.0f} km from the site "
        f"({place_name(record.latitude, record.longitude)}). Check the site's coordinates and "
        "their signs, or use a nearer file."
    ]


def place_name(latitude: float, longitude: float | None) -> str:
    """Coordinates in words, such as "1.32° S, 36.92° E"."""
    name = f"{abs(latitude):.2f}° {'S' if latitude < 0 else 'N'}"
    if longitude is None:
        return name
    return f"{name}, {abs(longitude):.2f}° {'W' if longitude < 0 else 'E'}"


def check_means(means: Array, latitude: float, book: Book) -> list[str]:
    """Refuse monthly means (W/m²) above the top of the atmosphere, and question unlikely ones."""
    top = by_month(sun_path(latitude).top)
    month = int((means - top).argmax())
    if means[month] > top[month] + _TWILIGHT:
        raise InputError(
            f"{means[month] * KWH_PER_DAY:.3g} kWh/m² a day in {MONTHS[month]} is more than the "
            f"{top[month] * KWH_PER_DAY:.2f} that reaches the top of the atmosphere at "
            f"{place_name(latitude, None)}",
            "Give the irradiation on level ground, January first, and check its unit "
            "(1 kWh is 3.6 MJ) and the sign of the latitude (south is negative)",
        )
    bright = means > book["climate.clearest_month"] * top + _TWILIGHT
    if bright.any():
        return [
            f"The sunshine in {', '.join(np.array(MONTHS)[bright])} is more than a cloudless sky "
            f"gives at {place_name(latitude, None)}. Check that it is for level ground and not a "
            "tilted array, and check the latitude."
        ]
    if annual_mean(means) < book["climate.dullest_year"] * annual_mean(top):
        return [
            f"The sunshine, {annual_mean(means) * KWH_PER_DAY:.2g} kWh/m² a day, is less than the "
            "dullest climates have. Check its unit."
        ]
    return []


def dark_warnings(ghi: Array, sun: SunPath) -> list[str]:
    """A warning if years (rows) of hours, days or months have days with no light at all."""
    if step_of(ghi) == "month":
        days = spread(ghi, "day")
    else:
        days = ghi.reshape(len(ghi), 365, -1).mean(axis=2)
    dark = (days <= 0) & (sun.top.reshape(-1, 24).mean(axis=1) > _DAYLIGHT)
    if not dark.any():
        return []
    month = MONTHS[MONTH_OF_DAY[int(dark.argmax()) % 365]]
    count = int(dark.sum())
    return [
        f"There is no sunshine at all on {count:,} day{'s' * (count > 1)}, first in {month}. If "
        "those zeros stand for missing values, a solar system comes out larger than it need be."
    ]


def parts_add_up(
    sun: SunPath, ghi: Array, dni: Array | None, dhi: Array | None, book: Book
) -> bool:
    """Whether the beam and diffuse irradiance that are given fit the global."""
    beam = None if dni is None else float((dni * sun.height).sum())
    found = (beam or 0.0) + (0.0 if dhi is None else float(dhi.sum()))
    total, tolerance = float(ghi.sum()), book["climate.closure_tolerance"]
    if beam is None or dhi is None:
        return tolerance * total <= found <= (1 + tolerance) * total
    return abs(found - total) <= tolerance * total


def timing_warnings(record: WeatherRecord, sun: SunPath, book: Book) -> list[str]:
    """A warning if a record's hours of sunshine do not line up with the sun."""
    ghi = record.values["ghi"]
    if record.step != "hour" or not ghi.any():
        return []
    stated = MID_HOUR if record.solar_time is None else record.solar_time
    late = (stated - apparent_solar_time(ghi) + 12) % 24 - 12
    at_night = ghi[:, sun.zenith > _NIGHT].sum() / ghi.sum()
    if abs(late) > book["climate.timing_tolerance"]:
        fault = f"it comes {abs(late):.1f} h too {'late' if late > 0 else 'early'}"
    elif at_night > book["climate.night_share"]:
        fault = f"{100 * at_night:.0f} % of it falls at night"
    else:
        return []
    return [
        f"The weather file's sunshine does not line up with the sun: {fault}. Check its time "
        "zone and coordinates; until then, results for a tilted array are in doubt."
    ]

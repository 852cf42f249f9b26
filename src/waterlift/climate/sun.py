"""The sun's path through a year of hours, and the split of sunshine into beam and diffuse."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import DAYS_PER_YEAR, HOURS_PER_YEAR

MID_HOUR = 0.5

DAY_OF_HOUR = np.repeat(np.arange(1, DAYS_PER_YEAR + 1), 24)

_LOW_SUN = 87.0  # degrees from the zenith beyond which no beam is inferred, as in pvlib
_TWILIGHT = 1e-3  # W/m²


@dataclass(frozen=True, eq=False)
class SunPath:
    """The sun in each of a year's 8,760 hours. The arrays are shared, and so read-only."""

    latitude: float
    zenith: Array
    azimuth: Array
    """Degrees east of north."""
    height: Array
    """The sine of the sun's elevation, or 0 at night."""
    top: Array
    """Horizontal irradiance at the top of the atmosphere, W/m²."""


@cache
def extraterrestrial() -> Array:
    """Irradiance (W/m²) above the atmosphere, normal to the sun, in each hour of the year."""
    from pvlib import irradiance

    normal: Array = irradiance.get_extra_radiation(DAY_OF_HOUR)
    return normal


@cache
def _orbit() -> tuple[Array, Array, Array]:
    """Sine and cosine of the declination, and the equation of time (h), in each hour.

    Spencer (1971). His series is for the years about 1950, and today's equinox falls half a day
    earlier, so counting each day from its midnight puts it in step.
    """
    from pvlib import solarposition

    day = 1 + (np.arange(HOURS_PER_YEAR) + MID_HOUR) / 24
    declination = solarposition.declination_spencer71(day)
    lead = solarposition.equation_of_time_spencer71(day) / 60
    return np.sin(declination), np.cos(declination), lead


@lru_cache(maxsize=16)
def _equatorial(solar_time: float) -> tuple[Array, Array, Array]:
    """The unit vector to the sun: towards the pole, the meridian and the east."""
    sine, cosine, lead = _orbit()
    hour_angle = np.radians(15 * (np.arange(HOURS_PER_YEAR) % 24 + solar_time + lead - 12))
    return sine, cosine * np.cos(hour_angle), -cosine * np.sin(hour_angle)


@lru_cache(maxsize=16)
def sun_path(latitude: float, solar_time: float = MID_HOUR) -> SunPath:
    """The sun at a latitude, where a day's first hour stands for `solar_time` h mean solar time."""
    pole, meridian, east = _equatorial(solar_time)
    sine, cosine = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))
    up = np.clip(sine * pole + cosine * meridian, -1, 1)
    north = cosine * pole - sine * meridian
    height = np.maximum(up, 0)
    top = extraterrestrial() * height
    # A trace at noon gives the twilight of a polar night an hour to fall in.
    noon = round(12 - solar_time) % 24
    top[noon::24] = np.maximum(top[noon::24], _TWILIGHT)
    arrays = np.degrees(np.arccos(up)), 180 + np.degrees(np.arctan2(-east, -north)), height, top
    for array in arrays:
        array.flags.writeable = False
    return SunPath(latitude, *arrays)


def beam_and_diffuse(
    sun: SunPath, ghi: Array, dni: Array | None = None, dhi: Array | None = None
) -> tuple[Array, Array]:
    """Direct normal and diffuse irradiance (W/m²) for years (rows) of global irradiance.

    One that is missing follows from the other; if both are, from Erbs, Klein and Duffie (1982).
    """
    if dni is not None:
        return dni, np.maximum(ghi - dni * sun.height, 0) if dhi is None else dhi
    up = np.flatnonzero(sun.zenith < _LOW_SUN)
    if dhi is None:
        from pvlib import irradiance

        diffuse = irradiance.erbs(ghi[:, up], sun.zenith[up], DAY_OF_HOUR[up])["dhi"]
    else:
        diffuse = dhi[:, up]
    beam = np.zeros_like(ghi)
    beam[:, up] = np.clip((ghi[:, up] - diffuse) / sun.height[up], 0, extraterrestrial()[up])
    return beam, np.maximum(ghi - beam * sun.height, 0)

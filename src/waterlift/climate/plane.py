"""Sunshine on an array, its cells' temperature and its yield, by pvlib."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from waterlift.arrays import Array
from waterlift.climate.air import wind_at
from waterlift.climate.sun import extraterrestrial
from waterlift.climate.weather import Weather
from waterlift.constants import HOURS_PER_YEAR
from waterlift.defaults import Book
from waterlift.errors import InputError

Tracking = Literal["fixed", "single_axis", "dual_axis"]
Sky = Literal["isotropic", "haydavies", "perez"]

_SANDIA_WIND_HEIGHT = 10.0  # m
_LOWEST_SUN = 89.0  # degrees from the zenith at which the sky models and trackers stop


@dataclass(frozen=True, eq=False)
class Plane:
    """Hourly irradiance on an array, W/m²."""

    total: Array
    effective: Array
    """What passes the glass: `total` less the reflection at each angle."""


def plane_irradiance(
    weather: Weather,
    tilt: float,
    azimuth: float,
    *,
    tracking: Tracking = "fixed",
    sky: Sky = "haydavies",
    albedo: float = 0.2,
    book: Book | None = None,
) -> Plane:
    """Irradiance on an array at `tilt` degrees that faces `azimuth` degrees east of north.

    A single-axis tracker turns about an axis with that tilt and azimuth; a dual-axis tracker
    ignores both. Reflection follows Martín and Ruiz (2001, 2005), for beam, sky and ground apart.
    """
    import pvlib

    ghi, dni, dhi = weather.ghi, weather.dni, weather.dhi
    zenith, bearing = weather.sun_zenith, weather.sun_azimuth
    if ghi is None or dni is None or dhi is None or zenith is None or bearing is None:
        raise InputError(weather.no_sun, place="site.irradiation")
    total, effective = np.zeros_like(ghi), np.zeros_like(ghi)
    lit = np.flatnonzero(ghi > 0)
    ghi, dni, dhi, zenith, bearing = ghi[lit], dni[lit], dhi[lit], zenith[lit], bearing[lit]
    # In the hour of sunrise or sunset there is light although the hour's middle may be dark.
    zenith = np.minimum(zenith, _LOWEST_SUN)
    slope, facing = _orientation(tracking, tilt, azimuth, zenith, bearing, book or Book())
    incidence = pvlib.irradiance.aoi_projection(slope, facing, zenith, bearing)
    beam = dni * np.maximum(incidence, 0)
    extra = extraterrestrial()[lit % HOURS_PER_YEAR]
    diffuse = pvlib.irradiance.get_sky_diffuse(
        slope, facing, zenith, bearing, dni, ghi, dhi, dni_extra=extra, model=sky
    )
    diffuse = np.where(dhi > 0, diffuse, 0)
    ground = pvlib.irradiance.get_ground_diffuse(slope, ghi, albedo)
    passed = pvlib.iam.martin_ruiz_diffuse(slope)
    total[lit] = beam + diffuse + ground
    effective[lit] = (
        beam * pvlib.iam.martin_ruiz(np.degrees(np.arccos(incidence)))
        + diffuse * passed["sky"]
        + ground * passed["ground"]
    )
    return Plane(total, effective)


def _orientation(
    tracking: Tracking, tilt: float, azimuth: float, zenith: Array, bearing: Array, book: Book
) -> tuple[Array | float, Array | float]:
    """The array's tilt and azimuth with the sun at each position."""
    import pvlib

    if tracking == "fixed":
        return float(tilt), float(azimuth)
    if tracking == "dual_axis":
        return zenith, bearing
    turned = pvlib.tracking.singleaxis(
        zenith, bearing, tilt, azimuth, max_angle=book["climate.tracker_limit"], backtrack=False
    )
    return turned["surface_tilt"], turned["surface_azimuth"]


def cell_temperature(weather: Weather, plane: Plane, book: Book) -> Array:
    """Hourly cell temperature (°C), by the Sandia model (King, Boyson and Kratochvil, 2004)."""
    import pvlib

    wind: Array | float
    if weather.wind_speed is None:
        wind = book["climate.cooling_wind"]
    else:
        wind = wind_at(weather, _SANDIA_WIND_HEIGHT, book)
    cells: Array = pvlib.temperature.sapm_cell(
        plane.total,
        weather.temperature,
        wind,
        book["climate.cell_heating"],
        book["climate.cell_cooling"],
        book["climate.cell_above_back"],
    )
    return cells


def array_yield(plane: Plane, cell_temperature: Array, temperature_coefficient: float) -> Array:
    """Hourly power (W per Wp) before other losses, by PVWatts (Dobos, 2014)."""
    import pvlib

    power: Array = pvlib.pvsystem.pvwatts_dc(
        plane.effective, cell_temperature, 1.0, temperature_coefficient
    )
    return np.maximum(power, 0)

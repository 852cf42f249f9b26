"""The hourly years that a simulation runs on."""

from __future__ import annotations

from dataclasses import dataclass

from waterlift.arrays import Array
from waterlift.climate.record import KWH_PER_DAY, by_month
from waterlift.constants import HOURS_PER_YEAR


@dataclass(frozen=True, eq=False)
class Weather:
    """One or more years of 8,760 hours, end to end, each from local midnight on 1 January."""

    latitude: float | None
    """Where the sun is reckoned from: the weather file's place if it has sunshine."""
    longitude: float | None
    altitude: float
    years: tuple[str, ...]
    temperature: Array
    """Of the air, °C."""
    coldest: float
    hottest: float
    source: str
    ghi: Array | None = None
    """Global horizontal irradiance, W/m²; `dni` is direct normal and `dhi` diffuse horizontal."""
    dni: Array | None = None
    dhi: Array | None = None
    sun_zenith: Array | None = None
    """Degrees, at the middle of the interval that each value stands for."""
    sun_azimuth: Array | None = None
    wind_speed: Array | None = None
    """m/s at `wind_height` m."""
    wind_height: float = 10.0
    warnings: tuple[str, ...] = ()
    no_sun: str = ""
    """If there is no sun, what is missing."""

    @property
    def irradiation(self) -> Array | None:
        """The twelve monthly means of global horizontal irradiation, kWh/m² a day."""
        return None if self.ghi is None else monthly_means(self.ghi) * KWH_PER_DAY


def monthly_means(hourly: Array) -> Array:
    """The twelve monthly means of one or more years of hours."""
    return by_month(hourly.reshape(-1, HOURS_PER_YEAR).mean(axis=0))

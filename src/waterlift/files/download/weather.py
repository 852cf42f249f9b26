"""Weather by coordinates, from NASA POWER and PVGIS."""

from __future__ import annotations

from datetime import date
from pathlib import Path

from waterlift.errors import InputError, excerpt, suggest
from waterlift.files.download.cache import cached
from waterlift.files.download.request import get

SERVICES = {"power": "NASA POWER", "pvgis": "PVGIS"}
POWER_URL = "https://power.larc.nasa.gov/api/temporal/daily/point"
PVGIS_URL = "https://re.jrc.ec.europa.eu/api/v5_3/tmy"

_POWER_YEARS = 10
_POWER_PARAMETERS = "ALLSKY_SFC_SW_DWN,T2M,T2M_MIN,T2M_MAX,WS10M"
_POWER_LAG_MONTHS = 6
"""POWER's final values for sunshine come some months late."""


def fetch_weather(service: str, latitude: float, longitude: float, refresh: bool = False) -> Path:
    """A weather file for a place, downloaded unless it is kept already.

    The service "power" gives ten years of days, and "pvgis" a typical year of hours.
    """
    from waterlift.files.weather import read_weather

    key = service.lower().removeprefix("nasa").strip(" -_")
    if key not in SERVICES:
        raise InputError(f"{excerpt(service)} is not a weather service", suggest(service, SERVICES))
    if not (abs(latitude) <= 90 and abs(longitude) <= 180):
        raise InputError(
            f"There is no place at latitude {latitude:g} and longitude {longitude:g}",
            "Give degrees, and check that the two are not swapped",
        )
    north, east = round(latitude, 3) + 0.0, round(longitude, 3) + 0.0
    place = f"{abs(north):.3f}{'NS'[north < 0]}-{abs(east):.3f}{'EW'[east < 0]}"

    def download() -> bytes:
        if key == "power":
            return get(SERVICES[key], POWER_URL, power_query(north, east, date.today()))
        return get(SERVICES[key], PVGIS_URL, {"lat": north, "lon": east, "outputformat": "csv"})

    return cached(f"{key}-{place}.csv", download, read_weather, refresh)


def power_query(latitude: float, longitude: float, today: date) -> dict[str, object]:
    """The request for POWER's last ten finished years. It refuses so long a run of hours."""
    last = today.year - (1 if today.month > _POWER_LAG_MONTHS else 2)
    return {
        "parameters": _POWER_PARAMETERS,
        "community": "RE",
        "latitude": latitude,
        "longitude": longitude,
        "start": f"{last - _POWER_YEARS + 1}0101",
        "end": f"{last}1231",
        "format": "CSV",
        "time-standard": "LST",
    }

"""A site's weather and the sunshine on its arrays, worked out once and shared."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, NamedTuple

from waterlift.arrays import Array
from waterlift.climate.build import build_weather
from waterlift.climate.record import WeatherRecord, step_of
from waterlift.defaults import Book
from waterlift.project.study import Study

_KEYS = ("latitude", "longitude", "altitude", "irradiation", "temperature", "wind_speed")
_MOST_PLANES = 24


class Orientation(NamedTuple):
    """How an array is mounted, and the models for the light on it."""

    tilt: float
    azimuth: float
    tracking: Any
    sky: Any
    albedo: float


class Sunlight(NamedTuple):
    """Hourly values on an array."""

    total: Array
    """Irradiance, W/m²."""
    effective: Array
    """What passes the glass, W/m²."""
    cells: Array
    """Temperature, °C."""
    output: Array
    """W for each Wp, before losses."""


class Sky:
    """Hourly weather, with the defaults that went into it."""

    def __init__(self, record: WeatherRecord | None, stated: dict[str, Any], book: Book) -> None:
        self.book = book
        self.weather = build_weather(book, record, **stated)
        wind = record.values.get("wind_speed") if record else None
        self.has_hourly_wind = wind is not None and step_of(wind) == "hour"
        self._planes: dict[tuple[Orientation, float], Sunlight] = {}

    def sunlight(self, facing: Orientation, coefficient: float) -> Sunlight:
        """The light on an array whose power changes by `coefficient` for each degree."""
        found = self._planes.get((facing, coefficient))
        if found is None:
            # pvlib takes a second to load, and only solar options need it.
            from waterlift.climate.plane import array_yield, cell_temperature, plane_irradiance

            plane = plane_irradiance(self.weather, **facing._asdict(), book=self.book)
            cells = cell_temperature(self.weather, plane, self.book)
            output = array_yield(plane, cells, coefficient)
            found = Sunlight(plane.total, plane.effective, cells, output)
            if len(self._planes) >= _MOST_PLANES:
                self._planes = {}
            self._planes[facing, coefficient] = found
        return found


def sky_of(study: Study, seed: int = 0) -> Sky:
    """The sky of a study. Studies with the same weather share one."""
    site = study.project.site
    record = study.content("weather", site.weather) if site.weather else None
    stated = tuple((key, getattr(site, key)) for key in (*_KEYS, "wind_height"))
    given = tuple(item for item in study.given.items() if item[0].startswith("climate."))
    return shared_sky(record, (*stated, ("seed", seed)), given)


@lru_cache(maxsize=4)
def shared_sky(
    record: WeatherRecord | None,
    stated: tuple[tuple[str, Any], ...],
    given: tuple[tuple[str, Any], ...],
) -> Sky:
    return Sky(record, dict(stated), Book(dict(given)))

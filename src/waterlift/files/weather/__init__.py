"""Weather files, recognised by their content."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from waterlift.climate.record import WeatherRecord


def read_weather(path: str | PathLike[str]) -> WeatherRecord:
    """The whole years of sun, temperature and wind that a file holds."""
    from waterlift.files.weather.recognise import read

    return read(path)

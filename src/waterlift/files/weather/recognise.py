"""Tells the formats apart by their content."""

from __future__ import annotations

from os import PathLike

from waterlift.climate.record import WeatherRecord
from waterlift.errors import InputError
from waterlift.files.text import read_text
from waterlift.files.weather import standard
from waterlift.files.weather.years import to_record


def read(path: str | PathLike[str]) -> WeatherRecord:
    """The record in a file."""
    text = read_text(path)
    try:
        if standard.TMY2_HEAD.match(text):
            return to_record(standard.read_tmy2(text), str(path))
        reader = standard.read_epw if text.startswith("LOCATION") else standard.read_tmy3
        return to_record(reader(text), str(path))
    except InputError as error:
        raise error.at(path) from None

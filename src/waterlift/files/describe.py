"""What a weather file or a pump table holds, for the Python API."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike
from typing import Any

from waterlift.climate.summary import summarise
from waterlift.defaults import Book
from waterlift.files.pumps import read_pump
from waterlift.files.weather import read_weather
from waterlift.hydraulics.answers import describe_pump


def weather(path: str | PathLike[str]) -> dict[str, Any]:
    """What `waterlift weather --json` prints for a file."""
    return summarise(read_weather(path), Book()).to_dict()


def pump(
    path: str | PathLike[str], points: Iterable[tuple[str, str | None]] = ()
) -> dict[str, Any]:
    """What `waterlift pump --json` prints, for points such as `("20 m", "400 W")`."""
    return describe_pump(read_pump(path), points)

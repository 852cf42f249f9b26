"""Weather in JSON, which is laid out as a table and then read like one."""

from __future__ import annotations

import json
from typing import Any

from waterlift.errors import InputError, excerpt
from waterlift.files.tables import Cell, Table
from waterlift.files.tables.cells import gather
from waterlift.files.weather import power, pvgis
from waterlift.files.weather.layout import read_layout
from waterlift.files.weather.series import Series
from waterlift.files.weather.tabular import settle_wind

_AGAIN = "Download it again"


def read_json(text: str) -> Series:
    """The weather in a NASA POWER or PVGIS document."""
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}"
        raise InputError("The JSON is damaged or cut short", _AGAIN, place=place) from None
    except (RecursionError, ValueError):
        raise InputError("The JSON is damaged", _AGAIN) from None
    try:
        return settle_wind(_series(document))
    except InputError:
        raise
    except (LookupError, TypeError, AttributeError, ValueError, OverflowError):
        problem = "The JSON is not laid out as NASA POWER or PVGIS write it"
        raise InputError(problem, _AGAIN) from None


def _series(document: Any) -> Series:
    if "outputs" in document:
        series = _tabulate(pvgis.rows_of(document))
        pvgis.describe_json(series, document)
        return series
    if "features" in document:
        raise InputError("This file is for a region", "Download it for a single point")
    if "properties" not in document:
        for key in ("message", "messages", "detail"):
            if said := document.get(key):
                problem = f"This is the service's error reply, and not weather: {excerpt(said)}"
                raise InputError(problem, "Correct the request, and download it again")
    rows, header = power.from_json(document)
    series = _tabulate(rows)
    power.describe(series, header)
    return series


def _tabulate(rows: list[tuple[Cell, ...]]) -> Series:
    """The rows' values, without line numbers, which would not be those of the file."""
    try:
        series = read_layout(Table("", gather(enumerate(rows, 1)))).series
    except InputError as error:
        raise InputError(error.problem, error.remedy) from None
    series.lines = None
    for values in series.values.values():
        values.lines = None
    return series

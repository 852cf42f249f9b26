"""EPW, TMY2 and TMY3 years, read by pvlib. Their rows are stamped with the hour's end."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from waterlift.arrays import Array
from waterlift.climate.sun import MID_HOUR
from waterlift.errors import InputError, excerpt
from waterlift.files.weather.quantities import usual_unit
from waterlift.files.weather.series import Series, Stamps, Values, no_values, stamps_from

_KEYS = ("ghi", "dni", "dhi", "temperature", "wind_speed")
_COLUMNS = ("ghi", "dni", "dhi", "temp_air", "wind_speed")
_TMY2_COLUMNS = ("GHI", "DNI", "DHI", "DryBulb", "Wspd")
_MAST = 10.0  # m
_EPW_FIELDS = 35
_PVGIS_OFFSET = re.compile(r"Irradiance Time Offset \(h\): ?(-?\d+(?:\.\d+)?)", re.I)

TMY2_HEAD = re.compile(r" ?(\d{5}) .{1,26}? +(-?\d+ +[NS] +\d+ +\d+ +[EW] +\d+ +\d+ +-?\d+) *\n")


def read_epw(text: str) -> Series:
    """An EnergyPlus weather file, or the PVGIS typical year in that format."""
    lines = _numbered(text)
    head = [line for _, line in lines[:20] if not line.lstrip('" ')[:1].isdigit()]
    body = lines[len(head) :]
    _refuse_short(body, fields=22)
    # pvlib splits the first line at every comma, and expects seven more before the rows.
    place = ",".join(["LOCATION", *"-----", *head[0].rstrip(", ").replace('"', "").split(",")[-4:]])
    fields = (",".join((line + "," * _EPW_FIELDS).split(",")[:_EPW_FIELDS]) for _, line in body)
    with _pvlib("EPW") as iotools:
        rows, about = iotools.read_epw(io.StringIO("\n".join([place, *"-" * 7, *fields])))
        numbers = [line for line, _ in body]
        parts = (_numbers(rows, name, numbers) for name in ("year", "month", "day", "hour"))
        year, month, day, hour = parts
        series = _series("EPW", rows, about, _COLUMNS, numbers)
    series.stamps = stamps_from(np.where(year < 1900, 2000, year), month, day, hour - 1, numbers)
    if (every := int(np.median(np.unique(series.stamps, return_counts=True)[1]))) > 1:
        series.stamps += np.arange(len(body)) % every * (60 // every)
        series.lag = MID_HOUR / every
    offset = _PVGIS_OFFSET.search("\n".join(head))
    if offset or "ECMWF/ERA" in head[0]:
        # PVGIS declares the local time zone, but its rows are in UTC.
        series.name, series.zone = "PVGIS", 0.0
        series.lag = 1 + float(offset[1]) if offset else None
    return series


def read_tmy3(text: str) -> Series:
    """A typical meteorological year, third edition."""
    lines = _numbered(text)
    _refuse_short(lines[2:], fields=47)
    place = ",".join(["0", "-", "-", *lines[0][1].rstrip(", ").replace('"', "").split(",")[-4:]])
    with _pvlib("TMY3") as iotools:
        content = "\n".join([place, *(line for _, line in lines[1:])])
        rows, about = iotools.read_tmy3(io.StringIO(content), map_variables=True)
        series = _series("TMY3", rows, about, _COLUMNS, [line for line, _ in lines[2:]])
        # pvlib moves the last hour of a leap year's 28 February on to March.
        month, day, year = rows.iloc[:, 0].str.split("/", expand=True).to_numpy(float).T
        hour = rows.iloc[:, 1].str.split(":").str[0].to_numpy(float)
    series.stamps = stamps_from(year, month, day, hour, series.lines) - np.timedelta64(1, "h")
    return series


def read_tmy2(text: str) -> Series:
    """A typical meteorological year, second edition, which counts in tenths of °C and m/s."""
    head = TMY2_HEAD.match(text)
    assert head is not None
    body = _numbered(text)[1:]
    # pvlib reads from a path only, and cannot take a town's name of two words.
    content = [f" {head[1]} - - {head[2]}", *(f" {line.strip()}" for _, line in body)]
    with _pvlib("TMY2") as iotools, TemporaryDirectory() as folder:
        path = Path(folder, "year.tm2")
        path.write_text("\n".join(content), encoding="ascii")
        rows, about = iotools.read_tmy2(path)
        series = _series("TMY2", rows, about, _TMY2_COLUMNS, [line for line, _ in body])
    year, month, day, hour = rows[["year", "month", "day", "hour"]].to_numpy(float).T
    series.stamps = stamps_from(1900 + year, month, day, hour - 1, series.lines)
    for key in ("temperature", "wind_speed"):
        series.values[key].numbers = series.values[key].numbers / 10
    return series


def _numbered(text: str) -> list[tuple[int, str]]:
    return [pair for pair in enumerate(text.split("\n"), 1) if pair[1].strip(", \t")]


def _refuse_short(lines: list[tuple[int, str]], fields: int) -> None:
    if not lines:
        raise no_values()
    for number, line in lines:
        if line.count(",") + 1 < fields:
            problem = "The row is cut short"
            raise InputError(problem, "Download the file again", place=f"line {number}")


@contextmanager
def _pvlib(name: str) -> Iterator[Any]:
    """pvlib's readers, whose many ways of failing on a damaged file become one message."""
    from pvlib import iotools

    try:
        with warnings.catch_warnings(action="ignore"):
            yield iotools
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, NameError):
        raise InputError(
            f"This {name} file is damaged: its place, or a row's date or layout, cannot be read",
            "Download it again, and do not save it from a spreadsheet",
        ) from None


def _series(
    name: str, rows: Any, about: dict[str, Any], columns: tuple[str, ...], lines: list[int]
) -> Series:
    if len(rows) != len(lines):
        raise ValueError("rows were joined")
    values = {
        key: Values(_numbers(rows, column, lines), usual_unit(key), column, lines)
        for key, column in zip(_KEYS, columns, strict=True)
    }
    stamps: Stamps = np.array([], dtype="datetime64[m]")
    return Series(
        name,
        stamps,
        values,
        lines,
        latitude=float(about["latitude"]),
        longitude=float(about["longitude"]),
        altitude=float(about["altitude"]),
        wind_height=_MAST,
        zone=float(about["TZ"]),
        lag=MID_HOUR,
    )


def _numbers(rows: Any, column: str, lines: list[int]) -> Array:
    from pandas import to_numeric

    numbers: Array = to_numeric(rows[column], errors="coerce").to_numpy(float)
    wrong = np.isnan(numbers) & rows[column].notna().to_numpy()
    if wrong.any():
        position = int(wrong.argmax())
        problem = f"{excerpt(rows[column].iloc[position])} is not a number"
        raise InputError(problem, "Write it like 12.5", place=f"line {lines[position]}")
    return numbers

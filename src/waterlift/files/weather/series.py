"""Values against time as a file gives them, before they are checked and cut into years."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from waterlift.arrays import Array
from waterlift.errors import InputError

Stamps = NDArray[np.datetime64]
Lines = Sequence[int] | None

NO_YEAR = 2400
"""Stands in where a file names no year. It is a leap year, so every day exists in it."""


@dataclass
class Values:
    """One quantity as it is written, with NaN for an empty cell."""

    numbers: Array
    unit: str | None
    title: str
    lines: Lines = None


@dataclass
class Series:
    """What a reader found. The keys of `values` are those of `WeatherRecord.values`."""

    name: str
    stamps: Stamps
    values: dict[str, Values]
    lines: Lines = None
    monthly: bool = False
    """Whether the layout itself shows that the values are months'."""
    latitude: float | None = None
    longitude: float | None = None
    altitude: float | None = None
    wind_height: float | None = None
    zone: float | None = None
    """Hours by which the stamps are ahead of UTC."""
    lag: float | None = None
    """Hours from a stamp to the moment that its value stands for."""
    warnings: list[str] = field(default_factory=list)


def no_values() -> InputError:
    """The refusal of a file that ends after its headings."""
    return InputError("The file has headings but no values", "Save or download it again")


def line_of(lines: Lines, position: int) -> str | None:
    """The place of a value, for a message."""
    return None if lines is None else f"line {lines[position]}"


def in_words(stamp: np.datetime64, monthly: bool = False) -> str:
    """A stamp as a month, a day or a moment."""
    moment: Any = stamp.astype("datetime64[m]").item()
    words = f"{moment:%B}" if monthly else f"{moment.day} {moment:%B}"
    words += "" if moment.year == NO_YEAR else f" {moment.year}"
    return f"{words} at {moment:%H:%M}" if moment.hour or moment.minute else words


def stamps_from(
    year: ArrayLike,
    month: ArrayLike | None = None,
    day: ArrayLike = 1,
    hour: ArrayLike = 0,
    lines: Lines = None,
) -> Stamps:
    """Moments from their parts. With no `month`, `day` counts through the year."""
    parts = np.array(np.broadcast_arrays(year, 1 if month is None else month, day, hour), float)
    years, months, days, hours = parts
    good = (years >= 1900) & (years <= NO_YEAR) & (months >= 1) & (months <= 12)
    good &= (days >= 1) & (days <= 366) & (hours >= 0) & (hours <= 24)
    good &= (parts[:3] == np.floor(parts[:3])).all(axis=0)
    years, months, days, hours = np.where(good, parts, 1)
    first = ((years - 1970) * 12 + months - 1).astype(np.int64).astype("datetime64[M]")
    dates = first.astype("datetime64[D]") + (days - 1).astype(np.int64)
    span = "datetime64[Y]" if month is None else "datetime64[M]"
    good &= dates.astype(span) == first.astype(span)
    if not good.all():
        position = int(good.argmin())
        names = ("year", "month", "day", "hour")
        shown = ", ".join(
            f"{name} {'(empty)' if np.isnan(part) else f'{part:g}'}"
            for name, part, given in zip(
                names, parts[:, position], (year, month, day, hour), strict=True
            )
            if given is not None and np.ndim(given)
        )
        remedy = "Correct it, and write years with four digits"
        raise InputError(
            f"There is no such time as {shown}", remedy, None, line_of(lines, position)
        )
    stamps: Stamps = dates.astype("datetime64[m]") + np.rint(hours * 60).astype(np.int64)
    return stamps

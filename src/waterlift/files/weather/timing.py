"""The step of a series, each value's place in its year, and the clock that its hours keep."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from waterlift.arrays import DAYS, Array
from waterlift.climate.plausible import apparent_solar_time
from waterlift.climate.record import Step
from waterlift.climate.sun import MID_HOUR
from waterlift.errors import InputError
from waterlift.files.weather.series import Series, Stamps, in_words, line_of

Whole = NDArray[np.int64]

_DAY = 24 * 60
_FARTHEST_CLOCK = 3.0  # h between a country's clock and its sun


def find_step(series: Series) -> tuple[Step, float]:
    """Whether the rows are hours (or shorter), days or months, and the hours between them."""
    gaps = np.diff(np.unique(series.stamps)).astype(np.int64)
    if series.monthly:
        return "month", 730.0
    if not gaps.size:
        raise InputError("The file has values for one moment only", "Give a whole year")
    minutes = int(np.sort(gaps)[(gaps.size - 1) // 2])
    if minutes <= 61:
        return "hour", min(minutes / 60, 1.0)
    if abs(minutes - _DAY) <= 60:
        return "day", 24.0
    if 28 * _DAY <= minutes <= 31 * _DAY:
        return "month", 730.0
    apart = f"{minutes / 60:.3g} hours" if minutes < _DAY else f"{minutes / _DAY:.3g} days"
    raise InputError(f"The rows are {apart} apart", "Give a row for each hour, day or month")


def starts(stamps: Stamps, interval: float) -> Stamps:
    """Stamps moved to the start of their intervals, if they plainly run from 1:00 to 24:00."""
    minutes = round(interval * 60)
    first, last = (int(stamp.astype(np.int64)) % _DAY for stamp in (stamps.min(), stamps.max()))
    return stamps - np.timedelta64(minutes, "m") if (first, last) == (minutes, 0) else stamps


def slots(stamps: Stamps, step: Step) -> tuple[Whole, Whole]:
    """Each stamp's year, and its hour, day or month in that year; -1 on a leap day."""
    months = stamps.astype("datetime64[M]")
    year, month = np.divmod(months.astype(np.int64), 12)
    if step == "month":
        return year + 1970, month
    day, minute = np.divmod((stamps - months.astype("datetime64[m]")).astype(np.int64), _DAY)
    slot = (np.cumsum(DAYS) - DAYS)[month] + day
    if step == "hour":
        slot = 24 * slot + minute // 60
    return year + 1970, np.where(day < DAYS[month], slot, -1)


def refuse_repeats(series: Series, values: list[Array], step: Step) -> None:
    """Refuse two different rows for one time, other than the hour when clocks go back."""
    stamps = series.stamps.astype(f"datetime64[{ {'hour': 'm', 'day': 'D', 'month': 'M'}[step] }]")
    order = np.argsort(stamps, kind="stable")
    table = np.array(values)[:, order]
    differs = (np.abs(np.diff(table, axis=1)) > 0).any(axis=0)
    repeats = order[1:][differs & (stamps[order][1:] == stamps[order][:-1])]
    if step == "hour":
        hours = np.unique(stamps[repeats].astype("datetime64[h]"))
        if hours.size == np.unique(hours.astype("datetime64[Y]")).size < stamps.size / 1000:
            return
    if repeats.size:
        position = int(repeats.min())
        raise InputError(
            f"There is more than one row for {in_words(series.stamps[position], step == 'month')}",
            "Keep one place, and one row for each time, with a column for each part of the date",
            place=line_of(series.lines, position),
        )


def find_clock(series: Series, stamps: Stamps, ghi: Array | None) -> tuple[int, float | None]:
    """The hours to add for local time, and the solar time that a day's first value then stands for.

    Where the file does not state its clock in full, the sunshine shows it.
    """
    ahead = None
    if series.zone is not None and series.longitude is not None:
        ahead = (series.longitude / 15 - series.zone + 12) % 24 - 12
    if ahead is not None and series.lag is not None:
        solar_time = ahead + series.lag + float((stamps.astype(np.int64) % 60).mean()) / 60
    elif ghi is not None and ghi.any():
        solar_time = apparent_solar_time(ghi)
        if ahead is None or abs(solar_time - ahead) > 1 + MID_HOUR:
            ahead = solar_time - MID_HOUR
            if abs(ahead) > 1 + MID_HOUR:
                series.warnings.append(
                    f"The weather file's clock is {abs(ahead):.1f} h "
                    f"{'behind' if ahead > 0 else 'ahead of'} the sun, to judge by its sunshine. "
                    "That is allowed for."
                )
    elif ahead is None:
        return 0, None
    else:
        solar_time = ahead + MID_HOUR
    shift = round(ahead) if series.zone == 0 or abs(ahead) > _FARTHEST_CLOCK else 0
    return shift, solar_time - shift

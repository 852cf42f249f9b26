"""Columns of dates and times: what one cell leaves open, the whole column settles."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, time, timedelta
from functools import cache
from itertools import pairwise
from statistics import median

from waterlift.errors import InputError, excerpt
from waterlift.files.tables import clock
from waterlift.files.tables.cells import Cell, as_text, is_missing

Dates = list[datetime | None]
_Day = str | datetime | None
_NO_TIME = timedelta()
_WRITE_DATE = "Write dates year first, like 2024-03-31 or 2024-03-31 14:30"
_NUMBER = re.compile(r"\d{1,4}(?:[.,]\d{1,20})?")

_PARTS_OF_AN_HOUR = {0, 8, 17, 25, 33, 42, 50, 58}
"""Steps of five minutes in hundredths of an hour, which could as well be minutes."""
_SHORT_STRIDE = 45
_YEARLY_STRIDE = 350
_TELLING_STEPS = 4
"""Fewer changes of day than this may run in order by chance."""


class BadCell(Exception):
    """A fault at a position in a column."""

    def __init__(self, position: int, problem: str, remedy: str) -> None:
        self.position = position
        self.error = InputError(problem, remedy)


def read_times(cells: Sequence[Cell]) -> list[float | None]:
    """Hours of the day. Bare numbers are hours, fractions of a day, or 830 for 8:30."""
    distinct = [cell for cell in dict.fromkeys(cells) if not is_missing(cell)]
    bare = {
        cell: float(text.replace(",", "."))
        for cell in distinct
        if _NUMBER.fullmatch(text := as_text(cell))
    }
    hours: dict[Cell, float | None] = dict(_bare_hours(bare))
    for cell in distinct:
        if cell not in bare:
            hours[cell] = _written_hours(cell)
        if (value := hours.get(cell)) is None or value > 24:
            problem = f"{excerpt(as_text(cell))} is not clearly a time of day"
            raise BadCell(cells.index(cell), problem, "Write it like 14:30")
    return [hours.get(cell) for cell in cells]


def _bare_hours(values: dict[Cell, float]) -> dict[Cell, float]:
    largest = max(values.values(), default=0)
    hundredths = {round(value % 1 * 100, 6) for value in values.values()}
    if hundredths <= {0}:
        if largest < 100:
            return values
        return {cell: v // 100 + v % 100 / 60 for cell, v in values.items() if v % 100 < 60}
    if largest < 1:
        return {cell: round(value * 86400) / 3600 for cell, value in values.items()}
    if hundredths <= {0, 50} or any(part >= 60 or part % 1 for part in hundredths):
        return values
    two_places = all(re.fullmatch(r"\d+[.,]\d\d", cell) for cell in map(as_text, values))
    if two_places and not hundredths <= _PARTS_OF_AN_HOUR:
        return {cell: value // 1 + round(value % 1 * 100) / 60 for cell, value in values.items()}
    return {cell: value for cell, value in values.items() if not value % 1}


def _written_hours(cell: Cell) -> float | None:
    if isinstance(cell, datetime | time):
        return clock.seconds_of(cell) / 3600
    found = clock.read_time(as_text(cell))
    if not found:
        day, rest = clock.split_stamp(as_text(cell))
        found = clock.read_time(rest) if clock.read_day(day) else None
    return found[0] / 3600 if found else None


def utc_offset(cells: Sequence[Cell]) -> float | None:
    """Hours ahead of UTC, if the first date of a column states them."""
    first = next((cell for cell in cells if not is_missing(cell)), None)
    found = clock.read_time(clock.split_stamp(as_text(first))[1])
    return found[1] if found else None


def read_dates(
    cells: Sequence[Cell], hours: Sequence[float | None] | None, order: str | None
) -> Dates:
    """The moments in a column, at the hours of another column if there is one."""
    days, times = _split(cells)
    if hours is not None:
        span = cache(lambda hour: timedelta(hours=hour))
        times = [own if h is None else span(h) for own, h in zip(times, hours, strict=True)]
    readings = {day: _readings(day) for day in dict.fromkeys(days) if day is not None}
    for day, found in readings.items():
        if not found or (order and order not in found):
            position = days.index(day)
            problem = f"{excerpt(as_text(cells[position]))} is not a date"
            raise BadCell(position, problem + (f" in the order {order}" * bool(found)), _WRITE_DATE)
    options: dict[str, dict[_Day, datetime]] = {}
    for name in [order] if order else _fitting_orders(readings, days, cells):
        option: dict[_Day, datetime] = {day: found[name] for day, found in readings.items()}
        if option not in options.values():
            options[name] = option
    if _half_converted(readings):
        options |= {f"{name} swapped": _swapped(option) for name, option in options.items()}
    series = {
        name: [None if day is None else option[day] + t for day, t in zip(days, times, strict=True)]
        for name, option in options.items()
    }
    return _choose(series, cells)


def _split(cells: Sequence[Cell]) -> tuple[list[_Day], list[timedelta]]:
    """Each cell's day, and its time of day on the clock of the first."""
    zone = utc_offset(cells) or 0.0
    known_days: dict[str, str] = {}
    known_times: dict[str, timedelta] = {"": _NO_TIME}
    days: list[_Day] = []
    times = []
    for position, cell in enumerate(cells):
        if isinstance(cell, datetime):
            days.append(cell.replace(hour=0, minute=0, second=0, microsecond=0))
            times.append(timedelta(seconds=clock.seconds_of(cell)))
            continue
        text = cell if isinstance(cell, str) else as_text(cell)
        day, _, rest = text.replace("T", " ").partition(" ")
        if day not in known_days or rest not in known_times:
            if is_missing(cell):
                days.append(None)
                times.append(_NO_TIME)
                continue
            day, rest = clock.split_stamp(text)
            if rest not in known_times:
                if not (found := clock.read_time(rest)):
                    raise BadCell(position, f"{excerpt(text)} is not a date and time", _WRITE_DATE)
                shift = 0 if found[1] is None else zone - found[1]
                known_times[rest] = timedelta(seconds=found[0], hours=shift)
        days.append(known_days.setdefault(day, day))
        times.append(known_times[rest])
    return days, times


def _readings(day: str | datetime) -> clock.Readings:
    if isinstance(day, str):
        return clock.read_day(day)
    return dict.fromkeys(clock.ORDERS, day) if day.year in clock.YEARS else {}


def _fitting_orders(
    readings: dict[str | datetime, clock.Readings], days: list[_Day], cells: Sequence[Cell]
) -> list[str]:
    fits = {name: sum(name in found for found in readings.values()) for name in clock.ORDERS}
    orders = [name for name, count in fits.items() if count == len(readings)]
    if not orders:
        usual = max(fits, key=fits.__getitem__)
        position = days.index(next(day for day, found in readings.items() if usual not in found))
        problem = f"{excerpt(cells[position])} has day and month in another order than the rest"
        raise BadCell(position, problem, _WRITE_DATE)
    if "ymd" in orders and any(isinstance(day, str) and day.endswith(";") for day in readings):
        return ["ymd"]
    return orders


def _half_converted(readings: dict[str | datetime, clock.Readings]) -> bool:
    """Whether a spreadsheet made dates of just the cells that fit its order, not the typist's."""
    real = [day for day in readings if isinstance(day, datetime)]
    return (
        all(day.day <= 12 for day in real)
        and any(day.day != day.month for day in real)
        and any(("dmy" in found) != ("mdy" in found) for found in readings.values())
    )


def _swapped(option: dict[_Day, datetime]) -> dict[_Day, datetime]:
    return {
        key: day.replace(month=day.day, day=day.month) if isinstance(key, datetime) else day
        for key, day in option.items()
    }


def _choose(series: dict[str, Dates], cells: Sequence[Cell]) -> Dates:
    """The one reading that runs in order, or else in days and not years, or in even steps."""
    names = _likeliest(series) if len(series) > 1 else list(series)
    if len(names) == 1:
        return series[names[0]]
    one, other, *_ = (series[name] for name in names or series)
    position = next((i for i, day in enumerate(one) if day != other[i]), 0)
    both = " or ".join(f"{dates[position]:%d %B %Y}".lstrip("0") for dates in (one, other))
    cause = "the rest of the column does not show which"
    if any("swapped" in name for name in series):
        cause = "the spreadsheet has made dates of some cells and left others as text"
    problem = f"{excerpt(as_text(cells[position]))} could be {both}: {cause}"
    raise BadCell(position, problem, _WRITE_DATE)


def _likeliest(series: dict[str, Dates]) -> list[str]:
    """The readings that the run of the column leaves standing; none if it shows nothing."""
    steps = {name: _steps(dates) for name, dates in series.items()}
    strides = {name: _stride(steps[name]) for name in series}
    ordered = [name for name in series if _in_order(steps[name])]
    names = list(series)
    if len({moment.date() for moment in series[names[0]] if moment}) > _TELLING_STEPS:
        names = ordered
    if min(strides.values()) <= _SHORT_STRIDE:
        names = [name for name in names if strides[name] < _YEARLY_STRIDE]
    names = [name for name in names if _even(steps[name])] or names
    if len(names) != 1:
        return names
    # Days of the month that happen to rise look like years in order.
    yearly = strides[names[0]] >= _YEARLY_STRIDE > min(strides.values())
    return names if names[0] in ordered and not yearly else []


def _steps(dates: Dates) -> list[float]:
    """The steps in days, other than none, between one moment and the next."""
    moments = (moment for moment in dates if moment)
    return [(b - a).total_seconds() / 86400 for a, b in pairwise(moments) if a != b]


def _in_order(steps: list[float]) -> bool:
    """Forwards, or backwards over enough steps not to be chance. Clocks may go back an hour."""
    return bool(steps) and (min(steps) > -1 or (len(steps) > 3 and max(steps) < 1))


def _stride(steps: list[float]) -> float:
    """The usual step from one day to another."""
    return median([abs(step) for step in steps if abs(step) >= 1] or [0])


def _even(steps: list[float]) -> bool:
    sizes = [abs(step) for step in steps]
    return len(sizes) > 3 and max(sizes) < 1.2 * min(sizes)

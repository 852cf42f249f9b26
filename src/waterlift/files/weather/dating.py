"""When each row of a weather table is for, from whichever columns say so."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import takewhile
from typing import TypeVar

import numpy as np

from waterlift.arrays import Array
from waterlift.errors import InputError, excerpt
from waterlift.files.tables import Cell, Column, Header, Row, Table, fold, month_number
from waterlift.files.tables.cells import as_text
from waterlift.files.weather.series import NO_YEAR, Series, Stamps, no_values, stamps_from
from waterlift.files.weather.vocabulary import TIMES, TOTALS

_FINEST_FIRST = ("stamp", "hour", "time", "date", "doy", "day", "month", "year")
_SMALL_NUMBER = re.compile(r"\d{1,4}(?:[.,]0+)?")
_DURATION = re.compile(r"\d{3,}:\d\d:\d\d")
_MONTH_FORMS = (
    re.compile(r"(?P<month>[^\W\d]+)\.?[-/ ](?P<year>\d\d)"),
    re.compile(r"0?1[-/.](?P<month>\d\d?)[-/.](?P<year>\d{4})"),
    re.compile(r"(?P<month>\d\d?)[-/.]0?1[-/.](?P<year>\d{4})"),
)
_ZONE = re.compile(r"\b(?:utc|gmt)\b ?(?:([+-]) ?(\d\d?)(?::(\d\d))?)?", re.I)
_COMMON_YEAR = NO_YEAR - 1
_Column = TypeVar("_Column", Array, Stamps)


def date_rows(table: Table, header: Header, wanted: Sequence[Column]) -> tuple[Series, list[Row]]:
    """A series that has the stamps but no values yet, and the rows that they belong to.

    Totals, notes and repeated headings are passed over.
    """
    columns = {key: column for key, column in header.columns.items() if key in TIMES}
    key = next((key for key in _FINEST_FIRST if key in columns), "minute")
    is_time, is_total = cache(_is_time), cache(lambda cell: fold(cell) in TOTALS)
    rows = [
        row
        for row in header.body
        if is_time(row[columns[key].index])
        and any(row[c.index] is not None for c in wanted)
        and not is_total(row[0])
    ]
    if not rows:
        raise no_values()
    when = _When(table, rows, columns)
    series = Series("", when.stamps(), {}, [row.line for row in rows])
    series.monthly = "month" in columns and not columns.keys() - {"year", "month", "minute"}
    series.zone = when.zone()
    return series, rows


def stated_zone(text: str) -> float | None:
    """The hours ahead of UTC in a text such as "Time (UTC+3)"."""
    found = _ZONE.search(text.replace("_", " "))
    if not found:
        return None
    return (int(found[2] or 0) + int(found[3] or 0) / 60) * (-1 if found[1] == "-" else 1)


def _is_time(cell: Cell) -> bool:
    text = as_text(cell)
    if re.match(r"\d|\w{2,10}\.?,? \d+[-/.]\d+[-/.]\d", text):
        return True
    return any(month_number(word) for word in fold(text).split()[:4] if word.isalpha())


def _carried_down(values: _Column) -> _Column:
    """Values with each empty cell taken from the one above, as in merged cells."""
    return values[np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(len(values))))]


class _When:
    """Reads the columns of time."""

    def __init__(self, table: Table, rows: list[Row], columns: dict[str, Column]) -> None:
        self.table, self.rows, self.columns = table, rows, columns
        self.lines = [row.line for row in rows]
        self.date = self._date_column()

    def stamps(self) -> Stamps:
        clock = next((self.columns[key] for key in ("hour", "time") if self._is_clock(key)), None)
        if self.date is not None:
            if (short := self._short_months(self.date)) is not None:
                return short
            dates = self._dates(self.date)
            if clock is not None:
                minutes = np.rint(60 * self._hours(clock)).astype(np.int64)
                dates = dates.astype("datetime64[D]").astype("datetime64[m]") + minutes
            return dates
        month = self._months() if "month" in self.columns else None
        key = "day" if "day" in self.columns and month is not None else "doy"
        days = self.columns.get(key) or self.columns.get("day")
        if days is not None:
            day, hour = self._numbers(days), 0 if clock is None else self._hours(clock)
            month = month if key == "day" else None
        elif month is not None and clock is None:
            day, hour = np.ones(len(self.rows)), 0
        elif month is None and clock is not None and len(self.rows) > 24 * 28:
            counted = self._numbers(clock)
            day, hour = np.divmod(counted - min(counted.min(), 1), 24)
            day += 1
        else:
            raise InputError(
                "The rows do not say which day they are for",
                'Add a column headed "Date", or give one mean for each "Month"',
                place=self.table.place(self.lines[0]),
            )
        if "year" in self.columns:
            return stamps_from(self._numbers(self.columns["year"]), month, day, hour, self.lines)
        if month is not None or day.max() > 365:
            return stamps_from(NO_YEAR, month, day, hour, self.lines)
        # Days counted through a year with no 29 February.
        stamps = stamps_from(_COMMON_YEAR, None, day, hour, self.lines)
        months = stamps.astype("datetime64[M]")
        moved: Stamps = (months + np.timedelta64(12, "M")).astype("datetime64[m]") + (
            stamps - months
        )
        return moved

    def zone(self) -> float | None:
        if self.date and (zone := self.table.utc_offset(self.rows, self.date)) is not None:
            return zone
        zones = (stated_zone(column.title) for column in self.columns.values())
        return next((zone for zone in zones if zone is not None), None)

    def _date_column(self) -> Column | None:
        """The column of whole dates, which may be headed "Day", "Month" or "Time"."""
        columns = self.columns
        if column := columns.get("stamp") or columns.get("date"):
            return column
        for key in ("day", "month"):
            if key in columns and (cell := self.rows[0][columns[key].index]) is not None:
                named = isinstance(cell, str) and key == "month" and month_number(cell)
                if not named and not _SMALL_NUMBER.fullmatch(as_text(cell)):
                    return columns[key]
        if not columns.keys() & {"month", "day", "doy"}:
            column = columns.get("time") or columns.get("hour")
            if column and not _SMALL_NUMBER.fullmatch(as_text(self.rows[0][column.index])):
                return column
        return None

    def _is_clock(self, key: str) -> bool:
        column = self.columns.get(key)
        return column is not None and column is not self.date and "stamp" not in self.columns

    def _short_months(self, column: Column) -> Stamps | None:
        """Months written as "Jan-23" or "01/02/2023", which as days could not make a year."""
        cells = [as_text(row[column.index]) for row in self.rows]
        for pattern in _MONTH_FORMS:
            found = list(takewhile(bool, map(pattern.fullmatch, cells)))
            months = [month_number(match["month"]) or 0 for match in found if match]
            if len(months) == len(cells) and set(months[:12]) == set(range(1, 13)):
                years = np.array([int(match["year"]) for match in found if match])
                years += np.where(years < 60, 2000, np.where(years < 100, 1900, 0))
                return stamps_from(years, months, lines=self.lines)
        return None

    def _dates(self, column: Column) -> Stamps:
        if _DURATION.fullmatch(as_text(self.rows[0][column.index])):
            raise InputError(
                "A spreadsheet has turned the dates into lengths of time",
                "Use the file as it was downloaded",
                place=self.table.place(self.lines[0], column),
            )
        dates: Stamps = np.array(self.table.dates(self.rows, column), dtype="datetime64[s]")
        dates = _carried_down(dates)
        if np.isnat(dates[0]):
            place = self.table.place(self.lines[0], column)
            raise InputError("The first row has no date", "Add it", place=place)
        return (dates + np.timedelta64(30, "s")).astype("datetime64[m]")

    def _hours(self, column: Column) -> Array:
        hours = np.array(self.table.times(self.rows, column), dtype=float)
        if "minute" in self.columns:
            hours = np.floor(hours) + self._numbers(self.columns["minute"]) / 60
        wrong = ~((hours >= 0) & (hours <= 25))
        if wrong.any():
            place = self.table.place(self.lines[int(wrong.argmax())], column)
            raise InputError("There is no such time of day", "Write it like 14:30", place=place)
        return hours

    def _numbers(self, column: Column) -> Array:
        numbers = np.array(self.table.numbers(self.rows, replace(column, unit=None)), dtype=float)
        return _carried_down(numbers)

    def _months(self) -> Array:
        column = self.columns["month"]
        cells = [row[column.index] for row in self.rows]
        known = {cell: month_number(cell) for cell in dict.fromkeys(cells)}
        for cell, month in known.items():
            if cell is not None and month is None:
                raise InputError(
                    f"{excerpt(as_text(cell))} is not a month",
                    "Write its name, or its number from 1 to 12",
                    place=self.table.place(self.lines[cells.index(cell)], column),
                )
        months = np.array([known[cell] for cell in cells], dtype=float)
        return _carried_down(months)

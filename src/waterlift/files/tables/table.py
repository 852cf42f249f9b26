"""A table, and its columns read as numbers, dates and times."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Literal, overload

from waterlift.errors import InputError, excerpt
from waterlift.files.tables import dates
from waterlift.files.tables.cells import Cell, Column, Percent, Row, as_text
from waterlift.files.tables.clock import ORDERS
from waterlift.files.tables.headings import Header, find_header
from waterlift.files.tables.numbers import NumberReader, decimal_marks

_SPLIT_NUMBER = re.compile(r"(?:^|,)[+-]?\d+,\d+(?:\.\d+)?(?:,|$)")
_SPLIT_STAMP = re.compile(r"(?:^|;)\d+/\d+/\d+;\d\d?(?:;|$)")
_USUAL_MARKS = {",": ".", ";": ",", " ": "."}


@dataclass
class Table:
    """The rows of a text file or of one sheet. A column is a `Column` or an index from 0."""

    file: str
    rows: list[Row] = field(repr=False)
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    separator: str | None = None
    shows_percents: bool = True
    """False for an xls workbook, where 50 % cannot be told from 0.5."""

    def place(self, line: int, column: Column | int | None = None) -> str:
        """A line and column in words, for a message."""
        place = f"line {line}"
        if column is not None:
            named = _column(column)
            place += f", column {excerpt(named.title) if named.title else named.index + 1}"
        return f"sheet {excerpt(self.sheet)}, {place}" if len(self.sheets) > 1 else place

    def find_columns(
        self, vocabulary: Mapping[str, Iterable[str]], required: Iterable[str] = ()
    ) -> Header:
        """The heading row below any titles. `vocabulary` gives the names of each key."""
        try:
            return find_header(self.rows, vocabulary, required)
        except InputError as error:
            sheet = f"sheet {excerpt(self.sheet)}" if len(self.sheets) > 1 else None
            place = ", ".join(filter(None, (sheet, error.place))) or None
            raise InputError(error.problem, error.remedy, self.file, place) from None

    @overload
    def numbers(
        self,
        rows: Sequence[Row],
        column: Column | int,
        to: str | None = None,
        default_unit: str | None = None,
        errors: Literal["raise"] = "raise",
    ) -> list[float | None]: ...

    @overload
    def numbers(
        self,
        rows: Sequence[Row],
        column: Column | int,
        to: str | None = None,
        default_unit: str | None = None,
        *,
        errors: Literal["keep"],
    ) -> list[float | InputError | None]: ...

    def numbers(
        self,
        rows: Sequence[Row],
        column: Column | int,
        to: str | None = None,
        default_unit: str | None = None,
        errors: Literal["raise", "keep"] = "raise",
    ) -> Sequence[float | InputError | None]:
        """A column's numbers in the unit `to`; without it, in the column's own unit.

        The unit is the cell's, or else the heading's, or else `default_unit`. With
        `errors="keep"`, a bad cell's error stands in its place.
        """
        column = _column(column)
        cells = _cells(rows, column)
        distinct = dict.fromkeys(cells)
        reader = self._reader(distinct, column.unit or default_unit, to)
        known = {cell: _attempt(reader, cell) for cell in distinct}
        values = [known[cell] for cell in cells]
        if Percent in map(type, cells):  # 0.5 and 50 % are one key, but not one reading
            values = [_attempt(reader, c) if isinstance(c, float) else known[c] for c in cells]
        for position, error in self._misaligned(rows, column):
            values[position] = error
        for position, value in enumerate(values):
            if isinstance(value, InputError):
                error = value.at(self.file, self.place(rows[position].line, column))
                if errors == "raise":
                    raise error
                values[position] = error
        return values

    def number(
        self, cell: Cell, line: int, to: str | None = None, default_unit: str | None = None
    ) -> float | None:
        """The number in a lone cell, such as the value beside a label."""
        try:
            return self._reader([cell], default_unit, to).read(cell)
        except InputError as error:
            raise error.at(self.file, self.place(line)) from None

    def dates(
        self,
        rows: Sequence[Row],
        column: Column | int,
        time_column: Column | int | None = None,
        order: str | None = None,
    ) -> list[datetime | None]:
        """A column's dates, with no time zone. `order` is "dmy", "mdy" or "ymd".

        An order in the heading, as in "Date [dd/mm/yyyy]", counts as given.
        """
        if order not in (None, *ORDERS):
            raise InputError(f"{excerpt(order)} is not an order of dates", "Use dmy, mdy or ymd")
        column = _column(column)
        hours = None if time_column is None else self.times(rows, time_column)
        with self._placing(rows, column):
            return dates.read_dates(_cells(rows, column), hours, order or _stated_order(column))

    def times(self, rows: Sequence[Row], column: Column | int) -> list[float | None]:
        """A column's times as hours of the day, from 0 to 24."""
        with self._placing(rows, column):
            return dates.read_times(_cells(rows, _column(column)))

    def utc_offset(self, rows: Sequence[Row], column: Column | int) -> float | None:
        """How many hours ahead of UTC the column's `dates` are, if its cells say so."""
        return dates.utc_offset(_cells(rows, _column(column)))

    @contextmanager
    def _placing(self, rows: Sequence[Row], column: Column | int) -> Iterator[None]:
        try:
            yield
        except dates.BadCell as bad:
            raise bad.error.at(self.file, self.place(rows[bad.position].line, column)) from None

    def _reader(self, cells: Collection[Cell], unit: str | None, to: str | None) -> NumberReader:
        usual = _USUAL_MARKS.get(self.separator or "")
        return NumberReader(cells, lambda: self._marks, unit, to, usual, self.shows_percents)

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks that the table shows."""
        return decimal_marks({cell for row in self.rows for cell in row.cells})

    def _misaligned(self, rows: Sequence[Row], column: Column) -> Iterator[tuple[int, InputError]]:
        """The rows whose cells may not be under their headings."""
        if self.separator in _USUAL_MARKS and (width := column.width) is not None:
            for position, row in enumerate(rows):
                if len(row.cells) != width and (error := _shifted(row, width, self.separator)):
                    yield position, error


def _shifted(row: Row, width: int, separator: str) -> InputError | None:
    if separator == " ":
        return InputError(
            f"The row has {len(row)} cells under {width} headings, with only spaces between them",
            "Put tabs, commas or semicolons between the cells, or NA in the empty ones",
        )
    if len(row) < width:
        return None
    line = separator.join(map(as_text, row))
    if separator == "," and _SPLIT_NUMBER.search(line):
        return InputError(
            "The row has more cells than there are headings, as if a comma split a number",
            "Use decimal points and no thousands marks, or semicolons between the cells",
        )
    if separator == ";" and _SPLIT_STAMP.search(line):
        return InputError(
            "The row has more cells than there are headings, as if a semicolon split a date",
            "Give the hour a heading of its own, or put date and hour in quotes",
        )
    return None


def _column(column: Column | int) -> Column:
    return Column(column) if isinstance(column, int) else column


def _cells(rows: Sequence[Row], column: Column) -> list[Cell]:
    index = column.index
    return [row.cells[index] if index < len(row.cells) else None for row in rows]


def _attempt(reader: NumberReader, cell: Cell) -> float | InputError | None:
    try:
        return reader.read(cell)
    except InputError as error:
        return error.with_traceback(None)


def _stated_order(column: Column) -> str | None:
    found = re.search(r"\b([djmya])\1*[-/.]([djm])\2*[-/.]([djya])", column.title.lower())
    order = "".join(found.groups()).replace("j", "d").replace("a", "y") if found else None
    return order if order in ORDERS else None

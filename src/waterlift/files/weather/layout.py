"""A weather table's values: a row for each hour, day or month, or else the months across."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from waterlift.errors import InputError, excerpt
from waterlift.files import limits
from waterlift.files.tables import Cell, Column, Header, Row, Table, is_missing, month_number
from waterlift.files.tables.cells import as_text
from waterlift.files.weather.dating import date_rows
from waterlift.files.weather.series import NO_YEAR, Series, Values, stamps_from
from waterlift.files.weather.vocabulary import TIMES
from waterlift.files.weather.wording import vocabulary, with_units

_YEAR = re.compile(r"(?:19|20|21)\d\d(?:[.,]0+)?")


class NoWeather(InputError):
    """A table has no heading of weather."""

    def __init__(self) -> None:
        super().__init__(
            "No sunshine, wind or temperature was found in this file",
            "Use an EPW, TMY2, TMY3, NASA POWER, PVGIS or NSRDB file, or a table with headings "
            'like "Month", "Irradiation [kWh/m2/day]", "Temperature [°C]" and "Wind speed [m/s]"',
        )


@dataclass
class Layout:
    """A table's values, and the rest of it that may say what they are."""

    series: Series
    above: list[Row]
    others: Sequence[Column]
    """The headings that are not known."""
    body: Sequence[Row] = ()


def read_layout(table: Table) -> Layout:
    """The values under the headings that are known, with the units that those headings give."""
    if not table.rows:
        raise NoWeather
    across = _months_across(table.rows)
    names = vocabulary(cell for row in table.rows[: limits.HEADING_ROWS] for cell in row)
    header = None if across else with_units(table.find_columns(TIMES | names))
    if header and header.columns.keys() & names.keys() and header.columns.keys() & TIMES.keys():
        return _read_down(table, header)
    if across := across or _months_across(table.rows, numbered=True):
        return _read_across(table, *across)
    if header and header.columns.keys() & names.keys():
        raise InputError(
            "There is no column that says when each value is for",
            'Add one headed "Date", or "Month" for twelve means',
            place=table.place(header.row.line),
        )
    raise NoWeather


def _read_down(table: Table, header: Header) -> Layout:
    wanted = {key: column for key, column in header.columns.items() if key not in TIMES}
    series, rows = date_rows(table, header, list(wanted.values()))
    for key, column in wanted.items():
        numbers = np.array(table.numbers(rows, column), dtype=float)
        series.values[key] = Values(numbers, column.unit, column.title, series.lines)
    above = [row for row in table.rows[: limits.HEADING_ROWS] if row.line < header.row.line]
    return Layout(series, above, header.others, rows)


def _months_across(
    rows: Sequence[Row], numbered: bool = False
) -> tuple[int, dict[int, int]] | None:
    """The position of a row of months, and the column of each month in it."""
    for position, row in enumerate(rows[: limits.HEADING_ROWS]):
        months = {
            month: index
            for index, cell in enumerate(row.cells[:40])
            if (numbered or (isinstance(cell, str) and cell[0].isalpha()))
            and (month := month_number(cell))
        }
        if len(months) >= (12 if numbered else 4):
            return position, months
    return None


def _read_across(table: Table, position: int, months: Mapping[int, int]) -> Layout:
    # The names stand before January: on its left, or on its right if the months run backwards.
    backwards = list(months) == sorted(months, reverse=True)
    names_at = slice(max(months.values()) + 1, None) if backwards else slice(min(months.values()))
    body = [
        row
        for row in table.rows[position + 1 :]
        if not all(is_missing(row[index]) for index in months.values())
    ]
    labels = [_label(row.cells[names_at]) for row in body]
    distinct = [label for label in dict.fromkeys(labels) if label][: limits.COLUMNS]
    names = Row(table.rows[position].line, tuple(distinct))
    header = with_units(Table(table.file, [names]).find_columns(vocabulary(distinct)))
    if not header.columns:
        raise NoWeather
    years = [_year(row.cells[names_at]) for row in body]
    keys = {column.title: key for key, column in header.columns.items()}
    rows: dict[tuple[str, int], Row] = {}
    for row, label, year in zip(body, labels, years, strict=True):
        if label in keys and rows.setdefault((keys[label], year), row) is not row:
            raise InputError(
                f"There is more than one row of {excerpt(label)}",
                "Keep one place, and give each row its year",
                place=table.place(row.line),
            )
    known = sorted({year for _, year in rows})
    stamps = stamps_from(np.repeat(known, len(months)), np.tile(list(months), len(known)))
    series = Series("", stamps, {}, monthly=True)
    for key, column in header.columns.items():
        own = [rows.get((key, year), Row(0, ())) for year in known]
        numbers = np.array([table.numbers(own, index) for index in months.values()], dtype=float)
        lines = [row.line for row in own for _ in months]
        series.values[key] = Values(numbers.T.ravel(), column.unit, column.title, lines)
    return Layout(series, table.rows[:position], header.others)


def _label(cells: Sequence[Cell]) -> str:
    """A row's name, with its unit in brackets if that has a cell of its own."""
    words = [cell for cell in cells if isinstance(cell, str) and cell[0] not in "+-0123456789"]
    if len(words) == 2 and words[0][-1] not in ")]":
        return f"{words[0]} [{words[1].strip('[]')}]" if words[1][0] != "(" else " ".join(words)
    return words[0] if words else ""


def _year(cells: Sequence[Cell]) -> int:
    texts = map(as_text, cells)
    return next((int(text[:4]) for text in texts if _YEAR.fullmatch(text)), NO_YEAR)

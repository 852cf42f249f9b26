"""Tells the formats apart by their content."""

from __future__ import annotations

import re
from contextlib import suppress
from os import PathLike

from waterlift.climate.record import WeatherRecord
from waterlift.errors import InputError
from waterlift.files.tables import Cell, Table, load_table, parse_table
from waterlift.files.tables.cells import as_text
from waterlift.files.tables.read import is_workbook
from waterlift.files.text import decode, read_bytes
from waterlift.files.weather import standard
from waterlift.files.weather.documents import read_json
from waterlift.files.weather.layout import NoWeather
from waterlift.files.weather.series import Series
from waterlift.files.weather.tabular import read_tabular
from waterlift.files.weather.years import to_record

_EPW = re.compile(r'^"?DATA PERIODS"?(.)', re.M | re.I)
_TMY3 = re.compile(r'ETR \(W/m\^2\)"?(.)"?ETRN')
_START = 30_000
_SHEETS = 12


def read(path: str | PathLike[str]) -> WeatherRecord:
    """The record in a file."""
    return load(read_bytes(path), str(path))


def load(data: bytes, file: str) -> WeatherRecord:
    """The record in the content of a file."""
    try:
        if is_workbook(data):
            return to_record(_from_workbook(data, file), file)
        return to_record(_from_text(decode(data, file), file), file)
    except InputError as error:
        raise error.at(file) from None


def _from_text(text: str, file: str) -> Series:
    start = text[:_START]
    if start.lstrip().startswith("{"):
        return read_json(text)
    if re.match(r"\s*<(?:!doctype|html)", start, re.I):
        raise InputError("This is a web page, and not weather", "Download the data file itself")
    if standard.TMY2_HEAD.match(start):
        return standard.read_tmy2(text)
    for pattern, reader in ((_EPW, standard.read_epw), (_TMY3, standard.read_tmy3)):
        if found := pattern.search(start):
            plain = found[1] == "," and not re.search(r'"-?\d+,\d+"', text)
            return reader(text if plain else _as_csv(parse_table(text, file)))
    return _from_table(parse_table(text, file))


def _from_workbook(data: bytes, file: str) -> Series:
    """The weather on the first sheet that has any."""
    first = load_table(data, file)
    start = _as_csv(Table(file, first.rows[:10]))
    if _EPW.search(start) or _TMY3.search(start):
        return _from_text(_as_csv(first), file)
    for name in first.sheets[:_SHEETS]:
        with suppress(NoWeather):
            return _from_table(first if name == first.sheet else load_table(data, file, name))
    raise NoWeather


def _from_table(table: Table) -> Series:
    # A spreadsheet that expects semicolons puts each line of a comma file in one cell.
    if sum(len(row) > 1 for row in table.rows) < 0.02 * len(table.rows) and table.rows:
        table = parse_table(
            _by_line(table, [" ".join(map(as_text, r)) for r in table.rows]), table.file
        )
    return read_tabular(table)


def _as_csv(table: Table) -> str:
    """A table that a spreadsheet saved in its own way, as plain commas and decimal points."""
    return _by_line(table, [",".join(map(_plain, row)) for row in table.rows])


def _plain(cell: Cell) -> str:
    return as_text(cell).replace(",", ".").replace("\n", " ")


def _by_line(table: Table, texts: list[str]) -> str:
    """The text of each row, on the line that the row has in its file."""
    lines = {row.line: text for row, text in zip(table.rows, texts, strict=True)}
    return "\n".join(lines.get(line, "") for line in range(1, max(lines, default=0) + 1))

"""Sheets of xlsx, xls and ods workbooks."""

from __future__ import annotations

import io
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineWorkbook

from waterlift.errors import InputError, suggest
from waterlift.files.tables.cells import Cell, Row, fold, gather, tidy


def read_sheet(data: bytes, sheet: str | None) -> tuple[list[Row], str, tuple[str, ...]]:
    """The rows and name of a sheet, and the names of all sheets."""
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except Exception:
        raise InputError("The workbook is damaged", "Save it again") from None
    names = tuple(book.sheet_names)
    for name in names:
        if sheet is None or fold(sheet) == fold(name):
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = gather((line, tuple(map(_cell, row))) for line, row in enumerate(values, 1))
            if rows or sheet is not None:
                return rows, name, names
    if sheet is None:
        return [], names[0], names
    raise InputError(f'There is no sheet "{sheet}"', suggest(sheet, names))


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, datetime | time):
        return value
    if isinstance(value, date):
        return datetime.combine(value, time())
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return tidy(str(value))

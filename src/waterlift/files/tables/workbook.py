"""Sheets of xlsx, xls and ods workbooks."""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterator
from datetime import date, datetime, time, timedelta
from functools import partial

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from waterlift.errors import InputError, excerpt, suggest
from waterlift.files.archive import ZIP_MARK, damaged, open_zip
from waterlift.files.tables.cells import Cell, Percent, Row, fold, gather, tidy
from waterlift.files.tables.survey import Survey, survey_ods, survey_xlsx

_Sheet = tuple[list[Row], str, tuple[str, ...]]
_ODS_DURATION = re.compile(r"PT(\d{1,6})H(\d\d)M(\d\d)(?:\.\d+)?S")


def read_sheet(data: bytes, sheet: str | None) -> _Sheet:
    """The rows and name of a sheet, and the names of all sheets."""
    if not data.startswith(ZIP_MARK):
        return _guarded(data, sheet, lambda name: Survey())
    with open_zip(data) as archive:
        parts = {name.replace("\\", "/").lower() for name in archive.namelist()}
        if "xl/workbook.xml" in parts:
            return _guarded(data, sheet, partial(survey_xlsx, archive))
        if "content.xml" in parts:
            return _guarded(data, sheet, survey_ods(archive).__getitem__)
    raise InputError(
        "This is a zip file or a document, not a workbook that waterlift reads",
        "Unpack it, or save the table as xlsx, ods or CSV",
    )


def _guarded(data: bytes, sheet: str | None, survey: Callable[[str], Survey]) -> _Sheet:
    try:
        return _read(data, sheet, survey)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # the reader is written in Rust, whose panics are no `Exception`
        raise damaged() from None


def _read(data: bytes, sheet: str | None, survey: Callable[[str], Survey]) -> _Sheet:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
    names = tuple(about.name for about in sheets)
    if sheet is None:
        wanted = [about.name for about in sheets if about.visible == SheetVisibleEnum.Visible]
    elif sheet in names:
        wanted = [sheet]
    else:
        wanted = [name for name in names if fold(name) == fold(sheet)]
        if len(wanted) != 1:
            raise InputError(f"There is no sheet {excerpt(sheet)}", suggest(sheet, names))
    for name in wanted:
        found = survey(name)
        if rows := gather(_records(book.get_sheet_by_name(name), found)):
            return rows, name, names
    return [], (wanted or names)[0], names


def _records(sheet: CalamineSheet, survey: Survey) -> Iterator[tuple[int, tuple[Cell, ...]]]:
    if sheet.start is None:
        return
    marked = {line for line, _ in (*survey.percents, *survey.faults)}
    # The rows start at the top of the sheet, but at its first column that has values.
    margin = (None,) * sheet.start[1]
    for line, values in enumerate(sheet.iter_rows(), 1):
        cells = margin + tuple(map(_cell, values))
        yield line, _marked(cells, line, survey) if line in marked else cells
        marked.discard(line)
    for line in sorted(marked):
        yield line, _marked((), line, survey)


def _marked(cells: tuple[Cell, ...], line: int, survey: Survey) -> tuple[Cell, ...]:
    def mark(index: int, cell: Cell) -> Cell:
        if cell is None:
            return survey.faults.get((line, index))
        if isinstance(cell, float) and (line, index) in survey.percents:
            return Percent(cell)
        return cell

    padded = cells + (None,) * (survey.width - len(cells))
    return tuple(mark(index, cell) for index, cell in enumerate(padded))


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, datetime | time):
        return _to_the_second(value)
    if isinstance(value, date):
        return datetime.combine(value, time())
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        return f"{'-' * (value.days < 0)}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    text = str(value)
    if text.startswith("PT") and (found := _ODS_DURATION.fullmatch(text)):
        return ":".join(found.groups())
    return tidy(text)


def _to_the_second(moment: datetime | time) -> datetime | time:
    """A column filled by adding 1/24 of a day drifts to 07:59:59.998, which is shown as 08:00."""
    if not moment.microsecond:
        return moment
    if isinstance(moment, datetime):
        return (moment + timedelta(milliseconds=500)).replace(microsecond=0)
    return (
        (datetime.combine(date.min, moment) + timedelta(milliseconds=500))
        .time()
        .replace(microsecond=0)
    )

"""From a file, bytes or text to a table."""

from __future__ import annotations

from os import PathLike

from waterlift.errors import InputError
from waterlift.files.archive import ZIP_MARK
from waterlift.files.tables.delimited import split_lone_column, split_text
from waterlift.files.tables.table import Table
from waterlift.files.text import decode, read_bytes

_OLD_EXCEL_MARK = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Whether the content of a file starts as a workbook's does."""
    return data.startswith((ZIP_MARK, _OLD_EXCEL_MARK))


def read_table(path: str | PathLike[str], sheet: str | None = None) -> Table:
    """The table in a file. Of a workbook, the sheet named or else the first that has values."""
    return load_table(read_bytes(path), str(path), sheet)


def load_table(data: bytes, file: str, sheet: str | None = None) -> Table:
    """The table in the content of a file."""
    if not is_workbook(data):
        return parse_table(decode(data, file), file)
    from waterlift.files.tables.workbook import read_sheet

    try:
        rows, name, names = read_sheet(data, sheet)
        if inner := split_lone_column(rows):
            return Table(file, inner[0], name, names, inner[1])
    except InputError as error:
        raise error.at(file) from None
    return Table(file, rows, name, names, shows_percents=data.startswith(ZIP_MARK))


def parse_table(text: str, file: str, first_line: int = 1) -> Table:
    """The table in a text whose first line is line `first_line` of its file."""
    try:
        rows, separator = split_text(text, first_line)
        rows, separator = split_lone_column(rows) or (rows, separator)
    except InputError as error:
        raise error.at(file) from None
    return Table(file, rows, separator=separator)

"""From a sheet's file to its result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import datetime
from os import PathLike
from pathlib import Path

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.field.acceptance import Prediction
from waterlift.field.combine import combine
from waterlift.field.reduce import reduce
from waterlift.field.result import Reduction
from waterlift.files.field.labels import open_table
from waterlift.files.field.logbooks import summarise_logbook
from waterlift.files.field.sheets import read_sheet
from waterlift.project.measured import Measured


def reduce_file(
    path: str | PathLike[str],
    start: datetime | None = None,
    end: datetime | None = None,
    *,
    content: bytes | None = None,
    book: Book | None = None,
    predict: Callable[[str], Prediction] | None = None,
) -> Reduction:
    """Reduce a sheet, or its `content` if that is given, between two moments.

    `predict` gives the prediction for the sheet's technology, for an acceptance test.
    """
    sheet, warnings = read_sheet(open_table(path, content))
    prediction = predict(sheet.technology) if predict else None
    try:
        return reduce(
            sheet, book, start=start, end=end, prediction=prediction, warnings=tuple(warnings)
        )
    except InputError as error:
        raise error.at(path) from None


def measure(sheets: Sequence[Path], logbook: Path | None) -> Measured:
    """What an option's test sheets and logbook give a project in place of defaults."""
    tests = {
        path.name if [p.name for p in sheets].count(path.name) == 1 else str(path): reduce_file(
            path
        )
        for path in sheets
    }
    return combine(tests, summarise_logbook(logbook) if logbook else None)

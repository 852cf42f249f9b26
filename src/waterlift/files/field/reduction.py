"""From a sheet's file to its result."""

from __future__ import annotations

from collections.abc import Callable
from datetime import datetime
from os import PathLike

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.field.acceptance import Prediction
from waterlift.field.reduce import reduce
from waterlift.field.result import Reduction
from waterlift.files.field.sheets import read_sheet
from waterlift.files.tables import load_table
from waterlift.files.text import read_bytes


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
    sheet, warnings = read_sheet(
        load_table(read_bytes(path) if content is None else content, str(path))
    )
    prediction = predict(sheet.technology) if predict else None
    try:
        return reduce(
            sheet, book, start=start, end=end, prediction=prediction, warnings=tuple(warnings)
        )
    except InputError as error:
        raise error.at(path) from None

"""Finding the heading row, and the columns that a reader knows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from waterlift import units
from waterlift.errors import InputError, excerpt
from waterlift.files import limits
from waterlift.files.tables.cells import Cell, Column, Row, as_text, fold, heading

_BEFORE_UNIT = re.compile(r"(?:[\s,_]+(?:in|en|em)(?=[\s_]))?[\s,_]+")

_VALUE = re.compile(r"-?\d+[.,]\d+")


@dataclass(frozen=True)
class Header:
    """The heading row, its known columns by key, its other columns, and the rows below."""

    row: Row
    columns: dict[str, Column]
    others: list[Column]
    body: list[Row]


def find_header(
    rows: Sequence[Row], vocabulary: Mapping[str, Iterable[str]], required: Iterable[str]
) -> Header:
    """The first row that has the most of the required headings, and then of the known ones."""
    words = {key: list(names) for key, names in vocabulary.items()}
    keys = {_squeeze(key): key for key in words}
    keys |= {_squeeze(name): key for key, names in words.items() for name in names}
    needed = list(required)
    if not rows:
        raise InputError("The table is empty", "Check that it is the right file and sheet")

    def rank(position: int) -> tuple[int, int]:
        cells = (cell for cell in rows[position] if cell and not _VALUE.fullmatch(as_text(cell)))
        found = {_identify(cell, keys)[0] for cell in cells} - {None}
        return len(found.intersection(needed)), len(found)

    position = max(range(min(len(rows), limits.HEADING_ROWS)), key=rank)
    row, body = rows[position], list(rows[position + 1 :])
    below = body.pop(0) if body and _holds_units(body[0]) else Row(0, ())
    header = Header(row, {}, [], body)
    for index, cell in enumerate(row.cells):
        if cell is not None:
            key, unit = _identify(cell, keys)
            unit = unit or as_text(below[index]).strip("[]() ") or None
            _add(header, key, Column(index, as_text(cell), unit, len(row.cells)))
    for key in needed:
        if key not in header.columns:
            raise _missing(header, words.get(key) or [key])
    return header


def _squeeze(name: Cell) -> str:
    return fold(name).replace(" ", "")


def _identify(cell: Cell, keys: Mapping[str, str]) -> tuple[str | None, str | None]:
    """The key and unit of a heading. The unit may also follow bare, as in "Flow l/min"."""
    name, unit = heading(cell)
    if key := keys.get(name.replace(" ", "")):
        return key, unit
    if isinstance(cell, str) and len(cell) <= units.MAX_LENGTH and cell[0].isalpha():
        if key := keys.get(_squeeze(cell)):
            return key, None
        for gap in _BEFORE_UNIT.finditer(cell):
            key, rest = keys.get(_squeeze(cell[: gap.start()])), cell[gap.end() :]
            # "Flow min" and "Voltage A" are other columns, not minutes and amperes.
            if key and _is_unit(rest) and rest.lower() not in ("min", "head", "day", "c", "p"):
                return key, rest
    return None, unit


def _is_unit(text: str) -> bool:
    return not text[:1].isdigit() and units.is_unit(text)


def _holds_units(row: Row) -> bool:
    cells = [as_text(cell) for cell in row.cells if cell not in (None, "-")]
    known = sum(_is_unit(cell.strip("[]() ")) for cell in cells)
    if not known or any(re.match(r"[+-]?[.,]?\d", cell) for cell in cells):
        return False
    return all(cell[0] in "[(" for cell in cells) or (2 * known >= len(cells) and known > 1)


def _add(header: Header, key: str | None, column: Column) -> None:
    if key is None:
        header.others.append(column)
    elif (first := header.columns.setdefault(key, column)) is not column:
        raise InputError(
            f"Columns {first.index + 1} ({excerpt(first.title)}) and {column.index + 1} "
            f"({excerpt(column.title)}) are headed as the same thing",
            "Rename or remove one of them",
            place=f"line {header.row.line}",
        )


def _missing(header: Header, names: list[str]) -> InputError:
    problem = f"There is no column headed {' or '.join(map(excerpt, names[:3]))}"
    if not header.columns:
        return InputError(problem, "Add a row of headings above the values")
    found = ", ".join(excerpt(as_text(cell)) for cell in header.row.cells[:12] if cell is not None)
    remedy = f"Add it, or rename one of {found}"
    return InputError(problem, remedy, place=f"line {header.row.line}")

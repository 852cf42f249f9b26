"""Cells, rows and columns, and the words in them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, time

from waterlift.errors import InputError
from waterlift.files import limits

Cell = str | float | datetime | time | None

_MISSING = frozenset(
    {"na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "nd", "n/d", "n.d.", "#n/d", "s/d"}
    | {"-", "--", "---", "–", "—", "..", "...", "…"}
)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
_WITH_UNIT = re.compile(r"(.*?)\[([^\[\]]*)\][\s:*]*|(.*?)\(((?:[^()]|\([^()]*\))*)\)[\s:*]*", re.S)
_LONGEST_HEADING = 200


class Percent(float):
    """A workbook's cell that is shown as a percentage. Its value is the fraction: 0.06 for 6 %."""

    __slots__ = ()


@dataclass(slots=True)
class Row:
    """A row that is not empty. `line` counts from 1, and `row[i]` is None past its end."""

    line: int
    cells: tuple[Cell, ...]

    def __getitem__(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else None

    def __iter__(self) -> Iterator[Cell]:
        return iter(self.cells)

    def __len__(self) -> int:
        return len(self.cells)


@dataclass(frozen=True)
class Column:
    """A column: its index from 0, its heading as written, and the unit in that heading."""

    index: int
    title: str = ""
    unit: str | None = None
    width: int | None = None
    """How many columns the heading row has."""


def tidy(text: str) -> str | None:
    """Text without spaces around it or invisible marks in it; None if nothing is left."""
    return (text if text.isascii() else text.translate(_INVISIBLE)).strip() or None


def gather(records: Iterable[tuple[int, tuple[Cell, ...]]]) -> list[Row]:
    """Rows from numbered records, without the empty ones and within the limits."""
    rows: list[Row] = []
    count = 0
    for line, cells in records:
        end = len(cells)
        count += end
        while end and cells[end - 1] is None:
            end -= 1
        if end:
            rows.append(Row(line, cells[:end]))
        if end > limits.COLUMNS or len(rows) > limits.ROWS or count > limits.CELLS:
            raise too_big()
    return rows


def too_big() -> InputError:
    """The refusal of a table beyond the limits."""
    return InputError(
        f"The table is beyond the limits of {limits.ROWS:,} rows, {limits.COLUMNS:,} columns "
        f"and {limits.CELLS:,} cells",
        "Delete stray cells far from the data, or split the table",
    )


def is_missing(cell: Cell) -> bool:
    """Whether a cell is empty, or holds a mark for "no value" such as NA or a dash."""
    return cell is None or (isinstance(cell, str) and cell.lower() in _MISSING)


def as_text(cell: Cell) -> str:
    """A cell as a spreadsheet would show it: 2020, not 2020.0."""
    if isinstance(cell, Percent):
        return f"{100 * cell:.12g}%"
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell)


def unaccented(text: str) -> str:
    """Text in small letters without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.translate(_INVISIBLE))
    return "".join(c for c in letters if not unicodedata.combining(c)).casefold()


def fold(text: Cell) -> str:
    """Words without case, accents or punctuation: "Niveau d'EAU" is "niveau d eau"."""
    return " ".join(re.findall(r"[^\W_]+", unaccented(as_text(text))))


def heading(cell: Cell) -> tuple[str, str | None]:
    """The folded name and the unit of a heading such as "Head [m]" or "Débit (m³/h)"."""
    text = as_text(cell)[:_LONGEST_HEADING]
    if found := _WITH_UNIT.fullmatch(text):
        name, unit = (part for part in found.groups() if part is not None)
        return fold(name), " ".join(unit.split()) or None
    return fold(text), "%" if text.endswith("%") else None

"""What all field sheets share: rows of label and value, then a table."""

from __future__ import annotations

import gc
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from difflib import get_close_matches
from os import PathLike
from typing import Literal

import numpy as np

from waterlift import units
from waterlift.arrays import Array
from waterlift.errors import InputError, excerpt
from waterlift.files.field.languages import english, is_footer, reworded, spellings
from waterlift.files.tables import (
    Cell,
    Column,
    Header,
    Row,
    Table,
    fold,
    heading,
    is_missing,
    load_table,
)
from waterlift.files.tables.cells import as_text
from waterlift.files.text import read_bytes

_LARGEST = 1e18
_NUMBER = re.compile(r"[-+]?\d[\d., ]*")
_FOOTERS = ("total", "sum", "average", "mean", "signature", "signed", "checked")


@dataclass(frozen=True)
class Label:
    """A labelled value. The first of its names, which "|" parts, is the one that forms print."""

    names: str
    unit: str = ""
    """The unit that forms print."""
    to: str | None = None
    """The unit that it is read in; None for words."""
    limits: tuple[float, float] = (0.0, 1e15)
    kind: Literal["date", "time", "monthly"] | None = None
    """A monthly label takes one number, or twelve along its row."""

    @property
    def name(self) -> str:
        return self.names.partition("|")[0]

    @property
    def title(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name


@dataclass
class Stated:
    """The values above a table. Times of day are in seconds."""

    numbers: dict[str, float] = field(default_factory=dict)
    words: dict[str, str] = field(default_factory=dict)
    dates: dict[str, datetime] = field(default_factory=dict)
    months: dict[str, list[float]] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def open_table(path: str | PathLike[str], content: bytes | None = None) -> Table:
    """The table in a file, or in its content if that is given."""
    # A logger's rows hold no cycles, and searching them for some takes as long as reading them.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return load_table(read_bytes(path) if content is None else content, str(path))
    finally:
        if collecting:
            gc.enable()


def blank(cell: Cell) -> bool:
    """Whether a cell is empty, or holds only the stroke or cross that means so on paper."""
    return is_missing(cell) or (isinstance(cell, str) and not cell.strip("xX/_. "))


def read_labels(table: Table, rows: Iterable[Row], labels: Mapping[str, Label]) -> Stated:
    """The known labels in some rows, each with the value to its right. A row may hold several."""
    keys = {fold(name): key for key, label in labels.items() for name in spellings(label.names)}
    stated = Stated()
    seen: dict[str, Cell] = {}
    for row in rows:
        cells = [cell for cell in row.cells if cell is not None]
        if as_text(cells[0]).startswith("#"):
            continue
        if isinstance(cells[0], str) and len(cells) == 1 and ":" in cells[0]:
            cells = [part.strip() for part in cells[0].split(":", 1)]
        at = 0
        while at + 1 < len(cells):
            name, unit = heading(cells[at])
            value, after = cells[at + 1], as_text(cells[at + 2]) if at + 2 < len(cells) else ""
            if name not in keys:
                if near := get_close_matches(name, keys, 1, 0.8):
                    stated.warnings.append(_unread(cells[at], row.line, labels[keys[near[0]]].name))
                elif _NUMBER.match(shown := as_text(value)) and _is_head(
                    _unit_of(cells[at]) or _NUMBER.sub("", shown, 1) or after
                ):
                    stated.warnings.append(_unread(cells[at], row.line))
                at += 1
                continue
            key, label = keys[name], labels[keys[name]]
            if blank(value) or (heading(value)[0] in keys and key != "technology"):
                at += 1
                continue
            if label.kind == "monthly" and after[:1].isdigit():
                _read_months(table, stated, key, label, Row(row.line, tuple(cells[at + 1 :])), unit)
                break
            if label.to and after.isdigit() and as_text(value).lstrip("-").isdigit():
                problem = f"A comma seems to split the value of {excerpt(label.name)} in two"
                raise InputError(problem, "Use a decimal point", table.file, table.place(row.line))
            if seen.setdefault(key, value) != value:
                problem = f"{excerpt(label.name)} is also stated on line {stated.lines[key]}"
                raise InputError(problem, "Keep one of them", table.file, table.place(row.line))
            if not unit and units.is_unit(after.strip("[]()")):
                unit = after.strip("[]()")
            stated.lines[key] = row.line
            _read(table, stated, key, label, Row(row.line, (value,)), unit)
            at += 2
    return stated


def _read(table: Table, stated: Stated, key: str, label: Label, row: Row, unit: str | None) -> None:
    if label.kind == "time":
        stated.numbers[key] = 3600 * (table.times([row], 0)[0] or 0.0)
    elif label.kind == "date":
        stated.dates[key] = table.dates([row], 0)[0] or datetime.min
    elif label.to is None:
        stated.words[key] = _word(as_text(row[0]), label.name.lower())
    elif (
        value := table.number(row[0], row.line, label.to, unit if label.unit else None)
    ) is not None:
        if not label.limits[0] <= value <= label.limits[1]:
            problem = f"{excerpt(as_text(row[0]))} cannot be right for {excerpt(label.name)}"
            raise InputError(
                problem, "Check the number and its unit", table.file, table.place(row.line)
            )
        stated.numbers[key] = value


def _word(text: str, subject: str) -> str:
    if subject == "animal":
        return reworded(text, subject)
    return english(text, subject, "fuel") if subject == "technology" else english(text, subject)


def _read_months(
    table: Table, stated: Stated, key: str, label: Label, row: Row, unit: str | None
) -> None:
    stated.lines[key] = row.line
    for cell in row.cells:
        _read(table, stated, key, label, Row(row.line, (cell,)), unit)
        if key in stated.numbers:
            stated.months.setdefault(key, []).append(stated.numbers.pop(key))
    if len(stated.months.get(key, ())) != 12:
        problem = f"{excerpt(label.name)} needs one value or twelve"
        remedy = "Give January to December along the row, with decimal points"
        raise InputError(problem, remedy, table.file, table.place(row.line))


def _unit_of(title: Cell) -> str | None:
    """The unit in a title's brackets, or else its last word if that is a length or pressure."""
    last = re.split(r"[\s,_]+", as_text(title).rstrip(": "))[-1]
    return heading(title)[1] or (last if last != "in" and _is_head(last) else None)


def _is_head(unit: str | None) -> bool:
    """Whether a unit is a length or a pressure, so that its number may be part of the head."""
    return bool(unit and (bare := unit.strip("[]() ")) and units.scale(bare, "head"))


def _unread(cell: Cell, line: int, meant: str | None = None) -> str:
    hint = f'Did you mean "{meant}"?' if meant else "If it counts, name it as the blank form does."
    return f"{excerpt(as_text(cell))} on line {line} is not read. {hint}"


def find_table(
    table: Table, names: Mapping[str, str], required: Sequence[str] = ()
) -> tuple[Header, list[Row], list[Row], list[str]]:
    """The heading row, the rows above it, the rows of values, and warnings of unread columns."""
    header = table.find_columns({key: spellings(text) for key, text in names.items()}, required)
    known = {
        fold(name): text.partition("|")[0] for text in names.values() for name in spellings(text)
    }
    warnings = []
    for column in header.others:
        if near := get_close_matches(heading(column.title)[0], known, 1, 0.8):
            warnings.append(_unread(column.title, header.row.line, known[near[0]]))
            continue
        first = next((cell for row in header.body if not blank(cell := row[column.index])), None)
        if first is not None and _is_head(
            column.unit or _unit_of(column.title) or _NUMBER.sub("", as_text(first), 1)
        ):
            warnings.append(_unread(column.title, header.row.line))
    indices = [column.index for column in header.columns.values()]
    body = [row for row in header.body if _holds_values(row, header.row, indices)]
    return header, [row for row in table.rows[:300] if row.line < header.row.line], body, warnings


def texts(rows: Sequence[Row], column: Column | None) -> list[str]:
    """A column's cells as text; all empty if there is no such column."""
    return [as_text(row[column.index]) if column else "" for row in rows]


def numbers(
    table: Table, rows: Sequence[Row], column: Column | None, to: str | None = None
) -> Array:
    """A column's numbers; NaN for an empty cell, or if there is no such column."""
    if column is None:
        return np.full(len(rows), np.nan)
    try:
        values = np.array(table.numbers(rows, column, to), float)
    except InputError:
        rows = [Row(row.line, ()) if blank(row[column.index]) else row for row in rows]
        values = np.array(table.numbers(rows, column, to), float)
    if (huge := np.abs(values) > _LARGEST).any():
        place = table.place(rows[huge.argmax()].line, column)
        raise InputError("The number is far too large", "Check it", table.file, place)
    return values


def _holds_values(row: Row, headings: Row, indices: list[int]) -> bool:
    first = row.cells[0]
    if isinstance(first, str) and first[0].isdigit() and len(row.cells) > 2 and row.cells[1]:
        return True
    first = next(cell for cell in row.cells if cell is not None)
    if isinstance(first, str) and (
        first[0] == "#" or fold(first).startswith(_FOOTERS) or is_footer(first)
    ):
        return False
    return row.cells != headings.cells and not all(blank(row[index]) for index in indices)

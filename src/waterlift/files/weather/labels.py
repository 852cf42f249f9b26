"""What stands above a weather table, or in a column of its own: its place and its clock."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from waterlift.coordinates import Axis, coordinate
from waterlift.errors import InputError
from waterlift.files.tables import Cell, Table, heading
from waterlift.files.tables.cells import as_text
from waterlift.files.weather.dating import stated_zone
from waterlift.files.weather.layout import Layout
from waterlift.files.weather.vocabulary import LABELS

_KEYS = {name: key for key, names in LABELS.items() for name in names}
_VALUE = re.compile(r"[NSEWOL]? ?[-+−–]? ?[.,]?\d|UTC|GMT")


@dataclass(frozen=True)
class _Label:
    text: str
    line: int
    unit: str | None


class Labels:
    """The labelled values round a table."""

    def __init__(self, table: Table, layout: Layout) -> None:
        self._table = table
        self._found = dict([*_in_columns(layout), *_above(layout)])

    def coordinate(self, axis: Axis) -> float | None:
        """Degrees north or east."""
        if (label := self._found.get(axis)) is None:
            return None
        side = re.fullmatch(r"(?:°|deg) ?([NSEWOL])|([NSEWOL])", label.unit or "")
        letter = side[1] or side[2] if side else ""
        try:
            return coordinate(f"{label.text} {letter if letter in 'SWO' else ''}", axis)
        except InputError as error:
            raise error.at(place=self._table.place(label.line)) from None

    def length(self, key: str) -> float | None:
        """A height in metres."""
        if (label := self._found.get(key)) is None:
            return None
        unit = "ft" if label.unit in ("ft", "feet") else "m"
        return self._table.number(label.text, label.line, "m", unit)

    def number(self, key: str) -> float | None:
        """The number that a value starts with, or its hours ahead of UTC."""
        if (label := self._found.get(key)) is None:
            return None
        found = re.match(r"[-+]?\d{1,9}(?:[.,]\d+)?(?![\d:])", label.text)
        return float(found[0].replace(",", ".")) if found else stated_zone(label.text)


def _above(layout: Layout) -> Iterator[tuple[str, _Label]]:
    """A value follows its label after a colon, or in the next cell, or in the cell below."""
    rows = layout.above
    for row, below in zip(rows, [*rows[1:], None], strict=False):
        for index, cell in enumerate(row.cells[:40]):
            title, *after = re.split(r"[:=]", as_text(cell), maxsplit=1)
            name, unit = heading(title.strip("# "))
            if key := _KEYS.get(name):
                beside: list[Cell] = [*after, row[index + 1]]
                for value in map(as_text, [*beside, below[index] if below else None]):
                    if _VALUE.match(value.strip()):
                        yield key, _Label(value.strip(), row.line, unit)
                        break


def _in_columns(layout: Layout) -> Iterator[tuple[str, _Label]]:
    for column in layout.others if layout.body else ():
        key, first = _KEYS.get(heading(column.title)[0]), layout.body[0]
        if key in ("latitude", "longitude") and first[column.index] is not None:
            for row in layout.body:
                if row[column.index] not in (None, first[column.index]):
                    problem = "The file has values for more than one place"
                    raise InputError(problem, "Keep one of them", place=f"line {row.line}")
            yield key, _Label(as_text(first[column.index]), first.line, column.unit)

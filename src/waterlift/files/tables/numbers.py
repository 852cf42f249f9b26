"""Numbers in cells: which mark is the decimal one, and what unit they are in."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from datetime import time
from functools import cached_property

from waterlift import units
from waterlift.errors import InputError, excerpt
from waterlift.files.tables.cells import Cell, Percent, as_text, is_missing

_SIMPLE = re.compile(r"[+-]?\d{1,30}(?:[.,]\d{1,30})?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_UNGROUPED = re.compile(r"[+-]?[1-9]\d{4}")
_DECIMAL = re.compile(r"[+-]?(?:\d*|\d{1,3}(?:[ '.,]\d{3})+)([.,])\d+(?:[eE][+-]?\d+)?")
_GROUPS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})+")
_DURATION = re.compile(r"(\d{1,6})(?::| ?h ?)([0-5]\d)(?::([0-5]\d))?")
_OTHER = {".": ",", ",": "."}


def _parts(text: str) -> tuple[str, str] | None:
    return (text, "") if _SIMPLE.fullmatch(text) else units.number_and_unit(text)


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that some cell shows beyond doubt."""
    marks: set[str] = set()
    for cell in cells:
        if not isinstance(cell, str) or ("." not in cell and "," not in cell):
            continue
        if cell.count(".") + cell.count(",") == 1 and ("." if "." in cell else ",") in marks:
            continue
        if parts := _parts(cell):
            digits, unit = parts
            if _EITHER.fullmatch(digits) or (unit and not units.is_unit(unit)):
                continue
            if found := _GROUPS.fullmatch(digits):
                marks.add(_OTHER[found[1]])
            elif found := _DECIMAL.fullmatch(digits):
                marks.add(found[1])
    return marks


@dataclass
class NumberReader:
    """Reads the cells of one column."""

    cells: Collection[Cell]
    table_marks: Callable[[], set[str]]
    unit: str | None
    to: str | None
    usual_mark: str | None = None
    """The decimal mark that goes with the file's separator. It never makes a thousands mark."""
    shows_percents: bool = True

    def read(self, cell: Cell) -> float | None:
        """A cell's value in the unit wanted, or else in the column's."""
        if isinstance(cell, str) and (scale := self._scale) and self._plain.fullmatch(cell):
            return float(cell.replace(",", ".")) * scale[0] + scale[1]
        if is_missing(cell):
            return None
        value, unit = self._typed(cell)
        if unit and self.to is None:
            if self.unit or unit != "%":
                value = self._in_own_unit(cell, value, unit)
            else:
                value /= 100
        elif self.to is not None:
            if not (unit := unit or self.unit or "") and units.scale("1", self.to) != (1, 0):
                example = "m" if self.to == "head" else self.to
                remedy = f"Put the unit in the heading, in brackets, like [{example}]"
                raise InputError(f"{excerpt(as_text(cell))} has no unit", remedy)
            value = units.convert(value, unit or "1", self.to)
        if not math.isfinite(value):
            raise InputError(f"{excerpt(cell)} is too large", "Check the number")
        return value

    def _in_own_unit(self, cell: Cell, value: float, unit: str) -> float:
        if unit == self.unit:
            return value
        if not self.unit:
            raise _not_a_number(cell)
        return units.convert(value, unit, self.unit)

    def _typed(self, cell: Cell) -> tuple[float, str]:
        if isinstance(cell, Percent):
            return float(f"{100 * cell:.15g}"), "%"
        if isinstance(cell, int | float):
            if cell and self._may_be_fractions:
                raise InputError(
                    f"{cell:g} could be {cell:g} % or {100 * cell:g} % in an xls workbook",
                    "Save the workbook as xlsx",
                )
            return float(cell), ""
        text = cell.isoformat("seconds") if isinstance(cell, time) else cell
        if not isinstance(text, str):
            raise InputError(
                f"The cell holds a date ({cell}) where a number belongs",
                "The spreadsheet may have changed what was typed: format the column as numbers "
                "and type it again",
            )
        if (found := _DURATION.fullmatch(text)) and units.scale("h", self.to or self.unit or ""):
            return self._hours(found), "h"
        digits, unit = _parts(text) or ("", "")
        if found := _EITHER.fullmatch(digits):
            return self._settle(digits, found[1]), unit
        if not unit and _SIMPLE.fullmatch(digits):
            return float(digits.replace(",", ".")), ""
        try:
            value, unit = units.split(text)
        except InputError:
            raise _not_a_number(cell) from None
        # A bare "1/2" is as likely a date, or two readings, as a half.
        if (unit and unit != self.unit and not units.is_unit(unit)) or ("/" in text and not unit):
            raise _not_a_number(cell)
        return value, unit

    def _hours(self, found: re.Match[str]) -> float:
        hours, minutes, seconds = (int(part or 0) for part in found.groups())
        in_hours = units.scale(self.unit or "h", "h")
        if in_hours and in_hours[0] < 1 and not seconds and "h" not in found[0]:
            raise InputError(
                f"{excerpt(found[0])} could be hours and minutes, or minutes and seconds",
                f"Write it as a plain number of {self.unit}",
            )
        return hours + minutes / 60 + seconds / 3600

    def _settle(self, digits: str, mark: str) -> float:
        if self._marks == {mark} or (not self._marks and mark == self.usual_mark):
            return float(digits.replace(",", "."))
        if self._marks == {_OTHER[mark]} and not self._ungrouped:
            return float(digits.replace(mark, ""))
        raise InputError(
            f"{excerpt(digits)} could have a decimal mark or a thousands mark, and the rest of "
            "the table does not show which",
            f"Write {digits}0 or {digits.replace(mark, '')}, and use one decimal mark throughout",
        )

    @cached_property
    def _scale(self) -> tuple[float, float] | None:
        return units.scale(self.unit, self.to) if self.to and self.unit else None

    @cached_property
    def _plain(self) -> re.Pattern[str]:
        """Bare numbers whose mark is beyond doubt, as nearly all cells of a long table are."""
        decimals = rf"(?:[{min(self._own_marks)}]\d{{1,20}})?" if len(self._own_marks) == 1 else ""
        return re.compile(rf"-?\d{{1,15}}{decimals}")

    @cached_property
    def _own_marks(self) -> set[str]:
        return decimal_marks(self.cells)

    @cached_property
    def _marks(self) -> set[str]:
        return self._own_marks or self.table_marks()

    @cached_property
    def _may_be_fractions(self) -> bool:
        numbers = (abs(cell) for cell in self.cells if isinstance(cell, float))
        return self.unit == "%" and not self.shows_percents and max(numbers, default=0) <= 1

    @cached_property
    def _ungrouped(self) -> bool:
        """Whether the column writes large numbers without thousands marks."""
        return any(isinstance(cell, str) and _UNGROUPED.match(cell) for cell in self.cells)


def _not_a_number(cell: Cell) -> InputError:
    text = as_text(cell)
    if text.startswith("="):
        return InputError(
            f"The cell holds a formula ({excerpt(text)}) with no stored value",
            "Open the file in a spreadsheet, recalculate and save it, or type the number",
        )
    if text.startswith(("#", "Err:")):
        problem = f"The cell holds the spreadsheet error {excerpt(text)}"
        return InputError(problem, "Mend its formula, or type the number")
    return InputError(f"{excerpt(text)} is not a number", "Write it like 12.5")

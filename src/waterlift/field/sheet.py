"""A field sheet as it was read: its facts and its columns, in SI units."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from waterlift.arrays import Array
from waterlift.errors import InputError

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Form = Literal["meter", "amount", "rate", "spot"]

DAY = 86400.0
YEAR = 365 * DAY
EPOCH = datetime(1970, 1, 1)


@dataclass(frozen=True)
class Series:
    """One column of numbers. An empty cell is NaN.

    A meter counts up. An amount or a rate belongs to the interval that ends on its row.
    """

    title: str
    values: Array
    form: Form = "spot"
    scale: float = 1.0
    """The size in SI of the unit that the column was written in."""

    @cached_property
    def decimals(self) -> int:
        """How many decimals the column was written with."""
        written = self.values[np.isfinite(self.values)][:5000] / self.scale
        for decimals in range(6):
            if np.allclose(written, written.round(decimals), rtol=1e-12, atol=1e-9):
                return decimals
        return 6

    @property
    def resolution(self) -> float:
        """The step of the last written digit, in SI."""
        return self.scale * 10.0**-self.decimals

    def show(self, value: float) -> str:
        """A value as it would be written in the column."""
        return f"{value / self.scale:.{self.decimals}f}"


@dataclass(frozen=True)
class Sheet:
    """The readings of one test."""

    test: str
    technology: str
    lines: Indices
    time: Array
    """Seconds since 1970, or since midnight if the sheet has no dates."""
    series: Mapping[str, Series]
    facts: Mapping[str, float] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)
    texts: Mapping[str, list[str]] = field(default_factory=dict)
    dated: bool = True
    time_title: str = "Time"

    def take(self, rows: Indices) -> Sheet:
        """The sheet with only these rows, in this order."""
        return replace(
            self,
            lines=self.lines[rows],
            time=self.time[rows],
            series={key: replace(s, values=s.values[rows]) for key, s in self.series.items()},
            texts={key: [cells[row] for row in rows] for key, cells in self.texts.items()},
        )

    def fact(self, key: str, label: str, example: str) -> float:
        """A number that the top of the sheet must state."""
        if key not in self.facts:
            raise InputError(
                f"The sheet does not state the {key.replace('_', ' ')}",
                f'Add a row above the table with "{label}" and its value, such as {example}',
            )
        return self.facts[key]

    @cached_property
    def _to_the_second(self) -> bool:
        return bool((self.time % 60 > 0).any())

    def when(self, seconds: float) -> str:
        """A moment as the sheet would give it."""
        if not np.isfinite(seconds):
            return ""
        stamp = moment(seconds)
        clock = f"{stamp:%H:%M:%S}" if self._to_the_second else f"{stamp:%H:%M}"
        return f"{stamp:%Y-%m-%d} {clock}" if self.dated else clock


def moment(seconds: float) -> datetime:
    """The moment so many seconds after the start of 1970."""
    return EPOCH + timedelta(seconds=round(seconds))


def seconds_at(stamp: datetime) -> float:
    """The reverse of `moment`."""
    return (stamp - EPOCH).total_seconds()


@dataclass(frozen=True)
class Finding:
    """A doubt about a reading, or about the whole test if it has no line."""

    line: int | None
    column: str | None
    message: str
    likely: float | None = None
    """The likely reading, in the column's own unit."""


@dataclass
class Remarks:
    """What the checks have to say."""

    findings: list[Finding] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def doubt(
        self, line: int | None, column: str | None, message: str, likely: str | None = None
    ) -> None:
        """Add a finding, with the likely reading as it would be written."""
        if likely is not None:
            message += f" The likely reading is {likely}."
        number = None if likely is None else float(likely)
        self.findings.append(Finding(None if line is None else int(line), column, message, number))

    def warn(self, warning: str) -> None:
        """Add a caveat, once."""
        if warning not in self.warnings:
            self.warnings.append(warning)


def name_lines(lines: Indices | list[int]) -> str:
    """Lines for a message: "line 4", or "lines 4, 9 and 12"."""
    shown = [str(line) for line in lines[:6]]
    if len(lines) > 6:
        shown.append(f"{len(lines) - 6:,} more")
    return (
        f"line {shown[0]}" if len(shown) == 1 else f"lines {', '.join(shown[:-1])} and {shown[-1]}"
    )

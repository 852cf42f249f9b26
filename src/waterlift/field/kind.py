"""What a technology says about its tests, and the test in hand."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import GRAVITY, WATER_DENSITY
from waterlift.defaults import Book
from waterlift.field.periods import Periods, Sums
from waterlift.field.result import Plot, Table
from waterlift.field.robust import divide
from waterlift.field.sheet import Mask, Remarks, Sheet

Figures = Mapping[str, Array]
Totals = dict[str, float | None]


@dataclass(frozen=True)
class Yardstick:
    """The total that a verdict rests on, and the default that holds its normal range."""

    figure: str
    normal: str
    remark: str = ""


@dataclass(frozen=True)
class Extras:
    """What only one technology has to show."""

    plots: tuple[Plot, ...] = ()
    tables: tuple[Table, ...] = ()
    totals: Totals = field(default_factory=dict)
    groups: tuple[Mapping[str, str | float | None], ...] = ()
    sentences: tuple[str, ...] = ()
    basis: Mask | None = None
    """The periods that the judged figure comes from, if not all."""


@dataclass(frozen=True)
class Kind:
    """One technology's tests."""

    name: str
    title: str
    driver: str | None
    """The count that measures the input, if there is a meter for it."""
    energy: Callable[[Test, Periods], Periods]
    """Adds the amount `input` (J), and whatever else `figures` needs."""
    figures: Callable[[Sums], Figures]
    yardstick: Callable[[Test], Yardstick]
    causes: tuple[str, ...]
    extras: Callable[[Test, Periods, Figures], Extras]
    measured: Callable[[Test], Mapping[str, str]]
    """The totals that a project can use, by field of `Measured`."""
    columns: Mapping[str, tuple[str, ...]]
    """The figures in the table of periods, for a short and for a long test."""
    scatter: float = 0.03
    """The least scatter to expect between input and output, as a share."""
    curved: bool = False
    exponent: int = 1
    """The power of the driver's reading in the input."""
    starts: Callable[[Sheet], Mask] | None = None
    periods: Callable[[Kind, Test], Periods] | None = None
    protocol: Callable[[Test, Periods], tuple[int, int, str]] | None = None
    """Readings taken, readings asked for, and what they are."""
    conditions: Callable[[Test, float], list[tuple[float, dict[str, float]]]] | None = None
    """For the driver's mean rate in a period: shares of its time, each with its sun or wind."""


@dataclass
class Test:
    """A sheet being reduced."""

    sheet: Sheet
    book: Book
    remarks: Remarks
    unbelievable: bool = False

    @property
    def short(self) -> bool:
        return self.sheet.test == "short"

    def with_energy(self, kind: Kind, periods: Periods) -> Periods:
        """The periods with their hydraulic energy and their input."""
        hydraulic = WATER_DENSITY * GRAVITY * periods.amounts["lift"]
        measured = set(periods.amounts)
        periods = kind.energy(self, periods.add(hydraulic=hydraulic))
        estimated = dict(periods.estimated)
        if estimated:
            for key in set(periods.amounts) - measured:
                estimated[key] = estimated[
                    "water" if key == "hydraulic" else kind.driver or "seconds"
                ]
        return replace(periods, estimated=estimated)

    def impossible(self, kind: Kind, periods: Periods, among: Mask) -> dict[int, str]:
        """The periods that gave more than their input allows, with a message for each.

        If most did, the fault is in the sheet's units or facts, and that is reported instead.
        """
        amounts = periods.amounts
        if "ceiling" not in amounts:
            return {}
        grain = self.sheet.series["water"]
        least = amounts["hydraulic"] * (1 - divide(grain.resolution, amounts["water"]))
        driver = self.sheet.series.get(kind.driver or "")
        most = amounts["ceiling"]
        if driver and driver.form == "meter" and kind.driver:
            slack = np.nan_to_num(divide(driver.resolution, amounts[kind.driver]))
            most = most * (1 + slack) ** kind.exponent
        over = among & (least > most)
        if 2 * over.sum() > (among & (amounts["water"] > 0)).sum():
            self.unbelievable = True
            message = (
                "Most periods give more hydraulic energy than physics allows for their input. "
                "Check the units in the headings, each meter's multiplier and the heads."
            )
            self.remarks.doubt(None, None, message)
            return {}
        ratio = divide(amounts["hydraulic"], amounts["input"])
        return {
            at: "The period that ends here gave more than physics allows for its input"
            + (f" (an efficiency of {ratio[at]:.2f})." if np.isfinite(ratio[at]) else ".")
            for at in np.flatnonzero(over).tolist()
        }

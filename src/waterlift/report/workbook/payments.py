"""The sheet of every payment, from which the yearly cash flows are summed."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from waterlift.economics.appraisal import Ledger
from waterlift.economics.lines import Line
from waterlift.economics.schedule import Clock, payments
from waterlift.economics.terms import Terms
from waterlift.report.workbook import inputs
from waterlift.report.workbook.grid import Grid, at, block

YEAR, TIME, TIMES, PRICE, AMOUNT, EARLY = range(3, 9)
WIDTHS = (24, 28, 17, 8, 12, 10, 14, 14, 16, 16)
RATES = ("discount_rate", "economic_rate")
"""The names of the cells, for the financial view and the economic."""
_FIRST, _RENEWAL, _SALVAGE, _RECURRENT = "First purchase", "Renewal", "Life left over", "Recurrent"


class Paid(NamedTuple):
    """One line's rows on the sheet, and their sums in each year."""

    rows: range
    amounts: list[float]
    early: tuple[list[float], list[float]]
    """In each view, the present value that is added by paying before the year's end."""


class Payments:
    """A row for each time at which a line is paid."""

    def __init__(self, grid: Grid, terms: Terms) -> None:
        self._grid, self._terms, self._row = grid, terms, 4
        grid.text(0, 0, f"Payments, {terms.currency}", "title")
        grid.text(1, 0, "To move a renewal, change its year; to drop it, set Times to 0.", "note")
        early = ("Paying early adds, financial", "Paying early adds, economic")
        headings = (
            "Option",
            "Item",
            "What",
            "Year",
            "Years discounted",
            "Times",
            "Price",
            "Amount",
        )
        grid.headings(3, headings + early * terms.exact_timing, left=3)
        grid.sheet.set_row(3, 30)
        grid.sheet.freeze_panes(4, 0)
        grid.sheet.repeat_rows(3)

    def column(self, rows: range, column: int) -> str:
        """The address of one column of some rows."""
        return self._grid.prefix + block(rows[0], column, rows[-1], column)

    def yearly(self, rows: range, column: int, year: str) -> str:
        """A formula for the sum of one column in one year."""
        return f"SUMIF({self.column(rows, YEAR)},{year},{self.column(rows, column)})"

    def add(self, option: str, ledger: Ledger, line: Line, sheet: Grid, source: int) -> Paid:
        """The payments of a line whose inputs stand in row `source` of an option's sheet."""
        grid, terms, first = self._grid, self._terms, self._row
        cost, renewal, scrap, rise, factor = (
            sheet.prefix + at(source, column, "both")
            for column in (inputs.COST, inputs.RENEWAL, inputs.SCRAP, inputs.RISE, inputs.FACTOR)
        )
        again = line.cost if line.replacement_cost is None else line.replacement_cost
        prices = {_RENEWAL: (f"{renewal}-{scrap}", again - line.scrap), _SALVAGE: (renewal, again)}
        views = (
            ("", 1.0, 1 + terms.discount_rate),
            (f"*{factor}", terms.economic_factor(line), 1 + terms.economic_discount_rate),
        )
        amounts, *early = ([0.0] * (terms.years + 1) for _ in range(3))
        for (what, year, time), times in _schedule(ledger, line).items():
            row, self._row = self._row, self._row + 1
            for column, text in enumerate((option, line.name, what)):
                grid.text(row, column, text)
            if terms.exact_timing:
                grid.formula(row, YEAR, f"ROUNDUP(ROUND({at(row, TIME)},8),0)", year)
                grid.number(row, TIME, time, "fine input")
            else:
                grid.number(row, YEAR, year, "input")
                grid.formula(row, TIME, at(row, YEAR), time)
            grid.number(row, TIMES, times, "price input")
            formula, price = prices.get(what, (cost, line.cost))
            grid.formula(row, PRICE, formula, price, "money")
            amount = times * price * (1 + line.escalation) ** time
            formula = f"{at(row, TIMES)}*{at(row, PRICE)}*(1+{rise})^{at(row, TIME)}"
            grid.formula(row, AMOUNT, formula, amount, "money")
            amounts[year] += amount
            for view, (shadow, ratio, growth) in enumerate(views if terms.exact_timing else ()):
                exact, late = (f"1/(1+{RATES[view]})^{at(row, when)}" for when in (TIME, YEAR))
                added = amount * ratio * (growth**-time - growth**-year)
                formula = f"{at(row, AMOUNT)}{shadow}*({exact}-{late})"
                grid.formula(row, EARLY + view, formula, added, "money")
                early[view][year] += added
        return Paid(range(first, self._row), amounts, (early[0], early[1]))


def _schedule(ledger: Ledger, line: Line) -> dict[tuple[str, int, float], float]:
    """How many times a line's price is paid, by kind of payment, year and time."""
    unit = line._replace(cost=1.0, replacement_cost=None, scrap=0.0, escalation=0.0)
    due = payments(unit, ledger.lines, Clock(ledger.running_hours), ledger.terms)
    times: dict[tuple[str, int, float], float] = defaultdict(float)
    for index, (year, time, amount) in enumerate(due):
        bought = _FIRST if index == 0 else _RENEWAL if amount > 0 else _SALVAGE
        times[bought if line.capital else _RECURRENT, year, time] += amount
    return times

"""An option's sheet: its results, its inputs, and its yearly cash flows in both views."""

from __future__ import annotations

import re
from itertools import accumulate
from typing import Any, NamedTuple

from waterlift.economics.appraisal import Costs, Ledger
from waterlift.planning.results import OptionResult
from waterlift.report.charts.looks import look_of
from waterlift.report.text import capitalised
from waterlift.report.workbook import inputs
from waterlift.report.workbook.grid import Cell, Grid, at, block
from waterlift.report.workbook.payments import AMOUNT, EARLY, RATES, Paid, Payments

FIGURES = ("Capital", "Recurrent, present value", "Life-cycle cost", "Cost of a m³")
STYLES = ("money", "money", "money bold", "fine right")
_VIEWS = ("Financial", "Economic")
_RESULTS, _INPUTS = 4, 12  # first rows
_START = 2  # the column of year 0


class Totals(NamedTuple):
    """What other sheets take from one view of an option."""

    figures: list[Cell]
    """The cells of `FIGURES`."""
    cumulative: list[Cell]


def option_grid(book: Any, number: int, option: OptionResult, years: int) -> Grid:
    """An empty sheet, named after the option as far as a sheet's name allows."""
    words = " ".join(re.sub(r"[^\w.,-]", " ", option.name).split())
    name = f"{number} {words}".encode("utf-16-le")[:62].decode("utf-16-le", "ignore").strip()
    grid = Grid(book, name, [42, 16] + [12] * max(years + 1, 12))
    grid.sheet.set_tab_color(look_of(option.technology).colour)
    grid.sheet.freeze_panes(0, 1)
    return grid


class OptionSheet:
    """Fills one option's sheet, and adds its rows to the sheet of payments."""

    def __init__(self, grid: Grid, option: OptionResult, payments: Payments) -> None:
        assert option.ledger and option.financial and option.economic
        self._grid, self._payments = grid, payments
        self._ledger: Ledger = option.ledger
        ledger, terms, count = option.ledger, option.ledger.terms, len(option.ledger.lines)
        self._years = range(terms.years + 1)
        grid.text(0, 0, option.name, "title")
        grid.text(1, 0, f"{capitalised(option.summary)}. {option.reason}", "note")
        grid.headings(_RESULTS - 1, (f"Results, {terms.currency}", *_VIEWS))
        for row, text in enumerate((*FIGURES, "Discount rate, set on the first sheet"), _RESULTS):
            grid.text(row, 0, text)
        grid.text(_INPUTS - 2, 0, f"Inputs at today's prices, {terms.currency}", "part")
        inputs.write_inputs(grid, _INPUTS, ledger)
        self._paid = [
            payments.add(option.name, ledger, line, grid, row)
            for row, line in enumerate(ledger.lines, _INPUTS)
        ]
        self._financial = _INPUTS + count + 3
        self._water = self._financial + 2 * count + 17
        grid.text(self._water - 2, 0, "Water", "part")
        self._year_headings(self._water - 1, "Whole life")
        self._write_water()
        self.views = (
            self._view(0, self._financial, option.financial),
            self._view(1, self._financial + count + 8 + terms.exact_timing, option.economic),
        )
        """The financial totals and the economic."""

    def _across(self, row: int) -> str:
        return block(row, _START, row, _START + self._years[-1])

    def _year_headings(self, row: int, total: str) -> None:
        self._grid.headings(row, ("Year", total))
        for year in self._years:
            self._grid.number(row, _START + year, year, "heading")

    def _write_water(self) -> None:
        grid, row, water = self._grid, self._water, self._ledger.water
        grid.text(row, 0, "Used, m³")
        grid.formula(row, 1, f"SUM({self._across(row)})", sum(water), "flow")
        for column, volume in enumerate((0.0, *water), _START):
            grid.number(row, column, volume, "flow input" if column > _START else "flow")

    def _view(self, view: int, top: int, costs: Costs) -> Totals:
        grid, terms = self._grid, self._ledger.terms
        grid.text(top - 2, 0, f"{_VIEWS[view]} cash flow, {terms.currency}", "part")
        self._year_headings(top - 1, "Present value")
        other = top + len(self._paid)
        discount = other + 2
        totals = [0.0 for _ in self._years]
        for index, paid in enumerate(self._paid):
            amounts = self._line(view, top, index, paid)
            totals = [a + b for a, b in zip(totals, amounts, strict=True)]
            value = f"SUMPRODUCT({self._across(top + index)},{self._across(discount)})"
            if terms.exact_timing and paid.rows:
                value += f"+SUM({self._payments.column(paid.rows, EARLY + view)})"
            grid.formula(top + index, 1, value, costs.by_line[index], "money")
        self._other(view, other, discount)
        grid.text(other + 1, 0, "Total", "total")
        summed = f"SUM({at(top, 1)}:{at(other, 1)})"
        whole = grid.formula(other + 1, 1, summed, costs.life_cycle_cost, "money total")
        for column, total in enumerate(totals, _START):
            summed = f"SUM({at(top, column)}:{at(other, column)})"
            grid.formula(other + 1, column, summed, total, "flow total")
        cumulative = self._discounting(view, top - 1, discount, costs)
        return Totals(self._results(view, top, whole, discount, costs), cumulative)

    def _line(self, view: int, top: int, index: int, paid: Paid) -> list[float]:
        line, row = self._ledger.lines[index], top + index
        self._grid.text(row, 0, line.name)
        factor = self._ledger.terms.economic_factor(line) if view else 1.0
        amounts = [amount * factor for amount in paid.amounts]
        for column, amount in enumerate(amounts, _START):
            if view:
                shadow = at(_INPUTS + index, inputs.FACTOR, "column")
                formula = f"{at(self._financial + index, column)}*{shadow}"
            else:
                year = at(top - 1, column, "row")
                formula = self._payments.yearly(paid.rows, AMOUNT, year) if paid.rows else "0"
            self._grid.formula(row, column, formula, amount, "flow")
        return amounts

    def _other(self, view: int, row: int, discount: int) -> None:
        grid = self._grid
        grid.text(row, 0, "Other costs" if view else "Other costs: type in your own")
        value = f"SUMPRODUCT({self._across(row)},{self._across(discount)})"
        grid.formula(row, 1, value, 0.0, "money")
        for column in range(_START, _START + len(self._years)):
            if view:
                grid.formula(row, column, at(self._financial + len(self._paid), column), 0, "flow")
            else:
                grid.number(row, column, 0, "flow input")

    def _discounting(self, view: int, years: int, row: int, costs: Costs) -> list[Cell]:
        grid, terms = self._grid, self._ledger.terms
        growth = 1 + (terms.economic_discount_rate if view else terms.discount_rate)
        early = ["Added by paying before the year's end"] * terms.exact_timing
        for offset, text in enumerate(("Discount factor", *early, "Present value", "Cumulative")):
            grid.text(row + offset, 0, text)
        present, cells = row + 1 + len(early), []
        rows = range(self._paid[0].rows.start, self._paid[-1].rows.stop)
        for year, so_far in enumerate(accumulate(costs.by_year)):
            column = _START + year
            heading = at(years, column, "row")
            grid.formula(row, column, f"1/(1+{RATES[view]})^{heading}", growth**-year, "fine")
            value = f"{at(row - 1, column)}*{at(row, column)}"
            if early:
                added = sum(paid.early[view][year] for paid in self._paid)
                formula = self._payments.yearly(rows, EARLY + view, heading) if rows else "0"
                grid.formula(row + 1, column, formula, added, "flow")
                value += f"+{at(row + 1, column)}"
            grid.formula(present, column, value, costs.by_year[year], "flow")
            summed = f"SUM({at(present, _START, 'column')}:{at(present, column)})"
            cells.append(grid.formula(present + 1, column, summed, so_far, "flow"))
        return cells

    def _results(self, view: int, top: int, whole: Cell, discount: int, costs: Costs) -> list[Cell]:
        grid, lines, terms, column = self._grid, self._ledger.lines, self._ledger.terms, 1 + view
        capital = [at(top + len(lines), _START)]
        if bought := [row for row, line in enumerate(lines, top) if line.capital]:
            if len(bought) == bought[-1] - bought[0] + 1:
                capital.insert(0, f"SUM({at(bought[0], _START)}:{at(bought[-1], _START)})")
            else:
                capital += [at(row, _START) for row in bought]
        first, life = at(_RESULTS, column), at(_RESULTS + 2, column)
        used = at(self._water, 1)
        levelled = f"SUMPRODUCT({self._across(self._water)},{self._across(discount)})"
        formulas = (
            "+".join(capital),
            f"{life}-{first}",
            whole.address.removeprefix(grid.prefix),
            f'IF({used}>0,{life}/IF(levelised=1,{levelled},{used}),"–")',
        )
        values = ["–" if value is None else value for value in costs.to_dict().values()]
        rate = terms.economic_discount_rate if view else terms.discount_rate
        grid.formula(_RESULTS + 4, column, RATES[view], rate, "rate")
        return [
            grid.formula(row, column, *cell)
            for row, cell in enumerate(zip(formulas, values, STYLES, strict=True), _RESULTS)
        ]

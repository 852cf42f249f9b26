"""A comparison as a workbook whose formulas are live and whose values are stored."""

from __future__ import annotations

import io
from typing import Any

import xlsxwriter

from waterlift.errors import InputError
from waterlift.planning.results import Comparison
from waterlift.report.assumptions import inputs_given, values_used
from waterlift.report.order import in_order
from waterlift.report.workbook import payments, results
from waterlift.report.workbook.breakeven import write_breakeven
from waterlift.report.workbook.grid import Grid
from waterlift.report.workbook.option import OptionSheet, option_grid

_MOST_PAYMENTS = 100_000


def workbook(comparison: Comparison) -> bytes:
    """The .xlsx file: results, a sheet for each option, payments, break-even and assumptions."""
    terms, options = comparison.terms, in_order(comparison)
    costed = [option for option in options if option.ledger and option.ledger.lines]
    due = (due for option in costed if option.ledger for due in option.ledger.payments)
    if terms.exact_timing and sum(map(len, due)) > _MOST_PAYMENTS:
        raise InputError(
            f"Exact timing gives more than {_MOST_PAYMENTS:,} payments, too many for a workbook",
            'Use timing = "year_end", or state frequent payments as yearly sums',
            comparison.study.file,
            "economics.timing",
        )
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        first = Grid(book, "Results", results.WIDTHS)
        grids = [option_grid(book, n, option, terms.years) for n, option in enumerate(costed, 1)]
        paid = payments.Payments(Grid(book, "Payments", payments.WIDTHS), terms)
        totals = {
            option.name: OptionSheet(grid, option, paid).views
            for grid, option in zip(grids, costed, strict=True)
        }
        financial = {name: views[0] for name, views in totals.items()}
        several = len(comparison.ranked) > 1
        breakevens = write_breakeven(book, comparison, financial) if several else {}
        results.write_results(first, comparison, options, totals, breakevens)
        _write_assumptions(book, comparison)
    return data.getvalue()


def _write_assumptions(book: Any, comparison: Comparison) -> None:
    grid = Grid(book, "Assumptions", (32, 60, 30, 12, 10, 60))
    grid.text(0, 0, "Every input and assumption", "title")
    grid.text(1, 0, "A record of what the designs rest on. No formula reads this sheet.", "note")
    grid.headings(3, ("Key", "What it is", "Value", "Unit", "Origin", "Source"), left=6)
    rows = [*inputs_given(comparison), *values_used(comparison)]
    for index, row in enumerate(rows, 4):
        value = row._replace(unit="").shown
        texts = (row.key, row.about, value, row.unit, row.origin, row.source or "assumption")
        for column, text in enumerate(texts):
            grid.text(index, column, text, "wrap")
        if isinstance(row.value, int | float) and not isinstance(row.value, bool):
            grid.number(index, 2, row.value, "wrap left")
    grid.sheet.freeze_panes(4, 0)
    grid.sheet.repeat_rows(3)
    grid.sheet.autofilter(3, 0, 3 + len(rows), 5)

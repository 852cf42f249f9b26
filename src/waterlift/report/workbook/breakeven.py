"""The sheet that finds each option's break-even against the one of least capital."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from waterlift.planning.results import Comparison
from waterlift.report.workbook.grid import Cell, Grid, at, block
from waterlift.report.workbook.option import Totals

_TOP, _START = 4, 3


def write_breakeven(
    book: Any, comparison: Comparison, financial: Mapping[str, Totals]
) -> dict[str, Cell]:
    """The cell of each feasible option's break-even, in years or in words."""
    options, years = comparison.ranked, range(comparison.terms.years + 1)
    grid = Grid(book, "Break-even", [34, 14, 14] + [12] * len(years))
    grid.sheet.freeze_panes(0, 1)
    grid.text(0, 0, f"Break-even, financial view, {comparison.currency}", "title")
    base, last = _TOP + len(options), _START + years[-1]
    second = base + 4
    for row, part, headings in (
        (_TOP - 1, "Cumulative present value by year", ("Option", "Capital", "Place in list")),
        (second - 1, "Less that of least capital", ("Option", "Break-even, years", "Last behind")),
    ):
        grid.text(row - 1, 0, part, "part")
        grid.headings(row, headings)
        grid.sheet.set_row(row, 30)
        for year in years:
            grid.number(row, _START + year, year, "heading")
    for row, option in enumerate(options, _TOP):
        grid.text(row, 0, option.name)
        grid.copy(row, 1, financial[option.name].figures[0], "flow")
        for column, cell in enumerate(financial[option.name].cumulative, _START):
            grid.copy(row, column, cell, "flow")

    names = [option.name for option in options]
    assert comparison.baseline is not None
    least, capitals = financial[comparison.baseline], block(_TOP, 1, base - 1, 1)
    place = at(base, 2, "both")
    grid.text(base, 0, "The option of least capital", "total")
    grid.formula(base, 1, f"MIN({capitals})", least.figures[0].value, "flow total")
    match = f"MATCH({at(base, 1)},{capitals},0)"
    grid.formula(base, 2, match, names.index(comparison.baseline) + 1, "total")
    for column, cell in enumerate(least.cumulative, _START):
        pick = f"INDEX({block(_TOP, column, base - 1, column)},{place})"
        grid.formula(base, column, pick, cell.value, "flow total")

    found = {}
    for index, option in enumerate(options):
        row, pairs = (
            second + index,
            zip(financial[option.name].cumulative, least.cumulative, strict=True),
        )
        grid.text(row, 0, option.name)
        extras = [own.value - other.value for own, other in pairs]
        for column, extra in enumerate(extras, _START):
            formula = f"{at(_TOP + index, column)}-{at(base, column, 'row')}"
            grid.formula(row, column, formula, extra, "flow")
        span, behind = block(row, _START, row, last), at(row, 2)
        latest = f"SUMPRODUCT(MAX(({span}>0)*({block(second - 1, _START, second - 1, last)}+1)))-1"
        grid.formula(row, 2, latest, max((y for y in years if extras[y] > 0), default=-1))
        before, after = (f"INDEX({span},1,{behind}+{step})" for step in (1, 2))
        crossing = f"IF({behind}<0,0,{behind}+{before}/({before}-{after}))"
        formula = (
            f'IF({place}={index + 1},"least capital",IF({at(row, last)}>=0,"never",{crossing}))'
        )
        words = "least capital" if option.name == comparison.baseline else "never"
        value = words if option.breakeven_years is None else option.breakeven_years
        found[option.name] = grid.formula(row, 1, formula, value, "tenth right")
    return found

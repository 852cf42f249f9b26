"""The first sheet: the results, above the terms that move them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from waterlift.planning.results import Comparison, OptionResult
from waterlift.report.charts.looks import look_of, tint
from waterlift.report.order import title_of
from waterlift.report.workbook.grid import Cell, Grid, at, block, cell_text
from waterlift.report.workbook.option import FIGURES, STYLES, Totals

WIDTHS = (36, *[15] * 8, 13, 13)
_TERMS, _TABLE = 7, 17  # first rows
_LETTERS = 175
_USE = (
    "Change any yellow cell, here or on an option's sheet, and the results follow. The designs, "
    "the water that they give and the times of their payments stay as they were worked out: to "
    "size them again, change the project file."
)


def write_results(
    grid: Grid,
    comparison: Comparison,
    options: Sequence[OptionResult],
    totals: Mapping[str, tuple[Totals, Totals]],
    breakevens: Mapping[str, Cell],
) -> None:
    """`options` has the feasible ones first."""
    terms = comparison.terms
    grid.text(0, 0, f"{title_of(comparison)}: pumping options compared", "title")
    grid.paragraph(1, len(WIDTHS), _USE, _LETTERS, "note")
    _cheapest(grid, comparison, totals)
    _terms(grid, comparison)
    grid.text(_TABLE - 3, 0, f"Results in {terms.currency}, over {terms.years} years", "part")
    grid.text(_TABLE - 2, 1, "Financial", "bold right")
    grid.text(_TABLE - 2, 5, "Economic", "bold right")
    headings = ("Option", *FIGURES, *FIGURES, "Break-even, years", "Demand met, worst month")
    grid.headings(_TABLE - 1, headings)
    grid.sheet.set_row(_TABLE - 1, 30)
    for row, option in enumerate(options, _TABLE):
        grid.text(row, 0, option.name)
        cells = [cell for view in totals.get(option.name, ()) for cell in view.figures]
        for column, cell in enumerate(cells):
            grid.copy(row, 1 + column, cell, STYLES[column % len(STYLES)])
        if option.name in breakevens:
            grid.copy(row, 9, breakevens[option.name], "tenth right")
        elif not option.feasible:
            grid.text(row, 9, "falls short" if option.financial else "not tried", "bold right")
        if option.worst_month_met is not None:
            grid.number(row, 10, math.floor(option.worst_month_met * 1000 + 1e-6) / 1000, "share")
    notes = [f"{o.name}: {o.reason}" for o in options if o.reason] + list(comparison.warnings)
    top = _TABLE + len(options) + 1
    if notes:
        grid.text(top, 0, "Caveats, before any change in this workbook", "part")
    for row, note in enumerate(notes, top + 1):
        grid.paragraph(row, len(WIDTHS), note.replace("`", ""), _LETTERS)
    if len(comparison.ranked) > 1:
        _chart(grid, comparison)


def _cheapest(
    grid: Grid, comparison: Comparison, totals: Mapping[str, tuple[Totals, Totals]]
) -> None:
    ranked = comparison.ranked
    if not ranked:
        grid.text(3, 0, comparison.headline, "bold")
        return
    figure, last = 3 if comparison.by_unit else 2, _TABLE + len(ranked) - 1
    for view, name in enumerate(("financial", "economic")):
        column = 1 + view * len(FIGURES) + figure
        costs = block(_TABLE, column, last, column)
        formula = f"INDEX({block(_TABLE, 0, last, 0)},MATCH(MIN({costs}),{costs},0))"
        values = [totals[option.name][view].figures[figure].value for option in ranked]
        best = ranked[values.index(min(values))]
        grid.text(3 + view, 0, f"Cheapest in the {name} view")
        grid.formula(3 + view, 1, formula, cell_text(best.name), "bold")


def _terms(grid: Grid, comparison: Comparison) -> None:
    terms = comparison.terms
    grid.text(_TERMS - 1, 0, "Terms", "part")
    rows = (
        ("discount_rate", "Real discount rate", terms.discount_rate, "rate", -0.5, 1),
        ("economic_rate", "Economic discount rate", terms.economic_discount_rate, "rate", -0.5, 1),
        ("shadow_exchange", "Shadow price of imports", terms.shadow_exchange, "price", 0, 100),
        ("shadow_labour", "Shadow price of unskilled labour", terms.shadow_labour, "price", 0, 100),
        ("tax_rate", "Tax in taxed prices", terms.tax_rate, "rate", 0, 1),
        ("levelised", "Discount the water too (1 = yes)", int(terms.discount_water), "", 0, 1),
    )
    for row, (name, label, value, style, least, most) in enumerate(rows, _TERMS):
        grid.text(row, 0, label)
        grid.book.define_name(name, f"={grid.number(row, 1, value, f'{style} input').address}")
        bounds = f"{least:.0%} to {most:.0%}" if style == "rate" else f"{least} to {most}"
        rule = {"criteria": "between", "minimum": least, "maximum": most}
        rule |= {"validate": "decimal" if style else "integer", "error_message": f"Use {bounds}."}
        grid.sheet.data_validation(at(row, 1), rule)
    if comparison.study.project.economics.economic_discount_rate is None:
        grid.formula(_TERMS + 1, 1, "discount_rate", terms.discount_rate, "rate input")


def _chart(grid: Grid, comparison: Comparison) -> None:
    chart = grid.book.add_chart({"type": "bar", "subtype": "stacked"})
    last = _TABLE + len(comparison.ranked) - 1
    colours = [look_of(option.technology).colour for option in comparison.ranked]
    for column, fills in ((1, colours), (2, list(map(tint, colours)))):
        chart.add_series(
            {
                "name": FIGURES[column - 1],
                "categories": [grid.name, _TABLE, 0, last, 0],
                "values": [grid.name, _TABLE, column, last, column],
                "points": [{"fill": {"color": fill}} for fill in fills],
                "gap": 50,
            }
        )
    label = f"Financial capital (dark) and recurrent costs (light), {comparison.currency}"
    font = {"bold": False, "size": 9}
    chart.set_x_axis({"name": label, "name_font": font, "num_format": "#,##0", "num_font": font})
    chart.set_y_axis({"reverse": True, "crossing": "max", "num_font": font, "interval_unit": 1})
    chart.set_legend({"none": True})
    chart.set_size({"width": 720, "height": 240})
    grid.sheet.insert_chart(2, 4, chart, {"y_offset": 6, "description": "Life-cycle costs"})

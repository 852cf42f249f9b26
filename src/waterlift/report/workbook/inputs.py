"""An option's cost lines as cells that a reviewer may change."""

from __future__ import annotations

from waterlift.economics.appraisal import Ledger
from waterlift.economics.lines import INSTALLATION, Line
from waterlift.report.text import interval
from waterlift.report.workbook.grid import Grid, at

QUANTITY, UNIT, PRICE, COST, RENEWAL, SCRAP, RISE, IMPORTED, UNSKILLED, TAXED, FACTOR = range(2, 13)
_HEADINGS = (
    "Item",
    "Paid",
    "Quantity",
    "Unit",
    "Unit price",
    "Cost",
    "Cost of a renewal",
    "Scrap value",
    "Real rise a year",
    "Imported share",
    "Unskilled share",
    "Taxed (1 = yes)",
    "Economic factor",
    "Price is",
)


def write_inputs(grid: Grid, top: int, ledger: Ledger) -> None:
    """A row for each line from `top`, with the headings above."""
    grid.headings(top - 1, _HEADINGS, left=2)
    grid.sheet.set_row(top - 1, 30)
    bought = {row: line for row, line in enumerate(ledger.lines, top) if line.capital}
    for row, line in enumerate(ledger.lines, top):
        grid.text(row, 0, f"{line.name}: {line.detail}" if line.detail else line.name)
        grid.text(row, 1, interval(line))
        _cost(grid, row, line, _basis(line, bought))
        if line.life:
            _renewal(grid, row, line)
        grid.number(row, RISE, line.escalation, "rate input")
        _shadow(grid, row, line, ledger.terms.economic_factor(line))
        grid.text(row, FACTOR + 1, line.origin, "note right")


def _basis(line: Line, bought: dict[int, Line]) -> dict[int, float]:
    """The costs, by row, of which a line's cost is a share."""
    if line.name == INSTALLATION and not line.stated:
        return {row: other.cost for row, other in bought.items() if other.category == "equipment"}
    return {row: other.cost for row, other in bought.items() if other.name == line.follows}


def _cost(grid: Grid, row: int, line: Line, basis: dict[int, float]) -> None:
    if whole := sum(basis.values()):
        share = f"{line.cost / whole:.15g}*({'+'.join(at(other, COST) for other in basis)})"
        grid.formula(row, COST, share, line.cost, "money input")
    elif line.quantity in (0, 1):
        grid.number(row, COST, line.cost, "money input")
    else:
        grid.number(row, QUANTITY, line.quantity, "tenth")
        grid.text(row, UNIT, line.unit, "right")
        grid.number(row, PRICE, line.cost / line.quantity, "price input")
        grid.formula(row, COST, f"{at(row, QUANTITY)}*{at(row, PRICE)}", line.cost, "money")


def _renewal(grid: Grid, row: int, line: Line) -> None:
    if line.replacement_cost is None:
        grid.formula(row, RENEWAL, at(row, COST), line.cost, "money input")
    else:
        grid.number(row, RENEWAL, line.replacement_cost, "money input")
    if line.scrap and line.cost and not line.stated:
        share = f"{line.scrap / line.cost:.15g}*{at(row, COST)}"
        grid.formula(row, SCRAP, share, line.scrap, "money input")
    else:
        grid.number(row, SCRAP, line.scrap, "money input")


def _shadow(grid: Grid, row: int, line: Line, factor: float) -> None:
    if line.economic_factor is not None:
        grid.number(row, FACTOR, factor, "fine input")
        return
    grid.number(row, IMPORTED, line.imported, "share input")
    grid.number(row, UNSKILLED, line.unskilled, "share input")
    grid.number(row, TAXED, int(line.taxed), "input")
    imported, unskilled = at(row, IMPORTED), at(row, UNSKILLED)
    shadow = f"{imported}*shadow_exchange+{unskilled}*shadow_labour+1-{imported}-{unskilled}"
    grid.formula(row, FACTOR, f"({shadow})/(1+{at(row, TAXED)}*tax_rate)", factor, "fine")

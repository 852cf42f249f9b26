"""Present values, unit costs and break-even."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from waterlift.economics.lines import Line
from waterlift.economics.schedule import Clock, Payment, payments
from waterlift.economics.terms import Terms

FIGURES = ("capital", "recurrent_pv", "life_cycle_cost", "unit_cost")


@dataclass(frozen=True)
class Costs:
    """An option's costs in one view, financial or economic."""

    capital: float
    recurrent_pv: float
    life_cycle_cost: float
    unit_cost: float | None
    """For each m³ used; None if no water is."""
    by_year: tuple[float, ...]
    """The present value of what is paid at the start and in each year."""
    by_line: tuple[float, ...]
    """The present value of each of the ledger's lines."""

    def measure(self, by_unit: bool) -> float:
        """What options are ranked by: the cost of a cubic metre, or else the life-cycle cost."""
        return self.unit_cost or 0.0 if by_unit else self.life_cycle_cost

    def to_dict(self) -> dict[str, float | None]:
        """The four figures, as in the JSON."""
        return {name: getattr(self, name) for name in FIGURES}


@dataclass(frozen=True)
class Ledger:
    """An option's cost lines, their payments, and the water that they buy."""

    terms: Terms
    lines: tuple[Line, ...]
    payments: tuple[tuple[Payment, ...], ...]
    """Those of each line."""
    water: tuple[float, ...]
    """m³ used in each project year."""
    running_hours: tuple[float, ...]

    @classmethod
    def of(
        cls, terms: Terms, lines: Sequence[Line], water: Sequence[float], hours: Sequence[float]
    ) -> Ledger:
        clock = Clock(hours)
        due = tuple(tuple(payments(line, lines, clock, terms)) for line in lines)
        return cls(terms, tuple(lines), due, tuple(water), tuple(hours))

    def costs(self, economic: bool = False) -> Costs:
        """The totals in the financial view, or the economic."""
        terms = self.terms
        growth = 1 + (terms.economic_discount_rate if economic else terms.discount_rate)
        capital, by_year, by_line = 0.0, [0.0] * (terms.years + 1), []
        for line, due in zip(self.lines, self.payments, strict=True):
            factor = terms.economic_factor(line) if economic else 1.0
            capital += factor * line.cost * line.capital
            total = 0.0
            for year, time, amount in due:
                value = factor * amount / growth**time
                by_year[year] += value
                total += value
            by_line.append(total)
        whole = sum(by_year)
        weight = growth if terms.discount_water else 1.0
        water = sum(volume / weight**year for year, volume in enumerate(self.water, 1))
        unit_cost = whole / water if water > 0 else None
        return Costs(capital, whole - capital, whole, unit_cost, tuple(by_year), tuple(by_line))


def breakeven(option: Costs, baseline: Costs) -> float | None:
    """Years until an option's cumulative discounted cost falls below a baseline's for good."""
    extra = list(accumulate(a - b for a, b in zip(option.by_year, baseline.by_year, strict=True)))
    if extra[-1] >= 0:
        return None
    year = max((year for year, value in enumerate(extra) if value > 0), default=None)
    return 0.0 if year is None else year + extra[year] / (extra[year] - extra[year + 1])

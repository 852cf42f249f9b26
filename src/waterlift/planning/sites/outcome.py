"""What a programme keeps of one site's comparison."""

from __future__ import annotations

import json
from typing import NamedTuple

from waterlift.economics.appraisal import Ledger
from waterlift.economics.lines import Line
from waterlift.planning.results import Comparison, OptionResult


class Costed(NamedTuple):
    """One option at one site, in the financial view. One that cannot be tried has no costs."""

    name: str
    technology: str
    feasible: bool
    capital: float | None = None
    life_cycle_cost: float | None = None
    unit_cost: float | None = None
    demand_met: float = 0.0
    design: str = ""


class Outcome(NamedTuple):
    """A site's options, or the `error` that kept them from being compared."""

    options: tuple[Costed, ...] = ()
    recommended: str | None = None
    reason: str = ""
    """Why nothing is recommended."""
    currency: str = ""
    annuity: float = 0.0
    """The present value of paying 1 in every year of the project."""
    people: float | None = None
    warnings: tuple[str, ...] = ()
    error: str = ""
    lasting: bool = True
    """False for a failure that is not the input's fault, so that the site is tried again."""

    @classmethod
    def of(cls, comparison: Comparison) -> Outcome:
        """The outcome of a comparison. Only the recommended option's warnings are kept."""
        terms, demand = comparison.terms, comparison.study.project.demand
        nothing = [0.0] * terms.years
        best = comparison.ranked[:1]
        return cls(
            options=tuple(map(_costed, comparison.options)),
            recommended=comparison.recommended,
            reason="" if best else _why_none(comparison),
            currency=terms.currency,
            annuity=Ledger.of(terms, [Line("", 1.0)], nothing, nothing).costs().life_cycle_cost,
            people=demand.people if demand else None,
            warnings=(*comparison.notes, *(text for option in best for text in option.warnings)),
        )

    @property
    def best(self) -> Costed | None:
        """The recommended option."""
        return next((option for option in self.options if option.name == self.recommended), None)

    def to_json(self) -> str:
        """The outcome as text, with every number exact."""
        return json.dumps(self, separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str) -> Outcome:
        """The outcome that `to_json` wrote."""
        flat = cls(*json.loads(text))
        options = tuple(Costed(*option) for option in flat.options)
        return flat._replace(options=options, warnings=tuple(flat.warnings))


def _costed(option: OptionResult) -> Costed:
    named = Costed(option.name, option.technology, bool(option.feasible))
    if (costs := option.financial) is None:
        return named
    return named._replace(
        capital=costs.capital,
        life_cycle_cost=costs.life_cycle_cost,
        unit_cost=costs.unit_cost,
        demand_met=float(option.demand_met),
        design=option.summary,
    )


def _why_none(comparison: Comparison) -> str:
    nearest = max(comparison.options, key=lambda option: option.worst_month_met or 0.0)
    return f"No option meets the demand. {nearest.name}: {nearest.reason}"

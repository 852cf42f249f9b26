"""The result of a comparison, which feeds terminal, JSON, report, workbook and web alike."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from waterlift.defaults import Assumption
from waterlift.economics.appraisal import FIGURES, Costs, Ledger
from waterlift.economics.lines import Line
from waterlift.economics.terms import Terms
from waterlift.project.study import Study
from waterlift.wording import figure

if TYPE_CHECKING:
    from waterlift.planning.scheme import Scheme
    from waterlift.technologies.base import Sizes


@dataclass(frozen=True)
class CurvePoint:
    """The cheapest design for one reliability target."""

    target: float
    life_cycle_cost: float
    summary: str


@dataclass(frozen=True, eq=False)
class OptionResult:
    """One option, sized and costed. One that cannot be tried has a `reason` and no costs."""

    name: str
    technology: str
    feasible: bool
    reason: str = ""
    demand_met: float = 0.0
    """The share of the first year's volume."""
    worst_month_met: float | None = None
    """The share in the worst month of the last year, which the target applies to."""
    financial: Costs | None = None
    economic: Costs | None = None
    breakeven_years: float | None = None
    summary: str = ""
    design: Mapping[str, float | str] = field(default_factory=dict)
    yearly: Mapping[str, float] = field(default_factory=dict)
    """The first year's running hours, fuel, electricity and work."""
    worst_year: Mapping[str, Any] | None = None
    """With several years of weather, the `year` that meets least and its `demand_met`."""
    reliability_curve: tuple[CurvePoint, ...] = ()
    warnings: tuple[str, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    edges: tuple[str, ...] = ()
    """Those of the warnings that say that a size lies at the edge of what was tried."""
    ledger: Ledger | None = None
    use: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    """`yearly`, for every project year."""
    built: tuple[Scheme, Sizes] | None = None
    """The scheme and its sizes, if it was simulated."""

    def bill(self) -> list[dict[str, Any]]:
        """Every cost line: the bill of quantities, and then the recurrent costs."""
        if self.ledger is None or self.financial is None:
            return []
        return [
            {
                "name": line.name,
                "kind": "capital" if line.capital else "recurrent",
                "detail": line.detail,
                "quantity": line.quantity,
                "unit": line.unit,
                "cost": line.cost,
                "interval": _interval(line),
                "present_value": value,
                "origin": line.origin,
            }
            for line, value in zip(self.ledger.lines, self.financial.by_line, strict=True)
        ]

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints for the option."""
        nothing = dict.fromkeys(FIGURES)
        return {
            "name": self.name,
            "technology": self.technology,
            "feasible": self.feasible,
            "reason": self.reason or None,
            "demand_met": self.demand_met,
            "worst_month_met": self.worst_month_met,
            "worst_year": self.worst_year and dict(self.worst_year),
            "financial": self.financial.to_dict() if self.financial else nothing,
            "economic": self.economic.to_dict() if self.economic else nothing,
            "breakeven_years": self.breakeven_years,
            "summary": self.summary,
            "design": dict(self.design),
            "yearly": dict(self.yearly),
            "bill": self.bill(),
            "reliability_curve": [asdict(point) for point in self.reliability_curve],
            "assumptions": [asdict(assumption) for assumption in self.assumptions],
            "warnings": list(self.warnings),
        }


def _interval(line: Line) -> str | None:
    if line.capital:
        return str(line.life) if line.life else None
    if line.years is not None:
        return "years " + ", ".join(f"{year:g}" for year in line.years)
    return str(line.every)


@dataclass(frozen=True, eq=False)
class Comparison:
    """Every option of a project, in the project's order."""

    options: tuple[OptionResult, ...]
    ranked: tuple[OptionResult, ...]
    """The feasible ones, cheapest first."""
    baseline: str | None
    """The feasible option of least capital, against which break-even is reckoned."""
    reliability: float | None
    """The target, if there is a demand."""
    notes: tuple[str, ...]
    """Caveats about the project as a whole."""
    assumptions: tuple[Assumption, ...]
    """Those of the site and the costing; each option lists its own."""
    terms: Terms
    study: Study
    by_unit: bool = False
    """Whether options are ranked by the cost of a cubic metre, since their outputs differ."""

    @property
    def recommended(self) -> str | None:
        """The name of the cheapest feasible option."""
        return self.ranked[0].name if self.ranked else None

    @property
    def currency(self) -> str:
        return self.terms.currency

    @property
    def warnings(self) -> tuple[str, ...]:
        """The project's caveats, then the options', each once with the names that it concerns."""
        concerned: dict[str, list[str]] = {}
        for option in self.options:
            for warning in option.warnings:
                concerned.setdefault(warning, []).append(option.name)
        return (*self.notes, *(f"{', '.join(names)}: {text}" for text, names in concerned.items()))

    @property
    def headline(self) -> str:
        """The answer in a sentence or two."""
        if not self.ranked:
            return "No option meets the demand as surely as is asked; the reasons are below."
        best, *others = self.ranked
        whole, unit = self._price(best)
        cost = f"{whole} over {self.terms.years} years" + (f", or {unit}" if unit else "")
        if not others:
            only = " is the only option that meets the demand. It" if len(self.options) > 1 else ""
            return f"{best.name}{only} costs {cost}."
        second = self._price(others[0])[self.by_unit]
        after = f"{others[0].name} comes next, at {second}"
        return f"{best.name} gives the water most cheaply: {cost}. {after}."

    def _price(self, option: OptionResult) -> tuple[str, str]:
        assert option.financial
        whole, unit = option.financial.life_cycle_cost, option.financial.unit_cost
        each = "" if unit is None else f"{figure(unit, 2)} {self.currency} a cubic metre"
        return f"{figure(whole)} {self.currency}", each

    def option(self, name: str) -> OptionResult:
        """The result of the option with that name."""
        wanted = self.study.option(name).name
        return next(option for option in self.options if option.name == wanted)

    def to_dict(self, baseline: str | None = None) -> dict[str, Any]:
        """What `waterlift compare --json` prints; `baseline` is that of its `decision`."""
        from waterlift.planning.decision import decide

        terms = self.terms
        return {
            "recommended": self.recommended,
            "headline": self.headline,
            "baseline": self.baseline,
            "currency": terms.currency,
            "years": terms.years,
            "discount_rate": terms.discount_rate,
            "economic_discount_rate": terms.economic_discount_rate,
            "levelised": terms.discount_water,
            "reliability": self.reliability,
            "options": [option.to_dict() for option in self.options],
            "decision": decide(self, baseline).to_dict(),
            "assumptions": [asdict(assumption) for assumption in self.assumptions],
            "warnings": list(self.warnings),
        }

"""An option that is sized, simulated year by year, and costed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from waterlift.defaults import Assumption
from waterlift.economics.appraisal import Ledger
from waterlift.economics.terms import DEFAULTS_CURRENCY
from waterlift.planning.results import CurvePoint, OptionResult
from waterlift.planning.scheme import Scheme
from waterlift.planning.shortfall import explain
from waterlift.planning.sizing import Sizer
from waterlift.project.option import Option
from waterlift.simulation import kernel
from waterlift.simulation.balance import Balance, share
from waterlift.technologies.base import Sizes, Unsuitable
from waterlift.technologies.mains import pipe_warnings
from waterlift.technologies.situation import Situation
from waterlift.wording import listed

_TARGETS = (0.8, 0.9, 0.95, 0.98, 0.99, 1.0)
_NOTICEABLE = 0.01


def size_and_cost(situation: Situation, option: Option, curve: bool) -> OptionResult:
    """The option at its cheapest design; with `curve`, at other reliability targets too."""
    scheme = Scheme(situation, option)
    try:
        sizer = Sizer(scheme)
        sized = sizer.size()
    except Unsuitable as obstacle:
        return OptionResult(option.name, option.technology, False, str(obstacle))
    result = as_built(scheme, sized.sizes)
    reason = "" if sized.meets_target else explain(scheme, sized.largest, sizer.is_open)
    warnings = [*sized.edges, *result.warnings]
    if option.capital and sizer.sizes_open:
        warnings.append(
            "Open sizes were chosen at unit prices, and the quoted sums applied afterwards. "
            "State the sizes that a quotation is for."
        )
    points = tuple(_curve(sizer, result)) if curve and sizer.is_open else ()
    return replace(
        result, reason=reason, warnings=tuple(warnings), reliability_curve=points, edges=sized.edges
    )


def as_built(scheme: Scheme, sizes: Sizes) -> OptionResult:
    """A given design's water and costs."""
    technology, situation = scheme.technology, scheme.situation
    balance = cache(lambda age: scheme.balance(sizes, age))
    outlook = scheme.outlook(sizes, sampled_years(scheme), balance)
    ledger, warnings = scheme.ledger(sizes, outlook)
    worst = balance(0 if scheme.steady else scheme.last).worst_month
    flow, system = technology.duty(sizes)
    warnings += technology.warnings(sizes, outlook.use) + list(technology.measured.notes)
    warnings += pipe_warnings(sizes["main"], system, flow)
    years = [scheme.use_of_all(outlook.use, age) for age in range(situation.terms.years)]
    financial = ledger.costs()
    return OptionResult(
        scheme.option.name,
        scheme.option.technology,
        feasible=worst >= situation.target - 1e-9,
        demand_met=balance(0).demand_met,
        worst_month_met=worst,
        financial=financial,
        economic=ledger.costs(economic=True),
        summary=scheme.summary(sizes),
        design=scheme.figures(sizes),
        yearly=years[0],
        worst_year=worst_year(situation, balance(0)),
        warnings=(*warnings, *_last_day(ledger, financial.life_cycle_cost)),
        assumptions=in_currency(scheme.book.used(), situation.terms.currency),
        ledger=ledger,
        use={key: tuple(year[key] for year in years) for key in years[0]},
        built=(scheme, sizes),
    )


def sampled_years(scheme: Scheme) -> list[int]:
    """The years that are simulated; those between are interpolated."""
    return [round(scheme.last * quarter / 4) for quarter in range(5)]


def worst_year(situation: Situation, balance: Balance) -> dict[str, Any] | None:
    """The weather year in which least of the demand is met, if there are several."""
    labels, totals = situation.weather.years, balance.totals.sum(axis=1)
    if len(labels) < 2:
        return None
    met = [share(year[kernel.DELIVERED], year[kernel.DEMAND]) for year in totals.tolist()]
    return {"year": labels[met.index(min(met))], "demand_met": min(met)}


def in_currency(assumptions: tuple[Assumption, ...], currency: str) -> tuple[Assumption, ...]:
    """Assumptions with the project's currency in the units of the prices that it states."""
    return tuple(
        replace(item, unit=item.unit.replace(DEFAULTS_CURRENCY, currency))
        if item.origin != "default"
        else item
        for item in assumptions
    )


def _last_day(ledger: Ledger, whole: float) -> Iterator[str]:
    terms = ledger.terms
    late = [
        line.name.lower()
        for line, due in zip(ledger.lines, ledger.payments, strict=True)
        if line.life and not line.life.running and not terms.salvage
        if terms.years % line.life.length == 0
        if due[-1].amount / (1 + terms.discount_rate) ** terms.years > _NOTICEABLE * whole
    ]
    if late:
        yield (
            f"The renewal of the {listed(late)} falls on the project's last day and is charged; "
            'salvage = "linear" in [economics] would credit it.'
        )


def _curve(sizer: Sizer, result: OptionResult) -> Iterator[CurvePoint]:
    """The cheapest design for each target that can be met."""
    scheme = sizer.scheme
    for target in sorted({*_TARGETS, scheme.situation.target}):
        design = result
        if target != scheme.situation.target or not result.feasible:
            sizes = sizer.cheapest(target)
            if sizes is None:
                break
            design = as_built(scheme, sizes)
        assert design.financial
        yield CurvePoint(target, design.financial.life_cycle_cost, design.summary)

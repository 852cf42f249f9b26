"""An option whose output is stated, costed as written."""

from __future__ import annotations

from waterlift.constants import DAYS_PER_YEAR
from waterlift.defaults import Book
from waterlift.economics.appraisal import Ledger
from waterlift.economics.quotes import with_quotes
from waterlift.economics.terms import Terms
from waterlift.planning.results import OptionResult
from waterlift.project.demand import daily_volumes, yearly_mean
from waterlift.project.option import COSTING_KEYS, Option
from waterlift.project.place import Demand
from waterlift.wording import figure, listed, percent


def cost_as_written(
    option: Option, terms: Terms, demand: Demand | None, book: Book
) -> OptionResult:
    """Its costs. Where the project has a demand, the output is held against it."""
    assert option.output is not None
    lines, warnings = with_quotes((), option, terms.years)
    if unread := sorted(option.model_fields_set - COSTING_KEYS):
        keys = listed([f"`{key}`" for key in unread])
        warnings.append(
            f"It is costed as written, since its output is stated: {keys} had no effect."
        )
    feasible, reason, met, worst, used = True, "", 1.0, None, [option.output] * terms.years
    if not option.output:
        feasible, reason, met = False, "Its stated output is zero.", 0.0
    elif demand is not None and any(daily := daily_volumes(demand, book)):
        growth = 1 + book.pick("demand.growth", demand.growth)
        used = [
            yearly_mean(tuple(min(option.output, day * growth**age) for day in daily))
            for age in range(terms.years)
        ]
        met = used[0] / yearly_mean(daily)
        peak = max(daily) * growth ** (terms.years - 1)
        worst, target = (
            min(option.output / peak, 1.0),
            book.pick("demand.reliability", demand.reliability),
        )
        feasible = worst >= target - 1e-9
        if not feasible:
            reason = (
                f"Its stated output is {percent(worst)} of the {figure(peak)} m³ a day that are "
                f"needed, against a target of {percent(target)}."
            )
    if not lines:
        feasible, reason = False, "It has a stated output but no cost lines."
    hours = (option.running or 0.0,) * terms.years
    ledger = Ledger.of(terms, lines, [day * DAYS_PER_YEAR for day in used], hours)
    return OptionResult(
        option.name,
        option.technology,
        feasible,
        reason,
        demand_met=met,
        worst_month_met=worst,
        financial=ledger.costs(),
        economic=ledger.costs(economic=True),
        summary=f"as stated, {figure(option.output)} m³ a day",
        yearly={} if option.running is None else {"running_h": option.running},
        warnings=tuple(warnings),
        ledger=ledger,
        use={} if option.running is None else {"running_h": hours},
    )

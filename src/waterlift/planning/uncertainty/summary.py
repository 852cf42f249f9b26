"""Percentiles and chances from the draws."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from waterlift.arrays import Array
from waterlift.errors import InputError
from waterlift.planning.comparison import Progress, compare
from waterlift.planning.ranges import Range, ranges_of, stated_ranges
from waterlift.planning.results import Comparison
from waterlift.planning.uncertainty.breakdowns import breakdowns_of
from waterlift.planning.uncertainty.draws import Draws, run_draws
from waterlift.planning.uncertainty.results import OptionRisk, Percentiles, Uncertainty, Varied
from waterlift.project.study import Study
from waterlift.wording import figure, percent

MOST_DRAWS = 100_000
_SLACK = 1e-9


def uncertainty(
    study: Study,
    comparison: Comparison | None = None,
    draws: int = 1000,
    seed: int = 0,
    *,
    progress: Progress | None = None,
) -> Uncertainty:
    """Each option as it was sized, through the same draws of inputs, weather and breakdowns."""
    if not 1 <= draws <= MOST_DRAWS:
        raise InputError(f"There cannot be {draws:,} draws", f"Ask for 1 to {MOST_DRAWS:,}")
    if seed < 0:
        raise InputError("The seed is negative", "Give a whole number from 0 up")
    stated_ranges(study)
    comparison, book = comparison or compare(study, curves=False), study.book()
    short = (o for o in comparison.options if o.ledger and o.ledger.lines and not o.feasible)
    options, ranges = [*comparison.ranked, *short], ranges_of(comparison, book)
    target = comparison.reliability or book["demand.reliability"]
    found = run_draws(comparison, options, ranges, draws, seed, progress)
    unit_cost = np.divide(
        found.cost, found.water, np.full(found.cost.shape, np.inf), where=found.water > 0
    )
    measure = unit_cost if comparison.by_unit else found.cost
    meets = found.worst_month_met >= target - _SLACK
    feasible = np.array([option.feasible for option in options], dtype=bool)[:, None]
    cheapest = _wins(np.where(feasible, measure, np.inf))
    cheapest_meeting = _wins(np.where(meets, measure, np.inf))
    risks = tuple(
        OptionRisk(
            name=option.name,
            technology=option.technology,
            feasible=option.feasible,
            planned_cost=option.financial.life_cycle_cost,
            life_cycle_cost=_percentiles(found.cost[row]),
            unit_cost=_unit_costs(unit_cost[row]),
            demand_met=_percentiles(found.demand_met[row]),
            worst_month_met=_percentiles(found.worst_month_met[row]),
            chance_meets_demand=float(meets[row].mean()),
            chance_meets_yearly_demand=float((found.demand_met[row] >= target - _SLACK).mean()),
            chance_cheapest=float(cheapest[row]),
            chance_cheapest_meeting_demand=float(cheapest_meeting[row]),
            breakdowns=breakdowns_of(study.option(option.name), option, book)
            if study.project.uncertainty.breakdowns
            else None,
            cost_quantiles=tuple(np.percentile(found.cost[row], range(0, 101, 5)).tolist()),
        )
        for row, option in enumerate(options)
        if option.financial
    )
    return Uncertainty(
        recommended=comparison.recommended,
        currency=comparison.currency,
        draws=draws,
        site_draws=found.sites,
        seed=seed,
        reliability=target,
        options=risks,
        inputs=tuple(
            Varied(**each.describe(), distribution=each.distribution, origin=each.origin)
            for each in ranges
        ),
        headline=_headline(comparison, risks, draws, target),
        assumptions=book.used(),
        warnings=tuple(_doubts(comparison, risks, ranges, found, draws)),
    )


def _percentiles(values: Array) -> Percentiles:
    return Percentiles(*np.percentile(values, (10, 50, 90)).tolist())


def _unit_costs(costs: Array) -> Percentiles | None:
    """None if a tenth of the draws give no water."""
    found = _percentiles(np.minimum(costs, 1e300))
    return found if found.p90 < 1e200 else None


def _wins(costs: Array) -> Array:
    """The share of the draws in which each option costs least. Equals share a draw."""
    least = np.isfinite(costs) & (costs <= costs.min(axis=0, initial=np.inf) * (1 + _SLACK))
    wins: Array = (least / np.maximum(least.sum(axis=0), 1)).mean(axis=1)
    return wins


def chance(share: float) -> str:
    """A chance in whole per cent, never rounded to all or nothing."""
    if 0 < share < 0.005 or 0.995 <= share < 1:
        return "under 1 %" if share < 0.5 else "over 99 %"
    return f"{share * 100:.0f} %"


def _headline(
    comparison: Comparison, risks: tuple[OptionRisk, ...], draws: int, target: float
) -> str:
    if not comparison.ranked:
        return "No option meets the demand as it is planned, so none can be the cheapest."
    best, cost = risks[0], risks[0].life_cycle_cost
    first = f"{best.name} is the cheapest in {chance(best.chance_cheapest)} of {draws:,} draws."
    if len(comparison.ranked) == 1:
        first = f"{best.name}, the only option that meets the demand, ran through {draws:,} draws."
    text = (
        f"{first} Four times in five it costs between {figure(cost.p10)} and {figure(cost.p90)} "
        f"{comparison.currency}. The chance that it gives {percent(target)} of the demand in every "
        f"month of its last year is {chance(best.chance_meets_demand)}, and over that year as a "
        f"whole {chance(best.chance_meets_yearly_demand)}."
    )
    surer = [risk for risk in risks if risk.chance_meets_demand > best.chance_meets_demand + 0.2]
    if surer:
        other = surer[0]
        text += (
            f" {other.name} is surer, at {chance(other.chance_meets_demand)} for every month, and "
            f"costs about {figure(other.life_cycle_cost.p50)} {comparison.currency}."
        )
    return text


def _doubts(
    comparison: Comparison,
    risks: tuple[OptionRisk, ...],
    ranges: list[Range],
    found: Draws,
    draws: int,
) -> Iterator[str]:
    if any(each.origin == "default" for each in ranges):
        yield "The default ranges are assumptions: state what you know in [uncertainty]."
    if guessed := [
        r.breakdowns for r in risks if r.breakdowns and r.breakdowns.origin == "default"
    ]:
        yield (
            f"Where none is stated or logged, a breakdown is assumed every "
            f"{figure(guessed[0].time_between_failures_h / 24)} days, whatever the technology: "
            "give each option its `time_between_failures` and `repair_time`."
        )
    if any(risk.breakdowns and not comparison.option(risk.name).built for risk in risks):
        yield "An option with a stated output has no known tank, so every stop loses water."
    if found.dry:
        yield (
            f"In {chance(found.dry / draws)} of the draws the water is below the pump or the "
            "bottom of the borehole, and none is pumped."
        )
    if any(option.built for option in comparison.options):
        yield (
            f"The draws share {found.sites} draws of weather, demand and water level, so the "
            f"chances are good to about {figure(50 / found.sites**0.5, 1)} points."
        )
    if comparison.by_unit:
        yield "The options' outputs differ, so the cheapest is that of the least cost for each m³."

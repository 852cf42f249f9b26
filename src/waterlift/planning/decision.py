"""The figures that a decision is defended with: savings, return, tariffs and emissions."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from statistics import fmean
from typing import Any

from waterlift.defaults import Assumption, Book
from waterlift.economics.appraisal import Ledger, breakeven
from waterlift.errors import InputError, excerpt
from waterlift.planning.results import Comparison, OptionResult
from waterlift.planning.returns import HIGHEST, LOWEST, rates_of_return
from waterlift.wording import figure, listed

POLLUTANTS = {
    "co2": "CO₂",
    "co": "CO",
    "hydrocarbons": "Unburnt hydrocarbons",
    "particulates": "Particulates",
    "so2": "SO₂",
    "nox": "NOx",
}
"""The keys of `emissions_kg_yr`, and their names in print."""


@dataclass(frozen=True)
class OptionFigures:
    """One option's figures, in the financial view. None is a figure that cannot be given."""

    name: str
    feasible: bool
    savings: float | None
    """The baseline's life-cycle cost less this option's; negative if this one is dearer."""
    breakeven_years: float | None
    irr: float | None
    """The internal rate of return against the baseline, if there is exactly one."""
    irr_rates: tuple[float, ...]
    """Every rate at which it costs the same as the baseline."""
    irr_note: str
    """The rate of return in a sentence, or why there is no one rate."""
    cost_per_person_yr: float | None
    upkeep_tariff_per_m3: float | None
    """The steady price of water that pays for running, repairs and renewals."""
    full_tariff_per_m3: float | None
    """The one that also repays the capital, with interest at the discount rate."""
    fuel_l_yr: float | None
    """The mean over the project's years, as are the emissions. None if the output is stated."""
    fuel_l_life: float | None
    emissions_kg_yr: Mapping[str, float] | None
    """By the keys of `POLLUTANTS`."""


@dataclass(frozen=True)
class Decision:
    """The figures of every option that has costs: the feasible ones first, cheapest first."""

    baseline: str | None
    currency: str
    options: tuple[OptionFigures, ...]
    headline: str
    """The recommended option against the baseline; empty if there is nothing to set it against."""
    assumptions: tuple[Assumption, ...]
    warnings: tuple[str, ...]

    def option(self, name: str) -> OptionFigures | None:
        """The figures of the option with exactly that name, if it has costs."""
        return next((option for option in self.options if option.name == name), None)

    def to_dict(self) -> dict[str, Any]:
        """What `waterlift compare --json` prints under `decision`."""
        document: dict[str, Any] = json.loads(json.dumps(asdict(self)))
        return document


def decide(comparison: Comparison, baseline: str | None = None) -> Decision:
    """Sets each option against `baseline`, or else against the feasible one of least capital."""
    name = comparison.baseline if baseline is None else baseline
    base = None if name is None else comparison.option(name)
    if base and not base.ledger:
        raise InputError(
            f"{excerpt(base.name)} has no costs, so it cannot be the baseline. {base.reason}",
            "Name another option",
            comparison.study.file,
        )
    book = comparison.study.book()
    short = (option for option in comparison.options if option.ledger and not option.feasible)
    figures = tuple(_figures(comparison, o, base, book) for o in (*comparison.ranked, *short))
    return Decision(
        baseline=base.name if base else None,
        currency=comparison.currency,
        options=figures,
        headline=_headline(figures[0], base.name, comparison) if base else "",
        assumptions=tuple(a for a in book.used() if a.key.startswith("emissions.")),
        warnings=tuple(_doubts(comparison, base)),
    )


def _figures(
    comparison: Comparison, option: OptionResult, base: OptionResult | None, book: Book
) -> OptionFigures:
    ledger, costs, terms = option.ledger, option.financial, comparison.terms
    assert ledger and costs
    savings = years = None
    rates: tuple[float, ...] = ()
    if base is None:
        note = "There is no baseline, since no option meets the demand."
    elif option is base:
        note = "It is the baseline."
    elif not option.feasible:
        note = "It does not meet the demand, so it is not set against the baseline."
    else:
        assert base.ledger and base.financial
        savings = base.financial.life_cycle_cost - costs.life_cycle_cost
        years = breakeven(costs, base.financial)
        flows = _saved(ledger, base.ledger)
        rates = rates_of_return(flows)
        note = _return_in_words(rates, flows, savings)
    factors = [(1 + terms.discount_rate) ** -year for year in range(1, terms.years + 1)]
    demand = comparison.study.project.demand
    losses = book.pick("demand.losses", demand.losses) if demand else 0.0
    sold = (1 - losses) * sum(f * volume for f, volume in zip(factors, ledger.water, strict=True))
    people = 0.0
    if demand and demand.people:
        growth = 1 + book.pick("demand.growth", demand.growth)
        people = demand.people * sum(f * growth**age for age, f in enumerate(factors))
    cash = costs.life_cycle_cost + _salvage(ledger)
    litres = fmean(option.use.get("fuel_l", (0.0,))) if option.built else None
    return OptionFigures(
        name=option.name,
        feasible=option.feasible,
        savings=savings,
        breakeven_years=years,
        irr=rates[0] if len(rates) == 1 else None,
        irr_rates=rates,
        irr_note=note,
        cost_per_person_yr=costs.life_cycle_cost / people if people else None,
        upkeep_tariff_per_m3=max(cash - costs.capital, 0.0) / sold if sold else None,
        full_tariff_per_m3=cash / sold if sold else None,
        fuel_l_yr=litres,
        fuel_l_life=None if litres is None else litres * terms.years,
        emissions_kg_yr=None if litres is None else _emissions(option, litres, book),
    )


def _salvage(ledger: Ledger) -> float:
    """The present value credited at the end, which pays no bills."""
    terms = ledger.terms
    lasting = zip(ledger.lines, ledger.payments, strict=True)
    credit = -sum(due[-1].amount for line, due in lasting if terms.salvage and line.life)
    return credit / (1 + terms.discount_rate) ** terms.years


def _saved(option: Ledger, baseline: Ledger) -> dict[float, float]:
    """What an option saves at each time, undiscounted."""
    flows: dict[float, float] = defaultdict(float)
    for sign, ledger in ((1, baseline), (-1, option)):
        for due in ledger.payments:
            for payment in due:
                flows[round(payment.time, 9)] += sign * payment.amount
    return {time: amount for time, amount in flows.items() if abs(amount) > 1e-6}


def _return_in_words(rates: tuple[float, ...], flows: Mapping[float, float], savings: float) -> str:
    shown = [f"{figure(round(rate * 100, 4))} %" for rate in rates]
    if len(rates) > 1:
        return f"There are several rates of return ({listed(shown)}), so judge by the savings."
    if not flows:
        return "There is no rate of return: it costs the same as the baseline in every year."
    if not rates:
        side = "cheaper" if savings > 0 else "dearer"
        return (
            f"There is no rate of return: it is {side} than the baseline at every discount rate "
            f"from {LOWEST * 100:g} % to {HIGHEST * 100:,g} %."
        )
    if flows[min(flows)] > 0:
        return (
            "It costs less at first and more later, so it is cheaper only at discount rates above "
            f"{shown[0]}: that is a cost of borrowing, and not a return."
        )
    return f"The extra outlay returns {shown[0]} a year."


def _emissions(option: OptionResult, litres: float, book: Book) -> dict[str, float]:
    fuel = option.design.get("fuel")
    grams = {key: litres * book[f"emissions.{fuel}_{key}"] if litres else 0.0 for key in POLLUTANTS}
    if "electricity_kwh" in option.use:
        grams["co2"] += fmean(option.use["electricity_kwh"]) * book["emissions.grid_co2"]
    return {key: amount / 1000 for key, amount in grams.items()}


def _headline(best: OptionFigures, baseline: str, comparison: Comparison) -> str:
    if best.savings is None:
        return ""
    amount = f"{figure(abs(best.savings))} {comparison.currency}"
    verb = f"saves {amount}" if best.savings >= 0 else f"costs {amount} more"
    when = ""
    if best.breakeven_years is not None:
        years = best.breakeven_years
        when = f", and breaks even after {years:.1f} years" if years else ", from the first day"
    return (
        f"Against {baseline}, {best.name} {verb} over {comparison.terms.years} years{when}. "
        f"{best.irr_note}"
    )


def _doubts(comparison: Comparison, base: OptionResult | None) -> Iterator[str]:
    if base and not base.feasible:
        yield f"The baseline, {base.name}, does not meet the demand: savings compare unequal water."
    if any(option.design.get("fuel", "diesel") != "diesel" for option in comparison.ranked):
        yield "For petrol and kerosene, emissions other than CO₂ are only orders of magnitude."
    if any("electricity_kwh" in option.use for option in comparison.ranked):
        yield (
            "Power stations' CO₂ is counted, and not their other emissions. It differs widely "
            "between countries: set `emissions.grid_co2` in [assumptions]."
        )

"""The main risks of a recommendation, in words for someone who reads only the first page."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from waterlift.planning.results import Comparison, OptionResult
from waterlift.planning.uncertainty.summary import chance
from waterlift.report.analyses import Analyses
from waterlift.wording import counted, figure, listed, percent

_MOST_SWITCHES = 2
_MOST_NOTES = 4
_SURER = 0.2
_NOTICEABLE = 0.05
"""The share of the capital from which a renewal, or what is not quoted, is worth a warning."""


class Risk(NamedTuple):
    """A word or two to scan for, and the sentences."""

    topic: str
    text: str


def main_risks(comparison: Comparison, analyses: Analyses) -> list[Risk]:
    """Those of the recommended option, and then the first of the caveats."""
    risks, notes = [], list(comparison.notes)
    if comparison.ranked:
        best = comparison.ranked[0]
        topics = {
            "Water": _water(best, analyses),
            "Cost": _cost(best, comparison.currency, analyses),
            "The choice": _choice(comparison, analyses),
            "Renewals": _renewals(best),
        }
        risks = [Risk(topic, text) for topic, words in topics.items() if (text := " ".join(words))]
        # Caveats that name it are about the choice. The edges of the search are for the engineer.
        notes.sort(key=lambda note: best.name not in note)
        notes += [warning for warning in best.warnings if warning not in best.edges]
    if notes:
        rest = len(notes) - _MOST_NOTES
        more = [f"See {counted(rest, 'more caveat')} further on."] if rest > 0 else []
        risks.append(Risk("To check", " ".join([*notes[:_MOST_NOTES], *more])))
    return risks


def _water(best: OptionResult, analyses: Analyses) -> Iterator[str]:
    if not best.built:
        yield "Its output is as stated in the project, and has not been simulated."
        return
    drawn = analyses.uncertainty
    risk = next((o for o in drawn.options if o.name == best.name), None) if drawn else None
    if drawn and risk:
        yield (
            "When weather, demand, water level and breakdowns all vary, it delivers at least "
            f"{percent(risk.demand_met.p10)} of the last year's water nine times in ten. The "
            "chance that no month of that year misses the target is "
            f"{chance(risk.chance_meets_demand)}."
        )
        bar = risk.chance_meets_demand + _SURER
        if surer := next((o for o in drawn.options if o.chance_meets_demand > bar), None):
            yield f"With {surer.name} it is {chance(surer.chance_meets_demand)}."
    elif best.built[0].availability >= 1:
        yield "The share of demand met assumes no breakdowns."
    if year := best.worst_year:
        yield (
            f"In the worst year on record, {year['year']}, it meets "
            f"{percent(year['demand_met'])} of the demand."
        )


def _cost(best: OptionResult, currency: str, analyses: Analyses) -> Iterator[str]:
    assert best.ledger and best.financial
    for risk in analyses.uncertainty.options if analyses.uncertainty else ():
        spread = risk.life_cycle_cost
        if risk.name == best.name and figure(spread.p10) != figure(spread.p90):
            yield (
                f"Four times in five its life-cycle cost is between {figure(spread.p10)} "
                f"and {figure(spread.p90)} {currency}."
            )
    capital = best.financial.capital
    unquoted = sum(o.cost for o in best.ledger.lines if o.capital and o.origin == "default")
    if unquoted > _NOTICEABLE * capital:
        share = "all" if unquoted > 0.995 * capital else f"{unquoted / capital * 100:.0f} %"
        yield f"Default prices make up {share} of the capital: get quotations before you commit."


def _choice(comparison: Comparison, analyses: Analyses) -> Iterator[str]:
    best, varied, drawn = comparison.recommended, analyses.sensitivity, analyses.uncertainty
    if len(comparison.options) == 1:
        yield "Only one option was costed, so nothing shows that it is the cheapest."
        return
    if not (varied or drawn):
        yield "How far it depends on uncertain prices and site data has not been tested here."
    if drawn and len(comparison.ranked) > 1:
        odds = next(o.chance_cheapest for o in drawn.options if o.name == best)
        yield f"It is the cheapest in {chance(odds)} of {drawn.draws:,} trials with other inputs."
    if varied:
        upsets = [s for s in varied.swings if {s.low.cheapest, s.high.cheapest} != {best}]
        if not 0 < len(upsets) <= _MOST_SWITCHES:
            yield varied.headline
        yield from (swing.sentence for swing in upsets[:_MOST_SWITCHES])


def _renewals(best: OptionResult) -> Iterator[str]:
    """The first year in which much must be bought again."""
    ledger = best.ledger
    assert ledger and best.financial
    years: dict[int, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for line, due in zip(ledger.lines, ledger.payments, strict=True):
        seldom = line.years is not None or (not line.every.running and line.every.length > 1)
        for payment in due if line.capital or seldom else ():
            if payment.year and payment.amount > 0:
                years[payment.year][line.name] += payment.amount
    dearest = max((sum(items.values()) for items in years.values()), default=0.0)
    if dearest <= _NOTICEABLE * best.financial.capital:
        return
    year = min(year for year, items in years.items() if sum(items.values()) >= dearest / 2)
    names = sorted(years[year], key=years[year].__getitem__, reverse=True)
    items = listed(names if len(names) < 4 else [*names[:2], "more"])
    amount = f"{figure(sum(years[year].values()))} {ledger.terms.currency}"
    yield f"Beyond the running costs, {amount} must be found in year {year} ({items})."

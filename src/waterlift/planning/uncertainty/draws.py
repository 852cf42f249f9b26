"""Runs the draws.

Costs are linear in prices, so one simulated life serves many draws of prices and of the discount
rate exactly. All other inputs, and the weather, are drawn for fewer "sites"; each draw takes one.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from waterlift.arrays import Array
from waterlift.economics.appraisal import Ledger
from waterlift.errors import InputError
from waterlift.planning.comparison import Progress
from waterlift.planning.inputs import LEVEL, RATE, SUN, Input, changed
from waterlift.planning.ranges import Range
from waterlift.planning.results import Comparison, OptionResult
from waterlift.planning.trials import Trial, is_price, rests_on
from waterlift.planning.uncertainty.breakdowns import LastYear, Luck, breakdowns_of

_LEAST_SITES = 50
_DRAWS_PER_SITE = 20


@dataclass(frozen=True, eq=False)
class Draws:
    """What came out of each draw: a row for each option, a column for each draw."""

    values: dict[Input, Array]
    """What went in."""
    sites: int
    cost: Array
    water: Array
    """What the unit cost divides by."""
    demand_met: Array
    worst_month_met: Array
    dry: int
    """The draws in which the water is below the pump."""


def run_draws(
    comparison: Comparison,
    options: Sequence[OptionResult],
    ranges: Sequence[Range],
    count: int,
    seed: int,
    progress: Progress | None = None,
) -> Draws:
    """Every option as built, through the same draws."""
    switches = comparison.study.project.uncertainty
    sites = min(count, max(_LEAST_SITES, math.ceil(count / _DRAWS_PER_SITE)))
    weights = [_price_weights(comparison, option, ranges) for option in options]
    prices = [r.input for r in ranges if is_price(r.input) and r.input.value]
    quick = [*prices, *(r.input for r in ranges if r.input.key == RATE)]
    values = {}
    for each in ranges:
        shares = _shares(seed, each.input.key, count if each.input in quick else sites)
        values[each.input] = np.resize([each.quantile(share) for share in shares.tolist()], count)
    deep = [drawn > item.most for item, drawn in values.items() if item.key == LEVEL]
    dry = deep[0] if deep else np.zeros(count, dtype=bool)
    values = {item: np.array([*map(item.within, v.tolist())]) for item, v in values.items()}
    rates = next((v for item, v in values.items() if item.key == RATE), None)
    rates = np.full(count, comparison.terms.discount_rate) if rates is None else rates
    years, luck = _shares(seed, "weather", count), Luck(seed)
    built = [option.built for option in options if option.built]
    synthesise = switches.weather_years and all(
        len(scheme.situation.weather.years) == 1 for scheme, _ in built
    )
    cost, water, met, worst = np.zeros((4, len(options), count))
    for site in range(sites):
        if progress:
            progress(site, sites)
        own = slice(site, None, sites)
        slow = [(item, float(v[site])) for item, v in values.items() if item not in quick]
        weather = 1 + site + seed * sites if synthesise else 0
        trial, results = _site(comparison, options, slow, weather)
        waters = []
        for row, result in enumerate(results):
            assert result.ledger
            factors = np.ones((len(result.ledger.lines), len(rates[own])))
            for item, by_line in weights[row].items():
                shares = np.array(
                    [by_line.get((o.name, o.capital), 0.0) for o in result.ledger.lines]
                )
                factors += np.outer(shares, values[item][own] / item.value - 1)
            cost[row, own], water[row, own] = _present_values(result.ledger, factors, rates[own])
            option = trial.options[result.name]
            times = breakdowns_of(option, result, trial.study.book())
            last = LastYear(trial.study, option, result, not switches.breakdowns)
            waters.append((last, times if switches.breakdowns else None, result.built))
        for draw in range(site, count, sites):
            year = float(years[draw]) if switches.weather_years else None
            for row, (last, times, simulated) in enumerate(waters):
                if not (simulated and dry[draw]):
                    stops = luck.stops(draw, times, last.units) if times else []
                    met[row, draw], worst[row, draw] = last.met(year, stops)
    return Draws(values, sites, cost, water, met, worst, int(dry.sum()))


def _shares(seed: int, key: str, count: int) -> Array:
    """One from each of `count` equal slices of 0 to 1, shuffled: a Latin hypercube's column.

    Each key has its own stream, so that adding an input leaves the others' draws as they were.
    """
    random = np.random.default_rng([seed, *key.encode()])
    return (random.permutation(count) + random.random(count)) / count


def _site(
    comparison: Comparison,
    options: Sequence[OptionResult],
    values: list[tuple[Input, float]],
    seed: int,
) -> tuple[Trial, list[OptionResult]]:
    try:
        trial = Trial(changed(comparison.study, values), seed)
        return trial, [trial.as_built(option) for option in options]
    except InputError as error:
        if error.place == SUN and any(i.key == SUN and v > i.value for i, v in values):
            # The clearest skies have no room for more sunshine.
            return _site(comparison, options, [p for p in values if p[0].key != SUN], seed)
        raise InputError(
            f"A draw gives values that cannot be used. {error.problem}",
            "Narrow the ranges in [uncertainty]",
            error.file,
            error.place,
        ) from None


def _price_weights(
    comparison: Comparison, option: OptionResult, ranges: Sequence[Range]
) -> dict[Input, dict[object, float]]:
    """The share of each line's cost that each price makes up."""

    def by_line(result: OptionResult) -> dict[object, float]:
        assert result.ledger and result.financial
        lines = zip(result.ledger.lines, result.financial.by_line, strict=True)
        return {(line.name, line.capital): value or line.cost for line, value in lines}

    weights, before = {}, by_line(option)
    for item in (each.input for each in ranges):
        if is_price(item) and item.value and rests_on(option, item):
            trial = Trial(changed(comparison.study, [(item, item.value * 2)]))
            after = by_line(trial.as_built(option))
            weights[item] = {name: after[name] / old - 1 for name, old in before.items() if old}
    return weights


def _present_values(ledger: Ledger, factors: Array, rates: Array) -> tuple[Array, Array]:
    """The life-cycle cost and the water at each rate, with a factor on each line at each."""
    due = [(row, p.time, p.amount) for row, paid in enumerate(ledger.payments) for p in paid]
    rows, times, amounts = np.array(due).reshape(-1, 3).T
    cost = amounts @ (factors[rows.astype(int)] * (1 + rates) ** -times[:, None])
    growth = 1 + rates * ledger.terms.discount_water
    years = np.arange(1.0, len(ledger.water) + 1)
    return cost, np.array(ledger.water) @ growth ** -years[:, None]

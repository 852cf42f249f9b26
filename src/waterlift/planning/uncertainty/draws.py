"""Runs the draws.

Costs are linear in prices, so one simulated life serves many draws of prices and of the discount
rate. All other inputs, and the weather, are drawn for fewer "sites"; each draw takes one.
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
from waterlift.planning.uncertainty.breakdowns import Luck
from waterlift.planning.uncertainty.life import Life, Weights

_LEAST_SITES = 40
_DRAWS_PER_SITE = 25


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
    values, dry = _values(ranges, count, sites, seed)
    weights = _price_weights(comparison, options, [i for i in values if is_price(i) and i.value])
    rates = next((v for item, v in values.items() if item.key == RATE), None)
    rates = np.full(count, comparison.terms.discount_rate) if rates is None else rates
    years, luck = _shares(seed, "weather", count).tolist(), Luck(seed)
    synthesise = switches.weather_years and any(
        option.built and len(option.built[0].situation.weather.years) == 1 for option in options
    )
    cost, water, met, worst = np.zeros((4, len(options), count))
    lives: list[Life] = []
    for site in range(sites):
        if progress:
            progress(site, sites)
        slow = [(item, float(v[site])) for item, v in values.items() if not _each_draw(item)]
        if slow or synthesise or not lives:
            lives = _lives(comparison, options, slow, 1 + site + seed * sites if synthesise else 0)
        own = slice(site, None, sites)
        prices = {
            item: v[own] / item.value
            for item, v in values.items()
            if _each_draw(item) and is_price(item)
        }
        for row, life in enumerate(lives):
            cost[row, own], water[row, own] = life.present_values(weights[row], prices, rates[own])
        for draw in range(site, count, sites):
            year = years[draw] if switches.weather_years else None
            for row, life in enumerate(lives):
                if not (dry[draw] and options[row].built):
                    met[row, draw], worst[row, draw] = life.met(year, luck, draw)
    return Draws(values, sites, cost, water, met, worst, int(dry.sum()))


def _each_draw(item: Input) -> bool:
    """Whether an input can change without another simulation."""
    return item.key == RATE or (is_price(item) and item.value != 0)


def _values(
    ranges: Sequence[Range], count: int, sites: int, seed: int
) -> tuple[dict[Input, Array], Array]:
    """Each input's value in each draw, and 1 where the water is out of reach."""
    values, dry = {}, np.zeros(count)
    for each in ranges:
        item = each.input
        shares = _shares(seed, item.key, count if _each_draw(item) else sites)
        drawn = np.resize([*map(each.quantile, shares.tolist())], count)
        if item.key == LEVEL:
            dry[drawn > item.most] = 1
        drawn = np.clip(drawn, item.least, item.most)
        values[item] = drawn.round() if item.whole else drawn
    return values, dry


def _shares(seed: int, key: str, count: int) -> Array:
    """One from each of `count` equal slices of 0 to 1, shuffled: a Latin hypercube's column.

    Each key has its own stream, so that adding an input leaves the others' draws as they were.
    """
    random = np.random.default_rng([seed, *key.encode()])
    return (random.permutation(count) + random.random(count)) / count


def _lives(
    comparison: Comparison,
    options: Sequence[OptionResult],
    values: list[tuple[Input, float]],
    seed: int,
) -> list[Life]:
    try:
        trial = Trial(changed(comparison.study, values), seed)
        return [Life(trial, option) for option in options]
    except InputError as error:
        if error.place == SUN and any(i.key == SUN and v > i.value for i, v in values):
            # The clearest skies have no room for more sunshine.
            return _lives(comparison, options, [p for p in values if p[0].key != SUN], seed)
        raise InputError(
            f"A draw gives values that cannot be used. {error.problem}",
            "Narrow the ranges in [uncertainty]",
            error.file,
            error.place,
        ) from None


def _price_weights(
    comparison: Comparison, options: Sequence[OptionResult], prices: Sequence[Input]
) -> list[Weights]:
    """For each option, the share of each line that each price makes up: found by doubling it."""

    def by_line(ledger: Ledger) -> dict[object, float]:
        return {
            (line.name, line.capital): sum(abs(payment.amount) for payment in due) or line.cost
            for line, due in zip(ledger.lines, ledger.payments, strict=True)
        }

    weights: list[Weights] = [{} for _ in options]
    for item in prices:
        trial = Trial(changed(comparison.study, [(item, item.value * 2)]))
        for own, option in zip(weights, options, strict=True):
            if option.ledger and rests_on(option, item):
                before, after = by_line(option.ledger), by_line(trial.as_built(option).ledger)
                own[item] = {name: after[name] / old - 1 for name, old in before.items() if old}
    return weights

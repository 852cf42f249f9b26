"""Varies inputs one at a time, with the designs sized again."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.planning.comparison import Progress, compare
from waterlift.planning.inputs import COSTS, DAILY, LEVEL, Input, changed, input_of, shown
from waterlift.planning.ranges import Range, default_range, ranges_of, read_range, stated_ranges
from waterlift.planning.results import Comparison
from waterlift.planning.sensitivity.results import Sensitivity, Swing, Switch
from waterlift.planning.sensitivity.sweep import Sweep
from waterlift.planning.trials import RESOURCES, Trial, is_price, measure, rests_on
from waterlift.project.study import Study
from waterlift.project.uncertainty import InputRange
from waterlift.wording import listed

_FOLLOWED = 3
_PRICES = 6
"""Unless inputs are named: the cheapest options that are followed, and the prices varied."""


def sensitivity(
    study: Study,
    comparison: Comparison | None = None,
    inputs: Sequence[str | InputRange] = (),
    *,
    progress: Progress | None = None,
) -> Sensitivity:
    """Each input's swing and switching values: those named, or else those that matter most."""
    book = study.book()
    with study.blamed():
        ranges = [_named(study, named, book) for named in inputs]
        stated_ranges(study)
    comparison = comparison or compare(study, curves=False)
    followed = [option.name for option in comparison.options]
    if not ranges:
        if any(option.built for option in comparison.ranked):
            followed = [option.name for option in comparison.ranked[:_FOLLOWED]]
        ranges = _chosen(comparison, followed, book)
    swings = []
    for done, each in enumerate(ranges):
        if progress:
            progress(done, len(ranges))
        swings.append(_swing(comparison, each, followed))
    best, unit = comparison.recommended, comparison.by_unit
    swings.sort(key=lambda swing: _width(swing, best), reverse=True)
    costs = {option.name: measure(option, unit) for option in comparison.options}
    return Sensitivity(
        recommended=best,
        currency=comparison.currency,
        measure="unit_cost" if unit else "life_cycle_cost",
        costs={name: cost if cost < math.inf else None for name, cost in costs.items()},
        swings=tuple(swings),
        headline=_headline(comparison, swings),
        assumptions=book.used(),
        warnings=tuple(_doubts(comparison, ranges, swings)),
    )


def _named(study: Study, named: str | InputRange, book: Book) -> Range:
    if isinstance(named, InputRange):
        return read_range(study, named)
    item = input_of(study, named)
    found = stated_ranges(study).get(item.key)
    found = found if found and found.low < found.high else default_range(item, book)
    if found.low == found.high:
        raise InputError(
            f"{item.key} is {shown(item.value, item.unit)}, so it has no default range",
            "Give a low and a high value",
        )
    return found


def _chosen(comparison: Comparison, followed: list[str], book: Book) -> list[Range]:
    """Stated ranges, what the followed options rest on, and the prices that move them most."""
    options = [o for o in comparison.options if o.name in followed and o.financial]
    ranges = [
        each
        for each in ranges_of(comparison, book)
        if each.origin == "given" or any(rests_on(option, each.input) for option in options)
    ]
    if not comparison.ranked:
        return [
            r for r in ranges if r.origin == "given" or r.input.key in (DAILY, LEVEL, *RESOURCES)
        ]

    def weight(each: Range) -> float:
        trial = Trial(changed(comparison.study, [(each.input, each.high)]))
        return max(
            abs(trial.as_built(option).ledger.costs().life_cycle_cost / costs.life_cycle_cost - 1)
            if (costs := option.financial) and costs.life_cycle_cost
            else 0.0
            for option in options
            if rests_on(option, each.input)
        )

    prices = {r: weight(r) for r in ranges if r.origin == "default" and is_price(r.input)}
    telling = [r for r, change in prices.items() if change > 1e-9]
    kept = sorted(telling, key=prices.__getitem__, reverse=True)[:_PRICES]
    return [r for r in ranges if r not in prices] + kept


def _swing(comparison: Comparison, each: Range, followed: list[str]) -> Swing:
    item, best = each.input, comparison.recommended
    sweep = Sweep(comparison, item)
    ends, far, switches = [], [], []
    for upwards, near in enumerate(map(item.within, (each.low, each.high))):
        sweep.rivals = set()
        if each.origin == "default":
            near = sweep.usable(near, item.value, followed)
        far.append(sweep.far_end(near, bool(upwards)) if best else near)
        ends.append(sweep.outcome(near, followed))
        onwards = [value for value in (near, far[-1]) if (value > item.value) == upwards]
        if best and (switch := sweep.switch(onwards)):
            switches.append(switch)
    searched = (far[0], far[1])
    if best:
        sentence = _in_words(_holds(comparison), item, switches, searched)
    else:
        served = [f"{e.cheapest} does at {shown(e.value, item.unit)}" for e in ends if e.cheapest]
        sentence = f"{item.label}: " + (
            f"no option meets the demand as it is, but {listed(served)}."
            if served
            else "no option meets the demand at either end of the range."
        )
    return Swing(
        item.key,
        item.label,
        item.unit,
        item.value,
        each.origin,
        ends[0],
        ends[1],
        tuple(switches),
        searched,
        sentence,
    )


def _subject(label: str) -> str:
    return f"the {label[0].lower()}{label[1:]}"


def _holds(comparison: Comparison) -> str:
    alone = len(comparison.options) == 1
    return f"{comparison.recommended} {'meets the demand' if alone else 'stays cheapest'}"


def _in_words(
    holds: str, item: Input, switches: list[Switch], searched: tuple[float, float]
) -> str:
    def amount(value: float, digits: int = 2) -> str:
        return shown(value, item.unit, 9 if item.whole else digits)

    start = f"{holds} while {_subject(item.label)} is"
    stated = " of the stated sum" if item.key.startswith(COSTS) else ""
    if not switches:
        low, high = (amount(round(value, 6), 3) for value in searched)
        return f"{start} anywhere from {low} to {high}{stated}."
    # Two digits, unless they would put the project's own value on the wrong side.
    near = any(abs(s.value - item.value) < 0.06 * abs(item.value) for s in switches)
    limits = [
        f"{'more' if s.side == 'below' else 'less'} than {amount(s.value, 3 if near else 2)}"
        for s in switches
    ]
    if item.whole:
        limits = [
            f"{amount(s.value + 1)} or more"
            if s.side == "below"
            else f"{amount(s.value - 1)} or less"
            for s in switches
        ]
    after = [
        f"{s.side} that, {f'{s.to} is' if s.to else 'no option meets the demand'}" for s in switches
    ]
    return f"{start} {' and '.join(limits)}{stated}; {'; '.join(after)}."


def _width(swing: Swing, best: str | None) -> tuple[float, float]:
    def span(low: float | None, high: float | None) -> float:
        return math.inf if low is None or high is None else abs(high - low)

    costs = (end.costs.get(best or "") for end in (swing.low, swing.high))
    return span(*costs), span(swing.low.margin, swing.high.margin)


def _headline(comparison: Comparison, swings: list[Swing]) -> str:
    best = comparison.recommended
    if best is None:
        return "No option meets the demand, so there is no recommendation to test."
    if not swings:
        return "No input has a range, so nothing was varied."
    upset = [_subject(s.label) for s in swings if {s.low.cheapest, s.high.cheapest} != {best}]
    if upset:
        return f"{best} is the best as planned, but not over the whole range of {listed(upset)}."
    which = _subject(swings[0].label) if len(swings) == 1 else f"each of {len(swings)} inputs"
    return f"{_holds(comparison)} over the whole range of {which}."


def _doubts(comparison: Comparison, ranges: list[Range], swings: list[Swing]) -> Iterator[str]:
    for each in ranges:
        item = each.input
        if each.high > item.most:
            yield f"{item.label} can be {shown(item.most, item.unit)} at most, so it stops there."
    for swing in swings:
        if swing.low.costs == swing.high.costs and comparison.ranked:
            yield f"{swing.label} changes no cost between the ends of its range."
    if any(o.capital and o.output is None for o in comparison.study.options):
        yield "Quoted sums stay as they are when a design is sized again."

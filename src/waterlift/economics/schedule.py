"""When each cost line is paid."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from waterlift.economics.lines import YEARLY, Line, same_name
from waterlift.economics.terms import Terms
from waterlift.project.span import Span

_SLACK = 1e-9


class Payment(NamedTuple):
    """One payment at financial prices, escalated and not yet discounted."""

    year: int
    """The project year in which it falls; 0 is the start."""
    time: float
    """The years over which it is discounted."""
    amount: float


class Clock:
    """Relates the calendar to the running hours of each project year."""

    def __init__(self, hours: Sequence[float]) -> None:
        self.years = len(hours)
        self._hours = hours
        self._run = [0.0, *accumulate(hours)]

    def reading(self, time: float, running: bool) -> float:
        """The years passed, or the hours run, at a time."""
        if not running:
            return time
        year = min(int(time), self.years - 1)
        return self._run[year] + (time - year) * self._hours[year]

    def ticks(self, span: Span, start: float = 0.0, end: float | None = None) -> list[float]:
        """The times at which a span runs out again and again after `start`, up to `end`."""
        first = self.reading(start, span.running)
        last = self.reading(self.years if end is None else end, span.running)
        count = math.floor((last - first) / span.length + _SLACK)
        marks = [min(first + step * span.length, last) for step in range(1, count + 1)]
        return list(map(self._time_at, marks)) if span.running else marks

    def _time_at(self, hours: float) -> float:
        year = min(bisect_left(self._run, hours * (1 - _SLACK)), self.years) - 1
        return min(year + (hours - self._run[year]) / self._hours[year], year + 1)


def payments(line: Line, lines: Sequence[Line], clock: Clock, terms: Terms) -> list[Payment]:
    """All of a line's payments. A salvage value is a negative one at the end."""
    due = _purchases(line, clock, terms) if line.capital else _charges(line, lines, clock)
    paid = []
    for when, amount in due:
        year = math.ceil(when - _SLACK)
        time = when if terms.exact_timing else year
        if line.profile and year:
            amount *= line.profile[year - 1]
        paid.append(Payment(year, time, amount * (1 + line.escalation) ** time))
    return paid


def _purchases(line: Line, clock: Clock, terms: Terms) -> list[tuple[float, float]]:
    due = [(0.0, line.cost)]
    if line.life is None:
        return due
    price = line.cost if line.replacement_cost is None else line.replacement_cost
    renewals = clock.ticks(line.life)
    due += [(time, price - line.scrap) for time in renewals]
    if terms.salvage:
        used = clock.reading(clock.years, line.life.running) / line.life.length - len(renewals)
        due.append((clock.years, -price * (1 - max(used, 0.0))))
    return due


def _charges(line: Line, lines: Sequence[Line], clock: Clock) -> list[tuple[float, float]]:
    if line.years is not None:
        return [(time, line.cost) for time in line.years if time <= clock.years]
    parent = _parent(line, lines)
    renewals = clock.ticks(parent.life) if parent and parent.life else []
    times: list[float] = []
    start = 0.0
    for renewal in renewals:
        times += [t for t in clock.ticks(line.every, start, renewal) if t < renewal - _SLACK]
        start = renewal
    return [(time, line.cost) for time in times + clock.ticks(line.every, start)]


def _parent(line: Line, lines: Sequence[Line]) -> Line | None:
    name = line.restarts_with
    return next((o for o in lines if name and o.capital and same_name(o.name, name)), None)


class Discounter:
    """Financial present values of many lines on the same terms, as a search needs them."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.idle = Clock((0.0,) * terms.years)
        self._unit_values: dict[object, float] = {}
        self._factors = [(1 + terms.discount_rate) ** -year for year in range(1, terms.years + 1)]

    def present_value(self, line: Line, lines: Sequence[Line], clock: Clock) -> float:
        if line.profile and line.every == YEARLY and not (line.escalation or line.years):
            return line.cost * sum(map(mul, self._factors, line.profile))
        span = line.life if line.capital else line.every
        if (span and span.running and clock is not self.idle) or line.restarts_with or line.profile:
            return self._summed(line, lines, clock)
        if not line.cost or line.replacement_cost is not None:
            return self._summed(line, lines, clock)
        # Lines that are paid at the same times differ only by their price.
        key = (line.capital, span, line.years, line.escalation, round(line.scrap / line.cost, 12))
        if key not in self._unit_values:
            self._unit_values[key] = self._summed(line, lines, clock) / line.cost
        return line.cost * self._unit_values[key]

    def _summed(self, line: Line, lines: Sequence[Line], clock: Clock) -> float:
        growth = 1 + self.terms.discount_rate
        return sum(p.amount / growth**p.time for p in payments(line, lines, clock, self.terms))

    @property
    def mean_age(self) -> int:
        """The age, in whole years, about which the discounted costs of use are balanced."""
        return round(sum(map(mul, self._factors, range(self.terms.years))) / sum(self._factors))

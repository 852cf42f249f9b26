"""The options' costs along one input, and the values at which the cheapest changes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from waterlift.errors import InputError
from waterlift.planning.inputs import DAILY, LEVEL, RATE, SUN, WIND, Input, changed
from waterlift.planning.results import Comparison
from waterlift.planning.sensitivity.results import Outcome, Switch
from waterlift.planning.trials import STEPPED, Trial, is_price, measure, rests_on

_REACH = {SUN: (0.6, 1.15), WIND: (0.5, 2.0)}
"""Switches are looked for between these multiples of an input, or else a quarter and four."""
_RATES = (0.0, 0.3)
_MOST_STEPS = 12
_CLOSE, _EXACT = 0.02, 1e-9
"""How narrowly a switch is found, where designs go in steps and where all costs are stated."""


class Sweep:
    """Sizes an option at a value of the input only when it is asked for, and only once."""

    def __init__(self, comparison: Comparison, item: Input) -> None:
        self._comparison, self._item, self._unit = comparison, item, comparison.by_unit
        self._best = comparison.recommended
        self._base = {o.name: measure(o, self._unit) for o in comparison.options}
        self._names = sorted(self._base, key=self._base.__getitem__)
        self._moved = {
            option.name
            for option in comparison.options
            if (option.feasible or not is_price(item))
            and (rests_on(option, item) or not option.ledger)
        }
        self._costs = {(item.value, name): cost for name, cost in self._base.items()}
        self._trials: dict[float, Trial] = {}
        self._stated = all(option.output is not None for option in comparison.study.options)
        self.rivals: set[str] = set()
        """The options that have been seen to beat the recommended one."""

    def cost(self, value: float, name: str) -> float:
        """Infinite if the option does not meet the demand."""
        if name not in self._moved:
            return self._base[name]
        if (value, name) not in self._costs:
            if value not in self._trials:
                study = changed(self._comparison.study, [(self._item, value)])
                self._trials = {value: Trial(study)}
            self._costs[value, name] = measure(self._trials[value].sized(name), self._unit)
        return self._costs[value, name]

    def cheaper(self, value: float, names: Iterable[str]) -> list[str]:
        """Those that cost less than the recommended option, cheapest first."""
        own = self.cost(value, self._best) if self._best else math.inf
        if self._harder(value):
            names = [name for name in names if self._base[name] * STEPPED < own]
        found = [name for name in names if self.cost(value, name) < own]
        self.rivals.update(found)
        return sorted(found, key=lambda name: (self.cost(value, name), self._names.index(name)))

    def _harder(self, value: float) -> bool:
        """Whether no option can cost less at a value than at the project's own."""
        item = self._item
        if value > item.value:
            return is_price(item) or item.key in (DAILY, LEVEL)
        return item.key in (SUN, WIND) or (item.key == RATE and not self._comparison.terms.salvage)

    def outcome(self, value: float, followed: Sequence[str]) -> Outcome:
        """The followed options, and any rival, at a value."""
        names = [name for name in self._names if name in followed or name in self.rivals]
        costs = {name: self.cost(value, name) for name in names}
        own = costs[self._best] if self._best else math.inf
        margin = min((c for name, c in costs.items() if name != self._best), default=math.inf) - own
        cheapest = next(iter(self.cheaper(value, names)), self._best if own < math.inf else None)
        return Outcome(
            value,
            {name: cost if cost < math.inf else None for name, cost in costs.items()},
            cheapest,
            margin if math.isfinite(margin) else None,
        )

    def far_end(self, near: float, upwards: bool) -> float:
        """The farthest value on one side, beyond `near`, at which every option is tried."""
        item = self._item
        if item.key == RATE:
            far = _RATES[upwards]
        else:
            factors = (0.0, 4.0) if is_price(item) else _REACH.get(item.key, (0.25, 4.0))
            far = sorted(item.value * factor for factor in factors)[upwards]
        far = item.within((max if upwards else min)(far, near, item.value))
        return self.usable(far, near, self._names)

    def usable(self, value: float, towards: float, names: Sequence[str]) -> float:
        """Tries some options at a value, or nearer to another if the project cannot have it."""
        for _ in range(3):
            try:
                self.cheaper(value, names)
                return value
            except InputError:  # such as more sunshine than reaches the atmosphere
                value = self._item.within((value + towards) / 2)
        self.cheaper(towards, names)
        return towards

    def switch(self, values: Sequence[float]) -> Switch | None:
        """The first change on the way from the project's value through some others."""
        holds = self._item.value
        for value in sorted(values, key=lambda value: abs(value - self._item.value)):
            if self._lead(value) < 0:
                return self._between(holds, value)
            holds = value
        return None

    def _lead(self, value: float) -> float:
        """By how much the recommended option beats its rivals."""
        assert self._best
        own = self.cost(value, self._best)
        if own == math.inf:
            return -math.inf
        return min((self.cost(value, name) for name in self.rivals), default=math.inf) - own

    def _between(self, holds: float, fails: float) -> Switch:
        item = self._item
        side = "above" if fails > item.value else "below"
        self.rivals = set(self.cheaper(fails, list(self.rivals)))
        floor = 0.1 * abs(fails - item.value)
        for _ in range(_MOST_STEPS * (4 if self._stated else 1)):
            width = (_EXACT if self._stated else _CLOSE) * max(abs(holds), abs(fails), floor)
            if abs(fails - holds) <= (1 if item.whole else width):
                break
            # Aim a little past the straight line's crossing, so that both ends close in.
            share = 0.5 if self._stated else self._crossing(holds, fails)
            share += math.copysign(0.45 * width / abs(fails - holds), 0.5 - share)
            middle = item.within(holds + min(max(share, 0.1), 0.9) * (fails - holds))
            middle = (holds + fails) // 2 if middle in (holds, fails) else middle
            if self._lead(middle) < 0:
                fails = middle
                self.rivals = set(self.cheaper(fails, list(self.rivals)))
            else:
                holds = middle
        value = fails if item.whole else holds + self._crossing(holds, fails) * (fails - holds)
        winners = self.cheaper(fails, self._names)
        # An option that loses at the far end may have taken the lead on the way.
        if holds != item.value and self._lead(holds) < 0:
            return self._between(item.value, holds)
        return Switch(value, side, winners[0] if winners else None)

    def _crossing(self, holds: float, fails: float) -> float:
        ahead, behind = self._lead(holds), self._lead(fails)
        return ahead / (ahead - behind) if math.isfinite(ahead - behind) else 0.5

"""The values that each input may turn out to have: the project's ranges, or the defaults."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

from waterlift.defaults import Book, Origin
from waterlift.errors import InputError, excerpt
from waterlift.planning.inputs import COSTS, DAILY, LEVEL, RATE, SUN, WIND, Input, input_of, shown
from waterlift.planning.results import Comparison
from waterlift.planning.trials import RESOURCES, rests_on
from waterlift.project.overrides import PRICES
from waterlift.project.study import Study
from waterlift.project.uncertainty import InputRange

_NORMAL = NormalDist()
_P90 = _NORMAL.inv_cdf(0.9)
_ENERGY = ("prices.diesel", "prices.petrol", "prices.kerosene", "prices.electricity")
_TOPICS = {LEVEL: "level", DAILY: "demand", SUN: "sunshine", WIND: "wind"}


@dataclass(frozen=True, eq=False)
class Range:
    """An input's distribution. For a normal or lognormal one, the ends are P10 and P90."""

    input: Input
    low: float
    high: float
    origin: Origin = "default"
    distribution: str = "triangular"
    likely: float | None = None

    def quantile(self, share: float) -> float:
        """The value below which a share of the draws lie, whatever the input's limits."""
        low, high = self.low, self.high
        if self.distribution == "uniform" or low == high:
            return low + share * (high - low)
        if self.distribution == "triangular":
            peak = self.input.value if self.likely is None else self.likely
            peak = peak if low <= peak <= high else (low + high) / 2
            if share * (high - low) < peak - low:
                return low + math.sqrt(share * (high - low) * (peak - low))
            return high - math.sqrt((1 - share) * (high - low) * (high - peak))
        position = (1 + _NORMAL.inv_cdf(min(max(share, 1e-9), 1 - 1e-9)) / _P90) / 2
        if self.distribution == "normal":
            return low + position * (high - low)
        return low * math.pow(high / low, position)

    def describe(self) -> dict[str, Any]:
        """What results say about it."""
        item = self.input
        ends = {"value": item.value, "low": self.low, "high": self.high}
        return {"key": item.key, "label": item.label, "unit": item.unit, **ends}


def ranges_of(comparison: Comparison, book: Book) -> list[Range]:
    """The ranges that a project states, and then the default ones of its other inputs."""
    study = comparison.study
    found = stated_ranges(study)
    if study.project.uncertainty.default_ranges:
        for item in _usual_inputs(comparison):
            if item.key not in found and not _covered(item, found):
                found[item.key] = default_range(item, book)
    return [r for r in found.values() if not r.low == r.high == r.input.value]


def stated_ranges(study: Study) -> dict[str, Range]:
    """Those of the `[uncertainty]` table, by their inputs' keys."""
    found: dict[str, Range] = {}
    for number, stated in enumerate(study.project.uncertainty.inputs, 1):
        try:
            new = read_range(study, stated)
            if new.input.key in found or _covered(new.input, found):
                raise InputError(f"{excerpt(stated.key)} already has a range", "Keep one")
        except InputError as error:
            place = f"uncertainty.inputs[{number}]"
            raise InputError(error.problem, error.remedy, study.file, place) from None
        found[new.input.key] = new
    return found


def _covered(item: Input, ranges: dict[str, Range]) -> bool:
    """Whether it would set a key that another input sets or is worked out from."""
    own = set(item.write(item.value)) if item.write else set()
    for other in (found.input for found in ranges.values()):
        theirs = set(other.write(other.value)) if other.write else set()
        keys = {item.key, other.key}
        parts = {key.split(".")[1] for key in keys if key.startswith("demand.")}
        counted = parts - {"daily", "losses", "growth", "reliability"}
        if own & theirs or (DAILY in keys and counted):
            return True
    return False


def read_range(study: Study, stated: InputRange) -> Range:
    """A range as the user typed it."""
    item = input_of(study, stated.key)
    if stated.spread is None:
        low, high = item.read(stated.low), item.read(stated.high)
    else:
        low, high = sorted(item.value * (1 + side * stated.spread) for side in (-1, 1))
    ends = f"{shown(low, item.unit)} to {shown(high, item.unit)}"
    if low > high:
        raise InputError(f"The range, {ends}, runs backwards", "Swap `low` and `high`")
    likely = None if stated.likely is None else item.read(stated.likely)
    if likely is not None and not low <= likely <= high:
        raise InputError(f"`likely` is outside the range, {ends}", "Check the three values")
    if stated.distribution == "lognormal" and low <= 0:
        raise InputError("A lognormal distribution has only values above 0", "Raise `low`")
    return Range(item, low, high, "given", stated.distribution, likely)


def default_range(item: Input, book: Book) -> Range:
    """The range of an input that has none stated."""
    if item.key == RATE:
        step = book["uncertainty.discount_rate"]
        low, high = max(item.value - step, min(item.value, 0.0)), item.value + step
    else:
        topic = _TOPICS.get(item.key, "energy_price" if item.key in _ENERGY else "other")
        topic = "life" if item.key.startswith("life.") else topic
        share = book[f"uncertainty.{topic}"]
        low, high = sorted(item.value * (1 + side * share) for side in (-1, 1))
    # Water may well fall below the pump, and that is a risk to be counted.
    return Range(item, item.within(low), high if item.key == LEVEL else item.within(high))


def _usual_inputs(comparison: Comparison) -> Iterator[Input]:
    study = comparison.study
    costed = [option for option in comparison.options if option.ledger]
    used = sorted({item.key for option in costed for item in option.assumptions})
    keys = [RATE, *[DAILY] * bool(study.project.demand)]
    if built := next((option.built for option in costed if option.built), None):
        keys.append(LEVEL)
        # Several years of weather bring their own variety.
        if len(built[0].situation.weather.years) == 1:
            keys += [k for k, topic in RESOURCES.items() if any(u.startswith(topic) for u in used)]
    keys += [key for key in used if key.startswith(PRICES) or key == "life.pump"]
    stated = [line for o in study.project.options for line in (*o.capital, *o.recurrent)]
    keys += [COSTS + line.name for line in stated if line.cost]
    for key in dict.fromkeys(keys):
        item = input_of(study, key)
        if any(rests_on(option, item) for option in costed):
            yield item

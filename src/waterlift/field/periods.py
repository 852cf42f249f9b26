"""The periods of a test, and sums over them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from waterlift.arrays import Array
from waterlift.field.robust import divide
from waterlift.field.sheet import Indices, Mask


@dataclass(frozen=True)
class Periods:
    """What happened between readings, in SI. `amounts` add up; NaN is not known."""

    first_line: Indices
    line: Indices
    start: Array
    end: Array
    amounts: Mapping[str, Array]
    """Always `seconds`, `water`, `lift` (water × head) and `head_time` (head × seconds)."""
    doubtful: Mask
    counted: Mask
    """Whether a period enters the totals."""
    estimated: Mapping[str, Mask] = field(default_factory=dict)
    """Amounts that are right only when summed with a neighbour's."""
    tied: Mask | None = None
    """Whether a period's first reading is an estimate, which ties it to the period before."""
    spots: Mapping[str, Array] = field(default_factory=dict)
    labels: Mapping[str, list[str]] = field(default_factory=dict)

    def __len__(self) -> int:
        return self.line.size

    @property
    def sound(self) -> Mask:
        """The periods that curves are fitted to."""
        return self.counted & ~self.doubtful

    def add(self, **amounts: Array) -> Periods:
        """The same periods with more amounts."""
        return replace(self, amounts={**self.amounts, **amounts})

    def take(self, keep: Mask) -> Periods:
        """Some of the periods. Those tied to one that is left out no longer count."""
        counted = self.counted
        if self.tied is not None:
            group = np.cumsum(~self.tied)
            counted = counted & ~np.isin(group, group[~keep])
        return Periods(
            self.first_line[keep],
            self.line[keep],
            self.start[keep],
            self.end[keep],
            {key: values[keep] for key, values in self.amounts.items()},
            self.doubtful[keep],
            counted[keep],
            {key: values[keep] for key, values in self.estimated.items()},
            None if self.tied is None else self.tied[keep],
            {key: values[keep] for key, values in self.spots.items()},
            {key: [words[at] for at in np.flatnonzero(keep)] for key, words in self.labels.items()},
        )

    def each(self) -> Sums:
        """Every period by itself, without the amounts that are estimates."""
        amounts = dict(self.amounts)
        for key, guessed in self.estimated.items():
            amounts[key] = np.where(guessed, np.nan, amounts[key])
        return Sums(amounts, False)

    def total(self, among: Mask | None = None) -> Sums:
        """The counted periods together, or only some of them."""
        keep = self.counted if among is None else self.counted & among
        return Sums({key: values[keep] for key, values in self.amounts.items()}, True)


@dataclass(frozen=True)
class Sums:
    """Amounts by period or in total, so that one formula serves both."""

    amounts: Mapping[str, Array]
    summed: bool

    def __contains__(self, key: str) -> bool:
        return key in self.amounts

    def __getitem__(self, key: str) -> Array:
        return self._over(key, key)

    def ratio(self, top: str, bottom: str) -> Array:
        """A ratio of sums, over the periods in which both amounts are known."""
        return divide(self._over(top, bottom), self._over(bottom, top))

    def _over(self, key: str, partner: str) -> Array:
        missing = np.full(self.amounts["seconds"].size, np.nan)
        values = self.amounts.get(key, missing)
        if not self.summed:
            return values
        known = np.isfinite(values) & np.isfinite(self.amounts.get(partner, missing))
        return np.array([values[known].sum() if known.any() else np.nan])

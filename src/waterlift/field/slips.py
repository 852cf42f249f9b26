"""Finding the readings that were miscopied.

A wrong reading makes one period too large and the next too small by as much. The rows whose
removal leaves two meters in step are the wrong ones; which meter is to blame is settled by
the clock and by whether one slip of the pen explains it.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from waterlift.arrays import Array
from waterlift.field import robust
from waterlift.field.digits import likely_reading
from waterlift.field.meters import Count
from waterlift.field.relation import Relation
from waterlift.field.sheet import Indices, Remarks


@dataclass(frozen=True)
class _Case:
    """The case against one meter on one row."""

    count: Count
    backwards: bool
    likely: str | None
    cost: float


@dataclass
class Pair:
    """Two counts that should keep in step. With `trusted`, only the output can be wrong."""

    input: Count
    output: Count
    time: Array
    lines: Indices
    relation: Relation | None
    trusted: bool = False

    def check(self, runs: list[list[int]], remarks: Remarks) -> None:
        """Mark and report the wrong readings."""
        known = np.isfinite(self.input.values) & np.isfinite(self.output.values)
        for run in runs:
            rows = [row for row in run if known[row]]
            dropped = robust.wrong_readings(rows, self._cost)
            kept = [row for row in rows if row not in dropped]
            for a, row, b in zip(kept, kept[1:], kept[2:], strict=False):
                if a not in dropped and self._cancels(a, row, b):
                    dropped.append(row)
            kept = [row for row in kept if row not in dropped]
            for row in dropped:
                before = max((other for other in kept if other < row), default=None)
                after = min((other for other in kept if other > row), default=None)
                self._blame(before, row, after, remarks)

    def deviation(self, a: int, b: int) -> float:
        """How many standard deviations the output between two rows is above the expected."""
        if self.relation is None:
            return 0.0
        (amount, seconds), output = self._span(self.input, a, b), self._span(self.output, a, b)[0]
        if output == 0 and amount < self.relation.idle * seconds:
            return 0.0
        expected, noise = self.relation.expect(a, b, amount, seconds)
        return (output - expected) / noise

    def estimate(self, count: Count, a: int, b: int) -> tuple[float, float]:
        """What a count should have gained between two rows, and the standard deviation."""
        other = self.input if count is self.output else self.output
        amount, seconds = self._span(other, a, b)
        if self.relation is None or not amount >= 0:
            rate, scatter = self.pace(count)
            return rate * seconds, scatter * seconds
        if count is self.output:
            return self.relation.expect(a, b, amount, seconds)
        gain = self.relation.input_for(a, b, amount, seconds)
        noise = self.relation.expect(a, b, gain, seconds)[1]
        return gain, self.relation.input_for(a, b, amount + noise, seconds) - gain

    def pace(self, count: Count) -> tuple[float, float]:
        """A count's usual gain a second, and its standard deviation."""
        rates = robust.divide(count.steps(), np.diff(self.time))
        rates = rates[rates >= 0]
        usual = float(np.median(rates)) if rates.size else 0.0
        return usual, max(robust.spread(rates - usual), 0.02 * usual, 1e-100)

    def _span(self, count: Count, a: int, b: int) -> tuple[float, float]:
        return float(count.values[b] - count.values[a]), float(self.time[b] - self.time[a])

    def _suspects(self) -> tuple[Count, ...]:
        return (self.output,) if self.trusted else (self.input, self.output)

    def _cost(self, a: int, b: int) -> float:
        if any(count.values[b] < count.values[a] for count in self._suspects()):
            return robust.BACKWARDS
        return min(abs(self.deviation(a, b)), robust.FAR) ** 2

    def _cancels(self, a: int, row: int, b: int) -> bool:
        """Whether an outlier and its neighbour, though that is less odd, make up for each other."""
        small, large = sorted((self.deviation(a, row), self.deviation(row, b)), key=abs)
        opposed = small * large < 0 and abs(small) > 2 and abs(large) > robust.FAR
        return opposed and abs(self.deviation(a, b)) < 3

    def _blame(self, before: int | None, row: int, after: int | None, remarks: Remarks) -> None:
        cases = [self._case(count, before, row, after) for count in self._suspects()]
        guilty = [case for case in cases if case.backwards]
        for case in guilty or [min(cases, key=lambda case: case.cost)]:
            series = case.count.series
            case.count.wrong[row] = True
            written = series.show(series.values[row])
            if series.form != "meter":
                message = f"{written} and the next entry do not fit the other meter, but their "
                remarks.doubt(self.lines[row], series.title, message + "sum does.")
                continue
            if not case.backwards:
                message = f"{written} makes one period too large and the next too small."
            elif before is not None and case.count.values[row] < case.count.values[before]:
                message = (
                    f"{written} is below an earlier reading, and a meter cannot run backwards."
                )
            else:
                message = f"{written} is above a later reading, and a meter cannot run backwards."
            for rival in cases:
                if not guilty and rival is not case and rival.cost < case.cost + 2:
                    message += f' If it is right, check "{rival.count.series.title}".'
            remarks.doubt(self.lines[row], series.title, message, case.likely)

    def _case(self, count: Count, before: int | None, row: int, after: int | None) -> _Case:
        values = count.values
        backwards = (before is not None and values[row] < values[before]) or (
            after is not None and values[row] > values[after]
        )
        guesses = []
        if before is not None:
            gain, noise = self.estimate(count, before, row)
            guesses.append((values[before] + gain, noise))
        if after is not None:
            gain, noise = self.estimate(count, row, after)
            guesses.append((values[after] - gain, noise))
        weights = [max(noise, count.series.resolution / 2) ** -2 for _, noise in guesses]
        expected = count.written(row, float(np.average([g for g, _ in guesses], weights=weights)))
        likely, cost = None, 4.0
        if count.series.form == "meter":
            written = float(count.series.values[row])
            likely, cost = likely_reading(count.series, written, expected, sum(weights) ** -0.5)
        other = self.input if count is self.output else self.output
        if before is not None and after is not None:
            # If this meter is the wrong one, the other should keep pace with the clock.
            ends = [before, after]
            steady = np.interp(self.time[row], self.time[ends], other.values[ends])
            noise = self.pace(other)[1] * (self.time[after] - self.time[before]) / 8**0.5
            cost += 5 * float(np.log1p(((other.values[row] - steady) / (noise or 1)) ** 2 / 4))
        return _Case(count, bool(backwards), likely, cost)

"""A column as a count that only rises: over rollovers, new meters, top-ups and rates."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from waterlift.arrays import Array
from waterlift.field.sheet import Mask, Remarks, Series, Sheet, name_lines


@dataclass
class Count:
    """A running count at each row. `broken[i]` says that rows i and i + 1 cannot be compared."""

    series: Series
    values: Array
    broken: Mask
    wrong: Mask
    """Rows whose value is an estimate, since the reading was wrong or missing."""
    sign: float = 1.0

    def written(self, row: int, value: float) -> float:
        """A count on a row as the meter would have shown it."""
        return float(self.series.values[row] + self.sign * (value - self.values[row]))

    def steps(self) -> Array:
        """The amount in each interval; NaN where it is not known."""
        return np.where(self.broken, np.nan, np.diff(self.values))


def count_up(sheet: Sheet, key: str, time: Array, starts: Mask, remarks: Remarks) -> Count:
    """The running count of a column. It is NaN where a meter was not read."""
    series = sheet.series[key]
    none = np.zeros(time.size, bool)
    if series.form != "meter":
        amounts = series.values[1:] * (np.diff(time) if series.form == "rate" else 1)
        values = np.append(0, np.cumsum(np.nan_to_num(amounts)))
        unknown = np.isnan(amounts) & ~starts[1:]
        if key != "fuel" or series.form == "rate":
            return Count(series, values, unknown, none)
        # A tank that was not topped up gets its fuel at the next top-up.
        pumped = np.diff(sheet.series["water"].values) > 0
        values[1:][unknown | ((amounts == 0) & pumped & ~starts[1:])] = np.nan
        return Count(series, values, none[1:].copy(), none)
    rows = np.flatnonzero(np.isfinite(series.values))
    steps = np.diff(series.values[rows])
    inside = np.diff(np.cumsum(starts)[rows]) == 0
    # The level in a measuring cylinder may be read as it falls.
    falls = key == "fuel" and (steps[inside] < 0).sum() > (steps[inside] > 0).sum()
    count = Count(
        series, series.values * (-1 if falls else 1), none[1:].copy(), none, 1 - 2 * falls
    )
    if not falls and (steps[inside] > 0).any():
        usual = float(np.quantile(steps[inside & (steps > 0)], 0.75))
        rolled = []
        for at in np.flatnonzero(inside & (steps < 0)).tolist():
            if dial := _dial(series, series.values[rows[max(at - 1, 0) : at + 3]], at > 0, usual):
                count.values[rows[at + 1] :] += dial
                rolled.append(int(sheet.lines[rows[at + 1]]))
        if rolled:
            remarks.warn(f'"{series.title}" rolled over to zero at {name_lines(rolled)}.')
    return count


def _dial(series: Series, around: Array, has_earlier: bool, usual: float) -> float:
    """How far the dial counts, if a drop in the readings is a rollover; otherwise 0."""
    *earlier, last = around[: 1 + has_earlier]
    first, *later = around[1 + has_earlier :]
    if last <= 0 or first < 0 or (later and later[0] >= last):
        return 0.0
    if earlier and not 0 <= last - earlier[0] <= 10 * usual:
        return 0.0
    decimal = series.scale * 10.0 ** math.floor(math.log10(last / series.scale) + 1)
    for dial in (decimal, 2**16 * series.resolution, 2**32 * series.resolution):
        if last < dial and dial >= 8 * usual and first + dial - last <= 3 * usual:
            return dial
    return 0.0


def fill(count: Count, guide: Array, runs: list[list[int]]) -> None:
    """Estimate wrong and missing readings between sound ones, in step with another count.

    The amounts between the sound readings keep their sum. Nothing is estimated beyond them.
    """
    count.wrong |= np.isnan(count.values)
    for run in runs:
        rows = np.arange(run[0], run[-1] + 1)
        bad = count.wrong[rows]
        if bad.all():
            count.values[rows] = np.nan
        elif bad.any():
            along = np.maximum.accumulate(guide[rows]) + 1e-9 * (rows - rows[0])
            known = count.values[rows[~bad]]
            count.values[rows[bad]] = np.interp(along[bad], along[~bad], known, np.nan, np.nan)


def runs_of(breaks: Mask) -> list[list[int]]:
    """The rows between the intervals that are marked."""
    rows = np.arange(breaks.size + 1)
    return [run.tolist() for run in np.split(rows, np.flatnonzero(breaks) + 1)]

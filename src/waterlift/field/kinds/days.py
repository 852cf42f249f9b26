"""Long tests of hand and animal pumps, which watch one whole day in every eight."""

from __future__ import annotations

import numpy as np

from waterlift.field.kind import Test
from waterlift.field.periods import Periods
from waterlift.field.sheet import DAY, Mask


def each_day(periods: Periods) -> list[Mask]:
    """The periods of each day that the test saw."""
    day = np.nan_to_num(periods.start) // DAY
    return [day == each for each in np.unique(day[periods.counted])]


def measuring_days(test: Test, periods: Periods) -> tuple[int, int, str]:
    """The days watched, against those in a long test of full length."""
    return len(each_day(periods)), round(test.book["field.long_weeks"] * 7 / 8), "measuring days"

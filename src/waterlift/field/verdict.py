"""Judging a test: its main figure, its number of readings, and its change over time."""

from __future__ import annotations

import math
from typing import Literal

import numpy as np

from waterlift.field.figures import NAMES, show
from waterlift.field.heads import HEADS
from waterlift.field.kind import Figures, Kind, Test, Totals
from waterlift.field.periods import Periods
from waterlift.field.result import Protocol, Trend, Verdict
from waterlift.field.sheet import DAY, YEAR

_FAR_TOO_LOW = 25
_LEAST_FOR_TREND = 8, 56 * DAY


def relative_uncertainty(kind: Kind, test: Test, periods: Periods) -> float:
    """Twice the standard uncertainty of output over input, from the last digit of each reading.

    A reading is anywhere within half a step. Along a run of periods only the two end readings
    of a meter count. A head is read to the same step all through, so its share is not averaged.
    """
    total, counted = periods.total(), periods.counted
    joined = periods.first_line[counted][1:] == periods.line[counted][:-1]
    runs = int(counted.sum() - joined.sum())
    variance = 0.0
    for key, power in (("water", 1), (kind.driver, kind.exponent)):
        if key and (amount := float(total[key][0])) > 0:
            series = test.sheet.series[key]
            step = series.resolution
            if series.form == "rate":
                step *= float(total["seconds"][0] / counted.sum())
            readings = 2 * runs if series.form == "meter" else int(counted.sum())
            variance += readings / 12 * (power * step / amount) ** 2
    if "duration" in test.sheet.series and (seconds := float(total["seconds"][0])) > 0:
        variance += counted.sum() / 12 * (test.sheet.series["duration"].resolution / seconds) ** 2
    head = float(total.ratio("head_time", "seconds")[0])
    for key in HEADS:
        if key in test.sheet.series and head > 0:
            variance += (test.sheet.series[key].resolution / head) ** 2 / 12
    return 2 * math.sqrt(variance)


def judge(kind: Kind, test: Test, totals: Totals, share: float) -> Verdict:
    """The main figure, with its uncertainty as a share, against its normal range."""
    yardstick = kind.yardstick(test)
    key = yardstick.figure
    low, high = test.book.get(yardstick.normal)
    name, unit = NAMES[key][0].lower(), f" {NAMES[key][1]}".rstrip()
    value = totals.get(key)
    if value is None:
        summary = f"No verdict: the sound readings do not give the {name}."
        return Verdict("unknown", summary, key, None, None, (low, high))
    error = value * share
    shown = show([value])[0]
    decimals = len(shown.partition(".")[2])
    margin = f"{max(error, 10.0**-decimals):.{decimals}f}"
    stated = f"{name} is {shown}{unit} (± {margin} from the readings' resolution)"
    if 0 < value < low / _FAR_TOO_LOW:
        test.unbelievable = True
        message = f"The {name} is far too low for a pump that works. Check the units and the heads."
        test.remarks.doubt(None, None, message)
    if test.unbelievable:
        summary = f"No verdict: the {stated}, which cannot be right."
        return Verdict("unknown", summary, key, value, error, (low, high))
    rating: Literal["low", "normal", "high"] = "normal"
    if not low <= value <= high:
        rating = "low" if value < low else "high"
    side = {"low": "below", "normal": "within", "high": "above"}[rating]
    summary = f"The {stated}, {side} the normal range of {low:g} to {high:g}{unit}."
    if abs(value - low) < error:
        summary += " The readings are too coarse to be sure of that: test for longer."
    if rating == "high":
        summary += f" {yardstick.remark or 'That is good, if the meters and heads are right.'}"
    return Verdict(rating, summary, key, value, error, (low, high), kind.causes * (rating == "low"))


def protocol(kind: Kind, test: Test, periods: Periods) -> Protocol:
    """Whether there are as many sound readings as the method asks for."""
    if kind.protocol:
        taken, required, what = kind.protocol(test, periods)
    elif test.short:
        # A longer period stands for one reading, but several short ones are needed to make one.
        taken = int(np.minimum(periods.amounts["seconds"][periods.sound] / 480, 1).sum())
        required = test.book.get("field.short_periods")[kind.name]
        what = "sound ten-minute periods"
    else:
        weeks = periods.amounts["seconds"][periods.sound] / (7 * DAY)
        taken = round(float(np.where(weeks > 1.5, 1, weeks).sum()))
        required, what = round(test.book["field.long_weeks"]), "weeks of sound readings"
    met = taken >= required
    summary = (
        f"The protocol is {'met' if met else 'not met'}: {taken} {what}, of {required} asked for."
    )
    return Protocol(met, taken, required, summary)


def trend(kind: Kind, periods: Periods, figures: Figures, key: str) -> Trend | None:
    """The least-squares slope of a figure in time, at equal sun or wind, with its 95 % range."""
    from scipy.special import stdtrit

    sound = periods.sound & (figures[key] > 0) & np.isfinite(periods.start)
    years = ((periods.start + periods.end) / 2 / YEAR)[sound]
    count, span = _LEAST_FOR_TREND
    if years.size < count or np.ptp(years) * YEAR < span:
        return None
    values = figures[key][sound] / figures[key][sound].mean()
    columns = [years - years.mean(), np.ones(years.size)]
    if kind.curved and kind.driver:
        rate = (periods.amounts[kind.driver] / periods.amounts["seconds"])[sound]
        columns += [(rate / rate.mean() - 1) ** power for power in (1, 2)]
    design = np.column_stack(columns)
    inverse = np.linalg.pinv(design)
    slopes = inverse @ values
    freedom = years.size - len(columns)
    variance = np.sum((values - design @ slopes) ** 2) / freedom * np.sum(inverse[0] ** 2)
    slope, error = float(slopes[0]), float(stdtrit(freedom, 0.975) * np.sqrt(variance))
    clear = abs(slope) > max(error, 0.02)
    name = NAMES[key][0].lower()
    rate_text = f"{100 * abs(slope):.0f} ± {100 * error:.0f} % a year"
    summary = f"The {name} shows no clear change over time."
    if clear:
        summary = f"The {name} is {'falling' if slope < 0 else 'rising'} by {rate_text}."
        summary += " A short test would show where the loss is." * (slope < 0)
    return Trend(slope, error, clear and slope < 0, summary)

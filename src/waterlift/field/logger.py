"""A data logger's rows, checked in bulk and gathered into days, or ten minutes in a short test."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from waterlift.arrays import Array
from waterlift.field import robust
from waterlift.field.kind import Kind, Test
from waterlift.field.meters import Count, count_up, fill
from waterlift.field.periods import Periods
from waterlift.field.sheet import DAY, Mask, Remarks, Sheet, name_lines

_MOST_ROWS_BY_HAND = 2000
_TEN_MINUTES = 600.0
_LEAP = 20.0
_GAP = 5.0


def is_logged(sheet: Sheet) -> bool:
    """Whether the rows are too many or too close to be periods themselves."""
    step = np.median(np.abs(np.diff(sheet.time)))
    close = step <= (_TEN_MINUTES / 3 if sheet.test == "short" else DAY / 8)
    return bool(sheet.time.size > _MOST_ROWS_BY_HAND or (close and sheet.time.size > 48))


def logged_periods(kind: Kind, test: Test, starts: Mask, head: Array) -> Periods:
    """The periods of a logger's file. Each row's water is weighed by its own head."""
    sheet, remarks = test.sheet, test.remarks
    time = _times(sheet, remarks)
    seconds = np.diff(time)
    good = ~starts[1:] & (seconds > 0)
    usual = float(np.median(seconds[good])) if good.any() else 1.0
    amounts = {}
    for key, series in sheet.series.items():
        if series.form != "spot":
            count = count_up(sheet, key, time, starts, remarks)
            amounts[key] = _steps(count, sheet, time, np.maximum(seconds / usual, 1), remarks)
    known = good & np.all([np.isfinite(amounts[key]) for key in (kind.driver, "water") if key], 0)
    if (lost := good & ~known).any():
        remarks.warn(
            f"{seconds[lost].sum() / 3600:,.1f} h without sound readings are left out, "
            f"at {name_lines(sheet.lines[1:][lost])}."
        )
    amounts |= {"seconds": seconds, "lift": amounts["water"] * head[1:]}
    amounts["head_time"] = head[1:] * seconds
    if not known.any():
        known = np.arange(known.size) == 0
    rows = np.flatnonzero(known)
    if sheet.test == "short":
        slot, length = (time[rows] - time[0]) // _TEN_MINUTES, "ten minutes"
    else:
        slot, length = time[rows] // DAY, "a day"
    first = np.flatnonzero(np.append(True, np.diff(slot) != 0))
    last = np.append(first[1:], rows.size) - 1
    remarks.warn(f"The logger's {time.size:,} rows are gathered into periods of {length}.")
    sums = {key: np.add.reduceat(values[rows], first) for key, values in amounts.items()}
    counted = np.isfinite(sums["water"]) & (sums["seconds"] > 0)
    periods = Periods(
        sheet.lines[rows[first]],
        sheet.lines[rows[last] + 1],
        time[rows[first]],
        time[rows[last] + 1],
        sums,
        ~counted,
        counted,
    )
    periods = test.with_energy(kind, periods)
    lost = np.zeros(len(periods), bool)
    for at, message in test.impossible(kind, periods, counted).items():
        remarks.doubt(periods.line[at], sheet.series["water"].title, message)
        lost[at] = True
    return replace(periods, doubtful=periods.doubtful | lost, counted=counted & ~lost)


def _times(sheet: Sheet, remarks: Remarks) -> Array:
    """The times, with lone wrong ones put between their neighbours."""
    time = sheet.time.copy()
    earlier, this, later = time[:-2], time[1:-1], time[2:]
    stray = (earlier < later) & ((this < earlier) | (this > later))
    stray &= later - earlier < _GAP * np.median(np.abs(np.diff(time)))
    for row in np.flatnonzero(stray) + 1:
        remarks.doubt(
            sheet.lines[row], sheet.time_title, f"{sheet.when(time[row])} is out of order."
        )
        time[row] = (time[row - 1] + time[row + 1]) / 2
    for step in np.flatnonzero(np.diff(time) < 0):
        message = f"The clock goes back to {sheet.when(time[step + 1])}. Was it reset?"
        remarks.doubt(sheet.lines[step + 1], sheet.time_title, message)
    return time


def _steps(count: Count, sheet: Sheet, time: Array, length: Array, remarks: Remarks) -> Array:
    """Each interval's amount; NaN where it cannot be trusted. `length` is in usual steps."""
    series = count.series
    steps = count.steps()
    rising = (steps / length)[steps > 0]
    leap = _LEAP * float(np.quantile(rising, 0.9)) if rising.size else np.inf
    if series.form == "meter":
        rows = np.flatnonzero(np.isfinite(count.values))
        values = count.values[rows]
        if rows.size > 9:
            stray = np.abs(values - robust.running_median(values)) > leap
            stray[:4] = stray[-4:] = False
            # A reading beside a stray one, or beside a gap, is in order with the sound ones.
            stray[1:-1] &= (values[1:-1] <= values[:-2]) | (values[1:-1] >= values[2:])
            for row in rows[stray]:
                message = f"{series.show(series.values[row])} is far from the readings around it."
                remarks.doubt(sheet.lines[row], series.title, message)
            count.wrong[rows[stray]] = True
    if count.wrong.any() or np.isnan(count.values).any():
        fill(count, time, [[0, time.size - 1]])
        steps = count.steps()
    if series.form == "rate":
        steps[length > _GAP] = np.nan
        steps[(steps < 0) & (steps > -leap / _LEAP / 20)] = 0  # a sensor's offset at night
    for step in np.flatnonzero((steps < 0) | (steps > leap * length)):
        written = series.show(series.values[step + 1])
        message = f"{written} cannot be right."
        if series.form == "meter":
            message = f"The meter jumps to {written}. Was it replaced or reset?"
        remarks.doubt(sheet.lines[step + 1], series.title, message)
        steps[step] = np.nan
    return steps

"""Putting a sheet's rows in order of time, and finding the times that are wrong."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from waterlift.arrays import Array
from waterlift.field import robust
from waterlift.field.leaps import stray_ends
from waterlift.field.sheet import DAY, Indices, Mask, Remarks, Sheet, name_lines

_HOUR = 3600.0


def tidy_rows(sheet: Sheet, remarks: Remarks) -> Sheet:
    """The sheet oldest first, without rows that were written twice."""
    same = np.diff(sheet.time) == 0
    for series in sheet.series.values():
        earlier, later = series.values[:-1], series.values[1:]
        same &= (earlier == later) | np.isnan(later)
    if same.any() and "mark" not in sheet.texts:
        lines = name_lines(sheet.lines[1:][same])
        remarks.warn(f"A reading that repeats the one before counts once ({lines}).")
        sheet = sheet.take(np.flatnonzero(np.append(True, ~same)))
    steps = np.diff(sheet.time)
    if sheet.dated and steps.size and (steps < 0).mean() > 0.8:
        return sheet.take(np.arange(sheet.time.size)[::-1])
    return _sorted(sheet, remarks) if sheet.dated and (steps < 0).any() else sheet


def _sorted(sheet: Sheet, remarks: Remarks) -> Sheet:
    """If whole rows are out of place, the meters agree with the times and sorting mends both."""
    meters = [s.values for s in sheet.series.values() if s.form == "meter"]
    order = np.argsort(sheet.time, kind="stable")

    def reversals(rows: Indices) -> int:
        return sum(int((np.diff(m[rows][np.isfinite(m[rows])]) < 0).sum()) for m in meters)

    if not meters or reversals(order) >= reversals(np.arange(order.size)):
        return sheet
    shift = np.abs(np.argsort(order) - np.arange(order.size))
    for step in np.flatnonzero(np.diff(sheet.time) < 0):
        row = step if shift[step] > shift[step + 1] else step + 1
        message = "This row is out of order. Its meters agree with its time, so it was moved there."
        remarks.doubt(sheet.lines[row], sheet.time_title, message)
    return sheet.take(order)


def unwind_clock(sheet: Sheet, starts: Mask, remarks: Remarks) -> Sheet:
    """Times without dates, carried over midnight, over noon on a 12-hour clock and between days."""
    if sheet.dated:
        return sheet
    steps = np.diff(sheet.time)
    onward = np.append(steps[1:], 0) < 6 * _HOUR  # a lone wrong hour jumps back again
    settled = np.append(0, steps[:-1]) < 6 * _HOUR
    noon = (steps < -10 * _HOUR) & (steps > -12 * _HOUR) & (sheet.time[1:] < 3 * _HOUR)
    noon &= onward & settled
    new_day = ~noon & ((steps < -20 * _HOUR) | (starts[1:] & (steps < 0)))
    if noon.any():
        lines = name_lines(sheet.lines[1:][noon])
        remarks.warn(f"The times are read as afternoon from {lines}. A 24-hour clock is safer.")
    time = sheet.time.copy()
    offset = 0.0
    for step in np.flatnonzero(noon | new_day):
        change = DAY / 2 if noon[step] else DAY - offset % DAY
        time[step + 1 :] += change
        offset += change
    return replace(sheet, time=time)


def check_times(sheet: Sheet, blocks: list[list[int]], remarks: Remarks) -> tuple[Array, Mask]:
    """The times with estimates in place of wrong ones, and which those are.

    A time is wrong if it is out of order, or breaks the rhythm of the readings while the water
    meter keeps it.
    """
    time, wrong = sheet.time.copy(), np.zeros(sheet.time.size, bool)
    steps = np.concatenate([np.diff(time[rows]) for rows in blocks])
    if not (steps > 0).any():
        return time, wrong
    usual = float(np.median(steps[steps > 0]))
    scatter = max(robust.spread(steps - usual), 0.05 * usual)

    def cost(a: int, b: int) -> float:
        span = time[b] - time[a]
        if span < 0 or (span == 0 and _continues(sheet, a, b)):
            return 3 * robust.BACKWARDS
        return float(min((span - usual * (b - a)) ** 2 / scatter**2 / (b - a), robust.ODD))

    for rows in blocks:
        dropped = robust.wrong_readings(rows, cost)
        strays = stray_ends(sheet, rows, usual)
        # A leap back at the next row is that row's fault.
        strays = [row for row in strays if not {row - 1, row + 1}.intersection(dropped)]
        dropped = sorted({*dropped, *strays})
        kept = [row for row in rows if row not in dropped]
        for row in dropped:
            before = max((other for other in kept if other < row), default=None)
            after = min((other for other in kept if other > row), default=None)
            early = before is not None and time[row] <= time[before]
            late = after is not None and time[row] >= time[after]
            if before is None or after is None:
                near = min(kept, key=lambda other: abs(other - row))
                estimate = time[near] + usual * (row - near)
            else:
                estimate = float(np.interp(row, [before, after], time[[before, after]]))
            if early or late or row in strays or _meters_disagree(sheet, before, row, after):
                cause = "is out of order" if early or late else "does not fit the meters"
                grain = _HOUR if usual > DAY / 2 else 60
                likely = sheet.when(round(estimate / grain) * grain)
                message = f"{sheet.when(time[row])} {cause}. It was likely about {likely}."
                remarks.doubt(sheet.lines[row], sheet.time_title, message)
                time[row], wrong[row] = estimate, True
    return time, wrong


def _continues(sheet: Sheet, a: int, b: int) -> bool:
    """Whether every meter moved on, as it does not when one is swapped for a new one."""
    meters = [s.values for s in sheet.series.values() if s.form == "meter"]
    return len(meters) > 1 and all(values[b] > values[a] for values in meters)


def _meters_disagree(sheet: Sheet, before: int | None, row: int, after: int | None) -> bool:
    """Whether every meter puts a reading where the rhythm does, and not where its time does."""
    meters = [s.values for s in sheet.series.values() if s.form == "meter"]
    if before is None or after is None or not meters:
        return False

    def share(values: Array) -> float:
        return float(robust.divide(values[row] - values[before], values[after] - values[before]))

    rhythm, clock = (row - before) / (after - before), share(sheet.time)
    return all(abs(share(m) - rhythm) < abs(share(m) - clock) / 3 for m in meters)

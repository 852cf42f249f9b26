"""Times that leap ahead of the meters, as a mistyped year, month or hour does."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from waterlift.arrays import Array
from waterlift.field.sheet import YEAR, Indices, Mask, Remarks, Sheet

_LONG = 3.0
"""Usual intervals, beyond which an interval is out of the rhythm."""


def mend_years(sheet: Sheet, starts: Mask, remarks: Remarks) -> Sheet:
    """The sheet with each mistyped year put right.

    A year is mistyped if the readings keep their rhythm without it and no meter ran that long.
    """
    steps, inside = np.diff(sheet.time), ~starts[1:]
    years = np.where(inside, np.round(steps / YEAR), 0).astype(np.intp)
    ordinary = inside & (years == 0) & (steps > 0)
    if not sheet.dated or not years.any() or ordinary.sum() < 2:
        return sheet
    usual = float(np.median(steps[ordinary]))
    leaps = np.flatnonzero(years)
    rest = _years_back(sheet.time[leaps + 1], years[leaps]) - sheet.time[leaps]
    ran = np.nan_to_num(_metered_times(sheet, ordinary)[:, leaps]).max(axis=0, initial=0)
    real = (steps[leaps] > 0) & (ran > np.sqrt(usual * np.abs(steps[leaps])))
    slip = (rest >= 0) & (rest <= _LONG * usual) & ~real
    if not slip.any() or (~slip & (years[leaps] < 0)).any():
        return sheet
    years[leaps[~slip]] = 0
    off = np.zeros(sheet.time.size, np.intp)
    usual_time = np.median(sheet.time)
    for rows in np.split(np.arange(off.size), np.flatnonzero(starts[1:]) + 1):
        if (own := np.append(0, np.cumsum(years[rows[:-1]]))).any():
            off[rows] = own - own[np.abs(sheet.time[rows] - usual_time).argmin()]
    if 3 * np.count_nonzero(off) > off.size:  # too many to say which side is right
        for row in leaps[slip] + 1:
            message = f"The year changes at {sheet.when(sheet.time[row])}, but the meters run on."
            remarks.doubt(sheet.lines[row], sheet.time_title, f"{message} Check the years.")
        return sheet
    time = _years_back(sheet.time, off)
    for row in np.flatnonzero(off):
        written, meant = sheet.when(sheet.time[row]), sheet.when(time[row])
        message = f"The year of {written} does not fit the other readings. It is read as {meant}."
        remarks.doubt(sheet.lines[row], sheet.time_title, message)
    return replace(sheet, time=time)


def stray_ends(sheet: Sheet, rows: list[int], usual: float) -> list[int]:
    """A block's first or last row, if its time is far off while every meter keeps the rhythm.

    Such a time is in order and spoils only one interval, so its neighbours cannot condemn it.
    """
    steps = np.diff(sheet.time)
    ordinary = np.zeros(steps.size, bool)
    ordinary[rows[:-1]] = True
    ordinary &= (steps > 0) & (steps <= _LONG * usual)
    if ordinary.sum() < 3:
        return []
    ran = _metered_times(sheet, ordinary)
    return [
        row
        for row, step in ((rows[0], rows[0]), (rows[-1], rows[-1] - 1))
        if steps[step] > _LONG * usual
        and ran.size
        and all(usual / 2 < span < math.sqrt(usual * steps[step]) for span in ran[:, step])
    ]


def _metered_times(sheet: Sheet, ordinary: Mask) -> Array:
    """For each meter, how long each interval would take at its mean rate in the ordinary ones."""
    steps, times = np.diff(sheet.time), []
    for series in sheet.series.values():
        gains = np.abs(np.diff(series.values))
        known = ordinary & np.isfinite(gains)
        if series.form == "meter" and (moved := gains[known & (gains > 0)]).size:
            # One rollover or miscopied digit must not set the rate.
            total = np.minimum(moved, 10 * np.median(moved)).sum()
            times.append(gains * steps[known].sum() / total)
    return np.array(times).reshape(-1, steps.size)


def _years_back(time: Array, years: Indices) -> Array:
    """The same days and hours, so many calendar years earlier."""
    months = time.astype(np.int64).astype("M8[s]").astype("M8[M]")
    shift = (months - 12 * years).astype("M8[s]") - months.astype("M8[s]")
    earlier: Array = time + shift.astype(float)
    return earlier

"""From rows of meter readings to checked periods."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from waterlift.arrays import Array
from waterlift.errors import InputError
from waterlift.field import logger, robust, timeline
from waterlift.field.heads import HEADS, total_heads
from waterlift.field.kind import Kind, Test
from waterlift.field.leaps import mend_years
from waterlift.field.meters import Count, count_up, fill, runs_of
from waterlift.field.outliers import Outliers, reversals
from waterlift.field.periods import Periods
from waterlift.field.relation import learn
from waterlift.field.sheet import Mask, Series, Sheet, name_lines
from waterlift.field.slips import Pair

# The count that each further meter follows, and the least scatter between them.
_FOLLOWS = {"used": ("water", 0.5), "array": ("sun", 0.05), "turns": ("water", 0.08)}
_FOLLOWS["strokes"] = _FOLLOWS["turns"]
_NEW_METER = re.compile(
    r"\b(new|replac|reset|chang)\w*\b.*\bmeter|meter\b.*\b(new|replac|reset|chang)"
)
_SPOTS = ("speed", "temperature")


def block_starts(sheet: Sheet) -> Mask:
    """The rows that start a block: in a short test, those without heads."""
    starts = np.zeros(sheet.lines.size, bool)
    heads = [sheet.series[key].values for key in HEADS if key in sheet.series]
    if sheet.test == "short" and heads:
        starts = np.all(np.isnan(heads), axis=0)
    elif sheet.test == "short" and starts.size > 2:
        steps = np.diff(sheet.time)
        starts[1:] = np.abs(steps) > 3 * np.median(np.abs(steps))
    starts[0] = True
    return starts


def metered_periods(kind: Kind, test: Test) -> Periods:
    """The periods of a sheet of meters, each marked as sound, doubtful or lost."""
    remarks = test.remarks
    sheet = timeline.tidy_rows(test.sheet, remarks)
    starts = (kind.starts or block_starts)(sheet)
    if starts.all():
        raise InputError(
            "The sheet has no period between two readings",
            "Give at least two rows. In a short test, only the first row of a block has no heads",
        )
    sheet = mend_years(sheet, starts, remarks)
    test.sheet = sheet = timeline.unwind_clock(sheet, starts, remarks)
    logged = bool(kind.driver) and logger.is_logged(sheet)
    head, wrong_head = total_heads(sheet, starts, test.book, remarks, logged)
    if logged:
        return logger.logged_periods(kind, test, starts, head)
    time, wrong_time = timeline.check_times(sheet, runs_of(starts[1:]), remarks)
    seconds = np.diff(time)
    for step in np.flatnonzero(~starts[1:] & (seconds < 0)):
        message = f"{sheet.when(time[step + 1])} is earlier than the reading before it."
        remarks.doubt(sheet.lines[step + 1], sheet.time_title, message)
    joined = ~starts[1:] & (seconds > 0)
    if sheet.test == "short" and kind.driver:
        heads, bad_head = head[1:], wrong_head[1:]
    else:
        heads, bad_head = (head[:-1] + head[1:]) / 2, wrong_head[:-1] | wrong_head[1:]
    counts = {
        key: count_up(sheet, key, time, starts, remarks)
        for key, series in sheet.series.items()
        if series.form != "spot"
    }
    pair = _check_counts(kind, test, counts, time, joined, heads)
    main = [counts[key] for key in (kind.driver, "water") if key]
    amounts = {key: count.steps() for key, count in counts.items()}
    amounts |= {"seconds": seconds, "lift": amounts["water"] * heads, "head_time": heads * seconds}
    wrong = np.any([wrong_time, *(count.wrong for count in main)], axis=0)
    known = np.all([np.isfinite(count.steps()) for count in main], axis=0)
    for run in runs_of(~joined):  # a wrong time at the end of a block cannot be bridged
        if len(run) > 1:
            known[run[0]] &= ~wrong_time[run[0]]
            known[run[-1] - 1] &= ~wrong_time[run[-1]]
    estimated = {key: count.wrong[:-1] | count.wrong[1:] for key, count in counts.items()}
    periods = Periods(
        sheet.lines[:-1],
        sheet.lines[1:],
        time[:-1],
        time[1:],
        amounts,
        wrong[:-1] | wrong[1:] | bad_head | ~known,
        known,
        estimated | {"lift": estimated["water"], "seconds": wrong_time[:-1] | wrong_time[1:]},
        wrong[:-1] & joined & np.append(False, joined[:-1]),
        {key: sheet.series[key].values[1:] for key in _SPOTS if key in sheet.series},
    )
    periods = test.with_energy(kind, periods)
    impossible = test.impossible(kind, periods, joined & periods.sound)
    odd, lost = Outliers(pair, joined, remarks).check(joined & periods.sound, impossible)
    periods = replace(periods, doubtful=periods.doubtful | odd, counted=periods.counted & ~lost)
    return periods.take(joined)


def _check_counts(
    kind: Kind, test: Test, counts: dict[str, Count], time: Array, joined: Mask, heads: Array
) -> Pair:
    """Find and bridge each count's wrong readings. Gives the pair of input and water."""
    sheet, remarks = test.sheet, test.remarks
    _break_at_new_meters(test, counts, joined)
    blocks = np.cumsum(~joined, dtype=np.intp)
    no_break = np.zeros(joined.size, bool)
    clock = Count(Series("Time", time, "meter"), time, no_break, np.zeros(time.size, bool))

    def settle(source: Count, count: Count, weight: Array, floor: float, trusted: bool) -> Pair:
        relation = learn(
            np.where(joined, source.steps(), np.nan),
            count.steps(),
            np.diff(time),
            weight,
            np.zeros_like(blocks) if kind.curved or source is clock else blocks,
            (source.series.resolution * (source.series.form != "rate"), count.series.resolution),
            floor,
            kind.curved,
            kind.curved and sheet.test == "short",
        )
        pair = Pair(source, count, time, sheet.lines, relation, trusted)
        pair.check(runs_of(~joined | source.broken | count.broken), remarks)
        for one, other in [(count, source)] if trusted else [(count, source), (source, count)]:
            good = ~other.wrong & np.isfinite(other.values)
            guide = time  # for the wind, since an uneven guess of it would be cubed
            if good.any() and (kind.exponent == 1 or one is count):
                rows = np.arange(time.size)
                guide = np.interp(rows, rows[good], other.values[good])
            fill(one, guide, runs_of(~joined | one.broken))
            reversals(one, joined, sheet.lines, remarks)
        return pair

    water = counts["water"]
    pair = settle(counts.get(kind.driver or "", clock), water, heads, kind.scatter, not kind.driver)
    for key, (leader, floor) in _FOLLOWS.items():
        if key in counts:
            settle(counts.get(leader, water), counts[key], np.ones(joined.size), floor, True)
    for count in (pair.input, water):
        needed = np.append(False, joined) | (
            np.append(joined, False) & (count.series.form == "meter")
        )
        if (blank := np.isnan(count.series.values) & needed).any():
            remarks.warn(f'"{count.series.title}" is empty on {name_lines(sheet.lines[blank])}.')
    return pair


def _break_at_new_meters(test: Test, counts: dict[str, Count], joined: Mask) -> None:
    """A note such as "new meter" breaks the meters that fall or leap on its row, or else all."""
    meters = [count for count in counts.values() if count.series.form == "meter"]
    for row, note in enumerate(test.sheet.texts.get("note", [])):
        if row and joined[row - 1] and _NEW_METER.search(note[:200].lower()):
            gains = [(count, np.diff(count.values)) for count in meters]
            changed = [
                count
                for count, steps in gains
                if not 0 <= steps[row - 1] <= 3 * robust.spread(steps)
            ]
            for count in changed or meters:
                count.broken[row - 1] = True
            test.remarks.warn(
                f"A meter is new from line {test.sheet.lines[row]}. To keep that period, give the "
                "old and the new reading on two rows with the same time."
            )

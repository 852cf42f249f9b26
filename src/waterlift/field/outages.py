"""From a logbook's events to the spells in which the system was down."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from waterlift.field.sheet import Remarks, name_lines

Spell = tuple[float, float]


@dataclass(frozen=True)
class Entry:
    """One row of a logbook. Times are in seconds."""

    line: int
    time: float
    event: str
    """breakdown, repair, ready, maintenance, operation or other use."""
    own: bool = True
    """False for a further line of the event above, which only adds a cost or hours of work."""
    down: float | None = None
    spent: float | None = None
    item: str = "other"
    cost: float | None = None
    hour_meter: float | None = None


def outages(entries: Sequence[Entry], end: float, remarks: Remarks) -> list[Spell]:
    """The spells of failure, those that overlap as one. The entries are in order of time.

    A breakdown lasts its stated down time, or else until the system is ready again.
    """
    spells = []
    for at, entry in enumerate(entries):
        if entry.event == "breakdown" and entry.own and entry.down is None:
            spells.append(
                (entry.time, _recovery(entry, entries[at + 1 :], end, remarks), entry.line)
            )
        elif entry.event in ("breakdown", "repair") and entry.down is not None:
            covered = any(start < entry.time <= stop for start, stop, _ in spells)
            # The down time on a repair's row is that of the breakdown which it mends.
            if entry.event == "breakdown" or (entry.down and not covered):
                spells.append((entry.time, entry.time + entry.down, entry.line))
    merged: list[Spell] = []
    overlapping = []
    for start, stop, line in sorted(spells):
        if merged and start < merged[-1][1]:
            merged[-1] = merged[-1][0], max(stop, merged[-1][1])
            overlapping.append(line)
        else:
            merged.append((start, stop))
    if overlapping:
        remarks.warn(
            f"An outage that begins during another is part of it ({name_lines(overlapping)})."
        )
    return merged


def _recovery(broken: Entry, later: Sequence[Entry], end: float, remarks: Remarks) -> float:
    """When a breakdown with no stated down time ended."""
    repaired = None
    for entry in later:
        if entry.event == "ready":
            if entry.time == broken.time:
                message = "This breakdown ends when it begins. State its down time, or the hours."
                remarks.doubt(broken.line, "Down time", message)
            return entry.time
        if (
            entry.event == "breakdown"
            and not entry.own
            and entry.time == broken.time
            and entry.down
        ):
            return broken.time + entry.down
        if entry.event == "repair":
            if entry.down:
                return max(broken.time + entry.down, entry.time)
            repaired = entry
        elif entry.event == "breakdown" and entry.own and repaired:
            break
    until = f"the repair on line {repaired.line}" if repaired else "the end of the logbook"
    message = f'This breakdown has no down time and no "ready" row, so it lasts until {until}.'
    remarks.doubt(broken.line, "Down time", message)
    return repaired.time if repaired else max(end, broken.time)


def within(spells: Sequence[Spell], start: float, end: float) -> list[Spell]:
    """The parts of some spells that lie in a span."""
    return [
        (max(begin, start), min(stop, end))
        for begin, stop in spells
        if begin < end and (stop > start or begin >= start)
    ]

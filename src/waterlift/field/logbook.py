"""Reliability and recurrent costs from a logbook."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta
from typing import Any

from waterlift.errors import InputError
from waterlift.field.figures import show
from waterlift.field.outages import Entry, Spell, outages, within
from waterlift.field.result import Record, Reduction, Table
from waterlift.field.sheet import DAY, YEAR, Finding, Remarks, moment, seconds_at

ACTIVITIES = ("operation", "maintenance", "repair")
ENERGY = "fuel and electricity"
REPLACEMENTS = "replacements"
_ACTIVITY = {"breakdown": "repair", "ready": "repair", "other use": "operation"}
_HOUR = 3600.0
_NAMES = {
    "hours": ("Length of the period", "h"),
    "operating_hours": ("Operating time", "h"),
    "breakdowns": ("Breakdowns", ""),
    "down_hours": ("Down time from failures", "h"),
    "mean_down_time_h": ("Mean down time", "h"),
    "mean_time_between_failures_h": ("Mean time between failures", "h"),
    "availability": ("Availability", ""),
    "planned_down_hours": ("Down time for maintenance", "h"),
    "maintenance_work_hours": ("Work on maintenance", "h"),
    "repair_work_hours": ("Work on repairs", "h"),
    "other_use_hours": ("Other uses", "h"),
}


@dataclass(frozen=True)
class Logbook:
    """A logbook's summary."""

    summary: str
    technology: str | None
    currency: str | None
    totals: Mapping[str, float | None]
    yearly_costs: Mapping[str, Mapping[str, float]]
    """By item, then by activity and in total."""
    years: tuple[Record, ...]
    findings: tuple[Finding, ...]
    tables: tuple[Table, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON holds it."""
        return {
            "summary": self.summary,
            "currency": self.currency,
            "totals": dict(self.totals),
            "yearly_costs": [{"item": item, **costs} for item, costs in self.yearly_costs.items()],
            "years": [dict(year) for year in self.years],
            "findings": [asdict(finding) for finding in self.findings],
            "warnings": list(self.warnings),
        }


def summarise(
    entries: Sequence[Entry],
    start: datetime | None,
    end: datetime | None,
    remarks: Remarks,
    *,
    tests: Sequence[Reduction] = (),
    technology: str | None = None,
    currency: str | None = None,
) -> Logbook:
    """The reliability and costs between two moments, or else from the first event to the last."""
    entries = sorted(entries, key=lambda entry: entry.time)
    first, last = _span(entries, start, end, remarks)
    spells = outages(entries, last, remarks)
    inside = [entry for entry in entries if first <= entry.time < last]
    if not entries:
        remarks.warn("The logbook has no events at all. Check that it was kept.")
    if outside := len(entries) - len(inside):
        remarks.warn(f"Rows dated outside the period are left out: {outside} of {len(entries)}.")

    def hours(field: str, *events: str) -> float:
        return sum(getattr(e, field) or 0.0 for e in inside if e.event in events) / _HOUR

    costs = _yearly_costs(inside, (last - first) / YEAR)
    totals = _reliability(spells, first, last) | {
        "operating_hours": _operating_hours(inside, tests, last - first, remarks),
        "planned_down_hours": hours("down", "maintenance"),
        "maintenance_work_hours": hours("spent", "maintenance"),
        "repair_work_hours": hours("spent", "breakdown", "repair", "ready"),
        "other_use_hours": hours("spent", "other use"),
        "yearly_cost": sum(row["total"] for row in costs.values()) if costs else None,
    }
    if last - first < 0.95 * YEAR:
        remarks.warn(
            f"The logbook covers {(last - first) / DAY:.0f} days. Yearly figures are scaled from "
            "them, and may miss rare repairs."
        )
    years = _years(inside, spells, first, last)
    return Logbook(
        _summary(totals, currency),
        technology,
        currency,
        totals,
        costs,
        years,
        tuple(sorted(remarks.findings, key=lambda finding: finding.line or 0)),
        _tables(totals, costs, years, currency),
        tuple(remarks.warnings),
    )


def _span(
    entries: Sequence[Entry], start: datetime | None, end: datetime | None, remarks: Remarks
) -> Spell:
    if start is None or end is None:
        if not entries or entries[0].time == entries[-1].time:
            remedy = 'Add rows above the table with "From" and "To" and their dates'
            raise InputError("The logbook does not say which period it covers", remedy)
        remarks.warn(
            'Without both "From" and "To", the period runs between the first and last events, '
            "which understates the availability and overstates the yearly costs."
        )
    first = seconds_at(start) if start else entries[0].time // DAY * DAY
    latest = max((entry.time + (entry.down or 0) for entry in entries), default=0)
    last = seconds_at(end) if end else (latest // DAY + 1) * DAY
    if not 0 < last - first < 100 * YEAR:
        raise InputError("The period's dates cannot be right", 'Check "From" and "To"')
    return first, last


def _reliability(spells: Sequence[Spell], first: float, last: float) -> dict[str, float | None]:
    parts = within(spells, first, last)
    length, count = (last - first) / _HOUR, len(parts)
    down = sum(stop - start for start, stop in parts) / _HOUR
    return {
        "hours": length,
        "breakdowns": count,
        "down_hours": down,
        "mean_down_time_h": down / count if count else None,
        "mean_time_between_failures_h": (length - down) / count if count else None,
        "availability": 1 - down / length,
    }


def _operating_hours(
    entries: Sequence[Entry], tests: Sequence[Reduction], length: float, remarks: Remarks
) -> float | None:
    """By the hour meter, or else a long test's mean power over a short test's running power."""
    read = [(entry, entry.hour_meter) for entry in entries if entry.hour_meter is not None]
    if len(read) > 1 and (span := read[-1][0].time - read[0][0].time) > 0:
        run = read[-1][1] - read[0][1]
        if 0 <= run <= span + DAY:
            if span < 0.9 * length:
                remarks.warn("The operating time is scaled from the days with hour meter readings.")
            return min(run / span, 1) * length / _HOUR
        message = "The hour meter runs backwards, or faster than the clock."
        remarks.doubt(read[-1][0].line, "Hour meter", message)
    power = {
        test.test: test.totals["input_w"]
        for test in tests
        if {"fuel_l", "energy_kwh_m3"} & set(test.totals)  # only these draw power just to pump
    }
    if (mean := power.get("long")) and (running := power.get("short")):
        remarks.warn("The operating time is the long test's energy over the short test's power.")
        return min(mean / running, 1) * length / _HOUR
    return None


def _yearly_costs(entries: Sequence[Entry], years: float) -> dict[str, dict[str, float]]:
    costs: dict[str, dict[str, float]] = {}
    for entry in entries:
        if entry.cost is not None:
            row = costs.setdefault(entry.item, dict.fromkeys((*ACTIVITIES, "total"), 0.0))
            for key in (_ACTIVITY.get(entry.event, entry.event), "total"):
                row[key] += entry.cost / years
    return dict(sorted(costs.items(), key=lambda item: -item[1]["total"]))


def _years(
    entries: Sequence[Entry], spells: Sequence[Spell], first: float, last: float
) -> tuple[Record, ...]:
    years = []
    for year in range(moment(first).year, (moment(last) - timedelta(seconds=1)).year + 1):
        start = max(first, seconds_at(datetime(year, 1, 1)))
        end = min(last, seconds_at(datetime(year + 1, 1, 1)))
        cost = sum(entry.cost or 0.0 for entry in entries if start <= entry.time < end)
        years.append({"year": year, **_reliability(spells, start, end), "cost": cost})
    return tuple(years)


def _summary(totals: Mapping[str, float | None], currency: str | None) -> str:
    days, count = (totals["hours"] or 0) / 24, totals["breakdowns"]
    text = f"The system did not break down in {days:,.0f} days."
    if count:
        text = (
            f"The system was in working order {100 * (totals['availability'] or 0):.1f} % of "
            f"{days:,.0f} days, with {count} breakdown{'s' * (count > 1)}; the mean down time was "
            f"{totals['mean_down_time_h']:,.0f} h."
        )
    if (cost := totals["yearly_cost"]) is not None:
        text += f" It cost {cost:,.0f}{f' {currency}' if currency else ''} a year to run."
    return text


def _tables(
    totals: Mapping[str, float | None],
    costs: Mapping[str, Mapping[str, float]],
    years: Sequence[Record],
    currency: str | None,
) -> tuple[Table, ...]:
    def figure(key: str, value: Any) -> str:
        return show([value])[0] if key == "availability" or value is None else f"{value:,.0f}"

    rows = tuple((name, figure(key, totals[key]), unit) for key, (name, unit) in _NAMES.items())
    tables = [Table("Operation", ("Figure", "Value", "Unit"), rows)]
    money = f" [{currency}]" if currency else ""
    if costs:
        keys = (*ACTIVITIES, "total")
        lines = {**costs, "total": {key: sum(row[key] for row in costs.values()) for key in keys}}
        rows_by_item = tuple(
            (item.capitalize(), *(f"{row[key]:,.0f}" for key in keys))
            for item, row in lines.items()
        )
        headings = ("Item", *(key.capitalize() for key in keys))
        tables.append(Table(f"Recurrent costs a year{money}", headings, rows_by_item))
    if len(years) > 1:
        keys = ("hours", "breakdowns", "availability", "cost")
        by_year = tuple((str(y["year"]), *(figure(key, y[key]) for key in keys)) for y in years)
        headings = ("Year", "Time [h]", "Breakdowns", "Availability", f"Cost{money}")
        tables.append(Table("By calendar year", headings, by_year))
    return tuple(tables)

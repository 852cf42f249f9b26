"""From a sheet to its result."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime

import numpy as np

from waterlift.arrays import Array
from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.field import plots, verdict
from waterlift.field.acceptance import Prediction, accept
from waterlift.field.figures import NAMES, common_figures, label, plain, show
from waterlift.field.kind import Figures, Kind, Test, Totals
from waterlift.field.kinds import KINDS
from waterlift.field.metered import metered_periods
from waterlift.field.periods import Periods, Sums
from waterlift.field.result import Record, Reduction, Table
from waterlift.field.sheet import DAY, Finding, Remarks, Sheet, name_lines, seconds_at

DETAILS = ("location", "district", "owner", "technician", "date")
_MOST_FINDINGS = 100
_SPOT_KEYS = {"speed": "speed_rpm", "temperature": "temperature_c"}
_RATES = ("flow_l_s", "input_w", "hydraulic_w", "fuel_l_h", "array_w", "irradiance_w_m2")


def reduce(
    sheet: Sheet,
    book: Book | None = None,
    *,
    start: datetime | None = None,
    end: datetime | None = None,
    prediction: Prediction | None = None,
    warnings: tuple[str, ...] = (),
) -> Reduction:
    """Check a sheet and reduce the periods that lie wholly between `start` and `end`."""
    kind = KINDS[sheet.technology]
    test = Test(sheet, book or Book(), Remarks(warnings=list(warnings)))
    periods = _span(test, (kind.periods or metered_periods)(kind, test), start, end)
    figures = _figures(kind, test, periods.each())
    figures |= {_SPOT_KEYS[key]: values for key, values in periods.spots.items()}
    middle = (periods.start + periods.end) / 2
    axes = {
        **figures,
        "time_of_day": middle % DAY / 3600,
        "days": (middle - periods.start[0]) / DAY,
    }
    extras = kind.extras(test, periods, axes)
    totals = {key: plain(value) for key, value in _figures(kind, test, periods.total()).items()}
    totals |= extras.totals
    share = verdict.relative_uncertainty(kind, test, periods)
    basis = periods if extras.basis is None else replace(periods, counted=extras.basis)
    judged = verdict.judge(kind, test, totals, verdict.relative_uncertainty(kind, test, basis))
    charts, trend = extras.plots, None
    if not test.short and sheet.dated and judged.figure in figures:
        trend = verdict.trend(kind, periods, figures, judged.figure)
        if chart := plots.scatter(periods, axes, "days", judged.figure, 1 if trend else 0):
            charts = (replace(chart, band=judged.normal_range), *charts)
    protocol = verdict.protocol(kind, test, periods)
    acceptance = accept(kind, test, periods, prediction, share) if prediction else None
    _say_what_counts(periods, test.remarks)
    usable = {} if test.unbelievable else kind.measured(test)
    return Reduction(
        title=f"{sheet.test.capitalize()} test of {kind.title}",
        test=sheet.test,
        technology=kind.name,
        details=tuple(
            (key.capitalize(), sheet.words[key]) for key in DETAILS if key in sheet.words
        ),
        verdict=judged,
        protocol=protocol,
        totals=totals,
        periods=_records(test.sheet, periods, figures),
        findings=_findings(test.remarks),
        tables=(
            _totals_table(kind, test, totals),
            *extras.tables,
            _table(kind, test, periods, figures),
        ),
        plots=charts,
        assumptions=test.book.used(),
        warnings=tuple(test.remarks.warnings),
        groups=extras.groups,
        remarks=extras.sentences,
        trend=trend,
        acceptance=acceptance,
        measured={name: value for name, key in usable.items() if (value := totals.get(key))},
    )


def _figures(kind: Kind, test: Test, sums: Sums) -> dict[str, Array]:
    figures = common_figures(sums) | dict(kind.figures(sums))
    if kind.driver and not test.short:
        figures["water_m3_day"] = DAY * sums.ratio("water", "seconds")
    return figures


def _span(test: Test, periods: Periods, start: datetime | None, end: datetime | None) -> Periods:
    if not len(periods):
        raise InputError("No time passes between the readings", "Check the dates and times")
    if start is None and end is None:
        return periods
    if not test.sheet.dated:
        raise InputError("The sheet has no dates to choose a span by", 'Add a "Date" column')
    keep = periods.start >= (seconds_at(start) if start else -np.inf)
    keep &= periods.end <= (seconds_at(end) if end else np.inf)
    if not keep.any():
        first, last = map(test.sheet.when, (np.nanmin(periods.start), np.nanmax(periods.end)))
        raise InputError(
            "No whole period lies in that span", f"The test runs from {first} to {last}"
        )
    periods = periods.take(keep)
    lines = np.concatenate((periods.first_line, periods.line))
    test.remarks.findings = [
        finding
        for finding in test.remarks.findings
        if finding.line is None or lines.min() <= finding.line <= lines.max()
    ]
    return periods


def _say_what_counts(periods: Periods, remarks: Remarks) -> None:
    if (kept := periods.doubtful & periods.counted).any():
        remarks.warn(
            f"Doubtful periods are left out of the fits ({name_lines(periods.line[kept])}). The "
            "totals span them, from the sound readings on either side."
        )
    if (lost := ~periods.counted).any():
        remarks.warn(
            f"The totals use {periods.counted.sum()} of the {len(periods)} periods, and leave out "
            f"what ends on {name_lines(periods.line[lost])}."
        )


def _findings(remarks: Remarks) -> tuple[Finding, ...]:
    findings = sorted(dict.fromkeys(remarks.findings), key=lambda finding: finding.line or 0)
    if (more := len(findings) - _MOST_FINDINGS) > 0:
        findings[_MOST_FINDINGS:] = [Finding(None, None, f"{more:,} more readings are doubtful.")]
    return tuple(findings)


def _records(sheet: Sheet, periods: Periods, figures: Figures) -> tuple[Record, ...]:
    return tuple(
        {
            "line": int(periods.line[at]),
            "start": sheet.when(periods.start[at]) or None,
            "end": sheet.when(periods.end[at]) or None,
            **{key: words[at] or None for key, words in periods.labels.items()},
            **{key: plain(values[at]) for key, values in figures.items()},
            "doubtful": bool(periods.doubtful[at]),
            "in_totals": bool(periods.counted[at]),
        }
        for at in range(len(periods))
    )


def _totals_table(kind: Kind, test: Test, totals: Totals) -> Table:
    hidden = {"seconds", "water_l"}
    # Over weeks, a mean flow or power mixes running with standing still.
    hidden |= set(_RATES) if kind.driver and not test.short else {"irradiation_kwh_m2_day"}
    if "efficiency" not in kind.columns[test.sheet.test]:
        hidden.add("efficiency")
    rows = tuple(
        (NAMES[key][0], str(value) if isinstance(value, int) else show([value])[0], NAMES[key][1])
        for key, value in totals.items()
        if value is not None and key not in hidden
    )
    return Table("Totals", ("Figure", "Value", "Unit"), rows)


def _table(kind: Kind, test: Test, periods: Periods, figures: Figures) -> Table:
    keys = [k for k in kind.columns[test.sheet.test] if np.isfinite(figures.get(k, np.nan)).any()]
    labels = {key: words for key, words in periods.labels.items() if any(words)}
    if np.isfinite(periods.end).any():
        width = 10 if np.median(periods.end - periods.start) > DAY / 2 else None
        labels = {"until": [test.sheet.when(end)[:width] for end in periods.end], **labels}
    columns = [
        [str(line) for line in periods.line],
        *labels.values(),
        *(show(figures[key]) for key in keys),
    ]
    return Table(
        "Periods",
        ("Line", *(key.replace("_", " ").capitalize() for key in labels), *map(label, keys)),
        tuple(zip(*columns, strict=True)),
        tuple(periods.line.tolist()),
        tuple((~periods.sound).tolist()),
        1 + len(labels),
    )

"""Reading a test sheet."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import datetime

import numpy as np

from waterlift import units
from waterlift.arrays import Array
from waterlift.errors import InputError, excerpt, suggest
from waterlift.field.kinds import KINDS
from waterlift.field.sheet import DAY, Series, Sheet, seconds_at
from waterlift.files.field.either import form_of
from waterlift.files.field.labels import Stated, blank, find_table, numbers, read_labels
from waterlift.files.field.vocabulary import (
    CLOCKS,
    COLUMNS,
    LABELS,
    RENAMED,
    TECHNOLOGY_WORDS,
    TEXTS,
    Heading,
)
from waterlift.files.field.words import read_words
from waterlift.files.tables import Column, Header, Row, Table, fold
from waterlift.files.tables.cells import as_text

_DATED = re.compile(r"\d[-/]\d|[A-Za-z]{3}|\d\.\d+\.\d+[ ;T]|\.\d{4}|^\d{5}")
_OTHER_SHEETS = {"logbook": "logbook", "step": "steptest", "description": "project"}


def read_sheet(table: Table) -> tuple[Sheet, list[str]]:
    """The sheet in a table, and warnings about what in it was not read."""
    names = {**CLOCKS, **TEXTS, **{name: heading.names for name, heading in COLUMNS.items()}}
    header, above, rows, warnings = find_table(table, names)
    stated = read_labels(table, above if len(header.columns) > 2 else table.rows[:60], LABELS)
    test, technology = _kind(table, stated)
    kind = KINDS[technology]
    place = table.place(header.row.line)
    if len(header.columns) < 2:
        remedy = "Below the labels, add a row of headings as `waterlift field forms` prints them"
        raise InputError("The sheet has no table of readings", remedy, table.file)
    numeric = {name: column for name, column in header.columns.items() if name in COLUMNS}
    series: dict[str, Series] = {}
    for name in sorted(numeric, key=list(COLUMNS).index):
        key = RENAMED.get(technology, {}).get(COLUMNS[name].key, COLUMNS[name].key)
        if kind.periods and (key, COLUMNS[name].form) == ("water", "meter"):
            key = "check" if {"Volume", "Volume in the period"} & set(numeric) else key
        # Beside a meter, an amount or a rate is the technician's own sum.
        if key not in series and (found := _series(table, rows, numeric[name], COLUMNS[name])):
            series[key] = found
    read = np.any([np.isfinite(s.values) for s in series.values()], axis=0)
    if not series:
        raise InputError("The table has no readings", "Fill in its rows", table.file, place)
    if not read.all():
        rows = [row for row, kept in zip(rows, read, strict=True) if kept]
        series = {key: replace(s, values=s.values[read]) for key, s in series.items()}
    for needed in filter(None, ("water", kind.driver)):
        if needed not in series:
            options = [
                f'"{h.name} [{h.unit}]"'
                for h in COLUMNS.values()
                if h.key == needed and not h.either
            ]
            remedy = " ".join([f"Fill in a column headed {' or '.join(options)}.", *warnings])
            raise InputError(f"The test of {kind.title} lacks a column", remedy, table.file, place)
    if kind.driver:
        warnings += _settle_forms(table, header, series, kind.driver)
    wanted = {"water", "check", "used", "turns", "strokes", kind.driver}
    wanted |= set(RENAMED.get(technology, {}).values())
    series = {key: s for key, s in series.items() if s.form == "spot" or key in wanted}
    time, dated = _times(table, header, rows, stated, optional=bool(kind.periods))
    if kind.driver and test == "long" and not dated:
        remedy = 'Write them like 2024-03-31 08:00, or add a "Date" column'
        raise InputError("The readings of a long test need dates", remedy, table.file, place)
    words = read_words(table, header, rows)
    clock = header.columns.get("time") or header.columns.get("date")
    lines = np.array([row.line for row in rows])
    title = clock.title if clock else "Time"
    sheet = Sheet(
        test, technology, lines, time, series, stated.numbers, stated.words, words, dated, title
    )
    return sheet, stated.warnings + warnings


def _kind(table: Table, stated: Stated) -> tuple[str, str]:
    found = []
    for key, known in (("test", ("short", "long")), ("technology", tuple(KINDS))):
        if key not in stated.words:
            remedy = f'Add a row above the table with "{LABELS[key].name}" and one of: '
            raise InputError(
                f"The sheet does not name its {key}", remedy + ", ".join(known), table.file
            )
        word = re.sub(r" (term|test|pump|pumps)\b", "", fold(stated.words[key]))
        if key == "technology" and word in ("diesel", "petrol", "kerosene"):
            stated.words.setdefault("fuel", word)
        if (word := TECHNOLOGY_WORDS.get(word, word)) not in known:
            remedy = suggest(word, known)
            if word in _OTHER_SHEETS:
                remedy = f"Use `waterlift field {_OTHER_SHEETS[word]}` for this sheet"
            problem = f"{excerpt(stated.words[key])} is not a {key} that can be reduced"
            raise InputError(problem, remedy, table.file, table.place(stated.lines[key]))
        found.append(word)
    return found[0], found[1]


def _settle_forms(
    table: Table, header: Header, series: dict[str, Series], driver: str
) -> list[str]:
    """Settle whether a column such as "Fuel" is a running total, and say how it is read."""
    warnings = []
    for name, heading in COLUMNS.items():
        column, found = header.columns.get(name), series.get(heading.key)
        if not (heading.either and column and found and found.title == column.title):
            continue
        if heading.key not in ("water", driver):
            continue
        form = form_of(found, series[driver if heading.key == "water" else "water"])
        remedy = 'Head it "{}" for a running total, or "{}" for amounts'.format(*heading.either)
        if form is None:
            problem = f"{excerpt(column.title)} may be a running total, or each period's amount"
            raise InputError(problem, remedy, table.file, table.place(header.row.line, column))
        series[heading.key] = replace(found, form=form)
        meaning = "a running total" if form == "meter" else "the amount since the row before"
        warnings.append(f"{excerpt(column.title)} is read as {meaning}. {remedy}.")
    return warnings


def _series(table: Table, rows: list[Row], column: Column, heading: Heading) -> Series | None:
    # Energy is asked for in the form's own unit, so that no message speaks of joules.
    if heading.to and heading.to.startswith("joule"):
        values = numbers(table, rows, column, heading.unit) * units.convert(
            1, heading.unit, heading.to
        )
    else:
        values = numbers(table, rows, column, heading.to)
    if np.isnan(values).all():
        return None
    found = heading.to and units.scale(column.unit or heading.unit, heading.to)
    return Series(column.title, values, heading.form, found[0] if found else 1.0)


def _times(
    table: Table, header: Header, rows: list[Row], stated: Stated, optional: bool
) -> tuple[Array, bool]:
    """Each row's time in seconds, and whether they are dated. A date holds until the next one."""
    date, time = (
        column if column and not all(blank(row[column.index]) for row in rows) else None
        for column in (header.columns.get("date"), header.columns.get("time"))
    )
    if time and not date:
        first = next(row[time.index] for row in rows if not blank(row[time.index]))
        if first.year > 1904 if isinstance(first, datetime) else _DATED.search(as_text(first)):
            date, time = time, None
    seconds = np.zeros(len(rows)) if date else np.full(len(rows), np.nan)
    if time:
        seconds = np.round(3600 * np.array(table.times(rows, time), float), 3)
    if date:
        days = np.array([seconds_at(day) if day else np.nan for day in table.dates(rows, date)])
        if time or optional:
            days = _carried(days // DAY * DAY if time else days)
        seconds = days + (_carried(seconds) if optional else seconds)
        if optional:
            seconds = np.where(np.isnan(seconds), days, seconds)
    elif optional:
        seconds = _carried(seconds)
    if not optional and (missing := np.isnan(seconds)).any():
        if not date and not time:
            remedy = 'Fill in a column headed "Time"'
            raise InputError(
                "The readings have no times", remedy, table.file, table.place(header.row.line)
            )
        place = table.place(rows[missing.argmax()].line, time or date)
        raise InputError(
            "The reading has no date or time", "Fill it in, or delete the row", table.file, place
        )
    return seconds, bool(date)


def _carried(values: Array) -> Array:
    """Each gap filled with the value before it."""
    return values[np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(values.size)))]

"""Reading a logbook."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from os import PathLike

from waterlift.errors import InputError, excerpt, suggest
from waterlift.field.kinds import KINDS
from waterlift.field.logbook import ENERGY, REPLACEMENTS, Logbook, summarise
from waterlift.field.outages import Entry
from waterlift.field.result import Reduction
from waterlift.field.sheet import YEAR, Remarks, name_lines, seconds_at
from waterlift.files.field.labels import Label, find_table, numbers, open_table, read_labels, texts
from waterlift.files.field.languages import opening
from waterlift.files.field.vocabulary import LABELS as SHEET_LABELS
from waterlift.files.field.vocabulary import TECHNOLOGY_WORDS
from waterlift.files.tables import Header, Row, Table, fold

LABELS = {
    **{key: SHEET_LABELS[key] for key in ("technology", "location", "district", "owner")},
    "from": Label("From|start date|start", kind="date"),
    "to": Label("To|end date|end|until", kind="date"),
    "currency": Label("Currency"),
}
COLUMNS = {
    "date": "Date|date and time",
    "time": "Time",
    "initials": "Initials|init",
    "event": "Event|activity",
    "description": "Description|note|notes",
    "down": "Down time|downtime",
    "spent": "Time spent|work|labour time",
    "item": "Item|cost item|kind of cost",
    "cost": "Cost|costs|amount",
    "meter": "Hour meter|running hours",
}
# Each word, and how the texts begin that mean it.
EVENTS = {
    "operation": "operat|payment|bill|reading",
    "maintenance": "maint|servic|overhaul|inspect",
    "breakdown": "break ?down|broke|fail|fault|outage|power cut",
    "repair": "repair",
    "ready": "(system |pump )?(ready|working again|running again|back in)",
    "other use": "other use",
}
ITEMS = {
    "skilled labour": "skilled|mechanic|technician",
    "unskilled labour": "unskilled|guard|operator|salary|wage",
    "lubricants": "lubric|oil\\b|grease",
    ENERGY: "fuel\\b(?! (filter|pump|line|hose))|diesel$|petrol$|kerosene$|electricity|energy",
    "materials": "material",
    "parts": "part|spare",
    "transport": "transport|travel",
    REPLACEMENTS: "replacement",
    "feed": "feed|fodder",
    "other": "other",
}


def _meaning(text: str, subject: str, words: Mapping[str, str]) -> str | None:
    found = (word for word, start in words.items() if re.match(start, fold(text)))
    return opening(text, subject) or next(found, None)


def summarise_logbook(
    path: str | PathLike[str],
    start: datetime | None = None,
    end: datetime | None = None,
    *,
    content: bytes | None = None,
    tests: Sequence[Reduction] = (),
) -> Logbook:
    """A logbook's reliability and costs, within the period that it states and the one given."""
    table = open_table(path, content)
    header, above, rows, warnings = find_table(table, COLUMNS, ["date"])
    if not {"event", "description"} & set(header.columns):
        remedy = 'Add one headed "Event", as `waterlift field forms logbook` prints it'
        raise InputError(
            "The logbook has no column of events", remedy, path, table.place(header.row.line)
        )
    stated = read_labels(table, above, LABELS)
    remarks = Remarks(warnings=stated.warnings + warnings)
    first, last = stated.dates.get("from"), stated.dates.get("to")
    if last and last.time() == datetime.min.time():
        last += timedelta(days=1)
    technology = fold(stated.words.get("technology"))
    technology = TECHNOLOGY_WORDS.get(technology, technology)
    cost = header.columns.get("cost")
    currency = stated.words.get("currency") or (cost.unit if cost else None)
    try:
        return summarise(
            _entries(table, header, rows, remarks),
            max(filter(None, (first, start)), default=None),
            min(filter(None, (last, end)), default=None),
            remarks,
            tests=tests,
            technology=technology if technology in KINDS else None,
            currency=currency,
        )
    except InputError as error:
        raise error.at(path) from None


def _entries(table: Table, header: Header, rows: list[Row], remarks: Remarks) -> list[Entry]:
    column = header.columns.get
    dates = table.dates(rows, header.columns["date"], column("time")) if rows else []
    amounts = {key: numbers(table, rows, column(key), "s") for key in ("down", "spent", "meter")}
    amounts["cost"] = numbers(table, rows, column("cost"))
    for key, values in amounts.items():
        if (bad := (values < 0) | (values > (math.inf if key == "cost" else 100 * YEAR))).any():
            place = table.place(rows[bad.argmax()].line, column(key))
            raise InputError("The number is negative or far too large", "Check it", place=place)
    words = {key: texts(rows, column(key)) for key in ("event", "item", "description")}

    def read(key: str, at: int, known: Mapping[str, str]) -> str | None:
        text = words[key][at]
        if text and not _meaning(text, key, known):
            place = table.place(rows[at].line, column(key))
            raise InputError(
                f"{excerpt(text)} is not a known {key}", suggest(text, known), place=place
            )
        # A description stands in only for a column that the logbook does not have.
        return _meaning(text if column(key) else words["description"][at], key, known)

    entries: list[Entry] = []
    for at, row in enumerate(rows):
        event, date = read("event", at, EVENTS), dates[at]
        down, spent, meter, cost = (
            None if math.isnan(v[at]) else float(v[at]) for v in amounts.values()
        )
        if date is not None:
            if down and not event:
                remedy = 'Write "breakdown" or "maintenance" in the Event column'
                raise InputError(
                    "The cause of this down time is not clear", remedy, place=table.place(row.line)
                )
            entry = Entry(row.line, seconds_at(date), event or "operation")
        elif entries:
            own = bool(event and column("event") and event != entries[-1].event)
            entry = Entry(
                row.line, entries[-1].time, event if own and event else entries[-1].event, own
            )
        else:
            raise InputError(
                "The first event has no date", "Fill it in", place=table.place(row.line)
            )
        item = read("item", at, ITEMS) or "other"
        entries.append(
            replace(entry, down=down, spent=spent, item=item, cost=cost, hour_meter=meter)
        )
    times = [entry.time for entry in entries]
    if times != sorted(times, reverse=True) and (
        early := [entries[at].line for at in range(1, len(times)) if times[at] < times[at - 1]]
    ):
        remarks.warn(f"The dates go back at {name_lines(early)}: check them and the rows above.")
    return entries

"""Reads a table of sites, a site a row."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from os import PathLike
from typing import Any

from waterlift.coordinates import coordinate
from waterlift.errors import InputError, excerpt, suggest
from waterlift.files import limits
from waterlift.files.sites import headings
from waterlift.files.sites.columns import KeyColumn, read_column
from waterlift.files.sites.headings import EXISTING, EXISTING_COST, NAME, Meaning, squeeze
from waterlift.files.tables import Column, Row, Table, fold, read_table
from waterlift.files.tables.headings import find_header
from waterlift.planning.sites.priorities import Existing
from waterlift.planning.sites.programme import Site
from waterlift.project.fields import Number
from waterlift.project.keys import steps_of
from waterlift.wording import counted, listed

_MONTH = re.compile(r"(.+)\[(\d+)\]")
_SUMS = ("total", "totals", "grand total", "subtotal", "totaux", "total general", "sum")


@dataclass
class SiteTable:
    """The rows of a table, and the keys that its columns set."""

    file: str
    columns: list[Column]
    """All of them, in order."""
    rows: list[Row]
    keyed: dict[str, KeyColumn]
    notes: list[str]
    existing: str | None = None
    """What a site has today, unless its row says."""

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Site]:
        return map(self.site, range(len(self.rows)))

    def site(self, position: int) -> Site:
        """The site in a row. One that cannot be read has an `error`."""
        row, values, gaps, doubts = self.rows[position], dict[str, Any](), [], []
        for key, column in self.keyed.items():
            if (value := column.values[position]) is not None:
                values[key] = value
            elif "." in key:
                gaps.append((key, column.column.title))
            if position in column.doubts:
                doubts.append(column.doubts[position])
        if gaps:
            titles = listed([excerpt(title) for _, title in gaps])
            doubts.insert(0, f"No value in {titles}: the template or the default stands.")
        name = values.pop(NAME, f"Line {row.line}")
        site = Site(
            position,
            row.line,
            name,
            {},
            point=_point(values),
            warnings=tuple(doubts),
            gaps=tuple(gaps),
        )
        try:
            self._check(row, name, values)
            existing = Existing(values.pop(EXISTING, self.existing), _yearly_cost(values))
            return site._replace(values=_with_months(values, self.keyed), existing=existing)
        except InputError as error:
            return site._replace(
                error=str(InputError(error.problem, error.remedy, None, error.place))
            )

    def _check(self, row: Row, name: str, values: Mapping[str, Any]) -> None:
        if len(row) > self.columns[-1].index + 1:
            raise InputError(
                "The row has more cells than there are headings",
                "Put quotes around a cell with a comma in it, and give every column a heading",
                place=f"line {row.line}",
            )
        if fold(name) in _SUMS:
            raise InputError("This row is a total, not a site", "Remove it, or rename the site")
        for value in values.values():
            if isinstance(value, InputError):
                raise value


def read_sites(
    path: str | PathLike[str],
    heading_map: Mapping[str, Meaning] | None = None,
    currency: str = "USD",
) -> SiteTable:
    """The sites in a file. Faults of its headings raise; those of a row stay with that row."""
    table = read_table(path)
    mapped = {squeeze(title): meaning for title, meaning in (heading_map or {}).items()}
    start = _heading_row(table, mapped)
    header = find_header(table.rows[start:], {}, ())
    line, rows = header.row.line, header.body
    if not rows:
        raise InputError("There are no sites below the headings", "Add a row for each", table.file)
    columns = _all_columns(table, header.others, rows)
    for title in heading_map or ():
        if not any(_find(column.title, {squeeze(title): Meaning()}) for column in columns):
            raise InputError(
                f"The heading map names {excerpt(title)}, but no column is headed so",
                suggest(title, (headings.split_unit(column.title)[0] for column in columns)),
                table.file,
                table.place(line),
            )
    sites = SiteTable(table.file, columns, rows, {}, [])
    taken = {meaning.key for meaning in mapped.values()}
    for column in columns:
        try:
            meaning = _find(column.title, mapped)
            if meaning is None and (meaning := _own_meaning(column)) and meaning.key in taken:
                sites.notes.append(f"The heading map sets {meaning.key} from another column.")
            elif meaning and meaning.key in sites.keyed:
                if meaning.key != NAME:
                    other = excerpt(sites.keyed[meaning.key].column.title)
                    raise InputError(f"{other} sets {meaning.key} too", "Remove one of the two")
            elif meaning and meaning.key:
                sites.keyed[meaning.key] = read_column(table, rows, column, meaning, currency)
        except InputError as error:
            raise error.at(table.file, table.place(line, column)) from None
    try:
        _check_keys(sites.keyed)
    except InputError as error:
        raise error.at(table.file, table.place(line)) from None
    # Entries of a list are set in their order, whatever the order of the columns.
    sites.keyed = dict(sorted(sites.keyed.items(), key=lambda item: _order(item[0])))
    sites.notes += _notes(sites, [c for c in columns if _find(c.title, mapped) is None])
    return sites


def _order(key: str) -> list[str]:
    return [f"{step:05}" if isinstance(step, int) else step for step in steps_of(key)]


def _find(title: str, mapped: Mapping[str, Meaning]) -> Meaning | None:
    return mapped.get(squeeze(title)) or mapped.get(squeeze(headings.split_unit(title)[0]))


def _heading_row(table: Table, mapped: Mapping[str, Meaning]) -> int:
    if not table.rows:
        raise InputError("The table is empty", "Check the file and its first sheet", table.file)

    def known(position: int) -> int:
        titles = (cell for cell in table.rows[position] if isinstance(cell, str))
        return sum(bool(_find(title, mapped) or headings.meaning_of(title)) for title in titles)

    return max(range(min(len(table.rows), limits.HEADING_ROWS)), key=known)


def _all_columns(table: Table, headed: Sequence[Column], rows: Sequence[Row]) -> list[Column]:
    """The columns with headings, and those without that hold something."""
    columns = {}
    for column in headed:
        name, unit = headings.split_unit(column.title)
        if unit is None and column.unit and not name.endswith(f"[{column.unit}]"):
            unit = column.unit
        columns[column.index] = replace(column, unit=unit)
    # In a text file, cells beyond the headings are more likely pushed there by a stray comma.
    width = max(columns) if table.separator else max(map(len, rows))
    for index in set(range(width)) - set(columns):
        if any(row[index] is not None for row in rows):
            columns[index] = Column(index, f"Column {index + 1}")
    return [columns[index] for index in sorted(columns)]


def _own_meaning(column: Column) -> Meaning | None:
    meaning = headings.meaning_of(column.title)
    if meaning is None and (remedy := headings.misspelt(column.title)):
        raise InputError(
            "The heading looks like a project key, but is not one",
            f"{remedy} If the column is to pass through, rename it",
        )
    return meaning


def _check_keys(keyed: Mapping[str, KeyColumn]) -> None:
    if not any("." in key for key in keyed):
        raise InputError(
            "No heading is a project key, so every site would be the template",
            "Head the columns like source.static_level [m], or give a map with --headings",
        )
    months = Counter(found[1] for key in keyed if (found := _MONTH.fullmatch(key)))
    for key, count in months.items():
        if key in keyed or count != 12 or any(f"{key}[{m}]" not in keyed for m in range(1, 13)):
            remedy = f"Give one column {key}, or twelve from {key}[1] to {key}[12]"
            raise InputError(f"The columns for {key} are not one for each month", remedy)


def _with_months(values: Mapping[str, Any], keyed: Mapping[str, KeyColumn]) -> dict[str, Any]:
    gathered: dict[str, Any] = {}
    for key, value in values.items():
        if not (found := _MONTH.fullmatch(key)):
            gathered[key] = value
        elif found[1] not in gathered:
            months = [f"{found[1]}[{month}]" for month in range(1, 13)]
            if gap := next((month for month in months if month not in values), None):
                place = f"column {excerpt(keyed[gap].column.title)}"
                raise InputError("This month has no value", "Give all twelve, or none", None, place)
            gathered[found[1]] = [values[month] for month in months]
    return gathered


def _yearly_cost(values: dict[str, Any]) -> float | None:
    try:
        return Number().read(values.pop(EXISTING_COST)) if EXISTING_COST in values else None
    except InputError as error:
        raise error.at(place=EXISTING_COST) from None


def _point(values: Mapping[str, Any]) -> tuple[float, float] | None:
    with suppress(InputError, KeyError):
        east, north = values["site.longitude"], values["site.latitude"]
        return coordinate(east, "longitude"), coordinate(north, "latitude")
    return None


def _notes(sites: SiteTable, unmapped: Sequence[Column]) -> Iterator[str]:
    used = {column.column.index for column in sites.keyed.values()}
    for column in unmapped:
        key = None if column.index in used else headings.resembled(column.title)
        if key and key not in sites.keyed:
            yield (
                f"The column {excerpt(column.title)} only passes through. To use it, head it "
                f"{key}, or map it with --headings."
            )
    if NAME not in sites.keyed:
        yield "No column is headed `name`, so the sites are named by their lines."
        return
    if repeats := _mark_repeats(sites):
        yield (
            f"The name and values of an earlier row come again in {counted(len(repeats), 'row')}, "
            f"first in line {repeats[0]}. Each is counted as a site of its own."
        )


def _mark_repeats(sites: SiteTable) -> list[int]:
    """Warn of each row that seems to have been entered twice. Returns their lines."""
    named, first, repeats = sites.keyed[NAME], dict[tuple[object, ...], int](), []
    counts = Counter(named.values)
    for position, (name, row) in enumerate(zip(named.values, sites.rows, strict=True)):
        if name and counts[name] > 1:
            values = tuple(column.values[position] for column in sites.keyed.values())
            if (line := first.setdefault(values, row.line)) != row.line:
                named.doubts[position] = f"Line {line} has the same name and values."
                repeats.append(row.line)
    return repeats

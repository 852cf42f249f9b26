"""Writes a programme's results, a row at a time, as CSV, a workbook or GeoJSON."""

from __future__ import annotations

import csv
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import datetime, time
from pathlib import Path

from waterlift.errors import InputError
from waterlift.files.output import csv_text, whole_file
from waterlift.files.sites.headings import NAME
from waterlift.files.sites.table import SiteTable
from waterlift.files.tables import Cell, Column
from waterlift.files.tables.cells import Percent, as_text
from waterlift.planning.sites.outcome import Costed
from waterlift.planning.sites.programme import Programme, Site, SiteResult

Value = str | float | None
Record = tuple[Site, Sequence[Value]]

_FIGURES = ("recommended", "life_cycle_cost", "unit_cost", "capital", "currency", "demand_met")
_PLAN = ("priority", "convert_to", "conversion_capital", "conversion_saving")
_WORDS = ("design", "reason", "error", "warnings")
_WIDE = {NAME: 24, "design": 48, "reason": 40, "error": 40, "warnings": 40}
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,8})(?:\.\d{1,9})?")
_SHEET_ROWS = 1_048_575
_CELL_CHARACTERS = 32_767


class _Rehearsal(Exception):
    """Drops a draft that was made only to see that it can be."""


def check_output(path: Path, sites: int) -> None:
    """Refuse, before the work starts, a file that could not hold the results."""
    if path.suffix.lower() not in (*_WRITERS, ".html"):
        raise InputError(
            "The results cannot be written in this format",
            "End the name in .csv, .xlsx or .geojson, or in .html for a summary",
            path,
        )
    if path.suffix.lower() == ".xlsx" and sites > _SHEET_ROWS:
        raise InputError(f"A sheet holds only {_SHEET_ROWS:,} sites", "Write .csv instead", path)
    with suppress(_Rehearsal), whole_file(path):
        raise _Rehearsal


def write_results(path: Path, programme: Programme, table: SiteTable) -> None:
    """Write a row for each site: its results, then every column of its input."""
    options = list(programme.totals.options)
    planned = programme.priorities is not None
    titles = [NAME, *_FIGURES, *(_PLAN if planned else ()), *_WORDS]
    titles += [f"life_cycle_cost: {name}" for name in options]
    named = table.keyed[NAME].column if NAME in table.keyed else None
    passed = [c for c in table.columns if c is not named or c.title.lower() != NAME]
    for column in passed:
        title = column.title
        while title.casefold() in map(str.casefold, titles):
            title += " (input)"
        titles.append(title)
    readers = [(column.index, _passing(table, column)) for column in passed]

    def records() -> Iterator[Record]:
        for result in programme:
            row = table.rows[result.site.position]
            own = [read(row[index]) for index, read in readers]
            yield result.site, [*_results(result, options, planned), *own]

    with whole_file(path) as draft:
        _WRITERS[path.suffix.lower()](draft, titles, records())


def _results(result: SiteResult, options: Sequence[str], planned: bool) -> Iterator[Value]:
    outcome, change = result.outcome, result.conversion
    best = outcome.best or Costed("", "", False)
    yield from (result.site.name, outcome.recommended, _cents(best.life_cycle_cost))
    yield None if best.unit_cost is None else float(f"{best.unit_cost:.6g}")
    yield from (_cents(best.capital), outcome.currency or None)
    yield int(best.demand_met * 1e4 + 1e-6) / 1e4 if best.feasible else None
    if planned:
        yield result.priority
        yield from (
            (change.option, _cents(change.capital), _cents(change.saving)) if change else [None] * 3
        )
    for text in (best.design, outcome.reason, outcome.error, " ".join(result.warnings)):
        yield text or None
    costs = {option.name: option.life_cycle_cost for option in outcome.options if option.feasible}
    yield from (_cents(costs.get(name)) for name in options)


def _cents(amount: float | None) -> float | None:
    return None if amount is None else round(amount, 2)


def _passing(table: SiteTable, column: Column) -> Callable[[Cell], Value]:
    """How a column passes through: as numbers if all are plain ones, or else as its text."""

    def is_number(cell: Cell) -> bool:
        if isinstance(cell, str):
            return bool(_NUMBER.fullmatch(cell)) and as_text(float(cell)) == cell
        return isinstance(cell, float) and not isinstance(cell, Percent)

    cells = (row[column.index] for row in table.rows)
    return _number if all(cell is None or is_number(cell) for cell in cells) else _text


def _number(cell: Cell) -> Value:
    if not isinstance(cell, str | float):
        return None
    return int(float(cell)) if float(cell).is_integer() else float(cell)


def _text(cell: Cell) -> Value:
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return as_text(cell) or None


def _write_csv(path: Path, titles: Sequence[str], records: Iterable[Record]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(csv_text, titles))
        for _, values in records:
            writer.writerow(csv_text(v) if isinstance(v, str) else v for v in values)


def _write_workbook(path: Path, titles: Sequence[str], records: Iterable[Record]) -> None:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    book = Workbook(str(path), {"constant_memory": True, "use_zip64": True})
    sheet = book.add_worksheet("Sites")
    bold = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
    shapes = {"demand_met": "0.0%", "unit_cost": "#,##0.000"}
    for index, title in enumerate(titles):
        costly = title.startswith(("life_cycle_cost", "conversion_")) or title == "capital"
        shape = book.add_format({"num_format": "#,##0" if costly else shapes.get(title, "General")})
        sheet.set_column(index, index, _WIDE.get(title, 16), shape)
        sheet.write_string(0, index, title, bold)
    line = 0
    for line, (_, values) in enumerate(records, 1):
        for index, value in enumerate(values):
            if isinstance(value, str):
                sheet.write_string(line, index, value[:_CELL_CHARACTERS])
            elif value is not None:
                sheet.write_number(line, index, value)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, line, len(titles) - 1)
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None


def _write_geojson(path: Path, titles: Sequence[str], records: Iterable[Record]) -> None:
    with path.open("w", encoding="utf-8", errors="replace") as file:
        file.write('{"type": "FeatureCollection", "features": [')
        for index, (site, values) in enumerate(records):
            feature = {
                "type": "Feature",
                "geometry": site.point and {"type": "Point", "coordinates": site.point},
                "properties": dict(zip(titles, values, strict=True)),
            }
            file.write(",\n" if index else "\n")
            file.write(json.dumps(feature, ensure_ascii=False, allow_nan=False))
        file.write("\n]}\n")


_WRITERS = {".csv": _write_csv, ".xlsx": _write_workbook, ".geojson": _write_geojson}

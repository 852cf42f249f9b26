"""Makers' performance tables: one pump a file, a point of a curve a row."""

from __future__ import annotations

import re
from dataclasses import replace
from os import PathLike
from pathlib import Path

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.files.pump_labels import COLUMNS, Labels, read_labels
from waterlift.files.pump_points import Point, gather_curves
from waterlift.files.tables import Column, Header, Row, Table, fold, read_table
from waterlift.files.tables.cells import as_text
from waterlift.hydraulics.pump import hydraulic_power
from waterlift.hydraulics.table_pump import Setting, TablePump, table_pump

MOST_POINTS = 2000
_SUFFIXES = (".txt", ".csv", ".tsv", ".xlsx", ".xls", ".ods")
# Each column's SI unit, the unit taken if none is written, and its least and most other than zero.
_QUANTITIES = {
    "flow": ("m3/s", None, 1e-9, 100.0),
    "head": ("head", None, 1e-6, 5000.0),
    "power": ("W", None, 0.01, 1e8),
    "voltage": ("V", "V", 0.1, 2e4),
    "current": ("A", "A", 1e-3, 1e4),
    "frequency": (None, None, 0.1, 1e4),
    "speed": (None, None, 0.01, 1e5),
}
_SETTINGS: tuple[Setting, ...] = ("voltage", "frequency", "speed")
_POWER_MISMATCH = 0.15
_BEST_REAL_EFFICIENCY = 0.85
_WORST_REAL_EFFICIENCY = 0.05


def read_pump(path: str | PathLike[str], book: Book | None = None) -> TablePump:
    """The pump in a text table or workbook. What is doubtful in it is in its `warnings`."""
    try:
        return _pump(read_table(path), Path(path), book or Book())
    except InputError as error:
        raise error.at(path) from None


def read_pumps(
    path: str | PathLike[str], book: Book | None = None
) -> tuple[list[TablePump], list[str]]:
    """The pump in a file, or those in a folder, and all their warnings.

    In a folder, a table that cannot be read or cannot be true is left out with a warning: a pump
    that gives more power than it takes would win every search.
    """
    if not Path(path).is_dir():
        pump = read_pump(path, book)
        return [pump], list(pump.warnings)
    pumps, warnings = [], []
    for file in _tables_in(Path(path)):
        try:
            pump = read_pump(file, book)
        except InputError as error:
            warnings.append(f"{error} This pump is left out.")
            continue
        if pump.best_efficiency > 1:
            warnings.append(f"{pump.warnings[-1]} This pump is left out.")
        else:
            pumps.append(pump)
            warnings.extend(pump.warnings)
    if not pumps:
        remedy = warnings[0] if warnings else f"Put tables in it ({', '.join(_SUFFIXES)})"
        raise InputError("The folder holds no pump table that can be used", remedy, path)
    return pumps, warnings


def _tables_in(folder: Path) -> list[Path]:
    try:
        files = sorted(folder.iterdir(), key=lambda file: file.name)
    except OSError:
        raise InputError(
            "The folder cannot be opened", "Check that you may read it", folder
        ) from None
    # Spreadsheets and macOS leave files that start with "~" or ".".
    return [f for f in files if f.suffix.lower() in _SUFFIXES and f.name[0] not in "~."]


def _pump(table: Table, path: Path, book: Book) -> TablePump:
    header = table.find_columns(COLUMNS, required=("flow", "head"))
    above = [row for row in table.rows if row.line < header.row.line]
    labels = read_labels(table, above)
    columns = _with_units(header, above)
    volts = columns["voltage"].unit if "voltage" in columns else None
    alternating = "frequency" in columns or fold(volts).replace(" ", "") == "vac"
    labels.drive = labels.drive or ("ac" if alternating else "dc")
    warnings = labels.warnings
    points = _points(table, header, columns, labels)
    curves, setting = gather_curves(points, warnings)
    pump = table_pump(
        labels.name or path.stem,
        tuple(curves),
        book,
        setting=setting,
        kind=labels.kind,
        drive=labels.drive,
        price=labels.price,
    )
    if pump.kind == "centrifugal" and any(len(set(c.flow.tolist())) < 2 for c in curves):
        raise InputError(
            "A curve of this centrifugal pump has the same flow at every head",
            'Check the flows, or put "Type: displacement" above the headings',
        )
    warnings += _efficiency_warnings(pump, points)
    return replace(pump, warnings=tuple(f"{path.name}: {warning}" for warning in warnings))


def _with_units(header: Header, above: list[Row]) -> dict[str, Column]:
    """The columns, with the units of a remark such as "# [V] [m] [A]" where they have none."""
    titled = [index for index, cell in enumerate(header.row) if cell is not None]
    for row in reversed(above):
        units = re.findall(r"\[([^\[\]]*)\]", " ".join(map(as_text, row)))
        if len(units) == len(titled):
            return {
                key: replace(column, unit=column.unit or units[titled.index(column.index)])
                for key, column in header.columns.items()
            }
    return header.columns


def _is_data(row: Row, header: Header) -> bool:
    """False for remarks, and for the headings repeated above each curve."""
    cells = [as_text(cell) for cell in row if cell is not None]
    if cells[0].startswith("# ") or row.cells == header.row.cells:
        return False
    return any(re.match(r"[+-]?[.,]?\d", cell) for cell in cells)


def _points(
    table: Table, header: Header, columns: dict[str, Column], labels: Labels
) -> list[Point]:
    rows = [row for row in header.body if _is_data(row, header)]
    if len(rows) > MOST_POINTS:
        raise InputError(f"The table has more than {MOST_POINTS:,} points", "Give one pump a file")
    values = {key: _numbers(table, rows, key, column) for key, column in columns.items()}
    settings = [key for key in _SETTINGS if any(values.get(key, ()))]
    held: dict[Setting, float] = {}
    points, mismatched = [], []
    for index, row in enumerate(rows):
        given = {key: numbers[index] for key, numbers in values.items()}
        # Merged cells leave a curve's setting on its first row alone.
        held |= {key: value for key in settings if (value := given[key])}
        flow, head = given["flow"], given["head"]
        if flow is None:  # makers leave the flow out at a head that the pump cannot reach
            continue
        missing = "head" if head is None else next((k for k in settings if k not in held), None)
        if missing or head is None:
            place = table.place(row.line, columns[missing or "head"])
            raise InputError(f"The {missing} is missing", "Fill it in", place=place)
        product = held.get("voltage", 0) * (given.get("current") or 0) * (labels.drive == "dc")
        power = given.get("power") or product or labels.power
        if not power or not _QUANTITIES["power"][2] <= power <= _QUANTITIES["power"][3]:
            raise _no_power(table.place(row.line), labels)
        if product and abs(power / product - 1) > _POWER_MISMATCH:
            mismatched.append(row.line)
        points.append(Point(row.line, flow, head, power, {**held, "power": power}))
    if not points:
        raise InputError("There are no points below the headings", "Add a row for each point")
    if mismatched:
        labels.warnings.append(
            f"The power is far from volts × amperes on line {mismatched[0]}"
            + (f" and {len(mismatched) - 1} more" if len(mismatched) > 1 else "")
            + '. The power is used: check it, or put "Drive: AC" above the headings.'
        )
    return points


def _numbers(table: Table, rows: list[Row], key: str, column: Column) -> list[float | None]:
    unit, default, least, most = _QUANTITIES[key]
    numbers = table.numbers(rows, column, unit, default)
    for row, number in zip(rows, numbers, strict=True):
        if number and not least <= number <= most:
            raise InputError(
                f"No pump has a {key} of {as_text(row[column.index])} {column.unit or ''}".strip(),
                "Check the number and its unit",
                place=table.place(row.line, column),
            )
    return numbers


def _no_power(place: str, labels: Labels) -> InputError:
    other = (
        "volts × amperes is not the power of an AC motor"
        if labels.drive == "ac"
        else "or columns of voltage and current"
    )
    return InputError(
        "The electrical power that the pump takes is not given",
        f'Add a column "Power [W]" or a row "Input power: 1.5 kW" above the headings; {other}',
        place=place,
    )


def _efficiency_warnings(pump: TablePump, points: list[Point]) -> list[str]:
    best = pump.best_efficiency
    if _WORST_REAL_EFFICIENCY <= best <= _BEST_REAL_EFFICIENCY:
        return []
    line = max(points, key=lambda point: hydraulic_power(point.flow, point.head) / point.power).line
    verdict = "impossible" if best > 1 else "not likely"
    return [
        f"At its best point (line {line}) the water gets {100 * best:.0f} % of the electrical "
        f"power, which is {verdict}. Check the units of flow, head and power."
    ]

"""A column of a table of sites, read as the values that a project file would hold."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from waterlift import units
from waterlift.errors import InputError, excerpt
from waterlift.files.sites.headings import EXISTING, EXISTING_COST, Meaning, known_keys
from waterlift.files.tables import Cell, Column, Row, Table, fold, is_missing
from waterlift.files.tables.cells import Percent, as_text
from waterlift.project.keys import general
from waterlift.project.overrides import PRICES
from waterlift.wording import figure

Value = str | float | bool | InputError | None

_LISTS = re.compile(r"^options(?=\.)|\b(?:pipes|tariff|capital|recurrent)(?=\.)")
_COUNTS = {"", "deg", "degree", "degrees", "dd", "decimal degrees", "wgs84", "n", "no", "number"}
_COUNTS |= {"people", "persons", "head", "yr", "years"}
_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_FEWEST_TO_JUDGE = 20
_FAR = 5


@dataclass
class KeyColumn:
    """A column that sets a key, with a value for each row: None for a gap."""

    column: Column
    key: str
    values: list[Value]
    doubts: dict[int, str]
    """Warnings, by the row's position."""


def read_column(
    table: Table, rows: Sequence[Row], column: Column, meaning: Meaning, currency: str
) -> KeyColumn:
    """The values of a column. A fault of the heading raises; that of a cell stands in its place."""
    key, schema = meaning.key, known_keys()[general(meaning.key)]
    if found := _LISTS.search(key):
        example = f"{key[: found.end()]}[1]{key[found.end() :]}"
        raise InputError(f"`{found[0]}` is a list", f"Name one entry, as in {example}")
    unit = _heading_unit(meaning, column, schema, currency)
    cells = [row[column.index] for row in rows]
    for position, cell in enumerate(cells):
        if key == EXISTING and fold(cell) == "none":
            continue
        if is_missing(cell) or (meaning.missing and _marks_a_gap(cell, meaning.missing)):
            cells[position] = None
    values: list[Value] = [None if cell is None else as_text(cell) for cell in cells]
    read = KeyColumn(column, key, values, {})
    if schema.get("type") == "boolean":
        read.values = [_TRUTHS.get(fold(cell), v) for cell, v in zip(cells, values, strict=True)]
    elif key in ("site.latitude", "site.longitude"):
        read.values = [
            f"{c:.9f}" if isinstance(c, float) else v for c, v in zip(cells, values, strict=True)
        ]
    elif _is_numeric(schema):
        _read_numbers(read, table, rows, cells, unit, schema.get("x-unit"))
    return read


def _is_numeric(schema: Mapping[str, Any]) -> bool:
    kinds = schema.get("type")
    either = any("x-unit" in choice for choice in schema.get("anyOf", ()))
    return "x-unit" in schema or "examples" in schema or isinstance(kinds, list) or either


def _marks_a_gap(cell: Cell, marks: Sequence[str]) -> bool:
    text = as_text(cell).casefold()
    return text in marks or re.sub(r"(?<=\d)[.,]0{1,2}$|(?<=^0)[.,]0+$", "", text) in marks


def _heading_unit(
    meaning: Meaning, column: Column, schema: Mapping[str, Any], currency: str
) -> str | None:
    """The unit that bare numbers in the column have, as the project file would write it."""
    unit, key, wanted = meaning.unit or column.unit, meaning.key, schema.get("x-unit")
    if unit and meaning.unit and column.unit and units.is_unit(column.unit):
        same = units.scale(column.unit, unit)
        if same and abs(same[0] - 1) > 1e-9:
            problem = f"The heading has the unit {column.unit}, and the heading map {unit}"
            raise InputError(problem, "Correct the map")
    if not unit or not _is_numeric(schema):
        return None
    if wanted:
        fits = units.scale(unit, wanted) or units.scale(f"{unit}/day", wanted)
        if not fits and not (key == "delivery.pressure" and units.scale(unit, "head")):
            problem = f"{excerpt(unit)} is not a unit that fits {key}"
            raise InputError(problem, f"Use {wanted} or a unit like it")
        return unit
    coin, _, per = (part.strip() for part in re.sub(r"\bper\b", "/", unit).partition("/"))
    if key.startswith(PRICES) or key == EXISTING_COST or key.endswith(("cost", "price")):
        if coin.upper() not in ("", currency.upper(), "$" if currency == "USD" else ""):
            problem = f"The column is in {excerpt(coin)}, and the template in {currency}"
            raise InputError(problem, "Use the template's currency")
        if key.startswith(PRICES):
            return f"per {per}" if per else None
        if not per or (key == EXISTING_COST and units.scale(per, "yr") == (1, 0)):
            return None
    elif "%" in unit or schema.get("type") == "string":
        return unit
    elif fold(unit) in _COUNTS:
        return None
    each = " for a year" if key == EXISTING_COST else ""
    raise InputError(f"{key} is a plain number{each}", f"Remove the unit {excerpt(unit)}")


def _read_numbers(
    read: KeyColumn,
    table: Table,
    rows: Sequence[Row],
    cells: Sequence[Cell],
    unit: str | None,
    wanted: str | None,
) -> None:
    """Settle the decimal marks. What is not a number stays as typed, for the project to judge."""
    by_unit: dict[str, list[int]] = {}
    for position, cell in enumerate(cells):
        if isinstance(cell, str):
            if (parts := units.number_and_unit(cell)) and (not parts[1] or units.is_unit(parts[1])):
                by_unit.setdefault(parts[1], []).append(position)
        elif cell is not None:
            by_unit.setdefault("%" if isinstance(cell, Percent) else "", []).append(position)
    if wanted and wanted != "%" and not unit and set(by_unit) == {""}:
        raise InputError("The column has no unit", f"Head it {read.key} [{wanted}], or the like")
    for own, positions in by_unit.items():
        shown = own or unit
        column = replace(read.column, unit=shown if shown and units.is_unit(shown) else None)
        numbers = table.numbers([rows[p] for p in positions], column, errors="keep")
        texts: dict[float, str] = {}
        for position, number in zip(positions, numbers, strict=True):
            if isinstance(number, float) and shown:
                read.values[position] = texts.setdefault(number, f"{number:.12g} {shown}")
            else:
                read.values[position] = number
        sizes = {p: n for p, n in zip(positions, numbers, strict=True) if isinstance(n, float)}
        read.doubts |= _doubts(read, sizes, shown or "")
    pointed = {p: c for p, c in enumerate(cells) if isinstance(c, str) and "." in c}
    if "itude" not in read.key and all(map(units.may_be_thousands, pointed.values())):
        read.doubts |= {
            position: f"{excerpt(read.column.title)} is {excerpt(cell)}, read with a decimal "
            "point; if that marks thousands, leave it out."
            for position, cell in pointed.items()
        }


def _doubts(read: KeyColumn, sizes: Mapping[int, float], unit: str) -> dict[int, str]:
    """Values that a project allows, but that in a survey are more likely slips."""
    title, doubts = excerpt(read.column.title), {}
    if read.key == "source.static_level":
        text = f"{title} is 0, which is taken as water at ground level; was it measured?"
        doubts = {position: text for position, size in sizes.items() if size == 0}
    if len(sizes) >= _FEWEST_TO_JUDGE:
        usual = sorted(sizes.values())[int(0.95 * (len(sizes) - 1))]
        for position, size in sizes.items():
            if size > _FAR * usual > 0:
                doubts[position] = (
                    f"{title} is {f'{figure(size)} {unit}'.strip()}, while 95 % of the sites have "
                    f"{figure(usual)} or less; check it."
                )
    return doubts

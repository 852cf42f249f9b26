"""A filled description of a site and its system, as a project file."""

from __future__ import annotations

import math
from os import PathLike
from typing import Any

import tomlkit

from waterlift.errors import InputError, excerpt
from waterlift.files.field.labels import (
    Label,
    Stated,
    find_table,
    numbers,
    open_table,
    read_labels,
    texts,
)
from waterlift.files.field.vocabulary import LABELS as SHEET_LABELS
from waterlift.files.field.vocabulary import TECHNOLOGY_WORDS
from waterlift.files.tables import Table, fold
from waterlift.project.model import read_project


def _number(names: str, unit: str = "", monthly: bool = False) -> Label:
    return Label(names, unit, unit or "1", (-1e15, 1e15), "monthly" if monthly else None)


# The key is the label's place in a project file; "note" becomes a comment.
LABELS = {
    "site.name": SHEET_LABELS["location"],
    "note.district": Label("District"),
    "note.owner": Label("Owner"),
    "site.latitude": Label("Latitude"),
    "site.longitude": Label("Longitude"),
    "site.altitude": _number("Altitude|elevation", "m"),
    "site.irradiation": _number("Irradiation", "kWh/m2/day", monthly=True),
    "site.temperature": _number("Air temperature|temperature", "degC", monthly=True),
    "site.wind_speed": _number("Wind speed", "m/s", monthly=True),
    "site.wind_height": _number("Height of the wind reading", "m"),
    "site.grid_distance": _number("Distance to the grid", "km"),
    "site.weather": Label("Weather file"),
    "note.source": Label("Kind of source"),
    "source.depth": _number("Borehole depth|depth", "m"),
    "source.static_level": _number("Static level|static water level", "m", monthly=True),
    "source.safe_yield": _number("Safe yield|capacity", "m3/h"),
    "drawdown": _number("Drawdown at that yield|drawdown", "m"),
    "source.pump_depth": _number("Pump depth", "m"),
    "demand.people": _number("People served|people"),
    "demand.per_person": _number("Water for each person", "L/day"),
    "demand.livestock.cattle": _number("Cattle"),
    "demand.livestock.goats": _number("Goats and sheep"),
    "demand.irrigation.area": _number("Irrigated area", "ha"),
    "demand.daily": _number("Or the whole demand|daily demand|demand", "m3/day", monthly=True),
    "delivery.height": _number("Height of the tank inlet|delivery height", "m"),
    "delivery.tank": _number("Tank volume|tank", "m3"),
    "delivery.pressure": Label("Outlet pressure", "m", "head"),
    "pipe.length": _number("Pipe length", "m"),
    "pipe.diameter": _number("Pipe bore", "mm"),
    "pipe.material": Label("Pipe material"),
    "option.technology": SHEET_LABELS["technology"],
    "note.installed": Label("Year installed"),
    "note.pump": Label("Make of pump"),
    "note.drive": Label("Make of motor or engine"),
    "option.pump.flow": _number("Pump flow", "m3/h"),
    "option.array.power": _number(SHEET_LABELS["array_rating"].names, "W"),
    "option.array.tilt": _number("Array tilt"),
    "option.rotor.diameter": _number("Rotor diameter", "m"),
    "option.rotor.hub_height": _number("Hub height", "m"),
    "option.engine.fuel": SHEET_LABELS["fuel"],
    "option.engine.rating": _number("Engine rating", "kW"),
    "option.hand.pumps": _number("Number of hand pumps"),
    "option.animals.species": Label("Animal"),
    "option.animals.team": _number("Number of animals"),
    "economics.currency": Label("Currency"),
    "economics.exchange_rate": _number("Exchange rate to the US dollar"),
}
COLUMNS = {
    "item": "Item",
    "price": "Price|cost",
    "duties": "Duties and taxes|duties|taxes",
    "handling": "Handling",
    "subsidy": "Subsidy|subsidies",
    "life": "Life",
    "imported": "Imported",
    "unskilled": "Unskilled",
}


def project_text(path: str | PathLike[str], content: bytes | None = None) -> tuple[str, list[str]]:
    """The project file that a description makes, and warnings. It is checked as a project."""
    table = open_table(path, content)
    priced = any(fold(row[0]) == "item" for row in table.rows)
    stated = read_labels(table, find_table(table, COLUMNS)[1] if priced else table.rows, LABELS)
    document = _document(stated)
    option = document.pop("option", {})
    capital = _capital(table, stated.warnings) if priced else []
    if "technology" in option:
        word = fold(option["technology"])
        option = {"name": "As installed", **option, "technology": TECHNOLOGY_WORDS.get(word, word)}
        document["options"] = [option | ({"capital": capital} if capital else {})]
    elif option or capital:
        remedy = 'Fill in "Technology", or leave the equipment and investments empty'
        raise InputError("The equipment's technology is not named", remedy, path)
    notes = document.pop("note", {})
    try:
        read_project(document)
    except InputError as error:
        raise _on_the_sheet(error, table, stated) from None
    comments = "".join(
        f"# {LABELS[f'note.{key}'].name}: {excerpt(text)[1:-1]}\n" for key, text in notes.items()
    )
    return comments + tomlkit.dumps({"format": 1, **document}), stated.warnings


def _document(stated: Stated) -> dict[str, Any]:
    document: dict[str, Any] = {}
    given = dict(stated.numbers)
    drawdown = given.pop("drawdown", None)
    for key, label in LABELS.items():
        value: Any = stated.words.get(key)
        if key in stated.months:
            value = [f"{number:.10g} {label.unit}" for number in stated.months[key]]
        elif key in given:
            plain = int(given[key]) if given[key].is_integer() else given[key]
            value = f"{given[key]:.10g} {label.unit}" if label.unit else plain
        if value is not None:
            *tables, name = key.split(".")
            inner = document
            for part in tables:
                inner = inner.setdefault(part, {})
            inner[name] = value
    if drawdown and "source.safe_yield" in given:
        capacity = given["source.safe_yield"] / drawdown
        document["source"]["specific_capacity"] = f"{capacity:.4g} m3/h/m"
    elif drawdown:
        stated.warnings.append("The drawdown is not used, since no yield goes with it.")
    if pipe := document.pop("pipe", None):
        document.setdefault("delivery", {})["pipes"] = [pipe]
    return document


def _capital(table: Table, warnings: list[str]) -> list[dict[str, Any]]:
    """The investments. Duties and subsidies change what is paid, but not the economic cost."""
    header, _, rows, unread = find_table(table, COLUMNS, ["item", "price"])
    warnings += unread
    units = {"life": "yr", "imported": "1", "unskilled": "1"}
    columns = {
        key: numbers(table, rows, header.columns.get(key), units.get(key)).tolist()
        for key in list(COLUMNS)[1:]
    }
    lines: list[dict[str, Any]] = []
    for at, name in enumerate(texts(rows, header.columns["item"])):
        cells = {key: values[at] for key, values in columns.items() if not math.isnan(values[at])}
        if not {"price", "handling", "duties", "subsidy"} & set(cells):
            continue
        worth = cells.get("price", 0) + cells.get("handling", 0)
        transfer = cells.get("duties", 0) - cells.get("subsidy", 0)
        if not name or min(*cells.values(), worth + transfer) < 0:
            problem = "The item has no name, a negative number, or a subsidy above its cost"
            raise InputError(problem, "Check the row", table.file, table.place(rows[at].line))
        life = {"life": f"{cells['life']:g} yr"} if "life" in cells else {}
        line = {"name": name, "cost": worth + min(transfer, 0), **life}
        line |= {
            key: f"{100 * cells[key]:g} %" for key in ("imported", "unskilled") if key in cells
        }
        if transfer < 0:
            line["replacement_cost"] = worth
            if worth + transfer >= worth / 100:
                line["economic_factor"] = round(worth / (worth + transfer), 4)
        lines.append(line)
        if transfer > 0:
            lines.append(
                {"name": f"{name}: duties", "cost": transfer, **life, "economic_factor": 0}
            )
    if lines and not any("life" in line for line in lines):
        warnings.append("No investment has a life, so none is ever bought again.")
    return [line | {"replaces": "all"} for line in lines]


def _on_the_sheet(error: InputError, table: Table, stated: Stated) -> InputError:
    """A fault in the project, placed on the line of the sheet that it comes from."""
    place = (error.place or "").replace("options[1]", "option").replace("delivery.pipes[1]", "pipe")
    if place in stated.lines:
        return InputError(error.problem, error.remedy, table.file, table.place(stated.lines[place]))
    wanted = {"demand": "demand.people", "source": "source.static_level"}.get(place, place)
    if wanted in LABELS:
        return InputError(
            f'"{LABELS[wanted].name}" is not filled in', "The project needs it", table.file
        )
    return error.at(table.file)

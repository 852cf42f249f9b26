"""A project's own values for the defaults: its `[prices]` and `[assumptions]` tables."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from waterlift import units
from waterlift.defaults import Default, catalogue
from waterlift.errors import InputError, excerpt, suggest
from waterlift.project.fields import Fraction, Number, Quantity

PRICES = "prices."


def read_overrides(prices: Mapping[str, Any], assumptions: Mapping[str, Any]) -> dict[str, Any]:
    """The stated values by the keys of the defaults, in the defaults' units."""
    given = {}
    for table, prefix, values in (("prices", PRICES, prices), ("assumptions", "", assumptions)):
        for name, value in _flatten(values):
            try:
                given[prefix + name] = _read(_entry(name, prefix), value)
            except InputError as error:
                raise error.at(place=f"{table}.{name}") from None
    return given


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict) and prefix.count(".") < 4:
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _entry(name: str, prefix: str) -> Default:
    known = {
        key.removeprefix(prefix): entry
        for key, entry in catalogue().items()
        if key.startswith(PRICES) == bool(prefix)
    }
    if name not in known:
        raise InputError(
            f"{excerpt(name)} is not a known key",
            f"{suggest(name, known).rstrip('.')} (`waterlift defaults` lists them all)",
        )
    entry = known[name]
    if entry.stated_as:
        raise InputError("This has a key of its own", f"State it as `{entry.stated_as}`")
    if isinstance(entry.value, bool) or not isinstance(entry.value, int | float):
        raise InputError("This default is a table, which a project cannot change", "Remove it")
    return entry


def _read(entry: Default, value: object) -> float:
    low = entry.min if entry.min is not None else (0.0 if entry.value >= 0 else -1e15)
    high = entry.max if entry.max is not None else 1e15
    if entry.key.startswith(PRICES):
        return _price(entry.unit.partition("/")[2], value)
    if entry.unit == "K":  # a difference of temperature, which takes no offset
        return Number(low, high, suffix=" ?(?:K|degC|°C)?").read(value)
    if units.is_unit(entry.unit) and entry.unit != "1/K":
        return Quantity(entry.unit, f"{entry.value:g} {entry.unit}", low, high, per_head=True).read(
            value
        )
    if high <= 1 or (isinstance(value, str) and "%" in value):
        return Fraction(low, high).read(value)
    return Number(low, high).read(value)


def _price(per: str, value: object) -> float:
    """A bare price is for the default's own unit; "4.20 per gal" is converted to it."""
    parts = re.split(r"/|\bper\b", value[:200], maxsplit=1) if isinstance(value, str) else []
    if len(parts) < 2:
        return Number().read(value)
    found = units.scale(parts[1].strip(), per) if per else None
    if found is None:
        raise InputError(
            f"This price is not for {excerpt(parts[1].strip())}",
            f"Write a plain number{f': the price for each {per}' if per else ''}",
        )
    return Number().read(parts[0]) / found[0]

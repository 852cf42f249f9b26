"""What the headings of a table of sites mean, by themselves or through a heading map."""

from __future__ import annotations

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from os import PathLike
from typing import Any, NamedTuple

from waterlift import units
from waterlift.defaults import catalogue
from waterlift.errors import InputError, excerpt, suggest
from waterlift.files import limits
from waterlift.files.tables import fold
from waterlift.files.tables.cells import as_text
from waterlift.files.text import read_text
from waterlift.files.toml import line_of, parse_toml
from waterlift.project.keys import general, keys_of
from waterlift.project.model import json_schema
from waterlift.project.overrides import PRICES

NAME, EXISTING, EXISTING_COST = "name", "existing", "existing_cost"

_NUMBER = {"type": ["number", "string"]}
_OWN: dict[str, Mapping[str, Any]] = {
    NAME: {"type": "string"},
    EXISTING: {"type": "string"},
    EXISTING_COST: _NUMBER,
}
_ALIASES = {"sitename": NAME, "nom": NAME, "nombre": NAME, "nome": NAME}
_UNIT = re.compile(r"(.+?)\s*(?:\[((?!\d+\])[^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))[\s:*]*", re.S)
_EXAMPLE = '"Water level" = "source.static_level [m]"'


class Meaning(NamedTuple):
    """The key that a column sets. With no key, the column only passes through."""

    key: str = ""
    unit: str | None = None
    missing: tuple[str, ...] = ()
    """What the survey writes for "no value"."""


def squeeze(text: str) -> str:
    """A heading without case, accents, spaces or punctuation."""
    return fold(text).replace(" ", "")


@cache
def known_keys() -> dict[str, Mapping[str, Any]]:
    """Every key that a column can set, without positions, with its JSON Schema."""
    found: dict[str, Mapping[str, Any]] = {
        key: schema
        for key, schema in keys_of(json_schema()).items()
        if "." in key and "properties" not in schema
    }
    for key, entry in catalogue().items():
        if isinstance(entry.value, int | float) and not entry.stated_as:
            if key.startswith(PRICES):
                found[key] = _NUMBER
            else:
                unit = {"x-unit": entry.unit} if units.is_unit(entry.unit) else _NUMBER
                found[f"assumptions.{key}"] = unit
    return found | _OWN


@cache
def _by_letters() -> dict[str, str]:
    return {squeeze(key): key for key in known_keys()} | _ALIASES


def split_unit(title: str) -> tuple[str, str | None]:
    """A heading's name and the unit in brackets after it. `[3]` is a position, not a unit."""
    if found := _UNIT.fullmatch(title[:200]):
        return found[1], " ".join((found[2] or found[3] or "").split()) or None
    return title[:200], None


def meaning_of(title: str) -> Meaning | None:
    """The meaning of a heading that is a key, such as `source.static_level [m]`."""
    name, unit = split_unit(title)
    readings = [(name, unit)]
    if unit is None:
        cuts = ((name[: gap.start()], name[gap.end() :]) for gap in re.finditer(r"[\s,]+", name))
        readings += [(key, rest) for key, rest in cuts if "." in key and units.is_unit(rest)]
    for name, unit in readings:
        typed = re.sub(r"\s", "", name).lower()
        if key := _by_letters().get(squeeze(general(typed))):
            positions = [part[len(general(part)) :] for part in typed.split(".")]
            if not any(positions):
                return Meaning(key, unit)
            if len(positions) == len(steps := key.split(".")):
                return Meaning(".".join(map(str.__add__, steps, positions)), unit)
    return None


def misspelt(title: str) -> str | None:
    """A remedy, if a heading that is no key was surely meant as one."""
    name = general(split_unit(title)[0]).strip().lower()
    keys = [key for key in known_keys() if "." in key]
    table, dot, rest = name.partition(".")
    tables = {key.partition(".")[0] for key in keys}
    if dot and rest[:1].isalpha() and get_close_matches(table, tables, 1, 0.8):
        if get_close_matches(name, keys, 1):
            return suggest(name, keys)
        return "`waterlift schema` lists the keys."
    near = get_close_matches(
        squeeze(name), [squeeze(key) for key in (*keys, EXISTING_COST)], 1, 0.9
    )
    return f'Did you mean "{_by_letters()[near[0]]}"?' if near else None


def resembled(title: str) -> str | None:
    """The key of the place whose last word a heading is, as "Static level" or "lat" are."""
    word = squeeze(split_unit(title)[0])
    word = {"lat": "latitude", "lon": "longitude", "long": "longitude"}.get(word, word)
    for key in known_keys():
        table, _, rest = key.partition(".")
        if table in ("site", "demand", "source", "delivery") and squeeze(rest) == word:
            return key
    return None


def read_heading_map(path: str | PathLike[str]) -> dict[str, Meaning]:
    """A survey's own headings, each with the key and unit that it stands for."""
    text = read_text(path, limits.PROJECT_BYTES)
    document = parse_toml(text, str(path))
    meanings = {}
    for title, entry in document.items():
        try:
            meanings[title] = _mapped(entry)
        except InputError as error:
            line = line_of(text, title)
            raise error.at(path, f"line {line}" if line else excerpt(title)) from None
    return meanings


def _mapped(entry: object) -> Meaning:
    table = entry if isinstance(entry, dict) else {"key": entry}
    target, missing = table.get("key"), table.get("missing", [])
    if not isinstance(target, str) or set(table) - {"key", "missing"}:
        raise InputError(
            "This is not a heading with its key",
            f'Write {_EXAMPLE}, or … = {{ key = "source.depth [m]", missing = 0 }}, with the '
            "heading in quotes",
        )
    if not target.strip():
        return Meaning()
    if (meaning := meaning_of(target.strip())) is None:
        remedy = suggest(split_unit(target)[0], known_keys())
        raise InputError(f"{excerpt(target)} is not a project key", remedy)
    marks = missing if isinstance(missing, list) else [missing]
    return meaning._replace(
        missing=tuple(as_text(m if isinstance(m, float) else str(m)).casefold() for m in marks)
    )

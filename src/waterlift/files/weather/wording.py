"""Headings known by their words, such as "Vitesse moyenne du vent à 2 m (km/h)".

A heading needs one word that names a quantity, and no word that could make it something else:
"tilted", "clear sky", "gust" and "soil" are not among those that are allowed.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from waterlift.files.tables import Cell, Header, fold
from waterlift.files.weather.vocabulary import IN_PLANE, QUANTITIES

_ANYWHERE = (
    "mean average avg daily monthly hourly of the at on per day "
    "moyen moyenne moy journalier journaliere quotidien quotidienne mensuel mensuelle horaire "
    "media medio promedio diaria diario mensual mensal horaria de du des del do da l la el a en"
)
_WORDS = {
    "ghi": (
        "ghi irradiation irradiance radiation insolation sunshine sun solar rayonnement "
        "ensoleillement eclairement irradiacion irradiancia radiacion insolacion irradiacao "
        "radiacao insolacao",
        "global globale horizontal horizontale solaire shortwave total totale sum",
    ),
    "temperature": (
        "temperature temp temperatura t2m",
        "air aire ar ambient ambiante ambiente dry bulb outdoor exterieure",
    ),
    "wind_speed": ("wind windspeed ws vent viento vento", "speed vitesse velocidad velocidade vel"),
}
_EXTREME = re.compile(r"\b(min|max)(?:imum|imale|ima)?\b")
_HEIGHT = re.compile(r"(?:\b|(?<=ws))([1-9]\d{0,2}(?:p\d)?) ?m\b(?! s\b)")
_BRACKETS = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_BARE_UNIT = re.compile(
    r" (?:(?:in|en|em) )?((?:k?wh?|mj) m2(?: (?:day|d|jour|j|dia|month|mois|mes))?"
    r"|m s|km h|mph|knots|(?:deg ?)?[cf])$"
)
_LONGEST = 120


def identify(title: str) -> tuple[str, str | None] | None:
    """The quantity that a heading names, and its unit. A wind's key may end in its height."""
    unit = None
    for found in reversed(list(_BRACKETS.finditer(title))):
        if not _HEIGHT.search(inside := fold(found[1])) and not _EXTREME.search(inside):
            unit, title = found[1].strip(), title.replace(found[0], " ")
            break
    name = fold(re.sub(r"(?<=\d)[.,](?=\d ?m\b)", "p", title))
    if unit is None and (bare := _BARE_UNIT.search(name)):
        unit, name = bare[1].replace("deg ", "").replace(" ", "/"), name[: bare.start()]
    height, extreme = _HEIGHT.search(name), _EXTREME.search(name)
    words = set(_EXTREME.sub(" ", _HEIGHT.sub(" ", name)).split()) - set(_ANYWHERE.split())
    if words & {"horizontal", "horizontale"}:
        words -= {"plane", "plan", "plano", "surface", "superficie", "sur", "no"}
    for key, (naming, allowed) in _WORDS.items():
        if words & set(naming.split()) and words <= {*naming.split(), *allowed.split()}:
            if extreme:
                return (f"{key}_{extreme[1]}", unit) if key == "temperature" else None
            if height and key == "wind_speed":
                return f"{key} {height[1].replace('p', '.')}", unit
            return key, unit
    return None


def vocabulary(cells: Iterable[Cell]) -> dict[str, list[str]]:
    """The fixed names of the quantities, and those among `cells` that are known by their words."""
    names = {key: list(fixed) for key, fixed in (QUANTITIES | IN_PLANE).items()}
    for cell in dict.fromkeys(cells):
        is_title = isinstance(cell, str) and cell[0].isalpha() and len(cell) <= _LONGEST
        if is_title and (found := identify(str(cell))):
            names.setdefault(found[0], []).append(str(cell))
    return names


def with_units(header: Header) -> Header:
    """A header whose columns have the units that their words give."""
    columns = {
        key: replace(column, unit=found[1])
        if (found := identify(column.title)) and found[1]
        else column
        for key, column in header.columns.items()
    }
    return replace(header, columns=columns)

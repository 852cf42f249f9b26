"""Finding a country, by the name or code that a user gives, in the World Bank's lists."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from waterlift.errors import InputError, excerpt, suggest
from waterlift.files.tables import fold

# Everyday names that the World Bank's English lists do not use.
_OTHER_NAMES = {
    "CAF": "centrafrique, republique centrafricaine",
    "CIV": "ivory coast",
    "CMR": "cameroun",
    "COD": "drc, rdc, dr congo, rd congo, congo kinshasa, democratic republic of the congo, "
    "democratic republic of congo, republique democratique du congo",
    "COG": "congo brazzaville, republic of the congo, republic of congo, republique du congo",
    "CPV": "cape verde",
    "CZE": "czech republic",
    "GBR": "uk, great britain",
    "KGZ": "kyrgyzstan",
    "KOR": "south korea",
    "LAO": "laos",
    "MMR": "burma",
    "MOZ": "mocambique",
    "PRK": "north korea",
    "PSE": "palestine",
    "RUS": "russia",
    "SVK": "slovakia",
    "SWZ": "swaziland",
    "SYR": "syria",
    "TCD": "tchad",
    "TLS": "east timor",
    "TUR": "turkey",
}


@dataclass(frozen=True)
class Country:
    """A country's name, and its ISO codes of three and of two letters where they are known."""

    name: str
    code: str = ""
    short_code: str = ""


def find_country(wanted: str, countries: Sequence[Country]) -> Country:
    """The one country that a name or code means. A near miss is suggested and never taken."""
    key = _key(wanted)
    if not key:
        raise InputError("No country is named", 'Name one, like "Kenya" or "KEN"')
    for names in (_full_names, _short_names):
        found = [country for country in countries if key in map(_key, names(country))]
        found = list(dict.fromkeys(found))
        if len(found) == 1:
            return found[0]
        if found:
            choices = " or ".join(excerpt(country.name) for country in found[:5])
            raise InputError(f"{excerpt(wanted)} could be {choices}", "Write one of those")
    remedy = suggest(wanted, [country.name for country in countries])
    if len(key) <= 3 or not remedy.startswith("Did"):
        remedy = 'Use its English name or its code of three letters, like "Kenya" or "KEN"'
        if len(countries) == 1:
            remedy = f"It holds only {excerpt(countries[0].name)}"
    raise InputError(f"The World Bank's list has no country {excerpt(wanted)}", remedy)


def _key(name: str) -> str:
    words = fold(name[:200].replace("&", " and ")).split()
    return "".join("st" if word == "saint" else word for word in words if word != "the")


def _full_names(country: Country) -> list[str]:
    others = _OTHER_NAMES.get(country.code.upper(), "").split(",")
    return [country.name, country.code, country.short_code, *others]


def _short_names(country: Country) -> list[str]:
    """The name without its form of state: Yemen where the list has "Yemen, Rep." in full."""
    return [country.name.partition(",")[0].partition("(")[0]]

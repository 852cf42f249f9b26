"""Numbers and units as people type them.

A unit is looked up in a table and never evaluated. pint is the tests' reference for the factors;
it is not used here because loading it takes longer than a whole costing, and because it reads
"M", "Kw" and "lps" as other things than a water engineer means.
"""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache

from waterlift.constants import GRAVITY, WATER_DENSITY
from waterlift.errors import InputError, excerpt
from waterlift.unit_names import ATOMS, HEADS, TEMPERATURES, Dimension

MAX_LENGTH = 80

_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "′": "'", "″": '"', "”": '"', "“": '"'})
_NUMBER = re.compile(r"[+-]?(?:\d|[.,]\d)(?:[\d.,]|[ '_](?=\d{3}(?!\d)))*(?:[eE][+-]?\d{1,3})?")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d{1,2})/([1-9]\d?)(?![\d.,])")
_FACTOR = re.compile(r"([a-z%'\"]+|1|mh2o)\^?(-?[1-6])?")
_CLOSING = re.compile(r"(\))\^?(-?[1-3])?")
_TOKEN = re.compile(r"[(/]|\)(?:\^?-?\d+)?|(?:[^ .·⋅*×()/-]|-(?![a-z]))+")
_MOST_POWERS = 20
_MILLI_OR_MEGA = re.compile(r"\b(?:M[Ll]|mWh?|mJ)\b")


def _plain(text: str) -> str:
    text = re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞⅓⅔])", " ", text.translate(_SIGNS).replace("º", "°"))
    text = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹])", "^", text)  # 10² is not 102
    text = unicodedata.normalize("NFKD", text).translate(_SIGNS).replace("\u2044", "/")
    return " ".join("".join(c for c in text if not unicodedata.combining(c)).split())


def number(text: str) -> float:
    """A number typed with a decimal point or comma, and perhaps thousands marks.

    "1,500" could be either and is refused. A lone point is a decimal point.
    """
    typed = _plain(text[:MAX_LENGTH])
    if len(text) > MAX_LENGTH or not _NUMBER.fullmatch(typed):
        raise InputError(f"{excerpt(text)} is not a number", "Write it like 12.5")
    digits = re.sub(r"[ '_]", "", typed)
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", typed):
        raise InputError(
            f"{excerpt(text)} could have a decimal comma or a thousands mark",
            f"Write {float(digits.replace(',', '.')):g} or {digits.replace(',', '')}",
        )
    for thousands, decimal in (",.", ".,"):
        grouped = rf"[+-]?[1-9]\d{{0,2}}(\{thousands}\d{{3}})"
        if re.fullmatch(rf"{grouped}(\{thousands}\d{{3}})+|{grouped}+\{decimal}\d*", digits):
            digits = digits.replace(thousands, "")
            break
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        raise InputError(f"{excerpt(text)} is not a number", "Write it like 12.5") from None
    if not math.isfinite(value):
        raise InputError(f"{excerpt(text)} is too large", "Check the number")
    return value


def may_be_thousands(text: str) -> bool:
    """Whether a text starts like "10.000" or "1.250", as thousands are written in many places."""
    return bool(re.match(r"\s*[1-9]\d{0,2}\.\d\d0(?![\d.,eE])", text))


def split(text: str) -> tuple[float, str]:
    """The number and the unit of a quantity such as "1,5 m" or '1 1/4"'. The unit may be empty."""
    typed = _plain(text[:MAX_LENGTH])
    if len(text) <= MAX_LENGTH:
        if found := _FRACTION.match(typed):
            whole, top, bottom = (int(part or 0) for part in found.groups())
            if top >= bottom:
                remedy = 'Write it like 1 1/2" or 1.5"'
                raise InputError(f"{excerpt(text)} is not a proper fraction", remedy)
            return whole + top / bottom, typed[found.end() :].strip()
        if found := _NUMBER.match(typed):
            return number(found[0]), typed[found.end() :].strip()
    raise InputError(f"{excerpt(text)} is not a number with a unit")


def number_and_unit(text: str) -> tuple[str, str] | None:
    """The digits that a text starts with, not yet read as a number, and what follows them."""
    typed = _plain(text[:MAX_LENGTH])
    found = _NUMBER.match(typed) if len(text) <= MAX_LENGTH else None
    return (found[0], typed[found.end() :].strip()) if found else None


def is_per_head(unit: str) -> bool:
    """Whether a unit is for each person or animal, as "L/person/day" and "lpcd" are."""
    words = {word.removesuffix("s") for word in re.findall(r"[a-z]+", _plain(unit).lower())[1:]}
    return bool(words & set(HEADS.split())) or unit.strip().lower() in ("lpcd", "lppd")


def is_unit(text: str) -> bool:
    """Whether a text is a unit that we know."""
    return bool(text.strip() and (scale(text, text) or scale(text, "degC")))


@lru_cache(maxsize=1024)
def _lookup(unit: str) -> tuple[float, Dimension] | None:
    """A unit's size in SI and its dimension. Everything after a slash divides."""
    text = _plain(unit)
    if _MILLI_OR_MEGA.search(text):
        return None
    text = re.sub(r"(?<![A-Za-z])J(?=/c?m)", "joule", text).lower().replace("**", "^")
    text = re.sub(r"\b(per|par|por)\b", "/", text)
    text = re.sub(r"\b(?:cubic|cu) ([a-z]+)", r"\g<1>3", text)
    text = re.sub(r"\b(?:square|sq) ([a-z]+)", r"\g<1>2", text)
    text = re.sub(r"\b(us|uk|imp)(?:erial)? (?=g)", r"\1", text)
    text = re.sub(r"\bkg(?= ?/ ?cm\^?2$)", "kgf", text)  # as pressure gauges are marked
    powers = _powers(text)
    if powers is None or sum(abs(power) for _, power in powers) > _MOST_POWERS:
        return None
    factor = 1.0
    dimension: Dimension = (0, 0, 0, 0)
    for name, power in powers:
        atom = ATOMS.get(name) or (ATOMS.get(name[:-1]) if _is_plural(name) else None)
        if atom is None:
            return None
        factor *= atom[0] ** power
        dimension = tuple(a + power * b for a, b in zip(dimension, atom[1], strict=True))
    return factor, dimension


def _powers(text: str) -> list[tuple[str, int]] | None:
    """The names in a unit and their powers. Brackets group, and may have a power of their own."""
    groups: list[list[tuple[str, int]]] = [[]]
    dividing = [False]
    awaited = False
    for token in _TOKEN.findall(text):
        if token == "(":
            groups.append([])
            dividing.append(False)
            continue
        if token == "/":
            if awaited:
                return None
            dividing[-1] = awaited = True
            continue
        if (found := _CLOSING.fullmatch(token)) and len(groups) > 1 and not awaited:
            members = groups.pop()
            dividing.pop()
        elif found := _FACTOR.fullmatch(token):
            members = [(found[1], 1)]
        else:
            return None
        power = int(found[2] or 1)
        power = -abs(power) if dividing[-1] else power
        groups[-1] += [(name, own * power) for name, own in members]
        awaited = False
    return None if awaited or len(groups) > 1 else groups[0]


def _is_plural(name: str) -> bool:
    return len(name) > 2 and name.endswith("s")


@lru_cache(maxsize=1024)
def scale(unit: str, to: str) -> tuple[float, float] | None:
    """Factor and offset from one unit to another; None if either is unknown or they do not match.

    The unit "head" is metres of water, and takes any length or pressure.
    """
    if len(unit) > MAX_LENGTH:
        return None
    if to == "head":
        pressure = scale(unit, "Pa")
        return (pressure[0] / (WATER_DENSITY * GRAVITY), 0.0) if pressure else scale(unit, "m")
    if to in ("degC", "degF"):
        given = TEMPERATURES.get(_plain(unit).lower().replace(" ", ""))
        factor, offset = TEMPERATURES[to.lower()]
        return (given[0] / factor, (given[1] - offset) / factor) if given else None
    source, target = _lookup(unit), _lookup(to)
    if source is None or target is None or source[1] != target[1]:
        return None
    return source[0] / target[0], 0.0


def convert(value: float, unit: str, to: str) -> float:
    """A value in another unit."""
    found = scale(unit, to)
    if found is None:
        raise InputError(
            f"{excerpt(unit)} is not a unit that fits here",
            f"Use {'m, ft, bar or psi' if to == 'head' else to} or a unit like it",
        )
    if math.isinf(converted := value * found[0] + found[1]):
        raise InputError(f"{value:g} {unit} is too large", "Check the number")
    return converted


def quantity(text: str, to: str) -> float:
    """The value of a typed quantity, such as "43 ft", in the unit `to`."""
    value, unit = split(text)
    if not unit:
        example = "m" if to == "head" else to
        raise InputError(f"{excerpt(text)} has no unit", f'Write it like "{value:g} {example}"')
    return convert(value, unit, to)

"""Latitudes and longitudes as people type them."""

from __future__ import annotations

import re
from typing import Literal

from waterlift.errors import InputError, excerpt
from waterlift.units import MAX_LENGTH

Axis = Literal["latitude", "longitude"]

_LIMITS = {"latitude": 90, "longitude": 180}
# O is west (ouest, oeste) and L is east (leste).
_SIDES = {
    "latitude": {"n north nord norte": 1, "s south sud sur sul": -1},
    "longitude": {"e east est este l leste": 1, "w west o ouest oeste": -1},
}
_SIGNS = str.maketrans("−–º˚’‘′´″”“,", "--°°''''\"\"\".")
_PART = r"(\d+(?:\.\d+)?|\.\d+)"
_COORDINATE = re.compile(
    rf"([a-z]*) ?([+-]?) ?{_PART}"
    rf"(?: ?(?:°|deg(?:rees?)?)|(?: ?(?:°|deg|d|:) ?| ){_PART}"
    rf"(?: ?'|(?: ?[':] ?| ){_PART}(?: ?(?:\"|''))?)?)?"
    r" ?([a-z]*)"
)


def coordinate(text: str, axis: Axis) -> float:
    """Degrees north or east, from "-1.2921", "1,2921 S" or "1°17'31.6\\"S"."""
    example = "-1.2921 or 1°17'32\"S" if axis == "latitude" else "36.8219 or 36°49'19\"E"
    error = InputError(f"{excerpt(text)} is not a {axis}", f"Write it like {example}")
    typed = " ".join(text[:MAX_LENGTH].translate(_SIGNS).lower().split())
    found = _COORDINATE.fullmatch(typed)
    if not found or len(text) > MAX_LENGTH:
        raise error
    before, sign, *written, after = found.groups()
    parts = [float(part) for part in written if part]
    if any(part % 1 for part in parts[:-1]) or any(part >= 60 for part in parts[1:]):
        raise error
    side = -1 if sign == "-" else 1
    if before or after:
        sides = {name: way for names, way in _SIDES[axis].items() for name in names.split()}
        if (before and after) or before + after not in sides:
            raise error
        if sign and side != sides[before + after]:
            raise InputError(
                f"{excerpt(text)} has a sign and a letter that disagree", "Keep one of them"
            )
        side = sides[before + after]
    degrees = sum(part / 60**place for place, part in enumerate(parts))
    if degrees > _LIMITS[axis]:
        raise InputError(
            f"{excerpt(text)} is not a {axis} between -{_LIMITS[axis]} and {_LIMITS[axis]} degrees",
            "Give degrees, not metres on a grid, and check that the two are not swapped",
        )
    return side * degrees

"""One colour for each technology, with a marker that tells it apart in grey too."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

INK, MUTED, RULE, ALARM, WATER = "#1c2630", "#56626e", "#dde2e7", "#a4260f", "#0b5a86"

# From the palettes of Okabe and Ito and of Paul Tol, picked to differ in lightness as well.
_TECHNOLOGIES = {
    "solar": ("#e69f00", "o"),
    "wind": ("#88ccee", "^"),
    "fuel": ("#333333", "s"),
    "grid": ("#0072b2", "D"),
    "hand": ("#44aa99", "v"),
    "animal": ("#882255", "P"),
    "hybrid": ("#d55e00", "X"),
}
_DASHES = ("-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2)), (0, (8, 3)))


class Look(NamedTuple):
    """How an option is drawn."""

    colour: str
    marker: str
    dashes: Any = "-"


def look_of(technology: str) -> Look:
    """A technology's colour and marker."""
    return Look(*_TECHNOLOGIES.get(technology, (WATER, "o")))


def looks_of(technologies: Iterable[str]) -> list[Look]:
    """The looks of several options. Those that share a technology differ in their dashes."""
    seen: Counter[str] = Counter()
    looks = []
    for technology in technologies:
        looks.append(look_of(technology)._replace(dashes=_DASHES[seen[technology] % len(_DASHES)]))
        seen[technology] += 1
    return looks


def tint(colour: str, strength: float = 0.35) -> str:
    """A colour mixed with white."""
    return "#" + "".join(
        f"{round(255 - strength * (255 - part)):02x}" for part in bytes.fromhex(colour[1:])
    )

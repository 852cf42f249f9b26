"""The technology that an option names."""

from __future__ import annotations

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.project.option import COSTING_KEYS, Option
from waterlift.technologies.animal import Animal
from waterlift.technologies.base import Technology
from waterlift.technologies.battery import BatterySolar
from waterlift.technologies.direct import DirectSolar
from waterlift.technologies.fuel import Fuel
from waterlift.technologies.grid import Grid
from waterlift.technologies.hand import Hand
from waterlift.technologies.hybrid import Hybrid
from waterlift.technologies.situation import Situation
from waterlift.technologies.solar import Solar
from waterlift.technologies.wind import Wind

_COMMON_KEYS = COSTING_KEYS | {"boreholes", "tank", "availability", "field"}
_TECHNOLOGIES: dict[str, type[Technology]] = {
    "solar": Solar,
    "wind": Wind,
    "fuel": Fuel,
    "grid": Grid,
    "hand": Hand,
    "animal": Animal,
    "hybrid": Hybrid,
}


def technology_for(situation: Situation, option: Option, book: Book) -> Technology:
    """An option's technology. A key that it would not read is refused."""
    kind, direct = _TECHNOLOGIES[option.technology], option.controller.coupling == "direct"
    if kind is Solar:
        kind = BatterySolar if option.battery else DirectSolar if direct else Solar
    technology = kind(situation, option, book)
    unread = sorted(option.model_fields_set - _COMMON_KEYS - technology.keys)
    if direct and kind is not DirectSolar:
        unread.append("controller.coupling")
    if unread:
        raise InputError(
            f"`{unread[0]}` has no meaning for this {option.technology} option",
            "Remove it, or change the technology",
            place=unread[0],
        )
    return technology

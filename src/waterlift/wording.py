"""Numbers and lists as they stand in sentences and tables."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache


@lru_cache(maxsize=4096)
def figure(value: float, digits: int = 3) -> str:
    """A number to a few significant digits, with thousands marks and no exponent."""
    if not value:
        return "0"
    places = min(digits - 1 - math.floor(math.log10(abs(value))), 9)
    text = f"{round(value, places):,.{max(places, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def percent(share: float) -> str:
    """A share of demand, rounded down so that a shortfall is never shown as the whole."""
    return f"{math.floor(share * 1000 + 1e-6) / 10:g} %"


def power(watts: float, suffix: str = "W") -> str:
    """A power in W or kW."""
    return f"{figure(watts)} {suffix}" if watts < 1000 else f"{figure(watts / 1000)} k{suffix}"


def listed(words: Sequence[str]) -> str:
    """Words joined as in "a, b and c"."""
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def money(amount: float) -> str:
    """A sum in whole units, or with cents if it is small."""
    return f"{amount:,.0f}" if abs(amount) >= 20 or amount == round(amount) else f"{amount:,.2f}"


def setting(value: object, unit: str = "") -> str:
    """The value of a default, which may be a word or a table."""
    if isinstance(value, list | tuple | dict):
        return "(a table)"
    return f"{figure(value, 4) if isinstance(value, int | float) else value} {unit}".strip()


def counted(count: float, one: str, many: str = "") -> str:
    """A count with its noun."""
    return f"{count:,.0f} {one if count == 1 else many or one + 's'}"


def yearly_use(amounts: Mapping[str, float]) -> list[str]:
    """A year's fuel, electricity and work, each in a few words."""
    words = {
        "fuel_l": "L of fuel",
        "electricity_kwh": "kWh of electricity",
        "human_work_h": "hours of people's work",
        "queuing_h": "hours of queuing",
        "animal_work_h": "hours of animals' work",
    }
    return [f"{figure(amounts[key])} {text}" for key, text in words.items() if key in amounts]

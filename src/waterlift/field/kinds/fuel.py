"""Tests of an engine pump, or of a generator with its pump."""

from __future__ import annotations

from waterlift.constants import JOULES_PER_KWH
from waterlift.errors import InputError, excerpt, suggest
from waterlift.field.kind import Figures, Kind, Test, Yardstick
from waterlift.field.kinds.grid import LONG_COLUMNS, SHORT_COLUMNS, pump_curves
from waterlift.field.periods import Periods, Sums

_FUELS = {
    **dict.fromkeys(("diesel", "diesel oil", "gasoil", "gas oil"), "diesel"),
    **dict.fromkeys(("petrol", "gasoline"), "petrol"),
    **dict.fromkeys(("kerosene", "paraffin"), "kerosene"),
}


def _energy(test: Test, periods: Periods) -> Periods:
    word = test.sheet.words.get("fuel", "").lower()
    if not word:
        raise InputError(
            "The sheet does not name the fuel",
            'Add a row above the table with "Fuel" and diesel, petrol or kerosene',
        )
    if word not in _FUELS:
        raise InputError(f"{excerpt(word)} is not a known fuel", suggest(word, _FUELS))
    content = test.book[f"fuel.{_FUELS[word]}_energy"] * 1000 * JOULES_PER_KWH
    energy = periods.amounts["fuel"] * content
    return periods.add(input=energy, ceiling=energy * test.book.get("field.ceiling")["fuel"])


def _figures(sums: Sums) -> Figures:
    return {
        "fuel_l": 1000 * sums["fuel"],
        "fuel_l_h": 1000 * 3600 * sums.ratio("fuel", "seconds"),
        "fuel_l_m3": 1000 * sums.ratio("fuel", "water"),
    }


KIND = Kind(
    name="fuel",
    title="an engine pump",
    driver="fuel",
    energy=_energy,
    figures=_figures,
    yardstick=lambda test: Yardstick("efficiency", "field.normal_fuel"),
    causes=(
        "An engine that is badly tuned, or far too large for the pump",
        "A worn pump",
        "Fuel that leaks or is used elsewhere",
    ),
    extras=pump_curves,
    measured=lambda test: {"efficiency": "efficiency"},
    columns={"short": ("fuel_l_h", *SHORT_COLUMNS), "long": ("hours", "fuel_l", *LONG_COLUMNS)},
    scatter=0.05,
)

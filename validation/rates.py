"""Discount rates from the World Bank's own file, against pandas reading the same file."""

from pathlib import Path

import pandas as pd

from validation.check import Check
from waterlift.errors import InputError
from waterlift.files.world_bank import read_rate

_THIS_YEAR = 2026


def checks(reference: Path) -> list[Check]:
    path = reference / "rates" / "world-bank-real-interest.csv"
    table = pd.read_csv(path, skiprows=4, index_col="Country Name", keep_default_na=False)
    percents = table.filter(regex=r"^\d{4}$").apply(pd.to_numeric, errors="coerce")
    errors = []
    wrong = 0
    for country, row in percents.iterrows():
        last = row.dropna().tail(5)
        try:
            found = read_rate(path, str(country), _THIS_YEAR)
        except InputError:
            wrong += not last.empty
            continue
        wrong += found.years != tuple(map(int, last.index))
        errors.append(abs(100 * found.rate - last.mean()))
    return [
        Check(
            "Discount rate of a country",
            "World Bank real interest rates, averaged with pandas",
            float(max(errors)),
            1e-9,
            "percentage points",
            f"The largest difference over the {len(errors)} countries that have values",
        ),
        Check(
            "Years behind a country's discount rate",
            "World Bank real interest rates, read with pandas",
            wrong,
            0,
            "countries",
            f"Rows, of {len(percents)}, with other years, or refused though they have values",
        ),
    ]

"""A country's real interest rate as a discount rate."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

from waterlift.errors import InputError

VALUES_AVERAGED = 5
OLD_AFTER_YEARS = 5
EXTREME_RATE = 0.15
WIDE_SPREAD = 0.20


@dataclass(frozen=True)
class CountryRate:
    """The mean of a country's last real interest rates, as a fraction, and the years averaged."""

    country: str
    rate: float
    years: tuple[int, ...]
    warnings: tuple[str, ...] = ()

    @property
    def period(self) -> str:
        """The years in words: "2019–2023", or a list of them if they have gaps."""
        return _period(self.years)


def country_rate(country: str, rates: Mapping[int, float], this_year: int) -> CountryRate:
    """The mean of the last five of a country's rates, which are fractions by year."""
    years = tuple(sorted(rates)[-VALUES_AVERAGED:])
    if not years:
        raise InputError(
            f"The World Bank has no real interest rate for {country}",
            'Give the rate yourself, like discount_rate = "6 %": a bank\'s lending rate '
            "less inflation, or the rate that your donor sets",
        )
    values = [rates[year] for year in years]
    mean = fmean(values)
    warnings = _warnings(country, years, values, this_year)
    if not -1 < mean < 1:
        raise InputError(
            f"The real interest rate of {country} in {_period(years)} averages "
            f"{100 * mean:.4g} %, which cannot serve as a discount rate",
            'Give the rate yourself, like discount_rate = "6 %"',
        )
    return CountryRate(country, mean, years, tuple(warnings))


def _warnings(
    country: str, years: tuple[int, ...], values: list[float], this_year: int
) -> list[str]:
    mean = fmean(values)
    rate = f"The real interest rate of {country}"
    warnings = []
    if this_year - years[-1] > OLD_AFTER_YEARS:
        warnings.append(
            f"{rate} is old: the World Bank's last value is for {years[-1]}. "
            "Check it against today's lending rate less inflation."
        )
    if len(years) < VALUES_AVERAGED:
        warnings.append(
            f"{rate} rests on {_period(years)} alone, not on the usual {VALUES_AVERAGED} years."
        )
    if mean < 0:
        warnings.append(
            f"{rate} is negative ({100 * mean:.2f} %), so later costs weigh more than today's, "
            "which favours options that are cheap to run. Try a positive rate as well."
        )
    elif mean > EXTREME_RATE:
        warnings.append(
            f"{rate} is very high ({100 * mean:.2f} %), so later costs weigh little, "
            "which favours options that are cheap to buy. Try a lower rate as well."
        )
    if max(values) - min(values) > WIDE_SPREAD:
        warnings.append(
            f"{rate} swung between {100 * min(values):.0f} % and {100 * max(values):.0f} % "
            f"in {_period(years)}, so its mean is a poor guide."
        )
    return warnings


def _period(years: tuple[int, ...]) -> str:
    if len(years) > 1 and years[-1] - years[0] == len(years) - 1:
        return f"{years[0]}–{years[-1]}"
    return ", ".join(map(str, years))

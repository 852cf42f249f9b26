"""The terms of a costing, and the two views that it is made in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from waterlift.defaults import Book, catalogue
from waterlift.economics.lines import Line
from waterlift.errors import InputError
from waterlift.project.costs import RateSource
from waterlift.project.overrides import PRICES
from waterlift.project.study import Study
from waterlift.wording import figure

DEFAULTS_CURRENCY = "USD"
_ODD = 15  # times the default, or a share of it, at which a stated price is doubted
_DOLLARS = ("USD", "US$", "$", "DOLLAR", "DOLLARS", "US DOLLARS")


@dataclass(frozen=True)
class Terms:
    """Rates and conventions that every option shares."""

    currency: str
    exchange_rate: float | None
    """Units of the currency to one of the defaults'; None if it is not known."""
    years: int
    discount_rate: float
    economic_discount_rate: float
    shadow_exchange: float
    shadow_labour: float
    tax_rate: float
    exact_timing: bool
    salvage: bool
    discount_water: bool
    warnings: tuple[str, ...] = ()

    def is_in(self, currency: str) -> bool:
        """Whether a currency's name means the project's."""
        names = {self.currency.upper(), currency.strip().upper()}
        return len(names) == 1 or names <= set(_DOLLARS)

    def economic_factor(self, line: Line) -> float:
        """A line's economic price over its financial one."""
        if line.economic_factor is not None:
            return line.economic_factor
        shadow = (
            line.imported * self.shadow_exchange
            + line.unskilled * self.shadow_labour
            + (1 - line.imported - line.unskilled)
        )
        return shadow / (1 + self.tax_rate) if line.taxed else shadow

    def price(self, book: Book, name: str) -> float:
        """A unit price in the project's currency: the user's, or the default converted."""
        key = f"prices.{name}"
        if not book[key] or book.origin(key) != "default":
            return book[key]
        return book[key] * self.dollar(f"the default price `{name}`")

    def dollar(self, needed_for: str) -> float:
        """One US dollar in the project's currency."""
        if self.exchange_rate is None:
            raise InputError(
                f"The project is in {self.currency}, but {needed_for} is in US dollars",
                f"Add exchange_rate = the {self.currency} to one dollar, or state every price",
                place="economics.currency",
            )
        return self.exchange_rate


def terms_of(study: Study, book: Book) -> Terms:
    """A study's terms, with defaults for those that it leaves out."""
    stated = study.project.economics
    currency = stated.currency or DEFAULTS_CURRENCY
    in_dollars = currency.upper() in _DOLLARS
    if in_dollars and stated.exchange_rate not in (None, 1):
        raise InputError(
            "An exchange rate is given, but the project is in US dollars",
            'Name the currency, as in currency = "KES"',
            place="economics.exchange_rate",
        )
    rate, warnings = _real_rate(study, book)
    exchange_rate = 1.0 if in_dollars else stated.exchange_rate
    economic_rate = stated.economic_discount_rate
    return Terms(
        currency=currency,
        exchange_rate=exchange_rate,
        years=book.pick("economics.years", stated.years),
        discount_rate=rate,
        economic_discount_rate=rate if economic_rate is None else economic_rate,
        shadow_exchange=book.pick("economics.shadow_exchange", stated.shadow_exchange),
        shadow_labour=book.pick("economics.shadow_labour", stated.shadow_labour),
        tax_rate=book.pick("economics.tax_rate", stated.tax_rate),
        exact_timing=stated.timing == "exact",
        salvage=stated.salvage == "linear",
        discount_water=stated.discount_water,
        warnings=(*warnings, *_odd_prices(study, currency, exchange_rate)),
    )


def _odd_prices(study: Study, currency: str, exchange_rate: float | None) -> Iterator[str]:
    for key, price in study.given.items():
        entry = catalogue()[key]
        usual = entry.value * exchange_rate if exchange_rate and key.startswith(PRICES) else 0
        if price and usual and not usual / _ODD < price < usual * _ODD:
            unit = entry.unit.replace(DEFAULTS_CURRENCY, currency)
            yield (
                f"The price `{key.removeprefix(PRICES)}` is {figure(price)} {unit}, and the "
                f"default {figure(usual)}. Check its unit and the project's currency."
            )


def _real_rate(study: Study, book: Book) -> tuple[float, tuple[str, ...]]:
    stated = study.project.economics.discount_rate
    warnings: tuple[str, ...] = ()
    if not isinstance(stated, RateSource):
        rate = book.pick("economics.discount_rate", stated)
    elif stated.nominal is not None and stated.inflation is not None:
        rate = book.pick("economics.discount_rate", stated.nominal - stated.inflation)
    else:
        found = study.content("rate", stated.file or "", stated.country or "")
        rate = book.pick("economics.discount_rate", found.rate)
        note = (
            f"The discount rate, {rate * 100:.2f} %, is the mean of the World Bank's real "
            f"interest rates for {found.country} in {found.period}."
        )
        if not -0.5 <= rate <= 1:
            raise InputError(note, "It is too extreme to use; state a rate", place="economics")
        return rate, (note, *found.warnings)
    if rate < 0:
        warnings = ("The discount rate is negative, so later costs weigh more than today's.",)
    return rate, warnings

"""The tables that describe money: the terms of the costing, and cost lines."""

from __future__ import annotations

from typing import Annotated, Any, Self

from pydantic import Field, StrictBool, model_validator

from waterlift.errors import InputError
from waterlift.project.fields import (
    FileName,
    Fraction,
    Interval,
    Money,
    Number,
    Rate,
    Reader,
    Share,
    Text,
    Word,
    Words,
)
from waterlift.project.table import Model

Factor = Annotated[float, Number(0, 100)]
_RATE = Fraction(-0.5, 1.0, rate=True)


class RateSource(Model):
    """A real rate worked out from a nominal one, or read from the World Bank's file."""

    nominal: Rate | None = None
    """The nominal interest rate."""
    inflation: Rate | None = None
    """Inflation, which is taken off the nominal rate."""
    file: FileName | None = None
    """The World Bank's file of real interest rates."""
    country: Text | None = None
    """The country's name or ISO code."""

    @model_validator(mode="after")
    def _a_pair(self) -> Self:
        if self.model_fields_set not in ({"nominal", "inflation"}, {"file", "country"}):
            raise InputError(
                "The rate is not fully described",
                "Give `nominal` and `inflation`, or `file` and `country`",
            )
        if self.nominal is not None and self.inflation is not None:
            _RATE.read(f"{(self.nominal - self.inflation) * 100:f} %")
        return self


class _DiscountRate(Reader):
    def read(self, value: object) -> float | RateSource:
        return RateSource.model_validate(value) if isinstance(value, dict) else _RATE.read(value)

    def schema(self) -> dict[str, Any]:
        return {"anyOf": [_RATE.schema(), RateSource.model_json_schema()], "x-unit": "%"}


class Economics(Model):
    """The terms on which every option is costed. Prices and rates are real."""

    currency: Annotated[str, Words(12)] | None = None
    """The currency of every price in the project."""
    exchange_rate: Annotated[float, Number(1e-6, 1e9)] | None = None
    """Units of that currency to one US dollar; it converts the default prices."""
    years: Annotated[int, Number(1, 100, whole=True, suffix=" ?(?:yrs?|years?)?")] | None = None
    """The project's life."""
    discount_rate: Annotated[float | RateSource, _DiscountRate()] | None = None
    """A real rate; or `{ nominal, inflation }`; or `{ file, country }` for the World Bank's."""
    economic_discount_rate: Rate | None = None
    """The rate of the economic view, if it differs."""
    shadow_exchange: Factor | None = None
    """What imports cost the country for each unit paid."""
    shadow_labour: Factor | None = None
    """What unskilled labour costs the country for each unit paid."""
    tax_rate: Annotated[float, Fraction(0, 1, rate=True)] | None = None
    """The tax that taxed prices include."""
    timing: Annotated[str, Word("year_end", "exact")] = "year_end"
    """Whether a payment is discounted from the end of its year or from its exact time."""
    salvage: Annotated[str, Word("none", "linear")] = "none"
    """`linear` credits the unused share of each life at the end."""
    discount_water: StrictBool = False
    """Whether the unit cost is levelised, with each year's water discounted."""


class CostLine(Model):
    """What capital and recurrent lines share."""

    name: Text
    """With the name of a line that waterlift would price, it takes that line's place."""
    cost: Money
    """At today's prices."""
    imported: Share = 0.0
    """The share of the cost that is imported; `true` is all."""
    unskilled: Share = 0.0
    """The share of the cost that is unskilled labour; `true` is all."""
    taxed: StrictBool = False
    """Whether the price includes the tax."""
    economic_factor: Factor | None = None
    """Economic over financial price, in place of the three above."""
    escalation: Rate = 0.0
    """Real yearly rise of the price."""
    replaces: Annotated[tuple[str, ...], Words(many=True)] = ()
    """The names of waterlift's lines that this lump sum covers, or "all"."""

    @model_validator(mode="after")
    def _shares_fit(self) -> Self:
        if self.imported + self.unskilled > 1 + 1e-9:
            raise InputError(
                "The imported and unskilled shares add up to more than the whole cost",
                "Lower one of them",
                place="unskilled",
            )
        return self


class CapitalLine(CostLine):
    """Something bought at the start."""

    life: Interval | None = None
    """Years, or hours of running; it is bought again at the end of each life."""
    replacement_cost: Money | None = None
    """The price when it is bought again."""
    scrap: Money = 0.0
    """What the old one fetches."""


class RecurrentLine(CostLine):
    """Something paid again and again."""

    every: Interval | None = None
    """Years, or hours of running, between payments; one year if left out."""
    years: (
        Annotated[tuple[Annotated[float, Number(0, 200)], ...], Field(max_length=1000)] | None
    ) = None
    """The years in which it is paid, in place of `every`."""
    restarts_with: Text | None = None
    """The capital line whose renewal resets this clock; nothing is due at the renewal itself."""

    @model_validator(mode="after")
    def _one_clock(self) -> Self:
        if self.years is not None and (self.every or self.restarts_with):
            raise InputError(
                "`years` cannot be used with `every` or `restarts_with`", "Keep one", place="years"
            )
        return self

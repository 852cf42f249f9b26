"""The table that says how well a project's inputs are known."""

from __future__ import annotations

from typing import Annotated, Any, Self

from pydantic import Field, StrictBool, model_validator

from waterlift.errors import InputError
from waterlift.project.fields import Fraction, Reader, Text, Word
from waterlift.project.table import Model


class _AsTyped(Reader):
    """A value that is read later, as its own key would read it."""

    def read(self, value: object) -> float | str:
        if isinstance(value, bool) or not isinstance(value, int | float | str):
            raise InputError("This is not one value", 'Write it like 1.4, "6 %" or "30 m"')
        return value

    def schema(self) -> dict[str, Any]:
        return {"type": ["number", "string"]}


Typed = Annotated[float | str, _AsTyped()]


class InputRange(Model):
    """The values that one input may turn out to have."""

    key: Text
    """The input, such as "prices.diesel" or "source.static_level"."""
    low: Typed | None = None
    """Its least value, written as the input is; the P10 of a normal or lognormal distribution."""
    high: Typed | None = None
    """Its greatest value; the P90 of a normal or lognormal distribution."""
    spread: Annotated[float, Fraction()] | None = None
    """In place of `low` and `high`: this share either side of the project's value. 0 fixes it."""
    likely: Typed | None = None
    """The peak of a triangular distribution; the project's value, if left out."""
    distribution: Annotated[str, Word("triangular", "uniform", "normal", "lognormal")] = (
        "triangular"
    )
    """How the values are spread."""

    @model_validator(mode="after")
    def _one_range(self) -> Self:
        if self.model_fields_set & {"low", "high", "spread"} not in ({"low", "high"}, {"spread"}):
            raise InputError(
                "The range is not described in one way",
                'Give both `low` and `high`, or else only a `spread` such as "20 %"',
            )
        if self.likely is not None and self.distribution != "triangular":
            raise InputError(
                f"A {self.distribution} distribution has no `likely`", "Remove it", place="likely"
            )
        return self


class Unknowns(Model):
    """What `sensitivity` and `uncertainty` vary."""

    inputs: Annotated[tuple[InputRange, ...], Field(max_length=50)] = ()
    """Ranges, each in place of any default one."""
    default_ranges: StrictBool = True
    """Whether the inputs that are not listed vary over their default ranges."""
    weather_years: StrictBool = True
    """Whether the weather differs from draw to draw."""
    breakdowns: StrictBool = True
    """Whether systems break down at random."""

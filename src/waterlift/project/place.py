"""The tables that describe a place: its site, demand, source and delivery."""

from __future__ import annotations

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from waterlift.errors import InputError
from waterlift.project.fields import (
    Coordinate,
    Depth,
    Efficiency,
    FileName,
    Flow,
    Fraction,
    Monthly,
    Number,
    Quantity,
    Reader,
    Text,
    Volume,
    Word,
)
from waterlift.project.table import Model

_IRRADIATION = Quantity("kWh/m2/day", "5.5 kWh/m2/day", 0, 12, alike="kWh/m2")
_DAILY = Quantity("m3/day", "15 m3", 0, 1e6, alike="m3")
Animals = Annotated[float, Number(0, 1e7)]


class Site(Model):
    """Where the place is, and its weather."""

    name: Text | None = None
    """Shown on results."""
    latitude: Annotated[float, Coordinate("latitude")] | None = None
    """Degrees north; south is negative."""
    longitude: Annotated[float, Coordinate("longitude")] | None = None
    """Degrees east; west is negative."""
    altitude: Annotated[float, Quantity("m", "1200 m", -500, 6000)] | None = None
    """Height above the sea."""
    weather: FileName | None = None
    """A weather file. Means stated beside it fill in or rescale what it holds."""
    irradiation: Annotated[tuple[float, ...], Monthly(_IRRADIATION)] | None = None
    """Mean daily sunshine on level ground: one value or twelve."""
    temperature: (
        Annotated[tuple[float, ...], Monthly(Quantity("degC", "25 degC", -60, 55))] | None
    ) = None
    """Mean air temperature: one value or twelve."""
    wind_speed: Annotated[tuple[float, ...], Monthly(Quantity("m/s", "4 m/s", 0, 25))] | None = None
    """Mean wind speed: one value or twelve."""
    wind_height: Annotated[float, Quantity("m", "10 m", 1, 200)] | None = None
    """The height at which the wind was measured."""
    grid_distance: Annotated[float, Quantity("m", "2 km", 0, 1e6)] | None = None
    """Distance to the power line. Without it the grid is not tried."""
    grid_outages: Annotated[float, Quantity("h/day", "2 h/day", 0, 23, alike="h")] | None = None
    """Mean hours a day without power."""


class Livestock(Model):
    """Numbers of animals that drink from the scheme."""

    cattle: Animals = 0
    """Head of cattle."""
    camels: Animals = 0
    """Head of camels."""
    horses: Animals = 0
    """Head of horses."""
    donkeys: Animals = 0
    """Head of donkeys and mules."""
    sheep: Animals = 0
    """Head of sheep."""
    goats: Animals = 0
    """Head of goats."""
    pigs: Animals = 0
    """Head of pigs."""
    poultry: Animals = 0
    """Number of birds."""


class Irrigation(Model):
    """Land that the scheme waters."""

    area: Annotated[float, Quantity("m2", "0.5 ha", 0, 1e9)]
    """The irrigated area."""
    need: (
        Annotated[tuple[float, ...], Monthly(Quantity("mm/day", "5 mm/day", 0, 30, alike="mm"))]
        | None
    ) = None
    """What the crop needs beyond rain: one value or twelve."""
    efficiency: Efficiency | None = None
    """The share of the water applied that reaches the crop."""


class _Profile(Reader):
    names = Word("village", "daytime", "flat")

    def read(self, value: object) -> str | tuple[float, ...]:
        if not isinstance(value, list | tuple):
            return self.names.read(value)
        weights = tuple(Number().read(item) for item in value)
        if len(weights) != 24 or not any(weights):
            raise InputError("A profile needs 24 weights, not all zero", "Start at midnight")
        return weights

    def schema(self) -> dict[str, Any]:
        hours = {"type": "array", "items": {"type": "number"}, "minItems": 24, "maxItems": 24}
        return {"anyOf": [self.names.schema(), hours]}


class Demand(Model):
    """Who needs water, and how surely."""

    daily: Annotated[tuple[float, ...], Monthly(_DAILY)] | None = None
    """The whole daily volume: one value or twelve. Or leave it out and count the users."""
    people: Annotated[float, Number(0, 1e8)] | None = None
    """People served."""
    per_person: (
        Annotated[float, Quantity("L/day", "20 L/person/day", 0.1, 2000, "L", per_head=True)] | None
    ) = None
    """Water for each person."""
    livestock: Livestock | None = None
    irrigation: Irrigation | None = None
    losses: Annotated[float, Fraction(0, 0.9)] | None = None
    """The share of the water supplied that leaks or is spilt; it is added to the demand."""
    profile: Annotated[str | tuple[float, ...], _Profile()] | None = None
    """When in the day water is drawn: a name, or 24 weights from midnight."""
    growth: Annotated[float, Fraction(0, 0.25)] | None = None
    """Yearly growth of the demand."""
    reliability: Annotated[float, Fraction(0.05, 1)] | None = None
    """The share of the demand to be met in every month of every year."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.daily is None and self.people is None and not (self.livestock or self.irrigation):
            raise InputError(
                "No demand is stated", 'Give daily = "15 m3", or people, livestock or irrigation'
            )
        for key in ("per_person", "livestock", "irrigation"):
            if self.daily is not None and getattr(self, key) is not None:
                raise InputError(
                    f"`daily` is the whole demand, so `{key}` would be left out",
                    "Keep one of the two",
                    place=key,
                )
        if self.people and self.people < 10 and self.people % 1:
            raise InputError(
                f"{self.people:g} is not a number of people",
                f"If the point marks thousands, write {self.people * 1000:.0f}",
                place="people",
            )
        if self.per_person is not None and self.people is None:
            raise InputError("`per_person` needs a number of people", "Add people = 500")
        return self


class Drawdown(Model):
    """The coefficients of a step test: drawdown = b·Q + c·Q²."""

    b: Annotated[float, Quantity("m/(m3/h)", "0.5 m/(m3/h)", 0, 1e4, si=3600)] = 0.0
    """Aquifer loss."""
    c: Annotated[float, Quantity("m/(m3/h)^2", "0.02 m/(m3/h)^2", 0, 1e4, si=3600**2)] = 0.0
    """Well loss."""


class Source(Model):
    """The borehole or well. Depths are below the ground."""

    static_level: Annotated[tuple[float, ...], Monthly(Quantity("m", "13 m", 0, 2000))]
    """Depth of the water at rest: one value or twelve."""
    safe_yield: Flow | None = None
    """The greatest flow that may be drawn from one borehole."""
    specific_capacity: (
        Annotated[float, Quantity("m3/h/m", "2 m3/h/m", 1e-4, 1e5, si=1 / 3600)] | None
    ) = None
    """Flow for each metre of drawdown."""
    drawdown: Drawdown | None = None
    pump_depth: Depth | None = None
    """Depth of the pump's intake."""
    depth: Depth | None = None
    """Depth of the borehole."""
    boreholes: Annotated[int, Number(1, 100, whole=True)] = 1
    """How many such boreholes exist already."""
    water_temperature: Annotated[float, Quantity("degC", "25 degC", 0, 80)] | None = None
    """Temperature of the water."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.specific_capacity is not None and self.drawdown is not None:
            raise InputError(
                "Both `specific_capacity` and `drawdown` are given", "Keep one", place="drawdown"
            )
        level = max(self.static_level)
        if self.pump_depth is not None and level >= self.pump_depth:
            raise InputError(
                f"The water level, {level:g} m down, is not above the pump at "
                f"{self.pump_depth:g} m",
                "Set the pump deeper (`pump_depth`), or check the level",
                place="static_level",
            )
        if self.depth is not None and level >= self.depth:
            raise InputError(
                f"The water level, {level:g} m down, is not above the bottom of the borehole at "
                f"{self.depth:g} m",
                "Check `depth` and the level",
                place="static_level",
            )
        if self.depth is not None and (self.pump_depth or 0) > self.depth:
            raise InputError(
                f"The pump, at {self.pump_depth:g} m, is below the bottom of the borehole at "
                f"{self.depth:g} m",
                "Check both depths",
                place="pump_depth",
            )
        return self


class PipeRun(Model):
    """A length of pipe between the pump and the tank. With no size, one is chosen."""

    length: Annotated[float, Quantity("m", "100 m", 0, 2e5)]
    """Its length, the part down the borehole included."""
    diameter: Annotated[float, Quantity("mm", "50 mm", 5, 3000, si=1e-3)] | None = None
    """The bore."""
    nominal: Annotated[float, Quantity("mm", "63 mm", 5, 3000, si=1e-3)] | None = None
    """The size that it is sold by, in place of the bore."""
    pressure_class: Annotated[float, Quantity("bar", "10 bar", 1, 100)] | None = None
    """Its pressure class; PN 10 is 10 bar."""
    material: Text | None = None
    """Plastic (polyethylene), PVC, steel, galvanised, iron or concrete."""
    roughness: Annotated[float, Quantity("mm", "0.15 mm", 0, 20, si=1e-3)] | None = None
    """The wall's roughness, in place of the material's."""
    fittings: Annotated[float, Number(0, 999)] = 0.0
    """The sum of the loss coefficients K of its bends and valves."""

    @model_validator(mode="before")
    @classmethod
    def _pn_is_bar(cls, table: Any) -> Any:
        rating = table.get("pressure_class") if isinstance(table, dict) else None
        if isinstance(rating, str) and rating.strip().upper().startswith("PN"):
            return {**table, "pressure_class": f"{rating.strip()[2:]} bar"}
        return table

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if self.diameter is not None and self.nominal is not None:
            raise InputError("Both `diameter` and `nominal` are given", "Keep one", place="nominal")
        return self


class Delivery(Model):
    """Where the water goes."""

    height: Annotated[float, Quantity("m", "5 m", 0, 2000)] | None = None
    """Height of the tank's inlet above the ground at the borehole."""
    pressure: Annotated[float, Quantity("head", "1 bar", 0, 1000)] = 0.0
    """Pressure wanted at the outlet."""
    distance: Annotated[float, Quantity("m", "200 m", 0, 2e5)] | None = None
    """From the borehole to the tank; used when no pipes are listed."""
    tank: Volume | None = None
    """The tank's volume. Left out, it is sized for each option."""
    pipes: Annotated[tuple[PipeRun, ...], Field(max_length=50)] | None = None
    """All the pipes from pump to tank. Left out, a rising main is sized; `[]` means no friction."""

    @model_validator(mode="after")
    def _one_length(self) -> Self:
        if self.distance is not None and self.pipes is not None:
            raise InputError(
                "`distance` would be left out, since `pipes` give the whole length",
                "Keep one of the two",
                place="distance",
            )
        return self

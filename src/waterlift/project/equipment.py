"""The tables that describe an option's equipment. Sizes are for one borehole."""

from __future__ import annotations

from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, StrictBool, model_validator

from waterlift import units
from waterlift.errors import InputError
from waterlift.project.fields import (
    Efficiency,
    FileNames,
    Flow,
    Fraction,
    Money,
    Number,
    Power,
    Quantity,
    Reader,
    Speed,
    Text,
    Voltage,
    Word,
    is_apparent,
)
from waterlift.project.table import Model

_DEGREES = " ?(?:°|º|deg|degrees?)?"
Count = Annotated[int, Number(1, 1e6, whole=True)]
Hour = Annotated[int, Number(0, 24, whole=True, suffix="(?::00| ?h)?")]


class PumpSpec(Model):
    """An electric or engine-driven pump: a maker's, or a generic one fitted to a duty point."""

    curves: FileNames | None = None
    """A maker's table, a folder of them or a list; the best is chosen."""
    kind: Annotated[str, Word("centrifugal", "displacement")] | None = None
    """The kind of generic pump."""
    flow: Flow | None = None
    """The generic pump's flow at full speed."""
    head: Annotated[float, Quantity("head", "40 m", 0.1, 3000)] | None = None
    """The head at which it gives that flow; the system's, if left out."""
    efficiency: Efficiency | None = None
    """From wire to water, at that point."""
    voltage: Voltage | None = None
    """The generic DC motor's voltage there, for direct coupling."""
    surface: StrictBool = False
    """Whether it stands on the ground and sucks the water up."""

    @model_validator(mode="after")
    def _table_or_generic(self) -> Self:
        for key in ("kind", "flow", "head", "efficiency", "voltage"):
            if self.curves and getattr(self, key) is not None:
                raise InputError(
                    f"`{key}` describes a generic pump, but `curves` names a maker's table",
                    "Keep one of the two",
                    place=key,
                )
        if self.head is not None and self.flow is None:
            raise InputError("`head` needs the `flow` that goes with it", 'Add flow = "5 m3/h"')
        return self


class Controller(Model):
    """What stands between the array and the motor."""

    coupling: Annotated[str, Word("mppt", "direct")] = "mppt"
    """A controller that tracks the array's best point, or a plain wire."""
    efficiency: Efficiency | None = None
    """Of the controller or inverter."""
    min_voltage: Voltage | None = None
    """The least voltage at which it tracks."""
    max_voltage: Voltage | None = None
    """The greatest open-circuit voltage that it stands."""


class _Coefficient(Reader):
    def read(self, value: object) -> float:
        if isinstance(value, str):
            value = value.partition("/")[0]
        return Fraction(-0.02, 0).read(value)

    def schema(self) -> dict[str, Any]:
        return {"type": ["number", "string"], "examples": [-0.004, "-0.4 %/K"]}


class ArraySpec(Model):
    """The solar array."""

    power: Power | None = None
    """Its rated power."""
    module: Text | None = None
    """A module's name in the CEC list."""
    module_power: Annotated[float, Quantity("W", "400 W", 5, 1000)] | None = None
    """The rating of a generic module; the array is then a whole number of them."""
    modules: Count | None = None
    """The number of modules, in place of `power`."""
    series: Annotated[int, Number(1, 100, whole=True)] | None = None
    """Modules in each string."""
    tilt: Annotated[float, Number(0, 90, suffix=_DEGREES)] | None = None
    """Degrees from level."""
    azimuth: Annotated[float, Number(0, 360, suffix=_DEGREES)] | None = None
    """Degrees east of north; it faces the equator if left out."""
    tracking: Annotated[str, Word("fixed", "single_axis", "dual_axis")] = "fixed"
    """Whether it follows the sun."""
    sky: Annotated[str, Word("isotropic", "haydavies", "perez")] | None = None
    """The model of diffuse light."""
    albedo: Annotated[float, Fraction()] | None = None
    """The share of light that the ground reflects."""
    losses: Annotated[float, Fraction(0, 0.9)] | None = None
    """Dirt, mismatch, wiring and the like; not heat or ageing."""
    temperature_coefficient: Annotated[float, _Coefficient()] | None = None
    """Change of power for each degree of cell temperature."""
    ageing: Annotated[float, Fraction(0, 0.05)] | None = None
    """Power lost each year."""
    derating: Annotated[tuple[Efficiency, ...], Field(max_length=20)] | None = None
    """Hand formulas only: the factors that reduce the array's output."""
    margin: Annotated[float, Number(1, 5)] | None = None
    """Hand formulas only: the factor on the daily energy."""
    cable_length: Annotated[float, Quantity("m", "40 m", 0.1, 5000)] | None = None
    """Hand formulas only: the cable's length, one way."""

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        for first, second in (("power", "modules"), ("module", "module_power")):
            if getattr(self, first) and getattr(self, second):
                raise InputError(
                    f"Both `{first}` and `{second}` are given", "Keep one", place=second
                )
        if self.modules and not (self.module or self.module_power):
            raise InputError("`modules` needs their size", 'Add module_power = "400 W"')
        if self.modules and self.series and self.modules % self.series:
            raise InputError(
                f"{self.modules} modules do not make whole strings of {self.series}",
                "Change one of the two",
                place="series",
            )
        return self


class Capacity(NamedTuple):
    """A battery's size: watt-hours, or ampere-hours at its voltage."""

    amount: float
    in_ampere_hours: bool


class _CapacityReader(Reader):
    def read(self, value: object) -> Capacity:
        amount = Quantity("Wh", "5 kWh", 1, 1e8, alike="Ah").read(value)
        return Capacity(amount, units.scale(units.split(str(value))[1], "Wh") is None)

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": ["5 kWh", "300 Ah"], "x-unit": "Wh"}


class Battery(Model):
    """A battery between the array and the pump. An empty table asks for one to be sized."""

    capacity: Annotated[Capacity, _CapacityReader()] | None = None
    """In kWh, or in Ah with a `voltage`."""
    autonomy: Annotated[float, Quantity("day", "3 day", 0.01, 30)] | None = None
    """Days of pumping that it holds, in place of `capacity`."""
    voltage: Voltage | None = None
    """The bank's voltage."""
    efficiency: Efficiency | None = None
    """Energy out over energy in."""
    depth_of_discharge: Annotated[float, Fraction(0.05)] | None = None
    """The share of the capacity that may be used."""

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if self.capacity and self.autonomy:
            raise InputError("Both `capacity` and `autonomy` are given", "Keep one")
        if self.capacity and self.capacity.in_ampere_hours and not self.voltage:
            raise InputError("A capacity in Ah needs the bank's voltage", 'Add voltage = "24 V"')
        return self


class Rating(NamedTuple):
    """A generator's or engine's size: volt-amperes if it is apparent, or else watts."""

    amount: float
    apparent: bool


class _RatingReader(Reader):
    def read(self, value: object) -> Rating:
        amount = Quantity("VA", "20 kVA", 300, 1e7).read(value)
        return Rating(amount, is_apparent(str(value)))

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": ["20 kVA", "8 hp"], "x-unit": "kVA"}


class Engine(Model):
    """The generator or engine."""

    drive: Annotated[str, Word("generator", "direct")] | None = None
    """A generator with an electric pump, or an engine that turns the pump itself."""
    fuel: Annotated[str, Word("diesel", "petrol", "kerosene")] = "diesel"
    """What it burns."""
    rating: Annotated[Rating, _RatingReader()] | None = None
    """A generator's kVA or kW, or an engine's shaft power."""
    quality: Annotated[str, Word("good", "low")] = "good"
    """Sets the price, the life and the cost of overhauls."""
    consumption: Annotated[float, Quantity("L/h", "2.5 L/h", 0.01, 5000)] | None = None
    """Fuel used while pumping, if it is known."""


class TariffPeriod(Model):
    """Hours of the day with their own price; they may run past midnight."""

    start: Hour
    """The hour at which it starts, from 0 to 24."""
    end: Hour
    """The hour at which it ends."""
    price: Money
    """For each kWh."""


class Grid(Model):
    """The electricity contract."""

    tariff: Annotated[tuple[TariffPeriod, ...], Field(max_length=24)] = ()
    """Prices by time of day; other hours cost `prices.electricity`."""


class Rotor(Model):
    """A mechanical windpump."""

    diameter: Annotated[float, Quantity("m", "4 m", 0.5, 20)] | None = None
    """Of the rotor."""
    hub_height: Annotated[float, Quantity("m", "12 m", 2, 50)] | None = None
    """Above the ground."""
    design_speed: Speed | None = None
    """The wind in which rotor and pump match best."""
    start_speed: Speed | None = None
    """The wind that starts it."""
    stop_speed: Speed | None = None
    """The wind below which it stops."""
    furling_speed: Speed | None = None
    """The wind above which it turns away and stops."""
    efficiency: Annotated[float, Fraction(0.01, 0.59)] | None = None
    """Cp·η at the design speed."""


class Hand(Model):
    """Hand pumps."""

    pumps: Annotated[int, Number(1, 1000, whole=True)] | None = None
    """How many; each stands on a borehole of its own."""
    at_spout: StrictBool = False
    """Whether users fetch the water at the pump, even though `[delivery]` is stated."""


class Animals(Model):
    """Draught animals."""

    species: (
        Annotated[
            str,
            Word("donkey", "mule", "light_horse", "heavy_horse", "cow", "ox", "camel", "buffalo"),
        ]
        | None
    ) = None
    """Which animal."""
    team: Annotated[int, Number(1, 8, whole=True)] | None = None
    """Animals in harness at once."""
    shifts: Annotated[int, Number(1, 6, whole=True)] | None = None
    """Shifts a day, each worked by a fresh team."""

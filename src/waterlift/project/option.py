"""One way of getting the water, to be compared with the others."""

from __future__ import annotations

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from waterlift.errors import InputError
from waterlift.project.costs import CapitalLine, RecurrentLine
from waterlift.project.equipment import (
    Animals,
    ArraySpec,
    Battery,
    Controller,
    Engine,
    Grid,
    Hand,
    PumpSpec,
    Rotor,
)
from waterlift.project.fields import (
    FileName,
    FileNames,
    Fraction,
    Number,
    Quantity,
    Text,
    Volume,
    Word,
)
from waterlift.project.table import Model

TECHNOLOGIES = ("solar", "wind", "fuel", "grid", "hand", "animal", "hybrid")
COSTING_KEYS = frozenset(
    {"name", "technology", "output", "running", "capital", "recurrent"}
    | {"time_between_failures", "repair_time"}
)


class FieldRecords(Model):
    """Tests of the installed system, whose figures take the place of defaults."""

    sheets: FileNames = ()
    """Filled-in test sheets."""
    logbook: FileName | None = None
    """The logbook."""


class Option(Model):
    """A pumping system. A size that is left out is chosen by waterlift."""

    name: Text = ""
    """Shown on results; the technology, if left out."""
    technology: Annotated[str, Word(*TECHNOLOGIES)]
    """What drives the pump."""
    primary: Annotated[str, Word("solar", "wind")] = "solar"
    """A hybrid's first source of power."""
    backup: Annotated[str, Word("fuel", "grid")] = "fuel"
    """What makes up the rest in a hybrid."""
    reserve: Annotated[float, Fraction()] | None = None
    """The share of the tank that a back-up or battery keeps filled."""
    boreholes: Annotated[int, Number(1, 100, whole=True)] | None = None
    """Boreholes equipped alike and feeding one tank. Those that do not exist yet are costed."""
    tank: Volume | None = None
    """This option's tank, in place of the one in `[delivery]`."""
    pumping_time: Annotated[float, Quantity("h/day", "8 h/day", 0.1, 24, alike="h")] | None = None
    """The hours in which a generic pump gives a day's water; it sets the pump's flow."""
    availability: Annotated[float, Fraction(0.05)] | None = None
    """The share of the time that the system is not broken down."""
    time_between_failures: Annotated[float, Quantity("h", "180 day", 24, 1e7)] | None = None
    """The mean calendar time from a repair to the next breakdown, for `uncertainty`."""
    repair_time: Annotated[float, Quantity("h", "3 day", 1, 8760)] | None = None
    """The mean time without pumping after a breakdown."""
    pump: PumpSpec = PumpSpec.model_construct()
    controller: Controller = Controller.model_construct()
    array: ArraySpec = ArraySpec.model_construct()
    battery: Battery | None = None
    engine: Engine = Engine.model_construct()
    grid: Grid = Grid.model_construct()
    rotor: Rotor = Rotor.model_construct()
    hand: Hand = Hand.model_construct()
    animals: Animals = Animals.model_construct()
    field: FieldRecords | None = None
    output: Annotated[float, Quantity("m3/day", "70 m3/day", 0, 1e7, alike="m3")] | None = None
    """Water used. With it the option is costed as written, with no simulation or default price."""
    running: Annotated[float, Quantity("h/yr", "3650 h/yr", 0, 8784)] | None = None
    """Running hours of an option with a stated output."""
    capital: Annotated[tuple[CapitalLine, ...], Field(max_length=200)] = ()
    """What is bought at the start."""
    recurrent: Annotated[tuple[RecurrentLine, ...], Field(max_length=200)] = ()
    """What is paid again and again."""

    @property
    def drivers(self) -> tuple[str, ...]:
        """Its technology, and those that a hybrid is made of."""
        parts = (self.primary, self.backup) if self.technology == "hybrid" else ()
        return (self.technology, *parts)

    @model_validator(mode="before")
    @classmethod
    def _named(cls, table: Any) -> Any:
        if isinstance(table, dict) and "name" not in table:
            return {**table, "name": str(table.get("technology") or "option")[:50].capitalize()}
        return table

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.running is not None and self.output is None:
            raise InputError(
                "Running hours are stated, but without an `output` they are simulated",
                "State the output too, or remove `running`",
                place="running",
            )
        if self.pumping_time and (self.pump.flow or self.pump.curves):
            raise InputError(
                "`pumping_time` sets a generic pump's flow, but the pump is already described",
                "Remove one of the two",
                place="pumping_time",
            )
        if self.battery and self.controller.coupling == "direct":
            raise InputError(
                "A pump wired straight to its array has no battery",
                "Remove one of the two",
                place="battery",
            )
        return self

"""Sun or wind first; fuel or grid takes over when the tank falls to its reserve."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

from waterlift.arrays import Array
from waterlift.defaults import Book
from waterlift.economics.lines import Line
from waterlift.hydraulics.system import System
from waterlift.project.option import Option
from waterlift.simulation.balance import ALL_DAY, Balance, Supply
from waterlift.technologies.base import Choice, Ladder, Sizes, Technology, Use
from waterlift.technologies.firm import Firm
from waterlift.technologies.fuel import Fuel
from waterlift.technologies.grid import Grid
from waterlift.technologies.situation import Situation
from waterlift.technologies.solar import Solar
from waterlift.technologies.wind import Wind

_PRIMARIES: dict[str, type[Technology]] = {"solar": Solar, "wind": Wind}
_BACKUPS: dict[str, type[Firm]] = {"fuel": Fuel, "grid": Grid}


class Hybrid(Technology):
    """A solar pump is shared with its back-up. Beside a windpump, the back-up has its own."""

    firm = True
    clock = "the back-up"
    remedy = ""

    def __init__(self, situation: Situation, option: Option, book: Book) -> None:
        super().__init__(situation, option, book)
        self.primary = _PRIMARIES[option.primary](situation, option, book)
        self.backup = _BACKUPS[option.backup](situation, option, book)
        self.keys = self.primary.keys | self.backup.keys | {"primary", "backup", "reserve"}
        self.ages = self.primary.ages
        if isinstance(self.primary, Solar):
            self.primary.assisted = self.backup.on_drive = True
        # A field test's efficiency belongs to the part that was tested.
        tested = self.measured.technology
        for part, name in ((self.primary, option.primary), (self.backup, option.backup)):
            if tested != name:
                part.measured = replace(part.measured, efficiency=None)
        self._firm: tuple[object, Supply] | None = None

    @cached_property
    def _keep(self) -> Array:
        return ALL_DAY * self.book.pick("hybrid.reserve", self.option.reserve)

    def choices(self) -> list[Choice]:
        merged = {c.name: c for c in (*self.backup.choices(), *self.primary.choices())}
        if self.backup.on_drive and merged["pump"].reach:
            # The back-up fills every gap, so cost changes smoothly with the pump's size.
            merged["pump"] = merged["pump"]._replace(reach=(1, 3))
        if not self.backup.on_drive:
            merged["wind_pipe"] = Choice("wind_pipe", [0])
        return list(merged.values())

    def fit(self, chosen: Sizes) -> Sizes | None:
        first, second = self.primary.fit(chosen), self.backup.fit(chosen)
        return first and second and {**first, **second}

    def ladders(self, sizes: Sizes) -> list[Ladder]:
        return self.primary.ladders(sizes)

    def supply(self, sizes: Sizes, age: int) -> Supply:
        key = (self.backup.rig(sizes), sizes.get("rating"))
        if self._firm is None or self._firm[0] != key:
            self._firm = key, self.backup.supply(sizes, age)
        firm = self._firm[1]
        return Supply(self.primary.supply(sizes, age).free, firm.firm, self._keep, firm.price)

    def equipment(self, sizes: Sizes) -> list[Line]:
        lines = (*self.primary.equipment(sizes), *self.backup.equipment(sizes))
        return list({line.name: line for line in lines}.values())

    def common(self) -> list[Line]:
        return self.backup.common()

    def sized(self, sizes: Sizes, name: str, value: float) -> list[Line]:
        return self.primary.sized(sizes, name, value)

    def basis(self, sizes: Sizes, name: str, value: float) -> Hashable:
        return self.primary.basis(sizes, name, value)

    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        return self.backup.consumption(sizes, balance)

    def running(self, sizes: Sizes, use: Use) -> list[Line]:
        return self.backup.running(sizes, use)

    def duty(self, sizes: Sizes) -> tuple[float, System]:
        return self.backup.duty(sizes)

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        return self.primary.figures(sizes) | self.backup.figures(sizes)

    def summary(self, sizes: Sizes) -> str:
        parts = f"{self.primary.summary(sizes)}, {self.backup.summary(sizes)}".split(", ")
        return ", ".join(dict.fromkeys(parts))

    def limit(self, sizes: Sizes) -> str:
        return self.backup.limit(sizes)

    def logs(self, sizes: Sizes, line: Line) -> bool:
        if self.measured.technology not in (self.option.primary, self.option.backup):
            return True
        of_primary = any(line.name == own.name for own in self.primary.equipment(sizes))
        return of_primary == (self.measured.technology == self.option.primary)

    def nothing_fits(self) -> str:
        return self.backup.nothing_fits()

    def flow_against(self, sizes: Sizes, head: float, resource: float | None) -> float:
        part = self.backup if resource is None else self.primary
        return part.flow_against(sizes, head, resource)

    def efficiency(self, sizes: Sizes) -> float | None:
        return self.backup.efficiency(sizes)

    def energy(self, sizes: Sizes, age: int, balance: Balance) -> dict[str, Array]:
        return self.primary.energy(sizes, age, balance)

    def warnings(self, sizes: Sizes, use: Use) -> list[str]:
        return list(
            dict.fromkeys(self.primary.warnings(sizes, use) + self.backup.warnings(sizes, use))
        )

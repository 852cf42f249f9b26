"""A pump turned by draught animals, in shifts."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import DAYS_PER_YEAR
from waterlift.economics.lines import Line
from waterlift.simulation.balance import Balance, Supply, by_hour, window
from waterlift.technologies.base import Choice, Ladder, Sizes, Use
from waterlift.technologies.mains import main_for, pipe_choice
from waterlift.technologies.muscle import Muscle
from waterlift.wording import counted

_PLURALS = {"ox": "oxen", "buffalo": "buffalo"}


def _shifts(sizes: Sizes) -> int:
    return int(sizes["herd"] // sizes["team"])


class Animal(Muscle):
    """Its sizes are "main", "team" and "herd", the animals of all the shifts."""

    keys = frozenset({"animals"})
    depth_limit = "animal.depth_limit"

    @cached_property
    def _species(self) -> str:
        return self.book.pick("animal.species", self.option.animals.species)

    def _herd(self, count: float) -> str:
        return counted(count, self._species.replace("_", " "), _PLURALS.get(self._species, ""))

    def efficiency(self, sizes: Sizes) -> float:
        if self.measured.efficiency is not None:
            return self.book.pick("animal.efficiency", self.measured.efficiency, "measured")
        return self.book["animal.efficiency"]

    def effort(self, sizes: Sizes, head: Array) -> Array:
        team = sizes["team"]
        # A measured efficiency is that of the team as it pulled.
        lost = self.book["animal.team_loss"] * (team - 1) if self.measured.efficiency is None else 0
        watts = team * (1 - lost) * self.book[f"animal.{self._species}_power"]
        return np.full(head.shape, watts * self.efficiency(sizes))

    def choices(self) -> list[Choice]:
        self.refuse_too_deep("an animal pump")
        team, largest = self.option.animals.team, int(self.book["animal.largest_team"])
        teams = [team] if team else range(1, largest + 1)
        pipe = pipe_choice(self.situation)._replace(reach=(1, 2), together=True)
        return [Choice("team", teams, together=True), pipe]

    def fit(self, chosen: Sizes) -> Sizes | None:
        team = chosen["team"]
        main = main_for(self.situation, self.duty({"main": (), "team": team})[0], chosen["pipe"])
        return None if main is None else {"main": main, "team": team}

    def ladders(self, sizes: Sizes) -> list[Ladder]:
        stated, most = self.option.animals.shifts, int(self.book["animal.most_shifts"])
        shifts = [stated] if stated else range(1, most + 1)
        return [Ladder("herd", [sizes["team"] * count for count in shifts])]

    def supply(self, sizes: Sizes, age: int) -> Supply:
        day = window(self.book["animal.first_hour"], _shifts(sizes) * self.book["animal.shift"])
        return Supply(by_hour(self.flows(sizes), day, self.situation.hours))

    def equipment(self, sizes: Sizes) -> list[Line]:
        pricing, team = self.pricing, sizes["team"]
        pump = pricing.price("cylinder") + self.rods(sizes) * pricing.price("rods")
        harness = team * pricing.price("harness")
        return [
            pricing.buy("Animal drive", pricing.price("animal_drive"), "animal_drive", "works"),
            pricing.buy("Cylinder and rods", pump, "cylinder"),
            pricing.buy("Harness", harness, "harness", "local", "other", quantity=team),
            pricing.upkeep("Animal pump upkeep", pricing.price("animal_upkeep")),
        ]

    def sized(self, sizes: Sizes, name: str, value: float) -> list[Line]:
        pricing, detail = self.pricing, self._herd(value)
        size = self.book[f"animal.{self._species}_power"] / self.book["animal.donkey_power"]
        price, feed = (
            value * pricing.scaled("animal_donkey", size),
            value * pricing.scaled("feed_donkey", size),
        )
        return [
            pricing.buy(
                "Animals", price, "animal", "local", "other", quantity=value, detail=detail
            ),
            pricing.line("Feed", feed * DAYS_PER_YEAR, "local", "energy", quantity=value),
        ]

    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        hours = float(self.pumping_hours(sizes, balance).sum())
        return {"running_h": hours, "animal_work_h": hours * sizes["team"], "human_work_h": hours}

    def running(self, sizes: Sizes, use: Use) -> list[Line]:
        pricing, wage, hire = (
            self.pricing,
            self.pricing.price("labour"),
            self.pricing.price("animal_time"),
        )
        lines = [pricing.metered("Driver", use["human_work_h"], "h", wage, "labour", "labour")]
        if hire:
            lines.append(
                pricing.metered("Animals' time", use["animal_work_h"], "h", hire, "local", "labour")
            )
        return lines

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        return {"species": self._species, "team": sizes["team"], "shifts": _shifts(sizes)}

    def summary(self, sizes: Sizes) -> str:
        return f"{self._herd(sizes['herd'])} in {counted(_shifts(sizes), 'shift')}"

    def limit(self, sizes: Sizes) -> str:
        return (
            f"{self.summary(sizes)} cannot lift that much; name a stronger `species` in "
            "`animals`, or use another technology."
        )

"""A pump turned by draught animals, in shifts."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import DAYS_PER_YEAR
from waterlift.economics.lines import Line
from waterlift.simulation.balance import Balance, Supply, by_hour, window
from waterlift.technologies.base import Choice, Sizes, Use
from waterlift.technologies.mains import main_for, pipe_choice
from waterlift.technologies.muscle import Muscle
from waterlift.wording import counted

_PLURALS = {"ox": "oxen", "buffalo": "buffalo"}


class Animal(Muscle):
    """Its sizes are "main", "team" and "shifts"."""

    keys = frozenset({"animals"})

    @cached_property
    def _species(self) -> str:
        return self.book.pick("animal.species", self.option.animals.species)

    def _herd(self, count: int) -> str:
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
        self.within(self.book["animal.depth_limit"], "an animal pump")
        spec, book = self.option.animals, self.book
        teams = [spec.team] if spec.team else range(1, int(book["animal.largest_team"]) + 1)
        shifts = [spec.shifts] if spec.shifts else range(1, int(book["animal.most_shifts"]) + 1)
        crews = [(team, shift) for team in teams for shift in shifts]
        return [Choice("crew", crews), pipe_choice(self.situation)]

    def fit(self, chosen: Sizes) -> Sizes | None:
        team, shifts = chosen["crew"]
        main = main_for(self.situation, self.duty({"main": (), "team": team})[0], chosen["pipe"])
        return None if main is None else {"main": main, "team": team, "shifts": shifts}

    def supply(self, sizes: Sizes, age: int) -> Supply:
        day = window(self.book["animal.first_hour"], sizes["shifts"] * self.book["animal.shift"])
        return Supply(by_hour(self.flows(sizes), day, self.situation.hours))

    def equipment(self, sizes: Sizes) -> list[Line]:
        pricing, team = self.pricing, sizes["team"]
        herd, depth = (
            team * sizes["shifts"],
            self.situation.source.pump_depth or self.situation.lowest,
        )
        # Animals cost, and eat, about in step with their power.
        size = self.book[f"animal.{self._species}_power"] / self.book["animal.donkey_power"]
        animals, feed = herd * pricing.scaled("animal", size), herd * pricing.scaled("feed", size)
        pump = pricing.price("cylinder") + depth * pricing.price("rods")
        return [
            pricing.buy("Animal drive", pricing.price("animal_drive"), "animal_drive", "works"),
            pricing.buy("Cylinder and rods", pump, "cylinder"),
            pricing.buy(
                "Animals",
                animals,
                "animal",
                "local",
                "other",
                quantity=herd,
                detail=self._herd(herd),
            ),
            pricing.buy(
                "Harness",
                team * pricing.price("harness"),
                "harness",
                "local",
                "other",
                quantity=team,
            ),
            pricing.line("Feed", feed * DAYS_PER_YEAR, "local", "energy", quantity=herd),
            pricing.upkeep("Animal pump upkeep", pricing.price("animal_upkeep")),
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
        return {"species": self._species, "team": sizes["team"], "shifts": sizes["shifts"]}

    def summary(self, sizes: Sizes) -> str:
        return (
            f"{self._herd(sizes['team'] * sizes['shifts'])} in {counted(sizes['shifts'], 'shift')}"
        )

    def limit(self, sizes: Sizes) -> str:
        return (
            f"{self.summary(sizes)} cannot lift that much; name a stronger `species` in "
            "`animals`, or use another technology."
        )

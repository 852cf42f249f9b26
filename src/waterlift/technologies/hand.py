"""Hand pumps, each on a borehole of its own."""

from __future__ import annotations

import math
from collections.abc import Hashable

import numpy as np

from waterlift.arrays import DAYS, Array
from waterlift.constants import DAYS_PER_YEAR, SECONDS_PER_HOUR
from waterlift.defaults import Book
from waterlift.economics.lines import Line
from waterlift.hydraulics.system import System
from waterlift.project.option import Option
from waterlift.simulation.balance import Balance, Supply, by_hour, window
from waterlift.technologies.base import Choice, Ladder, Sizes, Use
from waterlift.technologies.mains import main_for, pipe_lines, pipes_of
from waterlift.technologies.muscle import Muscle
from waterlift.technologies.situation import Situation
from waterlift.wording import counted, figure


class Hand(Muscle):
    """Its sizes are "main" and "pumps". Where no delivery is stated, it ends at the spout."""

    keys = frozenset({"hand"})
    depth_limit = "hand.depth_limit"

    def __init__(self, situation: Situation, option: Option, book: Book) -> None:
        super().__init__(situation, option, book)
        delivery = situation.delivery
        self.piped = not option.hand.at_spout and any((option.tank, *dict(delivery).values()))
        self._existing, self.boreholes, self.daily = self.boreholes, 1, situation.design_volume

    def unbounded(self, sizes: Sizes) -> System:
        if self.piped:
            return super().unbounded(sizes)
        return self.situation.system(lift=self.book["hand.spout_height"])

    def effort(self, sizes: Sizes, head: Array) -> Array:
        if self.measured.hydraulic_power is not None:
            watts = self.book.pick("measured.hand_power", self.measured.hydraulic_power, "measured")
            return np.full(head.shape, watts)
        lifts, powers = np.transpose(self.book.get("hand.power"))
        watts_at: Array = np.interp(head, lifts, powers)
        return watts_at

    def choices(self) -> list[Choice]:
        self.refuse_too_deep("a hand pump")
        return []

    def fit(self, chosen: Sizes) -> Sizes | None:
        if not self.piped:
            return {"main": ()}
        main = main_for(self.situation, self.duty({"main": ()})[0], 1)
        return None if main is None else {"main": main}

    def ladders(self, sizes: Sizes) -> list[Ladder]:
        if self.option.hand.pumps:
            return [Ladder("pumps", [self.option.hand.pumps])]
        flow, system = self.duty(sizes)
        # New boreholes spread the work; they are not drilled to get round the aquifer's yield.
        allowed = min(self._existing * system.max_flow / flow, self.book["hand.most_pumps"])
        return [Ladder("pumps", range(1, max(math.floor(allowed + 1e-9), self._existing) + 1))]

    def supply(self, sizes: Sizes, age: int) -> Supply:
        book = self.book
        day = window(book["hand.first_hour"], book["hand.open_hours"])
        busy = min(book["hand.pumping_hours"] / book["hand.open_hours"], 0.95)
        return Supply(by_hour(self.flows(sizes) * sizes["pumps"] * busy, day, self.situation.hours))

    def equipment(self, sizes: Sizes) -> list[Line]:
        return []

    def sized(self, sizes: Sizes, name: str, value: float) -> list[Line]:
        pricing, depth = self.pricing, self.rods(sizes)
        each = pricing.price("hand_pump") + depth * pricing.price("rods")
        cost, upkeep = value * each, value * pricing.price("hand_upkeep")
        further = [
            line._replace(
                name="Further pipes",
                cost=line.cost * (value - 1),
                quantity=line.quantity * (value - 1),
            )
            for line in (pipe_lines(sizes["main"], pricing) if value > 1 else ())
        ]
        return [
            pricing.buy(
                "Hand pump", cost, "hand_pump", quantity=value, detail="With rods and apron"
            ),
            *further,
            pricing.upkeep("Hand pump upkeep", upkeep, quantity=value),
        ]

    def basis(self, sizes: Sizes, name: str, value: float) -> Hashable:
        return pipes_of(sizes["main"])

    def wells(self, name: str, value: float) -> int:
        return int(value)

    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        hours = self.pumping_hours(sizes, balance)
        busy = hours / (DAYS * sizes["pumps"] * self.book["hand.open_hours"])
        # Random arrivals and equal containers: the mean wait of an M/D/1 queue.
        queuing = hours * busy / (2 * (1 - busy))
        return {
            "running_h": float(hours.sum()) / sizes["pumps"],
            "human_work_h": float(hours.sum()),
            "queuing_h": float(queuing.sum()),
        }

    def running(self, sizes: Sizes, use: Use) -> list[Line]:
        hours = [
            work + wait for work, wait in zip(use["human_work_h"], use["queuing_h"], strict=True)
        ]
        price = self.pricing.price("user_time")
        return [self.pricing.metered("Users' time", hours, "h", price, "labour", "labour")]

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        return {"hand_pumps": sizes["pumps"]}

    def summary(self, sizes: Sizes) -> str:
        return counted(sizes["pumps"], "hand pump")

    def limit(self, sizes: Sizes) -> str:
        flow, system = self.duty(sizes)
        each = flow * SECONDS_PER_HOUR * self.book["hand.pumping_hours"]
        needed = math.ceil(self.daily * self.situation.target / each)
        bound = needed * flow > self._existing * system.max_flow and not self.option.hand.pumps
        return (
            f"A hand pump gives {figure(each, 2)} m³ a day at this lift, so it would take "
            f"{needed:,} of them, each on its own borehole"
            f"{', and together more than the safe yield' if bound else ''}."
        )

    def warnings(self, sizes: Sizes, use: Use) -> list[str]:
        work, wait = (use[key][0] / DAYS_PER_YEAR for key in ("human_work_h", "queuing_h"))
        notes = []
        if not self.pricing.price("user_time"):
            notes.append(
                f"Users pump for {figure(work, 2)} h and queue for {figure(wait, 2)} h a day, "
                "which is counted as free; set `user_time` in [prices] to value it."
            )
        if not self.piped:
            notes.append("The water is given at the spout, with no tank or taps.")
        return notes

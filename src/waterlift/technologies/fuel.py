"""Pumping by a generator and an electric pump, or by an engine that turns the pump."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import DAYS_PER_YEAR
from waterlift.economics.lines import Line
from waterlift.errors import InputError
from waterlift.hydraulics.generic_pump import motor_efficiency
from waterlift.project.span import Span
from waterlift.simulation.balance import Balance, by_hour, window
from waterlift.technologies.base import Choice, Sizes, Unsuitable, Use
from waterlift.technologies.engines import diesel_use, site_derating, standard_rating
from waterlift.technologies.firm import WH_PER_KWH, Firm
from waterlift.wording import figure, power

_PRICED_GENERATOR = 80e3  # VA


class Fuel(Firm):
    """Its sizes add "drive" and "rating" (a generator's VA, or an engine's W)."""

    keys = frozenset({"pump", "pumping_time", "engine"})
    usual_hours = 3.0

    @cached_property
    def _derating(self) -> float:
        return site_derating(self.situation.weather, self.book)

    @cached_property
    def _hours_a_day(self) -> float:
        return self.book["fuel.most_hours"] / DAYS_PER_YEAR

    def choices(self) -> list[Choice]:
        stated, situation = self.option.engine.drive, self.situation
        drives = [stated or "generator"]
        if stated == "direct" and self.on_drive:
            raise Unsuitable("A solar pump is electric, so its back-up must be a generator.")
        in_kva = self.option.engine.rating and self.option.engine.rating.apparent
        if not (stated or in_kva or self.on_drive or self.option.pump.curves):
            drives += ["direct"] * (situation.lowest < situation.suction)
        if self.option.engine.consumption and self._pump_is_open:
            raise InputError(
                "A fuel consumption is stated, but not the pump that it is for",
                'State the pump too, as in pump = { flow = "5 m3/h" }',
                place="engine.consumption",
            )
        return [*self.pump_choices(), Choice("drive", drives, together=True)]

    @cached_property
    def _pump_is_open(self) -> bool:
        return any(len(c.values) > 1 for c in self.pump_choices() if c.name == "pump")

    def nothing_fits(self) -> str:
        if self.option.engine.rating and self._pump_is_open:
            return (
                "The stated rating starts no pump that would serve; leave it out to have it sized."
            )
        return super().nothing_fits()

    def fit(self, chosen: Sizes) -> Sizes | None:
        # Where the user asks for it, an engine may also turn a deep pump through a shaft.
        shallow = self.situation.lowest < self.situation.suction
        sizes = self.fit_pump(chosen, surface=chosen["drive"] == "direct" and shallow)
        if sizes is None:
            return None
        sizes = {**sizes, "drive": chosen["drive"]}
        stated = self.stated_rating(chosen["drive"])
        if stated and self._pump_is_open and stated < self._needed(sizes) * 0.999:
            return None
        return {**sizes, "rating": stated or standard_rating(self._needed(sizes), self.book)}

    def stated_rating(self, drive: str) -> float | None:
        """The option's rating as a generator's VA or an engine's W, whichever it was given in."""
        rating = self.option.engine.rating
        if rating is None or rating.apparent == (drive == "generator"):
            return rating.amount if rating else None
        factor = self.book["fuel.power_factor"]
        return rating.amount * factor if rating.apparent else rating.amount / factor

    def _needed(self, sizes: Sizes) -> float:
        """The least rating that starts and runs the pump here."""
        rated: float = sizes["pump"].rated_power
        if sizes["drive"] == "generator":
            return rated * self.book["fuel.starting_ratio"] / self._derating
        return rated * self._to_shaft(sizes) / self.book["fuel.engine_load"] / self._derating

    def _to_shaft(self, sizes: Sizes) -> float:
        """An engine's output for each watt that a motor on the same pump would draw."""
        pump = sizes["pump"]
        motor = getattr(pump, "motor_efficiency", None)
        return (motor or motor_efficiency(pump.rated_power, self.book)) / self.book["fuel.belt"]

    def _overloaded(self, sizes: Sizes) -> bool:
        if sizes["drive"] == "generator":
            given = sizes["rating"] * self.book["fuel.power_factor"]
        else:
            given = sizes["rating"] / self._to_shaft(sizes)
        return bool(self.drawn(sizes).max() > given * self._derating)

    def on_call(self, sizes: Sizes) -> Array:
        hours = 0.0 if self._overloaded(sizes) else self._hours_a_day
        key = ("window", hours)
        if key not in self.situation.shared:
            day = window(self.book["fuel.first_hour"], hours)
            self.situation.shared[key] = by_hour(np.ones(12), day, self.situation.hours)
        shares: Array = self.situation.shared[key]
        return shares

    def _litres(self, sizes: Sizes) -> Array:
        """Fuel burnt in an hour of pumping, by month."""
        key = ("litres", self.option.name, id(self.rig(sizes)), sizes["drive"], sizes["rating"])
        if key not in self.situation.shared:
            self.situation.shared[key] = self._burn(sizes)
        litres: Array = self.situation.shared[key]
        return litres

    def _burn(self, sizes: Sizes) -> Array:
        book, engine = self.book, self.option.engine
        heat = book[f"fuel.{engine.fuel}_energy"]
        if engine.consumption is not None:
            return np.full(12, engine.consumption)
        if self.measured.efficiency is not None:
            efficiency = book.pick("measured.efficiency", self.measured.efficiency, "measured")
            return self.rig(sizes).hydraulic / efficiency / WH_PER_KWH / heat
        if sizes["drive"] == "generator":
            litres = diesel_use(
                sizes["rating"] * book["fuel.power_factor"], self.drawn(sizes), book
            )
        else:
            # The table is for generators, so the engine is read as if it turned one.
            alternator, shaft = book["fuel.alternator"], self.drawn(sizes) * self._to_shaft(sizes)
            litres = diesel_use(sizes["rating"] * alternator, shaft * alternator, book)
        if engine.fuel == "diesel":
            return litres
        return litres * book["fuel.diesel_energy"] / heat * book["fuel.spark_penalty"]

    def _set(self, sizes: Sizes) -> Line:
        """The generator or engine."""
        book, pricing, engine = self.book, self.pricing, self.option.engine
        if sizes["drive"] == "generator":
            name, cost = (
                "Generator",
                pricing.scaled("generator_80kva", sizes["rating"] / _PRICED_GENERATOR),
            )
        else:
            name, cost = "Engine", pricing.scaled("engine_1kw", sizes["rating"] / 1000)
        cost *= book["fuel.low_quality_price"] if engine.quality == "low" else 1.0
        life = Span(book[f"fuel.{engine.quality}_life"], running=True)
        detail = f"{self._rating(sizes)}, {engine.fuel}"
        return pricing.buy(name, cost, life, scrap=cost * book["fuel.scrap"], detail=detail)

    def _rating(self, sizes: Sizes) -> str:
        return power(sizes["rating"], "VA" if sizes["drive"] == "generator" else "W")

    def equipment(self, sizes: Sizes) -> list[Line]:
        pump = self.motor_lines(sizes) if sizes["drive"] == "generator" else self.pump_lines(sizes)
        return [*pump, self._set(sizes)]

    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        hours = self.hours(sizes, balance)
        return {"running_h": float(hours.sum()), "fuel_l": float(hours @ self._litres(sizes))}

    def running(self, sizes: Sizes, use: Use) -> list[Line]:
        book, pricing, engine = self.book, self.pricing, self.option.engine
        machine, hours, quality = self._set(sizes), use["running_h"], engine.quality
        major = "major_service" if quality == "good" else "low_quality_major_service"
        services = pricing.price("minor_service") / book["fuel.minor_interval"]
        services += pricing.price(major) / book["fuel.major_interval"]
        attendant = pricing.price("labour") * book["fuel.attendance"]
        return [
            machine,
            pricing.metered(
                "Fuel", use["fuel_l"], "L", pricing.price(engine.fuel), "fuel", "energy"
            ),
            pricing.metered("Services", hours, "h", services, "service", "upkeep"),
            pricing.metered("Attendant", hours, "h", attendant, "labour", "labour"),
            pricing.upkeep(
                "Overhaul",
                machine.cost * book[f"fuel.{quality}_overhaul_cost"],
                every=Span(book[f"fuel.{quality}_overhaul_interval"], running=True),
                restarts_with=machine.name,
                follows=machine.name,
            ),
        ]

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        key = "generator_kva" if sizes["drive"] == "generator" else "engine_kw"
        litres = float(self._litres(sizes).max())
        own = {key: sizes["rating"] / 1000, "fuel": self.option.engine.fuel, "fuel_l_h": litres}
        return self.pump_figures(sizes) | own

    def summary(self, sizes: Sizes) -> str:
        machine = "generator" if sizes["drive"] == "generator" else "engine"
        return (
            f"{self._rating(sizes)} {self.option.engine.fuel} {machine}, {self.pump_summary(sizes)}"
        )

    def limit(self, sizes: Sizes) -> str:
        if self._overloaded(sizes):
            return f"A rating of {self._rating(sizes)} cannot run this pump here; leave it out."
        return f"An engine runs {figure(self._hours_a_day)} h a day at most. {super().limit(sizes)}"

    def efficiency(self, sizes: Sizes) -> float | None:
        heat = self.book[f"fuel.{self.option.engine.fuel}_energy"] * WH_PER_KWH
        return float(self.rig(sizes).hydraulic.sum() / (self._litres(sizes).sum() * heat))

    def warnings(self, sizes: Sizes, use: Use) -> list[str]:
        notes, needed = super().warnings(sizes, use), self._needed(sizes)
        if sizes["rating"] < needed * 0.999:
            notes.append(
                f"A rating of {self._rating(sizes)} may not start the pump, which calls for "
                f"{self._rating({**sizes, 'rating': needed})} at this altitude and heat."
            )
        stated = self.option.engine.consumption and self.efficiency(sizes)
        if stated and stated > self.book["fuel.best_efficiency"]:
            notes.append(
                f"At the stated consumption, {stated * 100:.0f} % of the fuel's energy would reach "
                "the water, which no engine and pump achieve. Check it."
            )
        return notes

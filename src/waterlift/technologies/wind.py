"""A mechanical windpump: a slow rotor on a piston pump."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from waterlift.arrays import Array, monthly_sums
from waterlift.climate.air import air_density, wind_at
from waterlift.climate.weather import monthly_means
from waterlift.constants import GRAVITY, SECONDS_PER_HOUR, WATER_DENSITY
from waterlift.economics.lines import Line
from waterlift.errors import InputError
from waterlift.hydraulics.system import System
from waterlift.simulation import kernel
from waterlift.simulation.balance import Balance, Supply
from waterlift.simulation.lookup import read_curves
from waterlift.technologies.base import Choice, Ladder, Sizes, Technology, Unsuitable, Use
from waterlift.technologies.mains import main_for, pipe_choice, pipes_of
from waterlift.wording import figure

_USUAL_HOURS = 5.0  # a day's water in this time gives about the flow in a fresh wind
_SPEEDS = [2.0 + 0.5 * step for step in range(21)]
_SHARES = np.linspace(0.0, 1.0, 24)


def turning(wind: Array, start: float, stop: float, furling: float) -> NDArray[np.bool_]:
    """Whether the rotor turns in each hour. Between `stop` and `start` it goes on as it was."""
    decided = (wind >= start) | (wind < stop)
    last = np.maximum.accumulate(np.where(decided, np.arange(wind.size), -1))
    running: NDArray[np.bool_] = (wind[np.where(last < 0, last[-1], last)] >= start) & (
        wind < furling
    )
    return running


def wind_for(flow: Array, torque: Array | float) -> Array:
    """The wind at which the pump gives a flow against a torque, all as shares of the design's.

    A rotor's torque falls linearly with its speed and a piston's is constant, which gives
    flow = 2·wind − torque / wind, and the best efficiency at the design speed.
    """
    wind: Array = (flow + np.sqrt(flow * flow + 8 * torque)) / 4
    return wind


class Wind(Technology):
    """Its sizes are "main", "hub", "design_speed", "design_head" and "rotor" (diameter, m)."""

    keys = frozenset({"rotor"})

    @cached_property
    def _density(self) -> Array:
        weather = self.situation.weather
        return air_density(weather.altitude, monthly_means(weather.temperature))

    @cached_property
    def _mean_density(self) -> float:
        return float(self._density.mean())

    @cached_property
    def _usual_flow(self) -> float:
        return min(self.daily / _USUAL_HOURS / SECONDS_PER_HOUR, self.situation.system().max_flow)

    def _wind(self, hub: float) -> Array:
        key = ("wind", hub)
        if key not in self.situation.shared:
            self.situation.shared[key] = wind_at(self.situation.weather, hub, self.book)
        wind: Array = self.situation.shared[key]
        return wind

    def choices(self) -> list[Choice]:
        spec, situation = self.option.rotor, self.situation
        if situation.weather.wind_speed is None:
            raise Unsuitable('The wind speed is not known. Add wind_speed = "4 m/s" to [site].')
        if situation.lowest > self.book["wind.depth_limit"]:
            raise Unsuitable(
                f"The water is {situation.lowest:g} m down, and a windpump's rods reach "
                f"{self.book['wind.depth_limit']:g} m."
            )
        hubs = [spec.hub_height] if spec.hub_height else self.book.get("wind.hub_heights")
        calmest = float(monthly_means(self._wind(hubs[len(hubs) // 2])).min())
        speeds = [speed for speed in _SPEEDS if calmest / 2.2 <= speed <= calmest * 1.4]
        speeds = [spec.design_speed] if spec.design_speed else speeds or _SPEEDS[:1]
        return [
            Choice(
                "hub",
                hubs,
                len(hubs) * 2 // 3,
                (1,),
                "The tower is the tallest that is tried.",
                True,
            ),
            Choice("design_speed", speeds, together=True),
            pipe_choice(situation)._replace(name="wind_pipe"),
        ]

    def fit(self, chosen: Sizes) -> Sizes | None:
        flow = self._usual_flow
        main = main_for(self.situation, flow, chosen["wind_pipe"])
        if main is None:
            return None
        head = max(self.situation.system(pipes_of(main)).head(flow / 4), 0.5)
        own = {key: chosen[key] for key in ("hub", "design_speed")}
        return {**own, "main": main, "design_head": head}

    def ladders(self, sizes: Sizes) -> list[Ladder]:
        stated = self.option.rotor.diameter
        values = [stated] if stated else self.book.get("wind.diameters")
        return [Ladder("rotor", values, at_top="The rotor is the largest that is usually made.")]

    def _speeds(self, sizes: Sizes) -> tuple[float, float, float]:
        """The winds at which it starts, stops and furls."""
        spec, book, design = self.option.rotor, self.book, sizes["design_speed"]
        start = spec.start_speed or max(design * book["wind.start_ratio"], spec.stop_speed or 0)
        stop = spec.stop_speed or min(design * book["wind.stop_ratio"], start)
        if stop > start:
            raise InputError(
                "The rotor would stop in more wind than starts it", "Swap the two", place="rotor"
            )
        return start, stop, book.pick("wind.furling_speed", spec.furling_speed)

    def _driving(self, sizes: Sizes) -> Array:
        """The wind that drives the pump in each hour, over the design speed."""
        key = ("driving", self.option.name, sizes["hub"], sizes["design_speed"])
        if key not in self.situation.shared:
            wind = self._wind(sizes["hub"])
            held = np.minimum(wind, self.book["wind.rated_speed"]) / sizes["design_speed"]
            self.situation.shared[key] = held * turning(wind, *self._speeds(sizes))
        driving: Array = self.situation.shared[key]
        return driving

    def _peak(self, sizes: Sizes) -> float:
        """Cp·η at the design speed."""
        measured, book = self.measured, self.book
        if measured.quality_factor is not None and measured.performance_factor is None:
            driving = np.maximum(self._driving(sizes), math.sqrt(0.5))
            mean_power = (2 * driving - 1 / driving).mean() * sizes["design_speed"] ** 3
            ideal = (
                self._mean_density / 2 * mean_power / max(self._wind(sizes["hub"]).mean(), 0.1) ** 3
            )
            peak = min(measured.quality_factor / max(ideal, 1e-9), 0.59)
            return book.pick("wind.efficiency", float(peak), "measured")
        if measured.performance_factor is not None:
            return book.pick("wind.efficiency", measured.performance_factor, "measured")
        return book.pick("wind.efficiency", self.option.rotor.efficiency)

    def _design_flow(self, sizes: Sizes) -> float:
        area = math.pi / 4 * sizes["rotor"] ** 2
        power = self._peak(sizes) * self._mean_density / 2 * area * sizes["design_speed"] ** 3
        return float(power / (WATER_DENSITY * GRAVITY * sizes["design_head"]))

    def _curves(self, sizes: Sizes) -> tuple[Array, Array]:
        """Flows (m³/s) up to the most that rotor or source give, and the wind that each needs.

        There is a row for each month; the wind is over the design speed.
        """
        situation, design = self.situation, self._design_flow(sizes)
        fastest = 2 * self.book["wind.rated_speed"] / sizes["design_speed"] * design
        flows, heads = {}, {}
        for level in set(situation.levels):
            system = situation.system(pipes_of(sizes["main"]), level)
            flows[level] = min(fastest, system.max_flow) * _SHARES
            heads[level] = system.head(flows[level])
        flow = np.array([flows[level] for level in situation.levels])
        torque = np.array([heads[level] for level in situation.levels]) / sizes["design_head"]
        return flow, wind_for(flow / design, torque * (self._mean_density / self._density)[:, None])

    def supply(self, sizes: Sizes, age: int) -> Supply:
        flow, wind = self._curves(sizes)
        return Supply(read_curves(self._driving(sizes), 1.0, wind, flow * SECONDS_PER_HOUR))

    def equipment(self, sizes: Sizes) -> list[Line]:
        pricing, depth = self.pricing, self.situation.cylinder_depth(self._usual_flow)
        tower, rods = sizes["hub"] * pricing.price("tower"), depth * pricing.price("rods")
        return [
            pricing.buy("Tower", tower, "tower", quantity=sizes["hub"], unit="m"),
            pricing.buy("Cylinder and rods", pricing.price("cylinder") + rods, "cylinder"),
            pricing.upkeep("Windpump upkeep", pricing.price("wind_upkeep")),
        ]

    def sized(self, sizes: Sizes, name: str, value: float) -> list[Line]:
        cost = math.pi / 4 * value**2 * self.pricing.price("windmill")
        return [self.pricing.buy("Windmill", cost, "windmill", detail=f"{value:g} m rotor")]

    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        return {"running_h": balance.yearly[kernel.FREE_HOURS]}

    def duty(self, sizes: Sizes) -> tuple[float, System]:
        flow, wind = self._curves(sizes)
        month = self.situation.levels.index(self.situation.lowest)
        rated = self.book["wind.rated_speed"] / sizes["design_speed"]
        most = np.interp(rated, wind[month], flow[month])
        return float(most), self.situation.system(pipes_of(sizes["main"]))

    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        start, stop, furling = self._speeds(sizes)
        return {
            "rotor_m": sizes["rotor"],
            "hub_height_m": sizes["hub"],
            "design_speed_m_s": sizes["design_speed"],
            "start_speed_m_s": start,
            "stop_speed_m_s": stop,
            "furling_speed_m_s": furling,
        }

    def summary(self, sizes: Sizes) -> str:
        return f"{figure(sizes['rotor'])} m rotor on a {figure(sizes['hub'])} m tower"

    def limit(self, sizes: Sizes) -> str:
        calmest = monthly_means(self._wind(sizes["hub"])).min()
        return (
            f"The calmest month's wind, {figure(calmest, 2)} m/s at the hub, is too light for "
            f"this much water, with a rotor of {figure(sizes['rotor'])} m."
        )

    def flow_against(self, sizes: Sizes, head: float, resource: float | None) -> float:
        wind = sizes["design_speed"] if resource is None else resource
        _, stop, furling = self._speeds(sizes)
        if not stop <= wind < furling:
            return 0.0
        share = min(wind, self.book["wind.rated_speed"]) / sizes["design_speed"]
        flow = self._design_flow(sizes) * (2 * share - head / sizes["design_head"] / share)
        return float(min(max(flow, 0.0), self.situation.source.safe_yield or math.inf))

    def efficiency(self, sizes: Sizes) -> float | None:
        return self._peak(sizes)

    def warnings(self, sizes: Sizes, use: Use) -> list[str]:
        if self.situation.sky.has_hourly_wind:
            return []
        return [
            "The wind's hours are made up from means, so the water may be a fifth or more off. "
            "Measure the wind at the site before you build."
        ]

    def energy(self, sizes: Sizes, age: int, balance: Balance) -> dict[str, Array]:
        return {"turning_h": monthly_sums((self._driving(sizes) > 0).astype(float))}

"""Random breakdowns."""

from __future__ import annotations

import math
from random import Random

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import HOURS_PER_YEAR
from waterlift.defaults import Book, Origin
from waterlift.planning.results import OptionResult
from waterlift.planning.uncertainty.results import Breakdowns
from waterlift.project.measured import Measured
from waterlift.project.option import Option

Stops = list[tuple[float, float]]
"""The hours of the year at which each stop begins and ends."""


def breakdowns_of(option: Option, result: OptionResult, book: Book) -> Breakdowns | None:
    """From stated times, or else the stated availability, the logbook or the defaults."""
    measured = result.built[0].technology.measured if result.built else Measured()
    repair = option.repair_time or measured.mean_down_time or book["upkeep.down_time"]
    if option.time_between_failures:
        return Breakdowns(option.time_between_failures, repair, "given")
    origin: Origin = "measured" if option.availability is None else "given"
    share = measured.availability if option.availability is None else option.availability
    if share is None:
        return Breakdowns(book["uncertainty.time_between_failures"], repair, "default")
    return Breakdowns(repair * share / (1 - share), repair, origin) if share < 1 else None


class Luck:
    """The random numbers behind each draw's breakdowns, which are the same for every option."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._stops: dict[tuple[float, float, int], Stops] = {}
        self._draw = 0

    def stops(self, draw: int, breakdowns: Breakdowns, units: int) -> Stops:
        """Those of some pumps that fail on their own, with exponential times up and down."""
        if draw != self._draw:
            self._draw, self._stops = draw, {}
        up, down = breakdowns.time_between_failures_h, breakdowns.repair_time_h
        if (up, down, units) not in self._stops:
            self._stops[up, down, units] = [
                stop for unit in range(units) for stop in self._year(draw, unit, up, down)
            ]
        return self._stops[up, down, units]

    def _year(self, draw: int, unit: int, up: float, down: float) -> Stops:
        random = Random((self._seed << 64) + (draw << 32) + unit)
        # The year may begin in the middle of a repair.
        stops, working = [], random.random() >= down / (up + down)
        time = random.expovariate(1 / up) * working
        while time < HOURS_PER_YEAR:
            end = time + random.expovariate(1 / down)
            stops.append((time, min(end, HOURS_PER_YEAR)))
            time = end + random.expovariate(1 / up)
        return stops


def working_hours(stops: Stops, units: int) -> Array:
    """The share of the pumps that work in each hour."""
    working = np.ones(HOURS_PER_YEAR)
    for start, end in stops:
        first, last = int(start), math.ceil(end)
        working[first:last] -= 1 / units
        working[first] += (start - first) / units
        working[last - 1] += (last - end) / units
    return np.maximum(working, 0.0, out=working)

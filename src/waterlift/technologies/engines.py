"""Generators and engines: their rating, and the fuel that they burn."""

from __future__ import annotations

import math

import numpy as np

from waterlift.arrays import Array
from waterlift.climate.weather import Weather
from waterlift.defaults import Book

_LOADS = np.array([0.25, 0.5, 0.75, 1.0])


def derating(altitude: float, temperature: float, book: Book) -> float:
    """The share of its rating that an engine gives at an altitude (m) and air temperature (°C)."""
    thin = book["fuel.altitude_derating"] * max(altitude - book["fuel.rated_altitude"], 0) / 100
    hot = book["fuel.heat_derating"] * max(temperature - book["fuel.rated_temperature"], 0)
    return max((1 - thin) * (1 - hot), 0.1)


def site_derating(weather: Weather, book: Book) -> float:
    """The derating in a site's hottest hour."""
    return derating(weather.altitude, weather.hottest, book)


def standard_rating(needed: float, book: Book) -> float:
    """The smallest usual rating (VA or W) that is at least `needed`."""
    ratings: list[float] = [1000.0 * size for size in book.get("fuel.ratings")]
    return next((r for r in ratings if r >= needed), ratings[-1] * math.ceil(needed / ratings[-1]))


def diesel_use(rated: float, load: Array, book: Book) -> Array:
    """Litres an hour that a diesel generator of `rated` W burns while it gives `load` W.

    The table is read by litres for each rated kW, linearly in size and in load; loads outside
    25 to 100 % follow the nearest line. Sets below the table burn more by a power law.
    """
    table = np.array(book.get("fuel.diesel_use"), dtype=float)
    sizes, kilowatts = table[:, 0], rated / 1000
    litres = np.array([np.interp(kilowatts, sizes, column / sizes) for column in table[:, 1:].T])
    litres *= kilowatts * max(sizes[0] / kilowatts, 1.0) ** book["fuel.small_engine_penalty"]
    idle, doubled = 2 * litres[0] - litres[1], 5 * litres[3] - 4 * litres[2]
    burnt: Array = np.interp(load / rated, [0.0, *_LOADS, 2.0], [idle, *litres, doubled])
    return burnt

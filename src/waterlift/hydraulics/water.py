"""Properties of fresh water, and how high the air can push it."""

from __future__ import annotations

import math

from waterlift.constants import GRAVITY, WATER_DENSITY
from waterlift.defaults import Book


def water_viscosity(temperature_c: float) -> float:
    """Kinematic viscosity (m²/s) from 0 to 100 °C: Vogel's equation over Thiesen's density."""
    t = temperature_c
    dynamic = 2.414e-5 * math.pow(10, 247.8 / (t + 133.15))
    density = 1000 * (1 - (t + 288.9414) * (t - 3.9863) ** 2 / (508929.2 * (t + 68.12963)))
    return dynamic / density


def suction_limit(altitude: float, water_temperature: float, book: Book) -> float:
    """The greatest height (m) from which a surface pump draws water, at an altitude (m) and °C.

    The standard atmosphere, less the vapour pressure (Buck's equation), less the pump's own need.
    """
    from fluids.atmosphere import ATMOSPHERE_1976

    t = water_temperature
    vapour = 611.21 * math.exp((18.678 - t / 234.5) * t / (257.14 + t))
    air = float(ATMOSPHERE_1976(altitude).P)
    return max((air - vapour) / (WATER_DENSITY * GRAVITY) - book["pump.suction_margin"], 0.0)

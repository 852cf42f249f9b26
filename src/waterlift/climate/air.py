"""The air's pressure and density, and the wind at another height."""

from __future__ import annotations

import math
from typing import TypeVar

from waterlift.arrays import Array
from waterlift.climate.weather import Weather
from waterlift.defaults import Book
from waterlift.errors import InputError

Celsius = TypeVar("Celsius", float, Array)

_GAS_CONSTANT = 287.053  # J/(kg·K), dry air


def air_pressure(altitude: float) -> float:
    """Pressure (Pa) at an altitude (m) in the troposphere of the US Standard Atmosphere, 1976."""
    return 101325.0 * math.pow(1 - 2.25577e-5 * altitude, 5.25588)


def air_density(altitude: float, temperature: Celsius) -> Celsius:
    """Density (kg/m³) of dry air, an ideal gas, at an altitude (m) and a temperature (°C)."""
    return air_pressure(altitude) / (_GAS_CONSTANT * (temperature + 273.15))


def wind_at(weather: Weather, height: float, book: Book) -> Array:
    """Hourly wind speed (m/s) at a height (m), by the power law v = v₀·(h/h₀)^α."""
    if weather.wind_speed is None:
        raise InputError(
            "The wind speed is not known",
            'State it, as in wind_speed = "4 m/s", or name a weather file that has it',
            place="site.wind_speed",
        )
    if height == weather.wind_height:
        return weather.wind_speed
    return weather.wind_speed * math.pow(height / weather.wind_height, book["climate.wind_shear"])

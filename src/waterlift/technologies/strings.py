"""An array as whole modules, in strings that suit its controller."""

from __future__ import annotations

import math

from waterlift.climate.weather import Weather
from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.project.equipment import ArraySpec
from waterlift.project.module import Module
from waterlift.project.option import Option
from waterlift.technologies.base import Unsuitable
from waterlift.wording import figure


def stated_power(spec: ArraySpec, module: Module | None) -> float | None:
    """The array's rating (Wp), if the option fixes it."""
    if module is None or not (spec.power or spec.modules):
        return spec.power
    count = spec.modules or (spec.power or 0) / module.power
    if abs(count - round(count)) > 0.01 * count:
        raise InputError(
            f"{figure(spec.power or 0)} W is {figure(count)} modules of {module.power:g} W",
            f"State a whole number, such as modules = {math.ceil(count)}",
            place="array.power",
        )
    return round(count) * module.power


def string_length(option: Option, module: Module, weather: Weather, book: Book) -> int:
    """The fewest modules in series that stay within the controller's stated voltages."""
    window, spec = option.controller, option.array
    if not (window.min_voltage or window.max_voltage):
        return spec.series or 1
    cold = module.voc_at(weather.coldest)
    hot = module.vmp_at(weather.hottest + book["formulas.cell_rise"])
    least = max(math.ceil((window.min_voltage or 0) / hot - 1e-9), 1)
    most = math.floor((window.max_voltage or 1500) / cold + 1e-9)
    count = round((stated_power(spec, module) or 0) / module.power)
    fitting = [n for n in range(least, most + 1) if count % n == 0 and spec.series in (None, n)]
    if not fitting:
        allowed = f"{least} to {most} in series" if least <= most else "no string of them"
        raise Unsuitable(
            f"The array does not suit the controller's voltages: a module gives {figure(cold)} V "
            f"when cold and {figure(hot)} V when hot, which allows {allowed}."
        )
    return fitting[0]

"""Modules in strings, the inverter, the battery, the charge controller and the cables."""

from __future__ import annotations

import math
from typing import NamedTuple

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.planning.formulas.sheet import Sheet, put, whole
from waterlift.planning.formulas.water import Duty
from waterlift.project.equipment import Battery
from waterlift.project.module import RATED_TEMPERATURE, Module
from waterlift.technologies.base import Technology
from waterlift.wording import figure, power

_WIDE_ENOUGH = 1.7  # about a module's cold open-circuit voltage over its hot working voltage


class Strings(NamedTuple):
    """How the modules are wired."""

    series: int
    parallel: int


def voltage_steps(sheet: Sheet, part: Technology, module: Module) -> tuple[float, float]:
    """A module's highest and lowest voltage at this site."""
    weather = part.situation.weather
    hottest = weather.hottest + part.book["formulas.cell_rise"]

    def numbers(volts: float, coefficient: float, cells: float) -> str:
        return put("{} × (1 − {} × ({} − {}))", volts, -coefficient, cells, RATED_TEMPERATURE)

    cold = sheet.step(
        "cold_voc_v",
        "A module's open-circuit voltage on the coldest morning",
        "Vcold = Voc·(1 − β·(T − 25 °C))",
        numbers(module.voc, module.voc_coefficient, weather.coldest),
        module.voc_at(weather.coldest),
        "V",
    )
    hot = sheet.step(
        "hot_vmp_v",
        "A module's working voltage with its cells at their hottest",
        "Vhot = Vmp·(1 − γ·(T − 25 °C))",
        numbers(module.vmp, module.power_coefficient, hottest),
        module.vmp_at(hottest),
        "V",
    )
    return cold, hot


def window(sheet: Sheet, part: Technology, duty: Duty, bank: float | None) -> tuple[float, float]:
    """The controller's least and greatest voltage: as stated, or usual for the pump or battery."""
    book, stated = part.book, part.option.controller
    classes = book.get("formulas.voltage_windows")
    _, low, high = (
        classes[0] if bank else next((c for c in classes if duty.peak <= c[0]), classes[-1])
    )
    floor = bank * book["formulas.charging_ratio"] if bank else duty.voltage
    low = stated.min_voltage or floor or min(low, (stated.max_voltage or math.inf) / 2)
    high = stated.max_voltage or (high if high >= _WIDE_ENOUGH * low else 2 * low)
    if not (stated.min_voltage and stated.max_voltage):
        sheet.warnings.append(
            f"The controller is taken to work from {figure(low)} to {figure(high)} V. Give "
            "`min_voltage` and `max_voltage` from its data sheet: too many volts destroy it."
        )
    return float(low), float(high)


def series_step(
    sheet: Sheet, part: Technology, module: Module, count: int, limits: tuple[float, float]
) -> int:
    """The longest string within the window, of those that leave the fewest modules over."""
    cold, hot = voltage_steps(sheet, part, module)
    low, high = limits
    least, most = whole(low / hot), math.floor(high / cold + 1e-9)
    if most < 1:
        raise InputError(
            f"One module gives {figure(cold)} V when cold, and the controller stands {high:g} V",
            "Choose another module or controller",
            place="controller.max_voltage",
        )
    fitting = range(min(least, most), most + 1)
    series = part.option.array.series or min(fitting, key=lambda n: (whole(count / n) * n, -n))
    if series > most:
        sheet.warnings.append(
            f"{series} modules in series give {figure(series * cold)} V on the coldest morning, "
            f"above the controller's {figure(high)} V. Use {most} at most."
        )
    if series < least:
        sheet.warnings.append(
            f"{series} in series give only {figure(series * hot)} V when hot, below the "
            f"controller's {figure(low)} V. "
            + (f"Use {least} at least." if least <= most else "No string of this module fits.")
        )
    sheet.step(
        "modules_in_series",
        "Modules in series" + (", as stated" if part.option.array.series else ""),
        "Ns = from Vmin / Vhot to Vmax / Vcold, with the fewest modules over",
        put("from {} / {} to {} / {}, so {} to {}", low, hot, high, cold, least, most),
        series,
    )
    return series


def inverter_step(sheet: Sheet, duty: Duty, book: Book, from_battery: bool) -> None:
    """A solar drive starts its motor gently; an inverter on a battery has to bear the surge."""
    ratio = book["formulas.inverter_surge" if from_battery else "formulas.inverter_margin"]
    name, factor = ("Inverter", "starting surge") if from_battery else ("Pump controller", "margin")
    numbers = put("{} × {}", duty.peak, ratio)
    formula = f"the pump's largest input × {factor}"
    rating = sheet.step("inverter_w", name, formula, numbers, duty.peak * ratio, "W")
    sheet.parts.append(f"{'an inverter' if from_battery else 'a controller'} of {power(rating)}")


def battery_steps(sheet: Sheet, spec: Battery, book: Book, energy: float, volts: float) -> None:
    days = book.pick("formulas.autonomy", spec.autonomy)
    efficiency = book.pick("battery.efficiency", spec.efficiency)
    depth = book.pick("battery.depth_of_discharge", spec.depth_of_discharge)
    capacity = sheet.step(
        "battery_ah",
        "Battery",
        "C = E × days of autonomy / (efficiency × depth of discharge × volts)",
        put("{} × {} / ({} × {} × {})", energy, days, efficiency, depth, volts),
        energy * days / (efficiency * depth * volts),
        "Ah",
    )
    sheet.parts.append(f"a battery of {figure(capacity)} Ah at {volts:g} V")
    if stated := spec.capacity:
        amount = stated.amount if stated.in_ampere_hours else stated.amount / volts
        sheet.compare("battery", amount, capacity, "Ah")


def charger_step(sheet: Sheet, book: Book, module: Module, wired: Strings, volts: float) -> None:
    """It carries the array's current on one side, and the array's power on the other."""
    margin, watts = book["formulas.current_margin"], module.power * wired.series * wired.parallel
    sheet.step(
        "charge_controller_a",
        "Charge controller",
        "margin × max(Isc·Np, the whole array's power / the battery's volts)",
        put("{} × max({} × {}, {} / {})", margin, module.isc, wired.parallel, watts, volts),
        margin * max(module.isc * wired.parallel, watts / volts),
        "A",
    )


def array_cable_steps(sheet: Sheet, part: Technology, module: Module, wired: Strings) -> None:
    book = part.book
    length = book.pick("formulas.cable_length", part.option.array.cable_length)
    amperes, volts = module.imp * wired.parallel, module.vmp * wired.series
    _cable(sheet, book, "array", 2, length, amperes, volts, module.isc * wired.parallel)


def pump_cable_steps(sheet: Sheet, part: Technology, duty: Duty) -> None:
    """The cable down the borehole: two cores for DC or one phase, three for three phases."""
    book, situation = part.book, part.situation
    depth = situation.lowest + duty.system.drawdown(duty.flow) + book["pipe.submergence"]
    depth = 0 if part.option.pump.surface else situation.source.pump_depth or depth
    ways, volts, amperes = 2.0, duty.voltage, duty.power / (duty.voltage or 1)
    if volts is None:
        three = duty.peak > book["formulas.largest_single_phase"]
        volts = book["formulas.three_phase" if three else "formulas.single_phase"]
        ways = math.sqrt(3) if three else 2.0
        amperes = duty.peak / (volts * book["formulas.power_factor"] * (ways if three else 1))
        motor = "√3 × volts × power factor" if three else "volts × power factor"
        below = put("{} × {}", volts, book["formulas.power_factor"])
        formula = f"I = P / ({motor}), for a motor of {volts:g} V"
        numbers = f"{put('{}', duty.peak)} / ({'√3 × ' * three}{below})"
    else:
        formula, numbers = "I = P / volts", put("{} / {}", duty.power, volts)
    sheet.step("pump_current_a", "Pump's current", formula, numbers, amperes, "A")
    _cable(
        sheet, book, "pump", ways, depth + book["formulas.cable_to_well"], amperes, volts, amperes
    )


def _cable(
    sheet: Sheet,
    book: Book,
    name: str,
    ways: float,
    length: float,
    amperes: float,
    volts: float,
    most_amperes: float,
) -> None:
    """The least copper for the voltage drop, then the standard size that also bears the current."""
    resistivity, drop = book["formulas.copper"], book["formulas.voltage_drop"]
    factor = "2" if ways == 2 else "√3"
    area = sheet.step(
        f"{name}_cable_least_mm2",
        f"Copper for the voltage drop in the {name}'s cable",
        f"A = {factor}·L·I·resistivity / (drop × volts)",
        factor + put(" × {} × {} × {} / ({} × {})", length, amperes, resistivity, drop, volts),
        ways * length * amperes * resistivity / (drop * volts),
        "mm²",
    )
    carried, sizes = most_amperes * book["formulas.current_margin"], book.get("formulas.cables")
    largest, most = sizes[-1]
    side_by_side = whole(max(area / largest, carried / most))
    size = next((s for s, bears in sizes if s >= area and bears >= carried), largest * side_by_side)
    sheet.step(
        f"{name}_cable_mm2",
        f"{name.capitalize()}'s cable",
        "the next standard size that also bears the current, with its margin",
        put("at least {} mm² and {} A", area, carried),
        size,
        "mm²",
    )
    if side_by_side > 1:
        sheet.warnings.append(
            f"The {name} needs {side_by_side} cables of {largest:g} mm² side by side. "
            "A higher voltage would take less copper."
        )

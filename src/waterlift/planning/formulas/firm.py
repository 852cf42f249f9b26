"""The chains for a pump on fuel or on the grid, alone or as a back-up."""

from __future__ import annotations

from functools import singledispatch

from waterlift.constants import DAYS_PER_YEAR
from waterlift.hydraulics.generic_pump import motor_efficiency
from waterlift.planning.formulas import electrical, water
from waterlift.planning.formulas.sheet import Sheet, put
from waterlift.technologies.engines import site_derating, standard_rating
from waterlift.technologies.firm import Firm
from waterlift.technologies.fuel import Fuel
from waterlift.technologies.grid import Grid
from waterlift.wording import figure, power


def firm_chain(part: Firm, sheet: Sheet) -> None:
    """A pump of its own, and what powers it."""
    month = water.design_month(sheet, part)
    most = hours_on_call(part)
    duty = water.pump_steps(sheet, part, month, min(part.book["formulas.pumping_time"], most))
    hours, _ = water.energy_steps(sheet, duty, most)
    water.shortfall(sheet, part, duty.system, duty.flow, most)
    supply_steps(part, sheet, duty, hours)
    if part.option.engine.drive != "direct":
        electrical.pump_cable_steps(sheet, part, duty)


def backup_steps(sheet: Sheet, part: Firm, duty: water.Duty) -> None:
    """The back-up of a solar pump, sized for a day with no sun."""
    most, volume = hours_on_call(part), max(water.volumes(part))
    flow = duty.volume / duty.hours
    hours = sheet.step(
        "backup_h_day",
        "Back-up's running time on the heaviest day, with no sun",
        "min(V / Q, the hours that it can run)",
        put("min({} / {}, {})", volume, flow, most),
        min(volume / flow, most),
        "h/day",
    )
    water.shortfall(sheet, part, duty.system, duty.flow, most)
    supply_steps(part, sheet, duty, hours)


@singledispatch
def hours_on_call(part: Firm) -> float:
    """The most hours a day that it can run."""
    raise NotImplementedError


@hours_on_call.register
def _engine_hours(part: Fuel) -> float:
    return part.book["fuel.most_hours"] / DAYS_PER_YEAR


@hours_on_call.register
def _grid_hours(part: Grid) -> float:
    return 24 - part.book.pick("grid.outages", part.situation.site.grid_outages)


@singledispatch
def supply_steps(part: Firm, sheet: Sheet, duty: water.Duty, hours: float) -> None:
    """The rating of what powers the pump, and what it uses in a day."""
    raise NotImplementedError


@supply_steps.register
def _grid_steps(part: Grid, sheet: Sheet, duty: water.Duty, hours: float) -> None:
    factor = part.book["formulas.power_factor"]
    formula, numbers = (
        "the pump's largest input / power factor",
        put("{} kW / {}", duty.peak / 1000, factor),
    )
    kva = sheet.step("supply_kva", "Supply", formula, numbers, duty.peak / 1000 / factor, "kVA")
    numbers, energy = put("{} kW × {}", duty.power / 1000, hours), duty.power / 1000 * hours
    sheet.step("electricity_kwh_day", "Electricity", "P·t", numbers, energy, "kWh/day")
    sheet.parts.append(f"a supply of {figure(kva)} kVA")


@supply_steps.register
def _fuel_steps(part: Fuel, sheet: Sheet, duty: water.Duty, hours: float) -> None:
    book, weather, engine = part.book, part.situation.weather, part.option.engine
    derating = sheet.step(
        "engine_derating",
        "Share of its rating that the engine gives here",
        "k = (1 − loss with altitude) × (1 − loss with heat)",
        put("at {} m and {} °C", weather.altitude, weather.hottest),
        site_derating(weather, book),
    )
    drive = "generator" if part.on_drive else engine.drive or "generator"
    if drive == "generator":
        name, key, unit, ratio = "generator", "generator_kva", "VA", book["fuel.starting_ratio"]
        formula = "the pump's largest input × starting surge / k"
        numbers = put("{} kW × {} / {}", duty.peak / 1000, ratio, derating)
    else:
        name, key, unit = "engine", "engine_kw", "W"
        motor = getattr(duty.pump, "motor_efficiency", None) or motor_efficiency(duty.peak, book)
        belt, load = book["fuel.belt"], book["fuel.engine_load"]
        ratio = motor / (belt * load)
        formula = "P × the efficiency of the motor that it replaces / (belt × load × k)"
        numbers = put("{} kW × {} / ({} × {} × {})", duty.peak / 1000, motor, belt, load, derating)
    needed = duty.peak * ratio / derating
    sheet.step(f"least_{key}", f"Least {name}", formula, numbers, needed / 1000, f"k{unit}")
    rating = standard_rating(needed, book)
    sheet.step(key, name.capitalize(), "the next standard size", "", rating / 1000, f"k{unit}")
    sheet.compare(name, (part.stated_rating(drive) or 0) / 1000, needed / 1000, f"k{unit}")
    sizes = {"pump": duty.pump, "main": duty.main, "surface": part.option.pump.surface}
    litres = float(part.figures({**sizes, "drive": drive, "rating": rating})["fuel_l_h"])
    numbers = put("{} × {}", litres, hours)
    formula = "litres an hour at this size and load × running time"
    sheet.step("fuel_l_day", "Fuel", formula, numbers, litres * hours, "L/day")
    sheet.parts.append(f"a {engine.fuel} {name} of {power(rating, unit)}")

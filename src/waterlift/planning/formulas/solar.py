"""The chain for a solar pump, with a controller, a battery or a plain wire."""

from __future__ import annotations

import math
from dataclasses import replace

from waterlift.climate.record import KWH_PER_DAY
from waterlift.climate.weather import monthly_means
from waterlift.constants import MONTHS
from waterlift.errors import InputError
from waterlift.planning.formulas import electrical, water
from waterlift.planning.formulas.sheet import Sheet, put, whole
from waterlift.project.demand import twelve, yearly_mean
from waterlift.project.module import Module
from waterlift.technologies.photovoltaic import generic_module
from waterlift.technologies.solar import Solar
from waterlift.wording import counted, figure, power

_LEAST_SUN = 0.05  # kWh/m² a day
_WHOLE_DAY = 24.0


def solar_chain(part: Solar, sheet: Sheet) -> water.Duty:
    option, book = part.option, part.book
    sun, where = _sunshine(sheet, part)
    month = water.design_month(sheet, part, sun)
    if option.battery:
        usual, most = book["formulas.pumping_time"], _WHOLE_DAY
    else:
        usual, most = sun[month], max(book["formulas.solar_hours"], sun[month])
        if (option.pumping_time or 0) > most:
            sheet.warnings.append(
                f"Without a battery, a solar pump runs at full flow for about {figure(most)} h a "
                f"day at most, not {option.pumping_time:g} h. Shorten `pumping_time`."
            )
    duty = water.pump_steps(sheet, part, month, usual)
    _, energy = water.energy_steps(sheet, duty, most)
    if not part.assisted:
        water.shortfall(sheet, part, duty.system, duty.flow, most)
    when = f" in {MONTHS[month]}" if len(set(sun)) > 1 else ""
    sheet.step("sun_kwh_m2_day", f"Sunshine{when}", f"G = {where}", "", sun[month], "kWh/m²/day")
    peak = _array_steps(sheet, part, duty, energy, sun[month])
    bank = book.pick("formulas.battery_voltage", option.battery.voltage) if option.battery else None
    module = part.module or _usual_module(part, duty, peak, bank)
    wired = _wiring_steps(sheet, part, duty, module, peak, bank)
    if option.controller.coupling != "direct":
        electrical.inverter_step(sheet, duty, book, from_battery=bank is not None)
    if option.battery and bank:
        electrical.battery_steps(sheet, option.battery, book, energy, bank)
        electrical.charger_step(sheet, book, module, wired, bank)
    elif option.controller.coupling == "direct" and duty.voltage is None:
        duty = replace(duty, voltage=wired.series * module.vmp * book["solar.direct_voltage"])
    electrical.array_cable_steps(sheet, part, module, wired)
    electrical.pump_cable_steps(sheet, part, duty)
    return duty


def _sunshine(sheet: Sheet, part: Solar) -> tuple[tuple[float, ...], str]:
    """Each month's kWh/m² a day: on the array if its mounting is stated, or else on the ground."""
    weather, spec, stated = part.situation.weather, part.option.array, part.situation.site
    if weather.irradiation is None:
        raise InputError(weather.no_sun, place="site.irradiation")
    months, where = tuple(weather.irradiation.tolist()), "the daily mean on level ground"
    if spec.tilt or spec.tracking != "fixed":
        plane = part.sunlight({"tilt": spec.tilt or 0.0}).total
        months = tuple((monthly_means(plane) * KWH_PER_DAY).tolist())
        where = "the daily mean on the array"
    if not stated.weather and len(stated.irradiation or ()) == 1:
        months, where = twelve((yearly_mean(months),)), f"{where}, over the whole year"
    for name, sun, volume in zip(MONTHS, months, water.volumes(part), strict=True):
        if volume and sun < _LEAST_SUN:
            raise InputError(
                f"There is next to no sun in {name}, so no array can give that month's water",
                "Use `waterlift compare` to size a hybrid",
                place="site.irradiation",
            )
    return months, where


def _array_steps(sheet: Sheet, part: Solar, duty: water.Duty, energy: float, sun: float) -> float:
    """The array's least rated power, Wp."""
    option, book, spec = part.option, part.book, part.option.array
    factors = list(book.pick("formulas.derating", spec.derating))
    if spec.derating is None and option.controller.coupling == "direct":
        factors.append(book["formulas.untracked"])
    if spec.derating is None and (spec.losses, spec.ageing) != (None, None):
        sheet.warnings.append(
            "The array's `losses` and `ageing` are for the simulation; the formulas use `derating`."
        )
    kept = sheet.step(
        "derating",
        "Share of the array's rating that is left",
        "d = the product of its derating factors",
        " × ".join(put("{}", factor) for factor in factors),
        math.prod(factors),
    )
    margin = book.pick("formulas.margin", spec.margin)
    formula, numbers = "margin × E / (G·d)", put("{} × {} / ({} × {})", margin, energy, sun, kept)
    peak = margin * energy / (sun * kept)
    if not option.battery and peak < duty.power / kept * (1 - 1e-9):
        # With no battery, the array alone must carry the pump for its few hours.
        formula = f"max({formula}, P / d)"
        numbers = f"max({numbers}, {put('{} / {}', duty.power, kept)})"
        peak = duty.power / kept
    return sheet.step("array_wp", "Array", f"Wp = {formula}", numbers, peak, "Wp")


def _usual_module(part: Solar, duty: water.Duty, peak: float, bank: float | None) -> Module:
    """The large module, unless its strings do not fit or would be far more than is needed."""
    book = part.book
    large, small = (generic_module(book[f"formulas.{k}"], book) for k in ("module", "small_module"))

    def installed(module: Module) -> float:
        try:
            return math.prod(_wiring_steps(Sheet(), part, duty, module, peak, bank)) * module.power
        except InputError:
            return math.inf

    fits = installed(large) <= max(peak * book["formulas.overshoot"], installed(small))
    return large if fits else small


def _wiring_steps(
    sheet: Sheet, part: Solar, duty: water.Duty, module: Module, peak: float, bank: float | None
) -> electrical.Strings:
    spec, count = part.option.array, whole(peak / module.power)
    numbers = put("{} / {}", peak, module.power)
    sheet.step(
        "least_modules",
        f"Least modules ({module.name})",
        "N = Wp / a module's power, rounded up",
        numbers,
        count,
    )
    if part.option.controller.coupling == "direct":
        series = _matched_series(sheet, part, module, duty.voltage)
    else:
        limits = electrical.window(sheet, part, duty, bank)
        series = electrical.series_step(sheet, part, module, count, limits)
    strings, numbers = whole(count / series), f"{count} / {series}"
    sheet.step("strings", "Strings in parallel", "Np = N / Ns, rounded up", numbers, strings)
    sheet.step("modules", "Modules", "Ns × Np", f"{series} × {strings}", series * strings)
    sheet.parts.append(
        f"an array of at least {power(peak, 'Wp')} ({counted(series * strings, 'module')} of "
        f"{figure(module.power)} W, in {counted(strings, 'string')})"
    )
    sheet.compare("array", spec.power or (spec.modules or 0) * module.power, peak, "Wp")
    return electrical.Strings(series, strings)


def _matched_series(sheet: Sheet, part: Solar, module: Module, motor: float | None) -> int:
    """With no controller, the string's working voltage has to be the motor's."""
    share, series = part.book["solar.direct_voltage"], part.option.array.series
    formula, numbers = "as stated", ""
    if not series and motor:
        series = max(round(motor / (module.vmp * share)), 1)
        formula = "the motor's volts / (Vmp × its share at work), rounded"
        numbers = put("{} / ({} × {})", motor, module.vmp, share)
    if not series:
        raise InputError(
            "Direct coupling depends on the motor's voltage",
            'Give the pump a voltage = "48 V" or a table by voltage, or give the array\'s `series`',
            place="pump",
        )
    sheet.step("modules_in_series", "Modules in series", f"Ns = {formula}", numbers, series)
    return series

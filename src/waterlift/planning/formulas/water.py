"""From the demand to the flow, the head and the pump's power."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from waterlift.constants import GRAVITY, MONTHS, SECONDS_PER_HOUR, WATER_DENSITY
from waterlift.errors import InputError
from waterlift.hydraulics.generic_pump import generic_pump
from waterlift.hydraulics.operating import OperatingCurve, operating_curve
from waterlift.hydraulics.pump import Pump
from waterlift.hydraulics.system import System
from waterlift.planning.formulas.head import head_steps
from waterlift.planning.formulas.sheet import Sheet, put, whole
from waterlift.technologies.base import Technology
from waterlift.technologies.mains import Main, main_for, pipes_of
from waterlift.wording import counted, figure, power

_ALIKE = 1e-6
_FLAT = (1.0,) * 12


@dataclass(frozen=True)
class Duty:
    """One borehole's work on a day of the design month, in SI but for the hours."""

    volume: float
    flow: float
    hours: float
    main: Main
    system: System
    pump: Pump
    power: float
    """The motor's input at the duty point."""
    peak: float
    """The input that a generator or an inverter must carry."""
    voltage: float | None
    """Of a DC motor, if known."""


def volumes(part: Technology) -> list[float]:
    """One borehole's m³ a day in each month of the project's last year."""
    situation = part.situation
    return [daily * situation.growth[-1] / part.boreholes for daily in situation.daily]


def design_month(sheet: Sheet, part: Technology, resource: Sequence[float] = _FLAT) -> int:
    """The month with the most water times lift for its sun or wind, which must not be zero."""
    situation = part.situation
    if not any(situation.daily):
        raise InputError("The demand is zero, so there is nothing to size", place="demand")
    # A metre more keeps water at ground level from making all months alike.
    lift = situation.system().lift + 1
    needs = [
        volume * (level + lift) / given if volume else 0.0
        for volume, level, given in zip(volumes(part), situation.levels, resource, strict=True)
    ]
    month = needs.index(max(needs))
    if min(needs) < max(needs) * (1 - _ALIKE) and sheet.month is None:
        sheet.month = month
    return month


def volume_step(sheet: Sheet, part: Technology, month: int) -> float:
    situation = part.situation
    formula, numbers = "V = demand", put("{}", situation.daily[month])
    if situation.growth[-1] != 1:
        formula += f" × growth to year {len(situation.growth)}"
        numbers += put(" × {}", situation.growth[-1])
    if part.boreholes > 1:
        formula, numbers = f"{formula} / boreholes", f"{numbers} / {part.boreholes}"
    numbers = "" if formula == "V = demand" else numbers
    name = "Water" if len(set(situation.daily)) == 1 else f"Water in {MONTHS[month]}"
    return sheet.step("volume_m3_day", name, formula, numbers, volumes(part)[month], "m³/day")


def laid(part: Technology, flow: float, month: int) -> tuple[Main, System]:
    """The pipes as stated, or of the usual size for a flow; and the system in a month."""
    situation, surface = part.situation, part.option.pump.surface
    main = main_for(situation, flow, 0, surface) or ()
    return main, situation.system(pipes_of(main), situation.levels[month], surface)


def flow_step(sheet: Sheet, part: Technology, month: int, volume: float, hours: float) -> float:
    """The flow (m³/s) that gives the volume in the hours, held to what the source gives."""
    situation, stated = part.situation, part.option.pump.flow
    source = situation.system(level=situation.levels[month], surface=part.option.pump.surface)
    if source.max_flow <= 0:
        raise InputError(
            f"A surface pump draws water from {situation.suction:.1f} m at most here, and the "
            f"water is {source.static_level:g} m down",
            "Use a submersible pump",
            place="pump.surface",
        )
    wanted = stated * SECONDS_PER_HOUR if stated else volume / hours
    formula, numbers = "V / t", put("{} / {} h", volume, hours)
    if stated:
        formula, numbers = "the pump's stated flow", ""
    most = source.max_flow * SECONDS_PER_HOUR
    if wanted > most:
        limit = "safe yield" if source.limit == "safe yield" else "flow at the intake's level"
        formula, numbers = f"min({formula}, {limit})", put("min({}, {})", wanted, most)
    flow = sheet.step("flow_m3_h", "Flow", f"Q = {formula}", numbers, min(wanted, most), "m³/h")
    return flow / SECONDS_PER_HOUR


def pump_steps(sheet: Sheet, part: Technology, month: int, hours: float) -> Duty:
    """The chain from the day's water to the motor's input, starting from `hours` of pumping."""
    spec = part.option.pump
    hours = part.option.pumping_time or hours
    volume = volume_step(sheet, part, month)
    flow = flow_step(sheet, part, month, volume, hours)
    main, system = laid(part, flow, month)
    pump, curve = _named_pump(part, system, flow) if spec.curves or spec.head else (None, None)
    if pump and curve:
        sheet.steps.pop()
        formula = (
            f"Q = where the curve of {pump.name} meets the system's, within the source's limit"
        )
        numbers = put("{} m³/h is wanted", flow * SECONDS_PER_HOUR)
        flow = curve.max_flow
        sheet.step("flow_m3_h", "Flow", formula, numbers, flow * SECONDS_PER_HOUR, "m³/h")
        for name in spec.curves or ():
            sheet.warnings += part.situation.study.content("pumps", name)[1]
    head = head_steps(sheet, main, system, flow)
    water = WATER_DENSITY * GRAVITY * flow * head
    if pump and curve:
        source, drawn, peak = "from its curve", curve.max_power, pump.rated_power
        voltage = None if curve.voltage is None else float(curve.voltage[-1])
    else:
        pump = generic = generic_pump(
            flow, head, part.book, kind=spec.kind or "centrifugal", efficiency=spec.efficiency
        )
        source = "as stated" if spec.efficiency else "typical of its size"
        drawn = peak = water / generic.efficiency
        voltage = spec.voltage
    sheet.step(
        "pump_power_w",
        "Pump power",
        f"P = ρ·g·Q·H / η, with η {source}",
        put("{} × {} × {} × {} / {}", WATER_DENSITY, GRAVITY, flow, head, water / drawn),
        drawn,
        "W",
    )
    sheet.parts.append(
        f"a pump of {power(drawn)} for {figure(flow * SECONDS_PER_HOUR)} m³/h at {figure(head)} m"
    )
    hours = volume / (flow * SECONDS_PER_HOUR)
    return Duty(volume, flow, hours, main, system, pump, drawn, peak, voltage)


def _named_pump(part: Technology, system: System, flow: float) -> tuple[Pump, OperatingCurve]:
    """The least powerful of the project's pumps that gives the flow, or else the nearest to it."""
    spec, study = part.option.pump, part.situation.study
    pumps: list[Pump] = [p for name in spec.curves or () for p in study.content("pumps", name)[0]]
    if spec.flow and spec.head:
        stated = {"efficiency": spec.efficiency, "voltage": spec.voltage}
        kind = spec.kind or "centrifugal"
        pumps = [generic_pump(spec.flow, spec.head, part.book, kind=kind, **stated)]
    pump, curve = min(
        ((pump, operating_curve(pump, system)) for pump in pumps),
        key=lambda pair: (max(0.999 * flow - pair[1].max_flow, 0), pair[0].rated_power),
    )
    if not curve:
        raise InputError(
            f"No pump that is given lifts water the {figure(system.head(0.0))} m needed",
            "Choose another, or leave the pump out to have one sized",
            place="pump",
        )
    return pump, curve


def energy_steps(sheet: Sheet, duty: Duty, most_hours: float) -> tuple[float, float]:
    """The hours that the pump runs, and its daily energy (Wh)."""
    hourly = duty.flow * SECONDS_PER_HOUR
    formula, numbers = "V / Q", put("{} / {}", duty.volume, hourly)
    if duty.hours > most_hours * (1 + 1e-6):
        formula = f"min({formula}, the hours that there is power)"
        numbers = f"min({numbers}, {figure(most_hours)})"
    hours = min(duty.hours, most_hours)
    sheet.step("pumping_h_day", "Pumping time", f"t = {formula}", numbers, hours, "h/day")
    numbers = put("{} × {}", duty.power, hours)
    energy = duty.power * hours
    return hours, sheet.step(
        "daily_energy_wh", "Daily energy", "E = P·t", numbers, energy, "Wh/day"
    )


def shortfall(sheet: Sheet, part: Technology, system: System, flow: float, hours: float) -> None:
    """Says why, if a flow (m³/s) for some hours gives less than the heaviest day's water."""
    given, wanted = flow * SECONDS_PER_HOUR * hours, max(volumes(part))
    if given >= wanted * (1 - 1e-6):
        return
    text = (
        f"{figure(flow * SECONDS_PER_HOUR)} m³/h for {figure(hours)} h gives only "
        f"{figure(given)} of the {figure(wanted)} m³ needed on the heaviest day."
    )
    most = system.max_flow * SECONDS_PER_HOUR * hours
    if math.isfinite(most) and most < wanted:
        limit = "safe yield" if system.limit == "safe yield" else "drawdown to the pump's intake"
        wells = counted(whole(part.boreholes * wanted / most), "such borehole")
        text += f" The {limit} is why: it would take {wells}. {part.remedy}".rstrip()
    else:
        text += " A larger pump is needed."
    sheet.obstacles.append(text)

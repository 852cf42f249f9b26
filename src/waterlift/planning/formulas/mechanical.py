"""The chains for a windpump, hand pumps and an animal pump."""

from __future__ import annotations

import math
from dataclasses import replace

from waterlift.climate.air import air_density, wind_at
from waterlift.climate.weather import monthly_means
from waterlift.constants import GRAVITY, MONTHS, SECONDS_PER_HOUR, WATER_DENSITY
from waterlift.errors import InputError
from waterlift.hydraulics.pump import hydraulic_power
from waterlift.planning.formulas import water
from waterlift.planning.formulas.head import head_steps
from waterlift.planning.formulas.sheet import Sheet, put, whole
from waterlift.technologies.animal import Animal
from waterlift.technologies.base import Sizes
from waterlift.technologies.hand import Hand
from waterlift.technologies.muscle import Muscle
from waterlift.technologies.wind import Wind
from waterlift.wording import counted, figure

_SEA_LEVEL_AIR = 1.225  # kg/m³
_SECONDS_PER_DAY = 24 * SECONDS_PER_HOUR
_LEAST_WIND = 0.1  # m/s


def wind_chain(part: Wind, sheet: Sheet, alone: bool = True) -> None:
    """The rotor whose mean power in the design month lifts the day's water."""
    book, spec, weather = part.book, part.option.rotor, part.situation.weather
    hub = book.pick("formulas.hub_height", spec.hub_height)
    winds = monthly_means(wind_at(weather, hub, book)).clip(_LEAST_WIND)
    air = air_density(weather.altitude, monthly_means(weather.temperature)) / _SEA_LEVEL_AIR
    month = water.design_month(sheet, part, (air * winds**3).tolist())
    volume = water.volume_step(sheet, part, month)
    flow = water.flow_step(sheet, part, month, volume, book["formulas.wind_hours"])
    main, system = water.laid(part, flow, month)
    head = head_steps(sheet, main, system, flow)
    if alone:
        water.shortfall(sheet, part, system, system.max_flow, book["formulas.wind_hours"])
    watts = sheet.step(
        "hydraulic_power_w",
        "Mean power to the water",
        "Ph = ρ·g·V·H / 86,400 s",
        put("{} × {} × {} × {} / 86,400", WATER_DENSITY, GRAVITY, volume, head),
        WATER_DENSITY * GRAVITY * volume * head / _SECONDS_PER_DAY,
        "W",
    )
    wind = sheet.step(
        "hub_wind_m_s",
        f"Wind at the hub in {MONTHS[month]}",
        "u = the month's mean × (hub height / measuring height)^α",
        put("at {} m, from {} m", hub, weather.wind_height),
        float(winds[month]),
        "m/s",
    )
    quality, thinness = book["formulas.wind_quality"], float(air[month])
    area = sheet.step(
        "rotor_area_m2",
        "Swept area",
        "A = Ph / (quality factor × the air's density over sea level's × u³)",
        put("{} / ({} × {} × {}³)", watts, quality, thinness, wind),
        watts / (quality * thinness * wind**3),
        "m²",
    )
    diameter, numbers = math.sqrt(4 * area / math.pi), put("√(4 × {} / π)", area)
    sheet.step("rotor_m", "Rotor", "D = √(4A / π)", numbers, diameter, "m")
    sheet.parts.append(f"a rotor of {figure(diameter, 2)} m on a tower of {hub:g} m")
    sheet.compare("rotor", spec.diameter, diameter, "m")
    if diameter > (largest := max(book.get("wind.diameters"))):
        sheet.obstacles.append(
            f"Rotors are made up to {largest:g} m, so it would take "
            f"{counted(whole((diameter / largest) ** 2), 'windpump')}, each on its own borehole."
        )


def _muscle_steps(sheet: Sheet, part: Muscle, sizes: Sizes | None, month: int, who: str) -> float:
    """Head and power, and the flow (m³ an hour) that they give."""
    if sizes is None:
        raise InputError("No standard pipe fits", "Give its `diameter`", place="delivery.pipes")
    system = replace(part.system(sizes), static_level=part.situation.levels[month])
    flow = part.flow_in(sizes, system)
    head = head_steps(sheet, sizes["main"], system, flow)
    formula = f"Ph = what {who} gives the water at this head"
    if flow >= system.max_flow:
        formula += ", held back by the source"
    watts = hydraulic_power(flow, head)
    flow = watts / (WATER_DENSITY * GRAVITY * head)
    sheet.step("hydraulic_power_w", "Power to the water", formula, "", watts, "W")
    numbers = put("3,600 × {} / ({} × {} × {})", watts, WATER_DENSITY, GRAVITY, head)
    return sheet.step(
        "flow_m3_h", "Flow", "Q = Ph / (ρ·g·H)", numbers, flow * SECONDS_PER_HOUR, "m³/h"
    )


def hand_chain(part: Hand, sheet: Sheet) -> None:
    month = water.design_month(sheet, part)
    volume = water.volume_step(sheet, part, month)
    flow = _muscle_steps(sheet, part, part.fit({}), month, "one person")
    hours, each = volume / flow, part.book["hand.pumping_hours"]
    sheet.step(
        "pumping_h_day", "Pumping", "t = V / Q", put("{} / {}", volume, flow), hours, "h/day"
    )
    pumps, formula = whole(hours / each), "t / the hours that one pump is worked, rounded up"
    sheet.step("hand_pumps", "Hand pumps", formula, put("{} / {}", hours, each), pumps)
    own = ", each on its own borehole" if pumps > 1 else ""
    sheet.parts.append(counted(pumps, "hand pump") + own)
    sheet.compare("number of hand pumps", part.option.hand.pumps, pumps, "pumps")


def animal_chain(part: Animal, sheet: Sheet) -> None:
    """The smallest team that lifts the water in the shifts that a day holds."""
    book, spec = part.book, part.option.animals
    month = water.design_month(sheet, part)
    volume = water.volume_step(sheet, part, month)
    shift, most = book["animal.shift"], spec.shifts or int(book["animal.most_shifts"])
    for team in [spec.team] if spec.team else range(1, int(book["animal.largest_team"]) + 1):
        sizes = part.fit({"team": team, "pipe": 0})
        if sizes and part.flows(sizes)[month] * shift * most >= volume:
            break
    flow = _muscle_steps(sheet, part, sizes, month, f"a team of {team}")
    hours = volume / flow
    sheet.step(
        "pumping_h_day", "Pumping", "t = V / Q", put("{} / {}", volume, flow), hours, "h/day"
    )
    shifts, numbers = whole(hours / shift), put("{} / {}", hours, shift)
    sheet.step("shifts", "Shifts", "t / the hours of a shift, rounded up", numbers, shifts)
    sheet.step("animals", "Animals", "team × shifts", f"{team} × {shifts}", team * shifts)
    sheet.parts.append(part.summary({"team": team, "herd": team * shifts}))
    if shifts > most:
        sheet.obstacles.append(
            f"A day holds {counted(most, 'shift')}, which give only {figure(flow * shift * most)} "
            f"of the {figure(volume)} m³. It takes stronger animals, or more boreholes."
        )

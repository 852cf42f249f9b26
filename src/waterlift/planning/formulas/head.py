"""The steps from a flow to the head that it meets."""

from __future__ import annotations

from waterlift.constants import GRAVITY, SECONDS_PER_HOUR
from waterlift.errors import InputError
from waterlift.hydraulics.system import System
from waterlift.planning.formulas.sheet import Sheet, put
from waterlift.technologies.mains import Main, pipe_warnings

_TURBULENT, _LAMINAR = 4000, 2000


def head_steps(sheet: Sheet, main: Main, system: System, flow: float) -> float:
    """Velocity, friction factor and loss in each pipe, then the total head (m)."""
    for number, run in enumerate(main, 1):
        pipe, viscosity = run.pipe, system.viscosity
        key, of = ("", "") if number == 1 else (f"pipe_{number}_", f" in pipe {number}")
        velocity = sheet.step(
            f"{key}velocity_m_s",
            f"Velocity{of} ({run if run.nominal else put('{} mm bore', pipe.bore * 1000)})",
            "v = Q / (π·D²/4)",
            put("{} m³/s / (π × {}² / 4)", flow, pipe.bore),
            flow / pipe.area,
            "m/s",
        )
        reynolds = sheet.step(
            f"{key}reynolds",
            f"Reynolds number{of}",
            "Re = v·D / ν",
            put("{} × {} / {}e-6", velocity, pipe.bore, viscosity * 1e6),
            velocity * pipe.bore / viscosity,
        )
        if reynolds >= _TURBULENT:
            formula = "1/√f = −2·log₁₀(ε/3.7D + 2.51/(Re·√f)), Colebrook"
            numbers = put("ε/D = {}, Re = {}", pipe.roughness / pipe.bore, reynolds)
        elif reynolds <= _LAMINAR:
            formula, numbers = "f = 64 / Re, laminar", put("64 / {}", reynolds)
        else:
            formula = "f = between 64/Re at 2,000 and Colebrook's at 4,000"
            numbers = put("Re = {}", reynolds)
        factor = pipe.friction_factor(flow, viscosity)
        sheet.step(f"{key}friction_factor", f"Friction factor{of}", formula, numbers, factor)
        sheet.step(
            f"{key}friction_m",
            f"Friction{of}",
            "hf = (f·L/D + ΣK)·v² / 2g",
            put("({} × {} / {} + {})", factor, pipe.length, pipe.bore, pipe.fittings)
            + put(" × {}² / (2 × {})", velocity, GRAVITY),
            pipe.loss(flow, viscosity),
            "m",
        )
    if drawdown := system.drawdown(flow):
        hourly = flow * SECONDS_PER_HOUR
        b = system.drawdown_linear / SECONDS_PER_HOUR
        c = system.drawdown_quadratic / SECONDS_PER_HOUR**2
        numbers = put("{} × {} + {} × {}²", b, hourly, c, hourly)
        sheet.step("drawdown_m", "Drawdown", "s = B·Q + C·Q²", numbers, drawdown, "m")
    head = sheet.step(
        "head_m",
        "Total head",
        "H = static level + drawdown + delivery height and pressure + friction",
        put("{} + {} + {} + {}", system.static_level, drawdown, system.lift, system.friction(flow)),
        system.head(flow),
        "m",
    )
    if head <= 0:
        raise InputError(
            "There is no head, so no pump is needed", "Check the levels", None, "source"
        )
    sheet.warnings += pipe_warnings(main, system, flow)
    return head

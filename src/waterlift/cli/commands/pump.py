"""`waterlift pump`: what a maker's table holds, and the flow at a head and a power."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from waterlift.cli import output
from waterlift.errors import InputError, excerpt

if TYPE_CHECKING:
    from waterlift.hydraulics.table_pump import TablePump

_LITRES_A_MINUTE = 60_000.0
_SETTING_UNITS = {"voltage": " [V]", "frequency": " [Hz]", "power": " [W]"}


def register(app: typer.Typer) -> None:
    app.command()(pump)


def pump(
    file: Annotated[Path, typer.Argument(help="A maker's table: text, CSV, xlsx or ods.")],
    head: Annotated[
        list[str] | None, typer.Option(help='Total head, like "20 m". May repeat.')
    ] = None,
    power: Annotated[
        list[str] | None,
        typer.Option(help='Electrical input, like "400 W", for each head. Default: full speed.'),
    ] = None,
    json: output.JsonFlag = False,
) -> None:
    """Show a pump's curves, or its flow at a head and a power."""
    heads, powers = _values(head, "--head", "head"), _values(power, "--power", "W")
    if powers and len(powers) != len(heads):
        raise InputError(
            f"--head and --power go in pairs, but there are {len(heads)} and {len(powers)}",
            'Write them like --head "20 m" --power "400 W"',
        )
    from waterlift.files.pumps import read_pump

    found = read_pump(file)
    warnings = list(found.warnings)
    pairs = zip(heads, powers or [found.rated_power] * len(heads), strict=True)
    points = [_point(found, *pair, warnings) for pair in pairs]
    if json:
        output.print_json({**_summary(found), "points": points, "warnings": warnings})
        return
    if points:
        _print_points(found, points)
    else:
        _print_curves(found)
    output.warn(warnings)


def _values(texts: list[str] | None, flag: str, unit: str) -> list[float]:
    from waterlift.units import quantity

    values = []
    for text in texts or ():
        try:
            values.append(quantity(text, unit))
        except InputError as error:
            raise error.at(place=flag) from None
        if not 0 <= values[-1] < 1e12:
            raise InputError(f"{excerpt(text)} is negative or too large", "Check it", place=flag)
    return values


def _point(pump: TablePump, head: float, power: float, warnings: list[str]) -> dict[str, float]:
    """The answer at one head and power. Why it is nothing, or less sure, goes in `warnings`."""
    import numpy as np

    from waterlift.hydraulics.pump import flow_at, hydraulic_power

    flow = flow_at(pump, power, head)
    needed = float(pump.power(np.array([flow]), np.array([head]))[0])
    used = min(needed, power) if flow else 0.0
    if head >= pump.max_head and not flow:
        warnings.append(f"{head:.4g} m is beyond the pump's reach of {pump.max_head:.4g} m.")
    elif not flow:
        warnings.append(f"At {head:.4g} m the pump needs more than {needed:.0f} W to give water.")
    elif not pump.covers(flow, head):
        warnings.append(
            f"{head:.4g} m at {power:.0f} W is outside the maker's curves: the flow is less sure."
        )
    return {
        "head_m": head,
        "power_w": power,
        "flow_l_min": flow * _LITRES_A_MINUTE,
        "power_used_w": used,
        "efficiency": hydraulic_power(flow, head) / used if used else 0.0,
    }


def _summary(pump: TablePump) -> dict[str, Any]:
    return {
        "name": pump.name,
        "kind": pump.kind,
        "drive": pump.drive,
        "price": pump.price,
        "max_power_w": pump.rated_power,
        "max_head_m": pump.max_head,
        "max_flow_l_min": pump.max_flow * _LITRES_A_MINUTE,
        "best_efficiency": pump.best_efficiency,
    }


def _print_points(pump: TablePump, points: list[dict[str, float]]) -> None:
    first = points[0]
    output.say(
        f"{pump.name} gives {first['flow_l_min']:,.1f} L/min against {first['head_m']:.4g} m "
        f"with {first['power_w']:,.0f} W."
    )
    output.table(
        ("Head [m]", "Power [W]", "Used [W]", "Flow [L/min]", "Flow [m³/h]", "Efficiency [%]"),
        [
            (
                f"{point['head_m']:,.1f}",
                f"{point['power_w']:,.0f}",
                f"{point['power_used_w']:,.0f}",
                f"{point['flow_l_min']:,.1f}",
                f"{point['flow_l_min'] * 0.06:,.2f}",
                f"{100 * point['efficiency']:.0f}",
            )
            for point in points
        ],
        left=0,
    )


def _print_curves(pump: TablePump) -> None:
    output.say(
        f"{pump.name} is a {pump.kind} pump ({pump.drive.upper()}) that takes up to "
        f"{pump.rated_power:,.0f} W. It reaches {pump.max_head:.4g} m of head, and at best "
        f"{100 * pump.best_efficiency:.0f} % of its input goes to the water."
    )
    label = (pump.setting or "curve").capitalize() + _SETTING_UNITS.get(pump.setting or "", "")
    output.table(
        (label, "Points", "Head [m]", "Flow [L/min]", "Power [W]"),
        [
            (
                f"{curve.setting:g}",
                str(curve.flow.size),
                f"{curve.head.min():,.1f}–{curve.head.max():,.1f}",
                "–".join(
                    f"{q * _LITRES_A_MINUTE:,.1f}" for q in (min(curve.flow), max(curve.flow))
                ),
                f"{curve.power.min():,.0f}–{curve.power.max():,.0f}",
            )
            for curve in pump.curves
        ],
        left=0,
    )

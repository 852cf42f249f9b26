"""`waterlift pump`: what a maker's table holds, and the flow at a head and a power."""

from __future__ import annotations

from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from waterlift.cli import output
from waterlift.constants import LITRES_A_MINUTE
from waterlift.errors import InputError

if TYPE_CHECKING:
    from waterlift.hydraulics.table_pump import TablePump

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
    heads, powers = head or [], power or []
    if powers and len(powers) != len(heads):
        raise InputError(
            f"--head and --power go in pairs, but there are {len(heads)} and {len(powers)}",
            'Write them like --head "20 m" --power "400 W"',
        )
    from waterlift.files.pumps import read_pump
    from waterlift.hydraulics.answers import describe_pump

    found = read_pump(file)
    try:
        answer = describe_pump(found, zip_longest(heads, powers))
    except InputError as error:
        raise InputError(error.problem, error.remedy, place=f"--{error.place}") from None
    if json:
        output.print_json(answer)
        return
    if answer["points"]:
        _print_points(found, answer["points"])
    else:
        _print_curves(found)
    output.warn(answer["warnings"])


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
                "–".join(f"{q * LITRES_A_MINUTE:,.1f}" for q in (min(curve.flow), max(curve.flow))),
                f"{curve.power.min():,.0f}–{curve.power.max():,.0f}",
            )
            for curve in pump.curves
        ],
        left=0,
    )

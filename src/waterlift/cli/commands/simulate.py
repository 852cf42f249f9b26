"""`waterlift simulate`: one option's year."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

import waterlift
from waterlift.cli import output
from waterlift.cli.arguments import DetailsFlag, OptionFlag, ProjectArgument
from waterlift.constants import MONTHS
from waterlift.wording import figure, listed, percent, yearly_use

if TYPE_CHECKING:
    from waterlift.planning.year import Simulation

_COLUMNS = {
    "demand_m3": "Demand [m³]",
    "pumpable_m3": "Pumpable [m³]",
    "delivered_m3": "Delivered [m³]",
    "unmet_m3": "Unmet [m³]",
    "backup_m3": "By back-up [m³]",
    "plane_irradiation_kwh_m2": "Sun [kWh/m²]",
    "array_energy_kwh": "Array [kWh]",
    "turning_h": "Turning [h]",
}


def register(app: typer.Typer) -> None:
    app.command()(simulate)


def simulate(
    project: ProjectArgument,
    option: OptionFlag = None,
    year: Annotated[int, typer.Option(help="The project year, with its growth and ageing.")] = 1,
    details: DetailsFlag = False,
    json: output.JsonFlag = False,
) -> None:
    """Run one option through a year, hour by hour."""
    result = waterlift.simulate(waterlift.load(project), option, year=year)
    if json:
        output.print_json(result.to_dict())
    else:
        _print(result, details)


def _print(result: Simulation, details: bool) -> None:
    from waterlift.cli.defaults_table import print_assumptions

    output.say(
        f"{result.option} delivers {figure(result.delivered_m3)} m³ in year {result.year}, "
        f"{percent(result.demand_met)} of the demand.",
        "bold",
    )
    flow, head = (figure(float(result.design[key])) for key in ("flow_m3_h", "head_m"))
    output.say(f"Design: {result.summary}; up to {flow} m³/h against {head} m.")
    if use := yearly_use(result.yearly):
        output.say(f"The year takes {listed(use)}.")
    if worst := result.worst_year:
        output.say(
            f"These are means over the weather's years. In the worst, {worst['year']}, it meets "
            f"{percent(worst['demand_met'])}."
        )
    keys = [key for key in _COLUMNS if key in result.totals]
    places = 0 if result.totals["demand_m3"] >= 1200 else 1
    rows = [
        [name, *(f"{row[key]:,.{places}f}" for key in keys), percent(row["demand_met"])]
        for name, row in zip((*MONTHS, "Year"), (*result.monthly, result.totals), strict=True)
    ]
    output.table(["Month", *(_COLUMNS[key] for key in keys), "Met"], rows)
    output.warn(result.warnings)
    print_assumptions(result.assumptions, details)

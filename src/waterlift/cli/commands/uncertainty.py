"""`waterlift uncertainty`: costs and water when everything varies at once."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

import waterlift
from waterlift.cli import output
from waterlift.cli.arguments import DetailsFlag, ProjectArgument
from waterlift.wording import figure, percent

if TYPE_CHECKING:
    from waterlift.planning.uncertainty import Uncertainty


def register(app: typer.Typer) -> None:
    app.command()(uncertainty)


def uncertainty(
    project: ProjectArgument,
    draws: Annotated[int, typer.Option(help="How many futures are drawn.")] = 1000,
    seed: Annotated[int, typer.Option(help="The same seed gives the same draws.")] = 0,
    details: DetailsFlag = False,
    json: output.JsonFlag = False,
) -> None:
    """Draw prices, demand, weather and breakdowns, and give each option's risks."""
    from waterlift.planning import uncertainty as analysis

    study = waterlift.load(project)
    with output.progress("Drawing") as report:
        result = analysis.uncertainty(study, draws=draws, seed=seed, progress=report)
    if json:
        output.print_json(result.to_dict())
        return
    output.say(result.headline, "bold")
    if result.options:
        _print_options(result)
        _print_inputs(result, details)
    output.warn(result.warnings)


def _print_options(result: Uncertainty) -> None:
    from waterlift.planning.uncertainty.summary import chance

    costs, water = [], []
    for option in result.options:
        name = option.name + ("" if option.feasible else " (short)")
        sums = map(figure, (option.planned_cost, *vars(option.life_cycle_cost).values()))
        wins = (option.chance_cheapest, option.chance_cheapest_meeting_demand)
        costs.append([name, *sums, *map(chance, wins)])
        meets = (option.chance_meets_demand, option.chance_meets_yearly_demand)
        shares = (option.demand_met.p10, option.demand_met.p50, option.worst_month_met.p10)
        water.append([name, *map(chance, meets), *map(percent, shares)])
    output.table(
        ["Option", "As planned", "P10", "P50", "P90", "Cheapest", "Cheapest that meets demand"],
        costs,
        f"Life-cycle cost in {result.currency}, and the chance of being the cheapest",
    )
    output.table(
        ["Option", "In every month", "Over the year", "Year, P10", "Year, P50", "Worst month, P10"],
        water,
        f"The chance of giving {percent(result.reliability)} of the last year's demand, and the "
        "share that is met",
    )


def _print_inputs(result: Uncertainty, details: bool) -> None:
    from waterlift.planning.inputs import shown

    rows = [
        [item.key, item.distribution, item.origin]
        + [shown(value, item.unit) for value in (item.low, item.value, item.high)]
        for item in result.inputs
        if details or item.origin == "given" or not item.key.startswith("prices.")
    ]
    if rows:
        headings = ["Input", "Distribution", "Range", "Low", "As planned", "High"]
        output.table(headings, rows, "What was varied", left=3)
    if hidden := len(result.inputs) - len(rows):
        output.say(f"Prices with default ranges vary too; --details lists all {hidden}.")
    times = [
        [o.name, stops.origin]
        + [f"{figure(h / 24)} days" for h in (stops.time_between_failures_h, stops.repair_time_h)]
        for o in result.options
        if (stops := o.breakdowns) and (details or stops.origin != "default")
    ]
    if times:
        output.table(["Option", "Times", "Between failures", "Repair"], times, "Breakdowns", left=2)

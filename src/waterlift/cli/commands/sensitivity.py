"""`waterlift sensitivity`: whether the recommendation holds when one input changes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

import waterlift
from waterlift.cli import output
from waterlift.cli.arguments import ProjectArgument
from waterlift.errors import InputError, excerpt
from waterlift.wording import figure, money

if TYPE_CHECKING:
    from waterlift.planning.sensitivity import Outcome, Sensitivity, TechnologyMap
    from waterlift.project.uncertainty import InputRange


def register(app: typer.Typer) -> None:
    app.command()(sensitivity)


def sensitivity(
    project: ProjectArgument,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY[=LOW..HIGH]",
            help='An input, such as prices.diesel or "source.static_level=20 m..40 m". It may '
            "repeat. Default: those that matter most.",
        ),
    ] = None,
    with_map: Annotated[
        bool, typer.Option("--map", help="Add the cheapest technology by head and daily demand.")
    ] = False,
    json: output.JsonFlag = False,
) -> None:
    """Vary inputs one at a time, and find where the cheapest option changes."""
    from waterlift.planning import sensitivity as analysis

    study, inputs = waterlift.load(project), [_input(text) for text in vary or ()]
    with output.progress("Varying") as report:
        result = analysis.sensitivity(study, inputs=inputs, progress=report)
    chart = None
    if with_map:
        with output.progress("Mapping") as report:
            chart = analysis.technology_map(study, progress=report)
    warnings = [*result.warnings, *(chart.warnings if chart else ())]
    if json:
        output.print_json(
            result.to_dict() | {"map": chart and chart.to_dict(), "warnings": warnings}
        )
        return
    _print_swings(result)
    if chart and chart.cells:
        _print_map(chart)
    output.warn(warnings)


def _input(text: str) -> str | InputRange:
    from waterlift.project.uncertainty import InputRange

    key, equals, ends = text.partition("=")
    if not equals:
        return key
    parts = [part.strip() for part in ends.split("..")]
    if len(parts) != 2 or not all(parts) or "..." in ends:
        raise InputError(
            f"{excerpt(text)} is not a key with a range",
            'Write it like "prices.diesel=0.8..2" or "source.static_level=20 m..40 m"',
            place="--vary",
        )
    return InputRange.model_construct(key=key, low=parts[0], high=parts[1])


def _print_swings(result: Sensitivity) -> None:
    from waterlift.planning.inputs import shown

    output.say(result.headline, "bold")
    best, each = result.recommended, result.measure == "unit_cost"

    def cost(outcome: Outcome) -> str:
        amount = outcome.costs[best or ""]
        text = "short" if amount is None else figure(amount) if each else money(amount)
        return text if outcome.cheapest in (best, None) else f"{text} ({outcome.cheapest} wins)"

    if best and result.swings:
        rows = [
            [
                swing.label,
                f"{shown(swing.low.value, swing.unit).removesuffix(swing.unit).strip()} to "
                f"{shown(swing.high.value, swing.unit)}",
                cost(swing.low),
                cost(swing.high),
            ]
            for swing in result.swings
        ]
        what = "cost of a m³" if each else "life-cycle cost"
        planned = f"{figure(result.costs[best] or 0.0)} {result.currency}"
        title = f"{best}: {what}, against {planned} as planned"
        output.table(["Input", "Range", "At the low end", "At the high end"], rows, title, left=2)
    output.say()
    for swing in sorted(result.swings, key=lambda swing: not swing.switches):
        output.say(swing.sentence)


def _print_map(chart: TechnologyMap) -> None:
    rows = [
        [f"{figure(head)} m", *(cell.cheapest or "none" for cell in cells)]
        for head, cells in zip(chart.heads_m, chart.cells, strict=True)
    ]
    headings = ["Head", *(f"{figure(daily)} m³/day" for daily in chart.daily_m3)]
    output.table(headings, rows, "The cheapest technology", left=len(headings))

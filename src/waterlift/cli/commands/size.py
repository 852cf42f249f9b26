"""`waterlift size`: the hand formulas, step by step."""

from __future__ import annotations

import typer

import waterlift
from waterlift.cli import output
from waterlift.cli.arguments import DetailsFlag, OptionFlag, ProjectArgument


def register(app: typer.Typer) -> None:
    app.command()(size)


def size(
    project: ProjectArgument,
    option: OptionFlag = None,
    details: DetailsFlag = False,
    json: output.JsonFlag = False,
) -> None:
    """Size one option by hand formulas, showing each step."""
    from waterlift.cli.defaults_table import print_assumptions

    sizing = waterlift.size(waterlift.load(project), option)
    if json:
        output.print_json(sizing.to_dict())
        return
    output.say(sizing.summary)
    if sizing.design_month:
        output.say(f"The design month, which needs the largest system, is {sizing.design_month}.")
    for number, step in enumerate(sizing.steps, 1):
        output.say()
        output.say(f"{number:2}. {step.name}: {step.result}", "bold")
        output.say(f"    {step.formula}")
        if step.numbers:
            output.say(f"    {step.numbers}")
    notes = [warning for warning in sizing.warnings if warning not in sizing.summary]
    output.warn(
        [*notes, "The formulas size for a mean day. `waterlift compare` checks every hour."]
    )
    print_assumptions(sizing.assumptions, details)

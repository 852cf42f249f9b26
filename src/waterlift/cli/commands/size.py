"""`waterlift size`: the hand formulas, step by step."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from waterlift.cli import output


def register(app: typer.Typer) -> None:
    app.command()(size)


def size(
    project: Annotated[Path, typer.Argument(help="A project file.")],
    option: Annotated[
        str | None, typer.Option(help="The option's name or technology. Default: the first.")
    ] = None,
    json: output.JsonFlag = False,
) -> None:
    """Size one option by hand formulas, showing each step."""
    from waterlift.files.project import load

    study = load(project)
    from waterlift.planning import formulas

    sizing = formulas.size(study, option)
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

"""`waterlift compare`: the main job."""

from typing import Annotated

import typer

import waterlift
from waterlift.cli import output
from waterlift.cli.arguments import DetailsFlag, ProjectArgument


def register(app: typer.Typer) -> None:
    app.command()(compare)


def compare(
    project: ProjectArgument,
    baseline: Annotated[
        str | None,
        typer.Option(help="The option that savings are set against. Default: the least capital."),
    ] = None,
    details: DetailsFlag = False,
    json: output.JsonFlag = False,
) -> None:
    """Size, simulate, cost and rank a project's options."""
    study = waterlift.load(project)
    if baseline is not None:
        baseline = study.option(baseline).name
    with output.progress("Sizing") as report:
        result = waterlift.compare(study, progress=report)
    if json:
        output.print_json(result.to_dict(baseline))
    else:
        from waterlift.cli.comparison_tables import print_comparison

        print_comparison(result, details, baseline)

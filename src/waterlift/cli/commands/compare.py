"""`waterlift compare`: the main job."""

import typer

import waterlift
from waterlift.cli import output
from waterlift.cli.arguments import DetailsFlag, ProjectArgument


def register(app: typer.Typer) -> None:
    app.command()(compare)


def compare(
    project: ProjectArgument, details: DetailsFlag = False, json: output.JsonFlag = False
) -> None:
    """Size, simulate, cost and rank a project's options."""
    study = waterlift.load(project)
    with output.progress("Sizing") as report:
        result = waterlift.compare(study, progress=report)
    if json:
        output.print_json(result.to_dict())
    else:
        from waterlift.cli.comparison_tables import print_comparison

        print_comparison(result, details)

"""Arguments that several commands take."""

from typing import Annotated

import typer

ProjectArgument = Annotated[
    str, typer.Argument(metavar="PROJECT", help="A project file, or example:village.")
]
OptionFlag = Annotated[
    str | None,
    typer.Option("--option", help="The option's name or technology. Default: the first."),
]
DetailsFlag = Annotated[
    bool, typer.Option("--details", help="Show everything, with the source of each default.")
]

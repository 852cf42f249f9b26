"""`waterlift field`: forms for field tests, and what the filled ones show."""

from datetime import datetime, timedelta
from pathlib import Path
from typing import Annotated

import typer

from waterlift.cli import field_output, output
from waterlift.errors import InputError, excerpt

From = Annotated[
    str | None, typer.Option("--from", metavar="DATE", help="The first day, as 2024-03-01.")
]
To = Annotated[
    str | None, typer.Option("--to", metavar="DATE", help="The last day, as 2024-05-31.")
]


def _moment(text: str | None, flag: str) -> datetime | None:
    """The start of a day, or for --to its end."""
    if text is None:
        return None
    try:
        stamp = datetime.fromisoformat(text.strip()).replace(tzinfo=None)
        return stamp + timedelta(days=flag == "--to" and ":" not in text)
    except (ValueError, OverflowError):
        raise InputError(
            f"{excerpt(text)} is not a date", "Write it like 2024-03-31", place=flag
        ) from None


def reduce(
    sheet: Annotated[Path, typer.Argument(help="A filled test sheet or a logger's file.")],
    start: From = None,
    end: To = None,
    json: output.JsonFlag = False,
) -> None:
    """Check a test's readings, work out its figures and give a verdict."""
    from waterlift.files.field import reduce_file

    result = reduce_file(sheet, _moment(start, "--from"), _moment(end, "--to"))
    if json:
        output.print_json(result.to_dict())
    else:
        field_output.print_reduction(result)


def register(app: typer.Typer) -> None:
    field = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    for command in (reduce,):
        field.command()(command)
    app.add_typer(field, name="field", help="Test an installed pump or a borehole.")

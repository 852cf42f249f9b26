"""`waterlift report`: a page or a workbook to send as it is."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

import waterlift
from waterlift.cli import output
from waterlift.cli.arguments import ProjectArgument
from waterlift.errors import InputError

_PAGES, _WORKBOOK = (".html", ".htm"), ".xlsx"


def register(app: typer.Typer) -> None:
    app.command()(report)


def report(
    project: ProjectArgument,
    file: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", help="An .html page or an .xlsx workbook."),
    ],
    option: Annotated[
        str | None,
        typer.Option(help="The option that the page shows in detail. Default: the recommended."),
    ] = None,
    baseline: Annotated[
        str | None,
        typer.Option(help="The option that the page sets savings against."),
    ] = None,
    quick: Annotated[
        bool, typer.Option("--quick", help="Leave sensitivity and uncertainty out of the page.")
    ] = False,
    json: output.JsonFlag = False,
) -> None:
    """Write the comparison as a page to read or print, or as a workbook with live formulas."""
    from waterlift.files.output import whole_file

    is_page = file.suffix.lower() in _PAGES
    if not is_page and file.suffix.lower() != _WORKBOOK:
        raise InputError(
            "A report is a web page or a workbook",
            "End its name with .html or .xlsx. For a PDF, print the page from a browser",
            file,
        )
    if not is_page and (option or baseline):
        flag = "--option" if option else "--baseline"
        raise InputError(f"{flag} is for the page, and a workbook has every option", "Remove it")
    study = waterlift.load(project)
    for name in filter(None, (option, baseline)):
        study.option(name)
    # The draft is made first, so that a file that cannot be written is refused before the work.
    with whole_file(file) as draft:
        with output.progress("Sizing") as progress:
            result = waterlift.compare(study, curves=is_page, progress=progress)
        if is_page:
            from waterlift.report.analyses import analyse
            from waterlift.report.page import report_page

            with output.progress("Testing the answer") as progress:
                analyses = None if quick else analyse(result, progress)
            page = report_page(result, analyses, option=option, baseline=baseline, day=date.today())
            draft.write_bytes(page.encode("utf-8", "replace"))
        else:
            from waterlift.report.workbook import workbook

            draft.write_bytes(workbook(result))
    warnings = list(result.warnings)
    if json:
        output.print_json(
            {"file": str(file), "recommended": result.recommended, "warnings": warnings}
        )
        return
    output.say(result.headline if result.ranked else "No option meets the demand.", "bold")
    output.say(f"Wrote {file}.")

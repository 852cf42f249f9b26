"""`waterlift field`: forms for field tests, and what the filled ones show."""

import os
from datetime import datetime, timedelta
from functools import partial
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


def forms(
    names: Annotated[
        list[str] | None,
        typer.Argument(help="Forms such as solar-short, solar, logbook, step-test or description."),
    ] = None,
    folder: Annotated[Path, typer.Option("--output", "-o", help="The folder.")] = Path("forms"),
    extension: Annotated[
        str | None, typer.Option("--format", help="xlsx or csv; both if left out.")
    ] = None,
    json: output.JsonFlag = False,
) -> None:
    """Write blank forms to print or fill in; all of them if none is named."""
    from waterlift.files.field import FORMATS, blank_form, form_titles
    from waterlift.files.output import write_whole

    known = form_titles()
    chosen = [
        name
        for word in names or known
        for name in [n for n in known if word.lower() in (n, *n.split("-"))] or [word]
    ]
    extensions = FORMATS if extension is None else (extension.lower().lstrip("."),)
    files = {folder / f"{n}.{e}": blank_form(n, e) for n in chosen for e in extensions}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        kept = [path for path in files if path.exists()]
    except (OSError, ValueError):
        raise InputError(
            "The folder cannot be made", "Choose another with --output", folder
        ) from None
    written = [path for path in files if path not in kept]
    for path in written:
        write_whole(path, files[path])
    warnings = [f"{path} exists and may be filled in, so it is left as it is." for path in kept]
    if json:
        output.print_json({"files": [str(path) for path in written], "warnings": warnings})
        return
    output.say(f"Wrote {len(written)} file{'s' * (len(written) != 1)} in {folder}.")
    output.table(("Form", "For"), [(name, known[name]) for name in dict.fromkeys(chosen)], left=2)
    output.warn(warnings)


def reduce(
    sheet: Annotated[Path, typer.Argument(help="A filled test sheet or a logger's file.")],
    start: From = None,
    end: To = None,
    report: Annotated[
        Path | None, typer.Option(help="Also write this .html page, with charts.")
    ] = None,
    project: Annotated[
        Path | None, typer.Option(help="Hold the test against this project.")
    ] = None,
    option: Annotated[str | None, typer.Option(help="The project's option that was built.")] = None,
    json: output.JsonFlag = False,
) -> None:
    """Check a test's readings, work out its figures and give a verdict."""
    from waterlift.files.field import reduce_file

    if report and report.suffix.lower() not in (".html", ".htm"):
        raise InputError("The report is a web page", "End its name with .html", report)
    if option and not project:
        raise InputError("--option needs the project that it is in", "Add --project FILE")
    span = _moment(start, "--from"), _moment(end, "--to")
    if project:
        from waterlift import load
        from waterlift.planning.acceptance import prediction

        study = load(project)
        result = reduce_file(
            sheet, *span, book=study.book(), predict=partial(prediction, study, option)
        )
    else:
        result = reduce_file(sheet, *span)
    if report:
        from waterlift.files.output import write_whole
        from waterlift.report.field_page import field_page

        write_whole(report, field_page(result))
    if json:
        output.print_json(result.to_dict())
    else:
        field_output.print_reduction(result)


def logbook(
    file: Annotated[Path, typer.Argument(help="A filled logbook.")],
    start: From = None,
    end: To = None,
    sheets: Annotated[
        list[Path] | None,
        typer.Option("--sheet", help="A short and a long test, for the operating time; repeat it."),
    ] = None,
    json: output.JsonFlag = False,
) -> None:
    """Breakdowns, availability and yearly costs from a logbook."""
    from waterlift.files.field import reduce_file, summarise_logbook

    tests = [reduce_file(sheet) for sheet in sheets or ()]
    result = summarise_logbook(file, _moment(start, "--from"), _moment(end, "--to"), tests=tests)
    if json:
        output.print_json(result.to_dict())
    else:
        field_output.print_summary(result)
        output.warn(result.warnings)


def steptest(
    sheet: Annotated[Path, typer.Argument(help="A filled step test.")],
    json: output.JsonFlag = False,
) -> None:
    """A borehole's drawdown coefficients and safe yield, ready for a project's [source]."""
    from waterlift.files.field import analyse_step_test

    result = analyse_step_test(sheet)
    if json:
        output.print_json(result.to_dict())
        return
    field_output.print_summary(result)
    output.say("\nFor the project file:\n\n[source]")
    for key, value in result.source.items():
        text = '{{ b = "{b}", c = "{c}" }}'.format(**value) if key == "drawdown" else f'"{value}"'
        output.say(f"{key} = {text}")
    output.warn(result.warnings)


def project(
    description: Annotated[Path, typer.Argument(help="A filled description form.")],
    file: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The project file; beside the form if left out."),
    ] = None,
    json: output.JsonFlag = False,
) -> None:
    """Make a project file from the description of a site and its system."""
    from waterlift.files.field.descriptions import project_text
    from waterlift.files.output import write_whole

    text, warnings = project_text(description)
    file = file or description.with_suffix(".toml")
    if os.path.lexists(file):
        raise InputError("The file exists", "Name another with --output, or delete it first", file)
    write_whole(file, text)
    if json:
        output.print_json({"file": str(file), "warnings": warnings})
    else:
        output.say(f"Wrote {file}. Next: waterlift compare {file}")
        output.warn(warnings)


def register(app: typer.Typer) -> None:
    field = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    for command in (forms, reduce, logbook, steptest, project):
        field.command()(command)
    app.add_typer(field, name="field", help="Test an installed pump or a borehole.")

"""`waterlift batch`: `compare` for each row of a table of sites."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from waterlift.cli import output
from waterlift.errors import InputError
from waterlift.planning.sites import Goal
from waterlift.wording import counted, listed, money

if TYPE_CHECKING:
    from waterlift.batch.run import Run
    from waterlift.files.sites.table import SiteTable
    from waterlift.planning.sites.programme import Programme


def register(app: typer.Typer) -> None:
    app.command()(batch)


def batch(
    sites: Annotated[Path, typer.Argument(help="A table with a site in each row.")],
    project: Annotated[
        str, typer.Option(metavar="TEMPLATE", help="The project that each row's values go into.")
    ],
    outputs: Annotated[
        list[Path],
        typer.Option(
            "--output",
            metavar="FILE",
            help="Results as .csv, .xlsx or .geojson, or a summary as .html. May be repeated.",
        ),
    ],
    headings: Annotated[
        Path | None, typer.Option(metavar="MAP", help="Maps the table's own headings to keys.")
    ] = None,
    budget: Annotated[
        str | None, typer.Option(metavar="SUM", help="Choose the conversions that this buys.")
    ] = None,
    goal: Annotated[
        Goal | None, typer.Option(help="What the budget is to do most for. Default: savings.")
    ] = None,
    existing: Annotated[
        str | None,
        typer.Option(metavar="OPTION", help="What a site has today, unless its row says."),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=1024, help="Processes. Default: one for each core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster instead.")
    ] = None,
    json: output.JsonFlag = False,
) -> None:
    """Compare the options for every site in a table. A stopped run resumes."""
    from waterlift.batch.journal import open_journal
    from waterlift.batch.quiet import libraries_silenced
    from waterlift.batch.run import run_sites
    from waterlift.batch.template import Template
    from waterlift.files.sites.headings import read_heading_map
    from waterlift.files.sites.table import read_sites

    if workers and scheduler:
        raise InputError("A cluster has its own workers", "Leave out --workers or --scheduler")
    template = Template(project, sites.parent)
    table = read_sites(sites, read_heading_map(headings) if headings else None, template.currency)
    table.existing = existing
    funds = _budget(budget, goal, table)
    template.check(table, table.keyed)
    _check_outputs(outputs, sites, len(table))
    with open_journal(outputs[0].with_suffix(".journal")) as journal:
        try:
            with output.progress("Sizing") as report:
                run = run_sites(table, template, journal, workers, scheduler, report)
        except KeyboardInterrupt:
            typer.echo("Stopped. Run the same command again to go on from here.", err=True)
            raise typer.Exit(130) from None
        if funds is not None:
            with libraries_silenced():
                run = run._replace(programme=run.programme.with_budget(funds, goal or "savings"))
        for path in outputs:
            _write(path, run.programme, table)
        if json:
            about = {"resumed": run.resumed, "warnings": run.warnings}
            output.print_json(run.programme.to_dict() | about)
        else:
            _print(run, table, outputs)


def _budget(typed: str | None, goal: Goal | None, table: SiteTable) -> float | None:
    from waterlift.files.sites.headings import EXISTING, EXISTING_COST
    from waterlift.project.fields import Number

    if typed is None:
        if goal or table.existing:
            raise InputError("--goal and --existing need a budget", "Add --budget 100000")
        return None
    if not (table.existing or EXISTING in table.keyed or EXISTING_COST in table.keyed):
        raise InputError(
            "A budget needs to know what each site has today",
            "Add a column `existing`, or give all sites the same, as in --existing fuel",
            table.file,
        )
    try:
        return Number().read(typed)
    except InputError as error:
        raise error.at(place="--budget") from None


def _check_outputs(paths: list[Path], sites: Path, count: int) -> None:
    from waterlift.files.sites.results import check_output

    for path in paths:
        if path.exists() and path.samefile(sites):
            raise InputError("The results would replace the sites", "Choose another name", path)
        check_output(path, count)


def _write(path: Path, programme: Programme, table: SiteTable) -> None:
    if path.suffix.lower() == ".html":
        from waterlift.files.output import write_whole
        from waterlift.report.programme import programme_page

        write_whole(path, programme_page(programme, Path(table.file).name))
    else:
        from waterlift.files.sites.results import write_results

        write_results(path, programme, table)


def _print(run: Run, table: SiteTable, outputs: list[Path]) -> None:
    programme = run.programme
    totals = programme.totals
    output.say(programme.headline, "bold")
    if programme.plan:
        output.say(programme.plan, "bold")
    if unit := totals.currency:
        rows = [
            (t.name, f"{t.sites:,}", f"{t.people:,.0f}", money(t.capital), money(t.life_cycle_cost))
            for t in totals.recommended
        ]
        titles = ("Recommended", "Sites", "People", f"Capital [{unit}]", f"Life-cycle [{unit}]")
        output.table(titles, rows)
    output.say()
    output.say(f"The rows set {listed([key for key in table.keyed if '.' in key])}.")
    if run.resumed:
        output.say(f"An earlier run had finished {counted(run.resumed, 'site')}.")
    output.say(f"Wrote {listed([str(path) for path in outputs])}.")
    output.warn(run.warnings)

"""Works out every site that the journal does not hold yet."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import AbstractContextManager
from itertools import islice
from typing import NamedTuple

from waterlift.batch.crews import Crew, cores, local_crew
from waterlift.batch.journal import Journal
from waterlift.batch.template import Template, sharing
from waterlift.batch.work import Parcel, edition
from waterlift.errors import InputError
from waterlift.files.sites.table import SiteTable
from waterlift.planning.comparison import Progress
from waterlift.planning.sites.outcome import Outcome
from waterlift.planning.sites.programme import Programme, Site
from waterlift.project.study import FileKey
from waterlift.wording import counted

_LARGEST_PARCEL = 16
_WORTH_A_PROCESS = 8
"""The fewest sites that repay the seconds in which a process starts."""

_Pending = tuple[int, bytes, int]


class Run(NamedTuple):
    """The results, which can be read while the journal is open."""

    programme: Programme
    resumed: int
    """The sites that an earlier run had finished."""
    changed: int
    """The sites that the last run finished, but whose inputs are no longer the same."""

    @property
    def warnings(self) -> tuple[str, ...]:
        """The programme's, and whether the inputs have changed."""
        note = (
            "The inputs have changed since the last run, so its results for "
            f"{counted(self.changed, 'site')} were not used."
        )
        return (*self.programme.warnings, *([note] if self.changed else []))


def run_sites(
    table: SiteTable,
    template: Template,
    journal: Journal,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = lambda done, total: None,
) -> Run:
    """Compare each site's options, on all cores unless `workers` or a `scheduler` is given."""
    changed = journal.plan(
        (site.position, template.digest(site.values), sharing(site.values))
        for site in table
        if not site.error
    )
    resumed = journal.finished()
    if left := journal.unfinished():
        done = resumed
        progress(done, len(table))
        with _crew(left, workers, scheduler) as crew:
            for rows, outcomes in _worked(table, template, journal.pending(), left, crew):
                journal.record(zip((digest for _, digest, _ in rows), outcomes, strict=True))
                done += sum(alike for _, _, alike in rows)
                progress(done, len(table))

    def pairs() -> Iterator[tuple[Site, Outcome]]:
        outcomes = journal.outcomes()
        for site in table:
            yield site, Outcome(error=site.error) if site.error else site.explained(next(outcomes))

    return Run(Programme(pairs, tuple(table.notes)), resumed, changed)


def _crew(sites: int, workers: int | None, scheduler: str | None) -> AbstractContextManager[Crew]:
    if scheduler:
        from waterlift.batch.cluster import cluster_crew

        return cluster_crew(scheduler)
    return local_crew(min(workers, sites) if workers else min(cores(), sites // _WORTH_A_PROCESS))


def _worked(
    table: SiteTable, template: Template, pending: Iterator[_Pending], left: int, crew: Crew
) -> Iterator[tuple[list[_Pending], list[Outcome]]]:
    """Outcomes as they arrive. Only a few parcels are out at a time, so memory stays flat."""
    out: dict[Future[list[Outcome]], list[_Pending]] = {}
    while left or out:
        if left and len(out) <= 2 * crew.size():
            # Parcels shrink towards the end, so that the workers finish together.
            size = max(min(left // (8 * max(crew.size(), 1)), _LARGEST_PARCEL), 1)
            rows, sites, files = [], [], dict[FileKey, bytes]()
            for row in islice(pending, size):
                left -= 1
                values = table.site(row[0]).values
                try:
                    needed = template.files(values)
                except InputError as error:
                    yield [row], [Outcome(error=str(error))]
                    continue
                rows.append(row)
                sites.append((values, tuple(needed)))
                files |= needed
            if rows:
                out[crew.submit(Parcel(template.document, sites, files, edition()))] = rows
        else:
            # Windows does not deliver Ctrl-C to a wait that has no timeout.
            for future in wait(out, 1, FIRST_COMPLETED).done:
                yield out.pop(future), future.result()

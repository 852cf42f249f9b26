"""A comparison as one HTML file, or as its sections one by one."""

from __future__ import annotations

from datetime import date
from functools import cached_property
from pathlib import PurePath

from waterlift.planning.results import Comparison, OptionResult
from waterlift.report import charts
from waterlift.report.assumptions import inputs_given, values_used
from waterlift.report.charts.looks import look_of
from waterlift.report.design import Design
from waterlift.report.rendering import render

SECTIONS = (
    "answer",
    "options",
    "risks",
    "design",
    "costs",
    "designs",
    "bill",
    "notes",
    "assumptions",
)


class Report:
    """What the sections show. `option` names the one in detail, if not the recommended."""

    def __init__(self, comparison: Comparison, *, option: str | None = None) -> None:
        self.comparison, self.terms = comparison, comparison.terms
        short = [o for o in comparison.options if not o.feasible]
        short.sort(key=lambda o: (o.financial is None, -(o.worst_month_met or 0.0)))
        self.options = [*comparison.ranked, *short]
        """The cheapest first; then those that fall short, the nearest first."""
        self.costed = [o for o in self.options if o.financial]
        self.featured: OptionResult = comparison.option(option) if option else self.options[0]

    @property
    def title(self) -> str:
        study = self.comparison.study
        return study.project.site.name or PurePath(study.file or "Water supply").stem

    @cached_property
    def design(self) -> Design | None:
        return Design(self.featured) if self.featured.built else None

    def section(self, name: str) -> str:
        """The HTML of one of `SECTIONS`; it is empty if there is nothing to show."""
        return render(
            f"sections/{name}.html",
            report=self,
            comparison=self.comparison,
            terms=self.terms,
            charts=charts,
            look_of=look_of,
            inputs_given=inputs_given,
            values_used=values_used,
        ).strip()


def report_page(
    comparison: Comparison, *, option: str | None = None, day: date | None = None
) -> str:
    """The whole report. It needs no other file and no network."""
    report = Report(comparison, option=option)
    return render("report.html", report=report, sections=SECTIONS, day=day)

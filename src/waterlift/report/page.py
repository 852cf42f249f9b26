"""A comparison as one HTML file, or as its sections one by one."""

from __future__ import annotations

from datetime import date
from functools import cached_property

from waterlift.defaults import Assumption
from waterlift.planning.decision import POLLUTANTS, decide
from waterlift.planning.inputs import shown
from waterlift.planning.results import Comparison, OptionResult
from waterlift.project.demand import daily_volumes
from waterlift.report import charts
from waterlift.report.analyses import Analyses
from waterlift.report.assumptions import inputs_given, values_used
from waterlift.report.charts.looks import look_of
from waterlift.report.charts.sureness import span
from waterlift.report.design import Design
from waterlift.report.order import in_order, title_of
from waterlift.report.rendering import render, render_page
from waterlift.report.risks import main_risks
from waterlift.report.text import rate
from waterlift.wording import counted, figure, listed

SECTIONS = (
    "answer",
    "options",
    "risks",
    "design",
    "designs",
    "costs",
    "decision",
    "sensitivity",
    "uncertainty",
    "bill",
    "notes",
    "assumptions",
)
_HELPERS = {
    "charts": charts,
    "look_of": look_of,
    "inputs_given": inputs_given,
    "values_used": values_used,
    "main_risks": main_risks,
    "shown": shown,
    "span": span,
    "pollutants": POLLUTANTS,
}


class Report:
    """What the sections show.

    `option` names the one in detail, if not the recommended; `baseline` the one that savings are
    reckoned against, if not that of least capital.
    """

    def __init__(
        self,
        comparison: Comparison,
        analyses: Analyses | None = None,
        *,
        option: str | None = None,
        baseline: str | None = None,
    ) -> None:
        self.comparison, self.analyses = comparison, analyses or Analyses()
        self.title = title_of(comparison)
        self.options = in_order(comparison)
        self.costed = [o for o in self.options if o.financial]
        self.featured = comparison.option(option) if option else self.options[0]
        self.decision = decide(comparison, baseline)
        analysed = (self.decision, self.analyses.sensitivity, self.analyses.uncertainty)
        self._parts = [part for part in analysed if part]

    @cached_property
    def design(self) -> Design | None:
        return Design(self.featured) if self.featured.built else None

    @property
    def assumptions(self) -> list[Assumption]:
        """Those of the analyses, beyond the comparison's own."""
        return [assumption for part in self._parts for assumption in part.assumptions]

    @property
    def warnings(self) -> list[str]:
        """Every caveat, once."""
        texts = (*self.comparison.warnings, *(w for part in self._parts for w in part.warnings))
        return list(dict.fromkeys(texts))

    @property
    def need(self) -> str:
        """The water that is wanted and where it comes from; empty if no demand is stated."""
        study = self.comparison.study
        demand, source = study.project.demand, study.project.source
        if demand is None:
            return ""
        book = study.book()
        text = f"The need is {_range(daily_volumes(demand, book))} m³ of water a day"
        if demand.people:
            others = ["livestock"] * bool(demand.livestock) + ["crops"] * bool(demand.irrigation)
            text += f" for {listed([counted(demand.people, 'person', 'people'), *others])}"
        if growth := book.pick("demand.growth", demand.growth):
            text += f", growing by {rate(growth)} a year"
        if source:
            text += f". The water stands {_range(source.static_level)} m below the ground"
        return f"{text}."

    @staticmethod
    def yearly_cost(option: OptionResult) -> float:
        """What is paid in an average year after the start, undiscounted and without salvage."""
        assert option.ledger
        paid = (p.amount for due in option.ledger.payments for p in due if p.year and p.amount > 0)
        return sum(paid) / option.ledger.terms.years

    def borrows(self, name: str) -> bool:
        """Whether an option costs less than the baseline at first, so that no outlay is repaid."""
        own, base = (
            self.comparison.option(n).financial for n in (name, self.decision.baseline or name)
        )
        return bool(own and base and own.by_year[0] < base.by_year[0])

    def section(self, name: str) -> str:
        """The HTML of one of `SECTIONS`; it is empty if there is nothing to show."""
        comparison = self.comparison
        values = {"report": self, "comparison": comparison, "terms": comparison.terms}
        return render(f"sections/{name}.html", **values, **_HELPERS).strip()


def _range(values: tuple[float, ...]) -> str:
    return " to ".join(dict.fromkeys((figure(min(values)), figure(max(values)))))


def report_page(
    comparison: Comparison,
    analyses: Analyses | None = None,
    *,
    option: str | None = None,
    baseline: str | None = None,
    day: date | None = None,
) -> str:
    """The whole report. It needs no other file and no network."""
    report = Report(comparison, analyses, option=option, baseline=baseline)
    sections = {name: report.section(name) for name in SECTIONS}
    return render_page("report.html", report=report, sections=sections, day=day)

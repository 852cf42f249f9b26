"""What a report is called, and the order of its options."""

from __future__ import annotations

from pathlib import PurePath

from waterlift.planning.results import Comparison, OptionResult
from waterlift.report.text import capitalised


def title_of(comparison: Comparison) -> str:
    """The site's name, or else the project file's."""
    study = comparison.study
    return study.project.site.name or capitalised(PurePath(study.file or "Water supply").stem)


def in_order(comparison: Comparison) -> list[OptionResult]:
    """The cheapest first; then those that fall short, the nearest first; then those untried."""
    short = [option for option in comparison.options if not option.feasible]
    short.sort(key=lambda option: (option.financial is None, -(option.worst_month_met or 0.0)))
    return [*comparison.ranked, *short]

"""The slow analyses that tell how sure a recommendation is."""

from __future__ import annotations

from dataclasses import dataclass

from waterlift.planning.comparison import Progress
from waterlift.planning.results import Comparison
from waterlift.planning.sensitivity import Sensitivity, TechnologyMap, sensitivity, technology_map
from waterlift.planning.uncertainty import Uncertainty, uncertainty

_STEPS = 100


@dataclass(frozen=True)
class Analyses:
    """A report shows those that it is given."""

    sensitivity: Sensitivity | None = None
    technology_map: TechnologyMap | None = None
    uncertainty: Uncertainty | None = None


def analyse(comparison: Comparison, progress: Progress | None = None) -> Analyses:
    """All three, at their default settings. A project that only states costs gets no map."""

    def part(index: int) -> Progress | None:
        if progress is None:
            return None
        return lambda done, total: progress(index * _STEPS + done * _STEPS // total, 3 * _STEPS)

    study = comparison.study
    simulated = any(option.output is None for option in study.options)
    return Analyses(
        sensitivity(study, comparison, progress=part(0)),
        technology_map(study, progress=part(1)) if simulated else None,
        uncertainty(study, comparison, progress=part(2)),
    )

"""Costs and water when inputs, weather and breakdowns all turn out otherwise together."""

from waterlift.planning.uncertainty.results import (
    Breakdowns,
    OptionRisk,
    Percentiles,
    Uncertainty,
    Varied,
)
from waterlift.planning.uncertainty.summary import uncertainty

__all__ = ["Breakdowns", "OptionRisk", "Percentiles", "Uncertainty", "Varied", "uncertainty"]

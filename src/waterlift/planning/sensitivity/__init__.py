"""Whether the recommendation holds when one input changes, or the head and the demand."""

from waterlift.planning.sensitivity.map import technology_map
from waterlift.planning.sensitivity.results import (
    Cell,
    Outcome,
    Sensitivity,
    Swing,
    Switch,
    TechnologyMap,
)
from waterlift.planning.sensitivity.tornado import sensitivity

__all__ = [
    "Cell",
    "Outcome",
    "Sensitivity",
    "Swing",
    "Switch",
    "TechnologyMap",
    "sensitivity",
    "technology_map",
]

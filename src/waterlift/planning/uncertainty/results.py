"""What many draws of all the inputs together show."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

from waterlift.defaults import Assumption, Origin


@dataclass(frozen=True)
class Percentiles:
    """The values below which a tenth, a half and nine tenths of the draws lie."""

    p10: float
    p50: float
    p90: float


@dataclass(frozen=True)
class Breakdowns:
    """How an option's breakdowns were drawn."""

    time_between_failures_h: float
    repair_time_h: float
    origin: Origin


@dataclass(frozen=True)
class OptionRisk:
    """One option as it was sized, in the financial view. Water is that of the last year."""

    name: str
    technology: str
    feasible: bool
    """At the project's own values. An option that is not is never counted as the cheapest."""
    planned_cost: float
    """The life-cycle cost at the project's own values."""
    life_cycle_cost: Percentiles
    unit_cost: Percentiles | None
    demand_met: Percentiles
    """The share of the year's volume."""
    worst_month_met: Percentiles
    chance_meets_demand: float
    """That every month reaches the reliability target."""
    chance_meets_yearly_demand: float
    """That the year as a whole does."""
    chance_cheapest: float
    chance_cheapest_meeting_demand: float
    """That it meets the demand, and no cheaper option does."""
    breakdowns: Breakdowns | None
    cost_quantiles: tuple[float, ...]
    """The life-cycle cost at 0, 5, 10 … 100 % of the draws."""


@dataclass(frozen=True)
class Varied:
    """An input that was drawn. `inputs.shown(value, unit)` puts a value in words."""

    key: str
    label: str
    unit: str
    """With "%", values are fractions."""
    value: float
    low: float
    high: float
    distribution: str
    origin: Origin


@dataclass(frozen=True)
class Uncertainty:
    """Every option that has costs: the feasible ones first, cheapest first."""

    recommended: str | None
    currency: str
    draws: int
    site_draws: int
    """How many draws of the weather and of all but prices and the discount rate they share."""
    seed: int
    reliability: float
    options: tuple[OptionRisk, ...]
    inputs: tuple[Varied, ...]
    headline: str
    assumptions: tuple[Assumption, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `waterlift uncertainty --json` prints."""
        return asdict(self)

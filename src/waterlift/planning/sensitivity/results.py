"""What varying one input at a time shows."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from waterlift.defaults import Assumption, Origin


@dataclass(frozen=True)
class Outcome:
    """The options at one value of an input, sized again."""

    value: float
    costs: Mapping[str, float | None]
    """Of the options that are followed, by name; None where one does not meet the demand."""
    cheapest: str | None
    margin: float | None
    """The cost of the best rival less that of the recommended option; negative once it loses."""


@dataclass(frozen=True)
class Switch:
    """A value of an input at which the recommendation changes."""

    value: float
    side: str
    """"below" or "above": where the recommended option is no longer the cheapest."""
    to: str | None
    """The cheapest option there; None if none meets the demand."""


@dataclass(frozen=True)
class Swing:
    """One bar of a tornado chart. `inputs.shown(value, unit)` puts a value in words."""

    key: str
    label: str
    unit: str
    """With "%", values are fractions."""
    value: float
    """The project's own."""
    origin: Origin
    """Of the range."""
    low: Outcome
    high: Outcome
    switches: tuple[Switch, ...]
    searched: tuple[float, float]
    """The least and greatest value at which a switch was looked for."""
    sentence: str
    """The switching values in words."""


@dataclass(frozen=True)
class Sensitivity:
    """The inputs that were varied, widest swing in the recommended option's cost first."""

    recommended: str | None
    currency: str
    measure: str
    """What costs are: the financial "life_cycle_cost", or "unit_cost" where outputs differ."""
    costs: Mapping[str, float | None]
    """Every option's cost at the project's own values."""
    swings: tuple[Swing, ...]
    headline: str
    assumptions: tuple[Assumption, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `waterlift sensitivity --json` prints."""
        return asdict(self)


@dataclass(frozen=True)
class Cell:
    """The cheapest technology at one head and demand; None throughout if none can serve."""

    head_m: float
    daily_m3: float
    cheapest: str | None
    technology: str | None
    unit_cost: float | None


@dataclass(frozen=True)
class TechnologyMap:
    """The cheapest technology over head and daily demand, with a site's weather and prices."""

    currency: str
    heads_m: tuple[float, ...]
    """From the static level up to the tank; friction comes on top."""
    daily_m3: tuple[float, ...]
    cells: tuple[tuple[Cell, ...], ...]
    """A row for each head, a cell for each demand. Empty if the project has no site."""
    project_head_m: float | None
    project_daily_m3: float | None
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `waterlift sensitivity --map --json` prints under `map`."""
        return asdict(self)

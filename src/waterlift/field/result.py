"""The result of a field test, as plain data for the terminal, JSON and pages."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from waterlift.defaults import Assumption
from waterlift.field.sheet import Finding

Point = tuple[float, float]
Record = Mapping[str, str | float | None]


@dataclass(frozen=True)
class Table:
    """A table ready to print. The first `left` columns are words."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    lines: tuple[int, ...] = ()
    """The line of the sheet that each row ends on, if the rows are periods."""
    doubtful: tuple[bool, ...] = ()
    """Whether each row is doubtful, if the rows are periods."""
    left: int = 1


@dataclass(frozen=True)
class Curve:
    """A fitted line, to be drawn through its points."""

    label: str
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Plot:
    """A chart as data. The labels carry units. It has points, or else bars."""

    title: str
    x_label: str
    y_label: str
    points: tuple[Point, ...] = ()
    doubtful: tuple[Point, ...] = ()
    curves: tuple[Curve, ...] = ()
    bars: tuple[tuple[str, float], ...] = ()
    band: tuple[float, float] | None = None
    """The normal range of y."""


@dataclass(frozen=True)
class Verdict:
    """The test's main figure against its normal range."""

    rating: Literal["low", "normal", "high", "unknown"]
    summary: str
    figure: str
    """The key in `totals` that is judged."""
    value: float | None
    uncertainty: float | None
    """From the resolution of the readings, at about 95 %, in the figure's unit."""
    normal_range: tuple[float, float]
    causes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Protocol:
    """Whether the test took as many sound readings as it should."""

    met: bool
    taken: int
    required: int
    summary: str


@dataclass(frozen=True)
class Trend:
    """How performance changed through a long test, as a share of its mean."""

    change_per_year: float
    uncertainty: float
    declining: bool
    summary: str


@dataclass(frozen=True)
class Acceptance:
    """Measured against predicted, for an option of a project."""

    option: str
    outcome: Literal["passed", "failed", "undecided"]
    figure: str
    measured: float
    predicted: float
    ratio: float
    tolerance: float
    summary: str


@dataclass(frozen=True)
class Reduction:
    """A reduced field test."""

    title: str
    test: str
    technology: str
    details: tuple[tuple[str, str], ...]
    """Label and text of what the sheet says about itself: location, owner and so on."""
    verdict: Verdict
    protocol: Protocol
    totals: Mapping[str, float | None]
    periods: tuple[Record, ...]
    findings: tuple[Finding, ...]
    tables: tuple[Table, ...]
    """The totals, then any tables of the technology's own, and the periods last."""
    plots: tuple[Plot, ...]
    assumptions: tuple[Assumption, ...]
    warnings: tuple[str, ...]
    groups: tuple[Record, ...] = ()
    remarks: tuple[str, ...] = ()
    trend: Trend | None = None
    acceptance: Acceptance | None = None
    measured: Mapping[str, float] = field(default_factory=dict)
    """What a project can use in place of defaults, by field of `Measured`."""

    @property
    def sentences(self) -> tuple[str, ...]:
        """The answer, to stand above the tables."""
        parts = (self.verdict, self.acceptance, self.trend, self.protocol)
        return (*(part.summary for part in parts if part), *self.remarks)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON holds it."""
        return {
            "test": self.test,
            "technology": self.technology,
            "verdict": asdict(self.verdict),
            "acceptance": self.acceptance and asdict(self.acceptance),
            "trend": self.trend and asdict(self.trend),
            "protocol": asdict(self.protocol),
            "totals": dict(self.totals),
            "groups": [dict(group) for group in self.groups],
            "periods": [dict(period) for period in self.periods],
            "findings": [asdict(finding) for finding in self.findings],
            "assumptions": [asdict(assumption) for assumption in self.assumptions],
            "warnings": list(self.warnings),
        }

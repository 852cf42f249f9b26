"""The steps of a sizing by hand, each with its formula and its numbers."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, field
from typing import Any

from waterlift.defaults import Assumption
from waterlift.wording import figure

ALWAYS_KEYS = (
    *("head_m", "friction_factor", "pump_power_w", "daily_energy_wh"),
    *("array_wp", "modules", "battery_ah"),
)
_DIGITS = 4


@dataclass(frozen=True)
class Step:
    """One line of the calculation. `key` names its value in the JSON, and carries the unit."""

    key: str
    name: str
    formula: str
    numbers: str
    """The formula with the numbers put in."""
    value: float
    unit: str

    @property
    def result(self) -> str:
        return f"{figure(self.value, _DIGITS)} {self.unit}".strip()


@dataclass(frozen=True)
class Sizing:
    """An option sized by hand formulas, for one borehole."""

    option: str
    technology: str
    summary: str
    design_month: str | None
    """None if all months are alike."""
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[Assumption, ...]

    @property
    def figures(self) -> dict[str, float]:
        """Each step's value by its key."""
        return {step.key: step.value for step in self.steps}

    def to_dict(self) -> dict[str, Any]:
        """What `waterlift size --json` prints. A fixed key that does not apply is None."""
        return {
            "option": self.option,
            "technology": self.technology,
            "summary": self.summary,
            "design_month": self.design_month,
            **dict.fromkeys(ALWAYS_KEYS),
            **self.figures,
            "steps": [asdict(step) for step in self.steps],
            "assumptions": [asdict(assumption) for assumption in self.assumptions],
            "warnings": list(self.warnings),
        }


@dataclass
class Sheet:
    """A sizing as it is being worked."""

    steps: list[Step] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)
    """What is needed, in a few words each."""
    obstacles: list[str] = field(default_factory=list)
    """Why those would still not give the water."""
    warnings: list[str] = field(default_factory=list)
    month: int | None = None

    def step(
        self, key: str, name: str, formula: str, numbers: str, value: float, unit: str = ""
    ) -> float:
        """Writes a step down, and returns its value."""
        self.steps.append(Step(key, name, formula, numbers, value, unit))
        return value

    def compare(self, what: str, stated: float | None, needed: float, unit: str) -> None:
        """Warns if the project states a size below the formulas'."""
        if stated and stated < needed * 0.995:
            self.warnings.append(
                f"The project's {what}, {figure(stated)} {unit}, is below the {figure(needed)} "
                f"{unit} that the formulas give. `waterlift simulate` shows what it delivers."
            )


def put(template: str, *numbers: float) -> str:
    """A formula with numbers in place of each {}, to enough digits to check it by."""
    return template.format(*(figure(number, _DIGITS) for number in numbers))


def whole(count: float) -> int:
    """Rounded up, but not for a rounding error, and at least one."""
    return max(math.ceil(count - 1e-9), 1)

"""A logbook's costs, in place of the defaults."""

from __future__ import annotations

from waterlift.economics.lines import YEARLY, Line
from waterlift.technologies.base import Sizes, Technology
from waterlift.wording import figure

_DOUBTFUL = 0.25


def with_logbook(
    lines: list[Line], technology: Technology, sizes: Sizes
) -> tuple[list[Line], list[str]]:
    """The lines with measured upkeep and energy, and warnings. A logbook is of one borehole."""
    measured, wells, warnings = technology.measured, technology.boreholes, []
    if measured.upkeep:
        lines = [
            line
            for line in lines
            if not (
                line.category == "upkeep" and line.every == YEARLY and technology.logs(sizes, line)
            )
        ]
        lines += [
            technology.pricing.upkeep(f"Logbook: {kind}", cost * wells, origin="measured")
            for kind, cost in measured.upkeep
        ]
    energy = next((line for line in lines if line.category == "energy"), None)
    if measured.energy_cost is not None and energy is not None and technology.logs(sizes, energy):
        cost = measured.energy_cost * wells
        lines = [o._replace(cost=cost, origin="measured") if o is energy else o for o in lines]
        if abs(cost - energy.cost) > _DOUBTFUL * energy.cost:
            warnings.append(
                f"The logbook's cost of {energy.name.lower()}, {figure(cost)} a year, is used, "
                f"but this demand would take {figure(energy.cost)}: check that the logbook is "
                "complete and that the system pumped as much."
            )
    return lines, warnings

"""A drawing of the system, with its heads. It is not to scale."""

from __future__ import annotations

from waterlift.report.charts.looks import look_of
from waterlift.report.design import Design
from waterlift.report.rendering import render


def system_diagram(design: Design) -> str:
    """Borehole, pump, pipe and tank, with each part of the head where it arises."""
    option = design.scheme.option
    drives = [option.primary, option.backup] if "backup" in design.scheme.technology.keys else []
    return render(
        "diagram.svg",
        design=design,
        heads=design.heads,
        drives=[(name, look_of(name).colour) for name in drives or [option.technology]],
    )

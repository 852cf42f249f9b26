"""Charts, each a string of SVG that stands inside a page. Any thread may draw one.

A function returns "" when its result has nothing to draw.
"""

from waterlift.report.charts.diagram import system_diagram
from waterlift.report.charts.field import field_chart
from waterlift.report.charts.money import (
    breakdown_chart,
    costs_chart,
    cumulative_chart,
    reliability_chart,
)
from waterlift.report.charts.sureness import map_chart, spread_chart, tornado_chart
from waterlift.report.charts.water import monthly_chart, pump_chart, tank_chart

__all__ = [
    "breakdown_chart",
    "costs_chart",
    "cumulative_chart",
    "field_chart",
    "map_chart",
    "monthly_chart",
    "pump_chart",
    "reliability_chart",
    "spread_chart",
    "system_diagram",
    "tank_chart",
    "tornado_chart",
]

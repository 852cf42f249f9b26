"""The default search against one that tries every pump, pipe and tilt."""

import random
import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import waterlift
from validation.check import Check
from waterlift.project.study import Study

SITES = 20


def made_up_sites(count: int) -> Iterator[dict[str, Any]]:
    """Sites from 3 to 200 m³ a day and 4 to 100 m deep, with nothing sized."""
    chance = random.Random(7)
    for _ in range(count):
        daily = 10 ** chance.uniform(0.5, 2.3)
        yield {
            "site": {
                "latitude": chance.uniform(-30, 35),
                "irradiation": f"{chance.uniform(4.5, 6.3):.2f} kWh/m2/day",
                "wind_speed": f"{chance.uniform(3, 5.5):.1f} m/s",
                "grid_distance": f"{chance.uniform(0, 3):.1f} km",
            },
            "demand": {"daily": f"{daily:.1f} m3"},
            "source": {
                "static_level": f"{10 ** chance.uniform(0.6, 2):.1f} m",
                "safe_yield": f"{daily / chance.uniform(2, 7):.2f} m3/h",
                "specific_capacity": f"{daily / chance.uniform(10, 40):.2f} m3/h/m",
            },
            "delivery": {"height": "6 m", "distance": f"{10 ** chance.uniform(1, 3):.0f} m"},
        }


def checks(reference: Path) -> list[Check]:
    gaps, missed, changed = [], 0, 0
    for site in made_up_sites(SITES):
        local, complete = (
            waterlift.compare(Study.of({**site, "search": {"complete": every}}), curves=False)
            for every in (False, True)
        )
        changed += local.recommended != complete.recommended
        for found, best in zip(local.options, complete.options, strict=True):
            missed += best.feasible and not found.feasible
            if found.feasible and best.feasible:
                gaps.append(
                    100 * (found.financial.life_cycle_cost / best.financial.life_cycle_cost - 1)
                )
    detail = (
        f"The worst of {len(gaps)} options at {SITES} made-up sites; the mean is "
        f"{statistics.fmean(gaps):.2f} %, and {sum(gap < 0.001 for gap in gaps)} are no dearer"
    )
    source = "Our own complete search"
    return [
        Check("Default search: extra life-cycle cost", source, max(gaps), 2, detail=detail),
        Check(
            "Default search: feasible options missed",
            source,
            missed,
            0,
            "options",
            f"The recommendation differs at {changed} sites",
        ),
    ]

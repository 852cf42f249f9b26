"""What a project can take from tests and a logbook."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from waterlift.errors import InputError
from waterlift.field.logbook import ENERGY, REPLACEMENTS, Logbook
from waterlift.field.result import Reduction
from waterlift.project.measured import Measured


def combine(tests: Mapping[str, Reduction], logbook: Logbook | None) -> Measured:
    """One set of measured values from tests, given by the names of their files.

    Tests of one kind are averaged by the water that they pumped. A short test outranks a long
    one: it reads the head at the pump, as the simulation counts it, and holds no idle time.
    """
    named = {test.technology for test in tests.values()}
    if len(named) > 1:
        problem = f"The sheets are of different technologies: {' and '.join(sorted(named))}"
        raise InputError(problem, "Name only the sheets of this option's pump")
    values: dict[str, Any] = {}
    notes = []
    for kind in ("long", "short"):
        sums: dict[str, tuple[float, float]] = {}
        for test in tests.values():
            water = test.totals["water_m3"] or 0.0
            for key, value in test.measured.items() if test.test == kind and water else ():
                total, weight = sums.get(key, (0.0, 0.0))
                sums[key] = total + value * water, weight + water
        values |= {key: total / weight for key, (total, weight) in sums.items()}
    for name, test in tests.items():
        if not test.measured:
            notes.append(f"{name} gives no figure for the comparison; `field reduce` says why.")
        elif not test.protocol.met:
            notes.append(f"{name}: {test.protocol.summary}")
        if test.findings:
            notes.append(f"{name} has doubtful readings; `field reduce` lists them.")
    if logbook:
        costs = {item: row["total"] for item, row in logbook.yearly_costs.items()}
        if costs.pop(REPLACEMENTS, 0):
            notes.append(
                "The logbook's replacements are left out, since each part's life covers them."
            )
        values |= {
            "availability": logbook.totals["availability"],
            "mean_down_time": logbook.totals["mean_down_time_h"],
            "mean_time_between_failures": logbook.totals["mean_time_between_failures_h"],
            "energy_cost": costs.pop(ENERGY, None),
            "upkeep": tuple(costs.items()),
            "currency": logbook.currency,
        }
        notes += [
            *logbook.warnings,
            *(f"Logbook, line {f.line}: {f.message}" for f in logbook.findings),
        ]
    technology = next(iter(named), logbook.technology if logbook else None)
    return Measured(technology=technology, notes=tuple(notes), **values)

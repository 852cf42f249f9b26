"""Measured against predicted."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from waterlift.errors import InputError, excerpt
from waterlift.field.figures import show
from waterlift.field.kind import Kind, Test
from waterlift.field.periods import Periods
from waterlift.field.result import Acceptance

_STATED_SIZES = (
    ("array_rating", "array_wp", "array", "W"),
    ("rotor_diameter", "rotor_m", "rotor", "m"),
)


@dataclass(frozen=True)
class Prediction:
    """What a project expects of one option."""

    option: str
    flow: Callable[..., float]
    """m³/s, given `head` and, for sun or wind, `irradiance` or `wind_speed`."""
    efficiency: Callable[[], float | None]
    sizes: Callable[[], Mapping[str, float | str]] = dict
    """The design's figures, by their JSON keys."""


def accept(kind: Kind, test: Test, periods: Periods, model: Prediction, share: float) -> Acceptance:
    """Compare the sound periods with the prediction for their own head, sun and wind.

    A long test of a pump that runs on demand does not show its running time, so its efficiency
    is compared in place of its water.
    """
    rows = np.flatnonzero(periods.sound)
    amounts, total = periods.amounts, periods.total(periods.sound)
    if kind.driver and not kind.conditions and not test.short:
        figure, unit = "efficiency", ""
        measured, predicted = float(total.ratio("hydraulic", "input")[0]), model.efficiency() or 0.0
    else:
        figure, unit, measured, predicted = "water_m3", " m³", float(total["water"][0]), 0.0
        for row in rows:
            seconds, water = float(amounts["seconds"][row]), float(amounts["water"][row])
            head = amounts["lift"][row] / water if water else amounts["head_time"][row] / seconds
            weather: list[tuple[float, dict[str, float]]] = [(1.0, {})]
            if kind.conditions and kind.driver:
                weather = kind.conditions(test, float(amounts[kind.driver][row]) / seconds)
            predicted += seconds * sum(
                part * model.flow(head=float(head), **at) for part, at in weather
            )
        if kind.conditions and not test.short:
            test.remarks.warn(
                "The prediction spreads each period's sun or wind over a typical day, and takes "
                "the pump as never switched off. A short test is the surer acceptance test."
            )
    if not (predicted > 0 and np.isfinite(measured)):
        raise InputError(
            f"Option {excerpt(model.option)} predicts no water for the sound periods of this test",
            "Check that it is the option that was built, and the sheet's heads",
        )
    tolerance, ratio = test.book["field.acceptance_tolerance"], measured / predicted
    outcome: Literal["passed", "failed", "undecided"] = (
        "passed" if ratio >= 1 - tolerance else "failed"
    )
    if abs(ratio - 1 + tolerance) < ratio * share or test.unbelievable:
        outcome = "undecided"
    for fact, key, name, size_unit in _STATED_SIZES:
        built, planned = test.sheet.facts.get(fact), model.sizes().get(key)
        if built and isinstance(planned, int | float) and abs(built / planned - 1) > tolerance:
            outcome = "undecided" if outcome == "passed" and built < planned else outcome
            test.remarks.warn(
                f"The sheet's {name} is {built:,g} {size_unit}, and the option's {planned:,g} "
                f"{size_unit}. Check that this is the system that was ordered."
            )
    if ratio > 1 + 2 * tolerance:
        test.remarks.warn(
            "The pump gives far more than predicted. Check that the option states the sizes that "
            "were built, the pump's above all; a size left out is waterlift's own choice."
        )
    got, expected = show([measured, predicted])
    summary = (
        f"Acceptance test {outcome}: the {'water' if unit else figure} was {got}{unit}, "
        f"{100 * ratio:.0f} % of the {expected}{unit} predicted for {excerpt(model.option)}; "
        f"{100 * (1 - tolerance):.0f} % is needed."
    )
    return Acceptance(model.option, outcome, figure, measured, predicted, ratio, tolerance, summary)

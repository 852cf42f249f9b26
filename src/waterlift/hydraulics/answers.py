"""What a maker's table says of a pump, and of its flow at typed heads and powers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from waterlift.constants import LITRES_A_MINUTE
from waterlift.errors import InputError, excerpt
from waterlift.hydraulics.pump import flow_at, hydraulic_power
from waterlift.hydraulics.table_pump import TablePump
from waterlift.units import quantity


def describe_pump(pump: TablePump, points: Iterable[tuple[str, str | None]]) -> dict[str, Any]:
    """What `waterlift pump --json` prints. A point is a head and a power; None is full speed."""
    warnings, answers = list(pump.warnings), []
    for head, power in points:
        metres = _value(head, "head", "head")
        watts = pump.rated_power if power is None else _value(power, "power", "W")
        answers.append(_point(pump, metres, watts, warnings))
    return {**_summary(pump), "points": answers, "warnings": warnings}


def _value(text: str, name: str, unit: str) -> float:
    try:
        value = quantity(str(text), unit)
    except InputError as error:
        raise error.at(place=name) from None
    if not 0 <= value < 1e12:
        raise InputError(f"{excerpt(text)} is negative or too large", "Check it", place=name)
    return value


def _point(pump: TablePump, head: float, power: float, warnings: list[str]) -> dict[str, float]:
    """The answer at one head and power. Why it is nothing, or less sure, goes in `warnings`."""
    flow = flow_at(pump, power, head)
    needed = float(pump.power(np.array([flow]), np.array([head]))[0])
    used = min(needed, power) if flow else 0.0
    if head >= pump.max_head and not flow:
        warnings.append(f"{head:.4g} m is beyond the pump's reach of {pump.max_head:.4g} m.")
    elif not flow:
        warnings.append(f"At {head:.4g} m the pump needs more than {needed:.0f} W to give water.")
    elif not pump.covers(flow, head):
        warnings.append(
            f"{head:.4g} m at {power:.0f} W is outside the maker's curves: the flow is less sure."
        )
    return {
        "head_m": head,
        "power_w": power,
        "flow_l_min": flow * LITRES_A_MINUTE,
        "power_used_w": used,
        "efficiency": hydraulic_power(flow, head) / used if used else 0.0,
    }


def _summary(pump: TablePump) -> dict[str, Any]:
    return {
        "name": pump.name,
        "kind": pump.kind,
        "drive": pump.drive,
        "price": pump.price,
        "max_power_w": pump.rated_power,
        "max_head_m": pump.max_head,
        "max_flow_l_min": pump.max_flow * LITRES_A_MINUTE,
        "best_efficiency": pump.best_efficiency,
    }

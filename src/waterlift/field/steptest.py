"""A borehole's step test: the coefficients of s = B·Q + C·Q², and a safe yield."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from waterlift.arrays import Array
from waterlift.defaults import Assumption, Book
from waterlift.errors import InputError
from waterlift.field.figures import show
from waterlift.field.plots import points
from waterlift.field.result import Curve, Plot, Record, Table
from waterlift.field.sheet import Finding, Mask, Remarks

_HOUR = 3600.0
_MISFIT = 0.15
"""How far a step's drawdown may be from the curve through the others, as a share."""


@dataclass(frozen=True)
class Step:
    """The end of one step."""

    line: int
    flow: float
    drawdown: float
    still_falling: bool = False


@dataclass(frozen=True)
class StepTest:
    """A reduced step test. `b`, `c` and `safe_yield` are in SI."""

    summary: str
    b: float
    c: float
    safe_yield: float | None
    limited_by: str | None
    source: Mapping[str, Any]
    """The `[source]` table of a project file."""
    steps: tuple[Record, ...]
    findings: tuple[Finding, ...]
    tables: tuple[Table, ...]
    plots: tuple[Plot, ...]
    assumptions: tuple[Assumption, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON holds it."""
        return {
            "summary": self.summary,
            "b_h_m2": self.b / _HOUR,
            "c_h2_m5": self.c / _HOUR**2,
            "safe_yield_m3_h": self.safe_yield and self.safe_yield * _HOUR,
            "limited_by": self.limited_by,
            "source": dict(self.source),
            "steps": [dict(step) for step in self.steps],
            "findings": [asdict(finding) for finding in self.findings],
            "assumptions": [asdict(assumption) for assumption in self.assumptions],
            "warnings": list(self.warnings),
        }


def coefficients(flow: Array, drawdown: Array) -> tuple[float, float]:
    """B and C from the least-squares line of s/Q against Q. Neither is let go below zero."""
    specific = drawdown / flow
    offset = flow - flow.mean()
    c = float(offset @ specific / (offset @ offset)) if np.ptp(flow) else 0.0
    if c <= 0:
        return float(specific.mean()), 0.0
    b = float(specific.mean() - c * flow.mean())
    return (b, c) if b >= 0 else (0.0, float(specific @ flow / (flow @ flow)))


def _sound(
    steps: Sequence[Step], flow: Array, drawdown: Array, column: str, remarks: Remarks
) -> Mask:
    """All the steps, or all but one if the others then lie on a curve that it is far from."""

    def misfits(keep: Mask) -> Array:
        b, c = coefficients(flow[keep], drawdown[keep])
        return np.abs(drawdown / (b * flow + c * flow**2) - 1)

    every = np.ones(flow.size, bool)
    if flow.size >= 4:
        keep: Mask = min(
            (np.arange(flow.size) != at for at in range(flow.size)),
            key=lambda k: misfits(k)[k].max(),
        )
        odd, off = int(keep.argmin()), misfits(keep)
        if off[odd] > max(_MISFIT, 5 * off[keep].max()):
            b, c = coefficients(flow[keep], drawdown[keep])
            message = (
                f"A drawdown of {drawdown[odd]:.2f} m does not fit the other steps, which give "
                f"{b * flow[odd] + c * flow[odd] ** 2:.2f} m. It is left out."
            )
            if odd == flow.argmax():
                message += " If it is right, the borehole was being pumped dry."
            remarks.doubt(steps[odd].line, column, message)
            return keep
    if misfits(every).max() > _MISFIT:
        remarks.doubt(None, None, "The steps do not lie on one curve. Check the flows and levels.")
    return every


def _safe_yield(
    b: float, c: float, tested: float, facts: Mapping[str, float], book: Book, remarks: Remarks
) -> tuple[float | None, str | None]:
    if "pump_depth" not in facts or "static_level" not in facts:
        remarks.warn('For a safe yield, state "Static level [m]" and "Pump depth [m]".')
        return None, None
    room = facts["pump_depth"] - facts["static_level"] - facts.get("seasonal_fall", 0.0)
    if room <= 0:
        problem = "The pump is not below the static level of the dry season"
        raise InputError(problem, "Check the pump depth, the static level and the seasonal fall")
    if "seasonal_fall" not in facts:
        remarks.warn('No "Seasonal fall [m]" is stated, so the test is taken as of the dry season.')
    remarks.warn(
        "A step test lasts hours. Confirm the yield by pumping at that flow for a day or more."
    )
    allowed = book["field.usable_drawdown"] * room
    flow = 2 * allowed / (b + math.sqrt(b**2 + 4 * c * allowed))
    return (flow, "drawdown") if flow < tested else (tested, "tested flow")


def analyse(
    steps: Sequence[Step], facts: Mapping[str, float], column: str, book: Book, remarks: Remarks
) -> StepTest:
    """Fit the steps, whose drawdowns were read from `column`, and find the safe yield."""
    flow, drawdown = (np.array([getattr(s, key) for s in steps]) for key in ("flow", "drawdown"))
    if flow.size < 2 or np.ptp(flow) < 0.1 * flow.max():
        raise InputError("A step test needs at least two different flows", "Pump in four steps")
    if flow.size == 2:
        remarks.warn("Two steps fit any curve, so nothing checks them. Four are usual.")
    for step in steps:
        if step.still_falling:
            remarks.warn(f"The level was still falling at the end of the step on line {step.line}.")
    sound = _sound(steps, flow, drawdown, column, remarks)
    b, c = coefficients(flow[sound], drawdown[sound])
    safe, limit = _safe_yield(b, c, float(flow[sound].max()), facts, book, remarks)
    source: dict[str, Any] = {}
    if "static_level" in facts:
        source["static_level"] = f"{facts['static_level'] + facts.get('seasonal_fall', 0):.2f} m"
    source |= {key: f"{facts[key]:g} m" for key in ("pump_depth", "depth") if key in facts}
    summary = f"Drawdown in m is {b / _HOUR:.3g}·Q + {c / _HOUR**2:.3g}·Q², with Q in m³/h."
    if safe is not None:
        source["safe_yield"] = f"{safe * _HOUR:.3g} m3/h"
        reason = f"which draws the level down {b * safe + c * safe**2:.1f} m"
        if limit != "drawdown":
            reason = "the highest flow that was tested soundly"
        summary = f"The safe yield is {safe * _HOUR:.3g} m³/h, {reason}. {summary}"
    source["drawdown"] = {"b": f"{b / _HOUR:.4g} m/(m3/h)", "c": f"{c / _HOUR**2:.4g} m/(m3/h)^2"}
    columns = {
        "flow_m3_h": ("Flow [m³/h]", flow * _HOUR),
        "drawdown_m": ("Drawdown [m]", drawdown),
        "fitted_m": ("Fitted [m]", b * flow + c * flow**2),
        "specific_capacity_m3_h_m": ("Specific capacity [m³/h/m]", flow * _HOUR / drawdown),
        "well_efficiency": ("Well efficiency", b / (b + c * flow)),
    }
    lines, doubtful = tuple(step.line for step in steps), tuple((~sound).tolist())
    records = tuple(
        {
            "line": line,
            **{k: float(v[at]) for k, (_, v) in columns.items()},
            "doubtful": doubtful[at],
        }
        for at, line in enumerate(lines)
    )
    rows = tuple(zip(map(str, lines), *(show(v) for _, v in columns.values()), strict=True))
    table = Table("Steps", ("Line", *(name for name, _ in columns.values())), rows, lines, doubtful)
    grid = np.linspace(0, flow.max(), 25)
    plot = Plot(
        "Drawdown against flow",
        "Flow [m³/h]",
        "Drawdown [m]",
        points(flow[sound] * _HOUR, drawdown[sound]),
        points(flow[~sound] * _HOUR, drawdown[~sound]),
        (Curve("B·Q + C·Q²", points(grid * _HOUR, b * grid + c * grid**2)),),
    )
    return StepTest(
        summary=summary,
        b=b,
        c=c,
        safe_yield=safe,
        limited_by=limit,
        source=source,
        steps=records,
        findings=tuple(remarks.findings),
        tables=(table,),
        plots=(plot,),
        assumptions=book.used(),
        warnings=tuple(remarks.warnings),
    )

"""Says why an option misses its target, and what would help."""

from __future__ import annotations

import math

import numpy as np

from waterlift.constants import DAYS_IN_MONTH, MONTHS, SECONDS_PER_HOUR
from waterlift.planning.scheme import Scheme
from waterlift.simulation import kernel
from waterlift.simulation.balance import pumpable
from waterlift.technologies.base import Sizes
from waterlift.wording import figure, percent

_AT_THE_LIMIT = 0.95


def explain(scheme: Scheme, largest: Sizes, chosen: bool) -> str:
    """The reason, from the design that comes nearest. `chosen` says that sizes were open."""
    situation, technology = scheme.situation, scheme.technology
    supply = scheme.supply(largest, scheme.last)
    months = scheme.balance(largest, scheme.last, supply).monthly
    asked = np.maximum(months[:, kernel.DEMAND], 1e-300)
    shares = np.where(months[:, kernel.DEMAND] > 0, months[:, kernel.DELIVERED] / asked, 1.0)
    month = int(shares.argmin())
    late = "" if scheme.steady else f" of year {scheme.last + 1}"
    subject = f"The surest design tried ({technology.summary(largest)})" if chosen else "It"
    extent = (
        f"{subject} meets {percent(shares[month])} of the demand in {MONTHS[month]}{late}, "
        f"against a target of {percent(situation.target)}."
    )
    needed, possible = (
        asked[month] / DAYS_IN_MONTH[month],
        pumpable(supply)[month] / DAYS_IN_MONTH[month],
    )
    flow, system = technology.duty(largest)
    hourly, held = flow * SECONDS_PER_HOUR, possible > 0 and flow >= system.max_flow * _AT_THE_LIMIT
    unbroken = scheme.balance(largest, scheme.last, technology.supply(largest, scheme.last))
    if unbroken.worst_month >= situation.target:
        cause = (
            f"It is broken down for {percent(1 - scheme.availability)} of the time, and for "
            "longer than the tank lasts."
        )
    elif (
        possible >= needed * situation.target and technology.piped and len(scheme.tanks.values) == 1
    ):
        cause = (
            f"It could pump enough, but the tank of {figure(largest['tank'])} m³ cannot keep the "
            "water until it is wanted; leave the tank out to have it sized."
        )
    elif not (held and (possible >= 3 * hourly or (chosen and needed >= 4 * hourly))):
        cause = technology.limit(largest)
    elif system.limit == "intake" and system.intake_depth == situation.suction:
        cause = (
            f"Above {figure(hourly)} m³/h the water falls beyond a surface pump's suction of "
            f"{situation.suction:.1f} m. Use a submersible pump."
        )
    else:
        cause = _source(scheme, system.limit, hourly, needed, possible)
    return f"{cause} {extent}"


def _source(scheme: Scheme, limit: str | None, flow: float, needed: float, possible: float) -> str:
    target = scheme.situation.target
    if limit == "safe yield":
        most = (scheme.situation.source.safe_yield or 0.0) * SECONDS_PER_HOUR
        cause = f"The safe yield of {figure(most)} m³/h is the limit"
    else:
        cause = (
            f"The borehole's yield is the limit: above {figure(flow)} m³/h the water falls to the "
            "pump's intake"
        )
    wells = max(math.ceil(scheme.units * needed * target / possible), scheme.units + 1)
    more = "A second borehole" if wells == 2 else f"About {wells:,} boreholes"
    remedies = [f"{more} (`boreholes = {wells}`) would share the flow."]
    if needed * target / flow <= 24:
        remedies.insert(0, scheme.technology.remedy)
    return (
        f"{cause}: {figure(needed)} m³ a day take {figure(needed / flow)} h at that flow, and it "
        f"can pump for the equal of {figure(possible / flow, 2)} h. "
        + " ".join(filter(None, remedies))
    )

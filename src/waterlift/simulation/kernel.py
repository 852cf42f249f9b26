"""The hourly water balance: compiled, since every design in a search runs it.

Volumes are m³ in the hour. A battery's energy is counted as the water that it can pump.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

import numba

from waterlift.arrays import MONTH_OF_DAY, Array
from waterlift.constants import HOURS_PER_YEAR

Function = TypeVar("Function", bound=Callable[..., Any])

# Columns of the monthly totals.
DEMAND, DELIVERED, FREE, FIRM, STORED, FREE_HOURS, PRICED = range(7)
TOTALS = 7
# Rows of the hourly trace.
LEVEL, TRACE_DELIVERED, TRACE_FREE, TRACE_FIRM, CHARGE = range(5)
TRACES = 5

_WARM_UP_DAYS = 21
_DAYS = HOURS_PER_YEAR // 24


def compiled(function: Function) -> Function:
    """A function compiled by numba when it is first called, and kept on disk."""
    fast: Function
    try:
        fast = numba.njit(cache=True, nogil=True, error_model="numpy")(function)
    except RuntimeError:  # there is no folder that numba may keep its cache in
        fast = numba.njit(nogil=True, error_model="numpy")(function)
    return fast


@compiled
def _run(
    supply: tuple[Array, Array, Array, Array, Array, Array],
    demand: Array,
    store: tuple[float, float, float],
    first_day: int,
    level: float,
    charge: float,
    totals: Array,
    trace: Array,
) -> tuple[float, float]:
    free, firm, top, keep, hold, price = supply
    tank, battery, efficiency = store
    totals[:] = 0.0
    tracing, backed = trace.size > 0, firm.size > 0
    for day in range(first_day, free.size // 24):
        month = MONTH_OF_DAY[day % _DAYS]
        asked = delivered = by_free = by_firm = stored = free_hours = priced = 0.0
        for hour in range(24):
            now = day * 24 + hour
            wanted, offered = demand[month, hour], free[now]
            left, reserve = level - wanted, min(keep[hour] * tank + hold[hour], tank)
            if battery > 0 and top[month] > 0:
                # The pump runs at full speed for a share of the hour, and the battery gives
                # what the array then lacks; for the rest of the hour the array charges it.
                able, direct = top[month], min(offered, top[month])
                income, outlay = offered * efficiency, able - direct * (1 - efficiency)
                share = min(
                    max((reserve - left) / able, income / outlay), (income + charge) / outlay
                )
                share = min(share, (tank - left) / able, 1.0)
                charge = min(max(charge + income - share * outlay, 0.0), battery)
                stored += share * (able - direct)
                pumped = share * able
                level = min(left + pumped, tank)
            else:
                able = 0.0 if battery > 0 else offered
                pumped = min(able, tank - left)
                level = min(left + able, tank)
            short, extra = reserve - level, 0.0
            if backed and short > 0 and firm[now] > pumped:
                # The back-up takes the pump over for as much of the hour as the reserve needs.
                gain = min(short, firm[now] - pumped)
                share = gain / (firm[now] - pumped)
                extra = share * firm[now]
                pumped *= 1 - share
                level += gain
                priced += extra * price[hour]
            given = wanted + min(level, 0.0)
            level = max(level, 0.0)
            if pumped > 0:
                free_hours += pumped / able
            asked += wanted
            delivered += given
            by_free += pumped
            by_firm += extra
            if tracing:
                trace[LEVEL, now], trace[TRACE_DELIVERED, now] = level, given
                trace[TRACE_FREE, now], trace[TRACE_FIRM, now] = pumped, extra
                trace[CHARGE, now] = charge
        row = totals[day // _DAYS, month]
        row[DEMAND] += asked
        row[DELIVERED] += delivered
        row[FREE] += by_free
        row[FIRM] += by_firm
        row[STORED] += stored
        row[FREE_HOURS] += free_hours
        row[PRICED] += priced
    return level, charge


@compiled
def balance(
    supply: tuple[Array, Array, Array, Array, Array, Array],
    demand: Array,
    store: tuple[float, float, float],
    totals: Array,
    trace: Array,
) -> float:
    """Fills `totals` (year, month, column), and `trace` unless it is empty.

    The run ends at the level at which it starts. Returns the worst month's share of demand met.
    """
    tank, battery, _ = store
    warm_up = supply[0].size // 24 - _WARM_UP_DAYS
    level, charge = _run(supply, demand, store, warm_up, tank / 2, battery / 2, totals, trace)
    low, high = 0.0, tank
    for attempt in range(60):
        end, last = _run(supply, demand, store, 0, level, charge, totals, trace)
        if abs(end - level) <= 1e-10 * tank and abs(last - charge) <= 1e-9 * battery:
            break
        # A store that is still filling settles from full, and one still draining from empty.
        if attempt == 1:
            level = tank if end > level else 0.0 if end < level else end
            charge = battery if last > charge else 0.0 if last < charge else last
        elif attempt < 6 or battery > 0:
            level, charge = end, last
        else:
            low, high = (end, high) if end > level else (low, end)
            level = (low + high) / 2
    worst = 1.0
    for month in range(12):
        asked = totals[:, month, DEMAND].sum()
        if asked > 0:
            worst = min(worst, totals[:, month, DELIVERED].sum() / asked)
    return worst

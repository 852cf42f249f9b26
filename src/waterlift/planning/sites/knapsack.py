"""The multiple-choice knapsack: at most one item from each group, within a budget."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from waterlift.arrays import Array

Indices = NDArray[np.intp]
SECONDS = 60.0


class Packing(NamedTuple):
    """The items taken, by their positions."""

    taken: list[int]
    gap: float = 0.0
    """How much more another choice could be worth; 0 when this one is proven the best."""


def pack(
    groups: Sequence[int],
    costs: Sequence[float],
    values: Sequence[float],
    budget: float,
    seconds: float = SECONDS,
) -> Packing:
    """The items of the greatest total value whose costs fit the budget.

    With a price on money, the groups part and each has a best item. The sum of these bounds the
    whole, and a greedy choice comes near the bound. An item that falls further behind its group's
    best than that shortfall is in no better choice, so the solver sees only the few others.
    """
    if not len(groups):
        return Packing([])
    labels, group = np.unique(groups, return_inverse=True)
    count = len(labels)
    # Taking nothing is one more item of each group.
    group = np.concatenate([group, np.arange(count)])
    cost, value = (np.concatenate([column, np.zeros(count)]) for column in (costs, values))
    order = np.lexsort((-value, cost, group))
    order = order[(cost[order] == 0) | ((cost[order] <= budget) & (value[order] > 0))]
    group, cost, value = group[order], cost[order], value[order]

    price = _price_of_money(group, cost, value, budget)
    net = value - price * cost
    first = _best_of_each(group, net)
    bound = net[first].sum() + price * budget
    chosen = _filled(first, group, cost, value, budget)
    gap = bound - value[chosen].sum()
    if gap > 1e-12 * bound:
        core = np.flatnonzero(net[first][group] - net <= gap + 1e-12 * bound)
        chosen, gap = _solved(core, chosen, gap, group, cost, value, budget, seconds)
    else:
        gap = 0.0
    return Packing(sorted(int(item) for item in order[chosen] if item < len(groups)), float(gap))


def _best_of_each(group: Indices, net: Array) -> Indices:
    """The first item of each group that has its greatest `net`. The groups are in order."""
    best = np.maximum.reduceat(net, np.flatnonzero(np.diff(group, prepend=-1)))
    ties = np.flatnonzero(net == best[group])
    return ties[np.diff(group[ties], prepend=-1) > 0]


def _price_of_money(group: Indices, cost: Array, value: Array, budget: float) -> float:
    """The least value for each unit of cost at which the groups' best items fit the budget."""

    def fits(price: float) -> bool:
        return bool(cost[_best_of_each(group, value - price * cost)].sum() <= budget)

    if fits(0.0):
        return 0.0
    low, high = 0.0, 2 * float((value[cost > 0] / cost[cost > 0]).max())
    while low < (middle := (low + high) / 2) < high:
        low, high = (low, middle) if fits(middle) else (middle, high)
    return high


def _filled(start: Indices, group: Indices, cost: Array, value: Array, budget: float) -> Indices:
    """A choice with what is left of the budget spent on the changes that give most for it."""
    chosen = start.copy()
    for _ in range(100):
        extra, gain = cost - cost[chosen][group], value - value[chosen][group]
        open_ = np.flatnonzero((gain > 0) & (extra <= budget - cost[chosen].sum()))
        if not len(open_):
            break
        item = open_[np.argmax(gain[open_] / np.maximum(extra[open_], 1e-9))]
        chosen[group[item]] = item
    return chosen


def _solved(
    core: Indices,
    chosen: Indices,
    gap: float,
    group: Indices,
    cost: Array,
    value: Array,
    budget: float,
    seconds: float,
) -> tuple[Indices, float]:
    """The best choice among the `core` items, and how much better another might be."""
    core = core[np.bincount(group[core])[group[core]] > 1]
    if not len(core):
        return chosen, 0.0
    free, row = np.unique(group[core], return_inverse=True)
    # Counted from the choice in hand, the numbers are small and so are the solver's tolerances.
    extra, gain = (column[core] - column[chosen][group[core]] for column in (cost, value))
    one_each = csr_array((np.ones(len(core)), (row, np.arange(len(core)))))
    left = budget - cost[chosen].sum()
    for margin in (0.0, 1e-5 * float(np.abs(extra).max())):
        result = milp(
            -gain,
            integrality=np.ones(len(core)),
            bounds=Bounds(0, 1),
            constraints=[
                LinearConstraint(one_each, 1, 1),
                LinearConstraint(extra[None, :], ub=left - margin),
            ],
            options={"mip_rel_gap": 0.0, "time_limit": seconds, "presolve": False},
        )
        if result.x is None:
            break
        taken = result.x > 0.5
        if extra[taken].sum() <= left:
            better, gained = chosen.copy(), max(float(gain[taken].sum()), 0.0)
            if gained:
                better[free] = core[taken]
            open_gap = min(gap, -result.mip_dual_bound) - gained
            return better, 0.0 if result.success else max(open_gap, 0.0)
    return chosen, gap

"""Charts of what options cost."""

from __future__ import annotations

from itertools import accumulate

import numpy as np
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from waterlift.planning.results import Comparison, OptionResult
from waterlift.report.charts.canvas import BAR, MOST_BARS, ROW, chart
from waterlift.report.charts.looks import INK, MUTED, look_of, looks_of, tint
from waterlift.wording import money

_MOST_LINES = 10


def costs_chart(comparison: Comparison, economic: bool = False) -> str:
    """Capital and recurrent costs of the options that meet the demand; "" if there are none."""
    options = comparison.ranked[:MOST_BARS]
    costs = [c for option in options if (c := option.economic if economic else option.financial)]
    if not costs:
        return ""
    label = f"{'Economic' if economic else 'Financial'} life-cycle cost, {comparison.currency}"
    colours = [look_of(option.technology).colour for option in options]
    capital, rows = [c.capital for c in costs], range(len(costs))
    with chart("Life-cycle cost of each option", label, height=ROW * len(costs)) as drawn:
        later = [c.recurrent_pv for c in costs]
        drawn.axes.barh(rows, capital, BAR, color=colours)
        drawn.axes.barh(rows, later, BAR, left=capital, color=list(map(tint, colours)))
        drawn.rows([o.name for o in options], [money(c.life_cycle_cost) for c in costs])
        drawn.key(Patch(color=MUTED), "Capital")
        drawn.key(Patch(color=tint(MUTED)), "Recurrent, discounted")
        return drawn.svg()


def cumulative_chart(comparison: Comparison) -> str:
    """Discounted costs as they add up, with each break-even; "" if no option is feasible."""
    if not comparison.ranked:
        return ""
    looks = looks_of(option.technology for option in comparison.ranked)
    years = np.arange(comparison.terms.years + 1)
    label = f"Discounted cost so far, {comparison.currency}"
    with chart("Cumulative costs and break-even", "Years from the start", label, 190) as drawn:
        axes, ring = drawn.axes, None
        for place, (option, look) in enumerate(zip(comparison.ranked, looks, strict=True)):
            if place >= _MOST_LINES and option.name != comparison.baseline:
                continue
            assert option.financial
            sums = list(accumulate(option.financial.by_year))
            (line,) = axes.plot(
                years,
                sums,
                color=look.colour,
                linestyle=look.dashes,
                marker=look.marker,
                markevery=[-1],
                markersize=6,
                clip_on=False,
                zorder=3 - place / 100,
            )
            drawn.key(line, option.name)
            if (when := option.breakeven_years) is not None:
                at = np.interp(when, years, sums)
                (ring,) = axes.plot(when, at, "o", color=INK, mfc="none", ms=9, zorder=4)
        if ring:
            drawn.key(ring, "Break-even")
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
        axes.set(xlim=(0, years[-1]), ylim=(0, None))
        return drawn.svg()


def breakdown_chart(option: OptionResult) -> str:
    """What each item costs over the project's life; "" if the option has no costs."""
    if not (option.ledger and option.financial and option.financial.life_cycle_cost):
        return ""
    items = [
        (value, line.cost * line.capital, line.name)
        for line, value in zip(option.ledger.lines, option.financial.by_line, strict=True)
        if value
    ]
    items.sort(reverse=True)
    if len(rest := items[8:]) > 1:
        items[8:] = [(sum(i[0] for i in rest), sum(i[1] for i in rest), f"{len(rest)} other items")]
    wholes, firsts, names = zip(*items, strict=True)
    colour, total = look_of(option.technology).colour, option.financial.life_cycle_cost
    label = f"Life-cycle cost, {option.ledger.terms.currency}"
    with chart(f"{option.name}: costs by item", label, height=ROW * len(items)) as drawn:
        rows = range(len(items))
        later = drawn.axes.barh(rows, wholes, BAR, color=tint(colour))
        first = drawn.axes.barh(rows, np.minimum(firsts, wholes).clip(0), BAR, color=colour)
        drawn.rows(names, [f"{money(value)} ({value / total * 100:.0f} %)" for value in wholes])
        drawn.key(first[0], "Paid at the start")
        drawn.key(later[0], "Paid later, discounted")
        return drawn.svg()


def reliability_chart(option: OptionResult) -> str:
    """The cost of the cheapest design for each target; "" if it is the same for all."""
    points = option.reliability_curve
    if not option.ledger or len({point.life_cycle_cost for point in points}) < 2:
        return ""
    look = look_of(option.technology)
    across = "Demand met in the worst month, %"
    up = f"Life-cycle cost, {option.ledger.terms.currency}"
    with chart(f"{option.name}: what reliability costs", across, up) as drawn:
        costs = [point.life_cycle_cost for point in points]
        targets = [point.target * 100 for point in points]
        (line,) = drawn.axes.plot(targets, costs, color=look.colour, marker=look.marker)
        drawn.key(line, "Cheapest design for each target")
        drawn.axes.set_ylim(0, max(costs) * 1.1)
        return drawn.svg()

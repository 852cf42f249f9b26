"""Prints a comparison for people."""

from __future__ import annotations

from waterlift.cli import output
from waterlift.cli.decision_tables import print_decision
from waterlift.cli.defaults_table import print_assumptions
from waterlift.economics.appraisal import Costs
from waterlift.planning.decision import decide
from waterlift.planning.results import Comparison, OptionResult
from waterlift.wording import figure, listed, money, percent, yearly_use


def print_comparison(result: Comparison, details: bool, baseline: str | None = None) -> None:
    """The answer, the table, the designs and the caveats."""
    decision = decide(result, baseline)
    output.say(result.headline, "bold")
    costed = [*result.ranked, *(o for o in result.options if o.financial and not o.feasible)]
    if costed:
        _print_costs(result, costed)
    _print_designs(result)
    print_decision(decision, details)
    for option in costed if details else result.ranked[:1]:
        _print_bill(option, result.currency)
        _print_curve(option, result.currency)
    output.warn((*result.warnings, *decision.warnings))
    used = [*result.assumptions, *(a for option in result.options for a in option.assumptions)]
    print_assumptions([*used, *decision.assumptions], details)


def _cells(costs: Costs | None) -> list[str]:
    assert costs is not None
    sums = (costs.capital, costs.recurrent_pv, costs.life_cycle_cost)
    return [*map(money, sums), "–" if costs.unit_cost is None else figure(costs.unit_cost)]


def _print_costs(result: Comparison, costed: list[OptionResult]) -> None:
    terms = result.terms
    unit = "Levelised, a m³" if terms.discount_water else "A m³"
    headings = ["Option", "Capital", "Recurrent", "Life-cycle", unit]
    rows = [
        [
            option.name + ("" if option.feasible else " (short)"),
            *_cells(option.financial),
            percent(
                option.demand_met if option.worst_month_met is None else option.worst_month_met
            ),
            _breakeven(option, result.baseline),
        ]
        for option in costed
    ]
    title = f"costs in {terms.currency}, discounted over {terms.years} years at"
    output.table(
        [*headings, "Worst month met", "Break-even"],
        rows,
        f"Financial {title} {figure(terms.discount_rate * 100)} %",
    )
    if not terms.discount_water:
        output.say(
            "A m³ is life-cycle cost over undiscounted water; a full tariff is higher.",
            "dim",
        )
    if any(_cells(option.economic) != _cells(option.financial) for option in costed):
        economic = [
            [row[0], *_cells(option.economic)] for row, option in zip(rows, costed, strict=True)
        ]
        output.table(
            headings, economic, f"Economic {title} {figure(terms.economic_discount_rate * 100)} %"
        )


def _breakeven(option: OptionResult, baseline: str | None) -> str:
    if option.name == baseline:
        return "least capital"
    if option.breakeven_years is not None:
        return f"{option.breakeven_years:.1f} years"
    return "never" if option.feasible else "–"


def _print_designs(result: Comparison) -> None:
    rows = []
    for option in (*result.ranked, *(o for o in result.options if not o.feasible)):
        sentences = []
        if option.built:
            sentences.append(f"{option.summary[0].upper()}{option.summary[1:]}.")
            if use := yearly_use(option.yearly):
                sentences.append(f"The first year takes {listed(use)}.")
        if year := option.worst_year:
            sentences.append(
                f"In the worst year, {year['year']}, it meets {percent(year['demand_met'])}."
            )
        if text := " ".join([*sentences, option.reason]).strip():
            rows.append((option.name, text))
    if rows:
        output.table(("Option", "Design, or why it cannot serve"), rows, left=2)


def _print_bill(option: OptionResult, currency: str) -> None:
    rows = [
        (
            line["name"],
            line["detail"],
            f"{figure(line['quantity'])} {line['unit']}"
            if line["unit"] or line["quantity"] != 1
            else "",
            money(line["cost"]),
            _when(line["kind"], line["interval"]),
            money(line["present_value"]),
            line["origin"],
        )
        for line in option.bill()
        if line["cost"] or line["present_value"]
    ]
    headings = ("Item", "Detail", "Quantity", "Cost", "Paid", "Life-cycle", "Price")
    output.table(headings, rows, f"{option.name}: quantities and costs in {currency}", left=2)


def _when(kind: str, interval: str | None) -> str:
    if kind == "capital":
        return f"lasts {interval}" if interval else "once"
    return (
        "yearly"
        if interval == "1 yr"
        else f"{'in' if 'years' in str(interval) else 'every'} {interval}"
    )


def _print_curve(option: OptionResult, currency: str) -> None:
    if len({point.life_cycle_cost for point in option.reliability_curve}) > 1:
        rows = [
            (percent(p.target), p.summary, money(p.life_cycle_cost))
            for p in option.reliability_curve
        ]
        headings = ("Worst month", "Cheapest design", f"Life-cycle, {currency}")
        output.table(headings, rows, f"{option.name}: what reliability costs", left=2)

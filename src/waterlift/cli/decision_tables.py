"""Prints the figures for a decision."""

from __future__ import annotations

from waterlift.cli import output
from waterlift.planning.decision import POLLUTANTS, Decision, OptionFigures
from waterlift.wording import figure, money


def print_decision(decision: Decision, details: bool) -> None:
    """Savings, returns and tariffs; then fuel and emissions."""
    options = [option for option in decision.options if option.feasible]
    if not options:
        return
    columns = {"Option": [option.name for option in options]}
    if any(option.savings is not None for option in options):
        columns["Savings"] = [
            "baseline" if o.savings is None else money(o.savings) for o in options
        ]
        columns["Rate of return"] = [_return(option) for option in options]
    if any(option.cost_per_person_yr for option in options):
        columns["A person a year"] = [_number(option.cost_per_person_yr) for option in options]
    columns["Upkeep tariff, a m³"] = [_number(option.upkeep_tariff_per_m3) for option in options]
    columns["Full tariff, a m³"] = [_number(option.full_tariff_per_m3) for option in options]
    title = f"Figures for a decision, in {decision.currency}"
    output.table(list(columns), zip(*columns.values(), strict=True), title)
    if decision.headline:
        output.say(decision.headline)
    for option in options[bool(decision.headline) :]:
        if option.savings is not None and (details or len(option.irr_rates) > 1):
            output.say(f"{option.name}: {option.irr_note}")
    rows = [
        [option.name, _number(option.fuel_l_yr), *map(_number, emitted.values())]
        for option in options
        if (emitted := option.emissions_kg_yr) and any(emitted.values())
    ]
    if rows:
        headings = ["Option", "Fuel, L", *POLLUTANTS.values()]
        output.table(headings, rows, "Fuel burnt, and emissions in kg, in a mean year")


def _number(value: float | None) -> str:
    return "–" if value is None else figure(value, 2 if value < 0.1 else 3)


def _return(option: OptionFigures) -> str:
    if option.savings is None:
        return "–"
    if option.irr is None:
        return "several" if option.irr_rates else "none"
    return f"{option.irr * 100:,.1f} %"

"""The daily volume that a place needs."""

from __future__ import annotations

from waterlift.constants import DAYS_IN_MONTH, DAYS_PER_YEAR
from waterlift.defaults import Book
from waterlift.project.place import Demand


def twelve(values: tuple[float, ...]) -> tuple[float, ...]:
    """One value or twelve, as twelve."""
    return values * 12 if len(values) == 1 else values


def yearly_mean(months: tuple[float, ...]) -> float:
    """The mean of twelve monthly values, by the days in each month."""
    return sum(v * days for v, days in zip(months, DAYS_IN_MONTH, strict=True)) / DAYS_PER_YEAR


def daily_volumes(demand: Demand, book: Book) -> tuple[float, ...]:
    """The volume (m³) to be supplied on a day of each month of the first year."""
    if demand.daily is not None:
        volumes = twelve(demand.daily)
    else:
        litres = 0.0
        if demand.people:
            litres += demand.people * book.pick("demand.per_person", demand.per_person)
        for kind, count in demand.livestock or ():
            if count:
                litres += count * book[f"demand.{kind}"]
        volumes = twelve((litres / 1000,))
        if land := demand.irrigation:
            efficiency = book.pick("demand.irrigation_efficiency", land.efficiency)
            needs = twelve(land.need or (book["demand.crop_need"],))
            volumes = tuple(litres / 1000 + land.area * mm / 1000 / efficiency for mm in needs)
    supplied = 1 / (1 - book.pick("demand.losses", demand.losses))
    return tuple(volume * supplied for volume in volumes)


def hourly_shares(demand: Demand, book: Book) -> tuple[float, ...]:
    """The share of a day's water that is drawn in each hour from midnight."""
    profile = book.pick("demand.profile", demand.profile)
    weights = book.get(f"demand.profile_{profile}") if isinstance(profile, str) else profile
    return tuple(weight / sum(weights) for weight in weights)


def demand_warnings(demand: Demand, volumes: tuple[float, ...], book: Book) -> list[str]:
    """Doubts about a demand."""
    if not any(volumes):
        return ["The demand is zero, so there is no cost for each cubic metre."]
    if demand.people and (demand.people < 5 or demand.people % 1):
        return [
            f"The demand is for {demand.people:g} people. If a point marks thousands, write "
            f"{demand.people * 1000:.0f}."
        ]
    litres = min(volumes) * 1000 / demand.people if demand.people else None
    if litres is not None and litres < book["demand.floor"] - 1e-9:
        return [
            f"The demand gives each person {litres:.3g} L a day, below the humanitarian floor of "
            f"{book['demand.floor']:g} L."
        ]
    return []

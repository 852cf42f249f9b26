"""Which sites to convert, and to what, with a budget for capital."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from waterlift.errors import InputError, excerpt, suggest
from waterlift.planning.sites import Goal
from waterlift.planning.sites.outcome import Costed, Outcome

_NOTHING = ("none", "nothing", "broken")


class Existing(NamedTuple):
    """What a site has today: an option's name or technology, and what it costs in a year."""

    name: str | None = None
    yearly_cost: float | None = None


class Conversion(NamedTuple):
    """A new system in place of what a site has."""

    option: str
    capital: float
    saving: float
    """The present value of keeping today's system, less the new one's life-cycle cost."""
    people: float


@dataclass(frozen=True)
class Priorities:
    """The conversions chosen, by the site's position, the best for their money first."""

    goal: Goal
    budget: float
    chosen: Mapping[int, Conversion]
    candidates: int
    """The sites that are worth converting, whatever the budget."""
    gap: float = 0.0
    """How much more of the goal another choice might reach; 0 when none can."""

    def total(self, figure: Literal["capital", "saving", "people"]) -> float:
        """A sum over the chosen conversions."""
        return float(sum(getattr(conversion, figure) for conversion in self.chosen.values()))


def conversions(outcome: Outcome, existing: Existing, goal: Goal) -> list[Conversion]:
    """The changes worth making at a site, the cheapest first. Each dearer one saves more.

    A change is worth making if it saves money or, when the goal is people, if the site has no
    system that meets its demand.
    """
    if not outcome.recommended:
        return []
    today, keeping, served = _today(outcome, existing)
    if goal == "people" and outcome.people is None:
        raise InputError("The number of people is not known", "Give demand.people")
    offers = sorted(
        (option.capital or 0.0, option.life_cycle_cost or 0.0, option.name)
        for option in outcome.options
        if option.feasible and option is not today
    )
    found: list[Conversion] = []
    for capital, cost, name in offers:
        saving = keeping - cost
        worthwhile = saving > 0 or (goal == "people" and not served)
        if worthwhile and (not found or saving > found[-1].saving):
            found.append(Conversion(name, capital, saving, outcome.people or 0.0))
    return found


def _today(outcome: Outcome, existing: Existing) -> tuple[Costed | None, float, bool]:
    """The option that a site has, the present value of keeping it, and whether it serves."""
    wanted = (existing.name or "").casefold()
    named = [option for option in outcome.options if option.name.casefold() == wanted]
    alike = named or [option for option in outcome.options if option.technology == wanted]
    option = alike[0] if len(alike) == 1 else None
    served = option.feasible if option else wanted not in _NOTHING
    if existing.yearly_cost is not None:
        return option, existing.yearly_cost * outcome.annuity, served
    if not wanted:
        raise InputError("What the site has today is not known", "Fill in `existing`")
    if option is None and served:
        names = [*(option.name for option in outcome.options), "none"]
        raise InputError(
            f"The existing system, {excerpt(existing.name)}, is not one of the options",
            f"{suggest(wanted, names).rstrip('.')} (or give its `existing_cost`)",
        )
    if option is None or not served:
        return option, 0.0, False
    return option, (option.life_cycle_cost or 0.0) - (option.capital or 0.0), True


def prioritise(
    sites: Iterable[tuple[int, Sequence[Conversion]]], budget: float, goal: Goal
) -> Priorities:
    """The conversions that save most, or serve most people, for no more capital than `budget`."""
    offers = {position: changes for position, changes in sites if changes}
    chosen: dict[int, Conversion] = {}
    gap = 0.0
    if goal == "savings":
        chosen, gap = _best(offers, {}, budget, "saving")
    else:
        cheapest = {position: changes[:1] for position, changes in offers.items()}
        chosen, gap = _best(cheapest, {}, budget, "people")
        # What is left over buys those sites the systems that cost less over their life.
        left = budget - sum(conversion.capital for conversion in chosen.values())
        chosen |= _best({site: offers[site][1:] for site in chosen}, chosen, left, "saving")[0]

    def merit(position: int) -> tuple[float, int]:
        change = chosen[position]
        worth = change.saving if goal == "savings" else change.people
        return -worth / max(change.capital, 1e-9), position

    ranked = {position: chosen[position] for position in sorted(chosen, key=merit)}
    return Priorities(goal, budget, ranked, len(offers), gap)


def _best(
    offers: Mapping[int, Sequence[Conversion]],
    held: Mapping[int, Conversion],
    budget: float,
    figure: Literal["saving", "people"],
) -> tuple[dict[int, Conversion], float]:
    """The offers to take, each counted from what its site has been given already."""
    from waterlift.planning.sites.knapsack import pack

    nothing = Conversion("", 0.0, 0.0, 0.0)
    sites = [site for site, changes in offers.items() for _ in changes]
    items = [change for changes in offers.values() for change in changes]

    def added(name: str) -> list[float]:
        pairs = zip(sites, items, strict=True)
        return [getattr(new, name) - getattr(held.get(site, nothing), name) for site, new in pairs]

    taken, gap = pack(sites, added("capital"), added(figure), max(budget, 0.0))
    return {sites[item]: items[item] for item in taken}, gap

"""The sites of a programme, their results, and the totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from waterlift.errors import InputError, excerpt
from waterlift.planning.sites import Goal
from waterlift.planning.sites.outcome import Outcome
from waterlift.planning.sites.priorities import (
    Conversion,
    Existing,
    Priorities,
    conversions,
    prioritise,
)
from waterlift.wording import counted, figure, listed, money

_SAVINGS = (
    "A conversion is priced as a whole new system, tank and pipes included. Today's system costs "
    "its `existing_cost`, or else what its option costs to run and renew, sized for the demand "
    "unless the template states its sizes."
)


class Site(NamedTuple):
    """One row of a table of sites."""

    position: int
    line: int
    name: str
    values: Mapping[str, Any]
    """By project key, as a project file would state them."""
    existing: Existing = Existing()
    point: tuple[float, float] | None = None
    """Longitude and latitude, if the row gives both."""
    warnings: tuple[str, ...] = ()
    error: str = ""
    """Why the row cannot be read."""
    gaps: tuple[tuple[str, str], ...] = ()
    """The key and heading of each cell that has no value."""

    def explained(self, outcome: Outcome) -> Outcome:
        """An outcome whose error also names the empty cell that it comes from."""
        place = outcome.error.partition(":")[0]
        empty = [excerpt(title) for key, title in self.gaps if place in (key, key.split(".")[0])]
        if not empty:
            return outcome
        return outcome._replace(error=f"No value in {listed(empty)}. {outcome.error}")


class SiteResult(NamedTuple):
    """A site with its outcome and, if it is to be converted, its place in the priorities."""

    site: Site
    outcome: Outcome
    priority: int | None = None
    conversion: Conversion | None = None
    warnings: tuple[str, ...] = ()


@dataclass
class Total:
    """The sites for which one option is recommended."""

    name: str
    technology: str
    sites: int = 0
    people: float = 0.0
    capital: float = 0.0
    life_cycle_cost: float = 0.0


@dataclass
class Totals:
    """What one pass over the results finds."""

    sites: int = 0
    unserved: int = 0
    errors: int = 0
    first_error: str = ""
    doubted: int = 0
    """Sites whose row has a gap or a doubtful value."""
    options: dict[str, Total] = field(default_factory=dict)
    currencies: Counter[str] = field(default_factory=Counter)

    @property
    def recommended(self) -> list[Total]:
        """The options that are recommended anywhere, the commonest first."""
        return sorted((t for t in self.options.values() if t.sites), key=lambda t: -t.sites)

    @property
    def currency(self) -> str | None:
        """The currency of the sums; None if the sites have several, and sums mean nothing."""
        return next(iter(self.currencies)) if len(self.currencies) == 1 else None


@dataclass(frozen=True)
class Programme:
    """Results that are read again for each use, so that they need not fit in memory."""

    pairs: Callable[[], Iterator[tuple[Site, Outcome]]]
    notes: tuple[str, ...] = ()
    priorities: Priorities | None = None

    def __iter__(self) -> Iterator[SiteResult]:
        chosen = self.priorities.chosen if self.priorities else {}
        ranks = {position: rank for rank, position in enumerate(chosen, 1)}
        for site, outcome in self.pairs():
            passed_over = _offers(site, outcome, self.priorities.goal)[1] if self.priorities else ()
            warnings = (*site.warnings, *passed_over, *outcome.warnings)
            position = site.position
            yield SiteResult(site, outcome, ranks.get(position), chosen.get(position), warnings)

    @cached_property
    def totals(self) -> Totals:
        """Counts and sums, by the option recommended."""
        totals = Totals()
        for site, outcome in self.pairs():
            totals.sites += 1
            totals.errors += bool(outcome.error)
            if outcome.error and not totals.first_error:
                totals.first_error = f"The first is {excerpt(site.name)}: {outcome.error}"
            totals.unserved += bool(outcome.reason)
            totals.doubted += bool(site.warnings and not outcome.error)
            for option in outcome.options:
                totals.options.setdefault(option.name, Total(option.name, option.technology))
            if best := outcome.best:
                totals.currencies[outcome.currency] += 1
                total = totals.options[best.name]
                total.sites += 1
                total.people += outcome.people or 0.0
                total.capital += best.capital or 0.0
                total.life_cycle_cost += best.life_cycle_cost or 0.0
        return totals

    def with_budget(self, budget: float, goal: Goal) -> Programme:
        """The programme with the conversions that do most for the goal."""
        if len(self.totals.currencies) > 1:
            raise InputError(
                f"One budget cannot cover sites in {listed(list(self.totals.currencies))}",
                "Use one currency for all",
            )
        passed_over, first = 0, ""

        def offers() -> Iterator[tuple[int, list[Conversion]]]:
            nonlocal passed_over, first
            for site, outcome in self.pairs():
                changes, reasons = _offers(site, outcome, goal)
                passed_over += bool(reasons)
                if reasons and not first:
                    first = f"The first is {excerpt(site.name)}. {reasons[0]}"
                yield site.position, changes

        priorities = prioritise(offers(), budget, goal)
        notes = [*self.notes, _SAVINGS]
        if passed_over:
            notes.append(f"The priorities pass over {counted(passed_over, 'site')}. {first}")
        if priorities.gap:
            unit = "people" if goal == "people" else self.totals.currency
            notes.append(
                "The solver stopped at its time limit. A better choice may exist, by at most "
                f"{figure(priorities.gap, 2)} {unit}."
            )
        return replace(self, notes=tuple(notes), priorities=priorities)

    @property
    def headline(self) -> str:
        """The answer in a sentence or two."""
        totals = self.totals
        if not (ranked := totals.recommended):
            return f"No system is recommended for any of {counted(totals.sites, 'site')}."
        text = f"{ranked[0].name} is cheapest at {ranked[0].sites:,} of "
        text += f"{counted(totals.sites, 'site')}."
        if totals.currency:
            capital = figure(sum(total.capital for total in ranked))
            whole = figure(sum(total.life_cycle_cost for total in ranked))
            text += (
                f" The recommended systems, at {counted(sum(t.sites for t in ranked), 'site')}, "
                f"cost {capital} {totals.currency} to build and {whole} {totals.currency} over "
                "their life."
            )
        return text

    @property
    def plan(self) -> str | None:
        """What the budget buys, in a sentence."""
        if (plan := self.priorities) is None:
            return None
        unit = self.totals.currency or ""
        if not plan.candidates:
            return "No conversion would save money."
        budget = f"A budget of {money(plan.budget)} {unit}"
        worthwhile = f"{counted(plan.candidates, 'site')} worth converting"
        if not plan.chosen:
            return f"{budget} is too small for any of the {worthwhile}."
        saving, people = plan.total("saving"), plan.total("people")
        return (
            f"{budget} converts {len(plan.chosen):,} of the {worthwhile}, for "
            f"{money(plan.total('capital'))} {unit}. That "
            + (f"serves {counted(people, 'person', 'people')} and " if people else "")
            + f"{'saves' if saving >= 0 else 'adds costs of'} {figure(abs(saving))} {unit} over "
            "the systems' life."
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        """Caveats about the programme as a whole. Each site has its own too."""
        totals = self.totals
        counts = (
            (totals.errors, "{} could not be worked out; see the `error` column. {first}"),
            (totals.unserved, "At {} no option meets the demand; see the `reason` column."),
            (totals.doubted, "{} had gaps or doubtful values; see the `warnings` column."),
            (len(totals.currencies) > 1, "The sites have several currencies: costs are not added."),
        )
        first = totals.first_error
        found = (text.format(counted(n, "site"), first=first) for n, text in counts if n)
        return (*found, *self.notes)

    def to_dict(self) -> dict[str, Any]:
        """What `waterlift batch --json` prints of the results."""
        totals, plan = self.totals, self.priorities
        no_sums = {} if totals.currency else dict.fromkeys(("capital", "life_cycle_cost"))
        return {
            "headline": self.headline,
            "sites": totals.sites,
            "unserved": totals.unserved,
            "errors": totals.errors,
            "currency": totals.currency,
            "recommended": [asdict(total) | no_sums for total in totals.recommended],
            "priorities": plan
            and {
                "goal": plan.goal,
                "budget": plan.budget,
                "sites": len(plan.chosen),
                "capital": plan.total("capital"),
                "saving": plan.total("saving"),
                "people": plan.total("people"),
                "optimal": not plan.gap,
            },
        }


def _offers(site: Site, outcome: Outcome, goal: Goal) -> tuple[list[Conversion], tuple[str, ...]]:
    """A site's conversions, or else why they cannot be judged."""
    try:
        return conversions(outcome, site.existing, goal), ()
    except InputError as error:
        return [], (f"Left out of the priorities: {error}",)

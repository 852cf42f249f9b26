"""One option's year of water, month by month."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from waterlift.arrays import Array
from waterlift.defaults import Assumption
from waterlift.economics.terms import terms_of
from waterlift.errors import InputError, excerpt
from waterlift.planning.scheme import Scheme
from waterlift.planning.shortfall import explain
from waterlift.planning.simulated import in_currency, worst_year
from waterlift.planning.sizing import Sized, Sizer
from waterlift.project.study import Study
from waterlift.simulation import kernel
from waterlift.simulation.balance import Balance, pumpable, share
from waterlift.technologies.base import Sizes, Unsuitable
from waterlift.technologies.situation import Situation


@dataclass(frozen=True, eq=False)
class Simulation:
    """A year of one design. With several years of weather, figures are their mean."""

    option: str
    technology: str
    year: int
    """The project year, from 1."""
    summary: str
    design: Mapping[str, float | str]
    totals: Mapping[str, float]
    monthly: tuple[Mapping[str, float], ...]
    yearly: Mapping[str, float]
    """Running hours, fuel, electricity and work."""
    worst_year: Mapping[str, Any] | None
    warnings: tuple[str, ...]
    assumptions: tuple[Assumption, ...]
    balance: Balance
    """One borehole's, with its hourly trace."""

    @property
    def pumpable_m3(self) -> float:
        """What could be pumped, had the tank no limit."""
        return self.totals["pumpable_m3"]

    @property
    def pumped_m3(self) -> float:
        return self.totals["pumped_m3"]

    @property
    def delivered_m3(self) -> float:
        return self.totals["delivered_m3"]

    @property
    def unmet_m3(self) -> float:
        return self.totals["unmet_m3"]

    @property
    def demand_met(self) -> float:
        """The share of the year's volume."""
        return self.totals["demand_met"]

    def to_dict(self) -> dict[str, Any]:
        """What `waterlift simulate --json` prints."""
        return {
            "option": self.option,
            "technology": self.technology,
            "year": self.year,
            "summary": self.summary,
            "design": dict(self.design),
            **self.totals,
            "yearly": dict(self.yearly),
            "worst_year": self.worst_year and dict(self.worst_year),
            "monthly": [dict(month) for month in self.monthly],
            "assumptions": [asdict(assumption) for assumption in self.assumptions],
            "warnings": list(self.warnings),
        }


def build(study: Study, name: str | None) -> tuple[Scheme, Sizer, Sized]:
    """An option's scheme, with open sizes chosen. One that cannot be tried is bad input here."""
    option, book = study.option(name), study.book()
    if option.output is not None:
        raise InputError(
            f"{excerpt(option.name)} has a stated output, so it is only costed",
            "Remove its `output` to have it simulated, or use `waterlift compare`",
            study.file,
        )
    with study.blamed(option):
        scheme = Scheme(Situation(study, terms_of(study, book), book), option)
        try:
            sizer = Sizer(scheme)
            return scheme, sizer, sizer.size()
        except Unsuitable as obstacle:
            raise InputError(f"{excerpt(option.name)} cannot be simulated", str(obstacle)) from None


def simulate(study: Study, option: str | None = None, *, year: int = 1) -> Simulation:
    """A year of the named option, or of the first. Sizes that are left out are chosen first."""
    scheme, sizer, sized = build(study, option)
    if not 1 <= year <= scheme.last + 1:
        raise InputError(
            f"The project has no year {year}", f"Use 1 to {scheme.last + 1}", study.file
        )
    notes = [*scheme.situation.warnings(), *sized.edges]
    if not sized.meets_target:
        notes.insert(0, explain(scheme, sized.largest, sizer.is_open))
    return year_of(scheme, sized.sizes, year, tuple(notes))


def year_of(scheme: Scheme, sizes: Sizes, year: int = 1, notes: tuple[str, ...] = ()) -> Simulation:
    """A given design's year."""
    technology, situation, age = scheme.technology, scheme.situation, year - 1
    supply = scheme.supply(sizes, age)
    balance = scheme.balance(sizes, age, supply, trace=True)
    months = balance.monthly * scheme.units
    pumped, possible = (
        months[:, kernel.FREE] + months[:, kernel.FIRM],
        pumpable(supply) * scheme.units,
    )
    columns: dict[str, Array] = {
        "demand_m3": months[:, kernel.DEMAND],
        "pumpable_m3": possible,
        "pumped_m3": pumped,
        "delivered_m3": months[:, kernel.DELIVERED],
        "unmet_m3": (months[:, kernel.DEMAND] - months[:, kernel.DELIVERED]).clip(0),
        "surplus_m3": (possible - pumped).clip(0),
    }
    if supply.firm.size and supply.free.any():
        columns["backup_m3"] = months[:, kernel.FIRM]
    for key, values in technology.energy(sizes, age, balance).items():
        columns[key] = values * scheme.units if key.endswith("_kwh") else values
    use = {key: [amount] for key, amount in technology.consumption(sizes, balance).items()}
    return Simulation(
        option=scheme.option.name,
        technology=scheme.option.technology,
        year=year,
        summary=scheme.summary(sizes),
        design=scheme.figures(sizes),
        totals=_with_share({key: float(values.sum()) for key, values in columns.items()}),
        monthly=tuple(
            _with_share({key: float(values[month]) for key, values in columns.items()})
            for month in range(12)
        ),
        yearly=scheme.use_of_all(use),
        worst_year=worst_year(situation, balance),
        warnings=(*notes, *technology.warnings(sizes, use), *technology.measured.notes),
        assumptions=in_currency(
            situation.assumptions() + scheme.book.used(), situation.terms.currency
        ),
        balance=balance,
    )


def _with_share(figures: dict[str, float]) -> dict[str, float]:
    return figures | {"demand_met": share(figures["delivered_m3"], figures["demand_m3"])}

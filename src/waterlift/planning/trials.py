"""A comparison's options, tried again in a study whose inputs have changed."""

from __future__ import annotations

import math
from functools import cache, cached_property
from typing import TYPE_CHECKING, NamedTuple

from waterlift.economics.lines import same_name
from waterlift.economics.terms import terms_of
from waterlift.planning.inputs import COSTS, SUN, WIND, Input
from waterlift.planning.results import OptionResult
from waterlift.planning.stated import cost_as_written
from waterlift.project.overrides import PRICES
from waterlift.project.study import Study

if TYPE_CHECKING:
    from waterlift.economics.appraisal import Ledger
    from waterlift.planning.scheme import Scheme
    from waterlift.simulation.balance import Supply
    from waterlift.technologies.situation import Situation

STEPPED = 0.95
"""Sizes go in steps, so a harder duty may cost this share of an easier one."""
RESOURCES = {SUN: "solar.", WIND: "wind."}
"""An option rests on a resource if it used a default of that topic."""


class Rerun(NamedTuple):
    """A design's costs; and, if it is simulated, its scheme and its supply in the last year."""

    ledger: Ledger
    scheme: Scheme | None = None
    supply: Supply | None = None


class Trial:
    """One study. An option with a stated output is costed as written, without numpy."""

    def __init__(self, study: Study, seed: int = 0) -> None:
        self.study, self._seed, self._book = study, seed, study.book()
        self.options = {option.name: option for option in study.options}
        with study.blamed():
            self.terms = terms_of(study, self._book)

    @cached_property
    def _situation(self) -> Situation:
        from waterlift.technologies.situation import Situation

        return Situation(self.study, self.terms, self._book, self._seed)

    def sized(self, name: str) -> OptionResult:
        """The option with its open sizes chosen again."""
        option = self.options[name]
        with self.study.blamed(option):
            if option.output is not None:
                return cost_as_written(option, self.terms, self.study.project.demand, self._book)
            from waterlift.planning.simulated import size_and_cost

            return size_and_cost(self._situation, option, False)

    def as_built(self, planned: OptionResult) -> Rerun:
        """An option that has costs, with the equipment that it has in another result."""
        if planned.built is None:
            ledger = self.sized(planned.name).ledger
            assert ledger
            return Rerun(ledger)
        from waterlift.planning.scheme import Scheme
        from waterlift.planning.simulated import sampled_years

        option, sizes = self.options[planned.name], planned.built[1]
        with self.study.blamed(option):
            scheme = Scheme(self._situation, option)
            supply = cache(lambda age: scheme.supply(sizes, age))
            ages = scheme.technology.ages
            outlook = scheme.outlook(
                sizes,
                sampled_years(scheme),
                lambda age: scheme.balance(sizes, age, supply(age * ages)),
            )
            return Rerun(scheme.ledger(sizes, outlook)[0], scheme, supply(scheme.last * ages))


def measure(result: OptionResult, unit: bool) -> float:
    """What an option is ranked by; infinite if it does not meet the demand."""
    if not (result.feasible and result.financial):
        return math.inf
    return result.financial.measure(unit)


def is_price(item: Input) -> bool:
    """Whether costs rise in step with an input."""
    return item.key.startswith((PRICES, COSTS))


def rests_on(result: OptionResult, item: Input) -> bool:
    """Whether an option may depend on an input, beyond the wind's cooling of an array."""
    if item.key.startswith(COSTS):
        name = item.key.removeprefix(COSTS)
        lines = result.ledger.lines if result.ledger else ()
        return any(line.stated and same_name(line.name, name) for line in lines)
    if sign := RESOURCES.get(item.key) or (item.key.startswith(PRICES) and item.key):
        return any(used.key.startswith(sign) for used in result.assumptions)
    return True

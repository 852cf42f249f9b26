"""Sizes, costs and ranks a project's options."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from waterlift.economics.appraisal import Costs, breakeven
from waterlift.economics.terms import terms_of
from waterlift.planning.results import Comparison, OptionResult
from waterlift.planning.stated import cost_as_written
from waterlift.project.study import Study

Progress = Callable[[int, int], None]
"""Told how many steps are done, and of how many."""

_SAME_OUTPUT = 0.01
_CLOSE = 0.05


def compare(study: Study, *, curves: bool = True, progress: Progress | None = None) -> Comparison:
    """Size what is left open, simulate, cost and rank.

    `curves` also finds each option's cost at other reliability targets, which takes longer.
    """
    book, options, demand = study.book(), study.options, study.project.demand
    notes: list[str] = []
    results, situation = [], None
    with study.blamed():
        terms = terms_of(study, book)
        if any(option.output is None for option in options):
            # A costing alone starts without numpy, numba or pvlib.
            from waterlift.planning.simulated import size_and_cost
            from waterlift.technologies.situation import Situation

            situation = Situation(study, terms, book)
            notes += situation.warnings()
    for done, option in enumerate(options):
        if progress:
            progress(done, len(options))
        with study.blamed(option):
            if situation is None or option.output is not None:
                results.append(cost_as_written(option, terms, demand, book))
            else:
                results.append(size_and_cost(situation, option, curves))
    notes += [
        note
        for key, content in study.loaded.items()
        if key[0] == "pumps"
        for note in content[1]
        if not any(note in pump.warnings for pump in content[0])
    ]
    results, baseline = _with_breakeven(results)
    by_unit = demand is None and _outputs_differ(results)
    ranked = rank(results, by_unit)
    return Comparison(
        options=tuple(results),
        ranked=tuple(ranked),
        baseline=baseline,
        reliability=book.pick("demand.reliability", demand.reliability) if demand else None,
        notes=(*terms.warnings, *notes, *_doubts(ranked, by_unit)),
        assumptions=situation.assumptions() if situation else book.used(),
        terms=terms,
        study=study,
        by_unit=by_unit,
    )


def rank(
    results: Sequence[OptionResult], by_unit: bool, economic: bool = False
) -> list[OptionResult]:
    """The feasible options, cheapest first."""
    feasible = (result for result in results if result.feasible)
    return sorted(feasible, key=lambda result: _costs(result, economic).measure(by_unit))


def _costs(result: OptionResult, economic: bool = False) -> Costs:
    costs = result.economic if economic else result.financial
    assert costs is not None, "a feasible option has costs"
    return costs


def _outputs_differ(results: Sequence[OptionResult]) -> bool:
    outputs = [result.ledger.water[0] for result in results if result.feasible and result.ledger]
    return bool(outputs) and max(outputs) > min(outputs) * (1 + _SAME_OUTPUT)


def _with_breakeven(results: list[OptionResult]) -> tuple[list[OptionResult], str | None]:
    feasible = [result for result in results if result.feasible]
    if not feasible:
        return results, None
    baseline = min(feasible, key=lambda r: (_costs(r).capital, _costs(r).life_cycle_cost))
    return [
        replace(result, breakeven_years=breakeven(_costs(result), _costs(baseline)))
        if result.feasible and result is not baseline
        else result
        for result in results
    ], baseline.name


def _doubts(ranked: list[OptionResult], by_unit: bool) -> Iterator[str]:
    if by_unit:
        yield (
            "The options' outputs differ, so they are ranked by the cost of a cubic metre, and "
            "break-even compares unequal services."
        )
    if len(ranked) < 2:
        return
    first, second = (_costs(result).measure(by_unit) for result in ranked[:2])
    if second - first < _CLOSE * first:
        yield (
            f"{ranked[0].name} and {ranked[1].name} are within {_CLOSE * 100:g} % of each other, "
            "which is less than prices are known to."
        )
    best = rank(ranked, by_unit, economic=True)[0]
    if best is not ranked[0]:
        yield f"In the economic view, {best.name} is the cheapest."

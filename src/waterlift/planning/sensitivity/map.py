"""The cheapest technology over head and daily demand."""

from __future__ import annotations

import math
from collections.abc import Sequence

from waterlift.economics.terms import terms_of
from waterlift.errors import InputError
from waterlift.planning.comparison import Progress
from waterlift.planning.inputs import DAILY, LEVEL, input_of
from waterlift.planning.sensitivity.results import Cell, TechnologyMap
from waterlift.planning.trials import STEPPED, Trial, measure
from waterlift.project.study import Study

_HEADS = (5.0, 10.0, 20.0, 40.0, 80.0, 160.0, 320.0, 640.0)
_DEMANDS = (1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0, 3000.0, 10000.0)
_SIDE = 6
_BOREHOLE = ("safe_yield", "specific_capacity", "drawdown", "pump_depth", "depth")


def technology_map(
    study: Study,
    heads: Sequence[float] = (),
    demands: Sequence[float] = (),
    *,
    progress: Progress | None = None,
) -> TechnologyMap:
    """Every technology, sized afresh for each head (m) and demand (m³ a day).

    The weather, prices and terms are the project's. Its options and its borehole's limits belong
    to one duty, and are left out.
    """
    project, book = study.project, study.book()
    with study.blamed():
        currency = terms_of(study, book).currency
    if not (project.source and project.demand):
        why = "The map needs a site with [demand] and [source]; this project only states costs."
        return TechnologyMap(currency, (), (), (), None, None, (why,))
    daily, delivery = input_of(study, DAILY), project.delivery
    height, level = book.pick("delivery.height", delivery.height), max(project.source.static_level)
    own_head = level + height + delivery.pressure
    heads = sorted(heads) or _around(_HEADS, own_head)
    demands = sorted(demands) or _around(_DEMANDS, daily.value)
    general: dict[str, object] = dict.fromkeys(
        ("options", "delivery.pressure", "delivery.tank", *(f"source.{key}" for key in _BOREHOLE))
    )
    if delivery.pipes:
        distance = max(sum(pipe.length for pipe in delivery.pipes) - level - height, 0.0)
        general |= {"delivery.pipes": None, "delivery.distance": f"{distance:f} m"}
    assert daily.write
    floors: dict[tuple[int, int], dict[str, float]] = {}
    left_out: dict[str, str] = {}
    rows = []
    for row, head in enumerate(heads):
        lift: dict[str, object] = {LEVEL: f"{head - height if height < head else head / 2:f} m"}
        if height >= head:
            lift["delivery.height"] = f"{head / 2:f} m"
        cells = []
        for column, demand in enumerate(demands):
            if progress:
                progress(row * len(demands) + column, len(heads) * len(demands))
            trial = Trial(study.with_values({**general, **lift, **daily.write(demand)}))
            # Nothing costs less at a higher head or for more water.
            above, before = floors.get((row - 1, column), {}), floors.get((row, column - 1), {})
            floor = floors[row, column] = {
                option.name: max(above.get(option.name, 0.0), before.get(option.name, 0.0))
                for option in trial.study.options
            }
            cells.append(_cheapest(trial, Cell(head, demand, None, None, None), floor, left_out))
        rows.append(tuple(cells))
    notes = [
        "The map sizes every technology afresh, with this site's weather and prices, on a "
        "borehole with no drawdown and no limit to its yield.",
        *(f"{name} is left out of the map: {problem}." for name, problem in left_out.items()),
    ]
    return TechnologyMap(
        currency, tuple(heads), tuple(demands), tuple(rows), own_head, daily.value, tuple(notes)
    )


def _around(ladder: tuple[float, ...], value: float) -> list[float]:
    """The lowest steps that reach a value."""
    end = max(sum(step < value for step in ladder) + 1, _SIDE)
    return list(ladder[:end][-_SIDE:])


def _cheapest(trial: Trial, cell: Cell, floors: dict[str, float], left_out: dict[str, str]) -> Cell:
    """Tries the options that could be cheapest, and raises their `floors` to what they cost."""
    least = math.inf
    for name in sorted(floors, key=floors.__getitem__):
        if floors[name] * STEPPED >= least or name in left_out:
            continue
        try:
            result = trial.sized(name)
        except InputError as error:  # such as a price that is known only in another currency
            left_out[name] = error.problem.rstrip(".")
            continue
        cost = measure(result, False)
        floors[name] = cost if result.feasible else floors[name]
        if cost < least and result.financial:
            least, unit_cost = cost, result.financial.unit_cost
            cell = Cell(cell.head_m, cell.daily_m3, name, result.technology, unit_cost)
    return cell

"""The pipes from pump to tank: as stated, or chosen for a flow."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from waterlift import units
from waterlift.economics.lines import Line
from waterlift.economics.pricing import Pricing
from waterlift.errors import InputError
from waterlift.hydraulics.pipe_sizes import (
    is_plastic,
    nominal_bore,
    pressure_classes,
    roughness_of,
    standard_pipes,
)
from waterlift.hydraulics.pipes import Pipe
from waterlift.project.place import PipeRun
from waterlift.technologies.base import Choice
from waterlift.technologies.situation import Situation
from waterlift.wording import figure

_BAR = units.convert(1, "bar", "head")
_STEPS = range(-4, 6)
"""Standard sizes below and above the one that gives the usual velocity."""
_PRICED_BORE, _PRICED_CLASS = 0.05, 10.0


class Run(NamedTuple):
    """A length of pipe as it is bought."""

    pipe: Pipe
    material: str
    nominal: float | None
    pressure_class: float | None

    def __str__(self) -> str:
        size = (
            f"{figure((self.nominal or self.pipe.bore) * 1000)} mm{'' if self.nominal else ' bore'}"
        )
        rating = f", PN {self.pressure_class:g}" if self.pressure_class else ""
        return f"{size} {self.material}{rating}"


Main = tuple[Run, ...]


def pipes_of(main: Main) -> tuple[Pipe, ...]:
    return tuple(run.pipe for run in main)


def pipe_choice(situation: Situation) -> Choice:
    """The choice "pipe", whose values `main_for` takes."""
    stated = situation.delivery.pipes
    if stated is not None and all(run.diameter or run.nominal for run in stated):
        return Choice("pipe", [0])
    return Choice("pipe", _STEPS, _STEPS.index(0), 1, "The pipe is the widest that is tried.")


def main_for(situation: Situation, flow: float, step: int, surface: bool = False) -> Main | None:
    """The pipes for a flow (m³/s), with open sizes `step` sizes above the usual one, if made."""
    key = ("main", flow, step, surface)
    if key not in situation.shared:
        stated = situation.delivery.pipes
        runs: list[Run | None] = []
        for number, run in enumerate(
            [_rising_main(situation, flow, surface)] if stated is None else stated, 1
        ):
            try:
                runs.append(_run(situation, run, flow, step))
            except InputError as error:
                raise error.at(place=f"delivery.pipes[{number}]") from None
        situation.shared[key] = None if None in runs else tuple(runs)
    main: Main | None = situation.shared[key]
    return main


def _rising_main(situation: Situation, flow: float, surface: bool) -> PipeRun:
    book, source = situation.book, situation.source
    depth = situation.lowest + situation.system().drawdown(flow)
    depth = depth if surface else source.pump_depth or depth + book["pipe.submergence"]
    distance = book.pick("delivery.distance", situation.delivery.distance)
    length = min(depth, source.depth or depth) + situation.height + distance
    return PipeRun.model_construct(length=float(math.ceil(length)), fittings=book["pipe.fittings"])


def _run(situation: Situation, stated: PipeRun, flow: float, step: int) -> Run | None:
    book = situation.book

    def run(bore: float, material: str, nominal: float | None, rating: float | None) -> Run:
        usual = roughness_of(material, book) if stated.material or stated.roughness is None else 0
        roughness = usual if stated.roughness is None else stated.roughness
        return Run(Pipe(stated.length, bore, roughness, stated.fittings), material, nominal, rating)

    material = stated.material or book.get("pipe.material")
    if stated.diameter:
        return run(stated.diameter, material, None, stated.pressure_class)
    if stated.nominal:
        rating = stated.pressure_class or book["pipe.pressure_class"]
        return run(nominal_bore(stated.nominal, material, rating), material, stated.nominal, rating)
    usual_bore = math.sqrt(4 * flow / (math.pi * book["pipe.velocity"]))
    found = None
    for material, rating in _strengths(situation, stated):
        sizes = standard_pipes(material, rating)
        index = step + next((i for i, s in enumerate(sizes) if s[1] >= usual_bore), len(sizes) - 1)
        if not 0 <= index < len(sizes):
            return None
        found = run(sizes[index][1], material, sizes[index][0], rating)
        if situation.system((found.pipe,)).head(flow) * book["pipe.surge"] <= rating * _BAR:
            break
    return found


def _strengths(situation: Situation, stated: PipeRun) -> Iterator[tuple[str, float]]:
    """Materials and pressure classes, weakest first."""
    material = stated.material or situation.book.get("pipe.material")
    if stated.pressure_class:
        yield material, stated.pressure_class
        return
    classes = pressure_classes(material)
    least = min(situation.book["pipe.pressure_class"], classes[-1])
    yield from ((material, rating) for rating in classes if rating >= least)
    if not stated.material:
        yield "steel", pressure_classes("steel")[-1]


def pipe_lines(main: Main, pricing: Pricing) -> list[Line]:
    """One line for all the pipes."""
    if not main:
        return []
    cost = 0.0
    for run in main:
        size = run.pipe.bore / _PRICED_BORE
        if is_plastic(run.material):
            # The wall thickens in step with the pressure class.
            wall = (run.pressure_class or _PRICED_CLASS) / _PRICED_CLASS
            cost += run.pipe.length * pricing.scaled("plastic_pipe", size) * wall
        else:
            cost += run.pipe.length * pricing.scaled("steel_pipe", size)
    length = sum(run.pipe.length for run in main)
    detail = "; ".join(dict.fromkeys(map(str, main)))
    return [pricing.buy("Pipes", cost, "pipes", quantity=length, unit="m", detail=detail)]


def pressure_warnings(main: Main, head: float) -> list[str]:
    """A warning if the pipe at the pump is too weak for the head (m)."""
    rating = main[0].pressure_class if main else None
    if rating is None or head <= rating * _BAR:
        return []
    return [
        f"The head of {figure(head)} m is more than the {figure(rating * _BAR)} m that the first "
        f"pipe's class, PN {rating:g}, stands."
    ]

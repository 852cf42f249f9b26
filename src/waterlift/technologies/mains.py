"""The pipes from pump to tank: as stated, or chosen for a flow."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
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
from waterlift.hydraulics.system import System
from waterlift.project.place import PipeRun
from waterlift.technologies.base import Choice
from waterlift.technologies.situation import Situation
from waterlift.wording import figure

_BAR = units.convert(1, "bar", "head")
_STEPS = range(-4, 6)
"""Standard sizes below and above the one that gives the usual velocity."""
_OPEN = PipeRun.model_construct(length=0.0)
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
    return Choice("pipe", _STEPS, _STEPS.index(0), (1,), "The pipe is the widest that is tried.")


def main_for(situation: Situation, flow: float, step: int, surface: bool = False) -> Main | None:
    """The pipes for a flow (m³/s), with open sizes `step` sizes above the usual one.

    None if there is no such size, or if it would run too fast or burst by its own friction.
    """
    key = ("main", flow, step, surface)
    if key not in situation.shared:
        situation.shared[key] = _lay(situation, flow, step, surface)
    main: Main | None = situation.shared[key]
    return main


def _lay(situation: Situation, flow: float, step: int, surface: bool) -> Main | None:
    """Chooses runs from the tank backwards, since each bears the friction of those after it."""
    listed, bare = situation.delivery.pipes, situation.system()
    stated = _rising_main(situation, flow, surface) if listed is None else listed
    runs: list[Run] = []
    after = 0.0
    for index in reversed(range(len(stated))):
        lift = _lift_from(bare, flow, sum(run.length for run in stated[:index]))
        try:
            run = _run(situation, stated[index], flow, step, lift + after)
        except InputError as error:
            raise error.at(place=f"delivery.pipes[{index + 1}]") from None
        if run is None:
            return None
        after += run.pipe.loss(flow, bare.viscosity) if index else 0.0
        runs.insert(0, run)
    if listed is None and len(runs) == 2 and runs[0][1:] == runs[1][1:]:
        whole = replace(runs[1].pipe, length=runs[0].pipe.length + runs[1].pipe.length)
        return (runs[0]._replace(pipe=whole),)
    return tuple(runs)


def _lift_from(system: System, flow: float, along: float) -> float:
    """The lift that is left some way along the pipes, which first rise up the borehole."""
    return system.lift + max(system.static_level + system.drawdown(flow) - along, 0.0)


def _rising_main(situation: Situation, flow: float, surface: bool) -> tuple[PipeRun, ...]:
    """The pipe up the borehole, and the one from there to the tank."""
    book, source = situation.book, situation.source
    depth = situation.lowest + situation.system().drawdown(flow)
    depth = depth if surface else source.pump_depth or depth + book["pipe.submergence"]
    onward = situation.height + book.pick("delivery.distance", situation.delivery.distance)
    return (
        _OPEN.model_copy(update={"length": float(math.ceil(min(depth, source.depth or depth)))}),
        _OPEN.model_copy(update={"length": onward, "fittings": book["pipe.fittings"]}),
    )


def _run(situation: Situation, stated: PipeRun, flow: float, step: int, head: float) -> Run | None:
    """One run, which bears `head` m and its own friction."""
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
    for material, rating in _strengths(situation, stated):
        sizes = standard_pipes(material, rating)
        index = step + next((i for i, s in enumerate(sizes) if s[1] >= usual_bore), len(sizes) - 1)
        if not 0 <= index < len(sizes):
            return None
        found = run(sizes[index][1], material, sizes[index][0], rating)
        if step < 0 and flow / found.pipe.area > book["pipe.highest_velocity"]:
            return None
        friction = found.pipe.loss(flow, situation.system().viscosity)
        if (head + friction) * book["pipe.surge"] <= rating * _BAR:
            return found
    # Where the lift alone is too much for the strongest class, a wider pipe would not help.
    return found if head * book["pipe.surge"] > 0.9 * rating * _BAR and step >= 0 else None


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
            cost += run.pipe.length * pricing.scaled("plastic_pipe_50mm", size) * wall
        else:
            cost += run.pipe.length * pricing.scaled("steel_pipe_50mm", size)
    length = sum(run.pipe.length for run in main)
    detail = "; ".join(dict.fromkeys(map(str, main)))
    return [pricing.buy("Pipes", cost, "pipes", quantity=length, unit="m", detail=detail)]


def pipe_warnings(main: Main, system: System, flow: float) -> Iterator[str]:
    """Doubts about the pipes at a flow (m³/s): a class that is too weak, or too short a length."""
    along, friction = 0.0, system.friction(flow)
    for number, run in enumerate(main, 1):
        head, rating = _lift_from(system, flow, along) + friction, run.pressure_class
        if rating is not None and head > rating * _BAR:
            yield (
                f"Pipe {number} may bear {figure(head)} m of head, more than the "
                f"{figure(rating * _BAR)} m that its class, PN {rating:g}, stands."
            )
        along, friction = along + run.pipe.length, friction - run.pipe.loss(flow, system.viscosity)
    if main and along < system.static_level:
        yield (
            f"The pipes are {figure(along)} m long, and the water is {system.static_level:g} m "
            "down. Count the pipe in the borehole too."
        )

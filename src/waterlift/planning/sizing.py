"""Chooses the sizes that an option leaves open."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from waterlift.economics.lines import Line
from waterlift.economics.schedule import Clock, Discounter
from waterlift.planning.scheme import Scheme
from waterlift.planning.search import Found, Point, Search
from waterlift.simulation.balance import Balance, Supply
from waterlift.technologies.base import Ladder, Sizes, Unsuitable

_KEPT_SUPPLIES = 64
_NEAR_ENOUGH = 0.98
"""An option that cannot meet the target is shown at this share of the best that it can do."""


class Designs:
    """One branch of the search: a pump, pipe and so on, with every size of each ladder."""

    def __init__(self, sizer: Sizer, sizes: Sizes) -> None:
        self._sizer, self._scheme = sizer, sizer.scheme
        own = self._scheme.technology.ladders(sizes)
        self.ladders: list[Ladder] = [*own, self._scheme.tanks]
        self.top = tuple(len(ladder.values) - 1 for ladder in self.ladders)
        self._sizes = {**sizes, "ladders": tuple(ladder.name for ladder in own)}
        self._balances: dict[tuple[Point, int], Balance] = {}
        self._running: dict[Point, float] = {}
        self._free = False

    def sizes(self, rungs: Point) -> Sizes:
        rungs_of = zip(self.ladders, rungs, strict=True)
        return self._sizes | {ladder.name: ladder.values[rung] for ladder, rung in rungs_of}

    @cached_property
    def _base(self) -> dict[str, float]:
        return self._sizer.values(self._scheme.base_lines(self._sizes))

    @cached_property
    def base(self) -> float:
        return sum(self._base.values())

    def price(self, ladder: int, rung: int) -> float:
        name, values = self.ladders[ladder][:2]
        return self._sizer.rung(name, values[rung])[0]

    def balance(self, rungs: Point, age: int) -> Balance:
        scheme = self._scheme
        age = 0 if scheme.steady else age
        found = self._balances.get((rungs, age))
        if found is None:
            sizes, supplies = self.sizes(rungs), self._sizer.supplies
            key = (self, rungs[:-1], age * scheme.technology.ages)
            if key not in supplies:
                supplies[key] = scheme.supply(sizes, age)
                if len(supplies) > _KEPT_SUPPLIES:
                    supplies.popitem(last=False)
            found = self._balances[rungs, age] = scheme.balance(sizes, age, supplies[key])
        return found

    def reliability(self, rungs: Point) -> float:
        """The worst month of the last year, when demand is highest and the array oldest."""
        return self.balance(rungs, self._scheme.last).worst_month

    def running(self, rungs: Point) -> float:
        if self._free:
            return 0.0
        if rungs not in self._running:
            scheme, sizes, sizer = self._scheme, self.sizes(rungs), self._sizer
            use = scheme.outlook(
                sizes, (0, scheme.last), lambda age: self.balance(rungs, age), True
            ).use
            lines = scheme.running_lines(sizes, use)
            self._free = not lines
            idle = self._base.copy()
            for ladder in self.ladders:
                idle |= sizer.rung(ladder.name, sizes[ladder.name])[1]
            values = sizer.values(lines, Clock(use["running_h"]))
            self._running[rungs] = sum(
                value - idle.get(name, 0.0) for name, value in values.items()
            )
        return self._running[rungs]


class Sized(NamedTuple):
    """The outcome of a search."""

    sizes: Sizes
    meets_target: bool
    largest: Sizes
    """Where the target is missed, the design that comes nearest at any cost."""
    edges: tuple[str, ...]
    """Notes on sizes that lie at the edge of what was tried."""


class Sizer:
    """Searches one scheme's designs at its own prices; quotations are applied afterwards."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.supplies: OrderedDict[object, Supply] = OrderedDict()
        self._discounter = Discounter(scheme.situation.terms)
        self._rungs: dict[tuple[str, float], tuple[float, dict[str, float]]] = {}
        self.choices = scheme.technology.choices()
        complete = scheme.situation.study.project.search.complete
        self.search = Search(self.choices, self._open, complete)
        self._hint: Point | None = None

    def _open(self, point: Point) -> Designs | None:
        chosen = {c.name: c.values[at] for c, at in zip(self.choices, point, strict=True)}
        sizes = self.scheme.technology.fit(chosen)
        return None if sizes is None else Designs(self, sizes)

    def values(self, lines: list[Line], clock: Clock | None = None) -> dict[str, float]:
        """The life-cycle cost of each line, with the installation that it brings."""
        value, share = self._discounter.present_value, self.scheme.book["installation.share"]
        clock = clock or self._discounter.idle
        return {
            line.name: value(line, lines, clock)
            + line.cost * share * (line.capital and line.category == "equipment")
            for line in lines
        }

    def rung(self, name: str, value: float) -> tuple[float, dict[str, float]]:
        """The life-cycle cost of owning one rung, in all and by line."""
        found = self._rungs.get((name, value))
        if found is None:
            values = self.values(self.scheme.rung_lines(name, value))
            found = self._rungs[name, value] = sum(values.values()), values
        return found

    def designs(self, point: Point) -> Designs:
        designs = self.search.branch(point)
        assert designs is not None
        return designs

    def cheapest(self, target: float) -> Sizes | None:
        """The cheapest design that meets a target, sought near the one that `size` found."""
        found = self.search.cheapest(target, self._hint)
        return found and self.designs(found.point).sizes(found.rungs)

    def size(self) -> Sized:
        """The cheapest design that meets the project's target, or else comes near its best."""
        found = self.search.cheapest(self.scheme.situation.target)
        if found is not None:
            self._hint, sizes = found.point, self.designs(found.point).sizes(found.rungs)
            return Sized(sizes, True, sizes, tuple(self._edges(found)))
        surest = self.search.surest()
        if surest is None:
            raise Unsuitable(self.scheme.technology.nothing_fits())
        best, point = surest
        found = self.search.cheapest(best * _NEAR_ENOUGH, point)
        assert found is not None
        self._hint, largest = found.point, self.designs(point)
        sizes = self.designs(found.point).sizes(found.rungs)
        return Sized(sizes, False, largest.sizes(largest.top), ())

    @property
    def is_open(self) -> bool:
        """Whether there was any size to choose."""
        ladders = self._hint is not None and any(self.designs(self._hint).top)
        return ladders or any(len(choice.values) > 1 for choice in self.choices)

    def _edges(self, found: Found) -> Iterator[str]:
        for ladder, rung in zip(self.designs(found.point).ladders, found.rungs, strict=True):
            if len(ladder.values) > 1:
                note = {0: ladder.at_bottom, len(ladder.values) - 1: ladder.at_top}.get(rung)
                yield from filter(None, [note])
        for choice, position in zip(self.choices, found.point, strict=True):
            if len(choice.values) > 1 and position == len(choice.values) - 1 and choice.at_top:
                yield choice.at_top

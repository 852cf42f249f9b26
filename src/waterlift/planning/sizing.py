"""Chooses the sizes that an option leaves open."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from operator import attrgetter, ge, le
from typing import NamedTuple

from waterlift.economics.lines import Line
from waterlift.economics.schedule import Clock, Discounter
from waterlift.planning.scheme import Scheme
from waterlift.planning.search import Found, Point, Search
from waterlift.simulation.balance import Balance, Supply
from waterlift.technologies.base import Ladder, Sizes, Unsuitable

_KEPT_SUPPLIES = 64
_TIE_BREAK = 1e-5
_NEAR_ENOUGH = 0.98
"""An option that cannot meet the target is shown at this share of the most water it can give."""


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
        self._known: dict[Point, float] = {}
        self._prices: list[dict[int, float]] = [*({} for _ in own), sizer.tank_prices]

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
        prices = self._prices[ladder]
        if rung not in prices:
            prices[rung] = sum(self._rung(ladder, rung).values())
        return prices[rung]

    def _rung(self, ladder: int, rung: int) -> dict[str, float]:
        """The life-cycle cost of a rung's lines, which most branches have in common."""
        scheme, known = self._scheme, self._sizer.rungs
        name, value = self.ladders[ladder].name, self.ladders[ladder].values[rung]
        key = (name, value, scheme.technology.basis(self._sizes, name, value))
        if key not in known:
            known[key] = self._sizer.values(scheme.rung_lines(self._sizes, name, value))
        return known[key]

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
        """In the last year, when demand is highest and the array oldest."""
        self._known[rungs] = self._sizer.measure(self.balance(rungs, self._scheme.last))
        return self._known[rungs]

    def meets(self, rungs: Point, target: float) -> bool:
        if not self._known and self._scheme.technology.firm:
            self.reliability((0,) * len(rungs))
        for other, share in self._known.items():
            if all(map(le if share >= target else ge, other, rungs)):
                return share >= target
        return self.reliability(rungs) >= target

    def running(self, rungs: Point) -> float:
        """Use for each m³ of demand is taken from one year in mid-life."""
        scheme, sizer = self._scheme, self._sizer
        if not sizer.costs_to_run:
            # Of two designs that cost the same, the surer is taken.
            return self.base * _TIE_BREAK * (1 - self.reliability(rungs))
        if rungs not in self._running:
            sizes, balance = self.sizes(rungs), partial(self.balance, rungs)
            use = scheme.outlook(sizes, (sizer.mean_age,), balance, full=True).use
            lines = scheme.running_lines(sizes, use)
            if not lines:
                sizer.costs_to_run = False
                return self.running(rungs)
            idle = self._base.copy()
            for ladder, rung in enumerate(rungs):
                idle |= self._rung(ladder, rung)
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

    def __init__(
        self, scheme: Scheme, measure: Callable[[Balance], float] = attrgetter("worst_month")
    ) -> None:
        self.scheme, self.measure = scheme, measure
        self._opened: dict[object, Designs] = {}
        self.supplies: OrderedDict[object, Supply] = OrderedDict()
        """The latest ones. They are dropped after each search, since they are large."""
        self._discounter = Discounter(scheme.situation.terms)
        self.mean_age = self._discounter.mean_age
        self.costs_to_run = True
        """Until a design shows that this technology has no cost that depends on use."""
        self.rungs: dict[object, dict[str, float]] = {}
        self.tank_prices: dict[int, float] = {}
        """Each tank costs the same in every branch."""
        self.choices = scheme.technology.choices()
        complete = scheme.situation.study.project.search.complete
        self.search = Search(self.choices, self._open, complete)
        self._hint: Point | None = None

    def _open(self, point: Point) -> Designs | None:
        chosen = {c.name: c.values[at] for c, at in zip(self.choices, point, strict=True)}
        sizes = self.scheme.technology.fit(chosen)
        if sizes is None:
            return None
        # Different choices may come to the same equipment, as when the yield caps the pump.
        key = tuple(sizes.items())
        if key not in self._opened:
            self._opened[key] = Designs(self, sizes)
        return self._opened[key]

    def values(self, lines: list[Line], clock: Clock | None = None) -> dict[str, float]:
        """The life-cycle cost of each line, with the installation that it brings."""
        value, share = self._discounter.present_value, self.scheme.book["installation.share"]
        clock = clock or self._discounter.idle
        return {
            line.name: value(line, lines, clock)
            + line.cost * share * (line.capital and line.category == "equipment")
            for line in lines
        }

    def designs(self, point: Point) -> Designs:
        designs = self.search.branch(point)
        assert designs is not None
        return designs

    def _search(self, target: float) -> Found | None:
        found = self.search.cheapest(target, self._hint)
        self.supplies.clear()
        return found

    def cheapest(self, target: float) -> Sizes | None:
        """The cheapest design that meets a target, sought near the one that `size` found."""
        found = self._search(target)
        return found and self.designs(found.point).sizes(found.rungs)

    def size(self) -> Sized:
        """The cheapest design that meets the project's target, or else comes near its best."""
        found = self._search(self.scheme.situation.target)
        if found is not None:
            self._hint, sizes = found.point, self.designs(found.point).sizes(found.rungs)
            return Sized(sizes, True, sizes, tuple(self._edges(found)))
        surest = self.search.surest()
        if surest is None:
            raise Unsuitable(self.scheme.technology.nothing_fits())
        self._hint, largest = surest[1], self.designs(surest[1])
        by_volume = Sizer(self.scheme, attrgetter("demand_met"))
        most = largest.balance(largest.top, self.scheme.last).demand_met
        self.supplies.clear()
        by_volume._hint = self._hint
        found = by_volume._search(most * _NEAR_ENOUGH)
        assert found is not None
        sizes = by_volume.designs(found.point).sizes(found.rungs)
        return Sized(sizes, False, largest.sizes(largest.top), ())

    @property
    def is_open(self) -> bool:
        """Whether there was anything to choose."""
        return self.sizes_open or any(len(choice.values) > 1 for choice in self.choices)

    @property
    def sizes_open(self) -> bool:
        """Whether the pump, or a size on a ladder, was left open."""
        ladders = self._hint is not None and any(self.designs(self._hint).top)
        return ladders or any(len(c.values) > 1 for c in self.choices if c.name == "pump")

    def _edges(self, found: Found) -> Iterator[str]:
        for ladder, rung in zip(self.designs(found.point).ladders, found.rungs, strict=True):
            if len(ladder.values) > 1:
                note = {0: ladder.at_bottom, len(ladder.values) - 1: ladder.at_top}.get(rung)
                yield from filter(None, [note])
        for choice, position in zip(self.choices, found.point, strict=True):
            if len(choice.values) > 1 and position == len(choice.values) - 1 and choice.at_top:
                yield choice.at_top

"""The cheapest design that meets a target, by branch and bound.

A branch is one value of each choice (pump, pipe, tilt). Within it, the ladders (array, tank) are
searched exactly: a box of sizes is dropped if its top corner misses the target, or if the price
of its bottom corner plus the running cost of its top corner exceeds the best design so far.
Branches are opened around the best one until none of its neighbours is better.
"""

from __future__ import annotations

import heapq
import itertools
import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Generic, NamedTuple, Protocol, TypeVar

from waterlift.technologies.base import Choice

Point = tuple[int, ...]
"""A position in each choice, or a rung of each ladder."""
SLACK = 1e-9
_SAME_COST = 1e-13


class Branch(Protocol):
    """The designs that share one value of each choice."""

    @property
    def top(self) -> Point:
        """The highest rung of each ladder."""

    @property
    def base(self) -> float:
        """The life-cycle cost of what no ladder changes."""

    def price(self, ladder: int, rung: int) -> float:
        """The life-cycle cost of owning one rung."""

    def reliability(self, rungs: Point) -> float: ...

    def meets(self, rungs: Point, target: float) -> bool:
        """Whether the reliability is at least the target, which other rungs may already show."""

    def running(self, rungs: Point) -> float:
        """The life-cycle cost of use."""


B = TypeVar("B", bound=Branch)


class Found(NamedTuple):
    cost: float
    point: Point
    rungs: Point


def fixed(branch: Branch, rungs: Point) -> float:
    """The life-cycle cost of a design that is never run."""
    return branch.base + sum(map(branch.price, range(len(rungs)), rungs))


class Search(Generic[B]):
    """Searches one space, for as many targets as are asked for."""

    def __init__(
        self, choices: Sequence[Choice], open_branch: Callable[[Point], B | None], complete: bool
    ) -> None:
        self._choices = choices
        self._open = open_branch
        self._complete = complete
        self._branches: dict[Point, B | None] = {}

    def branch(self, point: Point) -> B | None:
        if point not in self._branches:
            self._branches[point] = self._open(point)
        return self._branches[point]

    def every_point(self) -> Iterator[Point]:
        return itertools.product(*(range(len(choice.values)) for choice in self._choices))

    def _starts(self) -> Iterable[Point]:
        if self._complete:
            return self.every_point()
        return itertools.product(
            *((c.start,) if c.reach else range(len(c.values)) for c in self._choices)
        )

    def _rings(self, point: Point) -> Iterator[Iterable[Point]]:
        """The neighbours of a branch, in groups from the likeliest to be better."""

        def near(axis: int, steps: int | None) -> Sequence[int]:
            choice, at = self._choices[axis], point[axis]
            every = range(len(choice.values))
            stepped = [at, *(at + way * step for step in choice.reach[:steps] for way in (-1, 1))]
            return [value for value in stepped if value in every] if choice.reach else every

        together = [choice.together for choice in self._choices]
        for steps in (1, None):
            yield itertools.product(
                *(
                    near(axis, steps) if joint else (point[axis],)
                    for axis, joint in enumerate(together)
                )
            )
        yield (
            (*point[:axis], value, *point[axis + 1 :])
            for axis, joint in enumerate(together)
            if not joint
            for value in near(axis, None)
        )

    def surest(self, enough: float = 1.0) -> tuple[float, Point] | None:
        """The best reliability in the space, or the first that is `enough`, and its branch."""

        def reliability(point: Point) -> float:
            branch = self.branch(point)
            return -1.0 if branch is None else branch.reliability(branch.top)

        best = max(self._starts(), key=reliability)
        if reliability(best) < 0:
            best = next((point for point in self.every_point() if self.branch(point)), best)
        while reliability(best) < enough - SLACK:
            better = max(itertools.chain(*self._rings(best)), key=reliability)
            if reliability(better) <= reliability(best) + 1e-4:
                break
            best = better
        return (reliability(best), best) if reliability(best) >= 0 else None

    def cheapest(self, target: float, hint: Point | None = None) -> Found | None:
        """The cheapest design whose reliability is at least `target`."""
        fresh = [hint] if hint is not None and not self._complete else list(self._starts())
        best = self._solve(fresh, target, None)
        if best is None:
            surest = self.surest(target)
            if surest is None or surest[0] < target - SLACK:
                return None
            fresh = [surest[1]]
            best = self._solve(fresh, target, None)
        seen = set(fresh)
        while best:
            rings = (set(ring) - seen for ring in self._rings(best.point))
            if not (untried := next(filter(None, rings), None)):
                break
            seen |= untried
            best = self._solve(untried, target, best)
        return best

    def _solve(self, points: Iterable[Point], target: float, best: Found | None) -> Found | None:
        # A box: the bound on its cost, its branch, and its corners.
        boxes = []
        for point in points:
            if branch := self.branch(point):
                bottom = (0,) * len(branch.top)
                boxes.append((fixed(branch, bottom), point, bottom, branch.top))
        heapq.heapify(boxes)
        while boxes:
            bound, point, low, high = heapq.heappop(boxes)
            budget = best.cost - abs(best.cost) * _SAME_COST if best else math.inf
            if bound >= budget:
                break
            branch = self._branches[point]
            assert branch is not None
            high = _affordable(branch, low, high, budget - bound)
            if not branch.meets(high, target - SLACK):
                continue
            running = branch.running(high)
            if (cost := fixed(branch, high) + running) < budget:
                best = Found(cost, point, high)
            for bottom, top in _halves(branch, low, high):
                heapq.heappush(boxes, (fixed(branch, bottom) + running, point, bottom, top))
        return best


def _affordable(branch: Branch, low: Point, high: Point, spare: float) -> Point:
    """The top corner, without the rungs that alone cost more than there is to spare."""
    top = []
    for ladder, (bottom, rung) in enumerate(zip(low, high, strict=True)):
        most = branch.price(ladder, bottom) + spare
        if rung > bottom and branch.price(ladder, rung) >= most:
            rung = bisect_left(range(rung), most, bottom + 1, key=partial(branch.price, ladder)) - 1
        top.append(rung)
    return tuple(top)


def _halves(branch: Branch, low: Point, high: Point) -> Iterator[tuple[Point, Point]]:
    """A box split along the ladder whose price varies most."""
    open_ladders = [ladder for ladder in range(len(low)) if low[ladder] < high[ladder]]
    if open_ladders:
        cut = max(
            open_ladders, key=lambda at: branch.price(at, high[at]) - branch.price(at, low[at])
        )
        middle = (low[cut] + high[cut]) // 2
        yield low, (*high[:cut], middle, *high[cut + 1 :])
        yield (*low[:cut], middle + 1, *low[cut + 1 :]), high

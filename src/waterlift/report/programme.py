"""A programme of sites as one HTML file: totals, priorities, maps and the rows to look into."""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from waterlift.planning.sites.programme import Programme, SiteResult, Total
from waterlift.report.charts.looks import ALARM, MUTED, Look, look_of
from waterlift.report.programme_map import Layer, points_map
from waterlift.report.rendering import render

MOST_ROWS = 200
_MOST_CAVEATS = 8
_CAVEATS_COUNTED = 2000


def _points() -> defaultdict[str, array[float]]:
    return defaultdict(lambda: array("d"))


@dataclass
class _Gathered:
    """What the page shows of single sites. Only the points grow with their number."""

    first: list[SiteResult] = field(default_factory=list)
    chosen: list[SiteResult] = field(default_factory=list)
    troubled: list[SiteResult] = field(default_factory=list)
    caveats: Counter[str] = field(default_factory=Counter)
    recommended: defaultdict[str, array[float]] = field(default_factory=_points)
    converted: defaultdict[str, array[float]] = field(default_factory=_points)
    unplaced: int = 0

    def add(self, result: SiteResult) -> None:
        outcome = result.outcome
        kept = self.first if outcome.recommended else self.troubled
        if len(kept) < MOST_ROWS:
            kept.append(result)
        if result.priority and result.priority <= MOST_ROWS:
            self.chosen.append(result)
        for text in result.warnings if outcome.recommended else ():
            if text in self.caveats or len(self.caveats) < _CAVEATS_COUNTED:
                self.caveats[text] += 1
        if point := result.site.point:
            self.recommended[outcome.recommended or ""].extend(point)
            self.converted[result.conversion.option if result.conversion else ""].extend(point)
        else:
            self.unplaced += 1


def programme_page(programme: Programme, source: str) -> str:
    """The whole page, for the table of sites named `source`. It needs no other file."""
    found = _Gathered()
    for result in programme:
        found.add(result)
    options = programme.totals.options
    without = Layer("No recommendation", Look(ALARM, "x"), found.recommended[""])
    maps = {"The cheapest system": [*_layers(found.recommended, options), without]}
    if programme.priorities:
        left = Layer("Not converted", Look(MUTED, "."), found.converted[""])
        maps["What the budget converts"] = [left, *_layers(found.converted, options)]
    return render(
        "programme.html",
        programme=programme,
        totals=programme.totals,
        source=source,
        found=found,
        caveats=found.caveats.most_common(_MOST_CAVEATS),
        colours={name: look_of(total.technology).colour for name, total in options.items()},
        maps=[(title, points_map(title, layers)) for title, layers in maps.items()],
    )


def _layers(points: Mapping[str, Sequence[float]], options: Mapping[str, Total]) -> list[Layer]:
    """The rarest on top. Of options that share a technology, every second one is hollow."""
    layers, seen = [], Counter[str]()
    for name, total in options.items():
        hollow = bool(seen[total.technology] % 2)
        layers.append(Layer(name, look_of(total.technology), points.get(name, ()), hollow))
        seen[total.technology] += 1
    return sorted(layers, key=lambda layer: -len(layer.points))

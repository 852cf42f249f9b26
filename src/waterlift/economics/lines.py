"""A cost line, whether the user wrote it or a technology priced it."""

from __future__ import annotations

from typing import Literal, NamedTuple

from waterlift.defaults import Origin
from waterlift.project.span import Span

Category = Literal["equipment", "upkeep", "energy", "labour", "other"]
YEARLY = Span(1.0)
INSTALLATION = "Installation"


class Line(NamedTuple):
    """Something bought at the start (`capital`) or paid again and again."""

    name: str
    cost: float
    """At today's prices: the whole quantity, for one purchase or payment."""
    capital: bool = False
    category: Category = "other"
    origin: Origin = "default"
    stated: bool = False
    """Whether the project lists it."""
    quantity: float = 1.0
    unit: str = ""
    """Of the quantity."""
    detail: str = ""
    """The size or make, for the bill of quantities."""
    imported: float = 0.0
    unskilled: float = 0.0
    taxed: bool = False
    economic_factor: float | None = None
    escalation: float = 0.0
    life: Span | None = None
    replacement_cost: float | None = None
    scrap: float = 0.0
    every: Span = YEARLY
    years: tuple[float, ...] | None = None
    restarts_with: str | None = None
    profile: tuple[float, ...] | None = None
    """A factor on the cost in each project year, where use changes over the years."""
    follows: str | None = None
    """The capital line of whose price this cost is a share."""


def same_name(first: str, second: str) -> bool:
    """Whether two lines' names match, whatever their letter case and spacing."""
    return first.casefold().split() == second.casefold().split()

"""What every technology says about itself. Its sizes and flows are for one borehole."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from waterlift.arrays import Array
from waterlift.defaults import Book
from waterlift.economics.lines import Line
from waterlift.economics.pricing import Pricing
from waterlift.hydraulics.system import System
from waterlift.project.measured import Measured
from waterlift.project.option import Option
from waterlift.simulation.balance import Balance, Supply
from waterlift.technologies.situation import Situation

Sizes = Mapping[str, Any]
"""A design: real equipment and sizes by name. It can be run again in another situation."""
Use = Mapping[str, Sequence[float]]
"""What a design consumes in each project year, by the names that `consumption` gives."""


class Unsuitable(Exception):
    """The technology cannot be tried here; the message says why."""


class Choice(NamedTuple):
    """Alternatives of which neither more nor less is always better, such as pumps or tilts."""

    name: str
    values: Sequence[Any]
    start: int = 0
    reach: tuple[int, ...] = ()
    """How many steps away to look, each way from the best so far; none if there is no order."""
    at_top: str = ""
    """What to tell the user if the last is chosen."""
    together: bool = False
    """Whether it is varied along with the other such choices, since their best values interact."""


class Ladder(NamedTuple):
    """Rising sizes. A larger one costs more to buy, no more to run, and never delivers less."""

    name: str
    values: Sequence[float]
    at_bottom: str = ""
    """What to tell the user if the smallest is chosen."""
    at_top: str = ""


class Technology(ABC):
    """One option's way of driving a pump, in one situation."""

    keys: frozenset[str]
    """The keys of an option that it reads, beyond those that every option has."""
    ages = False
    """Whether its supply changes over the years."""
    firm = False
    """Whether it can pump on demand, so that its smallest design may well be enough."""
    clock = ""
    """Whose running hours it counts, if not those of the whole system."""
    piped = True
    """Whether it feeds the project's pipes and tank."""
    remedy = "A hybrid with fuel or grid back-up would pump in the other hours."
    """What would help when the source's flow is the limit."""

    def __init__(self, situation: Situation, option: Option, book: Book) -> None:
        self.situation = situation
        self.option = option
        self.book = book
        self.pricing = Pricing(situation.terms, book)
        self.measured: Measured = situation.measured(option)
        self.boreholes = option.boreholes or situation.source.boreholes
        self.daily = situation.design_volume / self.boreholes
        """The m³ that one borehole must give on the heaviest day of the project."""

    @abstractmethod
    def choices(self) -> list[Choice]:
        """What is open, the pipe included."""

    @abstractmethod
    def fit(self, chosen: Sizes) -> Sizes | None:
        """The equipment for one value of each choice, with its "main"; None if it is no use."""

    def ladders(self, sizes: Sizes) -> list[Ladder]:
        """The sizes worth trying with that equipment, the tank aside."""
        return []

    @abstractmethod
    def supply(self, sizes: Sizes, age: int) -> Supply:
        """What it can pump each hour when it is `age` years old."""

    @abstractmethod
    def equipment(self, sizes: Sizes) -> list[Line]:
        """The cost lines that depend on neither a ladder nor use."""

    def common(self) -> list[Line]:
        """The cost lines that all of an option's boreholes share."""
        return []

    def sized(self, sizes: Sizes, name: str, value: float) -> list[Line]:
        """The cost lines of one rung of one ladder."""
        return []

    def basis(self, sizes: Sizes, name: str, value: float) -> Hashable:
        """What in a design those lines depend on, besides the rung."""
        return None

    @abstractmethod
    def consumption(self, sizes: Sizes, balance: Balance) -> dict[str, float]:
        """A year's "running_h", and whatever else it uses, named with units as in the JSON."""

    def running(self, sizes: Sizes, use: Use) -> list[Line]:
        """The cost lines that depend on use. One named as another line takes its place."""
        return []

    @abstractmethod
    def duty(self, sizes: Sizes) -> tuple[float, System]:
        """The flow (m³/s) at full work when the water is lowest, and the system that it meets."""

    @abstractmethod
    def figures(self, sizes: Sizes) -> dict[str, float | str]:
        """The design, named with units as in the JSON."""

    @abstractmethod
    def summary(self, sizes: Sizes) -> str:
        """The design in a few words."""

    @abstractmethod
    def limit(self, sizes: Sizes) -> str:
        """Why the largest design gives too little, where source and tank are not the cause."""

    @abstractmethod
    def flow_against(self, sizes: Sizes, head: float, resource: float | None) -> float:
        """The flow (m³/s) against a fixed head, in a given irradiance (W/m²) or wind (m/s)."""

    def efficiency(self, sizes: Sizes) -> float | None:
        """Hydraulic power over the power put in, at full work; None if that has no one value."""
        return None

    def energy(self, sizes: Sizes, age: int, balance: Balance) -> dict[str, Array]:
        """Twelve monthly values of its resource and energy, from a balance with a trace."""
        return {}

    def warnings(self, sizes: Sizes, use: Use) -> list[str]:
        """Caveats about a design."""
        return []

    def logs(self, sizes: Sizes, line: Line) -> bool:
        """Whether the option's logbook is about the part that a line belongs to."""
        return True

    def wells(self, name: str, value: float) -> int:
        """The boreholes that one rung of one ladder calls for, if it calls for its own."""
        return 0

    def nothing_fits(self) -> str:
        """Why no choice gives any water."""
        return "No standard pipe suits this flow; state the pipes in [delivery]."

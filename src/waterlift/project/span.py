"""How long something lasts."""

from typing import NamedTuple


class Span(NamedTuple):
    """A life or an interval: years, or hours of running."""

    length: float
    running: bool = False

    def __str__(self) -> str:
        return f"{self.length:,.0f} h" if self.running else f"{self.length:.3g} yr"

"""One row of the validation page."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Check:
    """A model measured against an independent reference."""

    model: str
    reference: str
    error: float
    limit: float
    unit: str = "%"
    """The unit of `error` and `limit`, as it is printed."""
    detail: str = ""
    """The figures behind the error, or how it was measured."""

    @property
    def met(self) -> bool:
        return abs(self.error) <= self.limit

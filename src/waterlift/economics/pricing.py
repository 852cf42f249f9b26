"""Makes cost lines from unit prices."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Literal

from waterlift.defaults import Book
from waterlift.economics.lines import Category, Line
from waterlift.economics.terms import Terms
from waterlift.project.span import Span

Kind = Literal["machinery", "works", "local", "service", "fuel", "electricity", "labour"]
"""What a cost is made of: a row of the default `economics.shares`."""


class _Given(float):
    """A price from the project. Its multiples are too, so that the bill can say so."""

    def __mul__(self, other: float) -> _Given:
        return _Given(float(self) * other)

    __rmul__ = __mul__


class Pricing:
    """Prices and lives from one book, in the project's currency."""

    def __init__(self, terms: Terms, book: Book) -> None:
        self._terms = terms
        self._book = book
        self._prices: dict[str, float] = {}

    def price(self, name: str) -> float:
        """The entry `prices.<name>`."""
        if name not in self._prices:
            price = self._terms.price(self._book, name)
            given = self._book.origin(f"prices.{name}") == "given"
            self._prices[name] = _Given(price) if given else price
        return self._prices[name]

    def scaled(self, name: str, size: float) -> float:
        """The price of something `size` times as large as the one that `prices.<name>` is for."""
        return self.price(name) * math.pow(size, self._book[f"scale.{name.rpartition('_')[0]}"])

    def line(self, name: str, cost: float, kind: Kind, category: Category, **more: Any) -> Line:
        """A line with the imported and unskilled shares of its kind."""
        if isinstance(cost, _Given):
            cost, more = float(cost), {"origin": "given", **more}
        imported, unskilled, taxed = self._book.get("economics.shares")[kind]
        return Line(
            name,
            cost,
            category=category,
            imported=imported,
            unskilled=unskilled,
            taxed=taxed,
            **more,
        )

    def buy(
        self,
        name: str,
        cost: float,
        life: str | Span | None,
        kind: Kind = "machinery",
        category: Category = "equipment",
        **more: Any,
    ) -> Line:
        """A capital line, whose life is a span or the entry `life.<life>`.

        Installation is charged on the category "equipment" alone.
        """
        span = Span(self._book[f"life.{life}"]) if isinstance(life, str) else life
        return self.line(name, cost, kind, category, capital=True, life=span, **more)

    def upkeep(self, name: str, cost: float, **more: Any) -> Line:
        """A yearly cost of care and repair."""
        return self.line(name, cost, "service", "upkeep", **more)

    def metered(
        self,
        name: str,
        amounts: Sequence[float],
        unit: str,
        price: float,
        kind: Kind,
        category: Category,
    ) -> Line:
        """A yearly cost of an amount that may differ from year to year."""
        base = amounts[0] or max(amounts)
        steady = amounts[0] == amounts[-1] == base
        profile = None if steady else tuple([amount / base for amount in amounts])
        return self.line(
            name, price * base, kind, category, quantity=base, unit=unit, profile=profile
        )

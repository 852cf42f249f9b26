"""Many sites: what is kept of each comparison, the totals, and which to convert first."""

from typing import Literal

Goal = Literal["savings", "people"]

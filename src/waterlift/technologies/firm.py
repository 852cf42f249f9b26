"""What fuel and grid share: a pump that runs at full speed whenever the tank calls for it."""

from __future__ import annotations

from abc import abstractmethod
from functools import cached_property

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import JOULES_PER_KWH, SECONDS_PER_HOUR
from waterlift.economics.lines import Line
from waterlift.simulation import kernel
from waterlift.simulation.balance import ALL_DAY, Balance, Supply, by_hour
from waterlift.technologies.base import Sizes
from waterlift.technologies.pumping import Pumped
from waterlift.wording import power

WH_PER_KWH = JOULES_PER_KWH / SECONDS_PER_HOUR


class Firm(Pumped):
    """A source of power that is there on demand."""

    firm = True
    remedy = ""
    on_drive = False
    """Whether it feeds a solar pump's variable-speed drive, and not a motor of its own."""

    @abstractmethod
    def on_call(self, sizes: Sizes) -> Array:
        """The share of each hour in which it could run."""

    @cached_property
    def _nothing(self) -> Array:
        return np.zeros(self.situation.hours)

    def drawn(self, sizes: Sizes) -> Array:
        """The pump's electrical input (W) in each month."""
        rig = self.rig(sizes)
        return rig.power if self.on_drive else rig.throttled_power

    def supply(self, sizes: Sizes, age: int) -> Supply:
        months = self.rig(sizes).flow
        steady = len(set(self.situation.levels)) == 1
        flow = months[0] if steady else by_hour(months, ALL_DAY, self.situation.hours)
        return Supply(self._nothing, flow * self.on_call(sizes))

    def hours(self, sizes: Sizes, balance: Balance) -> Array:
        """Running hours in each month."""
        hours: Array = balance.monthly[:, kernel.FIRM] / np.maximum(self.rig(sizes).flow, 1e-12)
        return hours

    def motor_lines(self, sizes: Sizes) -> list[Line]:
        """The electric pump and its starter."""
        if self.on_drive:
            return self.pump_lines(sizes)
        rating = sizes["pump"].rated_power
        cost = self.by_power("starter_1kw", rating)
        starter = self.pricing.buy("Starter", cost, "starter", detail=power(rating))
        return [*self.pump_lines(sizes), starter]

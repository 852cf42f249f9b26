"""Head lost in a pipe and its fittings."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from waterlift.arrays import Array
from waterlift.constants import GRAVITY
from waterlift.errors import InputError
from waterlift.hydraulics.pipe_sizes import (
    nominal_bore,
    pressure_classes,
    roughness_of,
    standard_pipes,
)
from waterlift.hydraulics.water import water_viscosity

__all__ = [
    "Flow",
    "Pipe",
    "nominal_bore",
    "pressure_classes",
    "roughness_of",
    "standard_pipes",
    "water_viscosity",
]

Flow = TypeVar("Flow", float, Array)

_LEAST_REYNOLDS = 1e-12
_LAMINAR = np.array([_LEAST_REYNOLDS, 2000.0])
_TURBULENT = np.geomspace(4000.0, 1e9, 200)
_LOG_REYNOLDS = np.log(np.concatenate((_LAMINAR, _TURBULENT)))


@lru_cache(maxsize=512)
def _moody_line(relative_roughness: float) -> Array:
    """Log of the friction factor at `_LOG_REYNOLDS`: 64/Re, then Colebrook's equation.

    Straight lines between these points are exact for laminar flow, bridge the transition
    without a jump, and are within 0.01 % of Colebrook.
    """
    from fluids.friction import Clamond

    turbulent = [Clamond(reynolds, relative_roughness) for reynolds in _TURBULENT.tolist()]
    line: Array = np.log(np.concatenate((64 / _LAMINAR, turbulent)))
    return line


@dataclass(frozen=True)
class Pipe:
    """A run of pipe. Lengths are in m; `fittings` is the sum of its loss coefficients K."""

    length: float
    bore: float
    roughness: float
    fittings: float = 0.0

    def __post_init__(self) -> None:
        if not (self.bore > 0 and min(self.length, self.roughness, self.fittings) >= 0):
            raise InputError(
                "A pipe has no bore, or a negative length, roughness or loss in fittings",
                "Check its figures",
            )
        if self.roughness > self.bore / 2:
            raise InputError(
                f"A roughness of {self.roughness * 1000:g} mm would close a pipe "
                f"of {self.bore * 1000:g} mm",
                "Check the units of both",
            )

    @property
    def area(self) -> float:
        """Cross-section, m²."""
        return math.pi / 4 * self.bore**2

    def friction_factor(self, flow: Flow, viscosity: float) -> Flow:
        """Darcy's friction factor at a flow (m³/s) and kinematic viscosity (m²/s); 0 at rest."""
        factor: Flow = self._factor(flow, viscosity) * (flow > 0)
        return factor

    def loss(self, flow: Flow, viscosity: float) -> Flow:
        """Head lost (m), by Darcy–Weisbach: (f·L/D + ΣK)·v²/2g."""
        resistance = self._factor(flow, viscosity) * (self.length / self.bore) + self.fittings
        loss: Flow = resistance * flow * flow / (2 * GRAVITY * self.area**2)
        return loss

    def _factor(self, flow: float | Array, viscosity: float) -> Any:
        reynolds = np.maximum(flow * (self.bore / (self.area * viscosity)), _LEAST_REYNOLDS)
        line = _moody_line(self.roughness / self.bore)
        factor = np.exp(np.interp(np.log(reynolds), _LOG_REYNOLDS, line))
        return factor if isinstance(flow, np.ndarray) else float(factor)

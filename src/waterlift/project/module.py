"""A photovoltaic module, as its data sheet describes it."""

from __future__ import annotations

from dataclasses import dataclass

RATED_IRRADIANCE = 1000.0  # W/m²
RATED_TEMPERATURE = 25.0  # °C, of the cells


@dataclass(frozen=True)
class Diode:
    """The single-diode model at standard test conditions, in the CEC database's terms."""

    photocurrent: float
    saturation_current: float
    series_resistance: float
    shunt_resistance: float
    thermal_voltage: float
    """Ideality factor × cells in series × kT/q, V."""
    adjust: float = 0.0
    """The CEC's correction to the temperature coefficient of the current, %."""


@dataclass(frozen=True)
class Module:
    """Ratings at standard test conditions, in W, V and A. Coefficients are shares per kelvin."""

    name: str
    power: float
    voc: float
    isc: float
    vmp: float
    imp: float
    power_coefficient: float
    voc_coefficient: float
    isc_coefficient: float
    diode: Diode | None = None
    """Fitted to the ratings when it is needed, if not known."""

    def voc_at(self, cell_temperature: float) -> float:
        """Open-circuit voltage in full sun, at a cell temperature in °C."""
        return self.voc * (1 + self.voc_coefficient * (cell_temperature - RATED_TEMPERATURE))

    def vmp_at(self, cell_temperature: float) -> float:
        """Voltage of maximum power in full sun. Its current hardly changes, so it follows power."""
        return self.vmp * (1 + self.power_coefficient * (cell_temperature - RATED_TEMPERATURE))

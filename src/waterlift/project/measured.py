"""What field tests and a logbook say about an installed option."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measured:
    """Measured values that take the place of defaults. None means not measured."""

    technology: str | None = None
    """The technology that the sheets or the logbook name."""
    efficiency: float | None = None
    """Hydraulic energy over the energy put in: grid electricity, fuel, or an animal's work.
    For solar, over the array's electrical output (the subsystem efficiency)."""
    array_performance: float | None = None
    """Solar: the array's output over (its rating × plane irradiance / 1000 W/m²)."""
    solar_performance: float | None = None
    """Solar: hydraulic energy over (the array's rating × plane irradiation / 1000 W/m²)."""
    performance_factor: float | None = None
    """Wind, short test: the peak of hydraulic power over ½ρAV³."""
    quality_factor: float | None = None
    """Wind, long test: mean hydraulic power over (A × the mean wind speed cubed), in kg/m³."""
    hydraulic_power: float | None = None
    """Hand: the mean hydraulic power of one person pumping, W."""
    availability: float | None = None
    mean_down_time: float | None = None
    """Hours."""
    mean_time_between_failures: float | None = None
    """Hours."""
    upkeep: tuple[tuple[str, float], ...] = ()
    """Yearly costs from the logbook by kind, without fuel and electricity."""
    energy_cost: float | None = None
    """Yearly cost of fuel or electricity from the logbook."""
    currency: str | None = None
    """The currency that the logbook names for its costs."""
    notes: tuple[str, ...] = ()

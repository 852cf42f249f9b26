"""Tests of a mechanical windpump."""

from __future__ import annotations

import math

import numpy as np

from waterlift.arrays import Array
from waterlift.climate.air import air_density
from waterlift.errors import InputError, excerpt, suggest
from waterlift.field import plots
from waterlift.field.figures import plain
from waterlift.field.kind import Extras, Figures, Kind, Test, Totals, Yardstick
from waterlift.field.periods import Periods, Sums
from waterlift.field.robust import divide
from waterlift.field.sheet import Mask

_BETZ = 16 / 27
_GUSTINESS = {"short": 1.3, "long": 3.0}
"""The most by which the mean of the cubed speed passes the cube of the mean."""
_BIN = 0.5  # m/s
_DESIGNS = ("classical", "modern")


def _energy(test: Test, periods: Periods) -> Periods:
    facts, seconds = test.sheet.facts, periods.amounts["seconds"]
    area = math.pi / 4 * test.sheet.fact("rotor_diameter", "Rotor diameter [m]", "5") ** 2
    altitude, usual = facts.get("altitude"), facts.get("temperature")
    read = periods.spots.get("temperature", np.full(seconds.size, np.nan))
    if usual is None and np.isfinite(read).any():
        usual = float(np.nanmedian(read))
    if "air_density" in facts:
        density = np.full(seconds.size, facts["air_density"])
    else:
        if test.short and (altitude is None or usual is None):
            test.remarks.warn(
                'For the right air density, state "Altitude [m]" and "Air temperature [°C]". '
                "Sea level and 15 °C stand in for what is missing."
            )
        read = np.where((read > -50) & (read < 60), read, 15.0 if usual is None else usual)
        density = air_density(altitude or 0.0, read)
    energy = density / 2 * area * divide(periods.amounts["run"], seconds) ** 3 * seconds
    ceiling = energy * _BETZ * _GUSTINESS[test.sheet.test]
    # The quality factor of a span uses the span's own mean speed, so it needs the area by itself.
    key = "air" if test.short else "area"
    return periods.add(
        input=energy, ceiling=ceiling, **{key: (density if test.short else area) * seconds}
    )


def _figures(sums: Sums) -> Figures:
    speed = sums.ratio("run", "seconds")
    figures = {"wind_speed_m_s": speed}
    if "turns" in sums:
        figures["rotor_rev_s"] = sums.ratio("turns", "seconds")
    if "air" in sums:
        figures["air_density_kg_m3"] = sums.ratio("air", "seconds")
        figures["performance_factor"] = sums.ratio("hydraulic", "input")
    else:
        figures["quality_factor"] = divide(sums.ratio("hydraulic", "area"), speed**3)
    return figures


def _yardstick(test: Test) -> Yardstick:
    if test.short:
        return Yardstick("peak_performance_factor", "field.normal_wind_peak")
    design = test.sheet.words.get("design", "").lower()
    if design and design not in _DESIGNS:
        raise InputError(f"{excerpt(design)} is not a known design", suggest(design, _DESIGNS))
    return Yardstick("quality_factor", f"field.normal_wind_{design or 'any'}")


def _extras(test: Test, periods: Periods, figures: Figures) -> Extras:
    wind = "wind_speed_m_s"
    if not test.short:
        charts = [(wind, "water_m3_day", 1), (wind, "quality_factor", 2)]
        return Extras(
            plots.scatters(periods, figures, [*charts, ("days", "exploitation_factor", 0)])
        )
    charts = [(wind, "flow_l_s", 1), (wind, "rotor_rev_s", 1), (wind, "hydraulic_w", 1)]
    charts += [(wind, "performance_factor", 2), ("rotor_rev_s", "flow_l_s", 1)]
    best = _best_band(periods, figures[wind])
    totals = {
        "peak_performance_factor": plain(periods.total(best).ratio("hydraulic", "input")),
        "design_wind_speed_m_s": plain(periods.total(best).ratio("run", "seconds")),
    }
    totals |= _start_and_stop(
        test, figures[wind][periods.sound], figures["flow_l_s"][periods.sound]
    )
    return Extras(plots.scatters(periods, figures, charts), totals=totals, basis=best)


def _best_band(periods: Periods, speed: Array) -> Mask:
    """The periods of the best band of wind speed, among those with three periods if any has."""
    band = np.where(periods.sound, np.floor(speed / _BIN), np.nan)
    bands, counts = np.unique(band[np.isfinite(band)], return_counts=True)
    masks: list[Mask] = [band == each for each in bands[counts >= min(3, counts.max(initial=0))]]
    return max(
        masks,
        key=lambda mask: plain(periods.total(mask).ratio("hydraulic", "input")) or 0,
        default=np.zeros(len(periods), bool),
    )


def _start_and_stop(test: Test, speed: Array, flow: Array) -> Totals:
    """Between the two speeds a running pump keeps on and a standing one stays still."""
    running = flow > 0
    calm = speed[~running & (speed < np.median(speed[running]))] if running.any() else speed[:0]
    start = stop = None
    if calm.size:
        start, stop = float(calm.max()), float(speed[running].min())
        if start < stop:  # the test saw no overlap, so both lie in the gap
            start = stop = (start + stop) / 2
    else:
        line = plots.fit(speed[running], flow[running], 1)
        if line is not None and line.degree() == 1 and line.coef[1] > 0 > line.coef[0]:
            zero = float(-line.coef[0] / line.coef[1])
            stop = zero if speed[running].min() / 2 < zero < speed[running].min() else None
        test.remarks.warn(
            "No period shows the pump standing in a light wind, so the start speed is not known"
            + (", and the stop speed is where the fitted flow reaches zero." if stop else ".")
        )
    return {"start_wind_speed_m_s": start, "stop_wind_speed_m_s": stop}


def _conditions(test: Test, speed: float) -> list[tuple[float, dict[str, float]]]:
    """A long period's wind is taken to follow a Rayleigh distribution."""
    if test.short:
        return [(1.0, {"wind_speed": speed})]
    ratios = np.arange(0.1, 3.6, 0.2)
    density = ratios * np.exp(-math.pi / 4 * ratios**2)
    return [
        (float(share), {"wind_speed": float(speed * ratio)})
        for ratio, share in zip(ratios, density / density.sum(), strict=True)
    ]


KIND = Kind(
    name="wind",
    title="a windpump",
    driver="run",
    energy=_energy,
    figures=_figures,
    yardstick=_yardstick,
    causes=(
        "Worn piston cups or valves",
        "Bent blades, or a fault in the furling gear",
        "A borehole that is pumped dry",
        "A pump too large or too small for the rotor and the wind",
    ),
    extras=_extras,
    measured=lambda test: {
        "performance_factor": "peak_performance_factor",
        "quality_factor": "quality_factor",
    },
    columns={
        "short": (
            *("wind_speed_m_s", "flow_l_s", "head_m", "rotor_rev_s", "stroke_volume_l"),
            *("input_w", "hydraulic_w", "performance_factor"),
        ),
        "long": (
            *("hours", "wind_speed_m_s", "water_m3", "used_m3"),
            *("head_m", "exploitation_factor", "quality_factor"),
        ),
    },
    scatter=0.08,
    curved=True,
    exponent=3,
    conditions=_conditions,
)

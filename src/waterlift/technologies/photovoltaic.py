"""Typical modules, and an array wired straight to a pump's motor."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from waterlift.arrays import Array
from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.hydraulics.operating import OperatingCurve
from waterlift.project.module import Diode, Module

_HALVINGS = 14
_LARGEST_EXPONENT = 100.0


def generic_module(power: float, book: Book) -> Module:
    """A crystalline silicon module with the voltages that are usual for its power (W)."""
    if not 0 < power < math.inf:
        raise InputError(f"A module cannot have a power of {power:g} W", 'Write it like "400 W"')
    classes = book.get("module.classes")
    _, voc, vmp, current_ratio = next((row for row in classes if power <= row[0]), classes[-1])
    return Module(
        name=f"Generic {power:g} W module",
        power=power,
        voc=voc,
        isc=current_ratio * power / vmp,
        vmp=vmp,
        imp=power / vmp,
        power_coefficient=book["module.power_coefficient"],
        voc_coefficient=book["module.voc_coefficient"],
        isc_coefficient=book["module.isc_coefficient"],
    )


@lru_cache(maxsize=64)
def diode_of(module: Module) -> Diode:
    """The module's own single-diode model, or else one fitted to its ratings (Batzelis, 2016)."""
    if module.diode is not None:
        return module.diode
    from pvlib.ivtools.sdm import fit_desoto_batzelis

    fit = fit_desoto_batzelis(
        v_mp=module.vmp,
        i_mp=module.imp,
        v_oc=module.voc,
        i_sc=module.isc,
        alpha_sc=module.isc_coefficient * module.isc,
        beta_voc=module.voc_coefficient * module.voc,
    )
    values = [float(fit[key]) for key in ("I_L_ref", "I_o_ref", "R_s", "R_sh_ref", "a_ref")]
    if not all(0 < value < math.inf for value in values):
        raise InputError(
            f"No current-voltage curve fits the ratings of {module.name}",
            "Check its voltages and currents, or name a module from the CEC list",
        )
    return Diode(*values)


def direct_power(
    curve: OperatingCurve,
    module: Module,
    series: int,
    parallel: float,
    effective_irradiance: Array,
    cell_temperature: Array,
    losses: float,
) -> Array:
    """The power (W) that the motor draws in each hour, with no tracker between it and the array.

    The pump runs where its volts and amperes, which rise along `curve`, meet the array's I–V
    curve. Irradiance is in W/m² and temperature in °C; `losses` is a share of the array's current.
    An array that would drive the pump beyond the end of `curve` is held there.
    """
    drawn = np.zeros(np.shape(effective_irradiance))
    if not curve or series <= 0 or parallel <= 0 or losses >= 1:
        return drawn
    if curve.voltage is None:
        raise InputError(
            "Direct coupling needs a DC pump whose curves are given by voltage",
            "Use such a table, or an MPPT controller",
        )
    from pvlib.pvsystem import calcparams_cec

    lit = effective_irradiance > 0
    diode = diode_of(module)
    light, dark, resistance, shunt, thermal = calcparams_cec(
        effective_irradiance[lit],
        cell_temperature[lit],
        alpha_sc=module.isc_coefficient * module.isc,
        a_ref=diode.thermal_voltage,
        I_L_ref=diode.photocurrent,
        I_o_ref=diode.saturation_current,
        R_sh_ref=diode.shunt_resistance,
        R_s=diode.series_resistance,
        Adjust=diode.adjust,
    )
    module_volts = curve.voltage / series
    modules = series * parallel * (1 - losses)

    def supplied(power: Array) -> Array:
        """Whether the array gives the motor's current, or more, at the motor's voltage."""
        volts = np.interp(power, curve.power, module_volts)
        amperes = power / (modules * volts)
        junction = volts + amperes * resistance
        leak = dark * np.expm1(np.minimum(junction / thermal, _LARGEST_EXPONENT))
        enough: Array = light - leak - junction / shunt >= amperes
        return enough

    # With both volts and amperes known the diode equation is explicit, so halving is quick.
    power = np.full(int(lit.sum()), curve.power[0])
    starts, full = supplied(power), supplied(np.full_like(power, curve.max_power))
    step = curve.max_power - curve.power[0]
    for _ in range(_HALVINGS):
        step /= 2
        power += step * supplied(power + step)
    drawn[lit] = np.where(full, curve.max_power, power) * starts
    return drawn

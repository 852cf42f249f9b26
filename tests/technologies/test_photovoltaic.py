from dataclasses import astuple

import numpy as np
import pytest
from hydraulics_references import references
from pvlib import pvsystem
from pytest import approx

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.files.modules import read_module
from waterlift.files.pumps import read_pump
from waterlift.hydraulics.generic_pump import generic_pump
from waterlift.hydraulics.operating import operating_curve
from waterlift.hydraulics.system import System
from waterlift.technologies.photovoltaic import diode_of, direct_power, generic_module

NAME = "Canadian_Solar_Inc__CS5C_80M"
SYSTEM = System(15, 5, 2000)
CURVE = operating_curve(read_pump(references.EXAMPLE), SYSTEM)
SUN = np.linspace(50, 1100, 15)
CELLS = 15 + 0.04 * SUN
GENERIC = generic_module(100, Book())


def direct_flow(curve, *arguments):
    return curve.flow_at(direct_power(curve, *arguments))


def test_the_generic_100_w_module_is_bilates():
    ratings = GENERIC.voc, GENERIC.isc, GENERIC.vmp, GENERIC.imp
    assert ratings == approx((22, 6.06, 18, 5.56), abs=0.01)


@pytest.mark.parametrize("power", [10, 100, 275, 400, 550, 750])
def test_a_fitted_curve_gives_the_ratings_back(power):
    module = generic_module(power, Book())
    found = pvsystem.singlediode(*astuple(diode_of(module))[:5])
    assert (found["p_mp"], found["v_oc"], found["i_sc"]) == approx(
        (power, module.voc, module.isc), rel=0.005
    )


@pytest.mark.parametrize(("series", "parallel"), [(3, 2), (6, 1), (6, 2), (9, 4)])
@pytest.mark.parametrize("kind", ["table", "centrifugal", "displacement"])
def test_direct_coupling_agrees_with_pvlib_and_never_beats_mppt(kind, series, parallel):
    curve = CURVE
    if kind != "table":
        curve = operating_curve(generic_pump(1e-3, 25, Book(), kind=kind, voltage=100), SYSTEM)
    expected, best = references.direct_by_pvlib(curve, NAME, series, parallel, SUN, CELLS)
    arguments = curve, read_module(NAME), series, parallel, SUN, CELLS, 0.0
    assert direct_power(*arguments) == approx(expected, abs=2e-4 * curve.max_power)
    assert (direct_flow(*arguments) <= curve.flow_at(best)).all()
    assert series == 3 or expected.max() > 0


def test_losses_act_as_fewer_strings():
    lossy = direct_flow(CURVE, GENERIC, 6, 2, SUN, CELLS, 0.5)
    assert lossy == approx(direct_flow(CURVE, GENERIC, 6, 1, SUN, CELLS, 0))
    assert 0 < lossy.sum() < direct_flow(CURVE, GENERIC, 6, 2, SUN, CELLS, 0).sum()


def test_no_sun_no_array_or_no_reach_gives_no_water():
    dry = operating_curve(read_pump(references.EXAMPLE), System(500, 0))
    assert not direct_flow(CURVE, GENERIC, 6, 2, 0 * SUN, CELLS, 0).any()
    assert not direct_flow(CURVE, GENERIC, 6, 0, SUN, CELLS, 0).any()
    assert not direct_flow(dry, GENERIC, 6, 2, SUN, CELLS, 0).any()


def test_a_pump_of_unknown_voltage_cannot_be_coupled_directly():
    curve = operating_curve(generic_pump(1e-3, 25, Book()), SYSTEM)
    with pytest.raises(InputError, match="by voltage"):
        direct_flow(curve, GENERIC, 6, 2, SUN, CELLS, 0)

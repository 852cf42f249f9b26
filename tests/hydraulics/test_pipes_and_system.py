import math

import numpy as np
import pytest
from fluids.friction import Colebrook
from hydraulics_references import references
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.hydraulics.pipes import (
    Pipe,
    nominal_bore,
    roughness_of,
    standard_pipes,
    water_viscosity,
)
from waterlift.hydraulics.system import System, suction_limit

PIPE = Pipe(100, 0.05, 1.5e-6, 2)


@pytest.mark.parametrize("name", references.SYSTEMS)
def test_friction_agrees_with_epanet(name):
    assert abs(references.friction_error(*references.SYSTEMS[name])) < 1


@pytest.mark.parametrize("name", references.SYSTEMS)
def test_operating_point_agrees_with_epanet(name):
    assert abs(references.operating_error(*references.SYSTEMS[name])) < 1


@given(st.floats(4000, 1e8), st.floats(0, 0.05))
def test_turbulent_friction_is_colebrooks(reynolds, roughness):
    pipe = Pipe(1, 0.1, 0.1 * roughness)
    flow = reynolds * 1e-6 * pipe.area / pipe.bore
    assert pipe.friction_factor(flow, 1e-6) == approx(Colebrook(reynolds, roughness), rel=2e-4)


def test_laminar_loss_is_poiseuilles():
    expected = 128 * 1e-6 * 100 * 1e-5 / (math.pi * 9.80665 * 0.05**4)
    assert Pipe(100, 0.05, 1e-4).loss(1e-5, 1e-6) == approx(expected)


def test_no_flow_loses_nothing():
    assert PIPE.loss(0.0, 1e-6) == PIPE.friction_factor(0.0, 1e-6) == 0
    assert System(15, 5, 100, 1e4, (PIPE,)).head(np.zeros(2)).tolist() == [20, 20]


def test_loss_rises_without_a_jump_through_the_transition():
    loss = PIPE.loss(np.geomspace(1e-6, 1e-2, 2000), 1e-6)
    assert 1 < (loss[1:] / loss[:-1]).min() < (loss[1:] / loss[:-1]).max() < 1.02


def test_bilate_head():
    system = System(13, 3, pipes=(Pipe(16, 0.02, 2.6e-4, 1.56),), viscosity=water_viscosity(25))
    assert system.head(15 / 8 / 3600) == approx(21.02, abs=0.02)


@pytest.mark.parametrize(("celsius", "tabulated"), [(5, 1.519), (20, 1.004), (40, 0.658)])
def test_viscosity(celsius, tabulated):
    assert water_viscosity(celsius) * 1e6 == approx(tabulated, rel=0.015)


def test_the_source_limits_the_flow():
    # 1000 Q + 1e6 Q² = 6 m of cover at Q = 2 L/s.
    assert System(10, 0, 1000, 1e6, intake_depth=16).max_flow == approx(0.002)
    assert System(10, 0, 1000, 1e6, intake_depth=16, safe_yield=0.003).limit == "intake"
    assert System(10, 0, 1000, 1e6, intake_depth=16, safe_yield=0.001).limit == "safe yield"
    assert System(10, 0, intake_depth=9).max_flow == 0
    assert System(10, 0, intake_depth=20).limit is None


def test_suction_is_about_seven_metres_and_less_at_altitude():
    assert suction_limit(0, 20, Book()) == approx(7, abs=0.1)
    # The standard atmosphere is 21.8 kPa thinner at 2,000 m.
    assert suction_limit(0, 20, Book()) - suction_limit(2000, 20, Book()) == approx(2.23, abs=0.02)


@pytest.mark.parametrize(
    ("nominal", "material", "bar", "bore"),
    [
        (63, "HDPE", 10, 55.4),
        (63, "HDPE", 16, 51.4),
        (110, "pe", 10, 96.8),
        (110, "PVC", 10, 101.6),
        (50.8, "plastic", 10, 55.4),
        (50.8, "galvanised", 16, 52.5),
    ],
)
def test_bores_are_those_of_pipe_catalogues(nominal, material, bar, bore):
    assert nominal_bore(nominal / 1000, material, bar) * 1000 == approx(bore, abs=0.25)


def test_standard_pipes_ascend():
    bores = [bore for _, bore in standard_pipes("pvc", 16)]
    assert bores == sorted(set(bores))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Pipe(-1, 0.05, 0), "negative length"),
        (lambda: Pipe(1, 0.02, 0.26), "would close"),
        (lambda: roughness_of("plastik", Book()), 'Did you mean "plastic"'),
        (lambda: nominal_bore(0.047, "pe", 10), "not a nominal size"),
        (lambda: nominal_bore(0.063, "pe", 60), "not listed for 60 bar"),
    ],
)
def test_bad_pipes(call, message):
    with pytest.raises(InputError, match=message):
        call()

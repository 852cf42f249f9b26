from dataclasses import replace

import numpy as np
import pytest
from hydraulics_references import references
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.files.pumps import read_pump, read_pumps
from waterlift.hydraulics.curves import Curve
from waterlift.hydraulics.generic_pump import generic_pump
from waterlift.hydraulics.operating import operating_curve
from waterlift.hydraulics.pipes import Pipe
from waterlift.hydraulics.pump import flow_at
from waterlift.hydraulics.system import System
from waterlift.hydraulics.table_pump import table_pump

PIPES = (Pipe(100, 0.04, 1.5e-6),)


def ideal(speed):
    """A pump that obeys the affinity laws: H = 60n² − 1.5e7 Q², P = 500n³ + 2e5 n²Q."""
    flow = np.linspace(0, 0.002 * speed, 12)
    head = (60 * speed**2 - 1.5e7 * flow**2).clip(0)
    return Curve(100 * speed, flow, head, 500 * speed**3 + 2e5 * speed**2 * flow)


def piston(volts):
    """Flow goes with volts and current with head."""
    head = np.linspace(5, 60, 8)
    return Curve(volts, volts * 5e-6 - head * 1e-7, head, volts * (1 + head / 20))


PUMPS = {
    "example": read_pump(references.EXAMPLE),
    "one curve": table_pump("", (ideal(1),), Book()),
    "piston": table_pump("", (piston(12), piston(24)), Book()),
    "generic": generic_pump(1e-3, 40, Book()),
    "generic displacement": generic_pump(3e-4, 60, Book(), kind="displacement"),
}


@pytest.fixture(scope="module")
def makers(reference):
    return read_pumps(reference / "pumps")[0]


@pytest.mark.parametrize("speed", [0.4, 0.6, 0.8, 1.0], ids=["below", "lowest", "between", "top"])
def test_affinity_laws_hold(speed):
    pump, curve = table_pump("", (ideal(0.6), ideal(1)), Book()), ideal(speed)
    flows = [flow_at(pump, *point) for point in zip(curve.power, curve.head, strict=True)]
    assert pump.kind == "centrifugal"
    assert flows[1:] == approx(curve.flow[1:], rel=0.01)
    assert pump.voltage(curve.flow, curve.head) == approx(100 * speed, rel=0.005)


def test_a_displacement_pump_keeps_its_head_at_low_speed():
    pump, curve = PUMPS["piston"], piston(18)
    flows = [flow_at(pump, *point) for point in zip(curve.power, curve.head, strict=True)]
    assert pump.kind == "displacement"
    assert flows == approx(curve.flow, rel=0.005)
    assert flow_at(pump, 1000, 61) == 0


def test_an_ac_pump_does_not_run_as_slowly():
    slow = ideal(0.45)
    dc, ac = (table_pump("", (ideal(0.8), ideal(1)), Book(), drive=d) for d in ("dc", "ac"))
    assert flow_at(dc, slow.power[5], slow.head[5]) > 0
    assert flow_at(ac, slow.power[5], slow.head[5]) == 0


@pytest.mark.parametrize("name", PUMPS)
@given(level=st.floats(0, 80), more=st.floats(0.05, 20))
def test_more_power_never_gives_less_nor_more_head_more(name, level, more):
    pump = PUMPS[name]
    power = np.linspace(0, 1.2 * pump.rated_power, 200)
    low, high = (
        operating_curve(pump, System(depth, 0, 500, pipes=PIPES)).flow_at(power)
        for depth in (level, level + more)
    )
    assert low[0] == 0
    assert (np.diff(low) >= 0).all()
    assert (high <= low + 1e-3 * pump.max_flow).all()


@pytest.mark.parametrize("name", PUMPS)
def test_the_operating_curve_lies_on_both_pump_and_system(name):
    pump, system = PUMPS[name], System(20, 5, 500, pipes=PIPES)
    curve = operating_curve(pump, system)
    power = np.linspace(curve.power[curve.power.size // 2], curve.max_power, 9)
    for watts, flow in zip(power, curve.flow_at(power), strict=True):
        assert flow_at(pump, watts, system.head(flow)) == approx(flow, rel=0.01)
    assert (1000 * 9.80665 * curve.flow * curve.head < curve.power).all()


def test_the_source_holds_the_pump_back():
    system = System(20, 5, 5000, pipes=PIPES)
    for change, limit in ({"safe_yield": 4e-4}, "safe yield"), ({"intake_depth": 22}, "intake"):
        curve = operating_curve(PUMPS["example"], replace(system, **change))
        assert (curve.flow_at(np.array([1e6])), curve.limited_by) == (approx(4e-4), limit)
    assert operating_curve(PUMPS["example"], system).limited_by == "pump"


@pytest.mark.parametrize("system", [System(500, 0), System(20, 0, intake_depth=10)])
def test_no_water_out_of_reach(system):
    curve = operating_curve(PUMPS["example"], system)
    assert not curve
    assert curve.flow_at(np.array([0.0, 1e6])).tolist() == [0, 0]


@pytest.mark.parametrize("kind", ["centrifugal", "displacement"])
@pytest.mark.parametrize(
    ("m3_h", "head", "least", "most"),
    [(1.5, 30, 0.25, 0.55), (8, 60, 0.4, 0.65), (60, 150, 0.55, 0.72)],
    ids=["hundreds of watts", "kilowatts", "tens of kilowatts"],
)
def test_a_generic_pump_meets_its_duty(kind, m3_h, head, least, most):
    pump = generic_pump(m3_h / 3600, head, Book(), kind=kind)
    assert least < pump.efficiency < most
    assert flow_at(pump, pump.duty_power, head) == approx(m3_h / 3600, rel=1e-4)
    assert operating_curve(pump, System(head, 0)).max_flow == approx(m3_h / 3600, rel=1e-3)
    assert pump.duty_power <= pump.rated_power < 1.3 * pump.duty_power


def test_a_stated_efficiency_and_voltage_hold_at_the_duty():
    pump = generic_pump(15 / 8 / 3600, 21.02, Book(), efficiency=0.63, voltage=48)
    duty = np.array([15 / 8 / 3600]), np.array([21.02])
    assert pump.power(*duty) == approx(170.5, rel=0.003)
    assert pump.voltage(*duty) == approx(48)


@pytest.mark.parametrize(
    "bad", [{"flow": 0}, {"head": -1}, {"efficiency": 1.2}, {"kind": "centrifuge"}]
)
def test_a_generic_pump_needs_a_real_duty(bad):
    with pytest.raises(InputError):
        generic_pump(**({"flow": 1e-3, "head": 20, "book": Book()} | bad))


def test_a_table_pump_agrees_with_epanet():
    case = references.SYSTEMS["long main"]
    assert abs(references.operating_error(*case, PUMPS["example"])) < 1


def test_makers_own_points_come_back(makers):
    for pump in makers:
        for curve in pump.curves if not pump.warnings else ():
            flows = [flow_at(pump, *point) for point in zip(curve.power, curve.head, strict=True)]
            assert np.abs(flows - curve.flow).mean() < 0.005 * curve.flow.mean(), pump.name


def test_makers_pumps_never_give_more_at_more_head(makers):
    for pump in makers:
        power = np.linspace(0, pump.rated_power, 40)
        heads = np.linspace(0, 1.05 * pump.max_head, 30)
        flows = np.array([operating_curve(pump, System(h, 0)).flow_at(power) for h in heads])
        # A miscopied power puts a kink between the operating curve's points.
        slack = 5e-3 if pump.warnings else 1e-3
        assert np.diff(flows, axis=0).max() < slack * pump.max_flow, pump.name
        assert np.diff(flows, axis=1).min() >= 0


def test_a_curve_left_out_is_predicted(makers):
    """Near shut-off a watt is worth many litres, so the points of no flow are judged apart."""
    given, predicted = references.left_out(makers)
    error = np.abs(predicted - given)
    assert error[given > 0].sum() / given.sum() < 0.010
    assert error[given == 0].mean() / given.mean() < 0.02

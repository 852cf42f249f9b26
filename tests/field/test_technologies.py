"""What each technology adds, against sums done by hand."""

import math

import pytest
from field_sheets import EXAMPLES, HANDBOOK, WEIGHT, make, reduce_text
from pytest import approx

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.field.heads import horizontal_allowance
from waterlift.files.field import reduce_file

GRID = """Test,short
Technology,grid
Time,Energy meter [kWh],Water meter [m3],Suction head [m],Discharge head [{unit}]
09:00,10.0,100.0,,
09:10,10.5,101.0,2,{gauge}
09:20,11.0,102.0,2,{gauge}
"""
HAND = """Test,short
Technology,hand
Total head [m],20
Swept volume [L],0.5
Pumping,{mode}
Time,Sex,Age,Pumping time [s],Volume [L],Strokes
08:00,f,9,100,10,40
08:02,F,17,100,20,50
08:04,male,18,50,20,40
08:06,woman,>17,120,30,70
"""


@pytest.mark.parametrize(
    ("unit", "gauge", "pascals"),
    [("m", 30, 30 * WEIGHT), ("bar", 3, 3e5), ("psi", 40, 275790), ("kPa", 300, 3e5)],
)
def test_gauges(unit, gauge, pascals):
    totals = reduce_text(GRID.format(unit=unit, gauge=gauge)).totals
    assert totals["efficiency"] == approx(2 * (pascals + 2 * WEIGHT) / 3.6e6, rel=1e-5)


def test_a_low_verdict_has_causes_and_an_uncertainty_from_the_last_digits():
    verdict = reduce_text(GRID.format(unit="m", gauge=18)).verdict
    assert (verdict.rating, len(verdict.causes)) == ("low", 3)
    # Two readings each of 0.1 in 1 kWh and of 1 in 2 m³, and two heads of 1 in 20 m.
    shares = math.sqrt((2 * 0.1**2 + 2 * 0.5**2 + 2 * 0.05**2) / 12)
    assert verdict.uncertainty == approx(2 * shares * 2 * 20 * WEIGHT / 3.6e6)


@pytest.mark.parametrize(
    ("distance", "head"), [(0, 0), (50, 5), (100, 10), (1000, 44.72), (1e4, 200), (2e4, 400)]
)
def test_horizontal_allowance(distance, head):
    assert horizontal_allowance(distance, Book()) == approx(head, rel=1e-4)


def test_outlet_pressure_counts_in_a_long_test_but_not_twice_in_a_short_one(cases):
    for name, added in (("grid-long", 1e5 / WEIGHT), ("fuel-short", 0)):
        text = (cases / "field" / f"{name}.csv").read_text()
        plain, pressed = reduce_text(text), reduce_text("Outlet pressure,1 bar\n" + text)
        assert pressed.totals["head_m"] == approx(plain.totals["head_m"] + added)


def test_a_throttled_pump_gives_its_curve_and_no_outliers():
    result = reduce_file(EXAMPLES / "grid-short.csv")
    curve = result.plots[0].curves[0].points
    assert (curve[0][1], curve[-1][1]) == approx((5 / 3.6, 2 / 3.6), abs=0.06)
    assert not result.findings


def test_a_cylinder_read_as_it_falls_and_petrol(cases):
    text = (cases / "field" / "fuel-short.csv").read_text()
    for reading in ("321.5", "393.5", "475.2", "530.5", "596.4", "656.5"):
        text = text.replace(f",{reading},", f",{1000 - float(reading):.1f},")
    result = reduce_text(text.replace("diesel", "Gasoline"))
    assert result.totals["input_kwh"] == approx(0.335 * 9)


def test_fuel_top_ups():
    text = (HANDBOOK / "fuel-long.csv").read_text()
    skipped = reduce_text(text.replace(",8.54,", ",,").replace(",10.86,", ",19.40,"))
    assert (skipped.totals["fuel_l"], skipped.findings) == (approx(286.13), ())
    slipped = reduce_text(text.replace(",10.86,", ",108.6,"))
    assert [(f.line, f.column) for f in slipped.findings] == [(13, "Fuel added [L]")]
    assert slipped.findings[0].likely == approx(10.86, abs=0.3)
    assert slipped.totals["fuel_l"] == approx(286.13 - 10.86)


def test_solar_is_judged_against_its_own_rating():
    made = make("solar", "short", efficiency=0.03, noise=0)
    assert made.reduce().verdict.figure == "efficiency"
    made.top.insert(2, "Array rating [kWp],1.6")
    verdict = made.reduce().verdict
    assert (verdict.rating, verdict.value) == ("low", approx(0.03 * 8000 / 1600, rel=0.002))


def test_the_windpumps_air_and_its_start_and_stop_speeds():
    result = reduce_file(EXAMPLES / "wind-short.csv")  # made to start at 3 m/s and stop at 2.2
    assert result.totals["air_density_kg_m3"] == approx(1.05, abs=0.005)  # the handbook's table
    assert result.totals["start_wind_speed_m_s"] == approx(3.0, abs=0.2)
    assert result.totals["stop_wind_speed_m_s"] == approx(2.2, abs=0.2)
    # Flow ∝ (V − 1.9), so the factor peaks at 1.5 × 1.9 m/s, with 0.17 L/s for each m/s at 25 m.
    peak = 0.00017 * 0.95 * 25 * WEIGHT / (1.05 / 2 * math.pi * 4 * 2.85**3)
    assert result.verdict.value == approx(peak, rel=0.07)


def test_hand_short_by_class():
    result = reduce_text(HAND.format(mode="normal"))
    assert result.totals["hydraulic_w"] == approx(0.08 * 20 * WEIGHT / 370)
    assert result.totals["stroke_volume_l"] == approx(0.4)
    assert result.totals["volumetric_efficiency"] == approx(0.8)
    flows = {(g["sex"], g["age_class"]): g["flow_l_s"] for g in result.groups}
    assert flows["female", "12 to 17"] == approx(0.2)
    assert flows[None, "over 17"] == approx(50 / 170)
    assert result.plots[0].bars == (("8–8.5", 4),)


def test_the_continuous_test_counts_the_changes_of_user():
    text = HAND.format(mode="continuous")
    assert reduce_text(text).totals["continuous_flow_l_s"] == approx(80 / 480)
    timed = reduce_text("Begin time,08:00\nEnd time,08:10\n" + text)
    assert timed.totals["continuous_flow_l_s"] == approx(80 / 600)


def test_a_turn_beyond_human_power_is_left_out():
    result = reduce_text(HAND.format(mode="normal").replace(",50,20,", ",50,200,"))
    assert [(f.line, f.column) for f in result.findings] == [(9, "Volume [L]")]
    assert result.totals["water_l"] == approx(60)


def test_animal_teams_and_faults():
    text = (HANDBOOK / "animal-long.csv").read_text()
    oxen = reduce_text(text.replace("mule,2", "Oxen,3", 1))
    assert oxen.periods[0]["input_w"] == approx(1200)
    assert [group["team"] for group in oxen.groups] == ["3 × ox", "2 × mule"]
    slipped = reduce_text(text.replace("11:03,1375.9", "11:03,1374.9"))
    assert [(f.line, f.likely) for f in slipped.findings] == [(10, 1375.9)]
    with pytest.raises(InputError, match=r"line 7.*beginning or its end"):
        reduce_text(text.replace("E,07:45,1362.1,-1.6,,\n", ""))
    with pytest.raises(InputError, match=r'line 6.*Did you mean "mule"'):
        reduce_text(text.replace("mule", "mulle"))

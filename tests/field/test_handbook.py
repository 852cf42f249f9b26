"""The handbook's sheets against the figures that it prints."""

import pytest
from field_sheets import HANDBOOK
from pytest import approx

from waterlift.files.field import reduce_file


def column(result, key):
    return [period[key] for period in result.periods]


@pytest.mark.parametrize("name", ["grid-long", "grid-long-miscopied"])
def test_grid_long_totals(run, cases, name):
    result = run("field", "reduce", cases / "field" / f"{name}.csv", "--json").json
    totals = result["totals"]
    assert totals["hours"] == 4368
    assert totals["input_kwh"] == approx(902.942)
    assert totals["water_m3"] == approx(2845.0)
    # The case takes g as 9.81 m/s².
    assert totals["hydraulic_kwh"] == approx(313.3 * 9.80665 / 9.81, abs=0.05)
    assert totals["efficiency"] == approx(0.347, abs=0.001)
    assert len(result["periods"]) == 26
    assert bool(result["findings"]) == ("miscopied" in name)


def test_the_three_miscopied_digits_are_named_with_their_true_readings(cases):
    result = reduce_file(cases / "field" / "grid-long-miscopied.csv")
    assert [finding.line for finding in result.findings] == [9, 10, 12]
    assert {finding.column for finding in result.findings} == {"Energy meter [kWh]"}
    assert [f.likely for f in result.findings] == approx([90.636, 118.103, 180.452], abs=0.01)
    assert [p["line"] for p in result.periods if p["doubtful"]] == [9, 10, 11, 12, 13]
    assert len(result.plots[0].points) == 21
    assert any("left out of the fits" in warning for warning in result.warnings)


def test_fuel_short(cases):
    result = reduce_file(cases / "field" / "fuel-short.csv")
    assert column(result, "efficiency") == approx([0.110, 0.100, 0.130, 0.120, 0.130], abs=0.001)
    assert column(result, "input_w") == approx([4910, 5280, 3540, 4420, 4100], abs=6)
    assert result.totals["efficiency"] == approx(0.116, abs=0.0005)
    assert (result.findings, result.protocol.met, result.verdict.rating) == ((), True, "normal")


def test_grid_short():
    result = reduce_file(HANDBOOK / "grid-short.csv")
    assert column(result, "input_w") == approx([488, 497, 506, 519, 509], abs=0.6)
    assert column(result, "flow_l_s") == approx([2.12, 1.98, 2.10, 2.31, 2.07], abs=0.006)
    assert column(result, "efficiency") == approx([0.34, 0.32, 0.32, 0.34, 0.32], abs=0.005)
    assert (result.protocol.taken, result.protocol.required, result.protocol.met) == (5, 13, False)


def test_solar_short_in_three_blocks():
    result = reduce_file(HANDBOOK / "solar-short.csv")
    assert column(result, "irradiance_w_m2") == approx([995, 1014, 1007, 1019, 901, 906], abs=0.6)
    printed = [0.038, 0.041, 0.041, 0.040, 0.036, 0.041]
    assert column(result, "efficiency") == approx(printed, abs=0.0007)
    first = result.periods[0]  # 49 Wh from 163 Wh/m² on 3.4 m²; 0.67 m³ lifted 11.5 m is 20.99 Wh
    assert first["array_efficiency"] == approx(49 / 163 / 3.4)
    assert first["subsystem_efficiency"] == approx(20.99 / 49, rel=1e-3)


def test_wind_short():
    result = reduce_file(HANDBOOK / "wind-short.csv")
    assert column(result, "wind_speed_m_s")[:4] == approx([3.79, 3.60, 3.09, 3.52], abs=0.006)
    assert column(result, "rotor_rev_s")[:4] == approx([0.51, 0.47, 0.39, 0.47], abs=0.006)
    worked = result.periods[6]
    assert worked["input_w"] == approx(762, rel=0.005)
    assert worked["performance_factor"] == approx(0.13, abs=0.005)


def test_animal_short():
    result = reduce_file(HANDBOOK / "animal-short.csv")
    assert column(result, "flow_l_s") == approx([3.5, 2.1, 4.3, 3.8, 4.2], abs=0.05)
    assert column(result, "revolution_volume_l") == approx([137, 145, 139, 141, 140], abs=0.5)


def test_fuel_long():
    result = reduce_file(HANDBOOK / "fuel-long.csv")
    assert result.totals["fuel_l"] == approx(286.13)
    assert result.totals["input_kwh"] == approx(3147.47, abs=0.1)
    assert result.periods[18]["head_m"] == approx(3.75 + 27 + 10)
    assert result.totals["efficiency"] == approx(0.10, abs=0.005)
    assert not result.findings


@pytest.mark.parametrize("name", ["solar-long", "solar-long-scanned"])
def test_solar_long(name):
    totals = reduce_file(HANDBOOK / f"{name}.csv").totals
    assert totals["input_kwh"] == approx(4104.279)
    assert (totals["water_m3"], totals["used_m3"]) == approx((1422.5, 1229.1))
    assert totals["exploitation_factor"] == approx(0.86, abs=0.005)
    assert totals["efficiency"] == approx(0.038, abs=0.0005)


@pytest.mark.parametrize("name", ["wind-long", "wind-long-scanned"])
def test_wind_long(name):
    totals = reduce_file(HANDBOOK / f"{name}.csv").totals
    assert totals["wind_speed_m_s"] == approx(3.51, abs=0.005)
    assert (totals["water_m3"], totals["used_m3"]) == approx((4302, 3742))
    assert totals["exploitation_factor"] == approx(0.87, abs=0.005)
    assert totals["quality_factor"] == approx(0.12, abs=0.005)


def test_the_scanners_own_slips_are_found():
    wind = reduce_file(HANDBOOK / "wind-long-scanned.csv").findings
    assert [(finding.line, finding.likely) for finding in wind] == [(14, 3464)]
    solar = {f.line: f for f in reduce_file(HANDBOOK / "solar-long-scanned.csv").findings}
    assert set(solar) == {8, 20, 23}
    assert (solar[8].likely, solar[23].likely) == (1387.5, 731759)


def test_hand_long():
    result = reduce_file(HANDBOOK / "hand-long.csv")
    assert (result.totals["seconds"], result.totals["water_l"]) == approx((1465, 293))
    assert result.totals["metered_m3"] == approx(0.293)
    groups = {(g["sex"], g["age_class"]): (g["seconds"], g["water_l"]) for g in result.groups}
    assert groups["female", "under 12"] == approx((215, 30))
    assert groups["female", "12 to 17"] == approx((375, 76))
    assert groups["female", "over 17"] == approx((425, 92))
    assert groups["male", None] == approx((450, 95))
    assert not result.findings


def test_animal_long():
    result = reduce_file(HANDBOOK / "animal-long.csv")
    assert column(result, "efficiency") == approx([0.42, 0.26, 0.53, 0.45, 0.51], abs=0.005)
    assert not result.findings

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from studies import study_of

from waterlift import compare, simulate

PIPES = [{"length": "80 m", "diameter": "40 mm"}]
kinds = st.sampled_from(["centrifugal", "displacement"])


def year(kind="centrifugal", array=700, tank=8, level=17, **changes):
    option = {
        "technology": "solar",
        "pump": {"flow": "3 m3/h", "head": "25 m", "kind": kind},
        "array": {"power": f"{array} W", "tilt": 10},
    }
    changes |= {"delivery__tank": f"{tank} m3", "source__static_level": f"{level} m"}
    return simulate(study_of(option, delivery__pipes=PIPES, **changes))


@given(kinds, st.integers(50, 3000), st.integers(0, 60), st.integers(0, 20))
def test_water_balances(kind, array, tank, level):
    result = year(kind, array, tank, level)
    assert result.pumped_m3 == pytest.approx(result.delivered_m3, abs=1e-5)
    assert result.delivered_m3 + result.unmet_m3 == pytest.approx(15 * 365)
    assert result.pumped_m3 <= result.pumpable_m3 + 1e-6
    assert sum(month["delivered_m3"] for month in result.monthly) == pytest.approx(
        result.delivered_m3
    )


@given(kinds, st.integers(50, 2000), st.integers(0, 30), st.integers(1, 500), st.integers(0, 20))
def test_more_array_or_tank_never_gives_less_nor_more_head_more(kind, array, tank, more, level):
    base = year(kind, array, tank, level)
    assert year(kind, array + more, tank, level).delivered_m3 >= base.delivered_m3 - 1e-6
    assert year(kind, array, tank + more, level).delivered_m3 >= base.delivered_m3 - 1e-6
    assert year(kind, array, tank, level + more / 250).pumpable_m3 <= base.pumpable_m3 + 1e-6


@settings(max_examples=8)
@given(st.floats(0.5, 4), st.sampled_from(["solar", "wind", "fuel", "grid", "animal", "hybrid"]))
def test_flow_never_passes_the_safe_yield(safe, technology):
    study = study_of({"technology": technology}, source__safe_yield=f"{safe} m3/h")
    trace = simulate(study).balance.trace
    assert 0 < (trace[2] + trace[3]).max() <= safe * (1 + 1e-9)


def test_a_level_that_falls_in_one_month_costs_that_month_alone():
    steady = year()
    levels = ["17 m"] * 7 + ["21 m"] + ["17 m"] * 4
    study = steady and study_of(
        {
            "technology": "solar",
            "pump": {"flow": "3 m3/h", "head": "25 m", "kind": "centrifugal"},
            "array": {"power": "700 W", "tilt": 10},
        },
        delivery__pipes=PIPES,
        delivery__tank="8 m3",
        source__static_level=levels,
    )
    ratios = [
        a["pumpable_m3"] / b["pumpable_m3"]
        for a, b in zip(simulate(study).monthly, steady.monthly, strict=True)
    ]
    assert ratios.pop(7) < 0.9
    assert ratios == pytest.approx([1] * 11)


def test_too_little_power_gives_zero_flow():
    result = year(array=2)
    assert (result.pumpable_m3, result.demand_met) == (0, 0)


def test_zero_demand_is_met_and_has_no_unit_cost():
    result = compare(study_of(demand__daily="0 m3"), curves=False)
    json.dumps(result.to_dict(), allow_nan=False)
    assert {(o.demand_met, o.financial.unit_cost) for o in result.options} == {(1, None)}


def test_a_southern_array_faces_north_and_does_worst_in_june():
    result = simulate(study_of({"technology": "solar"}, site__latitude=-30))
    assert result.design["azimuth_deg"] == 0
    assert result.monthly[5]["pumpable_m3"] < 0.9 * result.monthly[11]["pumpable_m3"]


def test_a_polar_night_rules_solar_out_and_leaves_the_hybrid():
    sun = [f"{value} kWh/m2/day" for value in (0, 0, 0.8, 3, 5, 6, 5, 3, 1.2, 0.1, 0, 0)]
    options = ({"technology": "solar"}, {"technology": "hybrid"})
    result = compare(
        study_of(*options, site__latitude=78, site__irradiation=sun, site__temperature="-5 degC")
    )
    json.dumps(result.to_dict(), allow_nan=False)
    assert result.recommended == "Hybrid"
    assert "sun is away" in result.options[0].reason
    assert result.options[0].demand_met > 0.3


@pytest.mark.parametrize("daily", [2, 60, 2500])
def test_sized_designs_meet_the_target_in_the_last_year(daily):
    study = study_of(
        {"technology": "solar"},
        demand={"daily": f"{daily} m3", "growth": "3 %", "reliability": 0.98},
    )
    design = compare(study, curves=False).options[0]
    months = simulate(study, year=20).monthly
    assert design.feasible
    assert min(month["demand_met"] for month in months) >= 0.98

"""Each technology against a hand calculation or a source's figures."""

import math

import numpy as np
import pytest
from studies import study_of

from waterlift import InputError, compare, simulate
from waterlift.defaults import Book
from waterlift.planning.acceptance import predicted_efficiency, predicted_flow
from waterlift.technologies.engines import derating, diesel_use
from waterlift.technologies.wind import turning

RHO_G = 1000 * 9.80665
BARE = {"delivery__pipes": [], "delivery__tank": "30 m3"}  # the head is then 20 m at any flow
PUMP = {"flow": "5 m3/h", "efficiency": 0.5}
INPUT_KW = RHO_G * 5 / 3600 * 20 / 0.5 / 1000


def result_of(option, **changes):
    return compare(study_of(option, **{**BARE, **changes}), curves=False).options[0]


def line(result, name):
    return next(line for line in result.bill() if line["name"] == name)


def test_grid_energy_is_hydraulic_energy_over_efficiency():
    result = result_of({"technology": "grid", "pump": PUMP}, site__grid_distance="2.5 km")
    assert result.yearly["running_h"] == pytest.approx(3 * 365, rel=1e-4)
    assert result.yearly["electricity_kwh"] == pytest.approx(3 * 365 * INPUT_KW, rel=1e-4)
    assert line(result, "Electricity")["cost"] == pytest.approx(0.18 * 3 * 365 * INPUT_KW, rel=1e-4)
    assert line(result, "Power line")["cost"] == 30000


def test_the_grid_fills_the_tank_in_the_cheap_hours():
    option = {
        "technology": "grid",
        "pump": PUMP,
        "grid": {"tariff": [{"start": 22, "end": 6, "price": 0.05}]},
    }
    result = result_of(option, site__grid_outages="0 h/day")
    assert line(result, "Electricity")["cost"] == pytest.approx(0.05 * 3 * 365 * INPUT_KW, rel=1e-4)


def test_outages_take_their_share_where_there_is_no_tank():
    changes = {"site__grid_outages": "6 h/day", "delivery__tank": "0 m3"}
    assert result_of(
        {"technology": "grid", "pump": {"flow": "1 m3/h"}},
        demand__profile="flat",
        demand__daily="24 m3",
        **changes,
    ).demand_met == pytest.approx(0.75, abs=1e-3)
    assert result_of(
        {"technology": "grid", "pump": {"flow": "1 m3/h"}},
        demand__profile="daytime",
        demand__daily="12 m3",
        **changes,
    ).demand_met == pytest.approx(0.75, abs=0.01)


@pytest.mark.parametrize(
    ("kw", "load", "litres"),
    [(20, 0.25, 2.3), (60, 0.75, 14.4), (100, 0.625, 18.7), (500, 1, 134.9)],
)
def test_fuel_use_follows_the_guides_table(kw, load, litres):
    assert diesel_use(kw * 1e3, np.array([kw * 1e3 * load]), Book())[0] == pytest.approx(litres)


def test_a_generator_is_rated_for_the_start_and_derated():
    assert derating(2150, 40, Book()) == pytest.approx(0.8 * 0.96)
    option = {"technology": "fuel", "pump": {"flow": "60 m3/h", "efficiency": 0.5}}
    low, high = (
        result_of(option, site__altitude=altitude).design for altitude in ("0 m", "3500 m")
    )
    assert low["generator_kva"] >= 2 * 12 * INPUT_KW
    assert high["generator_kva"] >= 2 * 12 * INPUT_KW / 0.665


def test_running_hours_become_fuel_services_overhauls_and_replacements():
    option = {
        "technology": "fuel",
        "pump": {"flow": "1.5 m3/h"},
        "engine": {"consumption": "2 L/h", "rating": "80 kVA"},
    }
    result = result_of(option, economics={"years": 25, "discount_rate": 0.05})
    assert line(result, "Fuel")["cost"] == pytest.approx(3650 * 2 * 1.1, rel=1e-4)
    assert line(result, "Services")["cost"] == pytest.approx(292 + 657, rel=1e-4)
    due = dict(
        zip((line.name for line in result.ledger.lines), result.ledger.payments, strict=True)
    )
    assert [payment.year for payment in due["Generator"]] == [0, 10, 20]
    assert [payment.year for payment in due["Overhaul"]] == [3, 6, 9, 13, 16, 18, 22, 25]


def test_an_engine_runs_7000_hours_at_most():
    result = result_of({"technology": "fuel", "pump": {"flow": "0.5 m3/h"}})
    assert (result.feasible, result.yearly["running_h"]) == (False, pytest.approx(7000))


def test_a_generator_too_small_for_its_pump_gives_nothing():
    result = result_of({"technology": "fuel", "pump": PUMP, "engine": {"rating": "0.5 kVA"}})
    assert result.demand_met == 0
    assert "cannot run this pump" in result.reason


def test_an_engine_pump_is_tried_only_within_suction():
    assert "engine_kw" in result_of({"technology": "fuel"}, source__static_level="3 m").design
    assert "generator_kva" in result_of({"technology": "fuel"}, source__static_level="9 m").design
    surface = result_of(
        {"technology": "fuel", "pump": {"surface": True}},
        source__static_level="6 m",
        site__altitude="3000 m",
    )
    assert "surface pump" in surface.reason


def test_a_windpump_gives_its_peak_efficiency_at_the_design_speed():
    rotor = {"diameter": "4 m", "design_speed": "4 m/s", "hub_height": "10 m", "efficiency": 0.25}
    study = study_of(
        {"technology": "wind", "rotor": rotor},
        site__temperature="15 degC",
        site__altitude="0 m",
        **BARE,
    )

    def efficiency(wind):
        flow = predicted_flow(study, None, head=20, wind_speed=wind)
        return RHO_G * flow * 20 / (0.5 * 1.225 * math.pi * 4 * wind**3)

    assert efficiency(4) == pytest.approx(0.25, rel=0.003)
    assert efficiency(8) == pytest.approx(0.25 * 3.5 / 8, rel=0.003)
    assert efficiency(3.6) < efficiency(4) > efficiency(4.4)
    assert efficiency(2) == efficiency(15) == 0


def test_a_windpumps_year_lies_in_the_handbooks_range_of_quality():
    rotor = {"diameter": "4 m", "design_speed": "4.5 m/s", "hub_height": "10 m"}
    pumpable = simulate(study_of({"technology": "wind", "rotor": rotor}, **BARE)).pumpable_m3
    assert 0.08 < RHO_G * pumpable * 20 / (8760 * 3600) / (math.pi * 4 * 4.5**3) < 0.15


def test_a_rotor_keeps_turning_in_wind_that_would_not_start_it():
    wind = np.array([3.0, 5, 3, 1, 3, 5, 20, 3, 1])
    assert turning(wind, 4, 2, 14).tolist() == [
        False,
        True,
        True,
        False,
        False,
        True,
        False,
        True,
        False,
    ]


def test_hand_pumps_are_counted_and_their_hours_priced():
    # 45 W lift 0.828 m³ an hour through 20 m: 6.6 m³ in eight hours, so 15 m³ take three pumps.
    result = result_of({"technology": "hand"}, prices__user_time=0.2)
    hours = 15 * 365 / (45 / (RHO_G * 20) * 3600)
    busy = hours / (3 * 12 * 365)
    assert (result.design["hand_pumps"], line(result, "Borehole")["quantity"]) == (3, 2)
    assert result.yearly["human_work_h"] == pytest.approx(hours, rel=1e-3)
    assert result.yearly["queuing_h"] == pytest.approx(hours * busy / (2 * (1 - busy)), rel=1e-3)
    assert line(result, "Users' time")["cost"] == pytest.approx(
        0.2 * (hours + result.yearly["queuing_h"]), rel=1e-3
    )


@pytest.mark.parametrize(
    ("technology", "changes", "words"),
    [
        ("hand", {"source__static_level": "70 m"}, "a hand pump manages 50 m"),
        ("hand", {"demand__daily": "200 m3"}, "it would take 29 of them"),
        ("animal", {"demand__daily": "400 m3"}, "stronger"),
        ("wind", {"site__wind_speed": None}, "wind speed is not known"),
        ("wind", {"site__wind_speed": "1 m/s"}, "too light"),
        ("grid", {"site__grid_distance": None}, "grid_distance"),
        ("solar", {"site__irradiation": None}, "irradiation"),
        ("solar", {"delivery__tank": "0.2 m3"}, "tank of 0.2 m³"),
        ("fuel", {"source__safe_yield": "0.3 m3/h"}, "safe yield of 0.3 m³/h"),
        (
            "fuel",
            {"source__specific_capacity": "0.1 m3/h/m", "source__pump_depth": "20 m"},
            "intake",
        ),
    ],
)
def test_what_cannot_serve_says_why(technology, changes, words):
    result = result_of({"technology": technology}, **changes)
    assert not result.feasible
    assert words in result.reason


def test_an_animal_lifts_its_power_times_the_efficiency():
    study = study_of(
        {"technology": "animal", "animals": {"species": "ox", "team": 1, "shifts": 2}}, **BARE
    )
    year, flow = simulate(study), 400 * 0.43 / (RHO_G * 20) * 3600
    assert year.pumpable_m3 == pytest.approx(flow * 8 * 365, rel=1e-4)
    assert year.yearly["animal_work_h"] == pytest.approx(15 * 365 / flow, rel=1e-4)
    assert predicted_efficiency(study, None) == 0.43


SOLAR = {"technology": "solar", "pump": PUMP, "array": {"power": "800 W", "tilt": 10}}


def test_tracking_collects_more_and_direct_coupling_pumps_less():
    def year(**array):
        return simulate(study_of({**SOLAR, "array": {"power": "800 W", **array}}, **BARE))

    sun = [
        year(tracking=kind).totals["plane_irradiation_kwh_m2"]
        for kind in ("fixed", "single_axis", "dual_axis")
    ]
    assert sun[0] * 1.1 < sun[1] < sun[2] < sun[0] * 1.5
    array = {"modules": 8, "module_power": "100 W", "tilt": 10}
    direct, tracked = (
        simulate(study_of({**SOLAR, "array": array, "controller": controller}, **BARE)).pumpable_m3
        for controller in ({"coupling": "direct"}, {"efficiency": 1})
    )
    assert 0.5 * tracked < direct < tracked


def test_the_energy_balance_closes():
    # A battery's pump always works at its duty point, so the energy for each m³ is known.
    option = {
        **SOLAR,
        "battery": {"capacity": "2 kWh", "efficiency": 1},
        "controller": {"efficiency": 0.9},
    }
    totals = simulate(study_of(option, **BARE)).totals
    assert totals["array_used_kwh"] == pytest.approx(
        totals["pumped_m3"] / 5 * INPUT_KW / 0.9, rel=1e-4
    )
    plain = simulate(study_of(SOLAR, **BARE)).totals
    assert plain["pumped_m3"] / 5 * INPUT_KW < plain["array_used_kwh"] < plain["array_energy_kwh"]


def test_a_battery_wears_out_by_cycles_or_by_years():
    def battery(capacity):
        option = {**SOLAR, "battery": {"capacity": capacity, "voltage": "24 V"}}
        return result_of(option, delivery__tank="0 m3", demand__profile="flat")

    small, large = battery("50 Ah"), battery("30 kWh")
    cycles = np.mean(small.use["battery_output_kwh"]) / 1.2
    assert next(o.life.length for o in small.ledger.lines if o.name == "Battery") == pytest.approx(
        800 / cycles
    )
    assert line(large, "Battery")["interval"] == "6 yr"


def test_two_boreholes_are_twice_one_and_the_second_is_costed():
    one = result_of(SOLAR, demand__daily="30 m3")
    two = result_of(
        {**SOLAR, "boreholes": 2},
        demand__daily="60 m3",
        delivery__tank="60 m3",
        source__depth="50 m",
    )
    assert two.demand_met == pytest.approx(one.demand_met)
    assert line(two, "Array")["cost"] == pytest.approx(2 * 800 * 0.8)
    assert line(two, "Borehole")["cost"] == 2000 + 50 * 80


def test_growth_and_ageing_reach_the_last_year():
    study = study_of(
        {**SOLAR, "array": {**SOLAR["array"], "ageing": 0.01}}, demand__growth="2 %", **BARE
    )
    first, last = simulate(study).totals, simulate(study, year=20).totals
    assert last["demand_m3"] == pytest.approx(15 * 365 * 1.02**19)
    assert last["array_energy_kwh"] == pytest.approx(first["array_energy_kwh"] * 0.99**19)
    grid = result_of({"technology": "grid", "pump": PUMP}, demand__growth="2 %")
    assert grid.use["running_h"][10] == pytest.approx(3 * 365 * 1.02**10, rel=1e-4)


@pytest.mark.parametrize("primary", ["solar", "wind"])
@pytest.mark.parametrize(("backup", "use"), [("fuel", "fuel_l"), ("grid", "electricity_kwh")])
def test_a_hybrid_meets_the_demand_on_less_than_its_back_up_alone(primary, backup, use):
    hybrid = result_of({"technology": "hybrid", "primary": primary, "backup": backup, "pump": PUMP})
    assert hybrid.feasible
    assert (
        0 < hybrid.yearly[use] < 0.95 * result_of({"technology": backup, "pump": PUMP}).yearly[use]
    )


def test_a_key_that_the_technology_would_ignore_is_refused():
    with pytest.raises(InputError, match="no meaning") as error:
        result_of({"technology": "fuel", "array": {"power": "1 kW"}})
    assert error.value.place == "options[1].array"

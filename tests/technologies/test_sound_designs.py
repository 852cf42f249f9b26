"""A design that is cheap on paper must also be one that could be built."""

from dataclasses import replace

import pytest
from studies import study_of

from waterlift import InputError, compare, simulate
from waterlift.files import examples
from waterlift.files.project import assemble, beside
from waterlift.project.measured import Measured


def result_of(option, **changes):
    return compare(study_of(option, **changes), curves=False).options[0]


def warned(result, words):
    return any(words in warning for warning in result.warnings)


@pytest.mark.parametrize("safe", [1.5, 1.8, 2.0, 2.4])
def test_a_low_yield_never_leads_to_a_choked_pipe(safe):
    design = result_of({"technology": "solar"}, source__safe_yield=f"{safe} m3/h").design
    assert design["head_m"] < 1.25 * 20


def test_a_large_array_brings_a_large_controller():
    option = {"technology": "solar", "pump": {"flow": "2 m3/h"}, "array": {"power": "2 kW"}}
    lines = {line["name"]: line for line in result_of(option).bill()}
    assert lines["Controller"]["cost"] == 550


def test_only_the_pipe_in_a_deep_borehole_is_of_a_high_class():
    result = result_of(
        {"technology": "grid"}, source__static_level="220 m", delivery__distance="5 km"
    )
    riser, onward = result.built[1]["main"]
    assert (riser.material, riser.pipe.length) == ("steel", 225)
    assert onward.material == "plastic"
    assert not warned(result, "Pipe")


def test_each_chosen_run_bears_the_friction_of_those_after_it():
    pipes = [{"length": "75 m"}] + [{"length": "3 km", "diameter": "50 mm"}] * 3
    option = {"technology": "grid", "pump": {"flow": "5 m3/h"}}
    result = result_of(option, source__static_level="70 m", delivery__pipes=pipes)
    assert result.built[1]["main"][0].pressure_class * 10.2 >= 1.25 * result.design["head_m"] > 200


def test_a_weak_or_short_pipe_is_named():
    pipes = [
        {"length": "30 m", "diameter": "50 mm"},
        {"length": "900 m", "nominal": "63 mm", "pressure_class": "6 bar"},
    ]
    assert warned(
        result_of({"technology": "grid"}, delivery={"height": "150 m", "pipes": pipes}), "Pipe 2"
    )
    assert warned(
        result_of({"technology": "grid"}, source__static_level="99 m", delivery__pipes=pipes[:1]),
        "30 m long",
    )


def test_a_token_battery_loses_energy_and_wears_out():
    def option(efficiency):
        battery = {"capacity": "10 Wh", "efficiency": efficiency}
        return {
            "technology": "solar",
            "pump": {"flow": "3 m3/h"},
            "array": {"power": "400 W", "tilt": 10},
            "battery": battery,
        }

    lossy, perfect = (simulate(study_of(option(share))).pumpable_m3 for share in (0.7, 1))
    assert lossy < 0.92 * perfect
    result = result_of(option(0.85))
    assert next(o.life.length for o in result.ledger.lines if o.name == "Battery") < 0.2
    assert warned(result, "less than an hour")


def test_a_stated_consumption_needs_its_pump_and_is_held_against_physics():
    engine = {"technology": "fuel", "engine": {"consumption": "0.05 L/h"}}
    with pytest.raises(InputError, match="not the pump"):
        result_of(engine)
    assert warned(result_of({**engine, "pump": {"flow": "9 m3/h"}}), "no engine and pump achieve")


def test_a_pump_is_chosen_that_the_stated_generator_starts():
    result = result_of({"technology": "fuel", "engine": {"rating": "1 kVA"}})
    assert result.feasible
    assert result.design["pump_power_w"] <= 500


def test_a_generator_rated_in_kw_is_not_taken_as_kva():
    option = {"technology": "fuel", "engine": {"rating": "8 kW", "drive": "generator"}}
    assert result_of(option).design["generator_kva"] == pytest.approx(10)


def test_hand_pumps_deliver_where_the_other_options_do_each_by_its_own_pipe():
    result = result_of({"technology": "hand"}, delivery={"distance": "2 km"})
    lengths = sum(line["quantity"] for line in result.bill() if "pipes" in line["name"].lower())
    assert lengths == result.design["hand_pumps"] * (17 + 5 + 3 + 2000) > 4000


def test_drawdown_counts_against_a_hand_pumps_depth_limit():
    source = {"static_level": "40 m", "specific_capacity": "0.01 m3/h/m"}
    assert result_of({"technology": "hand"}, source=source).design["head_m"] < 51


def test_the_shoulder_tariff_is_used_to_get_through_the_peak():
    prices = ((22, 6, 0.05), (6, 17, 0.06), (17, 22, 0.30))
    tariff = [{"start": start, "end": end, "price": price} for start, end, price in prices]
    option = {
        "technology": "grid",
        "pump": {"flow": "1.2 m3/h"},
        "tank": "8 m3",
        "grid": {"tariff": tariff},
    }
    use = result_of(option, site__grid_outages="0 h/day", demand__profile="flat").yearly
    assert 0.05 < use["electricity_cost"] / use["electricity_kwh"] < 0.06


def test_suction_is_not_blamed_on_the_borehole():
    source = {"static_level": "6 m", "specific_capacity": "0.2 m3/h/m", "safe_yield": "20 m3/h"}
    assert (
        "submersible"
        in result_of({"technology": "fuel", "pump": {"surface": True}}, source=source).reason
    )


def test_strings_stay_within_the_controllers_voltages():
    def result(window, **array):
        return result_of(
            {
                "technology": "solar",
                "controller": window,
                "array": {"module_power": "100 W", **array},
            }
        )

    assert "6 in series" in result({"max_voltage": "150 V"}, modules=10, series=10).reason
    # A module gives 14.4 V at its hottest, so 90 V take seven.
    assert result({"min_voltage": "90 V"}).design["modules"] % 7 == 0
    with pytest.raises(InputError, match="modules = 6"):
        result({}, power="550 W")


def measured(option, **figures):
    study = study_of({**option, "field": {"logbook": "log.csv"}}, delivery__pipes=[])
    study = replace(study, loaded={("field", "log.csv"): Measured(**figures)})
    return compare(study, curves=False).options[0]


def test_measured_figures_take_the_place_of_defaults_and_are_marked():
    option = {"technology": "grid", "pump": {"flow": "5 m3/h"}, "tank": "60 m3"}
    result = measured(option, efficiency=0.25, availability=0.98, upkeep=(("parts", 70.0),))
    assert result.yearly["electricity_kwh"] == pytest.approx(
        15 * 365 * 20 * 9.80665 / 3600 / 0.25, rel=1e-4
    )
    recurrent = {
        o["name"]: (o["cost"], o["origin"]) for o in result.bill() if o["kind"] == "recurrent"
    }
    assert recurrent["Logbook: parts"] == (70, "measured")
    assert "Electrical upkeep" not in recurrent
    marked = {a.key for a in result.assumptions if a.origin == "measured"}
    assert marked == {"measured.efficiency", "upkeep.availability"}


def test_a_solar_year_is_scaled_to_its_measured_ratio():
    option = {
        "technology": "solar",
        "pump": {"flow": "6 m3/h"},
        "array": {"power": "900 W", "tilt": 10},
    }
    scheme, sizes = measured(option, solar_performance=0.2).built
    sun = scheme.technology.sunlight(sizes).total.sum() / 1000
    lifted = scheme.supply(sizes, 0).free.sum() * 20 * 9.80665 / 3.6
    assert lifted / (900 * sun) == pytest.approx(0.2, rel=1e-3)


def test_lower_availability_never_meets_more():
    option = {"technology": "fuel", "pump": {"flow": "5 m3/h"}, "tank": "5 m3"}
    met = [
        result_of({**option, "availability": share}).worst_month_met
        for share in (1, 0.97, 0.9, 0.7)
    ]
    assert met == sorted(met, reverse=True)
    assert met[-1] < 0.8


def test_a_solar_logbook_leaves_a_hybrids_generator_alone():
    result = measured({"technology": "hybrid"}, technology="solar", upkeep=(("parts", 70.0),))
    names = {line["name"] for line in result.bill()}
    assert "Services" in names and "Solar upkeep" not in names


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        ({"technology": "wind"}, "of a wind pump"),
        ({"currency": "KES", "energy_cost": 9.0}, "in KES"),
    ],
)
def test_records_of_another_system_or_currency_are_refused(figures, words):
    with pytest.raises(InputError, match=words):
        measured({"technology": "grid"}, **figures)


def test_a_directly_wired_string_suits_the_makers_motor():
    option = {
        "technology": "solar",
        "pump": {"curves": "pump.csv"},
        "controller": {"coupling": "direct"},
    }
    study = assemble(study_of(option, demand__daily="6 m3").document, beside(examples.FOLDER))
    result = compare(study, curves=False).options[0]
    volts = result.built[1]["pump"].curves[-1].setting
    assert result.feasible
    assert result.design["modules"] % result.design["modules_in_series"] == 0
    assert 0.5 * volts < 18 * result.design["modules_in_series"] < 1.6 * volts


def test_a_breakdown_that_outlasts_any_tank_rules_an_option_out():
    result = measured({"technology": "grid"}, availability=1 - 90 / 365, mean_down_time=90 * 24)
    assert (result.feasible, result.worst_month_met) == (False, 0)
    assert result.demand_met < (365 - 80) / 365
    assert "broken down" in result.reason

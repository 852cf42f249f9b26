import json
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from what_if_projects import ANNUITY, FIXED, costing, site, stated

from waterlift import InputError, compare
from waterlift.climate.record import WeatherRecord
from waterlift.economics.terms import terms_of
from waterlift.planning.inputs import changed
from waterlift.planning.ranges import ranges_of, read_range
from waterlift.planning.scheme import Scheme
from waterlift.planning.simulated import as_built
from waterlift.planning.uncertainty import Breakdowns, uncertainty
from waterlift.planning.uncertainty.breakdowns import Luck, working_hours
from waterlift.planning.uncertainty.draws import run_draws
from waterlift.project.uncertainty import InputRange
from waterlift.technologies.situation import Situation

Z = stats.norm.ppf(0.9)
BREAKING = FIXED | {"breakdowns": True}


def only(key, low, high, distribution="uniform"):
    return FIXED | {
        "inputs": [{"key": key, "low": low, "high": high, "distribution": distribution}]
    }


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ({}, stats.triang(1 / 3, 0.5, 1.5)),
        ({"likely": "200 %"}, stats.triang(1, 0.5, 1.5)),
        ({"distribution": "uniform"}, stats.uniform(0.5, 1.5)),
        ({"distribution": "normal"}, stats.norm(1.25, 0.75 / Z)),
        ({"distribution": "lognormal"}, stats.lognorm(math.log(2) / Z)),
    ],
)
def test_distributions_are_those_of_scipy(more, expected):
    found = read_range(costing(), InputRange(key="costs.Fuel", low=0.5, high=2, **more))
    shares = [0.01, 0.1, 0.3, 0.5, 0.9, 0.99]
    assert [*map(found.quantile, shares)] == pytest.approx(expected.ppf(shares))


def test_a_uniform_fuel_bill_gives_percentiles_and_chances_by_hand():
    panels, engine = uncertainty(costing(uncertainty=only("costs.Fuel", 0.5, 1.5))).options
    expected = [1000 + 1000 * factor * ANNUITY for factor in (0.6, 1.0, 1.4)]
    assert [*vars(engine.life_cycle_cost).values()] == pytest.approx(expected, rel=2e-3)
    assert engine.chance_cheapest == pytest.approx(4 / ANNUITY - 0.5, abs=1e-3)
    assert panels.chance_cheapest == pytest.approx(1 - engine.chance_cheapest)
    assert panels.life_cycle_cost.p10 == panels.life_cycle_cost.p90 == 5000


def test_the_chance_of_meeting_a_uniform_demand():
    demand = {"daily": "9 m3", "reliability": 1}
    options = stated("Small", 100), stated("Large", 200, output="20 m3/day")
    study = costing(*options, demand=demand, uncertainty=only("demand.daily", "7 m3", "12 m3"))
    small, large = uncertainty(study).options
    assert (small.chance_meets_demand, small.chance_cheapest) == pytest.approx((0.6, 1))
    assert large.chance_cheapest_meeting_demand == pytest.approx(0.4)


def test_with_nothing_varied_it_is_the_comparison():
    study = site({"technology": "hybrid"}, {"technology": "solar", "availability": 0.98})
    study = study.with_values({"uncertainty": FIXED})
    planned = compare(study, curves=False)
    for risk in uncertainty(study, planned, draws=3).options:
        option = planned.option(risk.name)
        assert risk.life_cycle_cost.p90 == pytest.approx(option.financial.life_cycle_cost)
        assert risk.unit_cost.p10 == pytest.approx(option.financial.unit_cost)
        assert risk.worst_month_met.p10 == pytest.approx(option.worst_month_met)
        assert risk.chance_meets_demand == 1


def test_each_draw_costs_what_a_run_with_its_values_costs():
    quoted = {"technology": "hybrid", "capital": [{"name": "Generator", "cost": 900}]}
    economics = {"timing": "exact", "salvage": "linear", "discount_water": True}
    study = site(
        quoted, {"technology": "grid"}, economics=economics, uncertainty={"weather_years": False}
    )
    planned = compare(study, curves=False)
    found = run_draws(planned, planned.ranked, ranges_of(planned, study.book()), 120, 4)
    for draw in (0, 57, 119):
        drawn = changed(study, [(i, float(v[draw])) for i, v in found.values.items()])
        situation = Situation(drawn, terms_of(drawn, drawn.book()), drawn.book())
        for row, option in enumerate(planned.ranked):
            scheme = Scheme(situation, drawn.option(option.name))
            costs = as_built(scheme, option.built[1]).financial
            assert found.cost[row, draw] == pytest.approx(costs.life_cycle_cost, abs=0.005)
            assert found.cost[row, draw] / found.water[row, draw] == pytest.approx(costs.unit_cost)


def test_draws_are_seeded_and_the_same_for_every_option():
    twins = [{"technology": "solar", "name": name} for name in "AB"]
    study = site(*twins)
    planned = compare(study, curves=False)
    first, again, other = (uncertainty(study, planned, 12, seed) for seed in (1, 1, 2))
    assert first == again and first.options != other.options
    assert replace(first.options[0], name="B") == first.options[1]
    assert first.options[0].chance_cheapest == 0.5
    json.dumps(first.to_dict(), allow_nan=False)


def test_stops_take_the_share_of_time_that_their_means_imply():
    luck, times = Luck(0), Breakdowns(900.0, 100.0, "given")
    years = [working_hours(luck.stops(draw, times, 2), 2) for draw in range(400)]
    assert np.mean(years) == pytest.approx(0.9, abs=0.005)
    # Both pumps are down together a hundredth of the time.
    assert np.mean(np.array(years) < 0.25) == pytest.approx(0.01, abs=0.003)
    assert working_hours([(1.25, 3.5), (5.25, 5.5)], 1)[:7].tolist() == [
        1,
        0.25,
        0,
        0.5,
        1,
        0.75,
        1,
    ]


def test_the_chance_of_a_year_without_a_breakdown():
    option = stated("A", 100, time_between_failures="365 day", repair_time="1 day")
    study = costing(option, demand={"daily": "10 m3", "reliability": 1}, uncertainty=BREAKING)
    (risk,) = uncertainty(study, draws=4000).options
    assert risk.chance_meets_demand == pytest.approx(math.exp(-1) * 365 / 366, abs=0.02)


def test_a_large_tank_rides_out_breakdowns():
    times = {"technology": "fuel", "time_between_failures": "60 day", "repair_time": "1 day"}
    options = [times | {"name": tank, "tank": f"{tank} m3"} for tank in ("8", "150")]
    small, large = uncertainty(site(*options, uncertainty=BREAKING), draws=100).options
    assert small.chance_meets_demand < 0.7 < 0.95 < large.chance_meets_demand


def test_a_stated_availability_sets_the_time_between_failures():
    options = [{"technology": "fuel", "name": str(a), "availability": a} for a in (0.9, 1)]
    found = uncertainty(site(*options, uncertainty=BREAKING), draws=1).options
    times = {risk.name: risk.breakdowns for risk in found}
    assert times["1"] is None
    assert times["0.9"].time_between_failures_h == pytest.approx(9 * 72)


def test_each_draw_takes_one_of_the_recorded_years():
    sun = np.array([[250.0] * 12] * 3 + [[60.0] * 12])
    record = WeatherRecord("month", ("2001", "2002", "2003", "2004"), {"ghi": sun}, "made up")
    study = site(
        {"technology": "solar"},
        site={"latitude": 5, "weather": "years.csv"},
        demand={"daily": "15 m3", "reliability": 0.8},
        uncertainty=FIXED | {"weather_years": True},
    )
    study = replace(study, loaded={("weather", "years.csv"): record})
    assert uncertainty(study, draws=8).options[0].chance_meets_demand == 0.75


def test_water_below_the_borehole_is_counted_as_none():
    study = site({"technology": "fuel"}, uncertainty=only("source.static_level", "20 m", "100 m"))
    result = uncertainty(study, draws=10)
    assert result.options[0].demand_met.p10 == 0
    assert any("In 50 % of the draws the water is below" in text for text in result.warnings)


def test_with_no_option_to_draw_it_is_still_a_result():
    result = uncertainty(site({"technology": "wind"}), draws=5)
    assert result.options == () and "No option" in result.headline


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"low": 1}, "both `low` and `high`"),
        ({"low": 1, "high": 2, "spread": 0.1}, "both `low` and `high`"),
        ({"low": 2, "high": 1}, "backwards"),
        ({"low": 1, "high": 2, "likely": 3}, "outside the range"),
        ({"low": 0, "high": 2, "distribution": "lognormal"}, "above 0"),
        ({"spread": 0.1, "distribution": "gaussian"}, "not known"),
        ({"spread": 20}, '"20 %"'),
        ({"low": [1], "high": 2}, "not one value"),
        ({"low": math.nan, "high": 2}, "not a number"),
    ],
)
def test_bad_ranges_are_refused_with_their_place(entry, words):
    with pytest.raises(InputError, match=words) as caught:
        uncertainty(costing(uncertainty={"inputs": [{"key": "costs.Fuel", **entry}]}))
    assert caught.value.place.startswith("uncertainty.inputs[1]")


def test_one_input_has_one_range_and_a_spread_of_nothing_fixes_it():
    twice = [{"key": key, "spread": 0} for key in ("costs.Fuel", "options[1].recurrent[1].cost")]
    with pytest.raises(InputError, match="already has a range"):
        uncertainty(costing(uncertainty={"inputs": twice}))
    result = uncertainty(costing(uncertainty={"inputs": twice[:1]}), draws=2)
    assert "costs.Fuel" not in [item.key for item in result.inputs]


def test_the_command(run):
    found = run("uncertainty", "example:costs", "--draws", 40, "--seed", 3, "--json").json
    assert (found["draws"], found["seed"], len(found["options"])) == (40, 3, 3)
    assert "P90" in run("uncertainty", "example:costs", "--draws", 5, "--details").out
    for flag, value in (("--draws", 0), ("--draws", 10**9), ("--seed", -1)):
        assert run("uncertainty", "example:costs", flag, value).status == 2

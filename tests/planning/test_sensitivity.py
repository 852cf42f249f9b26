import json

import numpy_financial as npf
import pytest
from what_if_projects import ANNUITY, costing, site, stated

from waterlift import InputError, compare
from waterlift.planning.inputs import changed, input_of
from waterlift.planning.sensitivity import sensitivity, technology_map
from waterlift.project.uncertainty import InputRange


def swing(study, key, **ends):
    return sensitivity(study, inputs=[InputRange(key=key, **ends) if ends else key]).swings[0]


def best(study, key, value):
    return compare(study.with_values({key: value}), curves=False).recommended


def test_a_cost_swings_and_switches_as_by_hand():
    fuel = swing(costing(), "costs.fuel")
    assert fuel.low.costs == pytest.approx({"Panels": 5000, "Engine": 1000 + 750 * ANNUITY})
    assert fuel.high.margin == pytest.approx(1250 * ANNUITY - 4000)
    (switch,) = fuel.switches
    assert (switch.value, switch.side) == (pytest.approx(4 / ANNUITY), "below")
    assert fuel.sentence == (
        "Panels stays cheapest while the cost of Fuel is more than 65 % of the stated sum; "
        "below that, Engine is."
    )


def test_the_switching_discount_rate_is_the_rate_of_return():
    (switch,) = swing(costing(), "economics.discount_rate").switches
    assert switch.value == pytest.approx(npf.irr([-4000] + [1000] * 10))


def test_whole_years_switch_at_a_whole_year():
    # 1,000 a year is worth 3,791 over five years and 4,355 over six.
    assert "is 6 or more" in swing(costing(), "economics.years").sentence


def test_the_first_switch_is_found_though_another_option_wins_farther_out():
    options = stated("A", 5000), stated("B", 2800, 400), stated("C", 100, 1000)
    (switch,) = swing(costing(*options), "costs.Fuel").switches
    assert (switch.to, switch.value) == ("B", pytest.approx(2200 / 400 / ANNUITY))


def test_running_out_of_water_is_a_switch_too():
    options = stated("Small", 100), stated("Large", 200, output="20 m3/day")
    study = costing(*options, demand={"daily": "8 m3", "reliability": 1})
    (switch,) = swing(study, "demand.daily").switches
    assert (switch.to, switch.value) == ("Large", pytest.approx(10))


def test_unequal_outputs_are_ranked_by_unit_cost():
    result = sensitivity(costing(stated("A", 100), stated("B", 150, output="20 m3/day")))
    assert (result.measure, result.recommended) == ("unit_cost", "B")
    assert result.swings[0].switches[0].value == pytest.approx(200 / 150)


def test_with_no_feasible_option_it_says_what_would_help():
    result = sensitivity(costing(demand={"daily": "12 m3"}))
    assert "no recommendation" in result.headline
    assert any("Panels does at 9.6 m³/day" in s.sentence for s in result.swings)


def test_designs_are_sized_again_and_the_switch_is_where_compare_changes():
    study = site()
    level = swing(study, "source.static_level", low="30 ft", high="40 m")
    again = compare(study.with_values({"source.static_level": "40 m"}), curves=False)
    assert level.low.value == pytest.approx(9.144)
    assert level.high.costs == {o.name: o.financial.life_cycle_cost for o in again.options}
    (switch,) = swing(study, "prices.diesel").switches
    sides = [best(study, "prices.diesel", switch.value * factor) for factor in (0.97, 1.03)]
    assert sides == ["Fuel", "Grid"]


def test_default_inputs_come_widest_first_with_progress():
    steps = []
    result = sensitivity(site(), progress=lambda *step: steps.append(step))
    ends = [(s.low.costs, s.high.costs) for s in result.swings]
    widths = [abs(high[result.recommended] - low[result.recommended]) for low, high in ends]
    assert widths == sorted(widths, reverse=True) and len(steps) == len(widths)
    assert {"prices.diesel", "demand.daily", "source.static_level"} <= {
        s.key for s in result.swings
    }
    json.dumps(result.to_dict(), allow_nan=False)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("source.safe_yield", 7.2),
        ("demand.daily", 8.0),
        ("delivery.height", 3.0),
        ("site.temperature", 0.0),
        ("options[1].tank", 12.0),
        ("options[1].availability", 1.0),
        ("options[1].capital[1].life", 9000.0),
        ("assumptions.life.pump", 7.0),
        ("prices.diesel", 110.0),
    ],
)
def test_any_number_is_read_and_written_in_its_unit(key, value):
    line = {"name": "Generator", "cost": 900, "life": "9000 h"}
    study = site(
        {"technology": "fuel", "tank": "12000 L", "capital": [line]},
        site={"temperature": ["0 degC"] * 12},
        source={"static_level": "20 m", "safe_yield": "2 L/s"},
        demand={"people": 400, "losses": 0.2},
        economics={"currency": "KES", "exchange_rate": 100},
    )
    item = input_of(study, key)
    assert item.value == pytest.approx(value)
    other = value * 0.5 + 0.25
    assert input_of(changed(study, [(item, other)]), key).value == pytest.approx(other)


def test_months_keep_their_pattern():
    study = site(source={"static_level": ["10 m"] * 6 + ["30 m"] * 6})
    item = input_of(study, "source.static_level")
    levels = changed(study, [(item, item.value * 1.5)]).project.source.static_level
    assert levels == pytest.approx([15] * 6 + [45] * 6)
    sun = input_of(study, "site.irradiation")
    assert changed(study, [(sun, 5)]).project.site.irradiation == pytest.approx([5] * 12)


def test_the_map_agrees_with_a_full_comparison_of_each_cell():
    chart = technology_map(site(), heads=(10, 90), demands=(2, 60))
    for cell in (cell for row in chart.cells for cell in row):
        source = {"static_level": f"{cell.head_m - 3} m"}
        study = site(source=source, demand={"daily": f"{cell.daily_m3} m3"}, options=[])
        winner = compare(study, curves=False).ranked[0]
        assert (cell.cheapest, cell.unit_cost) == (winner.name, winner.financial.unit_cost)
    assert (chart.project_head_m, chart.project_daily_m3) == (23, 15)


def test_a_costing_has_no_map_and_says_why(run):
    found = run("sensitivity", "example:costs", "--map", "--json").json
    assert found["map"]["cells"] == [] and "needs a site" in found["warnings"][-1]


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ("prices.deisel", 'Did you mean "prices.diesel"'),
        ("economics.yeers", 'Did you mean "economics.years"'),
        ("costs.Fule", 'Did you mean "Fuel"'),
        ("economics.currency", "not a number"),
        ("options[9].tank", "does not state"),
        ("source.static_level", "does not state"),
        ("economics.tax_rate", "no default range"),
        ("economics.discount_rate=5..9", 'write "5 %"'),
        ("costs.Fuel=2..1", "runs backwards"),
        ("costs.Fuel=1", "not a key with a range"),
        ("options[1].output=5..9", "no unit"),
        ("", "not a number"),
    ],
)
def test_bad_inputs_are_refused(run, vary, words):
    done = run("sensitivity", "example:costs", "--vary", vary)
    assert done.status == 2 and words in done.err


def test_a_bad_range_in_the_file_names_its_place():
    study = costing(uncertainty={"inputs": [{"key": "costs.Oil", "spread": 0.1}]})
    with pytest.raises(InputError, match=r"uncertainty.inputs\[1\]"):
        sensitivity(study)

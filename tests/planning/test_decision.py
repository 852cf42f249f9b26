import subprocess
import sys

import numpy as np
import numpy_financial as npf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from what_if_projects import ANNUITY, costing, site, stated

from waterlift import InputError, compare
from waterlift.planning.decision import decide
from waterlift.planning.returns import rates_of_return


def figures(study, name, baseline=None):
    return decide(compare(study, curves=False), baseline).option(name)


@given(st.floats(100, 5000), st.lists(st.floats(50, 2000), min_size=2, max_size=30))
def test_one_outlay_has_the_rate_of_numpy_financial(outlay, savings):
    flows = [-outlay, *savings]
    expected = npf.irr(flows)
    assert rates_of_return(dict(enumerate(flows))) == pytest.approx(
        [expected] if expected > -0.9 else [], abs=1e-8
    )


def test_every_rate_is_found():
    flows = np.poly([0.8, 1.05, 1.3, 3.0])
    assert rates_of_return(dict(enumerate(flows))) == pytest.approx([-0.2, 0.05, 0.3, 2.0])
    assert rates_of_return({0: -100, 1: 150, 2: -100}) == ()
    assert rates_of_return({}) == ()
    assert rates_of_return({0: -100, 0.5: 110}) == pytest.approx([0.21])


def test_savings_return_and_break_even():
    panels = figures(costing(), "Panels")
    assert panels.savings == pytest.approx(1000 * ANNUITY - 4000)
    assert panels.irr == pytest.approx(npf.irr([-4000] + [1000] * 10))
    five_years = npf.pv(0.1, 5, -1000)
    assert panels.breakeven_years == pytest.approx(5 + (4000 - five_years) / (1000 / 1.1**6))


def test_several_rates_are_all_named_and_none_is_chosen():
    # Against the baseline: -100, +230, -132, which is nothing at 10 % and at 20 %.
    early = stated("A", 100, recurrent=[{"name": "x", "cost": 230, "years": [1]}])
    late = stated("B", 200, recurrent=[{"name": "x", "cost": 132, "years": [2]}])
    found = figures(costing(early, late), "B")
    assert found.irr is None
    assert found.irr_rates == pytest.approx([0.1, 0.2])
    assert "several rates of return (10 % and 20 %)" in found.irr_note


@pytest.mark.parametrize(
    ("other", "words"),
    [(stated("B", 200, 20), "dearer"), (stated("B", 100, 10), "the same")],
)
def test_no_rate_is_said_so(other, words):
    found = figures(costing(stated("A", 100, 10), other), "B")
    assert (found.irr, found.irr_rates) == (None, ())
    assert "no rate of return" in found.irr_note and words in found.irr_note


def test_against_a_dearer_outlay_the_rate_is_one_of_borrowing():
    engine = figures(costing(), "Engine", baseline="panels")
    assert engine.savings == pytest.approx(4000 - 1000 * ANNUITY)
    assert "borrowing" in engine.irr_note


def test_no_feasible_option_means_no_baseline():
    decision = decide(compare(costing(demand={"daily": "50 m3"})))
    assert decision.baseline is None and decision.headline == ""
    assert all("no baseline" in option.irr_note for option in decision.options)


def test_a_baseline_without_costs_is_refused():
    with pytest.raises(InputError, match="cannot be the baseline"):
        figures(site({"technology": "fuel"}, {"technology": "wind"}), "Fuel", "Wind")


def test_tariffs_and_cost_per_person():
    demand = {"people": 400, "per_person": "20 L/day", "losses": "20 %"}
    engine = figures(costing(demand=demand), "Engine")
    yearly = 1000 - npf.pmt(0.1, 10, 1000)
    assert engine.upkeep_tariff_per_m3 == pytest.approx(1000 / (8 * 365))
    assert engine.full_tariff_per_m3 == pytest.approx(yearly / (8 * 365))
    assert engine.cost_per_person_yr == pytest.approx(yearly / 400)
    assert figures(costing(), "Engine").cost_per_person_yr is None


def test_salvage_pays_no_bills():
    option = stated("A", 0, 365) | {"capital": [{"name": "Tank", "cost": 9000, "life": "40 yr"}]}
    found = figures(costing(option, economics={"salvage": "linear"}), "A")
    assert found.upkeep_tariff_per_m3 == pytest.approx(0.1)
    assert found.full_tariff_per_m3 == pytest.approx(0.1 + 9000 / ANNUITY / 3650)


def test_emissions_follow_fuel_and_electricity():
    engine = {"technology": "fuel", "engine": {"consumption": "2 L/h"}, "pump": {"flow": "5 m3/h"}}
    study = site(engine, {"technology": "grid"}, assumptions={"emissions.grid_co2": "100 g/kWh"})
    result = compare(study, curves=False)
    fuel, grid = map(decide(result).option, ("Fuel", "Grid"))
    litres = 2 * result.option("Fuel").yearly["running_h"]
    assert (fuel.fuel_l_yr, fuel.fuel_l_life) == pytest.approx((litres, 20 * litres))
    assert fuel.emissions_kg_yr["co2"] == pytest.approx(litres * 10.16 / 3.785411784, rel=1e-3)
    assert fuel.emissions_kg_yr["nox"] == pytest.approx(litres * 0.0725)
    kwh = result.option("Grid").yearly["electricity_kwh"]
    assert (grid.fuel_l_yr, grid.emissions_kg_yr["co2"]) == pytest.approx((0, 0.1 * kwh))
    assert figures(costing(), "Engine").emissions_kg_yr is None


def test_compare_prints_them(run):
    decision = run("compare", "example:costs", "--baseline", "hybrid", "--json").json["decision"]
    assert decision["baseline"] == "Hybrid"
    assert "breaks even after 3.7" in run("compare", "example:costs").out
    assert 'Did you mean "Hybrid"' in run("compare", "example:costs", "--baseline", "hybird").err


@pytest.mark.parametrize("command", ["compare", "sensitivity"])
def test_a_costing_loads_no_numerics(command):
    script = (
        "import atexit, sys; from waterlift.cli.main import main;"
        "atexit.register(lambda: print({'numpy', 'scipy', 'numba', 'pvlib'} & {*sys.modules}));"
        f"main(['{command}', 'example:costs'])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert done.stdout.split()[-1] == b"set()"

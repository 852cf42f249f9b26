import itertools

import pytest
from studies import study_of

from waterlift import compare
from waterlift.planning.search import fixed
from waterlift.planning.simulated import as_built
from waterlift.planning.year import build

PIPES = {"delivery__pipes": [{"length": "60 m", "diameter": "40 mm"}]}
FEW_TANKS = {"assumptions__tank": {"most_days": "2 day"}}
SPACES = {
    "solar": (
        {
            "technology": "solar",
            "array": {"tilt": 10, "module_power": "200 W"},
            "pump": {"kind": "centrifugal"},
        },
        {"source__safe_yield": "6 m3/h", **PIPES},
    ),
    "tilt and pipe": (
        {
            "technology": "solar",
            "pumping_time": "5 h",
            "array": {"module_power": "250 W"},
            "pump": {"kind": "centrifugal"},
            "tank": "20 m3",
        },
        {"site__latitude": 32, "delivery__distance": "400 m"},
    ),
    "battery": (
        {
            "technology": "solar",
            "battery": {},
            "pumping_time": "8 h",
            "array": {"tilt": 10, "module_power": "400 W"},
            "pump": {"kind": "centrifugal"},
        },
        PIPES,
    ),
    "hybrid": (
        {"technology": "hybrid", "array": {"tilt": 10}, "pump": {"kind": "centrifugal"}},
        {"source__safe_yield": "2 m3/h", **PIPES},
    ),
    "fuel": ({"technology": "fuel"}, {"source__static_level": "4 m", **PIPES}),
    "grid": ({"technology": "grid"}, PIPES),
    "wind": ({"technology": "wind", "tank": "45 m3"}, PIPES),
    "hand": ({"technology": "hand"}, {"prices__user_time": 0.5}),
    "animal": ({"technology": "animal"}, {}),
}


def every_design(sizer):
    for branch in filter(None, map(sizer.search.branch, sizer.search.every_point())):
        for rungs in itertools.product(*(range(top + 1) for top in branch.top)):
            yield branch, rungs


@pytest.mark.parametrize("name", SPACES)
def test_it_finds_the_same_design_as_trying_everything(name):
    option, changes = SPACES[name]
    study = study_of(option, **FEW_TANKS, **changes)
    scheme, _, sized = build(study, None)
    _, sizer, _ = build(study, None)
    feasible = [
        (fixed(branch, rungs) + branch.running(rungs), branch.sizes(rungs))
        for branch, rungs in every_design(sizer)
        if branch.reliability(rungs) >= 0.95
    ]
    assert len(feasible) > 5
    assert scheme.figures(sized.sizes) == sizer.scheme.figures(
        min(feasible, key=lambda pair: pair[0])[1]
    )


@pytest.mark.parametrize("name", ["solar", "hybrid", "fuel", "battery", "hand"])
def test_the_cost_that_is_minimised_is_the_cost_that_is_reported(name):
    option, changes = SPACES[name]
    scheme, sizer, _ = build(study_of(option, demand__reliability=1, **changes), None)
    found = sizer.search.cheapest(1)
    reported = as_built(scheme, sizer.designs(found.point).sizes(found.rungs)).financial
    assert found.cost == pytest.approx(reported.life_cycle_cost, rel=0.003)


def test_the_last_few_per_cent_cost_more():
    curve = compare(study_of({"technology": "solar"})).options[0].reliability_curve
    costs = [point.life_cycle_cost for point in curve]
    assert [point.target for point in curve] == [0.8, 0.9, 0.95, 0.98, 0.99, 1]
    assert costs == sorted(costs)
    assert costs[-1] > 1.1 * costs[0]


def test_an_optimum_at_the_edge_says_so():
    study = study_of(
        {"technology": "solar"},
        demand__profile="flat",
        demand__reliability=0.99,
        prices={"tank_1m3": 0.01},
        assumptions__tank={"most_days": "1 day"},
    )
    assert any("tank is the largest" in note for note in compare(study, curves=False).warnings)


def test_a_folder_of_tables_is_never_worse_than_one_of_them(reference, tmp_path, run):
    def cost(curves):
        (tmp_path / "site.toml").write_text(
            '[site]\nlatitude = 5\nirradiation = "5.5 kWh/m2/day"\n[demand]\ndaily = "8 m3"\n'
            '[source]\nstatic_level = "15 m"\n'
            f"[[options]]\ntechnology = 'solar'\npump.curves = '{curves}'\n"
        )
        return run("compare", tmp_path / "site.toml", "--json").json["options"][0]

    best, one = cost(reference / "pumps"), cost(reference / "pumps" / "SCB_10_150_120_BL.txt")
    assert best["feasible"] and one["feasible"]
    assert best["financial"]["life_cycle_cost"] <= one["financial"]["life_cycle_cost"]

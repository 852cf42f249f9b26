import json
from pathlib import Path

import pytest

COSTS = Path(__file__).parent.parent / "cases" / "costs"
EXPECTED = json.loads((COSTS / "expected.json").read_text())


@pytest.mark.parametrize("file", sorted(COSTS.glob("*.toml")), ids=lambda path: path.stem)
def test_every_figure_matches_to_the_cent(run, file):
    options = {option["name"]: option for option in run("compare", file, "--json").json["options"]}
    assert options.keys() == EXPECTED[file.stem].keys()
    for name, views in EXPECTED[file.stem].items():
        for view, figures in views.items():
            for key, expected in figures.items():
                tolerance = 0.0000051 if key == "unit_cost" else 0.0051
                assert options[name][view][key] == pytest.approx(expected, abs=tolerance)


def test_break_even_years_of_the_guide(run):
    result = run("compare", COSTS / "guide-example-3-printed.toml", "--json").json
    generator, hybrid, solar = (option["breakeven_years"] for option in result["options"])
    assert (generator, round(hybrid, 2), round(solar, 2)) == (None, 2.93, 3.70)
    assert (result["recommended"], result["baseline"]) == ("Two solar boreholes", "Generator")

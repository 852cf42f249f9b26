import subprocess
import sys

import pytest

import waterlift
from validation.sites import SITES, site_file


@pytest.mark.parametrize("name", SITES)
def test_nairobi_and_tunis_are_within_tolerance_of_the_peer(run, reference, tmp_path, name):
    year, peer = run("simulate", site_file(name, reference, tmp_path), "--json").json, SITES[name]
    assert year["pumpable_m3"] == pytest.approx(peer.pumpable, rel=0.05)
    assert year["plane_irradiation_kwh_m2"] == pytest.approx(peer.irradiation, rel=0.015)
    assert year["demand_met"] == pytest.approx(peer.demand_met, abs=0.03)
    assert len(year["monthly"]) == 12
    assert {"pumpable_m3", "pumped_m3", "delivered_m3", "unmet_m3", "array_energy_kwh"} < set(
        year["monthly"][0]
    )


def test_the_guides_borehole_comes_out_as_the_guide_reasons(run):
    solar, generator, hybrid, two = run("compare", "example:borehole", "--json").json["options"]
    assert not solar["feasible"]
    assert "safe yield of 60 m³/h" in solar["reason"]
    assert generator["feasible"] and hybrid["feasible"] and two["feasible"]
    assert 3.0 < hybrid["yearly"]["running_h"] / 365 < 4.5  # the guide has 4 h
    costs = [option["financial"]["life_cycle_cost"] for option in (two, hybrid, generator)]
    assert costs == sorted(costs)
    assert generator["design"]["fuel_l_h"] == pytest.approx(12.5, rel=0.1)
    assert generator["yearly"]["running_h"] == pytest.approx(3650, rel=0.001)


def test_the_starter_gives_an_answer_and_is_never_overwritten(run, tmp_path):
    path = tmp_path / "site.toml"
    assert run("new", path).status == 0
    result = run("compare", path, "--json").json
    assert [o["technology"] for o in result["options"]] == [
        "solar",
        "wind",
        "fuel",
        "grid",
        "hand",
        "animal",
        "hybrid",
    ]
    assert result["recommended"] is not None
    assert any(
        a["key"] == "economics.discount_rate" and a["origin"] == "default"
        for a in result["assumptions"]
    )
    path.write_text("mine")
    assert (run("new", path).status, path.read_text()) == (2, "mine")


def test_examples_never_overwrite_a_changed_file(run, tmp_path):
    assert run("examples", tmp_path).status == run("examples", tmp_path).status == 0
    (tmp_path / "village.toml").write_text("mine")
    assert (run("examples", tmp_path).status, (tmp_path / "village.toml").read_text()) == (
        2,
        "mine",
    )


def test_no_feasible_option_is_a_result(run, tmp_path):
    path = tmp_path / "dry.toml"
    path.write_text(
        '[demand]\ndaily = "500 m3"\n[source]\nstatic_level = "30 m"\nsafe_yield = "1 m3/h"\n'
    )
    assert run("compare", path, "--json").json["recommended"] is None
    assert run("compare", path).out.startswith("No option meets the demand")


def test_names_are_printed_as_they_were_typed(run, tmp_path, cases):
    path = tmp_path / "costs.toml"
    path.write_text(
        (cases / "costs" / "guide-example-2.toml").read_text().replace('"Solar"', '"[red]x[/b]"')
    )
    assert "[red]x[/b] costs" in run("compare", path, "--details").out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("example:village", "--option", "Sollar"), 'Did you mean "Solar"'),
        (("example:costs",), "only costed"),
        (("example:bilate", "--year", "21"), "1 to 20"),
        (("example:vilage",), 'Did you mean "village"'),
    ],
)
def test_simulate_refuses_what_it_cannot_run(run, arguments, words):
    result = run("simulate", *arguments)
    assert result.status == 2
    assert words in result.err


def test_the_api_gives_what_the_command_prints(run):
    result = waterlift.compare(waterlift.load("example:costs"))
    assert result.to_dict() == run("compare", "example:costs", "--json").json


@pytest.mark.parametrize("arguments", [["--help"], ["compare", "example:costs"]])
def test_light_commands_load_no_heavy_library(arguments):
    code = (
        "import atexit, sys; from waterlift.cli.main import main;"
        "heavy = {'numpy', 'pandas', 'pvlib', 'numba', 'scipy', 'matplotlib'};"
        f"atexit.register(lambda: print(heavy & set(sys.modules))); main({arguments})"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"set()"


def test_an_output_never_replaces_a_file_that_the_project_names(run, tmp_path):
    run("examples", tmp_path)
    weather, before = tmp_path / "sun.html", (tmp_path / "weather.csv").read_bytes()
    weather.write_bytes(before)
    project = tmp_path / "site.toml"
    project.write_text(
        '[site]\nweather = "sun.html"\nlatitude = 2.5\nirradiation = "4 kWh/m2/day"\n'
        '[demand]\ndaily = "5 m3"\n[source]\nstatic_level = "9 m"\n'
    )
    result = run("report", project, "--output", weather)
    assert (result.status, weather.read_bytes()) == (2, before)
    assert "one of the inputs" in result.err
    assert "% lower" in run("simulate", project).out


def test_a_narrow_terminal_breaks_no_word(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    printed = run("defaults", "diesel").out
    assert max(map(len, printed.splitlines())) <= 60
    assert {"prices.generator_80kva", "emissions.diesel_hydrocarbons"} <= set(printed.split())


def test_a_smaller_array_than_was_ordered_never_passes_acceptance(run, tmp_path):
    run("examples", tmp_path)
    project = tmp_path / "ordered.toml"
    project.write_text(
        '[site]\nlatitude = -2.2\nirradiation = "5.6 kWh/m2/day"\n[demand]\npeople = 1200\n'
        '[source]\nstatic_level = "35 m"\n[[options]]\ntechnology = "solar"\n'
        'array.power = "6 kW"\npump.flow = "3.5 m3/h"\n'
    )
    sheet = tmp_path / "field" / "solar-short.csv"
    result = run("field", "reduce", sheet, "--project", project, "--json").json
    assert result["acceptance"]["outcome"] == "undecided"
    assert any("1,200 W, and the option's 6,000 W" in note for note in result["warnings"])

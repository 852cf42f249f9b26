"""Measured against predicted."""

import math

import pytest
from field_sheets import AIR, ROTOR, WEIGHT, make, reduce_text
from pytest import approx

from waterlift.errors import InputError
from waterlift.field.acceptance import Prediction


def designed(efficiency):
    """A design with the physics of `make`."""

    def flow(*, head, irradiance=None, wind_speed=None):
        power = 6000 if irradiance is None else 8 * irradiance
        if wind_speed is not None:
            power = AIR / 2 * ROTOR * wind_speed**3
        return efficiency * power / WEIGHT / head

    return lambda technology: Prediction("Design", flow, lambda: efficiency)


@pytest.mark.parametrize(("built", "outcome"), [(0.095, "passed"), (0.08, "failed")])
@pytest.mark.parametrize(
    "kind", ["grid short", "fuel long", "solar short", "solar long", "wind short"]
)
def test_the_ratio_is_what_was_built_over_what_was_designed(kind, built, outcome):
    acceptance = make(*kind.split(), built, noise=0).reduce(predict=designed(0.1)).acceptance
    assert (acceptance.outcome, acceptance.ratio) == (outcome, approx(built / 0.1, rel=0.002))


def test_a_long_periods_wind_is_spread_as_rayleighs():
    acceptance = make("wind", "long", 0.1, noise=0).reduce(predict=designed(0.1)).acceptance
    assert 1 / acceptance.ratio == approx(6 / math.pi, rel=0.01)


def test_coarse_readings_decide_nothing():
    text = "Test,short\nTechnology,grid\nTime,Energy meter [kWh],Water meter [m3],Total head [m]\n"
    text += "09:00,5,10,\n09:10,6,14,30\n"
    assert reduce_text(text, predict=designed(0.33)).acceptance.outcome == "undecided"


def test_a_design_that_gives_nothing_is_refused():
    with pytest.raises(InputError, match="predicts no water"):
        make("grid", "short").reduce(predict=designed(0))


PROJECT = """
[site]
grid_distance = "0 km"
[demand]
daily = "20 m3"
[source]
static_level = "25 m"
[delivery]
height = "5 m"
pipes = []
[[options]]
name = "Built"
technology = "grid"
pump = { flow = "30 m3/h", head = "30 m", efficiency = 0.4 }
field = { sheets = ["sheet.csv"] }
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "project.toml").write_text(PROJECT)
    (tmp_path / "sheet.csv").write_text(make("grid", "short", 0.3, noise=0).text)
    (tmp_path / "fuel.csv").write_text(make("fuel", "short").text)
    return tmp_path


def test_against_a_project_whose_option_names_the_same_sheet(run, folder):
    arguments = folder / "sheet.csv", "--project", folder / "project.toml", "--json"
    acceptance = run("field", "reduce", *arguments).json["acceptance"]
    flow = 0.3 * 6000 / WEIGHT / 30 * 3600
    assert (acceptance["outcome"], acceptance["ratio"]) == ("failed", approx(flow / 30, rel=0.01))


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--project", "project.toml"], "no fuel options"),
        (["--project", "project.toml", "--option", "Built"], "the test is fuel"),
        (["--option", "Built"], "needs the project"),
        (["--report", "fuel.csv"], ".html"),
        (["--from", "1/2/23"], "not a date"),
        (["--to", "2020-01-01"], "No whole period"),
    ],
)
def test_flags_that_do_not_fit(run, folder, monkeypatch, flags, message):
    monkeypatch.chdir(folder)
    result = run("field", "reduce", "fuel.csv", *flags)
    assert (result.status, message in result.err) == (2, True)

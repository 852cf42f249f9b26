import pytest
from hydraulics_references import references
from pytest import approx

TABLE = references.EXAMPLE


def test_a_row_of_the_table_comes_back_in_any_units(run):
    volts, head, m3_h, watts = TABLE.read_text().splitlines()[10].split(",")
    first = "--head", f"{head} m", "--power", f"{watts} W"
    second = "--head", f"{float(head) / 0.3048} ft", "--power", f"{float(watts) / 1000:.4f}kW"
    result = run("pump", TABLE, *first, *second, "--json").json
    assert volts == "80"
    assert [p["flow_l_min"] for p in result["points"]] == approx([float(m3_h) / 0.06] * 2, rel=5e-3)
    assert result["warnings"] == []


def test_no_power_means_full_speed(run):
    (point,) = run("pump", TABLE, "--head", "0 m", "--json").json["points"]
    assert point["flow_l_min"] == approx(100)


@pytest.mark.parametrize(
    ("head", "power", "reason"),
    [("80 m", "1 kW", "beyond the pump's reach of 70 m"), ("50 m", "0 W", "needs more than")],
)
def test_no_flow_is_explained(run, head, power, reason):
    result = run("pump", TABLE, "--head", head, "--power", power, "--json").json
    assert result["points"][0]["flow_l_min"] == 0
    assert reason in result["warnings"][0]


def test_people_get_a_sentence_and_a_table(run):
    assert "is a centrifugal pump" in run("pump", TABLE).out
    below = run("pump", TABLE, "--head", "5 m", "--power", "60 W").out
    assert "L/min against 5 m" in below
    assert "outside the maker's curves" in below


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--head", "20"), '--head: "20" has no unit'),
        (("--head", "-2 m"), "negative"),
        (("--power", "400 W"), "in pairs"),
        (("--head", "20 m", "--power", "3 m"), "--power"),
    ],
)
def test_bad_flags(run, flags, message):
    result = run("pump", TABLE, *flags)
    assert (result.status, result.out) == (2, "")
    assert message in result.err

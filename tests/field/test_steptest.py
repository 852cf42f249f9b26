"""Step tests of a borehole."""

import tomllib

import pytest
from field_sheets import EXAMPLES
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from waterlift.errors import InputError
from waterlift.files.field import analyse_step_test
from waterlift.project.place import Source

TOP = "Static level [m],10\nPump depth [m],{pump}\nFlow [m3/h],Water level [m]\n"


def analyse(steps, pump=20):
    text = TOP.format(pump=pump) + "".join(f"{q},{10 + s:.6f}\n" for q, s in steps)
    return analyse_step_test("step.csv", content=text.encode())


def steps(b=0.5, c=0.025, flows=(2, 5, 8, 11)):
    return [(q, b * q + c * q * q) for q in flows]


@given(st.floats(0.05, 3), st.floats(0, 0.2))
def test_known_coefficients_come_back(b, c):
    result = analyse(steps(b, c), pump=100).to_dict()
    assert (result["b_h_m2"], result["c_h2_m5"]) == approx((b, c), abs=1e-5)
    assert not result["findings"]


def test_the_safe_yield_uses_a_share_of_the_water_above_the_pump():
    result = analyse(steps())  # 0.5·Q + 0.025·Q² = 0.6 × 10 m
    assert (result.safe_yield * 3600, result.limited_by) == (approx(8.43909), "drawdown")


def test_the_safe_yield_never_passes_what_was_tested():
    result = analyse(steps(), pump=80)
    assert (result.safe_yield * 3600, result.limited_by) == (approx(11), "tested flow")


def test_a_step_that_pumps_the_borehole_dry_is_left_out():
    result = analyse([*steps(), (13, 40)], pump=80)
    assert [finding.line for finding in result.findings] == [8]
    assert (result.b / 3600, result.safe_yield * 3600) == approx((0.5, 11))


def test_a_wrong_level_is_named():
    readings = steps()
    readings[1] = (5, 5.125)
    result = analyse(readings)
    assert [finding.line for finding in result.findings] == [5]
    assert "3.12" in result.findings[0].message or "3.13" in result.findings[0].message


def test_rest_and_recovery_are_not_steps_and_the_last_level_counts():
    result = analyse([(0, 0), (2, 0.7), *steps(), (0, 3), (0, 1)])
    assert (len(result.steps), result.b / 3600) == (4, approx(0.5))
    assert "still falling" in result.warnings[0]


def test_the_printed_source_is_a_projects(run):
    out = run("field", "steptest", EXAMPLES / "step-test.csv").out
    text = out[out.index("[source]") : out.index("Note:")]
    source = Source.model_validate(tomllib.loads(text)["source"])
    assert source.static_level == (24,)  # 22 m, and 2 m lower in the dry season
    assert (source.drawdown.b / 3600, source.drawdown.c / 3600**2) == approx((0.6, 0.045), rel=0.04)


@pytest.mark.parametrize(
    ("readings", "message"),
    [
        ([(5, 2)], "two different flows"),
        ([(2, -1), (4, 2)], "line 4"),
        ([(2, 1), (4, 12)], "line 5"),
    ],
)
def test_refusals(readings, message):
    with pytest.raises(InputError, match=f"step.csv.*{message}"):
        analyse(readings)

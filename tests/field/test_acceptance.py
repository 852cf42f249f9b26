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
    assert 1 / acceptance.ratio == approx(6 / math.pi, rel=0.04)


def test_coarse_readings_decide_nothing():
    text = "Test,short\nTechnology,grid\nTime,Energy meter [kWh],Water meter [m3],Total head [m]\n"
    text += "09:00,5,10,\n09:10,6,14,30\n"
    assert reduce_text(text, predict=designed(0.33)).acceptance.outcome == "undecided"


def test_a_design_that_gives_nothing_is_refused():
    with pytest.raises(InputError, match="predicts no water"):
        make("grid", "short").reduce(predict=designed(0))

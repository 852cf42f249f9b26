"""Sheets made from a known system give it back, and planted slips are found."""

import random

import pytest
from field_sheets import METERED, TYPICAL, make, miscopy
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

kinds = st.sampled_from(METERED)
seeds = st.integers(0, 10**6)


@given(kinds, seeds, st.floats(0.5, 1.5), st.floats(5, 120))
def test_a_known_system_comes_back_unflagged(kind, seed, factor, head):
    efficiency, head = TYPICAL[kind[0]] * factor, round(head, 2)
    result = make(*kind, efficiency, head, seed, noise=0).reduce()
    assert result.totals["efficiency"] == approx(efficiency, rel=0.005)
    assert result.totals["head_m"] == approx(head)
    assert result.findings == ()


@given(kinds, seeds)
def test_ordinary_scatter_is_not_flagged(kind, seed):
    result = make(*kind, seed=seed, noise=0.03).reduce()
    assert result.findings == ()
    assert result.totals["efficiency"] == approx(TYPICAL[kind[0]], rel=0.03)


@given(kinds, seeds, st.integers(0, 26), st.sampled_from([1, 2]))
def test_a_planted_slip_is_named_on_its_own_line(kind, seed, row, column):
    made = make(*kind, seed=seed)
    miscopy(made, row, column, random.Random(seed))
    result = made.reduce()
    heading = made.top[-1].split(",")[column]
    assert [(f.line, f.column) for f in result.findings] == [(made.line(row), heading)]
    assert result.totals["efficiency"] == approx(TYPICAL[kind[0]], rel=0.04)


@given(seeds, st.sets(st.integers(1, 25), min_size=2, max_size=3))
def test_several_slips_leave_the_totals_whole(seed, rows):
    made, chance = make("grid", "long", seed=seed), random.Random(seed)
    clean = made.reduce().totals
    for row in rows:
        miscopy(made, row, chance.choice([1, 2]), chance)
    result = made.reduce()
    assert {finding.line for finding in result.findings} == {made.line(row) for row in rows}
    for key in ("hours", "water_m3", "input_kwh", "efficiency"):
        assert result.totals[key] == approx(clean[key])


@pytest.mark.parametrize("kind", ["grid", "fuel", "solar", "wind"])
def test_wear_is_measured_and_a_steady_pump_shows_none(kind):
    worn = make(kind, "long", wear=0.2, count=52, noise=0.01).reduce().trend
    assert worn.declining
    assert worn.change_per_year == approx(-0.2 / 0.9, abs=0.02)  # as a share of the year's mean
    assert not make(kind, "long", count=52).reduce().trend.declining

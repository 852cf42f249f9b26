"""Checks on readings, and meters that roll over or are replaced."""

from datetime import datetime

import pytest
from field_sheets import make, reduce_text
from pytest import approx

TIME, ENERGY, WATER, HEAD = range(4)


@pytest.fixture
def made():
    return make("grid", "long")


def shift(made, column, start, change):
    for row in made.rows[start:]:
        row[column] = f"{float(row[column]) + change:.3f}"


def lines(result):
    return [finding.line for finding in result.findings]


def test_a_meter_rolls_over(made):
    clean = made.reduce().totals
    shift(made, WATER, 0, 1e5 - float(made.rows[9][WATER]) - 20)
    shift(made, WATER, 10, -1e5)
    result = made.reduce()
    assert result.totals == approx(clean)
    assert not result.findings
    assert f"rolled over to zero at line {made.line(10)}" in result.warnings[0]


def test_a_new_meter_on_two_rows_loses_nothing(made):
    clean = made.reduce().totals
    made.rows.insert(11, list(made.rows[10]))
    shift(made, WATER, 11, -float(made.rows[10][WATER]))
    result = made.reduce()
    assert result.totals == approx(clean)
    assert not result.findings


@pytest.mark.parametrize("change", [-1500, 50000])
@pytest.mark.parametrize("column", [ENERGY, WATER])
@pytest.mark.parametrize("noted", [True, False])
def test_a_new_meter_loses_one_period(made, change, column, noted):
    clean = made.reduce()
    shift(made, column, 10, change)
    made.top[-1] += ",Note"
    made.rows[10].append("meter replaced" * noted)
    result = made.reduce()
    assert lines(result) == ([] if noted else [made.line(10)])
    for key in ("hours", "water_m3", "input_kwh"):
        assert result.totals[key] == approx(clean.totals[key] - clean.periods[9][key])
    assert any("25 of the 26 periods" in warning for warning in result.warnings)


@pytest.mark.parametrize("row", [0, 1, 12, 25, 26])
def test_a_wrong_year_is_named_on_its_own_line(made, row):
    made.rows[row][TIME] = made.rows[row][TIME].replace("2023", "2022" if row else "2024")
    result = made.reduce()
    assert [(f.line, f.column) for f in result.findings] == [(made.line(row), "Time")]
    assert result.totals["hours"] == approx(168 * 26, rel=0.01)


def test_a_wrong_hour_in_a_short_test(cases):
    text = (cases / "field" / "fuel-short.csv").read_text()
    for wrong in ("08:21:33", "19:21:33", "00:21:33", "09:12:33"):
        result = reduce_text(text.replace("09:21:33", wrong))
        assert lines(result) == [9], wrong
        assert result.totals["hours"] == approx(2985 / 3600)


def test_a_late_reading_is_no_fault(made):
    del made.rows[8:11]
    assert not made.reduce().findings


def test_swapped_rows_are_put_back(made):
    clean = made.reduce().totals
    made.rows[5], made.rows[6] = made.rows[6], made.rows[5]
    result = made.reduce()
    assert result.totals == approx(clean)
    assert lines(result) == [made.line(6)]


def test_newest_first_and_a_row_written_twice(made):
    clean = made.reduce().totals
    made.rows.insert(7, made.rows[7])
    assert made.reduce().totals == approx(clean)
    made.rows.reverse()
    result = made.reduce()
    assert (result.totals, result.findings) == (approx(clean), ())


def test_a_missed_reading_is_bridged(made):
    clean = made.reduce().totals
    made.rows[7][ENERGY] = ""
    result = made.reduce()
    assert result.totals == approx(clean)
    assert [period["efficiency"] for period in result.periods[6:8]] == [None, None]
    assert f"is empty on line {made.line(7)}" in result.warnings[0]


def test_a_head_without_its_decimal_point(made):
    clean = made.reduce().totals
    made.rows[7][HEAD] = "300"
    result = made.reduce()
    assert [(f.line, f.likely) for f in result.findings] == [(made.line(7), 30)]
    assert result.totals == approx(clean)


def test_an_impossible_period_stays_out_of_the_totals(made):
    shift(made, WATER, 12, 3000)
    result = made.reduce()
    assert lines(result) == [made.line(12)]
    assert "physics" in result.findings[0].message
    assert result.totals["efficiency"] == approx(0.32, rel=0.01)


def test_a_bad_week_is_flagged_but_counts(made):
    clean = made.reduce()
    loss = clean.periods[11]["water_m3"] / 2
    shift(made, WATER, 12, -loss)
    result = made.reduce()
    assert lines(result) == [made.line(12)]
    assert result.totals["water_m3"] == approx(clean.totals["water_m3"] - loss)


def test_a_lasting_drop_is_a_change_in_the_pump(made):
    base = float(made.rows[13][WATER])
    for row in made.rows[13:]:
        row[WATER] = f"{base + (float(row[WATER]) - base) * 0.6:.3f}"
    result = made.reduce()
    assert not result.findings
    assert result.trend.declining


def test_weeks_without_pumping_are_no_fault(made):
    for column in (ENERGY, WATER):
        for row in (10, 11):
            shift(
                made, column, row, float(made.rows[row - 1][column]) - float(made.rows[row][column])
            )
    result = made.reduce()
    assert not result.findings
    assert result.totals["efficiency"] == approx(0.32, rel=0.01)


@pytest.mark.parametrize("unit", ["Wh", "MWh"])
def test_a_wrong_unit_gives_no_verdict(made, unit):
    result = reduce_text(made.text.replace("[kWh]", f"[{unit}]"))
    assert lines(result) == [None]
    assert (result.verdict.rating, result.measured) == ("unknown", {})


def test_a_span_takes_whole_periods_and_none_that_rest_on_a_guess(cases):
    text = (cases / "field" / "grid-long-miscopied.csv").read_text()
    march = reduce_text(text, datetime(1987, 2, 28), datetime(1987, 3, 29))
    assert (march.totals["water_m3"], march.findings) == (approx(1733.4 - 1268.8), ())
    cut = reduce_text(text, None, datetime(1987, 2, 1))
    assert cut.totals["input_kwh"] == approx(58.613 - 0.973)


@pytest.mark.parametrize("clock", [("12:50", "1:00", "1:10"), ("23:50", "00:00", "00:10")])
def test_the_clock_passes_noon_and_midnight(clock):
    rows = [f"{time},{at},{10 * at},{'10' * bool(at)}" for at, time in enumerate(clock)]
    top = "Test,short\nTechnology,grid\nTime,Energy meter [kWh],Water meter [m3],Total head [m]\n"
    result = reduce_text(top + "\n".join(rows))
    assert (result.totals["hours"], result.findings) == (approx(1 / 3), ())

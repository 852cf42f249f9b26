"""Mistyped times at the ends of a sheet, where they are still in order."""

from datetime import datetime, timedelta

import pytest
from field_sheets import reduce_text
from pytest import approx

WEEK = timedelta(days=7)


def rows_every(step=WEEK, count=27):
    start = datetime(2023, 1, 3, 8)
    return [[start + at * step, 100 + 30 * at, 500 + 100 * at] for at in range(count)]


def reduced(rows):
    top = "Test,long\nTechnology,grid\nTotal head [m],40\nTime,Energy [kWh],Water meter [m3]\n"
    return reduce_text(top + "".join(f"{t},{energy},{water}\n" for t, energy, water in rows))


@pytest.mark.parametrize(
    ("wrong", "year"),
    [
        ([0], 2022),
        ([26], 2024),
        ([26], 2032),
        ([26], 2022),
        ([0], 2024),
        ([0, 1], 2022),
        ([9], 2024),
    ],
)
def test_a_mistyped_year_is_named_and_put_right(wrong, year):
    rows = rows_every()
    for at in wrong:
        rows[at][0] = rows[at][0].replace(year=year)
    result = reduced(rows)
    assert [finding.line for finding in result.findings] == [5 + at for at in wrong]
    assert "read as 2023-" in result.findings[0].message
    assert result.totals["hours"] == approx(26 * 168)


def test_a_loggers_first_year():
    rows = rows_every(timedelta(hours=1), 97)
    rows[0][0] = rows[0][0].replace(year=2022)
    result = reduced(rows)
    assert ([f.line for f in result.findings], result.totals["hours"]) == ([5], approx(96))


@pytest.mark.parametrize(("at", "days"), [(0, -31), (26, 31)])
def test_a_mistyped_month_at_an_end_is_left_out(at, days):
    rows = rows_every()
    rows[at][0] += timedelta(days=days)
    result = reduced(rows)
    assert [finding.line for finding in result.findings] == [5 + at]
    assert result.totals["hours"] == approx(25 * 168)


@pytest.mark.parametrize("weeks", [5, 53])
def test_a_late_reading_that_the_meters_bear_out_stands(weeks):
    rows = rows_every(count=27 + weeks)
    result = reduced([*rows[:27], rows[-1]])
    assert (result.findings, result.totals["hours"]) == ((), approx((26 + weeks) * 168))


def test_half_a_sheet_in_another_year_is_questioned():
    rows = rows_every()
    for row in rows[13:]:
        row[0] = row[0].replace(year=2024)
    assert [finding.line for finding in reduced(rows).findings] == [18]

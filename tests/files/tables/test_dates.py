from contextlib import suppress
from datetime import date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from waterlift.errors import InputError
from waterlift.files.tables import Column, Row, Table, month_number


def table_of(*columns):
    return Table("t", [Row(line, row) for line, row in enumerate(zip(*columns, strict=True), 2)])


def dates(cells, title="", **options):
    table = table_of(cells)
    return table.dates(table.rows, Column(0, title), **options)


def times(cells):
    table = table_of(cells)
    return table.times(table.rows, 0)


@pytest.mark.parametrize(
    "cell",
    [
        *("2024-08-31", "2024/8/31", "20240831", "31/08/2024", "8/31/2024", "31.08.2024"),
        *("31-Aug-24", "31 AUGUST 2024", "Aug 31, 2024", "Saturday, August 31st 2024"),
        *("31 août 2024", "samedi 31 aout 2024", "31 de agosto de 2024", "31/ago/2024"),
        *("45535", 45535.0, 20240831.0, datetime(2024, 8, 31)),
    ],
)
def test_spellings_of_a_day(cell):
    assert dates([cell]) == [datetime(2024, 8, 31)]


@pytest.mark.parametrize(
    "cell",
    [
        *("2024-08-31 18:00", "2024-08-31T18:00:00", "2024-08-31T18:00:00.000Z", "2024083118"),
        *("8/31/2024 6:00 PM", "31/08/2024 6 p.m.", "31/08/2024 18h00", "31.08.2024 18.00"),
        *("20240831:1800", "24/08/31;18", "45535,75", "2024-08-31 18"),
    ],
)
def test_spellings_of_a_moment(cell):
    assert dates([cell]) == [datetime(2024, 8, 31, 18)]


def test_the_handbooks_stamps_are_year_first():
    assert dates(["85/03/12;08", "85/03/12;24"]) == [
        datetime(1985, 3, 12, 8),
        datetime(1985, 3, 13),
    ]
    assert dates(["05/03/12;08"]) == [datetime(2005, 3, 12, 8)]


def test_one_cell_settles_the_whole_column():
    assert dates(["01/02/2024", None, "13/02/2024"])[:2] == [datetime(2024, 2, 1), None]
    assert dates(["01/02/2024", "02/13/2024"])[0] == datetime(2024, 1, 2)


def test_a_long_run_in_order_settles_it():
    cells = ["10/03/2024", "11/03/2024", "12/03/2024", "01/04/2024", "02/04/2024"]
    assert dates(cells)[0] == dates(cells[::-1])[-1] == datetime(2024, 3, 10)


def test_short_years_run_in_days_and_not_in_years():
    assert dates(["15/03/24", "16/03/24"])[0] == datetime(2024, 3, 15)
    assert dates(["24/03/15", "24/03/16"])[0] == datetime(2024, 3, 15)


def test_the_heading_or_the_caller_settles_it():
    assert dates(["01/02/2024"], "Date (jj/mm/aaaa)") == [datetime(2024, 2, 1)]
    assert dates(["01/02/2024"], "Date [MM/DD/YYYY]") == [datetime(2024, 1, 2)]
    assert dates(["01/02/03"], order="ymd") == [datetime(2001, 2, 3)]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["01/02/2024"], "1 February 2024 or 2 January 2024"),
        ([f"01/{month:02}/2024" for month in range(1, 13)], "line 3.*does not show which"),
        (["05/03/2024", "02/04/2024"], "does not show which"),
        (["05/03/24", "17/11/23"], "does not show which"),
        (["08/07/2003", "09/04/2004"], "does not show which"),
        (["30.09.23", "21.12.23", "13.10.23", "13.05.24", "03.05.23"], "does not show which"),
        ([datetime(9999, 12, 31)], "not a date"),
        (["13/02/2024", "14/02/2024", "02/15/2024"], "line 4.*another order"),
        (["30/02/2024"], "not a date"),
        (["12 Mar 24 08"], "not a date"),
        (["2024-03-01 25:00"], "not a date"),
        ([datetime(2024, 1, 2), "13/02/2024"], "left others as text"),
    ],
)
def test_what_stays_open_is_asked(cells, cause):
    with pytest.raises(InputError, match=cause):
        dates(cells)


def test_days_that_a_spreadsheet_took_for_months_are_put_back():
    cells = [datetime(2024, day, 2) for day in (10, 11, 12)] + ["13/02/2024", "14/02/2024"]
    assert dates(cells) == [datetime(2024, 2, day) for day in range(10, 15)]


def test_zones_are_put_on_the_first_clock():
    table = table_of(["2024-03-31T01:00+01:00", "2024-03-31T03:00+02:00"])
    assert table.utc_offset(table.rows, 0) == 1
    assert table.dates(table.rows, 0) == [datetime(2024, 3, 31, 1), datetime(2024, 3, 31, 2)]


def test_times_from_another_column():
    table = table_of(["2024-03-31"], ["8h30"])
    assert table.dates(table.rows, 0, 1) == [datetime(2024, 3, 31, 8, 30)]


@pytest.mark.parametrize(
    ("cells", "hours"),
    [
        (["8:30", "12:00 AM", "12:15 pm", "24:00", None], [8.5, 0, 12.25, 24, None]),
        (["8", "14"], [8, 14]),
        (["0830", "1415"], [8.5, 14.25]),
        (["8.30", "8.45"], [8.5, 8.75]),
        (["8,25", "8,75"], [8.25, 8.75]),
        ([0.25, 0.5], [6, 12]),
        ([0.5, 1.0], [0.5, 1]),
    ],
)
def test_times(cells, hours):
    assert times(cells) == hours


@pytest.mark.parametrize("cells", [["25:00"], ["875"], [8.3, 8.45], ["8.17", "8.33"], ["soon"]])
def test_unclear_times(cells):
    with pytest.raises(InputError, match="not clearly a time"):
        times(cells)


def test_months():
    names = ["JAN", "févr.", "Marzo", "abr", "5", 6.0, "juil.", "Août", "set", "Outubro"]
    assert [month_number(name) for name in names] == list(range(1, 11))
    assert {month_number(name) for name in ("jui", "13", "1.5", "-1", "Total", None)} == {None}


@given(
    st.dates(date(1990, 1, 1), date(2040, 1, 1)),
    st.lists(st.integers(0, 40), max_size=12),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m/%d/%y", "%y/%m/%d"]),
)
def test_a_log_in_order_is_read_right_or_questioned(start, steps, spelling):
    days = [start + timedelta(sum(steps[:count])) for count in range(len(steps) + 1)]
    with suppress(InputError):
        assert [day.date() for day in dates([f"{day:{spelling}}" for day in days])] == days

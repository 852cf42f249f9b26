"""Gaps, part years and several years."""

from datetime import datetime

import pytest
from weather_samples import (
    MONTHS,
    SUN,
    daily,
    irradiance,
    moments,
    own_daily,
    power_csv,
    power_daily,
    power_hourly,
    read,
)

from waterlift.errors import InputError


@pytest.mark.parametrize("code", [-999, -999.0, -99, 9999, -9999, "", "NA"])
def test_a_short_gap_is_interpolated_and_reported(code):
    june = {9: 4, 10: code, 11: code, 12: 7}
    record = read(power_daily(lambda d: june.get(d.day, 6) if d.month == 6 else daily(d)))
    assert record.values["ghi"][0, 159:163] * 0.024 == pytest.approx([4, 5, 6, 7])
    assert record.filled == 2
    assert record.warnings == ("Gaps in the weather file were filled: sunshine for 2 days.",)


def test_missing_hours_keep_the_shape_of_the_day():
    whole = read(power_hourly(irradiance))
    holed = read(power_hourly(lambda d: -999 if d.day in (10, 11) else irradiance(d)))
    assert holed.values["ghi"] == pytest.approx(whole.values["ghi"])
    assert holed.filled == 12 * 48


def test_999_is_a_real_irradiance():
    assert read(power_hourly(lambda d: 999 * (d.hour == 12))).filled == 0


def test_five_days_of_a_month_are_filled_and_six_are_not():
    def without(days):
        return own_daily(days=[d for d in moments(days=1) if d.month != 8 or d.day > days])

    assert read(without(5)).filled == 5
    with pytest.raises(InputError, match="much of August"):
        read(without(6))


def test_a_part_year_is_refused_naming_the_months():
    with pytest.raises(InputError, match="February and June to December"):
        read(power_daily(lambda d: daily(d) if d.month in (1, 3, 4, 5) else -999))


def test_twelve_months_across_new_year_make_a_year():
    days = moments(2022, 2023, days=1)[195:560]
    record = read(own_daily(days=days))
    assert (record.years, record.filled) == (("2022–23",), 0)
    assert record.irradiation == pytest.approx(SUN)


def test_several_years_stay_apart_and_a_part_year_is_left_out():
    def value(day):
        return -999 if day > datetime(2024, 3, 31) else day.year - 2017

    record = read(power_daily(value, 2020, 2024))
    assert record.years == ("2020", "2021", "2022", "2023")
    assert record.values["ghi"].mean(axis=1) * 0.024 == pytest.approx([3, 4, 5, 6])
    assert "2024, which lacks sunshine for April to December" in record.warnings[0]


def test_a_missing_month_takes_the_mean_of_the_other_years():
    name = "ALLSKY_SFC_SW_DWN"
    rows = [(name, year, *SUN[:11], last) for year, last in ((2021, 4), (2022, 5), (2023, -999))]
    record = read(power_csv({name: "kW-hr/m^2/day"}, [("PARAMETER", "YEAR", *MONTHS), *rows]))
    assert record.values["ghi"][2, 11] * 0.024 == pytest.approx(4.5)
    assert "1 month" in record.warnings[0]


def test_a_second_quantity_with_a_long_gap_is_dropped_and_named():
    rows = [(month, 5, "" if month == 7 else 3) for month in range(1, 13)]
    record = read([("Month", "GHI [kWh/m2/day]", "Wind [m/s]"), *rows])
    assert list(record.values) == ["ghi"]
    assert record.warnings == ("The weather file's wind is not used: it lacks July.",)


def test_rows_may_come_in_any_order_or_twice():
    headings, *rows = own_daily()
    assert read([headings, *rows[::-1], headings, *rows[:40]]).irradiation == pytest.approx(SUN)


def test_the_hour_when_clocks_go_back_may_come_twice():
    rows = [(hour, 20) for hour in moments(hours=1)]
    record = read([("Date", "Temperature [°C]"), *rows, (datetime(2023, 10, 29, 2), 18)])
    assert record.values["temperature"].min() == 19

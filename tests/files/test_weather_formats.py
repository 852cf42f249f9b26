"""The services' formats, with made-up values."""

import json
from datetime import timedelta

import pytest
from weather_samples import (
    DAYS,
    LATITUDE,
    LONGITUDE,
    MONTHS,
    PVLIB_DATA,
    SUN,
    csv,
    daily,
    irradiance,
    moments,
    power_csv,
    power_daily,
    power_hourly,
    power_json,
    pvgis_csv,
    read,
)

from waterlift.climate.build import build_weather
from waterlift.defaults import Book
from waterlift.errors import InputError

AHEAD = LONGITUDE / 15


def assert_is_the_sample(record):
    """The sample's means, at its place, with noon where the sun is highest."""
    assert record.irradiation == pytest.approx(SUN, rel=0.008)
    assert (record.latitude, record.longitude) == (LATITUDE, LONGITUDE)
    if record.step == "hour":
        hours = record.values["ghi"].reshape(-1, 24).mean(axis=0)
        noon = hours @ range(24) / hours.sum()
        assert noon + record.solar_time == pytest.approx(12, abs=0.05)
        assert noon == pytest.approx(11.5, abs=1)
    assert build_weather(Book(), record).warnings == ()


def epw(change=lambda moment, fields: fields, zone=3, comment=""):
    rows = [
        change(
            d,
            [
                d.year,
                d.month,
                d.day,
                d.hour + 1,
                60,
                "?",
                25.5,
                *[0] * 6,
                (sun := irradiance(d, 0.5 + AHEAD - zone)),
                0,
                sun,
                *[0] * 5,
                3.5,
            ],
        )
        for d in moments(hours=1)
    ]
    return (
        f'LOCATION,"Awash, Afar",-,ETH,Made up,0,{LATITUDE},{LONGITUDE},3.0,950\n'
        f"DESIGN CONDITIONS,0\nCOMMENTS 2,{comment}\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n"
    ) + csv(rows)


@pytest.mark.parametrize(
    ("unit", "factor"),
    [("kW-hr/m^2/day", 1), ("MJ/m^2/day", 3.6), ("W/m^2", 1000 / 24), ("W m-2", 1000 / 24)],
)
def test_power_daily_in_each_communitys_unit(unit, factor):
    record = read(power_daily(lambda day: daily(day) * factor, unit=unit))
    assert_is_the_sample(record)
    assert (record.altitude, record.years) == (950.5, ("2023",))


@pytest.mark.parametrize(
    ("unit", "factor", "standard", "zone"),
    [("Wh/m^2", 1, "LST", 3), ("W/m^2", 1, "UTC", 0), ("MJ/hr", 0.0036, "UTC", 0)],
)
def test_power_hourly(unit, factor, standard, zone):
    text = power_hourly(lambda d: factor * irradiance(d, 0.5 + AHEAD - zone), unit, standard)
    assert_is_the_sample(read(text))


def test_power_days_of_the_year_skip_the_leap_day():
    rows = [(2024, n, 9 if n == 60 else daily(d)) for n, d in enumerate(moments(2024, days=1), 1)]
    units = {"ALLSKY_SFC_SW_DWN": "kW-hr/m^2/day"}
    assert read(power_csv(units, [("YEAR", "DOY", *units), *rows])).irradiation == pytest.approx(
        SUN
    )


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("years", [[()], [(2021,), (2022,)]])
def test_power_climatology_and_monthly(years, order):
    rows = [("PARAMETER", *["YEAR"] * len(years[0]), *MONTHS, "ANN")]
    rows += [("ALLSKY_SFC_SW_DWN", *year, *SUN, 5.9) for year in years]
    record = read(power_csv({"ALLSKY_SFC_SW_DWN": "kW-hr/m^2/day"}, [r[::order] for r in rows]))
    assert_is_the_sample(record)
    assert record.years == (("2021", "2022") if years[0] else ("typical",))


@pytest.mark.parametrize(("heights", "kept"), [([2], 2), ([50, 2], 50), ([2, 10, 50], 10)])
def test_power_wind_keeps_its_height(heights, kept):
    units = {f"WS{height}M": "m/s" for height in heights}
    rows = [(name, *[height / 10] * 13) for name, height in zip(units, heights, strict=True)]
    record = read(power_csv(units, [("PARAMETER", *MONTHS, "ANN"), *rows]))
    assert (record.wind_height, record.values["wind_speed"][0, 0]) == (kept, kept / 10)


@pytest.mark.parametrize(
    "values",
    [
        dict(zip([*MONTHS, "ANN"], [*SUN, 5.9], strict=True)),
        {f"2023{month:02}": mean for month, mean in enumerate([*SUN, 5.9], 1)},
        {f"{day:%Y%m%d}": daily(day) for day in moments(days=1)},
    ],
    ids=["climatology", "monthly", "daily"],
)
def test_power_json(values):
    assert_is_the_sample(read(power_json(values)))


def test_power_json_hours_in_utc():
    values = {f"{d:%Y%m%d%H}": irradiance(d, 0.5 + AHEAD) for d in moments(hours=1)}
    assert_is_the_sample(read(power_json(values, "Wh/m^2", "UTC")))


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("-BEGIN HEADER-", "#NAME?").replace("-END HEADER-", "Err:509"),
        lambda text: text.replace(",", ";").replace("25.5", "25,5").replace("\n", ";;\r\n"),
        lambda text: "".join(f'"{line}"\n' for line in text.splitlines()),
        lambda text: text.encode("utf-16"),
        lambda text: text + "Total,2382,5738,2173.5,9307.5\n",
        lambda text: text.replace("DY,ALLSKY_SFC_SW_DWN", "DY,Allsky Sfc Sw Dwn"),
    ],
    ids=["formulas", "semicolons", "one column", "utf-16", "totals", "words"],
)
def test_power_as_spreadsheets_save_it(resave):
    assert_is_the_sample(read(resave(power_daily())))


def test_a_decimal_point_taken_for_a_thousands_mark_is_refused():
    with pytest.raises(InputError, match=r"line 15.*cannot be 5612.*thousands mark"):
        read(power_daily(lambda d: 5612 if (d.month, d.day) == (1, 5) else daily(d)))


def pvgis_hours(parts):
    hours = [hour + timedelta(minutes=10) for hour in moments(hours=1)]
    return [(f"{d:%Y%m%d:%H%M}", *(irradiance(d, AHEAD) * p for p in parts), 25.5) for d in hours]


@pytest.mark.parametrize("parts", [{"G(i)": 1}, {"Gb(i)": 0.6, "Gd(i)": 0.4, "Gr(i)": 0}])
def test_pvgis_hourly_series(parts):
    assert_is_the_sample(read(pvgis_csv(("time", *parts, "T2m"), pvgis_hours(parts.values()))))


def test_pvgis_hourly_series_in_json():
    place = {"latitude": LATITUDE, "longitude": LONGITUDE, "elevation": 950}
    hours = [{"time": time, "G(i)": sun, "T2m": air} for time, sun, air in pvgis_hours([1])]

    def document(mounting):
        inputs = {"location": place, "mounting_system": {mounting: {"slope": {"value": 0}}}}
        return json.dumps({"inputs": inputs, "outputs": {"hourly": hours}})

    assert_is_the_sample(read(document("fixed")))
    with pytest.raises(InputError, match="tracking"):
        read(document("inclined_axis"))


@pytest.mark.parametrize("slope", ["30", "-"])
def test_pvgis_sunshine_on_an_array_is_not_taken_for_level_ground(slope):
    with pytest.raises(InputError, match="slope of 0"):
        read(pvgis_csv(("time", "G(i)", "T2m"), pvgis_hours([1]), slope))


def test_pvgis_monthly_totals():
    rows = [(2023, MONTHS[m].title(), round(SUN[m] * DAYS[m], 2)) for m in range(12)]
    assert_is_the_sample(read(pvgis_csv(("year", "month", "H(h)_m"), rows).replace(",", "\t\t")))


def test_pvgis_stamps_spoilt_by_a_spreadsheet_are_named():
    with pytest.raises(InputError, match="spreadsheet has turned the dates"):
        read(pvgis_csv(("time(UTC)", "G(h)"), [("60549:00:00", 0), ("60550:40:00", 0)]))


@pytest.mark.parametrize(("zone", "start", "minutes"), [(3, 30, 60), (0, 0, 30)])
def test_nsrdb(zone, start, minutes):
    stamps = [stamp + timedelta(minutes=start) for stamp in moments(minutes=minutes)]
    record = read(
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,"
        f"Local Time Zone,GHI Units\nNSRDB,1,-,-,-,{LATITUDE},{LONGITUDE},{zone},950,3,w/m2\n"
        "Year,Month,Day,Hour,Minute,Clearsky GHI,GHI,Temperature,Wind Speed\n"
        + csv([(*d.timetuple()[:5], 1000, irradiance(d, AHEAD - zone), 25.5, 2) for d in stamps])
    )
    assert_is_the_sample(record)
    assert (record.altitude, record.wind_height) == (950, 2)


@pytest.mark.parametrize(
    "resave", [str, lambda text: text.replace(",", ";").replace(".", ",")], ids=["plain", "french"]
)
def test_epw(resave):
    assert_is_the_sample(read(resave(epw())))


def test_pvgis_epw_is_in_utc_whatever_zone_it_declares():
    assert_is_the_sample(read(epw(zone=0, comment="Irradiance Time Offset (h):-0.5")))


def test_epw_missing_codes_are_filled():
    def lose(moment, fields):
        if (moment.month, moment.day) == (3, 10):
            fields[6], fields[13], fields[14], fields[15], fields[21] = 99.9, 9999, 9999, 9999, 999
        return fields

    record = read(epw(lose))
    assert record.filled == 24
    assert record.irradiation == pytest.approx(read(epw()).irradiation)
    assert (record.values["temperature"].max(), record.values["wind_speed"].max()) == (25.5, 3.5)


def test_tmy3_with_semicolons_and_decimal_commas():
    text = (PVLIB_DATA / "723170TYA.CSV").read_text()
    resaved = read(text.replace(",", ";").replace(".", ","))
    assert resaved.latitude == 36.1
    assert (resaved.values["wind_speed"] == read(text).values["wind_speed"]).all()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: epw()[:-30], "cut short"),
        (lambda: epw().partition("2023")[0], "no values"),
        (lambda: epw().replace("25.5", "warm", 1), 'line 5: "warm" is not a number'),
        (lambda: epw().replace(f",{LATITUDE},", ",95,", 1), "latitude, 95"),
        (lambda: epw().replace("2023,1,1,1,", "2023,1,41,1,"), "damaged"),
        (lambda: power_json({"JAN": 5})[:-20], "cut short"),
        (lambda: '{"messages": ["Please provide a correct start date."]}', "error reply"),
        (lambda: '{"a": 1}', "not laid out"),
        (lambda: '{"a":' * 100_000, "damaged"),
        (lambda: "<!DOCTYPE html><html></html>", "web page"),
        (lambda: "Head [m],Flow [L/min]\n10,40\n", "No sunshine, wind or temperature"),
    ],
)
def test_a_damaged_or_wrong_file_is_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read(content())
    assert refusal.value.file == "weather.csv"

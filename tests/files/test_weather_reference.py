"""Real files, against the figures that were worked out for them independently."""

import numpy as np
import pytest
from pvlib import iotools
from weather_samples import DAYS, PVLIB_DATA, read

from waterlift.climate.build import build_weather
from waterlift.climate.plane import plane_irradiance
from waterlift.climate.plausible import apparent_solar_time
from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.files.weather import read_weather

MEANS = {
    "nairobi.epw": "6.22 6.47 5.98 4.76 4.49 4.37 3.95 3.74 5.20 5.47 4.95 5.70",
    "tunis.epw": "2.29 3.15 4.34 5.27 6.52 7.09 7.53 6.56 4.93 3.45 2.54 2.05",
    "power-daily-kimberley.csv": "7.86 6.79 6.06 5.37 3.67 3.86 3.81 4.94 6.04 6.95 7.67 7.15",
    "power-hourly-malta.csv": "2.80 3.67 4.44 6.27 7.05 8.01 7.86 6.86 5.74 4.17 2.99 2.35",
    "power-monthly-kalimantan.csv": "4.58 5.10 5.21 5.19 4.86 4.44 4.58 4.89 5.00 4.91 4.81 4.55",
}
PVGIS = ["pvgis-tmy.csv", "pvgis-tmy.epw", "pvgis-tmy.json"]


@pytest.fixture(scope="module")
def record(reference):
    return lambda name: read_weather(reference / "weather" / name)


def on_plane(record, tilt, azimuth):
    weather = build_weather(Book(), record)
    return plane_irradiance(weather, tilt, azimuth, sky="isotropic").total.sum() / 1000


@pytest.mark.parametrize("name", MEANS)
def test_monthly_means(record, name):
    expected = [float(mean) for mean in MEANS[name].split()]
    assert record(name).irradiation == pytest.approx(expected, abs=0.0051)


@pytest.mark.parametrize(("name", "total"), [("lima.epw", 1564), *((n, 1436) for n in PVGIS)])
def test_yearly_totals(record, name, total):
    assert record(name).irradiation @ DAYS == pytest.approx(total, abs=0.5)


@pytest.mark.parametrize(
    ("name", "tilt", "azimuth", "expected"),
    [("nairobi.epw", 10, 0, 1829), ("tunis.epw", 35, 180, 1782)],
)
def test_plane_irradiation_agrees_with_pvpumpingsystem(record, name, tilt, azimuth, expected):
    assert on_plane(record(name), tilt, azimuth) == pytest.approx(expected, rel=0.015)


def test_an_east_facing_array_gets_the_same_from_every_pvgis_format(record):
    totals = [on_plane(record(name), 45, 90) for name in PVGIS]
    assert totals == pytest.approx([totals[0]] * 3, rel=0.0005)


@pytest.mark.parametrize("name", ["nairobi.epw", "lima.epw", "power-hourly-malta.csv", *PVGIS])
def test_each_formats_clock_agrees_with_its_sunshine(record, name):
    found = record(name)
    assert found.solar_time == pytest.approx(apparent_solar_time(found.values["ghi"]), abs=0.05)


def test_a_year_of_missing_values_is_left_out(record):
    malta = record("power-hourly-malta.csv")
    assert malta.years == ("2025",)
    assert "2026" in malta.warnings[0]


def test_a_file_with_no_sunshine_serves_wind_and_tells_solar_why_not(record):
    campeche = record("power-daily-no-sun.csv")
    weather = build_weather(Book(), campeche)
    assert (len(campeche.years), weather.wind_height) == (12, 2)
    assert weather.wind_speed[:24].mean() == pytest.approx(2.73)
    assert weather.wind_speed[-24:].mean() == pytest.approx(2.47)  # day 366 of 2024
    with pytest.raises(InputError, match="ALLSKY_SFC_SW_DWN"):
        plane_irradiance(weather, 20, 180)


def test_megajoules_with_no_unit_are_not_taken_for_kilowatt_hours(reference):
    text = (reference / "weather/power-climatology-no-header.csv").read_text()
    with pytest.raises(InputError, match="has no unit"):
        read(text)
    mended = read(text.replace("ALLSKY_SFC_SW_DWN", "ALLSKY_SFC_SW_DWN [MJ/m2/day]"))
    assert mended.irradiation[0] == pytest.approx(8.68 / 3.6)


@pytest.mark.parametrize("name", ["703165TY.csv", "723170TYA.CSV"])
def test_tmy3_keeps_its_rows_in_order(name):
    rows, about = iotools.read_tmy3(PVLIB_DATA / name, map_variables=True)
    found = read_weather(PVLIB_DATA / name)
    assert np.array_equal(found.values["temperature"][0], rows["temp_air"])
    assert (found.latitude, found.years, found.warnings) == (about["latitude"], ("typical",), ())
    assert found.solar_time == pytest.approx(apparent_solar_time(found.values["ghi"]), abs=0.05)


def test_tmy2_counts_in_tenths_and_may_name_a_town_in_two_words():
    found = read((PVLIB_DATA / "12839.tm2").read_text().replace("MIAMI      ", "MIAMI BEACH"))
    assert (found.latitude, found.longitude) == pytest.approx((25 + 48 / 60, -80 - 16 / 60))
    assert (found.values["temperature"][0, 0], found.values["wind_speed"][0, 0]) == (20.0, 6.7)
    assert found.solar_time == pytest.approx(apparent_solar_time(found.values["ghi"]), abs=0.05)

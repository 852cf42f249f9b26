import numpy as np
import pandas as pd
import pvlib
import pytest
from fluids.atmosphere import ATMOSPHERE_1976
from weather_samples import PVLIB_DATA, SUN

from waterlift.climate.air import air_density, wind_at
from waterlift.climate.build import build_weather
from waterlift.climate.plane import Plane, array_yield, cell_temperature, plane_irradiance
from waterlift.climate.sun import sun_path
from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.files.weather import read_weather

HOURS = pd.date_range("2022-01-01 00:30", periods=8760, freq="h", tz="UTC")


@pytest.fixture(scope="module")
def greensboro():
    return build_weather(Book(), read_weather(PVLIB_DATA / "723170TYA.CSV"))


@pytest.mark.parametrize("latitude", [-35, 0, 50, 78])
def test_the_sun_is_where_nrels_algorithm_puts_it(latitude):
    exact, ours = pvlib.solarposition.spa_python(HOURS, latitude, 0), sun_path(latitude)
    cosine = pvlib.irradiance.aoi_projection(
        ours.zenith, ours.azimuth, exact["zenith"].to_numpy(), exact["azimuth"].to_numpy()
    )
    assert np.degrees(np.arccos(cosine)).max() < 0.4


@pytest.mark.parametrize("sky", ["isotropic", "haydavies", "perez"])
@pytest.mark.parametrize("azimuth", [90, 180, 270])
def test_the_plane_agrees_with_pvlibs_own_chain(greensboro, sky, azimuth):
    times = HOURS + pd.Timedelta(hours=5)
    sun = pvlib.solarposition.spa_python(times, 36.1, -79.95)
    expected = pvlib.irradiance.get_total_irradiance(
        35,
        azimuth,
        sun["apparent_zenith"],
        sun["azimuth"],
        *(pd.Series(part, times) for part in (greensboro.dni, greensboro.ghi, greensboro.dhi)),
        dni_extra=pvlib.irradiance.get_extra_radiation(times),
        albedo=0.2,
        model=sky,
    )["poa_global"].sum()
    plane = plane_irradiance(greensboro, 35, azimuth, sky=sky)
    assert plane.total.sum() == pytest.approx(expected, rel=0.005)
    assert 0.93 < plane.effective.sum() / plane.total.sum() < 0.98


def test_tracking_gains_more_with_each_axis(greensboro):
    fixed, single, dual = (
        plane_irradiance(greensboro, 30, 180, tracking=tracking).total.sum()
        for tracking in ("fixed", "single_axis", "dual_axis")
    )
    assert 1.15 * fixed < single < dual < 1.45 * fixed


def test_a_southern_array_does_best_facing_north():
    weather = build_weather(Book(), latitude=-28, irradiation=[5.5])
    north, level, south = (
        plane_irradiance(weather, tilt, azimuth).total.sum()
        for tilt, azimuth in ((28, 0), (0, 0), (28, 180))
    )
    assert north > level > south
    assert level == pytest.approx(5.5 * 365_000, rel=0.002)


def test_cell_temperature_and_yield_by_hand():
    book = Book()
    weather = build_weather(book, latitude=13, irradiation=SUN)
    plane = Plane(np.full(8760, 1000.0), np.full(8760, 950.0))
    rise = 1000 * np.exp(-3.56 - 0.075 * 2) + 3
    assert cell_temperature(weather, plane, book) == pytest.approx(weather.temperature + rise)
    assert array_yield(plane, np.full(8760, 50.0), -0.004) == pytest.approx(0.95 * 0.9)


@pytest.mark.parametrize("altitude", [0, 1600, 4000])
def test_air_density_agrees_with_fluids(altitude):
    standard = ATMOSPHERE_1976(altitude)
    assert air_density(altitude, standard.T - 273.15) == pytest.approx(standard.rho, rel=1e-3)


def test_wind_rises_with_height():
    book = Book({"climate.wind_shear": 0.5})
    weather = build_weather(book, wind_speed=[3], wind_height=2)
    assert wind_at(weather, 8, book).mean() == pytest.approx(6)
    with pytest.raises(InputError, match=r"site\.wind_speed"):
        wind_at(build_weather(book), 8, book)

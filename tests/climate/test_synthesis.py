import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from weather_samples import DAYS, PVLIB_DATA, SUN, daily, power_daily, read

from waterlift.climate.build import build_weather
from waterlift.climate.plane import plane_irradiance
from waterlift.climate.record import KWH_PER_DAY, by_month, spread
from waterlift.climate.sun import sun_path
from waterlift.climate.sunshine import daily_clearness
from waterlift.climate.weather import monthly_means
from waterlift.defaults import Book
from waterlift.files.weather import read_weather


def twelve(low, high):
    return st.lists(st.floats(low, high), min_size=12, max_size=12)


def days_of(hours):
    return hours.reshape(-1, 24).mean(axis=1)


@given(st.floats(-90, 90), twelve(0, 0.8), twelve(-30, 40), twelve(0, 12), st.integers(0, 99))
def test_every_mean_is_kept_anywhere_on_earth(latitude, clearness, air, wind, seed):
    sun = sun_path(latitude)
    means = by_month(sun.top) * KWH_PER_DAY * clearness
    weather = build_weather(
        Book(), latitude=latitude, irradiation=means, temperature=air, wind_speed=wind, seed=seed
    )
    assert weather.irradiation == pytest.approx(means, abs=1e-9)
    assert monthly_means(weather.temperature) == pytest.approx(air, abs=1e-9)
    assert monthly_means(weather.wind_speed) == pytest.approx(wind, abs=1e-9)
    assert ((weather.ghi >= 0) & (weather.ghi <= sun.top)).all()
    assert weather.dni * sun.height + weather.dhi == pytest.approx(weather.ghi, abs=1e-6)


@pytest.mark.parametrize("sky", ["isotropic", "haydavies", "perez"])
@pytest.mark.parametrize("tracking", ["fixed", "single_axis", "dual_axis"])
def test_a_polar_night_gives_nothing_and_breaks_nothing(sky, tracking):
    means = [0, 0.02, 0.6, 2.6, 4.8, 5.4, 4.3, 2.5, 1.0, 0.1, 0, 0]
    weather = build_weather(Book(), latitude=78, irradiation=means)
    plane = plane_irradiance(weather, 60, 180, sky=sky, tracking=tracking)
    months = monthly_means(plane.effective)
    assert (months[0], months[11], weather.warnings) == (0, 0, ())
    assert months[5] > 150
    assert 0 <= plane.effective.min() <= plane.total.max() < 1400


def test_a_seed_fixes_the_year():
    first, again, other = (
        build_weather(Book(), latitude=13, irradiation=SUN, seed=seed).ghi for seed in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_each_distribution_of_days_has_its_published_shape():
    shares = np.concatenate([(np.arange(days) + 0.5) / days for days in DAYS])
    # With its mean midway between its bounds, Saunier's density is 6x(1 − x).
    mean = (0.05 + 0.362) / (2 - 0.597)
    x = (daily_clearness(np.full(12, mean), shares, 1) - 0.05) / (2 * (mean - 0.05))
    assert 3 * x**2 - 2 * x**3 == pytest.approx(shares, abs=1e-3)
    # Bendt's is exponential, so its logarithm is a straight line.
    days = daily_clearness(np.full(12, 0.5), shares, 0)[:31]
    density = np.log(np.diff(shares[:31]) / np.diff(days))
    assert np.corrcoef(days[1:] + days[:-1], density)[0, 1] > 0.999
    assert days.mean() == pytest.approx(0.5, abs=1e-3)


@pytest.mark.parametrize("name", ["723170TYA.CSV", "12839.tm2"], ids=["temperate", "subtropical"])
def test_days_vary_no_less_than_measured_ones_and_come_in_runs(name):
    record = read_weather(PVLIB_DATA / name)
    made = build_weather(Book(), latitude=record.latitude, irradiation=record.irradiation)
    usual = spread(record.monthly("ghi"), "day")
    real, ours = days_of(record.values["ghi"]) / usual, days_of(made.ghi) / usual
    assert real.std() < ours.std() < 1.3 * real.std()
    assert (ours < 0.5).sum() >= (real < 0.5).sum()
    assert 0.15 < np.corrcoef(ours[1:], ours[:-1])[0, 1] < 0.4


def test_wind_has_the_energy_of_a_rayleigh_distribution_and_calm_days():
    speeds = build_weather(Book(), wind_speed=[4] * 12).wind_speed
    assert (speeds**3).mean() / 4**3 == pytest.approx(6 / math.pi, rel=0.01)
    assert (days_of(speeds) < 2).sum() > 10


def test_a_files_days_are_kept_day_by_day():
    record = read(power_daily(lambda day: daily(day) * (0.2 if day.day == 7 else 1), 2022, 2023))
    weather = build_weather(Book(), record)
    assert days_of(weather.ghi) == pytest.approx(record.values["ghi"].ravel())
    assert days_of(weather.temperature) == pytest.approx(25.5)
    assert 13 <= weather.temperature[:24].argmax() <= 15


def test_one_mean_follows_the_seasons_of_its_hemisphere_with_a_warning():
    weather = build_weather(Book(), latitude=-30, irradiation=[5])
    assert weather.ghi.mean() * KWH_PER_DAY == pytest.approx(5)
    assert (weather.irradiation.argmin(), weather.irradiation.argmax()) == (5, 11)
    assert "cloudy season" in weather.warnings[0]


def test_stated_means_rescale_a_files_hours():
    record = read_weather(PVLIB_DATA / "723170TYA.CSV")
    weather = build_weather(Book(), record, irradiation=0.9 * record.irradiation, temperature=[20])
    assert weather.ghi == pytest.approx(0.9 * record.values["ghi"][0])
    assert weather.dni == pytest.approx(0.9 * record.values["dni"][0])
    assert weather.temperature.mean() == pytest.approx(20)

from dataclasses import replace

import numpy as np
import pytest
from weather_samples import PVLIB_DATA, SUN, daily, power_daily, read

from waterlift.climate.build import build_weather
from waterlift.climate.plane import plane_irradiance
from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.files.weather import read_weather


@pytest.fixture(scope="module")
def greensboro():
    return read_weather(PVLIB_DATA / "723170TYA.CSV")


def warnings(record=None, **site):
    return " ".join(build_weather(Book(), record, **site).warnings)


def test_a_sound_file_near_the_site_has_no_warning(greensboro):
    assert warnings(greensboro, latitude=36.5, longitude=-80) == ""


def test_a_far_file_is_questioned(greensboro):
    # Two degrees of a great circle are 222 km.
    assert "222 km from the site" in warnings(greensboro, latitude=38.1, longitude=-79.95)
    assert "signs" in warnings(greensboro, latitude=36.1, longitude=79.95)


@pytest.mark.parametrize(("hours", "fault"), [(1, "1.0 h too late"), (-5, "5.0 h too early")])
def test_sunshine_out_of_step_with_the_sun_is_questioned(greensboro, hours, fault):
    shifted = {key: np.roll(values, hours) for key, values in greensboro.values.items()}
    assert fault in warnings(replace(greensboro, values=shifted))


@pytest.mark.parametrize("factor", [0, 0.5, 2])
def test_beam_that_does_not_fit_the_global_is_not_used(greensboro, factor):
    values = {**greensboro.values, "dni": factor * greensboro.values["dni"]}
    weather = build_weather(Book(), replace(greensboro, values=values))
    assert "do not add up" in weather.warnings[0]
    assert plane_irradiance(weather, 0, 0).total.sum() == pytest.approx(
        weather.ghi.sum(), rel=0.002
    )


def test_zeros_for_missing_days_are_questioned():
    record = read(power_daily(lambda d: 0 if d.month == 4 and d.day < 4 else daily(d)))
    assert "3 days, first in April" in warnings(record)


def test_unlikely_means_are_questioned():
    assert "cloudless" in warnings(latitude=13, irradiation=[7.5] * 12)
    assert "dullest" in warnings(latitude=13, irradiation=[mean / 3.6 for mean in SUN])


def test_a_latitude_of_the_wrong_sign_is_refused(greensboro):
    with pytest.raises(InputError, match=r"site\.irradiation.*June.*sign of the latitude"):
        warnings(latitude=-36.1, irradiation=greensboro.irradiation)


@pytest.mark.parametrize("means", [[5] * 11, [-1], [float("nan")]])
def test_means_are_one_or_twelve_numbers(means):
    with pytest.raises(InputError, match=r"site\.irradiation"):
        warnings(latitude=0, irradiation=means)

import subprocess
import sys
from importlib.resources import files

import pytest
from weather_samples import SUN, power_daily

EXAMPLE = files("waterlift") / "examples/weather.csv"


def test_json_has_the_place_and_the_means(run):
    result = run("weather", EXAMPLE, "--json").json
    assert (result["latitude"], result["longitude"], result["warnings"]) == (13.5, 2.1, [])
    assert result["irradiation_kwh_m2_day"] == pytest.approx(SUN)
    assert (result["temperature_c"][0], result["wind_speed_m_s"][0]) == (24, 4.2)


def test_the_dullest_year_stands_beside_the_mean(run, tmp_path):
    file = tmp_path / "power.csv"
    file.write_text(power_daily(lambda day: 4 if day.year == 2022 else 5.5, 2021, 2023))
    words = " ".join(run("weather", file).out.split())
    assert "1,825 kWh/m² a year" in words
    assert "2022, had 1,460 kWh/m²" in words


def test_a_file_with_no_sunshine_says_so(run, tmp_path):
    file = tmp_path / "power.csv"
    file.write_text(power_daily().replace("ALLSKY", "CLRSKY"))
    result = run("weather", file, "--json").json
    assert result["irradiation_kwh_m2_day"] is None
    assert "no irradiation" in result["warnings"][0]
    assert "Temperature" in run("weather", file).out


def test_a_missing_file_is_one_message(run, tmp_path):
    result = run("weather", tmp_path / "none.epw")
    assert (result.status, result.out) == (2, "")
    assert "none.epw: There is no such file" in result.err


def test_a_table_is_read_without_pvlib_or_pandas():
    code = (
        "import sys, waterlift.climate.build, waterlift.climate.plane;"
        "from waterlift.files.weather import read_weather; read_weather(sys.argv[1]);"
        "print(*{'pvlib', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code, str(EXAMPLE)]).strip() == b""

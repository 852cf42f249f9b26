"""Whatever is done to a weather file, it gives a sound record or one of our own errors."""

import json
import random
import re
from importlib.resources import files

import numpy as np
import pytest
from weather_samples import (
    MONTHS,
    PVLIB_DATA,
    SUN,
    csv,
    irradiance,
    moments,
    own_daily,
    power_csv,
    power_daily,
    power_json,
    pvgis_csv,
    read,
)

from waterlift.climate.summary import summarise
from waterlift.defaults import Book
from waterlift.errors import InputError

ROUNDS = 120
TOKENS = [
    *("", " ", "0", "-1", "-999", "9999", "13", "32", "25:00", "1e308", "1e999", "9" * 400),
    *("nan", "inf", "null", "true", "[]", "{}", '"', ",", ";", "\t", "\n", ".", ":", "(", "]"),
    *("é", "²", "٣", "9**9**9", "=1/0", "May", "Year", "Day", "Hour", "Minute", "Date", "UTC"),
]
HOURS = moments(hours=1)[:30]
SAMPLES = {
    "months": (files("waterlift") / "examples/weather.csv").read_text(encoding="utf-8"),
    "days": csv(own_daily()),
    "hours": csv(
        [("Date", "Time", "GHI [W/m2]"), *((d.date(), d.time(), irradiance(d)) for d in HOURS)]
    ),
    "power daily": power_daily(),
    "power monthly": power_csv(
        {"ALLSKY_SFC_SW_DWN": "kW-hr/m^2/day", "WS2M": "m/s"},
        [("PARAMETER", "YEAR", *MONTHS), ("ALLSKY_SFC_SW_DWN", 2023, *SUN), ("WS2M", 2023, *SUN)],
    ),
    "power json": power_json({f"2023{month:02}": sun for month, sun in enumerate(SUN, 1)}),
    "pvgis csv": pvgis_csv(("time", "G(i)"), [(f"{d:%Y%m%d:%H}10", irradiance(d)) for d in HOURS]),
    "pvgis json": json.dumps(
        {
            "inputs": {"location": {"latitude": 9, "longitude": 40, "elevation": 950}},
            "outputs": {
                "monthly": [{"year": 2023, "month": m + 1, "H(h)_m": 170} for m in range(12)]
            },
        }
    ),
    "nsrdb": "Source,Location ID,Latitude,Longitude,Time Zone\nNSRDB,1,9,40,3\n"
    "Year,Month,Day,Hour,Minute,GHI\n" + csv([(*d.timetuple()[:5], irradiance(d)) for d in HOURS]),
    "epw": "LOCATION,A,-,B,C,0,9,40,3,950\nDATA PERIODS,1\n"
    + csv([(2023, 1, 1, hour, *[0] * 31) for hour in range(1, 9)]),
    "tmy2": "\n".join((PVLIB_DATA / "12839.tm2").read_text().split("\n", 6)[:6]),
    "tmy3": "\n".join((PVLIB_DATA / "703165TY.csv").read_text().split("\n", 6)[:6]),
}


def mutated(text, chance):
    for _ in range(chance.randint(1, 3)):
        pieces = re.findall(r"[\w.]+|.", text, re.S) or [""]
        at = chance.randrange(min(len(pieces), chance.choice([30, 200, 100_000])))
        end = at + chance.choice([1, 1, 1, 0, 5, 40, 100_000])
        new = chance.choice([[chance.choice(TOKENS)], [chance.choice(pieces)], pieces[at:end] * 2])
        text = "".join([*pieces[:at], *new, *pieces[end:]])
    return text


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", SAMPLES)
def test_only_our_own_errors_escape(name):
    chance = random.Random(name)
    for _ in range(ROUNDS):
        try:
            summary = summarise(read(mutated(SAMPLES[name], chance)), Book())
        except InputError as error:
            assert error.file == "weather.csv"
            assert error.remedy
        else:
            assert all(np.isfinite(values).all() for values in summary.record.values.values())

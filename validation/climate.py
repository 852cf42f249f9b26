"""Weather against independent figures, and synthesised years against measured ones."""

from __future__ import annotations

import json
import re
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib

import waterlift
from validation.check import Check
from waterlift.climate.build import build_weather
from waterlift.climate.plane import plane_irradiance
from waterlift.climate.record import WeatherRecord
from waterlift.climate.sun import sun_path
from waterlift.defaults import Book
from waterlift.files.weather import read_weather

SCHEME = Path(__file__).parents[1] / "tests/cases/sites/nairobi.toml"
PVLIB_DATA = Path(pvlib.__file__).parent / "data"
SITES = {
    "Nairobi": "nairobi.epw",
    "Lima": "lima.epw",
    "Miami": PVLIB_DATA / "12839.tm2",
    "Malta": "power-hourly-malta.csv",
    "Greensboro": PVLIB_DATA / "723170TYA.CSV",
    "Tunis": "tunis.epw",
    "Piedmont (PVGIS)": "pvgis-tmy.csv",
    "Sand Point, Alaska": PVLIB_DATA / "703165TY.csv",
}
# A scheme that meets nearly all of its demand is the harder test: it fails only in dull spells.
AMPLE = {'"641.2 W"': '"1200 W"', '"10 m3"': '"20 m3"'}
WINDPUMP = """
[site]
{site}
[demand]
daily = "15 m3"
[source]
static_level = "15 m"
[delivery]
height = "5 m"
tank = "30 m3"
[[options]]
name = "Wind"
technology = "wind"
rotor = {{ diameter = "4 m", design_speed = "4 m/s" }}
"""
WINDY = 3.0  # m/s over the year; in less, that windpump hardly turns


def checks(reference: Path) -> list[Check]:
    found = [_sun_position(), _pvgis_formats(reference)]
    ample, wind = {}, {}
    for name, file in SITES.items():
        path = (reference / "weather" / file).resolve()
        record = read_weather(path)
        sites = f"weather = {json.dumps(str(path))}", _means(record)
        real, made = (_simulate(reference, record, site, {}) for site in sites)
        model, against = f"A year from twelve means, {name}", "The weather file's own hours"
        found += [
            Check(
                f"{model}: pumpable water",
                against,
                100 * (made.pumpable_m3 / real.pumpable_m3 - 1),
                3,
                detail=f"{made.pumpable_m3:,.0f} m³ against {real.pumpable_m3:,.0f} m³",
            ),
            Check(
                f"{model}: demand met",
                against,
                made.demand_met - real.demand_met,
                0.02,
                unit="",
                detail=f"{made.demand_met:.3f} against {real.demand_met:.3f}",
            ),
        ]
        real, made = (_simulate(reference, record, site, AMPLE) for site in sites)
        ample[name] = made.demand_met - real.demand_met
        if record.values["wind_speed"].mean() >= WINDY:
            real, made = (_run(WINDPUMP.format(site=site)) for site in sites)
            wind[name] = 100 * (made.pumpable_m3 / real.pumpable_m3 - 1)
    worst = Check(
        "A year from twelve means, with 1,200 Wp and a 20 m³ tank: demand met, worst site",
        "The weather files' own hours",
        max(ample.values(), key=abs),
        0.02,
        unit="",
        detail="; ".join(f"{name} {error:+.3f}" for name, error in ample.items()),
    )
    windpump = Check(
        "A year from twelve means, with a 4 m windpump: pumpable water, worst site",
        "The weather files' own hours",
        max(wind.values(), key=abs),
        3,
        detail="; ".join(f"{name} {error:+.0f} %" for name, error in wind.items()),
    )
    return [*found, worst, windpump]


def _means(record: WeatherRecord) -> str:
    """The keys of a site that is known by its place and its monthly means."""
    return "\n".join(
        [
            f"latitude = {record.latitude}",
            f"longitude = {record.longitude}",
            f'altitude = "{record.altitude} m"',
            f"irradiation = {[f'{mean:.4f} kWh/m2/day' for mean in record.irradiation]}",
            f"temperature = {[f'{mean:.2f} degC' for mean in record.monthly('temperature')]}",
            f"wind_speed = {[f'{mean:.2f} m/s' for mean in record.monthly('wind_speed')]}",
        ]
    )


def _simulate(reference: Path, record: WeatherRecord, site: str, changes: dict[str, str]):
    """The Nairobi scheme at another site, facing the equator at the latitude's tilt."""
    text = re.sub(r"weather = .*", lambda _: site, SCHEME.read_text(encoding="utf-8"))
    changes = changes | {
        "../../data": reference.resolve().as_posix(),
        "tilt = 10": f"tilt = {max(round(abs(record.latitude)), 10)}",
        "azimuth = 0": f"azimuth = {180 if record.latitude > 0 else 0}",
    }
    for old, new in changes.items():
        assert old in text, old
        text = text.replace(old, new)
    return _run(text)


def _run(text: str):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "site.toml")
        path.write_text(text, encoding="utf-8")
        return waterlift.simulate(waterlift.load(path))


def _sun_position() -> Check:
    hours = pd.date_range("2022-01-01 00:30", periods=8760, freq="h", tz="UTC")
    exact, ours = pvlib.solarposition.spa_python(hours, 15, 0), sun_path(15.0)
    apart = pvlib.irradiance.aoi(ours.zenith, ours.azimuth, exact["zenith"], exact["azimuth"])
    return Check(
        "The sun's position",
        "NREL's solar position algorithm, in pvlib",
        float(np.max(apart)),
        0.5,
        unit="°",
        detail="The largest error in the hours of 2022, at 15° N",
    )


def _pvgis_formats(reference: Path) -> Check:
    totals = []
    for kind in ("csv", "epw", "json"):
        weather = build_weather(Book(), read_weather(reference / f"weather/pvgis-tmy.{kind}"))
        totals.append(plane_irradiance(weather, 45, 90).total.sum() / 1000)
    return Check(
        "Irradiation on an east-facing array",
        "One PVGIS year as CSV, EPW and JSON, whose clocks differ",
        100 * (max(totals) / min(totals) - 1),
        0.5,
        detail=", ".join(f"{total:,.1f}" for total in totals) + " kWh/m²",
    )

"""Made-up weather, written in the layouts that the services and people use."""

import json
import math
from datetime import datetime, timedelta
from importlib.util import find_spec
from pathlib import Path

from waterlift.files.weather.recognise import load

PVLIB_DATA = Path(find_spec("pvlib").origin).parent / "data"
SUN = [5.6, 6.2, 6.5, 6.6, 6.5, 6.2, 5.7, 5.3, 5.7, 6.0, 5.8, 5.4]
"""kWh/m² a day, January first."""
DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"]
LATITUDE, LONGITUDE = 9.0, 40.0


def read(content):
    """The record in a text, in bytes, or in rows of cells."""
    if isinstance(content, list):
        content = csv(content)
    return load(content.encode() if isinstance(content, str) else content, "weather.csv")


def csv(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def moments(first=2023, last=None, **step):
    start, end = datetime(first, 1, 1), datetime((last or first) + 1, 1, 1)
    step = timedelta(**step)
    return [start + index * step for index in range((end - start) // step)]


def daily(moment):
    """kWh/m² on a day."""
    return SUN[moment.month - 1]


def irradiance(moment, ahead=0.0):
    """W/m² at a moment whose solar time is `ahead` hours later: half a sine from 6 to 18 h."""
    hour = (moment.hour + moment.minute / 60 + ahead) % 24
    return round(max(math.sin(math.pi * (hour - 6) / 12), 0) * daily(moment) * math.pi / 0.024, 2)


def power_csv(units, rows, standard="LST"):
    return (
        "-BEGIN HEADER-\nNASA/POWER Source Native Resolution Data \n"
        f"Dates (month/day/year): 01/01/2023 through 12/31/2023 in {standard}\n"
        f"Location: Latitude  {LATITUDE}   Longitude {LONGITUDE} \n"
        "Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 950.5 meters\n"
        "Parameter(s): \n"
        + "".join(
            f"{name}     Its long name (in words) ({unit}) \n" for name, unit in units.items()
        )
        + "-END HEADER-\n"
        + csv(rows)
    )


def power_daily(value=daily, first=2023, last=None, unit="kW-hr/m^2/day"):
    rows = [(d.year, d.month, d.day, value(d), 25.5) for d in moments(first, last, days=1)]
    return power_csv(
        {"ALLSKY_SFC_SW_DWN": unit, "T2M": "C"},
        [("YEAR", "MO", "DY", "ALLSKY_SFC_SW_DWN", "T2M"), *rows],
    )


def power_hourly(value, unit="Wh/m^2", standard="LST"):
    rows = [(d.year, d.month, d.day, d.hour, value(d)) for d in moments(hours=1)]
    headings = ("YEAR", "MO", "DY", "HR", "ALLSKY_SFC_SW_DWN")
    return power_csv({"ALLSKY_SFC_SW_DWN": unit}, [headings, *rows], standard)


def power_json(values, unit="kW-hr/m^2/day", standard="LST"):
    return json.dumps(
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [LONGITUDE, LATITUDE, 950.5]},
            "properties": {"parameter": {"ALLSKY_SFC_SW_DWN": values}},
            "header": {"fill_value": -999.0, "time_standard": standard},
            "parameters": {"ALLSKY_SFC_SW_DWN": {"units": unit, "longname": "Irradiance"}},
        }
    )


def pvgis_csv(headings, rows, slope="0"):
    return (
        f"Latitude (decimal degrees):\t{LATITUDE:.3f}\nLongitude (decimal degrees):\t{LONGITUDE}\n"
        f"Elevation (m):\t950\nRadiation database:\tPVGIS-SARAH3\n\n\nSlope: {slope} deg. \n"
        f"Azimuth: 0 deg. \n{csv([headings, *rows])}\n"
        "T2m: 2-m air temperature (degree Celsius)\n\n\nPVGIS (c) European Union, 2001-2025"
    )


def own_daily(value=daily, days=None):
    rows = [(f"{d:%Y-%m-%d}", value(d)) for d in days or moments(days=1)]
    return [("Date", "Irradiation [kWh/m2/day]"), *rows]

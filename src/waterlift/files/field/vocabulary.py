"""The labels and headings that a test sheet may have."""

from __future__ import annotations

from dataclasses import dataclass

from waterlift.field.sheet import Form
from waterlift.files.field.labels import Label


@dataclass(frozen=True)
class Heading:
    """A column of numbers. The first of its names, which "|" parts, is the one that forms print."""

    names: str
    key: str
    form: Form = "spot"
    unit: str = ""
    """The unit that forms print."""
    to: str | None = None
    either: tuple[str, str] | None = None
    """If the heading leaves the form open: the plain headings of a meter and of an amount."""

    @property
    def name(self) -> str:
        return self.names.partition("|")[0]


def _by_name(*headings: Heading) -> dict[str, Heading]:
    return {heading.name: heading for heading in headings}


_WATER = "Water meter|water meter reading|flow meter|pumped water meter|volume pumped|water pumped"
_USED = "Used water meter|water used|volume used|used meter|water meter used|outlet meter"
_SUN = "Pyranometer|pyranometer reading|irradiation|solar irradiation|irradiation meter"
_ARRAY = "Array energy|array energy output|array meter|array energy meter"
_TOTAL = "Total head|total effective head|head|total dynamic head"
_DISCHARGE = "Discharge head|discharge pressure|delivery head|pressure gauge"
_SUCTION = "Suction head|suction lift"
_DISTANCE = "Horizontal distance|horizontal length"
_PRESSURE = "Outlet pressure|pressure head|residual pressure|residual head"

COLUMNS = _by_name(
    Heading(_WATER, "water", "meter", "m3", "m3"),
    Heading("Volume in the period|container", "water", "amount", "L", "m3"),
    Heading(
        "Volume|water volume", "water", "amount", "L", "m3", ("Water meter", "Volume in the period")
    ),
    Heading("Flow|flow rate|water flow", "water", "rate", "L/s", "m3/s"),
    Heading(_USED, "used", "meter", "m3", "m3"),
    Heading(
        "Energy meter|energy meter reading|electricity meter|energy",
        "energy",
        "meter",
        "kWh",
        "joule",
    ),
    Heading("Power|electric power|input power", "energy", "rate", "W", "W"),
    Heading(
        "Fuel cylinder|fuel cylinder reading|fuel meter|cumulative fuel",
        "fuel",
        "meter",
        "cm3",
        "m3",
    ),
    Heading("Fuel added|filled up fuel|fuel filled", "fuel", "amount", "L", "m3"),
    Heading(
        "Fuel used|fuel|fuel consumed|fuel consumption",
        "fuel",
        "amount",
        "L",
        "m3",
        ("Fuel meter", "Fuel added"),
    ),
    Heading(_SUN, "sun", "meter", "Wh/m2", "joule/m2"),
    Heading("Irradiance|solar irradiance", "sun", "rate", "W/m2", "W/m2"),
    Heading(_ARRAY, "array", "meter", "Wh", "joule"),
    Heading("Array power", "array", "rate", "W", "W"),
    Heading("Wind run|wind run meter", "run", "meter", "km", "m"),
    Heading("Wind speed|mean wind speed", "run", "rate", "m/s", "m/s"),
    Heading("Rotor counter|rotor rotations|rotor revolutions", "turns", "meter"),
    Heading("Revolutions|number of revolutions", "turns", "amount"),
    Heading("Stroke counter|pump strokes", "strokes", "meter"),
    Heading("Strokes|number of strokes", "strokes", "amount"),
    Heading(_SUCTION, "suction", unit="m", to="head"),
    Heading(_DISCHARGE, "discharge", unit="m", to="head"),
    Heading(_TOTAL, "head", unit="m", to="head"),
    Heading(_DISTANCE, "distance", unit="m", to="m"),
    Heading(_PRESSURE, "pressure", unit="m", to="head"),
    Heading("Pump speed", "speed", unit="rpm"),
    Heading("Temperature|air temperature|module temperature", "temperature", unit="°C", to="degC"),
    Heading("Pumping time|duration", "duration", unit="s", to="s"),
    Heading("Number of animals|number", "animals"),
)
TEXTS = {
    "note": "Note|notes|remark|remarks|comment|comments",
    "sex": "Sex|gender",
    "age": "Age|age class",
    "mark": "Shift|mark|begin or end",
    "animal": "Animal|animals|kind of animal|kind of animals|team",
    "condition": "Condition",
}
CLOCKS = {"date": "Date|day", "time": "Time|date and time|date time|timestamp|clock time"}

LABELS = {
    "test": Label("Test|type of test|test type"),
    "technology": Label("Technology|type of pumping system"),
    "location": Label("Location|site|village"),
    "district": Label("District"),
    "owner": Label("Owner"),
    "technician": Label("Technician|tested by"),
    "date": Label("Date"),
    "begin": Label("Begin time|start time", kind="time"),
    "end": Label("End time", kind="time"),
    "fuel": Label("Fuel|type of fuel|fuel type"),
    "design": Label("Design|windpump design"),
    "pumping": Label("Pumping|mode"),
    "animal": Label(TEXTS["animal"]),
    "animals": Label("Number of animals", "", "1", (1, 20)),
    "animal_power": Label("Power of one animal", "W", "W", (10, 2000)),
    "suction": Label(_SUCTION, "m", "head", (-1000, 1000)),
    "discharge": Label(_DISCHARGE, "m", "head", (-100, 2000)),
    "head": Label(_TOTAL, "m", "head", (0.01, 2000)),
    "distance": Label(_DISTANCE, "m", "m", (0, 200e3)),
    "pressure": Label(_PRESSURE, "m", "head", (0, 1000)),
    "array_area": Label("Array area|area of the array", "m2", "m2", (0.05, 1e5)),
    "array_rating": Label("Array rating|array power|rated power|peak power", "W", "W", (5, 2e7)),
    "rotor_diameter": Label("Rotor diameter", "m", "m", (0.5, 30)),
    "altitude": Label("Altitude|elevation", "m", "m", (-450, 6000)),
    "temperature": Label("Air temperature|temperature", "°C", "degC", (-50, 60)),
    "air_density": Label("Air density", "kg/m3", "kg/m3", (0.5, 1.6)),
    "swept_volume": Label("Swept volume|stroke volume", "L", "m3", (1e-5, 0.05)),
}
TECHNOLOGY_WORDS = {
    **dict.fromkeys(("electric", "electricity", "mains", "grid connected"), "grid"),
    **dict.fromkeys(("engine", "diesel", "petrol", "kerosene", "generator"), "fuel"),
    **dict.fromkeys(("pv", "photovoltaic"), "solar"),
    **dict.fromkeys(("windpump", "windmill"), "wind"),
    "handpump": "hand",
    "animal traction": "animal",
}
RENAMED = {"solar": {"energy": "array"}}
"""Columns that mean something else on one technology's sheet."""

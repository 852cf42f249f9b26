import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from waterlift import units
from waterlift.errors import InputError
from waterlift.unit_names import ATOMS

# Our names, and what pint calls the same unit.
PINT = {
    "1 person people capita cap c p pers head animal": "dimensionless",
    "personne persona pessoa hab habitant habitante": "dimensionless",
    "% percent": "percent",
    "m meter metre metro mtr mts mh2o mwc mca mce": "m",
    "mm millimeter millimetre milimetro": "mm",
    "cm centimeter centimetre centimetro": "cm",
    "km kilometer kilometre kilometro quilometro": "km",
    "ft foot feet pied pie '": "foot",
    "in inch inches pouce pulgada polegada \" ''": "inch",
    "yd yard": "yard",
    "mi mile": "mile",
    "ha hectare": "hectare",
    "acre ac": "mile**2 / 640",
    "sqm": "m**2",
    "l lt ltr liter litre litro": "liter",
    "cc ml": "milliliter",
    "kl cum cbm": "m**3",
    "gal gallon usgal usgallon": "gallon",
    "impgal impgallon ukgal ukgallon": "imperial_gallon",
    "kg": "kg",
    "g": "g",
    "lb": "pound",
    "s sec second seconde seg segundo": "s",
    "min mn minute minuto": "minute",
    "h hr hour heure hora": "hour",
    "d day j jour dia": "day",
    "wk week semaine semana": "week",
    "mo month moi mes meses": "common_year / 12",
    "y yr year an annee ano annum": "common_year",
    "lps": "liter/s",
    "lpm": "liter/minute",
    "lph": "liter/hour",
    "lpd lpcd lppd": "liter/day",
    "cmh": "m**3/hour",
    "gpm usgpm": "gallon/minute",
    "gph": "gallon/hour",
    "gpd": "gallon/day",
    "igpm": "imperial_gallon/minute",
    "cfs": "foot**3/s",
    "mph": "mph",
    "kph kmh": "kph",
    "kn kt knot": "knot",
    "mps": "m/s",
    "n newton": "newton",
    "kgf": "kgf",
    "lbf": "lbf",
    "pa": "Pa",
    "hpa mbar": "hPa",
    "kpa": "kPa",
    "mpa": "MPa",
    "bar": "bar",
    "psi psig": "psi",
    "atm": "atm",
    "mmhg": "mmHg",
    "w wp wc watt va": "W",
    "kw kwp kwc kilowatt kva": "kW",
    "mw": "MW",
    "hp": "hp",
    "cv ch": "metric_horsepower",
    "joule": "J",
    "kj": "kJ",
    "mj": "MJ",
    "wh": "Wh",
    "kwh": "kWh",
    "mwh": "MWh",
    "v volt vdc vac": "V",
    "kv": "kV",
    "a amp ampere": "A",
    "ma": "mA",
    "ah": "A * hour",
}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def test_every_unit_has_pints_size_and_dimension(registry):
    theirs = {name: unit for names, unit in PINT.items() for name in names.split()}
    assert theirs.keys() == ATOMS.keys()
    for name, (factor, dimension) in ATOMS.items():
        base = registry.Quantity(f"1 * {theirs[name]}").to_base_units()
        powers = [base.dimensionality[f"[{d}]"] for d in ("length", "mass", "time", "current")]
        assert (factor, list(dimension)) == (pytest.approx(base.magnitude, rel=1e-9), powers), name


@pytest.mark.parametrize(
    ("typed", "to", "as_pint", "pint_to"),
    [
        ("13m", "m", "13 m", "m"),
        ("1,5 m", "m", "1.5 m", "m"),
        ("43 FT", "m", "43 ft", "m"),
        ("60 m³/h", "m3/s", "60 m**3/hour", "m**3/s"),
        ("60\xa0M3/H", "l/s", "60 m**3/hour", "liter/s"),
        ("20 L/person/day", "m3/d", "20 liter/day", "m**3/day"),
        ("20 litres par personne par jour", "m3/d", "20 liter/day", "m**3/day"),
        ("3 cubic metres per hour", "gpm", "3 m**3/hour", "gallon/minute"),
        ("9 imperial gallons per minute", "l/s", "9 imperial_gallon/minute", "liter/s"),
        ('2"', "mm", "2 inch", "mm"),
        ("2”", "mm", "2 inch", "mm"),
        ('1 1/4"', "mm", "1.25 inch", "mm"),
        ("1½ in", "mm", "1.5 inch", "mm"),
        ("1⅛ pouces", "mm", "1.125 inch", "mm"),
        ("5 hp", "W", "5 hp", "W"),
        ("5 Kw", "W", "5 kW", "W"),
        ("19 MJ/m^2/day", "kWh/m2/d", "19 MJ/m**2/day", "kWh/m**2/day"),
        ("5 kW-hr/m^2/day", "W/m2", "5 kWh/m**2/day", "W/m**2"),
        ("5 kWh/(m².d)", "W m-2", "5 kWh/m**2/day", "W/m**2"),
        ("5 kWh/m2.j", "W/m2", "5 kWh/m**2/day", "W/m**2"),
        ("1800 J/cm2", "kWh/m2", "1800 J/cm**2", "kWh/m**2"),
        ("2 kg/cm²", "bar", "2 kgf/cm**2", "bar"),
        ("0.02 m/(m3/h)^2", "s2/m5", "0.02 m/(m**3/hour)**2", "s**2/m**5"),
        ("0.02 m/(m³/h)²", "m/(l/s)^2", "0.02 m/(m**3/hour)**2", "m/(liter/s)**2"),
        ("0.5 m/(m3/h)", "s/m2", "0.5 m/(m**3/hour)", "s/m**2"),
        ("0.5 ft/gpm", "m/(m3/s)", "0.5 ft/(gallon/minute)", "s/m**2"),
        ("4 (m3/h)/m", "m2/s", "4 m**2/hour", "m**2/s"),
        ("−3 m", "m", "-3 m", "m"),
        ("6 %", "1", "6 percent", "dimensionless"),
    ],
)
def test_quantities_as_typed(registry, typed, to, as_pint, pint_to):
    expected = registry.Quantity(as_pint).to(pint_to).magnitude
    assert units.quantity(typed, to) == pytest.approx(expected, rel=1e-9)


def test_temperatures_have_offsets():
    assert units.quantity("212 °F", "degC") == pytest.approx(100)
    assert units.quantity("300 K", "degC") == pytest.approx(26.85)
    assert units.quantity("-40ºC", "degF") == pytest.approx(-40)


def test_head_takes_lengths_and_pressures():
    assert units.quantity("100 ft", "head") == pytest.approx(30.48)
    assert units.quantity("1 bar", "head") == pytest.approx(10.2, abs=0.03)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("1 500", 1500),
        ("1\u202f500,5", 1500.5),
        ("1'500", 1500),
        ("1,500.5", 1500.5),
        ("1.500,5", 1500.5),
        ("1,500,000", 1.5e6),
        ("1.500.000", 1.5e6),
        ("0,500", 0.5),
        ("1.500", 1.5),
        (",5", 0.5),
        ("2.5e-3", 0.0025),
    ],
)
def test_numbers(typed, value):
    assert units.number(typed) == value


@pytest.mark.parametrize(
    ("typed", "to", "cause"),
    [
        ("9**9**9 m", "m", "not a unit"),
        ("9 m**9**9**9", "m", "not a unit"),
        ("9 " + "(" * 12 + "km" + ")^3" * 12, "m", "not a unit"),
        ("__import__('os') m", "m", "not a number"),
        ("9" * 10_000 + " m", "m", "not a number"),
        ("1e999 m", "m", "too large"),
        ("1e308 km", "m", "too large"),
        ("nan m", "m", "not a number"),
        ("1,500 m", "m", "decimal comma or a thousands mark"),
        ("1.2.3 m", "m", "not a number"),
        ("13", "m", 'Write it like "13 m"'),
        ("13 kg", "m", "not a unit that fits"),
        ("10² m", "m", "not a unit"),
        ("10-15 m", "m", "not a unit"),
        ("5 ft 6 in", "m", "not a unit"),
        ('11/2"', "m", "1 1/2"),
        ("2 Ml/day", "m3/d", "not a unit"),
        ("2 ML/day", "m3/d", "not a unit"),
        ("5 mW", "W", "not a unit"),
        ("5 m/(m3/h", "s/m2", "not a unit"),
        ("5 m/", "m", "not a unit"),
    ],
)
def test_refusals_name_the_cause(typed, to, cause):
    with pytest.raises(InputError, match=cause):
        units.quantity(typed, to)


@given(st.floats(-1e12, 1e12))
def test_any_number_survives_being_written(value):
    assert units.quantity(f"{value!r} m", "m") == value

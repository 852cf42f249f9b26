"""The names of units, in small letters and without accents, and their sizes in SI."""

from waterlift.constants import GRAVITY

Dimension = tuple[int, ...]  # powers of metre, kilogram, second and ampere
_FOOT = 0.3048
_GALLON = 231 * 0.0254**3
_DAY = 86400.0

HEADS = (
    "person people capita cap c p pers head animal personne persona pessoa hab habitant habitante"
)
_TABLE: dict[Dimension, dict[str, float]] = {
    (0, 0, 0, 0): {
        f"1 {HEADS}": 1.0,
        "% percent": 0.01,
    },
    (1, 0, 0, 0): {
        "m meter metre metro mtr mts mh2o mwc mca mce": 1.0,
        "mm millimeter millimetre milimetro": 1e-3,
        "cm centimeter centimetre centimetro": 1e-2,
        "km kilometer kilometre kilometro quilometro": 1e3,
        "ft foot feet pied pie '": _FOOT,
        "in inch inches pouce pulgada polegada \" ''": 0.0254,
        "yd yard": 3 * _FOOT,
        "mi mile": 5280 * _FOOT,
    },
    (2, 0, 0, 0): {"ha hectare": 1e4, "acre ac": 43560 * _FOOT**2, "sqm": 1.0},
    (3, 0, 0, 0): {
        "l lt ltr liter litre litro": 1e-3,
        "cc ml": 1e-6,
        "kl cum cbm": 1.0,
        "gal gallon usgal usgallon": _GALLON,
        "impgal impgallon ukgal ukgallon": 4.54609e-3,
    },
    (0, 1, 0, 0): {"kg": 1.0, "g": 1e-3, "lb": 0.45359237},
    (0, 0, 1, 0): {
        "s sec second seconde seg segundo": 1.0,
        "min mn minute minuto": 60.0,
        "h hr hour heure hora": 3600.0,
        "d day j jour dia": _DAY,
        "wk week semaine semana": 7 * _DAY,
        "mo month moi mes meses": 365 * _DAY / 12,
        "y yr year an annee ano annum": 365 * _DAY,
    },
    (3, 0, -1, 0): {
        "lps": 1e-3,
        "lpm": 1e-3 / 60,
        "lph": 1e-3 / 3600,
        "lpd lpcd lppd": 1e-3 / _DAY,
        "cmh": 1 / 3600,
        "gpm usgpm": _GALLON / 60,
        "gph": _GALLON / 3600,
        "gpd": _GALLON / _DAY,
        "igpm": 4.54609e-3 / 60,
        "cfs": _FOOT**3,
    },
    (1, 0, -1, 0): {
        "mph": 5280 * _FOOT / 3600,
        "kph kmh": 1 / 3.6,
        "kn kt knot": 1852 / 3600,
        "mps": 1.0,
    },
    (1, 1, -2, 0): {"n newton": 1.0, "kgf": GRAVITY, "lbf": 0.45359237 * GRAVITY},
    (-1, 1, -2, 0): {
        "pa": 1.0,
        "hpa mbar": 100.0,
        "kpa": 1e3,
        "mpa": 1e6,
        "bar": 1e5,
        "psi psig": 0.45359237 * GRAVITY / 0.0254**2,
        "atm": 101325.0,
        "mmhg": 133.322387415,
    },
    (2, 1, -3, 0): {
        "w wp wc watt va": 1.0,
        "kw kwp kwc kilowatt kva": 1e3,
        "mw": 1e6,
        "hp": 550 * _FOOT * 0.45359237 * GRAVITY,
        "cv ch": 75 * GRAVITY,
    },
    (2, 1, -2, 0): {
        "joule": 1.0,
        "kj": 1e3,
        "mj": 1e6,
        "wh": 3600.0,
        "kwh": 3.6e6,
        "mwh": 3.6e9,
    },
    (2, 1, -3, -1): {"v volt vdc vac": 1.0, "kv": 1e3},
    (0, 0, 0, 1): {"a amp ampere": 1.0, "ma": 1e-3},
    (0, 0, 1, 1): {"ah": 3600.0},
}
ATOMS = {
    name: (factor, dimension)
    for dimension, group in _TABLE.items()
    for names, factor in group.items()
    for name in names.split()
}
# Scale and offset to degrees Celsius.
TEMPERATURES = {
    **dict.fromkeys(("degc", "°c", "c", "oc", "celsius"), (1.0, 0.0)),
    **dict.fromkeys(("degf", "°f", "f", "of", "fahrenheit"), (5 / 9, -160 / 9)),
    **dict.fromkeys(("k", "kelvin"), (1.0, -273.15)),
}

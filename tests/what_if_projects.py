"""Small projects whose answers can be worked out by hand."""

from waterlift.project.study import Study

ANNUITY = (1 - 1.1**-10) / 0.1
"""The present value of 1 a year, for 10 years at 10 %."""
FIXED = {"default_ranges": False, "weather_years": False, "breakdowns": False}


def stated(name, capital, yearly=None, output="10 m3/day", **more):
    option = {"name": name, "technology": "fuel", "output": output}
    option["capital"] = [{"name": f"{name} set", "cost": capital}]
    option["recurrent"] = [{"name": "Fuel", "cost": yearly}] if yearly else []
    return option | more


def costing(*options, economics=(), **tables):
    """By default, an engine of 1,000 and 1,000 a year against panels of 5,000."""
    options = options or (stated("Engine", 1000, 1000), stated("Panels", 5000))
    terms = {"years": 10, "discount_rate": 0.1, **dict(economics)}
    return Study.of({"economics": terms, "options": list(options), **tables})


def site(*options, **tables):
    """A made-up borehole; by default with a generator and a power line."""
    options = options or ({"technology": "fuel"}, {"technology": "grid"})
    document = {
        "site": {"latitude": 5, "irradiation": ["5.5 kWh/m2/day"] * 12, "grid_distance": "1 km"},
        "demand": {"daily": "15 m3"},
        "source": {"static_level": "20 m", "depth": "60 m"},
        "options": list(options),
    }
    return Study.of(document | tables)

"""Small projects for tests, built without files."""

from waterlift.project.keys import assign
from waterlift.project.study import Study

SITE = {
    "site": {
        "latitude": 6.6,
        "irradiation": "5.7 kWh/m2/day",
        "wind_speed": "4.5 m/s",
        "grid_distance": "0 m",
    },
    "demand": {"daily": "15 m3"},
    "source": {"static_level": "17 m"},
    "delivery": {"height": "3 m"},
}


def study_of(*options, **changes):
    """The usual site with these options. In a change, `__` stands for the dot of a key."""
    document = {**SITE, "options": list(options)}
    for key, value in changes.items():
        document = assign(document, key.replace("__", "."), value)
    return Study.of(document, "site.toml")


def costing(*options, **economics):
    """A cost-only project; each option gives 10 m³ a day unless it says otherwise."""
    listed = [
        {"name": f"Option {number}", "technology": "fuel", "output": "10 m3/day", **option}
        for number, option in enumerate(options, 1)
    ]
    return Study.of({"economics": economics, "options": listed}, "costs.toml")

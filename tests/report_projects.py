"""Small projects for the tests of pages and workbooks."""

import tomllib
from functools import cache

import waterlift
from waterlift.project.study import Study

NAMES = ("<script>alert(1)</script>", "=1+1", "<r>$x^2$ & _ውሃ_ 'a/b'</r>")

SITE = """
[site]
name = "Made-up farm"
latitude = 9.0
irradiation = "5.5 kWh/m2/day"
grid_distance = "1 km"
[demand]
daily = "20 m3"
growth = "1 %"
[source]
static_level = "30 m"
specific_capacity = "2 m3/h/m"
safe_yield = "8 m3/h"
[delivery]
height = "5 m"
pressure = "2 m"
tank = "50 m3"
pipes = [{ length = "120 m", diameter = "50 mm" }]
"""
SOLAR = """
[[options]]
name = "Sun"
technology = "solar"
pump = { flow = "5 m3/h" }
array = { power = "3.2 kW", tilt = 10 }
"""
FUEL = """
[[options]]
name = "Engine"
technology = "fuel"
pump = { flow = "4 m3/h" }
engine = { rating = "5 kVA", quality = "low" }
"""
SIMULATED = SITE + SOLAR + FUEL

INTRICATE = """
[economics]
years = 12
discount_rate = "7 %"
economic_discount_rate = "4 %"
shadow_exchange = 1.2
timing = "{timing}"
salvage = "linear"
discount_water = true
[[options]]
name = "Engine"
technology = "fuel"
output = "40 m3/day"
running = "2900 h/yr"
[[options.capital]]
name = "Engine set"
cost = 3000
life = "11000 h"
scrap = 250
escalation = "2 %"
imported = 0.8
taxed = true
[[options.capital]]
name = "Pump"
cost = 900
life = "3 yr"
replacement_cost = 1100
economic_factor = 0.9
[[options.recurrent]]
name = "Diesel"
cost = 2100
escalation = "3 %"
imported = true
[[options.recurrent]]
name = "Overhaul"
cost = 700
every = "4000 h"
restarts_with = "Engine set"
unskilled = 0.3
[[options.recurrent]]
name = "Training"
cost = 400
years = [0, 2.5, 7]
[[options.recurrent]]
name = "Never due"
cost = 50
every = "30 yr"
[[options]]
name = "Sun"
technology = "solar"
output = "40 m3/day"
capital = [{{ name = "Array", cost = 11000, life = "25 yr", imported = true }}]
recurrent = [{{ name = "Care", cost = 60, every = "0.4 yr", unskilled = true }}]
"""


def stated(*options, head=""):
    """A costing of options given as name, capital, yearly cost and m³ a day."""
    return head + "".join(
        f'[[options]]\nname = "{name}"\ntechnology = "solar"\noutput = "{output} m3/day"\n'
        f'capital = [{{ name = "{name}", cost = {capital} }}]\n'
        f'recurrent = [{{ name = "Care", cost = {yearly} }}]\n'
        for name, capital, yearly, output in options
    )


ODD_NAMES = stated(
    *((name, 1000 * n, 900 - 300 * n, 10) for n, name in enumerate(NAMES, 1)),
    head=f'[site]\nname = "{NAMES[0]}"\n[economics]\ncurrency = "<b>$"\n',
)
NONE_FEASIBLE = stated(
    ("Small", 500, 50, 4), ("Nearly", 900, 50, 8), head='[demand]\ndaily = "10 m3"\n'
)


def study_of(text):
    return Study.of(tomllib.loads(text))


@cache
def compared(text):
    return waterlift.compare(study_of(text))

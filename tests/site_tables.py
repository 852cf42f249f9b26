"""Small programmes of sites, written to a folder and run."""

import csv
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

# Costed as written, over 10 years at 10 %, so that a site takes a millisecond.
STATED = """
[economics]
years = 10
discount_rate = 0.1

[[options]]
name = "Sun"
technology = "solar"
output = "20 m3/day"
capital = [{ name = "Array", cost = 8000 }]
recurrent = [{ name = "Upkeep", cost = 100 }]

[[options]]
name = "Diesel"
technology = "fuel"
output = "40 m3/day"
capital = [{ name = "Engine", cost = 3000 }]
recurrent = [{ name = "Fuel", cost = 2000 }]
"""
ANNUITY = (1 - 1.1**-10) / 0.1

SIMULATED = """
[site]
weather = "weather.csv"

[demand]
per_person = "20 L"

[delivery]
height = "5 m"

[[options]]
technology = "solar"

[[options]]
technology = "fuel"
"""


def arguments(folder, sites, template=STATED, output="out.csv"):
    """Writes the inputs, and returns the command line for them."""
    (folder / "sites.csv").write_text(sites, encoding="utf-8")
    (folder / "template.toml").write_text(template, encoding="utf-8")
    return [
        *("batch", folder / "sites.csv"),
        *("--project", folder / "template.toml"),
        *("--output", folder / output),
    ]


def boreholes(count):
    rows = (f"Site {n},{200 + 37 * n},{10 + n % 40}\n" for n in range(count))
    return "name,demand.people,source.static_level [m]\n" + "".join(rows)


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def start(command, **options):
    """The command in a process of its own."""
    return subprocess.Popen([sys.executable, "-m", "waterlift", *map(str, command)], **options)


def wait_until(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def outcomes_in(journal):
    with closing(sqlite3.connect(journal)) as database:
        return database.execute("SELECT count(*) FROM outcomes").fetchone()[0]

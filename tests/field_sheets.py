"""Field sheets made from a known system, with the physics written out afresh."""

import math
import random
from dataclasses import dataclass
from datetime import datetime, timedelta
from importlib.resources import files
from pathlib import Path

from waterlift.files.field import reduce_file

WEIGHT = 1000 * 9.80665  # of a cubic metre of water, in N
HANDBOOK = Path(__file__).parent / "field" / "handbook"
EXAMPLES = Path(str(files("waterlift"))) / "examples" / "field"
METERED = [(kind, test) for kind in ("grid", "fuel", "solar", "wind") for test in ("short", "long")]
AIR = 1.225
ROTOR = math.pi * 2**2
INPUTS = {  # heading, decimals, facts
    "grid": ("Energy meter [kWh]", 3, []),
    "fuel": ("Fuel meter [L]", 3, ["Fuel,diesel"]),
    "solar": ("Pyranometer [Wh/m2]", 0, ["Array area [m2],8"]),
    "wind": ("Wind run [km]", 2, ["Rotor diameter [m],4", f"Air density [kg/m3],{AIR}"]),
}
TYPICAL = {"grid": 0.32, "fuel": 0.1, "solar": 0.05, "wind": 0.17}


def reduce_text(text, *span, **options):
    return reduce_file("sheet.csv", *span, content=text.encode(), **options)


@dataclass
class Made:
    top: list
    rows: list

    def line(self, row):
        return len(self.top) + 1 + row

    @property
    def text(self):
        return "\n".join([*self.top, *map(",".join, self.rows)]) + "\n"

    def reduce(self, *span, **options):
        return reduce_text(self.text, *span, **options)


def make(kind, test, efficiency=None, head=30.0, seed=0, noise=0.02, count=26, wear=0.0):
    """Rows of time, input, water and head. `wear` is the share of efficiency lost in a year."""
    chance, efficiency = random.Random(seed), efficiency or TYPICAL[kind]
    heading, decimals, facts = INPUTS[kind]
    top = [f"Test,{test}", f"Technology,{kind}", *facts]
    top.append(f"Time,{heading},Water meter [m3],Total head [m]")
    start = time = datetime(2023, 1, 2, 8)
    meter, water = chance.uniform(1000, 3000), chance.uniform(1000, 3000)
    rows = []
    for row in range(count + 1):
        read = "" if test == "short" and not row else f"{head:.2f}"
        rows.append([f"{time:%Y-%m-%d %H:%M:%S}", f"{meter:.{decimals}f}", f"{water:.3f}", read])
        step = 600 if test == "short" else 604800
        seconds = round(step * chance.uniform(0.98, 1.02))
        duty = 1 if test == "short" else 0.25
        level = chance.uniform(0.75, 1.25) if test == "long" or kind in ("solar", "wind") else 1
        if kind == "wind":
            gain, energy = 4 * level * seconds / 1000, AIR / 2 * ROTOR * (4 * level) ** 3 * seconds
        else:
            energy = 6000 * duty * level * seconds
            gain = energy / {"grid": 3.6e6, "fuel": 11 * 3.6e6, "solar": 8 * 3600}[kind]
        years = ((time - start).total_seconds() + seconds / 2) / (365 * 86400)
        now = efficiency * (1 - wear * years) * (1 + chance.gauss(0, noise))
        time, meter = time + timedelta(seconds=seconds), meter + gain
        water += now * energy / WEIGHT / head
    return Made(top, rows)


def miscopy(made, row, column, chance):
    """Change one digit of a reading, by at least half of what a period adds."""
    true = made.rows[row][column]
    usual = (float(made.rows[-1][column]) - float(made.rows[0][column])) / (len(made.rows) - 1)
    slips = [
        true[:at] + digit + true[at + 1 :]
        for at in range(len(true))
        for digit in "0123456789"
        if true[at] != "."
    ]
    large = [slip for slip in slips if abs(float(slip) - float(true)) > usual / 2]
    made.rows[row][column] = chance.choice(large or [f"9{true}"])
    return float(true)

"""Time and peak memory of `waterlift field reduce` on a year of one-minute rows.

Run it with `python benchmarks/logger.py`. The memory figure needs Linux or macOS.
"""

import json
import math
import random
import resource
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

ROWS = 365 * 1440 + 1
EFFICIENCY = 0.06


def write_log(path: Path) -> None:
    """A made-up solar pump of known efficiency, with three meters and a level sensor."""
    chance, start = random.Random(1), datetime(2023, 1, 1)
    sun = array = water = 0.0
    with path.open("w") as file:
        file.write("Test,long\nTechnology,solar\nArray area [m2],8\nDischarge head [m],35\n\n")
        file.write("Time,Pyranometer [Wh/m2],Array energy [Wh],Water meter [m3],Suction head [m]\n")
        for minute in range(ROWS):
            light = max(0, -math.cos(2 * math.pi * minute / 1440)) * chance.uniform(500, 1000)
            suction = -8 + light / 400 + chance.gauss(0, 0.02)
            sun += light / 60
            array += 0.16 * 8 * light / 60
            water += EFFICIENCY * 8 * light * 60 / (1000 * 9.80665 * (35 + suction))
            stamp = (start + timedelta(minutes=minute)).isoformat(" ", "minutes")
            file.write(f"{stamp},{sun:.1f},{array:.1f},{water:.3f},{suction:.2f}\n")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "logger.csv"
        write_log(path)
        command = [sys.executable, "-m", "waterlift", "field", "reduce", str(path), "--json"]
        began = time.perf_counter()
        result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        seconds, size = time.perf_counter() - began, path.stat().st_size
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(f"{ROWS:,} rows, {size / 1e6:.0f} MB")
    print(f"{seconds:.1f} s ({usage.ru_utime + usage.ru_stime:.1f} s of CPU), {peak / 1e6:.0f} MB")
    print(f"Efficiency {result['totals']['efficiency']:.4f}, made with {EFFICIENCY}")
    print(f"{len(result['periods'])} periods, {len(result['findings'])} findings")


if __name__ == "__main__":
    main()

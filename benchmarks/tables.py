"""Time and memory to read a logger's year of minutes, as a French spreadsheet saves it."""

import random
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

from waterlift.files.tables import read_table

ROWS = 525_600
UNITS = {"flow": "m3/h", "head": "m", "power": "W", "meter": "m3"}


def write(path: Path) -> None:
    dice = random.Random(1)
    with path.open("w", encoding="utf-8") as file:
        print("date", *(f"{name} [{unit}]" for name, unit in UNITS.items()), sep=";", file=file)
        for minute in range(ROWS):
            stamp = datetime(2023, 1, 1) + timedelta(minutes=minute)
            flow, head, power = dice.uniform(0, 9), dice.uniform(20, 60), dice.uniform(0, 2000)
            values = f"{flow:.3f};{head:.2f};{power:.1f};{0.0731 * minute:.3f}"
            print(f"{stamp:%d/%m/%Y %H:%M};{values.replace('.', ',')}", file=file)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write(path := Path(folder) / "year.csv")
        start = time.process_time()
        table = read_table(path)
    header = table.find_columns({name: [] for name in ("date", *UNITS)})
    dates = table.dates(header.body, header.columns["date"])
    columns = [table.numbers(header.body, header.columns[key], to) for key, to in UNITS.items()]
    seconds = time.process_time() - start
    print(f"{len(dates):,} rows of a date and {len(columns)} numbers: {seconds:.1f} s")
    if sys.platform != "win32":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        print(f"Peak memory: {peak * (1 if sys.platform == 'darwin' else 1024) / 1e6:.0f} MB")


if __name__ == "__main__":
    main()

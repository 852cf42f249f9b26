"""Times `waterlift batch` on distinct made-up sites, each sized over every technology.

    python benchmarks/batch.py --sites 1000 10000 --workers 1 2

Each case runs in a process of its own. "Once started" counts from the moment that a tenth of the
sites (at most 50) are done, when the workers have loaded their libraries, until the results are
written. Every site has its own coordinates, so each gets its own hourly weather; with
--shared-weather they share the template's. Memory is measured on Linux and macOS.
"""

import argparse
import csv
import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from waterlift.files.examples import FOLDER


def write_sites(path: Path, count: int, shared_weather: bool) -> None:
    chance = random.Random(1)
    ranges = {
        "demand.people": (100, 2500),
        "source.static_level [m]": (8, 60),
        "source.safe_yield [m3/h]": (3, 20),
        "source.specific_capacity [m3/h/m]": (0.5, 4),
        "delivery.distance [m]": (20, 800),
        "site.grid_distance [km]": (0.1, 10),
    }
    if not shared_weather:
        ranges |= {"site.latitude": (-1, 4), "site.longitude": (30, 35)}
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["name", *ranges])
        for number in range(count):
            values = (f"{chance.uniform(*limits):.4f}" for limits in ranges.values())
            writer.writerow([f"Site {number + 1}", *values])


def peak_megabytes() -> list[float]:
    """Of this process, and of the largest of its workers."""
    if sys.platform == "win32":
        return [0, 0]
    import resource

    unit = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    whose = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    return [resource.getrusage(who).ru_maxrss / unit for who in whose]


def measure(sites: Path, workers: int) -> dict[str, float]:
    start = time.perf_counter()
    from waterlift.batch.journal import open_journal
    from waterlift.batch.run import run_sites
    from waterlift.batch.template import Template
    from waterlift.files.sites.results import write_results
    from waterlift.files.sites.table import read_sites

    started: list[tuple[float, int]] = []

    def progress(done: int, total: int) -> None:
        if not started and done >= max(min(total // 10, 50), 1):
            started.append((time.perf_counter(), done))

    table = read_sites(sites)
    template = Template(str(FOLDER / "programme" / "template.toml"), sites.parent)
    with open_journal(sites.with_suffix(".journal")) as journal:
        programme = run_sites(table, template, journal, workers, progress=progress).programme
        write_results(sites.with_name("results.csv"), programme, table)
        end = time.perf_counter()
        if programme.totals.errors:
            sys.exit(f"{programme.totals.errors} sites failed, so the time means nothing")
    main, worker = peak_megabytes()
    moment, done = started[0]
    return {
        "Whole run, s": end - start,
        "Once started, s": end - moment,
        "Sites a second": (len(table) - done) / (end - moment),
        "Main, MB": main,
        "A worker, MB": worker if workers > 1 else 0,
        "Journal, MB": sites.with_suffix(".journal").stat().st_size / 1e6,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sites", type=int, nargs="+", default=[1000, 10000])
    parser.add_argument("--workers", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--shared-weather", action="store_true")
    parser.add_argument("--case", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.case:
        print(json.dumps(measure(arguments.case, arguments.workers[0])))
        return
    cases = [(count, workers) for count in arguments.sites for workers in arguments.workers]
    for index, (count, workers) in enumerate(cases):
        with tempfile.TemporaryDirectory() as folder:
            sites = Path(folder) / "sites.csv"
            write_sites(sites, count, arguments.shared_weather)
            command = [sys.executable, __file__, "--case", str(sites), "--workers", str(workers)]
            figures = json.loads(subprocess.check_output(command))
        if index == 0:
            print("  Sites  Workers", *(f"{title:>15}" for title in figures))
        cells = (f"{value:15,.1f}" if value else f"{'-':>15}" for value in figures.values())
        print(f"{count:7,}  {workers:7}", *cells, flush=True)


if __name__ == "__main__":
    main()

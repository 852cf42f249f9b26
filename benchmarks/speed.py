"""waterlift beside pvpumpingsystem 0.9 on the Nairobi case, in one run. Linux or macOS.

    python benchmarks/speed.py --data FOLDER --peer PYTHON

`--peer` is the Python of an environment that holds the peer; docs/performance.md shows how to
make it. Each of our figures is the median of several runs.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import tomlkit

import waterlift
from waterlift.planning.scheme import Scheme
from waterlift.planning.year import build
from waterlift.technologies.sky import shared_sky

HERE = Path(__file__).parent
CASES = HERE.parent / "tests" / "cases"
COMMAND = [sys.executable, "-m", "waterlift"]


def process(arguments: list[str]) -> tuple[float, float, str]:
    """Seconds, peak MB and output of a whole process."""
    start = time.perf_counter()
    child = subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True)
    assert child.stdout
    output = child.stdout.read()
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{arguments} failed")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - start, megabytes, output


def median_process(arguments: list[str]) -> tuple[float, float]:
    runs = [process(arguments) for _ in range(6)][1:]
    return statistics.median(run[0] for run in runs), max(run[1] for run in runs)


def median_call(work: Callable[[], object]) -> float:
    times = []
    for _ in range(12):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def write_projects(data: Path, folder: Path) -> tuple[Path, Path]:
    """The Nairobi case as it is, and with every technology and pump and no sizes."""
    case = tomlkit.parse((CASES / "sites" / "nairobi.toml").read_text()).unwrap()
    case["site"]["weather"] = str(data / "weather" / "nairobi.epw")
    case["options"][0]["pump"]["curves"] = str(data / "pumps" / "SCB_10_150_120_BL.txt")
    (folder / "one.toml").write_text(tomlkit.dumps(case))
    case["site"]["grid_distance"] = "1 km"
    case["delivery"] = {"height": "5 m", "distance": "80 m"}
    tables = {"pump": {"curves": str(data / "pumps")}}
    case["options"] = [
        *({"technology": name, **tables} for name in ("solar", "fuel", "grid", "hybrid")),
        *({"technology": name} for name in ("wind", "hand", "animal")),
    ]
    (folder / "all.toml").write_text(tomlkit.dumps(case))
    return folder / "one.toml", folder / "all.toml"


def further_year(project: Path) -> float:
    """Flows and water balance for a new array and tank, with the sun and the pump's curve known."""
    scheme, _, sized = build(waterlift.load(project), None)
    designs = [{**sized.sizes, "array": 400.0 + n, "tank": 5 + n / 50} for n in range(500)]
    return median_call(lambda: [scheme.balance(design, 0) for design in designs]) / len(designs)


def design_year(project: Path) -> tuple[float, int]:
    """The time of a whole solar search, pump curves and costing included, for each year it ran."""
    study, years, balance = waterlift.load(project), 0, Scheme.balance

    def counting(*arguments: object) -> object:
        nonlocal years
        years += 1
        return balance(*arguments)

    Scheme.balance = counting
    build(study, "solar")
    Scheme.balance = balance
    return median_call(lambda: build(study, "solar")) / years, years


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--peer", required=True)
    given = parser.parse_args()
    data = given.data.resolve()
    peer_process, _, output = process([given.peer, str(HERE / "peer.py"), str(data)])
    peer = json.loads(output)
    print(
        f"Peer: a year {peer['seconds']:.2f} s ({peer['m3']:.0f} m3), process {peer_process:.2f} s"
    )
    with tempfile.TemporaryDirectory() as folder:
        one, every = write_projects(data, Path(folder))
        study = waterlift.load(one)

        def one_year() -> float:
            shared_sky.cache_clear()
            return waterlift.simulate(study).pumpable_m3

        seconds = median_call(one_year)
        print(
            f"One year from loaded weather: {seconds * 1e3:.1f} ms ({one_year():.0f} m3), "
            f"{peer['seconds'] / seconds:.0f} times the peer (target 100)"
        )
        seconds = further_year(one)
        print(
            f"Each further design-year: {seconds * 1e6:.0f} us, "
            f"{peer['seconds'] / seconds:,.0f} times the peer (target 20,000)"
        )
        seconds, years = design_year(every)
        print(
            f"A whole search over its {years} design-years: {seconds * 1e6:.0f} us, "
            f"{peer['seconds'] / seconds:,.0f} times the peer"
        )
        seconds, megabytes = median_process([*COMMAND, "compare", str(every), "--json"])
        print(
            f"compare, every technology and pump: {seconds:.2f} s, {megabytes:.0f} MB "
            f"(target {peer_process:.2f} s, 500 MB)"
        )
    half = median_process([sys.executable, "-c", "import pvlib"])[0] / 2
    costing = ["compare", str(CASES / "costs" / "guide-example-3.toml")]
    for name, arguments in (("--help", ["--help"]), ("Cost-only compare", costing)):
        print(f"{name}: {median_process([*COMMAND, *arguments])[0]:.2f} s (target {half:.2f} s)")


if __name__ == "__main__":
    main()

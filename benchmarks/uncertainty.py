"""What 1,000 draws cost, in plain `compare` runs; and the time of `sensitivity`.

Run it with `python benchmarks/uncertainty.py [PROJECT ...]`, on Linux or macOS. Each figure is the
least CPU time of a whole process in three runs.
"""

import resource
import subprocess
import sys

RUNS = 3
COMMANDS = (["compare"], ["uncertainty"], ["sensitivity"], ["sensitivity", "--map"])


def cpu_seconds(arguments: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, "-m", "waterlift", *arguments], capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    for project in sys.argv[1:] or ["example:village", "example:borehole", "example:costs"]:
        rounds = [[cpu_seconds([*command, project]) for command in COMMANDS] for _ in range(RUNS)]
        times = [min(column) for column in zip(*rounds, strict=True)]
        print(project)
        for command, seconds in zip(COMMANDS, times, strict=True):
            print(f"  {' '.join(command):18}{seconds:6.2f} s {seconds / times[0]:5.2f} × compare")


if __name__ == "__main__":
    main()

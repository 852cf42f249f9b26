"""Field tests against the handbook's worked sheets."""

import random
from pathlib import Path

from validation.check import Check
from waterlift.files.field import reduce_file

TESTS = Path(__file__).parent.parent / "tests"
CASES, HANDBOOK = TESTS / "cases" / "field", TESTS / "field" / "handbook"
SOURCE = "USAID handbook"

# Sheet, its number in the handbook, the total, its name, and the handbook's figure.
PRINTED = (
    (CASES / "grid-long.csv", "5.1.1", "hydraulic_kwh", "Grid: hydraulic energy, kWh", 310.41),
    (HANDBOOK / "fuel-long.csv", "5.2.1", "efficiency", "Fuel: efficiency", 310.41 / 3147.47),
    (HANDBOOK / "solar-long.csv", "5.3.1", "efficiency", "Solar: efficiency", 156657 / 4104279),
    (
        HANDBOOK / "wind-long.csv",
        "5.4.1",
        "quality_factor",
        "Wind: quality factor",
        473772 / (0.785 * 5.18**2 * 3.51**3 * 4368),
    ),
    (HANDBOOK / "hand-long.csv", "5.5.1", "flow_l_s", "Hand: flow, L/s", 293 / 1465),
    (
        HANDBOOK / "animal-long.csv",
        "5.6.1",
        "hydraulic_kwh",
        "Animal: hydraulic energy, kWh",
        3.277,
    ),
)
TRIALS = 150


def checks(reference: Path) -> list[Check]:
    found = []
    for path, number, key, name, printed in PRINTED:
        ours = reduce_file(path).totals[key] or 0.0
        detail = f"{ours:.4g} against {printed:.4g}"
        error = 100 * (ours / printed - 1)
        found.append(
            Check(f"Long test. {name}", f"{SOURCE}, sheet {number}", error, 2, "%", detail)
        )
    sheets = (CASES / "grid-long.csv", HANDBOOK / "solar-long.csv", HANDBOOK / "wind-long.csv")
    return found + [_planted(path) for path in sheets]


def _planted(path: Path) -> Check:
    """Change one digit of one reading, by half a usual week's amount or more, and look for it."""
    chance = random.Random(1)
    lines = [line.split(",") for line in path.read_text(encoding="utf-8").splitlines()]
    top = next(at for at, cells in enumerate(lines) if cells[0] == "Time")
    trials = named = exact = 0
    while trials < TRIALS:
        row, column = chance.randrange(top + 1, len(lines)), chance.choice((1, 2))
        true = lines[row][column]
        at = chance.choice([at for at, digit in enumerate(true) if digit != "."])
        slip = true[:at] + chance.choice("0123456789") + true[at + 1 :]
        week = (float(lines[-1][column]) - float(lines[top + 1][column])) / (len(lines) - top - 2)
        if abs(float(slip) - float(true)) < week / 2:
            continue
        lines[row][column] = slip
        findings = reduce_file(path, content="\n".join(map(",".join, lines)).encode()).findings
        lines[row][column] = true
        trials += 1
        if [(f.line, f.column) for f in findings] == [(row + 1, lines[top][column])]:
            named += 1
            exact += findings[0].likely == float(true)
    return Check(
        f"Miscopied digits missed or misplaced, {path.stem.partition('-')[0]}",
        f"{TRIALS} slips of half a week's amount or more, planted in the {SOURCE}'s long test",
        100 * (1 - named / TRIALS),
        5,
        detail=f"{named} named by line and column alone; {exact} with the true reading",
    )

"""The worked costings, against figures that were recomputed independently."""

import json
from pathlib import Path

import waterlift
from validation.check import Check

COSTS = Path(__file__).parent.parent / "tests" / "cases" / "costs"


def checks(reference: Path) -> list[Check]:
    cases, errors = json.loads((COSTS / "expected.json").read_text()), []
    for name, options in cases.items():
        for option in waterlift.compare(waterlift.load(COSTS / f"{name}.toml")).to_dict()[
            "options"
        ]:
            for view, figures in options[option["name"]].items():
                errors += [abs(option[view][key] - value) for key, value in figures.items()]
    printed = waterlift.compare(waterlift.load(COSTS / "guide-example-3-printed.toml"))
    hybrid, solar = (option.breakeven_years for option in printed.options[1:])
    return [
        Check(
            "Life-cycle costs, financial and economic",
            "The handbook's and the guide's tables and HOMER's manual, recomputed",
            max(errors),
            0.0051,
            "currency units",
            f"The largest difference over {len(errors)} figures in {len(cases)} cases",
        ),
        Check(
            "Break-even",
            "The guide's example 3, recomputed",
            max(abs(hybrid - 2.93), abs(solar - 3.70)),
            0.005,
            "years",
            f"{hybrid:.2f} and {solar:.2f} against 2.93 and 3.70",
        ),
    ]

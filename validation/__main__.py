"""Writes the figures of docs/validation.md: `python -m validation REFERENCE_DATA_FOLDER`."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

from validation.check import Check

HERE = Path(__file__).parent
PAGE = HERE.parent / "docs" / "validation.md"
START, END = "<!-- The figures start here. -->", "<!-- The figures end here. -->"


def _row(check: Check) -> str:
    error = (
        "0"
        if abs(check.error) < 1e-9
        else f"{check.error:.2g}"
        if abs(check.error) < 1
        else f"{check.error:.3g}"
    )
    limit = f"{check.limit:g} {check.unit}".strip() + ("" if check.met else ", **missed**")
    cells = (check.model, check.reference, f"{error} {check.unit}".strip(), limit, check.detail)
    return "| " + " | ".join(cells) + " |"


def main(reference: Path) -> None:
    parts, checks = [], []
    for found in pkgutil.iter_modules([str(HERE)]):
        module = None if found.name.startswith("_") else import_module(f"validation.{found.name}")
        if module and hasattr(module, "checks"):
            print(found.name, file=sys.stderr)
            own = module.checks(reference)
            table = ["| Model | Reference | Error | Limit | Detail |", "|---|---|---|---|---|"]
            parts += [f"### {found.name.title()}", "\n".join(table + list(map(_row, own)))]
            checks += own
    met = f"{sum(check.met for check in checks)} of {len(checks)} checks are within their limits."
    text = PAGE.read_text("utf-8")
    figures = "\n\n".join([START, met, *parts, END])
    PAGE.write_text(text.partition(START)[0] + figures + text.partition(END)[2], "utf-8")
    print(met)


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_dir():
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())

"""Workbooks changed as a reviewer would, and recalculated by LibreOffice, against waterlift."""

import io
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

import openpyxl

import waterlift
from validation.check import Check
from waterlift.planning.results import Comparison
from waterlift.project.study import Study
from waterlift.report.order import in_order
from waterlift.report.workbook import workbook

CASES = sorted((Path(__file__).parent.parent / "tests" / "cases" / "costs").glob("*.toml"))
TERMS = {
    "discount_rate": 0.0825,
    "shadow_exchange": 1.4,
    "shadow_labour": 0.35,
    "tax_rate": 0.16,
}
"""The reviewer's values, by names that the workbook and the project file share."""
DEARER = 1.37


def recalculated(files: Mapping[str, bytes]) -> dict[str, openpyxl.Workbook]:
    """The values that LibreOffice works out for workbooks, whose stored ones are dropped first."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        paths = [folder / f"{index}.xlsx" for index in range(len(files))]
        for path, data in zip(paths, files.values(), strict=True):
            openpyxl.load_workbook(io.BytesIO(data)).save(path)
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        convert = ("--headless", "--convert-to", "xlsx", "--outdir", folder / "done")
        subprocess.run(
            ["soffice", profile, *convert, *paths], check=True, capture_output=True, timeout=900
        )
        return {
            key: openpyxl.load_workbook(folder / "done" / path.name, data_only=True)
            for key, path in zip(files, paths, strict=True)
        }


def row_of(sheet, start: str) -> int:
    """The first row whose label is `start`, with or without a detail after a colon."""
    return next(c.row for c in sheet["A"][3:] if f"{str(c.value).strip()}:".startswith(f"{start}:"))


def reviewed(study: Study, items: Mapping[str, str] | None = None) -> tuple[bytes, Comparison]:
    """A workbook with other terms and dearer items, and our own result for the same changes.

    `items` names the line to change in each simulated option, whose sizes must all be stated. A
    stated option has its first capital and first recurrent line changed.
    """
    before = waterlift.compare(study, curves=False)
    book = openpyxl.load_workbook(io.BytesIO(workbook(before)))
    values: dict[str, object] = {f"economics.{name}": value for name, value in TERMS.items()}
    for name, value in TERMS.items():
        ((sheet, address),) = book.defined_names[name].destinations
        book[sheet][address] = value
    for number, option in enumerate(study.project.options, 1):
        sheet = next(sheet for sheet in book if sheet["A1"].value.strip() == option.name)
        changes = {}
        if option.output is None:
            name = (items or {})[option.name]
            line = next(o for o in before.option(option.name).ledger.lines if o.name == name)
            changes[name] = line.cost * DEARER
            values[f"options[{number}].capital[{len(option.capital) + 1}]"] = {
                "name": name,
                "cost": changes[name],
            }
        for kind in ("capital", "recurrent") if option.output is not None else ():
            for line in getattr(option, kind)[:1]:
                changes[line.name] = line.cost * DEARER
                values[f"options[{number}].{kind}[1].cost"] = changes[line.name]
        column = next(c.column for c in sheet[row_of(sheet, "Item")] if c.value == "Cost")
        for name, cost in changes.items():
            sheet.cell(row_of(sheet, name), column, cost)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue(), waterlift.compare(study.with_values(values), curves=False)


def results_of(book: openpyxl.Workbook, name: str) -> list:
    """An option's four financial figures, its four economic ones, and its break-even."""
    sheet = book["Results"]
    return [cell.value for cell in sheet[row_of(sheet, name)][1:10]]


def largest_difference(book: openpyxl.Workbook, ours: Comparison) -> float:
    """Of capital, recurrent and life-cycle cost, over both views of every option."""
    differences = []
    for option in in_order(ours):
        cells = results_of(book, option.name)
        for costs, found in ((option.financial, cells[:3]), (option.economic, cells[4:7])):
            sums = (costs.capital, costs.recurrent_pv, costs.life_cycle_cost)
            differences += [abs(a - b) for a, b in zip(sums, found, strict=True)]
    return max(differences)


def checks(reference: Path) -> list[Check]:
    if not shutil.which("soffice"):
        raise RuntimeError("The workbook's check needs LibreOffice: put soffice on the PATH")
    pairs = {path.name: reviewed(waterlift.load(path)) for path in CASES}
    books = recalculated({name: data for name, (data, _) in pairs.items()})
    options = sum(len(ours.options) for _, ours in pairs.values())
    return [
        Check(
            "Workbook's formulas",
            "LibreOffice's recalculation, against waterlift's own totals",
            100 * max(largest_difference(books[name], ours) for name, (_, ours) in pairs.items()),
            0.5,
            "cent",
            f"The largest difference over {options} options in {len(pairs)} costings, both views, "
            "after the discount rate, both shadow prices, the tax and each option's first capital "
            "and recurrent cost were changed in the workbook.",
        )
    ]

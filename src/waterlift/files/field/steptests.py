"""Reading a borehole's step test."""

from __future__ import annotations

from os import PathLike

import numpy as np

from waterlift.arrays import Array
from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.field.sheet import Indices, Remarks
from waterlift.field.steptest import Step, StepTest, analyse
from waterlift.files.field.labels import (
    Label,
    blank,
    find_table,
    numbers,
    open_table,
    read_labels,
    texts,
)
from waterlift.files.field.vocabulary import LABELS as SHEET_LABELS

LABELS = {
    **{key: SHEET_LABELS[key] for key in ("location", "district", "technician", "date")},
    "static_level": Label("Static level|static water level|rest level", "m", "m", (0, 2000)),
    "pump_depth": Label("Pump depth|intake depth|pump setting", "m", "m", (0.1, 2000)),
    "depth": Label("Borehole depth|depth|well depth", "m", "m", (0.1, 3000)),
    "seasonal_fall": Label("Seasonal fall", "m", "m", (0, 200)),
}
COLUMNS = {
    "step": "Step",
    "flow": "Flow|flow rate|discharge|pumping rate|yield",
    "level": "Water level|level|dynamic level|pumping level|depth to water",
    "drawdown": "Drawdown",
}
_SAME_FLOW = 0.07


def analyse_step_test(
    path: str | PathLike[str], *, content: bytes | None = None, book: Book | None = None
) -> StepTest:
    """The drawdown coefficients and safe yield that a step test gives."""
    table = open_table(path, content)
    header, above, rows, warnings = find_table(table, COLUMNS, ["flow"])
    stated = read_labels(table, above, LABELS)
    facts, column = stated.numbers, header.columns.get
    measured = [found.index for key in ("flow", "level", "drawdown") if (found := column(key))]
    rows = [row for row in rows if not all(blank(row[index]) for index in measured)]
    flow = numbers(table, rows, column("flow"), "m3/s")
    key = "level" if np.isfinite(numbers(table, rows, column("level"), "m")).any() else "drawdown"
    drawdown = numbers(table, rows, column(key), "m")
    if not np.isfinite(drawdown).any():
        remedy = 'Fill in a column headed "Water level [m]" or "Drawdown [m]"'
        raise InputError("The step test has no levels", remedy, path, table.place(header.row.line))
    if key == "level":
        if "static_level" not in facts and flow[0] == 0 and drawdown[0] >= 0:
            facts["static_level"] = float(drawdown[0])
        if "static_level" not in facts:
            remedy = 'Add a row above the table with "Static level [m]" and its value'
            raise InputError("The sheet does not state the static level", remedy, path)
        drawdown = drawdown - facts["static_level"]
    remarks = Remarks(warnings=stated.warnings + warnings)
    title = header.columns[key].title
    steps = []
    for group in _groups(texts(rows, column("step")), flow):
        flows, read = flow[group][np.isfinite(flow[group])], group[np.isfinite(drawdown[group])]
        if flows.size and not flows.any():
            continue  # at rest, or recovering
        place = table.place(rows[group[-1]].line)
        if not flows.size or not read.size or not 1e-7 < np.median(flows) < 10:
            raise InputError("This step lacks a sound flow or level", "Fill it in", path, place)
        last, before = float(drawdown[read[-1]]), float(drawdown[read[max(read.size - 2, 0)]])
        if not 1e-4 < last < facts.get("pump_depth", 3000) - facts.get("static_level", 0) + 1e-6:
            problem = "The level is not between the static level and the pump"
            raise InputError(
                problem, "Give levels as depths below the ground, and check them", path, place
            )
        steps.append(
            Step(rows[read[-1]].line, float(np.median(flows)), last, last - before > 0.03 * last)
        )
    try:
        return analyse(steps, facts, title, book or Book(), remarks)
    except InputError as error:
        raise error.at(path) from None


def _groups(names: list[str], flow: Array) -> list[Indices]:
    """The rows of each step: by its name, or else by its flow. A stop always ends a step."""
    starts, name, current = [], "", np.nan
    for row, (text, value) in enumerate(zip(names, flow, strict=True)):
        changed = abs(value - current) > _SAME_FLOW * current
        stops = changed and 0 in (value, current)
        if row and (stops or (text not in ("", name) if any(names) else changed)):
            starts.append(row)
            current = value
        name, current = text or name, value if np.isnan(current) else current
    return np.split(np.arange(flow.size), starts)

"""The total effective head at each reading."""

from __future__ import annotations

import math

import numpy as np

from waterlift.arrays import Array
from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.field import robust
from waterlift.field.digits import likely_reading
from waterlift.field.logger import is_logged
from waterlift.field.sheet import Mask, Remarks, Series, Sheet

HEADS = ("suction", "discharge", "head")
_NAMES = {
    "suction": "suction head",
    "discharge": "discharge head",
    "head": "total head",
    "distance": "horizontal distance",
    "pressure": "outlet pressure",
}
_HIGHEST = 999.0  # m; loggers write 999 or 9999 for a failed sensor


def horizontal_allowance(distance: float, book: Book) -> float:
    """The head (m) credited for carrying water a distance (m): log-log between two known shares."""
    if distance <= 0:
        return 0.0
    points = np.log(book.get("field.horizontal_allowance"))
    return distance * math.exp(np.interp(math.log(distance), points[:, 0], points[:, 1]))


def total_heads(
    sheet: Sheet, starts: Mask, book: Book, remarks: Remarks, logged: bool = False
) -> tuple[Array, Mask]:
    """Each row's head, with gaps and wrong readings filled from their neighbours, and the wrong."""
    stated = {*sheet.series, *sheet.facts}
    parts = ["head"] if "head" in stated else ["suction", "discharge"]
    if not stated.intersection(parts[-1:]):
        raise InputError(
            "The sheet gives no discharge head",
            'Add "Discharge head [m]" or "Total head [m]", as a column or as a row above the table',
        )
    if parts[0] not in stated:
        message = (
            "The sheet gives no suction head, so it is taken as 0 m. State it, even if it is 0."
        )
        remarks.doubt(None, None, message)
    _say_what_is_used(sheet, "head" in parts, remarks)
    constant = sum(sheet.facts.get(key, 0.0) for key in parts if key not in sheet.series)
    head = constant + _extras(sheet, "head" in parts, starts, book, remarks)
    columns = [sheet.series[key] for key in parts if key in sheet.series]
    size = abs(head[0] + sum(float(np.nanmedian(column.values)) for column in columns))
    wrong = np.zeros(head.size, bool)
    rows = np.arange(head.size)
    for column in columns:
        if logged:
            spikes = _glitches(sheet, column, size, remarks)
        else:
            spikes = _spikes(sheet, column, starts, size, remarks)
        good = np.isfinite(column.values) & ~spikes
        head += np.interp(rows, rows[good], column.values[good])
        wrong |= spikes
    if np.median(head) <= 0:
        raise InputError(
            f"The total head comes to {np.median(head):.1f} m",
            "The suction head is negative only if the pump is under water, and the discharge "
            "head is then measured from the pump: check both",
        )
    return head, wrong


def _say_what_is_used(sheet: Sheet, total_given: bool, remarks: Remarks) -> None:
    for key, name in _NAMES.items():
        if total_given and key in ("suction", "discharge"):
            if key in sheet.series or key in sheet.facts:
                remarks.warn(f"The total head is used as it is, and the {name} is not added.")
        elif key in sheet.series and key in sheet.facts:
            remarks.warn(
                f'The {name} is given twice. The column "{sheet.series[key].title}" is used, '
                f"and not the {sheet.facts[key]:g} m above the table."
            )


def _on_each_row(sheet: Sheet, key: str, starts: Mask, remarks: Remarks) -> Array:
    """A label's value, or a column's with its gaps and wrong readings filled."""
    if (column := sheet.series.get(key)) is None:
        return np.full(sheet.lines.size, sheet.facts.get(key, 0.0))
    if (negative := column.values < 0).any():
        place = f"line {sheet.lines[negative.argmax()]}"
        raise InputError(f"The {_NAMES[key]} is negative", "Check it", place=place)
    good = np.isfinite(column.values)
    if good.sum() > 1 and not is_logged(sheet):
        good &= ~_spikes(sheet, column, starts, float(np.nanmedian(column.values)), remarks)
    rows = np.arange(good.size)
    return np.interp(rows, rows[good], column.values[good])


def _extras(sheet: Sheet, total_given: bool, starts: Mask, book: Book, remarks: Remarks) -> Array:
    distance = _on_each_row(sheet, "distance", starts, remarks)
    pressure = _on_each_row(sheet, "pressure", starts, remarks)
    if not distance.any() and not pressure.any():
        return pressure
    if total_given or (sheet.test == "short" and "discharge" in sheet.series):
        holder = "total head" if total_given else "gauge reading of a short test"
        remarks.warn(
            f"Horizontal distance and outlet pressure are not added: the {holder} has them."
        )
        return np.zeros(pressure.size)
    distances, which = np.unique(distance, return_inverse=True)
    allowance = np.array([horizontal_allowance(float(each), book) for each in distances])[which]
    if allowance.any():
        remarks.warn(
            f"The head includes {allowance.mean():.1f} m for {distance.mean():,.0f} m of "
            "horizontal distance, interpolated log-log between 0.1 of the distance at 100 m "
            "and 0.02 at 10 km."
        )
    extras: Array = allowance + pressure
    return extras


def _glitches(sheet: Sheet, column: Series, size: float, remarks: Remarks) -> Mask:
    """A logger's heads that are far beyond its range. Its head jumps whenever the pump starts."""
    possible = np.abs(column.values) < _HIGHEST
    if not possible.any():
        return possible
    low, high = np.quantile(column.values[possible], [0.002, 0.998])
    margin = max(high - low, size)
    wrong: Mask = (column.values < low - margin) | (column.values > high + margin)
    for row in np.flatnonzero(wrong):
        message = f"{column.show(column.values[row])} is far from every other head."
        remarks.doubt(sheet.lines[row], column.title, message)
    return wrong


def _spikes(sheet: Sheet, column: Series, starts: Mask, size: float, remarks: Remarks) -> Mask:
    """Readings far from neighbours that agree. A step, as when a valve is turned, is not one."""
    spikes = np.zeros(sheet.lines.size, bool)
    rows = np.flatnonzero(np.isfinite(column.values))
    if rows.size < 4:
        return spikes
    values, block = column.values[rows], np.cumsum(starts)[rows]
    scatter = max(robust.spread(np.diff(values)), column.resolution)
    for at, value in enumerate(values):
        mates = np.flatnonzero(block == block[at])
        mates = mates[mates != at]
        near = values[mates[np.argsort(np.abs(mates - at), kind="stable")[:2]]]
        if near.size < 2:
            continue
        usual = float(near.mean())
        gap = abs(value - usual)
        if gap > max(6 * scatter, 0.2 * size, 3 * abs(near[0] - near[1])):
            likely, _ = likely_reading(column, value, usual, scatter)
            message = f"{column.show(value)} is far from the heads read before and after it."
            remarks.doubt(sheet.lines[rows[at]], column.title, message, likely)
            spikes[rows[at]] = True
    return spikes

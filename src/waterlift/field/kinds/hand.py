"""Tests of a hand pump. Each row is one user's turn at the pump."""

from __future__ import annotations

import math
import re
from dataclasses import replace

import numpy as np

from waterlift.arrays import Array
from waterlift.errors import InputError, excerpt
from waterlift.field import plots, robust
from waterlift.field.digits import NO_MATCH, likely_reading
from waterlift.field.figures import common_figures, label, plain, show
from waterlift.field.heads import total_heads
from waterlift.field.kind import Extras, Figures, Kind, Test, Totals, Yardstick
from waterlift.field.kinds.days import each_day, measuring_days
from waterlift.field.periods import Periods, Sums
from waterlift.field.result import Plot, Record, Table
from waterlift.field.sheet import DAY, Mask, Series

_SEXES = {
    **dict.fromkeys(("f", "female", "woman", "girl", "w"), "female"),
    **dict.fromkeys(("m", "male", "man", "boy"), "male"),
    "": "",
}
_AGES = ("under 12", "12 to 17", "over 17")
_BY_CLASS = ("seconds", "water_l", "flow_l_s", "hydraulic_w", "stroke_volume_l")


def _age_class(text: str) -> str | None:
    if not (found := re.search(r"\d{1,3}", text)):
        return {"": "", "child": _AGES[0], "youth": _AGES[1], "adult": _AGES[2]}.get(text.lower())
    age = int(found[0]) + bool(re.search(r">(?!=)|»|over|above|\+", text.lower()))
    age -= bool(re.search(r"<(?!=)|under|below", text.lower()))
    if len(text) > 14:  # a spreadsheet made a date of 7-11 or 12-17
        return None
    return _AGES[(age >= 12) + (age >= 18)]


def _classes(test: Test) -> dict[str, list[str]]:
    sheet, labels = test.sheet, {}
    for key, name, read, remedy in (
        ("sex", "sex", lambda text: _SEXES.get(text.lower()), "Write f or m"),
        ("age", "age_class", _age_class, "Write the age in years, or child, youth or adult"),
    ):
        texts = sheet.texts.get(key, [""] * sheet.lines.size)
        words = [read(text) for text in texts]
        if None in words:
            row = words.index(None)
            problem = f"The {key} {excerpt(texts[row])} is not clear"
            raise InputError(problem, remedy, place=f"line {sheet.lines[row]}")
        labels[name] = [word or "" for word in words]
    return labels


def _periods(kind: Kind, test: Test) -> Periods:
    sheet = test.sheet
    if "duration" not in sheet.series or sheet.series["water"].form != "amount":
        remedy = 'Fill in "Pumping time [s]" and "Volume [L]" for each user'
        raise InputError("The sheet lacks the users' pumping times or volumes", remedy)
    volume, duration = sheet.series["water"], sheet.series["duration"]
    water, seconds = volume.values, duration.values
    head, wrong_head = total_heads(sheet, np.zeros(water.size, bool), test.book, test.remarks)
    amounts = {
        "seconds": seconds,
        "water": water,
        "lift": water * head,
        "head_time": head * seconds,
    }
    if "strokes" in sheet.series:
        amounts["strokes"] = sheet.series["strokes"].values
    users = np.isfinite(water) | np.isfinite(seconds)
    whole = (water > 0) & (seconds > 0)
    for row in np.flatnonzero(users & ~whole):
        title = (duration if water[row] > 0 else volume).title
        test.remarks.doubt(sheet.lines[row], title, "A turn needs a time and a volume above zero.")
    end = sheet.time + np.clip(np.nan_to_num(seconds), 0, DAY)
    periods = Periods(
        sheet.lines, sheet.lines, sheet.time, end, amounts, wrong_head | ~whole, whole
    )
    periods = test.with_energy(kind, replace(periods, labels=_classes(test)))
    lost = _outliers(test, periods, volume, duration)
    return replace(periods, doubtful=periods.doubtful | lost, counted=whole & ~lost).take(users)


def _outliers(test: Test, periods: Periods, volume: Series, duration: Series) -> Mask:
    """Turns beyond human power, or far from the other users' rate."""
    sound = periods.counted
    if not sound.any():
        return sound
    logs = [np.log(np.where(sound, series.values, np.nan)) for series in (volume, duration)]
    off = [values - np.nanmedian(values) for values in (*logs, logs[0] - logs[1])]
    scatter = max(robust.spread(off[2]), 0.25)
    strong = sound & (periods.each().ratio("hydraulic", "seconds") > test.book["field.human_limit"])
    if 2 * strong.sum() > sound.sum():
        test.unbelievable = True
        message = "Most turns need more power than a person has. Check the units and the heads."
        test.remarks.doubt(None, None, message)
        return np.zeros(sound.size, bool)
    lost: Mask = strong | ((np.abs(off[2]) > robust.FAR * scatter) & (sound.sum() >= 5))
    for row in np.flatnonzero(lost):
        series, sign = (volume, -1) if abs(off[0][row]) > abs(off[1][row]) else (duration, 1)
        written = float(series.values[row])
        expected = written * math.exp(sign * off[2][row])
        likely, cost = likely_reading(series, written, expected, scatter * expected)
        reason = "more power than a person has" if strong[row] else "a flow far from the others'"
        message = f"{series.show(written)} means {reason}."
        test.remarks.doubt(
            periods.line[row], series.title, message, likely if cost < NO_MATCH else None
        )
    return lost


def _figures(sums: Sums) -> Figures:
    return {"seconds": sums["seconds"], "water_l": 1000 * sums["water"]}


def _continuous(test: Test) -> bool:
    mode = test.sheet.words.get("pumping", "normal").lower()
    if mode not in ("normal", "continuous"):
        raise InputError(f"{excerpt(mode)} is not a kind of pumping", "Write normal or continuous")
    return mode == "continuous"


def _elapsed(test: Test, periods: Periods) -> float:
    """How long a continuous test ran, changes of user included."""
    facts, days = test.sheet.facts, each_day(periods)
    if "begin" in facts and "end" in facts:
        return (facts["end"] - facts["begin"]) % DAY * len(days)
    if not np.isfinite(periods.start).all() or not np.ptp(periods.start):
        remedy = 'Give each user\'s "Time", or "Begin time" and "End time" above the table'
        raise InputError("A continuous test needs to say how long it ran", remedy)
    return float(sum(periods.end[day].max() - periods.start[day].min() for day in days))


def _extras(test: Test, periods: Periods, figures: Figures) -> Extras:
    total, facts, days = periods.total(), test.sheet.facts, each_day(periods)
    water = float(total["water"][0])
    totals: Totals = {"users": int(periods.counted.sum())}
    if _continuous(test):
        totals["continuous_flow_l_s"] = plain(robust.divide(1000 * water, _elapsed(test, periods)))
    elif days:
        totals["water_m3_day"] = water / len(days)
    if "swept_volume" in facts:
        totals["volumetric_efficiency"] = plain(
            total.ratio("water", "strokes") / facts["swept_volume"]
        )
    if meter := test.sheet.series.get("check"):
        day = np.nan_to_num(test.sheet.time) // DAY
        seen = np.isin(day, np.nan_to_num(periods.start) // DAY) & np.isfinite(meter.values)
        metered = float(sum(np.ptp(meter.values[seen & (day == d)]) for d in np.unique(day[seen])))
        totals["metered_m3"] = metered
        if abs(metered - water) > 0.1 * water + meter.resolution:
            message = f"The meter shows {metered:.3f} m³, but the containers held {water:.3f} m³."
            test.remarks.doubt(None, meter.title, message)
    groups, rows, charts = _by_class(periods, figures["flow_l_s"])
    table = Table("By class of user", ("Sex", "Age", "Users", *map(label, _BY_CLASS)), rows, left=2)
    hours = periods.start % DAY / 3600
    if np.isfinite(hours).all() and np.ptp(hours):
        edges = np.arange(np.floor(2 * hours.min()), np.floor(2 * hours.max()) + 2) / 2
        charts.insert(
            0, plots.histogram("Users in each half hour", "time_of_day", hours, edges, "Users")
        )
    return Extras(tuple(charts), (table,), totals, groups)


def _by_class(
    periods: Periods, flow: Array
) -> tuple[tuple[Record, ...], tuple[tuple[str, ...], ...], list[Plot]]:
    sexes, ages = (np.array(periods.labels[key]) for key in ("sex", "age_class"))
    edges = np.histogram_bin_edges(flow[periods.sound], 6)
    groups: list[Record] = []
    columns: list[list[float | None]] = []
    charts = []
    for sex in ("female", "male", None):
        for age in (*_AGES, None):
            among = periods.counted & ((sexes == sex) | (not sex)) & ((ages == age) | (not age))
            if among.any():
                sums = periods.total(among)
                totals = (
                    {"stroke_volume_l": np.array([np.nan])}
                    | common_figures(sums)
                    | dict(_figures(sums))
                )
                values = {key: plain(totals[key]) for key in _BY_CLASS}
                groups.append({"sex": sex, "age_class": age, "users": int(among.sum()), **values})
                columns.append(list(values.values()))
                if not (sex and age):
                    title = f"Flow of {sex or 'all'} users {age or ''}".strip()
                    charts.append(plots.histogram(title, "flow_l_s", flow[among], edges, "Users"))
    shown = zip(*(show(column) for column in zip(*columns, strict=True)), strict=True)
    rows = tuple(
        (str(group["sex"] or "all"), str(group["age_class"] or "all"), str(group["users"]), *cells)
        for group, cells in zip(groups, shown, strict=True)
    )
    return tuple(groups), rows, charts


def _protocol(test: Test, periods: Periods) -> tuple[int, int, str]:
    if not test.short:
        return measuring_days(test, periods)
    if _continuous(test):
        return round(_elapsed(test, periods) / 60), 120, "minutes of continuous pumping"
    return int(periods.sound.sum()), test.book.get("field.short_periods")["hand"], "users"


KIND = Kind(
    name="hand",
    title="a hand pump",
    driver=None,
    energy=lambda test, periods: periods,
    figures=_figures,
    yardstick=lambda test: Yardstick("hydraulic_w", "field.normal_hand"),
    causes=(
        "Worn piston seals or a leaking foot valve",
        "A leak in the rising main",
        "A cylinder too small for so low a lift",
        "Most users are children",
    ),
    extras=_extras,
    measured=lambda test: {"hydraulic_power": "hydraulic_w"},
    columns={"short": _BY_CLASS, "long": _BY_CLASS},
    periods=_periods,
    protocol=_protocol,
)

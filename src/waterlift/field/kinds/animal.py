"""Tests of a pump driven by animals. Each shift has a row for its beginning and one for its end."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from waterlift.errors import InputError, excerpt, suggest
from waterlift.field import plots
from waterlift.field.figures import common_figures, label, plain, show
from waterlift.field.kind import Extras, Figures, Kind, Test, Yardstick
from waterlift.field.kinds.days import measuring_days
from waterlift.field.metered import block_starts
from waterlift.field.periods import Periods
from waterlift.field.result import Plot, Record, Table
from waterlift.field.sheet import Mask, Sheet

_KINDS = ("heavy horse", "light horse", "mule", "donkey", "cow", "ox", "camel", "buffalo")
_CODES = {
    **{"hh": "heavy horse", "lh": "light horse", "mu": "mule", "do": "donkey", "co": "cow"},
    **{"bl": "ox", "bullock": "ox", "oxen": "ox", "ca": "camel", "bf": "buffalo"},
    "buffaloes": "buffalo",
}
_BY_TEAM = ("hours", "water_m3", "flow_l_s", "efficiency")


def _starts(sheet: Sheet) -> Mask:
    rows = np.arange(sheet.lines.size)
    marks = [mark[:1].lower() for mark in sheet.texts.get("mark", [])]
    if marks and set(marks) <= {"b", "s", "e"}:
        starts = np.array([mark != "e" for mark in marks])
    elif (blocks := block_starts(sheet))[1:].any() and "suction" in sheet.series and not blocks[1]:
        return blocks
    else:
        starts = rows % 2 == 0
    if (odd := np.append(starts != (rows % 2 == 0), rows.size % 2 == 1)).any():
        raise InputError(
            "A shift lacks its beginning or its end",
            'Give each shift two rows, marked "begin" and "end" in the Shift column',
            place=f"line {sheet.lines[min(int(odd.argmax()), rows.size - 1)]}",
        )
    return starts


def _teams(test: Test) -> list[tuple[str, float]]:
    """The kind and number of animals on each row. A row without them has those of the row above."""
    sheet, known = test.sheet, _KINDS
    numbers = sheet.series["animals"].values if "animals" in sheet.series else None
    kind, number = "", sheet.facts.get("animals", np.nan)
    teams = []
    for row, text in enumerate(sheet.texts.get("animal") or [""] * sheet.lines.size):
        text = text or ("" if row else sheet.words.get("animal", ""))
        place = f"line {sheet.lines[row]}"
        if word := " ".join(re.findall(r"[a-z]+", text.lower().split(",")[0])):
            kind = _CODES.get(word, word if word in known else word.removesuffix("s"))
            kind = _CODES.get(kind, kind)
            if kind not in known and "animal_power" not in sheet.facts:
                remedy = (
                    f'{suggest(word, known)} Or state "Power of one animal [W]" above the table'
                )
                raise InputError(f"{excerpt(text)} is not a known animal", remedy, place=place)
        if numbers is not None and np.isfinite(numbers[row]):
            number = float(numbers[row])
        elif digits := re.search(r"\d{1,3}", text):
            number = float(digits[0])
        if not kind or not 0 < number <= 20:
            remedy = 'Fill in "Animal" and "Number of animals", such as mule and 2'
            raise InputError("The kind and number of animals are not clear", remedy, place=place)
        teams.append((kind, number))
    return teams


def _energy(test: Test, periods: Periods) -> Periods:
    sheet, teams = test.sheet, _teams(test)[:-1]
    stated = sheet.facts.get("animal_power")
    power = np.array(
        [
            number * (stated or test.book[f"animal.{kind.replace(' ', '_')}_power"])
            for kind, number in teams
        ]
    )
    energy = power * periods.amounts["seconds"]
    test.remarks.warn("The animals' work is estimated from their kind, so the efficiency is rough.")
    water = sheet.series["water"]
    if water.form == "meter":
        for row in np.flatnonzero(_starts(sheet)[1:] & (np.diff(water.values) < 0)) + 1:
            before = water.values[row - 1]
            if (
                water.values[row] > 0.9 * before
                and row + 1 < water.values.size
                and water.values[row + 1] > before
            ):
                message = f"{water.show(water.values[row])} is below the end of the shift before."
                test.remarks.doubt(sheet.lines[row], water.title, message, water.show(before))
    labels = {"team": [f"{number:g} × {kind}" for kind, number in teams]}
    labels["condition"] = sheet.texts.get("condition", [""] * sheet.lines.size)[:-1]
    periods = replace(periods, labels=labels)
    return periods.add(input=energy, ceiling=energy * test.book.get("field.ceiling")["animal"])


def _extras(test: Test, periods: Periods, figures: Figures) -> Extras:
    teams = np.array(periods.labels["team"])
    groups: list[Record] = []
    rows = []
    for team in dict.fromkeys(periods.labels["team"]):
        totals = common_figures(periods.total(teams == team))
        values = {key: plain(totals[key]) for key in _BY_TEAM}
        groups.append({"team": team, **values})
        rows.append((team, *(show([value])[0] for value in values.values())))
    bars = tuple(
        (f"{line}: {team}", float(flow))
        for line, team, flow in zip(periods.line, teams, figures["flow_l_s"], strict=True)
        if np.isfinite(flow)
    )
    charts = (Plot("Flow in each shift", "Line and team", label("flow_l_s"), bars=bars),)
    table = Table("By team", ("Team", *map(label, _BY_TEAM)), tuple(rows))
    by_head = plots.scatters(periods, figures, [("head_m", "flow_l_s", 1)])
    return Extras((*charts * (len(bars) <= 20), *by_head), (table,), groups=tuple(groups))


def _protocol(test: Test, periods: Periods) -> tuple[int, int, str]:
    if test.short:
        return (
            int(periods.sound.sum()),
            test.book.get("field.short_periods")["animal"],
            "sound shifts",
        )
    return measuring_days(test, periods)


_COLUMNS = ("hours", "water_m3", "flow_l_s", "revolution_volume_l", "hydraulic_w", "efficiency")
KIND = Kind(
    name="animal",
    title="an animal pump",
    driver=None,
    energy=_energy,
    figures=lambda sums: {},
    yardstick=lambda test: Yardstick("efficiency", "field.normal_animal"),
    causes=(
        "Tired, sick or underfed animals",
        "A pump too small to load the team",
        "Leaks, a worn pump or a stiff gear",
    ),
    extras=_extras,
    measured=lambda test: {"efficiency": "efficiency"},
    columns={"short": _COLUMNS, "long": _COLUMNS},
    scatter=0.25,
    starts=_starts,
    protocol=_protocol,
)

"""Blank forms, as a workbook that prints on A4 or as CSV. A filled one reads straight back."""

from __future__ import annotations

import csv
import io
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from waterlift.errors import InputError, excerpt, suggest
from waterlift.files.field import vocabulary
from waterlift.files.field.form_layout import Form

FORMATS = ("xlsx", "csv")
_PARTS = {"instruments": "Instruments", "checks": "Before the test", "steps": "What to do"}
_CHOICES = {
    "Fuel": ("diesel", "petrol", "kerosene"),
    "Design": ("classical", "modern"),
    "Pumping": ("normal", "continuous"),
}
_PRINTED_ROWS = 38
"""Rows of label and of table that fill a page."""


@cache
def _catalogue() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("forms.toml").read_text(encoding="utf-8"))


def form_titles() -> dict[str, str]:
    """The title of each form, by its name."""
    return {name: entry["title"] for name, entry in _catalogue().items() if name != "shared"}


def blank_form(name: str, extension: str = "xlsx") -> bytes:
    """The file of a blank form."""
    for word, known, what in ((name, form_titles(), "form"), (extension, FORMATS, "format")):
        if word not in known:
            raise InputError(f"There is no {what} {excerpt(word)}", suggest(word, known))
    form = _form(name)
    if extension == "csv":
        return _as_csv(form)
    from waterlift.files.field.form_workbook import as_workbook

    return as_workbook(form)


def _form(name: str) -> Form:
    entry = _catalogue()[name]
    sources = [*(_catalogue()["shared"][part] for part in entry.get("uses", ())), entry]
    guide = {
        title: lines
        for part, title in _PARTS.items()
        if (lines := [line for source in sources for line in source.get(part, ())])
    }
    columns = tuple(
        f"{column} [{known.unit}]"
        if (known := vocabulary.COLUMNS.get(column)) and known.unit
        else column
        for column in entry["columns"]
    )
    labels = _labels(name, entry)
    count = (_PRINTED_ROWS - len(labels)) // 2 * 2
    rows = entry.get("rows") or (
        ["begin", "end"] * (count // 2) if "Shift" in columns else [""] * count
    )
    return Form(entry["title"], labels, columns, tuple(rows), guide)


def _labels(name: str, entry: dict[str, Any]) -> tuple[tuple[str, str], ...]:
    from waterlift.files.field import descriptions, logbooks, steptests

    others = {"logbook": logbooks, "step-test": steptests, "description": descriptions}
    if name in others:
        fixed, labels = [("Test", name.partition("-")[0])], list(others[name].LABELS.values())
    else:
        technology, _, test = name.partition("-")
        fixed = [("Test", test), ("Technology", technology)]
        keys = ("location", "owner", "technician", *entry["labels"])
        labels = [vocabulary.LABELS[key] for key in keys]
    titles = (
        f"{label.name} ({' / '.join(_CHOICES[label.name])})"
        if label.name in _CHOICES
        else label.title
        for label in labels
    )
    return (*fixed, *((title, "") for title in titles))


def _as_csv(form: Form) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerows([[f"# {form.title}"], *form.labels, [], form.columns])
    writer.writerows([first] + [""] * (len(form.columns) - 1) for first in form.rows)
    for title, lines in form.guide.items():
        writer.writerows([[], [f"# {title}"], *([f"# - {line}"] for line in lines)])
    return text.getvalue().encode("utf-8-sig")

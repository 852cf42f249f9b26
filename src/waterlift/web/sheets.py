"""The field page's content: any filled form, recognised and worked out."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from waterlift.errors import InputError
from waterlift.project.study import Study
from waterlift.web.bodies import SheetBody
from waterlift.web.jobs import reduction, sheet_content
from waterlift.web.replies import render
from waterlift.web.workers import Tell

_LABEL_ROWS = 60


def forms() -> dict[str, str]:
    from waterlift.files.field import form_titles

    return form_titles()


def options(document: Mapping[str, Any]) -> list[str]:
    """The names of the options that a test can be held against."""
    try:
        return [option.name for option in Study.of(document).options if option.output is None]
    except InputError:
        return []


def kind_of(name: str, content: bytes) -> str:
    """The first word that a sheet gives as its test: "logbook", "step", "description" or other."""
    from waterlift.files.field.labels import open_table, read_labels
    from waterlift.files.field.vocabulary import LABELS

    table = open_table(name, content)
    stated = read_labels(table, table.rows[:_LABEL_ROWS], {"test": LABELS["test"]})
    return re.split(r"\W", stated.words.get("test", "").lower())[0]


def show(tell: Tell, body: SheetBody) -> dict[str, Any]:
    from waterlift.files.field import analyse_step_test, summarise_logbook
    from waterlift.files.field.descriptions import project_text
    from waterlift.report.charts import field_chart
    from waterlift.report.field_page import field_section

    name, content = body.sheet, sheet_content(body)
    kind = kind_of(name, content)
    values: dict[str, Any]
    if kind == "logbook":
        values = {"title": "Logbook", "result": summarise_logbook(name, content=content)}
    elif kind == "step":
        step = analyse_step_test(name, content=content)
        plots = [(plot.title, field_chart(plot)) for plot in step.plots]
        values = {"title": "Step test", "result": step, "plots": plots}
    elif kind == "description":
        values = {"title": "Description of a site", "notes": project_text(name, content)[1]}
    else:
        test = reduction(body)
        values = {"title": test.title, "section": field_section(test)}
    return {"parts": {"verdict": render("sheet", name=name, kind=kind, **values)}}


def report(tell: Tell, body: SheetBody) -> bytes:
    from waterlift.report.field_page import field_page

    return field_page(reduction(body)).encode()

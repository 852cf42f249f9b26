"""The results page's content: the report's sections, the answer first and the slower ones after."""

from __future__ import annotations

import base64
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal

import waterlift
from waterlift.files import examples
from waterlift.web import jobs
from waterlift.web.bodies import ReportBody
from waterlift.web.form.draft import Draft
from waterlift.web.form.faults import faults_of, reworded
from waterlift.web.replies import render
from waterlift.web.workers import Tell

if TYPE_CHECKING:
    from waterlift.report.page import Report


class Wanted(Draft):
    format: Literal["html", "xlsx"]
    quick: bool


def _parts(report: Report, *sections: str) -> dict[str, Any]:
    """Sections by the ids of their elements."""
    return {"parts": {f"part-{name}": report.section(name) for name in sections}}


def show(tell: Tell, draft: Draft) -> dict[str, Any]:
    from waterlift.report.page import Report

    if faults := faults_of(draft.document):
        return {"faults": faults}
    study = jobs.study_of(draft.document, draft.files)
    result = waterlift.compare(study, curves=False, progress=jobs.telling(tell, "Sizing"))
    options = tuple(
        replace(o, reason=reworded(o.reason)) if o.reason else o for o in result.options
    )
    report = Report(replace(result, options=options))
    untried = {o.name: o.reason for o in options if not o.financial}
    first = _parts(report, "answer", "options", "designs", "notes")
    first["parts"] |= {
        "part-title": render("title", name=study.project.site.name),
        "part-untried": render("untried", untried=untried),
    }
    tell({**first, "doing": "Drawing charts"})
    tell(_parts(report, "design"))
    tell(_parts(report, "risks", "decision", "bill", "assumptions"))
    priced = waterlift.compare(study, progress=jobs.telling(tell, "Pricing other targets"))
    return _parts(Report(priced), "costs")


def sureness(tell: Tell, draft: Draft) -> dict[str, Any]:
    """Sensitivity and uncertainty, which take too long to follow every change."""
    from waterlift.report.analyses import analyse
    from waterlift.report.page import Report

    result = waterlift.compare(jobs.study_of(draft.document, draft.files), curves=False)
    report = Report(result, analyse(result, jobs.telling(tell, "Testing the answer")))
    return _parts(report, "sensitivity", "uncertainty", "risks", "notes", "assumptions")


def report_file(tell: Tell, draft: Wanted) -> dict[str, Any]:
    body = ReportBody.model_construct(
        project=draft.text, files=draft.files, format=draft.format, quick=draft.quick
    )
    content = base64.b64encode(jobs.report(tell, body)).decode()
    return {"file": {"name": f"{draft.title}-report.{draft.format}", "content": content}}


def warm_up() -> None:
    """Load the libraries and compile the kernel before anyone waits for them."""
    text = examples.example_project("village").read_text(encoding="utf-8")
    with suppress(Exception):  # a request will meet the same fault, and report it
        show(lambda news: None, Draft(project=text))

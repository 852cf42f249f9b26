"""The results page's content: the report's sections, the answer first and the slower ones after."""

from __future__ import annotations

from contextlib import suppress
from html import escape
from typing import Any

import waterlift
from waterlift.files import examples
from waterlift.web.form.draft import Draft
from waterlift.web.form.faults import faults_of
from waterlift.web.jobs import study_of
from waterlift.web.workers import Tell


def show(tell: Tell, draft: Draft) -> dict[str, Any]:
    """Tells the page each part as it is ready, by the id of its element."""
    from waterlift.report.page import Report

    if faults := faults_of(draft.document):
        return {"faults": faults}
    study = study_of(draft.document, draft.files)

    def sizing(done: int, total: int) -> None:
        tell({"progress": done / total, "doing": f"Sizing {study.options[done].name}"})

    def send(report: Report, doing: str, *sections: str) -> None:
        tell({"parts": {f"part-{name}": report.section(name) for name in sections}, "doing": doing})

    report = Report(waterlift.compare(study, curves=False, progress=sizing))
    tell({"parts": {"part-title": escape(study.project.site.name or "Results")}})
    send(report, "Drawing charts", "answer", "options", "designs", "notes", "bill")
    send(report, "Drawing charts", "design")

    def pricing(done: int, total: int) -> None:
        tell({"progress": done / total, "doing": "Finding what reliability costs"})

    send(Report(waterlift.compare(study, progress=pricing)), "Finishing", "costs", "assumptions")
    return {}


def warm_up() -> None:
    """Load the libraries and compile the kernel before anyone waits for them."""
    text = examples.example_project("village").read_text(encoding="utf-8")
    with suppress(Exception):  # a request will meet the same fault, and report it
        show(lambda news: None, Draft(project=text))

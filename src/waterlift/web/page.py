"""The routes behind the app's own page. They are no part of the supported API."""

from __future__ import annotations

import base64
import json
from collections.abc import AsyncIterator
from typing import Any, Literal

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse, StreamingResponse

from waterlift.errors import InputError, excerpt, suggest
from waterlift.files import examples
from waterlift.project.keys import general
from waterlift.report.rendering import stylesheet
from waterlift.web import bundle, limits, results, sheets, weather
from waterlift.web.api import Pool
from waterlift.web.bodies import Body, Files, Name, SheetBody
from waterlift.web.form.draft import Draft
from waterlift.web.form.faults import fault, faults_of
from waterlift.web.form.view import Form
from waterlift.web.replies import download, render
from waterlift.web.uploads import Uploads
from waterlift.web.workers import Job, Unfinished, Workers

router = APIRouter()

_EXAMPLES = {
    "village": ("A village", "600 people and their animals. Every technology is tried."),
    "borehole": ("A deep borehole", "600 m³ a day: solar, a generator, or both?"),
    "costs": ("Three quotations", "Known prices and running hours, costed over 25 years."),
}


class View(Draft):
    view: Literal["project", "results", "field"]


class Change(Draft):
    add: Name | None = None
    remove: Name | None = None
    source: dict[str, str | dict[str, str]] | None = None
    """A step test's figures."""


class Download(Draft):
    service: Name


class Chosen(Body):
    files: Files


def _encoded(files: dict[str, bytes]) -> dict[str, str]:
    return {name: base64.b64encode(content).decode() for name, content in files.items()}


@router.get("/")
def index() -> HTMLResponse:
    return HTMLResponse(render("index", examples=_EXAMPLES, limits=limits))


@router.get("/page/report.css")
def report_styles() -> Response:
    return Response(stylesheet(), media_type="text/css")


@router.get("/page/examples/{name}")
def example(name: str) -> dict[str, Any]:
    text = examples.example_project(name).read_text(encoding="utf-8")
    return {"project": text}


@router.post("/page/view")
def view(draft: View) -> dict[str, Any]:
    uploads = Uploads(draft.files)
    try:
        document = draft.document
    except InputError as error:
        if draft.view != "field":
            return {"html": render("broken", text=draft.project, error=error)}
        document = {}
    form = Form(document, draft.units, uploads)
    if draft.view == "field":
        return {"html": render("field", forms=sheets.forms(), options=sheets.options(document))}
    # The form has no field for the World Bank's file.
    others = [
        (name, bool(uploads.place(name)))
        for key, name in bundle.file_names(document)
        if general(key).startswith("economics.")
    ]
    return {"html": render(draft.view, form=form, others=others, services=weather.services())}


@router.post("/page/change")
def change(draft: Change) -> dict[str, Any]:
    """The project's text with what was typed, and with an entry added or removed."""
    if not (draft.add or draft.remove or draft.source):
        return {"project": draft.text}
    editor = draft.editor()
    focus = editor.add_entry(draft.add) if draft.add else None
    if draft.remove:
        editor.remove_entry(draft.remove)
    if draft.source:
        editor.put_source(draft.source)
    return {"project": editor.text, "focus": focus}


@router.post("/page/check")
def check(draft: Draft) -> dict[str, Any]:
    try:
        return {"faults": faults_of(draft.document), "project": draft.text}
    except InputError as error:
        return {"faults": [{**fault(error), "key": None}], "project": draft.project}


@router.post("/page/open")
async def open_project(chosen: Chosen, workers: Pool) -> dict[str, Any]:
    opened = await workers.result(bundle.open_project, chosen.files)
    return {**vars(opened), "files": _encoded(opened.files)}


@router.post("/page/save")
def save(draft: Draft) -> Response:
    return download(*bundle.saved(draft.title, draft.text, draft.files))


def _stream(workers: Workers, job: Job, body: Body) -> StreamingResponse:
    """A job's news as lines of JSON. If the page stops listening, the job stops."""

    async def lines() -> AsyncIterator[str]:
        try:
            async for news in workers.news(job, body):
                yield json.dumps(news) + "\n"
        except (InputError, Unfinished) as error:
            found = fault(error.error if isinstance(error, Unfinished) else error)
            yield json.dumps({"faults": [found]}) + "\n"

    return StreamingResponse(lines(), media_type="application/x-ndjson")


@router.post("/page/results")
def show_results(draft: Draft, workers: Pool) -> Response:
    return _stream(workers, results.show, draft)


@router.post("/page/sureness")
def show_sureness(draft: Draft, workers: Pool) -> Response:
    return _stream(workers, results.sureness, draft)


@router.post("/page/report")
def make_report(draft: results.Wanted, workers: Pool) -> Response:
    return _stream(workers, results.report_file, draft)


@router.post("/page/weather")
def show_weather(draft: Draft, workers: Pool) -> Response:
    return _stream(workers, weather.show, draft)


@router.post("/page/download")
def download_weather(draft: Download) -> dict[str, Any]:
    try:
        return {"files": _encoded(weather.download(draft.service, draft.document))}
    except InputError as error:
        return {"faults": [fault(error.at(place="site.weather"))]}


@router.get("/page/forms")
def blank_form(name: str, extension: str) -> Response:
    from waterlift.files.field import blank_form

    return download(f"{name}.{extension}", blank_form(name, extension))


@router.get("/page/sheets/{name}")
def example_sheet(name: str) -> dict[str, Any]:
    known = {path.stem: path for path in (examples.FOLDER / "field").glob("*.csv")}
    if name not in known:
        raise InputError(f"There is no example named {excerpt(name)}", suggest(name, known))
    return {"files": _encoded({f"example-{name}.csv": known[name].read_bytes()})}


@router.post("/page/sheet")
def show_sheet(body: SheetBody, workers: Pool) -> Response:
    return _stream(workers, sheets.show, body)


@router.post("/page/sheet-report")
async def sheet_report(body: SheetBody, workers: Pool) -> Response:
    return download("report.html", await workers.result(sheets.report, body))

"""The JSON API. Its answers are what the commands print with `--json`."""

from __future__ import annotations

import base64
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response
from fastapi import Body as Documented
from pydantic import BaseModel

from waterlift.files import examples
from waterlift.web import jobs, limits
from waterlift.web.bodies import Body, OptionBody, ProjectBody, ReportBody, SheetBody
from waterlift.web.replies import MEDIA_TYPES, download
from waterlift.web.workers import Workers


class Problem(Body):
    message: str
    """The file, the place, the problem and the remedy."""
    file: str | None
    """An uploaded file's name, or "project"."""
    place: str | None
    """A dotted key, with positions counted from 1, or a line."""


class Refusal(BaseModel):
    """Why there is no answer."""

    error: Problem


def _workers(request: Request) -> Workers:
    workers: Workers = request.app.state.workers
    return workers


Pool = Annotated[Workers, Depends(_workers)]

_REFUSALS = {
    403: "The request came from another site, or for another host.",
    413: f"The files are larger than {limits.UPLOAD_BYTES / 1e6:g} MB together.",
    415: "The request is not JSON.",
    422: "Bad input.",
    503: f"The server is busy, or the work took more than {limits.WORK_SECONDS:g} seconds.",
}
_PROJECT = {
    "site": {"latitude": 6.63, "irradiation": "5.5 kWh/m2/day"},
    "demand": {"people": 750},
    "source": {"static_level": "20 m"},
    "options": [{"technology": "solar"}, {"technology": "fuel"}],
}
_EXAMPLE = Documented(examples=[{"project": _PROJECT}])
_SHEET = base64.b64encode((examples.FOLDER / "field" / "fuel-short.csv").read_bytes()).decode()
_SHEET_EXAMPLE = Documented(examples=[{"sheet": "test.csv", "files": {"test.csv": _SHEET}}])

router = APIRouter(
    prefix="/api",
    responses={code: {"model": Refusal, "description": text} for code, text in _REFUSALS.items()},
    generate_unique_id_function=lambda route: route.name,
)


@router.post("/compare", response_description="What `waterlift compare --json` prints.")
async def compare(body: Annotated[ProjectBody, _EXAMPLE], workers: Pool) -> Any:
    """Size, simulate, cost and rank a project's options."""
    return await workers.result(jobs.compare, body)


@router.post("/simulate", response_description="What `waterlift simulate --json` prints.")
async def simulate(body: Annotated[OptionBody, _EXAMPLE], workers: Pool) -> Any:
    """One option's year, month by month."""
    return await workers.result(jobs.simulate, body)


@router.post(
    "/report",
    response_class=Response,
    response_description="The file that `waterlift report` writes.",
    responses={200: {"content": {MEDIA_TYPES[kind]: {} for kind in ("html", "xlsx")}}},
)
async def report(body: Annotated[ReportBody, _EXAMPLE], workers: Pool) -> Response:
    """A project's report, as a page or a workbook."""
    return download(f"report.{body.format}", await workers.result(jobs.report, body))


@router.post("/field/reduce", response_description="What `waterlift field reduce --json` prints.")
async def reduce(body: Annotated[SheetBody, _SHEET_EXAMPLE], workers: Pool) -> Any:
    """Check a field test's readings, work out its figures and give a verdict."""
    return await workers.result(jobs.reduce, body)

"""Puts the server together."""

from __future__ import annotations

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse
from starlette.exceptions import HTTPException
from starlette.staticfiles import StaticFiles

from waterlift.errors import InputError
from waterlift.project.keys import join
from waterlift.web import api, page
from waterlift.web.guard import Guard
from waterlift.web.replies import refusal, render
from waterlift.web.results import warm_up
from waterlift.web.workers import Unfinished, Workers


def create_app(host: str = "127.0.0.1", workers: Workers | None = None) -> FastAPI:
    """The app, for a server that listens on `host`. Workers that are given are left running."""
    pool = workers or Workers(warm_up)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        pool.start()
        yield
        if workers is None:
            pool.close()

    app = FastAPI(
        title="waterlift",
        version=version("waterlift"),
        description="Size, simulate, cost and field-check water pumping systems.",
        docs_url=None,  # FastAPI's own pages load their scripts from the internet
        redoc_url=None,
        lifespan=lifespan,
    )
    app.state.workers = pool
    app.add_middleware(Guard, host=host)
    for kind in (InputError, Unfinished, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _refuse)
    app.include_router(api.router)
    app.include_router(page.router, include_in_schema=False)

    @app.get("/docs", include_in_schema=False)
    def docs() -> HTMLResponse:
        return HTMLResponse(render("docs", api=app.openapi()))

    # Windows takes these from its registry, where they are often wrong.
    for suffix, kind_name in ((".js", "text/javascript"), (".css", "text/css")):
        mimetypes.add_type(kind_name, suffix)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    return app


async def _refuse(request: Request, error: Exception) -> Response:
    if isinstance(error, InputError):
        return refusal(error)
    if isinstance(error, Unfinished):
        return refusal(error.error, error.status)
    if isinstance(error, HTTPException):
        return refusal(InputError(error.detail), error.status_code)
    assert isinstance(error, RequestValidationError)
    # Of the faults of a project that is neither text nor tables, our own says most.
    first = min(error.errors(), key=lambda fault: fault["type"] != "value_error")
    cause = first.get("ctx", {}).get("error")
    if isinstance(cause, InputError):  # the files are too large
        return refusal(cause, 413)
    steps = () if first["type"] == "json_invalid" else first["loc"][1:]
    place = join(steps[:1] if steps[:1] == ("project",) else steps)[:200] or None
    problem = first["msg"].removeprefix("Value error, ")
    return refusal(InputError(problem, "See /docs for what to send", place=place))

"""Errors, downloads and pages as responses."""

from __future__ import annotations

from functools import cache
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.responses import JSONResponse, Response

from waterlift.constants import MONTHS
from waterlift.errors import InputError

MEDIA_TYPES = {
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "toml": "application/toml",
    "zip": "application/zip",
}


def described(error: InputError) -> dict[str, str | None]:
    """An error as JSON holds it."""
    return {"message": str(error), "file": error.file, "place": error.place}


def refusal(error: InputError, status: int = 422) -> JSONResponse:
    return JSONResponse({"error": described(error)}, status)


def download(name: str, content: bytes) -> Response:
    """A file that the browser saves."""
    return Response(
        content,
        media_type=MEDIA_TYPES[name.rpartition(".")[2]],
        headers={"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"},
    )


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("waterlift.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals["MONTHS"] = MONTHS
    return templates


def render(template: str, /, **values: Any) -> str:
    """A page, or a part of one. Users' text is escaped."""
    return _templates().get_template(f"{template}.html").render(values)

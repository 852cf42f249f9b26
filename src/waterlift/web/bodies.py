"""What requests to the JSON API hold."""

from __future__ import annotations

import base64
import json
from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, WithJsonSchema

from waterlift.files.text import too_large
from waterlift.web import limits


def _decoded(text: object) -> bytes:
    if isinstance(text, str):
        with suppress(ValueError):
            return base64.b64decode("".join(text.split()), validate=True)
    raise ValueError("A file's content must be base64")


def _within_limit(files: dict[str, bytes]) -> dict[str, bytes]:
    if sum(map(len, files.values())) > limits.UPLOAD_BYTES:
        raise too_large(limits.UPLOAD_BYTES, "The upload")
    return files


def _bounded(tables: dict[str, Any]) -> dict[str, Any]:
    if len(json.dumps(tables, ensure_ascii=False).encode()) > limits.PROJECT_CHARACTERS:
        raise ValueError(f"The project is longer than {limits.PROJECT_CHARACTERS:,} characters")
    return tables


Content = Annotated[
    bytes,
    BeforeValidator(_decoded),
    WithJsonSchema({"type": "string", "contentEncoding": "base64"}),
]
Name = Annotated[str, Field(min_length=1, max_length=1000)]
Files = Annotated[
    dict[Name, Content], Field(max_length=limits.FILES), AfterValidator(_within_limit)
]
ProjectText = Annotated[str, Field(max_length=limits.PROJECT_CHARACTERS)]
Tables = Annotated[dict[str, Any], AfterValidator(_bounded)]


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class ProjectBody(Body):
    """A project with the files that it names."""

    project: ProjectText | Tables
    """The text of a project file, or the same tables as an object."""
    files: Files = Field(default_factory=dict)
    """The content of each data file in base64, by its name as the project writes it."""


class OptionBody(ProjectBody):
    """One option of a project."""

    option: Name | None = None
    """The option's name; the first if left out."""


class ReportBody(ProjectBody):
    """A project to report on."""

    format: Literal["html", "xlsx"] = "html"
    """A page that works offline, or a workbook with live formulas."""
    quick: bool = False
    """Whether to leave sensitivity and uncertainty out of the page."""


class SheetBody(Body):
    """A filled field sheet."""

    sheet: Name
    """Its name among the files."""
    files: Files
    """The content of the sheet, and of any file that the project names, in base64."""
    project: ProjectText | Tables | None = None
    """A project to hold the test against."""
    option: Name | None = None
    """The project's option that was built."""

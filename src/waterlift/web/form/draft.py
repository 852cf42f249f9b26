"""What the page sends: the project's text as it was opened, and what has been typed since."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from typing import Annotated, Any

from pydantic import Field

from waterlift.errors import InputError
from waterlift.files.toml import parse_toml
from waterlift.web import limits
from waterlift.web.bodies import Body, Files, Name, ProjectText
from waterlift.web.form.editing import Editor, value_at
from waterlift.web.form.fields import System
from waterlift.web.jobs import PROJECT
from waterlift.web.uploads import plain

_Typed = Annotated[str, Field(max_length=5000)]
_Several = Annotated[list[_Typed], Field(max_length=limits.FILES)]


class Draft(Body):
    project: ProjectText
    name: _Typed = ""
    """That of the file that was opened."""
    edits: Annotated[dict[Name, _Typed | _Several], Field(max_length=limits.EDITS)] = Field(
        default_factory=dict
    )
    units: System = "metric"
    files: Files = Field(default_factory=dict)
    """Where only their names matter, they come empty."""

    def editor(self) -> Editor:
        editor = Editor(self.project)
        editor.type_in(self.edits, self.units)
        return editor

    @cached_property
    def text(self) -> str:
        """The project file, with what was typed."""
        return self.editor().text if self.edits else self.project

    @cached_property
    def document(self) -> dict[str, Any]:
        return parse_toml(self.text, PROJECT)

    @property
    def title(self) -> str:
        """What its files are called."""
        place = None
        with suppress(InputError):
            place = value_at(self.document, ["site", "name"])
        return plain(self.name or str(place or "project"))

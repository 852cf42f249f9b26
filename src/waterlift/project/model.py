"""A whole project, checked."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, StrictBool, ValidationError, model_validator

from waterlift.errors import InputError, excerpt
from waterlift.project.costs import Economics
from waterlift.project.fields import Number
from waterlift.project.messages import explain
from waterlift.project.option import Option
from waterlift.project.place import Delivery, Demand, Site, Source
from waterlift.project.table import Model
from waterlift.project.uncertainty import Unknowns

FORMAT = 1
MOST_OPTIONS = 50


class Search(Model):
    """How open sizes are chosen."""

    complete: StrictBool = False
    """Try every pump, pipe and tilt together, and not only those near the best so far."""


class Project(Model):
    """A waterlift project file."""

    format: Annotated[int, Number(1, FORMAT, whole=True)] = FORMAT
    """The version of the file's format."""
    site: Site = Site.model_construct()
    demand: Demand | None = None
    source: Source | None = None
    delivery: Delivery = Delivery.model_construct()
    economics: Economics = Economics.model_construct()
    search: Search = Search.model_construct()
    uncertainty: Unknowns = Unknowns.model_construct()
    prices: dict[str, Any] = Field(default_factory=dict)
    """Unit prices in place of the defaults; `waterlift defaults` lists their keys."""
    assumptions: dict[str, Any] = Field(default_factory=dict)
    """Values in place of any other default."""
    options: Annotated[tuple[Option, ...], Field(max_length=MOST_OPTIONS)] = ()
    """The systems to compare. With none, every technology is tried."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        names = [option.name.casefold() for option in self.options]
        for index, name in enumerate(names):
            if name in names[:index]:
                raise InputError(
                    f"Two options are named {excerpt(self.options[index].name)}",
                    "Give each its own `name`",
                    place=f"options[{index + 1}].name",
                )
        if not self.options or any(option.output is None for option in self.options):
            for table, example in (
                ("demand", 'daily = "15 m3"'),
                ("source", 'static_level = "13 m"'),
            ):
                if getattr(self, table) is None:
                    raise InputError(
                        f"The table [{table}] is missing",
                        f"Add it, with a line such as {example}; or state each option's `output`",
                        place=table,
                    )
        return self


def read_project(document: Mapping[str, Any]) -> Project:
    """The project that a parsed file describes. The first fault raises `InputError`."""
    version = document.get("format")
    if isinstance(version, int) and version > FORMAT:
        raise InputError(
            f"The file has format {version}, and this waterlift reads up to {FORMAT}",
            "Install a newer waterlift",
            place="format",
        )
    try:
        return Project.model_validate(document)
    except ValidationError as error:
        raise explain(error, json_schema) from None


def json_schema() -> dict[str, Any]:
    """The JSON Schema of a project file."""
    from pydantic.json_schema import GenerateJsonSchema

    class ForToml(GenerateJsonSchema):
        """TOML has no null, and defaults are listed with their sources elsewhere."""

        def nullable_schema(self, schema: Any) -> Any:
            return self.generate_inner(schema["schema"])

        def default_schema(self, schema: Any) -> Any:
            return self.generate_inner(schema["schema"])

        def field_title_should_be_set(self, schema: Any) -> bool:
            return False

    schema = Project.model_json_schema(schema_generator=ForToml)
    return {"$schema": ForToml.schema_dialect, **schema}

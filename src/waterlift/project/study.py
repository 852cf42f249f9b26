"""A project together with the files that it names, read and ready to calculate."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from waterlift.defaults import Book
from waterlift.errors import InputError, excerpt, suggest
from waterlift.project.keys import assign
from waterlift.project.model import Project, read_project
from waterlift.project.option import TECHNOLOGIES, Option
from waterlift.project.overrides import read_overrides

FileKey = tuple[str, ...]
"""A kind of file and the words by which the project names it, such as ("weather", "a.epw")."""


@dataclass(frozen=True, eq=False)
class Study:
    """What every calculation starts from. `waterlift.load` makes one."""

    document: Mapping[str, Any]
    """The project file as it was parsed."""
    project: Project
    given: Mapping[str, Any]
    """The project's values for defaults."""
    file: str | None = None
    loaded: Mapping[FileKey, Any] = field(default_factory=dict)
    """Weather records, pump tables, modules, measurements and rates."""

    @classmethod
    def of(cls, document: Mapping[str, Any], file: str | None = None) -> Study:
        """The study of a parsed project, before any file that it names is read."""
        try:
            project = read_project(document)
            given = read_overrides(project.prices, project.assumptions)
        except InputError as error:
            raise error.at(file) from None
        return cls(document, project, given, file)

    def with_values(self, values: Mapping[str, object]) -> Study:
        """A copy with other values, such as `{"prices.diesel": 1.4, "demand.daily": "20 m3"}`.

        Keys and values are those of the project file; None removes a key. No file is read.
        """
        document = self.document
        with self.blamed():
            for key, value in values.items():
                document = assign(document, key, value)
        return replace(Study.of(document, self.file), loaded=self.loaded)

    @property
    def options(self) -> tuple[Option, ...]:
        """The project's options, or else one for each technology."""
        if self.project.options:
            return self.project.options
        tables = [{"technology": technology} for technology in TECHNOLOGIES]
        tables[-1]["name"] = "Solar and fuel"
        if self.project.site.grid_distance is not None:
            tables.append({"technology": "hybrid", "name": "Solar and grid", "backup": "grid"})
        return tuple(map(Option.model_validate, tables))

    def option(self, name: str | None) -> Option:
        """The option of that name or technology, in any letter case; or else the first."""
        options = self.options
        if name is None:
            return next((option for option in options if option.output is None), options[0])
        wanted = name.strip().casefold()
        named = [option for option in options if option.name.casefold() == wanted]
        alike = [option for option in options if option.technology == wanted]
        if named or len(alike) == 1:
            return (named or alike)[0]
        raise InputError(
            f"There is no option named {excerpt(name)}",
            suggest(name, (option.name for option in options)),
            self.file,
        )

    def book(self) -> Book:
        """A fresh record of the defaults that a calculation uses."""
        return Book(self.given)

    def content(self, *key: str) -> Any:
        """What was read for a file that the project names."""
        if key not in self.loaded:
            raise InputError(f"{excerpt(key[1])} has not been read", "Load the project again")
        return self.loaded[key]

    @contextmanager
    def blamed(self, option: Option | None = None) -> Iterator[None]:
        """Names this project's file, and the option, in errors that arise within."""
        try:
            yield
        except InputError as error:
            place = error.place
            if (
                option
                and not error.file
                and (place or "").partition(".")[0] not in Project.model_fields
            ):
                names = [listed.name for listed in self.project.options]
                if option.name in names:
                    place = f"options[{names.index(option.name) + 1}].{place or ''}".rstrip(".")
            raise InputError(error.problem, error.remedy, error.file or self.file, place) from None

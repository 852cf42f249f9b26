"""Loads a project file and the files that it names."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from waterlift.errors import InputError, excerpt
from waterlift.files import examples, limits
from waterlift.files.text import read_text
from waterlift.files.toml import parse_toml, with_line
from waterlift.project.costs import RateSource
from waterlift.project.model import Project
from waterlift.project.study import FileKey, Study

Resolver = Callable[[str], Path]
"""Turns a file's name, as a project writes it, into a path; or raises `InputError`."""


def load(path: str | PathLike[str]) -> Study:
    """Read a project file and every file that it names. "example:village" is a bundled one."""
    path = examples.project_path(fspath(path))
    text = read_text(path, limits.PROJECT_BYTES)
    try:
        return assemble(parse_toml(text, path), beside(Path(path).parent), path)
    except InputError as error:
        place = with_line(text, error.place) if error.file == path else error.place
        raise InputError(error.problem, error.remedy, error.file, place) from None


def assemble(
    document: Mapping[str, Any],
    resolve: Resolver,
    file: str | None = None,
    known: Mapping[FileKey, Any] | None = None,
) -> Study:
    """The study of a parsed project. What `known` holds is not read again."""
    study = Study.of(document, file)
    loaded: dict[FileKey, Any] = {}
    for place, key in named_files(study.project):
        if known and key in known:
            loaded[key] = known[key]
        elif key not in loaded:
            try:
                loaded[key] = _read(key, resolve)
            except InputError as error:
                raise (error if error.file else error.at(file, place)) from None
    return replace(study, loaded=loaded)


def named_files(project: Project) -> Iterator[tuple[str, FileKey]]:
    """Each file or module that a project names, with the key that names it."""
    if project.site.weather:
        yield "site.weather", ("weather", project.site.weather)
    rate = project.economics.discount_rate
    if isinstance(rate, RateSource) and rate.file and rate.country:
        yield "economics.discount_rate", ("rate", rate.file, rate.country)
    for number, option in enumerate(project.options, 1):
        for name in option.pump.curves or ():
            yield f"options[{number}].pump.curves", ("pumps", name)
        if option.array.module:
            yield f"options[{number}].array.module", ("module", option.array.module)
        if option.field:
            key = ("field", option.field.logbook or "", *option.field.sheets)
            yield f"options[{number}].field", key


def _read(key: FileKey, resolve: Resolver) -> Any:
    """Each reader is imported only if it is needed, so that a costing starts quickly."""
    kind, name, *rest = key
    if kind == "weather":
        from waterlift.files.weather import read_weather

        return read_weather(resolve(name))
    if kind == "rate":
        from waterlift.files.world_bank import read_rate

        return read_rate(resolve(name), rest[0], date.today().year)
    if kind == "pumps":
        from waterlift.files.pumps import read_pumps

        return read_pumps(resolve(name))
    if kind == "module":
        from waterlift.files.modules import read_module

        return read_module(name)
    from waterlift.files.field import measure

    return measure([resolve(sheet) for sheet in rest], resolve(name) if name else None)


def beside(folder: Path) -> Resolver:
    """Finds files from a folder, by names written on any system and in any letter case."""

    def resolve(name: str) -> Path:
        written = name.replace("\\", "/")
        try:
            found = _find(folder / Path(written).expanduser())
        except (OSError, ValueError, RuntimeError):
            found = None
        if found:
            return found
        foreign = re.match(r"[A-Za-z]:/", written) and not Path(written).is_absolute()
        raise InputError(
            f"The file {excerpt(name) if len(name) < 60 else excerpt('…' + name[-55:])} "
            "does not exist",
            "That is a path on a Windows computer; put the file beside the project"
            if foreign
            else "Check its name; a path starts from the project file's folder",
        )

    return resolve


def _find(path: Path) -> Path | None:
    if path.exists():
        return path
    parent = _find(path.parent) if path.parent != path else None
    if parent is None or not parent.is_dir():
        return None
    if (parent / path.name).exists():
        return parent / path.name
    alike = [other for other in parent.iterdir() if other.name.casefold() == path.name.casefold()]
    return alike[0] if len(alike) == 1 else None

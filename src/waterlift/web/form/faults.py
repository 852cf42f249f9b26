"""A project's faults, each at its field and in the form's words."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from waterlift.errors import InputError
from waterlift.project.keys import general, join
from waterlift.project.model import Project
from waterlift.project.overrides import read_overrides
from waterlift.project.study import Study
from waterlift.web.form.fields import fields
from waterlift.web.jobs import PROJECT

Fault = dict[str, Any]

_NO_DEMAND = ("demand.people", "Give the number of people, or else the daily volume.")
_BLANKS = {
    "demand": _NO_DEMAND,
    "source": ("source.static_level", "Give the depth of the water at rest."),
}
_REWORDED = {
    r'In month (\d+), "" .*': r"Month \1 is empty. Give all twelve, or one value for the year.",
    r"Add people = \d+": "Give the number of people",
    r"Add exchange_rate = (the .*), or state": r"Give \1 as the exchange rate, or state",
    r'Add (\w+) = "[^"]*" to \[\w+\]': r"Fill in `\1`",
    r'Add (\w+) = "([^"]*)"': r"Give `\1` too, such as \2",
    r"(?<= )((?:site|source|demand|delivery)\.\w+)(?= )": r"`\1`",
    r'as in currency = "(\w+)"': r"such as \1",
}


def faults_of(document: Mapping[str, Any]) -> list[Fault]:
    """All that shows without reading a file. Those marked `blank` are just not filled in yet."""
    found = list(_at_fields(document))
    try:
        Study.of(document)
    except InputError as error:
        first = fault(error)
        if error.place not in _BLANKS and all(first["key"] != other["key"] for other in found):
            found.append(first)
    return found


def _at_fields(document: Mapping[str, Any]) -> Iterator[Fault]:
    options = document.get("options")
    written = isinstance(options, list) and [isinstance(o, dict) and "output" in o for o in options]
    for table, (key, message) in _BLANKS.items():
        if table not in document and not (written and all(written)):
            yield {"key": key, "message": message, "blank": True}
    try:
        Project.model_validate(document)
    except ValidationError as failure:
        for item in failure.errors()[:100]:
            place, cause = join(item["loc"]), item.get("ctx", {}).get("error")
            if item["type"] == "missing":
                yield {"key": place, "message": "Fill this in.", "blank": True}
            elif isinstance(cause, InputError) and place:
                place = ".".join(filter(None, (place, cause.place)))
                yield fault(InputError(cause.problem, cause.remedy, place=place))
    prices = document.get("prices")
    for name, price in list(prices.items())[:100] if isinstance(prices, dict) else ():
        try:
            read_overrides({name: price}, {})
        except InputError as error:
            yield fault(error)


def fault(error: InputError) -> Fault:
    """An error for the page: at its field if it has one, and else with its file and place."""
    key = error.place if error.file in (None, PROJECT) else None
    if key == "demand" and error.problem == "No demand is stated":
        return {"key": _NO_DEMAND[0], "message": _NO_DEMAND[1], "blank": True}
    message = reworded(str(InputError(error.problem, error.remedy) if key else error), key or "")
    return {"key": key, "message": message.removeprefix(f"{PROJECT}: "), "blank": False}


def reworded(message: str, near: str = "") -> str:
    """A message about the project file, with the form's labels in place of its keys."""
    for pattern, words in _REWORDED.items():
        message = re.sub(pattern, words, message)
    return re.sub(r"`([\w.]+)`(?: (?:in|to|under) \[\w+\])?", lambda n: _label(n[1], near), message)


def _label(name: str, near: str) -> str:
    near = general(near)
    for table in (near, near.rpartition(".")[0], "", "site", "source", "options", "prices"):
        if field := fields("metric").get(f"{table}.{name}".lstrip(".")):
            return f"“{field.label.removeprefix('Or ').capitalize()}”"
    return f"“{name}”"

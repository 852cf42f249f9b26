"""The form's weather file: a download, and a look at what the file holds."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from waterlift.defaults import Book
from waterlift.errors import InputError
from waterlift.project.fields import Coordinate
from waterlift.web.form.draft import Draft
from waterlift.web.form.editing import value_at
from waterlift.web.replies import render
from waterlift.web.uploads import Uploads
from waterlift.web.workers import Tell

_MEANS = ("irradiation", "temperature", "wind_speed")


def services() -> dict[str, str]:
    from waterlift.files.download import SERVICES

    return SERVICES


def download(service: str, document: Mapping[str, Any]) -> dict[str, bytes]:
    """The weather file of a project's place, by its name."""
    from waterlift.files.download import fetch_weather

    place = []
    for axis in (Coordinate("latitude"), Coordinate("longitude")):
        try:
            if (typed := value_at(document, ["site", axis.axis])) is None:
                raise InputError(f"The download needs the {axis.axis}")
            place.append(axis.read(typed))
        except InputError as error:
            raise error.at(place=f"site.{axis.axis}") from None
    kept = fetch_weather(service, place[0], place[1])
    return {kept.name: kept.read_bytes()}


def show(tell: Tell, draft: Draft) -> dict[str, Any]:
    """The file's monthly means, and which typed means would take their place."""
    from waterlift.climate.summary import summarise
    from waterlift.files.weather import read_weather

    with Uploads(draft.files).on_disk() as resolve:
        record = read_weather(resolve(str(value_at(draft.document, ["site", "weather"]))))
    summary = summarise(record, Book())
    typed = [
        f"site.{key}"
        for key in _MEANS
        if getattr(summary, key) and value_at(draft.document, ["site", key]) is not None
    ]
    return {"parts": {"weather": render("weather", summary=summary, typed=typed)}}

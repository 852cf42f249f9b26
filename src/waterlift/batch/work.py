"""What a worker does. It opens no file: all that it needs comes in the parcel."""

from __future__ import annotations

import hashlib
import pickle
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, lru_cache
from importlib.metadata import version
from typing import Any, NamedTuple

from waterlift.defaults import catalogue
from waterlift.errors import InputError
from waterlift.planning.comparison import compare
from waterlift.planning.sites.outcome import Outcome
from waterlift.project.keys import assign, steps_of
from waterlift.project.study import FileKey, Study

_USERS = ("demand.per_person", "demand.livestock", "demand.irrigation")
_RIVALS = {
    "demand.daily": _USERS,
    **dict.fromkeys(("demand.people", *_USERS), ("demand.daily",)),
    "source.specific_capacity": ("source.drawdown",),
    "source.drawdown": ("source.specific_capacity",),
    "delivery.distance": ("delivery.pipes",),
    "delivery.pipes": ("delivery.distance",),
    # The template's means would rescale the row's own weather.
    "site.weather": ("site.irradiation", "site.temperature", "site.wind_speed", "site.wind_height"),
}


class Parcel(NamedTuple):
    """A few sites, with the template and the pickled content of the files that they name."""

    template: Mapping[str, Any]
    sites: list[tuple[Mapping[str, Any], tuple[FileKey, ...]]]
    files: Mapping[FileKey, bytes]
    edition: str


@cache
def edition() -> str:
    """Tells apart installations that would give different results."""
    defaults = repr([(key, entry.value) for key, entry in sorted(catalogue().items())])
    return f"{version('waterlift')} ({hashlib.sha256(defaults.encode()).hexdigest()[:8]})"


def document_of(template: Mapping[str, Any], values: Mapping[str, Any]) -> Mapping[str, Any]:
    """The project of one site. Its values displace the template's other ways to say the same."""
    for key in values:
        for rival in _RIVALS.get(".".join(map(str, steps_of(key)[:2])), ()):
            template = assign(template, rival, None)
    for key, value in values.items():
        template = assign(template, key, value)
    return template


def work(parcel: Parcel) -> list[Outcome]:
    """The outcome of each site in a parcel."""
    if parcel.edition != edition():
        raise InputError(
            f"A worker has waterlift {edition()}, and this computer {parcel.edition}",
            "Install the same waterlift on all of them",
        )
    return [_outcome(parcel, values, keys) for values, keys in parcel.sites]


def _outcome(parcel: Parcel, values: Mapping[str, Any], keys: tuple[FileKey, ...]) -> Outcome:
    try:
        document = document_of(parcel.template, values)
        study = replace(
            Study.of(document),
            loaded={key: _content(parcel.files[key]) for key in keys},
        )
        return Outcome.of(compare(study, curves=False))
    except InputError as error:
        return Outcome(error=str(error))
    except Exception as error:  # one site must not cost the others their results
        return failure(f"waterlift failed on this row ({error!r}); please report it.")


def failure(message: str) -> Outcome:
    """The outcome of a site that the next run tries again."""
    return Outcome(error=message, lasting=False)


@lru_cache(maxsize=16)
def _content(pickled: bytes) -> Any:
    """One object for each file, since work on weather and pumps is shared by its identity."""
    return pickle.loads(pickled)

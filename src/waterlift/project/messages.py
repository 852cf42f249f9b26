"""Turns a failed validation into one message in the user's terms."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from pydantic import ValidationError

from waterlift.errors import InputError, excerpt, suggest
from waterlift.project.keys import general, join, keys_of

_SHAPES = {
    "bool_type": ("This is not true or false", "Write true or false, without quotes"),
    "model_type": ("This should be a table", "Write it under a [heading], or as { key = value }"),
    "dict_type": ("This should be a table", "Write it under a [heading], or as { key = value }"),
    "tuple_type": (
        "This should be a list",
        "Write it in square brackets, or under headings with two, such as [[options]]",
    ),
}


def explain(failure: ValidationError, schema: Callable[[], dict[str, Any]]) -> InputError:
    """The first fault; an unknown key goes first, since it often explains a missing one."""
    fault = min(failure.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    place, kind, context = join(fault["loc"]), fault["type"], fault.get("ctx", {})
    cause = context.get("error")
    if isinstance(cause, InputError):
        place = ".".join(part for part in (place, cause.place) if part)
        return InputError(cause.problem, cause.remedy, place=place or None)
    keys = keys_of(schema())
    if kind == "extra_forbidden":
        name = str(fault["loc"][-1])
        remedy = _nearest(name, general(join(fault["loc"][:-1])), list(keys))
        return InputError(f"{excerpt(name)} is not a known key", remedy, place=place[:200])
    if kind == "missing":
        key = keys.get(general(place), {})
        example = (key.get("examples") or key.get("enum") or [None])[0]
        like = f', like {fault["loc"][-1]} = "{example}"' if example else ""
        return InputError("This key is missing", f"Add it{like}", place=place)
    if kind == "too_long":
        return InputError(
            f"The list has more than {context['max_length']} entries", "Shorten it", place=place
        )
    return InputError(*_SHAPES.get(kind, (fault["msg"], "Correct it")), place=place or None)


def _nearest(name: str, table: str, keys: list[str]) -> str:
    homes = [key.rpartition(".")[0] for key in keys if key.rpartition(".")[2] == name]
    near = suggest(name, (k.rpartition(".")[2] for k in keys if k.rpartition(".")[0] == table))
    if not homes:
        return near
    where = " or ".join(f"[{home}]" if home else "the top of the file" for home in homes[:3])
    return f"It belongs in {where}. {near}" if near.endswith("?") else f"It belongs in {where}"

"""Every default, with its source, and a record of the ones that a result used.

The defaults are the TOML files beside this module. An entry is a table named by its key, with
`value`, `unit` (the unit that the code receives), `about`, and either `source` and `year` or
`assumption = true`. `min` and `max` bound what a user may put in its place. `stated_as`
names the project key that replaces it, if it has one; any other goes in `[prices]` or
`[assumptions]`.
"""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, Literal, TypeVar

T = TypeVar("T")
Origin = Literal["default", "given", "measured"]


@dataclass(frozen=True)
class Default:
    """One entry of the data files."""

    key: str
    value: Any
    about: str
    unit: str = ""
    source: str | None = None
    year: int | None = None
    assumption: bool = False
    min: float | None = None
    max: float | None = None
    stated_as: str | None = None


@dataclass(frozen=True)
class Assumption:
    """A value that a result rests on, and where it came from."""

    key: str
    value: Any
    unit: str
    about: str
    origin: Origin
    source: str


@cache
def catalogue() -> dict[str, Default]:
    """All the defaults, by key."""
    entries = {}
    for file in sorted(files(__name__).iterdir(), key=lambda file: file.name):
        if file.name.endswith(".toml"):
            for key, entry in tomllib.loads(file.read_text(encoding="utf-8")).items():
                entries[key] = Default(key, **entry)
    return entries


class Book:
    """Hands out defaults, or the user's values in their place, and notes each one that it gave."""

    def __init__(self, given: Mapping[str, Any] | None = None) -> None:
        self._given = given or {}
        self._used: dict[str, tuple[Any, Origin]] = {}

    def __getitem__(self, key: str) -> float:
        value: float = self.get(key)
        return value

    def get(self, key: str) -> Any:
        """The value of an entry of any type: a number, a word, a list or a table."""
        if key not in self._used:
            if key in self._given:
                self._used[key] = self._given[key], "given"
            else:
                self._used[key] = catalogue()[key].value, "default"
        return self._used[key][0]

    def pick(self, key: str, stated: T | None, origin: Origin = "given") -> T:
        """The stated value if there is one, or else the entry's."""
        if stated is None:
            value: T = self.get(key)
            return value
        self._used[key] = stated, origin
        return stated

    def origin(self, key: str) -> Origin:
        """Where the value of an entry comes from."""
        self.get(key)
        return self._used[key][1]

    def used(self) -> tuple[Assumption, ...]:
        """Every value handed out so far."""
        return tuple(_describe(key, *use) for key, use in sorted(self._used.items()))


def _describe(key: str, value: Any, origin: Origin) -> Assumption:
    entry = catalogue()[key]
    source = {
        "default": "assumption" if entry.assumption else f"{entry.source} ({entry.year})",
        "given": "project file",
        "measured": "field test",
    }[origin]
    return Assumption(key, value, entry.unit, entry.about, origin, source)

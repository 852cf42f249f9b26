"""The one error that users see."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from os import PathLike


class InputError(ValueError):
    """Bad input. The message names the file, the place in it, the problem and the remedy."""

    def __init__(
        self,
        problem: str,
        remedy: str = "",
        file: str | PathLike[str] | None = None,
        place: str | None = None,
    ) -> None:
        super().__init__(problem, remedy, file, place)
        self.problem = problem
        self.remedy = remedy
        self.file = None if file is None else str(file)
        self.place = place

    def at(self, file: str | PathLike[str] | None = None, place: str | None = None) -> InputError:
        """The same error, with the file and place filled in where it has none yet."""
        return InputError(self.problem, self.remedy, self.file or file, self.place or place)

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        text = " ".join(_sentence(part) for part in (self.problem, self.remedy) if part)
        return f"{where}: {text}" if where else text


def _sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest known one, or else a list of them."""
    names = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower()[:80], names, n=1)
    if nearest:
        return f'Did you mean "{names[nearest[0]]}"?'
    shown = list(names.values())
    return "Use one of: " + ", ".join(shown[:30]) + (", …" if len(shown) > 30 else "")


def excerpt(value: object) -> str:
    """A user's value in quotes, cut short and on one line, fit for a message."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[:61])
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'

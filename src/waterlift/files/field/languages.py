"""French, Spanish and Portuguese on a field sheet. The words are in languages.toml."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any

from waterlift.files.tables import fold
from waterlift.files.tables.cells import unaccented

_LONGEST = 200
Phrase = tuple[str, ...]


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("languages.toml").read_text(encoding="utf-8"))


def _each(lines: Iterable[str]) -> list[str]:
    return [word for line in lines for word in line.split("|")]


@cache
def _listed(name: str) -> frozenset[str]:
    return frozenset(map(fold, _each(_words()[name])))


@cache
def spellings(names: str) -> tuple[str, ...]:
    """English names, which "|" parts, and then the same in the other languages."""
    own = names.split("|")
    others = _each(line for name in own for line in _words()["names"].get(name.lower(), ()))
    clipped = (
        " ".join(word for word in fold(name).split() if word not in _listed("small"))
        for name in others
    )
    return tuple(dict.fromkeys([*own, *others, *filter(None, clipped)]))


def is_footer(text: str) -> bool:
    """Whether a row that begins so holds totals or a signature."""
    return fold(text).partition(" ")[0] in _listed("footers")


def _plain(text: str) -> str:
    return unaccented(text[:_LONGEST]).replace("œ", "oe")


def _stem(word: str) -> str:
    return word.removesuffix("s") if len(word) > 3 else word


def _phrase(text: str) -> Phrase:
    return tuple(map(_stem, fold(_plain(text)).split()))


@cache
def _phrases(subject: str) -> dict[Phrase, str]:
    """A subject's phrases, longest first, each with its English."""
    found = {
        _phrase(text): word
        for word, lines in _words()["values"].get(subject, {}).items()
        for text in _each(lines)
    }
    return dict(sorted(found.items(), key=lambda item: -len(item[0])))


def english(text: str, *subjects: str) -> str:
    """The English for a whole cell, such as "Essai de longue durée"; else the cell as it is."""
    idle = _listed("small").union(
        phrase[0] for subject in subjects for phrase, word in _phrases(subject).items() if not word
    )

    def gist(phrase: Phrase) -> Phrase:
        return tuple(word for word in phrase if word not in idle) or phrase

    wanted = gist(_phrase(text))
    known = (item for subject in subjects for item in _phrases(subject).items())
    return next((word for phrase, word in known if word and gist(phrase) == wanted), text)


def opening(text: str, subject: str) -> str | None:
    """The English for the words that a cell begins with."""
    words = _phrase(text)
    known = _phrases(subject).items()
    return next((word for phrase, word in known if words[: len(phrase)] == phrase), None)


@cache
def _pattern(subject: str) -> re.Pattern[str]:
    phrases = (r"\W+".join(f"{word}s?" for word in phrase) for phrase in _phrases(subject))
    return re.compile(rf"(?<![a-z])(?:{'|'.join(phrases)})\b")


def reworded(text: str, subject: str) -> str:
    """A cell with its known phrases in English and the rest kept: "2 ânes" is "2 donkey"."""
    if not text:
        return text
    known = _phrases(subject)
    changed, count = _pattern(subject).subn(
        lambda found: known.get(_phrase(found[0]), found[0]), _plain(text)
    )
    return " ".join(changed.split()) if count else text

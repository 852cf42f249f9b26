"""TOML as people type it in Notepad or paste it from a word processor."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from waterlift.errors import InputError, excerpt
from waterlift.project.keys import Step, join, steps_of
from waterlift.units import may_be_thousands

_STRING = r'"[^"\n]{0,1000}"'
_TOKEN = re.compile(
    rf"""#[^\n]*|'[^'\n]*'|{_STRING}|[“”„«][^“”»"\n]{{0,1000}}[“”»"]|[\u00a0\u202f\u200b]"""
)
_PATH_KEY = re.compile(r"\b(?:weather|curves|file|sheets|logbook)\s*=\s*(?:\[[^\]=]*)?$")
_HINTS = (
    (r"=\s*-?\d+,\d+\s*(?:#.*)?$", "Write a decimal point and no thousands mark: 0.06, 1200"),
    (r'=\s*"[^"]*\d""', 'Write inches as "2 in", or in single quotes as \'2"\''),
    (r"=\s*(?:True|False|TRUE|FALSE|yes|no)\b", "Write true or false in small letters"),
    (r"=\s*-?[\d.,]+\s*[^\d\s.,#}\]]", 'Put a number and its unit in quotes, like "13 m"'),
    (r"=\s*[^\W\d]", 'Put text in quotes, like "solar"'),
    (r"^\s*\w+\s*:", "Write key = value, with an equals sign"),
)


def parse_toml(text: str, file: str) -> dict[str, Any]:
    """The tables of a text. Curly quotes, hard spaces and Windows paths are taken as meant."""
    try:
        return tomllib.loads(tidy(text, file_names_only=True), parse_float=_number)
    except (ValueError, RecursionError):
        pass
    try:
        return tomllib.loads(tidy(text, file_names_only=False), parse_float=_number)
    except (ValueError, RecursionError) as error:
        raise _syntax_error(str(error), text, file) from None


def _number(digits: str) -> float | str:
    """5.000 stays text, so that the key that gets it can ask whether it is five thousand."""
    return digits if may_be_thousands(digits) else float(digits)


def tidy(text: str, file_names_only: bool) -> str:
    """A text with its Windows paths mended, and perhaps its curly quotes and hard spaces."""

    def mend(found: re.Match[str]) -> str:
        token = found[0]
        if token[0] in "#'" or (file_names_only and token[0] != '"'):
            return token
        if len(token) == 1:
            return " "
        inner = token[1:-1]
        # In "C:\new\table.csv" the backslashes are not meant as escapes.
        if "\\" in inner and _PATH_KEY.search(text[max(found.start() - 2000, 0) : found.start()]):
            inner = re.sub(r"\\\\|\\(?!u[0-9a-fA-F]{4})", "/", inner)
        return f'"{inner}"'

    return _TOKEN.sub(mend, text)


def _syntax_error(message: str, text: str, file: str) -> InputError:
    found = re.search(r"at line (\d+)", message)
    lines = text.rstrip("\n").split("\n")
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()[:300]
    if "overwrite" in message or "twice" in message or "Duplicate" in message:
        problem, remedy = (
            "repeats a key or a table",
            "Keep one; each option starts with [[options]]",
        )
    else:
        problem = "is not valid TOML"
        remedy = next(
            (hint for pattern, hint in _HINTS if re.search(pattern, line)),
            'Write key = "value", and check the quotes, brackets and commas here and just above',
        )
    return InputError(f"{excerpt(line)} {problem}", remedy, file, f"line {number}")


def with_line(text: str, key: str | None) -> str | None:
    """A dotted key as an error's place, after the line that it is on if that is known."""
    line = line_of(text, key) if key else None
    return f"line {line}, {key}" if line else key


def line_of(text: str, key: str) -> int | None:
    """The line on which a dotted key is written, or else that of the nearest table around it."""
    wanted = steps_of(key)
    best, best_depth = None, 0
    table: list[Step] = []
    counts: dict[str, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if heading := re.match(r"\s*(\[\[?)\s*([\w.]+)\s*\]", line):
            table = []
            for position, name in enumerate(names := heading[2].split(".")):
                table.append(name)
                if heading[1] == "[[" and position == len(names) - 1:
                    counts[join(table)] = counts.get(join(table), -1) + 1
                if join(table) in counts:
                    table.append(counts[join(table)])
            path = table
        elif assigned := re.match(r"\s*([\w.]+)\s*=", line):
            path = [*table, *assigned[1].split(".")]
        else:
            continue
        if path == wanted[: len(path)] and len(path) > best_depth:
            best, best_depth = number, len(path)
    return best

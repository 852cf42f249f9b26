"""Tables in text: finding the separator, and splitting lines into cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from itertools import islice

from waterlift.errors import InputError
from waterlift.files import limits
from waterlift.files.output import from_csv_text
from waterlift.files.tables.cells import Cell, Row, as_text, gather, tidy, too_big

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'\s{0,20}"?sep=([^\n"])"?[ ,;\t]*(?:\n|$)', re.I)
_QUOTED = re.compile(r'(?<![^\n\t;,| ])"(?:[^"]|""){0,2000}+"')
_VALUE = re.compile(
    r"[+-]?(?:\d+(?:[.,]\d+)?|\d{1,3}(?:[ .,]\d{3})+(?:[.,]\d+)?)(?:[eE][+-]?\d+)?"
    r"|\d+[-/.]\d+[-/.]\d+(?:[ T;]\d[\d:]*)?|\d+:[\d:]+"
)
_STRAY = re.compile(r"[\t;|]|,(?! )")
_WORD = re.compile(r'"([^"]*)"|(\S+(?: (?:\[[^\]]{0,40}\]|\([^)]{0,40}\)))?)')
_SAMPLE_LINES = 400
_SHARED_CELLS = 200_000


class _Cells(dict[str, Cell]):
    """Tidied cells by their raw text, so that a long table holds each repeated value once."""

    def __missing__(self, raw: str) -> Cell:
        if len(self) > _SHARED_CELLS:
            self.clear()
        cell = self[raw] = tidy(from_csv_text(raw))
        return cell


def split_text(text: str, first_line: int = 1) -> tuple[list[Row], str]:
    """The rows of a text, and the separator between their cells."""
    if text.count("\n") > 2 * limits.ROWS:
        raise too_big()
    if declared := _DECLARED.match(text):
        separator = declared[1]
        first_line += declared[0].count("\n")
        text = text[declared.end() :]
    else:
        separator = _find_separator(text)
    if separator == " ":
        return gather(_spaced(text, first_line)), separator
    try:
        return gather(_separated(text, separator, first_line, strict=True)), separator
    except csv.Error:
        return gather(_separated(text, separator, first_line, strict=False)), separator


def split_lone_column(rows: list[Row]) -> tuple[list[Row], str] | None:
    """The table in a CSV that a spreadsheet opened into its first column, and saved so."""
    if any(len(row) > 1 for row in rows):
        return None
    lines = {row.line: as_text(row[0]) for row in rows}
    packed = [line for line in lines.values() if _STRAY.search(line)]
    if len(packed) < max(2, len(rows) / 2) or not re.match(r'["#]|[^\W\d]', packed[0]):
        return None
    numbers = range(rows[0].line, rows[-1].line + 1)
    text = "\n".join(lines.get(number, "").replace("\n", " ") for number in numbers)
    return split_text(text, numbers.start)


def _lines(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        if end - start > limits.LINE_CHARACTERS:
            raise InputError(
                f"A line is longer than the limit of {limits.LINE_CHARACTERS:,} characters",
                "Check that the file is a table",
            )
        yield text[start:end]
        start = end


def _find_separator(text: str) -> str:
    """The separator that leaves the most cells looking like numbers, dates and plain words."""
    sample = _QUOTED.sub("quoted", text[:200_000])
    lines = [line.strip("\n ") for line in islice(_lines(sample), _SAMPLE_LINES)]
    lines = [line for line in lines if not line.startswith("#")] or lines
    scores = {mark: sum(_score(line.split(mark)) for line in lines) for mark in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    spaced = sum(_score(words) for line in lines if _mostly_values(words := line.split()))
    if spaced > 2 * max(scores[best], 0):
        return " "
    return best if any(best in line for line in lines) or "," not in sample else ","


def _mostly_values(words: list[str]) -> bool:
    values = sum(bool(_VALUE.fullmatch(word)) for word in words)
    return 2 * values >= len(words) and not any(word[-1] in ",;|" for word in words)


def _score(cells: list[str]) -> float:
    if len(cells) < 2:
        return 0
    cells = [cell.strip(" ") for cell in cells]
    return sum(1 if _VALUE.fullmatch(c) else -1 if _STRAY.search(c) else 0.5 for c in cells)


def _separated(
    text: str, separator: str, first_line: int, strict: bool
) -> Iterator[tuple[int, tuple[Cell, ...]]]:
    """Records of a CSV text. If its quotes break the rules, none may span lines."""
    cell = _Cells().__getitem__
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True, strict=strict)
    line = first_line
    try:
        for record in reader:
            if not strict and any("\n" in raw for raw in record):
                raise csv.Error
            if first_line + reader.line_num > line + 1 and _swallows_rows(record, separator):
                raise csv.Error
            yield line, tuple(map(cell, record))
            line = first_line + reader.line_num
    except csv.Error:
        if strict:
            raise
        problem = 'A quotation mark (") opens a cell and is not closed'
        raise InputError(problem, "Close or remove it", place=f"line {line}") from None


def _swallows_rows(record: list[str], separator: str) -> bool:
    """Whether two lone quotation marks, typed for "ditto", have made one cell of all between."""
    edges = (separator, "\n")
    return any(
        "\n" in raw and separator in raw and raw.startswith(edges) and raw.endswith(edges)
        for raw in record
    )


def _spaced(text: str, first_line: int) -> Iterator[tuple[int, tuple[Cell, ...]]]:
    cells = _Cells()
    for line, content in enumerate(_lines(text), first_line):
        yield line, tuple(cells[quoted or bare] for quoted, bare in _WORD.findall(content))

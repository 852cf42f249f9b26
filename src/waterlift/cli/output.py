"""How commands print: sentences, tables, warnings, JSON and progress. Users' text stays text."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from rich.console import Console

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]

_PIPE_WIDTH = 100
_LONGEST_WORD = 36
_GAP = 2


def _console(stderr: bool = False) -> Console:
    from rich.console import Console

    console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not console.is_terminal and "COLUMNS" not in os.environ:
        console.width = _PIPE_WIDTH
    return console


def _printable(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", " ", text)


def say(text: str = "", style: str | None = None) -> None:
    """Print a sentence, wrapped to the terminal."""
    _console().print(_printable(text), style=style)


def table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], title: str = "", left: int = 1
) -> None:
    """Print a table whose first `left` columns are words and the rest numbers."""
    from rich import box
    from rich.table import Table

    console, cells = _console(), [list(map(_printable, row)) for row in (headings, *rows)]
    widths = [
        min(max((len(word) for row in cells for word in row[at].split()), default=1), _LONGEST_WORD)
        for at in range(len(headings))
    ]
    say()
    if title:
        say(title, "bold")
    for number, part in enumerate(_fitting(widths, console.width)):
        grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        natural = [max(len(row[at]) for row in cells) for at in part]
        if sum(natural) + _GAP * (len(part) - 1) > console.width:  # headings wrap before cells do
            natural = [max(widths[at], *(len(row[at]) for row in cells[1:]), 0) for at in part]
        for at, width in zip(
            part, _shared(natural, [widths[at] for at in part], console.width), strict=True
        ):
            justify: Any = "left" if at < left else "right"
            grid.add_column(cells[0][at], justify=justify, overflow="fold", width=width)
        for row in cells[1:]:
            grid.add_row(*(row[at] for at in part))
        if number:
            say()
        console.print(grid)


def _fitting(widths: Sequence[int], room: int) -> list[list[int]]:
    """Columns in groups that fit without breaking a word; each group repeats the first."""
    parts = [[0]]
    for at in range(1, len(widths)):
        if len(parts[-1]) > 1 and sum(widths[i] + _GAP for i in parts[-1]) + widths[at] > room:
            parts.append([0])
        parts[-1].append(at)
    return parts


def _shared(natural: Sequence[int], least: Sequence[int], room: int) -> list[int]:
    """Widths that fit, taken from the columns that have most to spare."""
    widths = list(natural)
    for _ in range(sum(widths) + _GAP * (len(widths) - 1) - room):
        at = max(range(len(widths)), key=lambda i: widths[i] - least[i])
        widths[at] -= widths[at] > least[at]
    return widths


def warn(warnings: Iterable[str]) -> None:
    """Print the caveats that close a result."""
    for index, warning in enumerate(warnings):
        if index == 0:
            say()
        say(f"Note: {warning}", "yellow")


def print_json(document: Mapping[str, Any]) -> None:
    """Print one JSON object. It always has `warnings`, and never NaN or Infinity."""
    print(
        json.dumps(
            {**document, "warnings": document.get("warnings", [])}, indent=2, allow_nan=False
        )
    )


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """A progress bar on standard error, if that is a terminal. Yields `report(done, total)`."""
    console = _console(stderr=True)
    if not console.is_terminal:
        yield lambda done, total: None
        return
    from rich.progress import Progress

    with Progress(console=console, transient=True) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
